//! Many numbered cases on several threads. A case depends only on the seed, its number and the
//! families, so shards and threads change nothing but who runs it.

use crate::harness::{Choices, Coverage, Disagreement, Family, Replay, Tool};
use std::collections::BTreeMap;
use std::io;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

const STACK_BYTES: usize = 8 << 20;

/// The cases whose number leaves `index - 1` when divided by `count`.
#[derive(Clone, Copy)]
pub(crate) struct Shard {
    index: u64,
    count: u64,
}

impl std::str::FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text
            .split_once('/')
            .and_then(|(i, n)| i.parse().ok().zip(n.parse().ok()));
        match numbers {
            Some((index, count)) if (1..=count).contains(&index) => Ok(Self { index, count }),
            _ => Err("expected I/N with I from 1 to N, such as 2/8"),
        }
    }
}

pub(crate) struct Campaign<'a> {
    pub seed: u64,
    /// In all shards together.
    pub cases: u64,
    pub time: Option<Duration>,
    /// At least one.
    pub families: Vec<&'static Family>,
    pub shard: Shard,
    pub threads: usize,
    pub tool: Option<&'a Tool>,
    pub fail_fast: bool,
    /// How many disagreements to keep for shrinking.
    pub keep: usize,
    pub interrupted: &'a AtomicBool,
}

/// A case that failed, before shrinking.
pub(crate) struct Failed {
    pub family: &'static Family,
    choices: Vec<u8>,
    found: Disagreement,
}

#[derive(Default)]
pub(crate) struct Tally {
    pub cases: u64,
    pub disagreements: u64,
    pub families: BTreeMap<&'static str, u64>,
    pub coverage: Coverage,
    /// The failures with the lowest numbers.
    pub failed: BTreeMap<u64, Failed>,
}

impl Campaign<'_> {
    /// Calls `progress` after each case.
    pub(crate) fn run(&self, progress: &(dyn Fn(&Tally) + Sync)) -> io::Result<Tally> {
        let (next, tally, started) = (
            AtomicU64::new(0),
            Mutex::new(Tally::default()),
            Instant::now(),
        );
        let work = || {
            crate::syntax::expect_shallow_texts();
            while !self.interrupted.load(Relaxed)
                && self.time.is_none_or(|time| started.elapsed() < time)
            {
                let round = next.fetch_add(1, Relaxed).saturating_mul(self.shard.count);
                let number = round.saturating_add(self.shard.index - 1);
                if number >= self.cases || !self.run_case(number, &tally, progress) {
                    break;
                }
            }
        };
        std::thread::scope(|scope| {
            let start = |_| {
                std::thread::Builder::new()
                    .stack_size(STACK_BYTES)
                    .spawn_scoped(scope, work)
            };
            // Any one thread can do all the work.
            (0..self.threads)
                .map(start)
                .reduce(Result::or)
                .transpose()
                .map(drop)
        })?;
        Ok(tally.into_inner().expect("no thread panicked"))
    }

    /// Gives whether to go on.
    fn run_case(&self, number: u64, tally: &Mutex<Tally>, progress: &dyn Fn(&Tally)) -> bool {
        let family = Family::draw(&self.families, &mut Choices::of_case(!self.seed, number));
        let (mut choices, mut coverage) =
            (Choices::of_case(self.seed, number), Coverage::default());
        let result = family.check_against(self.tool, &mut choices, &mut coverage);
        let mut tally = tally.lock().expect("no thread panicked");
        tally.cases += 1;
        *tally.families.entry(family.name).or_default() += 1;
        coverage
            .iter()
            .for_each(|(what, times)| tally.coverage.add(what, times));
        if let Err(found) = result {
            let choices = choices.used().to_vec();
            tally.disagreements += 1;
            tally.failed.insert(
                number,
                Failed {
                    family,
                    choices,
                    found,
                },
            );
            if tally.failed.len() > self.keep {
                tally.failed.pop_last();
            }
        }
        progress(&tally);
        !self.fail_fast || tally.disagreements == 0
    }

    /// The disagreement on a minimal input, and the text of a file that replays it.
    pub(crate) fn minimise(&self, failed: Failed) -> (Disagreement, String) {
        let cancelled = || self.interrupted.load(Relaxed);
        Replay::minimise(
            failed.family,
            failed.choices,
            failed.found,
            self.tool,
            cancelled,
        )
    }
}
