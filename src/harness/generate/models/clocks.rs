//! Random clocks, constraints and assignments.

use super::Feature::*;
use super::Generator;
use crate::model::Relation::*;
use crate::model::*;

fn bound(clock: &ClockRef, relation: Relation, bound: Expr) -> Conjunct {
    Conjunct::Clock {
        left: clock.clone(),
        right: None,
        relation,
        bound,
    }
}

pub(super) fn set(target: &ClockRef, source: Option<&ClockRef>, offset: Expr) -> Statement {
    Statement::Clock {
        target: target.clone(),
        source: source.cloned(),
        offset,
    }
}

impl Generator<'_> {
    fn declare_array(&mut self, name: &str, size: usize) -> Vec<ClockRef> {
        let array = ClockArrayId::new(self.network.clocks.len());
        let name = name.to_owned();
        self.network.clocks.push(ClockArray {
            name,
            size,
            naming: None,
        });
        let cell = |index| ClockRef {
            array,
            index: Expr::Const(index),
        };
        (0..size as i64).map(cell).collect()
    }

    pub(super) fn declare_clocks(&mut self) {
        if self.has(Wide) {
            // The model's own clocks then lie on either side of the end of a group of lanes.
            let size = self.choices.pick(&[13, 14, 15, 16, 17, 18, 19, 31]);
            self.padding = self.declare_array("pad", size);
        }
        let count = self.choices.pick(&[2, 2, 2, 2, 3, 3, 3, 4]);
        if self.has(Statements) {
            self.clocks = self.declare_array("x", count);
        } else {
            for name in &["x", "y", "z", "w"][..count] {
                let clock = self.declare_array(name, 1);
                self.clocks.extend(clock);
            }
        }
        if self.has(Twins) {
            let clock = self.declare_array("twin", 1).remove(0);
            self.twin = Some((clock, self.choices.pick(&[0, 0, 15, 30])));
        }
    }

    /// Decides which clocks the next process uses.
    pub(super) fn share_clocks(&mut self, process: ProcessId, processes: usize) {
        self.own = self.clocks.clone();
        if !self.has(Shared) {
            let first = process.index() % self.clocks.len();
            self.own = self.own.drain(first..).step_by(processes).collect();
        }
    }

    pub(super) fn clock(&mut self) -> ClockRef {
        let mut clock = self.choices.pick(&self.own);
        if self.has(Variables) && self.uses(Statements, if self.has(Grammar) { 50 } else { 15 }) {
            clock.index = self.index(self.clocks.len());
        }
        clock
    }

    /// A clock of this process if it has another than `first`, and otherwise any other.
    pub(super) fn other_clock(&mut self, first: &ClockRef) -> ClockRef {
        let pool = if self.own.len() > 1 {
            &self.own
        } else {
            &self.clocks
        };
        let others: Vec<_> = pool.iter().filter(|&clock| clock != first).collect();
        self.choices.pick(&others).clone()
    }

    fn clock_or_twin(&mut self) -> ClockRef {
        match self.twin.clone() {
            Some((twin, _)) if self.choices.chance(35) => twin,
            _ => self.clock(),
        }
    }

    /// A multiple of the unit. Offsets that are not would make most maps too large to compute.
    fn multiple(&mut self, least: i64, most: i64) -> Expr {
        let percent = match (self.has(Grammar), self.locals.is_empty()) {
            (false, _) => 15,
            (true, true) => 35,
            (true, false) => 80,
        };
        match self.uses(Variables, percent) {
            true if self.unit == 1 => self.term(),
            true => Expr::binary(Operator::Mul, self.term(), Expr::Const(self.unit)),
            false => Expr::Const(self.choices.range(least..=most) * self.unit),
        }
    }

    pub(super) fn constant(&mut self, least: i64) -> Expr {
        match self.multiple(least, self.largest) {
            Expr::Const(c) if self.has(Large) => Expr::Const(c + self.choices.pick(&[0, 0, 1, -1])),
            Expr::Const(c) if self.uses(Climbs, 75) => Expr::Const(c * self.choices.range(30..=36)),
            other => other,
        }
    }

    fn offset(&mut self, least: i64, most: i64) -> Expr {
        if !self.has(Diagonals) && self.uses(Large, 20) {
            return Expr::Const(self.choices.range(least..=most));
        }
        self.multiple(least, most)
    }

    pub(super) fn constraint(&mut self, tight: bool) -> Conjunct {
        let left = self.clock_or_twin();
        let relation = self.choices.pick(&[Le, Ge, Eq, Lt, Gt, Le, Ge, Eq]);
        if !self.uses(Diagonals, if tight { 60 } else { 30 }) {
            let least = i64::from(relation == Lt);
            return bound(&left, relation, self.constant(least));
        }
        Conjunct::Clock {
            right: Some(self.other_clock(&left)),
            left,
            relation,
            bound: self.constant(if tight { -self.largest } else { -1 }),
        }
    }

    pub(super) fn invariant(&mut self, initial: bool, probe: bool) -> Conjunct {
        if self.choices.chance(if initial { 3 } else { 25 }) {
            return self.constraint(probe);
        }
        let (clock, relation) = (self.clock_or_twin(), self.choices.pick(&[Le, Le, Lt]));
        bound(&clock, relation, self.constant(1))
    }

    /// Assigns a clock, and adds to `guard` what a bounded subtraction needs.
    pub(super) fn assignment(&mut self, guard: &mut Vec<Conjunct>) -> Vec<Statement> {
        let target = self.clock();
        let (source, offset) = if self.uses(Subtraction, 40) {
            let relation = self.choices.pick(&[Le, Le, Lt, Eq]);
            guard.push(bound(&target, relation, self.constant(1)));
            (Some(target.clone()), self.offset(1, 2).negated())
        } else if self.uses(Updates, 50) {
            let source = self.clock();
            (Some(source), self.offset(-2, 2))
        } else if self.uses(Copies, 25) {
            (Some(self.other_clock(&target)), Expr::Const(0))
        } else if self.uses(Copies, 30) || self.uses(Updates, 30) {
            (None, self.constant(0))
        } else {
            (None, Expr::Const(0))
        };
        let mut statements = vec![set(&target, source.as_ref(), offset.clone())];
        if let (true, Some((twin, misses))) = (target == self.clocks[0], &self.twin) {
            if !self.choices.chance(*misses) {
                statements.push(set(twin, source.as_ref(), offset));
            } else if self.choices.chance(30) {
                statements.push(set(twin, None, Expr::Const(self.unit)));
            }
        }
        statements
    }

    /// On the first synchronised event, one party resets a clock and another its twin.
    pub(super) fn set_on_sync(&mut self, process: ProcessId, edge: &mut Edge) {
        let (Some((twin, misses)), Some(parties)) = (&self.twin, self.network.syncs.first()) else {
            return;
        };
        for (party, clock) in parties.iter().zip([&self.clocks[0], twin]) {
            if (party.process, party.event) == (process, edge.event)
                && !self.choices.chance(*misses)
            {
                edge.statements.push(set(clock, None, Expr::Const(0)));
            }
        }
    }

    pub(super) fn reset_padding(&mut self, edge: &mut Edge) {
        let chosen = self.padding.iter().filter(|_| self.choices.chance(35));
        edge.statements
            .extend(chosen.map(|clock| set(clock, None, Expr::Const(0))));
    }

    /// Tests every padding clock at every location of the spine.
    pub(super) fn keep_padding_alive(&mut self, process: &mut Process, spine: usize) {
        if self.padding.is_empty() {
            return;
        }
        let mut guard = Vec::new();
        for clock in self.padding.clone() {
            let (relation, least) = self.choices.pick(&[(Le, self.largest), (Le, 1), (Gt, 0)]);
            let constant = self.choices.range(least..=least + 1) * self.unit;
            guard.push(bound(&clock, relation, Expr::Const(constant)));
        }
        let target = LocationId::new(process.locations.len() - 1);
        process.edges.extend((0..spine).map(|source| Edge {
            source: LocationId::new(source),
            target,
            guard: guard.clone(),
            ..Edge::default()
        }));
    }
}
