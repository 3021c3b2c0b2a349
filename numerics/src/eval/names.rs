//! The names in an expression: values that were defined, and functions.

use std::collections::HashMap;

use grossfloat_kernel::syntax::{Builtin, FUNCTIONS, Meaning};

/// The other functions are those of arrays, of complex numbers and of bounds.
pub(super) fn is_offered(function: &Builtin) -> bool {
    use Meaning::{Abs, Exact, Fma, Max, Min, Pow, Round, Rounded, Sqrt};
    matches!(
        function.meaning,
        Abs | Min | Max | Sqrt | Fma | Pow | Round | Exact | Rounded
    )
}

/// The node of each name that has a value.
#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    /// By the name in lower case: each spelling and its node.
    spellings: HashMap<String, Vec<(String, usize)>>,
    /// The name that was defined last, until something uses it.
    pub unused: Option<String>,
    pub warnings: Vec<String>,
}

impl Names {
    pub fn check_is_free(&self, name: &str) -> Result<(), String> {
        match self.like(name).iter().any(|(spelling, _)| spelling == name) {
            true => Err(format!("{name} is defined twice")),
            false => Ok(()),
        }
    }

    pub fn define(&mut self, name: String, node: usize) {
        self.unused = Some(name.clone());
        self.spellings
            .entry(name.to_lowercase())
            .or_default()
            .push((name, node));
    }

    /// The exact spelling wins. Another that differs in letter case serves, with a warning.
    /// `None` stands for π, which any definition hides.
    pub fn look_up(&mut self, name: &str) -> Result<Option<usize>, String> {
        let like = self.like(name);
        let (spelling, node) = match (like.iter().find(|(spelling, _)| spelling == name), like) {
            (Some(found), _) | (None, [found]) => found.clone(),
            (None, [(one, _), (other, _), ..]) => {
                return Err(format!("{name} has no value; it may mean {one} or {other}"));
            }
            (None, []) => {
                let advice = match name.to_lowercase().as_str() {
                    "pi" | "π" => return Ok(None),
                    "e" => "for Euler's number, write exp(1)".into(),
                    "tau" => "for a full turn, write 2*pi".into(),
                    "i" | "im" | "inf" | "nan" => "an expression has only real numbers".into(),
                    _ if Builtin::named(name).is_some_and(is_offered) => {
                        format!("a function needs brackets, as in {name}(2)")
                    }
                    _ => format!("define it first, as in '{name} = 1.5; ...'"),
                };
                return Err(format!("{name} has no value; {advice}"));
            }
        };
        let warning = format!("{name} has no value of its own, and is taken for {spelling}");
        if spelling != name && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
        self.unused.take_if(|unused| *unused == spelling);
        Ok(Some(node))
    }

    /// The message for a call of what is no function.
    pub fn no_function(&self, name: &str) -> String {
        if !self.like(name).is_empty() || matches!(name, "pi" | "π") {
            return format!("{name} is not a function; a product needs its '*'");
        }
        let offered = FUNCTIONS.iter().filter(|it| is_offered(it));
        let offered = Vec::from_iter(offered.map(|it| it.name)).join(", ");
        format!("the function {name:.40} is not offered; there are {offered}")
    }

    fn like(&self, name: &str) -> &[(String, usize)] {
        self.spellings
            .get(&name.to_lowercase())
            .map_or(&[], Vec::as_slice)
    }
}
