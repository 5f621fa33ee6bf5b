"""A table of wind coefficients that travels with its convention and reference pressure."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from .angles import fold
from .checks import Array, at_least, between, finite, needed, positive, warn_range
from .components import Components, Curve
from .constants import AIR_DENSITY, REFERENCE_HEIGHT
from .conventions import DEFAULT_CONVENTION, Convention
from .errors import ImpossibleInput, NotApplicable
from .profiles import Profile, UniformProfile
from .reference_pressure import DEFAULT_KQ, Kq, pressures_by_angle
from .windage import Windage

MAX_GAP_DEG = 30.0
"""Nothing is interpolated between angles that are further apart."""
COARSE_GAP_DEG = 15.0
"""Beyond this a straight line cuts about 1 % or more off a peak, which earns a warning."""
UNIFORM_FLOW = UniformProfile(1.0)
ERROR_BARS = ("uncertainty", "model_error")
"""The fields of a table that say how far its coefficients may be off."""
_ANGLE_DECIMALS = 6
_A_SHIP = "a ship, since the table holds no particulars"


@dataclass(frozen=True, eq=False)
class CoefficientTable:
    """Coefficients against angle, both as `convention` defines them."""

    angles_deg: Array
    coefficients: Components
    convention: Convention = DEFAULT_CONVENTION
    profile: Profile = UNIFORM_FLOW
    """The wind in which they hold, at the ship's scale. Only its shape matters."""
    ship: Windage | None = None
    """The ship that they were found for, if known."""
    symmetric: bool = True
    """Whether wind from one side may be mirrored to the other."""
    kq: float = DEFAULT_KQ
    """The weighting in the `effective` reference pressure."""
    heel_deg: float = 0.0
    notes: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    """Reasons for distrust, issued as warnings whenever the table is used."""
    uncertainty: Components | None = None
    """The numerical error bar of each coefficient, from zero up."""
    model_error: Components | None = None
    """The allowance for the error of the CFD's model, from zero up."""

    def __post_init__(self) -> None:
        angles = np.atleast_1d(between("angle_deg", self.angles_deg, -360, 360))
        columns = {
            name: np.atleast_1d(finite(f"C{name}", values))
            for name, values in self.coefficients.given().items()
        }
        if not columns or not angles.size:
            raise ImpossibleInput("the table is empty: give CX, CY, CK or CN at some angle.")
        if any(values.shape != (angles.size,) for values in columns.values()):
            raise ImpossibleInput("each coefficient needs one value for each angle.")
        between("kq", self.kq, 0, 1)
        if between("heel_deg", self.heel_deg, -90, 90) and self.symmetric:
            raise ImpossibleInput("a heeled ship is not symmetric: set symmetric to no.")
        object.__setattr__(self, "angles_deg", angles)
        object.__setattr__(self, "coefficients", Components(**columns))
        object.__setattr__(self, "profile", replace(self.profile, u10=1.0))
        self._check_error_bars()
        self._check_repeats()
        self._check_signs()

    @property
    def ship_angles_deg(self) -> Array:
        """The angles as shipwind counts them: 0 from ahead, 90 from port."""
        return _on_circle(self.convention.to_ship_angle(self.angles_deg))

    def curve(self, ship: Windage | None = None, kq: Kq = DEFAULT_KQ) -> Curve:
        """The table as uniform-flow coefficients in the default convention, linear in angle.

        `ship` is the one to be loaded. It gives the reference sizes where the table has none. Table
        4 of the ULCS paper, with `kq`, takes out the effect of the table's wind profile.
        """
        for caution in self.cautions:
            warn_range(caution)
        tested = needed(_A_SHIP, self.ship or ship)
        _warn_if_unlike(tested, ship or tested)
        return self._curve(self.coefficients.given(), tested, kq)

    def error_curve(
        self,
        ship: Windage | None = None,
        kq: Kq = DEFAULT_KQ,
        kinds: tuple[str, ...] = ERROR_BARS,
    ) -> Curve | None:
        """How far `curve` may be off: the sum of these `ERROR_BARS`. None if the table has none."""
        total: dict[str, Array] = {}
        for bars in filter(None, (getattr(self, kind) for kind in kinds)):
            total |= {name: total.get(name, 0.0) + bar for name, bar in bars.given().items()}
        if not total:
            return None
        columns = {name: total.get(name, 0 * self.angles_deg) for name in self.coefficients.given()}
        return self._curve(columns, needed(_A_SHIP, self.ship or ship), kq, are_errors=True)

    def _curve(
        self, given: dict[str, Array], tested: Windage, kq: Kq, *, are_errors: bool = False
    ) -> Curve:
        nodes, columns = self._round_the_circle(given, are_errors)
        convention, mean_height = self.convention, tested.mean_height_m
        sizes = {name: _size(convention, name, tested, are_errors) for name in columns}

        def at(angle_deg: Array) -> Components:
            angles = _on_circle(finite("wind angle", angle_deg))
            _check_gaps(nodes, angles)
            stated = convention.reference_pressures(self.profile, mean_height, angles, self.kq)
            felt = pressures_by_angle(self.profile, mean_height, angles, kq).given()
            per_pascal = {
                name: np.interp(angles, nodes, values, period=360)
                * (sizes[name] * stated.given()[name] / felt[name])
                for name, values in columns.items()
            }
            _move_origin(per_pascal, -convention.origin_x_m, -convention.origin_z_m, are_errors)
            return Components(
                **{
                    name: values / DEFAULT_CONVENTION.size(name, tested)
                    for name, values in per_pascal.items()
                }
            )

        return at

    def converted(
        self,
        convention: Convention,
        *,
        profile: Profile | None = None,
        ship: Windage | None = None,
        angles_deg: ArrayLike | None = None,
        kq: float | None = None,
    ) -> "CoefficientTable":
        """The same loads in another convention and, by Table 4, in another wind profile.

        `angles_deg` are in the new convention. By default they are this table's directions,
        mirrored onto 0 to 180 degrees where the table is a symmetric half.
        """
        kq = self.kq if kq is None else kq
        ship = needed(_A_SHIP, ship or self.ship)
        if angles_deg is None:
            angles = _on_circle(convention.from_ship_angle(self.ship_angles_deg))
            half = self.symmetric and covers_one_side(angles)
            angles_deg = np.unique(_on_circle(fold(angles)[0]) if half else angles)
        target = (ship, angles_deg, convention, profile or self.profile, kq)
        table = tabulate(self.curve(ship, kq), *target)
        uncertainty, model_error = (
            _tabulated(curve, *target, are_errors=True) if curve else None
            for curve in (self.error_curve(ship, kq, (kind,)) for kind in ERROR_BARS)
        )
        return replace(
            table,
            uncertainty=uncertainty,
            model_error=model_error,
            symmetric=self.symmetric,
            heel_deg=self.heel_deg,
            notes=self.notes,
            cautions=self.cautions,
        )

    def _round_the_circle(
        self, columns: dict[str, Array], are_errors: bool
    ) -> tuple[Array, dict[str, Array]]:
        """Sorted ship angles and their coefficients, with mirror images where a side is missing."""
        angles = self.ship_angles_deg
        if self.symmetric:
            angles = np.concatenate([angles, _on_circle(-angles)])
            columns = {
                name: np.concatenate([values, values if name == "X" or are_errors else -values])
                for name, values in columns.items()
            }
        nodes, first = np.unique(angles, return_index=True)
        return nodes, {name: values[first] for name, values in columns.items()}

    def _check_error_bars(self) -> None:
        for kind in ERROR_BARS:
            for name, bar in (getattr(self, kind) or Components()).given().items():
                what = f"the {kind.replace('_', ' ')} of C{name}"
                if np.shape(at_least(what, bar)) != np.shape(getattr(self.coefficients, name)):
                    raise ImpossibleInput(f"{what} needs a C{name} beside each of its values.")

    def _check_repeats(self) -> None:
        _, first, group = np.unique(self.ship_angles_deg, return_index=True, return_inverse=True)
        for name, values in self.coefficients.given().items():
            differs = ~np.isclose(values, values[first][group], rtol=1e-6, atol=1e-9)
            if differs.any():
                raise ImpossibleInput(
                    f"the direction of {self.angles_deg[differs][0]:g} degrees is given twice, "
                    f"with different C{name}. Keep one."
                )

    def _check_signs(self) -> None:
        """A force against the wind betrays a table that is not in the convention it claims."""
        off_bow, side = fold(self.ship_angles_deg)
        downwind = {
            "X": np.where(np.abs(off_bow - 90) >= 85, np.sign(off_bow - 90), 0),
            "Y": np.where(np.abs(off_bow - 90) <= 30, side, 0),
        }
        for name, values in self.coefficients.given().items():
            upwind = self.convention.sign(name) * values * downwind.get(name, 0) < 0
            if upwind.any():
                raise ImpossibleInput(
                    f"C{name} is {values[upwind][0]:g} at {self.angles_deg[upwind][0]:g} degrees, "
                    "which in this convention is a force against the wind. Check the convention's "
                    f"zero_angle, ninety_angle and {name.lower()}_positive."
                )


