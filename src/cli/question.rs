//! The arguments that state a reachability question.

use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct Question {
    /// The model, or - for standard input
    #[arg(default_value = "-")]
    pub model: PathBuf,
    /// The labels that a target carries, with commas between. Without any, explore everything
    #[arg(short, long, value_delimiter = ',')]
    pub labels: Vec<String>,
    /// Consider only runs in which every clock stays at most B
    #[arg(long, value_name = "B")]
    pub clock_bound: Option<u64>,
}
