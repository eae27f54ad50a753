//! Scopes: entering them, declaring a name in one, and finding it.

use super::context::{Lowering, Scope, Setting};
use super::symbols::{Horizon, Symbol};
use crate::suggest::did_you_mean;
use crate::syntax::uppaal::refusal::{Read, mistake};
use uta_oracle::language::uppaal::tree::{Name, Span};

impl Lowering<'_> {
    pub(super) fn in_scope<T>(&mut self, scope: Scope, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let result = lower(self);
        self.scope = outer;
        result
    }

    pub(super) fn in_setting<T>(
        &mut self,
        setting: Setting,
        lower: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.scope.setting, setting);
        let result = lower(self);
        self.scope.setting = outer;
        result
    }

    pub(super) fn in_block<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope.block, self.scope.locals.len());
        let result = lower(self);
        self.scope.locals.truncate(self.scope.block);
        self.scope.block = outer;
        result
    }

    pub(super) fn declare_local(&mut self, name: &Name, symbol: Symbol) -> Read<()> {
        self.spend(self.scope.locals.len() / 64, name.span)?;
        if self.scope.locals[self.scope.block..]
            .iter()
            .any(|(known, _)| *known == name.text)
        {
            return mistake(name.span, format!("`{}` is already declared", name.text));
        }
        self.scope.locals.push((name.text.clone(), symbol));
        Ok(())
    }

    pub(super) fn find(&self, name: &str) -> Option<&Symbol> {
        let Horizon { globals, process } = self.scope.horizon;
        let local = self.scope.locals.iter().rfind(|(known, _)| known == name);
        let member = || {
            let (process, visible) = process?;
            self.symbols.members[process]
                .get(name)
                .filter(|(order, _)| *order < visible)
        };
        let global = || {
            self.symbols
                .globals
                .get(name)
                .filter(|(order, _)| *order < globals)
        };
        local
            .map(|entry| &entry.1)
            .or_else(|| Some(&member().or_else(global)?.1))
    }

    pub(super) fn unknown<T>(&self, name: &str, span: Span) -> Read<T> {
        let members = self
            .scope
            .horizon
            .process
            .map(|(process, _)| &self.symbols.members[process]);
        let tables = || members.into_iter().chain([&self.symbols.globals]);
        let owner = self
            .symbols
            .members
            .iter()
            .position(|table| table.contains_key(name));
        let hint = match (tables().find_map(|table| table.get(name)), owner) {
            (Some((_, Symbol::Function(function))), _)
                if function.horizon == self.scope.horizon =>
            {
                return mistake(
                    span,
                    format!("`{name}` calls itself, which functions cannot"),
                );
            }
            (Some(_), _) => " before this point".to_owned(),
            (None, Some(owner)) if self.scope.setting == Setting::Query => {
                format!(
                    "; did you mean `{}.{name}`?",
                    self.network.processes[owner].name
                )
            }
            (None, _) if name == "cost" => {
                "; the built-in cost of UPPAAL CORA is not supported".to_owned()
            }
            (None, _) => {
                let locals = self.scope.locals.iter().map(|(name, _)| name);
                did_you_mean(
                    name,
                    locals
                        .chain(tables().flat_map(|t| t.keys()))
                        .map(String::as_str),
                )
            }
        };
        mistake(span, format!("`{name}` is not declared{hint}"))
    }
}
