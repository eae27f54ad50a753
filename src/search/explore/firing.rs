//! Takes one step from a zone, and hands the successor to the thread that owns it.

use super::insert::{Inserter, Source};
use super::recall::{Destination, MoveId, Recall};
use crate::clock::Bound;
use crate::limits::Reason;
use crate::model::Step;
use crate::search::Keep;
use crate::search::end::End;
use crate::search::goals::Survey;
use crate::search::parallel::batch::Endpoint;
use crate::search::setting::Setting;
use crate::search::store::passed::ThreadId;
use crate::search::successor::Successor;
use crate::zone::{Dbm, Frame, Pick, View, Width};

/// What a step costs besides its matrix, in matrix entries.
const STEP_WORK: usize = 64;
/// As much work takes about as long as it takes a walk to look at a step.
const WORK_PER_EFFORT: u64 = 32;

/// Everything that firing a step needs, apart from the enumeration of steps.
pub(super) struct Firing<'a, B> {
    pub setting: &'a Setting<'a>,
    pub inserter: Inserter<'a, B>,
    pub endpoint: Endpoint<B>,
    pub recall: Recall,
    guarded: Dbm<B>,
    picks: Vec<Pick>,
    work: usize,
    work_per_check: usize,
    checks: usize,
    pub bytes: usize,
}

impl<'a, B: Width> Firing<'a, B> {
    pub(super) fn new(setting: &'a Setting<'a>, id: ThreadId, survey: &'a Survey<'a>) -> Self {
        Self {
            setting,
            inserter: Inserter::new(setting, id, survey),
            endpoint: Endpoint::new(id, setting.threads),
            recall: Recall::default(),
            guarded: Dbm::default(),
            picks: Vec::new(),
            work: 0,
            work_per_check: setting.query.tuning.work_per_check(),
            checks: 0,
            bytes: 0,
        }
    }

    #[inline]
    pub(super) fn effort(&self) -> u64 {
        let (work, comparer) = (
            self.checks * self.work_per_check + self.work,
            &self.inserter.comparer,
        );
        work as u64 / WORK_PER_EFFORT + comparer.compared / 8 + 4 * comparer.simulator.splits
    }

    #[inline]
    fn count_work(&mut self, dimension: usize) -> Result<(), Reason> {
        self.work += STEP_WORK + dimension * dimension;
        if self.work > self.work_per_check {
            self.check_limits()
        } else {
            Ok(())
        }
    }

    /// Checked within a round too, since one node may have any number of successors.
    fn check_limits(&mut self) -> Result<(), Reason> {
        let (query, passed, before) = (self.setting.query, &self.inserter.passed, self.checks);
        self.checks += std::mem::take(&mut self.work) / self.work_per_check;
        let period = query.tuning.checks_per_measurement();
        if let Some(limit) = query.max_memory
            && before / period != self.checks / period
        {
            self.bytes = passed.bytes() + self.endpoint.bytes() + self.recall.bytes();
            if self.bytes > limit {
                return Err(Reason::MemoryLimit);
            }
        }
        if passed.is_full() {
            Err(Reason::MemoryLimit)
        } else {
            query.stop.check()
        }
    }

