import math
from dataclasses import replace

import numpy as np
import pytest
from shipwind.assessment.model_error.distribution import ErrorFit, ModelError

ERROR = ModelError((0.0,), scale=10.0, degrees_of_freedom=3)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_probability_is_students(sign):
    """2.353 is the tabulated 95 % point at three degrees of freedom."""
    found = [ERROR.safe_probability(sign * load, sign * 1000, 0) for load in (1000, 1023.53)]
    assert found == pytest.approx([0.5, 0.95], abs=1e-4)
    assert ERROR.allowance().above == pytest.approx(23.53, abs=0.01)


def test_the_numerical_uncertainty_counts_once():
    both = ERROR.safe_probability(1030, 1000, 15)
    assert both == pytest.approx(replace(ERROR, scale=12.5).safe_probability(1030, 1000, 0))
    assert ERROR.safe_probability(1030, 1000, math.inf) == 0


def test_a_large_prediction_of_the_wrong_sign_is_not_safe():
    assert ERROR.safe_probability(-5000, 100, 0) < 0.01


def test_the_least_favourable_shift_counts():
    either = replace(ERROR, shifts=(-20.0, 0.0))
    assert either.safe_probability(1000, 1000, 0) == pytest.approx(0.5, abs=1e-4)
    assert either.allowance().below == pytest.approx(either.allowance().above + 20)


def test_without_a_bound_nothing_is_more_likely_safe_than_not():
    assert 0.49 < replace(ERROR, is_bounded=False).safe_probability(1e6, 100, 0) <= 0.5


@pytest.mark.parametrize("cfd", [1000, -1000, 5])
def test_the_design_load_is_safe_95_times_in_100(cfd):
    error = replace(ERROR, shifts=(0.2 * cfd, 0.0))
    design = error.design_load(cfd, 15)
    assert design / cfd > 1.2
    assert error.safe_probability(design, cfd, 15) == pytest.approx(0.95, abs=1e-4)


def test_loads_that_only_test_the_bias_widen_the_scatter():
    found = ErrorFit.of("abcd", [0.1, 0.1, 0.1, 0.43], [1] * 4, [[True]] * 3 + [[False]])
    assert (*found.biases, found.scatter) == pytest.approx((0.1, 0.3 / math.sqrt(3)))


def test_more_angles_of_one_body_add_no_weight():
    once = ErrorFit.of("abc", [0.1, 0.2, 0.6], [1] * 3)
    often = ErrorFit.of("ab" + "c" * 20, [0.1, 0.2] + [0.6] * 20, [1] * 22)
    assert (*once.biases, once.scatter) == pytest.approx((0.3, math.sqrt(0.07) / 1.3))
    for name, value in vars(once).items():
        assert getattr(often, name) == pytest.approx(value)


def test_a_second_bias_is_fitted_to_what_the_first_leaves():
    found = ErrorFit.of("abcd", [0.1, 0.1, 0.5, 0.5], [[1, 0], [1, 0], [1, 2], [1, 2]])
    assert found.biases == pytest.approx((0.3, 0.1))
    assert found.on_another_body(10, 10, 20).bias == pytest.approx(5)


@pytest.mark.parametrize("has_a_trend", [False, True])
def test_a_fit_to_four_bodies_is_calibrated_on_a_fifth(has_a_trend):
    random, ranks = np.random.default_rng(2), []
    for _ in range(2000):
        drivers = random.uniform(0, 2, 5) if has_a_trend else np.ones(5)
        errors = 0.1 * drivers + (1 + 0.1 * drivers) * random.normal(0, 0.05, 5)
        error = ErrorFit.of("abcd", errors[:4], drivers[:4]).on_another_body(-1, -drivers[4])
        ranks.append(error.safe_probability(-1 - errors[4], -1, 0))
    levels = [0.5, 0.8, 0.95]
    assert [np.mean(np.less(ranks, level)) for level in levels] == pytest.approx(levels, abs=0.025)
