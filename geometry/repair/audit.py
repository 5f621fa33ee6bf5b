"""Holds a repaired ship against its raw triangles."""

from collections.abc import Sequence

import numpy as np

from ..arrays import Corners
from .log import Step
from .record import CELLS_ALONG_SHIP, Repair, RepairRecord
from .shadows import FRONT, SIDE, Screen


def audited(
    steps: Sequence[tuple[str, Step]], raw: Corners, solid: Corners, bulk: Corners
) -> RepairRecord:
    """`steps` names each one's file. The triangles are the whole ship's, afloat at z = 0."""
    cell = float(np.ptp(raw, axis=(0, 1)).max()) / CELLS_ALONG_SHIP
    areas, changes, thin = [], [], []
    for view in (SIDE, FRONT):
        screen = Screen.around(raw, view)
        after = screen.area(screen.shadow(solid)) or 1.0
        areas.append(screen.area(screen.shadow(raw)) or after / 2)
        changes.append(after / areas[-1] - 1)
        thin.append(max(1 - screen.area(screen.wider_than(screen.shadow(bulk), cell)) / after, 0))
    repairs = tuple(
        Repair(
            file,
            step.kind,
            step.description,
            step.added_m2[0] / areas[0],
            step.added_m2[1] / areas[1],
        )
        for file, step in steps
    )
    return RepairRecord(repairs, changes[0], changes[1], cell, thin[0], thin[1])
