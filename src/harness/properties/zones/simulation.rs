//! The simulation test and its keys, against the oracle's test and the definition.

use super::{Packed, Size, builds, constraint, draw_comparison, draw_dimension, fits};
use crate::harness::decide::configuration::expired;
use crate::harness::{Choices, Coverage, Disagreement, ensure};
use crate::zone::{Dbm, Isa, Overflow, Preorder, PreorderBuilder, Simulator, Width};
use crate::zone::{SIGNATURE_LANES, Signature};
use uta_oracle::atom::{Atom, Bound};
use uta_oracle::model::ClockId;
use uta_oracle::preorder::is_zone_simulated;
use uta_oracle::simulation::AtomSet;
use uta_oracle::zone::Zone;

/// A set of atoms and two similar zones, over few clocks and with small constants.
#[derive(Debug)]
pub(super) struct Question {
    pub g: Vec<Atom>,
    pub zones: [Zone; 2],
    pub size: Size,
}

pub(crate) fn check(choices: &mut Choices, coverage: &mut Coverage) -> Result<(), Disagreement> {
    check_at(Size::Usual, choices, coverage)
}

pub(super) fn check_at(
    size: Size,
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let clocks = choices.pick(&[1, 2, 2, 2, 3, 3, 3, 4, 4, 5]);
    let question = Question {
        size,
        ..Question::draw(clocks, choices)
    };
    // The definition costs a hundred times more with two clocks, and too much with three.
    let by_definition = clocks == 1 || clocks == 2 && choices.chance(1);
    question.check(by_definition, choices, coverage)
}

pub(super) fn draw_atom(clocks: usize, choices: &mut Choices) -> Atom {
    let left = choices.below(clocks + 1);
    let right = (left + 1 + choices.below(clocks)) % (clocks + 1);
    let constant = match (left, right) {
        (0, _) => -choices.range(0..=2),
        (_, 0) => choices.range(0..=3),
        _ => choices.range(-2..=2),
    };
    Atom::new(
        ClockId(left),
        ClockId(right),
        draw_comparison(choices),
        constant.into(),
    )
}

/// The zone of the atoms, leaving out each that would empty it.
pub(super) fn zone_of(clocks: usize, atoms: &[Atom]) -> Zone {
    let add = |zone: Zone, &atom| zone.clone().constrain(&[atom]).unwrap_or(zone);
    atoms.iter().fold(Zone::all(clocks), add)
}

impl Question {
    pub(super) fn draw(clocks: usize, choices: &mut Choices) -> Self {
        let atoms = |counts: &[usize], choices: &mut Choices| -> Vec<_> {
            (0..choices.pick(counts))
                .map(|_| draw_atom(clocks, choices))
                .collect()
        };
        let shared = atoms(&[0, 1, 2, 3, 5], choices);
        let zones = [0, 1].map(|_| {
            zone_of(
                clocks,
                &[atoms(&[0, 1, 1, 2], choices), shared.clone()].concat(),
            )
        });
        let mut g = atoms(&[1, 2, 3, 3, 4, 4, 5, 6, 8, 14, 50], choices);
        g.retain(|atom| !atom.is_trivial());
        Self {
            g,
            zones,
            size: Size::Usual,
        }
    }

    /// Asks whether either zone is simulated by the other.
    pub(super) fn check(
        &self,
        by_definition: bool,
        choices: &mut Choices,
        coverage: &mut Coverage,
    ) -> Result<(), Disagreement> {
        let (set, [z, w]) = (AtomSet::new(&self.g), &self.zones);
        let expected = [(z, w), (w, z)].map(|(z, w)| set.is_simulated(z, w));
        let mut checks = || {
            if by_definition {
                coverage.hit("simulations_by_definition");
                let defined = [(z, w), (w, z)].map(|(z, w)| is_zone_simulated(&self.g, z, w));
                ensure!(
                    "the oracle's zone test",
                    defined == expected,
                    "{expected:?}"
                );
            }
            let widths = [
                Self::compare::<i16>,
                Self::compare::<i32>,
                Self::compare::<i64>,
            ];
            choices.pick(&widths)(self, expected, choices, coverage)
        };
        checks().map_err(|failure| failure.on(format!("{self:?}")))
    }

