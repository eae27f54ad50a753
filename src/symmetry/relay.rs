//! A *relay*: one process meets others in a fixed order, one after the other, while no time passes.
//!
//! That is how a broadcast is often written, and the order keeps any two partners from swapping. But
//! if the meetings commute and nothing comes between them, every order has the same outcome. The
//! reachable states outside the relay are then symmetric all the same. So are those inside, among the
//! partners that have had their turn, and among those that come after the next.
//!
//! This file finds what looks like a relay. The outline checks that the meetings commute, and the
//! search that nothing comes between them.

use crate::model::*;

/// Two meetings gain too little.
const MIN_POSTS: usize = 3;

/// What one meeting goes by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Line {
    /// The events of the relaying process and of its partner.
    Events(EventId, EventId),
    Channel(ChannelArrayId, i64),
}

/// One meeting.
#[derive(Clone)]
pub(super) struct Post {
    pub edge: EdgeId,
    pub line: Line,
    pub partner: ProcessId,
    /// Whether `edge` comes before the partner's in their step.
    pub leads: bool,
}

/// How a state shows which meeting is next.
#[derive(Clone)]
enum Progress {
    /// For each location, the post that starts there.
    Locations(Vec<Option<usize>>),
    /// In one location, by a cell that counts up from `first`.
    Counter {
        location: i64,
        cell: usize,
        field: Field,
        first: i64,
    },
}

#[derive(Clone)]
pub(crate) struct Relay {
    pub process: ProcessId,
    pub(super) posts: Vec<Post>,
    location: Field,
    progress: Progress,
}

impl Post {
    /// The edges by which the partner can take part.
    pub(super) fn answers<'m>(
        &self,
        machine: &'m Machine,
    ) -> impl Iterator<Item = EdgeId> + use<'m> {
        let (line, edges) = (
            self.line,
            machine.network.processes[self.partner].edges.len(),
        );
        let first = machine.processes[self.partner].first_edge;
        (first..first + edges)
            .map(EdgeId::new)
            .filter(move |&edge| match (line, &machine.edges[edge].port) {
                (Line::Events(_, event), _) => machine.edges[edge].event == event,
                (Line::Channel(array, channel), Some(port)) => {
                    port.array == array
                        && matches!(port.index, Code::Const(index) if index == channel)
                }
                _ => false,
            })
    }

    /// The meeting of `edge`, if it has just one partner. `channel` stands for a computed index.
    fn of(machine: &Machine, edge: EdgeId, channel: Option<i64>) -> Option<Self> {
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
                let mut users = users(machine, edge, port.array)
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
            leads,
        };
        // A committed partner could begin the relay where no other can.
        let is_plain = |answer: EdgeId| {
            machine.edges[answer].select.is_empty()
                && !machine.places[machine.edges[answer].source].committed
        };
        (partner != own.process && own.select.is_empty() && post.answers(machine).all(is_plain))
            .then_some(post)
    }
}

fn fixed(code: &Code) -> Option<i64> {
    match *code {
        Code::Const(value) => Some(value),
        _ => None,
    }
}

