//! The state of a lowering: its scope, its budget and its scratch cells.

use super::builder::{assign, hoisted, read};
use super::object::{Leaf, LeafKey, Object};
use super::symbols::{Horizon, Symbol, Symbols};
use super::types::{Simple, Type};
use super::value::Value;
use crate::model::*;
use crate::syntax::uppaal::limits::{MAX_DEPTH, MAX_SIZE};
use crate::syntax::uppaal::refusal::{Cause, Read, mistake};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;
use uta_oracle::language::uppaal::tree::{self, Name, Span};

/// Gives the meaning of the expressions that are names in a model without scopes.
pub(super) type FlatNames<'a> = &'a dyn Fn(&mut Lowering, &tree::Expr) -> Read<Option<Value>>;

/// What kind of text is being lowered, where that matters.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Setting {
    #[default]
    Code,
    Invariant,
    /// A variable stands for its first value.
    Initialiser,
    Query,
}

pub(super) struct Scope {
    pub horizon: Horizon,
    pub setting: Setting,
    /// The names of the enclosing blocks and binders, and where those of the innermost start.
    pub locals: Vec<(String, Symbol)>,
    pub block: usize,
    /// In a function: the place for its result, and the number of enclosing loops.
    pub result: Option<Object>,
    pub loops: usize,
    /// How often the enclosing quantifiers write the text out.
    pub copies: usize,
}

impl Scope {
    pub(super) fn new(horizon: Horizon) -> Self {
        Self {
            horizon,
            setting: Setting::Code,
            locals: Vec::new(),
            block: 0,
            result: None,
            loops: 0,
            copies: 1,
        }
    }
}

/// What some code depends on and does.
#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    pub reads_state: bool,
    pub writes_state: bool,
    pub sets_clocks: bool,
    /// Whether it may assign anything that it did not declare.
    pub assigns: bool,
    pub calls: bool,
    /// The lowest scratch cell that it names.
    pub lowest_cell: Option<u32>,
    /// The deepest nesting in it.
    pub depth: usize,
}

/// A function, lowered for the leaves of its reference parameters.
pub(super) struct Instance {
    pub body: Arc<[Statement]>,
    /// Each parameter as the body sees it.
    pub parameters: Vec<Object>,
    pub result: Object,
    pub usage: Usage,
    /// Keeps the addresses in its key from being used again.
    pub _references: Vec<Object>,
}

/// A function, and for each reference parameter its leaves and its index, if that is fixed.
pub(super) type InstanceKey = (Horizon, Vec<(Vec<LeafKey>, Option<i64>)>);

pub(super) struct Lowering<'a> {
    pub network: Cow<'a, Network>,
    pub symbols: Cow<'a, Symbols>,
    pub flat_names: Option<FlatNames<'a>>,
    pub scope: Scope,
    pub usage: Usage,
    pub instances: FxHashMap<InstanceKey, Rc<Instance>>,
    pub instance_counts: FxHashMap<Horizon, usize>,
    /// The functions that have been declared, by the address of their tree.
    pub functions: FxHashMap<*const tree::Function, Arc<tree::Function>>,
    pub size: usize,
    pub depth: usize,
    pub frame_cells: u32,
    pub state_cells: usize,
    pub clocks: usize,
    /// For working out constants: the scratch cells, and the steps taken so far.
    pub scratch: Vec<i64>,
    pub constant_steps: usize,
}

impl<'a> Lowering<'a> {
    pub(super) fn new(network: Cow<'a, Network>, symbols: Cow<'a, Symbols>) -> Self {
        Self {
            network,
            symbols,
            flat_names: None,
            scope: Scope::new(Horizon::of_globals(usize::MAX)),
            usage: Usage::default(),
            instances: FxHashMap::default(),
            instance_counts: FxHashMap::default(),
            functions: FxHashMap::default(),
            size: 0,
            depth: 0,
            frame_cells: 0,
            state_cells: 0,
            clocks: 0,
            scratch: Vec::new(),
            constant_steps: 0,
        }
    }

