//! Small changes to a definition, each of which a tie must notice.

use super::term::Term;

/// Words that may take each other's place.
const SWAPS: [[&str; 2]; 12] = [
    ["<", "<="],
    ["+", "-"],
    ["and", "or"],
    ["=", "distinct"],
    ["true", "false"],
    ["left", "right"],
    ["upper", "lower"],
    ["x", "y"],
    ["v", "w"],
    ["Z", "W"],
    ["0", "1"],
    ["2", "3"],
];

/// Each term that differs from `term` in one word, or by one missing negation. `in_scope` says
/// which names of variables may be used.
pub(super) fn variants(term: &Term, in_scope: &dyn Fn(&str) -> bool) -> Vec<Term> {
    match term {
        Term::Word(word) => {
            let other = SWAPS
                .iter()
                .find_map(|&[a, b]| [(a, b), (b, a)].into_iter().find(|(from, _)| from == word));
            let usable =
                |to: &&str| to.len() > 1 || !to.starts_with(char::is_alphabetic) || in_scope(to);
            other
                .map(|(_, to)| to)
                .filter(usable)
                .map(|to| Term::Word(to.to_owned()))
                .into_iter()
                .collect()
        }
        Term::List(terms) => match &terms[..] {
            [Term::Word(sign), operand] if sign == "not" || sign == "-" => {
                let inner = variants(operand, in_scope).into_iter();
                let negated = inner.map(|variant| Term::List(vec![terms[0].clone(), variant]));
                negated.chain([operand.clone()]).collect()
            }
            _ => (0..terms.len())
                .flat_map(|position| {
                    variants(&terms[position], in_scope)
                        .into_iter()
                        .map(move |variant| {
                            let mut terms = terms.clone();
                            terms[position] = variant;
                            Term::List(terms)
                        })
                })
                .collect(),
        },
    }
}
