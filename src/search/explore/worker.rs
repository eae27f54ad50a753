//! One thread of the search: visits its nodes, and takes in what the others have sent.

use super::firing::Firing;
use super::insert::{CoveringEdge, Inserter, Source};
use super::recall::{MoveId, Plan};
use crate::clock::{Atom, ClockId};
use crate::limits::Reason;
use crate::model::{Step, Stepper, Word};
use crate::search::Statistics;
use crate::search::end::End;
use crate::search::goals::Survey;
use crate::search::parallel::batch::Batch;
use crate::search::parallel::exchange::Exchange;
use crate::search::parallel::rounds::{Round, Summary};
use crate::search::setting::Setting;
use crate::search::store::nodes::Status;
use crate::search::store::passed::{PassedList, ThreadId, WARMED};
use crate::search::store::waiting::{Item, Pending};

use crate::zone::{Dbm, Frame, Width};
use std::ops::ControlFlow;

/// Aligned so that two threads never write to one cache line.
#[repr(align(128))]
pub(crate) struct Worker<'a, B> {
    stepper: Stepper<'a>,
    frame: Frame,
    /// The state that is being visited.
    state: Vec<Word>,
    firing: Firing<'a, B>,
    /// A zone from another thread.
    received: Dbm<B>,
    /// How many levels it has begun, or would have if it had had work in them.
    depth: u64,
    /// While batches of the least such depth are on their way: the round by which they arrive, and that depth.
    sent: Option<(Round, u64)>,
    end: Option<End>,
}

fn flow(result: Result<(), End>) -> ControlFlow<End> {
    result.map_or_else(ControlFlow::Break, ControlFlow::Continue)
}

impl<'a, B: Width> Worker<'a, B> {
    pub(crate) fn new(setting: &'a Setting<'a>, id: ThreadId, survey: &'a Survey<'a>) -> Self {
        Self {
            stepper: Stepper::new(setting.machine),
            frame: Frame::new(setting.representatives),
            state: Vec::new(),
            firing: Firing::new(setting, id, survey),
            received: Dbm::default(),
            depth: 0,
            sent: None,
            end: None,
        }
    }

    pub(crate) fn passed(&self) -> &PassedList<B> {
        &self.firing.inserter.passed
    }

