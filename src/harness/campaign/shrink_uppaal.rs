//! The edits of a UPPAAL case: a plainer text, fewer questions, and then a smaller tree.
//!
//! An edit may leave a model that has no meaning. Such a case passes.

use crate::harness::campaign::shrink::{Shrink, Turn};
use crate::harness::campaign::shrink_inquiry::{edit_asks, edit_expr};
use crate::harness::generate::uppaal::{COUNTER, UppaalCase, Writing};
use uta_oracle::language::uppaal::tree::*;

impl Shrink for UppaalCase {
    fn edited(&self, number: usize) -> Option<Self> {
        let (mut case, turn) = (self.clone(), &mut Turn(Some(number)));
        turn.clear(&mut case.searches);
        turn.clear(&mut case.non_zeno);
        turn.remove_one(&mut case.encoding.0);
        case.clock_bound.take_if(|_| turn.now());
        if case.writing != Writing::Plain && turn.now() {
            case.writing = Writing::Plain;
        }
        turn.remove_one(&mut case.asks);
        edit_document(&mut case.document, turn);
        edit_asks(&mut case.asks, turn);
        turn.0.is_none().then_some(case)
    }
}

/// Removes an entry, but not the last, or joins two levels.
fn edit_levels<T>(levels: &mut Vec<Vec<T>>, turn: &mut Turn) {
    if levels.iter().flatten().count() > 1 {
        levels.iter_mut().for_each(|level| turn.remove_one(level));
        levels.retain(|level| !level.is_empty());
    }
    if let Some(lower) = turn.among(levels.len().saturating_sub(1)) {
        let higher = levels.remove(lower + 1);
        levels[lower].extend(higher);
    }
}

fn edit_document(document: &mut Document, turn: &mut Turn) {
    edit_levels(&mut document.system, turn);
    let listed = document.system.concat();
    document.alphabets.retain(|(name, _)| listed.contains(name));
    document
        .alphabets
        .iter_mut()
        .for_each(|(_, channels)| turn.remove_one(channels));
    turn.remove_one(&mut document.items);
    edit_list(&mut document.before_update, turn);
    edit_list(&mut document.after_update, turn);
    // A use must go before what it uses can.
    for item in document.items.iter_mut().rev() {
        match item {
            Item::Declaration(declaration) => edit_declaration(declaration, turn),
            Item::Template(template) => edit_template(template, turn),
            Item::Instantiation(it) => it
                .arguments
                .iter_mut()
                .for_each(|argument| edit_expr(argument, turn)),
            Item::ChannelPriorities(levels) => edit_levels(levels, turn),
        }
    }
}

fn edit_template(template: &mut Template, turn: &mut Turn) {
    let Template {
        parameters,
        declarations,
        locations,
        initial,
        edges,
        ..
    } = template;
    turn.remove_one(edges);
    // The last location is merged into the first.
    if locations.len() > 1 && turn.now() {
        locations.pop();
        let ends = edges
            .iter_mut()
            .flat_map(|edge| [&mut edge.source, &mut edge.target]);
        ends.chain([initial])
            .for_each(|end| *end %= locations.len());
    }
    for edge in edges {
        edge.synchronisation.take_if(|_| turn.now());
        edit_list(&mut edge.updates, turn);
        edit_optional(&mut edge.guard, turn);
        edge.synchronisation
            .iter_mut()
            .for_each(|port| edit_expr(&mut port.channel, turn));
        turn.remove_one(&mut edge.select);
    }
    for location in locations {
        edit_optional(&mut location.invariant, turn);
        if location.kind != LocationKind::Ordinary && turn.now() {
            location.kind = LocationKind::Ordinary;
        }
    }
    turn.remove_one(declarations);
    turn.remove_one(parameters);
    declarations
        .iter_mut()
        .rev()
        .for_each(|declaration| edit_declaration(declaration, turn));
}

fn edit_optional(expr: &mut Option<Expr>, turn: &mut Turn) {
    expr.take_if(|_| turn.now());
    expr.iter_mut().for_each(|expr| edit_expr(expr, turn));
}

/// Whether a loop might not end without it.
fn counts(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Name(name) => name.starts_with(COUNTER),
        ExprKind::Increment { target: first, .. }
        | ExprKind::Unary(_, first)
        | ExprKind::Binary(_, first, _) => counts(first),
        _ => false,
    }
}

fn edit_list(list: &mut Vec<Expr>, turn: &mut Turn) {
    list.retain(|expr| counts(expr) || !turn.now());
    list.iter_mut()
        .filter(|expr| !counts(expr))
        .for_each(|expr| edit_expr(expr, turn));
}

fn edit_initialiser(initialiser: &mut Initialiser, turn: &mut Turn) {
    match initialiser {
        Initialiser::Value(value) => edit_expr(value, turn),
        Initialiser::List(items, _) => items
            .iter_mut()
            .for_each(|item| edit_initialiser(item, turn)),
    }
}

fn edit_declaration(declaration: &mut Declaration, turn: &mut Turn) {
    match declaration {
        Declaration::Typedef(_) => {}
        Declaration::Variable(variable) => {
            variable
                .initialiser
                .take_if(|_| !variable.ty.qualifiers.constant && turn.now());
            variable
                .initialiser
                .iter_mut()
                .for_each(|it| edit_initialiser(it, turn));
            turn.clear(&mut variable.ty.qualifiers.meta);
            if matches!(
                variable.ty.base,
                BaseType::Range(..) | BaseType::Scalar(_) | BaseType::Named(_)
            ) && turn.now()
            {
                variable.ty.base = BaseType::Int;
            }
        }
        Declaration::Function(function) => edit_block(&mut function.body, turn),
    }
}

fn is_needed(statement: &Statement) -> bool {
    match statement {
        Statement::Expression(expr) => counts(expr),
        Statement::If {
            condition, then, ..
        } => matches!(**then, Statement::Break(_)) && condition.iter().any(counts),
        _ => false,
    }
}

fn edit_block(block: &mut Block, turn: &mut Turn) {
    block.retain(|statement| is_needed(statement) || !turn.now());
    block
        .iter_mut()
        .for_each(|statement| edit_statement(statement, turn));
}

fn edit_statement(statement: &mut Statement, turn: &mut Turn) {
    if is_needed(statement) {
        return;
    }
    let (lists, inner): (Vec<&mut Vec<Expr>>, Vec<&mut Box<Statement>>) = match statement {
        Statement::Declaration(declaration) => return edit_declaration(declaration, turn),
        Statement::Block(block) => return edit_block(block, turn),
        Statement::Expression(expr)
        | Statement::Assert(expr)
        | Statement::Return(Some(expr), _) => return edit_expr(expr, turn),
        Statement::If {
            condition,
            then,
            otherwise,
        } => {
            condition.iter_mut().for_each(|expr| edit_expr(expr, turn));
            (Vec::new(), [then].into_iter().chain(otherwise).collect())
        }
        Statement::While(condition, body) | Statement::DoWhile(body, condition) => {
            (vec![condition], vec![body])
        }
        Statement::For {
            start,
            condition,
            step,
            body,
        } => (vec![start, condition, step], vec![body]),
        Statement::ForEach(_, body) => (Vec::new(), vec![body]),
        Statement::Break(_) | Statement::Continue(_) | Statement::Return(None, _) => return,
    };
    if let Some(kept) = turn.among(inner.len()) {
        *statement = Statement::Block(vec![(**inner[kept]).clone()]);
        return;
    }
    lists.into_iter().for_each(|list| edit_list(list, turn));
    inner
        .into_iter()
        .for_each(|inner| edit_statement(inner, turn));
}