/// The other edges on an array of channels: their process, and their channel if that is fixed.
fn users(
    machine: &Machine,
    edge: EdgeId,
    array: ChannelArrayId,
) -> impl Iterator<Item = (ProcessId, Option<i64>)> + Clone {
    let others = machine
        .edges
        .iter()
        .enumerate()
        .filter(move |other| other.0 != edge.index());
    others.filter_map(move |(_, other)| {
        let port = other.port.as_ref().filter(|port| port.array == array)?;
        Some((other.process, fixed(&port.index)))
    })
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
fn counted_posts(machine: &Machine, edge: EdgeId) -> Option<Vec<(Field, i64, Post)>> {
    let own = &machine.edges[edge];
    if let Some(port) = own
        .port
        .as_ref()
        .filter(|port| fixed(&port.index).is_none())
    {
        let ((field, offset), mut posts) = (shifted(&port.index)?, Vec::new());
        let channels: Option<std::collections::BTreeSet<_>> = users(machine, edge, port.array)
            .map(|user| user.1)
            .collect();
        for channel in channels? {
            posts.push((
                field,
                channel.checked_sub(offset)?,
                Post::of(machine, edge, Some(channel))?,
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
    Some(vec![(field, value, Post::of(machine, edge, None)?)])
}

impl Relay {
    /// What may be a relay, the longest first.
    pub(super) fn candidates(machine: &Machine) -> Vec<Self> {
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
            relays.extend(Self::by_counter(machine, place, &leaving[place]));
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
                    Self::by_locations(machine, &[&[entry], &chain[..]].concat())
                }));
                relays.extend(Self::by_locations(machine, &chain));
            }
        }
        relays.retain(|relay| {
            let partners: std::collections::BTreeSet<_> =
                relay.posts.iter().map(|post| post.partner).collect();
            partners.len() == relay.posts.len() && partners.len() >= MIN_POSTS
        });
        relays.sort_by_key(|relay| std::cmp::Reverse(relay.posts.len()));
        relays
    }

    fn new(machine: &Machine, posts: Vec<Post>, progress: Progress) -> Option<Self> {
        let process = machine.edges[posts.first()?.edge].process;
        Some(Self {
            process,
            posts,
            location: machine.processes[process].field,
            progress,
        })
    }

    fn by_locations(machine: &Machine, edges: &[EdgeId]) -> Option<Self> {
        let posts: Vec<_> = edges
            .iter()
            .map_while(|&edge| Post::of(machine, edge, None))
            .collect();
        let mut starts = vec![None; machine.place_range(machine.edges[edges[0]].process).len()];
        for (number, post) in posts.iter().enumerate() {
            let location = machine.places[machine.edges[post.edge].source].location;
            if starts[location].replace(number).is_some() {
                return None;
            }
        }
        Self::new(machine, posts, Progress::Locations(starts))
    }

    fn by_counter(machine: &Machine, place: PlaceId, leaving: &[EdgeId]) -> Option<Self> {
        let loops = leaving.iter().filter(|&&edge| {
            machine.edges[edge].target == place && machine.edges[edge].synchronous
        });
        let mut posts: Vec<_> = loops
            .filter_map(|&edge| counted_posts(machine, edge))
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
            machine,
            posts.into_iter().map(|post| post.2).collect(),
            Progress::Counter {
                location,
                cell,
                field,
                first,
            },
        )
    }

    /// The meeting that is next in `state`, unless that is outside the relay.
    #[inline]
    pub(crate) fn post(&self, state: &[Word]) -> Option<usize> {
        match self.progress {
            Progress::Locations(ref starts) => starts[self.location.get(state) as usize],
            Progress::Counter {
                location,
                field,
                first,
                ..
            } => {
                let post = usize::try_from(field.get(state).checked_sub(first)?).ok()?;
                (self.location.get(state) == location && post < self.posts.len()).then_some(post)
            }
        }
    }

    /// Copies of `state` with the relaying process in each of its locations, and at each post.
    pub(crate) fn stations(&self, machine: &Machine, state: &[Word]) -> Vec<Vec<Word>> {
        let with = |location, count: Option<(Field, i64)>| {
            let mut state = state.to_vec();
            self.location.set(&mut state, location);
            count.inspect(|&(field, value)| field.set(&mut state, value));
            state
        };
        let mut states: Vec<_> = (0..machine.place_range(self.process).len() as i64)
            .map(|location| with(location, None))
            .collect();
        if let Progress::Counter {
            location,
            field,
            first,
            ..
        } = self.progress
        {
            let counts = (first.max(field.min())..=field.max()).take(self.posts.len() + 1);
            states.extend(counts.map(|count| with(location, Some((field, count)))));
        }
        states
    }

    /// The cell that counts the meetings, if one does.
    pub(crate) fn counter(&self) -> Option<usize> {
        match self.progress {
            Progress::Counter { cell, .. } => Some(cell),
            Progress::Locations(_) => None,
        }
    }

    /// The meeting that a step with these edges is, from a state at `post`.
    #[inline]
    pub(super) fn meeting(&self, post: Option<usize>, edges: &[EdgeId]) -> Option<usize> {
        post.filter(|&post| edges.contains(&self.posts[post].edge))
    }

    /// Whether `step` from a state at `post` neither interrupts the relay nor skips a part of it.
    #[inline]
    pub(super) fn allows(&self, post: Option<usize>, step: &Step) -> bool {
        let is_outside = |post: Option<usize>| post.is_none_or(|post| post == 0);
        let (meeting, target) = (self.meeting(post, &step.edges), self.post(&step.target));
        let next = meeting
            .map(|post| post + 1)
            .filter(|&next| next < self.posts.len());
        let arrives = step.fault.is_some()
            || if next.is_some() {
                target == next
            } else {
                is_outside(target)
            };
        arrives && (meeting.is_some() || is_outside(post))
    }
}
