//! A hub that meets the members one after the other in no time: a relay, or nearly one.

use super::clones::{Clones, Edge, LOCATIONS, Partner, comparison, statement, test};
use crate::harness::Choices;

/// An edge of the hub.
pub(super) struct Link {
    pub source: String,
    pub target: String,
    /// The member that it meets.
    pub member: Option<usize>,
    pub guard: Vec<String>,
    pub statements: Vec<String>,
}

pub(super) struct Round {
    /// The hub's committed locations.
    pub locations: Vec<String>,
    pub links: Vec<Link>,
    /// Whether the variable `turn` counts through the members in their order, in one location.
    pub counts_up: bool,
}

fn link(ends: [&str; 2], member: Option<usize>, [guard, statement]: [&str; 2]) -> Link {
    let list = |text: &str| Vec::from_iter((!text.is_empty()).then(|| text.to_owned()));
    Link {
        source: ends[0].to_owned(),
        target: ends[1].to_owned(),
        member,
        guard: list(guard),
        statements: list(statement),
    }
}

impl Clones {
    pub(super) fn add_round(&mut self, choices: &mut Choices) {
        let mut order: Vec<_> = (0..self.members.len()).collect();
        if choices.chance(40) {
            choices.shuffle(&mut order);
        }
        let (count, opening) = (
            order.len(),
            choices.pick(&["", "g>=1", "lock==NONE", "count<2"]),
        );
        let (mut locations, mut links, counts) =
            (vec!["r".to_owned()], Vec::new(), choices.chance(50));
        if counts {
            links.push(link(["h", "r"], None, [opening, "turn=0"]));
            links.extend(order.iter().enumerate().map(|(turn, &member)| {
                link(
                    ["r", "r"],
                    Some(member),
                    [&format!("turn=={turn}"), "turn=turn+1"],
                )
            }));
            links.push(link(
                ["r", "h"],
                None,
                [
                    &format!("turn=={count}"),
                    choices.pick(&["", "g=0", "turn=0"]),
                ],
            ));
        } else {
            // The first meeting may start where the hub rests, and the last may end there.
            let (opens, closes) = (choices.chance(60), choices.chance(40));
            let mut members: Vec<_> = order.iter().map(|&member| Some(member)).collect();
            members.splice(..0, opens.then_some(None));
            members.extend(closes.then_some(None));
            locations = (1..members.len()).map(|k| format!("r{k}")).collect();
            let name = |k: usize| {
                k.checked_sub(1)
                    .and_then(|k| locations.get(k))
                    .map_or("h", |name| name)
            };
            links.extend(members.iter().enumerate().map(|(k, &member)| {
                link(
                    [name(k), name(k + 1)],
                    member,
                    [if k == 0 { opening } else { "" }, ""],
                )
            }));
        }
        for source in 0..LOCATIONS {
            for _ in 0..choices.pick(&[1, 1, 1, 1, 2, 0]) {
                let guard = choices.chance(20).then(|| match choices.below(3) {
                    0 => choices.pick(&["lock!=$", "own#==0"]).to_owned(),
                    _ => comparison("X", choices),
                });
                let statement = choices.chance(60).then(|| {
                    choices
                        .pick(&["X=0", "X=0", "y#=X", "own#=1-own#", "flag[#]=1"])
                        .to_owned()
                });
                let edge = Edge {
                    source,
                    target: choices.below(LOCATIONS),
                    partner: Partner::Round,
                    guard: Vec::from_iter(guard),
                    statements: Vec::from_iter(statement),
                };
                self.members
                    .iter_mut()
                    .for_each(|member| member.edges.push(edge.clone()));
            }
        }
        self.round = Some(Round {
            locations,
            links,
            counts_up: counts && order.is_sorted(),
        });
    }

    /// Makes the order of the round matter, or perhaps not.
    pub(super) fn spoil_round(&mut self, choices: &mut Choices) {
        let Some(round) = &mut self.round else { return };
        let meetings: Vec<_> = (0..round.links.len())
            .filter(|&k| round.links[k].member.is_some())
            .collect();
        let (middle, kind) = (choices.pick(&meetings[1..]), choices.below(8));
        let (inside, guard) = (
            round.links[middle].source.clone(),
            round.links[middle].guard.join(""),
        );
        let (statement, test, location) =
            (statement(choices), test(choices), choices.below(LOCATIONS));
        match kind {
            0 => round.links.push(link([&inside, "h"], None, [&guard, ""])),
            1 => round
                .links
                .push(link(["h", &inside], None, ["", &guard.replace("==", "=")])),
            2 => round.links[middle]
                .statements
                .push(choices.pick(&["g=0", "lock=NONE", "RESETS"]).to_owned()),
            _ => {}
        }
        round.counts_up &= kind != 2;
        for member in &mut self.members {
            let answers = member
                .edges
                .iter_mut()
                .filter(|edge| edge.partner == Partner::Round);
            match kind {
                3 | 4 => answers.for_each(|edge| edge.statements.push(statement.clone())),
                5 => answers.for_each(|edge| {
                    edge.guard.push(if location == 0 {
                        test.clone()
                    } else {
                        "OTHERS".to_owned()
                    });
                    edge.statements.push("flag[#]=1".to_owned());
                }),
                6 => member.committed = Some(location),
                7 => {
                    answers.for_each(|edge| edge.statements.push("flag[#]=1-flag[#]".to_owned()));
                    member.locations[location].0.push("OTHERS".to_owned());
                }
                _ => {}
            }
        }
    }
}
