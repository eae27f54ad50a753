//! Bounded one-counter automata, and the paper's reduction from them to the finiteness of a map.

use crate::model::MAX_CLOCK_CONSTANT;
use std::collections::BTreeSet;
use std::str::FromStr;

/// A transition that adds `change` to the counter. As text it is `SOURCE:CHANGE:TARGET`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CounterTransition {
    /// The state that it leaves.
    pub source: u32,
    /// What it adds.
    pub change: i64,
    /// The state that it enters.
    pub target: u32,
}

/// An automaton with numbered states and one counter, which must stay between 0 and a bound.
/// It starts in state 0 with the counter at 0.
///
/// ```
/// use uta::{CounterAutomaton, MapKind, Model};
///
/// // State 1 needs 5 on the counter, which goes up by 3: the bound must allow 6.
/// for (bound, reachable) in [(5, false), (6, true)] {
///     let transitions = vec!["0:+3:0".parse()?, "0:-5:1".parse()?];
///     let model = Model::parse(&CounterAutomaton::new(bound, transitions)?.reduction(1))?;
///     assert_eq!(model.gmap(MapKind::Reduced)?.is_finite(), !reachable);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CounterAutomaton {
    pub(crate) bound: u64,
    pub(crate) transitions: Vec<CounterTransition>,
}

/// Why there is no such counter automaton.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CounterError {
    /// The text is not a transition.
    #[error("expected SOURCE:CHANGE:TARGET with numbered states, such as 0:+3:1")]
    Syntax,
    /// The bound is too large to be a clock constant.
    #[error("the counter's bound is limited to {MAX_CLOCK_CONSTANT}")]
    BoundTooLarge,
    /// This transition changes the counter by more than its bound.
    #[error("the transition {0} changes the counter by more than its bound")]
    ChangeTooLarge(CounterTransition),
}

impl std::fmt::Display for CounterTransition {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}:{:+}:{}", self.source, self.change, self.target)
    }
}

impl FromStr for CounterTransition {
    type Err = CounterError;

    fn from_str(text: &str) -> Result<Self, CounterError> {
        let read = || match text.split(':').collect::<Vec<_>>()[..] {
            [source, change, target] => Some(Self {
                source: source.parse().ok()?,
                change: change.parse().ok()?,
                target: target.parse().ok()?,
            }),
            _ => None,
        };
        read().ok_or(CounterError::Syntax)
    }
}

impl CounterAutomaton {
    /// No transition may change the counter by more than `bound`.
    pub fn new(bound: u64, transitions: Vec<CounterTransition>) -> Result<Self, CounterError> {
        if bound > MAX_CLOCK_CONSTANT.unsigned_abs() {
            return Err(CounterError::BoundTooLarge);
        }
        match transitions.iter().find(|t| t.change.unsigned_abs() > bound) {
            Some(&transition) => Err(CounterError::ChangeTooLarge(transition)),
            None => Ok(Self { bound, transitions }),
        }
    }

    /// State 0, `target` and the states that the transitions mention.
    pub(crate) fn states(&self, target: u32) -> BTreeSet<u32> {
        let ends = self.transitions.iter().flat_map(|t| [t.source, t.target]);
        ends.chain([0, target]).collect()
    }

    /// The text of a timed automaton whose least reduced G-map is infinite exactly when some run
    /// reaches `target`.
    ///
    /// Each transition becomes an edge in the other direction, so that the atom `x-y<=c` propagates
    /// to location `lN` exactly when a run reaches state `N` with the counter at `c`. The paper's two
    /// extra states are `seed`, whose guard starts that propagation, and `pump`, which it reaches
    /// from the target and where it grows for ever.
    pub fn reduction(&self, target: u32) -> String {
        let bound = self.bound;
        let mut text = format!(
            "# The reduced G-map is infinite exactly when this counter automaton reaches state {target}\n\
             # from state 0, with its counter between 0 and {bound}:\n#"
        );
        text.extend(self.transitions.iter().map(|t| format!(" {t}")));
        text += "\nsystem:counter\nevent:step\nclock:1:x\nclock:1:y\nprocess:P\n";
        text.extend((self.states(target).iter()).map(|state| format!("location:P:l{state}\n")));
        text += "location:P:seed{labels: seed}\nlocation:P:pump{initial:}\n";
        text.extend(self.transitions.iter().map(|t| {
            format!(
                "edge:P:l{}:l{}:step{{provided: x<={bound} && y<=0 : do: x=x{:+}}}\n",
                t.target, t.source, -t.change
            )
        }));
        text + &format!(
            "edge:P:l0:seed:step{{provided: x-y<=0}}\n\
             edge:P:pump:l{target}:step\n\
             edge:P:pump:pump:step{{do: y=y+1}}\n"
        )
    }
}
