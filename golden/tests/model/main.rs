//! The model against MPFR, the paper, and the faults that other units have shipped.

mod against_mpfr;
mod oracle;
mod strategies;
