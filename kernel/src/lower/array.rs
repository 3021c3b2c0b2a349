//! Arrays: where they lie, and operations on all their elements.

use std::rc::Rc;

use super::{
    Lowered, Lowerer,
    value::{Array, Elements, Position, Scalar, Stored, Value, described},
};
use crate::{
    ir::{self, Op, Operand, Range, Storage},
    syntax::{Expression, MAX_ELEMENTS, Name, elements},
};

/// A deeper expression is stored on the way, which bounds the recursion over it.
const MOST_DEFERRED: usize = 16;

impl<'a> Lowerer<'a> {
    pub(super) fn new_array(&mut self, name: &str, len: usize, storage: Storage) -> usize {
        let is_taken = self.module.arrays.iter().take(64).any(|it| it.name == name);
        let name = match is_taken {
            true => format!("{name}#{}", self.module.arrays.len()),
            false => name.to_owned(),
        };
        self.module.arrays.push(ir::Array { name, len, storage });
        self.module.arrays.len() - 1
    }

    fn allocate(&mut self, name: &Name, shape: &[usize], is_complex: bool) -> Lowered<Array> {
        let len: usize = shape.iter().product();
        self.elements += len << u8::from(is_complex);
        if self.elements > MAX_ELEMENTS {
            let cause = format!("a row's arrays may have {MAX_ELEMENTS} numbers at most, together");
            return Err(name.fault(cause));
        }
        let stored = Stored {
            re: self.new_array(&name.text, len, Storage::Local),
            im: is_complex
                .then(|| self.new_array(&format!("{}.im", name.text), len, Storage::Local)),
            is_temporary: true,
        };
        Ok(Array::stored(shape, stored))
    }

    pub(super) fn constant_array(
        &mut self,
        name: &str,
        shape: &[usize],
        all: Vec<Operand>,
    ) -> Array {
        let re = self.new_array(name, all.len(), Storage::Constants(all));
        let (im, is_temporary) = (None, false);
        Array::stored(
            shape,
            Stored {
                re,
                im,
                is_temporary,
            },
        )
    }

    pub(super) fn element(&mut self, array: &Array, position: Position) -> Lowered<Scalar> {
        match &array.elements {
            Elements::Stored(stored) => {
                let re = self.load(stored.re, position);
                Ok(Scalar::new(re, stored.im.map(|im| self.load(im, position))))
            }
            Elements::Listed(all) => {
                Ok(self.converted(all[position.offset as usize], array.is_complex))
            }
            Elements::Computed { element, .. } => element(self, position),
        }
    }

    fn load(&mut self, array: usize, Position { index, offset }: Position) -> Operand {
        let is_long = match (&self.module.arrays[array].storage, index) {
            (Storage::Constants(all), None) => return all[offset as usize],
            (Storage::Constants(all), _) => {
                let is_long = |it: &Operand| {
                    self.module
                        .constants
                        .get(*it)
                        .is_some_and(|it| it.value.len() > 1)
                };
                all.len() > 64 || all.iter().any(is_long)
            }
            (Storage::Inputs(_), _) => self.given.options.has_long_inputs(),
            (Storage::Local, _) => false,
        };
        let args = index.into_iter().collect();
        let loaded = self.push(Op::Load { array, offset }, Range::Wide, args, 1)[0];
        self.builder
            .long
            .extend(loaded.as_register().filter(|_| is_long));
        loaded
    }

    pub(super) fn store(&mut self, stored: Stored, position: Position, value: Scalar) {
        let value = self.converted(value, stored.im.is_some());
        for (array, part) in [stored.re].into_iter().chain(stored.im).zip(value.parts()) {
            let args = [self.shortened(part)].into_iter().chain(position.index);
            let offset = position.offset;
            self.push(Op::Store { array, offset }, Range::Exact, args.collect(), 0);
        }
    }

