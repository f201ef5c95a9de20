import fluids
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.stats import lognorm
from support.paths import BOOK

from wellbook_lib import slugs, twophase
from wellbook_lib.errors import NoSolutionError, RangeWarning
from wellbook_lib.units import FOOT, INCH, G

AIR_WATER = dict(rho_l=1000, rho_g=1.8, mu_l=1e-3, mu_g=2e-5, diameter=0.05)
LINE = dict(v_sl=0.05, v_sg=3, holdup=0.2, diameter=0.3, length=5000)
RISER = dict(v_sl=0.2, v_sg=1, rho_l=800, pressure=2e6, holdup=0.1, length=3000)


def test_frequency_matches_the_published_form_in_feet():
    v_sl, v_m, bore = 2.0, 9.0, 2 / 12
    expected = 0.0226 * (v_sl / (32.174 * bore) * (212.6 / v_m + v_m)) ** 1.2
    found = slugs.frequency(v_sl=v_sl * FOOT, v_sg=(v_m - v_sl) * FOOT, diameter=bore * FOOT)
    assert found == approx(expected, rel=1e-4)


def test_one_phase_alone_has_no_slugs():
    assert list(slugs.frequency(v_sl=[0, 1, 0], v_sg=[1, 0, 0], diameter=0.05)) == [0, 0, 0]


def test_the_front_drains_a_still_pipe_at_benjamins_speed_and_outruns_a_fast_slug_by_a_fifth():
    still, fast = slugs.front_velocity(v_sl=[0, 2], v_sg=[0, 8], diameter=0.05)
    assert still == approx(0.542 * np.sqrt(G * 0.05), rel=0.005)
    assert fast == approx(12)


def test_a_slug_is_all_liquid_at_rest_and_half_gas_at_the_correlations_own_speed():
    assert slugs.body_holdup(v_sl=[0, 1], v_sg=[0, 7.66]) == approx([1, 0.5])
    with pytest.warns(RangeWarning, match="Gregory"):
        slugs.body_holdup(v_sl=1, v_sg=15)


def test_length_matches_the_form_in_metres_and_the_laboratory_rule():
    # The metric form is rounded to three figures inside an exponential.
    bore = np.array([12, 16, 24]) * INCH
    assert slugs.body_length(bore) == approx(np.exp(-26.6 + 28.5 * (np.log(bore) + 3.67) ** 0.1), rel=0.02)
    assert slugs.body_length([0.02, 0.03]) == approx([0.64, 0.96])
    with pytest.warns(RangeWarning, match="Scott"):
        slugs.body_length(0.9)


def test_lengths_are_log_normal():
    chance = np.array([0.9, 0.5, 0.001])
    assert lognorm(0.5, scale=slugs.body_length(0.3)).sf(slugs.body_length(0.3, chance=chance)) == approx(
        chance
    )


def test_a_cell_carries_both_phases_and_its_film_is_stratified_flow():
    v_sl, v_sg = np.array([[0.5], [1], [2]]), np.array([1, 2, 5])
    cell = slugs.unit_cell(v_sl=v_sl, v_sg=v_sg, **AIR_WATER)
    v_m, v_t, whole = v_sl + v_sg, cell.front_velocity, cell.slug_length + cell.bubble_length
    v_film = v_t - (v_t - v_m) * cell.slug_holdup / cell.film_holdup
    v_bubble = v_t - (v_t - v_m) * (1 - cell.slug_holdup) / (1 - cell.film_holdup)
    under = dict(v_sl=v_film * cell.film_holdup, v_sg=v_bubble * (1 - cell.film_holdup))

    def mean(in_slug, in_bubble):
        return (in_slug * cell.slug_length + in_bubble * cell.bubble_length) / whole

    assert mean(v_m * cell.slug_holdup, under["v_sl"]) / v_sl == approx(1)
    assert mean(v_m * (1 - cell.slug_holdup), under["v_sg"]) / v_sg == approx(1)
    assert mean(cell.slug_holdup, cell.film_holdup) == approx(cell.holdup)
    assert twophase.stratified(**under, **AIR_WATER).holdup == approx(cell.film_holdup)
    assert cell.frequency * whole == approx(v_t)


def test_a_cells_holdup_is_near_armands_correlation():
    quality = 1.8 * 2 / (1.8 * 2 + 1000)
    void = fluids.Armand(quality, 1000, 1.8)
    assert 1 - slugs.unit_cell(v_sl=1, v_sg=2, **AIR_WATER).holdup == approx(void, rel=0.1)


def test_a_given_length_scales_the_cell():
    cell = slugs.unit_cell(v_sl=1, v_sg=2, **AIR_WATER, slug_length=[1, 3])
    assert cell.bubble_length[1] == approx(3 * cell.bubble_length[0])
    assert cell.holdup[1] == cell.holdup[0]


@pytest.mark.parametrize(
    ("v_sl", "v_sg", "why"),
    [(0.01, 1, "stratified"), (0, 1, "stratified"), (4, 0.1, "too little gas"), (0, 0, "too little gas")],
)
def test_no_cell_outside_slug_flow(v_sl, v_sg, why):
    with pytest.raises(NoSolutionError, match=why):
        slugs.unit_cell(v_sl=[1, v_sl], v_sg=[2, v_sg], **AIR_WATER)


def test_pigging_accounts_for_all_the_liquid_in_the_line():
    slug, area = slugs.pigging(**LINE), np.pi / 4 * 0.3**2
    before_the_slug = 5000 / 3.05 - slug.duration
    assert slug.volume + 0.05 * area * before_the_slug == approx(0.2 * area * 5000)
    assert slug.volume / slug.duration == approx(3.05 * area)


