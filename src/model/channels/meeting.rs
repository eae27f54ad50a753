//! Joins offers into steps, whatever their priority.

use super::offers::Offers;
use super::pieces::Pieces;
use crate::clock::Atom;
use crate::model::*;
use std::ops::ControlFlow;

pub(super) struct Meetings<'a> {
    machine: &'a Machine<'a>,
    pub offers: Offers,
    pieces: Pieces,
    places: Vec<PlaceId>,
    partners: Vec<usize>,
    step: Step,
}

/// Makes `step` of the offers `picks`, with `negations` added to its guard.
#[inline]
fn assemble<'s>(
    (machine, state): (&Machine, &[Word]),
    offers: &mut Offers,
    picks: impl IntoIterator<Item = usize>,
    negations: &[Atom],
    step: &'s mut Step,
) -> &'s mut Step {
    step.start(state);
    step.selections.clear();
    for pick in picks {
        let offer = &offers.all[pick];
        if machine.has_priorities && step.edges.is_empty() {
            step.channel_priority = offer.priority(machine);
        }
        step.edges.push(offer.edge);
        step.selections.push(offer.selection);
        offers
            .atoms_of(pick)
            .iter()
            .for_each(|&atom| step.guard.push(atom));
        if step.fault.is_none() && offer.fault.is_some() {
            step.fault = offer.fault;
        }
    }
    negations.iter().for_each(|&atom| step.guard.push(atom));
    step.negations = negations.len();
    step.run_with_surroundings(machine, &mut offers.scratch);
    step
}

/// Keeps those `partners` that must join the offer `first`, and says whether it starts a step:
/// alone, or as the first member of its channel if all the others have an offer.
fn keep_fellows(
    machine: &Machine,
    offers: &Offers,
    (first, array): (usize, ChannelArrayId),
    partners: &mut Vec<usize>,
) -> bool {
    let (first, channels) = (&offers.all[first], machine.network.channels.as_ref());
    let members = first
        .channel
        .and_then(|channel| channels?.arrays[array].members.get(&channel));
    let Some(members) = members.filter(|members| members.contains(&first.process)) else {
        partners.clear();
        return true;
    };
    let process = |&offer: &usize| offers.all[offer].process;
    partners
        .retain(|offer| offers.all[*offer].channel.is_some() && members.contains(&process(offer)));
    members[0] == first.process
        && partners.chunk_by(|a, b| process(a) == process(b)).count() == members.len() - 1
}

impl<'a> Meetings<'a> {
    pub(super) fn new(machine: &'a Machine<'a>) -> Self {
        Self {
            machine,
            offers: Offers::new(machine),
            pieces: Pieces::default(),
            places: Vec::new(),
            partners: Vec::new(),
            step: Step::for_machine(machine),
        }
    }

    /// Visits the steps of `state`, each with scratch cells that the visitor may use.
    pub(super) fn each(
        &mut self,
        state: &[Word],
        may_hold: &dyn Fn(&[Atom]) -> bool,
        visit: &mut dyn FnMut(&mut Step, &mut Offers) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let machine = self.machine;
        self.offers.clear();
        self.places.clear();
        self.places.extend(machine.places_of(state));
        let (mut committed, mut listening, mut committed_listening) = (false, 0, 0);
        for place in self.places.iter().map(|&place| &machine.places[place]) {
            listening |= place.listens;
            if place.committed {
                committed = true;
                committed_listening |= place.listens;
            }
        }
        for process in 0..self.places.len() {
            let place = &machine.places[self.places[process]];
            // Whether a committed process moves, if one must, whoever else takes part.
            let free = place.committed || !committed;
            for &edge in if free { &place.asynchronous[..] } else { &[] } {
                for offer in self.offers.add(machine, state, edge) {
                    if may_hold(self.offers.atoms_of(offer)) {
                        let (offers, step) = (&mut self.offers, &mut self.step);
                        visit(
                            assemble((machine, state), offers, [offer], &[], step),
                            offers,
                        )?;
                    }
                }
            }
            let heard = if free { listening } else { committed_listening };
            for &edge in &place.sends {
                let port = machine.edges[edge].port.as_ref().expect("it sends");
                if port.bits & heard != 0 || port.broadcast && free {
                    self.send(state, (edge, port), free, may_hold, visit)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn send(
        &mut self,
        state: &[Word],
        (edge, port): (EdgeId, &CompiledPort),
        free: bool,
        may_hold: &dyn Fn(&[Atom]) -> bool,
        visit: &mut dyn FnMut(&mut Step, &mut Offers) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Self {
            machine,
            offers,
            pieces,
            partners,
            step,
            ..
        } = self;
        let source = (*machine, state);
        for sender in offers.add(machine, state, edge) {
            if !offers.is_wanted(sender) || !may_hold(offers.atoms_of(sender)) {
                continue;
            }
            offers.partners(machine, state, (sender, port.array), partners);
            let allowed = |offers: &Offers, receivers: &[usize]| {
                free || receivers.iter().any(|&offer| offers.all[offer].committed)
            };
            let joins = port.direction == Direction::Join;
            if joins && !keep_fellows(machine, offers, (sender, port.array), partners) {
                continue;
            } else if !port.broadcast && !joins {
                for &receiver in partners.iter() {
                    if allowed(offers, &[receiver]) && may_hold(offers.atoms_of(receiver)) {
                        visit(
                            assemble(source, offers, [sender, receiver], &[], step),
                            offers,
                        )?;
                    }
                }
            } else if allowed(offers, partners) {
                pieces.start(offers.atoms_of(sender));
                pieces.hear(offers, partners, port.broadcast);
                pieces.each(
                    (offers, partners),
                    may_hold,
                    |offers, receivers, negations| {
                        if !allowed(offers, receivers) {
                            return ControlFlow::Continue(());
                        }
                        let picks = std::iter::once(sender).chain(receivers.iter().copied());
                        visit(assemble(source, offers, picks, negations, step), offers)
                    },
                )?;
            }
        }
        ControlFlow::Continue(())
    }
}
