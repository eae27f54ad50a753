//! The models to measure, with their known answers.

use crate::measure::{Measurement, UTA};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

/// A set, a generator and its size. The set `scaling` has pairs about ten times the nodes apart, if
/// symmetry is off, and so has `one-state`, whose zones are all in one discrete state.
const GENERATED: [(&str, &str, u32); 18] = [
    ("updates", "diagonal-fischer", 6),
    ("updates", "job-shop", 5),
    ("updates", "subtraction-loop", 1000),
    ("classic", "fischer", 9),
    ("classic", "csmacd", 10),
    ("classic", "train-gate", 7),
    ("scaling", "fischer", 9),
    ("scaling", "fischer", 11),
    ("scaling", "csmacd", 10),
    ("scaling", "csmacd", 13),
    ("scaling", "train-gate", 7),
    ("scaling", "train-gate", 8),
    ("symmetric", "fischer", 30),
    ("symmetric", "csmacd", 30),
    ("symmetric", "train-gate", 20),
    ("symmetric", "diagonal-fischer", 10),
    ("one-state", "subtraction-loop", 10_000),
    ("one-state", "subtraction-loop", 100_000),
];

pub struct Model {
    pub name: String,
    pub set: String,
    pub path: PathBuf,
    pub labels: String,
    verdict: Option<bool>,
    discrete_states: Option<u64>,
}

impl Model {
    /// Whether `run` contradicts nothing that is known.
    pub fn accepts(&self, run: &Measurement) -> bool {
        fn agree<T: PartialEq>(known: Option<T>, found: Option<T>) -> bool {
            known.is_none() || found.is_none() || known == found
        }
        agree(self.verdict, run.verdict) && agree(self.discrete_states, run.discrete_states)
    }
}

pub fn read(manifest: &Path) -> io::Result<Vec<Model>> {
    let model = |(index, row): (usize, &str)| {
        let [file, labels, verdict, states, set, ..] = row.split('\t').collect::<Vec<_>>()[..]
        else {
            return Err(io::Error::other(format!(
                "line {} has fewer than five columns",
                index + 1
            )));
        };
        let path = manifest.with_file_name("").join(file);
        Ok(Model {
            name: path
                .file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned(),
            set: set.to_owned(),
            path,
            labels: labels.to_owned(),
            verdict: verdict.parse().ok(),
            discrete_states: states.parse().ok(),
        })
    };
    fs::read_to_string(manifest)?
        .lines()
        .enumerate()
        .skip(1)
        .map(model)
        .collect()
}

/// Every generated benchmark names its labels on its first line, and they are unreachable.
pub fn generate(folder: &Path) -> io::Result<Vec<Model>> {
    let model = |&(set, generator, size): &(&str, &str, u32)| {
        let text = Command::new(UTA)
            .args(["generate", generator, &size.to_string()])
            .output()?
            .stdout;
        let name = format!("{generator}-{size}");
        let path = folder.join(&name);
        fs::write(&path, &text)?;
        let text = String::from_utf8_lossy(&text);
        let labels = text
            .lines()
            .next()
            .and_then(|line| line.strip_prefix("#labels="));
        let labels = labels
            .ok_or_else(|| io::Error::other(format!("`uta generate` did not write {name}")))?
            .to_owned();
        Ok(Model {
            name,
            set: set.to_owned(),
            path,
            labels,
            verdict: Some(false),
            discrete_states: None,
        })
    };
    GENERATED.iter().map(model).collect()
}
