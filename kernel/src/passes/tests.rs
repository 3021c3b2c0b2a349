//! Each pass, as text in and text out.

use super::*;
use crate::{Accuracy, ir::parse};

const DIGITS: Accuracy = Accuracy::Digits(1);
const BITS: Accuracy = Accuracy::Bits(20);

#[track_caller]
fn check(pass: impl Fn(&mut Module), accuracy: Accuracy, before: &str, after: &str) {
    let lines = |text: &str| {
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
        lines.collect::<Vec<_>>().join("\n")
    };
    let mut module = parse::module(&format!("function kernel\n{before}"), accuracy);
    module.verify().unwrap();
    pass(&mut module);
    module.verify().unwrap();
    let (found, wanted) = (
        lines(&module.to_string()),
        lines(&format!("function kernel\n{after}")),
    );
    assert!(found == wanted, "it gave\n{module}");
}

fn simplified(module: &mut Module) {
    run(module, simplify);
}

#[test]
fn constants_fold_and_decide_branches() {
    let before = "
        b0(v0):
          v1 = mul 3, 4, 1
          if v1 < 5 then b1() else b2(v1)
        b1():
          jump b2(v0)
        b2(v2):
          v3 = add v0, -v2, 1
          return v3";
    let after = "
        b0(v0):
          v3 = add v0, -12, 1
          return v3";
    check(simplified, DIGITS, before, after);
    check(simplified, BITS, before, after);
}

#[test]
fn what_has_a_radius_or_a_doubt_is_neither_folded_nor_dropped() {
    let text = "
        b0():
          v0 = prec.exact
          v1 = div 1, 3, v0
          v2 = div 1, 0, v0
          v3 = add 0x1.8p-1~, -0x1.8p-1~, v0
          if 0x1.8p-1~ = 0x1.8p-1~ then b1() else b2()
        b1():
          return v1
        b2():
          return v3";
    check(simplified, BITS, text, text);
}

#[test]
fn a_repeated_operation_goes_only_where_every_path_has_done_it() {
    let before = "
        b0(v0):
          v1 = mul v0, v0, 1
          if v1 < 4 then b1() else b2(v0)
        b1():
          v2 = mul v0, v0, 1
          v3 = sqrt v2, 1
          v6 = div v3, v3, 1
          jump b2(v3)
        b2(v4):
          v5 = sqrt v1, 1
          return v4, v5";
    let after = before
        .replace("v2 = mul v0, v0, 1", "")
        .replace("sqrt v2", "sqrt v1");
    check(
        simplified,
        DIGITS,
        before,
        &after.replace("v6 = div v3, v3, 1", ""),
    );
}

#[test]
fn a_test_goes_if_it_was_just_made_and_a_load_unless_a_store_came_between() {
    let before = "
        b0(v0):
          v1 = load a[0] v0
          if v0 < 4 then b1() else b2()
        b1():
          v2 = load a[0] v0
          store a[1] v2
          v3 = load a[0] v0
          if v0 < 4 then b3() else b2()
        b2():
          return v1
        b3():
          return v3";
    let after = "
        b0(v0):
          v1 = load a[0] v0
          if v0 < 4 then b1() else b2()
        b1():
          store a[1] v1
          v3 = load a[0] v0
          return v3
        b2():
          return v1";
    check(simplified, DIGITS, before, after);
    check(simplified, BITS, before, after);
}

const LOOP: &str = "
    b0(v0):
      BEFORE
      jump b1(v0, FIRST)
    b1(v1, v2):
      TEST then b2() else b3()
    b2():
      step
      WITHIN
      v4 = add v1, v3, 1
      v5 = SUM
      jump b1(v4, v5)
    b3():
      END";

fn counted(before: &str, within: &str) -> String {
    let text = LOOP.replace("BEFORE", before).replace("WITHIN", within);
    let text = text.replace("FIRST", "1").replace("TEST", "if v2 <= 9");
    text.replace("SUM", "add v2, 2, 1")
        .replace("END", "return v1, v2")
}

