//! The members of a symmetry in the system's terms, and what a permutation of them does.

use crate::checker::check::v2::context::Context;
use crate::checker::check::v2::error::{Error, ensure};
use crate::checker::evidence::v2::Member;
use crate::language::atom::Atom;
use crate::language::ids::{ClockId, LocationId, ProcessId};
use crate::language::step::State;
use rustc_hash::{FxHashMap, FxHashSet};
use std::hash::Hash;

/// Members that share nothing, and have the same shape within a class. So each permutation within
/// the classes is a bijection on configurations, and composing permutations composes these.
#[derive(Default)]
pub(in crate::checker::check::v2) struct Members {
    /// The class of each member.
    pub classes: Vec<usize>,
    pub processes: Owned<ProcessId>,
    pub locations: Owned<(ProcessId, LocationId)>,
    pub clocks: Owned<ClockId>,
    pub cells: Owned<usize>,
    /// Cells of no member, each with a value.
    pub identities: Owned<(usize, i64)>,
}

/// The things of one kind that members have.
pub(in crate::checker::check::v2) struct Owned<T> {
    /// Those of each member.
    pub lists: Vec<Vec<T>>,
    /// The member that has each, and where in its list.
    owners: FxHashMap<T, (usize, usize)>,
}

impl<T> Default for Owned<T> {
    fn default() -> Self {
        let (lists, owners) = Default::default();
        Owned { lists, owners }
    }
}

impl<T: Copy + Eq + Hash> Owned<T> {
    /// Adds the next member's, if they are new and are `alike` those of the member before.
    fn push(
        &mut self,
        list: Vec<T>,
        first: bool,
        alike: impl Fn(T, T) -> bool,
    ) -> Result<(), Error> {
        for (position, &thing) in list.iter().enumerate() {
            let earlier = self.owners.insert(thing, (self.lists.len(), position));
            ensure(earlier.is_none(), "something is listed twice")?;
        }
        let fits = |other: &Vec<T>| {
            other.len() == list.len() && other.iter().zip(&list).all(|(&a, &b)| alike(a, b))
        };
        let fits = first || self.lists.last().is_some_and(fits);
        self.lists.push(list);
        ensure(fits, "the members of a class differ in shape")
    }

    pub fn has(&self, thing: T) -> bool {
        self.owners.contains_key(&thing)
    }

    fn image(&self, thing: T, images: &[u32]) -> T {
        let moved = |&(member, k): &(usize, usize)| self.lists[images[member] as usize][k];
        self.owners.get(&thing).map_or(thing, moved)
    }
}

impl Members {
    pub fn new(context: &Context, classes: &[Vec<Member>]) -> Result<Members, Error> {
        let mut members = Members::default();
        for (class, list) in classes.iter().enumerate() {
            for (k, member) in list.iter().enumerate() {
                context.poll()?;
                members.classes.push(class);
                members.push(context, member, k == 0)?;
            }
        }
        let mut holders = members.identities.owners.keys();
        let shared = holders.all(|&(cell, _)| !members.cells.has(cell));
        ensure(shared, "a variable of a member holds an identity")?;
        Ok(members)
    }

    fn push(&mut self, context: &Context, member: &Member, first: bool) -> Result<(), Error> {
        let (names, written) = (&context.names, &context.document.locations);
        let (mut processes, mut locations) = (Vec::new(), Vec::new());
        let count = |p| context.system.location_names(p).len();
        for &position in &member.processes {
            let p = names.process(position)?;
            let own = written.get(position as usize).into_iter().flatten();
            let own = own.map(|name| names.location(position as usize, name));
            let own = own.collect::<Result<Vec<_>, _>>()?;
            ensure(
                own.len() == count(p),
                "a member's locations are not all listed",
            )?;
            processes.push(p);
            locations.extend(own);
        }
        self.processes
            .push(processes, first, |p, q| count(p) == count(q))?;
        self.locations.push(locations, first, |_, _| true)?;
        let clocks = member.clocks.iter().map(|&number| names.clock(number));
        self.clocks
            .push(clocks.collect::<Result<_, _>>()?, first, |_, _| true)?;
        let range = |cell: usize| &names.cells[cell].range;
        let cells = member.variables.iter().map(|&k| names.cell(k));
        self.cells
            .push(cells.collect::<Result<_, _>>()?, first, |a, b| {
                range(a) == range(b)
            })?;
        let mut identities = Vec::new();
        for &(position, value) in &member.values {
            let cell = names.cell(position)?;
            ensure(range(cell).contains(&value), "an identity is out of range")?;
            identities.push((cell, value));
        }
        self.identities.push(identities, first, |a, b| a.0 == b.0)
    }

    /// Whether the list has each member once, and each in the place of one of its class.
    pub fn is_permutation(&self, images: &[u32]) -> bool {
        let mut pairs = images.iter().zip(&self.classes);
        images.len() == self.classes.len()
            && pairs.all(|(&image, class)| self.classes.get(image as usize) == Some(class))
            && images.iter().collect::<FxHashSet<_>>().len() == images.len()
    }

    /// What a permutation does, which sends each member `i` to `images[i]`.
    pub fn renaming<'a>(&'a self, images: &'a [u32]) -> Renaming<'a> {
        Renaming {
            members: self,
            images,
        }
    }
}

/// A permutation of members. Each method gives the image of its argument.
#[derive(Clone, Copy)]
pub(in crate::checker::check::v2) struct Renaming<'a> {
    members: &'a Members,
    pub images: &'a [u32],
}

impl Renaming<'_> {
    pub fn process(&self, p: ProcessId) -> ProcessId {
        self.members.processes.image(p, self.images)
    }

    pub fn location(&self, p: ProcessId, l: LocationId) -> (ProcessId, LocationId) {
        self.members.locations.image((p, l), self.images)
    }

    pub fn clock(&self, x: ClockId) -> ClockId {
        self.members.clocks.image(x, self.images)
    }

    pub fn cell(&self, cell: usize) -> usize {
        self.members.cells.image(cell, self.images)
    }

    /// Of a value that this cell holds.
    pub fn value(&self, cell: usize, value: i64) -> i64 {
        self.members.identities.image((cell, value), self.images).1
    }

    pub fn atom(&self, atom: Atom) -> Atom {
        let (left, right) = (self.clock(atom.left), self.clock(atom.right));
        Atom {
            left,
            right,
            ..atom
        }
    }

    pub fn state(&self, state: &State) -> State {
        let mut image = state.clone();
        for (p, &l) in state.locations.iter().enumerate() {
            let (p, l) = self.location(ProcessId(p), l);
            image.locations[p.0] = l;
        }
        for (cell, &value) in state.values.iter().enumerate() {
            image.values[self.cell(cell)] = self.value(cell, value);
        }
        image
    }
}
