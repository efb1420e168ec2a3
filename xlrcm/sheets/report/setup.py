"""The setup sheets. `analysis.setup` reads them back by their defined names, which are a promise."""

from collections.abc import Sequence
from dataclasses import replace

from xlrcm.analysis.findings import wording
from xlrcm.analysis.findings.wording import listing, say
from xlrcm.analysis.logs.layout.columns import ROLES
from xlrcm.analysis.setup import Draft
from xlrcm.analysis.setup.words import ANSWERS, AUTOMATIC, CHOICES, HEADERS, MEANINGS, NO_COLUMN, VERSION, YOUR_CHOICE
from xlrcm.inputs.values.cell import name_key
from xlrcm.language import Language, Text, joined, verbatim
from xlrcm.sheets.kit import Book, Cell, Choice, Col, Colour, Format, Number, Panel, Words, style
from xlrcm.sheets.kit.content import Constant
from xlrcm.sheets.kit.rules import Offer, Rule
from xlrcm.sheets.report.data import ROLE_NAMES
from xlrcm.sheets.report.plan import LEAD, LEAD_RULE

MOST_LISTED = 500
"""Assets or parts. Those that the user has set are listed besides, and more may be typed under the last."""

_MOST_COSTED = 40
_SPARE_ROWS = 5
_TAB = Text("Setup")
_ASSUMED = Text("Assumed")
_QUESTION = Text("Question")
_WAS = Text("In this report")
"""The name that the costs use. It stands before the yellow cells, so that no sort leaves it behind."""
_YES_OR_NO = Choice(tuple(ANSWERS.values()))
_OPTIONS = {
    "start": Text("Observation began on"),
    "end": Text("Observation ended on"),
    "new_at_start": Text("Every asset was new at the start"),
    "renews": Text("A repair makes new"),
    "assets": Text("Only these assets"),
    "pm_cost": HEADERS["setup_costs_planned"],
    "cm_cost": Text("Cost of one after a failure"),
    "date_order": Text("Order of the dates"),
    "decimal": Text("Decimal mark"),
    "separator": Text("Separator of a text file"),
    "encoding": Text("Encoding of a text file"),
}


def setup_alone(draft: Draft, language: Language) -> bytes:
    """For a run that stopped on a question."""
    book = Book(_TAB, language)
    setup_sheets(book, draft)
    return book.build().content


def setup_sheets(book: Book, draft: Draft) -> None:
    (panel,) = book.sheet(_TAB, Text("Setup: what was assumed, for you to change"), [(36, 16, 24, 26, 48)]).panels
    if draft.stopped_by:
        stopped = Text("The analysis stopped on a question. Answer it beside the orange cells of these sheets.")
        panel.row([Cell(joined(stopped, draft.stopped_by), replace(style.PARAGRAPH, fill=Colour.PALE_ORANGE), 5)])
    panel.note(
        Text(
            "Change the yellow cells of the setup sheets, then press Run again on the xlrcm ribbon, or save this "
            "workbook and give it to xlrcm analyze LOG --setup. It serves for next month's log too: what you have "
            "changed is kept, and the rest is decided afresh."
        )
    )
    _options(panel, draft)
    _sheets(panel, draft)
    _types(panel, draft)
    _columns(book, draft)
    _assets(book, draft)
    _parts(book, draft)
    _costs(book, draft)


