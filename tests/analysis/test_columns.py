"""Which column is which, on invented exports and on headers that the vocabulary does not list whole."""

import json

import pytest

from tests.support.data import EXPORTS
from xlrcm.cli import main
from xlrcm.inputs.vocabulary import entries, load
from xlrcm.inputs.vocabulary.headers import rules


def by_asset(result, key):
    return {asset["asset"]: asset[key] for asset in result["assets"]}


def total(result, key):
    return sum(asset[key] for asset in result["assets"])


def told(result):
    return " ".join(text for finding in result["findings"] for text in finding.values())


def test_work_done_while_running_is_no_downtime(analyze):
    assert by_asset(analyze(EXPORTS / "did-not-stop.csv"), "downtime_hours") == {"Forno": 0, "Moinho": 6}


def test_a_kind_and_a_number_name_one_machine(analyze):
    result = analyze(EXPORTS / "kind-and-number.csv")
    assert by_asset(result, "trend") == {"Tear 1": "none", "Tear 2": "worsening", "Tear 3": "none"}
    assert set(by_asset(result, "family").values()) == {"Tear"}


def test_short_headers(analyze):
    result = analyze(EXPORTS / "short-headers.csv")
    assert (total(result, "failures"), total(result, "downtime_hours")) == (12, 18)


def test_each_row_takes_its_best_filled_date(analyze):
    assert by_asset(analyze(EXPORTS / "sparse-date.csv"), "failures") == {"Camión": 15, "Grúa": 5}


@pytest.mark.parametrize("options", [(), ("--map", "date=Mês+Ano")])
def test_a_date_may_span_columns(analyze, options):
    result = analyze(EXPORTS / "month-and-year.csv", *options)
    assert [(p["period"], p["downtime_hours"]) for p in result["periods"]] == [
        (f"2024-{n:02}", n) for n in range(1, 11)
    ]
    assert (total(result, "downtime_hours"), result["modes"], result["assets"][0]["laplace_z"]) == (55, [], None)


@pytest.mark.parametrize(
    ("header", "first", "second", "hours"),
    [("Day;Month;Year", "13;1;2024", "15;1;2024", 48), ("Año;Mes;Día", "24;ene;31", "24;feb;1", 24)],
)
def test_a_day_a_month_and_a_year(analyze, header, first, second, hours):
    assert analyze(f"{header};Machine\n{first};A\n{second};A\n")["assets"][0]["time_observed"] == hours


def test_the_date_order_repairs_half_swapped_dates(analyze, refusal):
    assert "--date-order" in refusal(EXPORTS / "half-swapped-dates.xlsx")
    (asset,) = analyze(EXPORTS / "half-swapped-dates.xlsx", "--date-order", "mdy")["assets"]
    assert (asset["failures"], asset["mtbf"], asset["start"]) == (14, 120, "2024-03-01T09:00:00")


