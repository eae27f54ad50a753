//! The ties on bounds, atoms, the preorder, updates and Table 1.

use super::evaluate::Definitions;
use super::inputs::{CLOCKS, Inputs, clocks};
use super::tie::{Outcome, agree};
use super::value::ToValue;
use crate::clock::{self as engine, AtomKind};
use crate::gmap::{self, Case};
use crate::harness::decide::convert::{engine_atom, engine_bound, exact_atom, exact_bound};
use uta_oracle::atom::Atom;
use uta_oracle::model::ClockId;
use uta_oracle::network::Assignment;
use uta_oracle::pre::{self, Pre, Update};
use uta_oracle::preorder::is_simulated;
use uta_oracle::simulation::AtomSet;

pub(super) fn bounds(smt: &Definitions, inputs: &mut Inputs) -> Outcome {
    let (a, b) = (inputs.bound(), inputs.bound());
    let (fast_a, fast_b) = (engine_bound(a), engine_bound(b));
    agree!((a, b); smt.holds("tighter", &[&Some(a), &Some(b)]), a < b, fast_a < fast_b);
    let sum = smt.call("plus", &[&Some(a), &Some(b)]).bound();
    agree!((a, b); sum, Some(a + b), Some(exact_bound(fast_a.plus(fast_b))));
    Ok(())
}

pub(super) fn atoms(smt: &Definitions, inputs: &mut Inputs) -> Outcome {
    let (a, (v, v_value)) = (inputs.atom(CLOCKS), inputs.valuation(CLOCKS));
    let fast = engine_atom(a);
    agree!((a, &v); smt.holds("meets", &[&v_value, &a]), v.satisfies(a));
    agree!(a; smt.holds("trivial", &[&a]), a.is_trivial(), fast.is_trivial());
    agree!(a; smt.holds("diagonal", &[&a]), fast.kind() == AtomKind::Diagonal);
    let negation = smt.call("negation", &[&a]).atom();
    agree!(a; negation, a.negated());
    agree!(a; negation.bound, exact_bound(fast.bound.negated()));
    Ok(())
}

/// The engine has no preorder on valuations, only on zones.
pub(super) fn preorder(smt: &Definitions, inputs: &mut Inputs) -> Outcome {
    let a = inputs.atom(2);
    let [(v, v_value), (w, w_value)] = [0, 1].map(|_| inputs.valuation(2));
    agree!((a, &v, &w); smt.holds("below", &[&a, &v_value, &w_value]), is_simulated(&[a], &v, &w));
    Ok(())
}

/// The checker asks whether a set implies an atom. The engine prunes the atoms that others imply.
pub(super) fn smaller_bounds(smt: &Definitions, inputs: &mut Inputs) -> Outcome {
    let (set, b) = (inputs.set(2, 8), inputs.atom(2));
    let subsumes = |a: &Atom, b: &Atom| smt.holds("subsumes", &[a, b]);
    let checker = AtomSet::new(&set);
    if !b.is_trivial() {
        agree!((&set, b); set.iter().any(|a| subsumes(a, &b)), checker.implies(b));
    }
    let sorted = |mut atoms: Vec<Atom>| {
        atoms.sort_unstable();
        atoms.dedup();
        atoms
    };
    let needed = |b: &Atom| !set.iter().any(|a| a != b && subsumes(a, b));
    let pruned = gmap::pruned(set.iter().copied().map(engine_atom).collect());
    agree!(&set;
        sorted(set.iter().copied().filter(needed).collect()),
        sorted(checker.atoms().collect()),
        sorted(pruned.into_iter().map(exact_atom).collect()),
    );
    Ok(())
}

pub(super) fn updates(smt: &Definitions, inputs: &mut Inputs) -> Outcome {
    let mut up = clocks(CLOCKS)
        .map(|x| (x, 0))
        .collect::<Vec<_>>()
        .to_value();
    let (mut exact, mut fast) = (Update::identity(CLOCKS), engine::Update::default());
    for _ in 0..inputs.choices.below(5) {
        let target = ClockId(1 + inputs.choices.below(CLOCKS));
        let side @ (source, offset) = (inputs.clock(CLOCKS), inputs.constant());
        let for_engine = engine::Assignment {
            clock: engine::ClockId::new(target.0),
            source: engine::ClockId::new(source.0),
            offset: offset.try_into().expect("constants fit 64 bits"),
        };
        agree!((&exact, target, side);
            smt.call("not-negative", &[&up, &side]).atom(),
            exact.then(Assignment { target, source, offset }),
            exact_atom(fast.then(for_engine)),
        );
        up = smt.call("followed-by", &[&up, &target, &side]);
    }
    let a = inputs.atom(CLOCKS);
    let inverse = smt.call("inverse", &[&up, &a]).atom();
    agree!((&exact, a); inverse, exact.inverse(a), exact_atom(fast.inverse(engine_atom(a))));
    Ok(())
}

/// The obligations speak of one atom of the context. A case applies if any atom gives it, and of
/// the replacements, each of which is sound, the code takes that of the least constant.
pub(super) fn table_1(smt: &Definitions, inputs: &mut Inputs) -> Outcome {
    let count = inputs.choices.pick(&[2, 2, CLOCKS]);
    let (a, context) = (inputs.atom(count), inputs.atoms(count, 8));
    let giving = |case| context.iter().filter(move |&g| smt.holds(case, &[&a, g]));
    let replacement = |case| {
        let least = giving(case).min_by_key(|g| g.constant());
        least.map(|g| smt.call("replacement", &[g]).atom())
    };
    let defined = if smt.holds("trivial", &[&a]) {
        Pre::Trivial
    } else if giving("case-1").next().is_some() {
        Pre::UpperDropped
    } else if let Some(weaker) = replacement("case-2") {
        Pre::LowerReplaced(weaker)
    } else if giving("case-3").next().is_some() {
        Pre::DiagonalDropped
    } else {
        Pre::Kept(a)
    };
    let guard: Vec<_> = context.iter().copied().map(engine_atom).collect();
    let case = gmap::table_1(engine_atom(a), &guard);
    let by_engine = match case {
        Case::None if engine_atom(a).is_trivial() => Pre::Trivial,
        Case::None => Pre::Kept(a),
        Case::Upper => Pre::UpperDropped,
        Case::Lower(weaker) => Pre::LowerReplaced(exact_atom(weaker)),
        Case::Diagonal => Pre::DiagonalDropped,
    };
    agree!((a, &context); defined, pre::table_1(a, &context), by_engine);

    let left_over = match defined {
        Pre::Kept(atom) | Pre::LowerReplaced(atom) => Some(atom),
        _ => None,
    };
    let joins = left_over.filter(|atom| !smt.holds("trivial", &[atom]));
    agree!((a, &context); joins, defined.atom(), case.apply(engine_atom(a)).map(exact_atom));
    if defined != Pre::Trivial {
        agree!((a, &context); replacement("stand-in"), pre::stand_in(a, &context));
    }
    Ok(())
}
