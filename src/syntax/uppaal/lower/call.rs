//! Calls: arguments go into the callee's scratch cells, and the result comes out of them.

use super::builder::{after, assign};
use super::constant::mismatch;
use super::context::{Lowering, Setting};
use super::doubles::is_real_function;
use super::object::Object;
use super::symbols::{Function, Symbol};
use super::types::{Simple, Type};
use super::value::Value;
use crate::model::{Expr, Rule, Statement};
use crate::syntax::uppaal::refusal::{Cause, Read, mistake};
use uta_oracle::language::uppaal::tree::{self, ExprKind, Span};

enum Argument {
    Integer(Expr),
    Copy(Object),
    Reference(Object),
    Skipped,
}

/// Whether a parameter stands for its argument, and not for a copy.
pub(super) fn goes_by_reference(parameter: &tree::Parameter, ty: &Type) -> bool {
    let has_identity =
        |(simple, _): &(Simple, usize)| matches!(simple, Simple::Clock | Simple::Channel { .. });
    parameter.by_reference || ty.layout().iter().any(has_identity)
}

pub(super) fn check_count(name: &str, wanted: usize, given: usize, span: Span) -> Read<()> {
    let plural = if wanted == 1 { "" } else { "s" };
    if wanted == given {
        return Ok(());
    }
    mistake(
        span,
        format!("`{name}` takes {wanted} argument{plural}, but is given {given}"),
    )
}

/// Refuses an object that a reference parameter cannot stand for.
pub(super) fn check_reference(
    (ty, constant): &(Type, bool),
    object: &Object,
    span: Span,
) -> Read<()> {
    if !ty.matches(&object.ty) {
        return mismatch(ty, &object.ty, span);
    } else if object.read_only && !constant {
        return mistake(span, "a reference that is not `const` needs a variable");
    }
    // What is stored in a Boolean becomes 0 or 1, and what is stored in an integer does not.
    let mut leaves = ty.layout().into_iter().zip(object.ty.layout());
    let differ = |((a, _), (b, _)): &((Simple, usize), (Simple, usize))| {
        (*a == Simple::Boolean) != (*b == Simple::Boolean)
    };
    if let Some(((wanted, _), (found, _))) = leaves.find(differ).filter(|_| !constant) {
        return mismatch(&wanted.into(), &found.into(), span);
    }
    Ok(())
}