def _options(panel: Panel, draft: Draft) -> None:
    settings, source = draft.settings, draft.source
    general = next((costs for costs in settings.costs if costs.mode is None), None)
    values: dict[str, Constant] = {
        "start": settings.start or AUTOMATIC,
        "end": settings.end or AUTOMATIC,
        "new_at_start": ANSWERS[settings.new_at_start],
        "assets": ", ".join(settings.assets),
        "pm_cost": general.pm_cost if general else None,
        "cm_cost": general.cm_cost if general else None,
        "encoding": source.encoding or AUTOMATIC,
    }
    rules: dict[str, Rule] = {"new_at_start": _YES_OR_NO, "pm_cost": Number(above=0), "cm_cost": Number(above=0)}
    rules["encoding"] = Offer(words=(AUTOMATIC, *map(verbatim, ("utf-8", "cp1252", "utf-16", "cp850"))))
    for name, choices in CHOICES.items():
        chosen = getattr(settings if name == "renews" else source, name)
        values[name] = choices.get(chosen, chosen or AUTOMATIC)
        rules[name] = Offer(words=(AUTOMATIC, *choices.values()))
    notes = _notes(draft)
    headers = (Text("Setting"), Text("Option"), Text("Value"))
    look = replace(style.HEADER, align="left")
    panel.row([*(Cell(header, look) for header in headers), Cell(Text("Remark"), look, 2)])
    for name, label in _OPTIONS.items():
        option = f"--{name.replace('_', '-')}"
        question = draft.questions.get(option)
        typed = replace(style.INPUT, align="left", format=Format.DATE if name in ("start", "end") else Format.GENERAL)
        remark = replace(style.PARAGRAPH, fill=Colour.PALE_ORANGE) if question else style.NOTE
        panel.row(
            [
                Cell(label, style.LABEL),
                Cell(option, style.UNIT),
                Cell(values[name], typed, name=f"setup_{name}", rule=rules.get(name)),
                Cell(question or notes.get(name), remark, 2),
            ]
        )
    if settings.lead_days is not None and not draft.has_plan:  # With no Plan to hold it, it waits here.
        days = Cell(settings.lead_days, replace(style.INPUT, align="left"), name="plan_lead_days", rule=LEAD_RULE)
        panel.row([Cell(LEAD, style.LABEL, 2), days])
    version = Cell(VERSION, replace(style.UNIT, align="left"), name="setup_version")
    panel.row([Cell(Text("Version of this format"), style.UNIT, 2), version])


def _notes(draft: Draft) -> dict[str, Text]:
    notes = {
        "assets": Text("With commas between them; * stands for any text. Blank is all."),
        "pm_cost": Text("For every part that has no costs of its own."),
        "cm_cost": Text("The whole cost, lost output included."),
        "date_order": Text("How to read 03/04/05."),
    }
    if days := [day for timeline in draft.timelines for day in (timeline.first, timeline.last) if day is not None]:
        notes["start"] = say(
            "Automatic is each asset's first record. This run began on {day}.", day=wording.date(min(days))
        )
        notes["end"] = say(
            "Automatic is each asset's last record. This run ended on {day}. Give the date of the export if the assets "
            "are still in service.",
            day=wording.date(max(days) - 1e-6 * (max(days) % 1 == 0 and bool(draft.settings.end))),
        )
    if draft.renews:
        notes["renews"] = say("This run took: {what}.", what=listing([CHOICES["renews"][r] for r in draft.renews]))
    return notes


def _put(panel: Panel, table: str, columns: Sequence[Col], rows: Sequence[Sequence[Constant]], spare: int = 0) -> None:
    """A column's name ends its defined name; one that starts with _ gets none."""
    named = [
        replace(
            col,
            name=f"setup_{table}_{col.name.lstrip('_')}",
            values=[row[place] for row in rows],
            result=not col.name.startswith("_"),
            align="left",
            wrap=1,
            checked=False,
            highlight=[(f'[setup_{table}_question]<>""', Colour.PALE_ORANGE)] * (col.name == "_question"),
        )
        for place, col in enumerate(columns)
    ]
    panel.table(named, len(rows) + spare, printed=60, freeze=table not in ("sheets", "types", "columns", "headers"))


def _sheets(panel: Panel, draft: Draft) -> None:
    sheets, question = draft.reading.sheets, draft.questions.get("--sheet")
    if len(sheets) > 1:
        rows = [
            (
                name,
                count,
                ANSWERS[read],
                YOUR_CHOICE if draft.settings.sheets else ANSWERS[read],
                question
                if draft.stopped_by or any(u.has_orders for u in draft.reading.unread if u.sheet == name)
                else None,
            )
            for name, count, read in sheets
        ]
        columns = [
            Col("name", Text("Sheet (--sheet)")),
            Col("_rows", Text("Rows"), format=Format.WHOLE),
            Col("read", HEADERS["setup_sheets_read"], rule=_YES_OR_NO),
            Col("assumed", _ASSUMED),
            Col("_question", _QUESTION),
        ]
        panel.skip()
        _put(panel, "sheets", columns, rows)


