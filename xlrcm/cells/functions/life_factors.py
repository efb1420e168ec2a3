"""Lives compared between groups, and against load, temperature or other factors."""

from collections.abc import Mapping
from dataclasses import replace

from xlrcm import life
from xlrcm.cells import topics
from xlrcm.cells.arguments import CONFIDENCE, ITEM, LIVES, STATUS
from xlrcm.cells.declaration import Argument, Example, cell_function
from xlrcm.cells.phrases import figure
from xlrcm.cells.results import fields, picked
from xlrcm.errors import InputError, all_of, show
from xlrcm.inputs.columns.column import located
from xlrcm.inputs.columns.given import Given
from xlrcm.inputs.subjects.factors import Factor, grouped_lives, lives_with_factors, values_at
from xlrcm.language import Text, tr
from xlrcm.life.regression import TRANSFORMS, Term

TOPIC = topics.LIFE_DATA

_TIMES = [410, 520, 640, 700, 820, 1040, 1280, 1400]
_SYNONYMS = dict.fromkeys(("log", "ln", "power law", "inverse power", "potência", "potencia"), "power")
_SYNONYMS |= dict.fromkeys(("exponential", "none", "lineal", "exponencial"), "linear")
_TEST_KEYS = {
    "adjusted_p_value": "The same, corrected for few failures as the bounds are. The verdict goes by this one.",
}
_COMPARE_KEYS = {
    "verdict": "The answer in words.",
    "life_ratio": "The life of the second group met over that of the first, at a common shape.",
    "life_ratio_lower": "Its lower bound.",
    "life_ratio_upper": "Its upper bound.",
    "p_value": "The likelihood-ratio test's chance of so large a difference between like groups.",
    **_TEST_KEYS,
    "logrank_p_value": "That of the log-rank test, which assumes no distribution.",
    "equal_shape_p_value": "That of a test of the common shape. If it is small, no one ratio holds at all ages.",
    "hazard_ratio": "The failure rate of the second group over that of the first, at the same age.",
    "shape": "The common Weibull shape.",
    "loglik": "The log-likelihood of the data under the fitted distribution.",
    "group": "The groups, in the order met.",
    "scale": "Each group's scale at the common shape.",
    "failures": "Each group's failures.",
    "note": "What weakens the result.",
}
_REGRESSION_KEYS = {
    "verdict": "The answer in words.",
    "factor": "The factors. A column of words gives one for each word after its first.",
    "life_ratio": "What life is multiplied by for one unit more, twice as much (power) or 10 °C more (arrhenius).",
    "life_ratio_lower": "Its lower bound.",
    "life_ratio_upper": "Its upper bound.",
    "coefficient": "b in ln(scale) = intercept + b x, where x is the factor, its logarithm, or 1 / kelvin.",
    "coefficient_lower": "Its lower bound.",
    "coefficient_upper": "Its upper bound.",
    "p_value": "The likelihood-ratio test's chance of so large an effect from a factor that has none.",
    **_TEST_KEYS,
    "intercept": "The constant of that formula.",
    "shape": "The common Weibull shape.",
    "loglik": "The log-likelihood of the data under the fitted distribution.",
    "scale": "The scale with the factors as in `at`.",
    "scale_lower": "Lower bound on the scale.",
    "scale_upper": "Upper bound on the scale.",
    "mttf": "The mean life with the factors as in `at`.",
    "b10": "The age by which 10% of units have failed.",
    "failures": "The number of failures.",
    "note": "What weakens the result.",
}


