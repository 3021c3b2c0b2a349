//! What the manifest and the datasheet say of an engine.

use grossfloat_golden::Rounding;

use super::{
    EngineConfig,
    layout::{self, condition, header, number, operand, setup, test, word},
};
use crate::{
    Field, Interface,
    stream::{BEAT_BITS, Description, PacketLayout},
};

const NOTES: [&str; 4] = [
    "The engine runs a program on rows of numbers. Load the program with `code` and `constants` \
     packets and then a `setup`, and send a `row` packet for each row. `grossfloat kernel` does so, \
     and `docs/reference/engine.md` in grossfloat's source explains the program's words.",
    "Rows finish in any order, so match a response to its request by `tag`. A packet that loads \
     something waits until every row has been answered, and `s_axis_tready` is low meanwhile. It \
     is also low while no context is free, so keep taking responses.",
    "Every packet gets one response. A malformed one gets the status `malformed`; if it was \
     loading something, load the program again. A reset forgets the setup, and until the next one \
     every row is malformed. A row stops after `max_steps` jumps back, whatever the program.",
    "Single operations are rows too: the host loads a routine for each, and names it in a row's \
     `address`. For a conversion it splits or joins the pattern's fields, and the engine rounds.",
];

/// The comment at the head of the top module.
pub fn comment(config: &EngineConfig) -> String {
    let format = config.format();
    format!(
        "An engine that runs a loaded program on rows of numbers: t = {}, T = {}, E = {}.\n\
         Cores: {}. Lanes in each: {}. DSP tile: {}.\n\n\
         Each packet gets one response, with its tag. `rst` is synchronous and active high.\n\
         manifest.json gives the packets and the codes.",
        format.t(),
        format.big_t(),
        format.exp_bits(),
        config.cores(),
        config.lanes(),
        config.dsp(),
    )
}

pub fn of(config: &EngineConfig) -> Description {
    let requests = [
        ("row", header::ROW),
        ("setup", header::SETUP),
        ("code", header::CODE),
        ("constants", header::CONSTANTS),
    ];
    let statuses = [
        ("ok", header::OK),
        ("step_limit", header::STEP_LIMIT),
        ("uncertain", header::UNCERTAIN),
        ("malformed", header::MALFORMED),
    ];
    let ops = [
        ("sum", word::SUM),
        ("copy", word::COPY),
        ("product", word::PRODUCT),
        ("low_product", word::LOW_PRODUCT),
        ("quotient", word::QUOTIENT),
        ("root", word::ROOT),
        ("comparison", word::COMPARISON),
    ];
    let word_modes = [
        ("rne", word::NEAREST),
        ("rtz", word::TOWARD_ZERO),
        ("rto", word::ODD),
        ("row", word::ROWS_MODE),
    ];
    let word_tests = [
        ("none", test::NONE),
        ("zero", test::ZERO),
        ("negative", test::NEGATIVE),
        ("positive", test::POSITIVE),
    ];
    let conditions = [
        ("less", condition::LESS),
        ("equal", condition::EQUAL),
        ("greater", condition::GREATER),
        ("a_is_nan", condition::A_IS_NAN),
        ("only_b_is_nan", condition::ONLY_B_IS_NAN),
        ("open", condition::OPEN),
        ("signed_zeros", condition::SIGNED_ZEROS),
        ("lenient", condition::LENIENT),
    ];
    let mut description = Description::new(config.parameters())
        .with_codes("requests", requests)
        .with_codes("statuses", statuses)
        .with_codes("kinds", Interface::KINDS)
        .with_codes("modes", Rounding::ALL.map(|it| (it.name(), it.code())))
        .with_codes("word_ops", ops)
        .with_codes("word_modes", word_modes)
        .with_codes("word_tests", word_tests)
        .with_codes("conditions", conditions.map(|(it, at)| (it, 1_u64 << at)));
    description.packets = [request_packets(), vec![response(), number(config)]].concat();
    let limits = [
        ("program_words", layout::PROGRAM_WORDS - 1),
        ("register_words", layout::REGISTER_WORDS),
        ("contexts", layout::MOST_CONTEXTS),
        ("register_digits", config.register_digits()),
        ("register_exponent_bits", config.register_exponent_bits()),
    ];
    description.limits = (limits.map(|(name, most)| (name.to_owned(), most as u64))).into();
    description.notes = NOTES.map(str::to_owned).into();
    description
}

type Fields<'a> = [(&'a str, Field, &'a str)];

fn request(name: &str, summary: &str, fields: &Fields) -> PacketLayout {
    let kind = format!("the code of `{name}` in `requests`");
    let common = [
        ("kind", header::KIND, kind.as_str()),
        ("tag", header::TAG, "any value; the response echoes it"),
    ];
    PacketLayout::new(name, summary).beat("header", "1", &[&common, fields].concat())
}

