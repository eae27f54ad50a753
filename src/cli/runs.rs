//! The flags that show the run behind a result, and the evidence for it.

use super::files::Destination;
use super::{Failure, Output, Status, output, trace};
use crate::evidence::{Answers, Sequel, Story};
use crate::model::Machine;
use crate::query::{Defect, Support};
use crate::search::Keep;
use crate::{Evidence, Model, Reason};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(super) struct RunArgs {
    /// Write runs or certificates for `uta verify`
    #[arg(long, value_name = "FILE")]
    evidence: Option<PathBuf>,
    /// Print the run behind the answer as a table
    #[arg(long)]
    trace: bool,
}

/// Where runs and evidence go.
pub(super) struct Outlets {
    evidence: Option<Destination>,
    trace: bool,
}

impl RunArgs {
    /// `inputs` are the files that are yet to be read.
    pub(super) fn open(&self, inputs: &[&Path]) -> Result<Outlets, Failure> {
        Ok(Outlets {
            evidence: Destination::optional(self.evidence.as_deref(), inputs)?,
            trace: self.trace,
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
        self.trace
    }

    pub(super) fn answers<'a>(&self, machine: &'a Machine<'a>) -> Option<Answers<'a>> {
        self.evidence.as_ref().map(|_| Answers::new(machine))
    }

    /// Says how a maximal run goes on, and shows the run behind `found` if that was asked for.
    pub(super) fn show(
        &self,
        model: &Model,
        machine: &Machine,
        found: Result<&Support, &Defect>,
        output: &mut Output,
    ) -> Result<(), Failure> {
        if let Ok(Support::Maximal(run)) = found {
            print_ending(Sequel::of(run, 0), output);
        }
        if self.shows_runs()
            && let Some(story) = story(model, machine, found)?
        {
            trace::print(model, &story.moments, output);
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
        let told = (self.show(model, machine, Err(defect), output))
            .and_then(|()| self.write(added.map(|()| answers), Status::BadInput, output));
        if let Err(Failure(message)) = told {
            output::note(&message);
        }
        model.defect(machine, defect).into()
    }

    /// Writes the evidence, unless gathering it has met a limit. The verdicts then stand without it.
    pub(super) fn write(
        &self,
        answers: Result<Option<Answers>, Reason>,
        status: Status,
        output: &mut Output,
    ) -> Result<Status, Failure> {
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
    model: &Model,
    machine: &Machine,
    found: Result<&Support, &Defect>,
) -> Result<Option<Story>, Failure> {
    let story = match found {
        Ok(support) => Story::of(machine, &model.reference(), support),
        Err(defect) => Story::of_defect(machine, &model.reference(), defect),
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
