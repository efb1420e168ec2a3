"""What single descriptions say. The expected tags are model-labelled."""

import pytest

from benchmarks import study_descriptions
from xlrcm.descriptions import tag_orders
from xlrcm.descriptions.languages import ENGLISH, GRAMMARS
from xlrcm.descriptions.vocabulary import Kind, Vocabulary, vocabulary
from xlrcm.errors import InputError
from xlrcm.udfs import ORDER_TAGS


def tag(text):
    return tag_orders([text])[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("REPL L/H BUCKET CYL LEAKING", ("bucket cylinder", "left", "leak", "replace")),
        ("TK4471 c/out No.3 idler, seized", ("idler", "#3", "seized", "replace")),
        ("Weld crack in rear handrail", ("handrail", "rear", "crack", "repair")),
        ("chk NDE brg on fan - noisy", ("fan bearing", "non-drive end", "noise", "inspect")),
        ("grease tail pulley bearings", ("tail pulley bearing", "", "", "service")),
        ("grease pump won't start", ("grease pump", "", "not starting", "")),
        ("engine oil leak", ("engine", "", "leak", "")),
        ("level transmitter reading high", ("level transmitter", "", "inaccurate", "")),
        ("change engine oil", ("engine oil", "", "", "replace")),
        ("Replace LH & RH front tyres", ("tyre", "left front & right front", "", "replace")),
        ("replace zorbulator", ("zorbulator", "", "", "replace")),
        ("replace pump flingers", ("pump flinger", "", "", "replace")),
        ("SUBST. ROLAM. DO MOTOR LADO ACOPLADO", ("rolamento do motor", "lado acoplado", "", "replace")),
        ("vazamento de oleo na bomba hidraulica", ("bomba hidráulica", "", "fuga", "")),
        ("Reparar travões traseiros", ("travão", "traseiro", "", "repair")),
        ("Se cambian correas del ventilador nº 2", ("correa del ventilador", "#2", "", "replace")),
        ("revisar compresor, no arranca", ("compresor", "", "no arranca", "inspect")),
    ],
)
def test_tags(text, expected):
    tags = tag(text)
    assert (tags.part, tags.position, tags.problem, tags.action) == expected


@pytest.mark.parametrize(
    ("text", "renews"),
    [
        ("replace gearbox", True),
        ("impeller worn - fitted new", True),
        ("mech seal leaking", True),
        ("motor burnt out", True),
        ("repair gearbox", False),
        ("inspect broken belt", False),
        ("gearbox leaking", False),
        ("belt loose", False),
        ("new seal", True),
        ("belt checked, no need to replace", False),
        ("check belt and replace if required", False),
        ("não foi necessário trocar a correia", False),
        ("replace", False),
    ],
)
def test_what_renews_a_part(text, renews):
    assert tag(text).renews is renews


@pytest.mark.parametrize(
    ("text", "part"),
    [
        ("replace fuel and oil filters", "fuel filter"),
        ("replace fan & alternator belts", "fan belt"),
        ("change gearbox and hub oil", "gearbox oil"),
        ("replace engine and engine mounts", "engine"),
        ("replace pump and drive coupling", "pump"),
        ("replace pins and bucket bushes", "pin"),
        ("replace cylinder hoist left", "hoist cylinder"),
        ("replace seal hoist cylinder", "hoist cylinder seal"),
        ("steering wandering", "steering"),
        ("replace fuel pump r/h engine", "engine fuel pump"),
        ("tray cracked in floor", "tray floor"),
        ("pump cracked on conveyor", "conveyor pump"),
        ("steel line at end of boom cracked", "steel line"),
        ("light over stairs not working", "light"),
        ("replace tank low level sensor", "tank low level sensor"),
        ("seat adjustment lever broken", "seat adjustment lever"),
        ("mechanical inspection track chain", "track chain"),
        ("gearbox oil sample", "gearbox oil"),
        ("inspect boom ferrets", "boom ferret"),
        ("inspect boom xqzt", "boom"),
        ("qrv fault on hoist", "hoist qrv"),
        ("oil change swing gearbox", "swing gearbox oil"),
        ("fan pump loose bolts", "fan pump bolt"),
        ("bracket bolts LH frame", "frame bracket bolt"),
        ("brake pack RH travel motor", "travel motor brake pack"),
        ("track frame LH roller seized", "track frame roller"),
        ("blows wiper/horn fuse", "wiper fuse"),
        ("chute blocked probe faulty", "chute blocked probe"),
        ("drive chain lubrication", "drive chain"),
        ("replace cylinder boom", "boom cylinder"),
        ("wipers stop half way", "wiper"),
        ("wiper stop broken", "wiper stop"),
        ("replace pump's seal", "pump seal"),
        ("replace doors lock", "door lock"),
        ("drain water from fuel tank", "fuel tank"),
        ("clean grass from radiator", "radiator"),
    ],
)
def test_the_part_is_found_in_a_terse_text(text, part):
    assert tag(text).part == part


