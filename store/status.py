"""The state of a study's cases, read from their folders."""

from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any, Literal

from ..cases.mesh import MESH_RECORD
from ..cases.records import read_record
from ..cases.resolved.stopping import Stage
from ..cases.solve import LOADS_RECORD, is_solved
from ..cases.solving.attempt import SOLVE_RECORD
from ..cases.solving.checkpoints import numbered_folders
from ..cases.solving.monitor import PROGRESS_RECORD
from ..workflow.cluster.locks import is_locked
from ..workflow.planning.plan import Case, Plan, SolveJob
from .layout import JOB_LOCK, MANIFEST
from .results import as_refined, damaged_record, failure_of
from .table import CASE_COLUMNS

State = Literal["waiting", "meshing", "solving", "interrupted", "failed", "done"]


@dataclass(frozen=True)
class CaseStatus:
    state: State
    detail: str = ""
    converged: bool | None = None


def study_status(plan: Plan, folder: Path) -> list[dict[str, Any]]:
    """A row for each case. One whose folder was removed is done while the tables hold it."""
    tabled = {
        tuple(row[name] for name in CASE_COLUMNS): row["converged"]
        for row in (read_record(folder / MANIFEST) or {}).get("cases", ())
    }
    rows = []
    for case in plan.cases:
        status, converged = case_status(case, folder), tabled.get(tuple(case.keys().values()))
        if status.state == "waiting" and converged is not None:
            status = CaseStatus("done", "in the tables; its case has been removed", converged)
        rows.append(case.keys() | asdict(status))
    return rows


def case_status(case: Case, folder: Path) -> CaseStatus:
    status = _own_status(case, folder)
    if status.state != "done" or case.baseline is None:
        return status
    other = _own_status(case.baseline, folder)
    if other.state == "done" and other.converged:
        return status
    return replace(other, detail=", ".join(filter(None, ("for comparison", other.detail))))


def _own_status(case: Case, folder: Path) -> CaseStatus:
    case = as_refined(case, folder)
    finest = folder / case.solve.folder
    if damaged := damaged_record(case.solve, folder):
        return CaseStatus("failed", f"{damaged} is damaged: run again")
    is_done = (finest / LOADS_RECORD).exists() and is_solved(case.solve.spec, finest)
    if is_done and (solved := read_record(finest / SOLVE_RECORD)):
        safer = ", with safer numerics" if solved["numerics"] == "safe" else ""
        return CaseStatus("done", _ending(case.solve, solved) + safer, solved["converged"])
    ladder = [job for solve in case.solve.ladder() for job in (solve.steady, solve) if job]
    for job in ladder:
        quality = job.spec.mesh.level
        if _is_at_work(folder / job.folder, SOLVE_RECORD):
            return CaseStatus("solving", f"{quality}, {_progress(job, folder)}")
    for job in ladder:
        if _is_at_work(folder / job.mesh.folder, MESH_RECORD):
            return CaseStatus("meshing", job.spec.mesh.level)
    if failure := failure_of(case.solve, folder):
        return CaseStatus("failed", failure)
    for job in ladder:
        if (
            numbered_folders(folder / job.folder)
            and not (folder / job.folder / SOLVE_RECORD).exists()
        ):
            detail = f"{job.spec.mesh.level}, at {_progress(job, folder)}"
            return CaseStatus("interrupted", detail)
    solved_before = [job for job in ladder if (folder / job.folder / SOLVE_RECORD).exists()]
    return CaseStatus(
        "waiting", f"{solved_before[-1].spec.mesh.level} solved" if solved_before else ""
    )


def _is_at_work(job: Path, record: str) -> bool:
    return not (job / record).exists() and is_locked(job / JOB_LOCK)


def _ending(job: SolveJob, solved: dict[str, Any]) -> str:
    if job.spec.unsteady:
        stage = Stage(**solved["stage"])
        return f"averaged over {stage.record_s:.3g} s, {stage.outcome(job.spec.unsteady.averaging)}"
    outcome = "settled after" if solved["converged"] else "NOT settled after"
    return f"{outcome} {solved['window']['last']} iterations"


def _progress(job: SolveJob, folder: Path) -> str:
    record = read_record(folder / job.folder / PROGRESS_RECORD) or {}
    if job.spec.unsteady:
        return f"time {record.get('time_s', 0)} s"
    return f"iteration {record.get('iteration', 0)}"
