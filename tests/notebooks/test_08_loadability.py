"""The loadability lesson's figures, worked again from voltages and currents."""

import itertools
from functools import partial

import numpy as np
from pytest import approx

import txline_helpers as tx
from tests import lessons
from txline_tutor.problems.problem_file import load_problem

NAME = "08_loadability"
says, named, reading = (partial(each, NAME) for each in (lessons.says, lessons.named, lessons.reading))
TURNS = np.exp(1j * np.radians(np.arange(0, 120, 0.001)))
A, B = 0.93 * TURNS[1000], 120 * TURNS[75_000]


def received(a, b, vs, vr):
    """P + jQ at each thousandth of a degree."""
    return vr * np.conj((vs * TURNS - a * vr) / b)


def constants(z, y, length):
    """A and B of a ladder of 4096 π sections."""
    z, y = z * length / 4096, y * length / 4096
    shunt = np.array([[1, 0], [y / 2, 1]])
    return np.linalg.matrix_power(shunt @ [[1, z], [0, 1]] @ shunt, 4096)[0]


def our_constants(km):
    return constants(0.37j, 4.37e-6j, km)


def three_limits(a, b, kv, rating_ka):
    """Heat, voltage and 30°, with the receiving end at 95 %; then the voltage limit's angle, and the peak."""
    mva = received(a, b, kv, 0.95 * kv)
    at = np.argmax(mva.imag < 0)
    return 3 * 0.95 * kv / 3**0.5 * rating_ka, mva[at].real, mva[30_000].real, at / 1000, mva.real.max()


def lossless(z0, degrees):
    return constants(1j * z0, 1j / z0, np.radians(degrees))


def answers(problem):
    return [float(each.answer.split()[0].rstrip("°")) for each in load_problem(problem).questions]


def test_the_waves_obey_the_inductor_and_only_an_angle_gives_an_average():
    for delta, size in ((0, 130), (30, 100), (20, 150)):
        waves, power, _ = named("an_angle_moves_power")(delta=delta, size=size)
        v_s, v_r, drawn = (item.y for item in waves.items if isinstance(item, tx.Curve))
        gap = v_s - v_r
        i_ka = np.append(0, np.cumsum(gap[1:] + gap[:-1])) / 2 * np.radians(6) / 120
        i_ka -= i_ka[1:].mean()
        assert drawn == approx(104 * i_ka, abs=0.5) and power.items[0].y == approx(v_r * i_ka, abs=1)
        (average,) = reading("an_angle_moves_power", delta=delta, size=size).values()
        assert average == approx((v_r * i_ka)[1:].mean(), abs=0.7) and np.sign(average) == np.sign(delta)


def test_the_first_circle_is_the_power_through_a_reactance():
    for kv, delta in itertools.product((220, 300), (0, 28, 90, 108)):
        mva = received(1, 120j, kv, 220)
        expected = [mva[1000 * delta].real, mva[1000 * delta].imag]
        assert list(reading("the_first_circle", delta=delta, kv=kv).values()) == approx(expected, abs=0.5)


def test_each_step_ends_on_the_gap_the_current_and_the_power():
    every = received(A, B, 230, 220)
    for delta in (25, 75, 95):
        mva, gap = every[1000 * delta], 230 / 220 * TURNS[1000 * delta] - A
        for step, expected in ((1, gap), (2, np.conj(mva) * 120 / 220**2), (3, mva)):
            view = named("from_voltages_to_powers")(step=step, delta=delta)[1]
            black, blue, brown = (item.value for item in view.items if isinstance(item, tx.Arrow))
            assert black + blue == approx(brown) == expected
    assert reading("from_voltages_to_powers", delta=75)["P_R"] == approx(every.real.max(), abs=0.5)


def test_the_powers_sent_and_received():
    for delta in (25, 31, 75):
        mva = received(A, B, 230, 220)[1000 * delta]
        sent = 230 * TURNS[1000 * delta] * np.conj((A * A - 1) / B * 220 + A * np.conj(mva) / 220)
        shown = reading("sent_and_received", delta=delta)
        assert list(shown.values()) == approx([sent.real, mva.real], abs=0.5) and sent.real > mva.real


