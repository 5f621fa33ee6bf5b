"""What `import shipwind` offers."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
import shipwind as sw
from nbclient import NotebookClient

NOTEBOOK = Path(__file__).parents[1] / "examples/limits.ipynb"
_NO_HISTORY = ["--HistoryManager.enabled=False"]


def test_the_import_loads_nothing_else_and_every_name_is_there():
    code = "import sys; old = set(sys.modules); import shipwind; print(*set(sys.modules) - old)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert [name for name in loaded if name.split(".")[0] not in sys.stdlib_module_names] == [
        "shipwind"
    ]
    assert [getattr(sw, name).__name__ for name in sw.__all__] == sw.__all__
    assert not hasattr(sw, "load")


@pytest.mark.parametrize(
    ("command", "options"),
    [
        (
            "loads",
            {"u10": "30kn", "z0": "2cm", "gust": "pianc", "ship_type": "car_carrier", "kq": 1},
        ),
        ("heeling", {"u10": 20, "terrain": "sea", "heel": 5, "displacement": "9000t"}),
        ("longterm", {"u_mean": "18kn", "ship_speed": "20kn", "density": 1.3}),
    ],
)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_function_answers_as_its_command_does(shipwind, command, options):
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
    printed = json.loads(shipwind(command, "ferry", *flags, "--json").stdout)
    answer = getattr(sw, command)(sw.load_ship("ferry"), **options)
    assert answer.results == printed["results"]
    assert len(answer.table()) == len(printed["results"])


def test_the_example_notebook_draws_a_limits_plot_in_under_twenty_lines():
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert sum(len(cell.source.splitlines()) for cell in code) < 20
    notebook.cells.append(
        nbformat.v4.new_code_cell("print(shipwind.ship_windage(ship).air_draught_m)")
    )
    here = {"metadata": {"path": NOTEBOOK.parent}}
    NotebookClient(notebook, timeout=300, resources=here, extra_arguments=_NO_HISTORY).execute()
    assert "image/png" in code[0].outputs[-1].data
    assert "image/png" in code[-1].outputs[-1].data
    assert float(notebook.cells[-1].outputs[0].text) == pytest.approx(33 - 6)


def test_a_list_of_numbers_may_be_typed_as_on_the_command_line():
    typed, listed = (
        sw.loads("barzan", u10=10, method="fleet", angle=a) for a in ("0:180:90", [0, 90, 180])
    )
    assert typed.results == listed.results
    with pytest.raises(sw.InputError, match="angle is 'abeam'"):
        sw.loads("ferry", u10=10, angle=[0, "abeam"])


def test_a_pull_that_can_only_be_in_tonnes_is_refused():
    with pytest.raises(sw.InputError, match=r"only 45 newtons\. Give its unit, as '45t'"):
        sw.limits("ferry", bow_pull=45, stern_pull=45)


def test_a_misspelt_option_is_refused():
    with pytest.raises(TypeError, match=r"no option 'terain'\. Did you mean 'terrain'"):
        sw.limits("ferry", u10=15, terain="harbour")


@pytest.mark.openfoam
def test_a_study_runs_and_opens_as_frames_and_figures(solved_study, tmp_path):
    home = shutil.copytree(solved_study.parent, tmp_path / "copy", symlinks=True)
    results = sw.run_study(home / "study.yaml", out=home / solved_study.name, cores=1)
    loads = results.loads
    assert (len(loads), loads["converged"].dtype, loads["Y_N"].dtype) == (6, bool, float)
    assert loads["ship"][0].startswith("=1+1")
    assert list(results.table("failures")) == ["ship", "inflow", "angle_deg", "heel_deg", "reason"]
    assert "not for engineering use" in repr(results)
    assert results.figure("deviations")._repr_png_().startswith(b"\x89PNG")

    abeam = loads.query("inflow == 'uniform' and angle_deg == 90").iloc[0]
    with pytest.warns(UserWarning, match="smoke quality|covers only"):
        table = results.coefficients(inflow="uniform")
        need = sw.limits(coefficients=table, u10=12, angle=90, terrain="uniform").needed
    assert need["bow_pull_N"] + need["stern_pull_N"] == pytest.approx(abeam["Y_best_N"])
    bars = abeam["Y_uncertainty_N"] / 2 + abeam["N_uncertainty_Nm"] / 60
    assert need["bow_pull_high_N"] >= need["bow_pull_N"] + 0.999 * bars > need["bow_pull_N"]
