//! Builds a family of models, and finds the shortest deadline that a preempted job can keep.
//!
//! `cargo run --example builder`

use uta::{Builder, Edge, Error, Location, Model, Options, Party, Verdict};

/// A job of 5 units, and at most two interrupts of 2 units each.
fn model(deadline: u32) -> Result<Model, Error> {
    let late = format!("age>{deadline}");
    Builder::new("interrupted_job")
        .event("raise")
        .event("resume")
        .event("miss")
        .clock("work")
        .clock("age")
        .process("Job")
        .location(
            "Job",
            Location::new("running").initial().invariant("work<=5"),
        )
        .location("Job", Location::new("preempted"))
        .location("Job", Location::new("late").label("late"))
        .edge(
            "Job",
            Edge::new("running", "preempted", "raise").guard("work<5"),
        )
        .edge(
            "Job",
            Edge::new("preempted", "running", "resume")
                .guard("work<=7")
                .statements("work=work-2"),
        )
        .edge("Job", Edge::new("running", "late", "miss").guard(&late))
        .clock("busy")
        .int("raised", 0..=2, 0)
        .process("Irq")
        .location("Irq", Location::new("quiet").initial())
        .location("Irq", Location::new("handling").invariant("busy<=2"))
        .edge(
            "Irq",
            Edge::new("quiet", "handling", "raise")
                .guard("raised<2")
                .statements("busy=0; raised=raised+1"),
        )
        .edge(
            "Irq",
            Edge::new("handling", "quiet", "resume").guard("busy==2"),
        )
        .sync(["Job", "Irq"].map(|process| Party::strong(process, "raise")))
        .sync(["Job", "Irq"].map(|process| Party::strong(process, "resume")))
        .build()
}

fn main() -> Result<(), Error> {
    for deadline in 5..20 {
        let model = model(deadline)?;
        if model.reach(&Options::new().labels(["late"]))?.verdict == Verdict::Unreachable {
            print!(
                "# The shortest safe deadline is {deadline}.\n{}",
                model.text()
            );
            break;
        }
    }
    Ok(())
}
