//! Version 2 of the evidence file: any number of answers, and certificates that they share.

mod answer;
mod certificate;
mod convert;
mod document;
mod proof;
mod read;
mod symmetry;
mod tables;
mod write;

pub use crate::checker::progress::{Observer, Progress};
pub use answer::{Answer, Finding, Question, Verdict};
pub use certificate::{Certificate, Covering, NodeId, SetId};
pub use document::{Document, VERSION};
pub use proof::{EdgeName, Ending, Endless, Growth, Loop, Move, Proof, Pump, Run};
pub use read::{File, ReadError, read};
pub use symmetry::{Context, ContextParts, Member, PermutationId, Symmetry};
