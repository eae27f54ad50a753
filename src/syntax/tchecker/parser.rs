//! Conditions and statements as trees with spans. Names are not yet resolved.

use super::lexer::{Declared, Token, tokens};
use crate::model::{Operator, Relation};
use crate::syntax::source::{Problem, Span, Text};

/// Everything that walks a tree recurses, so both limits protect the stack.
const MAX_NESTING: usize = 100;
const MAX_HEIGHT: usize = 1000;

type Parsed<T> = Result<T, Problem>;

pub(super) struct Term<'a> {
    pub kind: TermKind<'a>,
    pub span: Span,
    height: usize,
}

pub(super) enum TermKind<'a> {
    Number(i64),
    Name(Reference<'a>),
    Neg(Box<Term<'a>>),
    Not(Box<Term<'a>>),
    Binary(Operator, Box<[Term<'a>; 2]>),
    /// `a < b <= c`.
    Between([Relation; 2], Box<[Term<'a>; 3]>),
    And(Vec<Term<'a>>),
    If(Box<[Term<'a>; 3]>),
}

/// `name` or `name[index]`.
pub(super) struct Reference<'a> {
    pub name: Text<'a>,
    pub index: Option<Box<Term<'a>>>,
}

pub(super) enum Command<'a> {
    Assign(Reference<'a>, Term<'a>),
    /// The reference's index is the array's size.
    Local(Reference<'a>, Option<Term<'a>>),
    If(Term<'a>, Vec<Command<'a>>, Vec<Command<'a>>),
    While(Term<'a>, Vec<Command<'a>>),
}

impl<'a> TermKind<'a> {
    pub(super) fn children(&self) -> &[Term<'a>] {
        match self {
            Self::Number(_) | Self::Name(Reference { index: None, .. }) => &[],
            Self::Name(Reference {
                index: Some(term), ..
            })
            | Self::Neg(term)
            | Self::Not(term) => std::slice::from_ref(term),
            Self::Binary(_, terms) => &terms[..],
            Self::Between(_, terms) | Self::If(terms) => &terms[..],
            Self::And(terms) => terms,
        }
    }

    fn at(self, span: Span) -> Parsed<Term<'a>> {
        let height = 1 + self
            .children()
            .iter()
            .map(|term| term.height)
            .max()
            .unwrap_or(0);
        if height > MAX_HEIGHT {
            return span.error(format!(
                "an expression is limited to {MAX_HEIGHT} terms in a row"
            ));
        }
        Ok(Term {
            kind: self,
            span,
            height,
        })
    }
}

pub(super) fn parse_condition<'a>(text: Text<'a>, declared: Declared) -> Parsed<Term<'a>> {
    let mut parser = Parser {
        tokens: tokens(text, declared)?,
        next: 0,
        nesting: 0,
    };
    let term = parser.conjunction()?;
    match parser.peek() {
        Token::End => Ok(term),
        Token::Symbol("," | ";") | Token::Name("and") => {
            parser.span().error("join conditions with `&&`")
        }
        Token::Name("or") => parser
            .span()
            .error("the language has no `or`; write one edge per alternative"),
        _ => parser.unexpected("`&&` or the end of the condition"),
    }
}

pub(super) fn parse_statements<'a>(text: Text<'a>, declared: Declared) -> Parsed<Vec<Command<'a>>> {
    let mut parser = Parser {
        tokens: tokens(text, declared)?,
        next: 0,
        nesting: 0,
    };
    let commands = parser.block()?;
    if parser.peek() == Token::End {
        Ok(commands)
    } else {
        parser.unexpected("`;` or the end of the statements")
    }
}

struct Parser<'a> {
    tokens: Vec<(Token<'a>, Span)>,
    next: usize,
    nesting: usize,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Token<'a> {
        self.tokens[self.next].0
    }

    fn span(&self) -> Span {
        self.tokens[self.next].1
    }

    /// From `start` to the last token taken.
    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.next - 1].1)
    }

    fn take(&mut self, symbol: &str) -> bool {
        let found = self.peek() == Token::Symbol(symbol);
        self.next += usize::from(found);
        found
    }

    fn expect(&mut self, symbol: &str) -> Parsed<()> {
        if self.take(symbol) {
            Ok(())
        } else {
            self.unexpected(&format!("`{symbol}`"))
        }
    }

    fn unexpected<T>(&self, expected: &str) -> Parsed<T> {
        self.span().error(match self.peek() {
            Token::Symbol("=") => {
                format!("expected {expected}, found `=`; a test for equality is `==`")
            }
            Token::Name(found) | Token::Symbol(found) => {
                format!("expected {expected}, found `{found}`")
            }
            Token::Number(found) => format!("expected {expected}, found `{found}`"),
            Token::End => format!("expected {expected}, but the attribute ends here"),
        })
    }

    fn nested<T>(&mut self, parse: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting == MAX_NESTING {
            return self
                .span()
                .error(format!("nesting is limited to {MAX_NESTING} levels"));
        }
        self.nesting += 1;
        let result = parse(self);
        self.nesting -= 1;
        result
    }

    fn conjunction(&mut self) -> Parsed<Term<'a>> {
        let start = self.span();
        let first = self.negation()?;
        if self.peek() != Token::Symbol("&&") {
            return Ok(first);
        }
        let mut terms = vec![first];
        while self.take("&&") {
            terms.push(self.negation()?);
        }
        TermKind::And(terms).at(self.since(start))
    }

    /// As in TChecker, `!a==b` negates the whole comparison.
    fn negation(&mut self) -> Parsed<Term<'a>> {
        let start = self.span();
        if !self.take("!") {
            return self.comparison();
        }
        TermKind::Not(Box::new(self.nested(Self::negation)?)).at(self.since(start))
    }

    fn operator(&mut self, table: &[(&str, Operator)]) -> Option<Operator> {
        table
            .iter()
            .find(|(symbol, _)| self.take(symbol))
            .map(|&(_, operator)| operator)
    }

    fn comparison(&mut self) -> Parsed<Term<'a>> {
        use Operator::Compare;
        use Relation::{Eq, Ge, Gt, Le, Lt};
        const TABLE: [(&str, Operator); 6] = [
            ("<", Compare(Lt)),
            ("<=", Compare(Le)),
            ("==", Compare(Eq)),
            ("!=", Operator::Ne),
            (">=", Compare(Ge)),
            (">", Compare(Gt)),
        ];
        let start = self.span();
        let left = self.sum()?;
        let Some(first) = self.operator(&TABLE) else {
            return Ok(left);
        };
        let middle = self.sum()?;
        let kind = match (first, self.operator(&TABLE)) {
            (_, None) => TermKind::Binary(first, Box::new([left, middle])),
            (Compare(a @ (Lt | Le)), Some(Compare(b @ (Lt | Le))))
            | (Compare(a @ (Gt | Ge)), Some(Compare(b @ (Gt | Ge)))) => {
                TermKind::Between([a, b], Box::new([left, middle, self.sum()?]))
            }
            _ => {
                return self
                    .since(start)
                    .error("comparisons chain only as in `1<x<=3`; join these with `&&`");
            }
        };
        kind.at(self.since(start))
    }

    fn left_to_right(
        &mut self,
        table: &[(&str, Operator)],
        operand: fn(&mut Self) -> Parsed<Term<'a>>,
    ) -> Parsed<Term<'a>> {
        let start = self.span();
        let mut term = operand(self)?;
        while let Some(operator) = self.operator(table) {
            term = TermKind::Binary(operator, Box::new([term, operand(self)?]))
                .at(self.since(start))?;
        }
        Ok(term)
    }

    fn sum(&mut self) -> Parsed<Term<'a>> {
        self.left_to_right(&[("+", Operator::Add), ("-", Operator::Sub)], Self::product)
    }

    fn product(&mut self) -> Parsed<Term<'a>> {
        self.left_to_right(
            &[
                ("*", Operator::Mul),
                ("/", Operator::Div),
                ("%", Operator::Rem),
            ],
            Self::factor,
        )
    }

    fn factor(&mut self) -> Parsed<Term<'a>> {
        let start = self.span();
        let kind = match self.peek() {
            Token::Number(number) => {
                self.next += 1;
                TermKind::Number(number)
            }
            Token::Name(_) => TermKind::Name(self.reference()?),
            _ if self.take("-") => TermKind::Neg(Box::new(self.nested(Self::factor)?)),
            _ if self.take("(") => {
                let inner = if self.take("if") {
                    self.nested(Self::choice)?
                } else {
                    self.nested(Self::conjunction)?
                };
                self.expect(")")?;
                return Ok(inner);
            }
            _ => return self.unexpected("a number, a name or `(`"),
        };
        kind.at(self.since(start))
    }

    fn choice(&mut self) -> Parsed<Term<'a>> {
        let test = self.conjunction()?;
        self.expect("then")?;
        let then = self.conjunction()?;
        self.expect("else")?;
        let (start, otherwise) = (test.span, self.conjunction()?);
        TermKind::If(Box::new([test, then, otherwise])).at(self.since(start))
    }

    fn reference(&mut self) -> Parsed<Reference<'a>> {
        let Token::Name(text) = self.peek() else {
            return self.unexpected("a name");
        };
        let name = Text {
            text,
            start: self.span().start,
        };
        self.next += 1;
        if !self.take("[") {
            return Ok(Reference { name, index: None });
        }
        let index = self.nested(Self::conjunction)?;
        self.expect("]")?;
        Ok(Reference {
            name,
            index: Some(Box::new(index)),
        })
    }

    fn block(&mut self) -> Parsed<Vec<Command<'a>>> {
        let mut commands = Vec::new();
        loop {
            commands.extend(self.command()?);
            if self.peek() == Token::Symbol(",") {
                return self.span().error("separate statements with `;`, not `,`");
            }
            if !self.take(";") || matches!(self.peek(), Token::End | Token::Symbol("end" | "else"))
            {
                return Ok(commands);
            }
        }
    }

    fn command(&mut self) -> Parsed<Option<Command<'a>>> {
        let command = if self.take("nop") {
            return Ok(None);
        } else if self.take("local") {
            let local = self.reference()?;
            Command::Local(
                local,
                self.take("=").then(|| self.conjunction()).transpose()?,
            )
        } else if self.take("if") {
            let test = self.conjunction()?;
            self.expect("then")?;
            let then = self.nested(Self::block)?;
            let otherwise = if self.take("else") {
                self.nested(Self::block)?
            } else {
                Vec::new()
            };
            self.expect("end")?;
            Command::If(test, then, otherwise)
        } else if self.take("while") {
            let test = self.conjunction()?;
            self.expect("do")?;
            let body = self.nested(Self::block)?;
            self.expect("end")?;
            Command::While(test, body)
        } else if let Token::Name(_) = self.peek() {
            let target = self.reference()?;
            if let Token::Symbol(sign @ ("+" | "-" | "*" | "/" | "%")) = self.peek() {
                let name = target.name.text;
                return self.span().error(format!(
                    "the language has no `++`, `+=` or the like; write the assignment in full, as in `{name}={name}{sign}1`"
                ));
            }
            if !self.take("=") {
                return self.unexpected("`=`, as in `x=0` or `n=n+1`");
            }
            let value = self.comparison()?;
            if self.peek() == Token::Symbol("&&") {
                return self.span().error("separate statements with `;`, not `&&`");
            }
            Command::Assign(target, value)
        } else {
            return self.unexpected("a statement");
        };
        Ok(Some(command))
    }
}
