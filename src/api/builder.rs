//! Building a model declaration by declaration.

use crate::syntax::{is_label, is_name, is_value};
use crate::{Error, Model};
use std::ops::RangeInclusive;

/// Builds a [`Model`]. Each call adds one declaration of the model language, so a process, a
/// location or an event must be declared before it is used. Conditions and statements are strings
/// in that language.
///
/// No argument can add a declaration or an attribute of its own: [`build`](Self::build) refuses
/// it with [`Error::Malformed`].
///
/// ```
/// use uta::{Builder, Edge, Location, Options, Verdict};
///
/// let model = Builder::new("lamp")
///     .event("press")
///     .clock("x")
///     .process("Lamp")
///     .location("Lamp", Location::new("off").initial())
///     .location("Lamp", Location::new("on").invariant("x<=5").label("lit"))
///     .edge("Lamp", Edge::new("off", "on", "press").statements("x=0"))
///     .build()?;
/// assert_eq!(model.reach(&Options::new().labels(["lit"]))?.verdict, Verdict::Reachable);
/// # Ok::<(), uta::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Builder(Fragment);

/// A location for [`Builder::location`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Location(Item);

/// An edge for [`Builder::edge`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Edge(Item);

/// A process's part in [`Builder::sync`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Party(Fragment);

/// Model text, with the first argument that was not fit for its place.
#[derive(Clone, Debug, Default)]
struct Fragment {
    text: String,
    malformed: Option<(&'static str, String)>,
}

/// What follows the process in the declaration of a location or an edge.
#[derive(Clone, Debug, Default)]
struct Item {
    names: Fragment,
    attributes: Fragment,
}

impl Fragment {
    fn syntax(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }

    fn argument(&mut self, text: &str, role: &'static str, fits: fn(&str) -> bool) -> &mut Self {
        if !fits(text) {
            self.malformed.get_or_insert((role, text.to_owned()));
        }
        self.syntax(text)
    }

    fn name(&mut self, before: &str, name: &str) -> &mut Self {
        self.syntax(before).argument(name, "name", is_name)
    }

    fn append(&mut self, other: Self) -> &mut Self {
        self.malformed = self.malformed.take().or(other.malformed);
        self.syntax(&other.text)
    }
}

impl Item {
    fn new(names: &[&str]) -> Self {
        let mut item = Self::default();
        for name in names {
            item.names.name(":", name);
        }
        item
    }

    /// Starts an attribute, whose value goes in the result.
    fn key(&mut self, key: &str) -> &mut Fragment {
        let separator = if self.attributes.text.is_empty() {
            ""
        } else {
            " : "
        };
        self.attributes.syntax(separator).syntax(key).syntax(": ")
    }
}

impl Location {
    /// A location with no attributes.
    pub fn new(name: &str) -> Self {
        Self(Item::new(&[name]))
    }

    /// Its process may start here.
    pub fn initial(mut self) -> Self {
        self.0.key("initial");
        self
    }

    /// No time passes here.
    pub fn urgent(mut self) -> Self {
        self.0.key("urgent");
        self
    }

    /// No time passes here, and the next step moves a committed process.
    pub fn committed(mut self) -> Self {
        self.0.key("committed");
        self
    }

    /// Adds a condition, such as `x<=3`, to the invariant.
    pub fn invariant(mut self, condition: &str) -> Self {
        self.0
            .key("invariant")
            .argument(condition, "condition", is_value);
        self
    }

    /// Adds a label.
    pub fn label(mut self, label: &str) -> Self {
        self.0.key("labels").argument(label, "label", is_label);
        self
    }
}

impl Edge {
    /// An edge with no guard and no statements.
    pub fn new(source: &str, target: &str, event: &str) -> Self {
        Self(Item::new(&[source, target, event]))
    }

    /// Adds a condition, such as `x-y<3 && n==1`, to the guard.
    pub fn guard(mut self, condition: &str) -> Self {
        self.0
            .key("provided")
            .argument(condition, "condition", is_value);
        self
    }

    /// Adds statements, such as `x=x-1; n=n+1`, after those that the edge has.
    pub fn statements(mut self, statements: &str) -> Self {
        self.0.key("do").argument(statements, "statement", is_value);
        self
    }
}

impl Party {
    /// The process must take an edge with the event.
    pub fn strong(process: &str, event: &str) -> Self {
        let mut fragment = Fragment::default();
        fragment.name(":", process).name("@", event);
        Self(fragment)
    }

    /// The process takes part exactly when its location has an edge with the event.
    pub fn weak(process: &str, event: &str) -> Self {
        let mut party = Self::strong(process, event);
        party.0.syntax("?");
        party
    }
}

impl Builder {
    /// Starts the model called `name`.
    pub fn new(name: &str) -> Self {
        let mut fragment = Fragment::default();
        fragment.name("system:", name).syntax("\n");
        Self(fragment)
    }

    fn declare(&mut self, start: &str, name: &str) -> &mut Self {
        self.0.name(start, name).syntax("\n");
        self
    }

    fn item(&mut self, start: &str, process: &str, item: Item) -> &mut Self {
        let head = self.0.name(start, process).append(item.names);
        head.syntax("{").append(item.attributes).syntax("}\n");
        self
    }

    /// Declares an event.
    pub fn event(&mut self, name: &str) -> &mut Self {
        self.declare("event:", name)
    }

    /// Declares a clock.
    pub fn clock(&mut self, name: &str) -> &mut Self {
        self.clock_array(name, 1)
    }

    /// Declares `size` clocks, from `name[0]` on.
    pub fn clock_array(&mut self, name: &str, size: usize) -> &mut Self {
        self.declare(&format!("clock:{size}:"), name)
    }

    /// Declares an integer variable.
    pub fn int(&mut self, name: &str, range: RangeInclusive<i32>, initial: i32) -> &mut Self {
        self.int_array(name, 1, range, initial)
    }

    /// Declares `size` integer variables, from `name[0]` on.
    pub fn int_array(
        &mut self,
        name: &str,
        size: usize,
        range: RangeInclusive<i32>,
        initial: i32,
    ) -> &mut Self {
        let (min, max) = range.into_inner();
        self.declare(&format!("int:{size}:{min}:{max}:{initial}:"), name)
    }

    /// Declares a process.
    pub fn process(&mut self, name: &str) -> &mut Self {
        self.declare("process:", name)
    }

    /// Adds a location to `process`.
    pub fn location(&mut self, process: &str, location: Location) -> &mut Self {
        self.item("location:", process, location.0)
    }

    /// Adds an edge to `process`.
    pub fn edge(&mut self, process: &str, edge: Edge) -> &mut Self {
        self.item("edge:", process, edge.0)
    }

    /// Makes the parties move together. Their statements run in this order.
    pub fn sync(&mut self, parties: impl IntoIterator<Item = Party>) -> &mut Self {
        self.0.syntax("sync");
        for party in parties {
            self.0.append(party.0);
        }
        self.0.syntax("\n");
        self
    }

    /// Checks the model as [`Model::parse`] does. A diagnostic's line is the number of the call
    /// that is at fault, if no condition or statement spans lines.
    pub fn build(&self) -> Result<Model, Error> {
        match self.0.malformed.clone() {
            Some((role, text)) => Err(Error::Malformed { role, text }),
            None => Model::parse(&self.0.text),
        }
    }
}
