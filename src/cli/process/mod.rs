//! How `uta` behaves as a process: its time, its memory, signals, and how it ends.
//!
//! Searches poll a [`Stop`](crate::limits::Stop), end with `unknown` and let the command go on.
//! Whatever does not poll, or not soon enough, is *cut short* by the watchdog or the allocator:
//! the result so far is printed with the reason, output files are tidied, and the process ends.
//! So a command keeps its limits whatever it calls.

mod allocator;
mod cgroup;
mod ending;
mod memory;
mod signals;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "portable.rs")]
mod system;
mod watchdog;

pub use allocator::Allocator;
pub(super) use ending::{finish, if_cut_short, searched};
pub(super) use memory::affordable_threads;
pub(super) use signals::interrupt_flag;
pub(super) use watchdog::{begin_part, deadline, lift_deadline, start};
