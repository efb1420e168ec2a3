"""The sheet of readings, and each reading's point and place in time."""

import math

from xlrcm.inputs.subjects.conditions import MODEL_WORDS, SIDE_WORDS, Route
from xlrcm.inputs.values.dates import from_serial
from xlrcm.language import Text
from xlrcm.sheets.kit import Book, Choice, Col, Date, Format, Number, Words
from xlrcm.sheets.kit.live_rows import problem_line
from xlrcm.sheets.kit.lookups import key_of, sheet_row, text_of
from xlrcm.sheets.templates.condition_monitoring import texts

SLOTS = 10_000
"""A reading's slot is this times the number of its point, plus its place in time among that point's readings."""

_SIDES = Choice(list(SIDE_WORDS.values()))


def models(dated: bool) -> list[str]:
    """A power needs ages counted from new, which dates do not give."""
    return list(MODEL_WORDS)[: 2 if dated else 3]


def lay_out(book: Book, route: Route, rows: int, points: int) -> None:
    (panel,) = book.sheet(texts.READINGS, texts.READINGS, [(34, 13, 11, 11, 13, 14)], landscape=False).panels
    problem_line(panel)
    panel.note(texts.GUIDE)
    shapes = Choice([MODEL_WORDS[model] for model in models(route.dated)])

    def numbers(values: list[float]) -> list[float | None]:
        return [None if math.isnan(value) else value for value in values]

    times = numbers(route.times.tolist())
    when = (
        Col("times", texts.DATE, None, Format.DATE, values=[t and from_serial(t) for t in times], rule=Date())
        if route.dated
        else Col("times", texts.AGE, values=times, rule=Number(at_least=0))
    )
    sides = [SIDE_WORDS[word] if word else None for word in route.directions]
    columns = [
        Col("points", texts.POINT, values=route.points, rule=Words(), align="left"),
        when,
        Col("readings", texts.READING, values=numbers(route.values.tolist()), rule=Number()),
        Col("limits", texts.LIMIT, values=numbers(route.limits.tolist()), rule=Number()),
        Col("sides", Text("Limit is a"), values=sides, rule=_SIDES, align="center"),
        Col(
            "models",
            texts.MODEL,
            values=[MODEL_WORDS[m] if m else None for m in route.models],
            rule=shapes,
            align="center",
        ),
    ]
    panel.data_area(columns, rows, printed=max(len(route.points), 35), freeze=True)

    earlier = "SUMPRODUCT((of=[of])*(at<[at]))+SUMPRODUCT(([:of]=[of])*([:at]=[at]))"
    settings = {
        "limit": 'IF(ISNUMBER([limits]),[limits],"")',
        "side": _SIDES.position("[sides]"),
        "model": shapes.position("[models]"),
    }
    clashes = [f"IF([{n}_of]>0,1*([own_{n}]<>INDEX(own_{n},MATCH([owner],{n}_of,0))),0)" for n in settings]
    working = [
        Col("named", texts.POINT, text_of("[points]")),
        Col("key", Text("Key"), key_of("[named]")),
        Col("first_row", Text("First row"), 'IF([named]="",0,MATCH([key],key,0))'),
        Col("points_so_far", "Σ", "[points_so_far-1]+([first_row]=[#])", first="1*([first_row]=1)"),
        Col("owner", "#", "IF([first_row]>0,INDEX(points_so_far,[first_row]),0)"),
        Col("of", "#", "[owner]*ISNUMBER([readings])"),
        Col("at", "t", "IF([of]>0,N([times]),0)"),
        Col("seen", "y", "IF([of]>0,[readings],0)"),
        Col("log_at", "ln t", "IF([at]>0,LN([at]),0)"),
        Col("log_seen", "ln y", "IF([seen]>0,LN([seen]),0)"),
        Col("slot", Text("Place"), f"IF([of]>0,[of]*{SLOTS}+{earlier},0)"),
        Col("step", "Δy", f"IF(MOD([slot],{SLOTS})>1,[seen]-INDEX(seen,MATCH([slot]-1,slot,0)),0)"),
        *(Col(f"own_{name}", "=", formula) for name, formula in settings.items()),
        Col("limit_of", "#", "[owner]*ISNUMBER([limits])"),
        *(Col(f"{name}_of", "#", f"[owner]*([own_{name}]>0)") for name in ("side", "model")),
        Col(
            "lacking",
            "?",
            'IF([named]="",1*(COUNT([times],[readings],[limits])>0),ISNUMBER([readings])*(1-ISNUMBER([times])))',
        ),
        Col("clashing", "≠", f"1*({'+'.join(clashes)}>0)"),
    ]
    book.helper_table(Text("Readings, row by row"), working, rows)
    book.check("SUM(lacking)=0", book.say(texts.LACKING, row=sheet_row("points", 1, "lacking")))
    book.check("MAX(of)>0", book.say(texts.NO_READINGS))
    book.check(f"MAX(owner)<={points}", book.say(texts.TOO_MANY, most=str(points)))
    book.check("SUM(clashing)=0", book.say(texts.CLASH, row=sheet_row("points", 1, "clashing")))
