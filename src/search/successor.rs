//! A successor before its zone is built: a step without its guard.

use super::store::passed::Link;
use crate::clock::Assignment;
use crate::model::{EdgeId, Variant, Word};

#[derive(Clone, Copy)]
pub(crate) struct Successor<'a> {
    pub parent: Option<Link>,
    pub target: &'a [Word],
    pub update: &'a [Assignment],
    pub edges: &'a [EdgeId],
    /// Only if paths are kept.
    pub variant: Option<&'a Variant>,
    /// One, or under a relay how many members could be the next to be met.
    pub turns: u32,
}
