//! The flags that let `reach` and `live` take a command line written for TChecker.

use super::files::DotDestination;
use super::runs::story;
use super::{Failure, Output, output};
use crate::Model;
use crate::draw::{self, Detail};
use crate::model::Machine;
use crate::query::Support;
use crate::search::{Explored, Keep};
use std::path::{Path, PathBuf};

pub(super) const REACH_ALGORITHMS: [&str; 6] = [
    "reach",
    "concur19",
    "covreach",
    "aLU-covreach",
    "alu",
    "gsim",
];

#[derive(clap::Args)]
pub(super) struct TCheckerArgs {
    /// Write DOT: none, graph (the zone graph), symbolic or concrete (the run)
    #[arg(short = 'C', long, value_name = "KIND", value_parser = parse_certificate)]
    certificate: Option<Request>,
    /// The file for -C [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Ignored
    #[arg(long, value_name = "N")]
    block_size: Option<u64>,
    /// Ignored
    #[arg(long, value_name = "N")]
    table_size: Option<u64>,
}

/// What `-C` draws.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Certificate {
    Graph,
    Run(Detail),
}

/// A picture that `-C` asks for, and where it goes.
pub(super) struct Picture(Certificate, DotDestination);

#[derive(Clone)]
enum Request {
    Nothing,
    Kind(Certificate),
    /// Older versions of `tck-reach` take the graph's file after `-C`.
    GraphIn(PathBuf),
}

fn parse_certificate(text: &str) -> Result<Request, &'static str> {
    use Detail::{Concrete, Symbolic};
    Ok(match text {
        "none" => Request::Nothing,
        "graph" => Request::Kind(Certificate::Graph),
        "symbolic" => Request::Kind(Certificate::Run(Symbolic)),
        "concrete" => Request::Kind(Certificate::Run(Concrete)),
        _ if text.contains(['.', '/']) => Request::GraphIn(text.into()),
        _ => return Err("expected none, graph, symbolic, concrete, or a file such as graph.dot"),
    })
}

impl TCheckerArgs {
    /// What to draw and where, which must not be the `model`.
    pub(super) fn picture(&self, model: &Path) -> Result<Option<Picture>, Failure> {
        let (kind, path) = match (&self.certificate, self.output.as_deref()) {
            (Some(Request::Kind(kind)), path) => (*kind, path),
            (Some(Request::GraphIn(path)), None) => (Certificate::Graph, Some(&**path)),
            (Some(Request::GraphIn(_)), Some(_)) => {
                return Err(Failure::new(
                    "-C and -o both name a file; write `-C graph -o FILE`",
                ));
            }
            (None | Some(Request::Nothing), path) => {
                if path.is_some() {
                    output::note("warning: -o is the file for -C, so nothing will be written");
                    // An earlier picture goes, as whenever there is none.
                    drop(DotDestination::new(path, model));
                }
                return Ok(None);
            }
        };
        Ok(Some(Picture(kind, DotDestination::new(path, model)?)))
    }
}

impl Picture {
    /// What a search must keep for it.
    pub(super) fn keep(&self) -> Keep {
        match self.0 {
            Certificate::Graph => Keep::Graph,
            Certificate::Run(_) => Keep::Path,
        }
    }

    /// Draws `graph`, which is none if it was not finished, or the run behind `support`.
    pub(super) fn write(
        &self,
        (model, machine): (&Model, &Machine),
        labels: &[String],
        graph: Option<&Explored>,
        support: &Support,
        output: &mut Output,
    ) -> Result<(), Failure> {
        let dot = match self.0 {
            Certificate::Graph => (graph.map(|graph| draw::zone_graph(machine, labels, graph)))
                .ok_or("the graph was not finished, so it is left out"),
            Certificate::Run(detail) => {
                let reference = model.reference();
                story(machine, &reference, Ok(support))?
                    .map(|story| draw::run((machine, &reference), &story, labels, detail))
                    .ok_or("the search found nothing for -C to draw")
            }
        };
        match dot {
            Ok(dot) => self.1.write("CERTIFICATE", &dot, output)?,
            Err(why) => output::note(&format!("warning: {why}")),
        }
        Ok(())
    }
}
