//! The rows of a machine's tables: its processes, places, edges and ports.

use super::code::{Code, Condition, Instruction};
use super::compile::Compiler;
use super::ids::*;
use super::layout::Field;
use super::network::{Channels, Direction, Port, Selection};

pub(crate) struct CompiledProcess {
    pub field: Field,
    pub first_place: usize,
    pub first_edge: usize,
}

pub(crate) struct CompiledPlace {
    pub process: ProcessId,
    pub location: LocationId,
    pub committed: bool,
    /// Committed or urgent.
    pub stops_time: bool,
    pub invariant: Condition,
    pub(super) asynchronous: Vec<EdgeId>,
    /// The other outgoing edges, sorted by event.
    pub(super) synchronous: Vec<(EventId, EdgeId)>,
    /// Their events, each as its `event_bit`: most synchronisations fail on this alone.
    pub(super) events: u64,
    /// The synchronisations that are only worth trying when their leader is here.
    pub(super) leads: Vec<usize>,
    /// In a network with channels, the outgoing edges that send, and those that receive.
    /// One that joins is among both.
    pub(super) sends: Vec<EdgeId>,
    pub(super) receives: Vec<(ChannelArrayId, EdgeId)>,
    /// The [`bits`](CompiledPort::bits) of the latter.
    pub(super) listens: u64,
}

pub(crate) struct CompiledEdge {
    pub process: ProcessId,
    pub source: PlaceId,
    pub target: PlaceId,
    pub event: EventId,
    pub synchronous: bool,
    pub guard: Condition,
    pub local_cells: usize,
    pub statements: Box<[Instruction]>,
    pub select: Box<[Selection]>,
    /// The number of combinations of their values.
    pub selections: usize,
    pub port: Option<Box<CompiledPort>>,
}

pub(crate) struct CompiledPort {
    pub array: ChannelArrayId,
    pub index: Code,
    pub direction: Direction,
    pub broadcast: bool,
    pub urgent: bool,
    /// One bit for each channel that it may use. Ports without a common bit never meet.
    pub(super) bits: u64,
}

impl CompiledPlace {
    pub(super) fn add_port(&mut self, edge: EdgeId, port: &CompiledPort) {
        if port.direction != Direction::Receive {
            self.sends.push(edge);
        }
        if port.direction != Direction::Send {
            self.receives.push((port.array, edge));
            self.listens |= port.bits;
        }
    }
}

impl CompiledEdge {
    /// Each name of the `select` with its value, from the last to the first.
    #[inline]
    pub(crate) fn selected(
        &self,
        selection: SelectionId,
    ) -> impl Iterator<Item = (&Selection, i64)> {
        let mut rest = selection.index() as i64;
        self.select
            .iter()
            .enumerate()
            .rev()
            .map(move |(position, name)| {
                if position == 0 {
                    return (name, name.min + rest);
                }
                let size = name.max - name.min + 1;
                let value = name.min + rest % size;
                rest /= size;
                (name, value)
            })
    }

    #[inline]
    pub(super) fn load_selection(&self, selection: SelectionId, scratch: &mut [i64]) {
        for (name, value) in self.selected(selection) {
            scratch[name.cell] = value;
        }
    }
}

impl CompiledPort {
    pub(super) fn new(compiler: &mut Compiler, channels: &Channels, port: &Port) -> Self {
        let (array, index) = (&channels.arrays[port.array], compiler.expr(&port.index));
        let bit = |channel: usize| 1 << ((port.array.index() * 11 + channel) % 64);
        let bits = match index {
            Code::Const(channel) => bit(channel as usize),
            _ => (0..array.priorities.len().min(64)).fold(0, |bits, channel| bits | bit(channel)),
        };
        Self {
            array: port.array,
            index,
            direction: port.direction,
            broadcast: array.broadcast,
            urgent: array.urgent,
            bits,
        }
    }
}
