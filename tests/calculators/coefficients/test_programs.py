"""Each program's documented formula, worked on the exported file, gives shipwind's loads."""

import io
import json

import numpy as np
import pytest
import shipwind as sw
import yaml
from shipwind.analytic.errors import RangeWarning
from shipwind.analytic.wind.profiles import LogProfile
from shipwind.analytic.windage import Windage
from shipwind.calculators.coefficients.coefficient_files import (
    format_coefficient_table,
    table_from_loads,
)

pytestmark = pytest.mark.filterwarnings("ignore::shipwind.analytic.errors.RangeWarning")

SHIP = Windage(161, 29, 36.5, 4223, 898, -6, 14.9, ship_type="ferry", length_pp_m=144)
ANGLES = np.array([0, 30, 90, 140, 180, 230, 270, 340])
SPEED, SITE = 20.0, {"z0": 0.03}
PRESSURE = 1.225 * SPEED**2 / 2
G = np.array([-4.0, 0.0, 7.5])
"""The centre of gravity, or a vessel's origin: x forward, y to port and z up."""
AT_G = {"origin_x": G[0], "origin_z": G[2]}
SUFFIXES = {"csv": "csv", "orcaflex": "yml", "frydom": "json", "marin": "csv"}


def ours(*ship, design=False, **source):
    table = sw.loads(*ship, **source, angle=ANGLES, u10=SPEED, **SITE).table()
    keys = ("X_N", "Y_N", "K_Nm", "N_Nm")
    return table[[key.replace("_", "_design_") if design else key for key in keys]].to_numpy()


def looked_up(rows):
    """At the direction that the air moves in, anticlockwise from the bow."""
    directions, *columns = np.array(rows, dtype=float).T
    assert (directions[0], directions[-1]) == (0, 360)
    assert (np.diff(directions) > 0).all()
    forward, to_port = -np.cos(np.radians(ANGLES)), -np.sin(np.radians(ANGLES))
    towards = np.degrees(np.arctan2(to_port, forward)).round(9) % 360
    return np.transpose([np.interp(towards, directions, column) for column in columns])


def about_midship(loads, place):
    """From forces and moments at a place, with y to port and z up, to X, Y, K and N."""
    force, moment = loads[:, :3], loads[:, 3:] + np.cross(place, loads[:, :3])
    return np.column_stack([force[:, 0], -force[:, 1], moment[:, 0], -moment[:, 2]])


def by_orcaflex(text):
    (draught,) = yaml.safe_load(text)["VesselTypes"][0]["Draughts"]
    (rows,) = (rows for key, rows in draught.items() if key.startswith("WindCoeffDirection, "))
    loads = PRESSURE * looked_up(rows) * draught["WindAreasAndAreaMoment"]
    return about_midship(loads, G + draught["WindDragOrigin"])


def by_frydom(text):
    polar = json.loads(text)["PolarFlowCoeffs"]
    assert (polar["FRAME_CONVENTION"], polar["DIRECTION_CONVENTION"]) == ("NWU", "GOTO")
    cx, cy, cn = looked_up(np.transpose([polar[key] for key in ("angles", "cx", "cy", "cn")])).T
    front, side, none = polar["frontal_area"], polar["lateral_area"], 0 * cx
    loads = [cx * front, cy * side, none, none, none, cn * side * polar["length"]]
    return about_midship(PRESSURE * np.transpose(loads), G) * (1, 1, np.nan, 1)


def numbers(text):
    lines = [line for line in text.splitlines() if not line.startswith("#")]
    return np.loadtxt(io.StringIO("\n".join(lines[1:])), delimiter=",")


def by_marin(text):
    """Roll is about the centre of gravity, and yaw about midship."""
    sizes = [898, 4223, 4223, 4223 * 144, 898 * 144, 4223 * 144]
    return about_midship(PRESSURE * looked_up(numbers(text)) * sizes, (0, 0, G[2]))


