//! The outline of a network: all that decides its runs, as terms over symbols that can be renamed.
//!
//! Equal terms are stored once, and parts whose order means nothing are sorted. So a renaming of
//! symbols is an automorphism if it maps the facts onto themselves.

mod arrays;
mod code;
mod draft;
mod facts;
mod order;
mod sorts;

pub(super) use arrays::Shape;
pub(super) use draft::{Store, Symbol};
pub(crate) use facts::Subject;
pub(super) use sorts::SortId;

use super::relay::Relay;
use crate::index::index_type;
use crate::intern::{Catalogue, Interner};
use crate::model::{Direction, EdgeId, Machine};
use arrays::Arrays;
use code::Describer;
use draft::{Draft, Drafts};
use sorts::Sorts;
use std::collections::{BTreeMap, BTreeSet};

index_type! { TermId(u32) }
index_type! { SymbolId(u32) }

/// What a term is, apart from its parts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Head {
    Number(i64),
    Symbol(SymbolId),
    List(&'static str),
    Bag(&'static str),
}

#[derive(Default)]
pub(super) struct Outline {
    heads: Catalogue<Head>,
    /// Each is the number of its head, and then its parts, which come before it.
    terms: Interner<TermId>,
    pub symbols: Catalogue<Symbol>,
    /// Sorted.
    pub facts: Vec<TermId>,
    /// The fact of each edge.
    pub edges: Vec<TermId>,
    pub shapes: BTreeMap<Store, Shape>,
    /// The arrays that some statement assigns.
    pub written: BTreeSet<Store>,
}

/// Why there is no outline.
pub(super) enum Lack {
    TooLarge,
    /// It would not show all that the order of processes decides, or what shares scratch cells; or
    /// the meetings of the relay do not commute.
    Unsupported,
}

impl Outline {
    pub(super) fn of(
        machine: &Machine,
        subjects: &[Subject],
        relay: Option<&Relay>,
        max_terms: usize,
    ) -> Result<Self, Lack> {
        let mut ports = machine.edges.iter().flat_map(|edge| &edge.port);
        if machine.has_priorities || ports.any(|port| port.direction == Direction::Join) {
            return Err(Lack::Unsupported);
        }
        let mut describer = Describer {
            drafts: Drafts {
                all: Vec::new(),
                sorts: Sorts::new(),
            },
            arrays: Arrays {
                machine,
                shapes: BTreeMap::new(),
            },
            edge: EdgeId::default(),
            footprint: Default::default(),
            max_terms,
        };
        let facts = describer.facts(subjects, relay).ok_or(Lack::Unsupported)?;
        let (Drafts { all, mut sorts }, mut shapes) = (describer.drafts, describer.arrays.shapes);
        if all.len() > max_terms {
            return Err(Lack::TooLarge);
        }
        let frames = shapes.keys().filter_map(|store| match *store {
            Store::Frame { first, size } => Some(first..first + size),
            _ => None,
        });
        if frames
            .clone()
            .zip(frames.skip(1))
            .any(|(one, next)| one.end > next.start)
        {
            return Err(Lack::Unsupported);
        }
        sorts.settle();
        for shape in shapes.values_mut() {
            shape.values = sorts.root(shape.values);
            shape
                .axes
                .iter_mut()
                .for_each(|axis| axis.sort = sorts.root(axis.sort));
        }
        let mut outline = Self {
            shapes,
            written: facts.written,
            ..Self::default()
        };
        let mut terms = Vec::with_capacity(all.len());
        for draft in &all {
            terms.push(outline.finish(draft, &terms, &mut sorts));
        }
        outline.edges = facts.edges.iter().map(|&fact| terms[fact]).collect();
        outline.facts = facts.all.iter().map(|&fact| terms[fact]).collect();
        for symbol in 0..outline.symbols.len() {
            if let identity @ Symbol::Identity(sort, value) = *outline.symbols.get(symbol) {
                let stretch = outline.term(Head::Number(sorts.stretch(sort, value)), []);
                let parts = [
                    outline.symbol(identity),
                    outline.symbol(Symbol::Sort(sort)),
                    stretch,
                ];
                let fact = outline.term(Head::List("identity"), parts);
                outline.facts.push(fact);
            }
        }
        outline.facts.sort_unstable();
        Ok(outline)
    }

    fn finish(&mut self, draft: &Draft, earlier: &[TermId], sorts: &mut Sorts) -> TermId {
        let mut identities = |sort| Some(sorts.root(sort)).filter(|&root| root != Sorts::number());
        let (head, parts) = match *draft {
            Draft::Symbol(symbol) => return self.symbol(symbol),
            Draft::Literal(sort, value) => match identities(sort) {
                Some(sort) => return self.symbol(Symbol::Identity(sort, value)),
                None => (Head::Number(value), &[][..]),
            },
            Draft::Sort(sort) => match identities(sort) {
                Some(sort) => return self.symbol(Symbol::Sort(sort)),
                None => (Head::List("numbers"), &[][..]),
            },
            Draft::Number(value) => (Head::Number(value), &[][..]),
            Draft::List(tag, ref parts) => (Head::List(tag), &parts[..]),
            Draft::Bag(tag, ref parts) => (Head::Bag(tag), &parts[..]),
        };
        self.term(head, parts.iter().map(|part| earlier[part.index()]))
    }

    fn symbol(&mut self, symbol: Symbol) -> TermId {
        let id = SymbolId::new(self.symbols.intern(symbol));
        self.term(Head::Symbol(id), [])
    }

    fn term(&mut self, head: Head, parts: impl IntoIterator<Item = TermId>) -> TermId {
        let mut key = vec![TermId::new(self.heads.intern(head))];
        key.extend(parts);
        if matches!(head, Head::Bag(_)) {
            key[1..].sort_unstable();
        }
        TermId::new(self.terms.intern(&key).0)
    }

    pub(super) fn len(&self) -> usize {
        self.terms.len()
    }

    /// A term's head, that head's number, and its parts.
    #[inline]
    pub(super) fn get(&self, term: usize) -> (Head, usize, &[TermId]) {
        let (head, parts) = self.terms.get(term).split_first().expect("it has a head");
        (*self.heads.get(head.index()), head.index(), parts)
    }

    /// The image of each term under a renaming of symbols, if that maps the facts onto themselves.
    pub(super) fn images(&self, renaming: &[SymbolId]) -> Option<Vec<TermId>> {
        let (mut images, mut key) = (Vec::<TermId>::with_capacity(self.len()), Vec::new());
        for term in 0..self.len() {
            let (head, mut number, parts) = self.get(term);
            if let Head::Symbol(symbol) = head {
                number = self.heads.find(&Head::Symbol(renaming[symbol.index()]))?;
            } else if parts.iter().all(|&part| images[part] == part) {
                images.push(TermId::new(term));
                continue;
            }
            key.clear();
            key.push(TermId::new(number));
            key.extend(parts.iter().map(|&part| images[part]));
            if matches!(head, Head::Bag(_)) {
                key[1..].sort_unstable();
            }
            images.push(TermId::new(self.terms.find(&key)?));
        }
        let mut facts: Vec<_> = self.facts.iter().map(|&fact| images[fact]).collect();
        facts.sort_unstable();
        (facts == self.facts).then_some(images)
    }
}
