"""A workbook under construction, and the finished file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from xlrcm.cells import catalogue
from xlrcm.errors import InputError
from xlrcm.language import Language, Text, speaking, tr
from xlrcm.sheets.kit import style
from xlrcm.sheets.kit.content import Cell, Formula
from xlrcm.sheets.kit.evaluation import Computed, evaluate
from xlrcm.sheets.kit.guards import Guards, passed
from xlrcm.sheets.kit.input_checks import Check, area_checks, fault_column, field_checks
from xlrcm.sheets.kit.names import Names
from xlrcm.sheets.kit.package import finish
from xlrcm.sheets.kit.phrases import sentence
from xlrcm.sheets.kit.plan import Plan, Run, SheetPlan
from xlrcm.sheets.kit.rules import YES_NO, Choice
from xlrcm.sheets.kit.sheet import REDRAW_SEED, Label, Sheet
from xlrcm.sheets.kit.style import Format
from xlrcm.sheets.kit.table import Col
from xlrcm.sheets.kit.writer import write_workbook

_CALCULATION = Text("Calculation")
_CHECKS = Text("Checks, in order: the first problem found")
_SEED = Text("Seed of the redrawn numbers")
_HOW = Text("How it works")
_ADDIN = Text("Cell functions")
_ADDIN_NOTE = Text(
    "These cells call xlrcm's functions on the inputs of this workbook. They need the add-in (xlrcm addin install) and "
    "show #NAME? without it. The other sheets do not need it."
)
_PRINTED_HELPER_ROWS = 40


@dataclass(frozen=True)
class Built:
    """A finished workbook. `results` has the value of each result name, and None where it is empty."""

    content: bytes
    results: Mapping[str, Computed | list[Computed]]

    @property
    def problem(self) -> str:
        return str(self.results.get("problem") or "")


class Book:
    """`settings` are the `--set` values. With `call_functions=False`, cell functions are stored as not yet run.

    Formulas may also call `own_functions`, which the caller must define in the finished file. Without `add_in` they
    may call no cell function, and none is loaded.
    """

    def __init__(
        self,
        title: Text | str,
        language: Language,
        *,
        blank: bool = False,
        settings: Mapping[str, str] | None = None,
        call_functions: bool = True,
        own_functions: Sequence[str] = (),
        add_in: bool = True,
    ) -> None:
        self._plan = Plan(language, Names([*(catalogue() if add_in else ()), *own_functions]), blank, settings or {})
        self._title = self._plan.say(title)
        self._call_functions = call_functions and add_in
        self._sheets: list[Sheet] = []
        self._first_checks: list[Check] = []
        self._checks: list[Check] = []
        self._calculation = self._new_sheet(_CALCULATION, _CALCULATION, [(44, 18)], landscape=True)

    @property
    def language(self) -> Language:
        return self._plan.language

    def say(self, text: Text, **parts: str) -> str:
        """A formula for a sentence. Each `{field}` is the formula given for it here, or else a name."""
        return sentence(text.into(self.language), parts)

    def sheet(self, tab: Text | str, title: Label, panels: Sequence[Sequence[float]], landscape: bool = True) -> Sheet:
        """A new sheet with its title. `panels` has the column widths of each panel; about 150 in all fill a screen."""
        self._sheets.append(self._new_sheet(tab, title, panels, landscape))
        return self._sheets[-1]

    def helper(self, name: str, label: Text | str, formula: str, format: str = Format.GENERAL) -> None:
        """An intermediate value, on the calculation sheet."""
        self._calculation.panels[0].results(label, {name: formula}, format, role="helper")

    def helper_table(self, title: Text | str, columns: Sequence[Col], rows: int) -> None:
        """Intermediate columns, on the calculation sheet."""
        panel = self._calculation.add_panel([14] * len(columns))
        self._calculation.put(Run(panel.skip(), panel.column, [title], style.HEADING, width=max(1, panel.width)))
        panel.table(columns, rows, printed=_PRINTED_HELPER_ROWS)

    def check(self, holds: str, message: str, *, first: bool = False) -> None:
        """Unless the formula `holds` is true, the results are blank and the verdict shows the formula `message`.

        Checks run in order, after those of the inputs' rules unless `first`. An error in `holds` counts as false.
        """
        (self._first_checks if first else self._checks).append(Check(holds, message))

    def how_it_works(self, sections: Sequence[tuple[Text, Text]]) -> None:
        """The sheet of method and assumptions: headings, each with a paragraph."""
        # Two columns, because LibreOffice cuts off a lone column that is too wide for the page instead of shrinking it.
        (panel,) = self.sheet(_HOW, _HOW, [(46, 46)], landscape=False).panels
        for heading, paragraph in sections:
            panel.heading(heading)
            panel.row([Cell(paragraph, style.PARAGRAPH, panel.width)])
            panel.skip()

    def addin_sheet(self, calls: Sequence[tuple[Text, str]]) -> None:
        """The sheet that `--addin` adds: labels, each with a call to a cell function that gives one value."""
        (panel,) = self.sheet(_ADDIN, _ADDIN, [(44, 34, 72)]).panels
        panel.note(_ADDIN_NOTE)
        panel.skip()
        for label, call in calls:
            answer = Cell(Formula(call), replace(style.RESULT, wrap=True))
            panel.row([Cell(label, style.LABEL), answer, Cell(f"  {call}", style.UNIT)], 6 if '"note"' in call else 1)

    def build(self) -> Built:
        with speaking(self.language):
            return self._build()

    def _build(self) -> Built:
        plan = self._plan
        known = [field.name for field in plan.fields]
        for name in plan.settings.keys() - known:
            problem = tr("is not an input of this template, which has {names}", names=", ".join(known) or tr("none"))
            raise InputError(f"--set {name}", problem)
        checks = self._lay_out_checks()
        used = len(self._calculation.layout.runs) > 1
        layouts = [sheet.layout for sheet in self._sheets] + [self._calculation.layout] * used
        guards = Guards(checks, (run for layout in layouts for run in layout.runs), plan.names)
        draft = write_workbook(self._title, plan, layouts, guards)
        values = evaluate(draft, layouts, plan, catalogue() if self._call_functions else {})
        results: dict[str, Computed | list[Computed]] = {}
        for name, place in plan.names.places.items():
            if place.role == "result":
                cells = [values[place.sheet].get((place.row + i, place.column)) for i in range(place.height)]
                cells = [None if cell == "" else cell for cell in cells]
                while place.table and cells and cells[-1] is None:
                    cells.pop()
                results[name] = cells if place.table else cells[0]
        return Built(finish(draft, [values[layout.title] for layout in layouts]), results)

    def _new_sheet(self, tab: Text | str, title: Label, panels: Sequence[Sequence[float]], landscape: bool) -> Sheet:
        sheet = Sheet(self._plan, SheetPlan(self._plan.say(tab), landscape))
        for widths in panels:
            sheet.add_panel(widths)
        sheet.put(Run(1, 1, [title], style.TITLE, width=len(sheet.layout.widths)))
        sheet.layout.heights[1] = 28
        return sheet

    def _lay_out_checks(self) -> list[Check]:
        plan = self._plan
        checks = list(self._first_checks)
        for field in plan.fields:
            checks += field_checks(plan, field)
            if field.rule == YES_NO:
                self._always(f"{field.name}_on", field.label, f"{YES_NO.position(field.name)}=1")
            elif isinstance(field.rule, Choice):
                self._always(f"{field.name}_choice", field.label, field.rule.position(field.name))
            if field.name == "redraw":
                self._always("redraw_seed", plan.say(_SEED), REDRAW_SEED)
        for area in plan.areas:
            self.helper_table("", [fault_column(area)], area.place.height)
            checks += area_checks(plan, area)
        checks += self._checks
        if not checks:
            return checks
        panel = self._calculation.panels[0]
        panel.skip()
        panel.heading(_CHECKS)
        for count, check in enumerate(checks, start=1):
            found = f'IF(IFERROR({check.holds},FALSE),"",{check.message})'
            formula = f'IF({passed(count - 1)}="",{found},{passed(count - 1)})' if count > 1 else found
            last = count == len(checks)
            look = replace(style.UNIT, wrap=False)
            run = Run(panel.skip(), 1, [Formula(formula, None)], look, "problem" if last else passed(count), width=2)
            self._calculation.put(run, "result" if last else "helper")
        return checks

    def _always(self, name: str, label: str, formula: str) -> None:
        row = self._calculation.panels[0].skip()
        self._calculation.put(Run(row, 1, [label], style.LABEL))
        self._calculation.put(Run(row, 2, [Formula(formula, None)], replace(style.RESULT, bold=False), name), "helper")
