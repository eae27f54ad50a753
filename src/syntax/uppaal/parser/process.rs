//! What stands outside functions: processes in the `.xta` format, instantiations and the system.

use super::cursor::Parser;
use crate::syntax::uppaal::automaton::Automaton;
use crate::syntax::uppaal::refusal::{Cause, Read, inside, mistake};
use uta_oracle::language::uppaal::tree::*;

impl Parser<'_> {
    fn refuse_extensions(&self) -> Read<()> {
        let token = self.peek();
        let what = match (token.text, self.ahead(1).text) {
            ("import", text) if text.starts_with('"') => "external functions (`import`)",
            ("dynamic", _) if self.is_name(1) => "dynamic templates",
            _ => return Ok(()),
        };
        Cause::Unsupported.at(token.span, format!("{what} are not supported"))
    }

    /// Adds the items to `document`, up to the end of the text or the system line.
    pub(in crate::syntax) fn items(&mut self, document: &mut Document) -> Read<()> {
        while !self.at_end() && !self.sees(&["system"]) {
            self.refuse_extensions()?;
            if self.eat(";") {
                continue;
            } else if self.eat_all(&["before_update", "{"]) {
                document.before_update = self.expressions_until("}")?;
            } else if self.eat_all(&["after_update", "{"]) {
                document.after_update = self.expressions_until("}")?;
            } else if self.sees(&["process", ""]) {
                document.items.extend(self.process()?.map(Item::Template));
            } else if self.eat_all(&["chan", "priority"]) {
                document
                    .items
                    .push(Item::ChannelPriorities(self.channel_priorities()?));
            } else if self.is_name(0) && matches!(self.ahead(1).text, "=" | ":=" | "(") {
                document
                    .items
                    .push(Item::Instantiation(self.instantiation()?));
            } else {
                document
                    .items
                    .extend(self.declaration()?.into_iter().map(Item::Declaration));
            }
        }
        Ok(())
    }

    /// The declarations of a template, up to the end of the text or its locations.
    pub(in crate::syntax) fn local_declarations(&mut self) -> Read<Vec<Declaration>> {
        let mut declarations = Vec::new();
        while !self.at_end() && !self.sees(&["state", ""]) && !self.sees(&["}"]) {
            self.refuse_extensions()?;
            if !self.eat(";") {
                declarations.extend(self.declaration()?);
            }
        }
        Ok(declarations)
    }

    fn channel_priorities(&mut self) -> Read<Vec<Vec<ChannelPriority>>> {
        let entry = |parser: &mut Self| {
            if parser.sees(&["default"]) {
                return Ok(ChannelPriority::Default(parser.advance().span));
            }
            Ok(ChannelPriority::Channel(parser.postfixed()?.0))
        };
        let levels = self.separated("<", |parser| parser.separated(",", entry))?;
        self.expect(";").map(|()| levels)
    }

    fn instantiation(&mut self) -> Read<Instantiation> {
        let name = self.name()?;
        let parameters = if self.sees(&["("]) {
            self.parameters_in_brackets()?
        } else {
            Vec::new()
        };
        if !self.eat(":=") {
            self.expect("=")?;
        }
        if !self.sees(&["", "("]) {
            let message = "expected a template and its arguments, as in `P = T();`; \
                           a variable gets its first value where it is declared";
            return mistake(self.peek().span, message);
        }
        let template = self.name()?;
        self.advance();
        let arguments = self.expressions_until(")")?;
        self.expect(";")?;
        Ok(Instantiation {
            name,
            parameters,
            template,
            arguments,
        })
    }

    /// `P { a, b[1] }`. A channel with `!` or `?` is only listed for a refinement check.
    fn alphabet(&mut self) -> Read<(Name, Vec<Expr>)> {
        let (name, _) = (self.name()?, self.advance());
        let entry = |parser: &mut Self| {
            let channel = parser.postfixed()?.0;
            Ok((!parser.eat("!") && !parser.eat("?")).then_some(channel))
        };
        let channels = if self.sees(&["}"]) {
            Vec::new()
        } else {
            self.separated(",", entry)?
        };
        self.expect("}")?;
        Ok((name, channels.into_iter().flatten().collect()))
    }

    /// The system line and all that may follow it. Gives the places of the queries there.
    pub(in crate::syntax) fn system(&mut self, document: &mut Document) -> Read<Vec<Span>> {
        if !self.eat("system") {
            return self.unexpected("the line `system ...;`, which lists the processes");
        }
        document.system = self.separated("<", |parser| parser.separated(",", Self::name))?;
        self.expect(";")?;
        while self.sees(&["IO", "", "{"]) {
            self.advance();
            document.alphabets.push(self.alphabet()?);
        }
        let mut queries = Vec::new();
        while let ("progress" | "gantt" | "query", "{") = (self.peek().text, self.ahead(1).text) {
            let (keyword, _, start) = (self.advance().text, self.advance(), self.peek().span);
            let mut depth = 0;
            while !self.at_end() && (depth > 0 || !self.sees(&["}"])) {
                depth += i32::from(self.sees(&["{"])) - i32::from(self.sees(&["}"]));
                self.advance();
            }
            let span = self.since(start);
            self.expect("}")?;
            queries.extend((keyword == "query" && span.start < span.end).then_some(span));
        }
        if !self.at_end() {
            return self.unexpected("nothing after the `system` line");
        }
        Ok(queries)
    }

    /// `keyword ...;`, if it is there.
    fn clause<T>(
        &mut self,
        keyword: &str,
        parse: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<Option<T>> {
        if !self.eat(keyword) {
            return Ok(None);
        }
        let content = parse(self)?;
        self.expect(";").map(|()| Some(content))
    }

    fn names(&mut self) -> Read<Vec<Name>> {
        self.separated(",", Self::name)
    }

    fn location(&mut self) -> Read<Location> {
        let (name, mut invariant) = (self.name()?, None);
        if self.eat("{") {
            if !self.sees(&[";"]) && !self.sees(&["}"]) {
                invariant = Some(self.condition()?);
            }
            if self.eat(";") && !self.sees(&["}"]) {
                self.separated(":", Self::expression)?;
            }
            self.expect("}")?;
        }
        Ok(Location {
            name,
            kind: LocationKind::Ordinary,
            invariant,
            position: None,
        })
    }

    /// An edge without a source has that of the edge before it.
    fn edge(&mut self, automaton: &mut Automaton, source: &mut Option<Name>) -> Read<()> {
        let start = self.peek().span;
        if self.is_name(0) || source.is_none() {
            *source = Some(self.name()?);
        }
        if !self.eat_all(&["-", "u", "->"]) {
            self.expect("->")?;
        }
        let target = self.name()?;
        self.expect("{")?;
        let select = self.clause("select", |parser| parser.separated(",", Self::binder))?;
        let guard = self.clause("guard", Self::condition)?;
        let (synchronisation, transfer) = self.clause("sync", Self::synchronisation)?.unzip();
        let mut updates = self
            .clause("assign", Self::expressions)?
            .unwrap_or_default();
        transfer.unwrap_or_default().apply(&mut updates);
        let edge = Edge {
            select: select.unwrap_or_default(),
            guard,
            synchronisation,
            updates,
            span: self.since(start),
            ..Edge::default()
        };
        self.clause("probability", Self::expression)?;
        self.expect("}")?;
        automaton.add_edge(source.as_ref().expect("it was just set"), &target, edge)
    }

    /// `None` for a template with nothing in it, which cannot be used.
    fn process(&mut self) -> Read<Option<Template>> {
        self.advance();
        let name = self.name()?;
        let part = format!("template `{}`", name.text);
        inside(self.process_body(name), || part)
    }

    fn process_body(&mut self, name: Name) -> Read<Option<Template>> {
        let parameters = if self.sees(&["("]) {
            self.parameters_in_brackets()?
        } else {
            Vec::new()
        };
        self.expect("{")?;
        if self.eat("}") {
            self.progress.unfinished.push(name);
            return Ok(None);
        }
        let (declarations, mut automaton) = (self.local_declarations()?, Automaton::default());
        self.expect("state")?;
        for location in self.separated(",", Self::location)? {
            automaton.add_location(&location.name.clone(), location)?;
        }
        self.expect(";")?;
        for branchpoint in self.clause("branchpoint", Self::names)?.unwrap_or_default() {
            automaton.add_branchpoint(&branchpoint)?;
        }
        while let keyword @ ("commit" | "urgent") = self.peek().text {
            let kind = if keyword == "commit" {
                LocationKind::Committed
            } else {
                LocationKind::Urgent
            };
            for location in self.clause(keyword, Self::names)?.unwrap_or_default() {
                automaton.mark(&location, kind)?;
            }
        }
        self.expect("init")?;
        let (initial, mut source) = (self.name()?, None);
        self.expect(";")?;
        self.clause("trans", |parser| {
            parser.separated(",", |p| p.edge(&mut automaton, &mut source))
        })?;
        self.expect("}")?;
        automaton
            .finish(name, parameters, declarations, &initial, self.progress)
            .map(Some)
    }
}
