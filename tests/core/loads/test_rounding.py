import numpy as np
import pytest

from tests.core.loads.gauges import excesses
from trackwear.core.loads.pareto import fit_peaks
from trackwear.core.loads.rounding import allow_for_rounding


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("step", "threshold"), [(0.2, 1.0), (0.25, 1.24), (0.2, 0.999)])
def test_rounded_peaks_give_the_tail_of_the_exact_ones(seed, step, threshold):
    loads = excesses(np.random.default_rng(seed), 3000)
    readings = (np.rint(loads / step) * step).round(2)
    above = readings > threshold
    origin, [notice] = allow_for_rounding(readings[above], threshold)
    assert notice.code == "rounded_readings"
    assert loads[~above].max() < origin < loads[above].min()
    exact = fit_peaks(loads[above], origin, 1).load.xi
    assert fit_peaks(readings[above], origin, 1).load.xi == pytest.approx(exact, abs=0.02)
    assert abs(fit_peaks(readings[above], threshold, 1).load.xi - exact) > 0.04


def test_tenths_of_a_foot_written_in_centimetres():
    readings = np.rint(3.048 * np.rint(5 * excesses(np.random.default_rng(1), 400)))
    assert allow_for_rounding(readings[readings > 0], 0)[0] == pytest.approx(1.524, abs=0.1)


@pytest.mark.parametrize("count", [12, 60, 2000])
@pytest.mark.parametrize("step", [1e-9, 0.02])
def test_fine_readings_keep_their_threshold(count, step):
    readings = np.rint(excesses(np.random.default_rng(1), count) / step) * step
    assert allow_for_rounding(readings[readings > 0], 0) == (0, [])


def test_a_step_as_large_as_the_scale_is_too_coarse():
    readings = np.rint(excesses(np.random.default_rng(1), 300))
    assert "coarse_readings" in {notice.code for notice in allow_for_rounding(readings[readings > 0], 0)[1]}
