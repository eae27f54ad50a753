//! The optimisations of the search, each of which can be switched off.

/// None of these changes a verdict or the set of discrete states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Optimisation {
    /// Compare zones by G-simulation, not by inclusion alone
    Simulation,
    /// Try the per-process map before flattening the network
    PerProcessMap,
    /// Try a short search by inclusion before computing a very large map
    Probing,
    /// Move to the flattened map when a search has many zones per discrete state
    Refinement,
    /// Give a process smaller sets while a shared variable lacks a value that only it assigns
    Tokens,
    /// Leave clocks that no atom of G mentions out of the matrix
    DeadClocks,
    /// Keep one of the clocks that are always equal
    EqualClocks,
    /// Use 16 or 32-bit bounds until one does not fit
    NarrowBounds,
    /// Use AVX2 if the processor has it
    Vectors,
    /// Index the zones of a crowded discrete state in a tree
    Index,
    /// Remove stored zones that a new one simulates
    Removal,
    /// Visit first a zone that replaces a visited one
    Overtaking,
    /// Visit the zones of one discrete state together, within a level of the search
    Grouping,
    /// Split on diagonals only against the few stored zones most like the new one
    Rationing,
    /// Stop storing the zones of a committed state where they rarely cover each other
    PassThrough,
    /// Stop looking up the zones that pass through a state where none was ever covered
    Skipping,
    /// Keep the steps of a discrete state that is visited often
    Recall,
    /// Give a depth-first search a share of the visits, to find deep targets and cycles early
    Scouting,
    /// Give single runs on exact valuations a share of the work, to find deep targets early
    Walking,
    /// Let some of those runs go on from where earlier ones came near the target
    Landmarks,
    /// Try the cycles of the zone graph on exact zones before refining it
    Guessing,
    /// Store one of the states that differ only by the order of interchangeable parts
    Symmetry,
    /// Take parts for interchangeable although one process meets them in a fixed order, in no time
    Relays,
    /// Let threads run some rounds and one level ahead of each other
    Slack,
    /// Share out the states among threads by fields that few steps change
    Locality,
    /// Let safety queries share their explorations
    Sharing,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tuning {
    disabled: u32,
    /// Lowers every threshold, so that tiny models reach the code meant for large ones.
    pub eager: bool,
}

impl Tuning {
    pub(crate) fn without(self, optimisation: Optimisation) -> Self {
        Self {
            disabled: self.disabled | 1 << optimisation as u32,
            ..self
        }
    }

    #[inline]
    pub(crate) fn uses(self, optimisation: Optimisation) -> bool {
        self.disabled & 1 << optimisation as u32 == 0
    }

    /// The most zones that a state keeps without an index.
    #[inline]
    pub(super) fn list_length(self) -> u32 {
        match (self.uses(Optimisation::Index), self.eager) {
            (false, _) => u32::MAX,
            (true, true) => 1,
            (true, false) => 6,
        }
    }

    /// How many tests that need splits may fail for one zone, in each direction.
    #[inline]
    pub(super) fn ration(self) -> usize {
        match (self.uses(Optimisation::Rationing), self.eager) {
            (false, _) => usize::MAX,
            (true, true) => 0,
            (true, false) => 4,
        }
    }

    /// The most zones in a leaf of the index.
    pub(super) fn leaf_size(self) -> usize {
        if self.eager { 2 } else { 32 }
    }

    /// How often a state is visited before its steps are kept.
    pub(super) fn recalls_after(self) -> Option<u8> {
        self.uses(Optimisation::Recall)
            .then_some(if self.eager { 0 } else { 3 })
    }

    /// How many zones a committed state stores before it may be passed through.
    #[inline]
    pub(super) fn trial(self) -> u32 {
        if self.eager { 0 } else { 2 }
    }

    /// The most states passed through before the search returns to its waiting list.
    #[inline]
    pub(super) fn passes(self) -> usize {
        if self.eager { 3 } else { 256 }
    }

    /// The size of a map, in atoms, beyond which a probe comes first; and the probe's, in nodes.
    pub(super) fn probe(self) -> (usize, u64) {
        if self.eager {
            (40, 4)
        } else {
            (200_000, 50_000)
        }
    }

    /// How many nodes are visited before symmetry is looked for. Finding none in a model with so many
    /// `edges` then costs a small part of the search.
    pub(super) fn first_detection(self, edges: usize) -> u64 {
        (6 * edges as u64).max(128).min(self.first_refinement())
    }

    /// How many nodes are visited before a smaller map is first considered.
    pub(super) fn first_refinement(self) -> u64 {
        if self.eager { 2 } else { 1024 }
    }

    /// How much the detection of symmetry may cost per visited node, in its own measure of work.
    pub(super) fn detection_per_node(self) -> usize {
        if self.eager { 20_000 } else { 1024 }
    }

    /// Flattening is tried when discrete states have this many visited zones each.
    pub(super) fn zones_per_state(self) -> u64 {
        if self.eager { 0 } else { 3 }
    }

    /// How much flattening may cost per visited node, in its own measure of work.
    pub(super) fn flattening_per_node(self) -> usize {
        if self.eager { 1000 } else { 4 }
    }

    /// How many nodes are visited before the graph is first looked at for cycles.
    pub(super) fn first_look(self) -> u64 {
        if self.eager { 1 } else { 16 }
    }

    /// After how many nodes, or how much effort if they are large, the scout and the walks get their first turn.
    pub(super) fn first_scouting(self) -> (u64, u64) {
        if self.eager { (1, 0) } else { (1024, 1 << 18) }
    }

    /// How many steps a walk looks at in one state. One with more is never taken for deadlocked.
    pub(super) fn steps_per_look(self) -> usize {
        if self.eager { 3 } else { 4096 }
    }

    /// How many steps a walk takes before it is given up: the first of its habit, and the first from a landmark.
    pub(super) fn walk_lengths(self) -> (usize, usize) {
        if self.eager { (2, 1) } else { (256, 32) }
    }

    /// How many nodes at least are visited in search of an answer after a scout has met a fault.
    pub(super) fn grace(self) -> u64 {
        if self.eager { 2 } else { 200_000 }
    }

    /// How many nodes the depth-first search for cycles visits before the other one starts.
    pub(super) fn head_start(self) -> u64 {
        if self.eager { 2 } else { 1024 }
    }

    /// How much work, in matrix entries, is done between two looks at the time.
    pub(super) fn work_per_check(self) -> usize {
        if self.eager { 128 } else { 1 << 14 }
    }

    /// How many such looks there are per measurement of the store.
    pub(super) fn checks_per_measurement(self) -> usize {
        if self.eager { 2 } else { 256 }
    }

    /// How many nodes are visited before the owners of states are chosen anew.
    pub(super) fn first_partition(self) -> u64 {
        if self.eager { 2 } else { 8192 }
    }

    /// How many runs that choice is based on, and their length.
    pub(super) fn sample(self) -> (u64, usize) {
        if self.eager { (6, 8) } else { (64, 96) }
    }

    /// By how many rounds one of several threads may be ahead of another.
    pub(super) fn slack(self) -> u64 {
        match (self.uses(Optimisation::Slack), self.eager) {
            (false, _) => 0,
            (true, true) => 2,
            (true, false) => 6,
        }
    }

    /// How much one of several threads does in a round, so that their rounds take equally long.
    pub(super) fn effort_per_round(self) -> u64 {
        if self.eager { 8 } else { 1 << 15 }
    }

    /// How many nodes a thread visits in one round at most.
    pub(super) fn round(self) -> u64 {
        if self.eager { 2 } else { 1024 }
    }
}
