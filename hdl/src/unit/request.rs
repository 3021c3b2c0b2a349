//! A request, taken apart.

use grossfloat_golden::Op;

use super::shape::{IMPORTS, ITERATIONS, OpSet, Shape};
use crate::{
    Interface,
    blocks::special::Class,
    netlist::{Bundle, Module, Signal, Speedup, any, bundle, concat},
    parts::{
        lengths::{cleared, covered},
        wiring::field,
    },
};

/// A bit for each operation. That of one the unit lacks is constant, so its logic folds away.
#[derive(Clone)]
pub struct Opcode(Vec<Signal>);

impl Opcode {
    pub fn is(&self, op: Op) -> Signal {
        self.0[op.index()].clone()
    }

    pub fn is_in(&self, ops: impl OpSet) -> Signal {
        any(self.only(|op| ops.includes(op)).0)
    }

    /// The same, but with only the bits that are `wanted`.
    pub fn only(&self, wanted: impl Fn(Op) -> bool) -> Self {
        let bit = |op| {
            if wanted(op) {
                self.is(op)
            } else {
                Signal::flag(false)
            }
        };
        Self(Op::ALL.map(bit).into())
    }
}

impl Bundle for Opcode {
    fn map(&self, name: &str, change: &mut dyn FnMut(&str, &Signal) -> Signal) -> Self {
        Self(
            Op::ALL
                .map(|op| change(&format!("{name}_{op}"), &self.is(op)))
                .into(),
        )
    }
}

bundle! {
    pub struct Operand {
        class: Class,
        exponent: Signal,
        len: Signal,
        digits: Signal,
    }
}

impl Operand {
    fn unpack(word: &Signal, layout: &Interface) -> Self {
        Self {
            class: Class::of(&field(word, layout.sign), &field(word, layout.kind)),
            exponent: field(word, layout.exponent),
            len: field(word, layout.len),
            digits: field(word, layout.digits),
        }
    }

    /// The length, and 0 for a zero, an infinity or a NaN.
    pub fn finite_len(&self) -> Signal {
        self.len.when(&self.class.finite)
    }

    /// The same without its digits but for the leading bit.
    fn head(&self) -> Self {
        Self {
            digits: self.digits.msb(),
            ..self.clone()
        }
    }
}

bundle! {
    pub struct Request {
        op: Opcode,
        mode: Signal,
        /// The digits of the result, at most.
        precision: Signal,
        tag: Signal,
        /// The response's place in the queue. It has no bits unless results can overtake each other.
        place: Signal,
        a: Operand,
        b: Operand,
        c: Operand,
        /// The second term of a sum: `b`, or for `fma` `c`.
        b_or_c: Operand,
        /// What a conversion reads from `req_a`.
        pattern: Signal,
        /// The `n` of `scale`.
        power: Signal,
        /// A replica of the exponent of `a`. With one register, the exporter would share gates with
        /// the decoder, which lies far from it.
        exported_exponent: Signal,
    }
}

impl Request {
    /// Declares the request's ports. The request is at stage 0.
    pub fn from_ports(m: &Module, shape: &Shape) -> Self {
        let ports = shape.layout.request_ports();
        let [code, mode, precision, tag, a, b, c] =
            ports.map(|(name, bits)| m.input(name, bits).at(0));
        let is = |op: Op| {
            let own = Signal::constant(code.width(), op.code().into());
            code.equals(own.called(&format!("op_{op}"))) & Signal::flag(shape.has(op))
        };
        let operand = |name, word| Operand::unpack(word, &shape.layout).named(m, name);
        let op = Opcode(Op::ALL.map(is).into()).named(m, "is");
        let b_or_c = m.wire("req_b_or_c", op.is(Op::Fma).mux(&c, &b));
        let first = operand("a", &a);
        Self {
            op,
            mode,
            precision,
            tag,
            place: Signal::zeros(0),
            exported_exponent: first.exponent.clone(),
            a: first,
            b: operand("b", &b),
            c: operand("c", &c),
            b_or_c: operand("b_or_c", &b_or_c),
            pattern: a.low(shape.pattern_bits(IMPORTS)),
            // The second section has a register for these bits already.
            power: b_or_c.low(if shape.has(Op::Scale) {
                Interface::SCALE_BITS
            } else {
                0
            }),
        }
    }

    /// The request at stage 1, kept until the unit is `free`, without its operands' digits.
    pub fn held(&self, m: &Module, free: &Signal) -> Self {
        let [a, b, c] = [&self.a, &self.b, &self.c].map(Operand::head);
        let heads = Self {
            a,
            b,
            c,
            ..self.clone()
        };
        let exported_exponent = m.register("exported_exponent", &self.exported_exponent);
        m.keep_replica(&exported_exponent);
        Self {
            // Their operations are launched at once.
            exported_exponent,
            pattern: m.register("pattern", &self.pattern),
            power: m.register("power", &self.power),
            ..heads.map("held", &mut |name, signal| {
                m.register_when(name, free, signal)
            })
        }
    }

    /// The digits of `a`, and those of `b` or for `fma` of `c`, at stage 2. Any not in use are zero.
    /// They are kept there, since `free` itself cannot reach so many registers in time.
    ///
    /// For an import, the section whose place it takes is zero. If that is the second, the first
    /// has the bit pattern.
    pub fn sections(&self, m: &Module, shape: &Shape, free: &Signal) -> [Signal; 2] {
        let is_import = self.op.is_in(IMPORTS);
        let section = |name: &str, operand: &Operand, [none, all]: [&Signal; 2]| {
            let used = concat(covered(&operand.finite_len(), shape.max_digits));
            let used = used.when(!none) | all.repeat(shape.max_digits);
            let used = m.register(&format!("{name}_used"), used);
            let digits = m.register(&format!("{name}_digits"), &operand.digits);
            cleared(&digits, shape.digit_bits, &used.chunks(1))
        };
        let never = &Signal::flag(false);
        let [of_a, of_second] = match m.builds(Speedup::CopyOnArray) {
            true => [[never, &is_import], [&is_import, never]],
            false => [[&is_import, never], [never, never]],
        };
        let a = section("a", &self.a, of_a);
        let b_or_c = section("b_or_c", &self.b_or_c, of_second);
        // A division reads both during its pause. Only `c` is wanted after a product's steps.
        let iterates = shape.has_any(ITERATIONS);
        let kept = |name: &str, is_kept: bool, digits: Signal| {
            if !is_kept {
                return m.register(name, digits);
            }
            let loads = m.register(&format!("{name}_loads"), free);
            m.keep_replica(&loads);
            m.register_when(name, &loads, digits)
        };
        [
            kept("first_section", iterates, a),
            kept("second_section", iterates || shape.has(Op::Fma), b_or_c),
        ]
    }
}

/// A request at each of its first stages.
pub struct Incoming<'a> {
    pub request: &'a Request,
    /// The port's valid bit, and whether the unit has room. Neither has a stage.
    pub valid: &'a Signal,
    pub room: &'a Signal,
    /// Both, so it is accepted if the array is free.
    pub offered: &'a Signal,
    pub held: &'a Request,
    pub sections: &'a [Signal; 2],
}
