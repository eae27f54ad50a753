//! The registry of families: the kinds of case that a campaign draws.

use crate::harness::findings::catching;
use crate::harness::generate::growth::grow;
use crate::harness::generate::inquiry::Inquiry;
use crate::harness::generate::models::Feature::{self, *};
use crate::harness::generate::models::generate;
use crate::harness::generate::queries::{Topic, inquiry};
use crate::harness::generate::uppaal::{self, Profile, UppaalCase};
use crate::harness::{Case, Choices, Coverage, Disagreement, Tool};

/// Draws an input of its own, checks it, and counts what that exercised.
type Property = fn(&mut Choices, &mut Coverage) -> Result<(), Disagreement>;

/// One kind of case.
pub struct Family {
    /// What `--family` calls it.
    pub name: &'static str,
    /// Its share of a campaign, relative to the other families.
    pub weight: usize,
    kind: Kind,
}

enum Kind {
    /// Random models with all the first features and some of the second.
    Models(&'static [Feature], &'static [Feature]),
    Property(Property),
    /// Random models with several questions each.
    Queries(Topic),
    /// Random UPPAAL models with questions.
    Uppaal(Profile),
}

const fn models(
    name: &'static str,
    weight: usize,
    always: &'static [Feature],
    sometimes: &'static [Feature],
) -> Family {
    let kind = Kind::Models(always, sometimes);
    Family { name, weight, kind }
}

/// A family that is not about whole models. It is shrunk through its choices.
const fn property(name: &'static str, weight: usize, check: Property) -> Family {
    let kind = Kind::Property(check);
    Family { name, weight, kind }
}

const fn queries(name: &'static str, weight: usize, topic: Topic) -> Family {
    let kind = Kind::Queries(topic);
    Family { name, weight, kind }
}

const fn uppaal(name: &'static str, weight: usize, profile: Profile) -> Family {
    let kind = Kind::Uppaal(profile);
    Family { name, weight, kind }
}

/// Every family. A change here changes which case has which number. Saved choices name their
/// family, so its features must stay as they were released.
#[rustfmt::skip]
pub static FAMILIES: &[Family] = &[
    models("resets", 6, &[], &[Processes, Syncs, Initials]),
    models("diagonals", 14, &[Diagonals], &[Copies, Processes]),
    models("subtraction", 12, &[Subtraction], &[Diagonals, Diagonals, Copies]),
    models("clock-bounded", 6, &[ClockBound, Updates], &[Diagonals, Processes, Shared]),
    models("updates", 12, &[Updates], &[Diagonals, Subtraction, Initials]),
    models("shared-clocks", 7, &[Processes, Shared, Copies], &[Diagonals, Subtraction, Updates, Syncs, Syncs]),
    models("joint-updates", 7, &[Processes, Shared, Syncs, Lockstep, Copies], &[Updates, Updates, Subtraction, Diagonals]),
    models("weak-sync", 5, &[Processes, Syncs, Weak], &[Lockstep, Diagonals, Shared, Copies, Subtraction, Urgency]),
    models("urgency", 6, &[Urgency], &[Diagonals, Processes, Syncs, Subtraction, Variables, Initials]),
    models("variables", 5, &[Variables], &[Diagonals, Processes, Syncs, Shared, Subtraction, Faults]),
    models("statements", 5, &[Variables, Statements], &[Diagonals, Processes, Syncs, Shared, Copies, Updates, Faults]),
    models("equal-clocks", 3, &[Twins], &[Processes, Syncs, Diagonals, Copies, Variables, Statements]),
    models("joint-resets", 4, &[Twins, Processes, Syncs, Lockstep], &[Weak, Weak, Diagonals, Shared, Copies]),
    models("large-constants", 5, &[Large], &[Diagonals, Copies, Subtraction, Updates, Processes, ClockBound]),
    models("many-clocks", 1, &[Wide], &[Diagonals, Copies, Subtraction, Large]),
    models("mixed", 4, &[], &[
        Diagonals, Copies, Subtraction, Updates, ClockBound, Processes, Shared, Syncs, Weak, Urgency, Initials,
        Lockstep, Variables, Statements, Faults, Twins, Large,
    ]),
    models("grammar", 12, &[Variables, Grammar, Copies], &[
        Statements, Statements, Diagonals, Updates, Processes, Syncs, Shared, Weak, Urgency, Initials, Faults,
    ]),
    models("extremes", 7, &[Variables, Grammar, Extremes, Copies], &[Statements, Diagonals, Updates, Processes, Syncs, Faults]),
    models("joint-writes", 4, &[JointWrites, Processes, Shared, Syncs, Lockstep], &[Weak, Weak, Diagonals]),
    models("climbs", 3, &[Subtraction, Climbs], &[Copies, Updates]),
    property("zones", 3, crate::harness::properties::zones::operations::check),
    property("simulation", 4, crate::harness::properties::zones::simulation::check),
    property("large-zones", 2, crate::harness::properties::zones::check_large),
    property("splits", 1, crate::harness::properties::zones::splits::check),
    property("long-loops", 1, crate::harness::properties::loops::check),
    property("relays", 3, crate::harness::properties::patterns::check_relays),
    property("short-loops", 2, crate::harness::properties::patterns::check_loops),
    property("twin-invariants", 1, crate::harness::properties::patterns::check_invariants),
    property("connectives", 1, crate::harness::properties::patterns::check_formulas),
    property("cells", 1, crate::harness::properties::patterns::check_cells),
    property("walks", 3, crate::harness::properties::patterns::check_walks),
    property("threads", 1, crate::harness::properties::patterns::check_threads),
    property("triplets", 4, crate::harness::properties::patterns::check_triplets),
    property("reader", 2, crate::harness::properties::reader::check),
    property("lemmas", 4, crate::harness::properties::lemmas::check),
    property("counters", 2, crate::harness::properties::reduction::check),
    property("schedule", 1, crate::harness::properties::schedule::against_formulas::<false>),
    property("schedule-patterns", 1, crate::harness::properties::schedule::against_ticks::<false>),
    property("schedule-features", 1, crate::harness::properties::schedule::against_formulas::<true>),
    property("schedule-pattern-features", 1, crate::harness::properties::schedule::against_ticks::<true>),
    property("schedule-sporadic", 1, crate::harness::properties::schedule::against_textbook),
    property("symmetry", 4, crate::harness::properties::symmetry::check),
    property("schedule-decisive", 3, crate::harness::properties::schedule::against_twins),
    property("schedule-progress", 1, crate::harness::properties::schedule::against_time_locks),
    queries("safety", 1, Topic::Safety),
    queries("deadlock", 2, Topic::Deadlock),
    queries("bounds", 2, Topic::Bounds),
    queries("maximal-runs", 2, Topic::MaximalRuns),
    queries("leads-to", 2, Topic::LeadsTo),
    queries("live", 1, Topic::Live),
    queries("non-zeno", 2, Topic::NonZeno),
    queries("earliest-and-coverage", 1, Topic::Extras),
    queries("several-queries", 1, Topic::Several),
    property("corners", 2, crate::harness::decide::corners::check),
    uppaal("uppaal", 3, Profile::MIXED),
    uppaal("uppaal-data", 10, Profile::DATA),
    uppaal("uppaal-templates", 6, Profile::TEMPLATES),
    uppaal("uppaal-channels", 3, Profile::CHANNELS),
    uppaal("uppaal-priorities", 2, Profile::PRIORITIES),
    uppaal("uppaal-clocks", 3, Profile::CLOCKS),
    property("uppaal-reader", 2, crate::harness::decide::uppaal::texts::check),
];

