"""Logs whose orders say what was done only in their own words."""

import random

import pytest

from tests.support import fleets
from tests.support.data import reference
from xlrcm.analysis import Costs, Settings
from xlrcm.analysis import analyze as study
from xlrcm.descriptions import tag_orders
from xlrcm.inputs.table import Source

HEADER = ["Asset", "Date", "Order type", "Description"]
HOURS = 60_000
PERIOD = ("--start", fleets.START, "--end", fleets.moment(HOURS), "--new-at-start")
LIVES = [(3.0, 6000.0), (2.0, 9000.0), (1.0, 7000.0)]
"""The shape and scale of each part. The first is also changed at 6,000 h, and the second has two positions."""

WORDS = {
    "en": {
        "parts": {
            "mechanical seal": ["mech seal", "mechanical seal", "MECH. SEALS", "mechanicl seal"],
            "boom cylinder": ["boom cyl", "boom cylinder", "cylinder on boom", "BOOM CYLINDR"],
            "zorbulator": ["zorbulator", "ZORBULATORS"],
        },
        "sides": [["L/H", "LH", "left hand"], ["R/H", "rhs", "right"]],
        "replace": ["Replace {}", "REPL {} LEAKING", "c/o {}", "{} u/s - changed out", "repalce {} WO 48213"],
        "other": ["Inspect {}", "repair {}", "check {} noisy", "tighten {}"],
    },
    "pt": {
        "parts": {
            "selo mecânico": ["selo mecanico", "SELO MEC.", "selos mecânicos"],
            "cilindro da lança": ["cilindro da lança", "CIL. LANCA", "cilindro lança"],
            "contactor": ["contactor", "CONTACTORES"],
        },
        "sides": [["esq.", "lado esquerdo", "L/E"], ["dir.", "direito", "LD"]],
        "replace": ["Substituir {}", "TROCA DE {}", "{} com fuga, trocado", "subst. {} OS 48213"],
        "other": ["Verificar {}", "reparar {}", "ajuste de {}"],
    },
    "es": {
        "parts": {
            "sello mecánico": ["sello mecanico", "SELLO MEC.", "sellos mecánicos"],
            "cilindro de pluma": ["cilindro de la pluma", "CIL. PLUMA"],
            "contactor": ["contactor", "CONTACTORES"],
        },
        "sides": [["izq.", "lado izquierdo"], ["dcho", "derecho"]],
        "replace": ["Cambio de {}", "REEMPLAZAR {}", "{} con fuga, se cambia", "sust. {} OT 48213"],
        "other": ["Revisar {}", "reparación de {}", "ajustar {}"],
    },
}


def fleet(words):
    chance, rows = random.Random(1), [HEADER]
    for asset in (f"M-{number}" for number in range(1, 41)):
        for place, (names, life) in enumerate(zip(words["parts"].values(), LIVES, strict=True)):
            for sides in words["sides"] if place == 1 else [[""]]:

                def text(verbs, names=names, sides=sides):
                    return chance.choice(words[verbs]).format(f"{chance.choice(names)} {chance.choice(sides)}")

                for age, failed in fleets.renewals(chance, {"x": life}, HOURS, 6000 if place == 0 else HOURS):
                    rows.append([asset, fleets.moment(age), "Corrective" if failed else "Preventive", text("replace")])
                for kind in ["Corrective", "Preventive"] * 2:
                    rows.append([asset, fleets.moment(chance.uniform(0, HOURS)), kind, text("other")])
    return rows


@pytest.mark.parametrize("language", WORDS)
def test_each_parts_weibull_is_recovered(analyze, language):
    result = analyze(fleet(WORDS[language]), *PERIOD)
    assert {mode["mode"] for mode in result["modes"]} == set(WORDS[language]["parts"])
    modes = {mode["mode"]: mode for mode in result["modes"]}
    for name, (shape, scale) in zip(WORDS[language]["parts"], LIVES, strict=True):
        # With 250 failures or more, these are over two standard errors.
        assert modes[name]["shape"] == pytest.approx(shape, rel=0.12)
        assert modes[name]["scale"] == pytest.approx(scale, rel=0.12 / shape)
        assert modes[name]["pattern"] == ("wear-out" if shape > 1 else "random")
        assert (modes[name]["renews"], modes[name]["renews_basis"]) == ("part", "descriptions")
    assert result["descriptions"]["unplaced"] == 0