impl Lowering<'_> {
    fn argument(
        &mut self,
        function: &Function,
        position: usize,
        expr: &tree::Expr,
        out: &mut Vec<Statement>,
    ) -> Read<Argument> {
        let (declared @ (ty, constant), span) = (&function.parameters[position], expr.span);
        let by_reference = goes_by_reference(&function.tree.parameters[position], ty);
        if ty.simple() == Some(Simple::Ignored) {
            return self.skip(expr).map(|()| Argument::Skipped);
        }
        let takes_values = *constant && ty.simple().and_then(Simple::range).is_some();
        let is_copy = takes_values && matches!(expr.kind, ExprKind::Conditional(..));
        Ok(match self.value(expr)? {
            Value::Object(object) if by_reference && !is_copy => {
                check_reference(declared, &object, span)?;
                self.usage.assigns |= !constant;
                Argument::Reference(object)
            }
            other if by_reference && !takes_values => {
                return other.unexpected("a variable", span);
            }
            other if by_reference => {
                let subject = self.subject(&function.tree.parameters[position].name);
                let copy = self.frame(ty, (Rule::Assignment, subject), span)?;
                // As for a variable, the reference neither checks nor converts the value.
                let place = copy.leaves()[0].place(Expr::Const(0));
                assign(
                    place.expect("it is a scratch cell"),
                    other.integer(span)?,
                    out,
                );
                Argument::Reference(copy)
            }
            other if ty.simple().is_some() => Argument::Integer(other.integer(span)?),
            other => Argument::Copy(other.object(ty.noun(), span)?),
        })
    }

    /// Evaluates `argument` now, as a later one may call the same function or assign what it reads.
    fn held(&mut self, argument: Argument, span: Span, out: &mut Vec<Statement>) -> Read<Argument> {
        Ok(match argument {
            Argument::Integer(value) => Argument::Integer(self.pinned(value, out)),
            Argument::Reference(object) => Argument::Reference(self.pinned_object(object, out)),
            Argument::Copy(source) => Argument::Copy(self.snapshot(source, span, out)?),
            Argument::Skipped => argument,
        })
    }

    fn pass(
        &mut self,
        parameter: Object,
        argument: Argument,
        span: Span,
        out: &mut Vec<Statement>,
    ) -> Read<()> {
        match (argument, &parameter.index) {
            (Argument::Integer(value), _) => {
                let (leaf, simple) = (
                    &parameter.leaves()[0],
                    parameter.ty.simple().expect("it is one"),
                );
                let place = leaf.place(Expr::Const(0)).expect("it is a scratch cell");
                assign(place, Self::stored(leaf, simple, value), out);
            }
            (Argument::Copy(source), _) => self.copy(parameter, source, span, out)?,
            (Argument::Reference(object), Expr::Read(index)) => {
                assign(*index.clone(), object.index, out)
            }
            (Argument::Reference(_) | Argument::Skipped, _) => {}
        }
        Ok(())
    }

    fn invoke(&mut self, function: &Function, arguments: &[tree::Expr], span: Span) -> Read<Value> {
        check_count(
            &function.tree.name.text,
            function.parameters.len(),
            arguments.len(),
            span,
        )?;
        self.spend(8 + 4 * arguments.len(), span)?;
        let (lowered, usage) = self.watched(|lowering| {
            let mut lowered = Vec::new();
            for (position, argument) in arguments.iter().enumerate() {
                let mut setup = Vec::new();
                lowered.push((
                    lowering.argument(function, position, argument, &mut setup)?,
                    setup,
                ));
            }
            Read::Ok(lowered)
        });
        let (mut out, mut ready) = (Vec::new(), Vec::new());
        let interferes = arguments.len() > 1 && (usage.calls || usage.assigns);
        for ((argument, setup), written) in lowered?.into_iter().zip(arguments) {
            out.extend(setup);
            ready.push(if interferes {
                self.held(argument, written.span, &mut out)?
            } else {
                argument
            });
        }
        let references = ready.iter().map(|argument| match argument {
            Argument::Reference(object) => Some(object.clone()),
            _ => None,
        });
        let instance = self
            .instance(function, references.collect(), span)
            .map_err(|mut refusal| {
                // The function stands in another text than the query.
                if self.scope.setting == Setting::Query {
                    refusal.message =
                        format!("in `{}`: {}", function.tree.name.text, refusal.message);
                    refusal.span = span;
                }
                refusal
            })?;
        for ((argument, parameter), written) in
            ready.into_iter().zip(&instance.parameters).zip(arguments)
        {
            self.pass(parameter.clone(), argument, written.span, &mut out)?;
        }
        self.descend(instance.usage.depth, span)?;
        self.usage.calls = true;
        self.usage.reads_state |= instance.usage.reads_state;
        self.usage.writes_state |= instance.usage.writes_state;
        self.usage.sets_clocks |= instance.usage.sets_clocks;
        self.usage.assigns |= instance.usage.writes_state;
        out.push(Statement::Call(instance.body.clone()));
        let mut result = instance.result.clone();
        Ok(match function.result.simple() {
            Some(Simple::Void) => Value::Nothing(out),
            Some(Simple::Ignored) => {
                result.index = after(out, result.index);
                Value::Object(result.locked(true))
            }
            Some(_) => Value::Integer(after(out, Value::Object(result).integer(span)?)),
            None => {
                let mut copy = self.snapshot(result, span, &mut out)?;
                copy.index = after(out, copy.index);
                Value::Object(copy.locked(true))
            }
        })
    }

    fn built_in(&mut self, name: &str, arguments: &[tree::Expr], span: Span) -> Read<Value> {
        if name == "abs" {
            check_count(name, 1, arguments.len(), span)?;
            return Ok(match self.value(&arguments[0])?.loaded() {
                Value::Ignored => Value::Ignored,
                other => Value::Integer(self.magnitude(other.integer(arguments[0].span)?)),
            });
        } else if name == "exit" || name == "numOf" {
            return Cause::Unsupported.at(
                span,
                format!("dynamic templates (`{name}`) are not supported"),
            );
        } else if !is_real_function(name) {
            return self.unknown(name, span);
        }
        arguments
            .iter()
            .try_for_each(|argument| self.skip(argument))?;
        Ok(Value::Ignored)
    }

    pub(super) fn call(
        &mut self,
        callee: &tree::Expr,
        arguments: &[tree::Expr],
        span: Span,
    ) -> Read<Value> {
        let invoke = |lowering: &mut Self, symbol, name: &str| match symbol {
            Symbol::Function(function) => lowering.invoke(&function, arguments, span),
            Symbol::Template(_) => lowering.symbol_value(symbol, name, span),
            _ => mistake(callee.span, format!("`{name}` is not a function")),
        };
        match &callee.kind {
            ExprKind::Name(name) => match self.find(name) {
                Some(symbol) => invoke(self, symbol.clone(), name),
                None => self.built_in(name, arguments, callee.span),
            },
            ExprKind::Member(base, name) if let Some(processes) = self.processes(base)? => self
                .in_process(processes, base.span, &mut |lowering, process| {
                    invoke(lowering, lowering.member_symbol(process, name)?, &name.text)
                }),
            _ => mistake(callee.span, "only a function can be called"),
        }
    }
}
