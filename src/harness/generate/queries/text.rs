//! The tree of a query as text, in any of its spellings. No choices give the plainest.

use crate::harness::generate::choices::Choices;
use uta_oracle::language::uppaal::tree::BinaryOp::{self, *};
use uta_oracle::language::uppaal::tree::{
    BaseType, Expr, ExprKind, Extremum, Quantifier, Query, UnaryOp,
};

/// How tightly each form binds. Binary operators lie between these.
const QUANTIFIER: u8 = 0;
const CONDITIONAL: u8 = 1;
const PREFIX: u8 = 14;
const POSTFIX: u8 = 15;

fn operator(op: BinaryOp) -> (u8, &'static [&'static str]) {
    match op {
        Or => (2, &["||", "or"]),
        Xor => (2, &["xor"]),
        Imply => (2, &["imply"]),
        And => (3, &["&&", "and"]),
        BitOr => (4, &["|"]),
        BitXor => (5, &["^"]),
        BitAnd => (6, &["&"]),
        Equal => (7, &["=="]),
        NotEqual => (7, &["!="]),
        Less => (8, &["<"]),
        LessEqual => (8, &["<="]),
        GreaterEqual => (8, &[">="]),
        Greater => (8, &[">"]),
        Minimum => (9, &["<?"]),
        Maximum => (9, &[">?"]),
        ShiftLeft => (10, &["<<"]),
        ShiftRight => (10, &[">>"]),
        Add => (11, &["+"]),
        Subtract => (11, &["-"]),
        Multiply => (12, &["*"]),
        Divide => (12, &["/"]),
        Remainder => (12, &["%"]),
        Power => (13, &["**"]),
    }
}

struct Writer<'a> {
    text: String,
    choices: &'a mut Choices,
    /// What may stand between two tokens.
    gaps: &'static [&'static str],
    /// The share of expressions with needless brackets, in percent.
    brackets: usize,
}

/// The query on one line. It has only the forms that random queries have.
pub(crate) fn write_query(query: &Query, choices: &mut Choices) -> String {
    let gaps: [&[&str]; 3] = [&[" "], &[""], &["", " ", "", " ", "\t", " /* <> */ "]];
    let mut writer = Writer {
        text: String::new(),
        gaps: choices.pick(&gaps),
        brackets: choices.pick(&[0, 0, 20]),
        choices,
    };
    match query {
        Query::Possibly(p) => writer.after("E<>", p),
        Query::Invariantly(p) => writer.after("A[]", p),
        Query::Eventually(p) => writer.after("A<>", p),
        Query::Always(p) => writer.after("E[]", p),
        Query::LeadsTo(p, q) => {
            writer.expr(p, QUANTIFIER, true);
            writer.after("-->", q);
        }
        Query::Bound {
            extremum,
            condition,
            measures,
        } => {
            writer.token(match extremum {
                Extremum::Supremum => "sup",
                Extremum::Infimum => "inf",
            });
            if let Some(condition) = condition {
                writer.after("{", condition);
                writer.token("}");
            }
            for (position, measure) in measures.iter().enumerate() {
                writer.after(if position == 0 { ":" } else { "," }, measure);
            }
        }
    }
    writer.text
}

impl Writer<'_> {
    fn token(&mut self, token: &str) {
        let is_letter = |c: char| c.is_alphanumeric() || c == '_';
        let is_sign = |c: char| "+-*/<>=!&|?:^%".contains(c);
        let joins =
            |class: &dyn Fn(char) -> bool| self.text.ends_with(class) && token.starts_with(class);
        let gap = match self.choices.pick(self.gaps) {
            "" if joins(&is_letter) || joins(&is_sign) => " ",
            _ if self.text.is_empty() => "",
            gap => gap,
        };
        self.text.extend([gap, token]);
    }

    fn any(&mut self, spellings: &[&str]) {
        let token = self.choices.pick(spellings);
        self.token(token);
    }

    /// A token, and an expression that nothing binds to.
    fn after(&mut self, token: &str, expr: &Expr) {
        self.token(token);
        self.expr(expr, QUANTIFIER, true);
    }

    /// An expression where forms below `least` need brackets. A quantifier needs none if it `is_last`.
    fn expr(&mut self, expr: &Expr, least: u8, is_last: bool) {
        let level = match &expr.kind {
            ExprKind::Quantified(..) if is_last => PREFIX,
            ExprKind::Quantified(..) => QUANTIFIER,
            ExprKind::Conditional(..) => CONDITIONAL,
            ExprKind::Binary(op, ..) => operator(*op).0,
            ExprKind::Unary(..) => PREFIX,
            _ => POSTFIX,
        };
        if level < least || least < POSTFIX && self.choices.chance(self.brackets) {
            self.after("(", expr);
            return self.token(")");
        }
        match &expr.kind {
            ExprKind::Integer(value) => self.token(&value.to_string()),
            ExprKind::Boolean(value) => self.token(&value.to_string()),
            ExprKind::Quoted(name) => self.token(&format!("\"{name}\"")),
            ExprKind::Name(name) => self.token(name),
            ExprKind::Deadlock => self.token("deadlock"),
            ExprKind::Index(array, index) => {
                self.expr(array, POSTFIX, false);
                self.after("[", index);
                self.token("]");
            }
            ExprKind::Member(owner, name) => {
                self.expr(owner, POSTFIX, false);
                self.text.extend([".", &name.text]);
            }
            ExprKind::Unary(op, operand) => {
                self.any(match op {
                    UnaryOp::Minus => &["-"],
                    UnaryOp::Plus => &["+"],
                    UnaryOp::Not => &["!", "not"],
                });
                self.expr(operand, PREFIX, is_last);
            }
            ExprKind::Binary(op, a, b) => {
                self.expr(a, level + u8::from(*op == Power), false);
                self.any(operator(*op).1);
                self.expr(b, level + 1, is_last);
            }
            ExprKind::Conditional(condition, a, b) => {
                self.expr(condition, CONDITIONAL + 1, false);
                self.after("?", a);
                self.token(":");
                self.expr(b, CONDITIONAL, is_last);
            }
            ExprKind::Quantified(quantifier, binder, body) => {
                let BaseType::Range(low, high) = &binder.ty.base else {
                    unreachable!("random queries quantify over ranges")
                };
                let word = match quantifier {
                    Quantifier::Forall => "forall",
                    Quantifier::Exists => "exists",
                    Quantifier::Sum => "sum",
                };
                for token in [word, "(", &binder.name.text, ":", "int"] {
                    self.token(token);
                }
                self.after("[", low);
                self.after(",", high);
                self.token("]");
                self.after(")", body);
            }
            other => unreachable!("no random query has {other:?}"),
        }
    }
}
