"""Solves one case with simpleFoam, carrying on from its last whole checkpoint."""

import os
import shutil
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from .checkpoints import Checkpoints
from .domain import Domain
from .errors import CaseError, DivergenceError
from .history import read_history
from .initial_fields import field_names, first_guess, undisturbed, write_initial_fields
from .mesh import CENTRES_FILE, MESH_FILES, MESH_RECORD, POLY_MESH, domain_of, read_centres
from .monitor import PROGRESS_RECORD, Monitor
from .openfoam import OpenFoam, ProgramError
from .quality import QUALITIES
from .records import read_record, write_record
from .settling import CHECK_INTERVAL, Window
from .solver_dictionaries import (
    STOP_FILE,
    run_control,
    write_decomposition,
    write_physics,
    write_system,
)
from .specs import Numerics, SolveSpec
from .sustaining import sustain_wind

SOLVE_RECORD = "solve.json"
DIVERGED_LOG = "log.simpleFoam.diverged"
EMPTY_DOMAIN_ITERATIONS = 150


def solve_case(
    spec: SolveSpec,
    mesh: Path,
    case: Path,
    openfoam: OpenFoam,
    ranks: int = 1,
    coarser: Path | None = None,
) -> dict[str, Any]:
    """Solve until the loads settle, and return the case's record.

    `coarser` is a solved case of the same flow on a coarser mesh, to start from.
    A divergence is retried once with safer numerics, from the undisturbed wind.
    """
    spec.claim(case)
    if record := read_record(case / SOLVE_RECORD):
        return record
    mesh_record = read_record(mesh / MESH_RECORD)
    if mesh_record is None:
        raise CaseError(f"there is no finished mesh in {mesh.resolve()}")
    attempt = _Attempt(
        spec, mesh, case, openfoam, ranks, domain_of(mesh_record), mesh_record["cells"]
    )
    if not (case / DIVERGED_LOG).exists():
        try:
            return attempt.run(spec.numerics, coarser)
        except DivergenceError:
            attempt.checkpoints.discard_after(0)
            (case / "log.simpleFoam").replace(case / DIVERGED_LOG)
    try:
        return attempt.run("safe", None)
    except DivergenceError as error:
        raise DivergenceError(f"also with safer numerics, {error}") from None


def finished_records(case: Path) -> tuple[dict[str, Any], dict[str, Any]]:
    """The records of a case's solve and of its mesh. Raises if it has not finished."""
    solved, meshed = read_record(case / SOLVE_RECORD), read_record(case / MESH_RECORD)
    if solved is None or meshed is None:
        raise CaseError(f"there is no finished solve in {case.resolve()}")
    return solved, meshed