def test_the_example_of_an_angle_for_a_given_power():
    mva = received(A, B, 230, 220)
    at, most = np.argmax(mva.real >= 200), mva.real.argmax()
    centre = mva[most] - 230 * 220 / 120
    says(f"**{at / 1000:.1f}°**", f"**−{-mva[at].imag:.1f} Mvar**", f"**{mva[most].real:.1f} MW**")
    says(f"0.7 × {mva[most].real:.1f} = {0.7 * mva[most].real:.1f} MW")
    sent = 230 * TURNS[at] * np.conj((A * A - 1) / B * 220 + A * np.conj(mva[at]) / 220)
    says(f"**{sent.real:.1f} MW**", f"the loss is {sent.real - 200:.1f} MW", f"**−{-sent.imag:.1f} Mvar**")
    says(f"{centre.real:.2f} - j{-centre.imag:.2f}", f"= {75 - at / 1000:.2f}^")


def test_the_nose_by_growing_the_load():
    a, b = our_constants(400)
    for pf in (1, 0.95):
        siemens = np.linspace(0, 0.02, 20_001) * np.exp(1j * np.arccos(pf))
        kv = abs(345 / (a + b * siemens))
        mw = kv**2 * siemens.real
        setting = next(each for each in tx.PowerFactor(lowest=0.9).values[::-1] if each.value == approx(pf))
        shown, nose = reading("the_nose_curve", pf=setting), (mw.max(), kv[mw.argmax()] / 3.45)
        assert (shown["Power at the nose"], shown["V_R at the nose"]) == approx(nose, abs=0.5)
        cosine = np.cos(np.angle(b / a) + np.arccos(pf))
        assert mw.max() == approx(pf * 345**2 / (2 * abs(a * b) * (1 + cosine)))
        if pf == 1:
            says(f"95 % at {mw[np.argmax(kv < 327.75)]:.0f} MW", f"nose is at {nose[0]:.0f} MW")
        else:
            says(f"to {nose[1]:.0f} % at 0.95 leading")


def test_the_reactor_holds_the_voltage_until_it_absorbs_nothing():
    a, b = our_constants(400)
    for mw in (200, 250, 400, 445, 450, 480):
        percent, delta, mvar = reading("the_voltage_falls", mw=mw).values()
        vs = a * 3.45 * percent + b * (mw - 1j * mvar) / (3.45 * percent)
        assert (abs(vs), np.angle(vs, deg=True)) == approx((345, delta), abs=0.3)
        assert (percent == 95, mvar > 0) == (mw <= 445, mw < 445)
    assert list(reading("the_voltage_falls", mw=445).values()) == [95, 33.9, 0]


def test_each_limit_is_a_point_of_the_circle():
    for km in (50, 80, 200, 400, 600):
        mva = received(*our_constants(km), 345, 327.75)
        items = named("loadability_against_length")(km=km)[0].items
        (path,) = (item.points for item in items if isinstance(item, tx.Shape) and item.width == 5)
        dots = [item.x + 1j * item.y for item in items if isinstance(item, tx.Dot) and item.x > 0]
        assert max(abs(mva - point).min() for point in [*path, *dots]) < 0.2
        assert path[-1].real == approx(min(dot.real for dot in dots)) and path[-1].imag > -0.01
        assert abs(path[-1]) < 1.02 * 3**0.5 * 327.75 * 2.02
    says(f"still absorbs {received(*our_constants(400), 345, 327.75)[30_000].imag:.0f} Mvar", "under 2 %")


def test_the_problem_of_a_compensator():
    mva = received(*constants(0.035 + 0.37j, 4.37e-6j, 200), 345, 0.95 * 345)
    rating, limit = load_problem("loadability_floor").questions
    assert rating.check(f"{-mva[np.argmax(mva.real > 750)].imag:.0f} Mvar").correct
    assert limit.check(f"{mva[np.argmax(mva.imag < -100)].real:.0f} MW").correct


def test_the_rotor_returns_to_30_degrees_from_140_and_not_from_160():
    settled, lost = (named("staying_in_step")(start=start, seconds=2)[0] for start in (140, 160))
    (v_s,) = (item.value for item in settled.items if getattr(item, "label", "") == "V_S")
    assert np.angle(v_s, deg=True) == approx(30, abs=4) and lost.title == "Synchronism is lost"
    for setting in ({"turbine": 900}, {"turbine": 700, "start": 140}):
        assert named("staying_in_step")(**setting, seconds=2)[0].title == "Synchronism is lost"
    balance = np.argmax(received(*our_constants(400), 345, 327.75).real > 700) / 1000
    says(f"from {balance:.0f}° to {180 - balance:.0f}°")


