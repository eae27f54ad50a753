//! Puts the engine's results into the evidence format.

use super::symmetry::Described;
use crate::clock::Atom;
use crate::gmap::{Flattening, MapKind, NodeId, Solution};
use crate::limits::{Reason, Stop};
use crate::model::{EdgeId, Machine, PlaceId, SelectionId, Word};
use crate::run::{Lasso, Leg, Pump, Route, delays};
use crate::search::{Hint, Listing, MaximalRun, Proof, Tail, Usage};
use num_rational::BigRational;
use num_traits::Zero;
use rustc_hash::FxHashMap;
use uta_oracle::evidence::v2::{self, Answer, Document, EdgeName, Question};
use uta_oracle::evidence::{self as format, EdgeRef};

/// Collects answers about one model, and the certificates that they share.
pub(crate) struct Writer<'a> {
    machine: &'a Machine<'a>,
    /// Per edge: how many earlier ones have the same source, target and event.
    twins_before: Vec<usize>,
    document: Document,
}

fn atom(atom: &Atom) -> format::Atom {
    let comparison = if atom.bound.is_strict() {
        format::Comparison::Lt
    } else {
        format::Comparison::Le
    };
    let (left, right) = (atom.left.index() as u32, atom.right.index() as u32);
    format::Atom(left, right, comparison, atom.bound.constant())
}

struct Certifier<'a> {
    machine: &'a Machine<'a>,
    certificate: v2::Certificate,
    symmetry: Option<Described<'a>>,
}

fn node_id(hint: &Hint) -> v2::NodeId {
    v2::NodeId(hint.node.index() as u32)
}

fn renamed(described: &mut Described, hint: &Hint) -> (v2::NodeId, v2::PermutationId) {
    let members = hint
        .arrangement
        .into_iter()
        .flatten()
        .map(|member| member.index() as u32);
    (node_id(hint), described.symmetry.permutation(members))
}

impl Listing for Certifier<'_> {
    fn beginnings(&mut self, hints: &[Hint]) {
        for hint in hints {
            match self
                .symmetry
                .as_mut()
                .map(|described| renamed(described, hint))
            {
                Some((node, permutation)) => self.certificate.push_renamed_start(node, permutation),
                None => self.certificate.start.push(node_id(hint)),
            }
        }
    }

    fn state(&mut self, state: &[Word], g: &[Atom], cuts: &[Atom]) {
        let (machine, certificate) = (self.machine, &mut self.certificate);
        let g = certificate.set(g.iter().map(atom));
        let cuts = (!cuts.is_empty()).then(|| certificate.set(cuts.iter().map(atom)));
        let location = |place: PlaceId| machine.places[place].location.index() as u32;
        let locations = machine.places_of(state).map(location);
        certificate.push_state(locations, machine.values_of(state), g, cuts);
        if let Some(described) = &mut self.symmetry {
            described.meet(state);
        }
    }

    fn node(&mut self, zone: &[Atom], rank: Option<u32>, hints: &[Hint]) {
        let (certificate, zone) = (&mut self.certificate, zone.iter().map(atom));
        match &mut self.symmetry {
            Some(described) => certificate.push_renamed_node(
                zone,
                rank,
                hints.iter().map(|hint| renamed(described, hint)),
            ),
            None => certificate.push_node(zone, rank, hints.iter().map(node_id)),
        }
    }
}

impl<'a> Writer<'a> {
    pub(crate) fn new(machine: &'a Machine<'a>) -> Self {
        let mut counts = FxHashMap::default();
        let twins_before = machine.edges.iter().map(|edge| {
            *counts
                .entry((edge.source, edge.target, edge.event))
                .and_modify(|count| *count += 1)
                .or_insert(0)
        });
        let (network, mut document) = (machine.network, Document::default());
        document.clock_bound = machine.clock_bound;
        for process in &network.processes {
            document.processes.push(process.name.clone());
            let names = process.locations.iter().map(|l| l.name.clone());
            document.locations.push(names.collect());
        }
        document.variables = network.variable_names();
        document.clocks = network.clock_names().split_off(1);
        Self {
            machine,
            twins_before: twins_before.collect(),
            document,
        }
    }

    pub(crate) fn add(&mut self, answer: Answer) {
        self.document.answers.push(answer);
    }

    pub(crate) fn finish(self) -> Document {
        self.document
    }

    fn locations(&self, state: &[Word]) -> Vec<String> {
        self.machine
            .places_of(state)
            .map(|place| self.machine.location(place).name.clone())
            .collect()
    }

    fn edge(&self, id: EdgeId) -> EdgeRef {
        let (machine, edge) = (self.machine, &self.machine.edges[id]);
        EdgeRef {
            process: machine.network.processes[edge.process].name.clone(),
            source: machine.location(edge.source).name.clone(),
            target: machine.location(edge.target).name.clone(),
            event: machine.network.events[edge.event].clone(),
            nth: self.twins_before[id],
        }
    }

    fn edges(&self, edges: &[EdgeId], selections: &[SelectionId]) -> Vec<EdgeName> {
        let name = |(position, &id): (usize, &EdgeId)| {
            let selected = selections
                .get(position)
                .map(|&s| self.machine.edges[id].selected(s));
            let mut values: Vec<_> = selected
                .into_iter()
                .flatten()
                .map(|(_, value)| value)
                .collect();
            values.reverse();
            EdgeName::new(self.edge(id), values)
        };
        edges.iter().enumerate().map(name).collect()
    }