    /// `source` has the clocks of `frame`. Under a relay, its state is at `post`.
    pub(super) fn fire(
        &mut self,
        source: &Source<B>,
        post: Option<usize>,
        frame: &Frame,
        step: &Step,
    ) -> Result<(), End> {
        let (setting, dimension) = (self.setting, frame.clocks().len());
        self.count_work(dimension)?;
        let Some(zone) = setting.enabled(frame, &source.zone, &mut self.guarded, step)? else {
            return Ok(());
        };
        let variant = setting.variant(step);
        let mut successor = Successor {
            parent: source.link,
            target: &step.target,
            update: step.update.assignments(),
            edges: &step.edges,
            variant: variant.as_ref(),
            turn: 0,
        };
        let turns = setting
            .group
            .map_or(Some(1), |group| group.turns(post, step));
        let turns = turns.ok_or(End::Unreduced)?;
        if let Some(fault) = step.fault {
            return Err(self.inserter.fail(&successor, fault));
        }
        let are_equal = |a, b| {
            let [a, b] = [a, b].map(|clock| frame.pick(step.update.assignments(), clock));
            let is_at_most =
                |a: Pick, b: Pick| zone.view().bound(a.source, b.source) == Some(Bound::ZERO);
            a.offset == b.offset && is_at_most(a, b) && is_at_most(b, a)
        };
        for turn in 0..turns {
            if turn > 0 {
                // A certificate has a hint for every turn.
                let group = setting.group.filter(|_| setting.keep < Keep::Zones);
                if group.is_some_and(|group| group.repeats(&step.target, turn, are_equal)) {
                    continue;
                }
                self.work += STEP_WORK + dimension * dimension;
            }
            successor.turn = turn;
            let hash = self.inserter.prepare(&successor);
            let owner = self.inserter.owner(step.target.as_slice(), hash);
            if owner == self.inserter.id {
                let state = self
                    .inserter
                    .aim(&successor, frame, hash, &mut self.picks)?;
                self.inserter.arrive(&successor, state, zone, &self.picks)?;
            } else {
                let batch = self.endpoint.batch_for(owner);
                zone.pack_into(
                    setting.isa,
                    batch.add(
                        &self.inserter.trimmed(successor),
                        frame.clocks().iter().copied(),
                    ),
                );
            }
        }
        Ok(())
    }

    /// The same for a step that is recalled. `frame` is only a buffer.
    #[inline]
    pub(super) fn replay(
        &mut self,
        source: &Source<B>,
        frame: &mut Frame,
        id: MoveId,
    ) -> Result<(), End> {
        let (setting, whole) = (self.setting, source.zone.view());
        if self
            .recall
            .guard(id)
            .iter()
            .any(|&constraint| whole.excludes(constraint))
        {
            return Ok(());
        }
        self.count_work(whole.dimension())?;
        let guard = self.recall.guard(id).iter().copied();
        let Ok(zone) = source.zone.within(setting.isa, guard, &mut self.guarded)? else {
            return Ok(());
        };
        let (inserter, words) = (&mut self.inserter, setting.machine.words);
        if let Destination::Unknown = self.recall.destination(id) {
            let successor = self.recall.successor(id, source.link, words);
            let hash = inserter.prepare(&successor);
            let owner = inserter.owner(successor.target, hash);
            if owner == inserter.id {
                frame.set(inserter.passed.shape(source.state).clocks());
                let state = inserter.aim(&successor, frame, hash, &mut self.picks)?;
                self.recall.leads_here(id, state, &self.picks);
            } else {
                self.recall.leads_away(id, owner);
            }
        }
        let successor = self.recall.successor(id, source.link, words);
        match self.recall.destination(id) {
            Destination::Here(state, picks) => {
                return inserter.arrive(&successor, state, zone, self.recall.picks(picks));
            }
            Destination::Away(owner) => {
                let (batch, clocks) = (
                    self.endpoint.batch_for(owner),
                    inserter.passed.shape(source.state).clocks(),
                );
                zone.pack_into(setting.isa, batch.add(&inserter.trimmed(successor), clocks));
            }
            Destination::Unknown => {}
        }
        Ok(())
    }

    /// Finishes a successor from another thread, whose zone has the clocks of `frame`.
    pub(super) fn receive(
        &mut self,
        successor: &Successor,
        zone: View<B>,
        frame: &Frame,
    ) -> Result<(), End> {
        self.count_work(zone.dimension())?;
        self.guarded.load(self.setting.isa, zone);
        let hash = self.inserter.prepare(successor);
        let state = self.inserter.aim(successor, frame, hash, &mut self.picks)?;
        self.inserter
            .arrive(successor, state, &self.guarded, &self.picks)
    }
}
