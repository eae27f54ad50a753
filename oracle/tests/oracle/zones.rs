//! Zones and the simulation test, against valuations and the definition of the preorder.

use crate::build::{le, lt};
use crate::random;
use fastrand::Rng;
use num_rational::Ratio;
use uta_oracle::atom::{Atom, Bound, Comparison};
use uta_oracle::model::ClockId;
use uta_oracle::pre::Update;
use uta_oracle::preorder::{is_simulated, is_zone_simulated};
use uta_oracle::sample::{boundary_points, point, regions, regions_of};
use uta_oracle::simulation::{AtomSet, OutOfSplits};
use uta_oracle::valuation::Valuation;
use uta_oracle::zone::Zone;

fn zone(clocks: usize, atoms: &[Atom]) -> Zone {
    Zone::all(clocks).constrain(atoms).unwrap()
}

fn halves(values: &[i128]) -> Valuation<i128> {
    Valuation::new(&values.iter().map(|&v| Ratio::new(v, 2)).collect::<Vec<_>>())
}

#[test]
fn bounds_add_and_sort() {
    let (strict, weak) = (
        |c| Bound::new(Comparison::Lt, c),
        |c| Bound::new(Comparison::Le, c),
    );
    assert!(weak(-3) < strict(-2) && strict(-2) < weak(-2));
    assert_eq!(weak(2) + weak(-5), weak(-3));
    assert_eq!(weak(2) + strict(-5), strict(-3));
    assert_eq!(strict(2) + strict(-5), strict(-3));
    assert_eq!(
        format!("{:?}", zone(1, &[lt(1, 0, 3), le(0, 1, -1)])),
        "[x0-x1<=-1, x1-x0<3]"
    );
}

#[test]
fn trivial_atoms_are_those_that_all_valuations_agree_on() {
    let samples = regions(2, 3);
    for (x, y, c) in (0..27).map(|i| (i % 3, i / 3 % 3, (i / 9) as i128 - 1)) {
        for atom in [lt(x, y, c), le(x, y, c)] {
            let agree = samples
                .iter()
                .all(|v| v.satisfies(atom) == samples[0].satisfies(atom));
            assert_eq!(atom.is_trivial(), agree, "{atom:?}");
            assert!(
                samples
                    .iter()
                    .all(|v| v.satisfies(atom) != v.satisfies(atom.negated()))
            );
        }
    }
}

#[test]
fn there_is_one_sample_per_region() {
    // The unit square has 4 corners, 5 open segments and 2 triangles.
    assert_eq!(regions(2, 1).len(), 11);
    // The unit cube, cut into 6 tetrahedra, has 8 corners, 19 segments and 18 triangles.
    assert_eq!(regions(3, 1).len(), 51);
    assert_eq!(regions_of(&zone(2, &[lt(1, 2, 0)]), 1).len(), 4);
}

#[test]
fn constraining_keeps_the_valuations_that_satisfy_the_atoms() {
    let (mut rng, samples) = (Rng::with_seed(1), regions(2, 6));
    for _ in 0..60 {
        let atoms = random::atoms(&mut rng, 2, 2, 5);
        let zone = Zone::all(2).constrain(&atoms);
        let tight = zone.as_ref().map(Zone::atoms);
        for v in &samples {
            let inside = tight
                .as_ref()
                .is_some_and(|tight| v.violated(tight).is_none());
            assert_eq!(inside, v.violated(&atoms).is_none(), "{atoms:?} {v:?}");
        }
    }
}

#[test]
fn every_bound_is_tight_and_has_points_around_it() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..40 {
        let zone = random::zone(&mut rng, 3, 3);
        assert!(zone.contains(&point(&zone)));
        let points = boundary_points(&zone);
        for atom in zone.atoms() {
            let (x, y, c) = (atom.left.0, atom.right.0, atom.constant());
            let on = |v: &Valuation<i128>| v.satisfies(le(x, y, c)) && !v.satisfies(lt(x, y, c));
            assert!(points.iter().any(on));
            assert!(
                points
                    .iter()
                    .any(|v| !v.satisfies(le(x, y, c - 1)) && zone.contains(v))
            );
            let beyond =
                |v: &Valuation<i128>| !v.satisfies(le(x, y, c)) && v.satisfies(lt(x, y, c + 1));
            assert!(!points.iter().any(|v| beyond(v) && zone.contains(v)));
            assert!(points.iter().any(beyond) || (x, c) == (0, 0));
        }
        assert!(points.iter().all(|v| Zone::all(3).contains(v)));
    }
}

