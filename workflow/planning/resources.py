"""Ranks, memory, time and disk for a job, from its number of cells."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...cases.foam.site import Site
from ...cases.quality import QUALITIES
from ...cases.recipes import RECIPES
from ...cases.solver_dictionaries import has_steady_solution
from ...cases.specs import SolveSpec
from .plan import MeshJob, SolveJob

# Means over ships of the fleet. benchmarks/polar_cost.py checks them on others.
_SOLVE_SECONDS_PER_CELL_AND_ITERATION = 1.8e-6
_STEADY_ITERATIONS_IN_SQUARE_WIND, _STEADY_ITERATIONS_IN_OBLIQUE_WIND = 62, 80
_ITERATIONS_TO_A_SETTLED_MEAN = 250
_RESOLVED_SECONDS_PER_CELL_AND_ITERATION = 4.2e-6
"""Two time steps, and their share of the pilot run: benchmarks/resolved_cost.py."""
_MEMORY_MB_PER_CELL = 2e-3
_MEMORY_MB_PER_RANK = 600
_MESH_BYTES_PER_CELL = 150
_CASE_BYTES_PER_CELL = 80
_RESOLVED_BYTES_PER_CELL = 300
_START_UP_SECONDS = 0.4
_AROUND_THE_JOBS_SECONDS = 9
"""Reading the study, starting Snakemake, the tables and the report."""

CLUSTER_RANKS = 64
_RESOLVED_RANKS_PER_STEADY_ONE = 3
"""Such a solve takes hours, so it is worth some efficiency to shorten it."""
_SHORTEST_MINUTES = 10

Job = MeshJob | SolveJob


def mesh_of(job: Job) -> MeshJob:
    return job if isinstance(job, MeshJob) else job.mesh


def cpu_seconds(job: Job, iterations: int | None = None) -> float:
    """Of a resolved solve, for its shortest record."""
    if isinstance(job, MeshJob):
        return _START_UP_SECONDS + job.cells * RECIPES[job.spec.recipe].seconds_per_cell
    if job.iterations:
        return _resolved_seconds(job, job.iterations[0])
    if iterations is None:
        iterations = _usual_iterations(job.spec)
    return _START_UP_SECONDS + job.mesh.cells * _SOLVE_SECONDS_PER_CELL_AND_ITERATION * iterations


def _usual_iterations(spec: SolveSpec) -> int:
    if spec.mesh.empty or not has_steady_solution(spec, spec.numerics):
        return _ITERATIONS_TO_A_SETTLED_MEAN
    if spec.mesh.angle_deg % 90:
        return _STEADY_ITERATIONS_IN_OBLIQUE_WIND
    return _STEADY_ITERATIONS_IN_SQUARE_WIND


def run_seconds(jobs: Sequence[Job]) -> float:
    """Of a run that does these."""
    return _AROUND_THE_JOBS_SECONDS + sum(map(cpu_seconds, jobs))


def _resolved_seconds(job: SolveJob, iterations: int) -> float:
    return job.mesh.cells * _RESOLVED_SECONDS_PER_CELL_AND_ITERATION * iterations


def most_cpu_seconds(job: Job) -> float:
    """For a solve that never settles, or never reaches its uncertainty."""
    if isinstance(job, MeshJob):
        return cpu_seconds(job)
    spec = job.spec
    if not (spec.unsteady and job.iterations):
        return cpu_seconds(
            job, spec.most_iterations or QUALITIES[spec.mesh.quality].most_iterations
        )
    if budget := spec.unsteady.averaging.budget_cpu_minutes:
        return max(60 * budget, cpu_seconds(job))
    return _resolved_seconds(job, job.iterations[0 if spec.mesh.empty else 1])


def disk_bytes(job: Job) -> int:
    if isinstance(job, MeshJob):
        return job.cells * _MESH_BYTES_PER_CELL
    return job.mesh.cells * (_RESOLVED_BYTES_PER_CELL if job.iterations else _CASE_BYTES_PER_CELL)


def most_ranks(site: Site) -> int:
    most = site.max_ranks or CLUSTER_RANKS
    nodes = 1 if site.launches_inside_container else site.nodes
    return min(most, nodes * site.cores_per_node) if nodes and site.cores_per_node else most


def nodes_for(ranks: int, site: Site) -> int:
    if site.launches_inside_container:
        return 1
    return min(ranks, site.nodes or math.ceil(ranks / (site.cores_per_node or ranks)))


@dataclass(frozen=True)
class Allotment:
    """A request in a scheduler's terms."""

    ranks: int
    nodes: int
    memory_mb_per_node: int
    memory_mb_per_rank: int
    minutes: int

    @property
    def ranks_per_node(self) -> int:
        return math.ceil(self.ranks / self.nodes)


@dataclass(frozen=True)
class Request:
    """What a job asks a cluster for. Each retry doubles it, up to the site's limits."""

    site: Site
    job: Job
    attempt: int = 1
    fixed_ranks: int | None = None
    others: tuple[Job, ...] = ()
    """The smaller jobs of its batch. They are short, so a retry adds no ranks."""

    @property
    def ranks(self) -> int:
        mesh = mesh_of(self.job)
        is_strip = mesh.spec.empty and mesh.spec.fidelity == "steady"
        if is_strip or (mesh is self.job and mesh.spec.lies_along_the_ship):
            return 1
        shares = _RESOLVED_RANKS_PER_STEADY_ONE if mesh.spec.fidelity == "resolved" else 1
        wanted = math.ceil(shares * mesh.cells / self.site.cells_per_rank)
        wanted *= 1 if self.others else self._growth
        return self.fixed_ranks or min(wanted, most_ranks(self.site))

    def local_ranks(self, cores: int, cases: int) -> int:
        """Cases side by side are more efficient than ranks, so only spare cores become ranks."""
        return min(self.ranks, cores if self.fixed_ranks else max(1, cores // cases))

    @property
    def memory_mb_per_rank(self) -> int:
        return math.ceil(self.memory_mb / self.ranks)

    @property
    def memory_mb(self) -> int:
        return self._memory_mb(self.ranks)

    def allotment(self) -> Allotment:
        """Any node may be the first, which holds the whole mesh to split and gather it."""
        nodes = nodes_for(self.ranks, self.site)
        per_node = self._memory_mb(math.ceil(self.ranks / nodes))
        per_node = min(per_node, self.site.memory_mb_per_node or per_node)
        per_rank = min(self.memory_mb_per_rank, per_node)
        return Allotment(self.ranks, nodes, per_node, per_rank, self.minutes)

    def _memory_mb(self, ranks: int) -> int:
        """For so many ranks and the whole mesh. A retry's further ranks are in its doubling."""
        first = replace(self, attempt=1).ranks
        for_cells = mesh_of(self.job).cells * _MEMORY_MB_PER_CELL
        for_ranks = _MEMORY_MB_PER_RANK * ranks * first / self.ranks
        return math.ceil((for_ranks + for_cells) * self._growth)

    @property
    def minutes(self) -> int:
        """Enough if one solve never settles and the others are slow, on cores half as fast."""
        first_ranks = replace(self, attempt=1).ranks
        seconds = most_cpu_seconds(self.job) + 2 * sum(map(cpu_seconds, self.others))
        minutes = 2 * seconds / first_ranks**0.8 / 60
        return min(self.site.max_minutes, math.ceil(_SHORTEST_MINUTES + minutes) * self._growth)

    @property
    def _growth(self) -> int:
        return int(2 ** (self.attempt - 1))
