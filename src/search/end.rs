//! Why a search is no longer running.

use crate::limits::Reason;
use crate::model::Fault;
use crate::zone::Overflow;

#[derive(Clone, Copy, Debug)]
pub(crate) enum End {
    Exhausted,
    /// It has found all that it was looking for.
    Settled,
    Fault(Fault),
    Stopped(Reason),
    /// It has visited as many nodes as it was asked to, and can go on.
    Paused,
    /// It must start again without its symmetry: a step has broken into a relay, or a run must be found
    /// that goes round a cycle of representatives.
    Unreduced,
}

impl From<Overflow> for End {
    fn from(_: Overflow) -> Self {
        Self::Stopped(Reason::Overflow)
    }
}

impl From<Reason> for End {
    fn from(reason: Reason) -> Self {
        Self::Stopped(reason)
    }
}
