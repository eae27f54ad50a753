//! The attributes of locations and edges.

use super::{Checked, Checker, MAX_MESSAGES};
use crate::model::{Conjunct, Edge, Location};
use crate::suggest::nearest;
use crate::syntax::source::{Problem, Text};
use crate::syntax::tchecker::declarations::{Attribute, Declaration, is_label};
use crate::syntax::tchecker::lower::Scope;
use crate::syntax::tchecker::parser::{parse_condition, parse_statements};

const OF_LOCATIONS: [&str; 5] = ["initial", "committed", "urgent", "labels", "invariant"];
const OF_EDGES: [&str; 2] = ["provided", "do"];

/// A flag is set by being there, so a value that says otherwise must not pass in silence.
fn flag(Attribute { key, value }: &Attribute) -> Checked<bool> {
    if !["", "true", "1"].contains(&value.text) {
        let message = format!(
            "`{0}` takes no value; write `{0}: : ` before the next attribute",
            key.text
        );
        return value.span().error(message);
    }
    Ok(true)
}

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
    pub(super) fn warn_unknown(&mut self, key: Text<'a>, known: &[&str]) {
        if self.warnings.len() < MAX_MESSAGES {
            let hint = meant(key.text, known);
            let hint = hint.map_or(String::new(), |near| {
                format!("; the nearest known one is `{near}`")
            });
            let message = format!("the unknown attribute `{}` is ignored{hint}", key.text);
            self.warnings.push(Problem {
                span: key.span(),
                message,
            });
        }
    }

    fn condition(&self, text: Text<'a>, conjuncts: &mut Vec<Conjunct>) -> Checked {
        if !text.text.is_empty() {
            let unknown = |name| self.unknown_symbol(name);
            Scope::new(&self.network, &self.names.symbols, &unknown)
                .condition(&parse_condition(text)?, conjuncts)?;
            conjuncts.shrink_to_fit();
        }
        Ok(())
    }

    fn statements(&self, text: Text<'a>, edge: &mut Edge) -> Checked {
        if !text.text.is_empty() {
            let unknown = |name| self.unknown_symbol(name);
            let mut scope = Scope::new(&self.network, &self.names.symbols, &unknown);
            scope.locals = std::mem::take(&mut edge.locals);
            edge.statements
                .extend(scope.block(&parse_statements(text)?)?);
            edge.statements.shrink_to_fit();
            edge.locals = scope.locals;
        }
        Ok(())
    }

    pub(super) fn location_attributes(
        &mut self,
        declaration: &Declaration<'a>,
        location: &mut Location,
    ) -> Checked {
        let attributes = declaration.attributes(&OF_LOCATIONS)?;
        for attribute in &attributes {
            match attribute.key.text {
                "initial" => location.initial = flag(attribute)?,
                "committed" => location.committed = flag(attribute)?,
                "urgent" => location.urgent = flag(attribute)?,
                "invariant" => self.condition(attribute.value, &mut location.invariant)?,
                "labels" => {
                    for label in attribute
                        .value
                        .split(',')
                        .filter(|label| !label.text.is_empty())
                    {
                        if !is_label(label.text) {
                            return label
                                .span()
                                .error("separate labels with `,` and attributes with ` : `");
                        }
                        location.labels.push(label.text.to_owned());
                    }
                }
                _ => self.warn_unknown(attribute.key, &OF_LOCATIONS),
            }
        }
        Ok(())
    }

    pub(super) fn edge_attributes(
        &mut self,
        declaration: &Declaration<'a>,
        edge: &mut Edge,
    ) -> Checked {
        let attributes = declaration.attributes(&OF_EDGES)?;
        for Attribute { key, value } in attributes {
            match key.text {
                "provided" => self.condition(value, &mut edge.guard)?,
                "do" => self.statements(value, edge)?,
                _ => self.warn_unknown(key, &OF_EDGES),
            }
        }
        Ok(())
    }
}
