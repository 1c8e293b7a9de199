"""A cable's field against a numerical solution of Laplace's equation, and Peek's laws against published figures."""

import numpy as np
import pytest

from txline_helpers import cables, corona


def on_a_square_grid(radii, permittivities, count=161):
    """Finite differences over a quarter of the cable, by conjugate gradients. Nothing here assumes round contours.

    It gives the places along one axis, their voltages for 1 V on the core, and the capacitance in nF/km.
    """
    along = np.linspace(0, 1.02 * radii[-1], count)
    x = np.hypot(along, along[:, None])
    is_free = (x > radii[0]) & (x < radii[-1])
    middles = np.hypot((along[1:] + along[:-1]) / 2, along[:, None])
    links = np.array(permittivities, float)[np.searchsorted(radii[1:-1], middles)]
    links[0] /= 2  # half of a link on the axis belongs to the next quarter

    def charge(volts):
        def across(grid):
            return -np.diff(np.pad(links * np.diff(grid), ((0, 0), (1, 1))))

        return across(volts) + across(volts.T).T

    volts = (x <= radii[0]).astype(float)
    step = residual = -charge(volts) * is_free
    while (size := np.sum(residual**2)) > 1e-14:
        change = charge(step) * is_free
        share = size / np.sum(step * change)
        volts, residual = volts + share * step, residual - share * change
        step = residual + np.sum(residual**2) / size * step
    return along, volts[0], 4 * 8.8541878 * charge(volts)[x <= radii[0]].sum()


@pytest.mark.parametrize(
    ("radii", "permittivities"), [([1, 2.7], [2.3]), ([0.8, 1.3, 1.9, 2.7], [5, 3.5, 2])]
)
def test_the_field_is_that_of_laplaces_equation(radii, permittivities):
    along, volts, nf_per_km = on_a_square_grid(radii, permittivities)
    places = np.array([1.1, 1.6, 2.2, 2.5])
    assert cables.capacitance_nf_per_km(radii, permittivities) == pytest.approx(nf_per_km, rel=0.015)
    assert cables.voltage_kv(places, radii, 1, permittivities) == pytest.approx(
        np.interp(places, along, volts), abs=0.01
    )
    assert cables.stress_kv_per_cm(places, radii, 1, permittivities) == pytest.approx(
        np.interp(places, along, -np.gradient(volts, along)), rel=0.015
    )


@pytest.mark.parametrize(
    ("arguments", "words"),
    [((1, [2, 1], 10), "radii_cm"), ((3, [1, 2], 10), "x_cm"), ((1, [1, 2, 3], 10, [4, 3, 2]), "each layer")],
)
def test_a_cable_that_cannot_be_is_refused(arguments, words):
    with pytest.raises(ValueError, match=words):
        cables.stress_kv_per_cm(*arguments)


def test_peeks_laws_give_a_books_answers():
    """J. B. Gupta, Elements of Power System, example 7.8: 160 km at 110 kV."""
    density, depth_cm = corona.air_density(26.6, 73.15), 0.518 * np.log(244 / 0.518)
    disruptive = corona.strength_kv_per_cm(density, 0.85) * depth_cm
    assert disruptive == pytest.approx(54.73, abs=0.01)
    assert corona.visual_kv_per_cm(0.518, density, 0.72) * depth_cm == pytest.approx(66.1, abs=0.05)
    losses = corona.loss_kw_per_km([110 / 3**0.5, 40], 0.8 * disruptive, 0.518, 244, 50, density)
    assert 3 * 160 * losses == pytest.approx([1645, 0], abs=1)


def test_the_barometer_follows_the_standard_atmosphere():
    """The tables of ISO 2533 give 101.325, 89.875 and 61.640 kPa."""
    assert 1.333224 * corona.barometer_cm([0, 1000, 4000]) == pytest.approx(
        [101.325, 89.875, 61.640], rel=1e-4
    )
