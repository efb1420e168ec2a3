"""function-tour.xlsx: a live example of every cell function beside its known answer."""

from typing import Any

from xlrcm.cells import CellFunction, catalogue
from xlrcm.cells.catalogue import FIRST_TEN
from xlrcm.language import Language, Text
from xlrcm.sheets.kit import Book, Cell, Col, Colour, Format, Formula, Panel, style

_TITLE = Text("A tour of the xlrcm functions")
_DATA = Text("The data of each example")
_PASS, _FAIL = Text("pass"), Text("FAIL")
_ALL = Text("All {total} functions give their known answer: the installation works.")
_NONE = Text(
    "No function has answered. They need the xlrcm add-in. Enable editing if Excel asks, then choose Repair formulas "
    "on the xlrcm tab (in LibreOffice, press Ctrl+Shift+F9). If nothing changes, run: xlrcm doctor"
)
_SOME = Text(
    "Only {passed} of the {total} functions give their known answer. Unless you changed the data, run: xlrcm doctor"
)
_HOW = Text(
    "The ten functions to start with come first. Select a result to see its formula; its arguments are on the next "
    "sheet, where you can try other values. Arguments in brackets are optional. Without item, most functions give a "
    "whole table of results."
)
_DATA_WIDTH, _DATA_COLUMNS = 20, 8


def function_tour(language: Language) -> bytes:
    """The workbook. It stores every call as not yet run, so it shows no pass until a host has computed one."""
    functions = [catalogue()[name] for name in dict.fromkeys([*FIRST_TEN, *catalogue()])]
    book = Book(_TITLE, language, call_functions=False)
    (front,) = book.sheet(Text("Tour"), _TITLE, [(40, 50, 18, 17, 14, 11, 10, 30)]).panels
    widest = max(len(_rows(value)[0]) for function in functions for value in function.example.arguments.values())
    (data,) = book.sheet(Text("Data"), _DATA, [[_DATA_WIDTH] * max(widest, _DATA_COLUMNS)]).panels
    calls = [Formula(_call(function, data)) for function in functions]

    passes, fails = (f'"{word.into(language)}"' for word in (_PASS, _FAIL))
    verdict = Formula(f"IF(passed=total,{book.say(_ALL)},IF(passed=0,{book.say(_NONE)},{book.say(_SOME)}))")
    front.row([Cell(verdict, style.VERDICT, front.width, "verdict")], lines=3)
    totals = front.part(0, 2)
    totals.result("passed", Text("Functions that pass"), f"COUNTIF(outcome,{passes})", Format.WHOLE)
    totals.result("total", Text("Functions in all"), "ROWS(outcome)", Format.WHOLE)
    front.note(_HOW)
    agrees = "IF(ISNUMBER([known]),ABS([answer]-[known])<=[tolerance]*ABS([known]),EXACT([answer],[known]))"
    front.table(
        [
            Col("call", Text("Function"), values=[f.signature for f in functions], wrap=1, align="left"),
            Col("purpose", Text("What it gives"), values=[f.help for f in functions], wrap=1, align="left"),
            Col("key", "item", values=[str(f.example.arguments.get("item", "")) for f in functions], align="center"),
            Col("answer", Text("Result"), values=calls, result=True, align="center", wrap=1),
            Col(
                "known",
                Text("Known answer"),
                values=[function.example.expected for function in functions],
                align="center",
                wrap=1,
            ),
            Col(
                "tolerance",
                Text("Relative tolerance"),
                values=[function.example.tolerance for function in functions],
                format="0E+00",
                align="center",
            ),
            Col(
                "outcome",
                Text("Check", context="function tour"),
                # RAND makes it volatile: on opening, LibreOffice runs the calls but trusts other stored values.
                f'IF(IFERROR(AND(RAND()<2,[answer]<>"",{agrees}),FALSE),{passes},{fails})',
                result=True,
                align="center",
                highlight=[(f"[outcome]={passes}", Colour.PALE_GREEN), (f"[outcome]={fails}", Colour.PALE_RED)],
            ),
            Col(
                "source",
                Text("Source of the answer"),
                values=[function.example.source for function in functions],
                wrap=1,
                align="left",
            ),
        ],
        len(functions),
        freeze=True,
    )
    return book.build().content


def _call(function: CellFunction, data: Panel) -> str:
    """Lay out the example's arguments side by side, and give the formula that uses them."""
    example, references, used = function.example, [], 0
    data.heading(function.signature)
    for argument in function.arguments:
        if example.arguments.get(argument.name) is None:
            references.append("")
            continue
        rows = _rows(example.arguments[argument.name])
        name = f"{function.name.lower()}__{argument.name}"
        columns = [
            Col(f"{name}_{i}", "" if i else argument.name, values=cells, align="center", wrap=1)
            for i, cells in enumerate(zip(*rows, strict=True))
        ]
        if used + len(columns) > data.width:
            data.skip(0)  # Go on below the longest of the tables so far.
            used = 0
        data.part(used, len(columns)).table(columns, len(rows))
        used += len(columns)
        references.append(f"{columns[0].name}:{columns[-1].name}")
    data.skip()
    call = f"{function.name}({','.join(references).rstrip(',')})"
    return call if example.at is None else f"INDEX({call},{example.at[0]},{example.at[1]})"


def _rows(value: object) -> list[list[Any]]:
    """An example's argument as a block of cells: a flat list is a column."""
    given = value if isinstance(value, list | tuple) else [value]
    rows = [list(row) if isinstance(row, list | tuple) else [row] for row in given]
    width = max(map(len, rows))
    return [row + [None] * (width - len(row)) for row in rows]
