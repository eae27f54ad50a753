//! Finds what looks like a relay.

use super::{Line, Post, Progress, Relay};
use crate::model::*;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

/// Two meetings gain too little.
const MIN_POSTS: usize = 3;

/// A network, with the channel that each edge seems to use.
struct Wiring<'a> {
    machine: &'a Machine<'a>,
    /// A template's parameter is often not declared constant, so a variable counts with its initial value.
    channels: Vec<Option<i64>>,
}

impl<'a> Wiring<'a> {
    fn of(machine: &'a Machine<'a>) -> Self {
        let start = machine
            .initial_states(|state| ControlFlow::Break(state.to_vec()))
            .break_value();
        let channel = |edge: &CompiledEdge| {
            let index = &edge.port.as_ref()?.index;
            fixed(index).or_else(|| {
                shifted(index)?;
                machine.value(index, start.as_ref()?)
            })
        };
        Self {
            machine,
            channels: machine.edges.iter().map(channel).collect(),
        }
    }

    /// The other edges on an array of channels, with their channels.
    fn users(
        &self,
        edge: EdgeId,
        array: ChannelArrayId,
    ) -> impl Iterator<Item = (&CompiledEdge, Option<i64>)> + Clone {
        let all = self.machine.edges.iter().zip(self.channels.iter().copied());
        let others = all.enumerate().filter(move |other| other.0 != edge.index());
        others
            .map(|other| other.1)
            .filter(move |(other, _)| other.port.as_ref().is_some_and(|port| port.array == array))
    }

    fn answers(&self, partner: ProcessId, line: Line) -> Vec<EdgeId> {
        let machine = self.machine;
        let first = machine.processes[partner].first_edge;
        (first..first + machine.network.processes[partner].edges.len())
            .map(EdgeId::new)
            .filter(|&edge| match (line, &machine.edges[edge].port) {
                (Line::Events(_, event), _) => machine.edges[edge].event == event,
                (Line::Channel(array, channel), Some(port)) => {
                    port.array == array && self.channels[edge] == Some(channel)
                }
                _ => false,
            })
            .collect()
    }
}

impl Post {
    /// The meeting of `edge`, if it has just one partner. `channel` stands for a computed index.
    fn of(wiring: &Wiring, edge: EdgeId, channel: Option<i64>) -> Option<Self> {
        let machine = wiring.machine;
        let own = &machine.edges[edge];
        let (line, partner, leads) = match &own.port {
            None => {
                let is_own =
                    |party: &Party| (party.process, party.event) == (own.process, own.event);
                let mut syncs = machine
                    .network
                    .syncs
                    .iter()
                    .filter(|sync| sync.iter().any(is_own));
                let (&[first, second], None) = (&syncs.next()?[..], syncs.next()) else {
                    return None;
                };
                let other = if is_own(&first) { second } else { first };
                (!first.weak && !second.weak).then_some((
                    Line::Events(own.event, other.event),
                    other.process,
                    is_own(&first),
                ))?
            }
            Some(port) => {
                let channel = fixed(&port.index).or(channel)?;
                let mut users = wiring
                    .users(edge, port.array)
                    .map(|(user, channel)| (user.process, channel))
                    .filter(|user| user.1.is_none_or(|other| other == channel));
                let (partner, _) = users
                    .clone()
                    .next()
                    .filter(|_| !port.broadcast && !port.urgent)?;
                let is_alone = users.all(|user| user == (partner, Some(channel)));
                is_alone.then_some((
                    Line::Channel(port.array, channel),
                    partner,
                    port.direction == Direction::Send,
                ))?
            }
        };
        let post = Self {
            edge,
            line,
            partner,
            answers: wiring.answers(partner, line),
            leads,
        };
        // A committed partner could begin the relay where no other can.
        let is_plain = |&answer: &EdgeId| {
            machine.edges[answer].select.is_empty()
                && !machine.places[machine.edges[answer].source].committed
        };
        (partner != own.process && own.select.is_empty() && post.answers.iter().all(is_plain))
            .then_some(post)
    }
}

fn fixed(code: &Code) -> Option<i64> {
    match *code {
        Code::Const(value) => Some(value),
        _ => None,
    }
}

fn unchecked(code: &Code) -> &Code {
    match code {
        Code::Checked(_, inner) => unchecked(inner),
        _ => code,
    }
}

/// `code` as a field plus a constant.
fn shifted(code: &Code) -> Option<(Field, i64)> {
    match unchecked(code) {
        &Code::Field(field) => Some((field, 0)),
        Code::Binary(operator, sides) => {
            let (inner, constant) = match (operator, &**sides) {
                (
                    Operator::Add,
                    [inner, Code::Const(constant)] | [Code::Const(constant), inner],
                ) => (inner, *constant),
                (Operator::Sub, [inner, Code::Const(constant)]) => (inner, constant.checked_neg()?),
                _ => return None,
            };
            let (field, offset) = shifted(inner)?;
            Some((field, offset.checked_add(constant)?))
        }
        _ => None,
    }
}

