"""The loads at every iteration, as OpenFOAM's forces function object reports them."""

from pathlib import Path

import numpy as np

from .frames import Array, ship_loads
from .specs import MeshSpec

FORCES = Path("postProcessing/forces")


def read_history(case: Path, mesh: MeshSpec) -> Array:
    """X, Y, Z, K, M, N in the ship's axes; row i is iteration i + 1.

    Each resumed run has a folder named after its start, and replaces what came after that.
    The history ends at the first gap, or at a line that is cut short.
    """
    rows = np.empty((0, 6))
    runs = sorted(int(run.name) for run in (case / FORCES).glob("[0-9]*") if run.name.isdigit())
    for start in runs:
        if start > len(rows):
            break
        force, moment = (_totals(case / FORCES / str(start) / name, start) for name in _FILES)
        count = min(len(force), len(moment))
        loads = ship_loads(force[:count], moment[:count], mesh.frame_deg, mesh.half)
        rows = np.vstack([rows[:start], loads])
    return rows


_FILES = ("force.dat", "moment.dat")
_NO_BRACKETS = str.maketrans("()", "  ")


def _totals(path: Path, start: int) -> Array:
    try:
        lines = path.read_text().split("\n")[:-1]
    except FileNotFoundError:
        lines = []
    totals: list[list[float]] = []
    for line in lines:
        # Old releases bracket the vectors. In all, the total follows the iteration.
        numbers = line.translate(_NO_BRACKETS).split(maxsplit=4)
        if len(numbers) == 5 and numbers[0] == str(start + len(totals) + 1):
            totals.append([float(number) for number in numbers[1:4]])
    return np.array(totals).reshape(-1, 3)
