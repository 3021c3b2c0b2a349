//! The convolution array gives the exact product.
//!
//! No solver compares two wide multipliers, but a product is the sum of its parts' products. So
//! each lane is shown to add the products of its tiles, which are the Verilog's own `*`, and the
//! array to add the products of its lanes. In each sum the terms may have any values.

use foldhash::HashMap;
use grossfloat_golden::Op;
use grossfloat_hdl::Interface;

use crate::{
    bdd,
    formula::Formula,
    graph::{Graph, Lit, Word},
    sat::Sat,
    solver::Solver,
    unit::Unit,
    window::{WARM_UP, Window},
    words::{constant, resized},
};

/// A lane's two factors, and their product.
type Lane<'a> = [&'a [Lit]; 3];

fn lanes(unit: &Unit) -> Vec<Lane<'_>> {
    let bits = unit.layout.config().format().digit_bits();
    let lane = |row: usize, at: usize| {
        let port = |name, bits| {
            unit.circuit
                .net(&format!("u_array.u_lane_{row}_{at}.{name}"), bits)
                .ok()
        };
        Some([
            port("a", bits)?,
            port("b", bits)?,
            port("product", 2 * bits)?,
        ])
    };
    let rows = (0..).map(|row| Vec::from_iter((0..).map_while(|at| lane(row, at))));
    rows.take_while(|row| !row.is_empty()).flatten().collect()
}

/// What is known of the lanes.
#[derive(Default)]
pub struct Lanes<'a> {
    /// Those that are proved to multiply.
    sound: Vec<Lane<'a>>,
    /// Two digits of which another gives a wrong product.
    pub fault: Option<[Vec<bool>; 2]>,
}

impl<'a> Lanes<'a> {
    pub fn prove(unit: &'a Unit, solver: &Solver) -> Self {
        let mut known = Self::default();
        for lane in lanes(unit) {
            match prove_lane(unit, lane, solver) {
                Ok(()) => known.sound.push(lane),
                Err(None) => {}
                Err(fault) => return Self { fault, ..known },
            }
        }
        known
    }

    /// A case file in which the digits of the fault meet, at any two places.
    pub fn case(&self, unit: &Unit, op: Op) -> Option<String> {
        let [x, y] = self.fault.as_ref()?;
        let digits = unit.layout.config().format().max_digits();
        let placed = |digit: &[bool], at: usize| {
            let mut significand = vec![false; digits * digit.len()];
            significand[at * digit.len()..][..digit.len()].copy_from_slice(digit);
            significand
        };
        let places = (0..digits).rev().take(2);
        let places = places
            .clone()
            .flat_map(|i| places.clone().map(move |j| (i, j)));
        let operands =
            places.flat_map(|(i, j)| [[x, y], [y, x]].map(|[a, b]| [placed(a, i), placed(b, j)]));
        unit.first_wrong(
            operands
                .flat_map(|it| unit.layout.on_significands(op, &it, 0))
                .collect(),
        )
    }
}

/// Whether the array gives the product of any factors of these lengths, from any state.
pub fn multiplies(unit: &Unit, lengths: [usize; 2], lanes: &Lanes, solver: &Solver) -> bool {
    let port = |name: &str| {
        unit.circuit
            .find(&format!("u_array.{name}"))
            .unwrap_or_default()
    };
    let mut window = Window::awake(&unit.circuit, Graph::default(), unit.rst);
    let mut given = vec![(port("start"), vec![Lit::TRUE])];
    for (name, len) in ["a", "b"].into_iter().zip(lengths) {
        let [digits, length] = ["digits", "len"].map(|it| port(&format!("{name}_{it}")));
        given.push((digits, window.graph.inputs(digits.len())));
        given.push((length, constant(len as u64, length.len())));
    }
    for (net, word) in &given {
        window.set(net, WARM_UP, word);
    }
    let is_ready = window.word_at(port("ready"), WARM_UP);
    let is_ready = window.graph.all(&is_ready);
    window.assume(is_ready, &unit.ranks, &[]);
    for (net, word) in &given {
        window.cut(net, WARM_UP, word);
    }
    let bits = unit.layout.config().format().digit_bits();
    let product = Product {
        unit,
        factors: [0, 1].map(|at| {
            given[1 + 2 * at]
                .1
                .rchunks(bits)
                .take(lengths[at])
                .collect()
        }),
        start: WARM_UP,
        output: port("product"),
    };
    // A port can be given any value only if no two of its bits are one.
    given
        .iter()
        .all(|(net, word)| window.word_at(net, WARM_UP) == *word)
        && !solver.is_out_of_time()
        && product.is_exact(&mut window, lanes, solver)
}

/// The array's output, as far as the product of two numbers reaches.
pub fn output(unit: &Unit) -> Option<&[Lit]> {
    let net = unit.circuit.find("u_array.product")?;
    Some(&net[net.len().checked_sub(2 * unit.layout.number.digits.width)?..])
}

