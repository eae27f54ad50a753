//! What a tie is: one case of a comparison between definitions and Rust functions.

use super::evaluate::Definitions;
use super::inputs::Inputs;

pub(super) type Outcome = Result<(), String>;
pub(super) type Tie = fn(&Definitions, &mut Inputs) -> Outcome;

/// Fails unless each Rust expression gives what the definitions gave. The input is for the message.
macro_rules! agree {
    ($input:expr; $defined:expr, $($rust:expr),+ $(,)?) => {{
        let defined = $defined;
        $(let computed = $rust;
        if computed != defined {
            let (left, right) = (stringify!($defined), stringify!($rust));
            return Err(format!("{left} is {defined:?}, but {right} is {computed:?}, on {:?}", $input));
        })+
    }};
}
pub(super) use agree;
