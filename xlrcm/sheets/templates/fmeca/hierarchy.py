"""The coded hierarchy, and the sheet that rolls the risk up through it.

An item is known by its node: the number of the first row that names it under the same parent. A level that a row
lacks is a node too, with no name and the code 0, so that every row has one node at each level.
"""

from xlrcm.inputs.subjects.hierarchy import NO_LEVEL
from xlrcm.language import Text
from xlrcm.sheets.kit import Book, Col, Colour
from xlrcm.sheets.kit.lookups import key_of, largest_where, row_at_place, sheet_row, shortened, text_of
from xlrcm.sheets.templates.fmeca import texts

_NAME_LETTERS = 40
_NO_SUBSYSTEM = Text("Sheet “FMECA”, row {row}: name the subsystem in “Level 1”.")
_GUIDE = Text("Each item has the highest RPN of its own failure modes and of everything under it.")


def lay_out(book: Book, depth: int, capacity: int, printed: int) -> None:
    levels = range(1, depth + 1)
    for level in levels:
        book.helper_table(texts.level(level), _level(level), capacity)
    book.helper_table(Text("Items"), _items(depth), capacity)
    book.check("SUM(orphan)=0", book.say(_NO_SUBSYSTEM, row=sheet_row("level_1", 1, "orphan")))

    title = Text("Roll-up of risk through the hierarchy")
    (panel,) = book.sheet(Text("Roll-up"), title, [(_NAME_LETTERS + 4, 6) * depth]).panels
    panel.note(_GUIDE)
    panel.table([column for level in levels for column in _rolled_up(level)], capacity, printed, freeze=True)


def _level(level: int) -> list[Col]:
    typed, name, node = text_of(f"[level_{level}]"), f"name_{level}", f"node_{level}"
    parent = f"node_{level - 1}"
    own = f'IF({typed}="{NO_LEVEL}","",{typed})'
    same_parent = f"[{parent}]=[{parent}-1]" if level > 1 else "TRUE"
    siblings = f"([:{parent}]=[{parent}])*" * (level > 1)
    return [
        Col(name, Text("Name"), f'IF(AND({typed}="",{level}<[last_typed],{same_parent}),[{name}-1],{own})', first=own),
        Col(f"key_{level}", Text("Key"), f"[{parent}]&" * (level > 1) + key_of(f"[{name}]")),
        Col(node, Text("First row"), f"MATCH([key_{level}],[:key_{level}],0)"),
        Col(
            f"number_{level}",
            Text("Number"),
            f'IF(AND([{node}]=[#],[{name}]<>""),SUMPRODUCT({siblings}([:{node}]=[:row_number])*([:{name}]<>"")),0)',
        ),
        Col(
            f"code_{level}", texts.CODE, f'[code_{level - 1}]&"."&' * (level > 1) + f'INDEX(number_{level},[{node}])&""'
        ),
    ]


def _items(depth: int) -> list[Col]:
    last_typed, name, code = str(depth + 1), '""', '""'
    before = ['COUNTIFS(opens_item,1,node_1,"<"&[node_1])']
    for n in range(1, depth + 1):
        last_typed = f'IF({text_of(f"[level_{n}]")}<>"",{n},{last_typed})'
        name, code = f'IF([name_{n}]<>"",[name_{n}],{name})', f'IF([name_{n}]<>"",[code_{n}],{code})'
        before += [f'COUNTIFS(opens_item,1,node_{n - 1},[node_{n - 1}],node_{n},"<"&[node_{n}])'] * (n > 1)
    return [
        Col("last_typed", Text("Last level typed"), last_typed),
        Col("orphan", Text("No subsystem"), '[used]*([name_1]="")'),
        Col("item_name", "Item", name),
        Col("item_code", texts.CODE, code),
        Col("opens_item", Text("First row of the item"), f"[used]*([node_{depth}]=[#])"),
        Col("tree_place", Text("Place in the tree"), f'IF([opens_item]=1,1+{"+".join(before)},"")'),
        Col("tree_row", Text("Row at this place"), row_at_place("tree_place")),
    ]


def _rolled_up(level: int) -> list[Col]:
    """An item and its risk, on the first of its rows."""
    node, name = f"INDEX(node_{level},[tree_row])", f"INDEX(name_{level},[tree_row])"
    label = f'IF({name}="","",INDEX(code_{level},[tree_row])&"  "&{shortened(name, _NAME_LETTERS)})'
    item = f"tree_item_{level}"
    shade = [(f'[{item}]<>""', Colour.PALE_BLUE if level == 1 else Colour.PALE_GREY)]
    return [
        Col(
            item,
            texts.level(level),
            f'IF([tree_row]=0,"",IF({node}=INDEX(node_{level},[tree_row-1]),"",{label}))',
            first=f'IF([tree_row]=0,"",{label})',
            align="left",
            highlight=shade,
            result=True,
        ),
        Col(
            f"tree_rpn_{level}",
            texts.RPN,
            f'IF([{item}]="","",{largest_where(f"node_{level}={node}", "score")})',
            "0;;–",
            align="center",
            highlight=shade,
            result=True,
        ),
    ]
