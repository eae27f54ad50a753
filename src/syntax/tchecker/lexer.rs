//! The tokens of conditions and statements.

use super::declarations::{continues_name, starts_name};
use super::screen::FOREIGN_COMMENT;
use crate::syntax::source::{Problem, Span, Text};
use rustc_hash::FxHashSet;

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

/// Says whether a clock, a variable or a local has this name.
pub(super) type Declared<'d> = &'d dyn Fn(&str) -> bool;

/// The keyword that `word` is, or starts with: in TChecker a `$` starts a new word.
fn keyword(word: &str) -> Option<&str> {
    word.split('$')
        .next()
        .filter(|head| KEYWORDS.contains(head))
}

fn token(
    rest: &str,
    is_declared: impl FnOnce(&str) -> bool,
) -> Result<(Token<'_>, usize), (String, usize)> {
    let word = &rest[..rest.find(|c| !continues_name(c)).unwrap_or(rest.len())];
    if rest.starts_with(starts_name) {
        return Ok(match keyword(word) {
            Some(keyword) if keyword == word || !is_declared(word) => {
                (Token::Symbol(keyword), keyword.len())
            }
            _ => (Token::Name(word), word.len()),
        });
    }
    if rest.starts_with(|c: char| c.is_ascii_digit()) {
        // A keyword may touch a number, as in `n==1then`.
        let tail = word.trim_start_matches(|c: char| c.is_ascii_digit());
        let word = keyword(tail).map_or(word, |_| &word[..word.len() - tail.len()]);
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
pub(super) fn tokens<'a>(
    text: Text<'a>,
    declared: Declared,
) -> Result<Vec<(Token<'a>, Span)>, Problem> {
    let end = text.span().end;
    let mut tokens = Vec::new();
    let mut locals = FxHashSet::default();
    let mut rest = text.text.trim_start();
    while !rest.is_empty() {
        let start = end - rest.len();
        let declares = matches!(tokens.last(), Some((Token::Symbol("local"), _)));
        match token(rest, |word| {
            declares || locals.contains(word) || declared(word)
        }) {
            Ok((token, length)) => {
                if let (true, Token::Name(name)) = (declares, token) {
                    locals.insert(name);
                }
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
