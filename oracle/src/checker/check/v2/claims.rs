//! Which proof each result of each question needs.
//!
//! That something is reachable takes a run, and that it is not takes a certificate. Likewise for a
//! maximal run that keeps to a predicate: to `p` for `E[] p`, to `not p` for `A<> p`, and to `not q`
//! from a moment with `p` for `p --> q`.

use super::certificate::Claims;
use super::certificate::ranks::NoRun;
use super::certificate::safety::Never;
use super::configurations::{Configurations, both, discrete, fails, faulty, holds, unreached};
use super::constraint::Constraint;
use super::context::Context;
use super::error::{Error, Locate, ensure, mismatch};
use super::limit::Limit;
use super::maps;
use super::runs::endless::{self, Wanted};
use super::runs::{growth, replay};
use crate::checker::check::rejection::{Place, Reason};
use crate::checker::evidence::v2::{Answer, Certificate, Finding, Proof, Question, Run, Verdict};
use crate::language::ids::ClockId;
use crate::language::moment::Moment;
use crate::language::query::{Extremum, Predicate, Property, Quantity};
use crate::language::step::State;
use num_rational::BigRational;

/// Checks the runs of an answer, and adds what it asks of certificates to `claims`.
pub(super) fn check<'a>(
    context: &'a Context,
    answer: &'a Answer,
    property: Option<&'a Property>,
    place: &Option<String>,
    claims: &mut [Claims<'a>],
) -> Result<(), Error> {
    let expected = match property {
        Some(Property::Bound(_, _, measures)) => measures.len(),
        _ => 1,
    };
    ensure(
        answer.findings.len() == expected,
        "the evidence: it needs one result for each thing asked",
    )?;
    for (k, finding) in answer.findings.iter().enumerate() {
        let mut checker = Checker {
            context,
            finding,
            place,
            claims,
        };
        match (&answer.question, property) {
            (&Question::Query { non_zeno, .. }, Some(property)) => {
                checker.query(property, non_zeno, k)?
            }
            (question, _) => checker.question(question)?,
        }
        if let Proof::Certificate(number)
        | Proof::Bound {
            certificate: number,
            ..
        } = finding.proof
            && checker.certificate(number)?.symmetry.is_some()
        {
            let subjects = &mut claims[number].subjects;
            subjects.add(context, &answer.question, property, |measure| measure == k);
            subjects.add_result(context, &finding.result);
        }
    }
    Ok(())
}

struct Checker<'a, 'b> {
    context: &'a Context<'a>,
    finding: &'a Finding,
    place: &'b Option<String>,
    claims: &'b mut [Claims<'a>],
}

const MEETS: &str = "a zone meets what the answer rules out";

