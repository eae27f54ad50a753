//! Tests of the `uta` command as users run it. They are one program, so that it links once.

mod builder;
mod corpus;
mod corpus_queries;
mod corpus_reported;
mod corpus_tasks;
mod corpus_uppaal;
mod counter;
mod evidence;
mod evidence_v1;
mod faults;
mod gmap;
mod harness;
mod harness_queries;
mod help;
mod input;
mod input_limits;
mod language;
#[cfg(unix)]
mod output_files;
mod pictures;
#[cfg(unix)]
mod process_limits;
mod prove;
mod queries;
mod readme;
mod reductions;
mod regressions;
mod runs;
mod schedule;
mod schedule_analysis;
mod schedule_automata;
mod schedule_tables;
mod search_limits;
#[cfg(unix)]
mod signals;
mod snapshots;
mod support;
mod tchecker_files;
mod uppaal_files;
mod uppaal_language;
mod warnings;
