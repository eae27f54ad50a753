//! The files that the command reads, and those that it still owes.
//!
//! The ledger is the process's, so that no command can forget a check, and so that whichever
//! thread ends the process can tidy up.

use super::place::{Identity, Standard, close_fifo, followed};
use crate::cli::lock::{lock, lock_soon};
use crate::cli::output::note;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};

/// An output file.
pub(super) struct Entry {
    pub path: PathBuf,
    pub identity: Option<Identity>,
    /// Whether what is at `path` now would pass for this run's output, or has a reader waiting.
    pub owed: bool,
    /// A file beside it that is being written.
    pub draft: Option<PathBuf>,
}

pub(super) struct Ledger {
    inputs: Vec<Identity>,
    pub outputs: Vec<Entry>,
}

static LEDGER: Mutex<Ledger> = Mutex::new(Ledger {
    inputs: Vec::new(),
    outputs: Vec::new(),
});

/// While it is held the process does not end, so a change to a file is made under it.
pub(super) fn ledger() -> MutexGuard<'static, Ledger> {
    lock(&LEDGER)
}

impl Ledger {
    /// Gives the output that is the same file, if there is one, which is then left alone.
    pub(super) fn add_input(&mut self, identity: Identity) -> Option<PathBuf> {
        let same = |entry: &&mut Entry| entry.identity.as_ref() == Some(&identity);
        let clash = self.outputs.iter_mut().find(same).map(|entry| {
            entry.owed = false;
            entry.path.clone()
        });
        self.inputs.push(identity);
        clash
    }

    /// Why the file with this identity cannot be one more output.
    pub(super) fn objection(&mut self, path: &Path, identity: &Identity) -> Option<String> {
        let same = |entry: &&mut Entry| entry.identity.as_ref() == Some(identity);
        let is = |standard: Standard| standard.identity().as_ref() == Some(identity);
        let name = path.display();
        if self.inputs.contains(identity) {
            Some(is_an_input(path))
        } else if let Some(other) = self.outputs.iter_mut().find(same) {
            other.owed &= !other.path.is_file();
            Some(format!(
                "{} and {name} are the same file; outputs each need a file of their own",
                other.path.display()
            ))
        } else if path.is_file() && Standard::named_by(path).is_none() {
            (is(Standard::Output) || is(Standard::Error)).then(|| {
                format!("{name} is also standard output or error; choose another file to write")
            })
        } else {
            None
        }
    }
}

pub(super) fn is_an_input(path: &Path) -> String {
    let name = path.display();
    format!("{name} is an input; choose another file to write")
}

/// Leaves nothing at `path` that looks like a result. The reader of a FIFO has `patience` to come.
pub(super) fn withdraw(path: &Path, patience: Duration) {
    if path.is_file() {
        let file = followed(path);
        let removed = Identity::of_existing(&file) == Identity::of_existing(path)
            && fs::remove_file(file).is_ok();
        if !removed && let Err(error) = File::create(path) {
            note(&format!(
                "warning: {} is not from this run, and cannot be removed: {}",
                path.display(),
                error.kind()
            ));
        }
    }
    let started = Instant::now();
    while !close_fifo(path) && started.elapsed() < patience {
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// Withdraws all that is owed, as the process ends. No thread can change a file afterwards.
pub(in crate::cli) fn withdraw_all(patience: Duration) {
    let Some(ledger) = lock_soon(&LEDGER) else {
        return;
    };
    for entry in &ledger.outputs {
        if let Some(draft) = &entry.draft {
            let _ = fs::remove_file(draft);
        }
        if entry.owed {
            withdraw(&entry.path, patience);
        }
    }
    std::mem::forget(ledger);
}
