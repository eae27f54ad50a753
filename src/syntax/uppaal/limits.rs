//! The limits on models and queries. `docs/uppaal.md` lists them.

/// Words, numbers and symbols in a model or a query, and elements in an XML file.
pub(in crate::syntax) const MAX_TOKENS: usize = 4_000_000;
/// Levels of brackets, operators and statements.
pub(super) const MAX_NESTING: usize = 500;
/// The same, through all the functions that call each other.
pub(super) const MAX_DEPTH: usize = 1_000;
/// Operators, statements and cells, once templates and quantifiers are written out.
pub(super) const MAX_SIZE: usize = 3_000_000;
/// Loop rounds and calls in working out all constants.
pub(super) const MAX_CONSTANT_STEPS: usize = 3_000_000;
pub(super) const MAX_PROCESSES: usize = 10_000;
pub(super) const MAX_CLOCKS: usize = 2_000;
/// Integers in the state.
pub(super) const MAX_STATE_CELLS: usize = 100_000;
/// Elements of one array or record.
pub(super) const MAX_CELLS: usize = 1_000_000;
/// Combinations of values in the `select` of one edge.
pub(super) const MAX_SELECTIONS: usize = 1 << 20;

thread_local! {
    static READS_SHALLOW_TEXTS: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

/// Promises that this thread has the stack for whatever it reads, which saves a thread per text.
#[cfg(feature = "cli")]
pub(crate) fn expect_shallow_texts() {
    READS_SHALLOW_TEXTS.set(true);
}

/// Runs `work` with a stack that the deepest nesting fits, even without optimisation.
pub(in crate::syntax) fn with_deep_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    if READS_SHALLOW_TEXTS.get() {
        return work();
    }
    std::thread::scope(|scope| {
        match std::thread::Builder::new()
            .stack_size(32 << 20)
            .spawn_scoped(scope, &work)
        {
            Ok(thread) => thread
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}