    pub(super) fn spend(&mut self, size: usize, span: Span) -> Read<()> {
        self.size = self.size.saturating_add(size);
        if self.size <= MAX_SIZE {
            return Ok(());
        }
        let message = format!(
            "with its templates and quantifiers written out, this has over {MAX_SIZE} parts, which is the limit"
        );
        Cause::Limit.at(span, message)
    }

    /// Notes code that goes `levels` deeper than the present one.
    pub(super) fn descend(&mut self, levels: usize, span: Span) -> Read<()> {
        self.usage.depth = self.usage.depth.max(self.depth + levels);
        if self.depth + levels <= MAX_DEPTH {
            return Ok(());
        }
        Cause::Limit.at(
            span,
            format!("nesting is limited to {MAX_DEPTH} levels, through all calls"),
        )
    }

    /// Lowers one node of the tree.
    pub(super) fn nested<T>(
        &mut self,
        span: Span,
        lower: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<T> {
        self.spend(1 + self.scope.locals.len() / 64, span)?;
        self.descend(1, span)?;
        self.depth += 1;
        let result = lower(self);
        self.depth -= 1;
        result
    }

    /// Lowers something, and tells what that alone uses.
    pub(super) fn watched<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> (T, Usage) {
        let outer = std::mem::take(&mut self.usage);
        let (result, own) = (lower(self), self.usage);
        self.usage = Usage {
            reads_state: outer.reads_state || own.reads_state,
            writes_state: outer.writes_state || own.writes_state,
            sets_clocks: outer.sets_clocks || own.sets_clocks,
            assigns: outer.assigns || own.assigns,
            calls: outer.calls || own.calls,
            lowest_cell: outer.lowest_cell.into_iter().chain(own.lowest_cell).min(),
            depth: outer.depth.max(own.depth),
        };
        (result, own)
    }

    /// Lowers something that must leave the state as it is.
    pub(super) fn pure<T>(
        &mut self,
        span: Span,
        lower: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<T> {
        match self.watched(lower) {
            (Ok(_), usage) if usage.writes_state => mistake(
                span,
                "this must not change a variable or a clock; a comparison is written `==`",
            ),
            (result, _) => result,
        }
    }

    /// What the checks on `name` refer to it by.
    pub(super) fn subject(&mut self, name: &Name) -> Origin {
        let origin = Origin::new(name.span.start);
        if let Cow::Owned(network) = &mut self.network {
            network
                .subjects
                .entry(origin)
                .or_insert_with(|| name.text.clone());
        }
        origin
    }

    fn frame_array(&mut self, size: usize) -> Array {
        let (first, size) = (self.frame_cells, size as u32);
        self.frame_cells += size;
        Array::Frame { first, size }
    }

    /// New scratch cells for a value of type `ty`. What is no integer holds nothing there.
    pub(super) fn frame(
        &mut self,
        ty: &Type,
        (rule, subject): (Rule, Origin),
        span: Span,
    ) -> Read<Object> {
        self.spend(8 + ty.cells, span)?;
        let leaf = |(simple, cells): (Simple, usize)| match simple.range() {
            Some((min, max)) => Leaf::Frame(
                self.frame_array(cells),
                Check {
                    rule,
                    min,
                    max,
                    subject,
                },
            ),
            None => Leaf::Ignored,
        };
        Ok(Object::new(
            ty.clone(),
            ty.layout().into_iter().map(leaf).collect(),
            subject,
        ))
    }

    pub(super) fn temporary(&mut self) -> Place {
        Place {
            array: self.frame_array(1),
            index: Expr::Const(0),
        }
    }

    /// Evaluates `value` now, and gives what reads the result any number of times.
    pub(super) fn pinned(&mut self, value: Expr, out: &mut Vec<Statement>) -> Expr {
        match hoisted(value, out) {
            constant @ Expr::Const(_) => constant,
            value => {
                let place = self.temporary();
                assign(place.clone(), value, out);
                read(&place)
            }
        }
    }

    pub(super) fn pinned_object(&mut self, mut object: Object, out: &mut Vec<Statement>) -> Object {
        object.index = self.pinned(object.index, out);
        object
    }
}
