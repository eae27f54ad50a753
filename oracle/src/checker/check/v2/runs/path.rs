//! Whether each valuation of a zone can follow a list of steps, with some delays around them.
//!
//! The valuations that can are worked out backward from the goal, as unions of zones. Those before a
//! step are given by its conditions and `up^-1`. For a delay, let `g` be a zone within `good` and the
//! invariant. A valuation of the invariant can wait into `g` if it is in `past(g)`. It leaves `good`
//! on the way exactly if it can wait into a valuation of `past(g)` outside `good`: since `g` is
//! convex, such a valuation cannot come after `g`.
//!
//! The steps are first followed forward, which gives the discrete states, and zones that hold every
//! valuation on the way. Only transitions that those zones may take are listed. One more clock, which
//! no step touches, measures the time that the path takes.

use super::replay::set_in;
use crate::checker::check::rejection::{Place, Reason};
use crate::checker::check::v2::constraint::{Constraint, past, unite};
use crate::checker::check::v2::context::{Context, alike, named};
use crate::checker::check::v2::error::{Error, Locate, ensure};
use crate::checker::evidence::v2::{EdgeName, Loop};
use crate::language::atom::{Atom, Comparison};
use crate::language::ids::ClockId;
use crate::language::moment::Moment;
use crate::language::step::State;
use crate::paper::pre::{FlatStep, Update};
use crate::paper::zone::Zone;

pub(super) type Predicate<'a> = &'a dyn Fn(&State) -> Result<Constraint, Error>;

/// A list of steps from a zone.
pub(super) struct Path<'a> {
    context: &'a Context<'a>,
    /// With the extra clock at 0.
    from: Zone,
    /// One more than there are steps.
    stays: Vec<Stay>,
    /// The transitions of each step.
    steps: Vec<Vec<FlatStep>>,
    /// The composition of all assignments.
    pub update: Update,
}

/// A state on a path.
struct Stay {
    state: State,
    invariant: Vec<Atom>,
    waits: bool,
    /// Every valuation that the path can have here, before or after its delay.
    zones: Vec<Zone>,
}

impl Stay {
    fn new(
        context: &Context,
        state: State,
        entered: impl Iterator<Item = Zone>,
    ) -> Result<Stay, Error> {
        let (invariant, waits) = (
            context.invariant(&state)?,
            context.system.lets_time_pass(&state),
        );
        let later = entered.map(|zone| if waits { zone.delay() } else { zone });
        let mut zones = Vec::new();
        for zone in later.filter_map(|zone| zone.constrain(&invariant)) {
            unite(&mut zones, zone);
        }
        ensure(
            !zones.is_empty(),
            "no valuation of the zone gets through it",
        )?;
        Ok(Stay {
            state,
            invariant,
            waits,
            zones,
        })
    }

    fn may_hold(&self, atoms: &[Atom]) -> bool {
        self.zones.iter().any(|zone| zone.meets(atoms))
    }

    fn set_of(&self, context: &Context, predicate: Predicate) -> Result<Constraint, Error> {
        let may_hold = &mut |atoms: &[Atom]| self.may_hold(atoms);
        set_in(context, &self.state, predicate(&self.state)?, may_hold)
    }
}

impl<'a> Path<'a> {
    /// The steps from the valuations that satisfy the atoms and the invariant of `state`.
    pub fn new(
        context: &'a Context,
        state: &State,
        atoms: &[Atom],
        steps: &[Vec<EdgeName>],
    ) -> Result<Self, Error> {
        let clocks = context.clocks + 1;
        let unstarted = Atom::new(ClockId(clocks), ClockId::ZERO, Comparison::Le, 0);
        let atoms = [atoms, &context.invariant(state)?, &[unstarted]].concat();
        let from = Zone::all(clocks)
            .constrain(&atoms)
            .ok_or(Reason::ImpossibleState)?;
        let mut path = Path {
            context,
            stays: vec![Stay::new(
                context,
                state.clone(),
                [from.clone()].into_iter(),
            )?],
            from,
            steps: Vec::new(),
            update: Update::identity(clocks),
        };
        for (edges, number) in steps.iter().zip(1..) {
            path.push(edges).at(|| Place::Step(number))?;
        }
        Ok(path)
    }

