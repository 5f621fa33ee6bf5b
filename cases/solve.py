"""Solves one case, carrying on from its last whole checkpoint."""

import re
import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .errors import CaseError, DivergenceError
from .foam.foam_files import FieldFile
from .foam.openfoam import OpenFoam
from .mesh import MESH_RECORD, domain_of, read_centres
from .meshing.files import SHIP_PATCH, SURROUNDINGS_PATCH
from .meshing.resolved_domain import ResolvedDomain
from .quality import QUALITIES
from .records import read_record
from .resolved.solve import ResolvedAttempt
from .resolved.stopping import Stage
from .resolved.timing import Timing
from .solver_dictionaries import (
    SAMPLE_INTERVAL,
    has_steady_solution,
    run_control,
    write_physics,
    write_system,
)
from .solving.attempt import SOLVE_RECORD, Attempt
from .solving.clock import ITERATIONS, Clock
from .solving.history import read_history
from .solving.initial_fields import undisturbed, write_initial_fields
from .solving.member_drag import MemberDrag
from .solving.monitor import Monitor
from .solving.starts import Solution, first_guess
from .solving.sustaining import sustaining_sources
from .specs import Numerics, SolveSpec

LOADS_RECORD = "loads.json"
EMPTY_DOMAIN_ITERATIONS = 150

_MEAN_K_IN_THE_LOG = re.compile(rb"^bounding k, .* average: (\d[\d.]*(?:e[-+]\d+)?)$", re.MULTILINE)
_ITERATIONS_TO_RECOVER = 100


def solve_case(
    spec: SolveSpec,
    mesh: Path,
    case: Path,
    openfoam: OpenFoam,
    ranks: int = 1,
    coarser: Path | None = None,
    neighbours: Sequence[Solution] = (),
) -> dict[str, Any]:
    """Solve until the loads settle, or a resolved solve's means are known; return the record.

    `coarser` is a solved steady case of the same flow, to start from. `neighbours` improve on it.
    A divergence is retried once with safer numerics; if steady, from the undisturbed wind.
    """
    spec.claim(case)
    reopen_if_short(spec, case)
    if record := read_record(case / SOLVE_RECORD):
        return record
    mesh_record = read_record(mesh / MESH_RECORD)
    if mesh_record is None:
        raise CaseError(f"there is no finished mesh in {mesh.resolve()}")
    place, domain = (spec, mesh, case, openfoam, ranks), domain_of(mesh_record)
    attempt = (
        ResolvedAttempt(*place, domain, mesh_record["cells"])
        if isinstance(domain, ResolvedDomain)
        else _SteadyAttempt(*place, domain, mesh_record["cells"], neighbours)
    )
    log = case / f"log.{spec.solver}"
    diverged = log.with_name(f"{log.name}.diverged")
    start = final_folder(coarser) if coarser else None
    if not diverged.exists():
        try:
            return attempt.run(spec.numerics, start)
        except DivergenceError:
            attempt.checkpoints.discard_after(0)
            log.touch()  # a pilot run may diverge before the solve has a log
            log.replace(diverged)
    try:
        return attempt.run("safe", start if spec.unsteady else None)
    except DivergenceError as error:
        raise DivergenceError(f"also with safer numerics, {error}") from None


def is_solved(spec: SolveSpec, case: Path) -> bool:
    """A resolved case is not, once more averaging is asked for than it has had."""
    if not spec.unsteady:
        return (case / SOLVE_RECORD).exists()
    record = read_record(case / SOLVE_RECORD)
    return bool(record and Stage(**record["stage"]).outcome(spec.unsteady.averaging))


def reopen_if_short(spec: SolveSpec, case: Path) -> bool:
    """Withdraw the records of a case that is to be carried on, and say if there were any."""
    is_short = (case / SOLVE_RECORD).exists() and not is_solved(spec, case)
    if is_short:
        for name in (LOADS_RECORD, SOLVE_RECORD):
            (case / name).unlink(missing_ok=True)
    return is_short


def finished_records(case: Path) -> tuple[dict[str, Any], dict[str, Any]]:
    """The records of a case's solve and of its mesh. Raises if it has not finished."""
    solved, meshed = read_record(case / SOLVE_RECORD), read_record(case / MESH_RECORD)
    if solved is None or meshed is None:
        raise CaseError(f"there is no finished solve in {case.resolve()}")
    return solved, meshed


def clock_of(solved: dict[str, Any]) -> Clock:
    return Timing(**solved["timing"]).clock if "timing" in solved else ITERATIONS


def final_folder(case: Path) -> Path | None:
    """That of a finished case's last fields."""
    solved = read_record(case / SOLVE_RECORD)
    return case / clock_of(solved).name(solved["final_iteration"]) if solved else None


def _drop_the_start_and_the_fluxes(case: Path, final: int) -> None:
    """Two fifths of the case. Without its fluxes it can be run on only with a jolt."""
    shutil.rmtree(case / "0")
    (case / str(final) / "phi").unlink()


