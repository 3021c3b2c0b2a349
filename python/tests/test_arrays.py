"""`dot`, `matmul` and `solve` against exact fractions, and against NumPy's shapes and errors."""

import os
import signal
import threading
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import grossfloat as gf

RNG = np.random.default_rng(1)
exact = np.vectorize(Fraction, otypes=[object])


def wild(shape, reach):
    return RNG.standard_normal(shape) * 2.0 ** RNG.integers(-reach, reach, shape)


@pytest.mark.filterwarnings("ignore:a result is past")
@pytest.mark.parametrize("scale", [1, 2.0**-545])
def test_products_are_rounded_once(scale):
    a, b = wild((9, 40), 12) * scale, wild((40, 20), 12) * scale
    wanted = (exact(a) @ exact(b)).astype(float)
    assert np.array_equal(gf.matmul(a, b), wanted)
    assert [gf.dot(a[0], column) for column in b.T] == list(wanted[0])


@pytest.mark.filterwarnings("ignore:a result is past")
def test_terms_may_leave_the_range():
    assert gf.dot([1e300, 1, -1e300], [1e300, 5e-324, 1e300]) == 5e-324
    assert gf.dot([1e300], [1e300]) == np.inf and np.isnan(gf.dot([np.inf], [0]))
    assert np.signbit(gf.dot([-0.0], [1])) and np.signbit(gf.matmul([[-0.0]], [[1]]))
    assert gf.dot(np.ones(100_001), np.arange(100_001)) == 100_000 * 100_001 / 2


SHAPES = [(), (0,), (3,), (2, 3), (3, 0), (0, 3), (3, 3), (4, 3, 2), (1, 2, 3), (5, 1, 3, 3)]


@pytest.mark.parametrize("name", ["dot", "matmul"])
def test_shapes_are_numpys(name):
    for left in SHAPES:
        for right in SHAPES:
            a, b = RNG.integers(-9, 9, left), RNG.integers(-9, 9, right)
            try:
                wanted = getattr(np, name)(a, b)
            except ValueError:
                with pytest.raises(ValueError):
                    getattr(gf, name)(a, b)
            else:
                found = getattr(gf, name)(a, b)
                assert found.dtype == np.float64 and np.array_equal(found, wanted), (left, right)


def test_any_layout():
    a = wild((8, 8), 9)
    for view in a.T, a[::-2, ::2], a.astype(">f8"), a.astype("f4"), np.broadcast_to(a[0], (8, 8)):
        plain = np.array(view.tolist())
        assert np.array_equal(gf.matmul(view, view), gf.matmul(plain, plain))
        assert gf.dot(view[0], view[:, 1]) == gf.dot(plain[0], plain[:, 1].copy())


def test_what_no_double_holds_is_refused():
    for values in ["1"], [1j], [None]:
        with pytest.raises(TypeError):
            gf.dot(values, [1])
    with pytest.raises(ValueError):
        gf.dot([2**53 + 1], [1])


def test_solve_is_right_where_doubles_fail():
    order = 14
    hilbert = 1 / (np.arange(order)[:, None] + np.arange(order) + 1)
    rows = exact(np.column_stack([hilbert, np.ones(order)]))
    for step in range(order):
        unit = rows[step] / rows[step, step]
        rows -= np.outer(rows[:, step], unit)
        rows[step] = unit
    assert np.array_equal(gf.solve(hilbert, np.ones(order)), rows[:, -1].astype(float))


@pytest.mark.parametrize("kind", [Fraction, str, lambda x: gf.Number(x, gf.Format(52, 20))])
def test_solve_takes_any_kind_of_number_and_gives_all_its_bits(kind):
    hilbert = [[kind(Fraction(1, i + j + 1)) for j in range(4)] for i in range(4)]
    assert gf.solve(hilbert, [1, 1, 1, 1]).tolist() == [-4, 60, -180, 140]
    found = gf.solve(hilbert, [Fraction(1, 7)] * 4, bits=200, exact=True)
    for x, wanted in zip(found, [-4, 60, -180, 140], strict=True):
        assert abs(x.as_fraction() * 7 / wanted - 1) < Fraction(1, 2**200)


def test_solve_counts_the_rounding_of_its_entries():
    assert gf.solve([[Decimal("0.1")]], [[Decimal("0.3"), 1]]).tolist() == [[3, 10]]
    with pytest.raises(gf.SolveError):
        gf.solve([[1, Fraction(1, 3)], [3, 1]], [1, 2])
    with pytest.raises(ValueError, match="row 2, column 1: .*many"):
        gf.solve([[1, 0], ["many", 1]], [1, 2])


def test_solve_has_numpys_shapes_and_errors():
    for left, right in [((3, 3), (3, 2)), ((2, 3, 3), (3,)), ((0, 0), (0,)), ((1, 1), (4, 1, 2))]:
        a, b = wild(left, 1), wild(right, 1)
        assert gf.solve(a, b).shape == np.linalg.solve(a, b).shape
        assert np.allclose(gf.solve(a, b), np.linalg.solve(a, b))
    for a in [[1, 2], [2, 4]], [[1, 2, 3], [4, 5, 6]]:
        with pytest.raises(np.linalg.LinAlgError):
            gf.solve(a, [1, 2])
    with pytest.raises(gf.SolveError, match="300 bits"):
        gf.solve([[3]], [1], bits=300)
    for a, b, bits in ([[1]], [1, 2], 53), ([[np.nan]], [1], 53), ([[1]], [1], 0):
        with pytest.raises(ValueError):
            gf.solve(a, b, bits)


@pytest.mark.parametrize("name", ["matmul", "solve", "dot", "kernel", "long row"])
def test_a_long_call_lets_a_thread_run_and_stops_at_ctrl_c(name):
    a, endless = wild((1200, 1200), 1), np.broadcast_to(1.0, 10**12)
    spin = gf.Kernel("input x; while x > 0; x = x + 1; end; output x", max_steps=100_000)
    stay = gf.Kernel("input x; while x > 0; x = sqrt(x + 1); end; output x", max_steps=2**32 - 1)
    calls = {
        "long row": lambda: stay([1, 2, 3]),
        "matmul": lambda: gf.matmul(a, a),
        "solve": lambda: gf.solve(a, a),
        "dot": lambda: gf.dot(endless, endless),
        "kernel": lambda: spin(np.ones(10**6)),
    }
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
        calls[name]()