def tabulate(
    curve: Curve,
    ship: Windage,
    angles_deg: ArrayLike,
    convention: Convention = DEFAULT_CONVENTION,
    profile: Profile = UNIFORM_FLOW,
    kq: float = DEFAULT_KQ,
) -> CoefficientTable:
    """A curve as a table in `convention`, at that convention's angles, for wind of this profile."""
    angles = np.atleast_1d(finite("angle_deg", angles_deg))
    columns = _tabulated(curve, ship, angles, convention, profile, kq)
    return CoefficientTable(angles, columns, convention, profile, ship, kq=kq)


def _tabulated(
    curve: Curve,
    ship: Windage,
    angles_deg: ArrayLike,
    convention: Convention,
    profile: Profile,
    kq: float,
    *,
    are_errors: bool = False,
) -> Components:
    ship_angles = convention.to_ship_angle(np.atleast_1d(finite("angle_deg", angles_deg)))
    profile = replace(profile, u10=1.0)
    felt = pressures_by_angle(profile, ship.mean_height_m, ship_angles, kq).given()
    stated = convention.reference_pressures(profile, ship.mean_height_m, ship_angles, kq).given()
    loads = {
        name: values * felt[name] * DEFAULT_CONVENTION.size(name, ship)
        for name, values in curve(ship_angles).given().items()
    }
    _move_origin(loads, convention.origin_x_m, convention.origin_z_m, are_errors)
    columns = {
        name: values / (stated[name] * _size(convention, name, ship, are_errors)) + 0.0
        for name, values in loads.items()
    }
    return Components(**columns)


