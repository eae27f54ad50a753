//! Timed runs, and seeded random ones for models too large to search.

use crate::atom::Atom;
use crate::model::ClockId;
use crate::network::{Fault, Network, State, Step, Transition};
use crate::pre::FlatStep;
use crate::valuation::Valuation;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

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
    pub(crate) fn start(network: &Network, state: State) -> Moment {
        Moment {
            time: BigRational::zero(),
            delay: BigRational::zero(),
            step: Step::new(),
            state,
            clocks: Valuation::zero(network.model().clock_count()),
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

/// The ways in which a run can begin: an initial state, or a fault in its invariant.
pub fn beginnings(network: &Network) -> Vec<Result<State, Fault>> {
    let zero = Valuation::<i128>::zero(network.model().clock_count());
    let begin = |state| {
        let invariant = network.invariant(&state)?;
        let holds = zero.violated(&invariant.atoms).is_none();
        holds.then(|| invariant.fault.map_or(Ok(state), Err))
    };
    let states = network.initial_states().into_iter();
    states.filter_map(begin).collect()
}

/// The result of [`random_run`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct RandomRun {
    /// The run, which is empty if the model cannot begin.
    pub moments: Vec<Moment>,
    /// The fault that ended it.
    pub fault: Option<Fault>,
}

/// A run of `max_steps` steps, or fewer if it meets a fault or no step is possible after any delay.
pub fn random_run(network: &Network, seed: u64, max_steps: usize) -> RandomRun {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut run = RandomRun::default();
    let beginning = rng.choice(beginnings(network));
    let mut next = beginning.map(|state| Ok(Moment::start(network, state?)));
    while let Some(outcome) = next.take() {
        match outcome {
            Err(fault) => run.fault = Some(fault),
            Ok(moment) => {
                if run.moments.len() < max_steps {
                    next = random_step(network, &moment, &mut rng);
                }
                run.moments.push(moment);
            }
        }
    }
    run
}

fn random_step(
    network: &Network,
    now: &Moment,
    rng: &mut fastrand::Rng,
) -> Option<Result<Moment, Fault>> {
    let invariant = network.invariant(&now.state)?.atoms;
    let mut transitions: Vec<_> = network.transitions(&now.state).collect();
    rng.shuffle(&mut transitions);
    for transition in transitions {
        let mut delays = match network.lets_time_pass(&now.state) {
            true => delays_that_matter(network, &now.clocks, &invariant, &transition),
            false => vec![BigRational::zero()],
        };
        rng.shuffle(&mut delays);
        for delay in delays {
            let later = now.clocks.delayed(&delay);
            if later.violated(&invariant).is_none()
                && let Ok(clocks) = later.after(&transition)
            {
                let arrive = |state| now.then(delay, transition.step, state, clocks);
                return Some(transition.target.map(arrive));
            }
        }
    }
    None
}

/// Each delay at which a condition of the transition changes, and one in each stretch between.
fn delays_that_matter(
    network: &Network,
    clocks: &Valuation,
    invariant: &[Atom],
    transition: &Transition,
) -> Vec<BigRational> {
    let step = FlatStep::new(network, invariant, transition.clone());
    let arrival = transition.arrival.iter().map(|&a| step.update.inverse(a));
    let atoms = step.context.iter().chain(&step.non_negative).copied();
    let mut delays = vec![BigRational::zero()];
    for atom in atoms.chain(arrival).filter(|atom| !atom.is_diagonal()) {
        let constant = BigRational::from_integer(atom.constant().into());
        delays.push(match atom.right {
            ClockId::ZERO => constant - clocks.get(atom.left),
            clock => -constant - clocks.get(clock),
        });
    }
    delays.retain(|delay| !delay.is_negative());
    delays.sort();
    delays.dedup();
    let two = BigRational::from_integer(2.into());
    let mut between: Vec<_> = delays.windows(2).map(|w| (&w[0] + &w[1]) / &two).collect();
    between.extend(delays.last().map(|last| last + BigRational::one()));
    [delays, between].concat()
}
