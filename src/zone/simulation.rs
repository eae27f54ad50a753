//! The exact test whether one zone is G-simulated by another.
//!
//! With a diagonal `f`, `W` simulates `Z` exactly when `W & f` simulates `Z & f` and `W`
//! simulates `Z & not f` (Gastin, Mukherjee and Srivathsan, CAV 2019).

use super::{Constraint, Dbm, Glance, Isa, Overflow, Preorder, View, Width, kernels};
use crate::limits::Stop;
use std::ops::ControlFlow::{self, Break, Continue};

/// Runs simulation tests. It keeps the matrices that splitting needs, so a test allocates nothing.
pub(crate) struct Simulator<B> {
    isa: Isa,
    stop: Stop,
    stopped: bool,
    spare: Vec<Dbm<B>>,
    open: Vec<Constraint>,
    /// Per slot; see [`kernels::count_tighter`].
    rows: Vec<B>,
    columns: Vec<B>,
    counts: Vec<B>,
    /// How many times a zone was split on a diagonal.
    pub splits: u64,
}

impl<B: Width> Simulator<B> {
    pub(crate) fn new(isa: Isa) -> Self {
        Self {
            isa,
            stop: Stop::default(),
            stopped: false,
            spare: Vec::new(),
            open: Vec::new(),
            rows: Vec::new(),
            columns: Vec::new(),
            counts: Vec::new(),
            splits: 0,
        }
    }

    /// Splitting can take exponentially long. Once `stop` says so, a test that needs it fails,
    /// which at worst keeps a zone that was not needed.
    pub(crate) fn until(self, stop: Stop) -> Self {
        Self { stop, ..self }
    }

    /// Whether `other` simulates `zone`.
    #[inline]
    pub(crate) fn is_simulated(
        &mut self,
        g: &Preorder<B>,
        zone: View<B>,
        other: View<B>,
    ) -> Result<bool, Overflow> {
        self.decide(g.glance(self.isa, zone, other), g, zone, other)
    }

    /// Finishes the test that gave `glance`.
    #[inline]
    pub(crate) fn decide(
        &mut self,
        glance: Glance,
        g: &Preorder<B>,
        zone: View<B>,
        other: View<B>,
    ) -> Result<bool, Overflow> {
        match glance {
            Glance::Open => match self.choose(g, zone, other) {
                Break(answer) => Ok(answer),
                Continue(diagonal) => self.with_copies(zone, other, |this, zone, other| {
                    this.split(g, diagonal, zone, other)
                }),
            },
            _ => Ok(glance == Glance::Yes),
        }
    }

    fn with_copies(
        &mut self,
        zone: View<B>,
        other: View<B>,
        test: impl FnOnce(&mut Self, &mut Dbm<B>, &mut Dbm<B>) -> Result<bool, Overflow>,
    ) -> Result<bool, Overflow> {
        let mut copies = [zone, other].map(|from| {
            let mut copy = self.spare.pop().unwrap_or_default();
            copy.load(self.isa, from);
            copy
        });
        let [zone, other] = &mut copies;
        let result = test(self, zone, other);
        self.spare.extend(copies);
        result
    }

    /// Picks the diagonal to split on, or answers, for zones that the bounds alone do not tell apart.
    ///
    /// If no valuation of `other` simulates some `v`, a cycle of negative weight shows it. It
    /// alternates between entries of `other` and constraints that `v` meets, here at least one
    /// an open diagonal. As `v` is in `zone`, one of those entries is tighter than `zone`'s.
    /// So only a diagonal next to such an entry is worth a split.
    fn choose(
        &mut self,
        g: &Preorder<B>,
        zone: View<B>,
        other: View<B>,
    ) -> ControlFlow<bool, Constraint> {
        self.open.clear();
        if !g.open_diagonals(zone, other, |diagonal| self.open.push(diagonal)) {
            return Break(false);
        }
        if self.open.is_empty() {
            return Break(true);
        }
        let (rows, columns, counts) = (&mut self.rows, &mut self.columns, &mut self.counts);
        rows.clear();
        rows.extend(
            g.lower
                .iter()
                .map(|&l| B::narrow((l != B::INFINITY).into())),
        );
        columns.clear();
        columns.extend(
            g.cutoffs
                .iter()
                .zip(zone.data)
                .map(|(cutoff, z)| B::narrow((z > cutoff).into())),
        );
        for diagonal in &self.open {
            (rows[diagonal.right], columns[diagonal.left]) = (B::ZERO, B::ZERO);
        }
        counts.resize(rows.len(), B::default());
        kernels::count_tighter(self.isa, zone, other, rows, columns, counts);
        let mut best = (0, Break(true));
        for &diagonal in &self.open {
            let tighter = counts[diagonal.right].raw() + columns[diagonal.left].raw();
            // A diagonal that all of the zone meets costs no split.
            let score = if zone.implies(diagonal) {
                tighter << 16
            } else {
                tighter
            };
            if score > best.0 {
                best = (score, Continue(diagonal));
            }
        }
        best.1
    }

    /// Diagonals on the same two clocks are chosen tightest first, and then the half inside
    /// decides the others. So the recursion is at most as deep as there are pairs of clocks.
    fn split(
        &mut self,
        g: &Preorder<B>,
        mut diagonal: Constraint,
        zone: &mut Dbm<B>,
        other: &mut Dbm<B>,
    ) -> Result<bool, Overflow> {
        let isa = self.isa;
        let narrow = |zone: &Dbm<B>, other: &mut Dbm<B>, diagonal| {
            Ok(other.constrain(isa, diagonal)?
                && g.holds_without_diagonals(isa, zone.view(), other.view()))
        };
        loop {
            let holds = if zone.view().implies(diagonal) {
                narrow(zone, other, diagonal)?
            } else {
                self.splits += 1;
                self.stopped |= self.stop.check_sometimes(self.splits as usize).is_err();
                if self.stopped {
                    return Ok(false);
                }
                let inside = self.with_copies(zone.view(), other.view(), |this, zone, other| {
                    zone.constrain(isa, diagonal)?;
                    if !narrow(zone, other, diagonal)? {
                        return Ok(false);
                    }
                    match this.choose(g, zone.view(), other.view()) {
                        Break(answer) => Ok(answer),
                        Continue(next) => this.split(g, next, zone, other),
                    }
                })?;
                inside && zone.constrain(isa, diagonal.negated())?
            };
            if !holds {
                return Ok(false);
            }
            match self.choose(g, zone.view(), other.view()) {
                Break(answer) => return Ok(answer),
                Continue(next) => diagonal = next,
            }
        }
    }
}
