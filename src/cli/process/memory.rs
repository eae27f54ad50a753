//! How much memory the process uses, and how much it may.

use super::cgroup::{self, Group, figure};
use super::system;
use crate::cli::output::note;
use std::path::{Path, PathBuf};
use std::sync::Once;
use std::time::Duration;

/// From this share of a limit on, searches stop. The rest is for winding up.
const SHORT: f64 = 0.88;
/// From this share of real memory on, the kernel is about to kill.
const EXHAUSTED: f64 = 0.95;
/// More than a thread can touch for the first time.
const BYTES_PER_SECOND: f64 = 4e9;
const SHORTEST_PAUSE: f64 = 0.002;
const LONGEST_PAUSE: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Enough,
    Short,
    Exhausted,
}

/// Reads the figures of Linux. Elsewhere only a failed allocation shows that memory has run out.
pub(super) struct Gauge {
    proc: PathBuf,
    address_limits: [Option<u64>; 2],
    groups: Vec<Group>,
    /// For each of the three limits, the most that was used since it became short.
    peaks: [u64; 3],
}

fn read(proc: &Path, file: &str) -> String {
    String::from_utf8_lossy(&std::fs::read(proc.join(file)).unwrap_or_default()).into_owned()
}

fn bytes(text: &str, name: &str) -> Option<u64> {
    figure(text, name).map(|kibibytes| kibibytes << 10)
}

impl Gauge {
    pub(super) fn of_this_process() -> Self {
        Self::new(Path::new("/proc"), system::address_limits())
    }

    fn new(proc: &Path, address_limits: [Option<u64>; 2]) -> Self {
        let mut groups = cgroup::groups(&read(proc, "self/cgroup"), &read(proc, "self/mountinfo"));
        let total = bytes(&read(proc, "meminfo"), "MemTotal:");
        groups.retain(|group| total.is_none_or(|total| group.limit < total));
        Self {
            proc: proc.to_owned(),
            address_limits,
            groups,
            peaks: [0; 3],
        }
    }

    /// The real memory that a process can have if it has `own` now, and the others keep theirs.
    fn allowance(&self, own: u64) -> Option<u64> {
        let machine = read(&self.proc, "meminfo");
        let free = bytes(&machine, "MemAvailable:")
            .map(|free| own + free + bytes(&machine, "SwapFree:").unwrap_or(0));
        let groups = self.groups.iter().map(|group| {
            let others = group.used().map_or(0, |used| used.saturating_sub(own));
            group.limit.saturating_sub(others)
        });
        groups.chain(free).chain(bytes(&machine, "MemTotal:")).min()
    }

    /// Also gives a time within which the level cannot rise by much.
    pub(super) fn measure(&mut self) -> (Level, Duration) {
        let status = read(&self.proc, "self/status");
        let used = |name| bytes(&status, name).unwrap_or(0);
        let resident = bytes(&status, "RssAnon:").unwrap_or_else(|| used("VmRSS:"));
        let own = resident + used("VmSwap:");
        // When addresses run out an allocation fails, so there is no need to end before.
        let limits = [
            (own, self.allowance(own), EXHAUSTED),
            (used("VmSize:"), self.address_limits[0], f64::INFINITY),
            (used("VmData:"), self.address_limits[1], f64::INFINITY),
        ];
        let (mut level, mut room) = (Level::Enough, f64::INFINITY);
        for ((used, limit, exhausted), peak) in limits.into_iter().zip(&mut self.peaks) {
            let Some(limit) = limit.map(|limit| limit as f64) else {
                continue;
            };
            room = room.min(SHORT * limit - used as f64);
            if used as f64 > exhausted * limit {
                level = Level::Exhausted;
            } else if used as f64 <= SHORT * limit {
                *peak = 0;
            } else if used > *peak {
                // Only growth counts, since the next search may reuse what the last one freed.
                (*peak, level) = (used, level.max(Level::Short));
            }
        }
        let pause = room / BYTES_PER_SECOND / used_threads(&status);
        let pause = pause.clamp(SHORTEST_PAUSE, LONGEST_PAUSE);
        (level, Duration::from_secs_f64(pause))
    }
}

/// The threads other than the watchdog.
fn used_threads(status: &str) -> f64 {
    figure(status, "Threads:").map_or(1, |threads| threads.clamp(2, 17) - 1) as f64
}

/// As many of the `wanted` threads as leave most of a limited address space to their work.
pub(in crate::cli) fn affordable_threads(wanted: usize) -> usize {
    /// A stack, and a few buffers.
    const BYTES_PER_THREAD: u64 = 9 << 20;
    let limit = system::address_limits().into_iter().flatten().min();
    let affordable = limit.map_or(u64::MAX, |limit| 1 + limit / 8 / BYTES_PER_THREAD);
    if wanted as u64 <= affordable {
        return wanted;
    }
    static WARNING: Once = Once::new();
    WARNING.call_once(|| {
        note(&format!(
            "warning: the memory limit (ulimit) leaves room for {affordable} of the {wanted} threads"
        ));
    });
    affordable as usize
}

#[cfg(test)]
mod tests;