def by_its_header(text):
    angles, *columns = numbers(text).T
    assert (angles[0], angles[-1]) == (0, 360)
    sizes = [898, 4223, 4223**2 / 161, 4223 * 161]
    return (
        PRESSURE * np.transpose([np.interp(ANGLES, angles, each) for each in columns[:4]]) * sizes
    )


FORMULAS = {
    "csv": (by_its_header, {}),
    "orcaflex": (by_orcaflex, AT_G),
    "frydom": (by_frydom, AT_G),
    "marin": (by_marin, {"origin_z": G[2]}),
}


def assert_same(found, expected):
    given = ~np.isnan(found)
    assert given[:, [0, 1, 3]].all()
    assert found[given] == pytest.approx(expected[given], rel=1e-6, abs=20)


def at_the_ends(loads, arm=SHIP.length_m / 3):
    """The side force on the bow's lines, and that on the stern's."""
    return np.abs(loads[:, [1]] / 2 + np.outer(loads[:, 3], (1, -1)) / (2 * arm))


@pytest.mark.parametrize("method", ["blendermann1994", "fleet"])
@pytest.mark.parametrize("name", FORMULAS)
def test_the_programs_formula_and_reading_back_give_our_loads(name, method, tmp_path):
    (formula, origin), out = FORMULAS[name], tmp_path / f"wind.{SUFFIXES[name]}"
    text = sw.export(SHIP, method=method, format=name, out=out, **origin, **SITE)
    expected = ours(SHIP, method=method)
    assert_same(formula(text), expected)
    assert_same(ours(coefficients=out), expected)
    assert out.read_text() == text


@pytest.mark.parametrize("name", FORMULAS)
def test_a_design_table_loads_both_ends_as_the_design_pulls_do(name):
    formula, origin = FORMULAS[name]
    found = formula(sw.export(SHIP, format=name, design=True, **origin, **SITE))
    for arm, most in ((SHIP.length_m / 3, 1), (SHIP.length_m / 2, 1.5)):
        pulls = sw.limits(SHIP, angle=ANGLES, u10=SPEED, bow_x=arm, stern_x=-arm, **SITE).table()
        needed = pulls[["bow_pull_high_N", "stern_pull_high_N"]].to_numpy()
        assert (at_the_ends(found, arm) >= needed - 20).all()
        assert (at_the_ends(found, arm) <= most * needed + 20).all()
    design = ours(SHIP, design=True, method="fleet")
    assert np.abs(found[:, 0]) == pytest.approx(np.abs(design[:, 0]), rel=1e-6)
    assert not (np.abs(found[:, 1:3]) < np.abs(design[:, 1:3]) - 20).any()


def test_a_design_surge_force_of_uncertain_sense_turns_round_only_abeam():
    angles, surge = numbers(sw.export(SHIP, design=True, **SITE)).T[:2]
    assert (surge[angles < 90] < 0).all()
    assert (surge[angles > 90] > 0).all()


@pytest.mark.parametrize("name", FORMULAS)
def test_a_table_whose_sides_differ_keeps_them_apart(name, tmp_path):
    whole = sw.export(SHIP, method="blendermann1994", format="csv", **SITE)
    rows = numbers(whole)
    rows[rows[:, 0] > 180, 2:] *= 0.6
    head = whole[: whole.index("CK,CN\n")].replace("symmetric: yes", "symmetric: no") + "CK,CN"
    np.savetxt(source := tmp_path / "berth.csv", rows, "%.10g", ",", header=head, comments="")
    formula, origin = FORMULAS[name]
    assert_same(formula(sw.export(source, format=name, **origin)), ours(coefficients=source))


