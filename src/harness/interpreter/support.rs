//! Small models from text, and their steps and formulas as text.

use crate::syntax::{QueryText, Source, parse_document};
use uta_oracle::atom::{Atom, Comparison};
use uta_oracle::language::uppaal::{Error, Interpreter, tree};
use uta_oracle::model::ProcessId;
use uta_oracle::network::{FaultKind, State, Transition};
use uta_oracle::query::{Formula, Property, Quantity};
use uta_oracle::search::{Query, Report, search_of};
use uta_oracle::system::System;

pub fn document(text: &str) -> tree::Document {
    let (name, text) = ("model".to_owned(), text.to_owned());
    parse_document(&Source { name, text }).unwrap_or_else(|error| panic!("{error}"))
}

pub fn query(text: &str) -> tree::Query {
    QueryText::new(text)
        .parse()
        .unwrap_or_else(|error| panic!("{error}"))
}

pub fn model(text: &str) -> Interpreter {
    Interpreter::new(&document(text), None).unwrap_or_else(|error| panic!("{error}: {text}"))
}

/// Why the interpreter refuses a model.
pub fn refusal(text: &str) -> String {
    let refused = Interpreter::new(&document(text), None).err();
    refused.unwrap_or_else(|| panic!("accepted {text}")).message
}

/// A process with an edge from `a` to `b` for each text of labels.
pub fn process(name: &str, edges: &[&str]) -> String {
    process_with(name, "state a, b;", edges)
}

/// The same, with the declarations and locations of `head`. `name` may have parameters.
pub fn process_with(name: &str, head: &str, edges: &[&str]) -> String {
    let edges: Vec<_> = edges.iter().map(|e| format!("a -> b {{ {e} }}")).collect();
    let edges = match edges.is_empty() {
        true => String::new(),
        false => format!("trans {};", edges.join(", ")),
    };
    let brackets = if name.contains('(') { "" } else { "()" };
    format!("process {name}{brackets} {{ {head} init a; {edges} }}\n")
}

/// The declarations, and `P` alone with these edges.
pub fn alone(declarations: &str, edges: &[&str]) -> String {
    format!("{declarations}\n{} system P;", process("P", edges))
}

pub fn start(system: &dyn System) -> State {
    system.initial_states().remove(0)
}

/// The transitions out of the start, sorted, each as `P Q#1[2] if x<3 do x=0 then n=1`: the edges
/// with their position among twins and their selection, the guard, and what changes.
pub fn steps(text: &str) -> Vec<String> {
    let system = model(text);
    let all = system.all_transitions(&start(&system));
    let mut shown: Vec<_> = all.iter().map(|t| show_transition(&system, t)).collect();
    shown.sort();
    shown
}

/// What the only edge of `P` does, shown as in [`steps`].
pub fn effect(declarations: &str, update: &str) -> String {
    let shown = steps(&alone(declarations, &[&format!("assign {update};")])).join(" | ");
    let shown = shown.trim_start_matches("P").trim_start();
    shown.trim_start_matches("then ").to_owned()
}

/// The value of an expression at the start.
pub fn value(declarations: &str, expression: &str) -> Result<i64, FaultKind> {
    match measure(&model(&alone(declarations, &[])), expression)? {
        Quantity::Integer(value) => Ok(value),
        other => panic!("{other:?}"),
    }
}

pub fn measure(system: &Interpreter, expression: &str) -> Result<Quantity, FaultKind> {
    let asked = system.query(&query(&format!("sup: {expression}")), false);
    match asked
        .unwrap_or_else(|e| panic!("{e}: {expression}"))
        .property
    {
        Property::Bound(_, _, measures) => measures[0].at(&start(system)),
        _ => unreachable!(),
    }
}

/// What is left of a predicate at the start, or the fault, or `error: ` and the message.
pub fn formula(system: &Interpreter, predicate: &str) -> String {
    let asked = system.query(&query(&format!("E<> {predicate}")), false);
    show_query(system, asked)
}

pub fn show_query(system: &dyn System, asked: Result<uta_oracle::query::Query, Error>) -> String {
    match asked.map(|asked| asked.property) {
        Ok(Property::Possibly(p)) => match p.at(&start(system)) {
            Ok(formula) => show_formula(system, &formula),
            Err(fault) => format!("{fault:?}"),
        },
        Ok(_) => unreachable!(),
        Err(error) => format!("error: {error}"),
    }
}

/// The search over regions, for a state with all the labels.
pub fn search(system: &dyn System, labels: &[&str]) -> Report {
    let labels: Vec<_> = labels.iter().map(|label| label.to_string()).collect();
    let query = Query {
        labels: &labels,
        horizon: 20,
        max_configurations: 100_000,
        stop_at_target: false,
    };
    search_of(system, query)
}

pub fn show_atoms(system: &dyn System, atoms: &[Atom]) -> String {
    let names = system.clock_names();
    let show = |atom: &Atom| {
        let (name, c) = (|clock: usize| &names[clock - 1], atom.constant());
        let equal = match atom.bound.comparison() {
            Comparison::Lt => "",
            Comparison::Le => "=",
        };
        match (atom.left.0, atom.right.0) {
            (0, y) => format!("{}>{equal}{}", name(y), -c),
            (x, 0) => format!("{}<{equal}{c}", name(x)),
            (x, y) => format!("{}-{}<{equal}{c}", name(x), name(y)),
        }
    };
    atoms.iter().map(show).collect::<Vec<_>>().join(" ")
}

fn show_formula(system: &dyn System, formula: &Formula) -> String {
    let join = |parts: &[Formula], word| {
        let parts: Vec<_> = parts.iter().map(|p| show_formula(system, p)).collect();
        format!("({})", parts.join(word))
    };
    match formula {
        Formula::Atom(atom) => show_atoms(system, &[*atom]),
        Formula::Not(inner) => format!("!{}", show_formula(system, inner)),
        Formula::And(parts) => join(parts, " && "),
        Formula::Or(parts) => join(parts, " || "),
        other => format!("{other:?}").to_lowercase(),
    }
}

pub fn show_transition(system: &dyn System, transition: &Transition) -> String {
    let edge = |&(p, e): &(ProcessId, _)| {
        let (name, selected) = (system.edge_ref(p, e), system.selected(p, e));
        let nth = (name.nth > 0).then(|| format!("#{}", name.nth));
        let selected = (!selected.is_empty()).then(|| format!("{selected:?}"));
        name.process + &nth.unwrap_or_default() + &selected.unwrap_or_default()
    };
    let mut words: Vec<String> = transition.step.iter().map(edge).collect();
    if !transition.guard.is_empty() {
        words.push(format!("if {}", show_atoms(system, &transition.guard)));
    }
    let clocks = system.clock_names();
    for assignment in &transition.assignments {
        let (target, offset) = (&clocks[assignment.target.0 - 1], assignment.offset);
        words.push(match assignment.source.0 {
            0 => format!("do {target}={offset}"),
            y => format!("do {target}={}{offset:+}", clocks[y - 1]),
        });
    }
    match &transition.target {
        Err(fault) => words.push(format!("then {:?}", fault.kind)),
        Ok(state) => {
            let cells = system.cells().into_iter().zip(&state.values);
            let changed = cells.filter(|(cell, value)| cell.initial != **value);
            let changed: Vec<_> = changed.map(|(c, v)| format!("{}={v}", c.name)).collect();
            words.extend((!changed.is_empty()).then(|| format!("then {}", changed.join(" "))));
        }
    }
    words.join(" ")
}
