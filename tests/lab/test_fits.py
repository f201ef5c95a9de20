import dataclasses

import numpy as np
import pytest
from pytest import approx
from uncertainties import ufloat

from wellbook_lib import lab
from wellbook_lib.errors import NoSolutionError, RangeWarning
from wellbook_lib.lab import _experiments

PEAK = lab.Rig().water_rate(np.linspace(2e-3, 6e-3, 200), 0.6).max()


@pytest.mark.parametrize(
    ("number", "estimate"),
    [
        (1, lambda readings: lab.fit_characteristic(readings).maximum.water_rate),
        (5, lambda readings: lab.fit_inflow(readings).productivity),
        (6, lambda readings: lab.fit_working_pressure(readings).productivity),
    ],
)
@pytest.mark.slow
def test_over_many_seeds_the_truth_is_recovered_and_covered_as_claimed(number, estimate, monkeypatch):
    reservoirs = [lab.Bench(seed).reservoir for seed in range(5)]

    def sharing_a_reservoir(seed):
        """Each seed keeps its own errors of reading, and the rig's states are solved only five times."""
        bench = lab.Bench(seed)
        bench.reservoir = reservoirs[seed % 5]
        return bench

    monkeypatch.setattr(_experiments, "Bench", sharing_a_reservoir)
    found = [estimate(lab.experiment(number, seed)) for seed in range(150)]
    truths = [PEAK if number == 1 else reservoirs[seed % 5].productivity for seed in range(150)]
    assert np.mean([value.n / truth for value, truth in zip(found, truths, strict=True)]) == approx(
        1, abs=0.01
    )
    misses = np.abs([(value.n - truth) / value.s for value, truth in zip(found, truths, strict=True)])
    # 68 and 95 %, give or take what 150 draws allow.
    assert 0.58 < np.mean(misses < 1) < 0.78
    assert np.mean(misses < 2) > 0.9


def test_a_peak_outside_the_measured_range_is_reported():
    for seed in range(20):
        readings = lab.experiment(1, seed)
        rising = lab.fit_characteristic(readings[:8])
        with pytest.raises(NoSolutionError, match="maximum is not clearly inside.*more air"):
            _ = rising.maximum
        with pytest.raises(NoSolutionError, match="optimum is not clearly inside.*less air"):
            _ = lab.fit_characteristic(readings[6:]).optimum
    with pytest.raises(NoSolutionError, match="measured only from"):
        rising.water_rate(0.01)


@pytest.mark.parametrize(("number", "seed", "name"), [(4, "c", "level 80"), (2, 89, "level 85")])
def test_a_simulated_run_goes_on_until_its_peak_is_clear(number, seed, name):
    run = lab.experiment(number, seed).runs()[name]
    with pytest.raises(NoSolutionError, match="more air"):
        _ = lab.fit_characteristic(run[:13]).maximum
    fit = lab.fit_characteristic(run)
    assert fit.optimum.air_rate.n < fit.maximum.air_rate.n < fit.air_range[1] / 2


def test_too_few_points_are_reported():
    for fit, number, rows in [
        (lab.fit_characteristic, 1, 5),
        (lab.fit_inflow, 5, 2),
        (lab.fit_working_pressure, 6, 4),
    ]:
        with pytest.raises(NoSolutionError, match="Too few points"):
            fit(lab.experiment(number)[:rows])
    with pytest.raises(NoSolutionError, match="Too few points"):
        lab.fit_characteristic(lab.experiment(1)[[0] * 9])
    with pytest.raises(NoSolutionError, match="Too few points"):
        lab.fit_characteristic(lab.experiment(1)[[5, 6] * 6])


def test_readings_of_the_wrong_experiment_are_refused():
    for number in (2, 3):
        with pytest.raises(ValueError, match="one pipe at one submergence"):
            lab.fit_characteristic(lab.experiment(number))
    with pytest.raises(NoSolutionError, match="does not clearly fall"):
        lab.fit_inflow(lab.experiment(1))
    with pytest.raises(ValueError, match="no column 'shoe gauge'"):
        lab.fit_inflow(lab.experiment(6))


