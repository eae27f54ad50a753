//! Names every released item by each of its paths, and uses it as strictly as a user can: each
//! function with its exact signature, each closed enum in a match with no other arm, each closed
//! struct in a literal, and each implementation of a trait.
//!
//! If this does not compile, a change has broken the release. Mend the change, not these files.

#![allow(unused, deprecated, clippy::all)]

#[rustfmt::skip]
mod of_uta;
#[rustfmt::skip]
mod of_uta_oracle;
