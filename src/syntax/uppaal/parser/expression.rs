//! Expressions, with the precedence that UPPAAL has had since 4.1.

use super::cursor::Parser;
use crate::syntax::uppaal::lexer::Kind;
use crate::syntax::uppaal::refusal::{Cause, Read, mistake};
use uta_oracle::language::uppaal::tree::*;

/// A longer run of one associative operator is grouped in halves, so that it is not deep.
const LONGEST_CHAIN: usize = 32;

/// An expression, and the number of its levels.
type Measured = (Expr, usize);

/// An operator and how tightly it binds. All group to the left.
fn binary(text: &str) -> Option<(BinaryOp, u8)> {
    use BinaryOp::*;
    Some(match text {
        "**" => (Power, 12),
        "*" => (Multiply, 11),
        "/" => (Divide, 11),
        "%" => (Remainder, 11),
        "+" => (Add, 10),
        "-" => (Subtract, 10),
        "<<" => (ShiftLeft, 9),
        ">>" => (ShiftRight, 9),
        "<?" => (Minimum, 8),
        ">?" => (Maximum, 8),
        "<" => (Less, 7),
        "<=" | "=<" => (LessEqual, 7),
        ">=" | "=>" => (GreaterEqual, 7),
        ">" => (Greater, 7),
        "==" => (Equal, 6),
        "!=" => (NotEqual, 6),
        "&" => (BitAnd, 5),
        "^" => (BitXor, 4),
        "|" => (BitOr, 3),
        "&&" | "and" => (And, 2),
        "||" | "or" => (Or, 1),
        "xor" => (Xor, 1),
        "imply" => (Imply, 1),
        _ => return None,
    })
}

/// For an assignment, the operator before its `=`, if any.
fn assignment(text: &str) -> Option<Option<BinaryOp>> {
    match text {
        "=" | ":=" => Some(None),
        "+=" | "-=" | "*=" | "/=" | "%=" | "|=" | "&=" | "^=" | "<<=" | ">>=" => {
            Some(binary(&text[..text.len() - 1]).map(|(op, _)| op))
        }
        _ => None,
    }
}

fn chain(op: BinaryOp, mut operands: Vec<Measured>) -> Measured {
    let join = |(left, a): Measured, (right, b): Measured| {
        let span = left.span.to(right.span);
        let kind = ExprKind::Binary(op, Box::new(left), Box::new(right));
        (Expr { kind, span }, a.max(b) + 1)
    };
    if operands.len() > LONGEST_CHAIN {
        let rest = operands.split_off(operands.len() / 2);
        return join(chain(op, operands), chain(op, rest));
    }
    operands
        .into_iter()
        .reduce(join)
        .expect("a chain has an operand")
}

