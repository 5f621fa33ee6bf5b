"""How the cost of a repair grows with the model: 100,000 triangles against a million.

`python benchmarks/repair_cost.py` prints a Markdown table, and fails if the cost grows faster than
the triangles, give or take a fifth. Start-up is measured on a box, and taken off.
"""

import math
import sys
import tempfile
from pathlib import Path

import numpy as np
from geometry_cost import SEMI_AXES, cost_of, stl_ship
from shipwind.geometry.surface import Surface

MOST_GROWTH = 12


def damaged_ship(folder: Path, triangles: int) -> Path:
    """The ellipsoid with a crack round it, a large hole, many small ones and mixed normals."""
    ship, rng = stl_ship(folder, triangles), np.random.default_rng(0)
    corners = Surface.read(ship.with_suffix(".stl")).corners
    x, y, z = corners.mean(axis=1).T
    corners[x > 20, :, 0] += 0.005
    is_lost = (rng.random(len(x)) < 0.01) | ((np.hypot(x + 30, z - 10) < 8) & (y > 0))
    corners = np.where(rng.random((len(x), 1, 1)) < 0.3, corners[:, ::-1], corners)[~is_lost]
    Surface.from_corners(corners).write_stl(ship.with_suffix(".stl"))
    return ship


def main() -> int:
    with tempfile.TemporaryDirectory() as name:
        start = cost_of("wind-tunnel-block").cpu_s
        costs = {count: cost_of(damaged_ship(Path(name), count)) for count in (10**5, 10**6)}
    print("| Triangles | CPU s | Peak MB | Side area | Repairs |\n|---|---|---|---|---|")
    errors = []
    for count, cost in costs.items():
        errors.append(cost.lateral_area_m2 / (math.pi * SEMI_AXES[0] * SEMI_AXES[2] / 2) - 1)
        print(
            f"| {count:,} | {cost.cpu_s:.1f} | {cost.peak_mb:.0f} | {errors[-1]:+.2%} "
            f"| {', '.join(cost.repairs)} |"
        )
    small, large = (cost.cpu_s - start for cost in costs.values())
    print(f"\nTen times the triangles cost {large / small:.1f} times the CPU, without start-up.")
    return 0 if large / small < MOST_GROWTH and max(map(abs, errors)) < 0.02 else 1


if __name__ == "__main__":
    sys.exit(main())