SMALL = """Asset,Date,Order type,Description
P-1,2024-01-01,Corrective,Replace seal
P-1,2024-01-11,Corrective,Repair seal leak
P-1,2024-01-21,Preventive,Repair seal
P-1,2024-01-31,Corrective,SEALS LEAKING
P-1,2024-02-10,Corrective,not pumping
P-1,2024-02-20,Inspection,"Seal worn, changed"
P-1,2024-03-01,Corrective,Motor noisy
"""


def test_only_a_replacement_ends_a_life(log):
    found = study(Source(log(SMALL)))
    seal = next(mode for mode in found.modes if mode.name == "seal")
    assert (seal.lives.time / 24).tolist() == [30, 20, 10]
    assert seal.lives.failed.tolist() == [True, False, False]
    assert found.log.timelines[0].failures == 5


def test_the_log_keeps_what_was_read(log):
    read = study(Source(log(SMALL))).log
    seal, motor = read.described.parts
    assert (seal.name, seal.orders, seal.failures, seal.renewals, seal.problems) == ("seal", 5, 3, 3, [("leak", 2)])
    assert {part.name: part.samples for part in read.reading.parts}[motor.name] == ["Motor noisy"]
    problems = [read.described.problems[code] for code in read.described.problem]
    parts = [read.modes[code] for code in read.mode_failures.mode]
    assert parts == ["seal", "seal", "seal", "", "motor"]
    assert problems == ["", "leak", "leak", "not pumping", "noise"]


def test_the_orders_that_could_not_be_placed_are_counted(analyze):
    result = analyze(SMALL)
    counts = {"orders": 7, "unplaced": 1, "failures": 5, "unplaced_failures": 1, "renewing": 2, "assumed": 1}
    assert result["descriptions"].items() >= counts.items()
    assert any("could not be placed: 1 of 7" in finding["finding"] for finding in result["findings"])


@pytest.mark.parametrize("both", ["both", "LH & RH"])
def test_an_order_for_two_positions_renews_each_and_is_one_failure(log, both):
    texts = ["replace LH idler", "replace RH idler", f"replace {both} idlers", "replace left idler"]
    rows = [["D-1", f"2024-01-{day:02}", "Corrective", text] for day, text in zip((1, 3, 11, 31), texts, strict=True)]
    (idler,) = study(Source(log([HEADER, *rows]))).modes
    assert sorted(idler.lives.time[~idler.lives.running] / 24) == [8, 10, 20]
    assert sorted(idler.lives.time[idler.lives.failed] / 24) in ([8, 20], [10, 20])


def test_a_filled_column_of_modes_comes_first(analyze):
    rows = [["P-1", f"2024-01-{day:02}", "Corrective", "Replace seal", "Leak"] for day in range(1, 10)]
    assert analyze([[*HEADER, "Failure mode"], *rows])["descriptions"] is None
    sparse = [rows[0], *([*row[:4], ""] for row in rows[1:])]
    assert [mode["mode"] for mode in analyze([[*HEADER, "Failure mode"], *sparse])["modes"]] == ["seal"]


def test_a_column_of_trades_gives_way_to_the_descriptions(analyze):
    trades = ["Mechanical", "Elétrica", "Mechanical"]
    rows = [["P-1", f"2024-01-{day:02}", "Corrective", "Replace seal", trades[day % 3]] for day in range(1, 10)]
    rows = [[*HEADER, "Failure mode"], *rows]
    result = analyze(rows)
    assert [mode["mode"] for mode in result["modes"]] == ["seal"]
    assert result["descriptions"]["trades"] == ["Mechanical", "Elétrica"]
    assert any("Elétrica) name no part" in finding["evidence"] for finding in result["findings"])
    assert {mode["mode"] for mode in analyze(rows, "--map", "description=")["modes"]} == set(trades)


