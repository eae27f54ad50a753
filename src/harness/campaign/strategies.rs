//! The families of models as `proptest` strategies, which shrink with the harness's own edits.

use crate::harness::campaign::shrink::Shrink;
use crate::harness::{Case, Choices, Family};
use proptest::prelude::any;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

/// The models of the family with this name.
#[derive(Debug)]
pub(crate) struct Models(pub &'static str);

pub(crate) struct Shrinking {
    /// The simplest case known to fail.
    failing: Case,
    /// Its edit with this `number`, while that is being tried.
    candidate: Option<Case>,
    number: usize,
    progressed: bool,
}

impl Strategy for Models {
    type Tree = Shrinking;
    type Value = Case;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let choices = &mut Choices::from_seed(any::<u64>().new_tree(runner)?.current());
        let case = Family::named(self.0).and_then(|family| family.generate(choices));
        Ok(Shrinking {
            failing: case.ok_or("no such family of models")?,
            candidate: None,
            number: 0,
            progressed: false,
        })
    }
}

impl Shrinking {
    fn next_candidate(&mut self) -> bool {
        self.candidate = self.failing.edited(self.number);
        if self.candidate.is_none() && std::mem::take(&mut self.progressed) {
            self.number = 0;
            self.candidate = self.failing.edited(0);
        }
        self.candidate.is_some()
    }
}

impl ValueTree for Shrinking {
    type Value = Case;

    fn current(&self) -> Case {
        self.candidate.as_ref().unwrap_or(&self.failing).clone()
    }

    fn simplify(&mut self) -> bool {
        if let Some(simpler) = self.candidate.take() {
            (self.failing, self.progressed) = (simpler, true);
        }
        self.next_candidate()
    }

    fn complicate(&mut self) -> bool {
        self.number += 1;
        self.candidate.is_some() && self.next_candidate()
    }
}
