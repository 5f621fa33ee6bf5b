"""Whether the iterative uncertainty holds: solves that have stopped are carried on far beyond.

    python benchmarks/iteration_error.py FOLDER SHIP [SHIP ...] [--quality Q] [--step 15]

Each ship's polar is solved at sea, as a run would. A copy of each case then runs on to three times
its iterations, and the mean of its last 10 stands for the limit. Exits 1 if under 95 % of the
uncertainties cover it, or if their median is over 1 %.
"""

import argparse
import contextlib
import json
import shutil
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pandas as pd
from polar_cost import POLAR
from shipwind.cases.foam.openfoam import OpenFoam
from shipwind.cases.frames import LOAD_COLUMNS
from shipwind.cases.measuring.loads import measure_loads
from shipwind.cases.mesh import domain_of
from shipwind.cases.quality import QUALITIES, QualityName
from shipwind.cases.solve import finished_records
from shipwind.cases.solver_dictionaries import run_control, write_system
from shipwind.cases.solving.history import read_history
from shipwind.cases.solving.settling import Window, reference_loads
from shipwind.cases.specs import SolveSpec
from shipwind.running.batch_work import BatchWork
from shipwind.running.due import due_jobs, prepare_folder
from shipwind.running.planning import plan_run
from shipwind.store.folder import ResultsFolder
from shipwind.workflow.planning.batches import pack

LONGER = 3
LAST_ITERATIONS = 10
TARGET_COVERAGE = 0.95
TARGET_MEDIAN = 0.01


def solve_polar(ship: Path, folder: Path, quality: QualityName, step: float) -> list[Path]:
    """In this process, so that the cases can keep the fluxes with which they run on smoothly."""
    study, out = folder / f"{ship.stem}.yaml", folder / ship.stem
    ships = [str(ship.resolve() if ship.exists() else ship)]
    study.write_text(
        json.dumps(POLAR | {"ships": ships, "angles": np.arange(0, 181, step).tolist()})
    )
    plan, results = plan_run(study, out, quality), ResultsFolder(out)
    with results.claimed(), patch("shipwind.cases.solve._drop_the_start_and_the_fluxes"):
        prepare_folder(results, plan)
        with contextlib.chdir(out), contextlib.redirect_stdout(sys.stderr):
            for batch in pack(due_jobs(plan, out), [], lambda _: 1, lambda *_: 1).values():
                BatchWork(plan, batch, OpenFoam(), 1).run()
    return [out / case.solve.folder for case in plan.cases]


def carried_on(case: Path, folder: Path) -> list[dict]:
    """A row for each of X, Y, K and N, in shares of what its uncertainty is measured against."""
    solved, meshed = finished_records(case)
    spec, window = SolveSpec(**solved["spec"]), Window(**solved["window"])
    copy, end = folder / f"{case.parent.name}-{case.name}", LONGER * window.last
    if len(read_history(copy, spec.mesh)) < end:
        shutil.rmtree(copy, ignore_errors=True)
        shutil.copytree(case, copy)
        control = run_control(spec, solved["final_iteration"], end) | {"writeInterval": end}
        write_system(copy, solved["numerics"], control, spec, calmed=solved.get("calmed", False))
        OpenFoam().run(copy, "simpleFoam")
    history = read_history(copy, spec.mesh)
    settled, limit = window.of(history), history[-LAST_ITERATIONS:].mean(axis=0)
    references = reference_loads(limit, domain_of(meshed).hull)
    bars = measure_loads(case)["iterative_uncertainty"]
    return [
        {
            "case": copy.name,
            "load": column[0],
            "error": abs(settled[:, index].mean() - limit[index]) / references[index],
            "uncertainty": bars[column] / references[index],
        }
        for index, column in enumerate(LOAD_COLUMNS)
        if column[0] in ("X" if spec.mesh.half else "XYKN")
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("ships", type=Path, nargs="+", help="bundled names, or ship files")
    parser.add_argument("--quality", choices=QUALITIES, default="draft")
    parser.add_argument("--step", type=float, default=15)
    parser.add_argument("--cores", type=int, default=2)
    options = parser.parse_args()
    (folder := options.folder.resolve()).mkdir(parents=True, exist_ok=True)
    solve = partial(solve_polar, folder=folder, quality=options.quality, step=options.step)
    with ProcessPoolExecutor(options.cores) as pool:
        cases = [case for polar in pool.map(solve, options.ships) for case in polar]
        found = pool.map(partial(carried_on, folder=folder / "carried-on"), cases)
        rows = pd.DataFrame([row for case in found for row in case])
    print(rows.to_string(index=False, float_format="{:.2%}".format))
    print(f"\nThe error is {rows.error.median():.2%} (median), and {rows.error.max():.2%} at most")
    covered, median = (rows.error <= rows.uncertainty).sum(), rows.uncertainty.median()
    print(f"The uncertainty is {median:.2%} (median), and covers {covered} of {len(rows)}")
    return int(covered < TARGET_COVERAGE * len(rows) or median > TARGET_MEDIAN)


if __name__ == "__main__":
    sys.exit(main())
