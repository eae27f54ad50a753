//! Sequences of operations on a matrix. Each result is exact, or `Overflow` because it does not fit.

use super::{Packed, Size, builds, constraint, draw_comparison, draw_dimension};
use super::{engine_bound, entry, exact_atom, fits, pairs};
use crate::harness::{Choices, Coverage, Disagreement, ensure};
use crate::zone::{Constraint, Dbm, Isa, Overflow, Pick, Slot, View, Width};
use crate::zone::{minimal_constraints, padded};
use num_rational::Ratio;
use uta_oracle::atom::{Atom, Bound, Comparison};
use uta_oracle::model::ClockId;
use uta_oracle::pre::Update;
use uta_oracle::sample::{boundary_points, point};
use uta_oracle::valuation::Valuation;
use uta_oracle::zone::Zone;

#[derive(Debug)]
enum Operation {
    Constrain(Atom),
    /// The source and the offset of each clock of the result, which may have more or fewer.
    Assign(Vec<(ClockId, i128)>),
    Delay,
    /// Upper bounds on different clocks, and whether time then passes within them.
    Cap(Vec<Atom>, bool),
}

pub(crate) fn check(choices: &mut Choices, coverage: &mut Coverage) -> Result<(), Disagreement> {
    check_at(Size::Usual, choices, coverage)?;
    if choices.chance(50) {
        choices.pick(&[sums::<i16>, sums::<i32>, sums::<i64>])(choices, coverage)?;
    }
    match choices.chance(40) {
        true => choices.pick(&[free::<i16>, free::<i32>, free::<i64>])(choices, coverage),
        false => Ok(()),
    }
}

/// Bounds on the differences along a row of free clocks. Each fits the width, but their sums may not.
fn sums<B: Width>(choices: &mut Choices, coverage: &mut Coverage) -> Result<(), Disagreement> {
    const CLOCKS: usize = 4;
    let mut twins = Twins::<B>::free(CLOCKS);
    let mut history = Vec::new();
    for x in 0..CLOCKS {
        let (comparison, constant) = (draw_comparison(choices), twins.draw_constant(choices));
        let atom = Atom::new(ClockId(x + 1), ClockId(x), comparison, constant);
        history.push(atom);
        let result = twins.apply(&Operation::Constrain(atom));
        let result = result.map_err(|failure| failure.on(format!("{history:?}")))?;
        coverage.add("zone_overflows", result.is_err().into());
        if result != Ok(true) {
            break;
        }
    }
    Ok(())
}

/// Operations on clocks that are unrelated at first. Of many that start at zero, most stay equal.
fn free<B: Width>(choices: &mut Choices, coverage: &mut Coverage) -> Result<(), Disagreement> {
    let twins = Twins::<B>::free(choices.pick(&[3, 16, 18]));
    play(twins, Operation::Delay, choices, coverage)
}

pub(super) fn check_at(
    size: Size,
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    choices.pick(&[run::<i16>, run::<i32>, run::<i64>])(size, choices, coverage)
}

/// A zone and its matrix in each build. A matrix may have fewer clocks than the zone, whose other
/// clocks then copy the first.
struct Twins<B> {
    exact: Zone,
    matrices: [Dbm<B>; 2],
    /// The matrices before the last assignment, so that buffers are reused as in a search.
    spare: [Dbm<B>; 2],
    /// The size of the constants that are not small.
    large: i128,
}

fn run<B: Width>(
    size: Size,
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let clocks = draw_dimension(size, choices, 2) - 1;
    let twins = Twins::<B> {
        exact: Zone::zero(clocks),
        matrices: [Dbm::point(), Dbm::point()],
        spare: Default::default(),
        large: choices.pick(&[0, B::LIMIT / 2]).into(),
    };
    let first = Operation::Assign(vec![(ClockId::ZERO, 0); clocks]);
    play(twins, first, choices, coverage)
}

