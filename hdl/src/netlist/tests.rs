use super::*;

fn text(m: Module) -> String {
    m.finish().files().remove(0).text
}

#[test]
fn an_early_operand_is_delayed_and_the_latency_derived() {
    let m = Module::new("late", "");
    let (a, b) = (m.input("a", 4).at(0), m.input("b", 4).at(0));
    let twice = m.register("second", m.register("first", &a));
    m.output("sum", twice + b);
    let definition = m.finish();
    assert_eq!(definition.port("sum").unwrap().latency, Some(2));
    assert!(
        definition.files()[0]
            .text
            .contains("assign sum = second_q + b_d2_q;")
    );
}

#[test]
fn only_a_valid_bits_delays_are_reset() {
    let m = Module::new("valid", "");
    let go = m.valid("go", m.input("start", 1).at(0));
    m.output("done", go.delayed(1));
    m.output("later", m.input("data", 1).delayed(1));
    let text = text(m);
    assert!(text.contains("if (rst) go_d1_q <= 1'b0;"));
    assert_eq!(text.matches("if (rst)").count(), 1);
}

#[test]
fn logic_behind_a_false_condition_leaves_no_trace() {
    let m = Module::new("folded", "");
    let (a, b) = (m.input("a", 4), m.input("b", 4));
    let never = m.register("never", &a + &b);
    m.output("y", Signal::flag(false).mux(never, a.above(1).resize(4)));
    let text = text(m);
    assert!(!text.contains("never") && !text.contains("clk"));
    assert!(text.contains("wire unused = &{1'b0, a[0], b};"));
}

#[test]
fn a_table_with_a_constant_index_is_its_entry() {
    let m = Module::new("fixed", "");
    for (name, at) in [("held", 1), ("past", 6)] {
        let index = m.wire("index", Signal::constant(3, at));
        m.output(name, m.table("entry", &index, 4, &[3, 9, 5, 7, 2]));
    }
    let text = text(m);
    assert!(text.contains("assign held = 4'd9;"), "{text}");
    assert!(text.contains("assign past = 4'd0;") && !text.contains("always"));
}

#[test]
fn constants_fold_to_their_values() {
    let constant = |value| Signal::constant(5, value);
    assert!((constant(29) + constant(7)).is(4).is_always(true));
    assert!((constant(3) - constant(7)).is(28).is_always(true));
    assert!(constant(9).exceeds(8).is_always(true) && constant(9).exceeds(9).is_always(false));
    assert!(Signal::signed_constant(5, -3).is(29).is_always(true));
}

#[test]
#[should_panic(expected = "`+` of 4 bits and 5 bits")]
fn widths_must_agree() {
    let m = Module::new("widths", "");
    m.output("y", m.input("a", 4) + m.input("b", 5));
}

#[test]
#[should_panic(expected = "`count_q` has no driver")]
fn a_register_needs_a_driver() {
    let m = Module::new("undriven", "");
    m.output("y", m.state("count", 2));
    m.finish();
}

#[test]
#[should_panic(expected = "`count_q` has two drivers")]
fn a_register_has_one_driver() {
    let m = Module::new("contended", "");
    let count = m.state("count", 2);
    m.update(&count, count.plus(1));
    m.update(&count, count.plus(-1));
}

#[test]
fn a_delay_line_is_one_shift_register_that_all_readers_share() {
    let m = Module::new("line", "");
    let a = m.input("a", 4);
    m.output("y", a.delayed(2).delayed(3).low(1) & a.delayed(2).all());
    let definition = m.finish();
    let text = &definition.files()[0].text;
    assert!(text.contains("a_delays <= {a_delays[15:0], a};"), "{text}");
    assert!(text.contains("wire [3:0] a_d5_q = a_delays[19:16];") && !text.contains("a_d3_q"));
    assert_eq!(definition.size().register_bits, 2 * 4 + 3);
}

#[test]
fn a_size_counts_every_instance() {
    let m = Module::new("square", "");
    let a = m.input("a", 4);
    m.output("y", m.register("y", a.widening_mul(&a)));
    let square = m.finish();
    let m = Module::new("pair", "");
    for name in ["a", "b"] {
        let instance = m.instance(name, &square, &[("a", &m.input(name, 4))]);
        m.output(&format!("{name}_squared"), &instance["y"]);
    }
    let size = m.finish().size();
    assert_eq!((size.multipliers, size.register_bits), (2, 16));
}

#[test]
fn attributes_and_power_up_values_stand_where_tools_read_them() {
    let m = Module::new("marked", "");
    let twin = m.register_copy(
        "twin",
        m.input("a", 2).equals(Signal::ones(2).called("full")),
    );
    m.set_power_up(&twin, Signal::flag(true));
    m.output("y", twin);
    let text = text(m);
    for line in [
        "input wire [1:0] a,",
        "localparam [1:0] FULL = 2'd3;",
        "(* keep = \"true\", syn_preserve = 1 *) reg twin_q;",
        "initial twin_q = 1'b1;",
    ] {
        assert!(text.contains(line), "{text}");
    }
}

#[test]
fn long_delays_of_one_length_share_a_block_ram_that_needs_no_reset() {
    let m = Module::new("waiting", "");
    m.move_to_ram(LongDelay {
        in_block_ram: true,
        cycles: 3,
        bits: 40,
    });
    for (name, cycles) in [("a", 5), ("b", 5), ("lonely", 4), ("short", 2)] {
        m.output(&format!("{name}_late"), m.input(name, 8).delayed(cycles));
    }
    let definition = m.finish();
    assert!(definition.port("rst").is_none());
    let (size, addresses) = (definition.size(), 2 + 2);
    assert_eq!(size.memory_bits, 4 * 16);
    assert_eq!(size.register_bits, 2 * 16 + addresses + 4 * 8 + 2 * 8);
}