#[test]
fn an_invariant_leaves_its_loop_unless_it_may_have_a_doubt() {
    let hoisted = |module: &mut Module| run(module, hoist::invariants);
    let (invariant, inside) = ("v3 = sqrt v0, 1", counted("", "v3 = sqrt v0, 1"));
    check(hoisted, DIGITS, &inside, &counted(invariant, ""));
    check(hoisted, BITS, &inside, &inside);
    let quiet = "v3 = shorten.exact v0, 1";
    check(hoisted, BITS, &counted("", quiet), &counted(quiet, ""));
}

#[test]
fn a_counter_runs_to_zero_unless_its_value_is_read() {
    let rewritten = |module: &mut Module| run(module, counters::count_to_zero);
    let after = LOOP
        .replace("BEFORE", "")
        .replace("WITHIN", "v3 = load a[8] v2");
    let after = after
        .replace("FIRST", "-8")
        .replace("TEST", "if.exact v2 <= 0");
    let after = after.replace("SUM", "add.exact v2, 2, 1");
    let after = after.replace("END", "v6 = add.exact v2, 9, 1\nreturn v1, v6");
    check(rewritten, BITS, &counted("", "v3 = load a[-1] v2"), &after);
    let read = counted("", "v3 = mul v2, v0, 1");
    check(rewritten, DIGITS, &read, &read);
}

#[test]
fn a_test_is_written_again_where_that_saves_a_copy() {
    let before = "
        b0(v0):
          if v0 = 0 then b1() else b2()
        b1():
          jump b3(7)
        b2():
          v1 = div 1, v0, 1
          jump b3(|v1|)
        b3(v2):
          if v2 < 1 then b4() else b5()
        b4():
          return v2
        b5():
          return v0";
    let after = "
        b0(v0):
          if v0 = 0 then b3() else b1()
        b1():
          v1 = div 1, v0, 1
          if |v1| < 1 then b2() else b3()
        b2():
          return |v1|
        b3():
          return v0";
    check(sequence, DIGITS, before, after);
}

#[test]
fn work_sinks_to_the_side_that_needs_it_and_a_tested_value_comes_last() {
    let before = "
        b0(v0):
          v1 = add v0, 1, 1
          v2 = mul v0, v0, 1
          v3 = sqrt v0, 1
          if v1 = 0 then b1() else b2()
        b1():
          return v2, v3
        b2():
          return v1, v3";
    let after = "
        b0(v0):
          v3 = sqrt v0, 1
          v1 = add v0, 1, 1
          if v1 = 0 then b1() else b2()
        b1():
          v2 = mul v0, v0, 1
          return v2, v3
        b2():
          return v1, v3";
    let sunk = |module: &mut Module| run(module, sink::into_branches);
    check(sunk, DIGITS, before, after);
    check(sunk, BITS, before, before);
}

#[test]
fn a_small_function_is_written_out() {
    let before = "
        b0(v0):
          v1 = call.wide square 3
          v2 = call.wide square -v0
          return v1, v2
        function square
        b0(v0):
          v1 = mul.wide v0, v0, 2
          return v1";
    let after = "
        b0(v0):
          v4 = mul.wide -v0, -v0, 2
          return 9, v4";
    check(optimize, DIGITS, before, after);
}

#[test]
fn only_a_root_that_cannot_be_of_a_negative_number_gets_a_way_round() {
    let guarded = |module: &mut Module| run(module, roots::guard);
    let before = "
        b0(v0):
          v1 = max v0, 0
          v2 = sqrt v1, 1
          return v2";
    let after = "
        b0(v0):
          v1 = max v0, 0
          if v1 open 0 then b2() else b3()
        b1(v2):
          return v2
        b2():
          v3 = radius.wide v1
          v4 = sqrt.wide v3, 1
          v5 = widen.wide 0, v4
          v6 = widen.wide v5, v4
          v7 = widen.wide v6, v4
          jump b1(v7)
        b3():
          v8 = sqrt v1, 1
          jump b1(v8)";
    check(guarded, BITS, before, after);
    let signed = before.replace("max", "min");
    check(guarded, BITS, &signed, &signed);
}

#[test]
fn the_verifier_finds_a_value_that_a_path_lacks() {
    let text = "
        function kernel
        b0(v0):
          if v0 < 0 then b1() else b2()
        b1():
          v1 = sqrt v0, 1
          jump b2()
        b2():
          return v1";
    let rule = parse::module(text, DIGITS).verify().unwrap_err();
    assert!(rule.contains("b2 reads Register(1)"), "{rule}");
}
