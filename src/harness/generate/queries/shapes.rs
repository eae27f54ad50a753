//! Changes to a random model that make its runs worth asking about.
//!
//! As drawn, nearly every model has a leaf in which a run deadlocks and idles, which settles most
//! questions at once. Here leaves get a way on, locations a deadline, and loops of known kinds.

use super::Topic;
use crate::harness::generate::choices::Choices;
use crate::model::Relation::*;
use crate::model::*;

/// Labels that several locations share, so that cycles often meet them.
pub(crate) const MARKS: [&str; 2] = ["red", "green"];

struct Shaper<'a> {
    process: &'a mut Process,
    /// Of the new edges. No `sync` line names it.
    event: EventId,
    clocks: &'a [ClockRef],
    choices: &'a mut Choices,
}

fn bound(clock: &ClockRef, relation: Relation, constant: i64) -> Conjunct {
    Conjunct::Clock {
        left: clock.clone(),
        right: None,
        relation,
        bound: Expr::Const(constant),
    }
}

fn set(target: &ClockRef, source: Option<&ClockRef>, offset: i64) -> Statement {
    Statement::Clock {
        target: target.clone(),
        source: source.cloned(),
        offset: Expr::Const(offset),
    }
}

/// The network must have two clocks.
pub(crate) fn reshape(network: &mut Network, topic: Topic, choices: &mut Choices) {
    let cells = network.clocks.iter().enumerate().flat_map(|(id, array)| {
        (0..array.size as i64).map(move |index| ClockRef {
            array: ClockArrayId::new(id),
            index: Expr::Const(index),
        })
    });
    let clocks: Vec<_> = cells.collect();
    let (ways_on, deadlines) = match topic {
        Topic::Deadlock => (
            choices.pick(&[100, 100, 70]),
            choices.pick(&[0, 0, 30, 100]),
        ),
        Topic::Safety | Topic::Extras => (choices.pick(&[0, 50]), choices.pick(&[0, 30, 100])),
        Topic::Live => (choices.pick(&[0, 30, 100]), choices.pick(&[0, 30, 100])),
        _ => (
            choices.pick(&[100, 100, 50]),
            choices.pick(&[100, 100, 60, 0]),
        ),
    };
    let (on_all_clocks, loops) = (choices.chance(35), choices.pick(&[0, 1, 1, 2]));
    let event = EventId::new(network.events.len());
    network.events.push("onward".to_owned());
    let looping = choices.below(network.processes.len());
    for (number, process) in network.processes.iter_mut().enumerate() {
        let mut shaper = Shaper {
            process,
            event,
            clocks: &clocks,
            choices,
        };
        for location in 0..shaper.process.locations.len() {
            if shaper.choices.chance(deadlines) {
                shaper.deadline(location, on_all_clocks);
            }
            if shaper.choices.chance(ways_on) {
                shaper.way_on(location);
            }
            let marks = MARKS.iter().filter(|_| shaper.choices.chance(30));
            let labels = &mut shaper.process.locations[location].labels;
            labels.extend(marks.map(|&mark| mark.to_owned()));
        }
        if number == looping {
            (0..loops).for_each(|_| shaper.add_loop(topic));
        }
    }
}

impl Shaper<'_> {
    fn two_clocks(&mut self) -> [ClockRef; 2] {
        let first = self.choices.below(self.clocks.len());
        let second = first + 1 + self.choices.below(self.clocks.len() - 1);
        [first, second].map(|clock| self.clocks[clock % self.clocks.len()].clone())
    }

    fn location(&mut self) -> usize {
        self.choices.below(self.process.locations.len())
    }

    fn edge(&mut self, ends: [usize; 2], guard: Vec<Conjunct>, statements: Vec<Statement>) {
        self.process.edges.push(Edge {
            source: LocationId::new(ends[0]),
            target: LocationId::new(ends[1]),
            event: self.event,
            guard,
            statements,
            ..Edge::default()
        });
    }

    /// With bounds on all clocks the regions are finitely many, whatever the updates.
    fn deadline(&mut self, location: usize, on_all_clocks: bool) {
        let one = [self.choices.pick(self.clocks)];
        for clock in if on_all_clocks { self.clocks } else { &one } {
            let least = 1 + i64::from(on_all_clocks);
            let constant = self.choices.range(least..=least + 2);
            let atom = bound(clock, self.choices.pick(&[Le, Le, Le, Lt]), constant);
            self.process.locations[location].invariant.push(atom);
        }
    }

    /// An edge for the valuations that another's guard stops, or for nearly all of them. A deadlock
    /// is then left to a few valuations, which others simulate.
    fn way_on(&mut self, location: usize) {
        let edges = self.process.edges.iter();
        let out: Vec<_> = edges.filter(|e| e.source.index() == location).collect();
        let atoms = out.iter().flat_map(|edge| &edge.guard);
        let atoms = atoms.filter(|conjunct| matches!(conjunct, Conjunct::Clock { .. }));
        let mut guard: Vec<_> = atoms.cloned().collect();
        if guard.is_empty() && !out.is_empty() && self.choices.chance(60) {
            return;
        }
        self.choices.shuffle(&mut guard);
        guard.truncate(usize::from(self.choices.chance(70)));
        if let [Conjunct::Clock { relation, .. }] = &mut guard[..] {
            *relation = self.choices.pick(match relation {
                Lt => &[Ge, Ge, Gt],
                Le | Eq => &[Gt, Ge, Gt],
                Ge => &[Lt, Le, Lt],
                Gt => &[Le, Le, Lt],
            });
        }
        let share = self.choices.pick(&[100, 100, 50]);
        let reset = self.clocks.iter().filter(|_| self.choices.chance(share));
        let statements = reset.map(|clock| set(clock, None, 0)).collect();
        let target = self.location();
        self.edge([location, target], guard, statements);
    }

    fn add_loop(&mut self, topic: Topic) {
        let ([x, y], at) = (self.two_clocks(), self.location());
        let (c, below) = (self.choices.range(1..=3), self.choices.pick(&[Le, Lt]));
        let from = self.choices.pick(&[Ge, Eq, Gt]);
        let reset = set(&x, None, 0);
        let kind = match topic {
            Topic::Bounds if self.choices.chance(50) => self.choices.below(2),
            _ => self.choices.below(8),
        };
        let (guard, statements) = match kind {
            // `y` grows for ever, though no single wait is long.
            0 => (vec![bound(&x, from, 1)], vec![reset]),
            1 => (vec![bound(&x, below, c)], vec![set(&y, Some(&y), 1)]),
            // Each round is covered by the one before, and yet the rounds come to an end.
            2 | 3 => (vec![bound(&x, from, 1), bound(&y, below, c)], vec![reset]),
            4 => (vec![bound(&x, below, c + 1)], vec![set(&x, Some(&x), -1)]),
            // Endless rounds within a bounded time, which in the second kind must each take some.
            5 => (vec![bound(&y, below, c)], vec![]),
            6 => (vec![bound(&x, Gt, 0), bound(&y, below, c)], vec![reset]),
            // The two clocks take turns, so the delays never repeat.
            _ => {
                let other = self.location();
                let guard = vec![bound(&x, Eq, 1), bound(&y, Gt, 0)];
                self.edge([at, other], guard, vec![reset]);
                let guard = vec![bound(&y, below, 1)];
                return self.edge([other, at], guard, vec![set(&y, None, 0)]);
            }
        };
        self.edge([at, at], guard, statements);
    }
}