fn play<B: Width>(
    mut twins: Twins<B>,
    first: Operation,
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let (clocks, mut history) = (twins.exact.clocks(), vec![first]);
    let mut play = || {
        for _ in 0..12 {
            let operation = history.last().expect("it starts with one");
            let before = twins.pack(choices)?;
            let exact_before = twins.exact.clone();
            let result = twins.apply(operation)?;
            coverage.hit("zone_operations");
            coverage.add("zone_overflows", result.is_err().into());
            if result != Ok(true) {
                // The matrices now hold nothing meaningful, and must recover when overwritten.
                for (matrix, isa) in twins.matrices.iter_mut().zip(builds()) {
                    matrix.load(isa, before.view());
                }
            }
            twins.compare(&exact_before, &before)?;
            if result.is_ok() && choices.chance(60 / clocks.pow(2) + 1) {
                let after = Some(twins.matrices[1].view()).filter(|_| result == Ok(true));
                check_samples(operation, &exact_before, after, choices)?;
            }
            history.push(twins.draw(choices));
        }
        twins.check_minimal_constraints()
    };
    play().map_err(|failure| {
        let width = std::any::type_name::<B>();
        failure.on(format!("{clocks} clocks as {width}: {history:?}"))
    })
}

impl Operation {
    fn update(sides: &[(ClockId, i128)], clocks: usize) -> Update {
        Update::new((0..clocks).map(|x| *sides.get(x).unwrap_or(&sides[0])))
    }

    fn on_zone(&self, zone: Zone) -> Option<Zone> {
        match self {
            Self::Constrain(atom) => zone.constrain(&[*atom]),
            Self::Assign(sides) => zone.update(&Self::update(sides, zone.clocks())),
            Self::Delay => Some(zone.delay()),
            Self::Cap(upper, false) => zone.constrain(upper),
            Self::Cap(upper, true) => zone.constrain(upper)?.delay().constrain(upper),
        }
    }

    fn on_matrix<B: Width>(
        &self,
        isa: Isa,
        matrix: &mut Dbm<B>,
        spare: &mut Dbm<B>,
    ) -> Result<bool, Overflow> {
        match self {
            Self::Constrain(atom) => return matrix.constrain(isa, constraint(*atom)),
            Self::Assign(sides) => {
                let pick = |&(source, offset): &(ClockId, i128)| Pick {
                    source: Slot::new(source.0),
                    offset: offset as i64,
                };
                let picks: Vec<_> = [(ClockId::ZERO, 0)].iter().chain(sides).map(pick).collect();
                std::mem::swap(matrix, spare);
                matrix.assign(isa, spare, &picks)?;
            }
            Self::Delay => matrix.delay(),
            Self::Cap(atoms, delay) => {
                let mut upper = vec![B::INFINITY; padded(matrix.view().dimension())];
                for atom in atoms {
                    upper[atom.left.0] = B::checked(engine_bound(atom.bound).raw())?;
                }
                return matrix.cap(isa, &upper, *delay);
            }
        }
        Ok(true)
    }

    fn fits<B: Width>(&self) -> bool {
        match self {
            Self::Constrain(atom) => fits::<B>(atom.bound),
            Self::Assign(sides) => {
                (sides.iter()).all(|side| fits::<B>(Bound::new(Comparison::Lt, side.1)))
            }
            Self::Delay => true,
            Self::Cap(upper, _) => upper.iter().all(|atom| fits::<B>(atom.bound)),
        }
    }
}

impl<B: Width> Twins<B> {
    fn free(clocks: usize) -> Self {
        Self {
            exact: Zone::all(clocks),
            matrices: [0, 1].map(|_| Dbm::universe(clocks + 1)),
            spare: Default::default(),
            large: (B::LIMIT / 2).into(),
        }
    }

    fn dimension(&self) -> usize {
        self.matrices[0].view().dimension()
    }

    fn draw_constant(&self, choices: &mut Choices) -> i128 {
        let large = self.large;
        let base = choices.pick(&[0, 0, 0, large, large / 2, -large, -large / 2]);
        base + i128::from(choices.range(-2..=3))
    }