    /// Scales the constants, and spreads the clocks over a matrix whose other slots copy them.
    /// Neither changes the answers.
    fn compare<B: Width>(
        &self,
        mut expected: [bool; 2],
        choices: &mut Choices,
        coverage: &mut Coverage,
    ) -> Result<(), Disagreement> {
        let [z, w] = &self.zones;
        let dimension = draw_dimension(self.size, choices, z.clocks() + 1);
        let mut clock_at: Vec<_> = (0..dimension)
            .map(|slot| ClockId(slot % (z.clocks() + 1)))
            .collect();
        choices.shuffle(&mut clock_at[1..]);
        let from_the_end = choices.chance(50);
        let slot_of = |clock| {
            let mut slots = (0..dimension).filter(|&slot| clock_at[slot] == clock);
            let last = from_the_end && clock != ClockId::ZERO;
            ClockId(
                if last {
                    slots.next_back()
                } else {
                    slots.next()
                }
                .expect("each has a slot"),
            )
        };
        let scale = i128::from(choices.pick(&[1, 1, 1, B::LIMIT / 4, B::LIMIT / 6, B::LIMIT / 12]));
        let scaled = |bound: Bound| Bound::new(bound.comparison(), bound.constant() * scale);
        let [Some(first), Some(second)] = [z, w].map(|zone| {
            let bound =
                |x: ClockId, y: ClockId| zone.bound(clock_at[x.0], clock_at[y.0]).map(scaled);
            Packed::<B>::new(dimension, bound, choices)
        }) else {
            return Ok(());
        };

        let start = choices.below(3);
        let mut encoding = vec![B::MIN; start];
        let mut builder = PreorderBuilder::new(&mut encoding, dimension);
        let mut g = &self.g[..];
        if choices.chance(5) {
            builder.distinguish_all();
            (g, expected) = (&[], [z.is_included_in(w), w.is_included_in(z)]);
        }
        for atom in g {
            let (left, right, bound) =
                (slot_of(atom.left), slot_of(atom.right), scaled(atom.bound));
            let added = builder.add(constraint(Atom { left, right, bound }));
            ensure!(
                "zone test",
                added.is_ok() == fits::<B>(bound),
                "{added:?} for {bound:?}"
            );
            if added.is_err() {
                return Ok(());
            }
        }
        // Diagonals between copies always hold. They push the others past the 64th place.
        let crowded = self.size == Size::Large;
        for _ in 0..if crowded {
            choices.pick(&[30, 60, 70, 140])
        } else {
            0
        } {
            let left = 1 + choices.below(dimension / 2);
            let copies =
                (1..dimension).filter(|&slot| slot != left && clock_at[slot] == clock_at[left]);
            let right = choices.pick(&Vec::from_iter(copies));
            let constant = choices.range(1..=60).into();
            let atom = Atom::new(
                ClockId(left),
                ClockId(right),
                draw_comparison(choices),
                constant,
            );
            builder
                .add(constraint(atom))
                .expect("its constant is small");
        }
        builder.finish();
        let preorder = Preorder::decode(&encoding[start..], dimension);

        let zones = [&first, &second];
        let [portable, vector] = builds().map(|isa| Answers::of(isa, &preorder, zones));
        let shape = format!(
            "{} slots {clock_at:?} times {scale}",
            std::any::type_name::<B>()
        );
        ensure!(
            "kernel builds",
            portable == vector,
            "{portable:?} but {vector:?}, {shape}"
        );
        coverage.add("simulation_splits", vector.splits);
        for (k, (z, w)) in [(&first, &second), (&second, &first)]
            .into_iter()
            .enumerate()
        {
            let mut hurried = Simulator::new(Isa::PORTABLE).until(expired());
            let accepts = hurried.is_simulated(&preorder, z.view(), w.view()) == Ok(true);
            ensure!(
                "zone test",
                expected[k] || !accepts,
                "out of time, it accepts zone {k}, {shape}"
            );
        }
        for (k, (z, w)) in [(z, w), (w, z)].into_iter().enumerate() {
            let (answers, expected) = (vector.simulated[k], expected[k]);
            let right = |answer| answer == Ok(expected) || answer == Err(Overflow) && scale > 1;
            ensure!(
                "zone test",
                answers.into_iter().all(right),
                "{answers:?} for zone {k}, {shape}"
            );
            coverage.hit(if expected {
                "simulations_true"
            } else {
                "simulations_false"
            });
            coverage.add(
                "simulations_beyond_inclusion",
                (expected && !z.is_included_in(w)).into(),
            );

            // Keys may let a test through only for the sake of a diagonal that both zones meet.
            let ordered = (vector.keys[k].iter().zip(&vector.keys[1 - k])).all(|(a, b)| a <= b);
            let diagonals = || g.iter().filter(|f| f.is_diagonal() && !z.excludes(**f));
            let some = diagonals().count() > 0;
            let undecided = some && diagonals().all(|&f| !w.excludes(f));
            // With more pairs than lanes, one pair can also make up for another.
            let right = ordered == expected || ordered && (undecided || some && crowded);
            ensure!(
                "zone keys",
                right,
                "ordered is {ordered} for zone {k}, {shape}"
            );
        }
        check_signatures(&preorder, &vector.keys, coverage)
    }
}

