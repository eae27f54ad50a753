//! The same model with far more clocks, diagonals, conjuncts or states, and still the same answer.
//!
//! The oracle is too slow for such models. It answers for the small one, and the engine must give
//! that answer for the large one.

use crate::harness::generate::case::Case;
use crate::harness::generate::choices::Choices;
use crate::harness::generate::variation::scale;
use crate::harness::generate::walk::{Part, walk, walk_condition, walk_edge};
use crate::model::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Enlargement {
    /// This many clocks, each a copy of one of the model's. Every edge and every invariant reads
    /// its own choice among the copies, mostly the last.
    Clocks(usize),
    /// This many more diagonals on one pair of clocks, all between two of the model's constants.
    /// A zone that spans them leaves them all open.
    Diagonals(usize),
    /// This many conjuncts that always hold, before those of an invariant.
    Conjuncts(usize),
    /// A last process that branches out over this many locations on its own. Searches then pass their
    /// thresholds at the real size, and the states are the same apart from that process.
    States(usize),
}

/// With the zero clock, on both sides of one, two, four, eight and sixteen groups of lanes.
const CLOCKS: [usize; 16] = [
    15, 16, 17, 31, 32, 33, 63, 64, 65, 66, 72, 127, 128, 129, 136, 258,
];

fn cell(index: usize) -> ClockRef {
    ClockRef {
        array: ClockArrayId::new(0),
        index: Expr::Const(index as i64),
    }
}

fn constraint(
    left: ClockRef,
    right: Option<ClockRef>,
    relation: Relation,
    constant: usize,
) -> Conjunct {
    Conjunct::Clock {
        left,
        right,
        relation,
        bound: Expr::Const(constant as i64),
    }
}

/// Every clock of the network.
fn clocks(network: &Network) -> Vec<ClockRef> {
    let cells = |(array, ClockArray { size, .. }): (usize, &ClockArray)| {
        let array = ClockArrayId::new(array);
        (0..*size).map(move |index| ClockRef {
            array,
            ..cell(index)
        })
    };
    network.clocks.iter().enumerate().flat_map(cells).collect()
}

/// Loops that change nothing, and so only bring their guard into the sets G.
fn add_loops(network: &mut Network, mut guard: impl FnMut() -> Vec<Conjunct>) {
    let event = EventId::new(network.events.len());
    network.events.push("idle.loop".to_owned());
    let Some(process) = network.processes.last_mut() else {
        return;
    };
    let mut sources: Vec<_> = process.edges.iter().map(|edge| edge.source).collect();
    sources.sort_unstable();
    sources.dedup();
    process.edges.extend(sources.into_iter().map(|source| Edge {
        source,
        target: source,
        event,
        guard: guard(),
        ..Edge::default()
    }));
}

fn add_tree(network: &mut Network, count: usize) {
    let event = EventId::new(network.events.len());
    network.events.push("branch.out".to_owned());
    let location = |k| Location {
        name: format!("l{k}"),
        initial: k == 0,
        ..Location::default()
    };
    let edge = |k: usize| Edge {
        source: LocationId::new(k / 2),
        target: LocationId::new((k + 1) % count),
        event,
        ..Edge::default()
    };
    network.processes.push(Process {
        name: "The.Tree".to_owned(),
        locations: (0..count).map(location).collect(),
        edges: (0..count).map(edge).collect(),
        ..Process::default()
    });
}

impl Enlargement {
    pub(crate) fn draw(choices: &mut Choices) -> Self {
        match choices.below(64) {
            0 => Self::Conjuncts(choices.pick(&[1 << 14, (1 << 14) + 3])),
            1..5 => Self::States(choices.pick(&[130, 300, 520])),
            5..24 => Self::Diagonals(choices.pick(&[31, 33, 62, 64, 66, 130])),
            _ => Self::Clocks(choices.pick(&CLOCKS)),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Clocks(_) => "models_with_copied_clocks",
            Self::Diagonals(_) => "models_with_many_diagonals",
            Self::Conjuncts(_) => "models_with_long_invariants",
            Self::States(_) => "models_with_many_states",
        }
    }

