//! What the generator knows at a point of a model: the names in scope, and what it may do there.

use super::Profile;
use super::build::name;
use super::shape::{Extent, Shape};
use crate::harness::generate::choices::{Choices, Drawing};
use uta_oracle::language::uppaal::tree::{Expr, Name};

/// Where something lives. Code that may use one level may use those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Constant,
    /// In a function or a `select`.
    Local,
    State,
}

/// What code may read and assign.
#[derive(Clone, Copy)]
pub(super) struct Rights {
    pub reads: Level,
    pub writes: Level,
    pub sets_clocks: bool,
}

impl Rights {
    pub(super) const CONSTANT: Self = Self::new(Level::Constant, Level::Constant);
    pub(super) const TEST: Self = Self::new(Level::State, Level::Constant);
    pub(super) const INTEGERS: Self = Self::new(Level::State, Level::State);
    pub(super) const UPDATE: Self = Self {
        sets_clocks: true,
        ..Self::INTEGERS
    };

    const fn new(reads: Level, writes: Level) -> Self {
        Self {
            reads,
            writes,
            sets_clocks: false,
        }
    }

    pub(super) fn cover(self, other: Self) -> bool {
        other.reads <= self.reads
            && other.writes <= self.writes
            && other.sets_clocks <= self.sets_clocks
    }
}

#[derive(Clone)]
pub(super) struct Object {
    pub shape: Shape,
    pub level: Level,
    pub is_writable: bool,
    /// The value of a constant that is the same wherever it is read.
    pub value: Option<i64>,
}

impl Object {
    pub(super) fn variable(shape: Shape, level: Level) -> Self {
        Self {
            is_writable: true,
            ..Self::fixed(shape, level)
        }
    }

    pub(super) fn fixed(shape: Shape, level: Level) -> Self {
        Self {
            shape,
            level,
            is_writable: false,
            value: None,
        }
    }
}

/// A parameter of a function or a template.
#[derive(Clone)]
pub(super) struct Formal {
    pub shape: Shape,
    pub by_reference: bool,
    pub is_constant: bool,
}

#[derive(Clone)]
pub(super) struct Routine {
    pub parameters: Vec<Formal>,
    pub result: Option<Shape>,
    pub rights: Rights,
}

#[derive(Clone)]
pub(super) enum Meaning {
    Object(Object),
    Type(Shape),
    Function(Routine),
    /// In a query.
    Location,
}

/// A name on the system line, with the values of each parameter that it leaves free.
pub(super) type Owner = (String, Vec<Extent>);

#[derive(Clone)]
pub(super) struct Entry {
    pub name: String,
    pub meaning: Meaning,
    /// In a query, the processes that it belongs to.
    pub owner: Option<Owner>,
    /// The position of the entry that this one hides, and whether one hides this.
    hides: Option<usize>,
    is_hidden: bool,
}

pub(super) struct Author<'a> {
    pub choices: &'a mut Choices,
    pub profile: Profile,
    pub rights: Rights,
    pub entries: Vec<Entry>,
    /// Where the entries of the innermost scope start.
    block: usize,
    names: usize,
    /// The types of data so far, which are used again so that whole values can be passed around.
    pub shapes: Vec<Shape>,
    /// Whether indices and arguments of processes must be plain constants.
    pub fixes_indices: bool,
    pub is_in_query: bool,
    /// How many indices enclose the term that is being drawn.
    pub index_depth: usize,
}

impl Drawing for Author<'_> {
    fn choices(&mut self) -> &mut Choices {
        self.choices
    }
}

impl<'a> Author<'a> {
    pub(super) fn new(profile: Profile, choices: &'a mut Choices) -> Self {
        Self {
            choices,
            profile,
            rights: Rights::CONSTANT,
            entries: Vec::new(),
            block: 0,
            names: 0,
            shapes: Vec::new(),
            fixes_indices: false,
            index_depth: 0,
            is_in_query: false,
        }
    }

    pub(super) fn chance(&mut self, percent: usize) -> bool {
        self.choices.chance(percent)
    }

