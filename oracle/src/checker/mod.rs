//! The formats of evidence, and their checker.

pub mod check;
pub mod evidence;
mod progress;
