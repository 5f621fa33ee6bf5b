"""The calculators on a berth's table, whose quay shelters the ship from one side."""

from dataclasses import replace

import numpy as np
import pytest
import shipwind as sw
from pytest import approx
from shipwind.analytic.coefficients.coefficient_table import CoefficientTable
from shipwind.analytic.components import Components
from shipwind.analytic.operability.rose import WindRose
from shipwind.analytic.wind.profiles import ShiftedLogProfile
from shipwind.analytic.windage import Windage

TUGS = {"bow_pull": "40t", "stern_pull": "40t"}
ANGLES = np.arange(0.0, 360, 15)
SINE = np.sin(np.radians(ANGLES)).round(12)
SIDE = SINE * np.where(SINE > 0, 0.25, 1)
BERTH = CoefficientTable(
    ANGLES,
    Components(Y=SIDE, K=SIDE / 2, N=0 * SIDE),
    profile=ShiftedLogProfile(1, 0.0002),
    ship=Windage(161, 29, 36.5, 4223, 898, -6, 14.9),
    symmetric=False,
    model_error=Components(Y=0.21 * np.abs(SIDE)),
    quay="port",
)


def test_limits_tells_wind_off_the_quay_from_wind_onto_it():
    found = sw.limits(coefficients=BERTH, u10=10, **TUGS)
    off, onto = (found.by_side[side] for side in ("off", "onto"))
    assert off["limit_low_u10_ms"] == approx(2 * onto["limit_low_u10_ms"])
    assert onto["limit_low_u10_ms"] == found.limit_low_u10_ms
    assert off["bow_pull_high_N"] == approx(1.21 * 0.25 * 61.25 * 4223 / 2)
    assert [found.results[a]["wind_on_quay"] for a in (0, 90, 270)] == ["along", "off", "onto"]
    assert "Wind off the quay: design limit" in repr(found)
    assert sw.limits(coefficients=replace(BERTH, quay="unknown"), **TUGS).by_side is None


def test_rose_gives_the_hours_lost_to_each():
    rose = WindRose.of_records(np.array([20.0, 20, 20, 40]), np.array([90.0, 90, 270, 270]))
    found = sw.rose(coefficients=BERTH, rose=rose, heading=0, share=0.5, **TUGS)
    hours = [found.by_side[side]["downtime_high_hours_per_year"] for side in ("off", "onto")]
    assert hours == approx([8766 / 4, 8766 / 2])


def test_loads_and_heeling_take_its_own_wind_and_its_design_loads_sign():
    reversed_ = replace(BERTH, stated_design=Components(Y=-1.21 * SIDE))
    (row,) = sw.loads(coefficients=reversed_, u10=10, angle=90).results
    assert (row["Y_N"], row["Y_design_N"]) == approx(np.array([1, -1.21]) * 0.25 * 61.25 * 4223)
    assert "berth's own winds" in sw.heeling(coefficients=BERTH).wind


@pytest.mark.parametrize("sheltered", [(0.25, -0.03), (-0.25, 0.03), (-0.25, -0.03), (0.25, 0.03)])
def test_a_load_that_shelter_reverses_relieves_neither_end(sheltered):
    (side, yaw), design = sheltered, Components(Y=1.2 * SINE, N=0.15 * SINE)
    bars = Components(Y=(1.2 - abs(side)) * abs(SINE), N=(0.15 - abs(yaw)) * abs(SINE))
    best = Components(Y=side * SINE, N=yaw * SINE)
    table = replace(BERTH, coefficients=best, model_error=bars, stated_design=design)
    (row,) = sw.limits(coefficients=table, u10=10, angle=90).results
    assert row["bow_pull_high_N"] == approx((1.2 / 2 + 0.15) * 61.25 * 4223)
    assert row["stern_pull_high_N"] >= (1.2 / 2 - 0.15) * 61.25 * 4223


@pytest.mark.parametrize("calculator", [sw.loads, sw.limits])
@pytest.mark.parametrize("option", [{"terrain": "sea"}, {"ship_speed": 2}, {"gust": "pianc"}])
def test_another_wind_is_refused(calculator, option):
    with pytest.raises(sw.InputError, match="its berth's own winds"):
        calculator(coefficients=BERTH, u10=10, **option)
