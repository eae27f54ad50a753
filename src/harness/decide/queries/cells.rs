//! The premise of the search for cycles: G has both signs of each atom that makes its cells.
//!
//! A certificate needs only one sign. Without the other, a cycle of equivalent zones can be false,
//! which costs an answer too seldom for a campaign to notice.

use crate::clock::Atom;
use crate::gmap::pruned;
use crate::harness::{Disagreement, ensure};
use crate::limits::Stop;
use crate::model::{Machine, Word};
use crate::query::Reply;
use crate::search::{Hint, Listing};

/// The signed cuts that their state's G does not imply.
#[derive(Default)]
struct Missing(Vec<Atom>);

impl Listing for Missing {
    fn beginnings(&mut self, _: &[Hint]) {}

    fn state(&mut self, _: &[Word], g: &[Atom], cuts: &[Atom]) {
        let signed = cuts.iter().flat_map(|&cut| [cut, cut.negated()]);
        self.0
            .extend(signed.filter(|&atom| pruned([g, &[atom]].concat()) != g));
    }

    fn node(&mut self, _: &[Atom], _: Option<u32>, _: &[Hint]) {}
}

/// Not for a query with `deadlock`, whose cuts are not in G.
pub(super) fn check(machine: &Machine, reply: &Reply) -> Result<(), Disagreement> {
    let findings = reply.findings.iter().flatten();
    let proofs = findings.filter_map(|finding| finding.support.proof());
    let mut missing = Missing::default();
    for proof in proofs.filter(|proof| proof.basis().map.is_some()) {
        (proof.list(machine, &mut missing, &Stop::default()))
            .map_err(|reason| Disagreement::new("cells", reason))?;
    }
    ensure!("cells", missing.0.is_empty(), "G lacks {:?}", missing.0);
    Ok(())
}
