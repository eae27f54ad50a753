//! What single edges offer in a state, before they meet a partner.

use crate::clock::Atom;
use crate::model::eval::{Evaluator, Truth};
use crate::model::*;
use std::ops::Range;

/// An edge with values for its `select`, whose guard's integer part is not false.
#[derive(Clone)]
pub(super) struct Offer {
    pub edge: EdgeId,
    pub selection: SelectionId,
    pub process: ProcessId,
    /// Its channel within the array. If the index faults, it matches them all.
    pub channel: Option<u32>,
    pub committed: bool,
    pub atoms: Range<usize>,
    pub fault: Option<Fault>,
}

impl Offer {
    pub(super) fn priority(&self, machine: &Machine) -> u32 {
        let channels = machine
            .network
            .channels
            .as_ref()
            .expect("offers need channels");
        match (&machine.edges[self.edge].port, self.channel) {
            (Some(port), Some(channel)) => channels.arrays[port.array].priorities[channel as usize],
            (Some(port), None) => channels.arrays[port.array]
                .priorities
                .iter()
                .fold(0, |a, &b| a.max(b)),
            (None, _) => channels.default_priority,
        }
    }
}

/// The offers made so far in one state.
pub(super) struct Offers {
    pub all: Vec<Offer>,
    pub atoms: Vec<Atom>,
    pub scratch: Vec<i64>,
    /// If there are any, no other offer sends or joins a broadcast.
    pub wanted: Vec<(EdgeId, SelectionId)>,
    /// Per array of channels, its receivers' offers by channel and process, once they are needed.
    received: Vec<Option<Range<usize>>>,
    asked: Vec<ChannelArrayId>,
}

impl Offers {
    pub(super) fn new(machine: &Machine) -> Self {
        Self {
            all: Vec::new(),
            atoms: Vec::new(),
            scratch: vec![0; machine.frame_cells],
            wanted: Vec::new(),
            received: vec![None; machine.listeners.len()],
            asked: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.all.clear();
        self.atoms.clear();
        for array in self.asked.drain(..) {
            self.received[array] = None;
        }
    }

    #[inline]
    pub(super) fn is_wanted(&self, offer: usize) -> bool {
        let Offer {
            edge, selection, ..
        } = self.all[offer];
        self.wanted.is_empty() || self.wanted.contains(&(edge, selection))
    }

    /// Adds the offers of `id`, and gives their positions.
    #[inline]
    pub(super) fn add(&mut self, machine: &Machine, state: &[Word], id: EdgeId) -> Range<usize> {
        let (edge, first) = (&machine.edges[id], self.all.len());
        for selection in (0..edge.selections).map(SelectionId::new) {
            edge.load_selection(selection, &mut self.scratch);
            let mut evaluator = Evaluator::new(&machine.cells, state, &mut self.scratch);
            let start = self.atoms.len();
            let fault_at = |site, kind| Some(Fault { site, kind });
            let mut fault = match evaluator.condition(&edge.guard, &mut self.atoms) {
                Truth::False => continue,
                Truth::True => None,
                Truth::Faulty(kind) => fault_at(FaultSite::Guard(id), kind),
            };
            let channel = match edge.port.as_ref().map(|port| evaluator.value(&port.index)) {
                Some(Ok(index)) => Some(index as u32),
                Some(Err(kind)) => {
                    fault = fault.or(fault_at(FaultSite::Channel(id), kind));
                    None
                }
                None => None,
            };
            self.all.push(Offer {
                edge: id,
                selection,
                process: edge.process,
                channel,
                committed: machine.places[edge.source].committed,
                atoms: start..self.atoms.len(),
                fault,
            });
        }
        first..self.all.len()
    }

    #[inline]
    pub(super) fn atoms_of(&self, offer: usize) -> &[Atom] {
        &self.atoms[self.all[offer].atoms.clone()]
    }

    fn received(
        &mut self,
        machine: &Machine,
        state: &[Word],
        array: ChannelArrayId,
    ) -> Range<usize> {
        if let Some(known) = &self.received[array] {
            return known.clone();
        }
        let first = self.all.len();
        for &process in &machine.listeners[array] {
            for &(heard, edge) in &machine.places[machine.place_of(process, state)].receives {
                if heard == array {
                    self.add(machine, state, edge);
                }
            }
        }
        if !self.all[first..].is_sorted_by_key(|offer| offer.channel) {
            self.all[first..].sort_by_key(|offer| offer.channel);
        }
        self.asked.push(array);
        self.received[array].insert(first..self.all.len()).clone()
    }

    /// Lists the offers of other processes to receive what `sender` sends, by process.
    #[inline]
    pub(super) fn partners(
        &mut self,
        machine: &Machine,
        state: &[Word],
        (sender, array): (usize, ChannelArrayId),
        partners: &mut Vec<usize>,
    ) {
        let received = self.received(machine, state, array);
        let (all, sender) = (&self.all, &self.all[sender]);
        let foreign = |&offer: &usize| all[offer].process != sender.process;
        let on = |channel| {
            let before = all[received.clone()].partition_point(|offer| offer.channel < channel);
            (received.start + before..received.end).take_while(move |&o| all[o].channel == channel)
        };
        partners.clear();
        if received.is_empty() {
            return;
        }
        match sender.channel {
            Some(_) if all[received.start].channel.is_some() => {
                return partners.extend(on(sender.channel).filter(foreign));
            }
            Some(_) => partners.extend(on(None).chain(on(sender.channel)).filter(foreign)),
            None => partners.extend(received.clone().filter(foreign)),
        }
        partners.sort_by_key(|&offer| all[offer].process);
    }
}

/// Whether the guards allow a synchronisation on an urgent channel. They test no clocks.
pub(in crate::model) fn has_urgent_offer(machine: &Machine, state: &[Word]) -> bool {
    let sends = machine
        .places_of(state)
        .flat_map(|place| &machine.places[place].sends);
    let urgent = sends.filter_map(|&edge| {
        let port = machine.edges[edge].port.as_ref()?;
        port.urgent.then_some((edge, port))
    });
    let (mut offers, mut partners) = (None, Vec::new());
    for (edge, port) in urgent {
        let offers = offers.get_or_insert_with(|| Offers::new(machine));
        for sender in offers.add(machine, state, edge) {
            if port.broadcast {
                return true;
            }
            offers.partners(machine, state, (sender, port.array), &mut partners);
            if !partners.is_empty() {
                return true;
            }
        }
    }
    false
}
