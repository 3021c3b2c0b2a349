//! The runs of words that stand for `min`, `max` and `fma`.

use super::{
    code::Code,
    word::{Condition, Findings, Finish, Mode, Opcode},
};
use crate::operand::Operand;

/// The registers that [`Code::fma`] works in.
pub const FMA_SCRATCH: usize = 5;

impl Code {
    /// `min` or `max`. Only with radii can an order be open, and the result then gets both.
    pub fn choose(
        &mut self,
        to: usize,
        [a, b]: [Operand; 2],
        is_max: bool,
        finish: Finish,
        has_radii: bool,
    ) {
        let loses = match is_max {
            true => Findings::LESS | Findings::A_IS_NAN,
            false => Findings::GREATER | Findings::A_IS_NAN,
        };
        let [undecided, done] = [(); 2].map(|()| self.label());
        let pick = |code: &mut Self, radii: [Operand; 2]| {
            let takes_b = code.label();
            let comparison = code.comparison([a, b], true, true);
            code.push(comparison.jumping(Condition::Finds(loses), takes_b));
            code.compute(Opcode::Copy, to, [a, radii[0]], finish);
            code.jump(done);
            code.place(takes_b);
            code.compute(Opcode::Copy, to, [b, radii[1]], finish);
        };
        if has_radii {
            let comparison = self.comparison([a, b], false, true);
            self.push(comparison.jumping(Condition::Finds(Findings::OPEN), undecided));
        }
        pick(self, [self.zero; 2]);
        if has_radii {
            self.jump(done);
            self.place(undecided);
            pick(self, [b, a]);
        }
        self.place(done);
    }

    /// `a·b + c`, rounded once, after Boldo and Melquiond: the two errors of `high + c` are summed
    /// to odd, which keeps all that the last rounding needs.
    pub fn fma(&mut self, to: usize, [a, b, c]: [Operand; 3], scratch: usize, finish: Finish) {
        let places: [usize; FMA_SCRATCH] = std::array::from_fn(|at| scratch + at);
        let [high, low, sum, u, v] = places.map(Operand::register);
        let [to_high, to_low, to_sum, to_u, to_v] = places;
        let [nearest, truncated, odd] =
            [Mode::Nearest, Mode::TowardZero, Mode::Odd].map(|mode| self.whole(mode));
        let [plain, done] = [(); 2].map(|()| self.label());
        self.compute(Opcode::Product, to_high, [a, b], truncated);
        self.compute(Opcode::LowProduct, to_low, [a, b], nearest);
        self.branch([low, self.zero], Findings::EQUAL, plain);
        self.compute(Opcode::Sum, to_sum, [high, c], nearest);
        self.compute(Opcode::Sum, to_u, [sum, -high], nearest);
        self.compute(Opcode::Sum, to_v, [sum, -u], nearest);
        self.branch([v, v], Findings::A_IS_NAN, plain);
        self.compute(Opcode::Sum, to_v, [high, -v], nearest);
        self.compute(Opcode::Sum, to_u, [c, -u], nearest);
        self.compute(Opcode::Sum, to_u, [u, v], nearest);
        self.compute(Opcode::Sum, to_u, [u, low], odd);
        self.compute(Opcode::Sum, to, [sum, u], finish);
        self.jump(done);
        self.place(plain);
        self.compute(Opcode::Sum, to, [high, c], finish);
        self.place(done);
    }
}