@cell_function(
    Text("Whether groups of parts, such as two suppliers', differ in life, and by how much."),
    [
        LIVES,
        Argument("groups", Text("For each time, its group: a supplier, a design or a site.")),
        STATUS,
        ITEM,
        CONFIDENCE,
    ],
    Example(
        {"times": _TIMES, "groups": list("AAAABBBB"), "item": "life_ratio"},
        expected=2,
        source="Closed form: each life of B is twice one of A",
    ),
    _COMPARE_KEYS,
)
def compare_lives(times: Given, groups: Given, status: Given, confidence: Given) -> dict[str, object]:
    lives, names = grouped_lives(times, groups, status)
    found = life.compare_lives(lives.sample.times, names, lives.sample.failed, confidence=confidence.number_or(0.95))
    return fields(
        found,
        _COMPARE_KEYS,
        verdict=_comparison(found),
        group={str(place): group.name for place, group in enumerate(found.groups, start=1)},
        scale={group.name: group.scale for group in found.groups},
        failures={group.name: group.failures for group in found.groups},
        note=" ".join(filter(None, [lives.note, found.note])),
    )


def _comparison(found: life.LifeComparison) -> str:
    first, second = (show(group.name) for group in found.groups[:2])
    ratio, lower, upper = found.life_ratio, found.life_ratio_lower, found.life_ratio_upper
    if len(found.groups) > 2 and found.differ:
        words = _ranking(found)
    elif ratio is not None and lower is not None and upper is not None and len(found.groups) == 2:
        parts = {
            "first": first,
            "second": second,
            "lower": figure(lower),
            "upper": figure(upper),
            "ratio": figure(ratio),
        }
        if not found.differ:
            sentence = Text(
                "No difference is proven: {second} may last from {lower} to {upper} times as long as {first}."
            )
        elif ratio > 1:
            sentence = Text("{second} lasts longer than {first}: {ratio} times as long ({lower} to {upper}).")
        else:
            sentence = Text("{second} fails sooner than {first}: it lasts {ratio} times as long ({lower} to {upper}).")
        words = str(sentence.format(**parts))
    elif found.differ and (least := lower or (upper and 1 / upper)) and least > 1:
        longer, shorter = (second, first) if lower else (first, second)
        words = tr(
            "{longer} lasts at least {ratio} times as long as {shorter}.",
            longer=longer,
            shorter=shorter,
            ratio=figure(least),
        )
    else:
        words = tr("No difference is proven.")
    if found.shapes_differ:
        return f"{words} {tr('But their shapes differ, so this does not hold at all ages: fit each group by itself.')}"
    return words


def _ranking(found: life.LifeComparison) -> str:
    """A group with no failure has no scale, and may be the best or only the youngest."""
    scales = [(group.scale, show(group.name)) for group in found.groups if group.scale is not None]
    unfailed = [show(group.name) for group in found.groups if group.scale is None]
    worst, *others = (name for _, name in sorted(scales))
    if not unfailed:
        return tr("The groups differ: {best} lasts longest, and {worst} least.", best=others[-1], worst=worst)
    words = tr("The groups differ. Those with no failure cannot be ranked: {names}.", names=all_of(unfailed))
    if others:
        words += " " + tr("Of the others, {best} lasts longest, and {worst} least.", best=others[-1], worst=worst)
    return words


