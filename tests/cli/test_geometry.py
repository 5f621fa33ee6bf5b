import json
import sys

import pytest
from shipwind.cli import main
from shipwind.geometry.surface import Surface

BOX = "name: barge\nparts:\n  - box: {x: [-50, 50], y: [-8, 8], z: [-4, 6]}\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capfd):
    """Runs the command beside barge.yaml, and gives its status, output and errors."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "barge.yaml").write_text(BOX)

    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["shipwind", "geometry", *arguments])
        with pytest.raises(SystemExit) as stopped:
            main()
        return stopped.value.code, *capfd.readouterr()

    return command


def test_json_has_the_public_keys_and_nothing_around_it(run, tmp_path):
    status, out, _ = run("barge.yaml", "--json", "--export", "a.step")
    expected = {
        "length_m": 100,
        "beam_m": 16,
        "air_draught_m": 6,
        "lateral_area_m2": 600,
        "frontal_area_m2": 96,
        "plan_area_m2": 1600,
        "mean_height_m": 6,
        "centroid_x_m": 0,
        "centroid_z_m": 3,
    }
    assert status == 0
    assert {key: json.loads(out)[key] for key in expected} == pytest.approx(expected)
    assert (tmp_path / "a.step").read_text().startswith("ISO-10303-21")


def test_a_bundled_ship_as_a_table(run):
    assert "17,097.4 m2" in run("barzan")[1]


def test_plot_and_export_show_the_heeled_ship(run, tmp_path):
    status, out, _ = run("barge.yaml", "--heel", "-10", "--plot", "new/a.svg", "--export", "a.stl")
    assert status == 0
    assert "heeled -10 degrees" in out
    assert "heel -10°" in (tmp_path / "new" / "a.svg").read_text()
    assert Surface.read(tmp_path / "a.stl").bounds[1, 2] == pytest.approx(7.298, abs=1e-3)


def test_a_warning_is_printed_once(run, tmp_path):
    (tmp_path / "mm.yaml").write_text(BOX.replace("50", "500"))
    status, out, errors = run("mm.yaml", "--json", "--export", "a.stl")
    assert status == 0
    assert errors.count("millimetres") == 1
    assert len(json.loads(out)["warnings"]) == 1


def test_export_spares_the_ships_own_file(run, tmp_path):
    run("barge.yaml", "--export", "a.stl")
    (tmp_path / "a.yaml").write_text("name: a\nparts: [{surface: {file: a.stl}}]")
    assert "built from this file" in run("a.yaml", "--export", "a.stl")[2]
    assert "Export as .stl" in run("a.yaml", "--export", "a.step")[2]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["nothing.yaml"], "no such file"),
        (["barzan", "--plot", "a.doc"], ".png"),
        (["barzan", "--export", "a.iges"], ".stl or .step"),
        (["barzan", "--export", "barge.yaml/a.stl"], "cannot be written"),
        (["wind-tunnel-block", "--heel", "5"], "Carry the hull down"),
    ],
)
def test_bad_input_exits_2_with_one_message(run, arguments, message):
    status, out, errors = run(*arguments)
    assert (status, out, errors.count("\n")) == (2, "", 1)
    assert message in errors


def test_a_ship_is_drawn_among_its_surroundings(run, tmp_path):
    (tmp_path / "quay.yaml").write_text("parts:\n  - box: {x: [-80, 80], y: [9, 40], z: [0, 3]}\n")
    assert run("barge.yaml", "--surroundings", "quay.yaml", "--plot", "berth.svg")[0] == 0
    assert "From astern" in (tmp_path / "berth.svg").read_text()
    status, _, error = run("barge.yaml", "--surroundings", "quay.yaml")
    assert (status, "Add --plot" in error) == (2, True)
