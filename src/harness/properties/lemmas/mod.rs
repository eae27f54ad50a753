//! The paper's results as properties. `docs/paper.md` maps each to its name here.

mod automaton;
mod classes;
#[cfg(test)]
mod errata;
mod iteration;
mod maps;
mod termination;
mod valuations;

use crate::harness::{Choices, Coverage, Disagreement};

/// Whether the drawn instance met the hypothesis, or how it broke the conclusion.
type Outcome = Result<Instance, String>;

#[derive(Clone, Copy, PartialEq)]
enum Instance {
    Confirmed,
    Vacuous,
}

/// The end of a property whose hypothesis was met.
fn conclude(holds: bool, instance: impl std::fmt::Debug) -> Outcome {
    match holds {
        true => Ok(Instance::Confirmed),
        false => Err(format!("{instance:?}")),
    }
}

fn run(
    (name, result): (&'static str, fn(&mut Choices) -> Outcome),
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let instance = result(choices).map_err(|detail| Disagreement::new(name, detail))?;
    coverage.add("lemma_instances", (instance == Instance::Confirmed).into());
    Ok(())
}

/// Lists the results for campaigns, and gives each a test of its name.
macro_rules! results {
    ($($module:ident::$name:ident,)*) => {
        pub(crate) fn check(choices: &mut Choices, coverage: &mut Coverage) -> Result<(), Disagreement> {
            let results = [$((stringify!($name), $module::$name as fn(&mut Choices) -> Outcome)),*];
            run(choices.pick(&results), choices, coverage)
        }

        $(#[test]
        fn $name() {
            let result = (stringify!($name), $module::$name as _);
            let coverage = crate::harness::seeded(2000, |choices, coverage| run(result, choices, coverage));
            assert!(coverage.get("lemma_instances") >= 200, "{coverage:?}");
        })*
    };
}

results! {
    valuations::the_relation_is_a_preorder,
    valuations::the_inverse_of_an_atom_carries_the_preorder,
    valuations::bounds_are_like_lu,
    valuations::pre_is_sound,
    valuations::the_normal_form_cuts_what_table_1_cuts,
    maps::a_map_gives_a_simulation,
    maps::reduced_maps_are_closed_under_intersection,
    maps::the_least_fixpoint_is_the_smallest_reduced_map,
    maps::a_finite_plain_map_bounds_the_reduced_one,
    maps::the_reduced_simulation_is_coarser,
    classes::known_bounds_can_become_guards,
    classes::bounded_subtraction_has_a_finite_map,
    classes::bounded_clocks_have_a_finite_map,
    termination::strictness_does_not_decide_finiteness,
    termination::a_large_constant_means_an_infinite_map,
    termination::a_large_constant_has_a_large_cycle,
    termination::a_cycle_above_m_and_l_can_be_repeated,
    termination::the_iteration_decides_in_few_rounds,
    termination::a_pumping_cycle_can_be_repeated,
}
