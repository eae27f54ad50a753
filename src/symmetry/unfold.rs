//! Turns a path through representatives into one that a run follows.

use super::group::{Group, Member};
use super::relay::Relay;
use crate::model::{EdgeId, Machine, SelectionId, Step, Stepper, Variant, Word};
use crate::run::Path;
use std::ops::ControlFlow;

type PathStep = (Vec<EdgeId>, Option<Variant>);

/// A node of a path: its representative, and the arrangement that took the successor there.
pub(crate) struct Stage<'a> {
    pub state: &'a [Word],
    pub arrangement: &'a [Member],
}

impl Group {
    /// Renames `path`, whose initial node and steps lead to `stages`, into a path to the last of them.
    /// In a network with channels every step must have its variant, since its image may need one.
    pub(crate) fn unfold(&self, machine: &Machine, path: &mut Path, stages: &[Stage]) {
        let mut stepper = Stepper::new(machine);
        // All the arrangements that follow a step apply to it.
        let mut later: Vec<_> = (0..self.members()).map(Member::new).collect();
        for (step, pair) in path.steps.iter_mut().zip(stages.windows(2)).rev() {
            later
                .iter_mut()
                .for_each(|member| *member = pair[1].arrangement[member.index()]);
            let word = self.word(&later);
            path.initial = pair[0].state.to_vec();
            word.iter()
                .for_each(|&swap| self.swaps[swap].rename_state(machine, &mut path.initial));
            self.rename_step(machine, step, &word);
            if !machine.network.has_channels() {
                order_like_a_sync(&mut stepper, &path.initial, &mut step.0);
            }
        }
        if let Some(relay) = &self.relay {
            relay.restore_order(machine, &mut path.steps, stages);
        }
    }

    fn rename_step(&self, machine: &Machine, (edges, variant): &mut PathStep, word: &[usize]) {
        let selection = |position| {
            variant
                .as_ref()
                .and_then(|variant| variant.selections.get(position).copied())
        };
        let parties = edges
            .iter()
            .enumerate()
            .map(|(position, &edge)| (edge, selection(position).unwrap_or_default()));
        let mut parties: Vec<(_, SelectionId)> = parties.collect();

        for swap in word.iter().map(|&swap| &self.swaps[swap]) {
            parties
                .iter_mut()
                .for_each(|party| *party = swap.rename_edge(machine, *party));
            for atom in variant.iter_mut().flat_map(|variant| &mut variant.guard) {
                (atom.left, atom.right) =
                    (swap.rename_clock(atom.left), swap.rename_clock(atom.right));
            }
        }
        if machine.network.has_channels() {
            // Receivers follow their sender in the order of their processes.
            parties[1..].sort_unstable();
        }
        let selections: Vec<_>;
        (*edges, selections) = parties.into_iter().unzip();
        if let Some(variant) = variant {
            variant.selections = selections;
        }
    }
}

impl Relay {
    /// Renaming has shuffled the partners within each pass. Their meetings commute, so each can have its own post again.
    fn restore_order(&self, machine: &Machine, steps: &mut [PathStep], stages: &[Stage]) {
        let mut answers: Vec<Option<EdgeId>> = vec![None; machine.processes.len()];
        let meetings =
            steps
                .iter()
                .zip(stages)
                .enumerate()
                .filter_map(|(number, (step, stage))| {
                    Some((number, self.meeting(self.post(stage.state), &step.0)?))
                });
        let meetings: Vec<_> = meetings.collect();
        for pass in meetings.chunk_by(|a, b| a.1 < b.1) {
            for &edge in pass.iter().flat_map(|meeting| &steps[meeting.0].0) {
                answers[machine.edges[edge].process] = Some(edge);
            }
            for &(number, post) in pass {
                let post = &self.posts[post];
                let mut edges =
                    Vec::from_iter([post.edge].into_iter().chain(answers[post.partner]));
                if !post.leads {
                    edges.reverse();
                }
                steps[number] = (edges, None);
            }
        }
    }
}

/// Puts `edges` in the order of a synchronisation from `state`, unless they are in one.
fn order_like_a_sync(stepper: &mut Stepper, state: &[Word], edges: &mut Vec<EdgeId>) {
    let mut reordered = None;
    let found = stepper.steps(state, |step: &Step| {
        if step.edges == *edges {
            return ControlFlow::Break(());
        }
        if step.edges.len() == edges.len() && edges.iter().all(|edge| step.edges.contains(edge)) {
            reordered = Some(step.edges.clone());
        }
        ControlFlow::Continue(())
    });
    if let (ControlFlow::Continue(()), Some(reordered)) = (found, reordered) {
        *edges = reordered;
    }
}
