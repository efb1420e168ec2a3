"""Values for each year of a machine's life: a column, one number, or the failures that a fit or a record predicts."""

from dataclasses import dataclass

import numpy as np

from xlrcm import checks
from xlrcm.checks import Floats
from xlrcm.decisions.economic_life.cash_flows import MAX_YEARS
from xlrcm.decisions.economic_life.cost_curve import DEFAULT_YEARS
from xlrcm.decisions.opportunity.calendar import DAYS_IN_A_YEAR
from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column, located
from xlrcm.inputs.columns.given import Given
from xlrcm.inputs.columns.ranges import aligned
from xlrcm.inputs.subjects.history_file import failures_from_file
from xlrcm.inputs.subjects.processes import holds_process, process_from_range
from xlrcm.inputs.table import Source, Table, read_table, roles_of
from xlrcm.inputs.vocabulary import headers_of
from xlrcm.language import tr
from xlrcm.repairable import FailureProcess, expected_failures, fit_crow

_YEARLY = roles_of(headers_of("years"))
_LONGEST_RECORD = 35  # Years.


def yearly_values(given: Given) -> Floats | None:
    """A blank between two values is refused: dropping it would move every later value to the wrong year."""
    if given.omitted:
        return None
    (column,) = aligned(given)
    if not column.cells:
        raise InputError(given.name, tr("has a header but no values"))
    for before, row in zip(column.rows, column.rows[1:], strict=False):
        if before is not None and row != before + 1:
            raise InputError(given.name, tr("is empty; each year needs a value, even if it is 0"), before + 1)
    if len(column) > MAX_YEARS:
        raise InputError(given.name, tr("has more than {most} years", most=MAX_YEARS))
    with located(values=column):
        values = checks.durations("values", column.numbers())
    if values.size == 1 and values[0] == 0:
        raise InputError(given.name, tr("must be above 0, or left out (0)"))
    return values


def yearly_failures(
    failures: Given, fit_year: Given, years: int | None, fees: Floats | None, *, needed: bool = True
) -> tuple[Floats | None, str]:
    """The expected failures of each year from new, and a note on where they came from.

    With no `years`, a fit's forecast is as long as the column of `fees`, if there is one. Where the
    failures are `needed`, a fit that is too long to be in days is refused.
    """
    if not holds_process(failures):
        return yearly_values(failures), ""
    process = process_from_range(failures)
    year = checks.positive(fit_year.name, fit_year.number_or(DAYS_IN_A_YEAR))
    if needed and fit_year.omitted and process.age is not None and process.age > _LONGEST_RECORD * year:
        problem = tr(
            "is needed, since in days the fit's record would be {years:,.0f} years long; give 8760 if it is in hours "
            "of the calendar, or the hours run in a year, or 365 for days",
            years=process.age / year,
        )
        raise InputError(fit_year.name, problem)
    if years is None:
        years = fees.size if fees is not None and fees.size > 1 else DEFAULT_YEARS
    years = checks.whole("years", years, 2, MAX_YEARS)
    try:
        forecast = expected_failures(process, year, years)
    except InputError:
        problem = tr(
            "the fit gives too many to compute with, if a year is {year} of its units; check {name}",
            year=show(year),
            name=fit_year.name,
        )
        raise InputError(failures.name, problem) from None
    notes = []
    if fit_year.omitted:
        notes.append(
            tr("The fit is taken to be in days: {expected:.3g} failures in year 1.", expected=forecast.expected[0])
        )
    if process.age is not None and year * years > 2 * process.age:
        notes.append(tr("The failure record covers only {age:.2g} years.", age=process.age / year))
    return forecast.expected, " ".join(notes)


@dataclass(frozen=True, eq=False)
class Outlook:
    """A power law fitted to a record, or the failures of each year with, perhaps, its contract fee.

    `unit_unknown` says that the record does not show its times to be days.
    """

    process: FailureProcess | None = None
    failures: Floats | None = None
    fees: Floats | None = None
    unit_unknown: bool = False

    @property
    def years(self) -> int:
        return 0 if self.failures is None else self.failures.size


def outlook_from_file(source: Source, asset: str | None = None, kind: str | None = None) -> Outlook:
    """Columns of years and failures make a yearly table. Any other file is a record, read with `asset` and `kind`."""
    if set(source.mapping) <= {role.name for role in _YEARLY}:
        table = read_table(source, _YEARLY)
        if source.mapping or ("year" in table and "failures" in table):
            table.tell_unused()
            return _by_year(table)
    record = failures_from_file(source, asset, kind)
    with located(times=record.column):
        return Outlook(fit_crow(record.history()).process, unit_unknown=not record.in_days)


def _by_year(table: Table) -> Outlook:
    years = table["year"].numbers()
    order = np.argsort(years, kind="stable")
    if (wrong := years[order] != np.arange(1, years.size + 1)).any():
        raise table["year"].error(
            int(order[wrong.argmax()]), tr("must count the machine's years from 1, each of them once")
        )
    if years.size < 2:
        raise InputError(table.name, tr("needs at least two years"))

    def amounts(column: Column) -> Floats:
        with located(values=column):
            return checks.durations("values", column.numbers())[order]

    fees = amounts(table["contract_cost"]) if "contract_cost" in table else None
    return Outlook(failures=amounts(table["failures"]), fees=fees)
