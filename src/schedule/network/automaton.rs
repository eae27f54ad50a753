//! A user's release automaton: checks it, binds it to the tasks and scales it to ticks.

use super::obstacles::{ceiling, obstacles, setting};
use super::text::Text;
use crate::model::{
    Array, Conjunct, Edge, Expr, Location, LocationId, MAX_CLOCK_CONSTANT, Network, Operator,
    Origin, Process, Statement,
};
use crate::schedule::task::{Release, TaskId, TaskSet};
use crate::schedule::{Refusal, quoted};
use crate::suggest::did_you_mean;
use crate::syntax::{Printer, Spelling};
use crate::{Error, Model};

pub(super) const PROCESS: &str = "Automaton";
/// The checks for time-locks are quadratic in both.
const MAX_EDGES: usize = 1_000;
const MAX_CONJUNCTS: usize = 50;

/// `prefix` and a task's name, with `_` for each character that an identifier cannot have.
fn identifier(prefix: &str, name: &str) -> String {
    let plain = |c: char| if c.is_ascii_alphanumeric() { c } else { '_' };
    format!("{prefix}_{}", name.chars().map(plain).collect::<String>())
}

pub(in crate::schedule) fn release_event(name: &str) -> String {
    identifier("release", name)
}

pub(in crate::schedule) fn has_edge(Model { network, .. }: &Model, event: &str) -> bool {
    let mut edges = network.processes.iter().flat_map(|process| &process.edges);
    edges.any(|edge| network.events[edge.event] == event)
}

/// The task that `word` is about, if it starts with `prefix`. A slip must not pass for a private name.
fn task_of(set: &TaskSet, prefix: &str, word: &str) -> Result<Option<TaskId>, String> {
    if !word.to_lowercase().starts_with(prefix) {
        return Ok(None);
    }
    let known: Vec<_> = set
        .tasks
        .iter()
        .map(|task| identifier(prefix, &task.name))
        .collect();
    let matches: Vec<_> = set.ids().filter(|&task| known[task] == word).collect();
    match matches[..] {
        [task] => Ok(Some(task)),
        [] => Err(format!(
            "{} names no task{}",
            quoted(word),
            did_you_mean(word, known.iter().map(String::as_str))
        )),
        _ => Err(format!("{} fits several tasks; rename one", quoted(word))),
    }
}

/// What an edge means to the rest of the network.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Release(TaskId),
    Done(TaskId),
    Private,
}

/// One process whose invariants are `x<=k` and whose clock assignments are `x=k`, for numbers `k`.
pub(super) struct Automaton {
    /// Clocks and variables have their names in the whole network, and times are in ticks.
    network: Network,
    /// For each variable, the task whose `queuedi` it stands for.
    flags: Vec<Option<TaskId>>,
    /// The role of each edge.
    pub roles: Vec<Role>,
}

/// Whether `statement` sets no clock and none of the `flags`.
fn is_harmless(statement: &Statement, flags: &[Option<TaskId>]) -> bool {
    let harmless = |block: &[Statement]| block.iter().all(|inner| is_harmless(inner, flags));
    match statement {
        Statement::Assign(place, _) => {
            !matches!(place.array, Array::Global(id) if flags[id.index()].is_some())
        }
        Statement::Local(..) => true,
        Statement::Clock { .. } => false,
        Statement::If(_, then, otherwise) => harmless(then) && harmless(otherwise),
        Statement::While(_, body) => harmless(body),
        _ => crate::model::beyond_tchecker(),
    }
}

