//! The steps of a network with channels: internal edges, handshakes and broadcasts.
//!
//! Nothing is multiplied out beforehand. In each state the edges make their `offers`, one for each
//! value of their `select`, and senders find receivers in `meeting`. Where a step needs some guard
//! to be false, `pieces` gives one step for each atom that could fail. Last, `priority` takes away
//! what a higher step blocks.

mod meeting;
mod offers;
mod pieces;
mod priority;

pub(super) use offers::has_urgent_offer;
pub(super) use priority::ChannelStepper;
