//! Random networks, shaped so that pruning matters.
//!
//! Each process is a spine of locations with parallel edges and loops, which bring several zones
//! to one state, and with probes: leaves behind tight guards, which only some of those zones pass.
//! Constants are few and small, so that they often coincide.

mod blocks;
mod clocks;
mod data;
mod joint;
mod terms;

pub(crate) use blocks::LOCAL_SIZE;

use crate::harness::generate::choices::Drawing;
use crate::harness::{Case, Choices};
use crate::model::*;
use crate::syntax::Spelling;
use Feature::*;

/// What a model may use, beyond one process with resets and bounds on single clocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Feature {
    Diagonals,
    /// `x=c` and `x=y`.
    Copies,
    /// `x=x-c` under an upper bound on `x`.
    Subtraction,
    /// Any `x=y+c`.
    Updates,
    ClockBound,
    Processes,
    /// Every process reads and writes every clock.
    Shared,
    Syncs,
    /// Most edges carry one synchronised event, so that its parties often meet.
    Lockstep,
    Weak,
    /// Committed and urgent locations.
    Urgency,
    /// Several initial locations.
    Initials,
    Variables,
    /// Arrays, locals, `if` and `while`.
    Statements,
    Faults,
    /// A clock that is set like another, always or nearly always.
    Twins,
    /// Constants near the limits of 16 and 32-bit bounds, and beyond.
    Large,
    /// More live clocks than a vector has lanes.
    Wide,
    /// With `Variables`: any term, test and block, and variables of several ranges.
    Grammar,
    /// With `Grammar`: variables of up to 32 bits, and constants at the ends of 64.
    Extremes,
    /// With `Lockstep`: several parties set the same clocks to constants, and little else does.
    JointWrites,
    /// Bounds far larger than the offsets, so that a constant of G climbs for many rounds.
    Climbs,
}

const UNITS: [i64; 9] = [
    1365,
    2047,
    4095,
    8191,
    (1 << 28) / 3,
    (1 << 27) - 1,
    1 << 28,
    1 << 30,
    1_000_000_000,
];

struct Generator<'a> {
    features: &'a [Feature],
    choices: &'a mut Choices,
    network: Network,
    /// The clocks that the model is about.
    clocks: Vec<ClockRef>,
    /// Those of the process being generated.
    own: Vec<ClockRef>,
    /// It follows `clocks[0]`, and fails to so many times in a hundred.
    twin: Option<(ClockRef, usize)>,
    /// Clocks that only make the matrices large.
    padding: Vec<ClockRef>,
    /// The locals in scope.
    locals: Vec<blocks::Local>,
    /// Constants are close to `unit` times a number up to `largest`.
    unit: i64,
    largest: i64,
}

/// A model that uses no more than `features`. Each location has a label of its own.
pub(crate) fn generate(features: &[Feature], choices: &mut Choices) -> Case {
    let plan = choices.word() >> 32;
    let spelling = choices.pick(&[Spelling::Natural, Spelling::TChecker]);
    let unit = if features.contains(&Large) {
        choices.pick(&UNITS)
    } else {
        1
    };
    let mut generator = Generator {
        features,
        largest: choices.pick(&[1, 2, 2, 3, 3, 4]),
        choices,
        network: Network {
            name: "random".to_owned(),
            events: vec!["a".to_owned()],
            ..Network::default()
        },
        clocks: Vec::new(),
        own: Vec::new(),
        twin: None,
        padding: Vec::new(),
        locals: Vec::new(),
        unit,
    };
    let processes = match generator.has(Processes) {
        true => generator.choices.pick(&[2, 2, 2, 3]),
        false => 1,
    };
    generator.declare_clocks();
    generator.declare_variables();
    generator.declare_syncs(processes);
    (0..processes).for_each(|process| generator.process(ProcessId::new(process), processes));
    let clock_bound = generator
        .has(ClockBound)
        .then(|| (generator.choices.range(0..=generator.largest + 2) * unit).unsigned_abs());
    let labels = generator.target();
    Case {
        spelling,
        plan,
        ..Case::new(generator.network, labels, clock_bound)
    }
}

impl Drawing for Generator<'_> {
    fn choices(&mut self) -> &mut Choices {
        self.choices
    }
}