#[test]
fn inclusion_agrees_with_the_samples() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..60 {
        let (z, w) = (random::zone(&mut rng, 2, 1), random::zone(&mut rng, 2, 1));
        let atoms = w.atoms();
        let included = regions_of(&z, 6)
            .iter()
            .all(|v| v.violated(&atoms).is_none());
        assert_eq!(z.is_included_in(&w), included, "{z:?} {w:?}");
    }
}

#[test]
fn a_delay_keeps_differences_and_lower_bounds() {
    let start = zone(2, &[le(1, 0, 2), le(0, 1, -1), le(2, 0, 0)]);
    assert_eq!(start.delay(), zone(2, &[le(1, 2, 2), le(2, 1, -1)]));
    assert_eq!(Zone::zero(2).delay(), zone(2, &[le(1, 2, 0), le(2, 1, 0)]));
    assert_eq!(Zone::all(2).bound(ClockId(1), ClockId(2)), None);
}

#[test]
fn an_update_gives_the_image_of_the_samples() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..40 {
        let bounded = [le(1, 0, 3), le(2, 0, 3)];
        let Some(zone) = random::zone(&mut rng, 2, 2).constrain(&bounded) else {
            continue;
        };
        let sides = [(); 2].map(|()| (ClockId(rng.usize(0..=2)), rng.i128(-2..=2)));
        let images: Vec<_> = (regions_of(&zone, 3).iter())
            .map(|v| sides.map(|(x, d)| v.get(x) + d).to_vec())
            .filter(|image| image.iter().all(|value| *value >= 0.into()))
            .collect();
        let Some(image) = zone.update(&Update::new(sides)) else {
            assert!(images.is_empty());
            continue;
        };
        assert!(
            images
                .iter()
                .all(|values| image.contains(&Valuation::new(values)))
        );
        for v in regions_of(&image, 6) {
            assert!(images.contains(&v.values()), "{zone:?} {sides:?} {v:?}");
        }
    }
}

#[test]
fn the_preorder_is_as_the_papers_lemma_says() {
    for (a, b) in (0..49).map(|i| (i % 7, i / 7)) {
        let (v, w) = (halves(&[a, 2]), halves(&[b, 2]));
        for upper in [lt(1, 0, 2), le(1, 0, 2)] {
            assert_eq!(
                is_simulated(&[upper], &v, &w),
                !v.satisfies(upper) || b <= a
            );
        }
        for lower in [lt(0, 1, -2), le(0, 1, -2)] {
            assert_eq!(is_simulated(&[lower], &v, &w), w.satisfies(lower) || a <= b);
        }
        let f = lt(1, 2, 1);
        assert_eq!(
            is_simulated(&[f], &v, &w),
            !v.satisfies(f) || w.satisfies(f)
        );
    }
}

#[test]
fn a_partner_may_need_finer_fractions() {
    // The partner of (1/3, 1/3) needs 0 < x1 < x2 <= 1/3.
    let z = zone(2, &[lt(0, 1, 0), lt(1, 0, 1), le(1, 2, 0), le(2, 1, 0)]);
    let w = zone(2, &[lt(0, 1, 0), lt(1, 2, 0)]);
    assert!(is_zone_simulated(&[le(1, 0, 1), le(2, 0, 1)], &z, &w));
    assert!(!is_zone_simulated(&[le(2, 0, 1), le(0, 1, -1)], &z, &w));
}

/// Compares the two on about `cases` pairs that inclusion does not settle, and counts each answer.
fn compare_with_definition(seed: u64, clocks: usize, size: i128, cases: usize) -> [usize; 2] {
    let (mut rng, mut answers) = (Rng::with_seed(seed), [0, 0]);
    for _ in 0..2 * cases {
        // An unbounded zone of three clocks has too many regions.
        let cap: Vec<_> = (1..=clocks).map(|x| le(x, 0, size + 1)).collect();
        let z = random::zone(&mut rng, clocks, size);
        let z = if clocks > 2 || rng.u8(..8) > 0 {
            z.constrain(&cap)
        } else {
            Some(z)
        };
        let (w, g) = (
            random::zone(&mut rng, clocks, size),
            random::atoms(&mut rng, clocks, size, 6),
        );
        if let Some(z) = z.filter(|z| !z.is_included_in(&w)) {
            let expected = is_zone_simulated(&g, &z, &w);
            assert_eq!(
                AtomSet::new(&g).is_simulated(&z, &w),
                expected,
                "{g:?} {z:?} {w:?}"
            );
            answers[usize::from(expected)] += 1;
        }
    }
    answers
}

