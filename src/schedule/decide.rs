//! The question whether a task set is schedulable: formulas for each core where they can answer it,
//! and networks for the rest.

use super::Refusal;
use super::analysis::{Analysis, Load, chart_length, jobs_per_hyperperiod};
use super::answer::{Answer, Method, Response, Span};
use super::network::{Networks, Search, Searched};
use super::task::{Release, Task, TaskId, TaskSet};
use super::timeline::Schedule;
use crate::limits::Stop;
use crate::search::Keep;
use crate::{Evidence, Model, Options, Reason};

/// Unless `--max-states` says otherwise, a search for a response time visits this many nodes, or
/// some times as many as the verdict took.
const RESPONSE_NODES: u64 = 10_000;
const RESPONSE_FACTOR: u64 = 8;
const MAX_RESPONSE_NODES: u64 = 1_000_000;
/// Where formulas gave the verdict, no network is built for more tasks than this. Without
/// `--max-states`, nor is it for more tasks that have a choice, or more jobs in a hyperperiod.
const MAX_MEASURED_TASKS: usize = 16;
const MAX_MEASURED_CHOICES: usize = 4;
const MAX_MEASURED_JOBS: f64 = 1e3;
/// Where formulas gave none, a network with more jobs in a hyperperiod needs `--max-states`.
const MAX_SEARCHED_JOBS: f64 = 1e5;

/// What may give the verdict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Approach {
    /// Formulas and simulation where they decide, and otherwise the network
    #[default]
    Auto,
    /// Only formulas and simulation
    Formulas,
    /// The network, without the runs that cannot be the worst
    Automata,
    /// The network with every run, and no formula
    Exhaustive,
}

pub(crate) struct Question<'a> {
    pub set: &'a TaskSet,
    /// The one that `set` was read with.
    pub automaton: Option<&'a Model>,
    pub approach: Approach,
    /// Whether one network must decide for all cores, as evidence needs.
    pub one_network: bool,
    /// Whether schedules are wanted if there is no miss.
    pub examples: bool,
    pub options: Options,
}

pub(crate) struct Outcome {
    pub answer: Answer,
    /// What decided. Cores can differ.
    pub methods: Vec<Method>,
    /// In the order of the table.
    pub responses: Vec<Response>,
    /// For each group of cores that nothing ties to the others.
    pub examples: Vec<Schedule>,
    /// With [`Question::one_network`].
    pub network: Option<Model>,
    pub evidence: Option<Evidence>,
}

/// Cores whose schedules depend on no others.
struct Group<'a> {
    set: &'a TaskSet,
    analysis: Option<Analysis<'a>>,
    networks: Networks<'a>,
    /// `None` until something has been tried.
    answer: Option<Answer>,
    method: Option<Method>,
    /// How many nodes the verdict took.
    nodes: u64,
}

