//! What passes from one block of the unit to the next.

use crate::netlist::{Signal, bundle, concat};

bundle! {
    /// A request's header, decoded. It stands from one `start` to the next.
    pub(super) struct Command {
        op: Signal,
        mode: Signal,
        digits: Signal,
        /// The `n` of `scale`, saturated; zero for any other operation.
        scale: Signal,
        fuses: Signal,
        reports_cancelled: Signal,
        compares: Signal,
        /// A reduction or a matrix block.
        accumulates: Signal,
        is_block: Signal,
    }
}

bundle! {
    /// An operand's first beat, and its part in the request. It stands until the next operand.
    pub(super) struct Head {
        /// With the operation's own change of sign.
        negative: Signal,
        kind: Signal,
        /// Zero unless the operand is finite.
        exponent: Signal,
        len: Signal,
        /// A second factor or an entry of a column, which all lanes share.
        is_shared: Signal,
        /// The second term of a sum or an `fma`.
        is_addend: Signal,
        /// False for an entry that follows another in a block's rows or in one column.
        opens: Signal,
    }
}

bundle! {
    /// What a beat is. Each bit is high for one cycle.
    pub(super) struct Events {
        start: Signal,
        number: Signal,
        digit: Signal,
        /// The last digit of a sound term, or of a column.
        ends_term: Signal,
        ends_row: Signal,
        ends_packet: Signal,
    }
}

bundle! {
    /// A request as it is read, a beat at a time.
    pub(super) struct Tokens {
        on: Events,
        command: Command,
        head: Head,
        data: Signal,
        is_last_digit: Signal,
        /// The answer is NaN and `invalid`.
        is_refused: Signal,
        divides_by_zero: Signal,
    }
}

bundle! {
    /// A number from a side unit. All but its digit stands from `on_number` to its last digit.
    pub(super) struct Made {
        on_number: Signal,
        on_digit: Signal,
        is_last_digit: Signal,
        negative: Signal,
        kind: Signal,
        exponent: Signal,
        digit: Signal,
        is_refused: Signal,
        divides_by_zero: Signal,
    }
}

impl Made {
    pub fn nothing(exponent_bits: usize, digit_bits: usize) -> Self {
        let no = || Signal::flag(false);
        Self {
            on_number: no(),
            on_digit: no(),
            is_last_digit: no(),
            negative: no(),
            kind: Signal::zeros(2),
            exponent: Signal::zeros(exponent_bits),
            digit: Signal::zeros(digit_bits),
            is_refused: no(),
            divides_by_zero: no(),
        }
    }
}

bundle! {
    /// A beat of a response.
    pub(super) struct Response {
        valid: Signal,
        data: Signal,
        last: Signal,
    }
}

bundle! {
    /// A loop's count, and whether that is one.
    pub(super) struct Count {
        count: Signal,
        is_one: Signal,
    }
}

bundle! {
    /// The size of a matrix block. It stands until the block's last product.
    pub(super) struct Shape {
        terms: Count,
        passes: Count,
    }
}

bundle! {
    /// How a sum is to be rounded and reported.
    pub(super) struct Order {
        mode: Signal,
        digits: Signal,
        /// The true exponent of the highest position.
        top: Signal,
        reports_cancelled: Signal,
        compares: Signal,
        is_refused: Signal,
        divides_by_zero: Signal,
        /// The result is the last of its response.
        closes: Signal,
    }
}

bundle! {
    /// A term, or a column of a block, whose digits are in the operand memories.
    pub(super) struct Job {
        has_term: Signal,
        own_base: Signal,
        /// The digits of the first factor that each lane holds.
        rounds: Count,
        shared_base: Signal,
        shared_len: Count,
        /// The second factor is a one at `offset`.
        is_single: Signal,
        offset: Signal,
        is_block: Signal,
        accumulates: Signal,
        /// The sum is complete after this job, or after each pass of it.
        drains: Signal,
        order: Order,
    }
}

bundle! {
    /// The kinds of term that a sum has met.
    pub(super) struct Seen {
        nan: Signal,
        /// A product of zero and infinity counts as both infinities.
        plus_infinity: Signal,
        minus_infinity: Signal,
        plus: Signal,
        minus: Signal,
    }
}

bundle! {
    /// All that the rounder needs of a sum, but for its bits.
    pub(super) struct Sideband {
        order: Order,
        seen: Seen,
        /// One more than the place, among the sum's bits, of the exponent `order.top`.
        height: Signal,
    }
}

bundle! {
    /// A port that writes an operand memory.
    pub(super) struct Write {
        /// A bit for each memory.
        enables: Signal,
        address: Signal,
        word: Signal,
    }
}

/// A digit with all that places it: the word of an operand memory.
pub(super) struct Placed {
    pub is_finite: Signal,
    pub negative: Signal,
    /// The low two bits are the kind, unless the number is finite.
    pub position: Signal,
    pub digit: Signal,
}

impl Placed {
    pub fn pack(&self) -> Signal {
        concat([&self.is_finite, &self.negative, &self.position, &self.digit])
    }

    pub fn unpack(word: &Signal, digit_bits: usize) -> Self {
        Self {
            is_finite: word.msb(),
            negative: word.below_top(1).msb(),
            position: word.below_top(2).above(digit_bits),
            digit: word.low(digit_bits),
        }
    }
}
