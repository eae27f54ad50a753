//! The nearest known name to a misspelt one.

/// Edit distance is quadratic, and nobody mistypes a longer name by hand.
const LONGEST_NAME: usize = 100;

/// The candidate with the fewest edits from `name`, with their number.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<(usize, &'a str)> {
    let fold = |text: &str| {
        text.chars()
            .take(LONGEST_NAME)
            .collect::<String>()
            .to_lowercase()
    };
    let name = fold(name);
    let distance = |candidate| (strsim::osa_distance(&name, &fold(candidate)), candidate);
    candidates.into_iter().take(10_000).map(distance).min()
}

/// "; did you mean ...?" if a candidate is close enough to be what was meant, or nothing.
pub(crate) fn did_you_mean<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> String {
    match nearest(name, candidates) {
        Some((edits, near)) if edits <= name.len() / 3 + 1 => format!("; did you mean `{near}`?"),
        _ => String::new(),
    }
}
