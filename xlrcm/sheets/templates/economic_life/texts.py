"""The sentences of the template."""

from xlrcm.language import Text

NAME = Text("Economic life")
TITLE = Text("Economic life: when do we replace the machine, and does its contract pay?")
MONEY = "[>=1000]#,##0;[<=-1000]-#,##0;0.00"
RISE = Text("    rising by")
MODELS = {
    1: Text("1 Contract"),
    2: Text("2 Pay per repair"),
    3: Text("3 Contract, less revenue"),
    4: Text("4 Pay per repair, less revenue"),
    5: Text("5 Mixed, less any revenue"),
}
RESULT_HEADERS = (
    Text("Model"),
    Text("Best life (years)"),
    Text("Its cost a year"),
    Text("That minimum is"),
    Text("All minima"),
    Text("Profit ends"),
    Text("First year of loss"),
)
MINIMUM_AT = (Text("in year 1"), Text("a true low"), Text("at the horizon"))
CONTRACT_SAVING = Text("The contract saves, a year")
CHART_NOTE = Text(
    "A negative cost is a profit. The sheet “Years” has every figure, and takes your own yearly failures or fees."
)

IF_KEPT = Text("Years that the machine is kept: {best_life}")
COST_NOTE = Text(
    "The cost a year is the price, less the resale value, plus the upkeep, spread evenly over the life at the "
    "discount rate. The sheets “Models” and “Years” have every figure."
)
FIRST_YEAR_NOTE = Text(
    "A dip at 1 year means buying a new machine every year, which pays only if a used one really sells at that value."
)

KEEP = (
    Text("Check the resale value first: as entered, it would pay to buy a new machine every year."),
    Text("Replace the machine after {best_life} years: keeping it longer costs more than a new one does."),
    Text("Keep the machine for at least {years} years: it is still cheaper to keep than to replace."),
)
CONTRACT_WINS = Text(
    "Take the service contract: over that life it saves {amount} a year against paying for each repair."
)
REPAIRS_WIN = Text("Pay for each repair: over that life it saves {amount} a year against the service contract.")
SAME_COST = Text("The contract and paying for each repair cost the same.")
WHILE_FREE = Text("If you can, have the contract only while it is free: that saves a further {amount} a year.")
MIXED = Text(
    "If you can, have the contract only in the years marked on the sheet “Years”: that saves a further {amount} a year."
)
NO_PROFIT = Text("No life makes a profit.")

NO_FAILURES = Text(
    "Fill in the shape and scale of the failures, or each year's expected failures on the sheet “Years”."
)
FAILURES_SHORT = Text(
    "On the sheet “Years”, give your own failures for each of the {years} years of the horizon, or for none."
)
FEES_SHORT = Text("On the sheet “Years”, give your own fees for each of the {years} years of the horizon, or for none.")
BACKWARDS = Text("The last year of the contract in model 5 is before its first.")
TOO_MANY_FAILURES = Text("This shape and scale give too many failures to compute with. Check the unit of the scale.")
ALWAYS_DOWN = Text(
    "In some year the failures lose more days than the year has. Check the days lost, or shorten the horizon."
)

YEARS = Text("Years")
YEARS_TITLE = Text("Year by year")
YEARS_NOTE = Text(
    "The yellow columns are optional. Once one holds a number, it replaces the shape and scale, or the fee with its "
    "rise and free years. The last five columns are the equivalent annual cost of keeping the machine that many years."
)

_CALL = (
    'ECONOMIC_LIFE({},price,discount_rate,depreciation,failures,repair_cost,fee,"{}",years,0,0,daily_revenue,'
    "downtime_days,days_per_year,repair_growth,revenue_growth,straight_line,contract_from,contract_to)"
)
ADDIN_CALLS = tuple(
    (Text("{label}: {what}", label=label, what=what), _CALL.format(model, key))
    for model, label in MODELS.items()
    for key, what in (("economic_life", Text("life")), ("annual_cost", Text("cost")))
)

HOW_IT_WORKS = (
    (
        Text("The equivalent annual cost"),
        Text(
            "A machine is bought, kept for n years, sold, and replaced by one like it. Its price, plus each year's "
            "costs, less its resale value, are discounted to the day of purchase and spread evenly over the n years. "
            "The economic life is the n with the least cost. A contract is paid at the start of each year, and "
            "everything else at its end. The resale value falls by a share of what is left or, in a straight line, by "
            "a share of the price."
        ),
    ),
    (
        Text("The five models"),
        Text(
            "Model 1 pays a contract, and model 2 pays for each repair, also in the years when the contract would be "
            "free. Models 3 and 4 take off the revenue of the days on which the machine works; where revenue is given, "
            "the sentence at the top compares these two. Model 5 has the contract in the years that you name or, if "
            "you name none, in each year in which it is the cheaper."
        ),
    ),
    (
        Text("Failures"),
        Text(
            "By age t the machine is expected to have failed (t / scale) ^ shape times, as in the Crow-AMSAA model. "
            "CROW_FIT gives both numbers, and so does xlrcm new economic-life --data FILE, from a failure record. For "
            "any other model, such as GRP_FIT with q below 1, put the expected failures of each year in the sheet "
            "“Years”; EXPECTED_FAILURES gives them."
        ),
    ),
    (
        Text("Reading the results"),
        Text(
            "A minimum at the horizon means that the cost is still falling. A minimum in year 1 means that a year's "
            "loss of value costs less than upkeep, so it is only as good as the resale value: look at the other minima "
            "too. “Profit ends” is the first life whose equivalent cost turns from profit to loss. “First year of "
            "loss” is the first year whose own contract or repairs exceed its revenue."
        ),
    ),
    (
        Text("Assumptions"),
        Text(
            "Failures and downtime are the same with and without the contract, and the trend of the past goes on. "
            "Rises come with age, as the next machine starts again at year 1's prices: leave general inflation out of "
            "them and of the discount rate. Tax, better technology and the value of passing risk to the supplier are "
            "left out. The worked case is an MRI scanner from D. Pereira (2017). She reports lives of 13, 11, 20 and "
            "17 years, which her equations and inputs do not give; her models 3 and 4 also count downtime twice."
        ),
    ),
)
