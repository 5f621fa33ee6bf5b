"""Checks that turn input into float arrays, or name the value that is wrong."""

import warnings
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import ImpossibleInput, MissingInput, RangeWarning

Array = NDArray[np.float64]
T = TypeVar("T")


def require(holds: ArrayLike, name: str, value: ArrayLike, rule: str) -> None:
    """Raise `ImpossibleInput` for the first element of `value` of which `holds` is false."""
    holds = np.asarray(holds)
    if not holds.all():
        culprit = np.broadcast_to(np.asarray(value), holds.shape)[~holds][0]
        raise ImpossibleInput(f"{name} is {culprit:g}, but must be {rule}.")


def finite(name: str, value: ArrayLike) -> Array:
    """`value` as an array without NaN or infinity."""
    values = np.asarray(value, dtype=np.float64)
    require(np.isfinite(values), name, values, "a finite number")
    return values


def positive(name: str, value: ArrayLike) -> Array:
    """`value` as an array of finite numbers above zero."""
    values = finite(name, value)
    require(values > 0, name, values, "above zero")
    return values


def at_least(name: str, value: ArrayLike, lowest: float = 0.0) -> Array:
    """`value` as an array of finite numbers from `lowest` up."""
    values = finite(name, value)
    require(values >= lowest, name, values, f"at least {lowest:g}")
    return values


def between(name: str, value: ArrayLike, lowest: float, highest: float) -> Array:
    """`value` as an array of numbers from `lowest` to `highest`."""
    values = finite(name, value)
    inside = (values >= lowest) & (values <= highest)
    require(inside, name, values, f"from {lowest:g} to {highest:g}")
    return values


def choose(name: str, key: str, choices: Mapping[str, T]) -> T:
    """The entry for `key`, in any letter case and with spaces or hyphens for underscores."""

    def plain(text: str) -> str:
        return text.strip().lower().replace("-", "_").replace(" ", "_")

    for known, entry in choices.items():
        if plain(known) == plain(key):
            return entry
    close = get_close_matches(plain(key), list(choices), n=1)
    hint = f" Did you mean '{close[0]}'?" if close else ""
    raise ImpossibleInput(f"{name} '{key}' is unknown.{hint} Choose from: {', '.join(choices)}.")


def choose_name(name: str, key: str, names: Iterable[str]) -> str:
    """`key` as `names` spells it."""
    return choose(name, key, {known: known for known in names})


def needed(name: str, value: T | None) -> T:
    """An optional input without which the method does not apply."""
    if value is None:
        raise MissingInput(f"needs {name}")
    return value


def warn_range(message: str) -> None:
    """Issue a `RangeWarning`."""
    warnings.warn(message, RangeWarning, stacklevel=3)


def warn_outside(method: str, name: str, value: ArrayLike, lowest: float, highest: float) -> None:
    """Issue a `RangeWarning` if any element of `value` is outside the method's range."""
    values = np.asarray(value, dtype=np.float64)
    outside = values[(values < lowest) | (values > highest)]
    if outside.size:
        warn_range(
            f"{method}: {name} is {outside[0]:.3g}, outside its range of {lowest:g} to {highest:g}"
        )
