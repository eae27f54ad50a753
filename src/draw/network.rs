//! The automata of a network, with a G-map, a pumping cycle or a run written in.

use super::dot::{Attributes, Dot, field};
use super::sketch::{Panel, Sketch};
use crate::Model;
use crate::clock::Atom;
use crate::gmap::{MapReport, NodeId, Pumping, Solution};
use crate::model::{EdgeId, Machine, PlaceId, ProcessId};
use crate::syntax::{Printer, Spelling};
use rustc_hash::FxHashSet;
use uta_oracle::run::Moment;

const RUN_COLOUR: &str = "#0b61c4";
const CYCLE_COLOUR: &str = "#c4320b";
/// A longer list is cut short.
const LONGEST_LIST: usize = 30;

/// What is added to a location or an edge.
#[derive(Clone, Default)]
struct Mark {
    colour: Option<&'static str>,
    notes: Vec<String>,
}

pub(crate) struct NetworkPicture<'a> {
    machine: &'a Machine<'a>,
    places: Vec<Mark>,
    edges: Vec<Mark>,
    caption: Vec<String>,
    /// For a UPPAAL model.
    sketch: Option<Sketch<'a>>,
}

fn list(items: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let left_out = items.len().saturating_sub(LONGEST_LIST);
    let more = (left_out > 0).then(|| format!("and {left_out} more"));
    let shown: Vec<_> = items.take(LONGEST_LIST).chain(more).collect();
    shown.join(separator)
}

impl Mark {
    fn attributes(&self, lines: impl IntoIterator<Item = String>) -> Attributes {
        let mut attributes = Attributes::default();
        attributes.label(lines.into_iter().chain(self.notes.iter().cloned()));
        if let Some(colour) = self.colour {
            attributes.set("color", colour).set("fontcolor", colour);
            attributes.set("penwidth", "2");
        }
        attributes
    }
}

impl<'a> NetworkPicture<'a> {
    pub(crate) fn new(model: &'a Model, machine: &'a Machine<'a>) -> Self {
        let file = model.text();
        Self {
            machine,
            places: vec![Mark::default(); machine.places.len()],
            edges: vec![Mark::default(); machine.edges.len()],
            caption: Vec::new(),
            sketch: model.uppaal.as_deref().map(|model| Sketch { model, file }),
        }
    }

    /// Adds each location's set or, if the map is infinite, its pumping cycle.
    pub(crate) fn show_map(&mut self, report: &MapReport) {
        let sets = match &report.solution {
            Solution::Finite(sets) => sets,
            Solution::Infinite(pumping) => return self.show_cycle(report, pumping),
        };
        let mut unions = vec![FxHashSet::<Atom>::default(); self.places.len()];
        for node in (0..report.scope.graph().nodes).map(NodeId::new) {
            let mut places = report.scope.places(self.machine, node);
            // A node with no place holds what is in every set.
            if places.is_empty() {
                places.extend((0..unions.len()).map(PlaceId::new));
            }
            for place in places {
                unions[place].extend(sets.of(node));
            }
        }
        let clocks = self.machine.network.clock_names();
        for (mark, union) in self.places.iter_mut().zip(unions) {
            let mut atoms = Vec::from_iter(union);
            atoms.sort_by_key(Atom::reading_order);
            let atoms = list(atoms.iter().map(|atom| atom.display(&clocks)), ", ");
            mark.notes.push(format!("G = {{{atoms}}}"));
        }
    }

    fn show_cycle(&mut self, report: &MapReport, pumping: &Pumping) {
        let clocks = self.machine.network.clock_names();
        let mut atoms = vec![Vec::new(); self.places.len()];
        for &(node, atom) in pumping.atoms[..=pumping.length].iter().rev() {
            for place in report.scope.places(self.machine, node) {
                atoms[place].push(atom.display(&clocks));
            }
        }
        for (mark, mut atoms) in self.places.iter_mut().zip(atoms) {
            atoms.dedup();
            if !atoms.is_empty() {
                mark.colour = Some(CYCLE_COLOUR);
                let atoms = list(atoms.into_iter(), ", ");
                mark.notes.push(format!("G = {{{atoms}, ...}}"));
            }
        }
        let arcs = pumping.arcs[..pumping.length].iter();
        for edge in arcs.flat_map(|&arc| report.scope.edges(arc)) {
            self.edges[edge].colour = Some(CYCLE_COLOUR);
        }
        let growth = pumping.growth();
        self.caption
            .push(format!("red: a cycle that pumps by {growth}"));
    }