@pytest.mark.parametrize(
    "text",
    [
        "replace engine shutdown timer",
        "engine overheating (blown hose)",
        "REPLACE RH ENGINE OIL PRESSURE",
        "replace engine low oil switch",
        "replace turbo l/h engine",
        "engine oil burnt",
        "change engine and transmission oil",
    ],
)
def test_a_small_job_does_not_renew_the_whole(text):
    assert tag(text).part != "engine"


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("replace bearing and seal", ["bearing", "seal"]),
        ("Bearing & seal replaced", ["bearing", "seal"]),
        ("bearing replaced and seal changed", ["bearing", "seal"]),
        ("replace bearing, seal + gasket", ["bearing", "seal", "gasket"]),
        ("replace fuel and oil filters", ["fuel filter", "oil filter"]),
        ("replace motor, change belts", ["motor", "belt"]),
        ("seal leaking, replaced bearing and seal", ["seal", "bearing"]),
        ("replace bearing and leaking seal", ["seal", "bearing"]),
        ("trocar correia e polia", ["correia", "polia"]),
        ("cambio de alternador y correa", ["alternador", "correa"]),
        ("replace bearing or seal", ["bearing"]),
        ("replace hose/pipe", ["hose"]),
        ("replace bearing and check seal", ["bearing"]),
        ("replace bearing, seal ok", ["bearing"]),
        ("replace bearing and seal if required", ["bearing"]),
        ("checked bearing and seal replaced", ["seal"]),
        ("seal replaced and pump tested", ["seal"]),
        ("replaced filter and engine is fine", ["filter"]),
        ("replaced filter and pump noisy", ["filter"]),
        ("replace valve, pump to be replaced in May", ["valve"]),
        ("replace hoses on boom and stick", ["boom hose"]),
        ("trocar rolamento do motor e bomba", ["rolamento do motor"]),
        ("radio needs new aerial", ["aerial"]),
    ],
)
def test_an_order_renews_each_part_that_it_clearly_replaces(text, parts):
    assert [one.part for one in (tag(text), *tag(text).others) if one.renews] == parts


@pytest.mark.parametrize(
    ("text", "places"),
    [
        ("replace LH pin and RH bush", ["left", "right"]),
        ("replace LH pin and bush", ["left", "left"]),
        ("replace pin and bush LHS", ["left", "left"]),
        ("replace seal and NDE bearing", ["", "non-drive end"]),
        ("replace LH tyre and RH tyre", ["left & right"]),
    ],
)
def test_each_part_of_a_list_has_its_position(text, places):
    assert [one.position for one in (tag(text), *tag(text).others)] == places


def test_the_log_shows_whether_a_list_shares_its_owner():
    listed = "replace motor bearing and coupling"
    assert tag_orders([listed, "replace motor coupling"])[0].others[0].part == "motor coupling"
    assert tag_orders([listed, "replace coupling"])[0].others[0].part == "coupling"


@pytest.mark.parametrize(
    "wordings",
    [
        [
            "replace boom cylinder",
            "BOOM CYL C/O",
            "changed boom cylinders",
            "cylinder on boom replaced",
            "boom cylnder",
        ],
        ["motor bearing", "Bearing, motor", "MTR BRGS", "bearing of the motor", "brg motor", "motor bearng"],
        ["water pump", "WATERPUMP", "wtr pmp", "engine water pump"],
        ["gear box", "gearboxes", "G/BOX", "gearbx"],
        ["filtro de óleo", "FILTROS OLEO", "trocar filtro do oleo", "trocar fitro de oleo"],
        ["cambio rodamiento de la bomba", "cambiar RODAMIENTOS BOMBA", "rodamineto en bomba cambiado"],
    ],
)
def test_one_part_has_one_name(wordings):
    assert len({tag(text).part for text in wordings}) == 1


def test_different_parts_have_different_names():
    parts = [
        "fan motor",
        "motor fan",
        "oil filter",
        "air filter",
        "wiper motor",
        "motor",
        "boom hose",
        "boom",
        "hose clamp",
    ]
    assert [tags.part for tags in tag_orders([f"replace {part}" for part in parts * 5])] == parts * 5


