//! What a claimed supremum or infimum asks of a run and of a certificate.
//!
//! A supremum `<=c` takes a run that attains `c`, and a certificate against more. For `<c` the
//! certificate is against `c` or more, and the run ends between `c - 1` and `c`. All constants are
//! integers, so the run's steps reach the whole region of its last valuation, the condition holds in
//! all of it, and it has values as near to `c` as one likes. An infimum is the mirror image, and an
//! earliest time is the infimum of the timer.

use super::constraint::Constraint;
use super::error::{Error, mismatch};
use crate::checker::evidence::v2::Verdict;
use crate::language::atom::{Atom, Comparison};
use crate::language::ids::ClockId;
use crate::language::query::{Extremum, Quantity};
use num_rational::BigRational;
use num_traits::{One, Zero};

/// A claimed supremum or infimum.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    extremum: Extremum,
    constant: i128,
    attained: bool,
}

impl Limit {
    pub fn of(extremum: Extremum, result: &Verdict) -> Result<Limit, Error> {
        let (constant, attained) = match (extremum, result) {
            (Extremum::Supremum, &Verdict::AtMost(c))
            | (Extremum::Infimum, &Verdict::AtLeast(c)) => (c.into(), true),
            (Extremum::Supremum, &Verdict::Below(c)) | (Extremum::Infimum, &Verdict::Above(c)) => {
                (c.into(), false)
            }
            _ => return Err(mismatch()),
        };
        Ok(Limit {
            extremum,
            constant,
            attained,
        })
    }

    /// Confirms that a run's value is the limit, or less than 1 short of one that is not attained.
    pub fn check_near(self, value: &BigRational) -> Result<(), Error> {
        let constant = BigRational::from_integer(self.constant.into());
        let short = match self.extremum {
            Extremum::Supremum => constant - value,
            Extremum::Infimum => value - constant,
        };
        match self.attained {
            true if short.is_zero() => Ok(()),
            false if short > BigRational::zero() && short < BigRational::one() => Ok(()),
            _ => Err(Error::Rejected(format!(
                "the end of the run: its value {value} does not show the bound"
            ))),
        }
    }

    /// The valuations in which the quantity breaks the limit.
    pub fn beyond(self, quantity: Quantity) -> Constraint {
        let (x, c) = match quantity {
            Quantity::Integer(value) => (ClockId::ZERO, self.constant - i128::from(value)),
            Quantity::Clock(x) => (x, self.constant),
        };
        let comparison = if self.attained {
            Comparison::Le
        } else {
            Comparison::Lt
        };
        let within = match self.extremum {
            Extremum::Supremum => Atom::new(x, ClockId::ZERO, comparison, c),
            Extremum::Infimum => Atom::new(ClockId::ZERO, x, comparison, -c),
        };
        Constraint::atom(within.negated())
    }
}