/// A sum of words, each with the weight of its lowest bit.
struct Sum {
    total: Word,
    bits: Vec<(usize, Lit)>,
}

impl Sum {
    fn of_width(width: usize) -> Self {
        Self {
            total: constant(0, width),
            bits: Vec::new(),
        }
    }

    fn add(&mut self, graph: &mut Graph, lsb: usize, term: &[Lit]) {
        let placed = resized(&[&constant(0, lsb), term].concat(), self.total.len(), false);
        self.total = graph.add(&self.total, &placed, Lit::FALSE).0;
        self.bits.extend((lsb..).zip(term.iter().copied()));
    }

    /// Whether `word` is its low bits wherever `assumed` holds.
    fn is(mut self, graph: &mut Graph, word: &[Lit], assumed: Lit, solver: &Solver) -> bool {
        let differences = graph.bitwise(&self.total[..word.len()], word, Graph::xor);
        let wrong = graph.any(&differences);
        let formula = Formula::new(graph, 0, assumed, wrong);
        // Each bit is compared under the assumption, since the diagram of any difference is large.
        let differences: Word = differences
            .iter()
            .map(|&it| graph.and(it, assumed))
            .collect();
        let wrong = graph.any(&differences);
        self.bits.sort_by_key(|(weight, _)| *weight);
        let free = Word::from_iter(self.bits.iter().map(|(_, bit)| *bit));
        solver.recall_or(&formula, || {
            bdd::is_impossible(graph, wrong, &free, &|| solver.is_out_of_time())
        })
    }
}

/// That a lane gives the product of its factors, a fixed time later, from any state. If not, the
/// factors on which it fails, where the solver soon finds any.
fn prove_lane(
    unit: &Unit,
    [a, b, product]: Lane,
    solver: &Solver,
) -> Result<(), Option<[Vec<bool>; 2]>> {
    const CONFLICTS: u64 = 100_000;
    let mut window = Window::new(&unit.circuit, Graph::default(), unit.rst, 0);
    // Its factors are made free, which they can be only if no two bits are one.
    let mut nodes = Vec::from_iter([a, b].concat().iter().map(|bit| bit.node()));
    nodes.push(0);
    nodes.sort_unstable();
    if nodes.windows(2).any(|pair| pair[0] == pair[1]) {
        return Err(None);
    }
    let factors = [a, b].map(|factor| {
        let free = window.graph.inputs(factor.len());
        window.set(factor, 0, &free);
        free
    });
    let product = window.word_at(product, unit.lane_latency);

    let mut sum = Sum::of_width(product.len());
    let mut is_covered = vec![vec![false; b.len()]; a.len()];
    for cycle in 0..=unit.lane_latency {
        for [x, y, tile] in &unit.circuit.multipliers {
            if !window.is_built(tile[0], cycle) {
                continue;
            }
            let [x, y, tile] = [x, y, tile].map(|word| window.word_at(word, cycle));
            let (Some(rows), Some(columns)) = (part(&factors[0], &x), part(&factors[1], &y)) else {
                continue;
            };
            let cells = || {
                rows.clone()
                    .flat_map(|row| columns.clone().map(move |at| (row, at)))
            };
            if tile.len() >= rows.len() + columns.len() && !cells().any(|(i, j)| is_covered[i][j]) {
                cells().for_each(|(i, j)| is_covered[i][j] = true);
                sum.add(&mut window.graph, rows.start + columns.start, &tile);
            }
        }
    }
    // What no `*` covers is a product of two bits.
    for (i, row) in is_covered.iter().enumerate() {
        let bit = |(&is_covered, &bit)| match is_covered {
            true => Lit::FALSE,
            false => window.graph.and(factors[0][i], bit),
        };
        let term: Word = row.iter().zip(&factors[1]).map(bit).collect();
        sum.add(&mut window.graph, i, &term);
    }
    // The product fits, so it is enough that the two agree in these bits.
    let wrong = !window.graph.equals(&sum.total, &product);
    if sum.is(&mut window.graph, &product, Lit::TRUE, solver) {
        return Ok(());
    }
    // Leading digits come first, since all of their product is seen in a result.
    let (mut sat, [a_top, b_top]) = (
        Sat::default(),
        factors.each_ref().map(|it| it[it.len() - 1]),
    );
    let searches = [vec![wrong, a_top, b_top], vec![wrong]];
    let is_found = searches
        .iter()
        .any(|it| sat.can_hold(&window.graph, it, CONFLICTS) == Some(true));
    let value = |factor: Word| {
        factor
            .iter()
            .map(|bit| sat.value(bit.node()) == Some(true))
            .collect()
    };
    Err(is_found.then(|| factors.map(value)))
}

/// Where in `whole` the bits of `factor` lie, less its leading zeros.
fn part(whole: &[Lit], factor: &[Lit]) -> Option<std::ops::Range<usize>> {
    let bits = factor.iter().rposition(|bit| *bit != Lit::FALSE)? + 1;
    let start = whole.windows(bits).position(|it| it == &factor[..bits])?;
    Some(start..start + bits)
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