    pub(crate) fn inserter(&self) -> &Inserter<'a, B> {
        &self.firing.inserter
    }

    pub(crate) fn settle(&mut self, goals: u64) {
        self.firing.inserter.lookout.settled |= goals;
    }

    pub(crate) fn stop(&mut self, reason: Reason) {
        self.end = Some(reason.into());
    }

    pub(crate) fn into_passed(self) -> PassedList<B> {
        self.firing.inserter.passed
    }

    pub(crate) fn summary(&self) -> Summary {
        let inserter = &self.firing.inserter;
        let pending = inserter.waiting.pending();
        Summary {
            statistics: Statistics {
                splits: inserter.comparer.simulator.splits,
                ..inserter.statistics
            },
            bytes: self.firing.bytes,
            effort: self.firing.effort(),
            pending,
            depth: self
                .sent
                .map(|sent| sent.1)
                .or((pending != Pending::Nothing).then_some(self.depth)),
            in_transit: self.firing.endpoint.balance,
            settled: inserter.lookout.settled,
            end: self.end,
        }
    }

    /// The first round, in which one thread produces the initial nodes.
    pub(crate) fn start(&mut self, exchange: &Exchange<B>) {
        if self.firing.inserter.id == ThreadId::default() {
            self.end = self.fire_initial().err();
        }
        self.send(exchange, 0);
    }

    pub(crate) fn send(&mut self, exchange: &Exchange<B>, round: Round) {
        let has_sent = self.firing.endpoint.send(exchange, round);
        self.sent = self.sent.filter(|sent| sent.0 > round);
        if has_sent && self.sent.is_none_or(|sent| sent.1 == self.depth) {
            self.sent = Some((round + self.firing.setting.slack + 1, self.depth));
        }
    }

    /// Takes in the batches up to the round `known`, at whose start the threads stood at `all`, and visits
    /// up to `quota` nodes.
    pub(crate) fn round(
        &mut self,
        exchange: &Exchange<B>,
        (known, all): (Round, &Summary),
        quota: u64,
    ) {
        if self.end.is_some() {
            return;
        }
        let Firing {
            setting, inserter, ..
        } = &mut self.firing;
        if setting.slack == 0 {
            inserter.waiting.turn_to(all.work(), setting);
        } else if inserter.waiting.pending() == Pending::Nothing {
            self.depth = self.depth.max(all.depth.unwrap_or(0));
        }
        let (nodes, effort) = (
            inserter.statistics.visited + quota,
            setting.effort_per_round,
        );
        let (effort, inbox) = (
            effort.saturating_add(self.firing.effort()),
            self.firing.endpoint.collect(exchange, known),
        );
        let mut result = inbox.iter().try_for_each(|(_, batch)| self.unpack(batch));
        self.firing.endpoint.recycle(inbox);
        while result.is_ok()
            && self.firing.inserter.statistics.visited < nodes
            && self.firing.effort() < effort
            && let Some(item) = self.next(all)
        {
            result = self.visit(item);
        }
        self.end = result.err();
    }

    /// With slack a thread begins its levels by itself, up to one ahead of the last of `all`.
    #[inline]
    fn next(&mut self, all: &Summary) -> Option<Item> {
        let (setting, waiting) = (self.firing.setting, &mut self.firing.inserter.waiting);
        if waiting.current.is_empty() && setting.slack > 0 {
            let pending = waiting.pending();
            if pending == Pending::NextLevel {
                if all.depth.is_some_and(|least| self.depth > least) {
                    return None;
                }
                self.depth += 1;
            }
            waiting.turn_to(pending, setting);
        }
        waiting.current.pop()
    }

    /// The successors of a stored node, or the initial nodes, as far as this passed list covers them.
    pub(crate) fn successors(&mut self, of: Option<Item>) -> Vec<CoveringEdge> {
        self.firing.inserter.successors = Some(Vec::new());
        self.firing.inserter.comparer.stop_rationing();
        // A search that ended early has nodes whose steps cannot all be taken.
        let _ = match of {
            Some(item) => self.visit(item),
            None => self.fire_initial(),
        };
        self.firing.inserter.successors.take().unwrap_or_default()
    }

    fn fire_initial(&mut self) -> Result<(), End> {
        let source = Source {
            zone: Dbm::point(),
            ..Source::default()
        };
        let mut step = Step::default();
        self.frame.set([ClockId::ZERO].into_iter());
        let ended = self.firing.setting.machine.initial_states(|state| {
            step.target = state.to_vec();
            flow(self.firing.fire(&source, None, &self.frame, &step))
        });
        ended.break_value().map_or(Ok(()), Err)
    }

    fn unpack(&mut self, batch: &Batch<B>) -> Result<(), End> {
        let (setting, words) = (self.firing.setting, self.firing.setting.machine.words);
        let (mut reader, mut taken) = (batch.reader(words), 0);
        while let Some((zone, clocks)) = reader.zone() {
            self.firing.inserter.passes_left = setting.passes;
            self.frame.set(clocks.iter().copied());
            self.received.load(setting.isa, zone);
            while let Some((guard, step)) = reader.step() {
                // Under symmetry a target is not the state that will be looked up.
                if taken % WARMED == 0 && setting.group.is_none() {
                    self.passed().warm(reader.targets().take(WARMED));
                }
                taken += 1;
                self.firing
                    .receive(&self.received, &self.frame, guard, &step)?;
            }
            self.visit_passing()?;
        }
        Ok(())
    }

    fn visit(&mut self, item: Item) -> Result<(), End> {
        let inserter = &mut self.firing.inserter;
        let status = &mut inserter.passed.nodes.all[item.node].status;
        if *status == Status::Removed {
            return Ok(());
        }
        *status = Status::Visited(inserter.waiting.level);
        let mut source = inserter.source(item.state, item.trace);
        source.zone.load(
            inserter.comparer.isa,
            inserter.passed.zone(item.state, item.node),
        );
        inserter.passing.push(source);
        inserter.passes_left = self.firing.setting.passes;
        self.visit_passing()
    }

    fn visit_passing(&mut self) -> Result<(), End> {
        let enough = self.firing.setting.recalls_after;
        while let Some(source) = self.firing.inserter.passing.pop() {
            self.firing.inserter.statistics.visited += 1;
            let moves = match enough.map(|enough| self.firing.recall.visit(source.state, enough)) {
                Some(Plan::Replay(moves)) => Some(moves),
                plan => {
                    let (
                        Firing {
                            setting,
                            inserter,
                            recall,
                            ..
                        },
                        id,
                    ) = (&mut self.firing, source.state);
                    self.state.clear();
                    self.state
                        .extend(inserter.passed.states.get(id.index()).iter().copied());
                    self.frame.set(inserter.passed.shape(id).clocks());
                    matches!(plan, Some(Plan::Learn))
                        .then(|| {
                            recall.learn(setting, &mut self.stepper, (id, &self.state), &self.frame)
                        })
                        .flatten()
                }
            };
            match moves {
                Some(moves) => moves
                    .map(MoveId::new)
                    .try_for_each(|id| self.firing.replay(&source, &mut self.frame, id))?,
                None => self.enumerate(&source)?,
            }
            self.firing.inserter.spare.push(source);
        }
        Ok(())
    }

    fn enumerate(&mut self, source: &Source<B>) -> Result<(), End> {
        let (firing, frame, zone) = (&mut self.firing, &self.frame, source.zone.view());
        let post = firing
            .setting
            .group
            .and_then(|group| group.post(&self.state));
        let may_hold = |atoms: &[Atom]| {
            !atoms
                .iter()
                .any(|&atom| zone.excludes(frame.constraint(atom)))
        };
        let fire = |step: &Step| flow(firing.fire(source, post, frame, step));
        let ended = self.stepper.steps_where(&self.state, may_hold, fire);
        ended.break_value().map_or(Ok(()), Err)
    }
}
