"""From the fleet's solved cases to the evidence of the method `fleet`."""

from collections import defaultdict
from statistics import fmean

import numpy as np
from scipy.optimize import minimize_scalar

from ...analytic.checks import Array
from ...analytic.coefficients.conventions import DEFAULT_CONVENTION
from ...analytic.components import LOAD_NAMES
from ...analytic.constants import REFERENCE_HEIGHT
from ...analytic.fleet.centroids import CENTROIDS, with_usual_centroids
from ...analytic.fleet.evidence import WINDS, ByLoad, Curves, Evidence, KnownShip, Wind
from ...analytic.fleet.proportions import DESCRIPTIONS, Description, proportions
from ...analytic.fleet.reference_loads import WindOnShip, arm
from ...analytic.wind.fleet_rule import MOST_EXPOSURE
from ...analytic.windage import REQUIRED_FIELDS, Windage
from ...geometry.generator.catalogue import LAYOUTS, fleet
from ..verdicts.scales import SMALL_SHARE
from .solved_cases import SolvedCase, SolvedCases

Polars = dict[tuple[str, str], dict[float, SolvedCase]]
"""By ship and inflow, and then by angle."""


def learn(solved: SolvedCases) -> Evidence:
    """From the ships that have every angle, in the tunnel and at sea."""
    polars: Polars = defaultdict(dict)
    for case in solved.cases:
        polars[case.ship, case.inflow][case.angle_deg] = case
    angles = sorted({case.angle_deg for case in solved.cases})
    if not np.allclose(angles, np.linspace(0, 180, len(angles))):
        raise ValueError(f"the angles must run from 0 to 180 degrees in even steps: {angles}")
    names = [n for n in solved.ships if all(len(polars[n, w]) == len(angles) for w in WINDS)]
    rough = {load: _over_rough_ground(solved, polars, load) for load in LOAD_NAMES}
    gains = {load: gain for load, (gain, _) in rough.items()}
    ships = solved.ships
    at_sea = solved.study.inflows["sea"].wind_profile()
    kinds = sorted({ship.ship_type for ship in ships.values() if ship.ship_type})
    return Evidence(
        angles_deg=angles,
        gains=gains,
        rough_scatter={load: scatter for load, (_, scatter) in rough.items()},
        sea_roughness=fmean(WindOnShip.of(s, at_sea).roughness("Y") for s in ships.values()),
        most_exposure=MOST_EXPOSURE,
        centroids={k: _centroids([s for s in ships.values() if s.ship_type == k]) for k in kinds},
        ships=[_known(name, solved, polars, gains) for name in names],
    )


def family_of(name: str) -> str:
    """Ships that one layout draws are sisters. One with a file of its own has none."""
    return LAYOUTS[fleet()[name][0]].draw.__name__.strip("_") if name in fleet() else name


def described(name: str, ships: dict[str, Windage], description: Description) -> Windage:
    """As a user would know the ship. Its type's centroids are those of other families."""
    ship = ships[name]
    if description == "shape":
        return ship
    known = (*REQUIRED_FIELDS, "midship_x_m", "ship_type")
    given = {field: getattr(ship, field) for field in known}
    given["moulded_breadth_m"] = ship.breadth_m
    if description == "particulars":
        return Windage(**given)
    others = [each for other, each in ships.items() if family_of(other) != family_of(name)]
    alike = [each for each in others if each.ship_type == ship.ship_type]
    return with_usual_centroids(given | dict.fromkeys(CENTROIDS), _centroids(alike or others))


def _centroids(ships: list[Windage]) -> list[float]:
    places = [
        (s.centroid_from_midship_m / s.length_m, s.centroid_z_m / s.mean_height_m) for s in ships
    ]
    return [float(mean) for mean in np.mean(places, axis=0)]


def _known(name: str, solved: SolvedCases, polars: Polars, gains: ByLoad) -> KnownShip:
    ship, study = solved.ships[name], solved.study
    forms = {each: described(name, solved.ships, each) for each in DESCRIPTIONS}

    def references(form: Windage, wind: Wind) -> ByLoad:
        on_ship = WindOnShip.of(form, study.inflows[wind].wind_profile())
        return {load: on_ship.pressure(load, gains[load]) * arm(load, form) for load in LOAD_NAMES}

    best: dict[Wind, Curves] = {wind: {} for wind in WINDS}
    margin: dict[Wind, Curves] = {wind: {} for wind in WINDS}
    for wind in WINDS:
        cases = [case for _, case in sorted(polars[name, wind].items())]
        profile = study.inflows[wind].wind_profile()
        pressure = profile.pressure(REFERENCE_HEIGHT, study.air.density_kgm3)
        for load in LOAD_NAMES:
            size, lever = pressure * DEFAULT_CONVENTION.size(load, ship), ship.midship_x_m
            best[wind][load] = [
                (case.best[load] - lever * case.best["Y"] * (load == "N")) / size for case in cases
            ]
            margin[wind][load] = [(abs(c.design(load)) - abs(c.best[load])) / size for c in cases]
    return KnownShip(
        name,
        family_of(name),
        ship.ship_type,
        {each: proportions(form) for each, form in forms.items()},
        {each: {wind: references(form, wind) for wind in WINDS} for each, form in forms.items()},
        best,
        margin,
    )


def _over_rough_ground(solved: SolvedCases, polars: Polars, load: str) -> tuple[float, float]:
    """The gain that carries large loads from the sea to rougher ground, and its scatter."""
    winds = {name: wind.wind_profile() for name, wind in solved.study.inflows.items() if wind.z0}
    pairs, ratios = [], []
    for (ship, inflow), polar in list(polars.items()):
        if inflow not in winds or inflow == "sea":
            continue
        at_sea = polars[ship, "sea"]
        peak = max(abs(case.best[load]) for case in at_sea.values())
        both = [WindOnShip.of(solved.ships[ship], winds[name]) for name in (inflow, "sea")]
        for angle, case in polar.items():
            smooth = at_sea[angle].best[load]
            if abs(smooth) >= SMALL_SHARE * peak and not case.drivers.is_among_obstacles:
                pairs.append(both)
                ratios.append(case.best[load] / smooth)

    def errors(gain: float) -> Array:
        """Per unit of roughness, in proportion to which they grow."""
        found = [rough.pressure(load, gain) / sea.pressure(load, gain) for rough, sea in pairs]
        rougher = [rough.roughness(load) - sea.roughness(load) for rough, sea in pairs]
        return np.asarray((np.array(ratios) / found - 1) / rougher)

    gain = float(minimize_scalar(lambda g: np.sum(errors(g) ** 2), bounds=(0, 20)).x)
    return gain, float(np.sqrt(np.mean(errors(gain) ** 2)))
