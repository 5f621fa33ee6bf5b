"""The state of a study's cases, read from their folders."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from ..cases.checkpoints import numbered_folders
from ..cases.loads import LOADS_RECORD
from ..cases.mesh import MESH_RECORD
from ..cases.monitor import PROGRESS_RECORD
from ..cases.records import read_record
from ..cases.solve import SOLVE_RECORD
from .layout import JOB_LOCK
from .plan import Case, SolveJob
from .results import as_refined, failure_of
from .results_folder import is_locked

State = Literal["waiting", "meshing", "solving", "interrupted", "failed", "done"]


@dataclass(frozen=True)
class CaseStatus:
    state: State
    detail: str = ""
    converged: bool | None = None


def case_status(case: Case, folder: Path) -> CaseStatus:
    case = as_refined(case, folder)
    finest = folder / case.solve.folder
    if (finest / LOADS_RECORD).exists() and (solved := read_record(finest / SOLVE_RECORD)):
        outcome = "settled after" if solved["converged"] else "NOT settled after"
        safer = ", with safer numerics" if solved["numerics"] == "safe" else ""
        detail = f"{outcome} {solved['window']['last']} iterations{safer}"
        return CaseStatus("done", detail, solved["converged"])
    ladder = case.solve.ladder()
    for job in ladder:
        quality = job.spec.mesh.quality
        if _is_at_work(folder / job.folder, SOLVE_RECORD):
            return CaseStatus("solving", f"{quality}, iteration {_iteration(job, folder)}")
    for job in ladder:
        if _is_at_work(folder / job.mesh.folder, MESH_RECORD):
            return CaseStatus("meshing", job.spec.mesh.quality)
    if failure := failure_of(case.solve, folder):
        return CaseStatus("failed", failure)
    for job in ladder:
        if (
            numbered_folders(folder / job.folder)
            and not (folder / job.folder / SOLVE_RECORD).exists()
        ):
            detail = f"{job.spec.mesh.quality}, at iteration {_iteration(job, folder)}"
            return CaseStatus("interrupted", detail)
    solved_before = [job for job in ladder if (folder / job.folder / SOLVE_RECORD).exists()]
    return CaseStatus(
        "waiting", f"{solved_before[-1].spec.mesh.quality} solved" if solved_before else ""
    )


def _is_at_work(job: Path, record: str) -> bool:
    return not (job / record).exists() and is_locked(job / JOB_LOCK)


def _iteration(job: SolveJob, folder: Path) -> int:
    return int(
        (read_record(folder / job.folder / PROGRESS_RECORD) or {"iteration": 0})["iteration"]
    )
