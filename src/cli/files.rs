//! Reading inputs within a limit, and writing outputs whole or not at all.

use super::{Failure, Output, output};
use crate::Model;
use crate::api::MAX_EVIDENCE_BYTES;
use crate::syntax::MAX_FILE_BYTES;
use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// Whether `path` stands for standard input or output.
pub(super) fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call an input.
pub(super) fn name(path: &Path) -> String {
    if is_standard(path) {
        "<stdin>".to_owned()
    } else {
        path.display().to_string()
    }
}

/// Reads a file, or standard input for `-`. `what` names its kind, with an article.
pub(super) fn read(path: &Path, what: &str, limit: usize) -> Result<Vec<u8>, Failure> {
    let too_large = || {
        Failure::new(format!(
            "{}: {what} is limited to {} MiB",
            name(path),
            limit >> 20
        ))
    };
    let (mut bytes, enough) = (Vec::new(), limit as u64 + 1);
    let result = if is_standard(path) {
        if io::stdin().is_terminal() {
            output::note(&format!(
                "reading {what} from standard input; end it with Ctrl-D, or name a file"
            ));
        }
        io::stdin().take(enough).read_to_end(&mut bytes)
    } else if fs::metadata(path).is_ok_and(|metadata| metadata.len() >= enough) {
        return Err(too_large());
    } else {
        File::open(path).and_then(|file| file.take(enough).read_to_end(&mut bytes))
    };
    match result {
        Ok(length) if length > limit => Err(too_large()),
        Ok(_) => Ok(bytes),
        Err(error) => Err(Failure::new(format!("cannot read {}: {error}", name(path)))),
    }
}

/// Reads a model and shows its warnings.
pub(super) fn read_model(path: &Path) -> Result<Model, Failure> {
    let model = Model::from_bytes(&name(path), &read(path, "a model", MAX_FILE_BYTES)?)?;
    model
        .warnings()
        .iter()
        .for_each(|warning| output::note(&warning.to_string()));
    Ok(model)
}

/// A file to be written once there is a result.
pub(super) struct Destination(PathBuf);

impl Destination {
    /// Fails now, and not after a long search, if the file cannot be written or is an input.
    pub(super) fn new(path: &Path, inputs: &[&Path]) -> Result<Self, Failure> {
        if is_standard(path) {
            return Err(Failure::new(
                "standard output is for the result; name a file to write",
            ));
        }
        let destination = Self(path.canonicalize().unwrap_or_else(|_| path.to_owned()));
        if inputs.iter().any(|input| {
            input
                .canonicalize()
                .is_ok_and(|input| input == destination.0)
        }) {
            return Err(Failure::new(format!(
                "{} is an input; choose another file to write",
                path.display()
            )));
        }
        if destination.0.is_dir() {
            return Err(destination.failure(io::ErrorKind::IsADirectory.into()));
        }
        if !destination.is_stream() {
            destination
                .draft()
                .map_err(|error| destination.failure(error))?;
        }
        Ok(destination)
    }

    /// A device or a pipe must be written to, not replaced.
    fn is_stream(&self) -> bool {
        fs::metadata(&self.0).is_ok_and(|metadata| !metadata.is_file())
    }

    fn draft(&self) -> io::Result<NamedTempFile> {
        let folder = self
            .0
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        // Opening it ourselves gives it the permissions of any new file.
        tempfile::Builder::new().make_in(folder, |path| File::create_new(path))
    }

    fn failure(&self, error: io::Error) -> Failure {
        Failure::new(format!(
            "cannot write {}: {}",
            self.0.display(),
            error.kind()
        ))
    }

    /// Warns instead if the search gave no evidence.
    pub(super) fn write_evidence(&self, evidence: Option<crate::Evidence>) -> Result<(), Failure> {
        let Some(evidence) = evidence else {
            output::note("warning: there is no verdict, so no evidence was written");
            return Ok(());
        };
        self.write(|file| evidence.write_json(file))?;
        if fs::metadata(&self.0).is_ok_and(|file| file.len() > MAX_EVIDENCE_BYTES as u64) {
            output::note(&format!(
                "warning: the evidence is larger than the {} MiB that `uta verify` reads",
                MAX_EVIDENCE_BYTES >> 20
            ));
        }
        Ok(())
    }

    pub(super) fn write(
        &self,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let fill = |file: &File| {
            let mut writer = BufWriter::new(file);
            contents(&mut writer).and_then(|()| writer.flush())
        };
        let written = if self.is_stream() {
            output::unless_closed(File::create(&self.0).and_then(|file| fill(&file)))
        } else {
            self.draft().and_then(|draft| {
                fill(draft.as_file())?;
                draft.persist(&self.0)?;
                Ok(())
            })
        };
        written.map_err(|error| self.failure(error))
    }
}

/// Where a picture goes: a file, or else standard output.
pub(super) struct DotDestination(Option<Destination>);

impl DotDestination {
    pub(super) fn new(path: Option<&Path>, model: &Path) -> Result<Self, Failure> {
        let file = path.filter(|path| !is_standard(path));
        file.map(|path| Destination::new(path, &[model]))
            .transpose()
            .map(Self)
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
