//! Constant folding, and value numbering: what has been worked out on every path is not repeated.

use std::collections::{HashMap, HashSet};

use crate::{
    ir::{
        BlockId, Exit, Function, Instruction, Module, Op, Operand, Range, Storage, Substitution,
        Value,
        cfg::{Cfg, Dominators},
    },
    model,
};

/// Only so many of an instruction's twins are looked at, the latest first.
const MOST_TWINS: usize = 8;

pub(super) fn values(module: &mut Module, function: &mut Function) {
    let cfg = Cfg::of(function);
    let (dominators, mut replaced) = (Dominators::of(&cfg), Substitution::default());
    let mut seen: HashMap<_, Vec<(BlockId, Vec<Value>)>> = HashMap::new();
    let (mut lengths, mut middles) = (HashMap::new(), HashSet::new());
    for &id in &cfg.order {
        let block = &mut function.blocks[id];
        block.code.retain_mut(|it| {
            it.args
                .iter_mut()
                .for_each(|arg| *arg = replaced.resolve(*arg));
            if let Some(known) = known_result(module, it, &lengths, &middles) {
                replaced.insert(it.results[0], known);
                return it.op == Op::SetPrec;
            }
            if module.is_repeatable(it) {
                let twins = seen.entry((it.op, it.range, it.args.clone())).or_default();
                let mut latest = twins.iter().rev().take(MOST_TWINS);
                if let Some((_, results)) = latest.find(|twin| dominators.dominates(twin.0, id)) {
                    let pairs = it.results.iter().zip(results);
                    pairs.for_each(|(&own, &twin)| replaced.insert(own, Operand::register(twin)));
                    return false;
                }
                twins.push((id, it.results.clone()));
            }
            lengths.extend(it.length().map(|length| (it.results[0], length)));
            middles.extend(it.results.first().copied().filter(|_| it.op == Op::Mid));
            true
        });
        if let Exit::Branch {
            test, args, edges, ..
        } = &block.exit
            && let Some(holds) = model::decide(module, *test, args.map(|it| replaced.resolve(it)))
        {
            block.exit = Exit::Jump(edges[usize::from(!holds)].clone());
        }
    }
    function.substitute(&replaced);
}

/// `lengths` has the length to which each earlier result was rounded, and `middles` those of a `Mid`.
fn known_result(
    module: &mut Module,
    it: &mut Instruction,
    lengths: &HashMap<Value, Operand>,
    middles: &HashSet<Value>,
) -> Option<Operand> {
    let integer = |operand| module.constants.integer(operand);
    if let Some(index) = it.index().and_then(integer)
        && let Op::Load { array, offset } | Op::Store { array, offset } = &mut it.op
        && (0..module.arrays[*array].len as i64).contains(&(*offset + index))
    {
        *offset += index;
        it.args.pop();
    }
    match (it.op, &it.args[..]) {
        (Op::Load { array, offset }, []) => match &module.arrays[array].storage {
            Storage::Constants(all) => Some(all[offset as usize]),
            _ => None,
        },
        (Op::Round, &[value, length])
            if it.range == Range::Wide && value.as_register().is_some() =>
        {
            let own = *lengths.get(&value.as_register()?)?;
            let is_shorter = integer(own)
                .zip(integer(length))
                .is_some_and(|(own, it)| own <= it);
            (own == length || is_shorter).then_some(value)
        }
        (Op::Mid, &[value]) if value.as_register().is_some_and(|it| middles.contains(&it)) => {
            Some(value)
        }
        (op, args) => {
            model::evaluate(module, op, it.range, args).map(|it| module.constants.exact(&it))
        }
    }
}