impl Group<'_> {
    fn is(&self, schedulable: bool) -> bool {
        self.answer.as_ref().and_then(Answer::schedulable) == Some(schedulable)
    }

    fn by_formulas(&mut self, thorough: bool, stop: &Stop) {
        let decision = self
            .analysis
            .as_mut()
            .map(|analysis| analysis.decide(thorough));
        let reason = match (decision, stop.check()) {
            (Some(Ok((method, answer))), _) => {
                return (self.method, self.answer) = (Some(method), Some(answer));
            }
            (None, _) => "formulas need periodic, sporadic or burst releases".to_owned(),
            (_, Err(reason)) => reason.to_string(),
            (Some(Err(true)), _) => "a deadline is missed if the tasks can have any phases, which --release sporadic shows, but with these phases no miss was found or excluded; --timeout allows a longer search".to_owned(),
            (Some(Err(false)), _) => "the utilisation is so close to 1 that a busy period is too long to follow".to_owned(),
        };
        self.answer = Some(Answer::Unknown(reason));
    }

    /// The network would follow the same one schedule as the simulation, only more slowly.
    fn has_one_schedule(&self) -> bool {
        self.analysis
            .as_ref()
            .is_some_and(Analysis::is_deterministic)
    }

    fn is_worth_measuring(&self, options: &Options) -> bool {
        let tasks = &self.set.tasks;
        let has_choice =
            |task: &&Task| task.is_sporadic() || task.jitter > 0 || self.set.is_tied(task);
        let is_small = tasks.iter().filter(has_choice).count() <= MAX_MEASURED_CHOICES
            && jobs_per_hyperperiod(tasks) <= MAX_MEASURED_JOBS;
        tasks.len() <= MAX_MEASURED_TASKS && (is_small || options.max_states.is_some())
    }

    /// `options` with a limit on a search that the verdict does not depend on.
    fn modest(&self, options: &Options) -> Options {
        let nodes = (RESPONSE_FACTOR * self.nodes).clamp(RESPONSE_NODES, MAX_RESPONSE_NODES);
        Options {
            max_states: options.max_states.or(Some(nodes)),
            keep: Keep::Nothing,
            ..options.clone()
        }
    }

    fn spans(&mut self, question: &Question, groups: usize) -> Vec<Span> {
        let mut spans = vec![Span::default(); self.set.tasks.len()];
        if let Some(analysis) = &mut self.analysis {
            analysis.find_responses(groups);
            spans.clone_from(&analysis.spans);
        }
        if self.is(true) {
            let small = self.nodes > 0 || self.is_worth_measuring(&question.options);
            if question.approach != Approach::Formulas && small && !self.has_one_schedule() {
                self.networks
                    .measure(&mut spans, &self.modest(&question.options));
            }
            let deadlines = self.set.deadlines();
            (spans.iter_mut().zip(deadlines)).for_each(|(span, deadline)| span.at_most(deadline));
        }
        spans
    }

    /// From a network, the schedule ends with the slowest job of the task that has the least slack.
    fn example(&self, spans: &[Span], length: i128, options: &Options) -> Option<Schedule> {
        if let Some(analysis) = &self.analysis {
            return analysis.example(length);
        }
        let used =
            |task: &TaskId| spans[task.index()].low as f64 / self.set.tasks[*task].deadline as f64;
        let task = self.set.ids().max_by(|a, b| used(a).total_cmp(&used(b)))?;
        let mut times = [spans[task.index()].low, 0].into_iter();
        times.find_map(|time| self.networks.example(task, time, &self.modest(options)))
    }
}

