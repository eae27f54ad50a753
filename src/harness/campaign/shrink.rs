//! Shrinking: small edits, each kept if the input still fails, until none is.

use crate::harness::Case;
use crate::harness::generate::case::Wording;
use crate::harness::generate::growth::{has_odd_names, name_plainly};
use crate::harness::generate::spelling::Liberty;
use crate::harness::generate::walk::{Part, operands, walk, walk_block};
use crate::model::*;

/// An input with a numbered list of edits, each of which makes it simpler.
pub(crate) trait Shrink: Sized {
    /// Gives `None` past the last edit.
    fn edited(&self, number: usize) -> Option<Self>;

    /// An input that `fails` and of which no edit does.
    fn shrunk(mut self, mut fails: impl FnMut(&Self) -> bool) -> Self {
        let (mut number, mut progressed) = (0, false);
        loop {
            match self.edited(number) {
                Some(simpler) if fails(&simpler) => (self, progressed) = (simpler, true),
                Some(_) => number += 1,
                None if progressed => (number, progressed) = (0, false),
                None => return self,
            }
        }
    }
}

/// Counts down the places where an edit is possible, to make exactly one.
pub(super) struct Turn(pub Option<usize>);

impl Turn {
    pub(super) fn now(&mut self) -> bool {
        self.among(1).is_some()
    }

    /// Which of the next `count` edits to make, if any.
    pub(super) fn among(&mut self, count: usize) -> Option<usize> {
        let left = self.0?;
        self.0 = left.checked_sub(count);
        (left < count).then_some(left)
    }

    pub(super) fn remove_one<T>(&mut self, items: &mut Vec<T>) {
        self.among(items.len()).map(|index| items.remove(index));
    }

    pub(super) fn clear(&mut self, flag: &mut bool) {
        *flag = *flag && !self.now();
    }

    pub(super) fn lessen(&mut self, value: &mut i64) {
        // Ever smaller steps, so that a large value settles in few rounds.
        let steps = value
            .unsigned_abs()
            .checked_ilog2()
            .map_or(0, |bits| bits + 1);
        if let Some(halvings) = self.among(steps as usize) {
            *value -= (i128::from(*value) / (1 << halvings)) as i64;
        }
    }
}

/// The bytes behind some [`Choices`](crate::harness::Choices).
impl Shrink for Vec<u8> {
    fn edited(&self, number: usize) -> Option<Self> {
        let (mut bytes, mut turn) = (self.clone(), Turn(Some(number)));
        for length in [64, 8, 2, 1] {
            if let Some(chunk) = turn.among(self.len().div_ceil(length)) {
                bytes.drain(chunk * length..self.len().min((chunk + 1) * length));
            }
        }
        for byte in bytes.iter_mut().filter(|byte| **byte > 0) {
            if let Some(way) = turn.among(2) {
                *byte = [0, *byte / 2][way];
            }
        }
        turn.0.is_none().then_some(bytes)
    }
}

impl Shrink for Case {
    fn edited(&self, number: usize) -> Option<Self> {
        let (mut case, turn) = (self.clone(), &mut Turn(Some(number)));
        edit_wording(&mut case, turn);
        if case.labels.len() > 1 {
            turn.remove_one(&mut case.labels);
        }
        edit_labels(&mut case.network, &case.labels, turn);
        if has_odd_names(&mut case.network) && turn.now() {
            name_plainly(&mut case.network);
        }
        edit_processes(&mut case.network, &case.labels, turn);
        for process in &mut case.network.processes {
            edit_locations(process, &case.labels, turn);
        }
        walk(&mut case.network, |part| edit_part(part, turn));
        edit_declarations(&mut case.network, turn);
        if let Some(bound) = case.clock_bound {
            let mut bound = bound.cast_signed();
            turn.lessen(&mut bound);
            case.clock_bound = (!turn.now()).then_some(bound.cast_unsigned());
        }
        turn.0.is_none().then_some(case)
    }
}

/// What is left of a spelling in the end is what the failure needs.
fn edit_wording(case: &mut Case, turn: &mut Turn) {
    turn.remove_one(&mut case.encoding.0);
    if let Wording::Styled(style) = case.wording {
        let mut taken = Liberty::ALL
            .into_iter()
            .filter(|&liberty| style.takes(liberty));
        if turn.now() {
            case.wording = Wording::Printed;
        } else if let Some(liberty) = taken.find(|_| turn.now()) {
            case.wording = Wording::Styled(style.without(liberty));
        }
    }
}

