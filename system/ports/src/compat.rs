//! Released items that something newer has replaced.

use grossfloat_golden::{Answer, Arithmetic, ArithmeticError, Cost, Format, Request};

use crate::{OnHost, Unit, UnitHost};

/// Any [`Unit`] as an [`Arithmetic`]: an [`OnHost`] over a [`UnitHost`].
pub struct OnUnit(OnHost);

impl OnUnit {
    pub fn new(unit: Box<dyn Unit>) -> Self {
        Self(OnHost::new(Box::new(UnitHost::new(unit))))
    }
}

impl Arithmetic for OnUnit {
    fn format(&self) -> Format {
        self.0.format()
    }

    fn execute_all(&mut self, requests: &[Request]) -> Result<Vec<Answer>, ArithmeticError> {
        self.0.execute_all(requests)
    }

    fn cost(&self) -> Cost {
        self.0.cost()
    }

    fn cycles(&self) -> Option<u64> {
        self.0.cycles()
    }
}