impl Question<'_> {
    fn reduces(&self) -> bool {
        self.approach != Approach::Exhaustive
    }

    /// The one network that has a miss exactly if the set has one, if there is such a network.
    pub(crate) fn network(&self) -> Result<Option<Model>, Refusal> {
        Networks::new(self.set, self.automaton, self.reduces())?.model()
    }

    /// The utilisation of all tasks that have a period, and that of each core if there are several.
    pub(crate) fn utilisations(&self) -> (f64, Vec<(&str, f64)>) {
        let (set, of) = (self.set, |set: &TaskSet| Load::of(&set.tasks).utilisation());
        let cores = set.cores.iter().enumerate().filter(|_| set.cores.len() > 1);
        let cores = cores.map(|(core, name)| (name.as_str(), of(&set.on(&[core]))));
        (of(set), cores.collect())
    }

    fn parts(&self, tied: &[usize]) -> Vec<TaskSet> {
        let cores = self.set.used_cores().into_iter();
        let alone = cores
            .filter(|core| !tied.contains(core))
            .map(|core| self.set.on(&[core]));
        let mut parts: Vec<_> = alone
            .chain((!tied.is_empty()).then(|| self.set.on(tied)))
            .collect();
        parts.sort_by_key(|part| part.tasks[0].row);
        parts
    }

    fn group<'a>(&'a self, set: &'a TaskSet, stop: &'a Stop) -> Result<Group<'a>, Refusal> {
        let released = (set.tasks.iter()).any(|task| matches!(task.release, Release::Automaton));
        Ok(Group {
            set,
            analysis: self.reduces().then(|| Analysis::new(set, stop)).flatten(),
            networks: Networks::new(set, self.automaton.filter(|_| released), self.reduces())?,
            answer: None,
            method: None,
            nodes: 0,
        })
    }

    /// Also gives the number of nodes.
    fn search<E: From<Refusal>>(
        &self,
        networks: &Networks,
        wanted: bool,
        search: Search<E>,
    ) -> Result<(Searched, u64), E> {
        let mut nodes = 0;
        let searched = networks.decide(
            &self.options,
            [wanted, self.one_network],
            &mut |model, options| {
                search(model, options).inspect(|report| nodes += report.statistics.visited)
            },
        )?;
        Ok((searched, nodes))
    }

    /// Gives each group an answer, until one has a miss.
    fn answer<E: From<Refusal>>(
        &self,
        groups: &mut [Group],
        stop: &Stop,
        search: Search<E>,
    ) -> Result<(), E> {
        let forced = matches!(self.approach, Approach::Automata | Approach::Exhaustive);
        for thorough in [false, true].into_iter().filter(|_| !forced) {
            for place in 0..groups.len() {
                let missed = groups.iter().any(|group| group.is(false));
                if !(thorough && missed || groups[place].method.is_some()) {
                    groups[place].by_formulas(thorough, stop);
                }
            }
        }
        for place in (0..groups.len()).filter(|_| self.approach != Approach::Formulas) {
            let missed = groups.iter().any(|group| group.is(false));
            let group = &mut groups[place];
            let wanted = forced || group.analysis.is_none();
            // Where formulas have had their say, it stands if there is no network to ask.
            let is_futile = || {
                group.has_one_schedule()
                    || self.options.max_states.is_none()
                        && jobs_per_hyperperiod(&group.set.tasks) > MAX_SEARCHED_JOBS
                    || stop.check().is_err()
                    || group.networks.model().is_err()
            };
            if missed || group.method.is_some() || !wanted && is_futile() {
                continue;
            }
            let (searched, nodes) = self.search(&group.networks, wanted, search)?;
            group.method = searched.answer.schedulable().map(|_| Method::Automata);
            (group.answer, group.nodes) = (Some(searched.answer), nodes);
        }
        Ok(())
    }

    /// `search` runs each search that the verdict depends on.
    pub(crate) fn decide<E: From<Refusal>>(&self, search: Search<E>) -> Result<Outcome, E> {
        let whole = Networks::new(self.set, self.automaton, self.reduces())?;
        let (parts, stop) = (self.parts(&whole.cores), self.options.stop());
        let groups = parts.iter().map(|part| self.group(part, &stop));
        let mut groups = groups.collect::<Result<Vec<_>, _>>()?;
        let (mut network, mut evidence) = (None, None);
        if self.one_network {
            let (searched, nodes) = self.search(&whole, true, search)?;
            let met = searched.answer.schedulable() == Some(true);
            for group in &mut groups {
                (group.answer, group.nodes) = (met.then_some(Answer::Schedulable), nodes);
            }
            groups[0].method = searched.answer.schedulable().map(|_| Method::Automata);
            groups[0].answer = Some(searched.answer);
            (network, evidence) = (Some(searched.model), searched.evidence);
        } else {
            self.answer(&mut groups, &stop, search)?;
        }

        let (count, met) = (groups.len(), groups.iter().all(|group| group.is(true)));
        let spans: Vec<_> = groups
            .iter_mut()
            .map(|group| group.spans(self, count))
            .collect();
        let mut responses = vec![Response::Unknown; self.set.tasks.len()];
        let mut contradicted = false;
        for (group, spans) in groups.iter().zip(&spans) {
            for (task, span) in group.set.tasks.iter().zip(spans) {
                responses[task.row] = span.response();
                contradicted |= met && (span.unbounded || span.low > task.deadline);
            }
        }
        let mut examples = Vec::new();
        if self.examples && met {
            let simulated = groups.iter().filter(|group| group.analysis.is_some());
            let length = simulated
                .map(|group| chart_length(group.set))
                .max()
                .unwrap_or(0);
            let each = groups.iter().zip(&spans);
            examples.extend(
                each.filter_map(|(group, spans)| group.example(spans, length, &self.options)),
            );
        }

        let is_unknown = |group: &Group| matches!(group.answer, Some(Answer::Unknown(_)));
        let decisive = groups.iter().position(|group| group.is(false));
        if let Some(place) = decisive.or(groups.iter().position(is_unknown)) {
            groups = vec![groups.swap_remove(place)];
        }
        let mut methods: Vec<_> = groups.iter().filter_map(|group| group.method).collect();
        methods.sort_unstable();
        methods.dedup();
        let answer = groups.swap_remove(0).answer.filter(|_| !contradicted);
        let bug = || format!("two methods disagree, or {}", Reason::Unconfirmed);
        Ok(Outcome {
            answer: answer.unwrap_or_else(|| Answer::Unknown(bug())),
            methods,
            responses,
            examples,
            network,
            evidence,
        })
    }
}