def test_lives_in_a_row(capsys):
    assert main(["new", "weibull-bernard", "--data", str(EXPORTS / "lives-in-a-row.csv"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["failures"] == 10


def test_hours_without_counts_give_no_ranking_by_count(capsys):
    assert main(["new", "line-performance", "--data", str(EXPORTS / "hours-without-counts.csv"), "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["verdict"] == "The most hours stopped come from Film (44.9%)."  # 40 of 89 hours.
    assert (result["total_stops"], result["mean_stop_hours"], result["total_stop_hours"]) == (None, None, 89)


def test_sap_notifications(analyze):
    result = analyze(EXPORTS / "sap-notifications.csv")
    assert (total(result, "failures"), total(result, "downtime_hours")) == (15, 95)
    assert by_asset(result, "name")["10000"] == "Pump"
    assert "(Pump)" in told(result)


def test_sap_times(analyze):
    assert list(by_asset(analyze(EXPORTS / "sap-times.csv"), "downtime_hours").values()) == [112, 119, 104]


@pytest.mark.parametrize(
    "codes",
    [
        {},
        {"TECO": "ENTE", "CNF": "CONF", "CLSD": "ENCE", "NCMP": "NEXE", "REL": "LIB"},
        {"NCMP": "NEJE", "REL": "LIB."},
    ],
    ids=["English", "Portuguese", "Spanish"],
)
def test_sap_orders_that_were_not_carried_out(analyze, codes):
    text = (EXPORTS / "sap-orders.csv").read_text(encoding="utf-8")
    for code, translated in codes.items():
        text = text.replace(code, translated)
    result = analyze(text, "--failure-types", "PM01", "--preventive-types", "PM02")
    assert (total(result, "failures"), result["rows"]["used"], result["rows"]["skipped"]) == (15, 30, 30)


def test_a_sap_code_is_unique_only_in_its_group(analyze):
    path = EXPORTS / "sap-damage-codes.csv"
    modes = {m["mode"]: m["recorded"] for m in analyze(path, "--failure-types", "M2")["modes"]}
    assert modes == {"Leakage": 30, "Short circuit": 30}
    rows = [line.split(";") for line in path.read_text(encoding="utf-8").splitlines()]
    bare = analyze([row[:8] + row[9:] for row in rows])
    assert {m["mode"]: m["recorded"] for m in bare["modes"]} == {"PUMP / 0010": 30, "MOTOR / 0010": 30}


def test_maximos_duration_is_an_estimate(analyze):
    result = analyze(EXPORTS / "maximo-duration.csv")
    assert set(by_asset(result, "mttr_hours").values()) == {12}
    assert (result["rows"]["used"], total(result, "failures")) == (30, 30)


CELLS = {
    "date": ("2024-01-13", "2024-02-14"),
    "end": ("2024-01-15", "2024-02-17"),
    "time_of_day": ("08:30", "14:10"),
    "asset": ("P-1", "P-2"),
    "downtime": (2.5, 4),
    "cost": (120.5, 300),
    "mode": ("Leak", "Noise"),
    "part": ("Seal", "Belt"),
    "meter": (1000, 2000),
    "stopped": ("Sim", "Não"),
    "description": ("Replace the leaking seal", "Belt is noisy at start"),
}
HEADERS = {
    "date": "time_on; DT_OCORRENCIA; FECHAINICIO; Date of brkdwn; Fec. Aviso; FailureDateTime",
    "end": "time_off; Dt. Término; FECHA FIN REAL; Restored on",
    "time_of_day": "HR. INICIO; Hora de la falla; start_tm time; Horário",
    "asset": "Cód. Equip.; EqpmtNo; ID_MAQUINA; Nº do equipamento; machineID; Vehicle #",
    "downtime": "Tempo total parado (h); hrs_down; HORAS DE PARO; Total Breakdown Hrs; Duración detención",
    "cost": "Custo_Manutencao; custo_rs; Costo de la reparación (USD); Maint. cost $",
    "mode": "CAUSA DA OCORRÊNCIA; falha_identificada; failure; Motivo del paro; Root cause",
    "part": "comp; Componente afetado; Failed component; Pieza",
    "meter": "Horímetro atual; SMU reading; Lectura odómetro",
    "stopped": "Máquina parada?; Machine down; ¿Se detuvo el equipo?",
    "description": "DESCRIPCION DE TRABAJO; Descr. do serviço; WorkDescription; Observações gerais",
}


@pytest.mark.parametrize(("role", "header"), [(role, h) for role, text in HEADERS.items() for h in text.split("; ")])
def test_unlisted_headers(analyze, role, header):
    columns = {"Date": CELLS["date"]} if role != "date" else {"Due date": ("2024-03-01", "2024-04-01")}
    columns |= {"Technician": ("A", "B"), header: CELLS[role]}
    assert analyze([list(columns), *zip(*columns.values(), strict=True)])["columns"].get(role) == header


@pytest.mark.parametrize(
    "header",
    ["Labour hours", "Estimated duration", "Tempo de espera", "Cost centre", "Planned cost", "Horas trabajadas"],
)
def test_look_alikes_are_neither_downtime_nor_cost(analyze, header):
    (asset,) = analyze([["Date", header], ["2024-01-13", 5], ["2024-02-14", 7]])["assets"]
    assert (asset["downtime_hours"], asset["failure_cost"]) == (None, None)


@pytest.mark.parametrize(
    ("header", "cells", "role"),
    [
        ("Hours", (3, 4), "downtime"),
        ("Zone", ("North", "South"), "asset"),
        ("Caused a failure downstream", ("yes", "no"), "breakdown"),
        ("Incident", ("Mechanical", "Diversion"), "type"),
        ("Closed on", ("2024-03-01", "2024-05-01"), "end"),
    ],
)
def test_a_column_that_would_change_the_answer_is_a_question(analyze, header, cells, role):
    rows = [["Created on", header], *zip(CELLS["date"], cells, strict=True)]
    result = analyze(rows)
    assert result["questions"] == [{"column": header, "role": role}]
    assert f'--map "{role}={header}"' in told(result)
    assert analyze(rows, "--map", f"{role}=")["questions"] == []


@pytest.mark.parametrize("header", ["Start,Stop", "Stop,Start", "Hora parada,Hora arranque"])
def test_the_earlier_of_start_and_stop_begins_the_stop(analyze, header):
    assert total(analyze(f"Date,{header}\n2024-01-13,08:00,09:30\n2024-01-20,23:00,01:00\n"), "downtime_hours") == 3.5


def test_a_bare_duration_takes_the_unit_that_the_times_show(analyze):
    text = "Start,End,Duration\n2024-01-13 08:00,2024-01-13 09:30,90\n2024-01-20 08:00,,30\n"
    assert total(analyze(text), "downtime_hours") == 2


def test_one_odd_order_type_does_not_stop_a_plain_log(analyze):
    rows = [["Data", "Tipo"], *([f"2024-01-{day:02}", "Corretiva"] for day in range(1, 9)), ["2024-01-20", "Reforma"]]
    result = analyze(rows)
    assert total(result, "failures") == 8
    assert "not counted as failures: Reforma" in told(result)


@pytest.mark.parametrize(
    ("header", "failure", "other"),
    [("Preventive", "FALSE", "TRUE"), ("Breakdown", "X", ""), ("Outcome", "Failed", "Not failed")],
)
def test_marks_tell_failures_from_other_work(analyze, header, failure, other):
    rows = [["Asset", "Date", header], *(["A", f"2024-01-{d:02}", other if d % 3 else failure] for d in range(1, 10))]
    assert total(analyze(rows), "failures") == 3


def test_failed_and_not_failed_under_any_header(analyze):
    (mode,) = analyze("Hours,Outcome\n100,Failed\n200,Not failed\n300,Failed\n")["modes"]
    assert (mode["failures"], mode["suspensions"]) == (2, 1)


def test_a_list_of_stops_keeps_only_the_failures(analyze):
    reasons = ["Jam", "Lunch", "Changeover", "Motor fault", "Preventive maintenance", "Jam"]
    rows = [["Date", "Reason", "Minutes"], *([f"2024-01-{n + 13}", reason, 30] for n, reason in enumerate(reasons))]
    assert (total(analyze(rows), "failures"), total(analyze(rows), "downtime_hours")) == (3, 1.5)


def test_in_a_diary_of_all_work_only_stops_are_failures(analyze):
    rows = [["Date", "Downtime (min)"], *([f"2024-01-{day}", 0 if day % 5 else 30] for day in range(11, 31))]
    assert total(analyze(rows), "failures") == 4


def test_the_vocabulary_names_only_ideas_that_it_has():
    ideas = set(load("header_words"))
    for rule in rules().values():
        assert set().union(rule.plain, rule.never, rule.ask, *(named for named, _ in rule.patterns)) <= ideas
    for file in ("order_types", "statuses", "values"):
        for section in load(file).values():
            assert all(word.isascii() and word == word.lower() for text in section.values() for word in entries(text))


def test_from_and_to_beside_a_total(analyze):
    result = analyze("Date,M/C,From,To,Total Time\n2024-01-13,A,08:00,09:30,1:30\n2024-01-20,A,10:00,10:45,0:45\n")
    assert [result["columns"][role] for role in ("time_of_day", "end_time", "downtime")] == ["From", "To", "Total Time"]


def test_tags_under_a_header_that_says_nothing_are_assets(analyze):
    rows = [["Date", "Widget"], *([f"2024-01-{day}", f"P-10{day % 2}"] for day in range(13, 23))]
    assert by_asset(analyze(rows), "failures") == {"P-100": 5, "P-101": 5}


def test_a_category_in_words_is_a_question_and_no_order_type(analyze):
    result = analyze("Date,Category\n2024-01-13,Leak\n2024-02-13,Noise\n")
    assert (total(result, "failures"), result["questions"]) == (2, [{"column": "Category", "role": "mode"}])


@pytest.mark.parametrize(("header", "doubted"), [("Downtime", True), ("Downtime (h)", False)])
def test_round_tens_with_no_unit_may_be_minutes(analyze, header, doubted):
    rows = [["Date", header], *([f"2024-0{month}-13", 15 * month] for month in range(1, 7))]
    assert ("may be minutes" in told(analyze(rows))) == doubted


@pytest.mark.parametrize(
    ("header", "step", "doubted"), [("Parada(s)", 2, True), ("Downtime(s)", 900, False), ("Downtime (sec)", 2, False)]
)
def test_an_s_in_brackets_may_be_a_plural(analyze, header, step, doubted):
    rows = [["Date", header], *([f"2024-0{month}-13", step * month] for month in range(1, 7))]
    assert ("may be a plural" in told(analyze(rows, "--map", f"downtime={header}"))) == doubted
