//! A network of clones in each of the two languages.

use super::clones::{Clones, Partner};
use std::fmt::Write;

impl Clones {
    pub(super) fn tchecker(&self) -> String {
        let (count, (min, max, initial)) = (self.members.len(), self.lock);
        let nobody = self.spell(&["NONE".to_owned()], 0, "");
        let mut text = format!(
            "system:clones\nevent:alone\nevent:all\nevent:told\nint:1:0:{count}:0:turn\nclock:1:g\nint:1:{min}:{max}:{initial}:lock\nint:1:0:2:0:count\n\
             int:2:0:{count}:{nobody}:q\nint:{count}:0:1:0:flag\nint:{}:0:1:0:seen\nprocess:Hub\nlocation:Hub:h{{initial:}}\n\
             edge:Hub:h:h:all{{do: {}}}\n",
            count + 1,
            self.spell(&self.to_all, 0, "; ")
        );
        let mut line = |line: String| writeln!(text, "{line}").expect("a string has room");
        self.clock_array.then(|| line(format!("clock:{count}:x")));
        for (k, member) in self.members.iter().enumerate() {
            (!self.clock_array).then(|| line(format!("clock:1:x{k}")));
            line(format!(
                "clock:1:y{k}\nint:1:0:1:{}:own{k}\nevent:e{k}\nprocess:P{k}",
                member.initial
            ));
            for (l, (invariant, is_urgent)) in member.locations.iter().enumerate() {
                let flags = [
                    (l == 0, " : initial:"),
                    (*is_urgent, " : urgent:"),
                    (member.committed == Some(l), " : committed:"),
                ];
                let flags: String = flags
                    .iter()
                    .filter(|flag| flag.0)
                    .map(|flag| flag.1)
                    .collect();
                let invariant = self.spell(invariant, k, " && ");
                line(format!(
                    "location:P{k}:l{l}{{labels: at{l},p{k}l{l} : invariant: {invariant}{flags}}}"
                ));
            }
            let body = |guard, statements| {
                format!(
                    "provided: {} : do: {}",
                    self.spell(guard, k, " && "),
                    self.spell(statements, k, "; ")
                )
            };
            for edge in &member.edges {
                let (event, guard) = match edge.partner {
                    Partner::Nobody => ("alone".to_owned(), &edge.guard[..]),
                    Partner::Hub => (format!("e{k}"), &edge.guard[..]),
                    Partner::Round => ("told".to_owned(), &edge.guard[..]),
                    // A weak party cannot have a guard.
                    Partner::All => ("all".to_owned(), &[][..]),
                };
                line(format!(
                    "edge:P{k}:l{}:l{}:{event}{{{}}}",
                    edge.source,
                    edge.target,
                    body(guard, &edge.statements)
                ));
            }
            line(format!(
                "edge:Hub:h:h:e{k}{{{}}}\nsync:P{k}@e{k}:Hub@e{k}",
                body(&member.at_hub.0, &member.at_hub.1)
            ));
        }
        if let Some(round) = &self.round {
            round
                .locations
                .iter()
                .for_each(|name| line(format!("location:Hub:{name}{{committed:}}")));
            for link in &round.links {
                let event = link.member.map_or("alone".to_owned(), |k| format!("t{k}"));
                if let Some(k) = link.member {
                    let mut parties = [format!("Hub@{event}"), format!("P{k}@told")];
                    parties.rotate_left(k % 2);
                    line(format!("event:{event}\nsync:{}", parties.join(":")));
                }
                line(format!(
                    "edge:Hub:{}:{}:{event}{{provided: {} : do: {}}}",
                    link.source,
                    link.target,
                    self.spell(&link.guard, 0, " && "),
                    self.spell(&link.statements, 0, "; ")
                ));
            }
        }
        line(format!(
            "sync:Hub@all{}",
            String::from_iter((0..count).map(|k| format!(":P{k}@all?")))
        ));
        text
    }

