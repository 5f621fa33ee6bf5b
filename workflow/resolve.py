"""Reads and checks everything that a study names, so that bad input fails before any solve."""

import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TypeVar

import numpy as np

from ..analytic.errors import RangeWarning
from ..cases.domain import Box
from ..cases.quality import QualityName
from ..geometry.errors import GeometryWarning
from ..geometry.ship import Ship, load_ship
from ..geometry.solid import build_surface, centre_of_buoyancy, check_near_origin, repairs_of
from ..geometry.windage import measure_windage
from ..inputs.errors import InputError, InputWarning
from ..inputs.spelling import match_any_case, suggestion
from ..inputs.tables import read_table
from .gz_files import read_gz_curve
from .resolved import Attitude, ResolvedPoints, ResolvedShip, ResolvedStudy
from .study import PressurePoints, Study, find_study, load_study

# Taps are placed by hand, so allow for that, but not for another origin or unit.
_POINT_TOLERANCE = 0.01
# Over higher roughness the ship stands among the obstacles, where no profile holds.
_ROUGHEST_PER_AIR_DRAUGHT = 0.25

_DOUBTS = (GeometryWarning, RangeWarning, InputWarning)

Choice = TypeVar("Choice", str, float)


def resolve_study(name_or_path: str | Path, quality: QualityName | None = None) -> ResolvedStudy:
    """The study with its ships built and measured, and its tables read."""
    with warnings.catch_warnings(record=True) as caught:
        for kind in _DOUBTS:
            warnings.simplefilter("always", kind)
        resolved = _resolve(find_study(name_or_path), quality)
    doubts = dict.fromkeys(str(doubt.message) for doubt in caught if doubt.category in _DOUBTS)
    return resolved.model_copy(update={"warnings": tuple(doubts)})


def _resolve(path: Path, quality: QualityName | None) -> ResolvedStudy:
    study = load_study(path)
    if quality:
        study = study.model_copy(update={"quality": quality})
    ships = _Ships(study, path)
    inflows = {
        name: [ships.named(entry, f"inflows.{name}.ships") for entry in inflow.ships or study.ships]
        for name, inflow in study.inflows.items()
    }
    gz_files = {ships.named(entry, "gz_curves"): file for entry, file in study.gz_curves.items()}
    resolved = []
    for name, ship in ships.by_name.items():
        winds = tuple(inflow for inflow, names in inflows.items() if name in names)
        if not winds:
            raise InputError(f"{path}: ships: no inflow lists '{name}'. Remove it, or list it.")
        check_near_origin(ship)
        resolved.append(
            ResolvedShip(
                ship=ship,
                fingerprint=ship.fingerprint(),
                inflows=winds,
                attitudes=tuple(_attitude(ship, heel) for heel in sorted({0.0, *study.heels})),
                gz_curve=_gz_curve(ship, _beside(path, gz_files[name]))
                if name in gz_files
                else None,
                repairs=repairs_of(ship),
            )
        )
        _check_roughness(resolved[-1], study, path)
        if study.limits:
            study.limits.check(resolved[-1].at(0).windage, study.angles, str(path))
    points = tuple(
        _pressure_points(entry, f"pressure_points[{index}]", ships, resolved)
        for index, entry in enumerate(study.pressure_points)
    )
    return ResolvedStudy(
        name=study.name or path.stem,
        study=study,
        ships=tuple(resolved),
        pressure_points=points,
        recipe=study.mesh or "graded",
    )


class _Ships:
    """A study's ships, which its other fields may name by their name or by their entry."""

    def __init__(self, study: Study, path: Path) -> None:
        self.study, self.path = study, path
        self.by_name: dict[str, Ship] = {}
        self._names: dict[str, str] = {}
        for index, entry in enumerate(study.ships):
            place = f"{path}: ships[{index}]"
            try:
                ship = load_ship(entry, path.parent.absolute())
            except InputError as error:
                raise InputError(f"{place}: {error}") from None
            if not ship.parts:
                raise InputError(f"{place}: {ship.source} has no parts to mesh. Add its parts.")
            if match_any_case(ship.name, self.by_name):
                raise InputError(f"{place}: two ships are named '{ship.name}'. Rename one.")
            self.by_name[ship.name] = ship
            self._names |= {entry: ship.name, ship.name: ship.name}

    def named(self, text: str, field: str) -> str:
        if found := text if text in self._names else match_any_case(text, self._names):
            return self._names[found]
        raise InputError(
            f"{self.path}: {field}: '{text}' is not among the study's ships. "
            f"{suggestion(text, list(self.by_name))}"
        )