    /// Colours what a run passes through, and numbers its steps.
    pub(crate) fn show_run(&mut self, moments: &[Moment]) {
        let mut steps = vec![Vec::new(); self.edges.len()];
        for (number, moment) in moments.iter().enumerate() {
            for place in super::places(self.machine, moment) {
                self.places[place].colour.get_or_insert(RUN_COLOUR);
            }
            for edge in super::edges(self.machine, moment) {
                steps[edge].push(format!("{number} (t={})", moment.time));
            }
        }
        for (mark, steps) in self.edges.iter_mut().zip(steps) {
            if !steps.is_empty() {
                mark.colour.get_or_insert(RUN_COLOUR);
                mark.notes
                    .push(format!("step {}", list(steps.into_iter(), ", ")));
            }
        }
        self.caption.push("blue: a run to the target".to_owned());
    }

    pub(crate) fn dot(&self) -> String {
        let network = self.machine.network;
        let printer = Printer::new(network, Spelling::Natural);
        let mut dot = Dot::new(&network.name);
        let syncs = list(
            network.syncs.iter().map(|parties| printer.sync(parties)),
            "\n",
        );
        let caption = syncs
            .lines()
            .map(str::to_owned)
            .chain(self.caption.iter().cloned());
        let processes = network.processes.len();
        let panels = self
            .sketch
            .as_ref()
            .and_then(|sketch| sketch.panels(processes));
        let mut graph = Attributes::default();
        graph.label(caption).set("fontsize", "11");
        if panels.is_some() {
            // This engine moves nothing that has a position.
            graph.set("layout", "nop2");
        }
        dot.statement("graph", &graph);
        for process in 0..processes {
            let (id, panel) = (
                ProcessId::new(process),
                panels.as_ref().map(|all| &all[process]),
            );
            dot.cluster(process, |dot| {
                self.locations(id, &printer, panel, dot);
                self.edges(id, &printer, panel, dot);
            });
        }
        dot.finish()
    }

    fn locations(&self, id: ProcessId, printer: &Printer, panel: Option<&Panel>, dot: &mut Dot) {
        let (machine, process) = (self.machine, &self.machine.network.processes[id]);
        let mut frame = Attributes::default();
        frame
            .label([process.name.clone()])
            .set("fontsize", "14")
            .set("color", "gray");
        panel.inspect(|panel| panel.place_frame(&mut frame));
        dot.statement("graph", &frame);
        for (index, (place, location)) in
            machine.place_range(id).zip(&process.locations).enumerate()
        {
            let kind = match (location.committed, location.urgent) {
                (true, _) => " (committed)",
                (_, true) => " (urgent)",
                _ => "",
            };
            // Every location of a UPPAAL model has its own name as a label.
            let (invariant, labels) = match &self.sketch {
                Some(sketch) => (sketch.invariant(id, index), &[][..]),
                None => (printer.condition(&location.invariant), &location.labels[..]),
            };
            let mut attributes = self.places[place].attributes([
                format!("{}{kind}", location.name),
                field("invariant", invariant),
                field("labels", labels.join(", ")),
            ]);
            if !labels.is_empty() {
                attributes.set("peripheries", "2");
            }
            panel.inspect(|panel| panel.place_location(index, &mut attributes));
            dot.statement(place, &attributes);
            if location.initial {
                let mut start = Attributes::default();
                start.set("shape", "point");
                panel.inspect(|panel| panel.place_start(index, &mut start));
                dot.statement(format_args!("start{place}"), &start);
                dot.statement(
                    format_args!("start{place} -> {place}"),
                    &Attributes::default(),
                );
            }
        }
    }

    fn edges(&self, process: ProcessId, printer: &Printer, panel: Option<&Panel>, dot: &mut Dot) {
        let machine = self.machine;
        for (index, edge) in machine.network.processes[process].edges.iter().enumerate() {
            let id = EdgeId::new(machine.processes[process].first_edge + index);
            let mut attributes = match &self.sketch {
                Some(sketch) => self.edges[id].attributes(sketch.edge_lines(
                    process,
                    index,
                    machine.describe_port(id),
                )),
                None => self.edges[id].attributes([
                    machine.network.events[edge.event].clone(),
                    printer.condition(&edge.guard),
                    field("do", printer.statements(edge)),
                ]),
            };
            panel.inspect(|panel| panel.place_edge(index, &mut attributes));
            let (source, target) = (machine.edges[id].source, machine.edges[id].target);
            dot.statement(
                format_args!("{} -> {}", source.index(), target.index()),
                &attributes,
            );
        }
    }
}
