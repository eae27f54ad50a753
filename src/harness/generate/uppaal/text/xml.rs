//! The XML format of UPPAAL's editor.

use super::Writer;
use super::xta::Arrow;
use uta_oracle::language::uppaal::tree::*;

const PROLOGUES: [&str; 3] = [
    "",
    "<?xml version=\"1.0\"?>\n<!-- <nta> -->\n",
    "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<!DOCTYPE nta PUBLIC '-//Uppaal Team//DTD Flat System 1.6//EN' 'flat-1_6.dtd'>\n",
];

impl Writer<'_> {
    /// An element whose content is what `write` writes. `tag` may have attributes.
    fn element(&mut self, tag: &str, write: impl FnOnce(&mut Self)) {
        let outer = std::mem::take(&mut self.text);
        write(self);
        let content = std::mem::replace(&mut self.text, outer);
        let escaped = |[ampersand, less, greater]: [&str; 3]| {
            content
                .replace('&', ampersand)
                .replace('<', less)
                .replace('>', greater)
        };
        let content = match self.choices.below(8) {
            6 if !content.contains("]]>") => format!("<![CDATA[{content}]]>"),
            7 => escaped(["&#38;", "&#x3C;", "&#62;"]).replace('\'', "&apos;"),
            _ => escaped(["&amp;", "&lt;", "&gt;"]),
        };
        let name = tag.split(' ').next().unwrap_or(tag);
        self.text += &format!("<{tag}>{content}</{name}>\n");
    }

    fn label(&mut self, kind: &str, write: impl FnOnce(&mut Self)) {
        let place = self.choices.pick(&["", " x=\"-8\" y='17'"]);
        self.element(&format!("label kind=\"{kind}\"{place}"), write);
    }

    fn transition(&mut self, Arrow { ends, labels }: &Arrow) {
        let attribute = self
            .choices
            .pick(&["", "", " id=\"e\"", " controllable=\"false\""]);
        let [source, target] = ends;
        self.text += &format!(
            "<transition{attribute}><source ref=\"id{source}\"/><target ref=\"id{target}\"/>\n"
        );
        let mut kinds = [
            "select",
            "guard",
            "synchronisation",
            "assignment",
            "comments",
        ];
        self.choices.shuffle(&mut kinds);
        for kind in kinds {
            match (kind, &labels.guard, &labels.synchronisation) {
                ("select", ..) if !labels.select.is_empty() => {
                    self.label(kind, |it| it.select(&labels.select))
                }
                ("guard", Some(guard), _) => self.label(kind, |it| it.condition(guard)),
                ("synchronisation", _, Some(port)) => {
                    self.label(kind, |it| it.synchronisation(port))
                }
                ("assignment", ..) if !labels.updates.is_empty() => {
                    self.label(kind, |it| it.list(&labels.updates))
                }
                _ if self.choices.chance(10) => self.label(kind, |it| it.any(&["", "// x < 0"])),
                _ => {}
            }
        }
        self.text += self
            .choices
            .pick(&["</transition>\n", "<nail x=\"3\" y=\"4\"/></transition>\n"]);
    }

    fn template(&mut self, template: &Template) {
        self.text += "<template>\n";
        self.element("name", |it| it.text += &template.name.text);
        if !template.parameters.is_empty() || self.choices.chance(20) {
            self.element("parameter", |it| it.parameters(&template.parameters));
        }
        self.element("declaration", |it| {
            it.declarations(&Vec::from_iter(&template.declarations))
        });
        for (number, location) in template.locations.iter().enumerate() {
            self.text += &format!("<location id=\"id{number}\" x=\"{number}\" y=\"0\">");
            if location.name.text != format!("_id{number}") {
                self.element("name", |it| it.text += &location.name.text);
            }
            if let Some(invariant) = &location.invariant {
                self.label("invariant", |it| it.condition(invariant));
            }
            if self.choices.chance(5) {
                self.label("exponentialrate", |it| it.token("1:2"));
            }
            self.text += match location.kind {
                LocationKind::Ordinary => "</location>\n",
                LocationKind::Urgent => "<urgent/></location>\n",
                LocationKind::Committed => "<committed/></location>\n",
            };
        }
        let (arrows, branchpoints) = self.arrows(template);
        for number in (template.locations.len()..).take(branchpoints) {
            self.text += &format!("<branchpoint id=\"id{number}\"/>\n");
        }
        self.text += &format!("<init ref=\"id{}\"/>\n", template.initial);
        arrows.iter().for_each(|arrow| self.transition(arrow));
        self.text += "</template>\n";
    }

    pub(super) fn xml(&mut self, document: &Document, queries: &[&str]) {
        let is_template = |item: &Item| matches!(item, Item::Template(_));
        let first = document.items.iter().position(is_template).unwrap_or(0);
        let (globals, mut rest) = document.items.split_at(first);
        self.text += self.choices.pick(&PROLOGUES);
        self.text += "<nta>\n";
        self.element("declaration", |it| it.items(globals));
        while let [Item::Template(template), later @ ..] = rest {
            self.template(template);
            rest = later;
        }
        if self.choices.chance(15) {
            self.element("instantiation", |it| it.items(std::mem::take(&mut rest)));
        }
        self.element("system", |it| {
            it.items(rest);
            it.system(document);
        });
        self.text += "<queries><query><formula> </formula></query>\n";
        for query in queries {
            self.text += "<query>";
            self.element("formula", |it| it.text += query);
            self.text += "<comment/></query>\n";
        }
        self.text += "</queries></nta>\n";
    }
}
