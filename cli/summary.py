"""What `shipwind run` prints before it solves: the doubts about its input, and its cost."""

import math
import sys
from pathlib import Path

from ..cases.mesh import MESH_RECORD
from ..cases.solve import is_solved
from ..report.text import folded
from ..report.wording import counted
from ..workflow.planning.plan import Plan, SolveJob, case_label
from ..workflow.planning.resources import (
    Job,
    cpu_seconds,
    disk_bytes,
    most_cpu_seconds,
    run_seconds,
)
from .output import Column, text_table

_MOST_COSTED = 20


def print_doubts(plan: Plan, *, verbose: bool) -> None:
    """While it is still worth stopping the run to correct the input."""
    repaired = [(ship.name, ship.repairs) for ship in plan.resolved.ships if ship.repairs]
    every = [f"repair of {name}: {line}" for name, record in repaired for line in record.lines()]
    told = every if verbose else _repairs_in_short(plan)
    for text in (*told, *(f"warning: {warning}" for warning in plan.resolved.warnings)):
        print(*folded(text, "  "), sep="\n", file=sys.stderr)


def _repairs_in_short(plan: Plan) -> list[str]:
    records = [ship.repairs for ship in plan.resolved.ships if ship.repairs]
    told = []
    if repaired := [record for record in records if record.repairs]:
        change = max(1, math.ceil(1000 * max(record.largest_change for record in repaired))) / 10
        told.append(
            f"repaired {counted(len(repaired), 'model')}, keeping areas within {change:.1f} %"
        )
    thin = max((max(r.thin_lateral_share, r.thin_frontal_share) for r in records), default=0)
    if thin >= 0.01:
        told.append(f"up to {100 * thin:.0f} % is too thin to mesh fully")
    return [f"note: {'; '.join(told)}."] if told else []


def print_cost(plan: Plan, folder: Path, *, every_case: bool = True) -> None:
    """A mesh or solve that several cases share is charged to the first of them."""
    jobs: dict[str, Job] = {**plan.meshes, **plan.solves}
    due = {name: job for name, job in jobs.items() if not _is_done(job, folder)}
    seconds, gigabytes = run_seconds(list(due.values())), _cost(list(due.values()))[1]
    time = (
        f"{seconds / 3600:,.1f} core-hours" if seconds > 3600 else f"{seconds / 60:.1f} CPU minutes"
    )
    in_time = [job for job in due.values() if isinstance(job, SolveJob) and job.iterations]
    rows = []
    for case in plan.cases:
        solves = [job for each in (case, case.baseline) if each for job in each.solve.ladder()]
        names = [name for job in solves for name in (job.mesh.folder, job.folder)]
        own = [due.pop(name) for name in names if name in due]
        solved = _is_done(case.solve, folder)
        state = "solved" if solved else "to solve" if own else "shared"
        note = ", mirrored" if case.mirrored else ", half" if case.solve.mesh.spec.half else ""
        row = {"case": case_label(case.keys()), "state": state + note}
        cells = float(f"{case.solve.mesh.cells:.2g}")
        rows.append(
            row | {"cells": cells} | dict(zip(("minutes", "disk"), _cost(own), strict=True))
        )
    columns = [Column("case", "Case"), Column("state", ""), Column("cells", "Cells")]
    columns += [Column("minutes", "CPU", "minutes"), Column("disk", "Disk", "GB")]
    print(text_table(rows if every_case else rows[:_MOST_COSTED], columns))
    if not every_case and len(rows) > _MOST_COSTED:
        print(f"... and {len(rows) - _MOST_COSTED:,} more, which --verbose lists")
    print(
        f"\n{len(plan.cases):,} case{'s' * (len(plan.cases) > 1)} at "
        f"{plan.resolved.study.quality} quality. Left to do, with the start-up and the report: "
        f"about {time} and {gigabytes:,.2f} GB in {folder}.\n"
        "These are estimates: a wake that is slow to settle takes several times as long."
    )
    if in_time:
        more = sum(most_cpu_seconds(job) - cpu_seconds(job) for job in in_time) / 3600
        print(f"Resolved cases may take {more:,.2f} core-hours more to reach their uncertainty.")
    if plan.resolved.study.accuracy:
        print("That is the most: a case stops at the first quality that reaches the accuracy.")


def _is_done(job: Job, folder: Path) -> bool:
    if isinstance(job, SolveJob):
        return is_solved(job.spec, folder / job.folder)
    return (folder / job.folder / MESH_RECORD).exists()


def _cost(jobs: list[Job]) -> tuple[float, float]:
    return sum(map(cpu_seconds, jobs)) / 60, sum(map(disk_bytes, jobs)) / 1e9
