//! The kernel itself: its row, its tables and its outputs.

use super::{
    Lowered, Lowerer,
    frame::PREC,
    value::{Array, Scalar, Stored, Value, described},
};
use crate::{
    Accuracy,
    ir::{Op, Operand, Range, Storage},
    syntax::{Declaration, Name},
};

/// An output. Its numbers lie by rows, and a complex one's real part comes first.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Column {
    pub name: String,
    /// Empty for a single number.
    pub shape: Vec<usize>,
    pub is_complex: bool,
}

impl Column {
    /// The count of its real numbers.
    pub fn width(&self) -> usize {
        self.shape.iter().product::<usize>() << u8::from(self.is_complex)
    }

    /// A name for each of its real numbers: `x`, `v[2]`, `A[1,3]`, `z.re` or `z[2].im`.
    pub fn names(&self) -> Vec<String> {
        let mut indices = vec![Vec::new()];
        for &size in &self.shape {
            let longer = |outer: &Vec<String>| {
                let outer = outer.clone();
                (1..=size).map(move |index| [outer.clone(), vec![index.to_string()]].concat())
            };
            indices = indices.iter().flat_map(longer).collect();
        }
        let parts: &[_] = if self.is_complex {
            &[".re", ".im"]
        } else {
            &[""]
        };
        let element = |indices: &Vec<String>| match indices[..] {
            [] => self.name.clone(),
            _ => format!("{}[{}]", self.name, indices.join(",")),
        };
        let named = |element: String| parts.iter().map(move |part| format!("{element}{part}"));
        indices.iter().map(element).flat_map(named).collect()
    }
}

impl From<&Declaration> for Column {
    fn from(declared: &Declaration) -> Self {
        Self {
            name: declared.name.text.clone(),
            shape: declared.shape.clone(),
            is_complex: declared.is_complex,
        }
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn kernel(&mut self) -> Lowered<Vec<Column>> {
        let tree = self.given.tree;
        let widths = tree.inputs.iter().map(|it| Column::from(it).width());
        self.module.inputs = widths.sum();
        let row: Vec<_> = (0..self.module.inputs)
            .map(|_| self.builder.new_param(0))
            .collect();
        if self.given.options.has_long_inputs() {
            self.builder.long.extend(0..row.len());
        }
        self.builder.block = Some(0);
        let prec = match self.module.accuracy {
            Accuracy::Digits(digits) => self.integer(digits as i64),
            Accuracy::Bits(_) => self.push(Op::Prec, Range::Exact, Vec::new(), 1)[0],
        };
        self.builder.block = Some(1);
        self.frame.set(PREC, Some(Scalar::real(prec)));
        if tree.is_fpcore {
            self.frame.slots.remove("prec");
        }
        tree.tables.iter().try_for_each(|it| self.table(it))?;
        let mut first = 0;
        for declared in &tree.inputs {
            let width = Column::from(declared).width();
            let value = self.input(declared, &row[first..first + width], first);
            self.set_place(declared.name.at);
            self.declare(&declared.name, value)?;
            first += width;
        }
        self.block(&tree.body)?;
        let (mut columns, mut outputs) = (Vec::new(), Vec::new());
        for name in &tree.outputs {
            columns.push(self.output(name, &mut outputs)?);
        }
        self.finish_function(outputs)?;
        self.module
            .functions
            .push(std::mem::take(&mut self.builder.function));
        Ok(columns)
    }

    fn input(&mut self, declared: &Declaration, numbers: &[Operand], first: usize) -> Value {
        let (name, shape) = (&declared.name.text, &declared.shape);
        let scalars = numbers.chunks(1 + usize::from(declared.is_complex));
        let mut scalars = scalars.map(|parts| Scalar::new(parts[0], parts.get(1).copied()));
        match (&shape[..], declared.is_complex) {
            ([], _) => scalars.next().expect("a number takes a column").into(),
            (_, true) => Value::Array(Array::listed(shape.clone(), scalars.collect())),
            (_, false) => {
                let re = self.new_array(name, numbers.len(), Storage::Inputs(first));
                let (im, is_temporary) = (None, false);
                Value::Array(Array::stored(
                    shape,
                    Stored {
                        re,
                        im,
                        is_temporary,
                    },
                ))
            }
        }
    }

    /// Gives an input or a parameter its value.
    pub(super) fn declare(&mut self, name: &'a Name, value: Value) -> Lowered<()> {
        if value.is_complex() {
            self.complex
                .insert((self.frame.signature.clone(), &name.text));
        }
        match value {
            Value::Array(array) => self.bind_array(name, array),
            scalar => self.assign(name, scalar),
        }
    }

    fn table(&mut self, declared: &'a Declaration) -> Lowered<()> {
        let (name, text) = (&declared.name, declared.name.text.as_str());
        let missing = || {
            name.fault(format!(
                "the table {text} has no numbers: give --table {text}=FILE"
            ))
        };
        let table = self.given.tables.get(text).ok_or_else(missing)?;
        if !declared.shape.is_empty() && declared.shape != table.shape {
            let (wanted, found) = (described(&declared.shape), described(&table.shape));
            return Err(name.fault(format!("{text} must be {wanted}, but the table is {found}")));
        }
        let mut all = Vec::new();
        for (at, cell) in table.cells.iter().enumerate() {
            let number = self.given.options.input(cell);
            let number = number
                .map_err(|error| name.fault(format!("entry {} of {text}: {error}", at + 1)))?;
            all.push(self.constant(&number, || format!("table {text} {at}")));
        }
        let array = self.constant_array(text, &table.shape, all);
        self.globals.insert((false, text), Value::Array(array));
        Ok(())
    }

    fn output(&mut self, name: &'a Name, outputs: &mut Vec<Operand>) -> Lowered<Column> {
        let value = self.named(&name.text, name.at)?;
        self.set_place(name.at);
        let (options, prec, full) = (self.given.options, self.frame.prec(), self.full_length());
        let routine = match (value.is_complex(), options.nearest) {
            _ if !self.is_rigorous() => None,
            (true, _) => Some("complex_output"),
            (false, true) => self
                .check_format("--nearest", name.at)
                .map(|()| Some("nearest_output"))?,
            (false, false) => options.tolerance.map(|_| "tolerant_output"),
        };
        for scalar in self.scalars(&value, name.at)? {
            let parts: Vec<_> = scalar.parts().collect();
            outputs.extend(match routine {
                Some(routine) => self.routine(routine, &parts, prec, full)?,
                None => parts,
            });
        }
        self.module.outputs.resize(outputs.len(), Some(name.at));
        Ok(Column {
            name: name.text.clone(),
            shape: value.shape().to_vec(),
            is_complex: value.is_complex(),
        })
    }
}
