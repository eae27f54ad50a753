//! The flags that let `uta reach` take a command line written for `tck-reach`.

use super::files::DotDestination;
use super::{Failure, output};
use std::path::{Path, PathBuf};

const ALGORITHMS: [&str; 6] = [
    "reach",
    "concur19",
    "covreach",
    "aLU-covreach",
    "alu",
    "gsim",
];

#[derive(clap::Args)]
#[command(next_help_heading = "As in tck-reach")]
pub(super) struct TCheckerArgs {
    /// Ignored: one search serves for all
    #[arg(short, long, value_name = "NAME", value_parser = ALGORITHMS, ignore_case = true)]
    algorithm: Option<String>,
    /// Write DOT: none, graph (the zone graph), symbolic or concrete (the run to the target)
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
pub(super) enum Certificate {
    Graph,
    Run(crate::draw::Detail),
}

#[derive(Clone)]
enum Request {
    Nothing,
    Kind(Certificate),
    /// Older versions of `tck-reach` take the graph's file after `-C`.
    GraphIn(PathBuf),
}

fn parse_certificate(text: &str) -> Result<Request, &'static str> {
    use crate::draw::Detail::{Concrete, Symbolic};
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
    pub(super) fn certificate(
        &self,
        model: &Path,
    ) -> Result<Option<(Certificate, DotDestination)>, Failure> {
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
        Ok(Some((kind, DotDestination::new(path, model)?)))
    }
}
