"""A table of wind coefficients that travels with its convention and reference pressure."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ..angles import fold
from ..checks import Array, at_least, between, finite, needed, warn_range
from ..components import LOAD_NAMES, Components, Curve
from ..errors import ImpossibleInput
from ..wind.fleet_rule import (
    AMONG_THE_OBSTACLES,
    Floor,
    as_solved,
    design_by_the_rule,
    exposure,
    tunnel_over_frictionless,
)
from ..wind.profiles import Profile, ShiftedLogProfile, UniformProfile
from ..wind.reference_pressure import DEFAULT_KQ, Kq, pressures_by_angle
from ..windage import Windage
from .coefficient_checks import check_against_ship, check_forces_are_downwind, warn_if_unlike
from .coefficient_scaling import in_convention, move_origin, signed_size
from .conventions import DEFAULT_CONVENTION, Convention
from .table_angles import check_gaps, covers_one_side, on_circle

Quay = Literal["port", "starboard", "unknown"]

UNIFORM_FLOW = UniformProfile(1.0)
ERROR_BARS = ("uncertainty", "model_error")
"""The fields of a table that say how far its coefficients may be off."""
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
    """For the error of the CFD's model, from zero up. Both bars together reach the design load."""
    source: str = "the table"
    """Names it in messages."""
    floor: Floor = "tunnel"
    """Under its wind, if that is uniform. Published coefficients are from a tunnel's."""
    quay: Quay | None = None
    """At a berth, its side. Shelter may shrink or reverse a load, and the wind is its own."""
    stated_design: Components | None = None
    """At a berth, where a design load may oppose a best estimate that shelter has reversed."""

    @property
    def design(self) -> Components | None:
        """The coefficients with their error bars added, away from zero. None without any."""
        if self.stated_design or self.model_error is None:
            return self.stated_design
        bars = [bar.given() for bar in (self.uncertainty, self.model_error) if bar]
        return Components(
            **{
                name: values + np.copysign(sum(bar.get(name, 0.0) for bar in bars), values) + 0.0
                for name, values in self.coefficients.given().items()
            }
        )

    def for_wind(
        self, profile: Profile, ship: Windage | None = None, kq: float | None = None
    ) -> "CoefficientTable":
        """The table made ready for Blendermann's pressure to carry it into this profile.

        His pressure suits a tunnel's coefficients, so those of a frictionless floor are lowered to
        them. What it then lacks against the fleet's CFD joins the model's error.
        """
        site, kq = replace(profile, u10=1.0), self.kq if kq is None else kq
        if self.quay and site != self.profile:
            raise ImpossibleInput(
                f"{self.source} holds its berth's own winds. Remove --z0, --terrain, --exponent "
                "and --dnv."
            )
        if site == self.profile or isinstance(site, UniformProfile):
            return self
        tested, angles = needed(_A_SHIP, self.ship or ship), self.ship_angles_deg
        height, factors = (ship or tested).mean_height_m, dict.fromkeys(LOAD_NAMES, np.ones(()))
        if isinstance(self.profile, ShiftedLogProfile):
            # The CFD's inflow stands for the log law. Their pressures part on a low ship.
            solved, plain = (
                pressures_by_angle(wind, height, angles, kq).given()
                for wind in (as_solved(site), site)
            )
            site, factors = as_solved(site), {n: solved[n] / plain[n] for n in LOAD_NAMES}
        elif self.floor == "frictionless" and isinstance(self.profile, UniformProfile):
            factors = {name: tunnel_over_frictionless(name, angles) for name in LOAD_NAMES}

        def scaled(given: Components | None) -> Components | None:
            return given and Components(**{n: factors[n] * v for n, v in given.given().items()})

        coefficients = scaled(self.coefficients)
        assert coefficients
        carried = replace(
            self,
            coefficients=coefficients,
            uncertainty=scaled(self.uncertainty),
            model_error=scaled(self.model_error),
            floor="tunnel",
        )
        return carried._designed_for(site, ship or tested, kq)

    def _designed_for(self, site: Profile, ship: Windage, kq: float) -> "CoefficientTable":
        """With a model's error that lifts the design load to the fleet rule's, and never less."""
        if self.model_error is None:
            return self
        best, errors = self.coefficients.given(), self.model_error.given()
        bars = (self.uncertainty or Components()).given()
        margins = {name: bar + bars.get(name, 0.0) for name, bar in errors.items()}
        for name, size in design_by_the_rule(best, margins, self.profile, site, ship, kq).items():
            errors[name] = errors[name] + np.maximum(size - np.abs(best[name]) - margins[name], 0)
        cautions = [
            *self.cautions,
            *[AMONG_THE_OBSTACLES] * (exposure(site, ship.mean_height_m) > 1),
        ]
        return replace(
            self, model_error=Components(**errors), cautions=tuple(dict.fromkeys(cautions))
        )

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
        if not self.quay:
            check_forces_are_downwind(angles, self.coefficients, self.convention)

    @property
    def ship_angles_deg(self) -> Array:
        """The angles as shipwind counts them: 0 from ahead, 90 from port."""
        return on_circle(self.convention.to_ship_angle(self.angles_deg))

    def curve(self, ship: Windage | None = None, kq: Kq = DEFAULT_KQ) -> Curve:
        """The table as uniform-flow coefficients in the default convention, linear in angle.

        `ship` is the one to be loaded. It gives the reference sizes where the table has none. Table
        4 of the ULCS paper, with `kq`, takes out the effect of the table's wind profile.
        """
        for caution in self.cautions:
            warn_range(caution)
        tested = needed(_A_SHIP, self.ship or ship)
        warn_if_unlike(tested, ship or tested)
        curve, angles = self._curve(self.coefficients.given(), tested, kq), self.ship_angles_deg
        # The CFD's loads among the obstacles have no usual size in uniform flow.
        is_the_cfds = isinstance(self.profile, ShiftedLogProfile)
        if not (self.quay or (is_the_cfds and exposure(self.profile, tested.mean_height_m) > 1)):
            check_against_ship(
                angles, curve(angles), tested, self.convention, self.heel_deg, self.source
            )
        return curve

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

    def design_curve(self, ship: Windage | None = None, kq: Kq = DEFAULT_KQ) -> Curve | None:
        """As `curve`, of the design loads."""
        if (design := self.design) is None:
            return None
        return self._curve(design.given(), needed(_A_SHIP, self.ship or ship), kq)

    def _curve(
        self, given: dict[str, Array], tested: Windage, kq: Kq, *, are_errors: bool = False
    ) -> Curve:
        nodes, columns = self._round_the_circle(given, are_errors)
        convention, mean_height = self.convention, tested.mean_height_m
        sizes = {name: signed_size(convention, name, tested, are_errors) for name in columns}

        def at(angle_deg: Array) -> Components:
            angles = on_circle(finite("wind angle", angle_deg))
            check_gaps(nodes, angles)
            stated = convention.reference_pressures(self.profile, mean_height, angles, self.kq)
            felt = pressures_by_angle(self.profile, mean_height, angles, kq).given()
            per_pascal = {
                name: np.interp(angles, nodes, values, period=360)
                * (sizes[name] * stated.given()[name] / felt[name])
                for name, values in columns.items()
            }
            move_origin(per_pascal, -convention.origin_x_m, -convention.origin_z_m, are_errors)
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
            angles = on_circle(convention.from_ship_angle(self.ship_angles_deg))
            half = self.symmetric and covers_one_side(angles)
            angles_deg = np.unique(on_circle(fold(angles)[0]) if half else angles)
        target = (ship, angles_deg, convention, profile or self.profile, kq)
        source = self.for_wind(profile or self.profile, ship, kq)
        coefficients = in_convention(source.curve(ship, kq), *target)
        uncertainty, model_error = (
            in_convention(curve, *target, are_errors=True) if curve else None
            for curve in (source.error_curve(ship, kq, (kind,)) for kind in ERROR_BARS)
        )
        design = self.design_curve(ship, kq) if self.stated_design else None
        return replace(
            source,
            angles_deg=np.asarray(angles_deg, dtype=float),
            coefficients=coefficients,
            convention=convention,
            profile=profile or self.profile,
            ship=ship,
            kq=kq,
            uncertainty=uncertainty,
            model_error=model_error,
            stated_design=design and in_convention(design, *target),
        )

    def _round_the_circle(
        self, columns: dict[str, Array], are_errors: bool
    ) -> tuple[Array, dict[str, Array]]:
        """Sorted ship angles and their coefficients, with mirror images where a side is missing."""
        angles = self.ship_angles_deg
        if self.symmetric:
            angles = np.concatenate([angles, on_circle(-angles)])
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