def normalise(
    angles_deg: ArrayLike,
    loads: Components,
    ship: Windage,
    profile: Profile,
    density: float = AIR_DENSITY,
    *,
    uncertainty: Components | None = None,
    model_error: Components | None = None,
) -> CoefficientTable:
    """Measured or computed loads, N and N m about the ship's origin, in the default convention."""
    positive("u10", profile.u10)
    pressure = profile.pressure(REFERENCE_HEIGHT, density)

    def scaled(given: Components, are_errors: bool) -> Components:
        about_midship = given.given()
        _move_origin(about_midship, ship.midship_x_m, 0.0, are_errors)
        columns = {
            name: values / (pressure * DEFAULT_CONVENTION.size(name, ship))
            for name, values in about_midship.items()
        }
        return Components(**columns)

    return CoefficientTable(
        finite("angle_deg", angles_deg),
        scaled(loads, False),
        profile=profile,
        ship=ship,
        uncertainty=scaled(uncertainty, True) if uncertainty else None,
        model_error=scaled(model_error, True) if model_error else None,
    )


def covers_one_side(angles_deg: Array) -> bool:
    """Whether no two of the angles lie on opposite sides of the centreline."""
    off_axis, side = fold(angles_deg)
    return len(set(side[(off_axis > 0) & (off_axis < 180)])) < 2


def _warn_if_unlike(tested: Windage, ship: Windage) -> None:
    for name in ("length_m", "lateral_area_m2", "frontal_area_m2"):
        theirs, ours = getattr(tested, name), getattr(ship, name)
        if not math.isclose(theirs, ours, rel_tol=0.01):
            warn_range(
                f"the coefficients were found for a ship with {name} {theirs:g}, and are scaled to "
                f"one with {ours:g}"
            )
            return


def _size(convention: Convention, load: str, ship: Windage, is_error: bool) -> float:
    return convention.size(load, ship) * (1.0 if is_error else convention.sign(load))


def _move_origin(loads: dict[str, Array], forward: float, up: float, are_errors: bool) -> None:
    """An error bar can only grow, as it is not known which way the side force errs."""
    for name, distance in (("N", forward), ("K", up)):
        if name in loads and distance:
            side_force = needed(f"CY to move the origin of {name}", loads.get("Y"))
            loads[name] = loads[name] + (abs(distance) if are_errors else -distance) * side_force


def _on_circle(angle_deg: Array) -> Array:
    """From 0 up to 360, rounded so that a direction survives conversion there and back."""
    return np.mod(np.round(np.mod(angle_deg, 360), _ANGLE_DECIMALS), 360)


def _check_gaps(nodes: Array, angles: Array) -> None:
    between_nodes = np.atleast_1d(angles)[~np.isin(np.atleast_1d(angles), nodes)]
    if not between_nodes.size:
        return
    wrapped = np.concatenate([[nodes[-1] - 360], nodes, [nodes[0] + 360]])
    after = np.searchsorted(wrapped, between_nodes)
    gaps = np.round(wrapped[after] - wrapped[after - 1], _ANGLE_DECIMALS)
    worst = np.argmax(gaps)
    if gaps[worst] > MAX_GAP_DEG:
        raise NotApplicable(
            f"the table has no coefficients between {wrapped[after[worst] - 1]:g} and "
            f"{wrapped[after[worst]]:g} degrees (0 from ahead, 90 from port), and is interpolated "
            f"across at most {MAX_GAP_DEG:g}: add angles to it"
        )
    if gaps[worst] > COARSE_GAP_DEG:
        warn_range(
            f"the table is interpolated across {gaps[worst]:g} degrees, which flattens its peaks"
        )
