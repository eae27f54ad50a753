//! Seeded random runs, for models too large to search.

use crate::language::atom::Atom;
use crate::language::ids::ClockId;
use crate::language::moment::Moment;
use crate::language::step::Fault;
use crate::language::system::System;
use crate::language::tchecker::network::Network;
use crate::language::valuation::Valuation;
use crate::paper::pre::FlatStep;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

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
    random_run_of(network, seed, max_steps)
}

/// [`random_run`] of any system.
pub fn random_run_of(system: &dyn System, seed: u64, max_steps: usize) -> RandomRun {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut run = RandomRun::default();
    let beginning = rng.choice(system.beginnings());
    let mut next = beginning.map(|state| Ok(Moment::start(system, state?)));
    while let Some(outcome) = next.take() {
        match outcome {
            Err(fault) => run.fault = Some(fault),
            Ok(moment) => {
                if run.moments.len() < max_steps {
                    next = random_step(system, &moment, &mut rng);
                }
                run.moments.push(moment);
            }
        }
    }
    run
}

fn random_step(
    system: &dyn System,
    now: &Moment,
    rng: &mut fastrand::Rng,
) -> Option<Result<Moment, Fault>> {
    let invariant = system.invariant(&now.state)?.atoms;
    // Only a guard that some delay satisfies can be taken.
    let may_hold = &mut |atoms: &[Atom]| {
        let delays = delays_that_matter(&now.clocks, atoms.iter().copied());
        let mut later = delays.iter().map(|delay| now.clocks.delayed(delay));
        later.any(|clocks| clocks.violated(atoms).is_none())
    };
    let mut transitions = system.transitions(&now.state, may_hold);
    rng.shuffle(&mut transitions);
    for transition in transitions {
        let mut delays = match system.lets_time_pass(&now.state) {
            true => {
                let step = FlatStep::of(system.clock_count(), &invariant, transition.clone());
                let arrival = transition.arrival.iter().map(|&a| step.update.inverse(a));
                let atoms = step.context.iter().chain(&step.non_negative).copied();
                delays_that_matter(&now.clocks, atoms.chain(arrival))
            }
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

/// Each delay at which one of the atoms changes, and one in each stretch between.
pub(crate) fn delays_that_matter(
    clocks: &Valuation,
    atoms: impl Iterator<Item = Atom>,
) -> Vec<BigRational> {
    let mut delays = vec![BigRational::zero()];
    for atom in atoms.filter(|atom| !atom.is_diagonal()) {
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
