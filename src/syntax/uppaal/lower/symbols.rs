//! What names stand for. A model keeps this, for its queries.

use super::object::Object;
use super::types::Type;
use crate::model::{LocationId, Origin, ProcessId};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use uta_oracle::language::uppaal::tree;

#[derive(Clone, Debug)]
pub(super) enum Symbol {
    Object(Object),
    /// A type, and whether it is constant.
    Type(Type, bool),
    Function(Arc<Function>),
    /// A template or an instantiation, by its place among the items of the document.
    Template(usize),
}

#[derive(Debug)]
pub(super) struct Function {
    pub tree: Arc<tree::Function>,
    /// What its body sees. No other function has the same horizon.
    pub horizon: Horizon,
    /// The type of each parameter, and whether it is constant.
    pub parameters: Vec<(Type, bool)>,
    pub result: Type,
}

/// The names that can be used at some point: the first so many of the model and of a process.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Horizon {
    pub globals: usize,
    pub process: Option<(ProcessId, usize)>,
}

impl Horizon {
    pub(super) const fn of_globals(globals: usize) -> Self {
        Self {
            globals,
            process: None,
        }
    }
}

/// Each name with its symbol, and how many were declared before it.
pub(super) type Table = FxHashMap<String, (usize, Symbol)>;

/// The processes that one name of the system line stands for.
#[derive(Clone, Debug)]
pub(super) struct Family {
    pub first: usize,
    pub subject: Origin,
    /// The range of each free parameter.
    pub ranges: Vec<(i32, i32)>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Symbols {
    pub(super) globals: Table,
    /// The parameters and declarations of each process.
    pub(super) members: Vec<Table>,
    pub(super) families: FxHashMap<String, Family>,
    /// The template of each process, by its place among the items of the document.
    pub templates: Vec<usize>,
    /// The locations of each template that has a process.
    pub(super) locations: FxHashMap<usize, FxHashMap<String, LocationId>>,
}
