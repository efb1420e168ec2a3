"""The label that a template puts after its amounts of money."""

from xlrcm.language import Text
from xlrcm.sheets.kit import Formula, Panel, Words

CURRENCY = Formula("currency")
CURRENCY_AN_HOUR = Formula('currency&"/h"')


def currency_input(panel: Panel, symbol: str | None) -> None:
    panel.input("currency", Text("Currency"), symbol, Words(), optional=True)