/// Multiplies the times of an edge or an invariant by `factor`.
fn scale(
    conjuncts: &mut [Conjunct],
    statements: &mut [Statement],
    factor: i64,
) -> Result<(), String> {
    let bounds = conjuncts.iter_mut().filter_map(|conjunct| match conjunct {
        Conjunct::Clock { bound, .. } => Some(bound),
        Conjunct::Test(_) => None,
        _ => crate::model::beyond_tchecker(),
    });
    let values = statements
        .iter_mut()
        .filter_map(|statement| match statement {
            Statement::Clock { offset, .. } => Some(offset),
            _ => None,
        });
    for time in bounds.chain(values).filter(|_| factor > 1) {
        *time = match time {
            Expr::Const(number) => Expr::Const(
                (number.checked_mul(factor))
                    .filter(|ticks| ticks.unsigned_abs() <= MAX_CLOCK_CONSTANT.unsigned_abs())
                    .ok_or("this time is too long for the precision of the task table")?,
            ),
            _ => Expr::binary(Operator::Mul, time.clone(), Expr::Const(factor)),
        };
    }
    Ok(())
}

impl Automaton {
    /// One unit of the table is `factor` units of the network.
    pub(super) fn new(model: &Model, set: &TaskSet, factor: i64) -> Result<Self, Refusal> {
        let refuse = |message: String| Refusal::of(&model.source.name, message);
        let at = |origin: Origin, message: String| {
            Error::Syntax(vec![model.source.error_at(origin.index(), message)])
        };
        let mut network = model.network.clone();
        let mut flags = Vec::new();
        for variable in &mut network.variables {
            let task = task_of(set, "queued", &variable.name).map_err(refuse)?;
            if task.is_some() && variable.size != 1 {
                return Err(refuse(format!(
                    "{} cannot be an array",
                    quoted(&variable.name)
                )));
            }
            flags.push(task);
            variable.name = task.map_or(format!("own_{}", variable.name), |i| format!("queued{i}"));
        }
        network
            .clocks
            .iter_mut()
            .for_each(|clock| clock.name.insert_str(0, "own_"));
        let ([process], []) = (&mut network.processes[..], &network.syncs[..]) else {
            return Err(refuse(
                "a release automaton is one process, without `sync`".to_owned(),
            ));
        };
        if process.edges.len() > MAX_EDGES {
            return Err(refuse(format!(
                "a release automaton is limited to {MAX_EDGES} edges"
            )));
        }
        for location in &mut process.locations {
            check_location(location, factor).map_err(|why| at(location.origin, why))?;
        }
        let mut roles = Vec::new();
        for edge in &mut process.edges {
            let role = role(set, &network.events[edge.event]).and_then(|role| {
                scale(&mut edge.guard, &mut edge.statements, factor)?;
                check_edge(&process.locations, edge, role, &flags).map(|()| role)
            });
            roles.push(role.map_err(|why| at(edge.origin, why))?);
        }
        if !set
            .tasks
            .iter()
            .any(|task| matches!(task.release, Release::Automaton))
        {
            let example = release_event(&set.tasks[0].name);
            return Err(refuse(format!(
                "no edge releases a task, as one on `{example}` would"
            )));
        }
        Ok(Self {
            network,
            flags,
            roles,
        })
    }

    /// The tasks that it releases or could ask about.
    pub(super) fn named(&self) -> impl Iterator<Item = TaskId> {
        let of_edges = self.roles.iter().filter_map(|role| match role {
            Role::Release(task) | Role::Done(task) => Some(*task),
            Role::Private => None,
        });
        of_edges.chain(self.flags.iter().flatten().copied())
    }

    /// The tasks whose progress can change what it does.
    pub(super) fn watched(&self) -> Vec<TaskId> {
        let (printer, mut watched) = (self.printer(), Vec::new());
        for (edge, role) in self.process().edges.iter().zip(&self.roles) {
            let text = printer.condition(&edge.guard) + " " + &printer.statements(edge);
            watched.extend(self.flags_in(&text));
            if let Role::Done(task) = role {
                watched.push(*task);
            }
        }
        watched
    }

    fn flags_in(&self, text: &str) -> impl Iterator<Item = TaskId> {
        let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let is_read = move |task: &TaskId| words.clone().any(|w| w == format!("queued{task}"));
        self.flags.iter().flatten().copied().filter(is_read)
    }