    /// Often next to what the zone already says about the two clocks, on either side.
    fn draw_atom(&self, x: ClockId, y: ClockId, choices: &mut Choices) -> Atom {
        let own = self.exact.bound(x, y).map(Bound::constant);
        let opposite = self.exact.bound(y, x).map(|bound| -bound.constant());
        let constant = match choices.pick(&[None, own, opposite, opposite]) {
            Some(near) => near + choices.pick(&[0, 1, 2, 3, -1]),
            None => self.draw_constant(choices),
        };
        Atom::new(x, y, draw_comparison(choices), constant)
    }

    fn draw(&self, choices: &mut Choices) -> Operation {
        let dimension = self.dimension();
        let clock = |choices: &mut Choices| ClockId(choices.below(dimension));
        match choices.below(10) {
            0..=3 => Operation::Constrain(self.draw_atom(clock(choices), clock(choices), choices)),
            4 | 5 => Operation::Delay,
            6 | 7 => {
                let clocks = self.exact.clocks();
                let count = clocks - choices.pick(&[0, 0, 1, 2, clocks / 2]).min(clocks - 1);
                let shifts = choices.chance(60);
                let side = |x| {
                    let kept = x < dimension && !choices.chance(40);
                    let source = if kept { ClockId(x) } else { clock(choices) };
                    let room = self.exact.bound(ClockId::ZERO, source);
                    let offset = match shifts && choices.chance(20 + 100 / dimension) {
                        true => self.draw_constant(choices),
                        false => 0,
                    };
                    let least = room.expect("clocks are not negative").constant();
                    (source, offset.max(least))
                };
                Operation::Assign((1..=count).map(side).collect())
            }
            _ => {
                let mut capped: Vec<_> = (0..3).map(|_| clock(choices)).collect();
                capped.sort_unstable();
                capped.dedup();
                capped.retain(|&x| x != ClockId::ZERO);
                let upper = capped
                    .iter()
                    .map(|&x| self.draw_atom(x, ClockId::ZERO, choices));
                Operation::Cap(upper.collect(), choices.chance(50))
            }
        }
    }

    /// Unless the result is a zone, `exact` stays as it was.
    fn apply(&mut self, operation: &Operation) -> Result<Result<bool, Overflow>, Disagreement> {
        let expected = operation.on_zone(self.exact.clone());
        let bounds = expected.iter().flat_map(Zone::atoms);
        let result_fits = bounds.map(|atom| atom.bound).all(fits::<B>);
        let [portable, vector] = [0, 1].map(|build| {
            operation.on_matrix(
                builds()[build],
                &mut self.matrices[build],
                &mut self.spare[build],
            )
        });
        ensure!(
            "kernel builds",
            portable == vector,
            "{portable:?} but {vector:?}"
        );
        let right = match portable {
            Ok(non_empty) => non_empty == expected.is_some() && result_fits,
            Err(Overflow) => !(result_fits && operation.fits::<B>()),
        };
        ensure!("zone operation", right, "{portable:?} for {expected:?}");
        if let (Ok(true), Some(zone)) = (portable, expected) {
            self.exact = zone;
        }
        Ok(portable)
    }

    fn pack(&self, choices: &mut Choices) -> Result<Packed<B>, Disagreement> {
        let mut buffers = [0, 1].map(|_| vec![B::MIN; choices.below(40)]);
        let [portable, vector] = &mut buffers;
        let portable = self.matrices[0].pack(builds()[0], portable);
        let vector = self.matrices[1].pack(builds()[1], vector);
        let same = portable == vector && vector.len() == self.dimension().pow(2);
        ensure!(
            "kernel builds",
            same,
            "packed as {portable:?} and {vector:?}"
        );
        Ok(Packed::of(vector, self.dimension(), choices))
    }

