//! The DBM operations and the simulation test, by width, dimension and instruction set.

use uta::harness::workload::{Operation, Setting};

fn bench(bencher: divan::Bencher, setting: Setting, operation: Operation) {
    bencher.bench_local(setting.workload(operation));
}

macro_rules! benches {
    ($($name:ident: $operation:ident),* $(,)?) => {$(
        #[divan::bench(args = Setting::all())]
        fn $name(bencher: divan::Bencher, setting: Setting) {
            bench(bencher, setting, Operation::$operation);
        }
    )*};
}

benches! {
    copy_and_constrain: Constrain,
    assign: Assign,
    copy_and_delay_within_invariant: Delay,
    inclusion: Inclusion,
    signature: Signature,
    simulation: Simulation,
    simulation_with_diagonals: DiagonalSimulation,
}

fn main() {
    divan::main();
}
