//! Tests of the `uta` command as users run it. They are one program, so that it links once.

mod builder;
mod corpus;
mod corpus_reported;
mod counter;
mod evidence;
mod gmap;
mod harness;
mod help;
mod input;
mod input_limits;
mod language;
mod pictures;
#[cfg(unix)]
mod prove;
mod readme;
mod regressions;
mod schedule;
mod schedule_automata;
mod schedule_tables;
mod search_limits;
mod snapshots;
mod support;
mod tchecker_files;
mod warnings;
