//! A run in the model's own words: its rows, how it goes on, and why it is stuck if it is.
//!
//! Names and values are those of the oracle's replay. The engine adds what a transition system does
//! not show: which channel an index chose, and the edges that make no step. A [`Narrative`] is
//! then put as a `table`, as `json`, or as a chart.

mod deadlock;
mod json;
mod rows;
mod table;
mod words;

pub(crate) use deadlock::Deadlock;
pub(crate) use rows::{Names, Row};
pub(crate) use table::aligned;
pub(crate) use words::action;

use crate::Model;
use crate::evidence::{Reference, Sequel, Story};
use crate::model::Machine;
use crate::syntax::excerpt;
use uta_oracle::language::uppaal::tree;
use uta_oracle::system::System;
use words::listed;

pub(crate) struct Narrative {
    pub names: Names,
    pub story: Story,
    /// One for each moment of the story, and then one for the move into its fault.
    pub rows: Vec<Row>,
    /// What follows the last row, as a sentence, unless the run has simply arrived.
    pub sequel: Option<String>,
    /// The clock that the run makes as large as one likes.
    growing: Option<String>,
    /// If no step is possible from the last moment.
    pub deadlock: Option<Deadlock>,
}

/// The expressions of a `sup` or an `inf`, as written.
pub(crate) fn expressions(model: &Model, query: &str) -> Vec<String> {
    let Ok(tree::Query::Bound { measures, .. }) = model.query_tree(query) else {
        return Vec::new();
    };
    let text = |measure: &tree::Expr| excerpt(query, measure.span);
    measures.iter().map(text).collect()
}

impl Narrative {
    pub(crate) fn new(
        model: &Model,
        machine: &Machine,
        reference: &Reference,
        story: Story,
    ) -> Self {
        reference
            .with_system(machine.clock_bound, |system, _| {
                Ok(Self::within(model, machine, system, story))
            })
            .expect("the oracle has replayed the story")
    }

    fn within(model: &Model, machine: &Machine, system: &dyn System, story: Story) -> Self {
        let names = Names::new(machine, system);
        let last = story.moments.last().filter(|_| story.fault.is_none());
        let deadlock = last.and_then(|last| {
            let clocks = names.clocks_for_the_engine(last);
            let deadlock = Deadlock::at(model, machine, story.last_state(), clocks)?;
            deadlock.is_confirmed_by(system, last).then_some(deadlock)
        });
        let growing = story.pump.as_ref().and_then(|pump| names.clock(pump.clock));
        let mut narrative = Self {
            rows: rows::of(machine, &names, &story),
            growing: growing.map(|clock| names.clocks[clock].clone()),
            sequel: None,
            names,
            story,
            deadlock,
        };
        narrative.sequel = narrative.sentence(machine);
        narrative
    }

    /// The row after which the rest repeats.
    pub(crate) fn loop_start(&self) -> Option<usize> {
        match self.story.sequel {
            Sequel::Loop(start) | Sequel::ZenoLoop(start) | Sequel::Growth(start) => {
                (start + 1 < self.rows.len()).then_some(start)
            }
            _ => None,
        }
    }

    /// What there is to say between this row and the next.
    pub(crate) fn remarks(&self, row: usize) -> impl Iterator<Item = &'static str> {
        let trigger = "here the left side of --> holds, and from here on the right side never does";
        let trigger = (self.story.trigger == Some(row)).then_some(trigger);
        let start = (self.loop_start() == Some(row)).then_some("the loop starts here");
        trigger.into_iter().chain(start)
    }

    fn sentence(&self, machine: &Machine) -> Option<String> {
        let last = self.rows.len().saturating_sub(1);
        let round = self.loop_start().map(|start| match start + 1 {
            first if first == last => format!("step {last} repeats"),
            first => format!("steps {first} to {last} repeat"),
        });
        let (delays, clock) = (
            "the delays may differ from round to round",
            self.growing.as_deref().unwrap_or("the clock"),
        );
        let sentence = match (self.story.sequel, round) {
            (Sequel::Arrived, _) => return None,
            (Sequel::Fault, _) => format!("fault: {}", machine.describe_fault(self.story.fault?).0),
            (Sequel::Idling, _) => "idling: the run waits here for ever".to_owned(),
            (Sequel::TimeLock, _) => {
                "time-lock: no step is possible, and time cannot go on for ever".to_owned()
            }
            (Sequel::Loop(_), round) => {
                format!("loop: {} for ever, while time diverges; {delays}", round?)
            }
            (Sequel::ZenoLoop(_), round) => {
                format!(
                    "zeno-loop: {} for ever, within a bounded time; {delays}",
                    round?
                )
            }
            (Sequel::Growth(_), Some(round)) => {
                format!("growth: {round}, which makes {clock} as large as one likes; {delays}")
            }
            (Sequel::Growth(_), None) => {
                format!("growth: waiting here makes {clock} as large as one likes")
            }
        };
        let exit = self.story.pump.iter().flat_map(|pump| &pump.exit);
        let exit = exit.filter(|leg| leg.is_step());
        let exit = exit.map(|leg| machine.describe_edge(leg.edges[0]));
        Some(match listed(exit, ", then ") {
            exit if exit.is_empty() => sentence,
            exit => format!("{sentence}; the run can then go on to the condition by {exit}"),
        })
    }
}
