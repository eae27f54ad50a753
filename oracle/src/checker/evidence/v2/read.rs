//! Reading a file of either version as a stream. Only one state's text is ever held.

use super::answer::Answer;
use super::certificate::{Certificate, Covering, NodeId, SetId, States};
use super::document::{Document, VERSION};
use super::symmetry::{PermutationId, Symmetry};
use crate::checker::evidence::v1::{self, Atom, Claim, Evidence, FORMAT, syntax_error};
use crate::checker::progress::{Observer, Progress};
use serde::de::{self, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use std::fmt;
use std::io::{self, BufReader, Read};

/// The contents of an evidence file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum File {
    /// It has version 1.
    Version1(Evidence),
    /// It has version 2.
    Version2(Document),
}

/// Why a file was not read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// It is not evidence that this program can read.
    #[error(transparent)]
    Invalid(v1::ReadError),
    /// The reader failed.
    #[error(transparent)]
    Io(io::Error),
    /// The observer stopped the reading.
    #[error("the reading was stopped")]
    Stopped,
}

/// Reads an evidence file in UTF-8, through a buffer of its own.
pub fn read(mut reader: impl Read, observer: Observer) -> Result<File, ReadError> {
    let mut source = Source {
        reader: &mut reader,
        observer,
        bytes: 0,
        stopped: false,
    };
    let mut fields = Fields::default();
    let parsed = parse(&mut source, &mut fields);
    if let Some(format) = fields.format.filter(|format| format != FORMAT) {
        return Err(ReadError::Invalid(v1::ReadError::Format(format)));
    }
    if let Some(version) = fields.version.filter(|&version| !is_known(version)) {
        return Err(ReadError::Invalid(v1::ReadError::Version(version)));
    }
    parsed.map_err(|error| match error.is_io() {
        true if source.stopped => ReadError::Stopped,
        true => ReadError::Io(error.into()),
        false => ReadError::Invalid(syntax_error(error)),
    })
}

fn parse(source: &mut Source, fields: &mut Fields) -> serde_json::Result<File> {
    let mut first = Vec::new();
    let begun = source.take(3).read_to_end(&mut first);
    begun.map_err(serde_json::Error::io)?;
    let first = first.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&first);
    let text = BufReader::with_capacity(1 << 16, first.chain(source));
    let mut parser = serde_json::Deserializer::from_reader(text);
    let file = parser.deserialize_map(fields)?;
    parser.end().map(|()| file)
}

fn is_known(version: u64) -> bool {
    version == v1::VERSION || version == VERSION
}

struct Source<'a, 'o> {
    reader: &'a mut dyn Read,
    observer: Observer<'o>,
    bytes: u64,
    stopped: bool,
}

impl Read for Source<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.bytes;
        self.stopped = self.stopped || (self.observer)(Progress::Reading { bytes }).is_break();
        if self.stopped {
            return Err(io::Error::other("stopped"));
        }
        let count = self.reader.read(buffer)?;
        self.bytes += count as u64;
        Ok(count)
    }
}

/// The fields of both versions, which may come in any order.
#[derive(Default)]
struct Fields {
    format: Option<String>,
    version: Option<u64>,
    clock_bound: Option<Option<i64>>,
    processes: Option<Vec<String>>,
    locations: Option<Vec<Vec<String>>>,
    variables: Option<Vec<String>>,
    clocks: Option<Vec<String>>,
    claim: Option<Claim>,
    answers: Option<Vec<Answer>>,
    certificates: Option<Vec<Certificate>>,
}

