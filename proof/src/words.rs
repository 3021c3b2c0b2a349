//! Arithmetic on words of gates. Two operands have one width, and so has their result.

use crate::graph::{Graph, Lit, Word};

pub fn constant(value: u64, width: usize) -> Word {
    let bit = |at: usize| Lit::from(at < 64 && value >> at & 1 == 1);
    (0..width).map(bit).collect()
}

pub fn resized(word: &[Lit], width: usize, is_signed: bool) -> Word {
    let fill = word.last().filter(|_| is_signed).unwrap_or(&Lit::FALSE);
    (0..width).map(|at| *word.get(at).unwrap_or(fill)).collect()
}

pub fn inverted(word: &[Lit]) -> Word {
    word.iter().map(|&bit| !bit).collect()
}

impl Graph {
    pub fn bitwise(&mut self, a: &[Lit], b: &[Lit], gate: fn(&mut Self, Lit, Lit) -> Lit) -> Word {
        assert_eq!(a.len(), b.len());
        a.iter().zip(b).map(|(&a, &b)| gate(self, a, b)).collect()
    }

    pub fn all(&mut self, bits: &[Lit]) -> Lit {
        match bits {
            [] => Lit::TRUE,
            [bit] => *bit,
            _ => {
                let (low, high) = bits.split_at(bits.len() / 2);
                let (low, high) = (self.all(low), self.all(high));
                self.and(low, high)
            }
        }
    }

    pub fn any(&mut self, bits: &[Lit]) -> Lit {
        !self.all(&inverted(bits))
    }

    pub fn equals(&mut self, a: &[Lit], b: &[Lit]) -> Lit {
        let differences = self.bitwise(a, b, Self::xor);
        !self.any(&differences)
    }

    pub fn choose(&mut self, select: Lit, yes: &[Lit], no: &[Lit]) -> Word {
        let pairs = yes.iter().zip(no);
        pairs.map(|(&yes, &no)| self.mux(select, yes, no)).collect()
    }

    /// The sum, and the carry out.
    pub fn add(&mut self, a: &[Lit], b: &[Lit], mut carry: Lit) -> (Word, Lit) {
        let column = |(&a, &b): (&Lit, &Lit)| {
            // A constant goes first, so that the column folds to a half adder.
            let mut bits = [a, b, carry];
            bits.sort_by_key(|bit| bit.constant().is_none());
            let [a, b, c] = bits;
            let differ = self.xor(a, b);
            carry = self.mux(differ, c, a);
            self.xor(differ, c)
        };
        (a.iter().zip(b).map(column).collect(), carry)
    }

    /// The difference, and the borrow.
    pub fn subtract(&mut self, a: &[Lit], b: &[Lit]) -> (Word, Lit) {
        let (difference, carry) = self.add(a, &inverted(b), Lit::TRUE);
        (difference, !carry)
    }

    pub fn is_less(&mut self, a: &[Lit], b: &[Lit], is_signed: bool) -> Lit {
        let [a, b] = [a, b].map(|word| resized(word, word.len() + 1, is_signed));
        self.subtract(&a, &b).0[a.len() - 1]
    }

    pub fn multiply(&mut self, a: &[Lit], b: &[Lit]) -> Word {
        let mut product = constant(0, a.len());
        for (at, &bit) in b.iter().enumerate().filter(|(_, bit)| **bit != Lit::FALSE) {
            let row: Word = a[..a.len() - at]
                .iter()
                .map(|&a| self.and(a, bit))
                .collect();
            let (sum, _) = self.add(&product[at..], &row, Lit::FALSE);
            product[at..].copy_from_slice(&sum);
        }
        product
    }

    /// The quotient and the remainder, of no sign. They mean nothing if `b` is zero.
    pub fn divide(&mut self, a: &[Lit], b: &[Lit]) -> (Word, Word) {
        let top = b.iter().rposition(|&bit| bit != Lit::FALSE).unwrap_or(0);
        let divisor = resized(b, top + 2, false);
        let (mut quotient, mut rest) = (a.to_vec(), constant(0, top + 1));
        for bit in quotient.iter_mut().rev() {
            rest.insert(0, *bit);
            let (less, borrow) = self.subtract(&rest, &divisor);
            rest = self.choose(borrow, &rest[..=top], &less);
            *bit = !borrow;
        }
        (quotient, resized(&rest, a.len(), false))
    }

    /// The root of an even number of bits by the schoolbook method, and the remainder.
    pub fn square_root(&mut self, radicand: &[Lit]) -> (Word, Word) {
        let (mut root, mut rest) = (Word::new(), vec![Lit::FALSE]);
        for pair in radicand.rchunks(2) {
            let brought = [pair, &rest].concat();
            let trial = [&[Lit::TRUE, Lit::FALSE], &root[..], &[Lit::FALSE]].concat();
            let (less, borrow) = self.subtract(&brought, &trial);
            rest = self.choose(borrow, &brought[..root.len() + 2], &less);
            root.insert(0, !borrow);
        }
        (root, rest)
    }

    pub fn shift_right(&mut self, word: &[Lit], amount: &[Lit], fill: Lit) -> Word {
        let mut word = word.to_vec();
        for (level, &bit) in amount.iter().enumerate() {
            let from = |at: usize| word.get(at + (1 << level.min(31)));
            let moved: Word = (0..word.len())
                .map(|at| *from(at).unwrap_or(&fill))
                .collect();
            word = self.choose(bit, &moved, &word);
        }
        word
    }

    pub fn shift_left(&mut self, word: &[Lit], amount: &[Lit]) -> Word {
        let reversed: Word = word.iter().rev().copied().collect();
        let moved = self.shift_right(&reversed, amount, Lit::FALSE);
        moved.into_iter().rev().collect()
    }
}
