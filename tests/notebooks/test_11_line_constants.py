"""What the lesson on line constants says in prose, against its panels and against another calculation."""

import math
from itertools import product
from statistics import geometric_mean

from pytest import approx

import txline_helpers as tx
from tests.lessons import named, reading, says

LESSON = "11_line_constants"
SOLID, TWO_PI_EPSILON_NF = math.exp(-1 / 4), 2 * math.pi * 8.8541878


def mean_distance(one, other, own_gmr=None):
    return geometric_mean(abs(x - y) or own_gmr for x, y in product(one, other))


def test_the_field_is_greatest_at_the_surface():
    shown = [named(LESSON, "one_wire")(x_cm=cm)[1].items[-1].y for cm in (0.5, 1, 2)]
    assert shown == approx([10, 20, 10])
    assert reading(LESSON, "one_wire", x_cm=0.5)["Current inside the circle"] == 250


def test_doubling_the_spacing_adds_a_tenth():
    near, far = (0.4 * math.log(metres / (0.01 * SOLID)) for metres in (3, 6))
    says(LESSON, f"{SOLID:.4f}", f"**{near:.2f} mH/km**", f"= {near / 2:.3f}")
    shown = [reading(LESSON, "two_wires", d_m=metres)["The loop"] for metres in (3, 6)]
    assert shown == approx([near, far], abs=0.005) and far / near == approx(1.1, abs=0.02)


def test_the_area_under_the_electric_field_is_the_voltage():
    says(LESSON, f"{TWO_PI_EPSILON_NF:.2f}", f"**{TWO_PI_EPSILON_NF / 2 / math.log(300):.2f} nF/km**")
    for cm in (7, 28):
        curve = named(LESSON, "two_charges")(d_cm=cm)[1].items[0]
        area = ((curve.y[1:] + curve.y[:-1]) / 2) @ (curve.x[1:] - curve.x[:-1])
        exact = TWO_PI_EPSILON_NF / 2 / math.acosh(cm / 2)
        assert area == approx(10, rel=0.1)
        assert reading(LESSON, "two_charges", d_cm=cm)["Capacitance, q / V"] == approx(exact, rel=0.02)


def test_the_skin_effect_by_its_series():
    fourth = (100 * math.pi * 4e-7 * math.pi * 0.02**2 / 2.83e-8) ** 2
    more = fourth / 192 - fourth**2 / 46080
    says(
        LESSON,
        f"adds {100 * more:.0f} %",
        f"{1000 * 2.83e-8 / 100e-6:.3f} Ω/km",
    )
    far, near = (reading(LESSON, "current_crowds", f_hz=50, d_cm=cm) for cm in (1000, 4.5))
    assert near["Resistance (DC is 1)"] > far["Resistance (DC is 1)"] == approx(1 + more, abs=0.005)


def test_transposition_gives_each_phase_the_inductance_of_the_gmd():
    def shown(**values):
        return [reading(LESSON, "three_phases", **values)[f"λ / I of {name}"] for name in "abc"]

    outer, middle = (
        1e6 * tx.fields.flux(wires[0] + 0.01j * SOLID, wires, [1, -0.5, -0.5], 0.001)
        for wires in ([0, 4, 8], [4, 0, 8])
    )
    whole = 0.2 * math.log(128 ** (1 / 3) / (0.01 * SOLID))
    assert shown(degrees=60) == approx([middle] * 3, abs=5e-4)
    assert shown(degrees=180) == approx([outer, middle, outer], abs=5e-4)
    assert shown(degrees=180, shift=1) == approx([whole] * 3, abs=5e-4)
    says(LESSON, f"= {128 ** (1 / 3):.3f}$ m", f"L = {whole:.3f}", "telephone wires")


def test_the_charges_add_up_to_the_voltages_that_the_wires_were_given():
    assert reading(LESSON, "three_charges", percent=50) == {"V_{an}, from a to N": 100}
    assert reading(LESSON, "three_charges", percent=100) == {"V_{ab}, from a to b": 100 + 50}
    assert named(LESSON, "three_charges")(percent=100)[1].items[-1].text == "0 kV"


def rings_in(drawing, colour):
    lines = (each for each in drawing.items if isinstance(each, tx.FieldLines))
    return sum(len(each.lines) for each in lines if each.colour == colour)


def test_doubling_the_spacing_adds_two_rings_to_the_eleven_that_are_not_drawn():
    for metres, drawn in ((3, 6), (6, 8)):
        assert rings_in(named(LESSON, "two_wires")(d_m=metres)[0], "purple") == drawn
        assert round(math.log(metres / (0.01 * SOLID), math.sqrt(2))) == drawn + 11


