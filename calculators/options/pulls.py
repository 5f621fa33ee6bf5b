"""The tugs and thrusters of a calculation, as users state them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from ...analytic.checks import between, warn_range
from ...analytic.operability.holding import Holding, Pull
from ...analytic.windage import Windage
from ...inputs.errors import InputError
from ...inputs.options.declaring import Option
from ...inputs.quantities.units import RATIO, parse_force, parse_length
from ...inputs.spelling import quoted

_LARGEST_MARGIN = 2
_OVERHANG = 0.02
_LEAST_PLAIN_N, _LONGEST_MODEL_M = 1000, 20


def _option(text: str, metavar: str) -> Option:
    return Option(text, "Tugs and thrusters", metavar=metavar)


@dataclass(frozen=True)
class Pulls:
    """Text carries its unit, as 60t or 150ft. A number is in newtons or metres."""

    bow_pull: Annotated[
        str | float | None, _option("To either side, as 60t or 590kN.", "FORCE")
    ] = None
    stern_pull: Annotated[str | float | None, _option("To either side.", "FORCE")] = None
    bow_x: Annotated[str | float | None, _option("Ahead of midship, m. Default: the bow.", "X")] = (
        None
    )
    stern_x: Annotated[str | float | None, _option("Negative aft. Default: the stern.", "X")] = None
    pull: Annotated[
        Sequence[str | tuple[str | float, str | float]] | None,
        _option("One more, as 20t@55. Repeat it.", "FORCE@X"),
    ] = None
    """In Python, each may also be (force, x)."""
    surge_pull: Annotated[
        str | float | None, _option("Ahead or astern. Default: enough.", "FORCE")
    ] = None
    margin: Annotated[str | float, _option("Added to the load, as 0.2 or 20%.", "FRACTION")] = 0.0

    @property
    def margin_fraction(self) -> float:
        margin = RATIO.read("--margin", self.margin)
        if margin > _LARGEST_MARGIN:
            raise InputError(f"--margin is {margin:g}. Give a fraction, such as 0.2 or 20%.")
        return float(between("--margin", margin, 0, _LARGEST_MARGIN))

    def ends(self, ship: Windage) -> tuple[float, float]:
        """The places of the bow's pull and the stern's."""
        middle, half = ship.midship_x_m, ship.length_m / 2
        bow = middle + half if self.bow_x is None else _place("--bow-x", self.bow_x, ship)
        stern = middle - half if self.stern_x is None else _place("--stern-x", self.stern_x, ship)
        if bow <= stern:
            raise InputError(
                f"--bow-x ({bow:g} m) must be ahead of --stern-x ({stern:g} m). Both are measured "
                "from midship, and negative aft."
            )
        return bow, stern

    def holding(self, ship: Windage) -> Holding | None:
        """None if no pull is given."""
        at_ends = {"--bow-pull": self.bow_pull, "--stern-pull": self.stern_pull}
        pulls = [
            Pull(_force(flag, force, ship), place)
            for (flag, force), place in zip(at_ends.items(), self.ends(ship), strict=True)
            if force is not None
        ]
        further = [self.pull] if isinstance(self.pull, str) else self.pull or ()
        pulls += [_placed_pull(item, ship) for item in further]
        if not pulls and self.surge_pull is None:
            return None
        if len({pull.x_m for pull in pulls}) < 2:
            raise InputError(
                "it takes pulls at two places to hold a ship. Give --bow-pull and --stern-pull, "
                "or add --pull FORCE@X."
            )
        surge = None if self.surge_pull is None else _force("--surge-pull", self.surge_pull, ship)
        return Holding(tuple(pulls), self.margin_fraction, surge)


NO_PULLS = Pulls()


def _force(flag: str, value: str | float, ship: Windage) -> float:
    if not (force := parse_force(flag, value)) > 0:
        raise InputError(f"{flag} is {quoted(value)}. Give a pull above zero, such as 60t.")
    if not isinstance(value, str) and force < _LEAST_PLAIN_N and ship.length_m > _LONGEST_MODEL_M:
        raise InputError(f"{flag} is only {force:g} newtons. Give its unit, as '{force:g}t'.")
    return force


def _place(flag: str, value: str | float, ship: Windage) -> float:
    """One beyond the hull is most often measured from the stern, and would overstate the limit."""
    place, middle, half = parse_length(flag, value), ship.midship_x_m, ship.length_m / 2
    if not abs(place - middle) <= half + _OVERHANG * ship.length_m:
        raise InputError(
            f"{flag} is at {place:g} m, off the ship, which runs from {middle - half:.4g} to "
            f"{middle + half:.4g} m. Measure from midship, negative aft."
        )
    if (flag == "--bow-x" and place < middle) or (flag == "--stern-x" and place > middle):
        warn_range(f"{flag} is {place:g} m, in the other half of the ship: aft is negative")
    return place


def _placed_pull(item: str | tuple[str | float, str | float], ship: Windage) -> Pull:
    parts = item.split("@") if isinstance(item, str) else item
    if len(parts) != 2:
        raise InputError(f"--pull is {quoted(item)}. Give a force and its place, as 20t@55.")
    return Pull(_force("--pull", parts[0], ship), _place("--pull", parts[1], ship))
