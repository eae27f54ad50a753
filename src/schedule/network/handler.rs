//! The handler of one task: the life of its oldest unfinished job, and the ages of those behind it.
//!
//! Clock `di` is that job's age, and `queuedi` counts the unfinished jobs.
//!
//! **Clock `ci` is the work done, whenever the job runs.** It starts with the job and loses the time
//! of each job that ends while this one is preempted. A job that starts later ends before this one
//! resumes: it was preferred, and jobs never change places; among equal priorities `heightl` and
//! `placei` see to that. Hence all the time that this job did not get is taken off, and nothing
//! else. That holds for a job preempted at `ci = 0` too. Since `ci <= di <= Di`, the guard
//! `ci <= Di`, which makes the subtraction bounded, blocks nothing.

use super::layout::{Early, Slot};
use super::text::{Text, all, then, when};

/// The label of a missed deadline.
pub(super) const MISS: &str = "miss";

/// The variable that counts the jobs of the slot's level that have begun and can be preempted.
pub(super) fn height(slot: &Slot) -> String {
    format!("height{}_{}", slot.core, slot.level)
}

struct Handler<'a, 'b> {
    text: &'a mut Text<'b>,
    slot: &'b Slot,
    /// Where a job that is ready waits.
    waiting: &'static [&'static str],
    /// Where the task goes when a blocking begins without it, if one can.
    out: Option<&'static str>,
}

impl Handler<'_, '_> {
    fn edge(&mut self, ends: [&str; 2], event: &str, guard: &str, update: &str) {
        self.text.edge(ends, event, guard, update);
    }

    /// Guards of which one holds while the running job has work left.
    fn unfinished(&self) -> Vec<String> {
        let (i, ends) = (self.slot.id, self.slot.ends.iter().enumerate());
        match self.slot.commits {
            true => ends
                .map(|(way, end)| format!("way{i}=={way} && c{i}<{}", end[1]))
                .collect(),
            false => vec![format!("c{i}<{}", self.slot.wcet)],
        }
    }

