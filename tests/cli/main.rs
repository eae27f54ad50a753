//! Tests of the `uta` command as users run it. They are one program, so that it links once.

mod corpus;
mod counter;
mod harness;
mod regressions;
mod schedule;
mod schedule_automata;
mod schedule_tables;
mod snapshots;
mod support;