    /// Whether to leave out what keeps a value in its range. A constant must not fault.
    pub(super) fn is_careless(&mut self) -> bool {
        self.rights.reads == Level::State && !self.fixes_indices && self.chance(self.profile.faults)
    }

    /// As many of what `draw` gives as one of the `counts` says.
    pub(super) fn several<T>(
        &mut self,
        counts: &[usize],
        mut draw: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..self.choices.pick(counts)).map(|_| draw(self)).collect()
    }

    pub(super) fn with<T>(&mut self, rights: Rights, draw: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.rights, rights);
        let drawn = draw(self);
        self.rights = outer;
        drawn
    }

    pub(super) fn with_fixed_indices<T>(&mut self, draw: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.fixes_indices, true);
        let drawn = self.with(Rights::INTEGERS, draw);
        self.fixes_indices = outer;
        drawn
    }

    /// Forgets afterwards what `draw` declares.
    pub(super) fn scoped<T>(&mut self, draw: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.block, self.entries.len());
        let drawn = draw(self);
        for entry in self.entries.split_off(self.block) {
            entry
                .hides
                .into_iter()
                .for_each(|hidden| self.entries[hidden].is_hidden = false);
        }
        self.block = outer;
        drawn
    }

    /// A name that nothing else has.
    pub(super) fn fresh(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    /// Declares a new name, or one of the same `stem` that an outer scope has.
    pub(super) fn declare(&mut self, stem: &str, meaning: Meaning) -> Name {
        let is_like = |entry: &Entry| entry.name.starts_with(stem) && entry.owner.is_none();
        let hides = (self.chance(12))
            .then(|| self.choose(|position, entry, block| position < block && is_like(entry)))
            .flatten();
        let name = match hides {
            Some(hidden) => {
                self.entries[hidden].is_hidden = true;
                self.entries[hidden].name.clone()
            }
            None => self.fresh(stem),
        };
        self.add(name.clone(), meaning).hides = hides;
        Name::new(name)
    }

    pub(super) fn add(&mut self, name: String, meaning: Meaning) -> &mut Entry {
        self.entries.push(Entry {
            name,
            meaning,
            owner: None,
            hides: None,
            is_hidden: false,
        });
        self.entries.last_mut().expect("it was just added")
    }

    /// What the innermost scope has declared.
    pub(super) fn own_entries(&self) -> Vec<Entry> {
        let plain = |entry: &Entry| Entry {
            hides: None,
            ..entry.clone()
        };
        self.entries[self.block..].iter().map(plain).collect()
    }

    /// The position of a visible entry that is `wanted`. The later ones are more likely.
    fn choose(&mut self, wanted: impl Fn(usize, &Entry, usize) -> bool) -> Option<usize> {
        let entries = self.entries.iter().enumerate();
        let found =
            entries.filter(|&(at, entry)| !entry.is_hidden && wanted(at, entry, self.block));
        let found: Vec<_> = found.map(|(position, _)| position).collect();
        let last = found.len().checked_sub(1)?;
        let skipped = if self.chance(35) {
            last.saturating_sub(1)
        } else {
            0
        };
        Some(self.choices.pick(&found[skipped..]))
    }

    /// How a visible name with a `wanted` meaning is written here, and that meaning.
    pub(super) fn find(&mut self, wanted: impl Fn(&Meaning) -> bool) -> Option<(Expr, Meaning)> {
        let position = self.choose(|_, entry, _| wanted(&entry.meaning))?;
        let entry = self.entries[position].clone();
        let written = match &entry.owner {
            Some(owner) => self.part_of(owner, &entry),
            None => name(&entry.name),
        };
        Some((written, entry.meaning))
    }

    /// The name of a `typedef` for just this shape.
    pub(super) fn alias(&mut self, shape: &Shape) -> Option<String> {
        let fits = |entry: &Entry| matches!(&entry.meaning, Meaning::Type(own) if own == shape);
        let position = self.choose(|_, entry, _| entry.owner.is_none() && fits(entry))?;
        Some(self.entries[position].name.clone())
    }
}