impl Parser<'_> {
    pub(in crate::syntax) fn expression(&mut self) -> Read<Expr> {
        Ok(self.assignment()?.0)
    }

    pub(in crate::syntax) fn expressions(&mut self) -> Read<Vec<Expr>> {
        self.separated(",", Self::expression)
    }

    /// A guard or an invariant. In UPPAAL 3.x a comma means `&&`.
    pub(in crate::syntax) fn condition(&mut self) -> Read<Expr> {
        Ok(chain(BinaryOp::And, self.separated(",", Self::assignment)?).0)
    }

    fn node(&self, start: Span, kind: ExprKind, height: usize) -> Read<Measured> {
        self.check_height(height)?;
        let span = self.since(start);
        Ok((Expr { kind, span }, height + 1))
    }

    /// An operand that is nested in the present expression.
    fn inner(&mut self, height: &mut usize) -> Read<Box<Expr>> {
        let (inner, own) = self.nested(Self::assignment)?;
        *height = own.max(*height);
        Ok(Box::new(inner))
    }

    fn assignment(&mut self) -> Read<Measured> {
        let (left, mut height) = self.operators(0)?;
        let start = left.span;
        // A question mark with nothing after it receives on a channel.
        let goes_on = !matches!(self.ahead(1).text, "" | ";");
        let kind = if goes_on && self.eat("?") {
            let then = self.inner(&mut height)?;
            self.expect(":")?;
            ExprKind::Conditional(Box::new(left), then, self.inner(&mut height)?)
        } else if let Some(op) = assignment(self.peek().text) {
            self.advance();
            ExprKind::Assign {
                op,
                target: Box::new(left),
                value: self.inner(&mut height)?,
            }
        } else {
            return Ok((left, height));
        };
        self.node(start, kind, height)
    }

    /// An expression whose operators bind more tightly than `level`.
    fn operators(&mut self, level: u8) -> Read<Measured> {
        let mut left = self.prefixed()?;
        while let Some((op, own)) = binary(self.peek().text).filter(|(_, own)| *own > level) {
            let mut operands = vec![left];
            loop {
                let symbol = self.advance();
                if symbol.text == "=>" && self.in_query {
                    return mistake(symbol.span, "write `imply` or `>=`, not `=>`");
                } else if symbol.text == "=>" {
                    self.progress.arrow.get_or_insert(symbol.span);
                }
                operands.push(self.nested(|parser| parser.operators(own))?);
                let associative = matches!(op, BinaryOp::And | BinaryOp::Or | BinaryOp::Add);
                if !associative || binary(self.peek().text) != Some((op, own)) {
                    break;
                }
            }
            left = chain(op, operands);
            self.check_height(left.1)?;
        }
        Ok(left)
    }

    fn prefixed(&mut self) -> Read<Measured> {
        let token = self.peek();
        let quantifier = match token.text {
            "forall" => Some(Quantifier::Forall),
            "exists" => Some(Quantifier::Exists),
            "sum" if self.sees(&["sum", "(", "", ":"]) => Some(Quantifier::Sum),
            "-" | "+" | "!" | "not" | "++" | "--" => None,
            _ => return self.postfixed(),
        };
        self.advance();
        if let Some(quantifier) = quantifier {
            self.expect("(")?;
            let (binder, mut height) = (Box::new(self.nested(Self::binder)?), 0);
            self.expect(")")?;
            let kind = ExprKind::Quantified(quantifier, binder, self.inner(&mut height)?);
            return self.node(token.span, kind, height);
        }
        let (operand, height) = self.nested(Self::prefixed)?;
        let operand = Box::new(operand);
        let kind = match token.text {
            "-" => ExprKind::Unary(UnaryOp::Minus, operand),
            "+" => ExprKind::Unary(UnaryOp::Plus, operand),
            "!" | "not" => ExprKind::Unary(UnaryOp::Not, operand),
            symbol => increment(symbol, operand, false),
        };
        self.node(token.span, kind, height)
    }

    pub(super) fn postfixed(&mut self) -> Read<Measured> {
        let (mut operand, mut height) = self.primary()?;
        while let "[" | "(" | "." | "'" | "++" | "--" = self.peek().text {
            let (start, base) = (operand.span, Box::new(operand));
            let kind = match self.advance().text {
                "[" => {
                    let index = self.inner(&mut height)?;
                    self.expect("]")?;
                    ExprKind::Index(base, index)
                }
                "(" if self.eat(")") => ExprKind::Call(base, Vec::new()),
                "(" => {
                    let arguments =
                        self.separated(",", |parser| Ok(*parser.inner(&mut height)?))?;
                    self.expect(")")?;
                    ExprKind::Call(base, arguments)
                }
                "." if self.peek().kind == Kind::Word => ExprKind::Member(base, self.word()),
                "." => return self.unexpected("a name"),
                "'" => ExprKind::Rate(base),
                symbol => increment(symbol, base, true),
            };
            (operand, height) = self.node(start, kind, height)?;
        }
        Ok((operand, height))
    }

    fn primary(&mut self) -> Read<Measured> {
        let token = self.peek();
        let kind = match (token.kind, token.text) {
            (Kind::Symbol, "(") => {
                self.advance();
                let (inner, height) = self.nested(Self::assignment)?;
                self.expect(")")?;
                return self.node(token.span, inner.kind, height - 1);
            }
            (Kind::Integer, digits) => match digits.parse() {
                Ok(value) => ExprKind::Integer(value),
                Err(_) => return mistake(token.span, "this number does not fit 64 bits"),
            },
            (Kind::Real, text) => ExprKind::Real(text.to_owned()),
            (Kind::Quoted, text) if !self.in_query => ExprKind::Integer(self.progress.string(text)),
            (Kind::Quoted, text) => ExprKind::Quoted(text[1..text.len() - 1].to_owned()),
            (Kind::Word, "true" | "false") => ExprKind::Boolean(token.text == "true"),
            (Kind::Word, "deadlock") if self.in_query => ExprKind::Deadlock,
            (Kind::Word, "spawn") if self.is_name(1) => {
                return Cause::Unsupported
                    .at(token.span, "dynamic templates (`spawn`) are not supported");
            }
            (_, name) if self.is_name(0) => ExprKind::Name(name.to_owned()),
            _ => return self.unexpected("an expression"),
        };
        self.advance();
        self.node(token.span, kind, 0)
    }
}

fn increment(symbol: &str, target: Box<Expr>, postfix: bool) -> ExprKind {
    ExprKind::Increment {
        target,
        by: if symbol == "++" { 1 } else { -1 },
        postfix,
    }
}
