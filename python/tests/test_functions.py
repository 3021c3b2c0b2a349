"""The correctly rounded functions, against MPFR."""

import itertools
import math
import pickle
import random
from fractions import Fraction

import gmpy2
import numpy as np
import pytest

import grossfloat as gf

ALIKE = """exp exp2 expm1 log log2 log10 log1p sqrt cbrt sin cos tan asin acos atan sinh cosh tanh
    asinh acosh atanh erf erfc"""
UNARY = {name: getattr(gmpy2, name) for name in ALIKE.split()} | {
    "floor": gmpy2.rint_floor,
    "ceil": gmpy2.rint_ceil,
    "trunc": gmpy2.rint_trunc,
    "round": gmpy2.rint_round,
    "nearbyint": gmpy2.rint,
    "sign": lambda x: gmpy2.mpfr(gmpy2.sign(x)) if abs(x) > 0 else x,
}
BINARY = {name: getattr(gmpy2, name) for name in ("hypot", "atan2", "fmod", "remainder")} | {
    "pow": lambda x, y: x**y,
    "copysign": lambda x, y: gmpy2.copy_sign(x, y) if not gmpy2.is_nan(y) else abs(x),
    "fdim": lambda x, y: gmpy2.mpfr(0) if x <= y else x - y,
}
SIZES = [0.0, 5e-324, 2.0**-1022, 1e-200, 0.5, 1 - 2**-53, 1.0, 1 + 2**-52, 2.0, 2.5, 3.0, 1e22]
SIZES += [2.0**53, 1.7976931348623157e308, math.inf]
EDGES = [*SIZES, *(-it for it in SIZES), math.nan]
# Where results overflow, turn subnormal or vanish; zeros and poles; and exact values.
NEAR = [709.782712893384, 709.7827128933841, -708.4, -740.0, -745.1332191019411, -745.1332191019412]
NEAR += [
    -1074.0,
    -1074.5,
    -1075.0,
    1024.0,
    710.4758600739439,
    26.6,
    27.2,
    27.3,
    math.pi,
    math.pi / 2,
]
NEAR += [6381956970095103 * 2.0**797, 8.0, 27.0, 1000.0, 1e15, -1.5, 3.5, 2.0**-27, 2.0**-54]


def in_doubles(reference, *operands):
    with gmpy2.ieee(64):
        return float(reference(*map(gmpy2.mpfr, operands)))


def assert_doubles(name, reference, rows):
    found = getattr(gf, name)(*np.transpose(rows))
    wrong = [
        (row, value)
        for row, value in zip(rows, found.tolist(), strict=True)
        if value.hex() != in_doubles(reference, *row).hex()
    ]
    assert not wrong


def drawn(draw):
    top = draw.choice([1, 1, 4, 10, 60, 1000])
    return math.ldexp(draw.uniform(-1, 1), draw.randint(-top, top))


@pytest.mark.parametrize("name", UNARY)
def test_a_function_of_a_double_is_correctly_rounded(name):
    draw = random.Random(name)
    values = EDGES + NEAR + [drawn(draw) for _ in range(300)]
    assert_doubles(name, UNARY[name], [[it] for it in values])


@pytest.mark.parametrize("name", BINARY)
def test_a_function_of_two_doubles_is_correctly_rounded(name):
    draw = random.Random(name)
    rows = [*itertools.product(EDGES, EDGES), *([drawn(draw), drawn(draw)] for _ in range(300))]
    assert_doubles(name, BINARY[name], rows)


def test_a_tie_goes_to_even():
    odd = 2.0**27 - 1
    powers = [
        (odd, 2),
        (-208067, 3),
        (208067**2, 1.5),
        (3, 34),
        (81, 8.5),
        (0.5, 1075),
        (4, -537.5),
    ]
    powers += [(3 * 2.0**-215, 5), (9 * 2.0**-430, 2.5), (2.0**-1024, 1075 / 1024)]
    assert_doubles("pow", BINARY["pow"], powers)
    m, n = 80_000_001, 60_000_000
    assert (m * m + n * n).bit_length() == 54
    assert_doubles("hypot", gmpy2.hypot, [(m * m - n * n, 2.0 * m * n)])
    # These lie within 2^-2000 of a tie between subnormals.
    assert_doubles("atan2", gmpy2.atan2, [(k * 5e-324, 2) for k in (1, 3, 5)])


