//! Names, and the dots that lead into records and processes.

use super::resolver::{Resolver, unknown};
use crate::language::uppaal::error::{Error, Result, require};
use crate::language::uppaal::scope::{Meaning, Scope};
use crate::language::uppaal::term::{Kind, Term};
use crate::language::uppaal::tree::{Expr, ExprKind, Name};
use crate::language::uppaal::types::Type;
use std::collections::BTreeMap;
use std::sync::Arc;

type Family = Arc<BTreeMap<Vec<i64>, Arc<Scope>>>;

impl Resolver<'_> {
    /// What an expression stands for, which need not be a value.
    pub(super) fn meaning(&mut self, expr: &Expr) -> Result<Meaning> {
        // The names of a TChecker model may have dots in them, so the whole spelling comes first.
        let spelling = spelling(expr);
        let whole = spelling.as_ref().and_then(|name| self.lookup(name));
        let meaning = match (whole, &expr.kind) {
            (Some(meaning), _) => meaning,
            (None, ExprKind::Name(name) | ExprKind::Quoted(name)) => {
                return Err(unknown(name, expr.span));
            }
            (None, ExprKind::Member(owner, name)) => {
                self.nested(expr.span, |inner| inner.member(owner, name))?
            }
            (None, ExprKind::Call(callee, _)) if matches!(callee.kind, ExprKind::Name(_)) => {
                match self.chosen.take() {
                    Some(process) => Meaning::Process(process),
                    None => Meaning::Term(self.term(expr)?),
                }
            }
            (None, _) => Meaning::Term(self.term(expr)?),
        };
        match meaning {
            Meaning::Unusable(error) => Err(Error::new(expr.span, error.message)),
            meaning => Ok(meaning),
        }
    }

    fn member(&mut self, owner: &Expr, name: &Name) -> Result<Meaning> {
        let found = match self.meaning(owner)? {
            Meaning::Process(scope) => scope.view().get(&name.text).cloned(),
            Meaning::Term(record) => field(record, &name.text).map(Meaning::Term),
            _ => None,
        };
        found.ok_or_else(|| unknown(&name.text, name.span))
    }

    /// If the expression starts with `P(i, j).`, the processes of that name and the arguments.
    pub(super) fn family<'e>(&self, mut expr: &'e Expr) -> Option<(Family, &'e [Expr])> {
        loop {
            if let ExprKind::Member(owner, _) = &expr.kind
                && let ExprKind::Call(callee, arguments) = &owner.kind
                && let ExprKind::Name(name) = &callee.kind
                && let Some(Meaning::Family(family)) = self.lookup(name)
            {
                return Some((family, arguments));
            }
            match &expr.kind {
                ExprKind::Member(a, _) | ExprKind::Index(a, _) | ExprKind::Call(a, _) => expr = a,
                _ => return None,
            }
        }
    }

    /// Resolves such an expression once for each process that the arguments may choose.
    pub(super) fn of_process(
        &mut self,
        expr: &Expr,
        family: &Family,
        arguments: &[Expr],
    ) -> Result<Term> {
        let arguments = arguments.iter().map(|argument| self.integer(argument));
        let arguments = arguments.collect::<Result<Vec<_>>>()?;
        let known: Option<Vec<i64>> = arguments.iter().map(|a| self.constant_value(a)).collect();
        let candidates = match known.and_then(|values| family.get_key_value(&values)) {
            Some(only) => vec![only],
            None => family.iter().collect(),
        };
        let (mut cases, mut ty) = (BTreeMap::new(), None);
        for (values, process) in candidates {
            let fits = values.len() == arguments.len();
            require(fits, expr.span, "wrong number of arguments")?;
            self.chosen = Some(Arc::clone(process));
            let case = self.term(expr)?;
            let known = ty.get_or_insert_with(|| case.ty.clone());
            require(
                known.matches(&case.ty),
                expr.span,
                "its type depends on the process",
            )?;
            if *known != case.ty {
                *known = known.widened();
            }
            cases.insert(values.clone(), case);
        }
        let ty = ty.ok_or_else(|| Error::new(expr.span, "there is no such process"))?;
        Ok(Term::new(Kind::OfProcess(arguments, cases), ty))
    }
}

/// The text of `a`, `"a"` or `a.b.c`.
fn spelling(expr: &Expr) -> Option<String> {
    let (mut expr, mut parts) = (expr, Vec::new());
    while let ExprKind::Member(owner, name) = &expr.kind {
        parts.push(name.text.as_str());
        expr = owner;
    }
    let (ExprKind::Name(first) | ExprKind::Quoted(first)) = &expr.kind else {
        return None;
    };
    parts.push(first);
    parts.reverse();
    Some(parts.join("."))
}

fn field(record: Term, name: &str) -> Option<Term> {
    let Type::Record(fields) = &record.ty else {
        return None;
    };
    let position = fields.iter().position(|(own, _)| own == name)?;
    let offset = fields[..position].iter().map(|(_, ty)| ty.size()).sum();
    let ty = fields[position].1.clone();
    Some(Term::new(Kind::Field(Box::new(record), offset), ty))
}