    /// The entries are the exact ones, and so is inclusion in and of the zone `before`.
    fn compare(&self, exact_before: &Zone, before: &Packed<B>) -> Result<(), Disagreement> {
        let (exact, before) = (&self.exact, before.view());
        let included = [
            exact.is_included_in(exact_before),
            exact_before.is_included_in(exact),
        ];
        for (matrix, isa) in self.matrices.iter().zip(builds()) {
            let view = matrix.view();
            for (x, y) in pairs(view.dimension()) {
                let (found, expected) = (entry(view, (x, y)), exact.bound(x, y));
                let same = found == expected.map(engine_bound);
                ensure!(
                    "zone operation",
                    same,
                    "{x:?}-{y:?} is {found:?}, not {expected:?}"
                );
            }
            if view.dimension() == before.dimension() {
                let found = [
                    view.is_included_in(isa, before),
                    before.is_included_in(isa, view),
                ];
                ensure!(
                    "zone inclusion",
                    found == included,
                    "{found:?} with {isa:?}"
                );
            }
        }
        Ok(())
    }

    /// They give the zone back, and in a small zone none follows from the others.
    fn check_minimal_constraints(&self) -> Result<(), Disagreement> {
        let constraints = minimal_constraints(self.matrices[1].view());
        let atoms: Vec<_> = constraints.into_iter().map(exact_atom).collect();
        let (clocks, dimension) = (self.exact.clocks(), self.dimension());
        let sides: Vec<_> = (1..dimension).map(|x| (ClockId(x), 0)).collect();
        let rebuilt = Zone::all(clocks).constrain(&atoms);
        let rebuilt = rebuilt.and_then(|zone| Operation::Assign(sides).on_zone(zone));
        ensure!(
            "minimal constraints",
            rebuilt.as_ref() == Some(&self.exact),
            "{atoms:?}"
        );
        // With every clock renumbered, zero included, non-negativity implies nothing.
        let moved = |atom: &Atom| Atom {
            left: ClockId(atom.left.0 + 1),
            right: ClockId(atom.right.0 + 1),
            ..*atom
        };
        for (position, atom) in atoms.iter().enumerate().filter(|_| dimension < 8) {
            let mut others: Vec<_> = atoms.iter().map(moved).collect();
            let own = others.swap_remove(position);
            let others = Zone::all(dimension).constrain(&others);
            let needed = !atom.is_trivial() && others.is_some_and(|zone| !zone.implies(own));
            ensure!(
                "minimal constraints",
                needed,
                "{atom:?} is spare in {atoms:?}"
            );
        }
        Ok(())
    }
}

fn contains<B: Width>(view: View<B>, v: &Valuation<i128>) -> bool {
    pairs(view.dimension()).all(|(x, y)| {
        let (left, right) = (Slot::new(x.0), Slot::new(y.0));
        (view.bound(left, right))
            .is_none_or(|bound| v.satisfies(exact_atom(Constraint { left, right, bound })))
    })
}

/// Takes valuations of `before` through the operation one at a time. `after` is `None` if empty.
fn check_samples<B: Width>(
    operation: &Operation,
    before: &Zone,
    after: Option<View<B>>,
    choices: &mut Choices,
) -> Result<(), Disagreement> {
    let mut samples = vec![point(before)];
    if before.clocks() <= 3 {
        samples.extend(boundary_points(before));
    }
    for v in samples.iter().filter(|v| before.contains(v)) {
        let later = v.delayed(&Ratio::new(choices.range(0..=8).into(), 4));
        let (image, conditions) = match operation {
            Operation::Constrain(atom) => (v.clone(), std::slice::from_ref(atom)),
            Operation::Assign(sides) => {
                let values: Vec<_> = sides.iter().map(|&(x, offset)| v.get(x) + offset).collect();
                (Valuation::new(&values), &[][..])
            }
            Operation::Delay => (later, &[][..]),
            Operation::Cap(upper, delay) => (if *delay { later } else { v.clone() }, &upper[..]),
        };
        let found = after.is_some_and(|view| contains(view, &image));
        let expected = image.violated(conditions).is_none();
        ensure!(
            "sampled valuations",
            found == expected,
            "{found} for {image:?}"
        );
    }
    Ok(())
}
