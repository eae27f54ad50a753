//! Writing a regular file whole or not at all.

use super::ledger::ledger;
use super::place::{Identity, folder_of, followed, imitate};
use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::Path;
use tempfile::NamedTempFile;

pub(super) type Contents<'a> = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a>;

pub(super) fn fill(file: &mut dyn Write, contents: Contents) -> io::Result<()> {
    let mut writer = BufWriter::with_capacity(1 << 16, file);
    contents(&mut writer).and_then(|()| writer.flush())
}

/// An empty file that can take the place of `path` unnoticed.
pub(super) fn draft_for(path: &Path) -> io::Result<NamedTempFile> {
    let (place, builder) = (followed(path), tempfile::Builder::new());
    let Ok(old) = fs::metadata(path) else {
        // Opening it ourselves gives it the permissions of any new file.
        return builder.make_in(folder_of(&place), |path| {
            File::options()
                .read(true)
                .write(true)
                .create_new(true)
                .open(path)
        });
    };
    // A descriptor such as `/dev/fd/3` may lead to a file that has no name.
    if Identity::of_existing(&place) != Identity::of_existing(path) {
        return Err(io::ErrorKind::NotFound.into());
    }
    let draft = builder.tempfile_in(folder_of(&place))?;
    imitate(draft.as_file(), &old).map(|()| draft)
}

/// Writes the ledger's output number `entry`. A complete draft is renamed to `path`. Where the
/// folder or the file's owner does not allow that, it is copied into the file.
pub(super) fn write_whole(path: &Path, entry: usize, contents: Contents) -> io::Result<()> {
    let draft = {
        let mut ledger = ledger();
        let draft = draft_for(path);
        ledger.outputs[entry].draft = draft.as_ref().ok().map(|draft| draft.path().to_owned());
        draft
    };
    let mut draft = match draft {
        Ok(draft) => draft,
        Err(error) if !path.exists() => return Err(error),
        Err(_) => {
            let Ok(mut draft) = tempfile::tempfile() else {
                return overwrite(path, entry, contents);
            };
            fill(&mut draft, contents)?;
            return overwrite(path, entry, copy_of(&draft));
        }
    };
    fill(draft.as_file_mut(), contents)?;
    let (place, mut ledger) = (followed(path), ledger());
    match draft.persist(place) {
        Ok(_) => {
            (ledger.outputs[entry].owed, ledger.outputs[entry].draft) = (false, None);
            Ok(())
        }
        Err(refusal) if !path.exists() => Err(refusal.error),
        Err(refusal) => {
            drop(ledger);
            overwrite(path, entry, copy_of(refusal.file.as_file()))
        }
    }
}

fn copy_of(mut draft: &File) -> Contents<'_> {
    Box::new(move |file| {
        draft.rewind()?;
        io::copy(&mut draft, file).map(drop)
    })
}

/// The file is owed until it is complete, so a part of it is withdrawn.
fn overwrite(path: &Path, entry: usize, contents: Contents) -> io::Result<()> {
    let file = {
        let mut ledger = ledger();
        let file = File::options().write(true).truncate(true).open(path)?;
        ledger.outputs[entry].owed = true;
        file
    };
    fill(&mut UnlessWithdrawn(file), contents)?;
    ledger().outputs[entry].owed = false;
    Ok(())
}

struct UnlessWithdrawn(File);

impl Write for UnlessWithdrawn {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let _ledger = ledger();
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
