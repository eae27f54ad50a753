//! What users are told about a step that faults, or that a negative value disables.

use super::Trial;
use crate::harness::generate::case::Wording;
use crate::harness::{Disagreement, ensure};
use crate::model::{Fault, NegativeValue};
use uta_oracle::network::{self as oracle, Assignment, FaultKind, Network, Site};

impl Trial<'_> {
    /// There is a warning exactly for a negative integer, and it names the value and the clock.
    pub(super) fn check_warning(
        &self,
        network: &Network,
        found: Option<NegativeValue>,
        exact: Option<Assignment>,
    ) -> Result<(), Disagreement> {
        let message = found.map(|found| self.machine.describe_negative_value(found).0);
        let expected = exact.map(|Assignment { target, offset, .. }| {
            let clock = &network.model().clock_names()[target.0 - 1];
            format!("assigns {offset} to the clock `{clock}`")
        });
        let right = match (&message, &expected) {
            (Some(message), Some(expected)) => message.contains(expected),
            _ => message == expected,
        };
        ensure!("descriptions", right, "{expected:?} is told as {message:?}");
        Ok(())
    }

    /// The message names the place of the fault and its kind, and points at that declaration.
    pub(super) fn check_message(
        &self,
        network: &Network,
        fault: Fault,
        exact: oracle::Fault,
    ) -> Result<(), Disagreement> {
        let edge = |process, edge| {
            let edge = network.edge_ref(process, edge);
            format!(
                "{}:{}:{}:{}",
                edge.process, edge.source, edge.target, edge.event
            )
        };
        let (part, keyword, name) = match exact.site {
            Site::Guard(p, e) => ("guard", "edge", edge(p, e)),
            Site::Statements(p, e) => ("statement", "edge", edge(p, e)),
            Site::Invariant(p, l) => {
                let process = &network.model().processes[p.0];
                let name = format!("{}:{}", process.name, process.locations[l.0].name);
                ("invariant", "location", name)
            }
        };
        let verb = match exact.kind {
            // A spelling may have two faults in the other order.
            _ if self.case.wording != Wording::Printed => "",
            FaultKind::Range => "assigns",
            FaultKind::Index => "uses index",
            FaultKind::DivisionByZero => "divides",
            FaultKind::Overflow => "computes",
            FaultKind::ClockConstant => "uses the clock constant",
            FaultKind::Loop => "loops",
        };
        let (message, origin) = self.machine.describe_fault(fault);
        let rest = self.subject.model.text()[origin.index()..].chars();
        let head: String = rest
            .take_while(|&c| c != '{')
            .filter(|c| !c.is_whitespace())
            .collect();
        let right = message.starts_with(&format!("the {part} of {keyword} `{name}` {verb}"))
            && head == format!("{keyword}:{name}");
        ensure!(
            "descriptions",
            right,
            "{exact:?} is told as: {message}, at {head}"
        );
        Ok(())
    }
}
