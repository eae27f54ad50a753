//! The forms of a query around its expressions, and the forms that are refused.

use crate::syntax::uppaal::lexer::{Fragment, Token};
use crate::syntax::uppaal::parser::Parser;
use crate::syntax::uppaal::progress::Progress;
use crate::syntax::uppaal::refusal::{Cause, Read, mistake};
use uta_oracle::language::uppaal::tree::{Expr, Extremum, Query};

type Form = fn(Expr) -> Query;

const PREFIXES: [([&str; 3], Form); 4] = [
    (["E", "<", ">"], Query::Possibly),
    (["A", "[", "]"], Query::Invariantly),
    (["A", "<", ">"], Query::Eventually),
    (["E", "[", "]"], Query::Always),
];

fn bound(parser: &mut Parser) -> Read<Query> {
    let extremum = if parser.advance().text == "sup" {
        Extremum::Supremum
    } else {
        Extremum::Infimum
    };
    let mut condition = None;
    if parser.eat("{") {
        condition = Some(parser.expression()?);
        parser.expect("}")?;
    }
    parser.expect(":")?;
    Ok(Query::Bound {
        extremum,
        condition,
        measures: parser.expressions()?,
    })
}

fn query(parser: &mut Parser) -> Read<Query> {
    let query = if let Some((_, form)) = PREFIXES.iter().find(|(prefix, _)| parser.eat_all(prefix))
    {
        form(parser.expression()?)
    } else if let ("sup" | "inf", ":" | "{") = (parser.peek().text, parser.ahead(1).text) {
        bound(parser)?
    } else {
        let premise = parser.expression()?;
        if parser.at_end() {
            let message =
                "a query starts with `E<>`, `A[]`, `A<>`, `E[]`, `sup:` or `inf:`, or is `p --> q`";
            return mistake(premise.span, message);
        }
        parser.expect("-->")?;
        Query::LeadsTo(premise, parser.expression()?)
    };
    parser.finish().map(|()| query)
}

/// What is wrong with a query that does not parse, if it is of a kind that we know.
fn known_refusal(tokens: &[Token]) -> Read<()> {
    let text = |position: usize| tokens.get(position).map_or("", |token| token.text);
    for (position, token) in tokens.iter().enumerate() {
        let kind = match (position, token.text, text(position + 1)) {
            (0, "Pr" | "Pmax", _) | (0, "simulate", _) => "statistical queries",
            (0, "E", "[") if text(2) != "]" => "statistical queries",
            (
                0,
                "strategy" | "saveStrategy" | "loadStrategy" | "minE" | "maxE" | "minPr" | "maxPr",
                _,
            ) => "strategy queries",
            (1.., "under", _) if text(position + 2).is_empty() => "strategy queries",
            (_, "control", ":") | (0, "control_t", _) => "game queries",
            (0, "A", "[") if tokens.iter().any(|token| matches!(token.text, "U" | "W")) => {
                "game queries"
            }
            (0, "sat", ":") => "scenario queries",
            (0, "bounds", ":" | "{") => {
                return Cause::Unsupported.at(
                    token.span,
                    "`bounds` queries are not supported; ask `inf` and `sup`",
                );
            }
            _ => continue,
        };
        let opening = if matches!(token.text, "A" | "E") {
            "[...]"
        } else {
            ""
        };
        return Cause::Unsupported.at(
            token.span,
            format!("{kind} (`{}{opening}`) are not supported", token.text),
        );
    }
    let starts_form = |at: usize| {
        PREFIXES
            .iter()
            .any(|(prefix, _)| (at..at + 3).map(text).eq(*prefix))
    };
    let mut forms = (0..tokens.len()).filter(|&at| starts_form(at) || text(at) == "-->");
    match (forms.next(), forms.next()) {
        (Some(first), None) if first == 0 || text(first) == "-->" => Ok(()),
        (_, Some(at)) | (Some(at), None) => mistake(
            tokens[at].span,
            "queries cannot be nested; `p --> q` stands alone, for `A[] (p imply A<> q)`",
        ),
        (None, None) => Ok(()),
    }
}

pub(super) fn parse(text: &Fragment) -> Read<Query> {
    let progress = &mut Progress::default();
    let mut parser = Parser::new(text, true, progress)?;
    query(&mut parser).or_else(|refusal| known_refusal(parser.tokens()).and(Err(refusal)))
}
