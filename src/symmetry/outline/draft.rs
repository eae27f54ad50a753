//! Terms under construction, whose constants may yet turn out to be identities.

use super::sorts::{SortId, Sorts};
use crate::index::index_type;
use crate::model::{ChannelArrayId, ClockArrayId, EdgeId, EventId, LocalId, ProcessId, VariableId};

index_type! { DraftId(u32) }

/// An array of any kind. A plain variable is an array without axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Store {
    Variable(VariableId),
    Clock(ClockArrayId),
    Channel(ChannelArrayId),
    Frame { first: u32, size: u32 },
    Local(EdgeId, LocalId),
}

/// What an automorphism may rename.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Symbol {
    Process(ProcessId),
    Store(Store),
    Identity(SortId, i64),
    /// An event as one process offers it.
    Port(ProcessId, EventId),
    Sort(SortId),
}

impl Symbol {
    pub(crate) fn is_process(self) -> bool {
        matches!(self, Self::Process(_))
    }

    /// Whether renaming it can change a configuration.
    pub(crate) fn is_of_state(self) -> bool {
        matches!(
            self,
            Self::Process(_)
                | Self::Identity(..)
                | Self::Store(Store::Variable(_) | Store::Clock(_))
        )
    }
}

pub(super) enum Draft {
    Number(i64),
    /// A number or an identity, as its sort turns out.
    Literal(SortId, i64),
    Sort(SortId),
    Symbol(Symbol),
    List(&'static str, Vec<DraftId>),
    /// Its parts may stand in any order.
    Bag(&'static str, Vec<DraftId>),
}

/// Terms, each after its parts.
pub(super) struct Drafts {
    pub all: Vec<Draft>,
    pub sorts: Sorts,
}

impl Drafts {
    pub(super) fn add(&mut self, draft: Draft) -> DraftId {
        self.all.push(draft);
        DraftId::new(self.all.len() - 1)
    }

    pub(super) fn number(&mut self, value: impl Into<i64>) -> DraftId {
        self.add(Draft::Number(value.into()))
    }

    pub(super) fn symbol(&mut self, symbol: Symbol) -> DraftId {
        self.add(Draft::Symbol(symbol))
    }

    pub(super) fn list(&mut self, tag: &'static str, parts: impl Into<Vec<DraftId>>) -> DraftId {
        self.add(Draft::List(tag, parts.into()))
    }

    pub(super) fn bag(&mut self, tag: &'static str, parts: impl Into<Vec<DraftId>>) -> DraftId {
        self.add(Draft::Bag(tag, parts.into()))
    }

    /// A list in which neighbours that are marked may stand in any order.
    pub(super) fn sequence(&mut self, tag: &'static str, parts: &[(DraftId, bool)]) -> DraftId {
        let runs = parts.chunk_by(|a, b| a.1 && b.1);
        let runs = runs.map(|run| self.bag("run", Vec::from_iter(run.iter().map(|part| part.0))));
        let runs: Vec<_> = runs.collect();
        self.list(tag, runs)
    }
}