/// What one build says about two zones.
#[derive(Debug, PartialEq)]
struct Answers<B> {
    keys: [Vec<B>; 2],
    /// Whether each zone is simulated by the other: as a loaded matrix, packed, and by its key.
    simulated: [[Result<bool, Overflow>; 3]; 2],
    splits: u64,
}

impl<B: Width> Answers<B> {
    fn of(isa: Isa, g: &Preorder<B>, zones: [&Packed<B>; 2]) -> Self {
        let loaded = zones.map(|zone| {
            let mut matrix = Dbm::default();
            matrix.load(isa, zone.view());
            matrix
        });
        // What a buffer held before must not show in a key.
        let keys = [
            g.key(
                isa,
                loaded[0].view(),
                &mut vec![B::INFINITY; g.key_length()],
            )
            .to_vec(),
            g.key(isa, zones[1].view(), &mut Vec::new()).to_vec(),
        ];
        let mut simulator = Simulator::new(isa);
        let simulated = [(0, 1), (1, 0)].map(|(z, w): (usize, usize)| {
            let by_key = g.glance_by_key(isa, &keys[z], loaded[z].view(), zones[w].view());
            [
                simulator.is_simulated(g, loaded[z].view(), loaded[w].view()),
                simulator.is_simulated(g, zones[z].view(), zones[w].view()),
                simulator.decide(by_key, g, loaded[z].view(), zones[w].view()),
            ]
        });
        Self {
            keys,
            simulated,
            splits: simulator.splits,
        }
    }
}

fn lanes<B: Width>(signature: &Signature<B>) -> [B; SIGNATURE_LANES] {
    std::array::from_fn(|lane| signature.lane(lane))
}

/// Signatures keep the order of keys, and their operations go lane by lane.
fn check_signatures<B: Width>(
    g: &Preorder<B>,
    keys: &[Vec<B>; 2],
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let [portable, vector] = builds().map(|isa| keys.each_ref().map(|key| g.signature(isa, key)));
    let same = portable.each_ref().map(lanes) == vector.each_ref().map(lanes);
    ensure!("kernel builds", same, "{portable:?} but {vector:?}");
    for (z, w) in [(0, 1), (1, 0)] {
        let (a, b) = (&vector[z], &vector[w]);
        let ordered = keys[z].iter().zip(&keys[w]).all(|(a, b)| a <= b);
        ensure!(
            "signatures",
            !ordered || a.is_at_most(b),
            "{a:?} is above {b:?}"
        );
        coverage.add("signature_rejections", (!a.is_at_most(b)).into());

        let (pairs, mut least) = (lanes(a).into_iter().zip(lanes(b)), *a);
        least.combine(b, Ord::min);
        let distance: u128 = pairs
            .clone()
            .map(|(a, b)| u128::from(a.raw().abs_diff(b.raw())))
            .sum();
        let right = a.is_at_most(b) == pairs.clone().all(|(a, b)| a <= b)
            && pairs.map(|(a, b)| a.min(b)).eq(lanes(&least))
            && a.distance(b) == distance.try_into().unwrap_or(u64::MAX);
        ensure!("signatures", right, "operations on {a:?} and {b:?}");
    }
    Ok(())
}
