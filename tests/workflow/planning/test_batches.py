"""How the jobs that are due are packed. Nothing is solved here."""

import pytest
from shipwind.cases.foam.site import Site
from shipwind.cases.solving.starts import can_lend
from shipwind.workflow.definition.reading import resolve_study
from shipwind.workflow.planning.batches import local_count, pack, queued_count
from shipwind.workflow.planning.planner import plan_study
from shipwind.workflow.planning.resources import Request

QUEUED = queued_count(Site().max_minutes)


@pytest.fixture
def plan(tmp_path):
    def make(angles, winds=2, rest=""):
        inflows = {f"w{n}": {"profile": "log", "u10": 10 + n, "z0": 0.01} for n in range(winds)}
        (study := tmp_path / "study.yaml").write_text(
            f"ships: [gable-8m]\ninflows: {inflows}\nangles: {list(angles)}\n{rest}"
        )
        return plan_study(resolve_study(study))

    return make


def packed(plan, count):
    due = [*plan.meshes.values(), *plan.solves.values()]
    ranks = (lambda job: Request(Site(), job).ranks) if count is QUEUED else (lambda _: 1)
    return pack(due, [], ranks, count)


@pytest.mark.parametrize("quality", ["draft", "fine"])
@pytest.mark.parametrize(("cases", "most"), [(100, 15), (2000, 100)])
def test_a_cluster_gets_few_jobs_which_do_each_solve_once_and_in_order(plan, quality, cases, most):
    planned = plan([1800 * n / cases for n in range(cases // 10)], 10, f"quality: {quality}")
    batches = packed(planned, QUEUED)
    assert 3 <= len(batches) <= (most if quality == "draft" else 100)
    solves = [job for batch in batches.values() for job in batch.jobs if job in planned.solves]
    assert sorted(solves) == sorted(planned.solves)
    for batch in batches.values():
        done = {job for name in batch.after for job in batches[name].jobs}
        for job in batch.jobs:
            coarser = job in planned.solves and planned.solves[job].coarser
            assert not coarser or coarser.folder in done
            done.add(job)


def test_a_failure_is_kept_from_a_batch_that_other_cases_wait_for(plan):
    batches = packed(plan([30, 60, 90], rest="quality: fine"), QUEUED)
    awaited = {name for batch in batches.values() for name in batch.after}
    assert awaited
    assert {name for name, batch in batches.items() if batch.holds_up_others} == awaited


@pytest.mark.parametrize("cores", [1, 2, 8])
def test_every_core_has_a_batch(plan, cores):
    assert len(packed(plan(range(0, 181, 20)), local_count(cores))) == cores


def test_most_of_a_polar_starts_from_both_sides_or_from_another_wind(plan):
    planned = plan(range(15, 180, 15), rest="quality: smoke")
    (batch,) = packed(planned, local_count(1)).values()
    specs = [planned.solves[job].spec for job in batch.jobs if job in planned.finest]
    helped = 0
    for index, spec in enumerate(specs):
        turns = [o.mesh.angle_deg - spec.mesh.angle_deg for o in specs[:index] if can_lend(o, spec)]
        helped += 0 in turns or (min(turns, default=0) < 0 < max(turns, default=0))
    assert helped >= len(specs) - 3


def test_a_solve_in_time_and_a_snapped_mesh_have_batches_of_their_own(plan):
    for rest in ("fidelity: resolved", "mesh: snapped"):
        planned = plan([0, 90], 1, rest)
        alone = {name for name, job in planned.solves.items() if job.spec.unsteady}
        alone |= {name for name, job in planned.meshes.items() if job.spec.recipe == "snapped"}
        assert alone
        assert {(job,) for job in alone} <= {b.jobs for b in packed(planned, QUEUED).values()}
