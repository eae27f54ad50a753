//! The tokens of conditions and statements.

use super::declarations::{continues_name, starts_name};
use super::screen::FOREIGN_COMMENT;
use crate::syntax::source::{Problem, Span, Text};

pub(super) const KEYWORDS: [&str; 8] = ["if", "then", "else", "end", "while", "do", "local", "nop"];
const SYMBOLS: [&str; 20] = [
    "==", "!=", "<=", ">=", "&&", "<", ">", "=", "!", "+", "-", "*", "/", "%", "(", ")", "[", "]",
    ";", ",",
];

/// Operators of other languages, each with what to say about it. None can occur in this one.
const SLIPS: [(&str, &str); 4] = [
    ("//", FOREIGN_COMMENT),
    ("/*", FOREIGN_COMMENT),
    ("=<", "write `<=`, not `=<`"),
    ("=>", "write `>=`, not `=>`"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Name(&'a str),
    Number(i64),
    /// A keyword or an operator.
    Symbol(&'a str),
    End,
}

fn token(rest: &str) -> Result<(Token<'_>, usize), (String, usize)> {
    let word = &rest[..rest.find(|c| !continues_name(c)).unwrap_or(rest.len())];
    if rest.starts_with(starts_name) {
        let token = if KEYWORDS.contains(&word) {
            Token::Symbol(word)
        } else {
            Token::Name(word)
        };
        return Ok((token, word.len()));
    }
    if rest.starts_with(|c: char| c.is_ascii_digit()) {
        let message = match word.parse() {
            Ok(number) => return Ok((Token::Number(number), word.len())),
            Err(_) if word.bytes().all(|byte| byte.is_ascii_digit()) => {
                "this number does not fit 64 bits"
            }
            Err(_) if word.contains('.') => {
                "constants are integers; multiply all of the model's times by 10, 100, ..."
            }
            Err(_) => "this is not a number; write a product as `2*n`",
        };
        return Err((message.to_owned(), word.len()));
    }
    if let Some((slip, message)) = SLIPS.iter().find(|(slip, _)| rest.starts_with(slip)) {
        return Err(((*message).to_owned(), slip.len()));
    }
    if let Some(symbol) = SYMBOLS.iter().find(|&symbol| rest.starts_with(symbol)) {
        return Ok((Token::Symbol(symbol), symbol.len()));
    }
    let found = rest.chars().next().unwrap_or_default();
    let message = match found {
        '|' => "the language has no `||`; write one edge per alternative, or `!(!a && !b)` for integer tests".to_owned(),
        '&' | '∧' => "write a conjunction as `&&`".to_owned(),
        '≤' | '≥' | '≠' | '−' => "write operators in ASCII: `<=`, `>=`, `!=`, `-`".to_owned(),
        _ => format!("unexpected character `{}`", found.escape_debug()),
    };
    Err((message, found.len_utf8()))
}

/// The tokens of `text`, the last of which is [`Token::End`].
pub(super) fn tokens(text: Text<'_>) -> Result<Vec<(Token<'_>, Span)>, Problem> {
    let end = text.span().end;
    let mut tokens = Vec::new();
    let mut rest = text.text.trim_start();
    while !rest.is_empty() {
        let start = end - rest.len();
        match token(rest) {
            Ok((token, length)) => {
                tokens.push((
                    token,
                    Span {
                        start,
                        end: start + length,
                    },
                ));
                rest = rest[length..].trim_start();
            }
            Err((message, length)) => {
                return Span {
                    start,
                    end: start + length,
                }
                .error(message);
            }
        }
    }
    tokens.push((Token::End, Span { start: end, end }));
    Ok(tokens)
}