fn request_packets() -> Vec<PacketLayout> {
    let row = [
        ("address", header::ADDRESS, "the first word to run"),
        ("digits", header::DIGITS, "`prec` at the start, 1 to T+1"),
        ("mode", header::MODE, "one of `modes`"),
    ];
    let program = [
        ("address", header::ADDRESS, "the program's length in words"),
        ("inputs", header::INPUTS, "the numbers in a row"),
        (
            "outputs",
            header::OUTPUTS,
            "the registers after the inputs' to give back",
        ),
    ];
    let limits = [
        (
            "max_steps",
            setup::MAX_STEPS,
            "the jumps back that a pass may take",
        ),
        ("bits", setup::BITS, "the accuracy that `checks` asks for"),
        (
            "rigorous",
            setup::RIGOROUS,
            "keep radii, and restart on a doubt",
        ),
    ];
    let base = [(
        "base",
        setup::BASE,
        "the context's first register, which no other may have",
    )];
    let address = [("address", header::ADDRESS, "where the first one goes")];
    vec![
        request("row", "Runs the program on a row.", &row).beat(
            "number",
            "one for each input",
            &[],
        ),
        request("setup", "Says how to run the program.", &program)
            .beat("limits", "1", &limits)
            .beat("context", "one for each row that a core may hold", &base),
        code(request("code", "Stores words of the program.", &address)),
        request("constants", "Stores constants.", &address).beat("number", "any", &[]),
    ]
}

fn code(packet: PacketLayout) -> PacketLayout {
    let parts = [
        (
            "index",
            operand::INDEX,
            "a register of the context, or a constant",
        ),
        ("is_constant", operand::IS_CONSTANT, "which of those"),
        ("absolute", operand::ABSOLUTE, "clears the sign"),
        ("negated", operand::NEGATED, "then flips it"),
    ];
    let part = |(name, whole): (&str, Field)| {
        parts.map(|(part, Field { lsb, width }, holds)| {
            let lsb = whole.lsb + lsb;
            (format!("{name}_{part}"), Field { lsb, width }, holds)
        })
    };
    let operands = [("a", word::A), ("b", word::B)].map(part).concat();
    let operands = operands.iter().map(|(name, at, it)| (&**name, *at, *it));
    let rest = [
        ("op", word::OP, "one of `word_ops`"),
        (
            "to",
            word::TO,
            "the register to write, or a sum of `conditions`",
        ),
        ("target", word::TARGET, "where a jump goes"),
        ("jumps", word::JUMPS, "jump unless `test` holds"),
        ("mode", word::MODE, "one of `word_modes`"),
        (
            "unbounded",
            word::UNBOUNDED,
            "neither overflow nor underflow",
        ),
        (
            "reads_prec",
            word::READS_PREC,
            "put `prec` below the leading bit of a",
        ),
        (
            "sets_prec",
            word::SETS_PREC,
            "take `prec` from there in the result",
        ),
        (
            "checks",
            word::CHECKS,
            "doubt a result that is not accurate to `bits`",
        ),
        (
            "digits",
            word::DIGITS,
            "the result's precision, or 0 for `prec`",
        ),
        (
            "test",
            word::TEST,
            "jump if the result is as one of `word_tests` says",
        ),
    ];
    packet.beat("word", "any", &operands.chain(rest).collect::<Vec<_>>())
}

fn response() -> PacketLayout {
    let fields = [
        ("status", header::KIND, "one of `statuses`"),
        ("tag", header::TAG, "the request's"),
        (
            "digits",
            header::DIGITS,
            "a row's `prec` at the end; else 0",
        ),
    ];
    PacketLayout::new("response", "Answers any request.")
        .beat("header", "1", &fields)
        .beat("number", "one for each output of a row that is `ok`", &[])
}

fn number(config: &EngineConfig) -> PacketLayout {
    let head = [
        ("exponent", number::EXPONENT, "in two's complement"),
        (
            "len",
            number::LEN,
            "the digits that follow, if it is finite",
        ),
        ("kind", number::KIND, "one of `kinds`"),
        ("sign", number::SIGN, "1 for negative"),
        (
            "flags",
            number::FLAGS,
            "in: bit 0 gives a radius of half the last place; out, unless rigorous: the flags",
        ),
        (
            "exact_exponent",
            number::EXACT_EXPONENT,
            "out, unless rigorous: the low bits of the exponent before rounding",
        ),
    ];
    let bits = config.format().digit_bits();
    let count = match bits.div_ceil(BEAT_BITS) {
        1 => "one for each digit, the leading one first".to_owned(),
        beats => format!("{beats} for each digit, the highest first; the first has the odd bits"),
    };
    let width = bits.min(BEAT_BITS);
    PacketLayout::new("number", "A run of beats within a packet.")
        .beat("head", "1", &head)
        .beat(
            "digit",
            &count,
            &[("digit", Field { lsb: 0, width }, "its bits")],
        )
}
