//! The oracle's tests, in one binary so that they link once.

mod answers;
mod build;
mod certificates;
mod decisions;
mod documents;
mod gmaps;
mod map_evidence;
mod prove;
mod queries;
mod random;
mod reading;
mod runs;
mod searches;
mod semantics;
mod zones;