def test_a_slip_of_the_pen_is_pointed_out():
    readings = lab.experiment(5)
    slipped = dataclasses.replace(
        readings, water_time=np.where(np.arange(15) == 6, 52.0, readings.water_time)
    )
    with pytest.warns(RangeWarning, match="row 7"):
        lab.fit_inflow(slipped)


def test_an_exponent_from_two_points_has_the_propagated_uncertainty():
    found = lab.fit_exponent([1, 2], [ufloat(10, 0.3), ufloat(80, 3.2)])
    assert (found.n, found.s) == approx((3, 0.05 / np.log(2)))


def test_the_start_is_bracketed_whatever_the_order_of_the_rows():
    air = np.linspace(2e-4, 4e-4, 400)
    truth, found = air[np.argmax(lab.Rig().water_rate(air, 0.6) > 0)], lab.start_rate(lab.experiment(1)[::-1])
    assert abs(found.n - truth) < 2 * found.s < 0.15 * truth
    with pytest.raises(NoSolutionError, match="does not show its start"):
        lab.start_rate(lab.experiment(1)[1:])


def test_a_row_is_processed_as_by_hand():
    values = dict(
        diameter=0.03, length=20.3, p_shoe=220e3, p_head=101e3, air_volume=0.02, air_time=20.0,
        water_volume=0.01, water_time=25.0,
    )  # fmt: skip
    row = lab.process(
        lab.Readings(run=np.array(["1"]), p_working=None, **{k: np.array([v]) for k, v in values.items()})
    )
    # 119 kPa holds up 12.157 m of water; 0.4 L/s gains 31.89 W, and 1 L/s of air gives up 78.88 W.
    assert (row.submergence[0].n, row.efficiency[0].n) == approx((12.157 / 20.3, 31.89 / 78.88), rel=2e-4)
    watch = 0.19149
    assert row.water_rate[0].s / 4e-4 == approx(np.hypot(0.05 / np.sqrt(3), watch / 25), rel=1e-4)
    assert row.air_rate[0].s / 1e-3 == approx(np.hypot(0.015 / np.sqrt(3), watch / 20), rel=1e-4)


def test_an_impossible_efficiency_names_its_row():
    readings = lab.experiment(1)
    fifth = np.arange(len(readings)) == 4
    for change, cause in [
        (dict(water_volume=np.where(fifth, 0.1, readings.water_volume)), "above 1"),
        (dict(p_shoe=np.where(fifth, 350e3, readings.p_shoe)), "below 0"),
    ]:
        with pytest.warns(RangeWarning, match=f"Row 5 gives an efficiency {cause}"):
            _ = lab.process(dataclasses.replace(readings, **change)).efficiency


def test_the_start_of_several_runs_at_once_is_warned_about():
    with pytest.warns(RangeWarning, match="3 runs"):
        lab.start_rate(lab.experiment(2))


def test_a_negative_resistance_is_warned_about():
    readings = lab.experiment(6)
    air, water = readings.air_volume / readings.air_time, readings.water_volume / readings.water_time
    falling = np.sqrt((260e3 - water / 1e-8) ** 2 - 3e13 * air**2)
    with pytest.warns(RangeWarning, match="resistance comes out negative"):
        found = lab.fit_working_pressure(dataclasses.replace(readings, p_working=falling))
    assert (found.resistance.n, found.productivity.n, found.p_reservoir.n) == approx((-3e13, 1e-8, 260e3))


def test_the_fitted_optimum_and_the_start_are_the_rigs():
    air = np.linspace(6e-4, 1.4e-3, 200)
    water = lab.Rig().water_rate(air, 0.6)
    found = [lab.fit_characteristic(lab.experiment(1, seed)).optimum for seed in range(20)]
    assert np.mean([mark.air_rate.n for mark in found]) == approx(air[np.argmax(water / air)], rel=0.03)
    readings = lab.experiment(1)
    dry, wet = readings.air_volume[:2] / readings.air_time[:2]
    start = lab.start_rate(readings)
    assert start.n == approx((dry + wet) / 2)
    assert start.s == approx(np.linspace(dry, wet, 1000).std(), rel=0.015)
