//! The engine within a kernel's core.

use grossfloat_golden::Op;
use grossfloat_hdl::{
    Spec,
    engine::{EngineConfig, layout::REGISTER_WORDS},
    kernel_core::Resident,
};
use grossfloat_kernel::{
    Compiled,
    engine::{Target, assembly::Assembly, translate},
};

use crate::engine::{EngineProgram, packets};

/// A block RAM is no shallower.
const LEAST_PROGRAM_WORDS: usize = 512;
/// With fewer rows under way, most of a core's cycles would be idle.
const WANTED_CONTEXTS: usize = 16;
/// The cycles that loading takes, at most, beside those of its beats.
const LOADING: u64 = 20_000;

/// An engine with the operations and the memories that a kernel needs, unless `spec` names them.
pub fn load(mut spec: Spec, kernel: &Compiled) -> Result<Resident, String> {
    let assembly = translate(kernel.module()).map_err(|it| it.to_string())?;
    let mut roomiest = spec.clone();
    roomiest.program_words = Some(Target::MOST_PROGRAM_WORDS);
    roomiest.registers = Some(Target::MOST_REGISTERS);
    if spec.ops.is_none() {
        let names = |ops: &[Op]| Some(ops.iter().map(|it| it.name().to_owned()).collect());
        let mut ops = vec![Op::Add, Op::Mul, Op::Fma, Op::Div, Op::Sqrt];
        for op in [Op::Sqrt, Op::Div, Op::Fma, Op::Mul] {
            let fewer: Vec<_> = ops.iter().copied().filter(|it| *it != op).collect();
            roomiest.ops = names(&fewer);
            // Long division does without the array, but is far slower then.
            if (op == Op::Sqrt || !fewer.contains(&Op::Div))
                && assembled(&roomiest, &assembly).is_ok()
            {
                ops = fewer;
            }
        }
        (spec.ops, roomiest.ops) = (names(&ops), names(&ops));
    }
    let (_, program) = assembled(&roomiest, &assembly)?;
    let image = program.image();
    let words = (image.words.len() + 1).next_power_of_two();
    let registers = (image.constants.len() + WANTED_CONTEXTS * image.registers).next_power_of_two();
    (spec.program_words).get_or_insert(words.max(LEAST_PROGRAM_WORDS));
    (spec.registers).get_or_insert(registers.clamp(REGISTER_WORDS, Target::MOST_REGISTERS));

    let (config, program) = assembled(&spec, &assembly)?;
    let silence = packets::cycles_for(&config, program.most_words());
    Ok(Resident {
        packets: program.load(),
        contexts: program.contexts() * config.cores(),
        silence: silence.saturating_add(LOADING),
        config,
    })
}

fn assembled(spec: &Spec, assembly: &Assembly) -> Result<(EngineConfig, EngineProgram), String> {
    let config = EngineConfig::from_spec(spec).map_err(|it| it.to_string())?;
    let program = EngineProgram::new(&config, assembly).map_err(|it| it.to_string())?;
    Ok((config, program))
}