def test_a_catcher_drained_at_the_usual_rate_holds_the_liquid_that_slip_held_back():
    slug, area = slugs.pigging(**LINE), np.pi / 4 * 0.3**2
    rooms = slugs.catcher_volume(volume=slug.volume, duration=slug.duration, drain_rate=[0.05 * area, 1])
    assert rooms == approx([(0.2 - 0.05 / 3.05) * area * 5000, 0])


def test_a_pig_gathers_nothing_without_slip_and_needs_a_flow():
    assert slugs.pigging(**LINE | dict(holdup=0.01)) == slugs.Surge(0, 0)
    assert slugs.pigging(**LINE | dict(v_sg=0, holdup=1)) == slugs.Surge(0, 0)
    with pytest.raises(NoSolutionError, match="never arrives"):
        slugs.pigging(**LINE | dict(v_sl=0, v_sg=0))


@pytest.mark.parametrize("v_sg", [1, 2.05, 2.2, 4])
def test_below_a_riser_number_of_one_liquid_backs_into_the_line(v_sg):
    def filling(_, state):
        """Liquid climbs the riser by z and backs up the line by x; the gas's pressure holds the column."""
        x, z = state
        pressure, space = 2e6 + 800 * G * z, 0.9 * (3000 - x)
        return np.linalg.solve([[0.9, 1], [-0.9 * pressure, 800 * G * space]], [0.2, 2e6 * v_sg])

    backed_up = solve_ivp(filling, (0, 10), [0, 0]).y[0, -1] > 0
    assert backed_up == (slugs.riser_number(**RISER | dict(v_sg=v_sg)) < 1) == (v_sg < 2.1)


def test_a_riser_with_no_liquid_cannot_slug():
    assert slugs.riser_number(**RISER | dict(v_sl=0)) == np.inf


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (slugs.body_length, dict(diameter=300), "mm"),
        (slugs.body_length, dict(diameter=0.3, chance=0), "chance"),
        (slugs.unit_cell, dict(v_sl=1, v_sg=2, slug_length=0) | AIR_WATER, "slug_length"),
        (slugs.pigging, LINE | dict(holdup=20), "per cent"),
        (slugs.catcher_volume, dict(volume=50, duration=300, drain_rate=500), "per day"),
        (slugs.riser_number, RISER | dict(pressure=20), "bar"),
    ],
)
def test_bad_input(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(**arguments)


def test_the_laboratorys_frequency_warns_in_a_wide_line_where_the_fields_slugs_are_far_rarer():
    speeds = dict(v_sl=1.5, v_sg=3)
    with pytest.warns(RangeWarning, match="Gregory and Scott"):
        laboratory = slugs.frequency(**speeds, diameter=np.array([0.1, 0.3]))
    ratio = laboratory / slugs.unit_cell(**speeds, **AIR_WATER | dict(diameter=[0.1, 0.3])).frequency
    assert np.all((ratio > 3) & (ratio < 6))


def test_a_cell_warns_of_a_laminar_slug():
    with pytest.warns(RangeWarning, match="laminar, at a Reynolds number of 750"):
        slugs.unit_cell(v_sl=1, v_sg=2, **AIR_WATER | dict(mu_l=0.2))


def test_a_cell_warns_where_the_map_has_no_slugs():
    flow = dict(v_sl=0.5, v_sg=2, **AIR_WATER | dict(diameter=0.6))
    assert twophase.horizontal_pattern(**flow) == "stratified wavy"
    with pytest.warns(RangeWarning, match="may never form"):
        slugs.unit_cell(**flow)


def test_the_rules_in_feet_and_inches():
    v_m, speeds = 6.0, dict(v_sl=2 * FOOT, v_sg=4 * FOOT)
    assert slugs.body_holdup(**speeds) == approx(1 / (1 + (v_m / 28.412) ** 1.39), rel=1e-5)
    assert slugs.front_velocity(**speeds, diameter=FOOT) / FOOT == approx(1.05 * v_m + 0.54 * 32.174**0.5)
    assert slugs.body_length(16 * INCH) / FOOT == approx(np.exp(-25.4 + 28.5 * np.log(16) ** 0.1))


def chapter():
    return " ".join((BOOK / "two-phase/slugging.md").read_text(encoding="utf-8").split())


@pytest.mark.parametrize(
    "quantity, rule", [("frequency_Hz", slugs.frequency), ("front_velocity_m_s", slugs.front_velocity)]
)
def test_the_chapter_states_the_errors_on_mohmmeds_slugs(measurements, quantity, rule):
    name = "slugs_mohmmed_2018_74mm.csv"
    chosen = measurements(name, "quantity", kind=str)[0] == quantity
    v_sl, v_sg, seen = measurements(name, "vsl_m_s", "vsg_m_s", "value")[:, chosen]
    error = np.mean(abs(rule(v_sl=v_sl, v_sg=v_sg, diameter=0.074) / seen - 1))
    assert f"by {100 * error:.0f} % over {seen.size} points" in chapter()


def test_the_chapter_states_the_error_of_the_slugs_holdup(measurements):
    name = "slug_body_holdup.csv"
    v_sl, v_sg, seen = measurements(name, "vsl_m_s", "vsg_m_s", "body_holdup")
    others = (measurements(name, "study", kind=str)[0] != "Gregory1978") & (v_sl + v_sg <= 10)
    error = np.mean(abs(slugs.body_holdup(v_sl=v_sl[others], v_sg=v_sg[others]) - seen[others]))
    assert f"by {error:.2f} over {others.sum()} points" in chapter()
