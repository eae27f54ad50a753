//! The flags that show the run behind a result, and the evidence for it.

use super::files::Destination;
use super::trace::{self, Layout};
use super::{Failure, Output, Status, output};
use crate::draw::Charts;
use crate::evidence::{Answers, Reference, Sequel, Story};
use crate::model::Machine;
use crate::narrative::{Narrative, expressions};
use crate::query::{Defect, Finding, Support};
use crate::search::Keep;
use crate::{Evidence, Model, Reason};
use std::cell::RefCell;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(super) struct RunArgs {
    /// Write runs or certificates for `uta verify`
    #[arg(long, value_name = "FILE")]
    evidence: Option<PathBuf>,
    /// Print the run behind the answer as a table and, if it is stuck, what blocks each edge
    #[arg(long)]
    trace: bool,
    /// Draw the run behind the answer as a sequence chart, in SVG
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
}

/// Where runs and evidence go.
pub(super) struct Outlets {
    evidence: Option<Destination>,
    trace: Option<Layout>,
    /// With the charts so far.
    chart: Option<(Destination, RefCell<Charts>)>,
}

impl RunArgs {
    /// `inputs` are the files that are yet to be read.
    pub(super) fn open(&self, inputs: &[&Path], layout: Layout) -> Result<Outlets, Failure> {
        let [evidence, chart] = [&self.evidence, &self.chart]
            .map(|path| Destination::optional(path.as_deref(), inputs));
        Ok(Outlets {
            evidence: evidence?,
            trace: self.trace.then_some(layout),
            chart: chart?.map(|file| (file, RefCell::default())),
        })
    }
}

impl Outlets {
    pub(super) fn keep(&self) -> Keep {
        match (&self.evidence, self.shows_runs()) {
            (Some(_), _) => Keep::Zones,
            (None, true) => Keep::Path,
            (None, false) => Keep::Nothing,
        }
    }

    fn shows_runs(&self) -> bool {
        self.trace.is_some() || self.chart.is_some()
    }

    pub(super) fn answers<'a>(&self, machine: &'a Machine<'a>) -> Option<Answers<'a>> {
        self.evidence.as_ref().map(|_| Answers::new(machine))
    }

    /// The run behind `found`, if there is one and it was asked for. It is charted under `title`.
    fn narrate(
        &self,
        (model, machine): (&Model, &Machine),
        found: Result<&Support, &Defect>,
        title: &str,
    ) -> Result<Option<Narrative>, Failure> {
        if !self.shows_runs() || matches!(found, Ok(Support::Nothing | Support::Proof(_))) {
            return Ok(None);
        }
        let reference = model.reference();
        let run = story(machine, &reference, found)?;
        let run = run.map(|story| Narrative::new(model, machine, &reference, story));
        if let (Some(run), Some((_, charts))) = (&run, &self.chart) {
            charts.borrow_mut().add(title, run);
        }
        Ok(run.filter(|_| self.trace.is_some()))
    }

    /// Says how a maximal run goes on, and shows the run behind `found` if that was asked for.
    pub(super) fn show(
        &self,
        subject: (&Model, &Machine),
        found: Result<&Support, &Defect>,
        title: &str,
        output: &mut Output,
    ) -> Result<(), Failure> {
        if let Ok(Support::Maximal(run)) = found {
            print_ending(Sequel::of(run, 0), output);
        }
        if let Some((run, layout)) = self.narrate(subject, found, title)?.zip(self.trace) {
            trace::print(&run, layout, output);
        }
        Ok(())
    }

    /// Shows a run for each expression of a `sup` or an `inf` that has one.
    pub(super) fn show_each(
        &self,
        subject: (&Model, &Machine),
        query: &str,
        findings: &[Finding],
        output: &mut Output,
    ) -> Result<(), Failure> {
        if !self.shows_runs() {
            return Ok(());
        }
        let mut runs = Vec::new();
        for (finding, expression) in findings.iter().zip(expressions(subject.0, query)) {
            let title = format!("{query}: for {expression}, {}", finding.value);
            let run = self.narrate(subject, Ok(&finding.support), &title)?;
            runs.extend(run.map(|run| (expression, run)));
        }
        if let Some(layout) = self.trace {
            output
                .list("RUNS")
                .with_rest(output, &runs, |(expression, run), entry| {
                    entry.key("EXPRESSION", expression.as_str());
                    trace::print(run, layout, entry);
                });
        }
        Ok(())
    }

    /// The error for a fault, once its run has been shown and written as evidence.
    pub(super) fn fail(
        &self,
        model: &Model,
        machine: &Machine,
        defect: &Defect,
        output: &mut Output,
    ) -> Failure {
        let mut answers = self.answers(machine);
        let added = answers
            .as_mut()
            .map_or(Ok(()), |answers| answers.add_defect(defect));
        let told = (self.show((model, machine), Err(defect), "A run to a fault", output))
            .and_then(|()| self.write(added.map(|()| answers), Status::BadInput, output));
        if let Err(Failure(message)) = told {
            output::note(&message);
        }
        model.defect(machine, defect).into()
    }

    /// Writes the chart, and the evidence unless gathering it has met a limit. The verdicts then stand without it.
    pub(super) fn write(
        &self,
        answers: Result<Option<Answers>, Reason>,
        status: Status,
        output: &mut Output,
    ) -> Result<Status, Failure> {
        if let Some((file, charts)) = &self.chart {
            match charts.take().finish() {
                Some(svg) => file.write(|file| file.write_all(svg.as_bytes()))?,
                None => output::note("warning: no result rests on a run, so no chart was drawn"),
            }
        }
        match (&self.evidence, answers) {
            (None, _) => {}
            (Some(file), Ok(answers)) => {
                file.write_evidence(answers.and_then(Answers::finish).map(Evidence::from))?
            }
            (Some(_), Err(reason)) => {
                output::note(&format!("warning: no evidence was written: {reason}"));
                output.key("REASON", reason.to_string());
                return Ok(Status::Unknown);
            }
        }
        Ok(status)
    }
}

pub(super) fn story(
    machine: &Machine,
    reference: &Reference,
    found: Result<&Support, &Defect>,
) -> Result<Option<Story>, Failure> {
    let story = match found {
        Ok(support) => Story::of(machine, reference, support),
        Err(defect) => Story::of_defect(machine, reference, defect),
    };
    story.map_err(|reason| Failure::new(format!("the run cannot be shown: {reason}")))
}

/// Users expect a counterexample to make progress, so one that does not says so.
fn print_ending(sequel: Sequel, output: &mut Output) {
    let (ending, note) = match sequel {
        Sequel::Idling => (
            "idling",
            "the run stops taking steps and waits for ever; only an invariant or urgency forces a step",
        ),
        Sequel::TimeLock => (
            "time-lock",
            "the run ends where no step is possible and time cannot go on; --non-zeno leaves such runs out",
        ),
        Sequel::ZenoLoop(_) => (
            "zeno-loop",
            "the run takes endless steps within a bounded time; --non-zeno leaves such runs out",
        ),
        _ => (
            "loop",
            "the run repeats its steps for ever, while time diverges",
        ),
    };
    output.key("ENDING", ending);
    output.key("NOTE", note);
}
