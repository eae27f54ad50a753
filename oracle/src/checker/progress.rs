//! How a long reading or check reports, and is told to stop.

use std::ops::ControlFlow;

/// How far the work has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// The file is being read.
    Reading {
        /// The bytes read so far.
        bytes: u64,
    },
    /// The evidence is being checked.
    Checking {
        /// The nodes that are finished, in the certificate at hand.
        done: usize,
        /// All its nodes.
        total: usize,
    },
}

/// A function that is called many times a second, and stops the work by giving `Break`.
pub type Observer<'a> = &'a mut dyn FnMut(Progress) -> ControlFlow<()>;