/// The meetings of a loop that go by the value of a counter, each with the counter and that value.
fn counted_posts(wiring: &Wiring, edge: EdgeId) -> Option<Vec<(Field, i64, Post)>> {
    let own = &wiring.machine.edges[edge];
    if let Some(port) = own
        .port
        .as_ref()
        .filter(|port| fixed(&port.index).is_none())
    {
        let ((field, offset), mut posts) = (shifted(&port.index)?, Vec::new());
        let channels: Option<BTreeSet<_>> =
            wiring.users(edge, port.array).map(|user| user.1).collect();
        for channel in channels? {
            posts.push((
                field,
                channel.checked_sub(offset)?,
                Post::of(wiring, edge, Some(channel))?,
            ));
        }
        return Some(posts);
    }
    let (field, value) = own.guard.parts.iter().find_map(|part| match *part {
        Part::Within {
            field,
            least,
            greatest,
        } => (least == greatest).then_some((field, least)),
        Part::Test(Code::Is(field, value)) => Some((field, value)),
        _ => None,
    })?;
    Some(vec![(field, value, Post::of(wiring, edge, None)?)])
}

impl Relay {
    /// What may be a relay, the longest first.
    pub(in crate::symmetry) fn candidates(machine: &Machine) -> Vec<Self> {
        let wiring = &Wiring::of(machine);
        let mut leaving = vec![Vec::new(); machine.places.len()];
        for (id, edge) in machine.edges.iter().enumerate() {
            leaving[edge.source].push(EdgeId::new(id));
        }
        let next = |place: PlaceId| match leaving[place][..] {
            [edge] if machine.places[place].committed && machine.edges[edge].synchronous => {
                Some(edge)
            }
            _ => None,
        };
        let places = (0..machine.places.len())
            .map(PlaceId::new)
            .filter(|&place| machine.places[place].committed);
        let mut is_inner = vec![false; machine.places.len()];
        places
            .clone()
            .filter_map(next)
            .for_each(|edge| is_inner[machine.edges[edge].target] = true);
        let mut relays = Vec::new();
        for place in places {
            relays.extend(Self::by_counter(wiring, place, &leaving[place]));
            let chain = std::iter::successors(next(place).filter(|_| !is_inner[place]), |&edge| {
                next(machine.edges[edge].target)
            });
            let chain: Vec<_> = chain.take(machine.processes.len()).collect();
            if chain.len() + 1 >= MIN_POSTS {
                let entry = machine
                    .edges
                    .iter()
                    .position(|edge| edge.target == place)
                    .map(EdgeId::new);
                relays.extend(entry.and_then(|entry| {
                    Self::by_locations(wiring, &[&[entry], &chain[..]].concat())
                }));
                relays.extend(Self::by_locations(wiring, &chain));
            }
        }
        relays.retain(|relay| {
            let partners: BTreeSet<_> = relay.posts.iter().map(|post| post.partner).collect();
            partners.len() == relay.posts.len() && partners.len() >= MIN_POSTS
        });
        relays.sort_by_key(|relay| std::cmp::Reverse(relay.posts.len()));
        relays
    }

    fn new(wiring: &Wiring, posts: Vec<Post>, progress: Progress) -> Option<Self> {
        let machine = wiring.machine;
        let users = posts.iter().flat_map(|post| {
            Some(wiring.users(post.edge, machine.edges[post.edge].port.as_ref()?.array))
        });
        let presumed = users
            .flatten()
            .filter_map(|(user, _)| Some(shifted(&user.port.as_ref()?.index)?.0))
            .collect();
        let process = machine.edges[posts.first()?.edge].process;
        Some(Self {
            process,
            posts,
            location: machine.processes[process].field,
            progress,
            presumed,
        })
    }

    fn by_locations(wiring: &Wiring, edges: &[EdgeId]) -> Option<Self> {
        let machine = wiring.machine;
        let posts: Vec<_> = edges
            .iter()
            .map_while(|&edge| Post::of(wiring, edge, None))
            .collect();
        let mut starts = vec![None; machine.place_range(machine.edges[edges[0]].process).len()];
        for (number, post) in posts.iter().enumerate() {
            let location = machine.places[machine.edges[post.edge].source].location;
            if starts[location].replace(number).is_some() {
                return None;
            }
        }
        Self::new(wiring, posts, Progress::Locations(starts))
    }

    fn by_counter(wiring: &Wiring, place: PlaceId, leaving: &[EdgeId]) -> Option<Self> {
        let machine = wiring.machine;
        let loops = leaving.iter().filter(|&&edge| {
            machine.edges[edge].target == place && machine.edges[edge].synchronous
        });
        let mut posts: Vec<_> = loops
            .filter_map(|&edge| counted_posts(wiring, edge))
            .flatten()
            .collect();
        posts.sort_by_key(|post| post.1);
        let &(field, first, _) = posts.first()?;
        let counts_up = posts
            .iter()
            .zip(0..)
            .all(|(post, number)| post.0 == field && first.checked_add(number) == Some(post.1));
        let cell = machine
            .cells
            .iter()
            .position(|&cell| cell == field)
            .filter(|_| counts_up)?;
        let location = machine.places[place].location.index() as i64;
        Self::new(
            wiring,
            posts.into_iter().map(|post| post.2).collect(),
            Progress::Counter {
                location,
                cell,
                field,
                first,
            },
        )
    }
}
