//! Pictures of schedules.

mod canvas;
mod gantt;
mod terminal;
mod window;

pub(crate) use gantt::gantt;
pub(crate) use terminal::{last_slices, terminal_chart};
