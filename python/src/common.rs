//! Errors, and Ctrl-C.

use std::{
    fmt::Display,
    ops::ControlFlow,
    panic,
    sync::{
        atomic::{AtomicBool, Ordering},
        mpsc::{self, RecvTimeoutError},
    },
    thread,
    time::{Duration, Instant},
};

use pyo3::{
    exceptions::{PyMemoryError, PyValueError},
    prelude::*,
};

/// Each look for a signal takes the interpreter from other threads.
const INTERVAL: Duration = Duration::from_millis(50);

pub fn value_error(cause: impl Display) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

/// Runs `work` on a thread of its own, since only the main one can run Python's signal handlers.
/// If a handler raises an exception, the flag that `work` was given is set.
pub fn until_a_signal<T: Send>(work: impl FnOnce(&AtomicBool) -> T + Send) -> PyResult<T> {
    let (stop, (alive, ended)) = (AtomicBool::new(false), mpsc::channel::<()>());
    thread::scope(|scope| {
        let worker = thread::Builder::new().spawn_scoped(scope, || {
            let _alive = alive;
            work(&stop)
        });
        let worker =
            worker.map_err(|error| PyMemoryError::new_err(format!("no thread: {error}")))?;
        while ended.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
            let raised = Python::attach(|py| py.check_signals());
            raised.inspect_err(|_| stop.store(true, Ordering::Relaxed))?;
        }
        Ok(worker.join().unwrap_or_else(|it| panic::resume_unwind(it)))
    })
}

/// Lets Python's signal handlers run now and then, in a call that has released the interpreter.
pub struct Signals {
    last_look: Instant,
    raised: Option<PyErr>,
}

impl Signals {
    pub fn new() -> Self {
        Self {
            last_look: Instant::now(),
            raised: None,
        }
    }

    fn check(&mut self) -> PyResult<()> {
        if self.last_look.elapsed() >= INTERVAL {
            Python::attach(|py| py.check_signals())?;
            self.last_look = Instant::now();
        }
        Ok(())
    }

    /// [`Signals::check`] for a progress listener, which can only say whether to go on.
    pub fn listen(&mut self) -> ControlFlow<()> {
        self.raised = self.check().err();
        match self.raised {
            Some(_) => ControlFlow::Break(()),
            None => ControlFlow::Continue(()),
        }
    }

    /// The exception that stopped the listener, if one did.
    pub fn finish(self) -> PyResult<()> {
        self.raised.map_or(Ok(()), Err)
    }
}