@cell_function(
    Text("How life changes with load, temperature or any other columns, and the life under new conditions."),
    [
        LIVES,
        Argument("factors", Text("A column for each factor, of numbers or of words, best with headers.")),
        STATUS,
        ITEM,
        Argument(
            "transform",
            Text("For all factors or for each: linear (the default), power (for loads) or arrhenius (for °C)."),
            optional=True,
        ),
        Argument("at", Text("A value of each factor, at which to give the scale, MTTF and B10."), optional=True),
        CONFIDENCE,
    ],
    Example(
        {"times": _TIMES, "factors": [20, 20, 20, 20, 10, 10, 10, 10], "transform": "power", "item": "coefficient"},
        expected=-1,
        source="Closed form: at half the load, each life is twice as long",
    ),
    _REGRESSION_KEYS,
)
def life_regression(
    times: Given, factors: Given, status: Given, transform: Given, at: Given, confidence: Given, item: str | None
) -> object:
    lives, columns = lives_with_factors(times, factors, status)
    sample, level = lives.sample, confidence.number_or(0.95)

    def fitted(transforms: Mapping[str, str]) -> life.LifeRegression:
        with located(factors=replace(lives.times, name=factors.name)):
            return life.fit_life_regression(
                sample.times, columns, sample.failed, transforms=transforms, confidence=level
            )

    fit = fitted(_transforms(transform, columns))
    by_term: dict[str, dict[str, object]] = {key: {} for key in list(_REGRESSION_KEYS)[1:10]}
    for place, term in enumerate(fit.terms, start=1):
        by_term["factor"][str(place)] = term.name
        for key, bounds in (("life_ratio", term.life_ratio), ("coefficient", term.coefficient)):
            for end, value in (("", bounds.estimate), ("_lower", bounds.lower), ("_upper", bounds.upper)):
                by_term[key + end][term.name] = value
        by_term["p_value"][term.name], by_term["adjusted_p_value"][term.name] = term.p_value, term.adjusted_p_value
    table: dict[str, object] = dict.fromkeys(_REGRESSION_KEYS)
    table |= {key: values if len(fit.terms) > 1 else next(iter(values.values())) for key, values in by_term.items()}
    table |= fields(fit, ("intercept", "shape", "loglik", "failures"))
    warning = ""
    if not at.omitted:
        values = values_at(at, columns)
        there, scale = fit.life_at(values), fit.scale_at(values)
        table |= {"scale": there.scale, "scale_lower": scale.lower, "scale_upper": scale.upper}
        table |= {"mttf": there.mean, "b10": float(there.quantile(0.1))}
        if beyond := fit.outside(values):
            warning = tr(
                "The life asked for is beyond the data in {names}, and rests on the transform.", names=", ".join(beyond)
            )
            positive = [n for n in beyond if min(map(float, [*columns[n], values[list(columns).index(n)]])) > 0]
            if transform.omitted and positive:
                other = figure(fitted(dict.fromkeys(positive, "power")).life_at(values).mean)
                warning += " " + tr("With power, the MTTF is {mttf}.", mttf=other)
    elif item in ("scale", "scale_lower", "scale_upper", "mttf", "b10"):
        raise InputError(at.name, tr("needs one value for each factor: {names}", names=", ".join(columns)))
    effects = [_effect(term) for term in sorted(fit.terms, key=lambda term: term.p_value) if term.matters]
    table["verdict"] = " ".join(filter(None, [warning, *(effects or [tr("No factor is proven to change life.")])]))
    table["note"] = " ".join(filter(None, [warning, lives.note, fit.note]))
    return table if item is None else picked(table, item)


def _transforms(transform: Given, columns: Mapping[str, Factor]) -> dict[str, str]:
    if transform.omitted:
        return {}
    cells = transform.all_cells().cells
    words = [Given(transform.name, cell).choice_or("linear", TRANSFORMS, _SYNONYMS) for cell in cells]
    if len(words) not in (1, len(columns)):
        raise InputError(transform.name, tr("needs one value for each factor: {names}", names=", ".join(columns)))
    return dict(zip(columns, words * (len(columns) // len(words)), strict=True))


def _effect(term: Term) -> str:
    ratio = term.life_ratio.estimate
    name, times = show(term.factor), figure(ratio, 3 if abs(ratio - 1) > 0.05 else 6)
    if term.level is not None:
        return tr(
            "With {name} at {level}, life is {ratio} times that at {base}.",
            name=name,
            level=show(term.level),
            base=show(term.base),
            ratio=times,
        )
    if term.transform == "power":
        return tr("Doubling {name} multiplies life by {ratio}.", name=name, ratio=times)
    if term.transform == "arrhenius":
        return tr("10 °C more of {name} multiplies life by {ratio}.", name=name, ratio=times)
    return tr("Each unit more of {name} multiplies life by {ratio}.", name=name, ratio=times)
