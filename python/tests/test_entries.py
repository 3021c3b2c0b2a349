"""No value changes in silence, on its way into an array or out of one."""

from collections import deque
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import grossfloat as gf

pytestmark = pytest.mark.filterwarnings("error")

SAME = gf.Kernel("input x; output x")
ODD = 2**53 + 1
LARGE = [
    [ODD, 1.0],
    (-ODD, np.float32(1)),
    [np.int64(ODD), 1.0],
    [np.array(ODD), 1.0],
    [2**63 + 1, -1],
    [np.uint64(2**64 - 1), np.int8(1)],
    [10**30, 1.0],
    deque([ODD, 1.0]),
    np.array([ODD, 1.0], dtype=object),
]


@pytest.mark.parametrize("values", LARGE, ids=repr)
def test_a_large_integer_is_taken_whole_or_refused(values):
    for call in gf.dot, gf.matmul:
        with pytest.raises(ValueError, match="integer"):
            call(values, [1, 1])
        with pytest.raises(ValueError, match="integer"):
            call([1, 1], [values, [0.5, 0.5]])
    wanted = [int(value) for value in values]
    assert SAME.exact(values)["x"].tolist() == wanted
    assert gf.solve(np.eye(2), values, 200, exact=True).tolist() == wanted


def test_a_large_integer_that_a_double_equals_is_taken():
    assert gf.dot([2**70, 1.0, -(2**70), 2**60], [1, 1, True, 0]) == 1
    assert gf.solve([[ODD, 2.0**53], [1.0, 1]], [1, 0]).tolist() == [1, -1]
    for values in [10**400, 1.0], [np.array([ODD]), np.array([0.5])]:
        with pytest.raises(ValueError, match="integer"):
            gf.dot([1, 1], values)


def test_each_entry_of_a_mixed_list_keeps_its_own_meaning():
    values = ["0.3", 0.3, np.float32(0.3), ODD, True, Fraction(1, 3), Decimal("0.3")]
    for count in range(2, len(values) + 1):
        assert SAME.exact(values[:count])["x"].tolist() == [*map(gf.Number, values[:count])]
    assert SAME.exact([np.array(["2"]), np.array([0.3])])["x"].tolist() == [[2], [0.3]]
    assert gf.solve(np.eye(2), ["2", 0.3], 200, exact=True).tolist() == [2, 0.3]
    with pytest.raises(TypeError):
        gf.dot([Fraction(1, 3), 2**70], [1, 1])


MASKED = np.ma.array([1.0, 2.0], mask=[False, True])


@pytest.mark.parametrize(
    "call",
    [
        lambda x: gf.dot(x, [1, 1]),
        lambda x: gf.dot([1, 1], [x, x]),
        lambda x: gf.matmul([[[1, 1]], (x,)], [1, 1]),
        lambda x: gf.solve(np.eye(2), x),
        lambda x: gf.solve([x, [1, 0]], [1, 1]),
        lambda x: SAME(x),
        lambda x: SAME.exact(x=["1", *x]),
        lambda x: gf.Number.dot(x, [1, 1]),
        lambda x: gf.Number(x[1]),
        lambda x: gf.Format().answer({"op": "sum", "a": x}),
    ],
)
def test_masked_values_are_refused(call):
    with pytest.raises(TypeError, match="mask"):
        call(MASKED)
    call(np.ma.array([1.0, 2.0]))


def test_a_result_past_the_range_of_doubles_gets_one_warning():
    power = gf.Kernel("input x; y = x^400; output y", bits=53)
    calls = [
        (lambda: power(10)["y"], np.inf),
        (lambda: power(0.1)["y"], 0),
        (lambda: SAME(["1e-320"] * 20_000)["x"][0], 1e-320),
        (lambda: gf.solve([[1e-300]], [-1e300])[0], -np.inf),
        (lambda: gf.solve([[1e300]], [1e-300])[0], 0),
        (lambda: gf.dot([1e300], [1e300]), np.inf),
        (lambda: gf.matmul([[1e-300]], [[1e-300]])[0, 0], 0),
    ]
    for call, wanted in calls:
        with pytest.warns(RuntimeWarning, match="range of float64") as caught:
            assert call() == wanted
        assert [warning.filename for warning in caught] == [__file__]
    assert power.exact(10)["y"] > 10**399
    assert gf.solve([[2.0**-1000]], [2.0**1000], exact=True)[0] == 2**2000
    SAME([0, -0.0, 5e-324, np.inf, np.nan, 1.7976931348623157e308])