def test_two_groups_of_two_wires():
    across, within = mean_distance([0, 3j], [4, 4 + 3j]), mean_distance([0, 3j], [0, 3j], 0.01)
    says(LESSON, f"= {across:.3f}$ m", f"= {within:.4f}$ m", f"L = {0.2 * math.log(across / within):.3f}")


def test_the_double_circuit():
    a, b, c = ([named(LESSON, "six")[name + mark] for mark in ("", "′")] for name in "abc")
    across = [mean_distance(*pair) for pair in ((a, b), (b, c), (c, a))]
    within = [mean_distance(phase, phase, 0.01) for phase in (a, b, c)]
    gmd, gmr = geometric_mean(across), geometric_mean(within)
    says(LESSON, *(f"{each:.2f}" for each in (*across, gmd)), *(f"{each:.3f}" for each in (*within, gmr)))
    says(LESSON, f"L = {0.2 * math.log(gmd / gmr):.2f}$")


def test_a_bundle_has_the_inductance_that_its_own_flux_gives():
    for count, cm in product((1, 2, 3, 4), (20, 45)):
        wires = tx.geometry.bundle_places_m(count, cm / 100)
        gmr = mean_distance(wires, wires, 0.012)
        on_it, far = tx.fields.flux([wires[0] + 0.012j, 10], wires, [1 / count] * count, 0.012)
        assert reading(LESSON, "a_bundle", count=count, s_cm=cm)["L, with a GMD of 10 m"] == approx(
            1e6 * (on_it - far), abs=0.01
        )
        root = named(LESSON, "a_bundle")(count=count, s_cm=cm)[-1].figures["The tube's radius, or GMR"]
        assert root.endswith(f"{100 * gmr:.1f} cm") and root.count("×") == count - 1


def test_a_second_conductor_takes_a_quarter_from_l():
    one, two = (math.log(10 / mean_distance(wires, wires, 0.015 * SOLID)) for wires in ([0], [0, 0.3]))
    assert two / one == approx(3 / 4, abs=0.02)


def test_seven_strands():
    strands = [0, *(2 * 1j ** (2 * n / 3) for n in range(6))]
    says(LESSON, f"= {mean_distance(strands, strands, SOLID):.3f}$ strand radii")


def test_the_bundled_example():
    wire = tx.geometry.Conductor(diameter_cm=3.2, gmr_cm=1.27, r_ohm_per_km=0.06)
    line = tx.geometry.overhead_line(
        wire, [11, 11, 22], rated_kv=400, f_hz=500 / math.pi, bundle_count=2, bundle_spacing_m=0.4
    )  # ω is 1000 rad/s
    nf = 1e6 * line.y_s_per_km.imag
    says(LESSON, f"= {line.z_ohm_per_km.imag:.3f}", f"= {nf:.2f}")
    says(LESSON, f"= {100 * math.pi * nf * 1e-7 * 400e3 / math.sqrt(3):.1f}$ A")


def test_the_earth_by_the_lessons_formula():
    def nf_per_km(height):
        return TWO_PI_EPSILON_NF / (math.log(400) - math.log(math.sqrt(1 + 4 / height**2)))

    says(
        LESSON,
        f"{nf_per_km(math.inf):.2f} nF/km with no earth",
        f"only {100 * nf_per_km(4) / nf_per_km(math.inf) - 100:.0f} % more",
    )
    charge = tx.fields.charges([4j, 4 + 4j], [1, -1], 0.01, earth=True)[0]
    assert 1e12 * charge == approx(nf_per_km(4))


def test_the_design_task_says_in_words_what_fails_and_when_it_is_met():
    def verdict(**values):
        return named(LESSON, "design_a_line")(**values)[-2].text

    says(LESSON, "about 1.2 times its SIL")
    points = tx.st_clair_points()
    assert points.length_km[2] < 400 < points.length_km[3] and points.multiple_of_sil[2:4].mean() == approx(
        1.2
    )
    for change in ({}, {"wire": tx.conductors()["Bluebird"]}, {"count": 6}, {"d_m": 4}):
        assert "too little" in verdict(**change)
    assert verdict(kv=500) == "Not yet: it risks corona, and it is too narrow."
    assert verdict(kv=500, count=3, d_m=11).startswith("The task is met")
    assert verdict(kv=765, count=6, d_m=14) == "Not yet: it costs too much."
