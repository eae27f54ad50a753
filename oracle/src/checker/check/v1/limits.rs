//! The limits on checking a certificate of version 1.

/// Where the checker gives up on a certificate, with [`TooLarge`](crate::check::Reason::TooLarge).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// The most splits on diagonals in the search for a zone that covers one successor.
    pub splits: u64,
    /// The most entries, of 16 bytes each, in the matrices of all zones together.
    pub matrix_entries: usize,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits {
            splits: 4_000_000,
            matrix_entries: 125_000_000,
        }
    }
}
