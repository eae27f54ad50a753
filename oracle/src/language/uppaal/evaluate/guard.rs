//! Guards and invariants.

use super::machine::{Faulty, Machine};
use crate::language::atom::Atom;
use crate::language::step::FaultKind;
use crate::language::uppaal::term::Guard;

/// What is left of a guard whose integer tests are not false.
#[derive(Default)]
pub(in crate::language::uppaal) struct Conjunction {
    /// The clock constraints that could be evaluated.
    pub atoms: Vec<Atom>,
    /// The first fault. The integer tests after it are skipped.
    pub fault: Option<FaultKind>,
}

impl Machine<'_> {
    /// Reads a guard from the left into `rest`, and says whether its integer tests let it hold.
    pub fn admits(&mut self, guard: &Guard, rest: &mut Conjunction) -> bool {
        self.read_guard(guard, rest).unwrap_or_else(|fault| {
            rest.fault.get_or_insert(fault);
            true
        })
    }

    fn read_guard(&mut self, guard: &Guard, rest: &mut Conjunction) -> Faulty<bool> {
        Ok(match guard {
            Guard::Test(test) => rest.fault.is_some() || self.test(test)?,
            Guard::Clocks(op, a, b) => self.compare(*op, a, b, &mut rest.atoms).map(|()| true)?,
            Guard::All(parts) => parts.iter().all(|part| self.admits(part, rest)),
            Guard::If(condition, a, b) => {
                let chosen = if self.test(condition)? { a } else { b };
                self.admits(chosen, rest)
            }
            Guard::Forall(bounds, body) => {
                for value in self.range(bounds)?.values() {
                    self.spend(Self::COST_OF_ATOM)?;
                    if !self.with(value, |machine| Ok(machine.admits(body, rest)))? {
                        return Ok(false);
                    }
                }
                true
            }
        })
    }
}