def _beside(study: Path, file: str) -> Path:
    return study.parent / Path(file.replace("\\", "/")).expanduser()


def _attitude(ship: Ship, heel_deg: float) -> Attitude:
    surface = build_surface(ship, heel_deg)
    areas = np.linalg.norm(surface.area_vectors, axis=1)
    return Attitude(
        heel_deg=heel_deg,
        windage=measure_windage(ship, heel_deg),
        box=Box.around(surface.points),
        surface_area_m2=float(areas[surface.corners[:, :, 2].max(axis=1) > 0].sum()),
        symmetric=heel_deg == 0 and surface.is_symmetric(),
        centre_of_buoyancy_m=centre_of_buoyancy(ship, heel_deg),
    )


def _check_roughness(ship: ResolvedShip, study: Study, path: Path) -> None:
    height = ship.at(0).windage.air_draught_m
    for name in ship.inflows:
        z0 = study.inflows[name].ground_roughness_m or 0.0
        if z0 > _ROUGHEST_PER_AIR_DRAUGHT * height:
            raise InputError(
                f"{path}: inflows.{name}.z0: {z0:.3g} m is too rough for '{ship.name}', which is "
                f"{height:.3g} m high. For a model, scale z0 down with it."
            )


def _gz_curve(ship: Ship, file: Path) -> tuple[tuple[float, float], ...]:
    if missing := [key for key in ("draught_m", "displacement_t") if key not in ship.stated()]:
        raise InputError(
            f"{ship.source}: a heeling lever, to set against {file.name}, needs "
            f"{' and '.join(missing)}. Add that to the ship file."
        )
    curve = read_gz_curve(file, measure_windage(ship))
    return tuple(zip(map(float, curve.heel_deg), map(float, curve.gz_m), strict=True))


def _pressure_points(
    entry: PressurePoints, field: str, ships: _Ships, resolved: list[ResolvedShip]
) -> ResolvedPoints:
    study, place, file = ships.study, f"{ships.path}: {field}", _beside(ships.path, entry.file)
    table = read_table(file, ["x_m", "y_m", "z_m"], ["cp", "group"], text=["group"])
    columns, measured = table.columns, "cp" in table.columns
    wanted_ship = entry.ship and ships.named(entry.ship, f"{field}.ship")
    (name,) = _choose(wanted_ship, list(ships.by_name), True, f"{place}.ship")
    (heel,) = _choose(entry.heel, study.heels, True, f"{place}.heel")
    ship = next(ship for ship in resolved if ship.name == name)
    points = tuple(zip(*(columns[axis].tolist() for axis in ("x_m", "y_m", "z_m")), strict=True))
    _check_on_surface(points, table.lines, file, ship, heel)
    return ResolvedPoints(
        ship=name,
        inflows=_choose(entry.inflow, ship.inflows, measured, f"{place}.inflow"),
        angles=_choose(entry.angle, study.angles, measured, f"{place}.angle"),
        heel_deg=heel,
        points=points,
        groups=tuple(columns.get("group", ["all"] * len(points))),
        measured_cp=tuple(columns["cp"].tolist()) if measured else None,
        credit=entry.credit,
    )


def _choose(
    wanted: Choice | None, offered: Sequence[Choice], only_one: bool, place: str
) -> tuple[Choice, ...]:
    listed = ", ".join(map(str, offered))
    if wanted is None:
        if only_one and len(offered) > 1:
            raise InputError(f"{place}: say which one the points belong to: {listed}.")
        return tuple(offered)
    if wanted not in offered:
        raise InputError(f"{place}: {wanted} is not solved in this study. Use one of: {listed}.")
    return (wanted,)


def _check_on_surface(
    points: Sequence[Sequence[float]],
    lines: Sequence[int],
    file: Path,
    ship: ResolvedShip,
    heel_deg: float,
) -> None:
    import pyvista

    surface = build_surface(ship.ship, heel_deg, skirt=True)
    mesh = pyvista.PolyData.from_regular_faces(surface.points, surface.triangles)
    wanted = np.array(points)
    _, nearest = mesh.find_closest_cell(wanted, return_closest_point=True)
    distances = np.linalg.norm(nearest - wanted, axis=1) + np.maximum(-wanted[:, 2], 0)
    far = np.flatnonzero(distances > _POINT_TOLERANCE * np.linalg.norm(ship.at(heel_deg).box.size))
    if len(far):
        raise InputError(
            f"{file}, line {lines[far[0]]}: the point is {distances[far[0]]:.3g} m off the surface "
            f"of '{ship.name}'. Give metres from midship: x forward, y to port, z above water."
        )
