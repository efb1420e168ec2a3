"""Argument checks shared by the mathematics packages. Each returns the clean value or raises `InputError`."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from xlrcm.errors import InputError, show
from xlrcm.language import tr

Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]


def finite(name: str, value: float) -> float:
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        raise InputError(name, tr("is not a number ({value})", value=show(value))) from None
    if not math.isfinite(number):
        raise InputError(name, tr("is not a finite number ({value})", value=show(number)))
    return number


def positive(name: str, value: float) -> float:
    number = finite(name, value)
    if number <= 0:
        raise InputError(name, tr("must be above 0 ({value})", value=show(number)))
    return number


def non_negative(name: str, value: float) -> float:
    number = finite(name, value)
    if number < 0:
        raise InputError(name, tr("is negative ({value})", value=show(number)))
    return number


def probability(name: str, value: float, *, ends: bool = True) -> float:
    """A number from 0 to 1. With `ends=False`, 0 and 1 themselves are refused, as for a confidence level."""
    number = finite(name, value)
    if not (0 <= number <= 1 if ends else 0 < number < 1):
        problem = (
            tr("must be from 0 to 1, such as 0.9 for 90%")
            if ends
            else tr("must be above 0 and below 1, such as 0.9 for 90%")
        )
        raise InputError(name, f"{problem} ({show(number)})")
    return number


def yearly_rate(name: str, value: float, lowest: float = 0.0) -> float:
    """A rate of interest or growth. One of 100% or more is taken for a percentage typed without its sign."""
    rate = finite(name, value)
    if not lowest <= rate < 1:
        raise InputError(
            name,
            tr(
                "must be from {lowest:g} to below 1, such as 0.05 for 5% a year ({value})",
                lowest=lowest,
                value=show(rate),
            ),
        )
    return rate


def whole(name: str, value: float, lowest: int, highest: int) -> int:
    number = finite(name, value)
    if not number.is_integer() or not lowest <= number <= highest:
        raise InputError(
            name,
            tr(
                "must be a whole number from {lowest:,} to {highest:,} ({value})",
                lowest=lowest,
                highest=highest,
                value=show(number),
            ),
        )
    return int(number)


def seed(value: int) -> int:
    return whole("seed", value, 0, 2**53)


def generator(start: int) -> "np.random.Generator":
    """The random numbers of a simulation, from a seed."""
    return np.random.default_rng(seed(start))


def refuse(name: str, values: Floats, bad: Bools, problem: str) -> None:
    """Raise for the first row where `bad` holds, quoting its value."""
    if np.count_nonzero(bad):
        row = int(bad.argmax())
        raise InputError(name, f"{problem} ({show(float(values[row]))})", row + 1)


def vector(name: str, values: ArrayLike, *, infinite: bool = False) -> Floats:
    """A one-dimensional array of numbers, all finite unless `infinite` allows otherwise. A scalar becomes one row."""
    array = _column(name, values)
    refuse(name, array, np.isnan(array) if infinite else ~np.isfinite(array), tr("is not a finite number"))
    return array


def durations(name: str, values: ArrayLike, *, infinite: bool = False) -> Floats:
    """A `vector` with nothing negative."""
    array = _column(name, values)
    # The extremes settle nearly every case, and a NaN would be both of them.
    if array.size and not (array.item(array.argmin()) >= 0 and array.item(array.argmax()) < math.inf):
        refuse(name, array, vector(name, array, infinite=infinite) < 0, tr("is negative"))
    return array


def _column(name: str, values: ArrayLike) -> Floats:
    try:
        array = np.array(values, dtype=np.float64, ndmin=1)
    except (TypeError, ValueError, OverflowError):
        raise InputError(name, tr("must hold numbers only")) from None
    if array.ndim != 1:
        raise InputError(name, tr("must be one row or one column"))
    return array


def same_length(name: str, length: int, other: str, other_length: int) -> None:
    if length != other_length:
        raise InputError(
            name,
            tr(
                "has {length} rows but {other} has {other_length}",
                length=length,
                other=other,
                other_length=other_length,
            ),
        )