impl<'a> Checker<'a, '_> {
    fn question(&mut self, question: &'a Question) -> Result<(), Error> {
        let (context, system) = (self.context, self.context.system);
        if let Question::Reach(labels)
        | Question::Earliest(labels)
        | Question::Live { labels, .. } = question
        {
            context.names.labels(labels)?;
        }
        let labelled =
            |labels: &'a [String]| discrete(move |state| system.is_target(state, labels));
        match (question, &self.finding.result, &self.finding.proof) {
            (Question::Reach(labels), Verdict::True, Proof::Run(run)) => {
                let last = replay::end(context, run, |_| Ok(()))?;
                let is_target = system.is_target(&last.state, labels);
                is_target
                    .then_some(())
                    .ok_or(Reason::NotTarget)
                    .at(|| context.names.place(&last.state))
            }
            (Question::Reach(labels), Verdict::False, &Proof::Certificate(number))
            | (Question::Earliest(labels), Verdict::None, &Proof::Certificate(number)) => self
                .never(number, labelled(labels), "it carries all the labels")
                .map(drop),
            (
                Question::Earliest(labels),
                &(Verdict::AtLeast(time) | Verdict::Above(time)),
                Proof::Bound { run, certificate },
            ) => {
                ensure(
                    self.certificate(*certificate)?.timer,
                    "the evidence: an earliest time needs the timer",
                )?;
                let limit = Limit::of(Extremum::Infimum, &self.finding.result)?;
                limit.check_near(&self.reach(run, &labelled(labels))?.time)?;
                let timer = Quantity::Clock(ClockId(context.clocks + 1));
                let earlier = both(labelled(labels), Box::new(move |_| Ok(limit.beyond(timer))));
                self.never(
                    *certificate,
                    earlier,
                    "a zone has the labels at an earlier time",
                )?
                .until = Some(time);
                Ok(())
            }
            (
                Question::Coverage,
                Verdict::Unused { locations, edges },
                &Proof::Certificate(number),
            ) => {
                let unreached = unreached(context, locations, edges).at(|| Place::Header)?;
                self.never(
                    number,
                    unreached,
                    "it has a location that is claimed unreached",
                )?
                .edges = edges;
                Ok(())
            }
            (
                &Question::Live {
                    ref labels,
                    at_once,
                    non_zeno,
                },
                ..,
            ) => {
                let lists = if at_once {
                    vec![&labels[..]]
                } else {
                    labels.chunks(1).collect()
                };
                self.maximal_run(true, discrete(|_| true), None, Some(lists), non_zeno)
            }
            (Question::Fault, Verdict::True, Proof::Run(run)) => {
                let end = replay::replay(context, run, |_| Ok(()))?;
                ensure(end.is_err(), "the end of the run: it has no fault")
            }
            (Question::Fault, Verdict::False, &Proof::Certificate(number)) => {
                self.never(number, discrete(|_| false), MEETS).map(drop)
            }
            (&Question::Finite(kind), Verdict::True, &Proof::Certificate(number)) => {
                maps::check_closed(context, kind, self.certificate(number)?)
            }
            (&Question::Finite(kind), Verdict::False, Proof::Pump(pump)) => {
                maps::check_pump(context, kind, pump)
            }
            _ => Err(mismatch()),
        }
    }

    /// Checks the `k`-th result of a query.
    fn query(&mut self, property: &'a Property, non_zeno: bool, k: usize) -> Result<(), Error> {
        match property {
            Property::Possibly(p) => self.reachable(true, holds(&**p)),
            Property::Invariantly(p) => self.reachable(false, fails(&**p)),
            Property::Always(p) => self.maximal_run(true, holds(&**p), None, None, non_zeno),
            Property::Eventually(p) => self.maximal_run(false, fails(&**p), None, None, non_zeno),
            Property::LeadsTo(p, q) => {
                let trigger = both(holds(&**p), fails(&**q));
                self.maximal_run(false, fails(&**q), Some(trigger), None, non_zeno)
            }
            Property::Bound(extremum, p, measures) => {
                let measure = move |state: &State| measures[k].at(state).map_err(faulty);
                self.bound(*extremum, &**p, measure)
            }
        }
    }

    /// For a question whose result is `if_found` exactly if one of the configurations is reachable.
    fn reachable(&mut self, if_found: bool, wanted: Configurations<'a>) -> Result<(), Error> {
        match (self.truth()? == if_found, &self.finding.proof) {
            (true, Proof::Run(run)) => self.reach(run, &wanted).map(drop),
            (false, &Proof::Certificate(number)) => self.never(number, wanted, MEETS).map(drop),
            _ => Err(mismatch()),
        }
    }

    /// For a question whose result is `if_found` exactly if there is a maximal run of this kind.
    fn maximal_run(
        &mut self,
        if_found: bool,
        good: Configurations<'a>,
        trigger: Option<Configurations<'a>>,
        recurring: Option<Vec<&'a [String]>>,
        non_zeno: bool,
    ) -> Result<(), Error> {
        match (self.truth()? == if_found, &self.finding.proof) {
            (true, Proof::Endless(proof)) => {
                let wanted = Wanted {
                    good: &good,
                    trigger: trigger.as_deref(),
                    recurring: recurring.as_deref(),
                    non_zeno,
                };
                endless::check(self.context, proof, &wanted)
            }
            (false, &Proof::Certificate(number)) => {
                self.certificate(number)?;
                if trigger.is_some() {
                    self.never(number, discrete(|_| false), MEETS)?;
                }
                let answer = self.place.clone();
                self.claims[number].no_run.push(NoRun {
                    answer,
                    good,
                    trigger,
                    recurring,
                    non_zeno,
                });
                Ok(())
            }
            _ => Err(mismatch()),
        }
    }

    fn bound(
        &mut self,
        extremum: Extremum,
        condition: &'a dyn Predicate,
        measure: impl Fn(&State) -> Result<Quantity, Error> + 'a,
    ) -> Result<(), Error> {
        match (&self.finding.result, &self.finding.proof) {
            (Verdict::None, &Proof::Certificate(number)) => {
                self.never(number, holds(condition), MEETS).map(drop)
            }
            (Verdict::Unbounded, Proof::Growth(proof)) if extremum == Extremum::Supremum => {
                growth::check(self.context, proof, &holds(condition), &measure)
            }
            (result, Proof::Bound { run, certificate }) => {
                let limit = Limit::of(extremum, result)?;
                let last = self.reach(run, &holds(condition))?;
                limit.check_near(&match measure(&last.state)? {
                    Quantity::Integer(value) => BigRational::from_integer(value.into()),
                    Quantity::Clock(clock) => last.clocks.get(clock),
                })?;
                // A measure with a fault has no value, so the condition must not hold there at all.
                let beyond = move |state: &State| {
                    Ok(measure(state).map_or(Constraint::TRUE, |q| limit.beyond(q)))
                };
                let further = both(holds(condition), Box::new(beyond));
                self.never(*certificate, further, "a zone goes beyond the bound")
                    .map(drop)
            }
            _ => Err(mismatch()),
        }
    }

    fn truth(&self) -> Result<bool, Error> {
        match self.finding.result {
            Verdict::True => Ok(true),
            Verdict::False => Ok(false),
            _ => Err(mismatch()),
        }
    }

    /// The end of a run, which must be one of the configurations.
    fn reach(&self, run: &Run, wanted: &Configurations) -> Result<Moment, Error> {
        let last = replay::end(self.context, run, |_| Ok(()))?;
        let place = || self.context.names.place(&last.state);
        let is_wanted = replay::holds_at(self.context, &last, wanted(&last.state).at(place)?)?;
        ensure(is_wanted, "the run ends here without what the answer needs").at(place)?;
        Ok(last)
    }

    fn certificate(&self, number: usize) -> Result<&'a Certificate, Error> {
        let missing = || Error::Rejected(format!("the evidence: it has no certificate {number}"));
        self.context
            .document
            .certificates
            .get(number)
            .ok_or_else(missing)
    }

    /// Asks a certificate to show that none of the configurations is reachable.
    fn never(
        &mut self,
        number: usize,
        configurations: Configurations<'a>,
        complaint: &'static str,
    ) -> Result<&mut Never<'a>, Error> {
        self.certificate(number)?;
        let (answer, claims) = (self.place.clone(), &mut self.claims[number].never);
        claims.push(Never {
            answer,
            configurations,
            complaint,
            edges: &[],
            until: None,
        });
        Ok(claims.last_mut().expect("one was just added"))
    }
}
