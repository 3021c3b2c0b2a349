//! A small module that shows how to instantiate the unit, and how to pack and unpack its words.

use std::rc::Rc;

use grossfloat_golden::{Op, Rounding};
use grossfloat_hdl::{
    Design, Field, Interface,
    netlist::{Definition, Module, Signal, concat},
};

pub(crate) fn example(design: &Design) -> Rc<Definition> {
    let config = design.config();
    let layout = Interface::new(config);
    let m = Module::new(
        &config.module_name("example"),
        "An instance of the unit, to copy from: one operation, on numbers given field by field.\n\
         Hold the inputs from in_valid until in_ready, and take the outputs at out_valid.",
    );
    let fields = [
        ("sign", layout.sign),
        ("kind", layout.kind),
        ("len", layout.len),
        ("exponent", layout.exponent),
        ("digits", layout.digits),
    ];
    let op = config.ops().next().expect("a unit has an operation");
    let is_pattern = op.pattern_bits().is_some() || op == Op::Cmp;
    let in_valid = m.input("in_valid", 1);
    let precision = m.input("precision", layout.len.width);

    m.section(
        "A number is (-1)^sign * 2^exponent * 1.xxx, with the leading 1 at the top of its digits.\n\
         Its kind is 0 for zero, 1 if finite, 2 for infinity and 3 for NaN.",
    );
    let operand = |name: &str, place: usize| {
        let word = if place < op.number_operands() {
            concat(fields.map(|(field, at)| m.input(&format!("{name}_{field}"), at.width)))
        } else if place == op.number_operands() && (place == 0 || op == Op::Scale) {
            m.input(name, op.pattern_bits().unwrap_or(Interface::SCALE_BITS))
        } else {
            Signal::zeros(0)
        };
        m.wire(&format!("{name}_word"), word.zero_extend(layout.word_bits))
    };
    let (a, b, c) = (operand("a", 0), operand("b", 1), operand("c", 2));

    let mode = Rounding::NearestEven;
    m.section(&format!(
        "Operation {} is {op}, and mode {} is {mode}. DATASHEET.md lists the others.",
        op.code(),
        mode.code()
    ));
    let code = |width, code: u8| Signal::constant(width, code.into());
    let fpu = m.instance(
        "fpu",
        design.top(),
        &[
            ("req_valid", &in_valid),
            ("req_op", &code(Interface::OP_BITS, op.code())),
            ("req_mode", &code(Interface::MODE_BITS, mode.code())),
            ("req_digits", &precision),
            ("req_tag", &Signal::zeros(layout.tag_bits)),
            ("req_a", &a),
            ("req_b", &b),
            ("req_c", &c),
            ("rsp_ready", &Signal::flag(true)),
        ],
    );

    m.output("in_ready", &fpu["req_ready"]);
    m.output("out_valid", &fpu["rsp_valid"]);
    let part = |at: Field| fpu["rsp_result"].slice(at.lsb..at.end());
    if is_pattern && op.number_operands() > 0 {
        m.output("out", fpu["rsp_result"].low(op.pattern_bits().unwrap_or(2)));
    } else {
        for (field, at) in fields {
            m.output(&format!("out_{field}"), part(at));
        }
    }
    m.output("out_flags", &fpu["rsp_flags"]);
    m.finish()
}
