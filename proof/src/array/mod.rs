//! The convolution array gives the exact product.
//!
//! No solver compares two wide multipliers, but a product is the sum of its parts' products. So
//! each lane is shown to add the products of its tiles, which are the Verilog's own `*`, and the
//! array to add the products of its lanes. In each sum the terms may have any values.

mod lanes;
mod sum;

use foldhash::HashMap;
use grossfloat_hdl::Interface;

use crate::{
    graph::{Graph, Lit, Word},
    solver::Solver,
    unit::Unit,
    window::{WARM_UP, Window},
    words::constant,
};
pub use lanes::Lanes;
use sum::Sum;

/// Whether the array gives the product of any factors of these lengths, from any state.
pub fn multiplies(unit: &Unit, lengths: [usize; 2], lanes: &Lanes, solver: &Solver) -> bool {
    let port = |name: &str| (unit.circuit.find(&format!("u_array.{name}"))).unwrap_or_default();
    let mut window = Window::awake(&unit.circuit, Graph::default(), unit.rst);
    let [a, b] = ["a_digits", "b_digits"].map(|name| window.graph.inputs(port(name).len()));
    let length = |name, len: usize| (port(name), constant(len as u64, port(name).len()));
    let given = [
        (port("start"), vec![Lit::TRUE]),
        (port("a_digits"), a.clone()),
        (port("b_digits"), b.clone()),
        length("a_len", lengths[0]),
        length("b_len", lengths[1]),
    ];
    for (net, word) in &given {
        window.set(net, WARM_UP, word);
    }
    // A port can be given any value only if no two of its bits are one.
    let is_given = |(net, word): &(&[Lit], Word)| window.word_at(net, WARM_UP) == *word;
    if !given.iter().all(is_given) || solver.is_out_of_time() {
        return false;
    }
    let is_ready = window.word_at(port("ready"), WARM_UP);
    let is_ready = window.graph.all(&is_ready);
    window.assume(is_ready, &unit.ranks, &[]);
    for (net, word) in &given {
        window.cut(net, WARM_UP, word);
    }
    let bits = unit.layout.config().format().digit_bits();
    let factors = [(&a, lengths[0]), (&b, lengths[1])];
    let product = Product {
        unit,
        factors: factors.map(|(digits, len)| digits.rchunks(bits).take(len).collect()),
        start: WARM_UP,
        output: port("product"),
    };
    product.is_exact(&mut window, lanes, solver)
}

/// The array's output, as far as the product of two numbers reaches.
pub fn output(unit: &Unit) -> Option<&[Lit]> {
    let net = unit.circuit.find("u_array.product")?;
    Some(&net[net.len().checked_sub(2 * unit.layout.number.digits.width)?..])
}

/// A product whose factors have known lengths.
pub struct Product<'a> {
    unit: &'a Unit,
    /// The digits in use of each factor, from the leading one.
    factors: [Vec<&'a [Lit]>; 2],
    /// The cycle in which the array takes them.
    start: usize,
    output: &'a [Lit],
}

impl<'a> Product<'a> {
    /// That of a request, if its factors are finite.
    pub fn of_request(unit: &'a Unit, request: &'a [Lit], start: usize) -> Option<Self> {
        let (layout, format) = (&unit.layout, unit.layout.config().format());
        let digits = |operand| {
            let field = |field| &request[layout.field(operand, field)];
            let is = |it, value: usize| field(it) == constant(value as u64, it.width);
            let len = (1..=format.max_digits()).find(|&len| is(layout.number.len, len))?;
            let digits = field(layout.number.digits).rchunks(format.digit_bits());
            is(layout.number.kind, Interface::KIND_FINITE.into())
                .then(|| Vec::from_iter(digits.take(len)))
        };
        Some(Self {
            unit,
            factors: [digits(0)?, digits(1)?],
            start,
            output: output(unit)?,
        })
    }

    /// It stands for the product, which is at least 1 if both leading bits are set.
    pub fn any_value(&self, graph: &mut Graph, free: &[Lit]) -> Word {
        let (mut value, top) = (free.to_vec(), free.len() - 1);
        let [a, b] = (self.factors.each_ref()).map(|digits| digits[0][digits[0].len() - 1]);
        let is_second = graph.all(&[a, b, !free[top]]);
        value[top - 1] = graph.or(is_second, free[top - 1]);
        value
    }

    /// The cycle of its last step, if the window's assumption decides it.
    fn last_step(&self, window: &mut Window) -> Option<usize> {
        let ready = self.unit.circuit.find("u_array.ready")?;
        let cycles = self.start + 1..self.start + self.unit.horizon;
        let mut cycles = cycles.map(|cycle| (cycle, window.decided(ready, cycle)));
        let (last, is_ready) = cycles.find(|(_, is_ready)| *is_ready != [Lit::FALSE])?;
        (is_ready == [Lit::TRUE]).then_some(last)
    }

    fn arrival(&self, last_step: usize) -> usize {
        last_step - 1 + self.unit.array_latency
    }

    /// Puts a value in place of the array's output.
    pub fn cut(&self, window: &mut Window, value: &[Lit]) {
        let last = self.last_step(window).unwrap_or(self.start + 1);
        window.cut(self.output, self.arrival(last), value);
    }

    /// Whether the array's output is exact then.
    pub fn is_exact(&self, window: &mut Window, lanes: &Lanes, solver: &Solver) -> bool {
        let Some(last) = self.last_step(window) else {
            return false;
        };
        let (unit, lanes) = (self.unit, &lanes.sound);
        let bits = unit.layout.config().format().digit_bits();
        let mut terms: HashMap<[usize; 2], Word> = HashMap::default();
        let mut short = 1;
        for (cycle, [a, b, product]) in
            (self.start + 1..=last).flat_map(|it| lanes.iter().map(move |lane| (it, lane)))
        {
            let [a, b] = [a, b].map(|factor| window.decided(factor, cycle));
            let find = |operand: usize, digit: &Word| {
                self.factors[operand].iter().position(|it| it == digit)
            };
            let straight = find(0, &a).zip(find(1, &b)).map(|it| (it, 1));
            let swapped = find(0, &b).zip(find(1, &a)).map(|it| (it, 0));
            if let Some(((i, j), passing)) = straight.or(swapped) {
                short = passing;
                // A bit that is constant in a lane is so in every product of two digits.
                let free = |bit: &Lit| {
                    bit.constant()
                        .map_or_else(|| window.graph.input(), Lit::from)
                };
                let term = terms
                    .entry([i, j])
                    .or_insert_with(|| product.iter().map(free).collect());
                window.cut(product, cycle + unit.lane_latency, term);
            }
        }
        let product = window.decided(self.output, self.arrival(last));

        let graph = &mut window.graph;
        let mut sum = Sum::of_width(product.len() + 2);
        let mut fits = Word::new();
        for band in (0..self.factors[short].len()).rev() {
            for at in 0..self.factors[1 - short].len() {
                let Some(term) = terms.get(&if short == 1 { [at, band] } else { [band, at] })
                else {
                    return false;
                };
                sum.add(graph, product.len() - (at + band + 2) * bits, term);
            }
            // So far it is the long factor times the last digits of the short one, and has no more
            // digits than the two together. The array counts on that.
            fits.push(!graph.any(&sum.total[product.len() - band * bits..]));
        }
        let fits = graph.all(&fits);
        sum.is(graph, &product, fits, solver)
    }
}
