"""How far the wind has changed between the inlet and the ship's position, with no ship there."""

from pathlib import Path
from typing import Any

import numpy as np

from .foam_files import FieldFile
from .mesh import domain_of, read_centres
from .solve import finished_records
from .specs import SolveSpec

LARGEST_U_DRIFT = 0.02
LARGEST_K_DRIFT = 0.1

# Drift is judged from 10 m up on the ULCS, and from the same share of a lower ship's height.
_LOWEST_M = 10.0
_LOWEST_PER_AIR_DRAUGHT = 10.0 / 56.1


def measure_drift(case: Path) -> dict[str, Any]:
    """Profiles at midship in a solved empty domain, and their largest relative drifts."""
    solved, meshed = finished_records(case)
    spec, domain = SolveSpec(**solved["spec"]), domain_of(meshed)
    inflow = spec.inflow
    centres = read_centres(case)["cells"]
    top = domain.air_draught
    midship = np.add(domain.ship.low, domain.ship.high)[:2] / 2
    # A cell counts only if it is as near to the vertical as the nearest of the finest cells.
    offsets = np.linalg.norm(centres[:, :2] - midship - 0.01 * domain.ship_cell, axis=1)
    offsets[centres[:, 2] > top + domain.ship_cell] = np.inf
    column = np.flatnonzero(offsets < offsets.min() + 1e-4 * domain.ship_cell)
    column = column[np.argsort(centres[column, 2])]
    z = centres[column, 2]

    def solved_field(name: str) -> Any:
        values = FieldFile(case / str(solved["final_iteration"]) / name).cells()
        return np.broadcast_to(values, (len(centres), *values.shape[1:]))[column]

    speed, k = solved_field("U") @ spec.mesh.wind_direction, solved_field("k")
    lowest = min(_LOWEST_M, _LOWEST_PER_AIR_DRAUGHT * top)
    judged = np.unique(np.clip(z, lowest, top))

    def worst(ratios: Any) -> float:
        drifts = np.interp(judged, z, ratios) - 1
        return float(drifts[np.abs(drifts).argmax()])

    return {
        "from_m": lowest,
        "to_m": top,
        "u_drift": worst(speed / inflow.speed(z)),
        "k_drift": worst(k / inflow.k_at(z)),
        "z_m": z.tolist(),
        "u_ms": speed.tolist(),
        "u_inlet_ms": inflow.speed(z).tolist(),
        "k_m2s2": k.tolist(),
        "k_inlet_m2s2": inflow.k(),
        "k_inlet_by_height_m2s2": inflow.k_at(z).tolist(),
    }
