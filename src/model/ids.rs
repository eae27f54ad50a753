//! The indices of the parts of a network.

use crate::index::index_type;

index_type! { ProcessId(u32) }
index_type! {
    /// A location of one process.
    LocationId(u32)
}
index_type! { EventId(u32) }
index_type! {
    /// A declared array of integers.
    VariableId(u32)
}
index_type! {
    /// A declared array of clocks.
    ClockArrayId(u32)
}
index_type! {
    /// A local array of one edge's statements.
    LocalId(u32)
}
index_type! {
    /// Where a declaration stands in whatever it was read from.
    Origin(u32)
}
index_type! {
    /// A declared array of channels.
    ChannelArrayId(u32)
}
index_type! {
    /// A location, numbered across all processes.
    PlaceId(u32)
}
index_type! {
    /// An edge, numbered across all processes.
    EdgeId(u32)
}
index_type! {
    /// One combination of values for an edge's `select`. The last name changes fastest.
    SelectionId(u32)
}
