"""Formulas that group and sort users' rows, with no function newer than Excel 2016."""


def text_of(cell: str) -> str:
    return f'TRIM({cell}&"")'


def key_of(text: str) -> str:
    """Text that MATCH compares literally, whatever its letter case: it takes no wildcards and at most 255 letters."""
    for number, wildcard in enumerate("~*?"):
        text = f'SUBSTITUTE({text},"{wildcard}","¦{number}")'
    return f'"k"&LEFT(LOWER({text}),240)'


def place_from_largest(column: str) -> str:
    """This row's place when `column`, of whole numbers and empty texts, is sorted downwards. Ties keep their order."""
    return f'IF([{column}]="","",COUNTIF({column},">"&[{column}])+COUNTIF([:{column}],[{column}]))'


def row_at_place(places: str) -> str:
    """For a sorted table: the source row whose place is this row's number, or 0 past the end."""
    return f"IF([#]<=COUNT({places}),MATCH([#],{places},0),0)"


def from_row(row: str, column: str) -> str:
    """The cell of `column` in the source row that the column `row` gives; empty where that is 0."""
    return f'IF([{row}]>0,INDEX({column},[{row}]),"")'


def sheet_row(area: str, value: int | str, column: str) -> str:
    """The number on the sheet of the first row of the input column `area` whose helper `column` holds `value`."""
    return f"ROW([{area}@1])-1+MATCH({value},{column},0)"


def largest_where(condition: str, values: str) -> str:
    """MAXIFS, for values that are numbers and not negative."""
    return f"SUMPRODUCT(MAX(({condition})*{values}))"


def shortened(text: str, letters: int) -> str:
    return f'IF(LEN({text})>{letters},LEFT({text},{letters - 1})&"…",{text})'
