//! States and zones in few bytes, since a certificate has millions of them.

use crate::language::step::State;

/// A text that no other state of the system has.
pub(super) fn key(state: &State) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(state.locations.len() + state.values.len());
    let locations = state.locations.iter().map(|l| l.0 as i128);
    for number in locations.chain(state.values.iter().map(|&value| value.into())) {
        push(&mut bytes, number);
    }
    bytes
}

/// Writes the sign into the lowest bit, and then seven bits to a byte, whose eighth says if more
/// follow.
fn push(bytes: &mut Vec<u8>, number: i128) {
    let mut rest = ((number << 1) ^ (number >> 127)) as u128;
    while rest >= 0x80 {
        bytes.push(rest as u8 | 0x80);
        rest >>= 7;
    }
    bytes.push(rest as u8);
}