impl<'de> Visitor<'de> for &mut Fields {
    type Value = File;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a JSON object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<File, A::Error> {
        let mut keys: Vec<String> = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            if keys.contains(&key) {
                return Err(de::Error::custom(format!("duplicate field `{key}`")));
            }
            keys.push(key.clone());
            // Another format or version may have any fields, so those two are waited for.
            if self.format.is_some() && self.version.is_some() || keys.len() > 100 {
                self.admit(&keys)?;
            }
            match key.as_str() {
                "format" => self.format = Some(map.next_value()?),
                "version" => self.version = Some(map.next_value()?),
                "clock_bound" => self.clock_bound = Some(map.next_value()?),
                "processes" => self.processes = Some(map.next_value()?),
                "locations" => self.locations = Some(map.next_value()?),
                "variables" => self.variables = Some(map.next_value()?),
                "clocks" => self.clocks = Some(map.next_value()?),
                "claim" => self.claim = Some(map.next_value()?),
                "answers" => self.answers = Some(map.next_value()?),
                "certificates" => self.certificates = Some(map.next_value()?),
                _ => _ = map.next_value::<IgnoredAny>()?,
            }
        }
        if self.format.is_none() || self.version.is_none() {
            self.admit(&keys)?;
        }
        let format = required(self.format.clone(), "format")?;
        let version = required(self.version, "version")?;
        self.admit(&keys)?;
        let clock_bound = self.clock_bound.flatten();
        let processes = required(self.processes.take(), "processes")?;
        let variables = required(self.variables.take(), "variables")?;
        let clocks = required(self.clocks.take(), "clocks")?;
        Ok(match version {
            VERSION => File::Version2(Document {
                clock_bound,
                processes,
                locations: required(self.locations.take(), "locations")?,
                variables,
                clocks,
                answers: required(self.answers.take(), "answers")?,
                certificates: required(self.certificates.take(), "certificates")?,
            }),
            _ => File::Version1(Evidence {
                format,
                version,
                clock_bound,
                processes,
                variables,
                clocks,
                claim: required(self.claim.take(), "claim")?,
            }),
        })
    }
}

impl Fields {
    /// Confirms that the file's version has all these fields.
    fn admit<E: de::Error>(&self, keys: &[String]) -> Result<(), E> {
        const V1: &[&str] = &[
            "format",
            "version",
            "clock_bound",
            "processes",
            "variables",
            "clocks",
            "claim",
        ];
        const V2: &[&str] = &[
            "format",
            "version",
            "clock_bound",
            "processes",
            "locations",
            "variables",
            "clocks",
            "answers",
            "certificates",
        ];
        let known = if self.version == Some(v1::VERSION) {
            V1
        } else {
            V2
        };
        match keys.iter().find(|key| !known.contains(&key.as_str())) {
            Some(key) => Err(E::unknown_field(key, known)),
            None => Ok(()),
        }
    }
}

fn required<T, E: de::Error>(value: Option<T>, key: &'static str) -> Result<T, E> {
    value.ok_or_else(|| E::missing_field(key))
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a certificate")]
struct CertificateFields {
    covering: Covering,
    timer: bool,
    deadline: Option<i64>,
    start: Vec<NodeId>,
    symmetry: Option<Symmetry>,
    #[serde(default)]
    renamed_start: Vec<(NodeId, PermutationId)>,
    atoms: Vec<Atom>,
    sets: Vec<Vec<u32>>,
    states: States,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a state")]
struct StateFields {
    locations: Vec<u32>,
    values: Vec<i64>,
    g: SetId,
    cuts: Option<SetId>,
    nodes: Vec<NodeFields>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a node")]
struct NodeFields {
    zone: Vec<u32>,
    rank: Option<u32>,
    hints: Vec<NodeId>,
    #[serde(default)]
    renamed: Vec<(NodeId, PermutationId)>,
}

impl<'de> Deserialize<'de> for Certificate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let fields = CertificateFields::deserialize(deserializer)?;
        Ok(Certificate {
            covering: fields.covering,
            timer: fields.timer,
            deadline: fields.deadline,
            start: fields.start,
            symmetry: fields.symmetry,
            renamed_start: fields.renamed_start,
            atoms: fields.atoms.into(),
            sets: fields.sets.into(),
            states: fields.states,
        })
    }
}

impl<'de> Deserialize<'de> for States {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(States::default())
    }
}

impl<'de> Visitor<'de> for States {
    type Value = States;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list of states")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<States, A::Error> {
        while let Some(state) = list.next_element::<StateFields>()? {
            self.push_state(state.locations, state.values, state.g, state.cuts);
            for node in state.nodes {
                self.push_node(node.zone, node.rank, node.hints, node.renamed);
            }
        }
        Ok(self)
    }
}
