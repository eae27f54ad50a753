//! Templates, their instances, and the whole model.

use super::{Binder, Declaration, Expr, Name, Parameter, Span};

/// A model, from an `.xml` or an `.xta` file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Document {
    /// All that comes before the `system` line, in order. A name can be used after its item, so a
    /// template does not see what an `.xml` file declares in its system section.
    pub items: Vec<Item>,
    /// `system A, B < C;` as `[[A, B], [C]]`: groups of rising priority. Each name is a template
    /// or an instantiation, and gives one process for each combination of values of the
    /// parameters that are still free, with the last parameter changing fastest.
    pub system: Vec<Vec<Name>>,
    /// `before_update { ... }`: what every step does first. It sees all global names.
    pub before_update: Vec<Expr>,
    /// `after_update { ... }`: what every step does last, before the invariants are tested.
    pub after_update: Vec<Expr>,
    /// `IO P { a, b[1] }`: the channels on which the processes of a name synchronise with others.
    pub alphabets: Vec<(Name, Vec<Expr>)>,
    /// The queries saved with the model, without the empty ones.
    pub queries: Vec<StoredQuery>,
}

/// Something declared outside all templates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    /// A variable, type or function.
    Declaration(Declaration),
    /// A template.
    Template(Template),
    /// `P = T(1);`
    Instantiation(Instantiation),
    /// `chan priority a, b < default < c;` as groups of rising priority.
    ChannelPriorities(Vec<Vec<ChannelPriority>>),
}

/// An entry of `chan priority`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ChannelPriority {
    /// A channel, or an array of them.
    Channel(Expr),
    /// `default`: the channels that are not listed, and the edges without a channel.
    Default(Span),
}

/// `name(parameters) = template(arguments);`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instantiation {
    /// The new name.
    pub name: Name,
    /// The parameters that stay free, which the arguments may use.
    pub parameters: Vec<Parameter>,
    /// A template, or an earlier instantiation.
    pub template: Name,
    /// One argument for each parameter of `template`.
    pub arguments: Vec<Expr>,
}

/// An automaton with parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Template {
    /// The name.
    pub name: Name,
    /// The parameters.
    pub parameters: Vec<Parameter>,
    /// What each process of this template has for itself.
    pub declarations: Vec<Declaration>,
    /// The locations.
    pub locations: Vec<Location>,
    /// The index of the initial location.
    pub initial: usize,
    /// The edges.
    pub edges: Vec<Edge>,
}

/// A location of a template.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    /// The name, which no other location of the template has. The reader names a location that
    /// has none after its XML identifier, as in `_id3`.
    pub name: Name,
    /// Whether time may pass in it.
    pub kind: LocationKind,
    /// The invariant.
    pub invariant: Option<Expr>,
    /// Where the editor shows it.
    pub position: Option<Point>,
}

/// Whether time may pass in a location.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LocationKind {
    /// It may.
    #[default]
    Ordinary,
    /// It may not.
    Urgent,
    /// It may not, and the next step must move a process that is in such a location.
    Committed,
}

/// An edge of a template.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Edge {
    /// The index of the location that it leaves.
    pub source: usize,
    /// The index of the location that it enters.
    pub target: usize,
    /// The names that `select` binds in the guard, the synchronisation and the updates.
    pub select: Vec<Binder>,
    /// The guard.
    pub guard: Option<Expr>,
    /// The synchronisation.
    pub synchronisation: Option<Synchronisation>,
    /// The updates, which run from the left.
    pub updates: Vec<Expr>,
    /// The corners that the editor draws it through.
    pub nails: Vec<Point>,
    /// Where it stands.
    pub span: Span,
}

/// `channel!` or `channel?`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Synchronisation {
    /// The channel.
    pub channel: Expr,
    /// Which end of it.
    pub direction: Direction,
}

/// An end of a channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// `!`
    Send,
    /// `?`
    Receive,
    /// Neither: all the processes that have the channel in their alphabet move together.
    Join,
}

impl Direction {
    /// What is written after the channel.
    pub fn symbol(self) -> &'static str {
        match self {
            Direction::Send => "!",
            Direction::Receive => "?",
            Direction::Join => "",
        }
    }
}

/// A point of the editor's canvas, where `y` grows downwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    /// To the right.
    pub x: i32,
    /// Down.
    pub y: i32,
}

/// A query saved with a model. It stays text, as one bad query must not stop the others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StoredQuery {
    /// The formula.
    pub formula: String,
    /// Where it stands in the model's file.
    pub span: Span,
}
