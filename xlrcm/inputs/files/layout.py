"""Finds the table among the sheets and rows of a file, and gives its columns their roles."""

import re
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlrcm import limits
from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.columns.packed import Indexes
from xlrcm.inputs.columns.roles import Role, match_roles
from xlrcm.inputs.columns.table import Source, Table, column_letters, listed
from xlrcm.inputs.files.conventions import spellings
from xlrcm.inputs.files.formats import read_grids
from xlrcm.inputs.files.grid import HEADER_ROWS, Grid
from xlrcm.inputs.files.rows import UNITS_ROW, filled_rows, find_header, other_rows
from xlrcm.inputs.values.cell import as_text, is_dash, is_label
from xlrcm.language import tr

_PACKED_FROM = 100_000  # So many row numbers take too much memory as a list.


@dataclass(frozen=True)
class _Layout:
    grid: Grid
    header: int | None
    rows: Indexes

    def headers(self) -> list[str]:
        if self.header is None:
            return [""] * len(self.grid.columns)
        own = self.grid.row(self.header)
        above = self.grid.row(self.header - 1) if self.header else own
        if sum(map(is_label, above)) > 1:  # In a header of two rows, some names stand in the upper one only.
            own = [upper if cell is None else cell for cell, upper in zip(own, above, strict=True)]
        return [" ".join(as_text(cell).split()) for cell in own]


def best_table(source: Source, roles: Sequence[Role]) -> Table:
    names = [role.name for role in roles]
    for name in source.mapping:
        if name not in names:
            raise InputError(
                "--map",
                tr(
                    "has no role {name}; the roles are {names}",
                    name=show(name),
                    names=", ".join(names) or tr("none here"),
                ),
            )
    # To find the header row and the sheet, a mapped role answers to the user's name for it.
    sought = [
        replace(role, headers=(column, *re.split("[+,]", column)))
        if (column := source.mapping.get(role.name))
        else role
        for role in roles
    ]
    grids = read_grids(source)
    layout = _chosen(source, [layout for grid in grids if (layout := _layout(grid, sought))], sought)
    table = _table(source, grids, layout)
    table = replace(table, roles=_cast(source, table, roles))
    for role in roles:
        if role.required and role.name not in table:
            raise table.missing(role.name)
    if table.roles:
        _refuse_overflow(source, layout, table.rows)
    return table


def every_table(source: Source, roles: Sequence[Role], knows: Callable[[str], bool]) -> list[Table]:
    grids = read_grids(source)
    tables, faults = [], [source.error(tr("is empty"))]
    for layout in filter(None, (_layout(grid, roles, knows) for grid in grids)):
        try:
            tables.append(_table(source, grids, layout))
        except InputError as error:
            faults.append(error)
            continue
        _refuse_overflow(source, layout, tables[-1].rows)
    if not tables:
        raise faults[-1]
    return tables


def _layout(grid: Grid, roles: Sequence[Role], knows: Callable[[str], bool] | None = None) -> _Layout | None:
    filled = filled_rows(grid)
    if not len(filled):
        return None
    header, start = find_header(grid, filled[:HEADER_ROWS].tolist(), roles, knows)
    return _Layout(grid, header, filled[np.searchsorted(filled, start) :])


def _chosen(source: Source, layouts: Sequence[_Layout], roles: Sequence[Role]) -> _Layout:
    """The one sheet that holds the table. With a sheet for each year or asset, any one would be only part of it."""
    if not layouts:
        raise source.error(tr("is empty"))
    fits = []
    for layout in layouts:
        found = match_roles(layout.headers(), roles)
        has_values = any(
            not is_label(cell) for i in layout.rows[:20] for cell in layout.grid.row(i) if cell is not None
        )
        complete = all(role.name in found for role in roles if role.required)
        fits.append(((len(layout.rows) > 0, complete, bool(found) or has_values), len(found)))
    best, most = max(fits)
    rivals = [
        layout for layout, (fit, n) in zip(layouts, fits, strict=True) if fit == best and (2 * n > most or n == most)
    ]
    if len(rivals) > 1:
        sheets = listed([layout.grid.sheet for layout in rivals])
        raise source.error(
            tr("has several sheets that could hold the table ({sheets}); choose one with --sheet", sheets=sheets)
        )
    return rivals[0]


