//! Takes one step from a zone, and hands the successor to the thread that owns it.

use super::insert::{Inserter, Source};
use super::recall::{Destination, MoveId, Recall};

use crate::limits::Reason;
use crate::model::Step;

use crate::search::end::End;
use crate::search::goals::Survey;
use crate::search::parallel::exchange::Endpoint;
use crate::search::setting::Setting;
use crate::search::store::passed::ThreadId;
use crate::search::successor::Successor;
use crate::zone::{Constraint, Dbm, Frame, Pick, Width};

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
        (work + self.inserter.sorting) as u64 / WORK_PER_EFFORT
            + comparer.compared / 8
            + 4 * comparer.simulator.splits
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
        let setting = self.setting;
        let turns = setting
            .group
            .map_or(Some(1), |group| group.turns(post, step));
        let variant = setting.variant(step);
        let successor = Successor {
            parent: source.link,
            target: &step.target,
            update: step.update.assignments(),
            edges: &step.edges,
            variant: variant.as_ref(),
            turns: turns.unwrap_or(0),
        };
        let owner = self.inserter.owner(&step.target);
        let is_plain = turns.is_some() && step.fault.is_none() && step.negative.is_empty();
        let is_own = owner == self.inserter.id;
        if is_own || !is_plain {
            self.count_work(frame.clocks().len())?;
            let Some(zone) = setting.enabled(frame, &source.zone, &mut self.guarded, step)? else {
                return Ok(());
            };
            turns.ok_or(End::Unreduced)?;
            if let Some(fault) = step.fault {
                return Err(self.inserter.fail(&successor, fault));
            }
            if is_own {
                return self
                    .inserter
                    .insert(&successor, zone, frame, &mut self.picks);
            }
        }
        self.count_work(0)?;
        let (batch, atoms) = (
            self.endpoint.batch_for(owner),
            step.guard.iter().chain(&step.non_negative),
        );
        batch.open(
            setting.isa,
            (self.inserter.statistics.visited, source.link),
            &source.zone,
            frame.clocks().iter().copied(),
        );
        batch.add(
            atoms.map(|&atom| frame.constraint(atom)),
            &self.inserter.trimmed(successor),
        );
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
        let (inserter, words) = (&mut self.inserter, setting.machine.words);
        if let Destination::Unknown = self.recall.destination(id) {
            let owner = inserter.owner(self.recall.successor(id, None, words).target);
            if owner != inserter.id {
                self.recall.leads_away(id, owner);
            }
        }
        if let Destination::Away(owner) = self.recall.destination(id) {
            let (batch, clocks) = (
                self.endpoint.batch_for(owner),
                inserter.passed.shape(source.state).clocks(),
            );
            batch.open(
                setting.isa,
                (inserter.statistics.visited, source.link),
                &source.zone,
                clocks,
            );
            batch.add(
                self.recall.guard(id).iter().copied(),
                &inserter.trimmed(self.recall.successor(id, source.link, words)),
            );
            return Ok(self.count_work(0)?);
        }
        self.count_work(whole.dimension())?;
        let (inserter, guard) = (&mut self.inserter, self.recall.guard(id).iter().copied());
        let Ok(zone) = source.zone.within(setting.isa, guard, &mut self.guarded)? else {
            return Ok(());
        };
        let (state, picks, shortcuts) = match self.recall.destination(id) {
            Destination::Here(state, picks, shortcuts) => (state, picks, shortcuts),
            _ => {
                frame.set(inserter.passed.shape(source.state).clocks());
                let state = inserter.aim(
                    &self.recall.successor(id, None, words),
                    0,
                    frame,
                    &mut self.picks,
                )?;
                let shortcuts = inserter.shortcuts([source.state, state], &self.picks);
                self.recall.leads_here(id, state, &self.picks, shortcuts)
            }
        };
        inserter.arrive(
            &self.recall.successor(id, source.link, words),
            state,
            zone,
            (self.recall.picks(picks), shortcuts),
        )
    }

    /// Takes a step that another thread has sent, from a `zone` with the clocks of `frame`.
    #[inline]
    pub(super) fn receive(
        &mut self,
        zone: &Dbm<B>,
        frame: &Frame,
        guard: &[Constraint],
        step: &Successor,
    ) -> Result<(), End> {
        self.count_work(frame.clocks().len())?;
        match zone.within(self.setting.isa, guard.iter().copied(), &mut self.guarded)? {
            Ok(zone) => self.inserter.insert(step, zone, frame, &mut self.picks),
            Err(_) => Ok(()),
        }
    }
}