impl Family {
    /// The family of this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        FAMILIES.iter().find(|family| family.name == name)
    }

    /// Whether its cases are models.
    pub fn has_models(&self) -> bool {
        matches!(self.kind, Kind::Models(..))
    }

    /// A random model, if this is a family of models.
    pub fn generate(&self, choices: &mut Choices) -> Option<Case> {
        let Kind::Models(always, sometimes) = self.kind else {
            return None;
        };
        let mut features = always.to_vec();
        features.extend(sometimes.iter().filter(|_| choices.chance(40)));
        Some(grow(generate(&features, choices), choices))
    }

    /// The extension of a file with one of its cases, and what starts a comment there.
    pub(crate) fn format(&self) -> (&'static str, &'static str) {
        match self.kind {
            Kind::Models(..) | Kind::Queries(_) => ("tck", "#"),
            Kind::Property(_) => ("txt", "#"),
            Kind::Uppaal(_) => ("xta", "//#"),
        }
    }

    /// A random UPPAAL model with its questions, if this is a family of those.
    pub(crate) fn uppaal(&self, choices: &mut Choices) -> Option<UppaalCase> {
        match self.kind {
            Kind::Uppaal(profile) => Some(uppaal::generate(profile, choices)),
            _ => None,
        }
    }

    /// A random model with its questions, if this is a family of those.
    pub(crate) fn inquire(&self, choices: &mut Choices) -> Option<Inquiry> {
        match self.kind {
            Kind::Queries(topic) => Some(inquiry(topic, choices)),
            _ => None,
        }
    }

    /// Draws one case and checks it.
    pub fn check(
        &self,
        choices: &mut Choices,
        coverage: &mut Coverage,
    ) -> Result<(), Disagreement> {
        match self.kind {
            Kind::Property(check) => catching(|| check(choices, coverage)),
            Kind::Queries(topic) => inquiry(topic, choices).check(coverage),
            Kind::Uppaal(profile) => uppaal::generate(profile, choices).check(coverage),
            Kind::Models(..) => self
                .generate(choices)
                .expect("it has models")
                .check(coverage),
        }
    }

    /// The model that `choices` give when the engine, or else `tool`, is to be checked.
    pub(crate) fn case_for(&self, tool: Option<&Tool>, choices: &mut Choices) -> Option<Case> {
        let case = self.generate(choices)?;
        Some(match tool {
            Some(tool) => tool.prepare(case),
            None => case,
        })
    }

    /// Like [`check`](Self::check), but a model is given to `tool` if there is one.
    pub(crate) fn check_against(
        &self,
        tool: Option<&Tool>,
        choices: &mut Choices,
        coverage: &mut Coverage,
    ) -> Result<(), Disagreement> {
        match tool.and_then(|tool| Some((tool, self.case_for(Some(tool), choices)?))) {
            Some((tool, case)) => tool.check(&case, coverage),
            None => self.check(choices, coverage),
        }
    }

    /// One of `families`, by their weights.
    pub(crate) fn draw(families: &[&'static Self], choices: &mut Choices) -> &'static Self {
        let shares = || {
            families
                .iter()
                .flat_map(|&family| std::iter::repeat_n(family, family.weight))
        };
        shares()
            .nth(choices.below(shares().count()))
            .expect("it is below their number")
    }
}

impl<'a> arbitrary::Arbitrary<'a> for Case {
    /// A model of any family. It takes all the remaining bytes.
    fn arbitrary(input: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
        let choices = &mut Choices::arbitrary(input)?;
        let families: Vec<_> = FAMILIES
            .iter()
            .filter(|family| family.has_models())
            .collect();
        Ok(Family::draw(&families, choices)
            .generate(choices)
            .expect("it has models"))
    }
}