/// A label that is asked for stays on one location.
fn edit_labels(network: &mut Network, wanted: &[String], turn: &mut Turn) {
    let is_last = |label: &&String| network.labels().filter(|other| other == label).count() == 1;
    let needed: Vec<_> = wanted.iter().filter(is_last).collect();
    for location in network.processes.iter_mut().flat_map(|p| &mut p.locations) {
        (location.labels).retain(|label| needed.contains(&label) || !turn.now());
    }
}

fn is_wanted(location: &Location, labels: &[String]) -> bool {
    location.labels.iter().any(|label| labels.contains(label))
}

/// The position of an item once the one at `removed` is gone.
fn closed_up(index: usize, removed: usize) -> usize {
    index - usize::from(index > removed)
}

fn edit_processes(network: &mut Network, labels: &[String], turn: &mut Turn) {
    let Network {
        processes, syncs, ..
    } = network;
    let spare = |process: &Process| {
        !process
            .locations
            .iter()
            .any(|location| is_wanted(location, labels))
    };
    if processes.len() > 1
        && let Some(removed) = processes
            .iter()
            .position(|process| spare(process) && turn.now())
    {
        processes.remove(removed);
        for parties in syncs.iter_mut() {
            parties.retain(|party| party.process.index() != removed);
            for party in parties {
                party.process = ProcessId::new(closed_up(party.process.index(), removed));
            }
        }
        syncs.retain(|parties| !parties.is_empty());
    }
    turn.remove_one(syncs);
    for parties in syncs {
        if parties.len() > 2 {
            turn.remove_one(parties);
        }
        parties
            .iter_mut()
            .for_each(|party| turn.clear(&mut party.weak));
    }
    processes
        .iter_mut()
        .for_each(|process| turn.remove_one(&mut process.edges));
}

fn edit_locations(process: &mut Process, labels: &[String], turn: &mut Turn) {
    let Process {
        locations, edges, ..
    } = process;
    let several_initial = locations.iter().filter(|location| location.initial).count() > 1;
    // A location goes with its edges, or is merged into the other end of one of them.
    let ends = edges
        .iter()
        .map(|edge| (edge.source.index(), edge.target.index()));
    let merges = ends
        .filter(|(a, b)| a != b)
        .flat_map(|(a, b)| [(a, Some(b)), (b, Some(a))]);
    let removable = |&(gone, heir): &(usize, Option<usize>)| {
        !is_wanted(&locations[gone], labels)
            && (heir.is_some() || several_initial || !locations[gone].initial)
    };
    let removals = (0..locations.len()).map(|gone| (gone, None)).chain(merges);
    if let Some((gone, heir)) = removals.filter(removable).find(|_| turn.now()) {
        if let Some(heir) = heir {
            locations[heir].initial |= locations[gone].initial;
        }
        locations.remove(gone);
        edges.retain(|edge| {
            heir.is_some() || edge.source.index() != gone && edge.target.index() != gone
        });
        for end in edges
            .iter_mut()
            .flat_map(|edge| [&mut edge.source, &mut edge.target])
        {
            let kept = heir.filter(|_| end.index() == gone).unwrap_or(end.index());
            *end = LocationId::new(closed_up(kept, gone));
        }
    }
    for location in locations {
        turn.clear(&mut location.committed);
        turn.clear(&mut location.urgent);
        if several_initial {
            turn.clear(&mut location.initial);
        }
    }
}

/// Whether the statement counts the rounds of a loop, which would not end without it.
fn is_counter(statement: &Statement) -> bool {
    matches!(statement, Statement::Assign(_, next) if counts(next))
}

/// Whether it is `i+1` or `i<c` for a local `i`, as in the step and the test of a loop.
fn counts(expr: &Expr) -> bool {
    match expr {
        Expr::Binary(Operator::Add | Operator::Compare(Relation::Lt), sides) => {
            is_local(&sides[0]) && matches!(sides[1], Expr::Const(_))
        }
        Expr::And(tests) => tests.first().is_some_and(counts),
        _ => false,
    }
}

fn mentions(statements: &[Statement], local: LocalId) -> bool {
    let mut found = false;
    walk_block(&mut statements.to_vec(), |part| {
        found |= matches!(part, Part::Place(place) if place.array == Array::Local(local));
    });
    found
}

