//! The `uta` command.

#[global_allocator]
static ALLOCATOR: uta::cli::Allocator = uta::cli::Allocator;

fn main() -> std::process::ExitCode {
    uta::cli::main()
}
