//! The `uta` command.

fn main() -> std::process::ExitCode {
    uta::cli::main()
}