@dataclass
class _SteadyAttempt(Attempt):
    neighbours: Sequence[Solution]

    def run(self, numerics: Numerics, coarser: Path | None) -> dict[str, Any]:
        """`coarser` is the time folder to start from."""
        end = self._last_iteration(numerics)
        self.checkpoints.keep_only_those_of(self.openfoam.version)
        start = self._resumable_iteration(numerics)
        self.checkpoints.discard_after(start)
        if start == 0:
            self._set_up(coarser, self.neighbours if numerics == "tuned" else ())
        monitor = self._monitor(numerics, start)
        monitor.examine(read_history(self.case, self.spec.mesh)[:start])
        if monitor.settled_at is None and start < end:
            self._write_system(monitor, numerics, end)
            self.share_out(start)
            self._iterate(monitor)
        if monitor.wants_calming and (latest := max(self.checkpoints.whole(), default=end)) < end:
            monitor.start = latest
            self._write_system(monitor, numerics, end)
            self._iterate(monitor)
        return self._finish(monitor, numerics, start, end)

    def _monitor(self, numerics: Numerics, start: int = 0) -> Monitor:
        may_be_steady = has_steady_solution(self.spec, numerics)
        return Monitor(self.case, self.spec, self.domain, self.checkpoints, may_be_steady, start)

    def _last_iteration(self, numerics: Numerics) -> int:
        usual = QUALITIES[self.spec.mesh.quality].most_iterations
        if self.spec.mesh.empty:
            usual = EMPTY_DOMAIN_ITERATIONS
        wanted = self.spec.most_iterations or usual * (2 if numerics == "safe" else 1)
        return -(-wanted // SAMPLE_INTERVAL) * SAMPLE_INTERVAL

    def _resumable_iteration(self, numerics: Numerics) -> int:
        """The latest whole checkpoint whose history and samples are whole too, or 0."""
        history = read_history(self.case, self.spec.mesh)
        for iteration in reversed(self.checkpoints.whole()):
            if self.spec.mesh.empty:
                return iteration
            monitor = self._monitor(numerics)
            try:
                monitor.examine(history[:iteration])
            except DivergenceError:
                continue
            needed = monitor.settled_at or iteration
            if len(history) >= needed and monitor.has_samples_for(needed):
                return iteration
        return 0

    def _set_up(self, coarser: Path | None, neighbours: Sequence[Solution]) -> None:
        self.take_the_mesh()
        write_physics(self.case, self.spec)
        height = self.domain.air_draught
        centres = read_centres(self.case)
        guess = first_guess(self.spec, centres["cells"], height, coarser, neighbours)
        write_initial_fields(
            self.case, self.spec, guess, centres, self.domain, self.openfoam.version
        )
        sources = sustaining_sources(self.case, self.spec, self.domain, self.openfoam)
        for body in (SHIP_PATCH, SURROUNDINGS_PATCH):
            if members := MemberDrag.of(centres, body):
                sources |= members.sources()
        sources.write(self.case)

    def _write_system(self, monitor: Monitor, numerics: Numerics, end: int) -> None:
        control = run_control(self.spec, monitor.start, end)
        write_system(self.case, numerics, control, self.spec, calmed=bool(monitor.calmed_at))

    def _iterate(self, monitor: Monitor) -> None:
        self.run_solver(monitor)
        monitor.examine(read_history(self.case, self.spec.mesh))

    def _finish(self, monitor: Monitor, numerics: Numerics, start: int, end: int) -> dict[str, Any]:
        last = monitor.settled_at or end
        final = max(self.checkpoints.whole(), default=0)
        if final < last or not (
            self.spec.mesh.empty or (monitor.checked >= last and monitor.has_samples_for(last))
        ):
            raise self.cut_short()
        self.gather(final)
        self._check_turbulence(final, settled=bool(monitor.settled_at))
        outcome = {"converged": bool(monitor.settled_at), "steady": monitor.is_steady}
        outcome["calmed"] = bool(monitor.calmed_at)
        record = self.conclude(monitor.window(last), final, start, numerics, **outcome)
        _drop_the_start_and_the_fluxes(self.case, final)
        return record

    def _check_turbulence(self, iteration: int, *, settled: bool) -> None:
        """A start can blow k up and leave the loads finite. It then decays too slowly to mend."""
        wind = undisturbed(self.spec, read_centres(self.case)["cells"], self.domain.air_draught)
        all_its_energy = (wind["k"] + (wind["U"] ** 2).sum(axis=1) / 2).max()
        log = (self.case / f"log.{self.spec.solver}").resolve()
        is_nested = self.spec.mesh.recipe == "nested" and not self.spec.mesh.empty
        means = [FieldFile(self.case / self.clock.name(iteration) / "k").cells().mean()]
        if is_nested and not settled and iteration > _ITERATIONS_TO_RECOVER:
            # A tenth of that energy may be all that is left, and it still spoils the loads.
            means += map(float, _MEAN_K_IN_THE_LOG.findall(log.read_bytes()))
        if max(means) > all_its_energy:
            raise DivergenceError(f"the turbulence grew beyond the wind's energy: see {log}")
