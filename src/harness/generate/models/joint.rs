//! Clocks that several parties of one synchronisation set, so that their order decides.

use super::Feature::JointWrites;
use super::Generator;
use super::clocks::set;
use crate::model::*;

impl Generator<'_> {
    /// What one party does: each clock is left alone or set to 0 or 1, often like the one before.
    fn habit(&mut self) -> Vec<Statement> {
        let (mut statements, mut value) = (Vec::new(), None);
        for (number, clock) in self.clocks.iter().enumerate() {
            if number == 0 || self.choices.chance(50) {
                value = self.choices.pick(&[None, Some(0), Some(0), Some(1)]);
            }
            statements.extend(value.map(|value| set(clock, None, Expr::Const(value))));
        }
        statements
    }

    /// Replaces the statements of a process. Its edges with one event nearly all do the same, so
    /// many clocks come close to being equal in every run, and some are.
    pub(super) fn write_jointly(&mut self, process: &mut Process) {
        if !self.has(JointWrites) {
            return;
        }
        let mut habits: Vec<_> = (0..self.network.events.len())
            .map(|_| self.habit())
            .collect();
        // The first event is not synchronised.
        habits[0].clear();
        for edge in &mut process.edges {
            edge.statements = match self.choices.chance(8) {
                true => self.habit(),
                false => habits[edge.event].clone(),
            };
        }
    }
}