    pub(super) fn copy(&mut self, from: &Array, to: &Array) -> Lowered<()> {
        let stored = to.as_stored().expect("an array is copied to a place");
        self.for_each_position(to.len(), from.can_loop(), |this, position| {
            let value = this.element(from, position)?;
            this.store(stored, position, value);
            Ok(())
        })
    }

    /// A place for such an array, which holds nothing yet.
    pub(super) fn place_for(
        &mut self,
        shape: &[usize],
        is_complex: bool,
        at: usize,
    ) -> Lowered<Array> {
        let text = "temporary".into();
        self.allocate(&Name { text, at }, shape, is_complex)
    }

    pub(super) fn copied(&mut self, array: &Array, at: usize) -> Lowered<Array> {
        let copy = self.place_for(&array.shape, array.is_complex, at)?;
        self.copy(array, &copy).map(|()| copy)
    }

    /// The same elements, where an index that is found at run time can reach them.
    pub(super) fn addressable(&mut self, array: &Array, at: usize) -> Lowered<Array> {
        match (&array.elements, self.as_table("list", array)) {
            (Elements::Stored(_), _) => Ok(array.clone()),
            (_, Some(table)) => Ok(table),
            _ => self.copied(array, at),
        }
    }

    /// A list of real constants is shared by all rows, as a table is.
    fn as_table(&mut self, name: &str, array: &Array) -> Option<Array> {
        let Elements::Listed(all) = &array.elements else {
            return None;
        };
        let is_constant = |it: &Scalar| it.im.is_none() && it.re.as_register().is_none();
        let constants = all.iter().map(|it| is_constant(it).then_some(it.re));
        Some(self.constant_array(name, &array.shape, constants.collect::<Option<_>>()?))
    }

    pub(super) fn is_read_only(&self, array: &Array) -> bool {
        (array.as_stored()).is_some_and(|it| self.module.arrays[it.re].storage != Storage::Local)
    }

    /// Assignment copies, unless no name could tell.
    pub(super) fn assign_array(
        &mut self,
        name: &'a Name,
        array: Array,
        is_complex: bool,
    ) -> Lowered<()> {
        let text = name.text.as_str();
        let is_unsure = !self.frame.is_library && self.given.unsure.contains(text);
        let is_same_kind = array.is_complex == is_complex && !is_unsure;
        let is_final = is_same_kind && self.frame.writes.get(text) == Some(&1);
        let is_first = self.frame.depth == 0 || !self.frame.arrays.contains_key(text);
        let shared = match self.is_read_only(&array) {
            _ if !is_final || !is_first => None,
            true => Some(array.clone()),
            false => self.as_table(text, &array),
        };
        if let Some(shared) = shared {
            self.frame.arrays.insert(text, (shared, false));
            return Ok(());
        }
        let is_temporary = array.as_stored().is_some_and(|it| it.is_temporary);
        let mut place = match self.frame.arrays.get(text) {
            Some((own, true)) if own.shape == array.shape => own.clone(),
            _ if is_temporary && is_same_kind && self.frame.depth == 0 => array.clone(),
            _ => {
                let place = self.allocate(name, &array.shape, is_complex)?;
                self.builder.unset.extend(is_unsure.then(|| place.clone()));
                place
            }
        };
        if place.as_stored() != array.as_stored() {
            self.copy(&array, &place)?;
        }
        if let Elements::Stored(stored) = &mut place.elements {
            stored.is_temporary = false;
        }
        self.frame.arrays.insert(text, (place, true));
        Ok(())
    }

    /// Gives an input or an argument its name. One that the code will assign is copied first.
    pub(super) fn bind_array(&mut self, name: &'a Name, array: Array) -> Lowered<()> {
        let text = name.text.as_str();
        let is_complex = self.is_complex_from_now(text, false);
        if let Some(writes) = self.frame.writes.get_mut(text) {
            *writes += 1;
            return self.assign_array(name, array, is_complex);
        }
        let mut array = self.addressable(&array, name.at)?;
        if let Elements::Stored(stored) = &mut array.elements {
            stored.is_temporary = false;
        }
        self.frame.arrays.insert(text, (array, false));
        Ok(())
    }