@dataclass
class _Attempt:
    spec: SolveSpec
    mesh: Path
    case: Path
    openfoam: OpenFoam
    ranks: int
    domain: Domain
    cells: int

    @property
    def checkpoints(self) -> Checkpoints:
        return Checkpoints(self.case, field_names(self.spec))

    def run(self, numerics: Numerics, coarser: Path | None) -> dict[str, Any]:
        end = self._last_iteration(numerics)
        self.checkpoints.keep_only_those_of(self.openfoam.version)
        start = self._resumable_iteration()
        self.checkpoints.discard_after(start)
        write_system(self.case, numerics, run_control(self.spec, start, end), self.spec.mesh)
        if start == 0:
            self._set_up(coarser)
        monitor = self._monitor()
        monitor.examine(read_history(self.case, self.spec.mesh)[:start])
        if monitor.settled_at is None and start < end:
            self._iterate(start, monitor)
        return self._finish(monitor, numerics, start, end)

    def _monitor(self) -> Monitor:
        return Monitor(self.case, self.spec, self.domain, self.checkpoints, self.cells / self.ranks)

    def _last_iteration(self, numerics: Numerics) -> int:
        usual = QUALITIES[self.spec.mesh.quality].most_iterations
        if self.spec.mesh.empty:
            usual = EMPTY_DOMAIN_ITERATIONS
        wanted = self.spec.most_iterations or usual * (2 if numerics == "safe" else 1)
        return -(-wanted // CHECK_INTERVAL) * CHECK_INTERVAL

    def _resumable_iteration(self) -> int:
        """The latest whole checkpoint whose history and samples are whole too, or 0."""
        history = read_history(self.case, self.spec.mesh)
        for iteration in reversed(self.checkpoints.whole()):
            if self.spec.mesh.empty:
                return iteration
            monitor = self._monitor()
            try:
                monitor.examine(history[:iteration])
            except DivergenceError:
                continue
            needed = monitor.settled_at or iteration
            if len(history) >= needed and monitor.has_samples_for(needed):
                return iteration
        return 0

    def _set_up(self, coarser: Path | None) -> None:
        self.checkpoints.remove_processors()
        write_physics(self.case, self.spec)
        (self.case / "case.foam").touch()
        for name in (*(f"{POLY_MESH}/{name}" for name in MESH_FILES), CENTRES_FILE, MESH_RECORD):
            _link(self.mesh / name, self.case / name)
        height = self.domain.air_draught
        centres = read_centres(self.case)
        guess = undisturbed(self.spec, centres["cells"], height)
        if coarser and (solved := read_record(coarser / SOLVE_RECORD)):
            solution = coarser / str(solved["final_iteration"])
            guess = first_guess(self.spec, centres, read_centres(coarser), solution, height)
        write_initial_fields(
            self.case, self.spec, guess, centres, self.domain, self.openfoam.version
        )
        sustain_wind(self.case, self.spec, self.domain, self.openfoam)

    def _iterate(self, start: int, monitor: Monitor) -> None:
        # A resumed run may have other ranks, so it always starts from one whole set of fields.
        self._gather(start)
        if self.ranks > 1:
            write_decomposition(self.case, self.ranks)
            self.openfoam.run(self.case, "decomposePar", "-time", str(start))
        log = self.case / "log.simpleFoam"
        earlier_runs = log.stat().st_size if log.exists() else 0
        try:
            self.openfoam.run(self.case, "simpleFoam", ranks=self.ranks, watch=monitor)
        except ProgramError:
            if b"sigFpe::sigHandler" in log.read_bytes()[earlier_runs:]:
                raise DivergenceError(f"the solution diverged: see {log.resolve()}") from None
            raise
        monitor.examine(read_history(self.case, self.spec.mesh))

    def _gather(self, iteration: int) -> None:
        if iteration and not self.checkpoints.is_whole(iteration, decomposed=False):
            self.openfoam.run(self.case, "reconstructPar", "-time", str(iteration))
            if not self.checkpoints.is_whole(iteration, decomposed=False):
                raise self._cut_short()
        self.checkpoints.remove_processors()

    def _finish(self, monitor: Monitor, numerics: Numerics, start: int, end: int) -> dict[str, Any]:
        last = monitor.settled_at or end
        final = max(self.checkpoints.whole(), default=0)
        if final < last or not (
            self.spec.mesh.empty or (monitor.checked >= last and monitor.has_samples_for(last))
        ):
            raise self._cut_short()
        self._gather(final)
        window = Window.ending_at(last, monitor.quality)
        self.checkpoints.prune_before(final)
        self.checkpoints.prune_samples(window.first, window.last)
        for name in (STOP_FILE, PROGRESS_RECORD):
            (self.case / name).unlink(missing_ok=True)
        record = {
            "spec": self.spec.model_dump(),
            "converged": monitor.settled_at is not None,
            "window": asdict(window),
            "final_iteration": final,
            "resumed_from": start,
            "numerics": numerics,
            "openfoam_version": self.openfoam.version,
            "ranks": self.ranks,
            "usage": [asdict(usage) for usage in self.openfoam.usage],
        }
        write_record(self.case / SOLVE_RECORD, record)
        return record

    def _cut_short(self) -> CaseError:
        return CaseError(
            f"the files in {self.case.resolve()} are cut short: free some disk space and run again"
        )


def _link(source: Path, target: Path) -> None:
    """Share a mesh file without a second copy, and yet leave the case whole if it is moved."""
    target.parent.mkdir(parents=True, exist_ok=True)
    target.unlink(missing_ok=True)
    try:
        os.link(source, target)
    except OSError:
        shutil.copyfile(source, target)
