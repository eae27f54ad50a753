//! Synchronisation without `!` and `?`, in which `IO` lines say who takes part.

use super::context::{Lowering, Scope};
use super::symbols::Horizon;
use super::types::count_of;
use crate::model::{Conjunct, Direction, Expr, Network, Port, Process, ProcessId};
use crate::syntax::uppaal::refusal::{Cause, Read, inside, mistake};
use uta_oracle::language::uppaal::tree::{Document, Item, Span};

/// Refuses what has no agreed meaning.
fn check_joins(network: &Network, part: impl Fn(usize) -> String) -> Read<()> {
    let ports = network
        .processes
        .iter()
        .enumerate()
        .flat_map(|(process, automaton)| {
            let edges = automaton.edges.iter();
            edges.filter_map(move |edge| {
                Some((edge.port.as_ref()?, edge.label_origins[1]?, process))
            })
        });
    let is_mixed = ports
        .clone()
        .any(|(port, ..)| port.direction != Direction::Join);
    for (port, origin, process) in ports.filter(|(port, ..)| port.direction == Direction::Join) {
        let (start, array) = (
            origin.index(),
            network.channels.as_ref().map(|all| &all.arrays[port.array]),
        );
        let span = Span { start, end: start };
        let result = if is_mixed {
            let message = "expected `!` or `?`; a channel stands alone only if all do";
            mistake(span, message)
        } else if array.is_some_and(|array| array.urgent || array.broadcast) {
            Cause::Unsupported.at(
                span,
                "an urgent or broadcast channel without `!` or `?` is not supported",
            )
        } else {
            Ok(())
        };
        inside(result, || part(process))?;
    }
    Ok(())
}

/// A process without an `IO` line takes part in nothing, as uppaal-to-tchecker has it.
fn block_joins(process: &mut Process) {
    let joins = |port: &Port| port.direction == Direction::Join;
    for edge in process.edges.iter_mut() {
        if edge.port.as_ref().is_some_and(joins) {
            edge.guard.insert(0, Conjunct::Test(Expr::Const(0)));
        }
    }
}

impl Lowering<'_> {
    pub(super) fn alphabets(&mut self, document: &Document) -> Read<()> {
        self.scope = Scope::new(Horizon::of_globals(usize::MAX));
        let mut listed = vec![false; self.network.processes.len()];
        for (name, entries) in &document.alphabets {
            let Some(family) = self.symbols.families.get(&name.text) else {
                return mistake(
                    name.span,
                    format!("`{}` is not on the system line", name.text),
                );
            };
            let count: usize = family.ranges.iter().map(|&range| count_of(range)).product();
            let processes = family.first..family.first + count;
            listed[processes.clone()].fill(true);
            for entry in entries {
                for (array, channel) in self.channels(entry)? {
                    let all = self.network.to_mut().channels.get_or_insert_default();
                    let members = all.arrays[array].members.entry(channel as u32).or_default();
                    members.extend(processes.clone().map(ProcessId::new));
                    members.sort();
                    members.dedup();
                    let work = count + members.len() / 64;
                    self.spend(work, entry.span)?;
                }
            }
        }
        for (process, _) in listed.iter().enumerate().filter(|(_, listed)| !**listed) {
            block_joins(&mut self.network.to_mut().processes[ProcessId::new(process)]);
        }
        check_joins(&self.network, |process| {
            match &document.items[self.symbols.templates[process]] {
                Item::Template(template) => {
                    format!("template `{}`, synchronisation", template.name.text)
                }
                _ => unreachable!("a process comes from a template"),
            }
        })
    }
}
