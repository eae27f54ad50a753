//! What the properties of small parts share.

/// Returns a [`Disagreement`](crate::harness::Disagreement) about `property` unless `holds`.
macro_rules! ensure {
    ($property:expr, $holds:expr, $($detail:tt)+) => {
        if !$holds {
            return Err($crate::harness::Disagreement::new($property, format!($($detail)+)));
        }
    };
}
pub(crate) use ensure;

/// Checks a property on the first cases of a fixed seed, and gives what they exercised.
#[cfg(test)]
#[track_caller]
pub(crate) fn seeded(
    cases: u64,
    check: impl Fn(
        &mut crate::harness::Choices,
        &mut crate::harness::Coverage,
    ) -> Result<(), crate::harness::Disagreement>,
) -> crate::harness::Coverage {
    let mut coverage = crate::harness::Coverage::default();
    for number in 0..cases {
        if let Err(disagreement) = check(
            &mut crate::harness::Choices::of_case(1, number),
            &mut coverage,
        ) {
            panic!("case {number}: {disagreement}");
        }
    }
    coverage
}