    pub(super) fn filled(shape: &[usize], value: Scalar) -> Array {
        Array {
            shape: shape.to_vec(),
            is_complex: value.im.is_some(),
            elements: Elements::Computed {
                element: Rc::new(move |_, _| Ok(value)),
                can_loop: true,
                depth: 1,
            },
        }
    }

    /// `[a, b, c]`. A list of arrays has one more dimension than they have.
    pub(super) fn list(&mut self, parts: &'a [Expression], at: usize) -> Lowered<Value> {
        let (mut all, mut inner) = (Vec::new(), None);
        for part in parts {
            let value = self.value(part)?;
            let first = inner.get_or_insert_with(|| value.shape().to_vec());
            if first != value.shape() {
                let (first, found) = (described(first), described(value.shape()));
                return Err(part.fault(format!("this is {found}, but the list began with {first}")));
            }
            all.extend(self.scalars(&value, at)?);
        }
        let shape = [vec![parts.len()], inner.unwrap_or_default()].concat();
        elements(&shape).map_err(|cause| (at, cause))?;
        Ok(Value::Array(Array::listed(shape, all)))
    }

    /// Every element, by rows.
    pub(super) fn scalars(&mut self, value: &Value, at: usize) -> Lowered<Vec<Scalar>> {
        let array = match value {
            Value::Scalar(scalar) => return Ok(vec![scalar.map(|part| part)]),
            Value::Array(array) => array,
        };
        self.size += array.len();
        self.check_size(at)?;
        (0..array.len())
            .map(|offset| self.element(array, Position::at(offset)))
            .collect()
    }

    /// Applies `each` at every position. A number among the operands stands at all of them.
    pub(super) fn mapped<const N: usize>(
        &mut self,
        operands: [Value; N],
        is_complex: bool,
        at: usize,
        each: impl Fn(&mut Lowerer, [Scalar; N]) -> Lowered<Scalar> + 'static,
    ) -> Lowered<Value> {
        let arrays = operands.iter().filter_map(|operand| match operand {
            Value::Array(array) => Some(array),
            Value::Scalar(_) => None,
        });
        let shape = arrays.clone().next().map(|array| array.shape.clone());
        let can_loop = arrays.clone().all(Array::can_loop);
        let depth = arrays.map(Array::depth).max().unwrap_or(0) + 1;
        let element = move |this: &mut Lowerer, position| {
            let mut scalars = [Scalar::real(Operand::register(0)); N];
            for (scalar, operand) in scalars.iter_mut().zip(&operands) {
                *scalar = match operand {
                    Value::Array(array) => this.element(array, position)?,
                    Value::Scalar(scalar) => *scalar,
                };
            }
            this.set_place(at);
            each(this, scalars)
        };
        let Some(shape) = shape else {
            return element(self, Position::at(0)).map(Value::Scalar);
        };
        let element = Rc::new(element);
        let elements = Elements::Computed {
            element,
            can_loop,
            depth,
        };
        let array = Array {
            shape,
            is_complex,
            elements,
        };
        match depth < MOST_DEFERRED {
            true => Ok(Value::Array(array)),
            false => self.copied(&array, at).map(Value::Array),
        }
    }

    /// The part of an array that has this shape and starts at `start`.
    pub(super) fn mapped_at(&mut self, array: Array, shape: Vec<usize>, start: Position) -> Array {
        let (is_complex, can_loop, depth) = (array.is_complex, array.can_loop(), array.depth() + 1);
        let element = Rc::new(move |this: &mut Lowerer, position| {
            let position = this.advanced(start, position, 1);
            this.element(&array, position)
        });
        let elements = Elements::Computed {
            element,
            can_loop,
            depth,
        };
        Array {
            shape,
            is_complex,
            elements,
        }
    }
}
