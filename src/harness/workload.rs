//! Single zone operations on fixed inputs, for the kernel benchmarks.

use crate::clock::Bound;
use crate::zone::*;
use std::fmt;

/// What a workload does. Every test succeeds, so that none stops early.
#[derive(Clone, Copy, Debug)]
pub enum Operation {
    /// Copies a zone and tightens a diagonal.
    Constrain,
    /// Resets one clock and subtracts from another.
    Assign,
    /// Copies a zone and lets time pass under an upper bound on every clock.
    Delay,
    /// Tests inclusion.
    Inclusion,
    /// Computes a key and its signature.
    Signature,
    /// Tests simulation for bounds alone.
    Simulation,
    /// Tests a simulation that needs splits on diagonals.
    DiagonalSimulation,
}

/// The matrices and the kernels that a workload uses.
#[derive(Clone, Copy, Debug)]
pub struct Setting {
    bits: u32,
    dimension: usize,
    vectors: bool,
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let isa = if self.vectors { "best" } else { "portable" };
        write!(
            f,
            "{} clocks, {} bits, {isa}",
            self.dimension - 1,
            self.bits
        )
    }
}

fn difference(left: usize, right: usize, constant: i64) -> Constraint {
    Constraint {
        left: Slot::new(left),
        right: Slot::new(right),
        bound: Bound::weak(constant),
    }
}

fn identity(dimension: usize) -> Vec<Pick> {
    (0..dimension)
        .map(|slot| Pick {
            source: Slot::new(slot),
            offset: 0,
        })
        .collect()
}

impl Setting {
    /// Every setting worth comparing.
    pub fn all() -> Vec<Self> {
        let sizes = [8, 16, 32]
            .into_iter()
            .flat_map(|dimension| [16, 32, 64].map(|bits| (dimension, bits)));
        sizes
            .flat_map(|(dimension, bits)| {
                [true, false].map(|vectors| Self {
                    bits,
                    dimension,
                    vectors,
                })
            })
            .collect()
    }

    /// A function that does `operation` once per call, and says whether it went as it should.
    pub fn workload(self, operation: Operation) -> Box<dyn FnMut() -> bool> {
        let mut run = match self.bits {
            16 => self.prepare::<i16>(operation),
            32 => self.prepare::<i32>(operation),
            _ => self.prepare::<i64>(operation),
        }
        .expect("the constants are small");
        assert!(run(), "{operation:?} stops early with {self}");
        run
    }

    /// The zone in which the clocks were reset in order, at most `gap` apart.
    fn staircase<B: Width>(self, isa: Isa, gap: i64) -> Result<Dbm<B>, Overflow> {
        let (mut zone, mut next) = (Dbm::point(), Dbm::default());
        for clock in 1..self.dimension {
            let mut picks = identity(clock + 1);
            picks[clock].source = Slot::ZERO;
            next.assign(isa, &zone, &picks)?;
            next.delay();
            next.constrain(isa, difference(clock, 0, gap))?;
            std::mem::swap(&mut zone, &mut next);
        }
        Ok(zone)
    }

    fn prepare<B: Width>(self, operation: Operation) -> Result<Box<dyn FnMut() -> bool>, Overflow> {
        let (isa, n) = (
            if self.vectors {
                Isa::detect()
            } else {
                Isa::PORTABLE
            },
            self.dimension,
        );
        let (mut narrow, wide) = (self.staircase::<B>(isa, 6)?, self.staircase::<B>(isa, 9)?);
        narrow.constrain(isa, difference(0, 1, -1))?;
        let mut encoding = Vec::new();
        let mut g = PreorderBuilder::new(&mut encoding, n);
        for clock in 1..n {
            match operation {
                Operation::DiagonalSimulation if clock % 2 == 0 && clock <= 6 => {
                    g.add(difference(clock - 1, clock, 3))?
                }
                Operation::DiagonalSimulation => {}
                _ => [difference(clock, 0, 20), difference(0, clock, -20)]
                    .into_iter()
                    .try_for_each(|atom| g.add(atom))?,
            }
        }
        g.finish();
        let mut picks = identity(n);
        (picks[1].offset, picks[2].source) = (-1, Slot::ZERO);
        let mut upper = vec![B::INFINITY; padded(n)];
        upper[1..n].fill(B::checked(Bound::weak(30).raw())?);
        let (mut scratch, mut key, mut simulator) =
            (Dbm::default(), Vec::new(), Simulator::new(isa));
        Ok(Box::new(move || {
            let g = Preorder::decode(&encoding, n);
            match operation {
                Operation::Constrain => {
                    scratch.load(isa, wide.view());
                    scratch.constrain(isa, difference(2, 4, 5)) == Ok(true)
                }
                Operation::Assign => scratch.assign(isa, &narrow, &picks).is_ok(),
                Operation::Delay => {
                    scratch.load(isa, wide.view());
                    scratch.cap(isa, &upper, true) == Ok(true)
                }
                Operation::Inclusion => narrow.view().is_included_in(isa, wide.view()),
                Operation::Signature => g
                    .signature(isa, g.key(isa, wide.view(), &mut key))
                    .is_at_most(&Signature::TOP),
                Operation::Simulation => {
                    simulator.is_simulated(&g, narrow.view(), wide.view()) == Ok(true)
                }
                Operation::DiagonalSimulation => {
                    let before = simulator.splits;
                    simulator.is_simulated(&g, wide.view(), narrow.view()) == Ok(true)
                        && simulator.splits > before
                }
            }
        }))
    }
}
