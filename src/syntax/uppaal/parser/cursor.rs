//! The parser's place in the tokens, and its messages.

use crate::syntax::uppaal::lexer::{Fragment, Kind, Lexer, Token};
use crate::syntax::uppaal::limits::MAX_NESTING;
use crate::syntax::uppaal::progress::Progress;
use crate::syntax::uppaal::refusal::{Cause, Read, mistake};
use uta_oracle::language::uppaal::tree::{Name, Span};

/// The words that can name nothing. UPPAAL's other keywords are told by where they stand.
const RESERVED: [&str; 24] = [
    "true", "false", "and", "or", "xor", "not", "imply", "forall", "exists", "int", "bool",
    "clock", "chan", "void", "struct", "typedef", "const", "if", "else", "for", "while", "do",
    "return", "system",
];

pub(in crate::syntax) struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    at: usize,
    depth: usize,
    /// The tokens that copies of types stand for.
    copied: usize,
    pub(super) in_query: bool,
    pub(super) progress: &'a mut Progress,
}

impl<'a> Parser<'a> {
    pub(in crate::syntax) fn new(
        fragment: &'a Fragment,
        in_query: bool,
        progress: &'a mut Progress,
    ) -> Read<Self> {
        let (mut lexer, mut tokens) = (Lexer::new(fragment, in_query), Vec::new());
        loop {
            let token = lexer.token();
            tokens.push(token);
            progress.count(1, token.span)?;
            if token.kind == Kind::End {
                break;
            }
        }
        Ok(Self {
            tokens,
            at: 0,
            depth: 0,
            copied: 0,
            in_query,
            progress,
        })
    }

    pub(in crate::syntax) fn tokens(&self) -> &[Token<'a>] {
        &self.tokens
    }

    /// The token that comes `distance` after the next one.
    pub(in crate::syntax) fn ahead(&self, distance: usize) -> Token<'a> {
        self.tokens[(self.at + distance).min(self.tokens.len() - 1)]
    }

    pub(in crate::syntax) fn peek(&self) -> Token<'a> {
        self.ahead(0)
    }

    pub(in crate::syntax) fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.at += usize::from(token.kind != Kind::End);
        token
    }

    pub(in crate::syntax) fn at_end(&self) -> bool {
        self.peek().kind == Kind::End
    }

    /// Whether the next tokens are `texts`, where an empty text stands for any name.
    pub(in crate::syntax) fn sees(&self, texts: &[&str]) -> bool {
        texts
            .iter()
            .enumerate()
            .all(|(distance, &text)| match text {
                "" => self.is_name(distance),
                _ => self.ahead(distance).text == text,
            })
    }

    pub(in crate::syntax) fn eat_all(&mut self, texts: &[&str]) -> bool {
        let seen = self.sees(texts);
        self.at += if seen { texts.len() } else { 0 };
        seen
    }

    pub(in crate::syntax) fn eat(&mut self, text: &str) -> bool {
        self.eat_all(&[text])
    }

    pub(super) fn is_name(&self, distance: usize) -> bool {
        let token = self.ahead(distance);
        // In a query on a TChecker model, only the words of expressions are taken.
        let reserved = if self.in_query {
            &RESERVED[..9]
        } else {
            &RESERVED
        };
        token.kind == Kind::Word && !reserved.contains(&token.text)
    }

    /// From `start` to the last token taken.
    pub(super) fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.at.saturating_sub(1)].span)
    }

    pub(in crate::syntax) fn unexpected<T>(&self, wanted: &str) -> Read<T> {
        let Token {
            kind, text, span, ..
        } = self.peek();
        let message = match kind {
            Kind::End => format!("expected {wanted}, but the text ends here"),
            Kind::Invalid if text.starts_with("/*") => "this comment is never closed".to_owned(),
            Kind::Invalid if text.starts_with('"') => "this quote is never closed".to_owned(),
            _ => format!("expected {wanted}, but found `{text}`"),
        };
        mistake(span, message)
    }

    pub(in crate::syntax) fn expect(&mut self, text: &str) -> Read<()> {
        if self.eat(text) {
            Ok(())
        } else {
            self.unexpected(&format!("`{text}`"))
        }
    }

    pub(in crate::syntax) fn finish(&self) -> Read<()> {
        if self.at_end() {
            Ok(())
        } else {
            self.unexpected("an operator or the end")
        }
    }

    pub(super) fn word(&mut self) -> Name {
        let Token { text, span, .. } = self.advance();
        Name {
            text: text.to_owned(),
            span,
        }
    }

    pub(super) fn name(&mut self) -> Read<Name> {
        if self.is_name(0) {
            Ok(self.word())
        } else {
            self.unexpected("a name")
        }
    }

    /// One item or more, with `separator` between them.
    pub(in crate::syntax) fn separated<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Read<T>,
    ) -> Read<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// How many tokens the trees so far stand for.
    pub(super) fn taken(&self) -> usize {
        self.at + self.copied
    }

    pub(super) fn count_copies(&mut self, tokens: usize) -> Read<()> {
        self.copied += tokens;
        self.progress.count(tokens, self.peek().span)
    }

    /// Refuses a tree that would have `height` levels below the present one.
    pub(super) fn check_height(&self, height: usize) -> Read<()> {
        if self.depth + height <= MAX_NESTING {
            return Ok(());
        }
        Cause::Limit.at(
            self.peek().span,
            format!("nesting is limited to {MAX_NESTING} levels"),
        )
    }

    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        self.check_height(1)?;
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }
}
