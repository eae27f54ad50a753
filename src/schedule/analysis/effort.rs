//! A budget of work. It is counted, not timed, so that a table gives the same result every time.

use crate::limits::{Reason, Stop};

/// The work between two looks at the clock.
const STRIDE: u64 = 1 << 16;

/// Why a computation did not end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Halt {
    Spent,
    Stopped(Reason),
}

/// One unit is one task's term in a sum.
pub(super) struct Effort<'a> {
    left: u64,
    stop: &'a Stop,
}

impl<'a> Effort<'a> {
    pub(super) fn new(units: u64, stop: &'a Stop) -> Self {
        Self { left: units, stop }
    }

    #[inline]
    pub(super) fn spend(&mut self, units: usize) -> Result<(), Halt> {
        let before = self.left;
        self.left = before.saturating_sub(units as u64);
        if self.left == 0 {
            Err(Halt::Spent)
        } else if before / STRIDE != self.left / STRIDE {
            let stopped = self.stop.check().map_err(Halt::Stopped);
            stopped.inspect_err(|_| self.left = 0)
        } else {
            Ok(())
        }
    }
}
