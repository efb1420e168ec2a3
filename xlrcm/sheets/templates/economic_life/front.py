"""The first sheet: the inputs, and what each way of keeping the machine up costs."""

from dataclasses import replace
from pathlib import Path

from xlrcm.decisions.economic_life.cost_curve import DEFAULT_YEARS
from xlrcm.inputs.subjects.yearly import Outlook
from xlrcm.language import Text
from xlrcm.sheets.currency import CURRENCY, currency_input
from xlrcm.sheets.example_inputs import Worked, reminder
from xlrcm.sheets.kit import (
    YES_NO,
    Book,
    Col,
    Colour,
    Format,
    Formula,
    Number,
    Panel,
    Scatter,
    Series,
    Words,
    joined,
    with_unit,
)
from xlrcm.sheets.kit.rules import NO
from xlrcm.sheets.template import Request
from xlrcm.sheets.templates.economic_life import texts

_POSITIVE, _AMOUNT = Number(above=0), Number(at_least=0)
_GROWTH = Number(at_least=-0.99, below=1)
_A_YEAR, _DAYS, _YEARS = Text("a year"), Text("days"), Text("years")
_WAYS = {
    "repairs": (Text("Paying for each repair"), 2, 4, Colour.BLUE),
    "contract": (Text("With the contract"), 1, 3, Colour.ORANGE),
    "mixed": (Text("With the contract in some years"), 5, 5, Colour.GREEN),
}
"""Each way to keep the machine up: its label, its models without and with revenue, and its colour."""

_WORKED = {
    "price": Worked(3555400, Text("price")),
    "repair_cost": Worked(18300, Text("repair cost")),
    "contract_cost": Worked(175592.48, Text("contract")),
    "daily_revenue": Worked(16 * 268, Text("revenue")),
    "discount_rate": Worked(0.077818, Text("discount rate")),
    "depreciation": Worked(0.1, Text("resale value")),
}
_CONTRACT_GROWTH, _DOWNTIME_DAYS = 0.077818, 7.5


def lay_out(book: Book, request: Request, outlook: Outlook, capacity: int) -> None:
    sheet = book.sheet(texts.NAME, texts.TITLE, [(44, 13, 9), (46, 18, 18, 6)])
    inputs, answers = sheet.panels
    sheet.across().verdict(f"{_verdict(book)}&{_reminder(book, request, outlook)}", lines=4)
    sheet.across().skip()
    _machine(inputs, request, outlook.years or DEFAULT_YEARS, capacity)
    _repairs(inputs, request, outlook)
    _contract(inputs, capacity, by_year=outlook.fees is not None)
    _revenue(inputs)
    _choices(book, answers)
    answers.skip()
    answers.chart(_chart(book, capacity), rows=18)
    answers.note(Formula(_note(book)), lines=4, name="note")


def _machine(panel: Panel, request: Request, horizon: int, capacity: int) -> None:
    subject = Path(request.data.path).stem if request.data else Text("MRI (D. Pereira)")
    panel.heading(Text("The machine"))
    panel.input("asset", Text("Name"), subject, Words(), optional=True)
    currency_input(panel, None if request.data else "R$")
    panel.input("price", Text("Price of a new one"), _WORKED["price"].value, _POSITIVE, CURRENCY, texts.MONEY)
    label = Text("Discount rate")
    panel.input("discount_rate", label, _WORKED["discount_rate"].value, Number(at_least=0, below=1), _A_YEAR, "0.00%")
    label = Text("Loss of resale value")
    panel.input("depreciation", label, _WORKED["depreciation"].value, Number(at_least=0, at_most=1), _A_YEAR, "0.00%")
    panel.input("straight_line", Text("    in a straight line"), NO, YES_NO, keep=True)
    rule = Number(at_least=2, at_most=capacity, whole=True)
    panel.input("years", Text("Longest life to consider"), horizon, rule, _YEARS, keep=True)