    fn push(&mut self, edges: &[EdgeName]) -> Result<(), Error> {
        let (context, here) = (self.context, &self.stays[self.steps.len()]);
        let offered = context.transitions(&here.state, &mut |atoms| here.may_hold(atoms))?;
        let transitions = alike(named(&context.names, &here.state, offered, edges)?);
        let target = context.names.target(&transitions[0])?.clone();
        for &assignment in &transitions[0].assignments {
            self.update.then(assignment);
        }
        let flat = |transition| FlatStep::of(context.clocks + 1, &here.invariant, transition);
        let steps: Vec<_> = transitions.into_iter().map(flat).collect();
        let images = steps
            .iter()
            .flat_map(|step| here.zones.iter().filter_map(|zone| zone.after(step)));
        self.stays.push(Stay::new(context, target, images)?);
        self.steps.push(steps);
        Ok(())
    }

    /// A loop from the end of a run, confirmed to lead from each valuation of its zone that is in
    /// `good` back to one, through `good`, in no less than its least time.
    pub fn around(
        context: &'a Context,
        end: &Moment,
        repeat: &Loop,
        good: Predicate,
    ) -> Result<Self, Error> {
        let zone = context.names.atoms(&repeat.zone)?;
        let is_inside = end.clocks.violated(&zone).is_none();
        ensure(is_inside, "the run does not end in its zone")?;
        let path = Path::new(context, &end.state, &zone, &repeat.steps)?;
        ensure(
            *path.last() == end.state,
            "it ends in another state than it starts in",
        )?;
        let (timer, least) = (ClockId(context.clocks + 1), i128::from(repeat.least_time));
        let long_enough = Atom::new(ClockId::ZERO, timer, Comparison::Le, -least);
        let goal = Constraint::conjunction(zone.into_iter().chain([long_enough]));
        let returns = path.leads_to(&|_| Ok(goal.clone()), good)?;
        ensure(
            returns,
            "not every valuation of its zone can follow it back into the zone",
        )?;
        Ok(path)
    }

    pub fn states(&self) -> impl Iterator<Item = &State> {
        self.stays.iter().map(|stay| &stay.state)
    }

    pub fn last(&self) -> &State {
        &self.stays[self.steps.len()].state
    }

    /// Whether each first valuation that is in `good` can follow the path into `goal`, with `good`
    /// holding at every moment.
    pub fn leads_to(&self, goal: Predicate, good: Predicate) -> Result<bool, Error> {
        let context = self.context;
        let mut goal = self.stays[self.steps.len()].set_of(context, goal)?;
        for (stay, steps) in self.stays[1..].iter().zip(&self.steps).rev() {
            let entered = self.waiting_into(stay, goal, &stay.set_of(context, good)?)?;
            let before = |step: &FlatStep, zone: &Zone| {
                let after = zone
                    .atoms()
                    .into_iter()
                    .map(|atom| step.update.inverse(atom));
                let conditions = step.transition.guard.iter().chain(&step.non_negative);
                Constraint::conjunction(conditions.copied().chain(after))
            };
            let pairs = steps
                .iter()
                .flat_map(|step| entered.iter().map(move |zone| (step, zone)));
            goal = Constraint::any(pairs.map(|(step, zone)| before(step, zone)));
        }
        let good = self.stays[0].set_of(context, good)?;
        let able = self.waiting_into(&self.stays[0], goal, &good)?;
        let able = Constraint::any(
            able.iter()
                .map(|zone| Constraint::conjunction(zone.atoms())),
        );
        Ok(!Constraint::all([good, able.negated()]).meets(context, &self.from)?)
    }

    /// The valuations of a stay's zones that can wait into `goal` within `good`.
    fn waiting_into(
        &self,
        stay: &Stay,
        goal: Constraint,
        good: &Constraint,
    ) -> Result<Vec<Zone>, Error> {
        let (context, mut able) = (self.context, Vec::new());
        let (goal, bad) = (Constraint::all([goal, good.clone()]), good.negated());
        for zone in &stay.zones {
            for g in goal.within(context, zone)? {
                if !stay.waits {
                    unite(&mut able, g);
                    continue;
                }
                let earlier = zone.clone().constrain(&past(&g.atoms()));
                let earlier = earlier.expect("it includes `g`");
                let obstacles = bad.within(context, &earlier)?;
                let blocked = obstacles
                    .iter()
                    .map(|b| Constraint::conjunction(past(&b.atoms())));
                for part in Constraint::any(blocked)
                    .negated()
                    .within(context, &earlier)?
                {
                    unite(&mut able, part);
                }
            }
        }
        Ok(able)
    }
}
