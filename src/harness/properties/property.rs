//! What the properties of small parts share.

/// Returns a [`Disagreement`](super::Disagreement) about `property` unless `holds`.
macro_rules! ensure {
    ($property:expr, $holds:expr, $($detail:tt)+) => {
        if !$holds {
            return Err($crate::harness::Disagreement::new($property, format!($($detail)+)));
        }
    };
}
pub(super) use ensure;

/// Checks a property on the first cases of a fixed seed, and gives what they exercised.
#[cfg(test)]
#[track_caller]
pub(super) fn seeded(
    cases: u64,
    check: impl Fn(&mut super::Choices, &mut super::Coverage) -> Result<(), super::Disagreement>,
) -> super::Coverage {
    let mut coverage = super::Coverage::default();
    for number in 0..cases {
        if let Err(disagreement) = check(&mut super::Choices::of_case(1, number), &mut coverage) {
            panic!("case {number}: {disagreement}");
        }
    }
    coverage
}