def test_costs_that_name_a_trade_keep_its_column(log):
    rows = [["P-1", f"2024-01-{day:02}", "Corrective", "Replace seal", "Mechanical"] for day in range(1, 10)]
    found = study(Source(log([[*HEADER, "Failure mode"], *rows])), Settings(costs=[Costs(1, 5, "mechanical")]))
    assert [mode.name for mode in found.modes] == ["Mechanical"]


TOGETHER = """Asset,Date,Order type,Description,Cost
P-1,2024-01-01,Preventive,Replace bearing and seal,50
P-1,2024-01-11,Corrective,Replace seal,100
P-1,2024-01-16,Corrective,Replace bearing and seal,900
P-1,2024-01-23,Corrective,Replace bearing and leaking seal,300
P-1,2024-02-01,Corrective,Replace seized bearing and worn seal,700
P-1,2024-02-01,Corrective,Replace seal,200
P-1,2024-02-03,Inspection,Check pump,
"""


def lives_in_days(found):
    lives = {mode.name: mode.lives for mode in found.modes if mode.lives}
    return {name: list(zip((one.time / 24).tolist(), one.failed.tolist(), strict=True)) for name, one in lives.items()}


def test_an_order_renews_several_parts_and_counts_once(log):
    found = study(Source(log(TOGETHER)))
    assert lives_in_days(found) == {
        "seal": [(10, True), (5, False), (7, True), (9, True), (2, False)],
        "bearing": [(15, True), (7, False), (9, True), (2, False)],
    }
    assert found.log.timelines[0].failures == 4 and found.log.described.several == 4
    tallies = {row.part: (row.tally.failures, row.tally.spent, row.tally.planned) for row in found.plan}
    assert tallies == {"seal": (3, 600, 0), "bearing": (2, 1600, 0)}  # The planned order's cost is that of two parts.


def test_each_part_that_an_order_blames_has_its_own_problem(log):
    rows = [["P-1", f"2024-0{month}-13", "Corrective", "Replace seized bearing and leaking seal"] for month in (1, 2)]
    alone = {tags.part: tags.problem for tags in tag_orders(["seized bearing", "leaking seal"])}
    assert {row.part: row.tally.problem for row in study(Source(log([HEADER, *rows]))).plan} == alone


def test_the_other_parts_follow_the_period_and_the_users_names(log):
    found = study(Source(log(TOGETHER)), Settings(start="2024-01-05", parts={"seal": "gland", "bearing": ""}))
    assert lives_in_days(found)["gland"][:2] == [(10, True), (5, False)]


@pytest.mark.parametrize(
    ("then", "now"), [("tire", "tyre"), ("tyre", "tire"), ("engine loom", "engine harness"), ("antenna", "aerial")]
)
def test_settings_outlast_a_change_in_the_logs_favourite_word(log, then, now):
    source = Source(log(TOGETHER.replace("seal", now)))
    assert now in lives_in_days(study(source))
    assert lives_in_days(study(source, Settings(parts={then: "mine"})))["mine"][0] == (10, True)
    costs = [Costs(11, 77, then, stored=True)]
    assert {row.part: row.cm_cost for row in study(source, Settings(costs=costs)).plan}[then] == 77


def test_a_setting_for_a_short_name_does_not_capture_a_longer_one(log):
    found = study(Source(log(TOGETHER.replace("seal", "pump seal"))), Settings(parts={"seal": ""}))
    assert "pump seal" in lives_in_days(found)


def test_a_setting_follows_a_name_that_has_joined_a_longer_one(log):
    texts = ["replace bucket tooth"] * 9 + ["replace tooth"]
    rows = [["EX-1", f"2024-01-{day:02}", "Corrective", text] for day, text in enumerate(texts, start=1)]
    source = Source(log([HEADER, *rows]))
    assert [(part.name, part.also) for part in study(source).log.described.parts] == [("bucket tooth", ["tooth"])]
    costed = study(source, Settings(costs=[Costs(11, 77, "tooth", stored=True)]))
    assert [(row.part, row.cm_cost) for row in costed.plan] == [("tooth", 77)]
    assert [(part.orders, part.also) for part in costed.log.described.parts] == [(10, ["bucket tooth"])]
    assert list(lives_in_days(study(source, Settings(parts={"tooth": "tip"})))) == ["tip"]
    assert list(lives_in_days(study(source, Settings(parts={"tooth": ""})))) == ["bucket tooth"]


