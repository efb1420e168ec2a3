"""Kinds of wording that hide the part, each beside one that only looks the same. Invented and model-labelled."""

import pytest

from xlrcm.descriptions import tag_orders
from xlrcm.descriptions.languages import ENGLISH
from xlrcm.descriptions.vocabulary import PARTS, Vocabulary, vocabulary
from xlrcm.errors import InputError


def parts(*texts):
    return [tags.part for tags in tag_orders(texts)]


@pytest.mark.parametrize(
    ("text", "part"),
    [
        ("change oil LH final drive", "final drive oil"),
        ("change oil swing gearbox", "swing gearbox oil"),
        ("change oil pump", "oil pump"),
        ("replace blower no 2 drag motor", "drag motor blower"),
        ("replace engine LH steering pump", "engine steering pump"),
        ("hose between pump and tank leaking", "hose"),
        ("inspect pump and tank leaking", "pump"),
        ("replace tyre sidewall cut", "tyre"),
        ("replace stair tread worn", "stair tread"),
        ("pipe holed at elbow", "pipe elbow"),
        ("rotary head leaking from swivel", "rotary head swivel"),
        ("fan pump leaking oil at gasket", "fan pump gasket"),
        ("hose weeping at ferrule", "hose"),
        ("clamp missing from pipe", "pipe clamp"),
        ("air con leaking into cabin", "air conditioner"),
        ("transmission slipping in third gear", "transmission"),
        ("water in hydraulic oil", "hydraulic oil"),
        ("clean grease and dirt from slew ring", "slew ring"),
        ("winch rope lower pulley seized", "winch rope pulley"),
        ("guard missing bolts", "guard bolt"),
        ("hose blown LH track", "hose"),
        ("mount loose on radiator", "radiator mount"),
        ("guard on LH & RH pumps needs securing", "pump guard"),
        ("engine cranks but won't fire", "engine"),
        ("pump seals badly worn", "pump seal"),
        ("signs of wear on pinion", "pinion"),
        ("reverse not working", "reverse"),
        ("low power fault", ""),
        ("bucket GET worn", "bucket get"),
        ("brakes get hot", "brake"),
        ("steering gets heavy", "steering"),
        ("motor tripped on overload", "motor"),
        ("dash ferrets out", "dash ferret"),
        ("engine qrv faulty", "engine qrv"),
        ("repair a / c", "air conditioner"),
        ("air/con fan not working", "air conditioner fan"),
        ("pressure switch l / h engine u/s", "engine pressure switch"),
        ("gearbox oil pressure alarm on", "gearbox"),
        ("gearbox oil pressure alarm not working", "gearbox oil pressure alarm"),
        ("reverse alarm staying on", "reverse alarm"),
        ("radiator hose oil damage", "radiator hose"),
    ],
)
def test_the_part_is_found(text, part):
    assert parts(text) == [part]


@pytest.mark.parametrize(
    ("text", "renewed"),
    [
        ("hose to be replaced on boom", "boom hose"),
        ("hose leaking replace on boom", "hose"),
        ("seal leaking, pump to be replaced", "pump"),
        ("replace pump leaking from seal", "pump"),
        ("pump leaking at seal fit new pump", "pump"),
        ("replace bucket cracked in floor", "bucket"),
        ("belt change conveyor", "conveyor belt"),
        ("blown hose replace valve", "valve"),
        ("replace O/Ring propel hose", "propel hose o-ring"),
        ("replace o-ring cord", "o-ring cord"),
        ("replace bearing tail pulley", "tail pulley bearing"),
        ("replace seal water valve", "seal water valve"),
        ("replace guard rear roller", "roller guard"),
        ("replace damaged section of stick", "stick section"),
        ("replace section of hose", "hose"),
        ("replace engine top end", "engine end"),
        ("replace engine mounted compressor", "engine mounted compressor"),
        ("replace motor dc link", "motor link"),
        ("replace pump kit", "pump kit"),
        ("replace pump part number 4711", "pump"),
        ("replace motor overload", "motor overload"),
        ("replace cabin noise insulation", "cabin noise insulation"),
        ("replace pump on/off switch", "pump on/off switch"),
        ("replace hoist qrv", "hoist qrv"),
        ("replace GET", "get"),
        ("get pump replaced", "pump"),
        ("broken boom ferret", "boom ferret"),
        ("oil leak under filter", None),
        ("lube system failure", None),
        ("lube system failure alarm", None),
        ("replace hose end on boom hose", "boom hose end"),
        ("cambio de motor", "motor"),
        ("replace RH engine no 3 & 4 injectors", "engine injector"),
        ("replace cylinder #2, 3 gaskets", "cylinder gasket"),
        ("replace pump 2, 4 bolts loose", "pump"),
        ("installed patch on chute", None),
        ("ordered new pump", None),
        ("engine died", None),
    ],
)
def test_the_right_part_is_renewed(text, renewed):
    tags = tag_orders([text])[0]
    assert (tags.part if tags.renews else None) == renewed


@pytest.mark.parametrize(
    ("text", "part", "action"),
    [
        ("charge accumulators", "accumulator", "service"),
        ("charge pump leaking", "charge pump", ""),
        ("battery has no charge", "battery", ""),
    ],
)
def test_a_word_may_be_the_verb_or_not(text, part, action):
    tags = tag_orders([text])[0]
    assert (tags.part, tags.action) == (part, action)


def test_a_letter_is_sooner_left_out_than_mistyped():
    assert parts("srvo pump leaking", *["service truck"] * 5)[0] == "servo pump"


def test_a_machines_tag_is_short_for_no_part():
    assert parts("shd 24 will not start") == [""]


@pytest.mark.parametrize("own", ["tire", "tail light", "taillight", "antenna", "cab door", "electrical cabinet"])
def test_a_logs_only_spelling_is_given_back(own):
    assert parts(f"replace {own}s", f"{own} damaged") == [own, own]


def test_the_commoner_spelling_names_the_part():
    assert parts("replace tire", "tires worn", "tyre flat") == ["tire"] * 3
    assert parts("replace tire", "tyre flat") == ["tyre"] * 2
    assert parts("a/c noisy", "regas air con", "air conditioning noisy") == ["air conditioner"] * 3


def test_the_spelling_of_one_part_does_not_change_another():
    found = parts("replace starter motor", "starter cable loose", "repair starter cable")
    assert found == ["starter motor", "starter cable", "starter cable"]


def test_every_spelling_of_a_part_is_found_and_given_back():
    known = vocabulary(ENGLISH)
    things = {name for senses in known.senses.values() for kind, name in senses.items() if kind in PARTS}
    written = {form.written for name, forms in known.forms.items() if name in things for form in forms}
    assert {own: found for own in sorted(written) if (found := parts(f"replace the {own}")) != [own]} == {}


def test_a_spelling_needs_a_row_of_its_own_kind():
    with pytest.raises(InputError, match=r"words/en\.csv: row 3"):
        Vocabulary(ENGLISH, [["tyre", "consumable", ""], ["tire", "spelling", "tyre"]])
