//! Guards that say that other guards are false.

use crate::language::atom::{Atom, Bound};
use crate::language::system::MayHold;
use std::collections::BTreeSet;

/// Beyond this many pieces, one that already negates an atom of a conjunction is not split by it.
/// The other parts lie inside it, and only matter for the atoms that they put in a G-map.
const MANY: usize = 32;

/// Conjunctions whose union is where `guard` holds and none of the `excluded` conjunctions does.
///
/// Each is `guard` with the negation of one atom of every excluded conjunction. They may overlap.
pub(super) fn excluding<'a>(
    guard: &[Atom],
    excluded: impl Iterator<Item = &'a [Atom]>,
    may_hold: MayHold,
) -> Vec<Vec<Atom>> {
    let is_false = |atom: &Atom| atom.is_trivial() && atom.bound < Bound::ZERO;
    let with = |negated: &BTreeSet<Atom>| guard.iter().chain(negated).copied().collect::<Vec<_>>();
    let mut excluded: Vec<_> = excluded.filter(|all| !all.iter().any(is_false)).collect();
    // One that always holds leaves no piece, so it should not come after many were made.
    excluded.sort_by_key(|atoms| atoms.iter().any(|atom| !atom.is_trivial()));
    let mut pieces = BTreeSet::from([BTreeSet::new()]);
    for conjunction in excluded {
        let many = pieces.len() > MANY;
        for piece in std::mem::take(&mut pieces) {
            if many && conjunction.iter().any(|a| piece.contains(&a.negated())) {
                pieces.insert(piece);
                continue;
            }
            for atom in conjunction.iter().filter(|atom| !atom.is_trivial()) {
                let mut piece = piece.clone();
                if !piece.insert(atom.negated()) || may_hold(&with(&piece)) {
                    pieces.insert(piece);
                }
            }
        }
    }
    pieces.iter().map(with).collect()
}