@pytest.mark.parametrize("says_which", [True, False])
def test_a_part_that_is_changed_with_another_keeps_its_true_life(log, says_which):
    """A new bearing always brings a new seal."""
    chance, rows = random.Random(0), [HEADER]
    both = "Replace seized bearing and seal" if says_which else "Replace bearing and seal"
    for asset in range(30):
        bearing, seal = fleets.weibull(chance, 2, 7000), fleets.weibull(chance, 3, 6000)
        while (hour := min(bearing, seal)) < HOURS:
            rows.append([f"P-{asset}", fleets.moment(hour), "Corrective", both if hour == bearing else "Replace seal"])
            bearing += fleets.weibull(chance, 2, 7000) * (hour == bearing)
            seal = hour + fleets.weibull(chance, 3, 6000)
    period = {"start": str(fleets.moment(0)), "end": str(fleets.moment(HOURS)), "new_at_start": True}
    plan = {row.part: row for row in study(Source(log(rows)), Settings(**period)).plan}
    fit = plan["seal"].mode.fit
    assert (fit.shape, fit.scale) == (pytest.approx(3, rel=0.12), pytest.approx(6000, rel=0.05))
    assert [("do not say which had failed" in row.why.en) for row in plan.values()] == [not says_which] * 2


@pytest.mark.parametrize("options", [("--renews", "unit"), ("--map", "description=")])
def test_the_descriptions_can_be_left_unread(analyze, options):
    assert analyze(SMALL, *options)["descriptions"] is None


def test_repairs_of_several_parts_give_no_interval(analyze):
    parts = ["pump", "motor", "valve"]
    rows = [["P-1", fleets.moment(1000 * n + n * n), "Corrective", f"Repair {parts[n % 3]}"] for n in range(20)]
    result = analyze([HEADER, *rows], "--pm-cost", 100, "--cm-cost", 1000)
    assert not any(advice["interval"] for advice in result["advice"])
    assert any(finding["finding"].startswith("No description says") for finding in result["findings"])


@pytest.mark.parametrize(
    ("name", "options", "part"),
    [
        ("uwa_excavators", ("--failure-types", "PM01", "--preventive-types", "PM02"), "slew motor"),
        ("uwa_pump", (), "mechanical seal"),
    ],
)
def test_real_logs_keep_their_failures_and_gain_parts(analyze, name, options, part):
    path = reference(f"logs/{name}.csv")
    read, unread = analyze(path, *options), analyze(path, *options, "--map", "description=")
    assert [asset["failures"] for asset in read["assets"]] == [asset["failures"] for asset in unread["assets"]]
    assert part in {mode["mode"] for mode in read["modes"]}


@pytest.mark.parametrize(("options", "renewals"), [((), 1), (("--preventive-types", "Preventive"), 2)])
def test_a_planned_order_with_no_verb_renews_only_if_its_type_says_so(analyze, options, renewals):
    rows = [["P-1", "2024-01-01", "Corrective", "Replace seal"], ["P-1", "2024-02-01", "Preventive", "Seal"]]
    assert analyze([HEADER, *rows], *options)["descriptions"]["parts"][0]["renewals"] == renewals


def test_with_no_types_a_scheduled_change_is_no_failure(analyze):
    texts = ["Belt snapped", "Scheduled belt change", "Machine stopped"]
    rows = [["F-1", f"2024-0{month}-01", text] for month, text in enumerate(texts, 1)]
    found = analyze([["Asset", "Date", "Description"], *rows])["descriptions"]
    assert (found["failures"], found["unplaced"], found["parts"][0]["renewals"]) == (2, 1, 2)