def test_which_limit_decides_where():
    def limits(km):
        return three_limits(*our_constants(km), 345, 2.02)[:3]

    assert [np.argmin(limits(km)) for km in (87.5, 88.5, 332.5, 333.5)] == [0, 1, 1, 2]
    sil = 345**2 / (0.37 / 4.37e-6) ** 0.5
    says("88 km and 333 km", f"/291 = {sil:.0f} MW", f"{min(limits(50)) / sil:.1f} times its SIL at 50 km")
    for km in (50, 200, 400, 600):
        assert list(named("three_limits")(km).values()) == approx(limits(km), rel=1e-4)
        shown = reading("loadability_against_length", km=km)
        assert shown["Loadability"] == approx(min(limits(km)), abs=0.51)
        assert shown["In multiples of SIL"] == approx(min(limits(km)) / sil, abs=0.006)


def test_the_example_of_three_limits():
    a, b = our_constants(400)
    heat, voltage, stability, angle, peak = three_limits(a, b, 345, 2.02)
    degrees = np.degrees(np.arccos(a.real))
    says(f"{degrees / 400:.5f}° per km", f"= {b.imag / np.sin(np.radians(degrees)):.0f} Ω")
    says(f"sin {degrees:.2f}° = {peak:.0f} MW", f"sin {angle:.1f}° = **{voltage:.0f} MW**")
    says(f"kA = **{heat:.0f} MW**", f"sin 30° = **{stability:.0f} MW**")
    says(f"can carry {heat:.0f} MW", f"carry only {stability:.0f} MW")


def test_the_problem_to_finish():
    heat, voltage, stability, angle, peak = three_limits(*lossless(500**2 / 960, 14.4), 500, 3)
    right = [angle, voltage, stability, min(heat, voltage, stability)]
    assert answers("loadability_finish_limits") == approx(right, rel=5e-4)
    wording = load_problem("loadability_finish_limits").wording
    assert f"= {peak:.0f} MW" in wording and f"= {heat:.0f} MW" in wording


def test_the_example_of_two_roots():
    kv = np.arange(50, 250, 0.0005)
    is_enough = abs(A * kv + B * (120 - 40j) / kv) < 230
    lower, upper = kv[is_enough][[0, -1]]
    says(f"**{upper:.1f} kV**", f"is {upper**2:,.0f} or {lower**2:.0f}".replace(",", " "))
    total, product = 0.8649 * (upper**2 + lower**2), 0.8649 * (upper * lower) ** 2
    says(f"- {total:,.0f}V^2".replace(",", "\\,"), f"+ {product / 1e8:.3f} ")


def test_the_nose_of_a_reactance():
    ohms = np.arange(1, 500, 0.01)
    assert (ohms * abs(132 / (ohms + 60j)) ** 2).max() == approx(132**2 / (2 * 60))
    says("|V_S|^2/(2X)")


def test_the_problem_of_three_limits():
    mva = received(1, 60j, 220, 209)
    right = [3 * 209 / 3**0.5, 0.7 * mva.real.max(), mva.real[np.argmax(mva.imag < -30)]]
    questions = load_problem("loadability_three_limits").questions
    assert [float(each.answer.split()[0]) for each in questions] == approx(right, rel=5e-4)
    assert min(right) == right[2] and abs(right[2] + 30j) < right[0]


def test_the_problem_of_which_limit_decides():
    heat, voltage, stability, _, peak = three_limits(*lossless(380, 3.6), 230, 0.9)
    right = [peak, stability, voltage, min(heat, voltage, stability)]
    assert answers("loadability_which_limit") == approx(right, rel=5e-4)


def test_the_problem_of_two_voltages():
    mva = received(1, 50j, 230, 220)[25_000]
    questions = load_problem("loadability_two_voltages").questions
    assert [float(each.answer.split()[0]) for each in questions] == approx([mva.real, mva.imag], rel=5e-4)
