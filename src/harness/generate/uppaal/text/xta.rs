//! UPPAAL's text format, and what stands outside templates in both formats.

use super::Writer;
use uta_oracle::language::uppaal::tree::*;

/// An arrow as it is drawn: an edge, or one half of an edge that goes through a branchpoint.
pub(super) struct Arrow {
    /// Past the locations come the branchpoints.
    pub ends: [usize; 2],
    pub labels: Edge,
}

fn declaration(item: &Item) -> Option<&Declaration> {
    match item {
        Item::Declaration(declaration) => Some(declaration),
        _ => None,
    }
}

impl Writer<'_> {
    /// The arrows of a template, and the number of its branchpoints.
    pub(super) fn arrows(&mut self, template: &Template) -> (Vec<Arrow>, usize) {
        let (mut arrows, mut branchpoints) = (Vec::new(), 0);
        for edge in &template.edges {
            let (mut labels, mut ends) = (edge.clone(), [edge.source, edge.target]);
            if self.choices.chance(5) {
                ends[1] = template.locations.len() + branchpoints;
                branchpoints += 1;
                let updates = labels
                    .updates
                    .split_off(self.choices.below(edge.updates.len() + 1));
                arrows.push(Arrow {
                    ends: [ends[1], edge.target],
                    labels: Edge {
                        updates,
                        ..Edge::default()
                    },
                });
            }
            arrows.push(Arrow { ends, labels });
        }
        (arrows, branchpoints)
    }

    pub(super) fn select(&mut self, binders: &[Binder]) {
        self.separated(",", binders, Self::binder);
    }

    pub(super) fn synchronisation(&mut self, port: &Synchronisation) {
        self.operand(&port.channel);
        self.token(port.direction.symbol());
    }

    fn clause(&mut self, keyword: &str, is_there: bool, write: impl FnOnce(&mut Self)) {
        if is_there {
            self.token(keyword);
            write(self);
            self.token(";");
        }
    }

    fn names(&mut self, keyword: &str, names: &[&str]) {
        self.clause(keyword, !names.is_empty(), |it| {
            it.separated(",", names, |it, name| it.token(name))
        });
    }

    fn labels(&mut self, edge: &Edge) {
        self.token("{");
        self.clause("select", !edge.select.is_empty(), |it| {
            it.select(&edge.select)
        });
        if let Some(guard) = &edge.guard {
            self.clause("guard", true, |it| it.condition(guard));
        }
        if let Some(port) = &edge.synchronisation {
            self.clause("sync", true, |it| it.synchronisation(port));
        }
        self.clause("assign", !edge.updates.is_empty(), |it| {
            it.list(&edge.updates)
        });
        let has_weight = self.choices.chance(3);
        self.clause("probability", has_weight, |it| it.token("2"));
        self.token("}");
    }

    fn process(&mut self, template: &Template) {
        self.tokens(&["process", &template.name.text]);
        if !template.parameters.is_empty() || !self.choices.chance(40) {
            self.token("(");
            self.parameters(&template.parameters);
            self.token(")");
        }
        self.last("{");
        self.declarations(&Vec::from_iter(&template.declarations));
        self.token("state");
        self.separated(",", &template.locations, |it, location| {
            it.token(&location.name.text);
            if let Some(invariant) = &location.invariant {
                it.token("{");
                it.condition(invariant);
                it.any(&["}", "}", "}", "; 1:2 }"]);
            }
        });
        self.last(";");
        let (arrows, branchpoints) = self.arrows(template);
        let branchpoints: Vec<_> = (0..branchpoints)
            .map(|number| format!("b{number}"))
            .collect();
        let names = template
            .locations
            .iter()
            .map(|location| &location.name.text);
        let names: Vec<&str> = names.chain(&branchpoints).map(String::as_str).collect();
        self.names("branchpoint", &names[template.locations.len()..]);
        for (keyword, kind) in [
            ("commit", LocationKind::Committed),
            ("urgent", LocationKind::Urgent),
        ] {
            let marked = template
                .locations
                .iter()
                .filter(|location| location.kind == kind);
            self.names(
                keyword,
                &marked
                    .map(|location| &*location.name.text)
                    .collect::<Vec<_>>(),
            );
        }
        self.tokens(&["init", names[template.initial]]);
        self.last(";");
        let mut previous = None;
        for Arrow { ends, labels } in &arrows {
            self.last(if previous.is_none() { "trans" } else { "," });
            if previous.replace(ends[0]) != Some(ends[0]) || !self.choices.chance(50) {
                self.token(names[ends[0]]);
            }
            self.any(&["->", "->", "->", "->", "-u->"]);
            self.token(names[ends[1]]);
            self.labels(labels);
        }
        if previous.is_some() {
            self.last(";");
        }
        self.last("}");
    }

    pub(super) fn items(&mut self, items: &[Item]) {
        for run in items.chunk_by(|a, b| declaration(a).and(declaration(b)).is_some()) {
            match &run[0] {
                Item::Declaration(_) => {
                    self.declarations(&run.iter().filter_map(declaration).collect::<Vec<_>>())
                }
                Item::Template(template) => self.process(template),
                Item::Instantiation(instantiation) => self.instantiation(instantiation),
                Item::ChannelPriorities(levels) => {
                    self.tokens(&["chan", "priority"]);
                    self.ranked(levels, |it, entry| match entry {
                        ChannelPriority::Channel(channel) => it.operand(channel),
                        ChannelPriority::Default(_) => it.token("default"),
                    });
                }
            }
        }
    }

    fn instantiation(&mut self, instantiation: &Instantiation) {
        self.token(&instantiation.name.text);
        if !instantiation.parameters.is_empty() || self.choices.chance(10) {
            self.wrote_modern |= !instantiation.parameters.is_empty();
            self.token("(");
            self.parameters(&instantiation.parameters);
            self.token(")");
        }
        self.equals();
        self.tokens(&[&instantiation.template.text, "("]);
        self.list(&instantiation.arguments);
        self.token(")");
        self.last(";");
    }

    fn ranked<T>(&mut self, levels: &[Vec<T>], write: impl Fn(&mut Self, &T)) {
        self.separated("<", levels, |it, level| it.separated(",", level, &write));
        self.last(";");
    }

    /// The system line, with what stands around it.
    pub(super) fn system(&mut self, document: &Document) {
        for (keyword, updates) in [
            ("before_update", &document.before_update),
            ("after_update", &document.after_update),
        ] {
            if !updates.is_empty() {
                self.tokens(&[keyword, "{"]);
                self.list(updates);
                self.last("}");
            }
        }
        self.token("system");
        self.ranked(&document.system, |it, name| it.token(&name.text));
        for (name, channels) in &document.alphabets {
            self.tokens(&["IO", &name.text, "{"]);
            self.separated(",", channels, Self::operand);
            self.last("}");
        }
        if self.choices.chance(5) {
            self.any(&["progress { 1; }", "gantt { G(i : int[0, 1]) : true -> i; }"]);
            self.text.push('\n');
        }
    }

    pub(super) fn xta(&mut self, document: &Document, queries: &[&str]) {
        self.items(&document.items);
        self.system(document);
        for query in queries {
            self.tokens(&["query", "{", query]);
            self.last("}");
        }
    }
}