    /// With `selects`, the hub has one edge for all members, and goes through functions.
    pub(super) fn uppaal(&self, selects: bool) -> String {
        let (count, (min, max, initial)) = (self.members.len(), self.lock);
        let (first, last) = (self.first, self.first + count as i64 - 1);
        let nobody = self.spell(&["NONE".to_owned()], 0, "");
        let mut text = format!(
            "typedef int[{first},{last}] id_t; clock g; int[{min},{max}] lock = {initial}; int[0,2] count;\n\
             int[0,{count}] q[2] = {{{nobody}, {nobody}}}; int[0,1] flag[{count}], seen[{}], met[2][id_t];\n\
             int[0,{count}] turn; chan meet[id_t], told[id_t]; broadcast chan all;\n\
             int front() {{ return q[0]; }}\nvoid push(id_t id) {{ int old; old = front(); q[1] = old; q[0] = id; }}\n",
            count + 1
        );
        let mut line = |line: String| writeln!(text, "{line}").expect("a string has room");
        self.clock_array.then(|| line(format!("clock x[{count}];")));
        for (k, member) in self.members.iter().enumerate() {
            (!self.clock_array).then(|| line(format!("clock x{k};")));
            line(format!("clock y{k}; int[0,1] own{k} = {};", member.initial));
        }
        let label = |word: &str, text: String| {
            if text.is_empty() {
                text
            } else {
                format!("{word} {text}; ")
            }
        };
        let body = |k, guard: &[String], sync: String, statements: &[String]| {
            let (guard, statements) = (
                self.spell(guard, k, " && "),
                self.spell(statements, k, ", "),
            );
            format!(
                "{{ {}{}{}}}",
                label("guard", guard),
                label("sync", sync),
                label("assign", statements)
            )
        };
        let mut at_hub = vec![format!(
            "h -> h {}",
            body(0, &[], "all!".to_owned(), &self.to_all)
        )];
        for (k, member) in self.members.iter().enumerate() {
            let id = first + k as i64;
            let location =
                |(l, (invariant, _)): (usize, &(Vec<String>, bool))| match invariant.is_empty() {
                    true => format!("l{l}"),
                    false => format!("l{l} {{ {} }}", self.spell(invariant, k, " && ")),
                };
            let locations = member.locations.iter().enumerate();
            let urgent = locations
                .clone()
                .filter(|&(l, location)| location.1 && member.committed != Some(l))
                .map(|(l, _)| format!("l{l}"));
            let edges = member.edges.iter().map(|edge| {
                let sync = match edge.partner {
                    Partner::Nobody => String::new(),
                    Partner::Hub => format!("meet[{id}]!"),
                    Partner::All => "all?".to_owned(),
                    Partner::Round => format!("told[{id}]?"),
                };
                format!(
                    "l{} -> l{} {}",
                    edge.source,
                    edge.target,
                    body(k, &edge.guard, sync, &edge.statements)
                )
            });
            line(format!(
                "process P{k}() {{ state {}; {}{}init l0; trans {}; }}",
                Vec::from_iter(locations.clone().map(location)).join(", "),
                label(
                    "commit",
                    member.committed.map_or(String::new(), |l| format!("l{l}"))
                ),
                label("urgent", Vec::from_iter(urgent).join(", ")),
                Vec::from_iter(edges).join(",\n  ")
            ));
            if !selects {
                at_hub.push(format!(
                    "h -> h {}",
                    body(
                        k,
                        &member.at_hub.0,
                        format!("meet[{id}]?"),
                        &member.at_hub.1
                    )
                ));
            }
        }
        at_hub.extend(selects.then(|| {
            "h -> h { select e : id_t; guard front() != e && met[1][e] == 0; sync meet[e]?; assign push(e), met[count % 2][e] = 1; }".to_owned()
        }));
        let committed = self
            .round
            .as_ref()
            .map_or(String::new(), |round| round.locations.join(", "));
        let by_index = selects && self.round.as_ref().is_some_and(|round| round.counts_up);
        for link in self.round.iter().flat_map(|round| &round.links) {
            let (guard, index) = match link.member {
                Some(0) if by_index => {
                    (vec![format!("turn<{count}")], Some(format!("turn+{first}")))
                }
                Some(_) if by_index => continue,
                member => (
                    link.guard.clone(),
                    member.map(|k| (first + k as i64).to_string()),
                ),
            };
            let sync = index.map_or(String::new(), |index| format!("told[{index}]!"));
            at_hub.push(format!(
                "{} -> {} {}",
                link.source,
                link.target,
                body(0, &guard, sync, &link.statements)
            ));
        }
        line(format!(
            "process Hub() {{ state h{}{committed}; {}init h; trans {}; }}",
            if committed.is_empty() { "" } else { ", " },
            label("commit", committed.clone()),
            at_hub.join(",\n  ")
        ));
        line(format!(
            "system Hub{};",
            String::from_iter((0..count).map(|k| format!(", P{k}")))
        ));
        text
    }
}