def test_a_berths_reversed_load_is_kept_and_its_design_load_is_downwind(tmp_path):
    rows = sw.loads(SHIP, method="fleet", angle=range(0, 360, 10), u10=SPEED, **SITE).table()
    for key in ("X_N", "Y_N", "K_Nm", "N_Nm"):
        rows[key.replace("_", "_best_")] = rows[key] * np.where(rows.angle_deg < 180, -0.1, 1)
        rows[key.replace("_", "_uncertainty_")] = 0.0
    table = table_from_loads(
        rows, SHIP, LogProfile(SPEED, SITE["z0"]), symmetric=False, quay="port"
    )
    (berth := tmp_path / "berth.csv").write_text(format_coefficient_table(table))
    solved = rows.set_index("angle_deg").loc[ANGLES]
    assert sw.read_coefficient_table(berth).coefficients.Y[9] < 0
    text = sw.export(berth, format="orcaflex", out=(out := tmp_path / "berth.yml"), **AT_G)
    found, design = by_orcaflex(text), solved.filter(like="_design_").to_numpy()
    assert (np.sign(found[:, 1].round()) == np.sign(design[:, 1].round())).all()
    assert (at_the_ends(found) >= at_the_ends(design) - 20).all()
    assert "best estimate" not in text
    assert "off the quay between 180 and 360 degrees" in text
    assert sw.read_coefficient_table(out).quay == "port"
    with pytest.raises(ValueError, match="its berth's own winds"):
        sw.export(berth, terrain="sea")


def test_a_ship_is_exported_by_the_fleet_method():
    assert sw.export(SHIP) == sw.export(SHIP, method="fleet")


def test_a_load_that_is_missing_or_an_origin_that_is_assumed_is_told(tmp_path):
    with pytest.warns(RangeWarning) as told:
        sw.export("ferry", method="isherwood", format="marin", out=tmp_path / "a.csv")
    text = " ".join(str(each.message) for each in told)
    assert "has no K" in text
    assert "--origin-z" in text
    assert sw.read_coefficient_table(tmp_path / "a.csv").coefficients.K is None


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"format": "marin", "angles": [0, 90, 180, 270, 360]}, "steps of at most 30"),
        ({"format": "frydom", "angles": range(0, 181, 10)}, "from 0 to 360"),
        ({"format": "orcaflex", "convention": "ocimf"}, "Remove --convention"),
        ({"format": "orcaflex", "out": "a.csv"}, r"End it in \.yml"),
        ({"out": "ship.yaml"}, r"End it in \.csv"),
        ({"format": "orcaflex", "out": "model.yml"}, "did not write"),
        ({"format": "orca"}, "orcaflex"),
    ],
)
def test_what_a_program_would_misread_is_refused(options, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "model.yml").write_text("General:\n")
    with pytest.raises(ValueError, match=words):
        sw.export(SHIP, **options)


@pytest.mark.parametrize("angles", [[0, 90, 180], [90]])
def test_a_sparse_table_goes_to_no_program(angles, tmp_path):
    sw.export(SHIP, angles=angles, out=tmp_path / "few.csv")
    with pytest.raises(sw.InputError, match="add angles"):
        sw.export(tmp_path / "few.csv", format="orcaflex")


def test_an_edited_file_is_read_by_its_own_areas_or_refused(tmp_path):
    text = sw.export(SHIP, format="frydom", out=(file := tmp_path / "a.json"), **SITE)
    before = ours(coefficients=file)
    file.write_text(text.replace('"frontal_area": 898', '"frontal_area": 449'))
    assert ours(coefficients=file)[:, 0] == pytest.approx(before[:, 0] / 2)
    for old, new, words in (
        ("GOTO", "COMEFROM", "no longer GOTO"),
        ("Wind load", "", "no file of"),
    ):
        file.write_text(text.replace(old, new))
        with pytest.raises(sw.InputError, match=words):
            sw.read_coefficient_table(file)


def test_of_a_folder_the_only_natural_wind_is_the_default(tmp_path):
    for wind, site in (("sea", SITE), ("tunnel", {"terrain": "uniform"})):
        sw.export(SHIP, out=tmp_path / f"coefficients/a.{wind}.heel0.csv", **site)
    assert sw.export(tmp_path) == sw.export(tmp_path, inflow="sea")
    assert sw.read_coefficient_table(tmp_path).profile.z0 == SITE["z0"]
    sw.export(SHIP, out=tmp_path / "coefficients/a.land.heel0.csv", z0=0.3)
    with pytest.raises(sw.InputError, match="3 tables fit"):
        sw.export(tmp_path)
