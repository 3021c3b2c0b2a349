//! Each lane adds the products of its tiles.

use grossfloat_golden::Op;

use super::sum::Sum;
use crate::{
    graph::{Graph, Lit, Word},
    sat::Sat,
    solver::Solver,
    unit::Unit,
    window::Window,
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
    pub(super) sound: Vec<Lane<'a>>,
    /// Two digits of which another gives a wrong product.
    pub fault: Option<[Vec<bool>; 2]>,
}

impl<'a> Lanes<'a> {
    pub fn prove(unit: &'a Unit, solver: &Solver) -> Self {
        let mut known = Self::default();
        for lane in lanes(unit) {
            if let Err(fault) = prove_lane(unit, lane, solver) {
                return Self { fault, ..known };
            }
            known.sound.push(lane);
        }
        known
    }

    /// A case file in which the digits of the fault meet, among the two leading digits of each factor.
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
        .take_while(|_| !solver.is_out_of_time())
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
