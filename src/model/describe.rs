//! States, edges and faults in the user's own names.

use super::fault::{MAX_COMPETING_STEPS, MAX_ITERATIONS};
use super::*;

impl Machine<'_> {
    /// `P:location`.
    pub(crate) fn describe_place(&self, place: PlaceId) -> String {
        format!(
            "{}:{}",
            self.network.processes[self.places[place].process].name,
            self.location(place).name
        )
    }

    /// `go[2]!`, if the edge has a port whose channel is the same in every state.
    pub(crate) fn describe_port(&self, edge: EdgeId) -> Option<String> {
        let port = self.edges[edge].port.as_ref()?;
        let Code::Const(channel) = port.index else {
            return None;
        };
        let naming = &self.network.channels.as_ref()?.arrays[port.array].naming;
        Some(naming.cell(channel as usize) + port.direction.symbol())
    }

    pub(crate) fn describe_event(&self, edge: EdgeId) -> String {
        let event = || self.network.events[self.edges[edge].event].clone();
        self.describe_port(edge).unwrap_or_else(event)
    }

    /// `P:source:target:event`, as the edge is declared.
    pub(crate) fn describe_edge(&self, edge: EdgeId) -> String {
        let (event, edge) = (self.describe_event(edge), &self.edges[edge]);
        let target = &self.location(edge.target).name;
        format!("{}:{target}:{event}", self.describe_place(edge.source))
    }

    /// `<a,b> n=1 m=0`, or just the location of a lone automaton.
    pub(crate) fn describe_state(&self, state: &[Word], variable_names: &[String]) -> String {
        let locations: Vec<_> = self
            .places_of(state)
            .map(|place| &*self.location(place).name)
            .collect();
        let mut text = match locations[..] {
            [location] => location.to_owned(),
            _ => format!("<{}>", locations.join(",")),
        };
        for (name, value) in variable_names.iter().zip(self.values_of(state)) {
            text += &format!(" {name}={value}");
        }
        text
    }

    /// The message for a negative value, and the declaration that it is about.
    pub(crate) fn describe_negative_value(&self, negative: NegativeValue) -> (String, Origin) {
        let message = format!(
            "the statement of edge `{}` assigns {} to the clock `{}`, so the step is disabled",
            self.describe_edge(negative.edge),
            negative.value,
            self.network.clock_names()[negative.clock.index()]
        );
        (message, self.edge(negative.edge).origin)
    }

    /// The message for a fault, and the declaration that it is about.
    pub(crate) fn describe_fault(&self, fault: Fault) -> (String, Origin) {
        let of_edge = |part, label: usize, edge| {
            (
                format!("the {part} of edge `{}`", self.describe_edge(edge)),
                self.edge(edge).label_origins[label].unwrap_or(self.edge(edge).origin),
            )
        };
        let (site, origin) = match fault.site {
            FaultSite::Guard(edge) => of_edge("guard", 0, edge),
            FaultSite::Channel(edge) => of_edge("synchronisation", 1, edge),
            FaultSite::Statement(edge) if self.network.has_channels() => of_edge("update", 2, edge),
            FaultSite::Statement(edge) => of_edge("statement", 2, edge),
            FaultSite::Invariant(place) => (
                format!("the invariant of location `{}`", self.describe_place(place)),
                self.location(place).origin,
            ),
        };
        (
            format!("{site} {}", self.network.describe_fault(fault.kind)),
            origin,
        )
    }
}

impl Network {
    /// What went wrong, as a predicate for a subject such as "the query".
    pub(crate) fn describe_fault(&self, kind: FaultKind) -> String {
        let outside = |index, name: &str, size| {
            format!("uses index {index} of `{name}`, which has size {size}")
        };
        match kind {
            FaultKind::ValueOutOfRange { cell, value } => {
                let mut arrays = self
                    .variables
                    .iter()
                    .flat_map(|v| std::iter::repeat_n(v, v.size));
                let Variable { min, max, .. } = arrays.nth(cell as usize).expect("the cell exists");
                let name = &self.variable_names()[cell as usize];
                format!("assigns {value} to `{name}`, which ranges from {min} to {max}")
            }
            FaultKind::IndexOutOfRange {
                array: Array::Global(array),
                index,
            } => outside(
                index,
                &self.variables[array].name,
                self.variables[array].size,
            ),
            FaultKind::IndexOutOfRange { index, .. } => {
                format!("uses index {index}, outside its local array")
            }
            FaultKind::ClockIndexOutOfRange { array, index } => {
                outside(index, &self.clocks[array].name, self.clocks[array].size)
            }
            FaultKind::Failed(check, value) => self.describe_check(check, value),
            FaultKind::DivisionByZero => "divides by zero".to_owned(),
            FaultKind::NegativeExponent(value) => {
                format!("shifts or raises by the negative number {value}")
            }
            FaultKind::Overflow => "computes a value beyond 64 bits".to_owned(),
            FaultKind::ClockConstantTooLarge(value) => {
                format!("uses the clock constant {value}; the limit is {MAX_CLOCK_CONSTANT}")
            }
            FaultKind::TooManySteps => {
                format!("is one of over {MAX_COMPETING_STEPS} steps, the limit under priorities")
            }
            FaultKind::EndlessLoop => format!("loops more than {MAX_ITERATIONS} times"),
        }
    }

    fn describe_check(&self, check: Check, value: i64) -> String {
        let name = self.subjects.get(&check.subject);
        let name = name.map_or("a local".to_owned(), |name| format!("`{name}`"));
        let range = format!("from {} to {}", check.min, check.max);
        match check.rule {
            Rule::Index => format!("uses index {value} of {name}, whose indices range {range}"),
            Rule::Assignment => format!("assigns {value} to {name}, which ranges {range}"),
            Rule::Result => format!("returns {value} from {name}, whose results range {range}"),
            Rule::NoResult => format!("reaches the end of {name} without a `return`"),
            Rule::Assertion => format!("fails an `assert` in {name}"),
            Rule::ClockValue => format!("assigns {value} to the clock {name}"),
        }
    }
}
