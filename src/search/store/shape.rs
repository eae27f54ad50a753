//! A discrete state as its zones see it: which clocks they hold, the invariant, and G.

use crate::clock::{Atom, AtomKind, ClockId};
use crate::gmap::WorkingMap;
use crate::model::{Invariant, Machine, Word};
use crate::search::Optimisation;
use crate::search::setting::Setting;
use crate::zone::{
    Constraint, Dbm, Frame, Isa, Overflow, Pick, Preorder, PreorderBuilder, Slot, Width, padded,
};

const DELAYS: i64 = 1;
const CAPPED: i64 = 2;
const COMMITTED: i64 = 4;
/// The dimension, the flags, and the number of other constraints in two halves.
const HEADER: usize = 4;
const HALF: usize = 1 << 14;

/// Borrows a flat encoding, which equal shapes share.
#[derive(Clone, Copy)]
pub(crate) struct Shape<'a, B> {
    flags: i64,
    /// The clock in each slot.
    clocks: &'a [B],
    /// The invariant's upper bound on each slot, padded.
    upper: &'a [B],
    /// The invariant's other constraints.
    others: &'a [[B; 3]],
    pub preorder: Preorder<'a, B>,
}

impl<'a, B: Width> Shape<'a, B> {
    #[inline(always)]
    pub(crate) fn decode(encoding: &'a [B]) -> Self {
        let (header, rest) = encoding
            .split_first_chunk::<HEADER>()
            .expect("a shape starts with its header");
        let [dimension, flags, high, low] = header.map(|field| field.raw() as usize);
        let (clocks, rest) = rest.split_at(dimension);
        let (upper, rest) = rest.split_at(padded(dimension));
        let (others, rest) = rest.split_at(3 * (high * HALF + low));
        let preorder = Preorder::decode(rest, dimension);
        Self {
            flags: flags as i64,
            clocks,
            upper,
            others: others.as_chunks().0,
            preorder,
        }
    }

    #[inline]
    pub(crate) fn clocks(&self) -> impl Iterator<Item = ClockId> + use<'a, B> {
        self.clocks
            .iter()
            .map(|clock| ClockId::new(clock.raw() as usize))
    }

    #[inline]
    pub(crate) fn is_committed(&self) -> bool {
        self.flags & COMMITTED != 0
    }

    pub(crate) fn delays(&self) -> bool {
        self.flags & DELAYS != 0
    }

    /// Whether [`settle`](Self::settle) leaves alone whatever `picks` make of a zone of `source`.
    pub(crate) fn is_settled_by(&self, source: &Self, picks: &[Pick]) -> bool {
        let stays_below = |(pick, &upper): (&Pick, &B)| {
            let before = if pick.source == Slot::ZERO {
                B::ZERO
            } else {
                source.upper[pick.source.index()]
            };
            pick.offset <= 0 && before <= upper
        };
        !self.delays() && self.others.is_empty() && picks.iter().zip(self.upper).all(stays_below)
    }

    /// Applies the invariant to a zone that has just arrived and lets time pass, if it may.
    /// Returns whether anything is left.
    #[inline]
    pub(crate) fn settle(&self, isa: Isa, zone: &mut Dbm<B>) -> Result<bool, Overflow> {
        // Lower bounds and diagonals that hold on arrival go on holding.
        for constraint in self.others {
            if !zone.constrain(isa, Constraint::decode(constraint))? {
                return Ok(false);
            }
        }
        if self.flags & CAPPED != 0 {
            return zone.cap(isa, self.upper, self.flags & DELAYS != 0);
        }
        if self.flags & DELAYS != 0 {
            zone.delay();
        }
        Ok(true)
    }
}

/// Compiles shapes. It keeps its buffers between states.
pub(crate) struct ShapeCompiler<'a, B> {
    machine: &'a Machine<'a>,
    map: Option<&'a WorkingMap>,
    drops_dead: bool,
    representatives: &'a [ClockId],
    mutual: bool,
    frame: Frame,
    live: Vec<bool>,
    invariant: Vec<Atom>,
    g: Vec<Atom>,
    encoding: Vec<B>,
}

