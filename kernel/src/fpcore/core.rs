//! The parts of one `(FPCore …)` form, and the choice of one among a file's.

use super::datum::{Datum, Shape};
use crate::syntax::Fault;

/// Names past these are only counted in a message.
const LISTED: usize = 50;

pub(super) struct Core<'a> {
    pub at: usize,
    /// What other cores call it.
    pub identifier: Option<&'a str>,
    pub arguments: &'a [Datum<'a>],
    pub properties: Vec<Property<'a>>,
    pub body: &'a Datum<'a>,
}

pub(super) type Property<'a> = (&'a str, &'a Datum<'a>);

/// The properties at the start of `items`, and what follows them.
pub(super) fn split_properties<'a>(items: &'a [Datum<'a>]) -> (Vec<Property<'a>>, &'a [Datum<'a>]) {
    let (mut properties, mut rest) = (Vec::new(), items);
    while let [key, value, after @ ..] = rest
        && let Some(key) = key.word().filter(|key| key.starts_with(':'))
    {
        properties.push((key, value));
        rest = after;
    }
    (properties, rest)
}

impl<'a> Core<'a> {
    pub fn read(form: &'a Datum<'a>) -> Result<Self, Fault> {
        let is_head = |head: &Datum| {
            head.word()
                .is_some_and(|word| word.eq_ignore_ascii_case("FPCore"))
        };
        let rest = match form.list() {
            Some([head, rest @ ..]) if is_head(head) => rest,
            _ => return Err(form.fault("expected (FPCore (arguments) body)")),
        };
        let identifier = rest.first().and_then(Datum::word);
        let rest = &rest[usize::from(identifier.is_some())..];
        let Some(arguments) = rest.first().and_then(Datum::list) else {
            return Err(form.fault("this FPCore has no list of arguments"));
        };
        match split_properties(&rest[1..]) {
            (properties, [body]) => Ok(Self {
                at: form.at,
                identifier,
                arguments,
                properties,
                body,
            }),
            (_, []) => Err(form.fault("this FPCore has no body")),
            (_, [_, extra, ..]) => Err(extra.fault("an FPCore has one body, after its properties")),
        }
    }

    /// Its `:name`, or else its identifier.
    pub fn name(&self) -> Option<&str> {
        let named = self.properties.iter().find(|(key, _)| *key == ":name");
        match named.map(|(_, value)| &value.shape) {
            Some(Shape::Text(name)) => Some(name),
            Some(Shape::Word(name)) => Some(name),
            _ => self.identifier,
        }
    }
}

/// The core with this name, identifier or position; or the only one.
pub(super) fn choose<'a, 'b>(
    cores: &'b [Core<'a>],
    wanted: Option<&str>,
) -> Result<&'b Core<'a>, String> {
    let Some(wanted) = wanted else {
        return match cores {
            [] => Err("the file holds no FPCore".into()),
            [only] => Ok(only),
            _ => Err(format!(
                "the file holds {} cores: pick one with --core. {}",
                cores.len(),
                listed(cores)
            )),
        };
    };
    type Test<'a> = &'a dyn Fn(usize, &Core) -> bool;
    let tests: [Test; 4] = [
        &|_, core| core.name() == Some(wanted),
        &|_, core| core.identifier == Some(wanted),
        &|_, core| {
            core.name()
                .is_some_and(|name| name.eq_ignore_ascii_case(wanted))
        },
        &|index, _| wanted.parse() == Ok(index + 1),
    ];
    for test in tests {
        let mut found = (0..cores.len()).filter(|&index| test(index, &cores[index]));
        match (found.next(), found.next()) {
            (Some(only), None) => return Ok(&cores[only]),
            (Some(first), Some(second)) => {
                let (first, second) = (first + 1, second + 1);
                return Err(format!(
                    "cores {first} and {second} are both named {wanted:?}: pick one by its number"
                ));
            }
            _ => {}
        }
    }
    Err(format!("no core is named {wanted:?}. {}", listed(cores)))
}

fn listed(cores: &[Core]) -> String {
    let label = |(index, core): (usize, &Core)| match core.name() {
        Some(name) => format!("{name:?}"),
        None => (index + 1).to_string(),
    };
    let mut labels: Vec<String> = cores.iter().enumerate().take(LISTED).map(label).collect();
    if cores.len() > LISTED {
        labels.push(format!("and {} more", cores.len() - LISTED));
    }
    match labels.is_empty() {
        true => "There are none".into(),
        false => format!("There are {}", labels.join(", ")),
    }
}
