//! Why an edge whose own guard can be met makes no step: its partners, or a committed process.

use super::scene::{Kind, Obstacle, Scene};
use crate::model::{
    ChannelArrayId, Choice, Code, CompiledPort, Direction, EdgeId, EventId, Party, ProcessId,
};
use crate::narrative::words::{self, LISTED, listed};
use rustc_hash::{FxHashMap, FxHashSet};

/// One end of an array of channels.
type End = (ChannelArrayId, Direction);

/// An edge out of the state that has a channel.
struct Offer {
    choice: Choice,
    /// None if the index faults, and so matches any.
    channel: Option<usize>,
}

pub(super) struct Partners<'a> {
    scene: &'a Scene<'a>,
    /// Each sender with each receiver whose steps have been explained.
    met: FxHashSet<(Choice, Choice)>,
    /// The edges whose own guard can be met.
    ready: FxHashSet<Choice>,
    /// What to say of a step that moves no committed process, if there is such a process.
    committed: Option<Obstacle>,
    lines: FxHashMap<(ProcessId, EventId), Vec<&'a [Party]>>,
    offers: FxHashMap<End, Vec<Offer>>,
    /// The edges anywhere in the model.
    ports: FxHashMap<End, Vec<EdgeId>>,
}

impl<'a> Partners<'a> {
    pub(super) fn new(scene: &'a Scene<'a>, met: FxHashSet<(Choice, Choice)>) -> Self {
        let machine = scene.machine;
        let committed = listed(
            scene.committed().map(|place| words::place(machine, place)),
            ", ",
        );
        let mut partners = Self {
            scene,
            met,
            ready: FxHashSet::default(),
            committed: (!committed.is_empty()).then(|| {
                Kind::Committed.because(format!(
                    "the next step must leave a committed location ({committed})"
                ))
            }),
            lines: FxHashMap::default(),
            offers: FxHashMap::default(),
            ports: FxHashMap::default(),
        };
        for line in &machine.network.syncs {
            for party in line {
                partners
                    .lines
                    .entry((party.process, party.event))
                    .or_default()
                    .push(line);
            }
        }
        for (id, edge) in machine.edges.iter().enumerate() {
            if let Some(port) = &edge.port {
                partners
                    .ports
                    .entry((port.array, port.direction))
                    .or_default()
                    .push(EdgeId::new(id));
            }
        }
        for &choice in scene.outgoing.iter().flatten() {
            let (edge, probe) = (&machine.edges[choice.edge], scene.probe(Some(choice)));
            if probe
                .atoms(&edge.guard)
                .is_some_and(|atoms| scene.window.admits(&atoms))
            {
                partners.ready.insert(choice);
            }
            if let Some(port) = &edge.port {
                let channel = probe.channel();
                let offers = partners
                    .offers
                    .entry((port.array, port.direction))
                    .or_default();
                offers.push(Offer { choice, channel });
            }
        }
        partners
    }

    /// Adds, to what stops the steps of an edge, what keeps it from having others.
    pub(super) fn complete(&self, choice: Choice, mut obstacles: Vec<Obstacle>) -> Vec<Obstacle> {
        let edge = &self.scene.machine.edges[choice.edge];
        let is_alone = match &edge.port {
            Some(port) if port.direction == Direction::Join => {
                if obstacles.is_empty() {
                    obstacles.extend(self.among_members(choice, port));
                }
                true
            }
            Some(port) if !(port.broadcast && port.direction == Direction::Send) => {
                self.on_channel(choice, port, &mut obstacles);
                false
            }
            Some(_) => true,
            None => {
                let lines = self.lines.get(&(edge.process, edge.event));
                let more = lines
                    .into_iter()
                    .flatten()
                    .filter_map(|line| self.on_line(line));
                obstacles.extend(more);
                lines.is_none()
            }
        };
        if is_alone && obstacles.is_empty() {
            obstacles.extend(self.committed.clone());
        }
        let mut seen = FxHashSet::default();
        obstacles.retain(|obstacle| seen.insert(obstacle.text.clone()));
        if obstacles.len() > LISTED {
            obstacles.truncate(LISTED);
            obstacles.push(Kind::More.because("more ways to take it are blocked too".to_owned()));
        }
        obstacles
    }

    fn is_committed(&self, process: ProcessId) -> bool {
        let machine = self.scene.machine;
        machine.places[machine.place_of(process, self.scene.state)].committed
    }

    /// `P is in location`.
    fn whereabouts(&self, process: ProcessId) -> String {
        let machine = self.scene.machine;
        let location = machine.location(machine.place_of(process, self.scene.state));
        format!(
            "{} is in {}",
            words::process(machine, process),
            location.name
        )
    }