def _repairs(panel: Panel, request: Request, outlook: Outlook) -> None:
    shape, scale = (outlook.process.shape, outlook.process.scale) if outlook.process else (None, None)
    panel.heading(Text("Failures and repairs"))
    if "kind" in request.settings:
        panel.input("kind", Text("Fitted to the file's"), None, Words(), optional=True)
    label = Text("Shape (above 1: failures come ever faster)")
    panel.input("shape", label, shape, Number(at_least=0.05, at_most=20), format=Format.FOUR, optional=True)
    panel.input(
        "scale",
        Text("Scale (age at the first failure, roughly)"),
        scale,
        _POSITIVE,
        format=Format.QUANTITY,
        optional=True,
    )
    label = Text("A year in the scale's unit (365 days)")
    panel.input("fit_year", label, 365, _POSITIVE, keep=True)
    panel.input("repair_cost", Text("Cost of a repair"), _WORKED["repair_cost"].value, _POSITIVE, CURRENCY, texts.MONEY)
    panel.input("repair_growth", texts.RISE, 0, _GROWTH, _A_YEAR, "0.00%", optional=True)


def _contract(panel: Panel, capacity: int, by_year: bool) -> None:
    fee, growth, free = (None, None, None) if by_year else (_WORKED["contract_cost"].value, _CONTRACT_GROWTH, 1)
    year = Number(at_least=1, at_most=capacity, whole=True)
    panel.heading(Text("Service contract (optional)"))
    label = Text("First yearly fee")
    panel.input("contract_cost", label, fee, _POSITIVE, CURRENCY, texts.MONEY, optional=True)
    panel.input("contract_growth", texts.RISE, growth, _GROWTH, _A_YEAR, "0.00%", optional=True)
    label = Text("Free years at the start")
    panel.input("free_years", label, free, replace(year, at_least=0), optional=True)
    label = Text("Or only in some years: from year")
    panel.input("contract_from", label, None, year, optional=True)
    label = Text("    to year (both empty: when cheaper)")
    panel.input("contract_to", label, None, year, optional=True)


def _revenue(panel: Panel) -> None:
    panel.heading(Text("Revenue (optional)"))
    label = Text("Net revenue of a working day")
    panel.input("daily_revenue", label, _WORKED["daily_revenue"].value, _POSITIVE, CURRENCY, texts.MONEY, optional=True)
    panel.input("revenue_growth", texts.RISE, 0, _GROWTH, _A_YEAR, "0.00%", optional=True)
    label = Text("Working days in a year")
    panel.input("days_per_year", label, 365, Number(above=0, at_most=366), _DAYS, keep=True)
    label = Text("Working days lost by a failure")
    panel.input("downtime_days", label, _DOWNTIME_DAYS, _AMOUNT, _DAYS, optional=True)


def _choices(book: Book, panel: Panel) -> None:
    """Revenue, where it is given, counts in the lives: downtime makes an old machine dearer."""
    book.helper("contract_life", texts.MODELS[1], "IF(has_revenue,economic_life_3,economic_life_1)")
    book.helper("repairs_life", texts.MODELS[2], "IF(has_revenue,economic_life_4,economic_life_2)")
    label = Text("Life of the cheaper way")
    book.helper("best_life", label, "IF(N(contract_saving)>0,contract_life,repairs_life)")
    earned = "IF(has_revenue,INDEX(annual_costs_2,best_life)-INDEX(annual_costs_4,best_life),0)"
    book.helper("best_revenue", Text("Revenue"), earned)
    book.helper("least_cost", Text("Least cost"), f"MIN({','.join(map(_net, _WAYS))})")
    panel.headers(Formula(book.say(texts.IF_KEPT)), Text("Cost a year"), Text("Profit a year"))
    for way, (label, _, _, _) in _WAYS.items():
        net, applies = _net(way, "best_life"), "TRUE" if way == "repairs" else "has_contract"
        results: dict[str, str | None] = {
            f"yearly_cost_{way}": f'IF({applies},{net}+best_revenue,"")',
            f"yearly_profit_{way}": f'IF(AND({applies},has_revenue),-{net},"")',
        }
        panel.results(label, results, texts.MONEY, CURRENCY)