def in_format(format, reference, *operands):
    with gmpy2.context(precision=format.bits, emax=2**30 - 1, emin=1 - 2**30):
        return gf.Number(reference(*map(gmpy2.mpfr, operands)), format)


@pytest.mark.parametrize(
    "format", [gf.Format(), gf.Format(3, 1, 5), gf.Format(31, 1, 11), gf.Format(99, 6, 24)], ids=str
)
def test_a_function_of_numbers_is_correctly_rounded(format):
    draw = random.Random(1)

    def number():
        size = Fraction(draw.getrandbits(format.bits), 2 ** (format.bits + draw.randint(-4, 6)))
        return gf.Number(size * draw.choice([1, 1, -1]), format)

    edges = [gf.Number(it, format) for it in (0.0, -0.0, 1, -1, 8, math.inf, -math.inf, math.nan)]
    for name, reference in (UNARY | BINARY).items():
        arity = 1 + (name in BINARY)
        rows = [[number() for _ in range(arity)] for _ in range(6)]
        for row in [*rows, *itertools.product(edges, repeat=arity)]:
            found, wanted = getattr(gf, name)(*row), in_format(format, reference, *row)
            assert (found.hex(), found.format) == (wanted.hex(), format), (name, row)


@pytest.mark.parametrize(
    "call",
    [
        "cos 987654321987654321",
        "tan 0x1.921fb54442d18469898cc51701b839a252049c1114cf98e804177d4c76273644a3p+0",
        "sin 0x1.fp1023",
        "sin 0x1p-32766",
        "cos 0x1p-32766",
        "log 0x1p-32766",
        "log1p 0x1p-300",
        "pow 0x0.ffffffffffp0 0x1p46",
        "pow 3 167",
        "exp 1500000000",
        "exp -22712.5",
        "exp -22711",
        "expm1 22713",
        "expm1 22713.25",
        "tanh 0x1p20000",
        "erfc 150",
        "asin 0x0.fffffffffffffffffffffffffp0",
        "hypot 0x1p32000 0x1p-32000",
        "fmod 0x1p32000 0.1",
    ],
)
def test_the_ends_of_a_numbers_range(call):
    name, *texts = call.split()
    operands = [*map(gf.Number, texts)]
    wanted = in_format(gf.Format(), (UNARY | BINARY)[name], *operands)
    assert getattr(gf, name)(*operands).hex() == wanted.hex()


def test_arguments_keep_their_kind_and_their_shape():
    assert type(gf.exp(1)) is np.float64 and gf.exp(np.float32(0.5)) == gf.exp(0.5)
    assert gf.hypot([[3], [5]], [4, 12]).tolist() == [[5, math.hypot(3, 12)], [41**0.5, 13]]
    assert gf.sin(np.empty((0, 3))).shape == (0, 3)
    assert (gf.exp2(np.arange(5000) % 1000) == 2.0 ** (np.arange(5000) % 1000)).all()
    short = gf.Number(2, gf.Format(7, 1, 8))
    assert gf.pow(short, 0.5) == short.sqrt() and gf.pow(gf.Number(4), short).format == gf.Format()
    assert gf.log2([gf.Number(8), 2**300]).tolist() == [gf.Number(3), gf.Number(300)]
    assert gf.fma(0.1, 10, -1) == 2**-54 and gf.fma(gf.Number(1) / 3, 3, -1) != 0
    assert pickle.loads(pickle.dumps(gf.exp)) is gf.exp


def test_what_cannot_be_rounded_correctly_is_not_passed_off():
    for operands in [(Fraction(1, 3),), ("0.1",), (1j,), (np.ma.masked_equal([1, 2], 1),), (1, 2)]:
        with pytest.raises(TypeError):
            gf.exp(*operands)
    with pytest.raises(TypeError, match="rounded twice"):
        gf.pow(gf.Number(2), Fraction(1, 3))
    with pytest.raises(ValueError, match="no float64"):
        gf.sin(2**53 + 1)
    with pytest.warns(RuntimeWarning, match="2\\*\\*1024"):
        assert gf.sin(gf.Number("0x1p32000")).is_nan()
    with pytest.raises(ArithmeticError, match="4096 bits"):
        gf.exp(gf.Number(1, gf.Format(63, 63)))
