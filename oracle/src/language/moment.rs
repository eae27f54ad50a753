//! Timed runs.

use crate::language::step::{State, Step};
use crate::language::system::System;
use crate::language::valuation::Valuation;
use num_rational::BigRational;
use num_traits::Zero;

/// The configuration just after a step. A run is a list of these, whose first is the initial
/// configuration, with no delay and no edges.
#[derive(Clone, Debug, PartialEq)]
pub struct Moment {
    /// The time since the start.
    pub time: BigRational,
    /// The delay before the step.
    pub delay: BigRational,
    /// The step.
    pub step: Step,
    /// The discrete state after it.
    pub state: State,
    /// The clocks after it.
    pub clocks: Valuation,
}

impl Moment {
    pub(crate) fn start(system: &dyn System, state: State) -> Moment {
        Moment {
            time: BigRational::zero(),
            delay: BigRational::zero(),
            step: Step::new(),
            state,
            clocks: Valuation::zero(system.clock_count()),
        }
    }

    pub(crate) fn then(
        &self,
        delay: BigRational,
        step: Step,
        state: State,
        clocks: Valuation,
    ) -> Moment {
        Moment {
            time: &self.time + &delay,
            delay,
            step,
            state,
            clocks,
        }
    }
}
