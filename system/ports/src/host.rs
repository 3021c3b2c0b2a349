//! Asking any architecture for single operations and dot products.

use grossfloat_golden::{
    Answer, Arithmetic, ArithmeticError, Cost, Format, Op, Reduction, ReductionRequest, Request,
};

use crate::{Unit, UnitError};

/// Something to compute.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Task {
    Operation(Request),
    Reduction(ReductionRequest),
}

impl Task {
    /// What the model answers.
    pub fn answer(&self) -> Answer {
        match self {
            Self::Operation(request) => request.answer(),
            Self::Reduction(request) => request.answer().map(Into::into),
        }
    }

    pub fn cost(&self) -> Cost {
        match self {
            Self::Operation(request) => request.cost(),
            Self::Reduction(request) => request.cost(),
        }
    }
}

/// The host's side of a design: tasks in, and answers out in the same order.
pub trait Host {
    fn format(&self) -> Format;

    /// Whether the design was built with `op`. If not, its answer is [`Answer::malformed`].
    fn has(&self, op: Op) -> bool;

    /// The same of `dot` and `sum`.
    fn has_reduction(&self, reduction: Reduction) -> bool;

    /// Sends a task, without waiting for any answer.
    fn ask(&mut self, task: &Task) -> Result<(), UnitError>;

    /// Waits for the answer to the oldest task that has none yet.
    fn next_answer(&mut self) -> Result<Answer, UnitError>;

    /// Clock cycles from the first beat in to the last beat out, where they can be counted.
    fn cycles(&self) -> Option<u64>;

    /// The parallel unit's ports, for a request that no task can stand for, such as a malformed one.
    fn unit(&mut self) -> Option<&mut dyn Unit> {
        None
    }
}

/// Any [`Host`] as an [`Arithmetic`].
pub struct OnHost {
    host: Box<dyn Host>,
    cost: Cost,
}

impl OnHost {
    pub fn new(host: Box<dyn Host>) -> Self {
        let cost = Cost::ZERO;
        Self { host, cost }
    }
}

impl Arithmetic for OnHost {
    fn format(&self) -> Format {
        self.host.format()
    }

    fn execute_all(&mut self, requests: &[Request]) -> Result<Vec<Answer>, ArithmeticError> {
        for request in requests {
            // Hardware would take either for a malformed request.
            ArithmeticError::check_format(request, self.format())?;
            let op = request.op();
            if !self.host.has(op) {
                let message = format!("this needs {op}, which the unit was built without");
                return Err(ArithmeticError::new(message));
            }
        }
        for request in requests {
            let task = Task::Operation(request.clone());
            self.host.ask(&task).map_err(ArithmeticError::new)?;
            self.cost += request.cost();
        }
        let answers = requests.iter().map(|_| self.host.next_answer());
        let answers: Result<_, _> = answers.collect();
        answers.map_err(ArithmeticError::new)
    }

    fn cost(&self) -> Cost {
        self.cost
    }

    fn cycles(&self) -> Option<u64> {
        self.host.cycles()
    }
}
