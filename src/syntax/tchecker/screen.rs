//! The passes over a whole text that come before its declarations are read.

use super::declarations::continues_name;
use crate::syntax::source::{Problem, Span};

/// A model's memory grows with its words and signs, and this many fit 4 GB.
const MAX_TOKENS: usize = 30_000_000;

/// The text with each comment blanked out, so that offsets stay the same.
///
/// Outside braces, C's comments are blanked too and the first one is a problem. A file that is
/// full of them then gives one error, and not one for each name that they hide.
pub(super) fn without_comments(text: &str) -> (String, Option<Problem>) {
    let mut blanked = String::with_capacity(text.len());
    let (mut position, mut in_braces, mut foreign) = (0, false, None);
    while position < text.len() {
        let rest = &text[position..];
        let line = || rest.find('\n').unwrap_or(rest.len());
        let length = match rest.as_bytes() {
            [b'#', ..] => line(),
            [b'/', b'/', ..] if !in_braces => line(),
            [b'/', b'*', ..] if !in_braces => rest.find("*/").map_or(rest.len(), |end| end + 2),
            [first, tail @ ..] => {
                in_braces = *first == b'{' || in_braces && *first != b'}';
                let special = |byte: &u8| matches!(byte, b'#' | b'/' | b'{' | b'}');
                let length = 1 + tail.iter().position(special).unwrap_or(tail.len());
                blanked.push_str(&rest[..length]);
                position += length;
                continue;
            }
            [] => break,
        };
        if rest.starts_with('/') && foreign.is_none() {
            foreign = Some(Span::at(position, 2).problem(FOREIGN_COMMENT));
        }
        let blank = |byte| if byte == b'\n' { '\n' } else { ' ' };
        blanked.extend(rest[..length].bytes().map(blank));
        position += length;
    }
    (blanked, foreign)
}

pub(super) const FOREIGN_COMMENT: &str = "a comment starts with `#` and ends with its line";

/// Refuses, with one message, a text that is something other than a model or has too much in it.
pub(super) fn screen(text: &str) -> Result<(), Problem> {
    let start = text.len() - text.trim_start().len();
    match text.as_bytes().get(start) {
        Some(b'{') => Span::at(start, 1).error("this is JSON, perhaps evidence, and not a model"),
        _ => check_size(text).and_then(|()| check_plain(text)),
    }
}

fn check_plain(text: &str) -> Result<(), Problem> {
    // All control codes but white space and the Ctrl-Z with which DOS editors end a file.
    let binary = |byte| matches!(byte, 0..=0x08 | 0x0E..=0x19 | 0x1B..=0x1F);
    // TChecker passes over these in a value that it does not use.
    let mut in_braces = false;
    let Some(position) = text.bytes().position(|byte| {
        in_braces = byte == b'{' || in_braces && byte != b'}';
        binary(byte) && (byte == 0 || !in_braces)
    }) else {
        return Ok(());
    };
    Span::at(position, 1).error(if text[position..].starts_with("\x1B[") {
        "this is a terminal's colour code; save the model without colours"
    } else {
        "this is a control character; a model is plain text, neither compressed nor binary"
    })
}

fn check_size(text: &str) -> Result<(), Problem> {
    if text.len() <= MAX_TOKENS {
        return Ok(());
    }
    // A table keeps the refusal of a huge file quick. Bytes outside ASCII count as letters.
    let classes: [_; 256] = std::array::from_fn(|byte| {
        let c = char::from(byte as u8);
        let word = !c.is_ascii() || continues_name(c);
        (word, !word && !c.is_whitespace() && !":{}".contains(c))
    });
    let (mut tokens, mut in_word) = (0, false);
    for (position, &byte) in text.as_bytes().iter().enumerate() {
        let (word, sign) = classes[usize::from(byte)];
        tokens += usize::from(sign | (word & !in_word));
        in_word = word;
        if tokens > MAX_TOKENS {
            let message = format!("a model is limited to {MAX_TOKENS} words and signs");
            return Span::at(position, 1).error(message);
        }
    }
    Ok(())
}
