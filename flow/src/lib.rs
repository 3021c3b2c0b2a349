//! Finds and drives the simulation and FPGA tools that grossfloat uses.

pub mod tools;
