//! A system that may take only the steps of one run, at any times, so that the oracle can judge it.

use uta_oracle::evidence::EdgeRef;
use uta_oracle::model::{EdgeId, LocationId, ProcessId};
use uta_oracle::network::{Condition, State, Step, Transition};
use uta_oracle::run::Moment;
use uta_oracle::system::{Cell, Extent, MayHold, System};

/// A state has one more value: the number of the next step.
pub(super) struct Along<'a> {
    system: &'a dyn System,
    start: State,
    steps: Vec<&'a Step>,
    /// The step that follows the last. Without one, any step may follow, and none after that.
    again: Option<usize>,
}

fn steps(moments: &[Moment]) -> impl Iterator<Item = &Step> {
    let all = moments.iter().map(|moment| &moment.step);
    all.filter(|step| !step.is_empty())
}

fn at(mut state: State, position: usize) -> State {
    state.values.push(position as i64);
    state
}

fn split(state: &State) -> (State, usize) {
    let mut own = state.clone();
    let position = own.values.pop().expect("it has a position");
    (own, position as usize)
}

impl<'a> Along<'a> {
    /// The steps after the moment `start` repeat for ever.
    pub(super) fn new(system: &'a dyn System, moments: &'a [Moment], start: usize) -> Self {
        Self {
            again: Some(steps(&moments[..=start]).count()),
            ..Self::open_ended(system, moments)
        }
    }

    pub(super) fn open_ended(system: &'a dyn System, moments: &'a [Moment]) -> Self {
        Self {
            system,
            start: moments[0].state.clone(),
            steps: steps(moments).collect(),
            again: None,
        }
    }

    pub(super) fn is_at_end(&self, state: &State) -> bool {
        split(state).1 == self.steps.len()
    }
}

impl System for Along<'_> {
    fn initial_states(&self) -> Vec<State> {
        vec![at(self.start.clone(), 0)]
    }

    fn transitions(&self, state: &State, may_hold: MayHold) -> Vec<Transition> {
        let (state, position) = split(state);
        let mut all = self.system.transitions(&state, may_hold);
        all.retain(|transition| match self.steps.get(position) {
            Some(&step) => transition.step == *step,
            None => position == self.steps.len() && self.again.is_none(),
        });
        let again = self.again.filter(|_| position + 1 == self.steps.len());
        for target in all.iter_mut().flat_map(|transition| &mut transition.target) {
            *target = at(target.clone(), again.unwrap_or(position + 1));
        }
        all
    }

    fn invariant(&self, state: &State) -> Option<Condition> {
        self.system.invariant(&split(state).0)
    }

    fn lets_time_pass(&self, state: &State) -> bool {
        self.system.lets_time_pass(&split(state).0)
    }

    fn cells(&self) -> Vec<Cell> {
        let position = Cell::new("(step)".to_owned(), 0..=self.steps.len() as i64 + 1, 0);
        self.system.cells().into_iter().chain([position]).collect()
    }

    fn extent(&self) -> Option<Extent> {
        self.system.extent()
    }

    fn clock_count(&self) -> usize {
        self.system.clock_count()
    }

    fn clock_names(&self) -> Vec<String> {
        self.system.clock_names()
    }

    fn clock_bound(&self) -> Option<i64> {
        self.system.clock_bound()
    }

    fn process_names(&self) -> Vec<String> {
        self.system.process_names()
    }

    fn location_names(&self, process: ProcessId) -> Vec<String> {
        self.system.location_names(process)
    }

    fn labels(&self, process: ProcessId, location: LocationId) -> &[String] {
        self.system.labels(process, location)
    }

    fn selected(&self, process: ProcessId, edge: EdgeId) -> Vec<i64> {
        self.system.selected(process, edge)
    }

    fn edges(&self, process: ProcessId) -> Vec<EdgeRef> {
        self.system.edges(process)
    }

    fn edge_ref(&self, process: ProcessId, edge: EdgeId) -> EdgeRef {
        self.system.edge_ref(process, edge)
    }
}