    /// The locations without a job that runs or is preempted.
    fn passive(&self) -> impl Iterator<Item = &'static str> + use<> {
        let over = self.slot.blocking.map(|_| "over");
        let arrived = self.slot.is_split().then_some("arrived");
        ["free", "queued"]
            .into_iter()
            .chain(arrived)
            .chain(over)
            .chain(self.out)
    }

    fn locations(&mut self) {
        let Slot {
            id: i,
            wcet,
            deadline,
            jitter,
            blocking,
            ..
        } = *self.slot;
        let in_time = match blocking.map(|blocking| blocking.horizon) {
            None => format!("d{i}<={deadline}"),
            Some(horizon) => horizon.map_or(String::new(), |horizon| format!("d{i}<{horizon}")),
        };
        let text = &mut *self.text;
        text.location("free", &["initial:"], "");
        text.location("queued", &[], &in_time);
        text.location(
            "running",
            &[],
            &all([format!("c{i}<={wcet}"), in_time.clone()]),
        );
        if self.slot.preemptive {
            text.location("preempted", &[], &in_time);
        }
        match blocking {
            None => text.location("late", &[&format!("labels: {MISS}")], ""),
            Some(_) => text.location("over", &[], &in_time),
        }
        if self.slot.is_split() {
            text.location("arrived", &[], &format!("d{i}<={}", jitter.min(deadline)));
        }
        if let Some(out) = self.out {
            text.location(out, &[], &when(out == "frozen", in_time));
        }
    }

    fn arrivals(&mut self) {
        let (slot, i, core) = (self.slot, self.slot.id, self.slot.core);
        let arrive = |ahead| {
            let resets = (ahead..slot.depth).map(|place| format!("{}=0", slot.age(place)));
            then(resets.chain([format!("queued{i}={}", ahead + 1)]))
        };
        let event = format!("{}{i}", if slot.is_split() { "arrive" } else { "release" });
        if slot.blocking.is_some() {
            let update = format!("{}; blocked{core}={i}", arrive(0));
            self.edge(
                ["free", "queued"],
                &event,
                &format!("blocked{core}==0"),
                &update,
            );
        } else if slot.is_split() {
            self.edge(["free", "arrived"], &event, "", &arrive(0));
            self.edge(
                ["arrived", "queued"],
                &slot.wakes(),
                "",
                &format!("ready{i}=1"),
            );
        } else {
            self.edge(["free", "queued"], &event, "", &arrive(0));
        }
        for ahead in 1..slot.depth {
            let count = format!("queued{i}=={ahead}");
            let frozen = self.out.filter(|&out| out == "frozen");
            for &location in self.waiting.iter().chain(&["arrived"]).chain(&frozen) {
                self.edge([location; 2], &event, &count, &arrive(ahead));
            }
            for guard in self.unfinished() {
                self.edge(
                    ["running"; 2],
                    &event,
                    &all([count.clone(), guard]),
                    &arrive(ahead),
                );
            }
        }
        if self.out == Some("aside") {
            self.edge(["aside"; 2], &event, "", &arrive(0));
        } else if self.text.layout.excuse(slot).is_some() {
            self.edge(["frozen"; 2], &event, "", "");
        }
    }

    fn runs(&mut self) {
        let (slot, i, height) = (self.slot, self.slot.id, height(self.slot));
        let run = format!("run{i}");
        for way in 0..if slot.commits { slot.ends.len() } else { 1 } {
            let update = then([
                format!("c{i}=0"),
                when(slot.blurred, format!("u{i}=0")),
                when(slot.commits, format!("way{i}={way}")),
                when(
                    slot.stacked,
                    format!("{height}={height}+1; place{i}={height}"),
                ),
            ]);
            self.edge(["queued", "running"], &run, "", &update);
        }
        // An event that is in no synchronisation would be free to happen.
        if self.text.layout.on(slot.core).len() > 1 {
            let target = if slot.preemptive {
                "preempted"
            } else {
                "queued"
            };
            self.edge(["running", target], "preempt", "", "");
        }
        if slot.preemptive {
            let on_top = when(slot.stacked, format!("place{i}=={height}"));
            self.edge(["preempted", "running"], &run, &on_top, "");
        }
    }

    fn ends(&mut self) {
        let (slot, i, height) = (self.slot, self.slot.id, height(self.slot));
        let leave = then([
            when(slot.commits, format!("way{i}=0")),
            when(slot.stacked, format!("{height}={height}-1; place{i}=0")),
        ]);
        let rests = when(slot.is_split(), format!("ready{i}=0"));
        let shifts = (1..slot.depth).map(|k| format!("{}={}", slot.age(k - 1), slot.age(k)));
        let shift = then(shifts.chain([format!("queued{i}=queued{i}-1"), leave.clone()]));
        for (way, &[least, most]) in slot.ends.iter().enumerate() {
            let finished = all([
                when(slot.commits, format!("way{i}=={way}")),
                format!("{}{i}>={least}", if slot.blurred { 'u' } else { 'c' }),
                when(most < slot.wcet, format!("c{i}<={most}")),
            ]);
            let mut edge = |target, guard: String, update: &str| {
                let guard = all([guard, finished.clone()]);
                self.edge(["running", target], &slot.done(way), &guard, update);
            };
            let target = if slot.blocking.is_some() {
                "over"
            } else {
                "free"
            };
            let update = then([format!("queued{i}=0"), rests.clone(), leave.clone()]);
            edge(
                target,
                when(slot.depth > 1, format!("queued{i}==1")),
                &update,
            );
            if slot.depth > 1 {
                edge("queued", format!("queued{i}>1"), &shift);
            }
            if slot.depth > 1 && slot.jitter > 0 {
                let early = format!("queued{i}>1 && {}<{}", slot.age(1), slot.jitter);
                edge("arrived", early, &then([shift.clone(), rests.clone()]));
            }
        }
    }

    fn misses(&mut self) {
        let Slot {
            id: i, deadline, ..
        } = *self.slot;
        let (miss, due) = (format!("miss{i}"), format!("d{i}>={deadline}"));
        let arrived = (self.slot.jitter >= deadline).then_some("arrived");
        for &location in self.waiting.iter().chain(&arrived) {
            self.edge([location, "late"], &miss, &due, "");
        }
        for guard in self.unfinished() {
            self.edge(["running", "late"], &miss, &all([due.clone(), guard]), "");
        }
    }

    /// What it does when a job of another task arrives, and when a blocking begins.
    fn bystands(&mut self) {
        for guard in self.unfinished() {
            self.edge(["running"; 2], "settled", &guard, "");
        }
        for location in self
            .passive()
            .chain(self.slot.preemptive.then_some("preempted"))
        {
            self.edge([location; 2], "settled", "", "");
        }
        let Some(out) = self.out else { return };
        let excuse = self.text.layout.excuse(self.slot);
        let excuse = excuse.map_or(String::new(), |name| name + "=1");
        for guard in self.unfinished() {
            self.edge(["running", out], "yield", &guard, &excuse);
        }
        for &location in self.waiting {
            self.edge([location, out], "yield", "", &excuse);
        }
        for location in ["free"]
            .into_iter()
            .chain(self.slot.is_split().then_some("arrived"))
        {
            match out {
                "aside" => self.edge([location, out], "yield", "", &excuse),
                _ => self.edge([location; 2], "yield", "", ""),
            }
        }
    }

    /// What it does when a job of `other` ends.
    fn hears(&mut self, other: &Slot) {
        let (layout, slot, i) = (self.text.layout, self.slot, self.slot.id);
        // A blocking has no deadline, but only one job of each task can be above it.
        let most_time = match slot.blocking {
            None => slot.deadline,
            Some(_) => layout.on(slot.core).iter().map(|slot| slot.wcet).sum(),
        };
        let is_lower_bound =
            slot.blurred || slot.blocking.is_some() && layout.early == Some(Early::Covered);
        for (way, &[least, most]) in other.ends.iter().enumerate() {
            let done = other.done(way);
            for location in self.passive() {
                self.edge([location; 2], &done, "", "");
            }
            // The layout makes sure that no other job is preempted while such a one runs.
            if !slot.preemptive || other.blocking.is_some() || least < most && !is_lower_bound {
                continue;
            }
            let (c, u) = (format!("c{i}"), format!("u{i}"));
            let bounded = when(slot.blurred, format!("{u}>={least} && {u}<={most_time}"));
            let upper = when(slot.blurred, format!("{u}={u}-{least}"));
            let enough = when(is_lower_bound, format!("{c}>={most}"));
            let guard = all([format!("{c}<={most_time}"), enough, bounded.clone()]);
            self.edge(
                ["preempted"; 2],
                &done,
                &guard,
                &then([format!("{c}={c}-{most}"), upper.clone()]),
            );
            if is_lower_bound {
                let guard = all([format!("{c}<{most}"), bounded]);
                self.edge(
                    ["preempted"; 2],
                    &done,
                    &guard,
                    &then([format!("{c}=0"), upper]),
                );
            }
        }
    }
}

pub(super) fn write<'b>(text: &mut Text<'b>, slot: &'b Slot) {
    let (layout, i) = (text.layout, slot.id);
    let name = |task: usize| &layout.set.tasks[task].name;
    match slot.blocking {
        None => text.process(&format!("Task{i}"), &format!("Task {}.", name(i.index()))),
        Some(blocking) => {
            text.process(
                &format!("Task{i}"),
                &format!("The blocking of {}.", name(blocking.task)),
            );
        }
    }
    let yields = (layout.blockings(slot.core)).any(|blocking| layout.yields(slot, blocking));
    let mut handler = Handler {
        text,
        slot,
        waiting: if slot.preemptive {
            &["queued", "preempted"]
        } else {
            &["queued"]
        },
        out: yields.then_some(if layout.set.edf { "frozen" } else { "aside" }),
    };
    handler.locations();
    handler.arrivals();
    handler.runs();
    handler.ends();
    if slot.blocking.is_none() {
        handler.misses();
    }
    handler.bystands();
    for other in layout
        .on(slot.core)
        .into_iter()
        .filter(|other| other.id != i)
    {
        handler.hears(other);
    }
}
