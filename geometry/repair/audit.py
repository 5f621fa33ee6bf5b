"""Holds a repaired ship against its raw triangles, and refuses one that has changed too much."""

from collections.abc import Sequence

import numpy as np

from ...inputs.errors import InputError
from ..arrays import Corners
from .log import Step
from .record import CELLS_ALONG_SHIP, REFUSED_CHANGE, WARNED_CHANGE, Repair, RepairRecord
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


def change_doubts(record: RepairRecord, source: str) -> list[str]:
    """A warning for a notable change. A large one is refused."""
    files = ", ".join(dict.fromkeys(repair.file for repair in record.repairs))
    change = f"{source}: parts: the repair of {files} changes the silhouettes ({record.change()})"
    if record.largest_change > REFUSED_CHANGE:
        raise InputError(
            f"{change}, by over the limit of {100 * REFUSED_CHANGE:.0f} %. 'shipwind geometry "
            "--plot' marks its open edges: close the largest openings, and export it again."
        )
    if record.largest_change > WARNED_CHANGE:
        return [f"{change}. Check the picture from 'shipwind geometry --plot'."]
    return []