    /// Makes it blind to the schedule: guards forget what they ask about jobs, and an edge that
    /// waits for a job's end may be taken at any time. It can then release whenever it could before.
    pub(super) fn loosen(&mut self) {
        for place in 0..self.roles.len() {
            let mut guard = self.process().edges[place].guard.clone();
            guard.retain(|part| {
                let text = self.printer().condition(std::slice::from_ref(part));
                self.flags_in(&text).next().is_none()
            });
            self.network.processes[0].edges[place].guard = guard;
            if let Role::Done(_) = self.roles[place] {
                self.roles[place] = Role::Private;
            }
        }
    }

    pub(super) fn process(&self) -> &Process {
        &self.network.processes[0]
    }

    pub(super) fn printer(&self) -> Printer<'_> {
        Printer::new(&self.network, Spelling::TChecker)
    }

    /// The name of a location in the whole network.
    pub(super) fn place(&self, location: LocationId) -> String {
        format!("own_{}", self.process().locations[location].name)
    }

    pub(super) fn write(&self, text: &mut Text) {
        let printer = self.printer();
        text.process(
            PROCESS,
            "The release automaton that was given, with probes for its defects.",
        );
        for clock in &self.network.clocks {
            text.line(&format!("clock:{}:{}", clock.size, clock.name));
        }
        let variables = self.network.variables.iter().zip(&self.flags);
        for (v, _) in variables.filter(|(_, flag)| flag.is_none()) {
            text.line(&format!(
                "int:{}:{}:{}:{}:{}",
                v.size, v.min, v.max, v.initial, v.name
            ));
        }
        for (index, location) in self.process().locations.iter().enumerate() {
            // Committed, it would keep a job from ending; alone in its file it means no more than urgent.
            let flags = [
                location.initial.then_some("initial:"),
                (location.urgent || location.committed).then_some("urgent:"),
            ];
            let (name, flags) = (
                self.place(LocationId::new(index)),
                flags.map(Option::unwrap_or_default),
            );
            text.location(&name, &flags, &printer.condition(&location.invariant));
        }
        for (edge, role) in self.process().edges.iter().zip(&self.roles) {
            let event = match role {
                Role::Release(i) => format!("release{i}"),
                Role::Done(i) => format!("done{i}"),
                Role::Private => "settled".to_owned(),
            };
            let (source, target) = (self.place(edge.source), self.place(edge.target));
            text.edge(
                [&source, &target],
                &event,
                &printer.condition(&edge.guard),
                &printer.statements(edge),
            );
        }
    }
}

fn role(set: &TaskSet, event: &str) -> Result<Role, String> {
    let (release, done) = (
        task_of(set, "release", event)?,
        task_of(set, "done", event)?,
    );
    Ok((release.map(Role::Release).or(done.map(Role::Done))).unwrap_or(Role::Private))
}

fn check_location(location: &mut Location, factor: i64) -> Result<(), String> {
    let invariant = &mut location.invariant;
    if invariant.len() > MAX_CONJUNCTS || !invariant.iter().all(|part| ceiling(part).is_some()) {
        return Err(format!(
            "an invariant of a release automaton is at most {MAX_CONJUNCTS} bounds `CLOCK<=NUMBER`"
        ));
    }
    scale(invariant, &mut [], factor)
}

fn check_edge(
    locations: &[Location],
    edge: &Edge,
    role: Role,
    flags: &[Option<TaskId>],
) -> Result<(), String> {
    let allowed = |statement| setting(statement).is_some() || is_harmless(statement, flags);
    if edge.guard.len() > MAX_CONJUNCTS {
        Err(format!(
            "a guard of a release automaton is limited to {MAX_CONJUNCTS} parts"
        ))
    } else if !edge.statements.iter().all(allowed) {
        Err("a release automaton sets a clock only by `CLOCK=NUMBER`, outside `if` and `while`, and never sets a `queued_` variable".to_owned())
    } else if matches!(role, Role::Done(_)) && !obstacles(locations, edge).is_empty() {
        Err("a job's end cannot be refused: a `done_` edge has no guard, and its target's invariant must be sure to hold".to_owned())
    } else {
        Ok(())
    }
}
