//! The ties on matrices, the three conditions and the split on diagonals.

use super::evaluate::Definitions;
use super::inputs::{CLOCKS, Inputs, clocks, matrix, matrix_of, pairs};
use super::tie::{Outcome, agree};
use super::value::{ToValue, Value};
use crate::harness::decide::convert::{engine_bound, exact_bound};
use crate::zone::{Constraint, Dbm, Isa, LANES, Overflow, Preorder, PreorderBuilder};
use crate::zone::{Simulator, Slot, View, Width};
use uta_oracle::atom::{Atom, Bound};
use uta_oracle::model::ClockId;
use uta_oracle::preorder::is_simulated;
use uta_oracle::simulation::AtomSet;
use uta_oracle::zone::Zone;

/// `canonical` is what the obligations assume, so it must hold of exactly the oracle's matrices.
pub(super) fn canonical(smt: &Definitions, inputs: &mut Inputs) -> Outcome {
    let zone = inputs.part_of(&Zone::all(CLOCKS), CLOCKS, 12);
    let (v, v_value) = inputs.valuation(CLOCKS);
    let wide = inputs.part_of(&Zone::all(CLOCKS), CLOCKS, 3);
    agree!((&wide, &v); smt.holds("in", &[&v_value, &matrix_of(&wide)]), wide.contains(&v));

    let changed = inputs.atom(CLOCKS);
    let bound = inputs.choices.chance(70).then_some(changed.bound);
    let entry = |x, y| match (x, y) == (changed.left, changed.right) {
        true => bound,
        false => zone.bound(x, y),
    };
    let atom = |(left, right)| entry(left, right).map(|bound| Atom { left, right, bound });
    let atoms: Vec<_> = pairs(CLOCKS).filter_map(atom).collect();
    let closed = Zone::all(CLOCKS).constrain(&atoms);
    let unchanged =
        closed.is_some_and(|closed| pairs(CLOCKS).all(|(x, y)| closed.bound(x, y) == entry(x, y)));
    agree!(&atoms; smt.holds("canonical", &[&matrix(CLOCKS, entry)]), unchanged);
    Ok(())
}

pub(super) fn halves(smt: &Definitions, inputs: &mut Inputs) -> Outcome {
    let count = 1 + inputs.choices.below(4);
    let (zone, f) = (
        inputs.part_of(&Zone::all(count), count, 8),
        inputs.atom(count),
    );
    let (z, mut fast) = (
        matrix_of(&zone),
        engine_matrix::<i64>(&zone).expect("it fits"),
    );
    let (view, c) = (fast.view(), constraint(f));
    agree!((&zone, f); smt.holds("entails", &[&z, &f]), zone.implies(f), view.implies(c));
    agree!((&zone, f); smt.holds("excludes", &[&z, &f]), zone.excludes(f), view.excludes(c));

    let entries = |entry: &dyn Fn(ClockId, ClockId) -> Option<Bound>| -> Vec<_> {
        pairs(count).map(|(x, y)| entry(x, y)).collect()
    };
    let left = fast.constrain(Isa::detect(), c).expect("it fits");
    let of_engine = |x: ClockId, y: ClockId| fast.view().bound(Slot::new(x.0), Slot::new(y.0));
    agree!((&zone, f);
        half(smt, &z, f).map(|half| entries(&|x, y| half.parts()[x.0].parts()[y.0].bound())),
        zone.clone().constrain(&[f]).map(|half| entries(&|x, y| half.bound(x, y))),
        left.then(|| entries(&|x, y| of_engine(x, y).map(exact_bound))),
    );
    Ok(())
}

/// `fails` and `below-all`, just as `sound` and `complete` use them.
pub(super) fn three_conditions(smt: &Definitions, inputs: &mut Inputs) -> Outcome {
    let (g, [z, w]) = (inputs.set(CLOCKS, 0), inputs.zones(CLOCKS));
    let [upper, lower] = largest_bounds(smt, &g, CLOCKS);
    let fails = smt.holds("fails", &[&matrix_of(&z), &matrix_of(&w), &upper, &lower]);
    compare(!fails, &g, &z, &w)?;

    let [(v, v_value), (u, u_value)] = [0, 1].map(|_| inputs.valuation(CLOCKS));
    let below = smt.holds("below-all", &[&upper, &lower, &v_value, &u_value]);
    agree!((&g, &v, &u); below, is_simulated(&g, &v, &u));
    Ok(())
}

/// The whole test, on up to five clocks, against a split on every diagonal with no short cut.
pub(super) fn split(smt: &Definitions, inputs: &mut Inputs) -> Outcome {
    let count = inputs.choices.pick(&[1, 2, 2, 2, 3, 3, 4, 5]);
    let g = inputs.set(count, 3);
    let [z, w] = inputs.zones_for_splitting(&g, count);
    let diagonals: Vec<_> = g.iter().copied().filter(|f| f.is_diagonal()).collect();
    let bounds = largest_bounds(smt, &g, count);
    let zones = [&z, &w].map(|zone| Some(matrix_of(zone)));
    compare(
        simulated_by_splitting(smt, &diagonals, &bounds, zones),
        &g,
        &z,
        &w,
    )
}

