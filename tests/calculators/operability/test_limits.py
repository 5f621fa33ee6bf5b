"""The wind that pulls can hold, checked against `loads` and against a linear programme."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest
import shipwind as sw
from scipy.optimize import linprog
from shipwind.analytic.coefficients.normalising import tabulate
from shipwind.analytic.components import Components
from shipwind.analytic.constants import KNOT, TONNE_FORCE
from shipwind.analytic.errors import ImpossibleInput, NotApplicable, RangeWarning
from shipwind.analytic.methods.load_methods import method_curve
from shipwind.analytic.wind.fleet_rule import TUNNEL_OVER_FRICTIONLESS, tunnel_over_frictionless
from shipwind.analytic.wind.wind_statistics import apparent_wind
from shipwind.calculators.operability.study_limits import StudyLimits
from shipwind.cli import app
from typer.testing import CliRunner

TUGS = {"bow_pull": "60t", "stern_pull": "60t"}
BY_TYPE = {"method": "blendermann1994"}
SIXTY = 60 * TONNE_FORCE


def loads(ship, u10, angle, **options):
    return sw.loads(ship, u10=u10, angle=angle, **{"method": "fleet"} | options).results[0]


def most_at_an_end(row):
    return max(abs(row["Y_bow_N"]), abs(row["Y_stern_N"]))


def test_the_ferry_in_a_harbour(shipwind, tmp_path):
    plot = tmp_path / "plots/limits.svg"
    options = "--method blendermann1994 --terrain harbour --bow-pull 60t --stern-pull 60t --json"
    answer = json.loads(shipwind("limits", "ferry", *options.split(), "--plot", plot).stdout)
    assert round(answer["limit_u10_ms"] / KNOT, 1) == 31.1
    assert (answer["limit_angle_deg"], answer["governed_by"]) == (128, "stern")
    by_angle = {row["angle_deg"]: row["limit_u10_ms"] for row in answer["results"]}
    assert round(by_angle[90] / KNOT, 1) == round(by_angle[270] / KNOT, 1) == 37.2
    assert by_angle[0] is None
    assert "current, waves, and the tugs' own losses" in answer["left_out"]
    assert answer["warnings"] == []
    assert "Limit: 31.1 kn, from 128°" in plot.read_text()


@pytest.mark.parametrize(
    "wind",
    [
        {},
        {"terrain": "harbour", "ship_speed": "8kn"},
        {"terrain": "harbour", "ship_speed": "8kn"} | BY_TYPE,
        {"terrain": "charnock"} | BY_TYPE,
        {"z0": 0.2, "gust": "turbulence"},
        {"dnv": True, "gust": "dnv", "gust_seconds": 30},
        {"exponent": 0.14, "gust": "pianc", "kq": 1.0, "temperature": -10},
    ],
    ids=str,
)
def test_at_the_limit_loads_gives_the_pull(ferry, wind):
    ship = replace(ferry, midship_x_m=7.0, centroid_x_m=ferry.centroid_x_m + 7)
    for row in sw.limits(ship, **TUGS, **wind).results[20:341:80]:
        if row["angle_deg"] != 180:
            found = loads(ship, row["limit_u10_ms"], row["angle_deg"], **wind)
            assert most_at_an_end(found) == pytest.approx(SIXTY, rel=2e-4)


def test_margin_and_gust_lower_the_limit_as_they_should(ferry):
    plain = sw.limits(ferry, **TUGS).limit_u10_ms
    wary = sw.limits(ferry, **TUGS, margin="21%", gust_factor=1.25)
    assert wary.limit_u10_ms == pytest.approx(plain / 1.1 / 1.25)
    assert "gust factor 1.25; margin 21 %" in wary.basis


def test_under_way_the_apparent_wind_acts(ferry):
    answer = sw.limits(ferry, **TUGS, ship_speed="8kn", terrain="uniform")
    felt, angle = apparent_wind(answer.limit_u10_ms, answer.limit_angle_deg, 8 * KNOT)
    assert most_at_an_end(loads(ferry, float(felt), float(angle), z0=0)) == pytest.approx(SIXTY)


def test_the_pull_needed_is_the_inverse_of_the_limit(ferry):
    placed = {"bow_x": 60, "stern_x": "-150ft", "margin": 0.2, "terrain": "sea"}
    limit = sw.limits(ferry, **TUGS, **placed)
    needed = sw.limits(ferry, u10=limit.limit_u10_ms, **placed).needed
    assert needed["stern_pull_N"] == pytest.approx(SIXTY)
    assert needed["stern_pull_angle_deg"] == limit.limit_angle_deg
    assert needed["bow_pull_N"] < SIXTY


def test_several_pulls_hold_what_a_linear_programme_finds(ferry):
    pulls = [(4e5, 75.0), (2e5, 40.0), (1.5e5, -20.0), (5e5, -70.0)]
    forces, places = np.array(pulls).T
    for row in sw.limits(ferry, pull=pulls).results[10:180:23]:
        unit = loads(ferry, 1.0, row["angle_deg"])
        balance = [[*np.ones(4), -unit["Y_N"]], [*places, -unit["N_Nm"]]]
        bounds = [*((-force, force) for force in forces), (0, None)]
        best = linprog([0, 0, 0, 0, -1], A_eq=balance, b_eq=[0, 0], bounds=bounds)
        assert row["limit_u10_ms"] == pytest.approx(np.sqrt(-best.fun))


def test_a_surge_pull_bounds_head_wind(ferry):
    answer = sw.limits(ferry, **TUGS, surge_pull="20t")
    ahead = answer.results[0]
    assert ahead["governed_by"] == "surge"
    assert loads(ferry, ahead["limit_u10_ms"], 0)["X_N"] == pytest.approx(-20 * TONNE_FORCE)
    assert "surge" not in answer.left_out


def test_the_limit_is_given_as_the_ships_anemometer_reads_it(ferry):
    answer = sw.limits(ferry, **TUGS, z0=0.2, sensor_height=40, u10=15)
    assert answer.limit_reading_ms / answer.limit_u10_ms == pytest.approx(np.log(200) / np.log(50))


def test_a_tables_error_bars_bracket_its_limit(ferry):
    table = tabulate(method_curve("blendermann1994", ferry), ferry, np.arange(0, 181, 2))
    side, yaw = np.abs(table.coefficients.Y), np.abs(table.coefficients.N)
    numerical, model = (Components(Y=share * side, N=share * yaw) for share in (0.06, 0.15))
    table = replace(table, uncertainty=numerical, model_error=model)
    answer = sw.limits(coefficients=table, z0=0, **TUGS, u10=15)
    assert answer.limit_u10_ms == pytest.approx(
        sw.limits(ferry, z0=0, **TUGS, **BY_TYPE).limit_u10_ms, rel=1e-3
    )
    assert answer.limit_low_u10_ms == pytest.approx(answer.limit_u10_ms / 1.1)
    assert answer.limit_high_u10_ms == pytest.approx(answer.limit_u10_ms / np.sqrt(0.79))
    assert answer.needed["stern_pull_high_N"] == pytest.approx(1.21 * answer.needed["stern_pull_N"])
    assert "Error bars" in [text.get_text() for text in answer.plot().axes[1].get_legend().texts]
    needs = sw.limits(coefficients=table, z0=0, u10=15)
    bow, stern = (1.21 * needs.needed[f"{end}_pull_N"] / 9806.65 for end in ("bow", "stern"))
    assert re.search(f"design for {bow:.3g} tf .* and {stern:.3g} tf .*; best est", needs.headline)
    design, best = (
        f"{speed / KNOT:.1f} kn" for speed in (answer.limit_low_u10_ms, answer.limit_u10_ms)
    )
    assert re.match(f"Design limit: {design}, .*; best estimate {best}", answer.headline)
    assert answer.needed["utilisation_high"] == pytest.approx(1.21 * answer.needed["utilisation"])
    read = sw.limits(coefficients=table, z0=0, **TUGS, sensor_height=40)
    assert read.limit_low_reading_ms == pytest.approx(read.limit_reading_ms / 1.1)


@pytest.mark.filterwarnings("ignore")
def test_every_calculator_lowers_a_frictionless_floors_table_for_a_real_wind(ferry):
    table = tabulate(method_curve("blendermann1994", ferry), ferry, np.arange(0, 181, 10))

    def abeam(table):
        need = sw.limits(coefficients=table, u10=10, angle=90).needed
        return np.array(
            [
                sw.loads(coefficients=table, u10=10, angle=90).results[0]["Y_N"],
                need["bow_pull_N"] + need["stern_pull_N"],
                sw.heeling(coefficients=table).results[-1]["K_Nm"],
                sw.longterm(coefficients=table, u_mode=9).results[0]["Y_N"],
            ]
        )

    found = abeam(replace(table, floor="frictionless"))
    expected = [TUNNEL_OVER_FRICTIONLESS[load][0] for load in "YYK"]
    assert (found / abeam(table))[:3] == pytest.approx(expected)
    # The long term takes every angle, each by its own ratio.
    side = table.coefficients.Y * tunnel_over_frictionless("Y", table.angles_deg)
    lowered = replace(table, coefficients=replace(table.coefficients, Y=side))
    assert found[3] == pytest.approx(abeam(lowered)[3])


def test_a_sheltered_harbour_has_the_gust_of_its_turbulence(ferry):
    answer = sw.limits(ferry, **TUGS, **BY_TYPE, terrain="harbour", gust="pianc")
    assert answer.limit_u10_ms == pytest.approx(11.1, abs=0.05)
    assert "gust factor 1.5, by turbulence" in answer.basis


def test_resistance_and_thrust_have_their_signs(ferry):
    options = {"u10": 12, "ship_speed": "18kn", "angle": [0, 180]}
    ahead, astern = sw.limits(ferry, **options).results
    assert ahead["X_N"] == pytest.approx(-ahead["surge_pull_N"])
    assert astern["X_N"] == pytest.approx(astern["surge_pull_N"])
    assert ahead["X_N"] < 0 < astern["X_N"]
    line = "limits ferry --u10 12 --ship-speed 18kn --angle 0"
    assert f"-{ahead['surge_pull_N'] / TONNE_FORCE:.2f}" in CliRunner().invoke(app, line).stdout


def test_a_wind_that_is_lowered_for_shelter_says_so(ferry):
    with pytest.warns(RangeWarning, match="a berth that is open to the sea"):
        sw.limits(ferry, terrain="harbour", sea_z0=0.0002, u10=15)


def test_a_method_for_beam_wind_gives_a_limit_only_for_named_angles(ferry):
    with pytest.raises(NotApplicable, match=r"covers only 90, 270 degrees.*--angle"):
        sw.limits(ferry, **TUGS, method="pilots")
    with pytest.warns(RangeWarning, match="covers only 90, 270 degrees"):
        answer = sw.limits(ferry, **TUGS, method="pilots", z0=0.2, angle=90)
    abeam = sw.loads(ferry, u10=answer.limit_u10_ms, angle=90, method="pilots", z0=0.2)
    assert most_at_an_end(abeam.results[0]) == pytest.approx(SIXTY)
    with pytest.warns(RangeWarning) as caught:
        sw.limits(ferry, **TUGS, method="rule_0.075", angle=90).plot()
    assert any("no yawing moment" in str(warning.message) for warning in caught)


def test_asking_for_beam_wind_alone_names_the_worse_angle(ferry):
    with pytest.warns(RangeWarning, match=r"31\.1 kn at 128 degrees"):
        answer = sw.limits(ferry, **TUGS, **BY_TYPE, terrain="harbour", angle=90)
    assert answer.limit_angle_deg == 90


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("options", "told"),
    [
        ({}, "give --bow-pull and --stern-pull"),
        ({"bow_pull": "60t"}, "two places"),
        (TUGS | {"bow_pull": "60"}, "with its unit"),
        (TUGS | {"stern_pull": "0t"}, "above zero"),
        (TUGS | {"bow_x": 150}, "Measure from midship"),
        (TUGS | {"bow_x": -40, "stern_x": 40}, "must be ahead of"),
        (TUGS | {"margin": 20}, "such as 0.2 or 20%"),
        (TUGS | {"pull": ["20t"]}, "20t@55"),
        (TUGS | {"gust": "pianc", "gust_factor": 1.2}, "exclude each other"),
        (TUGS | {"gust_factor": 0.2}, "from 1 to 3"),
        (TUGS | {"method": "ittc"}, "no side force"),
        (TUGS | {"method": "pilots", "ship_speed": 3, "angle": 90}, "at rest"),
    ],
)
def test_bad_input_is_told(ferry, options, told):
    with pytest.raises((sw.InputError, ImpossibleInput, NotApplicable), match=told):
        sw.limits(ferry, **options)


def test_a_studys_pulls_are_checked_before_any_solve(ferry):
    polar = range(0, 181, 30)
    StudyLimits(**TUGS).check(ferry, polar, "study.yaml")
    with pytest.raises(ValueError, match="with its unit"):
        StudyLimits(bow_pull=60, stern_pull="60t")
    with pytest.raises(sw.InputError, match=r"study\.yaml: limits: bow_x is at 150 m"):
        StudyLimits(**TUGS, bow_x=150).check(ferry, polar, "study.yaml")
    with pytest.raises(sw.InputError, match="steps of at most 30"):
        StudyLimits(**TUGS).check(ferry, [0, 90, 180], "study.yaml")
