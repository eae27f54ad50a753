//! What answers alone do not show: padding, buffers, the choice of kernels and spared splits.

use super::*;
use crate::clock::Bound;
use crate::limits::Stop;
use std::time::Duration;

fn at_most(left: usize, right: usize, constant: i64) -> Constraint {
    Constraint {
        left: Slot::new(left),
        right: Slot::new(right),
        bound: Bound::weak(constant),
    }
}

/// Slot `k` takes the value of slot `source`, plus `offset`, from `picks[k]`.
fn assigned(isa: Isa, from: &Dbm<i16>, picks: impl Iterator<Item = (usize, usize)>) -> Dbm<i16> {
    let pick = |(source, offset)| Pick {
        source: Slot::new(source),
        offset: offset as i64,
    };
    let mut matrix = Dbm::default();
    matrix
        .assign(isa, from, &Vec::from_iter(picks.map(pick)))
        .unwrap();
    matrix
}

#[test]
fn the_two_builds_are_really_two() {
    assert!(!Isa::PORTABLE.has_avx2());
    #[cfg(target_arch = "x86_64")]
    assert_eq!(Isa::detect().has_avx2(), is_x86_feature_detected!("avx2"));
}

#[test]
fn rearranging_keeps_the_padding_infinite_at_every_dimension() {
    for dimension in 1..=135 {
        let from = assigned(Isa::PORTABLE, &Dbm::point(), (0..dimension).map(|k| (0, k)));
        let reversed = || (0..dimension).map(|k| ((dimension - k) % dimension, 0));
        let [portable, vector] =
            [Isa::PORTABLE, Isa::detect()].map(|isa| assigned(isa, &from, reversed()));
        assert!(portable.view().data == vector.view().data, "{dimension}");
        let mut rows = vector.view().data.chunks(padded(dimension));
        assert!(rows.all(|row| row[dimension..].iter().all(|&lane| lane == i16::INFINITY)));
    }
}

fn encoded(dimension: usize, g: &[Constraint]) -> Vec<i16> {
    let mut encoding = Vec::new();
    let mut builder = PreorderBuilder::new(&mut encoding, dimension);
    g.iter().for_each(|&atom| builder.add(atom).unwrap());
    builder.finish();
    encoding
}

#[test]
fn buffers_grow_only_as_needed_and_never_shrink() {
    let zone = assigned(Isa::PORTABLE, &Dbm::point(), (0..4).map(|k| (0, k)));
    let encoding = encoded(4, &[]);
    let g = Preorder::decode(&encoding, 4);
    assert_eq!(g.dimension(), 4);
    for (before, after) in [(0, 16 + LANES), (99, 99)] {
        let (mut packed, mut key) = (vec![0; before], vec![0; before]);
        zone.pack(Isa::PORTABLE, &mut packed);
        g.key(Isa::PORTABLE, zone.view(), &mut key);
        assert_eq!((packed.len(), key.len()), (after, after));
    }
}

/// All valuations of three clocks, and those that meet `constraint`.
fn all_and_those_within(constraint: Constraint) -> [Dbm<i16>; 2] {
    let free = |entry: usize| match entry < 4 || entry.is_multiple_of(5) {
        true => i16::ZERO,
        false => i16::INFINITY,
    };
    let mut all = Dbm::default();
    all.load(
        Isa::PORTABLE,
        View::packed(&Vec::from_iter((0..16 + LANES).map(free)), 4),
    );
    let mut some = all.clone();
    assert_eq!(some.constrain(Isa::PORTABLE, constraint), Ok(true));
    [all, some]
}

#[test]
fn a_diagonal_away_from_where_the_zones_differ_costs_no_split() {
    let (zones, encoding) = (
        all_and_those_within(at_most(3, 0, 5)),
        encoded(4, &[at_most(1, 2, 1)]),
    );
    let ([zone, other], g) = (
        zones.each_ref().map(Dbm::view),
        Preorder::decode(&encoding, 4),
    );
    assert_eq!(g.glance(Isa::PORTABLE, zone, zone), Glance::Yes);
    assert_eq!(g.glance(Isa::PORTABLE, zone, other), Glance::Open);
    let mut simulator = Simulator::new(Isa::PORTABLE);
    assert_eq!(simulator.is_simulated(&g, zone, other), Ok(true));
    assert_eq!(simulator.splits, 0);
}

#[test]
fn a_test_that_needs_a_split_fails_once_the_time_is_up() {
    let (zones, encoding) = (
        all_and_those_within(at_most(0, 1, -5)),
        encoded(4, &[at_most(1, 2, 1)]),
    );
    let ([zone, other], g) = (
        zones.each_ref().map(Dbm::view),
        Preorder::decode(&encoding, 4),
    );
    for (timeout, expected) in [(None, true), (Some(Duration::ZERO), false)] {
        let mut simulator = Simulator::new(Isa::PORTABLE).until(Stop::new(timeout, None));
        // The time is read only once in many splits.
        let answers = (0..1000).map(|_| simulator.is_simulated(&g, zone, other));
        assert!(Vec::from_iter(answers).ends_with(&[Ok(expected); 2]));
    }
}