    /// Gives `None` for a model that it does not suit.
    pub(crate) fn apply(self, case: &Case, choices: &mut Choices) -> Option<Case> {
        let (mut case, clocks) = (case.clone().printed(), clocks(&case.network));
        match self {
            Self::Clocks(count) => copy_clocks(&mut case.network, &clocks, count, choices)?,
            Self::Diagonals(count) => {
                let [mut x, mut y] = clocks.first_chunk()?.clone();
                if choices.chance(30) {
                    (x, y) = (y, x);
                }
                (!case.network.processes.is_empty() && scale(&mut case, 256)).then_some(())?;
                let diagonal = |k| constraint(x.clone(), Some(y.clone()), Relation::Le, k);
                add_loops(&mut case.network, || (1..=count).map(diagonal).collect());
            }
            Self::Conjuncts(count) => {
                let process = case.network.processes.last_mut()?;
                let location = &mut process.locations[process.edges.first()?.target];
                let always = constraint(clocks.first()?.clone(), None, Relation::Ge, 0);
                location.invariant.splice(..0, vec![always; count]);
            }
            Self::States(count) => add_tree(&mut case.network, count),
        }
        Some(case)
    }
}

fn copy_clocks(
    network: &mut Network,
    clocks: &[ClockRef],
    count: usize,
    choices: &mut Choices,
) -> Option<()> {
    let mut fixed = (1..=count).contains(&clocks.len());
    walk(network, |part| {
        if let Part::Clock(clock) = part {
            fixed &= clocks.contains(clock);
        }
    });
    fixed.then_some(())?;
    let number = |clock: &ClockRef| clocks.iter().position(|other| other == clock);
    // Each run of as many cells as the model has clocks holds a copy of each.
    let mut original: Vec<_> = (0..count).map(|k| k % clocks.len()).collect();
    original.reverse();
    original
        .rchunks_mut(clocks.len())
        .for_each(|run| choices.shuffle(run));
    let copies_of = |clock| Vec::from_iter((0..count).filter(|&k| original[k] == clock));
    let copies: Vec<_> = (0..clocks.len()).map(copies_of).collect();
    let mut choose = || {
        let one = |copies: &Vec<usize>| {
            let any = choices.pick(copies);
            choices.pick(&[any, copies[copies.len() - 1]])
        };
        let chosen: Vec<_> = copies.iter().map(one).collect();
        move |part: Part| {
            if let Part::Clock(clock) = part {
                *clock = cell(chosen[number(clock).expect("it is fixed")]);
            }
        }
    };
    for process in &mut network.processes {
        for location in process
            .locations
            .iter_mut()
            .filter(|l| !l.invariant.is_empty())
        {
            walk_condition(&mut location.invariant, choose());
        }
        process
            .edges
            .iter_mut()
            .for_each(|edge| walk_edge(edge, choose()));
    }
    walk(network, |part| {
        if let Part::Block(block) = part {
            let with_copies = |statement| with_copies(statement, |k| &copies[original[k]]);
            *block = std::mem::take(block)
                .into_iter()
                .flat_map(with_copies)
                .collect();
        }
    });
    let name = "copy.of.clock".to_owned();
    network.clocks = vec![ClockArray {
        name,
        size: count,
        naming: None,
    }];
    // Which copies are alive differs between locations, and so does the size of the matrices.
    let diagonals = choices.chance(40);
    add_loops(network, || {
        let share = choices.pick(&[100, 100, 97, 50]);
        let test = |k: usize| {
            let twin = diagonals.then(|| cell(copies[original[k]][0]));
            constraint(cell(k), twin, Relation::Gt, 0)
        };
        (0..count)
            .filter(|_| choices.chance(share))
            .map(test)
            .collect()
    });
    Some(())
}

/// The statement, and after an assignment to a clock those that keep its copies equal to it.
fn with_copies<'a>(statement: Statement, copies: impl Fn(usize) -> &'a [usize]) -> Vec<Statement> {
    let Statement::Clock {
        target: ClockRef {
            index: Expr::Const(set),
            ..
        },
        ..
    } = statement
    else {
        return vec![statement];
    };
    let others = copies(set as usize).iter().filter(|&&k| k != set as usize);
    let copy = |&k| Statement::Clock {
        target: cell(k),
        source: Some(cell(set as usize)),
        offset: Expr::Const(0),
    };
    [statement].into_iter().chain(others.map(copy)).collect()
}
