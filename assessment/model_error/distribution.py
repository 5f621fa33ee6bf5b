"""What the true load may be, given a grid-converged one and the errors on a few measured bodies."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

ALLOWANCE_COVERAGE = 0.9
DESIGN_PROBABILITY = 0.95
BAR_IN_DEVIATIONS = 2
"""A numerical uncertainty is read as an interval of about 95 %."""
_TRUST_WITHOUT_A_BOUND = 0.5
"""A judgement: even odds that the measured trend holds, and no claim of safety if it does not."""


@dataclass(frozen=True)
class Allowance:
    """How far the model's error may put the true load below and above the computed one."""

    below: float = 0.0
    above: float = 0.0
    open_below: bool = False
    open_above: bool = False
    """No measurement bounds that side, so the size is only what the trend gives."""

    @property
    def size(self) -> float:
        return max(self.below, self.above)

    def towards(self, difference: float) -> float:
        """On the side of a value that is the computed one plus `difference`."""
        return self.above if difference > 0 else self.below

    def reach(self, sign: float) -> float:
        """Likewise, but endless on an open side."""
        is_open = self.open_above if sign > 0 else self.open_below
        return math.inf if is_open else self.towards(sign)


NO_ALLOWANCE = Allowance()


@dataclass(frozen=True)
class ModelError:
    """The true load less the computed one, in the load's unit: Student's t about a shift."""

    shifts: tuple[float, ...]
    """The measured bias, and any other that the evidence leaves open. An answer takes the least
    favourable."""
    scale: float
    degrees_of_freedom: int
    is_bounded: bool = True

    @property
    def bias(self) -> float:
        return self.shifts[0]

    def design_load(self, cfd: float, uncertainty: float) -> float:
        """The true load is no larger, with `DESIGN_PROBABILITY`. Signed as the best estimate."""
        from scipy.optimize import brentq  # slow to import

        best, spread = cfd + self.bias, self.scale + uncertainty
        farthest = max(abs(cfd + shift) for shift in self.shifts)
        if not spread:
            return math.copysign(farthest, best)

        def excess(size: float) -> float:
            return self._share_between(-size, size, cfd, uncertainty) - DESIGN_PROBABILITY

        return math.copysign(brentq(excess, 0, farthest + 100 * spread, rtol=1e-6), best)

    def safe_probability(self, predicted: float, cfd: float, uncertainty: float) -> float:
        """That the true load is no larger than `predicted`.

        A prediction against the CFD's direction is safe only if the true load is so too.
        """
        if not all(map(math.isfinite, (predicted, cfd, self.scale, uncertainty))):
            return 0.0
        low, high = sorted((0.0 if predicted * (cfd + self.bias) < 0 else -predicted, predicted))
        least = self._share_between(low, high, cfd, uncertainty)
        return least if self.is_bounded else _TRUST_WITHOUT_A_BOUND * least

    def _share_between(self, low: float, high: float, cfd: float, uncertainty: float) -> float:
        from scipy.special import stdtr  # slow to import

        centres = cfd + np.array(self.shifts)
        if not (scale := math.hypot(self.scale, uncertainty / BAR_IN_DEVIATIONS)):
            return float(((low <= centres) & (centres <= high)).all())
        below, above = stdtr(self.degrees_of_freedom, (np.array([[low], [high]]) - centres) / scale)
        return float((above - below).min())

    def allowance(self) -> Allowance:
        """Holds `ALLOWANCE_COVERAGE` about every shift, and the computed load itself."""
        reach = _coverage_factor(self.degrees_of_freedom) * self.scale
        return Allowance(max(0.0, reach - min(self.shifts)), max(0.0, reach + max(self.shifts)))


@cache
def _coverage_factor(degrees_of_freedom: int) -> float:
    from scipy.special import stdtrit

    return float(stdtrit(degrees_of_freedom, (1 + ALLOWANCE_COVERAGE) / 2))


@dataclass(frozen=True)
class ErrorFit:
    """error = the sum of bias x driver + scatter. Errors are shares of a reference load.

    Each bias is the least-squares fit to what those before it leave. A body's errors at its
    several angles have one cause, so together they weigh as one sample.
    """

    biases: tuple[float, ...]
    scatter: float
    """As a share of the reference load with its bias."""
    bodies: int
    driver_squares: tuple[float, ...]
    doubt: float = 0.0
    """A further share, which all the bodies have in common."""

    @classmethod
    def of(
        cls,
        bodies: Sequence[str],
        errors: Sequence[float],
        drivers: ArrayLike,
        sets_the_bias: ArrayLike = True,
    ) -> "ErrorFit":
        """`drivers` has a row for each error, and a column for each bias; so may `sets_the_bias`.

        The loads that do not set a bias test it, and what it leaves of theirs is scatter.
        """
        counts = Counter(bodies)
        weights = np.array([1 / counts[body] for body in bodies])
        columns = np.reshape(drivers, (len(bodies), -1))
        left, biases = np.array(errors, dtype=float), []
        for driver, setting in zip(columns.T, (columns * sets_the_bias).T * weights, strict=True):
            squares = setting @ driver
            biases.append(float(setting @ left / squares) if squares else 0.0)
            left -= biases[-1] * driver
        sizes = np.maximum(1 + columns @ biases, 1)
        scatter = math.sqrt(weights @ (left / sizes) ** 2 / (len(counts) - 1))
        return cls(tuple(biases), scatter, len(counts), tuple((columns.T / sizes) ** 2 @ weights))

    @property
    def reach(self) -> float:
        """The share of a load that holds `ALLOWANCE_COVERAGE` of the scatter and the doubt."""
        return _coverage_factor(self.bodies - 1) * math.hypot(self.scatter, self.doubt)

    def on_another_body(self, reference: float, *drivers: float) -> ModelError:
        """All have the load's unit and sign. The scale includes the doubt about the bias."""
        if not reference:
            return ModelError((0.0,), 0.0, self.bodies - 1)
        terms = list(zip(self.biases, drivers, self.driver_squares, strict=True))
        shift = sum(bias * driver for bias, driver, _ in terms)
        unsure = sum(driver**2 / squares for _, driver, squares in terms if squares)
        size = max(abs(reference), abs(reference + shift))
        scale = math.sqrt(self.scatter**2 * (size**2 + unsure) + (self.doubt * size) ** 2)
        return ModelError((shift,), scale, self.bodies - 1)