    /// Why a `sync` line makes no step, if it makes none.
    fn on_line(&self, line: &[Party]) -> Option<Obstacle> {
        let (machine, mut missing, mut moves_committed) = (self.scene.machine, Vec::new(), false);
        for party in line {
            let edges = self.scene.outgoing[party.process].iter();
            let mut edges = edges
                .filter(|c| machine.edges[c.edge].event == party.event)
                .peekable();
            let name = format!(
                "{}@{}",
                words::process(machine, party.process),
                machine.network.events[party.event]
            );
            if edges.peek().is_none() {
                let whereabouts = self.whereabouts(party.process);
                missing.extend(
                    (!party.weak)
                        .then(|| format!("{name}, but {whereabouts}, which has no such edge")),
                );
            } else if edges.any(|choice| self.ready.contains(choice)) {
                moves_committed |= self.is_committed(party.process);
            } else {
                missing.push(format!("{name}, which is blocked by its own guard"));
            }
        }
        match missing.is_empty() {
            true => self.committed.clone().filter(|_| !moves_committed),
            false => Some(Kind::Partner.because(format!("it needs {}", listed(missing, ", and ")))),
        }
    }

    /// Why the processes that must all join a channel cannot, if it has such members.
    fn among_members(&self, choice: Choice, port: &CompiledPort) -> Option<Obstacle> {
        let (scene, machine) = (self.scene, self.scene.machine);
        let (own, channel) = (
            machine.edges[choice.edge].process,
            scene.probe(Some(choice)).channel()?,
        );
        let array = &machine.network.channels.as_ref()?.arrays[port.array];
        let members = array
            .members
            .get(&(channel as u32))
            .filter(|members| members.contains(&own))?;
        let offers = self.offers.get(&(port.array, Direction::Join))?;
        let (mut others, mut missing) = (Vec::new(), Vec::new());
        for &member in members.iter().filter(|&&member| member != own) {
            let fits = |offer: &&Offer| {
                offer.channel == Some(channel)
                    && machine.edges[offer.choice.edge].process == member
                    && self.ready.contains(&offer.choice)
            };
            match offers.iter().find(fits) {
                Some(offer) => others.push(offer.choice),
                None => missing.push(self.whereabouts(member)),
            }
        }
        if !missing.is_empty() {
            let missing = listed(missing, ", and ");
            return Some(Kind::Partner.because(format!(
                "not every member of the channel can join it: {missing}"
            )));
        }
        let clash = scene.unmet(&scene.guards(others.iter().copied().chain([choice])))?;
        Some(scene.together(others.into_iter(), &clash))
    }

    /// For a handshake, or a receiver of a broadcast.
    fn on_channel(&self, choice: Choice, port: &CompiledPort, obstacles: &mut Vec<Obstacle>) {
        let (scene, machine) = (self.scene, self.scene.machine);
        let sends = port.direction == Direction::Send;
        let (end, verb) = match sends {
            true => ((port.array, Direction::Receive), "receive"),
            false => ((port.array, Direction::Send), "send"),
        };
        let (own, channel) = (
            machine.edges[choice.edge].process,
            scene.probe(Some(choice)).channel(),
        );
        let (mut offering, mut absent) = (FxHashSet::from_iter([own]), Vec::new());
        let mut has_partner = false;
        for offer in self.offers.get(&end).into_iter().flatten() {
            let process = machine.edges[offer.choice.edge].process;
            if process == own || channel.zip(offer.channel).is_some_and(|(a, b)| a != b) {
                continue;
            }
            if !self.ready.contains(&offer.choice) {
                if offer.channel.is_some() && offering.insert(process) {
                    let edge = words::arrow(machine, offer.choice);
                    absent.push(format!("({edge}) is blocked by its own guard"));
                }
                continue;
            }
            has_partner = true;
            let pair = if sends {
                (choice, offer.choice)
            } else {
                (offer.choice, choice)
            };
            if !self.met.contains(&pair) && obstacles.len() <= LISTED {
                let clash = scene.unmet(&scene.guards([pair.0, pair.1].into_iter()));
                let clash = clash.map(|clash| scene.together([offer.choice].into_iter(), &clash));
                let obstacle = clash.or_else(|| self.committed.clone());
                obstacles.extend(obstacle.filter(|obstacle| !obstacles.contains(obstacle)));
            }
        }
        if has_partner {
            return;
        }
        for &edge in self.ports.get(&end).into_iter().flatten() {
            let edge = &machine.edges[edge];
            let index = edge.port.as_ref().map(|port| &port.index);
            let is_other =
                matches!((index, channel), (Some(&Code::Const(a)), Some(b)) if a != b as i64);
            if !is_other && offering.insert(edge.process) {
                absent.push(format!(
                    "{}, which does not offer it now",
                    self.whereabouts(edge.process)
                ));
            }
        }
        obstacles.push(Kind::Partner.because(match absent.is_empty() {
            true => format!("no other process has an edge that could {verb} it"),
            false => format!("no process can {verb} it: {}", listed(absent, ", and ")),
        }));
    }
}