impl<'a, B: Width> ShapeCompiler<'a, B> {
    pub(crate) fn new(setting: &'a Setting<'a>) -> Self {
        let (machine, map) = (setting.machine, setting.map.map(|map| &**map));
        Self {
            machine,
            map,
            drops_dead: map.is_some() && setting.query.tuning.uses(Optimisation::DeadClocks),
            mutual: setting.query.mutual,
            representatives: setting.representatives,
            frame: Frame::new(setting.representatives),
            live: vec![false; machine.dimension],
            invariant: Vec::new(),
            g: Vec::new(),
            encoding: Vec::new(),
        }
    }

    /// Evaluates the invariant of `state` and, unless it is false, encodes the state's shape. Its
    /// zones stay within `cell` too, whose clocks must be in G.
    pub(crate) fn compile(
        &mut self,
        state: &[Word],
        cell: &[Atom],
    ) -> Result<(Invariant, &[B]), Overflow> {
        let machine = self.machine;
        let truth = machine.invariant(state, &mut self.invariant);
        if truth == Invariant::False {
            return Ok((truth, &[]));
        }
        self.g.clear();
        match self.map {
            Some(map) if truth == Invariant::True => map.parts(machine, state, |part| {
                part.iter().for_each(|&atom| self.g.push(atom))
            }),
            // Nothing is stored at a faulty state: all that matters is whether it is entered.
            _ => self
                .g
                .extend(self.invariant.iter().filter(|atom| !atom.is_trivial())),
        }
        self.choose_clocks();
        self.invariant.extend(cell);
        self.encode_invariant(state)?;
        let mut preorder = PreorderBuilder::new(&mut self.encoding, self.frame.clocks().len());
        if self.map.is_none() {
            preorder.distinguish_all();
        } else {
            for constraint in self.g.iter().map(|&atom| self.frame.constraint(atom)) {
                if constraint.left != constraint.right {
                    preorder.add(constraint)?;
                    if self.mutual {
                        preorder.add(constraint.negated())?;
                    }
                }
            }
        }
        preorder.finish();
        Ok((truth, &self.encoding))
    }

    fn choose_clocks(&mut self) {
        let representatives = self.representatives;
        self.live.fill(!self.drops_dead);
        self.live[ClockId::ZERO] = true;
        for atom in &self.g {
            self.live[representatives[atom.left.index()]] = true;
            self.live[representatives[atom.right.index()]] = true;
        }
        let clocks = representatives.iter().zip(&self.live).enumerate();
        self.frame.set(
            clocks
                .filter(|(clock, (first, live))| **live && first.index() == *clock)
                .map(|(_, (&first, _))| first),
        );
    }

    fn encode_invariant(&mut self, state: &[Word]) -> Result<(), Overflow> {
        let (machine, encoding, dimension) =
            (self.machine, &mut self.encoding, self.frame.clocks().len());
        let number = |number: usize| B::narrow(number as i64);
        let mut flags = if machine.has_urgent_step(state) {
            0
        } else {
            DELAYS
        };
        for place in machine
            .hurried
            .iter()
            .map(|&process| &machine.places[machine.place_of(process, state)])
            .filter(|place| place.stops_time)
        {
            flags = flags & !DELAYS | if place.committed { COMMITTED } else { 0 };
        }
        encoding.clear();
        encoding.resize(HEADER, B::default());
        encoding.extend(
            self.frame
                .clocks()
                .iter()
                .map(|clock| number(clock.index())),
        );
        let (upper, mut others) = (encoding.len(), 0);
        encoding.resize(upper + padded(dimension), B::INFINITY);
        for &atom in &self.invariant {
            let (Constraint { left, right, .. }, bound) =
                (self.frame.constraint(atom), B::checked(atom.bound.raw())?);
            if let AtomKind::Upper(_) = atom.kind() {
                flags |= CAPPED;
                encoding[upper + left.index()] = bound.min(encoding[upper + left.index()]);
            } else {
                others += 1;
                encoding.extend([number(left.index()), number(right.index()), bound]);
            }
        }
        encoding[..HEADER].copy_from_slice(
            &[dimension, flags as usize, others / HALF, others % HALF].map(number),
        );
        Ok(())
    }
}
