//! Reads what the printer writes, so that a pass can be tested as text in and text out.

use grossfloat_golden::{Format, Precision};

use super::{print::ORDERS, *};

const OPS: [Op; 19] = {
    use Op::*;
    [
        Add,
        Mul,
        Div,
        Sqrt,
        Fma,
        Round,
        Shorten,
        Min,
        Max,
        HighProduct,
        LowProduct,
        Exponent,
        PowerOfTwo,
        Mid,
        Radius,
        Widen,
        Prec,
        SetPrec,
        Step,
    ]
};

fn number(word: &str) -> usize {
    word[1..].parse().unwrap()
}

/// Every array is local, and has a hundred elements.
pub(crate) fn module(text: &str, accuracy: Accuracy) -> Module {
    let mut module = Module::new(Format::default(), accuracy, 1000);
    let is_mark = |sign: char| sign.is_whitespace() || "(),:[]".contains(sign);
    let lines = text.lines().map(|line| line.split(is_mark));
    let lines: Vec<Vec<_>> = (lines.map(|it| it.filter(|it| !it.is_empty()).collect())).collect();
    let heads = lines.iter().filter(|it| it.first() == Some(&"function"));
    let names: Vec<_> = heads.map(|words| words[1]).collect();
    let mut block = Block::of(Exit::Return(Vec::new()));
    for words in &lines {
        let exit = match words[..] {
            [] => continue,
            ["function", name] => {
                let (name, values) = (name.to_owned(), 0);
                (module.functions).push(Function {
                    name,
                    values,
                    ..Function::default()
                });
                continue;
            }
            ["jump", ref edge @ ..] => Exit::Jump(module.edge(edge)),
            ["return", ref args @ ..] => Exit::Return(module.operands(args)),
            ["trap", cause] => Exit::Trap(cause.parse().unwrap(), None),
            [kind, a, relation, b, "then", ref edges @ ..] => {
                let members = ORDERS.iter().filter(|it| relation.contains(it.1));
                let orders = members.fold(Orders::NONE, |all, it| all | it.0);
                let mut edges = edges.split(|word| *word == "else");
                Exit::Branch {
                    test: match (kind, relation) {
                        (_, "open") => Test::IsOpen,
                        ("if", _) => Test::Balls(orders),
                        _ => Test::Exact(orders),
                    },
                    args: [a, b].map(|it| module.operands(&[it])[0]),
                    edges: [(); 2].map(|()| module.edge(edges.next().unwrap())),
                    place: None,
                }
            }
            [label, ref params @ ..] if label.starts_with('b') => {
                block.params = params.iter().map(|it| number(it)).collect();
                continue;
            }
            _ => {
                block.code.push(module.instruction(words, &names));
                continue;
            }
        };
        let function = module.functions.last_mut().unwrap();
        let ends = block.definitions().map(|value| value + 1);
        function.values = ends.fold(function.values, usize::max);
        function.push(Block {
            exit,
            ..block.clone()
        });
        block.code.clear();
    }
    let kernel = &module.functions[0].blocks;
    let returns = kernel.iter().find(|it| matches!(it.exit, Exit::Return(_)));
    module.outputs = vec![None; returns.unwrap().exit.args().len()];
    module.inputs = kernel[0].params.len();
    module
}

impl Module {
    fn edge(&mut self, words: &[&str]) -> Edge {
        let (to, args) = (number(words[0]), self.operands(&words[1..]));
        Edge { to, args }
    }

    fn operands(&mut self, words: &[&str]) -> Vec<Operand> {
        let operand = |word: &&str| {
            let bare = word.trim_matches(['-', '|', '~']);
            let operand = match Precision::full(self.format).parse(bare) {
                Err(_) if word.ends_with('|') => Operand::register(number(bare)).abs(),
                Err(_) => Operand::register(number(bare)),
                Ok(it) if word.ends_with('~') => self.constants.inexact(&it.value, bare.into()),
                Ok(it) => self.constants.exact(&it.value),
            };
            if word.starts_with('-') {
                -operand
            } else {
                operand
            }
        };
        words.iter().map(operand).collect()
    }

    fn instruction(&mut self, words: &[&str], functions: &[&str]) -> Instruction {
        let (results, words) = match words.iter().position(|word| *word == "=") {
            Some(at) => (&words[..at], &words[at + 1..]),
            None => (&[][..], words),
        };
        let (name, range) = match words[0].split_once('.') {
            Some((name, "wide")) => (name, Range::Wide),
            Some((name, _)) => (name, Range::Exact),
            None => (words[0], Range::Bounded),
        };
        let (op, args) = match name {
            "call" => {
                let callee = functions.iter().position(|it| *it == words[1]);
                (Op::Call(callee.unwrap()), &words[2..])
            }
            "load" | "store" => {
                let (name, len, storage) = (words[1].to_owned(), 100, Storage::Local);
                self.arrays.push(Array { name, len, storage });
                let array = self
                    .arrays
                    .iter()
                    .position(|it| it.name == words[1])
                    .unwrap();
                let offset = words[2].parse().unwrap();
                match results {
                    [] => (Op::Store { array, offset }, &words[3..]),
                    _ => (Op::Load { array, offset }, &words[3..]),
                }
            }
            _ => {
                let is_named = |op: &Op| format!("{op:?}").eq_ignore_ascii_case(name);
                (OPS.into_iter().find(is_named).unwrap(), &words[1..])
            }
        };
        Instruction {
            op,
            range,
            args: self.operands(args),
            results: results.iter().map(|it| number(it)).collect(),
            place: None,
        }
    }
}