def _net(way: str, life: str = "") -> str:
    """A way's cost a year, less any revenue: if kept for `life`, or else at its own best life."""
    _, plain, earning, _ = _WAYS[way]
    a, b = (f"INDEX(annual_costs_{n},{life})" if life else f"MIN(annual_costs_{n})" for n in (earning, plain))
    cost = f"IF(has_revenue,{a},{b})"
    return cost if way == "repairs" else f"IF(has_contract,{cost},{_net('repairs', life)})"


def _chart(book: Book, capacity: int) -> Scatter:
    """With no contract, its curves lie under that of the repairs, which is drawn last."""
    columns = [
        Col(f"extra_{way}", label, f"{_net(way, '[plot_year_2]')}-least_cost", otherwise="0")
        for way, (label, _, _, _) in _WAYS.items()
    ]
    book.helper_table(Text("The chart"), columns, capacity)
    series = [
        Series(label, f"extra_{way}", "plot_year_2", "dashed" if way == "mixed" else "line", colour)
        for way, (label, _, _, colour) in reversed(_WAYS.items())
    ]
    title, y_title = Text("What each choice costs above the best"), Text("Extra cost a year")
    x_title = Text("Years that the machine is kept")
    return Scatter(title, x_title, y_title, series, y_format=Format.WHOLE, x_range=(0, None), y_range=(0, None))


def _note(book: Book) -> str:
    dips = ",".join(f'LEFT(local_minima_{model},2)="1;"' for model in texts.MODELS)
    return joined({"TRUE": book.say(texts.COST_NOTE), f"OR({dips})": book.say(texts.FIRST_YEAR_NOTE)})


def _verdict(book: Book) -> str:
    first, inside, last = (book.say(text) for text in texts.KEEP)
    gap = f"ABS({_net('repairs', 'best_life')}-{_net('contract', 'best_life')})"
    book.helper("gap_at_life", Text("Difference at that life"), gap)
    amount = with_unit("gap_at_life", "currency")
    contract, repairs = (book.say(text, amount=amount) for text in (texts.CONTRACT_WINS, texts.REPAIRS_WIN))
    which = f"IF(ABS(contract_saving)<=tie,{book.say(texts.SAME_COST)},IF(contract_saving>0,{contract},{repairs}))"
    further = f"(MIN({_net('repairs', 'best_life')},{_net('contract', 'best_life')})-{_net('mixed', 'best_life')})"
    book.helper("mixed_saving", texts.MODELS[5], further)
    free, some = (
        book.say(text, amount=with_unit("mixed_saving", "currency")) for text in (texts.WHILE_FREE, texts.MIXED)
    )
    sentences = {
        "TRUE": f"IF(best_life=1,{first},IF(best_life=years,{last},{inside}))",
        "has_contract": which,
        "mixed_saving>tie": f"IF(SUMIF(covered,1,fee_at_end)=0,{free},{some})",
        "AND(has_revenue,MIN(annual_costs_3,annual_costs_4,annual_costs_5)>=0)": book.say(texts.NO_PROFIT),
    }
    return joined(sentences)


def _reminder(book: Book, request: Request, outlook: Outlook) -> str:
    """Some of the worked case's inputs count only while something uses them."""
    used = {
        "contract_growth": (
            f"AND(COUNT(own_fees)=0,has_contract,N(contract_growth)={_CONTRACT_GROWTH})",
            Text("rise of the fee"),
        ),
        "downtime_days": (f"AND(has_revenue,N(downtime_days)={_DOWNTIME_DAYS})", Text("days lost")),
    }
    if outlook.process and not request.data:
        holds = f"AND(COUNT(own_failures)=0,ABS(N(scale)-{outlook.process.scale:.4f})<0.001)"
        used = {"scale": (holds, Text("failures")), **used}
    watched = [pair for name, pair in used.items() if name not in request.settings]
    return reminder(book, request, _WORKED, watched, own_data=bool(request.data) or len(watched) < len(used))