fn is_local(expr: &Expr) -> bool {
    matches!(expr, Expr::Read(place) if matches!(place.array, Array::Local(_)))
}

fn edit_block(statements: &mut Vec<Statement>, turn: &mut Turn) {
    for index in 0..statements.len() {
        let inner: &[&[Statement]] = match &statements[index] {
            statement if is_counter(statement) => &[],
            Statement::Local(local, _) if mentions(&statements[index..], *local) => &[],
            Statement::If(_, then, otherwise) => &[&[], then, otherwise],
            Statement::While(_, body) => &[&[], body],
            _ => &[&[]],
        };
        if let Some(which) = turn.among(inner.len()) {
            let kept: Vec<_> = inner[which]
                .iter()
                .filter(|inner| !is_counter(inner))
                .cloned()
                .collect();
            statements.splice(index..=index, kept);
            return;
        }
        if let Statement::Clock { source, .. } = &mut statements[index] {
            source.take_if(|_| turn.now());
        }
    }
}

fn edit_part(part: Part, turn: &mut Turn) {
    match part {
        Part::Condition(conjuncts) => {
            turn.remove_one(conjuncts);
            for conjunct in conjuncts {
                if let Conjunct::Clock {
                    right, relation, ..
                } = conjunct
                {
                    right.take_if(|_| turn.now());
                    if let Some(side) = turn.among(if *relation == Relation::Eq { 2 } else { 0 }) {
                        *relation = [Relation::Le, Relation::Ge][side];
                    }
                }
            }
        }
        Part::Block(statements) => edit_block(statements, turn),
        Part::Duration(Expr::Const(value)) => turn.lessen(value),
        Part::Expr(Expr::Const(_)) => {}
        Part::Expr(expr) => {
            if is_local(expr) || counts(expr) {
                return;
            }
            let simpler = [&[0, 1].map(Expr::Const)[..], operands(expr)].concat();
            if let Some(which) = turn.among(simpler.len()) {
                *expr = simpler[which].clone();
            }
        }
        Part::Clock(_) | Part::Duration(_) | Part::Place(_) => {}
    }
}

/// Removes an event, a variable, an array of clocks or a cell of one, if nothing mentions it.
fn edit_declarations(network: &mut Network, turn: &mut Turn) {
    let mut cells: Vec<_> = network
        .clocks
        .iter()
        .map(|array| vec![false; array.size])
        .collect();
    let mut variables = vec![false; network.variables.len()];
    walk(network, |part| match part {
        Part::Clock(ClockRef { array, index }) => match index {
            Expr::Const(cell) if (0..cells[*array].len() as i64).contains(cell) => {
                cells[*array][*cell as usize] = true
            }
            _ => cells[*array].fill(true),
        },
        Part::Place(Place {
            array: Array::Global(id),
            ..
        }) => variables[*id] = true,
        _ => {}
    });
    let mut unused = |used: &[bool]| used.iter().position(|used| !used && turn.now());
    for (id, cells) in cells.iter().enumerate() {
        let Some(gone) = unused(cells) else { continue };
        network.clocks[id].size -= 1;
        network.clocks.retain(|array| array.size > 0);
        walk(network, |part| match part {
            Part::Clock(ClockRef { array, .. }) if cells.len() == 1 => {
                *array = ClockArrayId::new(closed_up(array.index(), id));
            }
            Part::Clock(ClockRef {
                array,
                index: Expr::Const(cell),
            }) if array.index() == id => {
                *cell -= i64::from(*cell > gone as i64);
            }
            _ => {}
        });
    }
    if let Some(gone) = unused(&variables) {
        network.variables.remove(gone);
        walk(network, |part| {
            if let Part::Place(Place {
                array: Array::Global(id),
                ..
            }) = part
            {
                *id = VariableId::new(closed_up(id.index(), gone));
            }
        });
    }
    let edges = network
        .processes
        .iter_mut()
        .flat_map(|process| &mut process.edges);
    let parties = network
        .syncs
        .iter_mut()
        .flatten()
        .map(|party| &mut party.event);
    let mentions: Vec<_> = edges.map(|edge| &mut edge.event).chain(parties).collect();
    let mut events = vec![false; network.events.len()];
    mentions.iter().for_each(|event| events[**event] = true);
    if let Some(gone) = unused(&events) {
        network.events.remove(gone);
        for event in mentions {
            *event = EventId::new(closed_up(event.index(), gone));
        }
    }
}