@pytest.mark.parametrize(
    ("wordings", "position"),
    [
        (["L/H", "LH", "l.h.", "left hand", "LHS", "left", "L/hand"], "left"),
        (["no 3", "No.3", "#3", "pos3", "number 03", "3rd"], "#3"),
        (["front right", "RH front", "RHF"], "right front"),
    ],
)
def test_positions_have_a_standard_form(wordings, position):
    assert {(t.part, t.position) for t in (tag(f"replace {w} roller") for w in wordings)} == {("roller", position)}


@pytest.mark.parametrize(
    "text", ["replace 2 x rollers", "replace roller 6205", "replace roller 12/03/24", "roller 5 mm"]
)
def test_other_numbers_are_no_positions(text):
    assert (tag(text).part, tag(text).position) == ("roller", "")


def test_a_true_word_is_not_taken_for_a_slip():
    assert [tag(text).part for text in ("replace grouper", "replace spoon")] == ["grouper", "spoon"]


def test_the_log_mends_its_own_words():
    log = ["replace zorbulator", "zorbulator leaking", "check zorbulator", "replace zorbulater"]
    assert {tags.part for tags in tag_orders(log)} == {"zorbulator"}


def test_a_short_name_is_the_only_full_one():
    tagged = tag_orders(["mech seal leaking"] * 3 + ["seal leaking"])
    assert {tags.part for tags in tagged} == {"mechanical seal"}
    assert tagged.merged == {"mechanical seal": ["seal"]}
    assert tag_orders(["replace mech seal", "replace door seal"] * 3 + ["seal leaking"])[-1].part == "seal"


def test_synonyms_take_the_word_that_the_log_uses_more():
    texts = ["engine loom chafed", "replace engine loom", "repair engine harness", "repair cabin harness"]
    assert [tags.part for tags in tag_orders(texts)] == ["engine loom"] * 3 + ["cabin harness"]


def test_each_text_is_read_in_its_own_language():
    tagged = tag_orders(["replace filter", "trocar filtro de ar", "cambiar filtro de aire", None])
    assert [tags.part for tags in tagged] == ["filter", "filtro de ar", "filtro de aire", ""]


@pytest.mark.parametrize("grammar", GRAMMARS, ids=lambda grammar: grammar.code)
def test_every_part_in_the_vocabulary_is_found_under_its_name(grammar):
    kinds = (Kind.ASSEMBLY, Kind.CONSUMABLE)
    names = sorted({senses[k] for senses in vocabulary(grammar).senses.values() for k in kinds if k in senses})
    verb = {"en": "replace the", "pt": "trocar", "es": "cambiar"}[grammar.code]
    assert {name: found for name in names if (found := tag(f"{verb} {name}").part) != name} == {}


@pytest.mark.parametrize("row", [["", "part"], ["widget", "thing"], ["bin", "action", "discard"], ["widget", "stop"]])
def test_a_bad_row_of_the_vocabulary_is_named(row):
    with pytest.raises(InputError, match=r"words/en\.csv: row 3"):
        Vocabulary(ENGLISH, [["pump", "part", ""], row])


def test_the_labelled_texts_that_shaped_the_rules_are_still_read():
    for title, held_out, cases in study_descriptions.sets():
        named = [case for case in cases if case.parts]
        if not held_out:
            assert sum(case.part_is_right() for case in named) >= 0.9 * len(named), title
        assert sum(case.action_is_right for case in cases) >= 0.93 * len(cases), title


def test_the_cell_function_gives_a_row_for_each_text():
    texts = ["REPL L/H BUCKET CYL LEAKING", None, 42.0, "check belts"]
    rows = [["bucket cylinder", "left", "leak", "replace"], [""] * 4, [""] * 4, ["belt", "", "", "inspect"]]
    assert ORDER_TAGS(texts) == [["part", "position", "problem", "action"], *rows]
    assert ORDER_TAGS(texts, "action") == [["replace"], [""], [""], ["inspect"]]
    assert ORDER_TAGS("replace hoses", "part") == "hose"


@pytest.mark.parametrize("header", ["Description", "Short text", "OriginalShorttext", "Descrição", "Texto breve"])
def test_a_header_keeps_the_rows_level(header):
    assert ORDER_TAGS([header, "replace seal"])[1][0] == "seal"
    assert ORDER_TAGS([header, "replace seal"], "part") == [[""], ["seal"]]


@pytest.mark.parametrize(("text", "part"), [("Gearbox, see text", "gearbox"), ("Pump failure text", "pump")])
def test_a_first_order_is_no_header(text, part):
    assert ORDER_TAGS([text, "replace seal"], "part") == [[part], ["seal"]]
