"""A study that release 239a84d itself has just begun, and the folder that it then finishes."""

import json
import shutil

import pandas as pd
import pytest

pytestmark = [pytest.mark.openfoam, pytest.mark.xdist_group("format_2")]

STUDY = """\
ships: [block-l100-h100]
inflows:
  uniform: {profile: uniform, u10: 12}
angles: [60]
quality: draft
most_iterations: 20
"""
RUN = ("run", "study.yaml", "--out", "out", "--cores", 1)


@pytest.fixture(scope="module")
def released(shipwind, variables_of, tmp_path_factory):
    folder, variables = tmp_path_factory.mktemp("released"), variables_of("239a84d")
    (home := folder / "finished").mkdir()
    (home / "study.yaml").write_text(STUDY)
    shipwind(*RUN, "--", "--until", "solve_case", cwd=home, env=variables)
    assert not (home / "out/manifest.json").exists()
    shutil.copytree(home, folder / "begun")
    shipwind(*RUN, "--", "--until", "write_tables", cwd=home, env=variables)
    assert json.loads((home / "out/manifest.json").read_text())["format_version"] == 2
    return folder


def records(home):
    paths = (*home.glob("out/meshes/*/*/mesh.json"), *home.glob("out/cases/*/*/solve.json"))
    return {path.relative_to(home): path.stat().st_mtime_ns for path in paths}


@pytest.mark.parametrize(
    ("state", "command"),
    [("finished", ("report", "out")), ("begun", (*RUN, "--", "--until", "write_tables"))],
)
def test_its_solves_are_kept_and_give_the_same_loads(shipwind, released, tmp_path, state, command):
    home = shutil.copytree(released / state, tmp_path / "home")
    before = records(home)
    shutil.rmtree(home / "out/tables", ignore_errors=True)
    shipwind(*command, cwd=home)
    after = records(home)
    assert any(path.name == "solve.json" for path in before)
    assert {path: after[path] for path in before} == before
    assert after.keys() == records(released / "finished").keys()
    for name in ("loads", "grids"):
        new, old = (
            pd.read_csv(at / f"out/tables/{name}.csv") for at in (home, released / "finished")
        )
        pd.testing.assert_frame_equal(new[old.columns], old)
    warnings = json.loads((home / "out/manifest.json").read_text())["warnings"]
    assert any("In oblique wind" in warning for warning in warnings)