def _types(panel: Panel, draft: Draft) -> None:
    listed = {name_key(row.name) for row in draft.reading.types}
    rows: list[Sequence[Constant]] = [
        (
            row.name,
            row.rows,
            None if row.kind is None else MEANINGS[row.kind],
            YOUR_CHOICE if row.stated else None if row.kind is None else MEANINGS[row.kind],
            Text("What does this type mean?") if row.kind is None else None,
        )
        for row in draft.reading.types[:MOST_LISTED]
    ]
    absent = {name: kind for name, kind in draft.settings.types.items() if name_key(name) not in listed}
    rows += [(name, 0, MEANINGS[kind], YOUR_CHOICE, None) for name, kind in absent.items()]
    if rows:
        columns = [
            Col("name", Text("Order type (--failure-types, --preventive-types)")),
            Col("_rows", Text("Rows"), format=Format.WHOLE),
            Col("meaning", HEADERS["setup_types_meaning"], rule=Choice(tuple(MEANINGS.values()))),
            Col("assumed", _ASSUMED),
            Col("_question", _QUESTION),
        ]
        panel.skip()
        if "description" in draft.columns:
            panel.note(Text("Where parts are read from descriptions, other work that replaced a part still renews it."))
        _put(panel, "types", columns, rows)


def _columns(book: Book, draft: Draft) -> None:
    sheet = book.sheet(Text("Setup columns"), Text("Which column is which"), [(32, 15, 26, 26, 30), (26, 40)])
    sheet.across().note(Text("Choose from the list, or type two columns as Line+Tag to join them. This is --map."))
    stated = dict(draft.source.mapping)
    if (draft.settings.failure_types or draft.settings.preventive_types) and "type" in draft.columns:
        plain = any(draft.columns["type"] == header for header, _ in draft.reading.headers)
        stated = {"type": draft.columns["type"], **stated} if plain else stated  # The user's types chose the column.
    rows: list[Sequence[Constant]] = []
    for role in sorted(ROLES, key=lambda role: role in ("time", "count") and role not in draft.columns):
        assumed, question = draft.columns.get(role), draft.questions.get(f"--map {role}=")
        pair = (stated[role] or NO_COLUMN, YOUR_CHOICE) if role in stated else (assumed, assumed)
        rows.append((ROLE_NAMES[role], role, *pair, question))
    columns = [
        Col("_meaning", Text("Holds")),
        Col("role", HEADERS["setup_columns_role"]),
        Col("column", Text("Column"), rule=Offer("setup_headers_name")),
        Col("assumed", _ASSUMED),
        Col("_question", _QUESTION),
    ]
    _put(sheet.panels[0], "columns", columns, rows)
    headers: list[Sequence[Constant]] = [(AUTOMATIC, None), (NO_COLUMN, None), *draft.reading.headers[:MOST_LISTED]]
    _put(
        sheet.panels[1],
        "headers",
        [Col("name", Text("The log's columns")), Col("_examples", Text("Examples"))],
        headers,
    )


