//! A network as text, in any of the ways that the format offers to say the same thing.
//!
//! This is written from `docs/language.md` and shares no code with the reader or the printer: it
//! has its own precedences, and its own tables for mirroring and negating a comparison.
//!
//! In the strings that these files pass around, a space stands where white space may be, and `~`
//! where it must be. The layout of a declaration replaces both.

mod comparisons;
mod declarations;
mod encoding;
mod statements;
mod style;
mod terms;

pub(crate) use declarations::spell;
pub(crate) use encoding::Encoding;
pub(crate) use style::{Liberty, Style};
