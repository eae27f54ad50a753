//! The attributes of locations and edges.

use super::{Checked, Checker};
use crate::model::{Conjunct, Edge, Location};
use crate::suggest::nearest;
use crate::syntax::source::Text;
use crate::syntax::tchecker::declarations::{Attribute, Declaration, is_label};
use crate::syntax::tchecker::locals::Locals;
use crate::syntax::tchecker::lower::Scope;
use crate::syntax::tchecker::parser::{parse_condition, parse_statements};
use crate::syntax::tchecker::warnings::Slip;
use std::cell::RefCell;

const OF_LOCATIONS: [&str; 5] = ["initial", "committed", "urgent", "labels", "invariant"];
const OF_EDGES: [&str; 2] = ["provided", "do"];

/// What other tools call an attribute, or else the nearest known name.
fn meant<'k>(key: &str, known: &[&'k str]) -> Option<&'k str> {
    let key = match key {
        "guard" | "when" => "provided",
        "update" | "assign" | "assignment" | "reset" => "do",
        "inv" => "invariant",
        other => other,
    };
    nearest(key, known.iter().copied()).map(|(_, near)| near)
}

impl<'a> Checker<'a> {
    pub(super) fn warn_unknown(&mut self, Attribute { key, value }: &Attribute, known: &[&str]) {
        let ignored = || format!("the unknown attribute `{}` is ignored", key.text);
        if known.contains(&value.text) {
            return self.warnings.add(Slip::Value, value.span(), || {
                format!(
                    "{}, and so is its value; as an attribute, that is ` : {}:`",
                    ignored(),
                    value.text
                )
            });
        }
        let message = || match meant(key.text, known) {
            Some(near) => format!("{}; the nearest known one is `{near}`", ignored()),
            None => ignored(),
        };
        self.warnings
            .add(Slip::UnknownAttribute, key.span(), message);
    }

    /// A flag is set by being there, so a value that may say otherwise must not pass in silence.
    fn flag(&mut self, Attribute { key, value }: &Attribute) -> bool {
        if !["", "true", "1"].contains(&value.text) {
            self.warnings.add(Slip::Value, value.span(), || {
                format!(
                    "the value `{1}` is ignored, and the location is {0}; \
                     write `{0}: : ` before the next attribute, or leave `{0}` out",
                    key.text, value.text
                )
            });
        }
        true
    }

    fn labels(&mut self, value: Text<'a>, labels: &mut Vec<String>) {
        for label in value.split(',').filter(|label| !label.text.is_empty()) {
            if !is_label(label.text) {
                self.warnings.add(Slip::Value, label.span(), || {
                    format!(
                        "`{}` is one label; separate labels with `,` and attributes with ` : `",
                        label.text
                    )
                });
            }
            labels.push(label.text.to_owned());
        }
    }

    /// Lowers an attribute with `read`, unless its value is empty.
    fn lower(
        &mut self,
        value: Text<'a>,
        locals: &mut Locals<'a>,
        read: impl FnOnce(&mut Scope<'_, 'a>) -> Checked,
    ) -> Checked {
        if value.text.is_empty() {
            return Ok(());
        }
        read(&mut Scope {
            network: &self.network,
            globals: &self.names.symbols,
            unknown: &|name| self.names.unknown_symbol(name),
            locals,
            budget: &self.budget,
            warnings: RefCell::new(&mut self.warnings),
        })
    }

    fn condition(&mut self, value: Text<'a>, conjuncts: &mut Vec<Conjunct>) -> Checked {
        self.lower(value, &mut Locals::default(), |scope| {
            let term = parse_condition(value, &|name| scope.knows(name))?;
            scope.condition(&term, conjuncts)
        })?;
        conjuncts.shrink_to_fit();
        Ok(())
    }

    pub(super) fn location_attributes(
        &mut self,
        declaration: &Declaration<'a>,
        location: &mut Location,
    ) -> Checked {
        for attribute in &declaration.attributes(&OF_LOCATIONS)? {
            match attribute.key.text {
                "initial" => location.initial = self.flag(attribute),
                "committed" => location.committed = self.flag(attribute),
                "urgent" => location.urgent = self.flag(attribute),
                "invariant" => self.condition(attribute.value, &mut location.invariant)?,
                "labels" => self.labels(attribute.value, &mut location.labels),
                _ => self.warn_unknown(attribute, &OF_LOCATIONS),
            }
        }
        Ok(())
    }

    pub(super) fn edge_attributes(
        &mut self,
        declaration: &Declaration<'a>,
        edge: &mut Edge,
    ) -> Checked {
        let mut locals = Locals::default();
        for attribute in &declaration.attributes(&OF_EDGES)? {
            let value = attribute.value;
            match attribute.key.text {
                "provided" => self.condition(value, &mut edge.guard)?,
                "do" => self.lower(value, &mut locals, |scope| {
                    let commands = parse_statements(value, &|name| scope.knows(name))?;
                    edge.statements.extend(scope.statements(&commands)?);
                    Ok(())
                })?,
                _ => self.warn_unknown(attribute, &OF_EDGES),
            }
        }
        edge.statements.shrink_to_fit();
        edge.locals = locals.sizes;
        Ok(())
    }
}
