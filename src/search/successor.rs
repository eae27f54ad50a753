//! A successor before its zone is built: what is left of a step once its guard has been applied.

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
    /// Under a relay: which of the members that are still waiting is to be met next.
    pub turn: u32,
}
