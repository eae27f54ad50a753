//! Finds the classes of interchangeable parts of a network, with no help from its author.

use super::colours::Colouring;
use super::group::Group;
use super::outline::{Lack, Outline, Store, Subject, Symbol, SymbolId};
use super::relay::Relay;
use super::swap::{Swap, starts};
use crate::limits::Stop;
use crate::model::Machine;

/// Writing a term takes as long as this many visits to one.
const COST_OF_A_TERM: usize = 16;

/// How many of the longest candidates for a relay are tried.
const MAX_RELAYS: usize = 2;

pub(crate) enum Detection {
    Found(Box<Group>),
    Nothing,
    /// It needs more work than it was allowed.
    TooCostly,
}

/// Looks for automorphisms that keep `subjects`, in about `budget` visits to terms.
pub(crate) fn detect(
    machine: &Machine,
    subjects: &[Subject],
    tries_relays: bool,
    budget: usize,
    stop: &Stop,
) -> Detection {
    let relays = if tries_relays {
        Relay::candidates(machine)
    } else {
        Vec::new()
    };
    for relay in relays.iter().take(MAX_RELAYS) {
        match detect_under(machine, subjects, Some(relay), budget, stop) {
            Detection::Nothing => {}
            Detection::Found(group) if group.relay.is_none() => {}
            detection => return detection,
        }
    }
    detect_under(machine, subjects, None, budget, stop)
}

fn detect_under(
    machine: &Machine,
    subjects: &[Subject],
    relay: Option<&Relay>,
    budget: usize,
    stop: &Stop,
) -> Detection {
    let outline = match Outline::of(machine, subjects, relay, budget / COST_OF_A_TERM) {
        Ok(outline) => outline,
        Err(Lack::TooLarge) => return Detection::TooCostly,
        Err(Lack::Unsupported) => return Detection::Nothing,
    };
    let constant = constant_cells(machine, &outline);
    let mut changing = machine.cells.iter().zip(&constant).filter(|cell| !cell.1);
    if relay.is_some_and(|relay| changing.any(|cell| relay.presumed.contains(cell.0))) {
        return Detection::Nothing;
    }
    let mut spent = 0;
    let mut detector = Detector {
        machine,
        base: Colouring::of(&outline, &mut spent),
        outline: &outline,
        spent,
    };
    let mut group = Group::new(machine, constant);
    let mut is_settled = vec![false; outline.symbols.len()];
    for mut candidates in detector.candidates() {
        candidates.retain(|&symbol| !is_settled[symbol]);
        let mut parts = Vec::new();
        for &candidate in &candidates {
            if detector.spent > budget || stop.check().is_err() {
                return Detection::TooCostly;
            }
            let part = detector.part(candidate);
            // In a ring each member tells all others apart, and no two can just swap.
            let is_ring = candidates.len() > 2
                && candidates
                    .iter()
                    .all(|symbol| part.iter().any(|own| own.1 == *symbol));
            parts.push(part);
            if is_ring {
                break;
            }
        }
        parts
            .iter()
            .flatten()
            .for_each(|&(_, symbol)| is_settled[symbol] = true);
        if let Some(relay) = relay {
            let has = |part: &Part, process| {
                part.iter()
                    .any(|own| *outline.symbols.get(own.1.index()) == Symbol::Process(process))
            };
            parts.sort_by_cached_key(|part| {
                relay.posts.iter().position(|post| has(part, post.partner))
            });
        }
        while let Some((pivot, others)) = parts.split_first() {
            let (mut swaps, mut rest) = (Vec::new(), Vec::new());
            for other in others {
                if detector.spent > budget || stop.check().is_err() {
                    return Detection::TooCostly;
                }
                match detector.swap(pivot, other) {
                    Some(swap) => swaps.push(swap),
                    None => rest.push(other.clone()),
                }
            }
            group.add_class(machine, swaps, relay);
            parts = rest;
        }
    }
    match group.classes.is_empty() {
        true => Detection::Nothing,
        false => Detection::Found(Box::new(group)),
    }
}

/// Per cell, whether no statement assigns its array.
fn constant_cells(machine: &Machine, outline: &Outline) -> Vec<bool> {
    let variables = &machine.network.variables;
    let (starts, mut constant) = (
        starts(variables.iter().map(|array| array.size), 0),
        vec![true; machine.cells.len()],
    );
    for store in &outline.written {
        if let &Store::Variable(id) = store {
            constant[starts[id]..][..variables[id].size].fill(false);
        }
    }
    constant
}

/// The symbols that go with one candidate, in the order of their colours once it is marked.
type Part = Vec<(u64, SymbolId)>;

struct Detector<'a> {
    machine: &'a Machine<'a>,
    outline: &'a Outline,
    base: Colouring,
    spent: usize,
}

impl Detector<'_> {
    fn symbols(&self) -> impl Iterator<Item = SymbolId> + use<> {
        (0..self.outline.symbols.len()).map(SymbolId::new)
    }

    /// The sets of symbols with one colour: processes first, and among those the largest.
    fn candidates(&self) -> Vec<Vec<SymbolId>> {
        let (base, symbol) = (&self.base, |id: SymbolId| {
            *self.outline.symbols.get(id.index())
        });
        let mut symbols: Vec<_> = self
            .symbols()
            .filter(|&id| base.size(id) > 1 && symbol(id).is_of_state())
            .collect();
        symbols.sort_unstable_by_key(|&id| (base.colours[id], symbol(id)));
        let sets = symbols.chunk_by(|&a, &b| base.colours[a] == base.colours[b]);
        let mut sets: Vec<_> = sets.map(<[_]>::to_vec).collect();
        sets.sort_unstable_by_key(|set| {
            (
                !symbol(set[0]).is_process(),
                std::cmp::Reverse(set.len()),
                symbol(set[0]),
            )
        });
        sets
    }

    /// The symbols of which `candidate` picks out its share among their like.
    fn part(&mut self, candidate: SymbolId) -> Part {
        let marked = self.base.marking(candidate, self.outline, &mut self.spent);
        let is_own =
            |&id: &SymbolId| marked.size(id) * self.base.size(candidate) == self.base.size(id);
        let mut part: Part = self
            .symbols()
            .filter(is_own)
            .map(|id| (marked.colours[id], id))
            .collect();
        part.sort_unstable_by_key(|&(colour, id)| (colour, *self.outline.symbols.get(id.index())));
        part
    }

    fn swap(&mut self, one: &Part, other: &Part) -> Option<Swap> {
        self.spent += self.outline.len();
        let mut renaming: Vec<_> = self.symbols().collect();
        for (&(colour, a), &(other_colour, b)) in one.iter().zip(other) {
            let is_free = |from: SymbolId, to| [from, to].contains(&renaming[from]);
            if colour != other_colour || !is_free(a, b) || !is_free(b, a) {
                return None;
            }
            (renaming[a], renaming[b]) = (b, a);
        }
        Swap::of(self.machine, self.outline, &renaming)
    }
}
