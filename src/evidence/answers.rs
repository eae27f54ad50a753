//! Findings as the answers of one evidence file.

use super::writer::Writer;
use crate::limits::{Reason, Stop};
use crate::model::Machine;
use crate::query::{Coverage, Defect, Finding, Support, Value};
use crate::run::Route;
use crate::search::Proof;
use std::rc::{Rc, Weak};
use uta_oracle::evidence::v2::{self, Answer, Document, Question, Verdict};

/// Takes findings as they come, so that each search's store can be freed before the next is built.
pub(crate) struct Answers<'a> {
    machine: &'a Machine<'a>,
    writer: Writer<'a>,
    /// The certificate that each proof has become.
    written: Vec<(Weak<dyn Proof>, usize)>,
    has_fault: bool,
}

/// `None` if it is unknown.
pub(crate) fn verdict(value: Value) -> Option<Verdict> {
    Some(match value {
        Value::Holds(holds) => holds.into(),
        Value::AtMost(c) => Verdict::AtMost(c),
        Value::Below(c) => Verdict::Below(c),
        Value::AtLeast(c) => Verdict::AtLeast(c),
        Value::Above(c) => Verdict::Above(c),
        Value::Unbounded => Verdict::Unbounded,
        Value::None => Verdict::None,
        Value::Unknown(_) => return None,
    })
}

impl<'a> Answers<'a> {
    pub(crate) fn new(machine: &'a Machine<'a>) -> Self {
        Self {
            machine,
            writer: Writer::new(machine),
            written: Vec::new(),
            has_fault: false,
        }
    }

    fn certificate(&mut self, proof: Option<&Rc<dyn Proof>>, stop: &Stop) -> Result<usize, Reason> {
        let proof = proof.ok_or(Reason::Unconfirmed)?;
        let weak = Rc::downgrade(proof);
        if let Some(&(_, number)) = self.written.iter().find(|(known, _)| known.ptr_eq(&weak)) {
            return Ok(number);
        }
        let number = self.writer.certificate(&**proof, stop)?;
        self.written.push((weak, number));
        Ok(number)
    }

    fn proof(&mut self, support: &Support, stop: &Stop) -> Result<v2::Proof, Reason> {
        Ok(match support {
            Support::Run(route) => v2::Proof::Run(self.writer.run(route)?),
            Support::Bound(route, proof) => v2::Proof::Bound {
                run: self.writer.run(route)?,
                certificate: self.certificate(proof.as_ref(), stop)?,
            },
            Support::Maximal(run) => v2::Proof::Endless(self.writer.maximal_run(run)?),
            Support::Growth(pump) => v2::Proof::Growth(self.writer.growth(pump)?),
            Support::Proof(_) | Support::Nothing => {
                v2::Proof::Certificate(self.certificate(support.proof(), stop)?)
            }
        })
    }

    /// Adds the answer to `question`, unless a part of it is unknown.
    pub(crate) fn add(
        &mut self,
        question: Question,
        findings: &[Finding],
        stop: &Stop,
    ) -> Result<(), Reason> {
        let verdicts: Option<Vec<_>> = findings
            .iter()
            .map(|finding| verdict(finding.value))
            .collect();
        let Some(verdicts) = verdicts else {
            return Ok(());
        };
        let mut proved = Vec::new();
        for (verdict, finding) in verdicts.into_iter().zip(findings) {
            proved.push(v2::Finding::new(
                verdict,
                self.proof(&finding.support, stop)?,
            ));
        }
        self.writer.add(Answer::with_findings(question, proved));
        Ok(())
    }

    pub(crate) fn add_coverage(&mut self, coverage: &Coverage, stop: &Stop) -> Result<(), Reason> {
        let proof = v2::Proof::Certificate(self.certificate(coverage.proof.as_ref(), stop)?);
        let unused = self.writer.unused(&coverage.usage);
        self.writer
            .add(Answer::new(Question::Coverage, unused, proof));
        Ok(())
    }

    /// Adds the run to a fault of the model, unless there is one already.
    pub(crate) fn add_defect(&mut self, defect: &Defect) -> Result<(), Reason> {
        if let (Some((_, path)), false) = (defect.with_path(), self.has_fault) {
            let route = Route::of_path(self.machine, path).ok_or(Reason::Unconfirmed)?;
            let proof = v2::Proof::Run(self.writer.run(&route)?);
            self.writer
                .add(Answer::new(Question::Fault, Verdict::True, proof));
            self.has_fault = true;
        }
        Ok(())
    }

    /// `None` if there is no answer.
    pub(crate) fn finish(self) -> Option<Document> {
        Some(self.writer.finish()).filter(|document| !document.answers.is_empty())
    }
}