def _table(source: Source, grids: Sequence[Grid], layout: _Layout) -> Table:
    """The table of one of a file's `grids`, with no roles yet."""
    grid, headers = layout.grid, layout.headers()
    name = tr("{name}, sheet {sheet}", name=source.name, sheet=show(grid.sheet)) if len(grids) > 1 else source.name
    others = other_rows(grid, layout.rows, layout.header)
    kept = np.delete(layout.rows, np.searchsorted(layout.rows, list(others))) if others else layout.rows
    if not len(kept):
        raise InputError(name, tr("has no rows of data"))
    if len(kept) > limits.MAX_ROWS:
        raise InputError(name, tr("has more than {most:,} rows; split it by asset or by period", most=limits.MAX_ROWS))
    if others.get(layout.rows[0]) is UNITS_ROW:
        units = ["" if is_dash(cell) else as_text(cell).strip("()[]") for cell in grid.row(layout.rows[0])]
        headers = [f"{header} ({unit})" if unit else header for header, unit in zip(headers, units, strict=True)]
    rows = _row_numbers(kept)
    bodies = {place: column.take(kept) for place, column in enumerate(grid.columns)}
    bodies = {place: cells for place, cells in bodies.items() if headers[place] or not cells.blank().all()}
    columns = {}
    for (place, cells), spelling in zip(
        bodies.items(), spellings(source, [*bodies.values()], grid.separator), strict=True
    ):
        label = show(headers[place]) if headers[place] else column_letters(place)
        columns[place] = Column(
            tr("{name}, column {label}", name=name, label=label), cells, rows, headers[place], spelling
        )
    left_out = {index + 1: kind for index, kind in others.items()}
    return Table(name, [*columns.values()], {}, rows, left_out, grid.sheet, grid.encoding, [*columns], source)


def _row_numbers(indexes: Indexes) -> Sequence[int]:
    numbers = np.add(indexes, 1, dtype=np.int64)
    if numbers.size < _PACKED_FROM:
        return list(numbers.tolist())
    packed = array("q")
    packed.frombytes(numbers.data.cast("B"))
    return packed


def _cast(source: Source, table: Table, roles: Sequence[Role]) -> dict[str, Column]:
    columns = dict(zip(table.places, table.columns, strict=True))
    cast = {role: table.named(role, text) for role, text in source.mapping.items() if text}
    free = {place: column for place, column in columns.items() if not any(column is taken for taken in cast.values())}
    headers = [free[place].header if place in free else "" for place in range(max(columns) + 1)]
    open_roles = [role for role in roles if role.name not in source.mapping]
    matches = match_roles(headers, open_roles)
    for role in (role for role in open_roles if role.name in matches):
        place, *others = matches[role.name]
        if others and role.again and role.again not in matches and role.again not in source.mapping:
            cast[role.again] = free[others.pop(0)]
        rival = next((other for other in others if free[other].cells != free[place].cells), None)
        if rival and not role.first_will_do:
            both = " and ".join(f"{column_letters(p)} ({show(headers[p])})" for p in (place, rival))
            problem = tr(
                "has two columns for {name}, {both}; choose one with --map {name}=LETTER", name=role.name, both=both
            )
            raise InputError(table.name, problem)
        cast[role.name] = free[place]
    if len(columns) == 1 and not cast and open_roles and open_roles[0] is roles[0]:
        cast[roles[0].name] = table.columns[0]
    return {role.name: cast[role.name] for role in roles if role.name in cast}


def _refuse_overflow(source: Source, layout: _Layout, rows: Sequence[int]) -> None:
    """A value that holds the separator, unquoted, pushes the rest of its row into the wrong columns."""
    grid = layout.grid
    if layout.header is None or not grid.widths:
        return
    width = grid.widths[layout.header]
    for column in grid.columns[width:]:
        for row in rows:
            if column[row - 1] is not None:
                raise source.error(
                    tr(
                        "has {widths} values but the header has {width}; put quotes round any value that holds a "
                        "{separator}, or name the true separator with --separator",
                        widths=grid.widths[row - 1],
                        width=width,
                        separator=show(grid.separator),
                    ),
                    row,
                )
