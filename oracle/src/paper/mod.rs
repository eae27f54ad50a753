//! The paper's definitions, and deciders by brute force. They see a model only as a system.

pub mod counter;
pub mod decide;
mod fold;
pub mod gmap;
pub mod pre;
pub mod preorder;
pub(crate) mod random;
mod region;
pub mod sample;
pub mod search;
pub mod simulation;
pub mod zone;