#[test]
fn simulation_agrees_with_the_definition() {
    let answers = compare_with_definition(5, 2, 1, 60);
    assert!(answers.iter().all(|&count| count >= 10), "{answers:?}");
}

#[test]
fn simulation_agrees_with_the_definition_at_length() {
    for (clocks, size, cases) in [(1, 3, 300), (2, 2, 1500), (3, 1, 150)] {
        let answers = compare_with_definition(6, clocks, size, cases);
        assert!(
            answers.iter().all(|&count| count >= cases / 10),
            "{answers:?}"
        );
    }
}

#[test]
fn both_sides_of_a_diagonal_are_tested() {
    let f = le(1, 2, 0);
    let cases = [
        // Where `f` holds, the partner needs `x2 >= x1 >= 2`, which the bound on `x2` forbids.
        (
            vec![f, le(2, 0, 3)],
            vec![],
            vec![le(0, 1, -2), le(2, 0, 3)],
            false,
        ),
        (vec![f], vec![], vec![le(0, 1, -2)], true),
        (vec![f], vec![], vec![lt(2, 1, 0)], false),
        (vec![f], vec![lt(2, 1, 0)], vec![lt(2, 1, -1)], true),
        // The second diagonal only matters where the first fails.
        (
            vec![le(1, 2, -2), le(2, 1, -1), le(1, 0, 3)],
            vec![],
            vec![le(0, 2, -1)],
            false,
        ),
        // Each diagonal has partners, but the two together have none.
        (vec![f, le(2, 3, 0)], vec![], vec![lt(3, 1, 0)], false),
    ];
    for (g, z, w, expected) in cases {
        let (z, w) = (zone(3, &z), zone(3, &w));
        assert_eq!(
            AtomSet::new(&g).is_simulated(&z, &w),
            expected,
            "{g:?} {z:?} {w:?}"
        );
    }
}

#[test]
fn only_diagonals_that_matter_cost_a_split() {
    let g = AtomSet::new(&[le(1, 2, 0), le(1, 2, 5)]);
    let test = |z: &[Atom], w: &[Atom], mut splits| {
        let answer = g.is_simulated_within(&zone(2, z), &zone(2, w), &mut splits);
        answer.map(|answer| (answer, splits))
    };
    let late = le(0, 1, -1);
    assert_eq!(test(&[], &[late], 2), Ok((true, 0)));
    assert_eq!(test(&[], &[late], 1), Err(OutOfSplits));
    assert_eq!(test(&[], &[late, le(1, 2, 0)], 0), Ok((true, 0)));
    assert_eq!(test(&[lt(2, 1, -5)], &[le(0, 2, -1)], 0), Ok((true, 0)));
    assert_eq!(test(&[late], &[], 0), Ok((true, 0)));
}

#[test]
fn a_set_implies_exactly_the_atoms_that_it_should() {
    let listed = [
        le(1, 0, 1),
        lt(1, 0, 3),
        le(0, 1, -1),
        le(0, 1, -2),
        le(1, 2, 1),
        le(0, 2, 0),
    ];
    let set = AtomSet::new(&[&listed[..], &listed].concat());
    let kept: Vec<_> = set.atoms().collect();
    assert_eq!(kept, [lt(1, 0, 3), le(0, 1, -2), le(1, 2, 1)]);
    for atom in [
        lt(1, 0, 3),
        le(1, 0, 2),
        le(0, 1, -2),
        lt(0, 1, -1),
        le(1, 2, 1),
    ] {
        assert!(set.implies(atom), "{atom:?}");
    }
    let others = [
        le(1, 0, 3),
        lt(0, 1, -2),
        le(2, 0, 1),
        le(0, 2, -1),
        lt(1, 2, 1),
        le(1, 2, 2),
    ];
    for atom in others {
        assert!(!set.implies(atom), "{atom:?}");
    }
}