/// The right side of the obligation `split`, down to the three conditions. `None` is empty.
fn simulated_by_splitting(
    smt: &Definitions,
    diagonals: &[Atom],
    bounds @ [upper, lower]: &[Value; 2],
    zones: [Option<Value>; 2],
) -> bool {
    let [Some(z), Some(w)] = zones else {
        return zones[0].is_none();
    };
    let Some((&f, rest)) = diagonals.split_first() else {
        let fails = |(x, y)| smt.holds("fails-at", &[&z, &w, upper, lower, &x, &y]);
        return !pairs(z.parts().len() - 1).any(fails);
    };
    let inside = [half(smt, &z, f), half(smt, &w, f)];
    let outside = [half(smt, &z, smt.call("negation", &[&f]).atom()), Some(w)];
    simulated_by_splitting(smt, rest, bounds, inside)
        && simulated_by_splitting(smt, rest, bounds, outside)
}

fn half(smt: &Definitions, z: &Value, f: Atom) -> Option<Value> {
    let entry = |x, y| smt.call("constrained", &[z, &f, &x, &y]);
    (!smt.holds("excludes", &[z, &f])).then(|| matrix(z.parts().len() - 1, entry))
}

/// `U` and `L`: for each clock, the bounds of the set that subsume its others.
fn largest_bounds(smt: &Definitions, g: &[Atom], count: usize) -> [Value; 2] {
    let largest = |left, right| {
        let bounds = g.iter().filter(|a| (a.left, a.right) == (left, right));
        let largest = bounds.reduce(|a, b| if smt.holds("subsumes", &[a, b]) { a } else { b });
        largest
            .map(|a| a.bound)
            .or((left == right).then_some(Bound::ZERO))
    };
    let upper: Vec<_> = clocks(count).map(|x| largest(x, ClockId::ZERO)).collect();
    let lower: Vec<_> = clocks(count).map(|y| largest(ClockId::ZERO, y)).collect();
    [upper.to_value(), lower.to_value()]
}

fn compare(simulated: bool, g: &[Atom], z: &Zone, w: &Zone) -> Outcome {
    agree!((g, z, w); simulated, AtomSet::new(g).is_simulated(z, w));
    for isa in [Isa::PORTABLE, Isa::detect()] {
        agree!((g, z, w); Ok([simulated; 2]), by_engine::<i64>(isa, g, z, w));
        // Large constants do not fit the narrow widths.
        let narrow = [
            by_engine::<i16>(isa, g, z, w),
            by_engine::<i32>(isa, g, z, w),
        ];
        for answers in narrow.into_iter().flatten() {
            agree!((g, z, w); [simulated; 2], answers);
        }
    }
    Ok(())
}

/// The engine's answer from the matrices, and from the key of `z`.
fn by_engine<B: Width>(isa: Isa, g: &[Atom], z: &Zone, w: &Zone) -> Result<[bool; 2], Overflow> {
    let (mut encoding, dimension) = (Vec::<B>::new(), z.clocks() + 1);
    let mut builder = PreorderBuilder::new(&mut encoding, dimension);
    g.iter()
        .try_for_each(|&atom| builder.add(constraint(atom)))?;
    builder.finish();
    let g = Preorder::decode(&encoding, dimension);

    let (z, w) = (engine_matrix(z)?, packed(w)?);
    let (z, w) = (z.view(), View::packed(&w, dimension));
    let glance = g.glance_by_key(isa, g.key(isa, z, &mut Vec::new()), z, w);
    let mut simulator = Simulator::new(isa);
    Ok([
        simulator.is_simulated(&g, z, w)?,
        simulator.decide(glance, &g, z, w)?,
    ])
}

fn constraint(atom: Atom) -> Constraint {
    Constraint {
        left: Slot::new(atom.left.0),
        right: Slot::new(atom.right.0),
        bound: engine_bound(atom.bound),
    }
}

fn packed<B: Width>(zone: &Zone) -> Result<Vec<B>, Overflow> {
    let encode = |bound| B::checked(engine_bound(bound).raw());
    let entries =
        pairs(zone.clocks()).map(|(x, y)| zone.bound(x, y).map_or(Ok(B::INFINITY), encode));
    entries.chain([Ok(B::INFINITY); LANES]).collect()
}

fn engine_matrix<B: Width>(zone: &Zone) -> Result<Dbm<B>, Overflow> {
    let mut matrix = Dbm::default();
    matrix.load(
        Isa::PORTABLE,
        View::packed(&packed(zone)?, zone.clocks() + 1),
    );
    Ok(matrix)
}
