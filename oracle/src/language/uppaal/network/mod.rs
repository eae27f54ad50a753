//! The processes of a UPPAAL model, and the steps that they take together.

mod extent;
mod instantiate;
mod interpreter;
mod negation;
mod objects;
mod priority;
mod process;
mod steps;
mod symbolic;
mod system;
mod transition;

pub use interpreter::Interpreter;
