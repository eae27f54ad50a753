//! Expressions as text, with the brackets that UPPAAL's table of precedence asks for.

use super::Writer;
use uta_oracle::language::uppaal::tree::BinaryOp::{self, *};
use uta_oracle::language::uppaal::tree::{Expr, ExprKind, Quantifier, UnaryOp};

/// How tightly each form binds. Binary operators lie between these.
const QUANTIFIER: u8 = 0;
const ASSIGNMENT: u8 = 1;
const CONDITIONAL: u8 = 2;
const PREFIX: u8 = 15;
const POSTFIX: u8 = 16;

/// Chance alone need not end brackets around brackets.
const MAX_NEEDLESS: usize = 32;

fn operator(op: BinaryOp) -> (u8, &'static [&'static str]) {
    match op {
        Or => (3, &["||", "or"]),
        Xor => (3, &["xor"]),
        Imply => (3, &["imply"]),
        And => (4, &["&&", "and"]),
        BitOr => (5, &["|"]),
        BitXor => (6, &["^"]),
        BitAnd => (7, &["&"]),
        Equal => (8, &["=="]),
        NotEqual => (8, &["!="]),
        Less => (9, &["<"]),
        LessEqual => (9, &["<="]),
        GreaterEqual => (9, &[">="]),
        Greater => (9, &[">"]),
        Minimum => (10, &["<?"]),
        Maximum => (10, &[">?"]),
        ShiftLeft => (11, &["<<"]),
        ShiftRight => (11, &[">>"]),
        Add => (12, &["+"]),
        Subtract => (12, &["-"]),
        Multiply => (13, &["*"]),
        Divide => (13, &["/"]),
        Remainder => (13, &["%"]),
        Power => (14, &["**"]),
    }
}

impl Writer<'_> {
    /// An expression that nothing binds to.
    pub(super) fn whole(&mut self, expr: &Expr) {
        self.expr(expr, QUANTIFIER, true);
    }

    pub(super) fn after(&mut self, token: &str, expr: &Expr) {
        self.token(token);
        self.whole(expr);
    }

    pub(super) fn list(&mut self, exprs: &[Expr]) {
        self.separated(",", exprs, Self::whole);
    }

    /// A channel, or what else stands where no operator may.
    pub(super) fn operand(&mut self, expr: &Expr) {
        self.expr(expr, POSTFIX, false);
    }

    /// A guard or an invariant, in which a comma may stand for `&&`.
    pub(super) fn condition(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Binary(And, a, b)
                if self.choices.chance(if self.is_old { 80 } else { 10 }) =>
            {
                self.condition(a);
                self.after(",", b);
            }
            _ => self.whole(expr),
        }
    }

    pub(super) fn equals(&mut self) {
        self.any(&["=", "=", ":="]);
    }

    /// An expression where forms below `least` need brackets. A quantifier needs none if it `is_last`.
    fn expr(&mut self, expr: &Expr, least: u8, is_last: bool) {
        let level = match &expr.kind {
            ExprKind::Quantified(..) if is_last => PREFIX,
            ExprKind::Quantified(..) => QUANTIFIER,
            ExprKind::Assign { .. } => ASSIGNMENT,
            ExprKind::Conditional(..) => CONDITIONAL,
            ExprKind::Binary(op, ..) => operator(*op).0,
            ExprKind::Unary(..) | ExprKind::Increment { postfix: false, .. } => PREFIX,
            _ => POSTFIX,
        };
        let is_plain = self.brackets == 100 && (level == POSTFIX || least == QUANTIFIER);
        let has_room = least < POSTFIX && !is_plain && self.needless < MAX_NEEDLESS;
        if level < least || has_room && self.choices.chance(self.brackets) {
            let needless = usize::from(level >= least);
            self.needless += needless;
            self.after("(", expr);
            self.needless -= needless;
            return self.token(")");
        }
        match &expr.kind {
            ExprKind::Integer(value) => self.token(&value.to_string()),
            ExprKind::Boolean(value) => self.token(&value.to_string()),
            ExprKind::Quoted(name) => self.token(&format!("\"{name}\"")),
            ExprKind::Name(text) | ExprKind::Real(text) => self.token(text),
            ExprKind::Deadlock => self.token("deadlock"),
            ExprKind::Index(array, index) => {
                self.operand(array);
                self.after("[", index);
                self.token("]");
            }
            ExprKind::Member(owner, name) => {
                self.operand(owner);
                self.text.extend([".", &name.text]);
            }
            ExprKind::Call(callee, arguments) => {
                self.operand(callee);
                self.text.push('(');
                self.list(arguments);
                self.token(")");
            }
            ExprKind::Rate(clock) => {
                self.operand(clock);
                self.token("'");
            }
            ExprKind::Unary(op, operand) => {
                self.any(match op {
                    UnaryOp::Minus => &["-"],
                    UnaryOp::Plus => &["+"],
                    UnaryOp::Not => &["!", "not"],
                });
                self.expr(operand, PREFIX, is_last);
            }
            ExprKind::Increment {
                target,
                by,
                postfix,
            } => {
                let symbol = if *by > 0 { "++" } else { "--" };
                if *postfix {
                    self.operand(target);
                    self.token(symbol);
                } else {
                    self.token(symbol);
                    self.expr(target, PREFIX, is_last);
                }
            }
            ExprKind::Binary(op, a, b) => {
                self.expr(a, level, false);
                self.any(match op {
                    LessEqual if self.in_model => &["<=", "<=", "=<"],
                    GreaterEqual if self.is_old => &[">=", "=>"],
                    _ => operator(*op).1,
                });
                self.expr(b, level + 1, is_last);
            }
            ExprKind::Conditional(condition, a, b) => {
                self.expr(condition, CONDITIONAL + 1, false);
                self.after("?", a);
                self.token(":");
                // As in C++, and against the table, an assignment here needs no brackets.
                self.expr(b, ASSIGNMENT, is_last);
            }
            ExprKind::Assign { op, target, value } => {
                self.expr(target, CONDITIONAL + 1, false);
                match op {
                    Some(op) => self.token(&format!("{}=", operator(*op).1[0])),
                    None => self.equals(),
                }
                self.expr(value, ASSIGNMENT, is_last);
            }
            ExprKind::Quantified(quantifier, binder, body) => {
                let word = match quantifier {
                    Quantifier::Forall => "forall",
                    Quantifier::Exists => "exists",
                    Quantifier::Sum => "sum",
                };
                self.tokens(&[word, "("]);
                self.binder(binder);
                self.after(")", body);
            }
        }
    }
}