def _assets(book: Book, draft: Draft) -> None:
    settings = draft.settings
    families = {name_key(name): family for name, family in settings.families.items()}
    left_out = set(map(name_key, settings.left_out))
    ranked = sorted(draft.timelines if "asset" in draft.columns else (), key=lambda timeline: -timeline.failures)
    shown = {name_key(t.name): (t.name, t.label, t.failures, t.family) for t in ranked[:MOST_LISTED]}
    others = {name_key(name): (name, None, None, "") for name in (*settings.families, *settings.left_out)}
    former = {name_key(name): family for name, family in settings.former_families.items()}
    rows: list[Sequence[Constant]] = []
    for key, (*about, family) in [*shown.items(), *(pair for pair in others.items() if pair[0] not in shown)]:
        now, assumed = (families[key], former.get(key, YOUR_CHOICE)) if key in families else (family, family)
        rows.append((*about, now, now, ANSWERS[key not in left_out], assumed))
    if rows:
        (panel,) = book.sheet(Text("Setup assets"), Text("Assets and families"), [(26, 32, 10, 22, 24, 10, 22)]).panels
        panel.note(
            Text(
                "Lives are pooled only within a family: give like assets the same one. To set an asset that is not "
                "listed, type it under the last."
            )
        )
        columns = [
            Col("name", Text("Asset"), format="@"),
            Col("_label", Text("Name")),
            Col("_failures", Text("Failures"), format=Format.WHOLE),
            Col("was", _WAS, format="@"),
            Col("family", Text("Family"), format="@", rule=Words()),
            Col("use", HEADERS["setup_assets_use"], rule=_YES_OR_NO),
            Col("assumed", Text("Family assumed")),
        ]
        _put(panel, "assets", columns, rows, _SPARE_ROWS)


def _parts(book: Book, draft: Draft) -> None:
    stated = {name_key(name): new for name, new in draft.settings.parts.items()}
    shown = {name_key(p.name): (p.name, p.orders, " | ".join(p.samples)) for p in draft.reading.parts[:MOST_LISTED]}
    others = {name_key(name): (name, None, None) for name in draft.settings.parts if name_key(name) not in shown}
    rows = [
        (name, orders, stated.get(key) or name, stated.get(key) or name, ANSWERS[stated.get(key) != ""], samples)
        for key, (name, orders, samples) in [*shown.items(), *others.items()]
    ]
    if rows:
        (panel,) = book.sheet(Text("Setup parts"), Text("Parts"), [(24, 9, 22, 24, 9, 70)]).panels
        panel.note(
            Text(
                "To merge parts, give them the same name. The orders of a part that you do not use still count as "
                "failures of their assets."
            )
        )
        columns = [
            Col("name", Text("Part, as read"), format="@"),
            Col("_orders", Text("Orders"), format=Format.WHOLE),
            Col("was", _WAS, format="@"),
            Col("called", Text("Call it"), format="@", rule=Offer("setup_parts_name")),
            Col("use", HEADERS["setup_parts_use"], rule=_YES_OR_NO),
            Col("_samples", Text("Examples")),
        ]
        _put(panel, "parts", columns, rows, _SPARE_ROWS)


def _costs(book: Book, draft: Draft) -> None:
    stated = [costs for costs in draft.settings.costs if costs.mode is not None]
    renamed = {name_key(name): new for name, new in draft.settings.parts.items()}
    names = dict.fromkeys(renamed.get(name_key(part.name), part.name) for part in draft.reading.parts[:_MOST_COSTED])
    known = {"", *(name_key(costs.mode or "") for costs in stated if costs.family is None)}
    rows: list[Sequence[Constant]] = [
        (one.mode, one.family, one.pm_cost or None, one.cm_cost or None) for one in stated
    ]
    rows += [(name, None, None, None) for name in names if name_key(name) not in known]
    if rows:
        (panel,) = book.sheet(Text("Setup costs"), Text("Costs by part"), [(36, 26, 22, 22)], landscape=False).panels
        panel.note(
            Text(
                "Whole costs, lost output included. A row with no family serves for every family. Where these are "
                "blank, the Plan shows the costs that it took; any that you type there are read too. This is --costs."
            )
        )
        columns = [
            Col("part", Text("Part"), format="@", rule=Words()),
            Col("family", Text("Family"), format="@", rule=Words()),
            Col("planned", _OPTIONS["pm_cost"], rule=Number(above=0)),
            Col("failure", _OPTIONS["cm_cost"], rule=Number(above=0)),
        ]
        _put(panel, "costs", columns, rows, _SPARE_ROWS)
