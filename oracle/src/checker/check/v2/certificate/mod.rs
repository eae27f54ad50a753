//! The checks of a certificate, for all the answers that rest on it.

mod cells;
pub(super) mod listing;
mod nodes;
mod packed;
mod placing;
pub(super) mod ranks;
mod renamed;
pub(super) mod safety;
mod source;

use super::context::Context;
use super::error::{Error, Locate, ensure};
use super::symmetry::{self, Group, Subjects};
use crate::checker::evidence::v2::Certificate;
use nodes::Nodes;
use ranks::NoRun;
use safety::Never;

/// What the answers ask of one certificate.
#[derive(Default)]
pub(super) struct Claims<'a> {
    /// If there are any, the nodes without a rank must cover all that is reachable.
    pub never: Vec<Never<'a>>,
    pub no_run: Vec<NoRun<'a>>,
    /// What all these claims read of a configuration.
    pub subjects: Subjects<'a>,
}

impl Claims<'_> {
    pub fn check(&self, context: &Context, certificate: &Certificate) -> Result<(), Error> {
        if self.never.is_empty() && self.no_run.is_empty() {
            return Ok(());
        }
        if let Some(deadline) = certificate.deadline {
            ensure(
                certificate.timer && deadline >= 0,
                "the evidence: a deadline needs the timer, and is not negative",
            )?;
            let in_time = |claim: &Never| claim.until.is_some_and(|time| time <= deadline);
            ensure(
                self.no_run.is_empty() && self.never.iter().all(in_time),
                "the evidence: a certificate with a deadline only shows an earliest time up to it",
            )?;
        }
        let group = certificate
            .symmetry
            .as_ref()
            .map(|s| Group::new(context, s));
        let group = group.transpose()?;
        match &group {
            Some(group) => symmetry::confirm(context, group, &self.subjects)?,
            None => ensure(
                !certificate.has_renamed_hints(),
                "the evidence: a renamed hint needs a symmetry",
            )?,
        }
        let nodes = Nodes::new(context, certificate, group.as_ref())?;
        if !self.never.is_empty() {
            safety::check(&nodes, &self.never)?;
        }
        for claim in &self.no_run {
            ranks::check(&nodes, claim).within(&claim.answer)?;
        }
        Ok(())
    }
}
