//! Small random task sets near the edge of schedulability, and their text.

use crate::harness::Choices;
use crate::schedule::Policy;
use std::fmt;

/// Every period divides this.
pub(super) const HYPERPERIOD: i64 = 24;
const PERIODS: [i64; 7] = [4, 6, 12, 8, 3, 24, 2];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Periodic,
    Sporadic,
    Flower,
    WorstCase,
    /// Two jobs in each period, a deadline apart.
    Burst,
}

pub(super) struct Task {
    pub kind: Kind,
    pub wcet: i64,
    pub deadline: i64,
    pub period: i64,
    pub offset: i64,
    pub priority: i64,
}

impl Task {
    /// For the kinds with fixed release times: that of the job with this number, from 0.
    pub(super) fn release(&self, job: i64) -> Option<i64> {
        match self.kind {
            Kind::Periodic => Some(self.offset + job * self.period),
            Kind::Burst => Some(self.offset + job / 2 * self.period + job % 2 * self.deadline),
            _ => None,
        }
    }
}

/// Displays as a task table.
pub(super) struct Tasks {
    pub tasks: Vec<Task>,
    pub policy: Policy,
    /// The table's times are these times this many hundredths.
    pub hundredths: i64,
    /// Whether the first task's releases are written as an automaton.
    by_automaton: bool,
}

impl Tasks {
    /// Without `any_offsets`, only periodic sets under EDF have offsets, as the formulas need.
    pub(super) fn draw(choices: &mut Choices, kinds: &[Kind], any_offsets: bool) -> Self {
        use Policy::*;
        let policy = choices.pick(&[Edf, Edf, Edf, Fixed, RateMonotonic, DeadlineMonotonic]);
        let periodic = !any_offsets && choices.chance(70);
        let offsets = (any_offsets || periodic && policy == Edf) && choices.chance(40);
        // Free releases multiply the zones, so such sets are smaller.
        let count = choices.pick(if periodic {
            &[1, 2, 3, 3, 4, 4, 5]
        } else {
            &[1, 2, 2, 2, 3, 3, 3]
        });
        let mut priorities: Vec<i64> = (1..=count).collect();
        choices.shuffle(&mut priorities);
        // The work in a hyperperiod that is still to be shared out.
        let (mut spare, mut tasks) = (HYPERPERIOD, Vec::new());
        for (place, priority) in (0..).zip(priorities) {
            let mut kind = if periodic {
                Kind::Periodic
            } else {
                choices.pick(kinds)
            };
            let period = choices
                .pick(&PERIODS)
                .max(if count > 3 { 6 } else { count + 1 });
            let share = (spare * period / HYPERPERIOD / (count - place)).max(1);
            let wcet = (share + choices.pick(&[0, 0, 0, 0, -1, -1, 1])).max(1);
            spare -= wcet * HYPERPERIOD / period;
            let mut deadline = match choices.chance(45) {
                true => choices
                    .range((wcet - 1).clamp(1, period)..=period)
                    .max(choices.range(1..=period)),
                false => period,
            };
            if kind == Kind::Burst {
                deadline = deadline.min(period / 2);
                kind = if wcet > deadline {
                    Kind::Periodic
                } else {
                    kind
                };
            }
            let timed = offsets && !matches!(kind, Kind::Flower | Kind::WorstCase);
            let offset = if timed {
                choices.range(0..=period + 2)
            } else {
                0
            };
            tasks.push(Task {
                kind,
                wcet,
                deadline,
                period,
                offset,
                priority,
            });
        }
        let by_automaton = tasks[0].kind != Kind::Burst && choices.chance(15);
        Self {
            tasks,
            policy,
            hundredths: if by_automaton {
                100
            } else {
                choices.pick(&[100, 100, 10, 25, 300])
            },
            by_automaton,
        }
    }

    /// Under fixed priorities, a key that is less for a more urgent task.
    pub(super) fn rank(&self, index: usize) -> Option<(i64, usize)> {
        let task = &self.tasks[index];
        let key = match self.policy {
            Policy::Edf => return None,
            Policy::Fixed => task.priority,
            Policy::RateMonotonic if task.kind != Kind::Burst => task.period,
            Policy::RateMonotonic | Policy::DeadlineMonotonic => task.deadline,
        };
        Some((key, index))
    }

    /// The work that periodic releases bring in a hyperperiod.
    pub(super) fn load(&self) -> i64 {
        self.tasks
            .iter()
            .map(|task| task.wcet * HYPERPERIOD / task.period)
            .sum()
    }

    pub(super) fn is_saturated(&self) -> bool {
        let regular = |task: &Task| matches!(task.kind, Kind::Periodic | Kind::Sporadic);
        self.tasks.iter().all(regular) && self.load() == HYPERPERIOD
    }

    pub(super) fn automaton(&self) -> Option<String> {
        let Task {
            kind,
            period,
            offset,
            ..
        } = self.tasks.first().filter(|_| self.by_automaton)?;
        let timed = |first: &str, later: &str| {
            format!(
                "location:R:a{{initial:{first}}}\nlocation:R:b{{{later}}}\n\
                 edge:R:a:b:release_t0{{provided: x>={offset} : do: x=0}}\n\
                 edge:R:b:b:release_t0{{provided: x>={period} : do: x=0}}"
            )
        };
        let body = match kind {
            Kind::Periodic => timed(
                &format!(" : invariant: x<={offset}"),
                &format!("invariant: x<={period}"),
            ),
            Kind::Sporadic => timed("", ""),
            Kind::Flower => {
                "location:R:a{initial:}\nedge:R:a:a:release_t0{provided: !queued_t0}".to_owned()
            }
            Kind::WorstCase => "location:R:a{initial: : committed:}\nlocation:R:b{}\n\
                 edge:R:a:b:release_t0{}\nedge:R:b:a:done_t0{}"
                .to_owned(),
            Kind::Burst => return None,
        };
        Some(format!(
            "system:r\nevent:release_t0\nevent:done_t0\nclock:1:x\nint:1:0:1:0:queued_t0\nprocess:R\n{body}\n"
        ))
    }
}

impl fmt::Display for Tasks {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "# --policy {}", self.policy)?;
        for line in self.automaton().iter().flat_map(|text| text.lines()) {
            writeln!(f, "# {line}")?;
        }
        writeln!(
            f,
            "name,wcet,deadline,period,offset,priority,release,burst,separation"
        )?;
        let time = |time: i64| {
            format!(
                "{}.{:02}",
                time * self.hundredths / 100,
                time * self.hundredths % 100
            )
        };
        for (index, task) in self.tasks.iter().enumerate() {
            let [wcet, deadline, period, offset] =
                [task.wcet, task.deadline, task.period, task.offset].map(time);
            let (release, offset) = match task.kind {
                _ if index == 0 && self.by_automaton => ("automaton", ""),
                Kind::Periodic => ("periodic", &*offset),
                Kind::Sporadic => ("sporadic", &*offset),
                Kind::Flower => ("flower", ""),
                Kind::WorstCase => ("worst-case", ""),
                Kind::Burst => (&*format!("burst,2,{deadline}"), &*offset),
            };
            writeln!(
                f,
                "t{index},{wcet},{deadline},{period},{offset},{},{release}",
                task.priority
            )?;
        }
        Ok(())
    }
}
