"""A study's table holds its best estimate, and is converted by the floor that it came from."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from shipwind import heeling
from shipwind import loads as calculate_loads
from shipwind.analytic.coefficients.coefficient_loads import curve_loads
from shipwind.analytic.coefficients.conventions import DEFAULT_CONVENTION
from shipwind.analytic.errors import ImpossibleInput, RangeWarning
from shipwind.analytic.wind.fleet_rule import TUNNEL_OVER_FRICTIONLESS, fleet_pressures
from shipwind.analytic.wind.profiles import LogProfile, ShiftedLogProfile, UniformProfile
from shipwind.analytic.windage import Windage
from shipwind.calculators.coefficients.coefficient_files import (
    format_coefficient_table,
    read_coefficient_table,
    table_from_loads,
    write_text,
)

SHIP = Windage(100, 20, 20, 1500, 350, centroid_x_m=0, centroid_z_m=8)
STREAM, COAST = UniformProfile(12), LogProfile(12, 0.1)


def written(folder, floor, wind=STREAM):
    angles = np.arange(0, 181, 15.0)
    sin, cos = np.sin(np.radians(angles)), np.cos(np.radians(angles))
    values = {"X_N": -2e4 * cos, "Y_N": 1e5 * sin, "K_Nm": 8e5 * sin, "N_Nm": 2e6 * sin * cos}
    shares = {"best": 1.1, "design": 1.4, "uncertainty": 0.05, "model": 0.5}
    rows = {
        column.replace("_", f"_{word}_"): share * load
        for word, share in shares.items()
        for column, load in values.items()
    }
    loads = pd.DataFrame({"angle_deg": angles, **values, **rows})
    loads[[name for name in rows if "uncertainty" in name]] = loads.filter(like="uncertainty").abs()
    write_text(
        folder / floor, format_coefficient_table(table_from_loads(loads, SHIP, wind, floor=floor))
    )
    return folder / floor


def side_force(curve, wind):
    return float(curve_loads(curve, SHIP, wind, 90).Y)


def with_doubt(share):
    """The table's design side force, with the fleet rule's error in its margin."""
    return 1.1e5 + np.hypot(0.3e5, share * 1.1e5)


def test_it_holds_the_best_estimate_and_its_bars_reach_the_design_load(tmp_path):
    table = read_coefficient_table(written(tmp_path, "tunnel"))
    assert side_force(table.curve(), STREAM) == pytest.approx(1.1e5)
    assert side_force(table.error_curve(), STREAM) == pytest.approx(0.3e5)
    assert pytest.approx(table.coefficients.X * 1.4 / 1.1) == table.design.X


def test_a_frictionless_table_is_lowered_only_on_its_way_into_a_profile(tmp_path):
    tunnel, frictionless = (
        read_coefficient_table(written(tmp_path, floor)) for floor in ("tunnel", "frictionless")
    )
    fading = [1, 1 - 0.12 * (1 - np.sqrt(3) / 2), 0.94]  # at 0, 15 and 30 degrees
    for wind, share in ((STREAM, 1), (COAST, np.array([*fading, *[0.88] * 7, *fading[::-1]]))):
        ours, theirs = (
            t.converted(DEFAULT_CONVENTION, profile=wind) for t in (frictionless, tunnel)
        )
        assert pytest.approx(share * theirs.coefficients.Y) == ours.coefficients.Y
    assert frictionless.converted(DEFAULT_CONVENTION).floor == "frictionless"


def test_in_a_profile_the_design_load_is_no_lower_than_the_fleet_rules(tmp_path):
    table = read_coefficient_table(written(tmp_path, "tunnel")).for_wind(COAST)
    design = side_force(table.curve(), COAST) + side_force(table.error_curve(), COAST)
    by_the_fleet = with_doubt(0.2) * fleet_pressures(COAST, SHIP)["Y"] / STREAM.pressure(10.0)
    assert design > 1.4 / 1.1 * side_force(table.curve(), COAST)
    assert design == pytest.approx(by_the_fleet, rel=0.01)


def abeam(table, z0):
    return calculate_loads(coefficients=table, u10=12, z0=z0, angle=90).results[0]


@pytest.mark.filterwarnings("ignore::shipwind.analytic.errors.RangeWarning")
@pytest.mark.parametrize("z0", [0.0002, 0.2, 1.0, 3.0])
def test_a_studys_table_gives_back_its_loads_in_the_wind_that_was_solved(tmp_path, z0):
    table = written(tmp_path, "tunnel", ShiftedLogProfile(12, z0))
    row = abeam(table, z0)
    assert (row["Y_N"], row["Y_design_N"]) == pytest.approx((1.1e5, 1.4e5))
    handed_on = read_coefficient_table(table).converted(
        DEFAULT_CONVENTION, profile=LogProfile(12, z0)
    )
    assert abeam(handed_on, z0)["Y_design_N"] == pytest.approx(1.4e5)


def test_a_table_from_the_sea_gets_the_fleet_rules_design_load_in_a_port(tmp_path):
    sea, port = ShiftedLogProfile(12, 0.0002), ShiftedLogProfile(12, 0.5)
    row = abeam(written(tmp_path, "tunnel", sea), port.z0)
    by_the_fleet = fleet_pressures(port, SHIP)["Y"] / fleet_pressures(sea, SHIP)["Y"]
    assert row["Y_design_N"] == pytest.approx(with_doubt((0.27**2 - 0.09**2) ** 0.5) * by_the_fleet)
    assert row["Y_design_N"] / row["Y_N"] > 1.1 * 1.4 / 1.1


def test_a_table_that_is_carried_among_the_obstacles_gets_the_wind_above_them(tmp_path):
    town = LogProfile(12, 1.2)
    with pytest.warns(RangeWarning, match="among the obstacles of this ground: use the design"):
        row = abeam(written(tmp_path, "tunnel"), town.z0)
    with pytest.warns(RangeWarning):
        by_the_fleet = with_doubt(0.27) * fleet_pressures(town, SHIP)["Y"] / STREAM.pressure(10.0)
    above_them = (np.log1p(18) / np.log1p(15 / town.z0)) ** 2
    assert row["Y_design_N"] == pytest.approx(above_them * by_the_fleet)


@pytest.mark.filterwarnings("ignore::shipwind.analytic.errors.RangeWarning")
def test_a_users_table_from_a_rough_wind_is_still_checked(tmp_path):
    table = read_coefficient_table(written(tmp_path, "tunnel", LogProfile(12, 1.0)))
    flipped = replace(table.coefficients, K=-table.coefficients.K)
    with pytest.raises(ImpossibleInput, match="sign of CK"):
        replace(table, coefficients=flipped).curve()


def test_heeling_gives_the_design_moment_before_the_best_estimate(tmp_path):
    *_, design, best = heeling(
        coefficients=written(tmp_path, "tunnel"), u10=12, terrain="uniform"
    ).results
    assert (design["method"], best["method"]) == ("table_design", "table")
    assert (design["K_Nm"], best["K_Nm"]) == pytest.approx((1.4 * 8e5, 1.1 * 8e5))


def test_in_a_gust_heeling_and_loads_give_one_design_moment(tmp_path):
    given = {"coefficients": written(tmp_path, "tunnel"), "u10": 12, "z0": 0.2, "gust": "pianc"}
    (row,) = calculate_loads(**given, angle=90).results
    assert heeling(**given).results[-2]["K_Nm"] == pytest.approx(row["K_design_Nm"])


def test_the_calculators_convert_by_the_floor(tmp_path):
    frictionless, tunnel = (
        calculate_loads(coefficients=written(tmp_path, floor), u10=12, z0=0.1, angle=90)
        .table()
        .Y_N.item()
        for floor in ("frictionless", "tunnel")
    )
    assert frictionless / tunnel == pytest.approx(TUNNEL_OVER_FRICTIONLESS["Y"][0])


def test_export_writes_the_design_coefficients_on_request(shipwind, tmp_path):
    source = written(tmp_path, "tunnel")
    shipwind("export", source, "--design", "--out", tmp_path / "design.csv")
    table = read_coefficient_table(tmp_path / "design.csv")
    assert side_force(table.curve(), STREAM) == pytest.approx(1.4e5)
    assert table.error_curve() is None


def test_a_mooring_programs_headings_are_read(tmp_path):
    (file := tmp_path / "table.csv").write_text(
        "# convention: ocimf\n# profile: uniform\nDirection (deg),Surge,Sway,Yaw\n"
        "0,0.7,0,0\n90,0,0.85,-0.01\n180,-0.7,0,0\n"
    )
    found = read_coefficient_table(file).coefficients
    assert (found.X[0], found.Y[1], found.N[1]) == (0.7, 0.85, -0.01)
