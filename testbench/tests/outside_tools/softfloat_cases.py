"""Prints seeded IEEE 754 cases with Berkeley SoftFloat's answers.

Usage: softfloat_cases.py TYPE COUNT, for COUNT cases of each operation in each mode.
A line is: operation, operand type, result type, mode, flags, result, operands; patterns in hex.
"""

import random
import sys
from dataclasses import dataclass

import softfloatpy as sf

MODES = {
    "rne": sf.RoundingMode.NEAR_EVEN,
    "rtz": sf.RoundingMode.MIN_MAG,
    "rdn": sf.RoundingMode.MIN,
    "rup": sf.RoundingMode.MAX,
    "rna": sf.RoundingMode.NEAR_MAX_MAG,
}
TYPES = {"f32": sf.Float32, "f64": sf.Float64, "f128": sf.Float128, "i64": sf.Int64}
ARITY = {"add": 2, "sub": 2, "mul": 2, "div": 2, "sqrt": 1, "fma": 3}

rng = random.Random(754)


def softfloat(function, kind, operands):
    """The result's pattern and the flags, which have the unit's bit positions."""
    size = int(kind[1:]) // 8
    values = [TYPES[kind].from_bytes(x.to_bytes(size, "big")) for x in operands]
    sf.set_exception_flags(0)
    result = getattr(sf, f"{kind}_{function}")(*values)
    return int.from_bytes(result.to_bytes(), "big"), sf.get_exception_flags()


def runs(bits):
    """Random bits, or long runs of equal ones, which make ties and long carries."""
    if rng.random() < 0.3:
        return rng.getrandbits(bits)
    pattern = 0
    for _ in range(rng.randrange(4)):
        pattern ^= (1 << rng.choice([1, bits, rng.randint(1, bits)])) - 1
    return pattern


@dataclass(frozen=True)
class Binary:
    name: str
    exponent_bits: int
    fraction_bits: int

    @property
    def bias(self):
        return (1 << self.exponent_bits - 1) - 1

    @property
    def sign(self):
        return 1 << self.exponent_bits + self.fraction_bits

    def near(self, exponent):
        field = min(max(exponent + self.bias, 0), 2 * self.bias + 1)
        magnitude = field << self.fraction_bits | runs(self.fraction_bits)
        return rng.choice([0, self.sign]) | magnitude

    def landmark(self):
        """Zero, the least subnormal, the least normal, one, the greatest number or infinity."""
        unit = 1 << self.fraction_bits
        infinity = (2 * self.bias + 1) * unit
        magnitudes = [0, 0, 1, unit, unit, self.bias * unit, infinity - 1, infinity]
        return rng.choice([0, self.sign]) | rng.choice(magnitudes)

    def any(self):
        if rng.random() < 0.15:
            return self.landmark()
        centre = rng.choice([-self.bias, 0, 0, self.bias])
        spread = rng.choice([2, self.fraction_bits + 4, self.bias])
        return self.near(centre + rng.randint(-spread, spread))

    def exponent(self, pattern):
        return (pattern % self.sign >> self.fraction_bits) - self.bias

    def nudged(self, pattern):
        return (pattern + rng.choice([-2, -1, 0, 0, 1, 2])) % (2 * self.sign)

    def solve(self, function, *operands):
        return self.nudged(softfloat(function, self.name, operands)[0])

    def operands(self, op):
        """Unrelated operands, or ones worked back from a result that is hard to round."""
        a, b, c = self.any(), self.any(), self.any()
        if rng.random() < 0.4:
            return [a, b, c][: ARITY[op]]
        target = rng.choice([self.landmark(), self.any()])
        reach = self.fraction_bits + 3
        beside = self.near(self.exponent(a) + rng.randint(-reach, reach))
        match op:
            case "add":
                return [a, rng.choice([beside, self.solve("sub", target, a)])]
            case "sub":
                return [a, rng.choice([beside, self.solve("sub", a, target)])]
            case "mul":
                return [a, self.solve("div", target, a)]
            case "div":
                return [self.solve("mul", target, b), b]
            case "sqrt":
                return [self.solve("mul", a, a)]
        b = rng.choice([b, self.solve("div", target, a)])
        product = self.solve("mul", a, b)
        beside = self.near(self.exponent(product) + rng.randint(-2 * reach, reach))
        return [a, b, rng.choice([product ^ self.sign, beside, self.landmark()])]

    def to_convert(self, kind):
        """A number near the ends of another type's range, or near one."""
        if kind == "i64":
            exponent = rng.choice([-2, -1, 0, 62, 63, 64, rng.randrange(64)])
        else:
            other = BINARIES[kind]
            subnormal = -other.bias - rng.randrange(other.fraction_bits + 3)
            exponent = rng.choice([other.bias, -other.bias, subnormal, 0])
        return rng.choice([self.near(exponent), self.near(exponent), self.any()])


BINARIES = {
    "f32": Binary("f32", 8, 23),
    "f64": Binary("f64", 11, 52),
    "f128": Binary("f128", 15, 112),
}


def show(op, function, source, result_type, mode, operands):
    result, flags = softfloat(function, source, operands)
    patterns = (f"{pattern:x}" for pattern in [flags, result, *operands])
    print(op, source, result_type, mode, *patterns)


def main():
    name, count = sys.argv[1], int(sys.argv[2])
    binary = BINARIES[name]
    sf.set_tininess_mode(sf.TininessMode.AFTER_ROUNDING)
    for mode, rounding in MODES.items():
        sf.set_rounding_mode(rounding)
        for _ in range(count):
            for op in ARITY:
                function = "mul_add" if op == "fma" else op
                show(op, function, name, name, mode, binary.operands(op))
            for other in TYPES:
                if other != name:
                    operands = [binary.to_convert(other)]
                    show("convert", f"to_{other}", name, other, mode, operands)
            show("convert", f"to_{name}", "i64", name, mode, [runs(64)])


if __name__ == "__main__":
    main()
