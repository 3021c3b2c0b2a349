//! A module as text. A constant that has a radius ends in `~`.

use std::fmt::{self, Write};

use super::{Edge, Exit, Function, Instruction, Module, Op, Operand, Orders, Range, Source, Test};

pub(super) const ORDERS: [(Orders, &str); 4] = [
    (Orders::LESS, "<"),
    (Orders::EQUAL, "="),
    (Orders::GREATER, ">"),
    (Orders::UNORDERED, "?"),
];

impl fmt::Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.functions.iter()).try_for_each(|function| self.write_function(f, function))
    }
}

fn values(values: &[usize]) -> String {
    let names: Vec<_> = values.iter().map(|value| format!("v{value}")).collect();
    names.join(", ")
}

impl Module {
    fn write_function(&self, f: &mut impl Write, function: &Function) -> fmt::Result {
        writeln!(f, "function {}", function.name)?;
        for (id, block) in function.blocks.iter().enumerate() {
            writeln!(f, "b{id}({}):", values(&block.params))?;
            for instruction in &block.code {
                writeln!(f, "  {}", self.instruction_text(instruction).trim_end())?;
            }
            writeln!(f, "  {}", self.exit_text(&block.exit))?;
        }
        Ok(())
    }

    fn instruction_text(&self, instruction: &Instruction) -> String {
        let element = |array: usize, offset| format!("{}[{offset}]", self.arrays[array].name);
        let (name, subject) = match instruction.op {
            Op::Load { array, offset } => ("load".into(), element(array, offset) + " "),
            Op::Store { array, offset } => ("store".into(), element(array, offset) + " "),
            Op::Call(callee) => ("call".into(), self.functions[callee].name.clone() + " "),
            op => (format!("{op:?}").to_lowercase(), String::new()),
        };
        let range = match instruction.range {
            Range::Bounded => "",
            Range::Wide => ".wide",
            Range::Exact => ".exact",
        };
        let results = match values(&instruction.results) {
            none if none.is_empty() => none,
            results => results + " = ",
        };
        let args = self.operands_text(&instruction.args);
        format!("{results}{name}{range} {subject}{args}")
    }

    fn exit_text(&self, exit: &Exit) -> String {
        let edge = |edge: &Edge| format!("b{}({})", edge.to, self.operands_text(&edge.args));
        let signs = |orders: Orders| {
            let members = ORDERS.iter().filter(|it| orders | it.0 == orders);
            members.map(|it| it.1).collect::<String>()
        };
        match exit {
            Exit::Jump(onward) => format!("jump {}", edge(onward)),
            Exit::Branch {
                test, args, edges, ..
            } => {
                let (kind, relation) = match *test {
                    Test::Balls(orders) => ("", signs(orders)),
                    Test::Exact(orders) => (".exact", signs(orders)),
                    Test::IsOpen => ("", "open".into()),
                };
                let [a, b] = args.map(|it| self.operand_text(it));
                let [yes, no] = edges.each_ref().map(edge);
                format!("if{kind} {a} {relation} {b} then {yes} else {no}")
            }
            Exit::Return(args) => format!("return {}", self.operands_text(args)),
            Exit::Trap(cause, _) => format!("trap {}", cause.name()),
        }
    }

    fn operands_text(&self, operands: &[Operand]) -> String {
        let texts: Vec<_> = operands.iter().map(|it| self.operand_text(*it)).collect();
        texts.join(", ")
    }

    fn operand_text(&self, operand: Operand) -> String {
        let sign = if operand.negated { "-" } else { "" };
        match (operand.source, self.constants.integer(operand.bare())) {
            (Source::Register(value), _) if operand.absolute => format!("{sign}|v{value}|"),
            (Source::Register(value), _) => format!("{sign}v{value}"),
            (Source::Constant(_), Some(integer)) => format!("{sign}{integer}"),
            (Source::Constant(index), None) => {
                let constant = &self.constants[index];
                let radius = if constant.is_exact() { "" } else { "~" };
                format!("{sign}{}{radius}", constant.value)
            }
        }
    }
}