    fn steps(&self, legs: &[Leg]) -> Vec<Vec<EdgeName>> {
        let steps = legs.iter().filter(|leg| leg.is_step());
        steps
            .map(|leg| self.edges(&leg.edges, &leg.selections))
            .collect()
    }

    /// Adds a certificate, and gives its number.
    pub(crate) fn certificate(&mut self, proof: &dyn Proof, stop: &Stop) -> Result<usize, Reason> {
        let (machine, basis) = (self.machine, proof.basis());
        let mut certificate = v2::Certificate::new(match (&basis.map, basis.mutual) {
            (None, _) => v2::Covering::Inclusion,
            (Some(_), false) => v2::Covering::Simulation,
            (Some(_), true) => v2::Covering::Mutual,
        });
        (certificate.timer, certificate.deadline) = (basis.has_timer, basis.horizon);
        let mut certifier = Certifier {
            machine,
            certificate,
            symmetry: basis
                .group
                .as_ref()
                .map(|group| Described::new(machine, group)),
        };
        proof.list(machine, &mut certifier, stop)?;
        certifier.certificate.symmetry = certifier.symmetry.map(|described| described.symmetry);
        Ok(self.document.push_certificate(certifier.certificate))
    }

    /// The earliest run along `route`.
    pub(crate) fn run(&self, route: &Route) -> Result<v2::Run, Reason> {
        Ok(self.run_with_pause(route, 0)?.0)
    }

    /// Also gives the number of moves that the first `pause` legs come to.
    fn run_with_pause(&self, route: &Route, pause: usize) -> Result<(v2::Run, usize), Reason> {
        // The route may be that of the machine with a timer.
        let delays = delays(self.machine.dimension + 1, &route.legs).ok_or(Reason::Unconfirmed)?;
        let (mut moves, mut waited, mut paused) = (Vec::new(), BigRational::zero(), 0);
        for (done, (leg, delay)) in (1..).zip(route.legs.iter().zip(delays)) {
            waited += delay;
            if leg.is_step() || !waited.is_zero() && (done == pause || done == route.legs.len()) {
                moves.push(v2::Move::new(
                    std::mem::take(&mut waited),
                    self.edges(&leg.edges, &leg.selections),
                ));
            }
            if done == pause {
                paused = moves.len();
            }
        }
        Ok((v2::Run::new(self.locations(&route.initial), moves), paused))
    }

    fn repetition(&self, lasso: &Lasso) -> v2::Loop {
        let zone = lasso.zone.iter().map(atom).collect();
        v2::Loop::new(zone, self.steps(lasso.round()), lasso.takes_time.into())
    }

    pub(crate) fn maximal_run(&self, run: &MaximalRun) -> Result<v2::Endless, Reason> {
        let (route, ending) = match &run.tail {
            Tail::Waits(route) => (route, v2::Ending::Waits),
            Tail::Locks(route) => (route, v2::Ending::Deadlock),
            Tail::Loops(lasso) => (&lasso.route, v2::Ending::Loop(self.repetition(lasso))),
        };
        let (moves, paused) = self.run_with_pause(route, run.unwatched)?;
        Ok(v2::Endless::new(moves, paused, ending))
    }

    pub(crate) fn growth(&self, pump: &Pump) -> Result<v2::Growth, Reason> {
        let clock = self.document.clocks[pump.clock.index() - 1].clone();
        let (run, repeat) = (self.run(&pump.lasso.route)?, self.repetition(&pump.lasso));
        Ok(v2::Growth::new(run, repeat, clock, self.steps(&pump.exit)))
    }

    pub(crate) fn unused(&self, usage: &Usage) -> v2::Verdict {
        let machine = self.machine;
        let location = |place: PlaceId| {
            let process = &machine.network.processes[machine.places[place].process];
            (process.name.clone(), machine.location(place).name.clone())
        };
        v2::Verdict::Unused {
            locations: usage.unreached().map(location).collect(),
            edges: usage.unused().map(|edge| self.edge(edge)).collect(),
        }
    }

    /// The least sets of a flattened network, or its pumping cycle.
    pub(crate) fn map(
        mut self,
        kind: MapKind,
        flattening: &Flattening,
        solution: &Solution,
    ) -> Document {
        let question = Question::Finite(match kind {
            MapKind::Plain => format::MapKind::Plain,
            MapKind::Reduced => format::MapKind::Reduced,
        });
        let state = |node: NodeId| flattening.states.get(node.index());
        let proof = match solution {
            Solution::Finite(sets) => {
                let mut certifier = Certifier {
                    machine: self.machine,
                    certificate: v2::Certificate::new(v2::Covering::Simulation),
                    symmetry: None,
                };
                for node in (0..flattening.states.len()).map(NodeId::new) {
                    certifier.state(state(node), sets.of(node), &[]);
                }
                v2::Proof::Certificate(self.document.push_certificate(certifier.certificate))
            }
            Solution::Infinite(pumping) => {
                let (root, approach) = flattening.path_to(pumping.atoms[0].0);
                let arcs = approach.iter().chain(&pumping.arcs);
                v2::Proof::Pump(v2::Pump::new(
                    self.locations(state(root)),
                    arcs.map(|&arc| flattening.step(arc))
                        .map(|step| self.edges(&step.edges, &step.selections))
                        .collect(),
                    atom(&pumping.atoms[pumping.arcs.len()].1),
                    format::Cycle {
                        from: approach.len(),
                        to: approach.len() + pumping.length,
                    },
                ))
            }
        };
        let is_finite = matches!(solution, Solution::Finite(_));
        self.add(Answer::new(question, is_finite.into(), proof));
        self.finish()
    }
}