impl Generator<'_> {
    fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    fn uses(&mut self, feature: Feature, percent: usize) -> bool {
        self.has(feature) && self.choices.chance(percent)
    }

    fn declare_syncs(&mut self, processes: usize) {
        if !self.has(Syncs) || processes == 1 {
            return;
        }
        let events = 1 + self.choices.below(2);
        let names = ["s", "t"].map(str::to_owned);
        self.network.events.extend(names.into_iter().take(events));
        // A third line shares its event with the first.
        for line in 0..events + usize::from(self.choices.chance(20)) {
            let mut members: Vec<_> = (0..processes).map(ProcessId::new).collect();
            self.choices.shuffle(&mut members);
            members.truncate(2 + self.choices.below(2));
            let party = |process| Party {
                process,
                event: EventId::new(1 + line % events),
                weak: self.uses(Weak, 40),
            };
            let parties = members.into_iter().map(party).collect();
            self.network.syncs.push(parties);
        }
    }

    fn process(&mut self, id: ProcessId, processes: usize) {
        self.share_clocks(id, processes);
        let spine = 2 + self.choices.below([4, 2, 1][processes - 1]);
        let probes = self.choices.below([3, 2, 2][processes - 1]) + usize::from(processes == 1);
        let name = ["P", "Q", "R"][id.index()];
        let locations = (0..spine + probes).map(|k| self.location(name, k, k >= spine));
        let mut process = Process {
            name: name.to_owned(),
            locations: locations.collect(),
            edges: Vec::new(),
            priority: 0,
        };
        let mut ends = Vec::new();
        for target in 1..spine {
            let parallel = self.choices.pick(&[1, 1, 2, 2]);
            ends.extend(std::iter::repeat_n((target - 1, target), parallel));
        }
        for _ in 0..self.choices.below(if processes == 1 { 4 } else { 3 }) {
            let source = self.choices.below(spine);
            let other = self.choices.below(spine);
            ends.push((source, self.choices.pick(&[source, other, other])));
        }
        for probe in spine..spine + probes {
            let source = self.choices.below(spine).max(self.choices.below(spine));
            ends.push((source, probe));
        }
        for (source, target) in ends {
            process
                .edges
                .push(self.edge(id, source, target, target >= spine));
        }
        self.keep_padding_alive(&mut process, spine);
        self.write_jointly(&mut process);
        self.network.processes.push(process);
    }

    fn location(&mut self, process: &str, number: usize, probe: bool) -> Location {
        let mut invariant = Vec::new();
        if self.choices.chance(25) {
            invariant.push(self.invariant(number == 0, probe));
        }
        if number > 0 && self.uses(Variables, 8) {
            invariant.push(Conjunct::Test(self.test()));
        }
        if number > 0 && self.uses(Grammar, 5) {
            invariant.extend(self.chain());
        }
        Location {
            name: format!("l{number}"),
            initial: number == 0 || self.uses(Initials, 25),
            committed: !probe && self.uses(Urgency, if number == 0 { 10 } else { 45 }),
            urgent: self.uses(Urgency, 15) || self.choices.chance(4),
            labels: vec![format!("{}{number}", process.to_lowercase())],
            invariant,
            ..Location::default()
        }
    }

    fn edge(&mut self, process: ProcessId, source: usize, target: usize, probe: bool) -> Edge {
        let joint = !probe && !self.network.syncs.is_empty() && self.uses(Lockstep, 75);
        let event = match (probe, joint) {
            (true, _) => 0,
            (_, true) => 1,
            _ => self.choices.below(self.network.events.len()),
        };
        let mut edge = Edge {
            source: LocationId::new(source),
            target: LocationId::new(target),
            event: EventId::new(event),
            ..Edge::default()
        };
        let atoms = self.choices.pick(if probe {
            &[1, 1, 2, 2]
        } else {
            &[0, 0, 1, 1, 1, 2]
        });
        edge.guard = (0..atoms).map(|_| self.constraint(probe)).collect();
        if self.uses(Variables, 30) {
            let position = self.choices.below(atoms + 1);
            edge.guard.insert(position, Conjunct::Test(self.test()));
        }
        if self.uses(Grammar, 20) {
            edge.guard.truncate(1);
            edge.guard.extend(self.chain());
        }
        let statements = self.choices.pick(match (probe, joint) {
            (true, _) => &[0, 0, 1],
            // A second assignment to the twins would tell them apart at a glance.
            (_, true) if self.has(Twins) => &[0, 0, 0, 0, 0, 1],
            (_, true) => &[1, 1, 2],
            _ => &[0, 1, 1, 1, 2, 2],
        });
        (0..statements).for_each(|_| self.statement(&mut edge));
        self.set_on_sync(process, &mut edge);
        self.reset_padding(&mut edge);
        let mut parties = self.network.syncs.iter().flatten();
        if parties.any(|party| party.weak && (party.process, party.event) == (process, edge.event))
        {
            edge.guard.clear();
        }
        edge
    }

    /// A late location of the first process, and sometimes of others.
    fn target(&mut self) -> Vec<String> {
        let mut labels = Vec::new();
        for process in &self.network.processes {
            if labels.is_empty() || self.choices.chance(40) {
                let from_end = self.choices.below(2);
                let location = &process.locations[process.locations.len() - 1 - from_end];
                labels.extend(location.labels.iter().cloned());
            }
        }
        labels
    }
}
