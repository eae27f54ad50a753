//! Builds the network's expressions, folding what is constant and cannot fault.

use crate::model::{Array, Check, Expr, Network, Operator, Place, Relation, Statement, apply};

pub(super) fn binary(operator: Operator, left: Expr, right: Expr) -> Expr {
    match (operator, left, right) {
        (_, Expr::Const(a), Expr::Const(b)) => match apply(operator, a, b) {
            Ok(value) => Expr::Const(value),
            Err(_) => Expr::binary(operator, Expr::Const(a), Expr::Const(b)),
        },
        (Operator::Add, Expr::Const(0), other)
        | (Operator::Add | Operator::Sub, other, Expr::Const(0))
        | (Operator::Mul, other, Expr::Const(1)) => other,
        // With the variable first, a test compiles to a range.
        (Operator::Compare(relation), left @ Expr::Const(_), right) => {
            Expr::binary(Operator::Compare(relation.mirrored()), right, left)
        }
        (_, left, right) => Expr::binary(operator, left, right),
    }
}

pub(super) fn compare(relation: Relation, left: Expr, right: i64) -> Expr {
    binary(Operator::Compare(relation), left, Expr::Const(right))
}

pub(super) fn not(test: Expr) -> Expr {
    match test {
        Expr::Const(value) => Expr::Const((value == 0).into()),
        Expr::Read(_) => compare(Relation::Eq, test, 0),
        _ => Expr::Not(Box::new(test)),
    }
}

/// 1 where `value` is not 0.
pub(super) fn truth(value: Expr) -> Expr {
    match value {
        Expr::Not(_) | Expr::And(_) | Expr::Or(_) | Expr::At(..) => value,
        Expr::Binary(Operator::Ne | Operator::Compare(_), _) => value,
        _ => binary(Operator::Ne, value, Expr::Const(0)),
    }
}

/// Whether `value` is always 0 or 1, by its form or by the range of its variable.
pub(super) fn is_boolean(value: &Expr, network: &Network) -> bool {
    let fits = |min: i64, max: i64| 0 <= min && max <= 1;
    match value {
        Expr::Const(value) => fits(*value, *value),
        Expr::Read(place) => match place.array {
            Array::Global(id) => fits(network.variables[id].min, network.variables[id].max),
            _ => false,
        },
        Expr::If(parts) => parts[1..].iter().all(|part| is_boolean(part, network)),
        Expr::Lookup(table, _) => table.iter().all(|&entry| fits(entry, entry)),
        Expr::After(_, inner) => is_boolean(inner, network),
        _ => truth(value.clone()) == *value,
    }
}

/// The conjunction (`all`) or the disjunction of `tests`.
pub(super) fn junction(all: bool, tests: impl IntoIterator<Item = Expr>) -> Expr {
    let mut open = Vec::new();
    for test in tests {
        match test {
            Expr::Const(value) if (value != 0) == all => {}
            Expr::Const(_) => {
                open.push(test);
                break;
            }
            Expr::And(more) if all => open.extend(more),
            Expr::Or(more) if !all => open.extend(more),
            _ => open.push(test),
        }
    }
    match open.len() {
        0 => Expr::Const(all.into()),
        1 => truth(open.remove(0)),
        _ if all => Expr::And(open),
        _ => Expr::Or(open),
    }
}

pub(super) fn choice(test: Expr, then: Expr, otherwise: Expr) -> Expr {
    match test {
        Expr::Const(0) => otherwise,
        Expr::Const(_) => then,
        _ => Expr::If(Box::new([test, then, otherwise])),
    }
}

pub(super) fn checked(check: Check, value: Expr) -> Expr {
    match value {
        Expr::Const(constant) if check.allows(constant) => value,
        _ => Expr::Checked(check, Box::new(value)),
    }
}

pub(super) fn after(mut first: Vec<Statement>, value: Expr) -> Expr {
    match value {
        _ if first.is_empty() => value,
        Expr::After(more, value) => {
            first.extend(more);
            Expr::After(first, value)
        }
        _ => Expr::After(first, Box::new(value)),
    }
}

/// `value` without the statements that it starts with, which go to `out`.
pub(super) fn hoisted(value: Expr, out: &mut Vec<Statement>) -> Expr {
    match value {
        Expr::After(first, value) => {
            out.extend(first);
            *value
        }
        Expr::Checked(check, value) => checked(check, hoisted(*value, out)),
        Expr::Not(test) => Expr::Not(Box::new(hoisted(*test, out))),
        Expr::Binary(operator, sides) => {
            let [left, right] = *sides;
            Expr::binary(operator, hoisted(left, out), right)
        }
        _ => value,
    }
}

pub(super) fn read(place: &Place) -> Expr {
    Expr::Read(Box::new(place.clone()))
}

pub(super) fn assign(place: Place, value: Expr, out: &mut Vec<Statement>) {
    let value = if matches!(place.index, Expr::Const(_)) {
        hoisted(value, out)
    } else {
        value
    };
    out.push(Statement::Assign(place, value));
}
