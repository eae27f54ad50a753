//! Output files: never over an input, whole or not at all, and never left from an earlier run.

mod ledger;
mod place;
mod writing;

pub(super) use ledger::withdraw_all;

use super::Failure;
use super::output::{Output, note, unless_closed};

use ledger::{Entry, is_an_input, ledger, withdraw};
use place::{Identity, Standard};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// How long a FIFO that gets nothing waits for a reader to tell.
const FOR_A_LATE_READER: Duration = Duration::from_secs(2);
/// A file named like this passes for no evidence or picture, and was most likely given by a slip.
const INPUT_EXTENSIONS: [&str; 6] = ["tck", "xml", "xta", "ta", "q", "csv"];

/// Whether `path` stands for standard input or output.
pub(super) fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// Keeps every output of the process, earlier or later, from being this input.
pub(super) fn protect(input: &Path) -> Result<(), Failure> {
    let identity = match is_standard(input) {
        true => Standard::Input.identity(),
        false => Identity::of_path(input),
    };
    let Some(identity) = identity else {
        return Ok(());
    };
    let is_output = Standard::Output.identity().as_ref() == Some(&identity);
    match ledger().add_input(identity) {
        Some(output) => Err(Failure::new(is_an_input(&output))),
        None if is_output => Err(Failure::new(
            "standard output is an input; choose another file to write",
        )),
        None => Ok(()),
    }
}

/// A file to be written once there is a result. If it is dropped unwritten, or the command is cut
/// short, what an earlier run left there is removed. So make it before anything that can fail.
pub(super) struct Destination {
    path: PathBuf,
    /// Its place in the ledger.
    entry: usize,
}

impl Destination {
    /// Fails now, and not after a long search, if the file cannot be written, or is an input or
    /// another output. `inputs` are those that are yet to be read.
    pub(super) fn new(path: &Path, inputs: &[&Path]) -> Result<Self, Failure> {
        if is_standard(path) {
            return Err(Failure::new(
                "standard output is for the result; name a file to write",
            ));
        }
        inputs.iter().try_for_each(|input| protect(input))?;
        let (identity, mut ledger) = (Identity::of_path(path), ledger());
        if let Some(objection) = identity.as_ref().and_then(|it| ledger.objection(path, it)) {
            return Err(Failure::new(objection));
        }
        let is_descriptor = Standard::named_by(path).is_some();
        if !is_descriptor {
            check_writable(path).map_err(|error| failure(path, &error))?;
        }
        let is_slip = path.is_file() && is_named_as(path, &INPUT_EXTENSIONS);
        ledger.outputs.push(Entry {
            path: path.to_owned(),
            identity,
            owed: !is_descriptor && !is_slip,
            draft: None,
        });
        Ok(Self {
            path: path.to_owned(),
            entry: ledger.outputs.len() - 1,
        })
    }

    /// For a flag that may be absent. With several, make all before failing on the first.
    pub(super) fn optional(path: Option<&Path>, inputs: &[&Path]) -> Result<Option<Self>, Failure> {
        path.map(|path| Self::new(path, inputs)).transpose()
    }

    /// For a file that holds a model, and so is named like one.
    pub(super) fn of_model(self) -> Self {
        ledger().outputs[self.entry].owed |= is_named_as(&self.path, &["tck"]);
        self
    }

    /// Warns instead if the search gave no evidence.
    pub(super) fn write_evidence(&self, evidence: Option<crate::Evidence>) -> Result<(), Failure> {
        let Some(evidence) = evidence else {
            note("warning: there is no verdict, so no evidence was written");
            return Ok(());
        };
        self.write(|file| evidence.write_json(file))
    }

    pub(super) fn write(
        &self,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let (path, contents) = (&self.path, Box::new(contents));
        // A device or a pipe must be written to, not replaced.
        let is_stream = fs::metadata(path).is_ok_and(|metadata| !metadata.is_file());
        let stream = Standard::named_by(path).map(Standard::duplicate);
        let written = match stream.or_else(|| is_stream.then(|| File::create(path))) {
            Some(stream) => {
                ledger().outputs[self.entry].owed = false;
                unless_closed(stream.and_then(|mut stream| writing::fill(&mut stream, contents)))
            }
            None => writing::write_whole(path, self.entry, contents),
        };
        written.map_err(|error| failure(path, &error))
    }
}

impl Drop for Destination {
    fn drop(&mut self) {
        if ledger().outputs[self.entry].owed {
            withdraw(&self.path, FOR_A_LATE_READER);
            ledger().outputs[self.entry].owed = false;
        }
    }
}

fn is_named_as(path: &Path, extensions: &[&str]) -> bool {
    let extension = path.extension().unwrap_or_default();
    extensions.iter().any(|e| extension.eq_ignore_ascii_case(e))
}

fn check_writable(path: &Path) -> io::Result<()> {
    let last = path.as_os_str().as_encoded_bytes().last();
    match fs::metadata(path) {
        Ok(old) if old.is_dir() => Err(ErrorKind::IsADirectory.into()),
        // The system would let root through.
        Ok(old) if old.permissions().readonly() => Err(ErrorKind::PermissionDenied.into()),
        Ok(old) if old.is_file() => File::options().write(true).open(path).map(drop),
        Ok(_) => Ok(()),
        Err(error) if error.kind() != ErrorKind::NotFound || last.is_none() => Err(error),
        Err(_) if last == Some(&b'/') => Err(ErrorKind::IsADirectory.into()),
        Err(_) => writing::draft_for(path).map(drop),
    }
}

fn failure(path: &Path, error: &io::Error) -> Failure {
    Failure::new(format!("cannot write {}: {}", path.display(), error.kind()))
}

/// Where a picture goes: a file, or else standard output.
pub(super) struct DotDestination(Option<Destination>);

impl DotDestination {
    pub(super) fn new(path: Option<&Path>, model: &Path) -> Result<Self, Failure> {
        Destination::optional(path.filter(|path| !is_standard(path)), &[model]).map(Self)
    }

    /// `key` names the picture in JSON on standard output.
    pub(super) fn write(&self, key: &str, dot: &str, output: &mut Output) -> Result<(), Failure> {
        match &self.0 {
            Some(file) => file.write(|file| file.write_all(dot.as_bytes()))?,
            None => output.document(key, dot),
        }
        Ok(())
    }
}
