//! Networks of copies of one member around a hub, which are symmetric or just fail to be.
//!
//! Guards and statements are text in which `$` is the member's identity and `#` its number, from 0.

use super::round::Round;
use crate::harness::Choices;

pub(super) const LOCATIONS: usize = 3;

/// Whom an edge needs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Partner {
    Nobody,
    /// The hub, on an event or a channel of the member's own.
    Hub,
    /// The hub, and every other member that can join.
    All,
    /// The hub, in its [`Round`].
    Round,
}

#[derive(Clone)]
pub(super) struct Edge {
    pub source: usize,
    pub target: usize,
    pub partner: Partner,
    pub guard: Vec<String>,
    pub statements: Vec<String>,
}

#[derive(Clone)]
pub(super) struct Member {
    pub edges: Vec<Edge>,
    /// Per location, a conjunction and whether it is urgent.
    pub locations: Vec<(Vec<String>, bool)>,
    pub committed: Option<usize>,
    pub initial: i64,
    /// What the hub tests and does when it meets this member alone.
    pub at_hub: (Vec<String>, Vec<String>),
}

pub(super) struct Clones {
    pub members: Vec<Member>,
    /// The identity of member 0. The value before it or after the last one names nobody.
    pub first: i64,
    /// The range and the first value of `lock`.
    pub lock: (i64, i64, i64),
    /// What the hub does when it meets all members.
    pub to_all: Vec<String>,
    /// Whether the members' clocks are an array.
    pub clock_array: bool,
    pub round: Option<Round>,
    pub is_spoilt: bool,
}

pub(super) fn comparison(term: &str, choices: &mut Choices) -> String {
    let relation = choices.pick(&["<=", "<", "==", ">=", ">=", ">"]);
    format!("{term}{relation}{}", choices.range(0..=2))
}

pub(super) fn test(choices: &mut Choices) -> String {
    const TESTS: [&str; 12] = [
        "lock==$",
        "$==lock",
        "lock!=$",
        "lock==NONE",
        "lock==NONE",
        "flag[#]==0",
        "OTHERS",
        "own#==1",
        "q[0]==$",
        "q[1]!=lock",
        "count<2",
        "!own#",
    ];
    match choices.below(8) {
        0..3 => comparison("X", choices),
        3 => comparison(choices.pick(&["X-y#", "X-g", "y#"]), choices),
        _ => choices.pick(&TESTS).to_owned(),
    }
}

pub(super) fn statement(choices: &mut Choices) -> String {
    const STATEMENTS: [&str; 18] = [
        "X=0",
        "X=0",
        "X=0",
        "y#=0",
        "y#=X",
        "g=0",
        "lock=$",
        "lock=$",
        "lock=NONE",
        "flag[#]=1",
        "flag[#]=0",
        "own#=1-own#",
        "q[1]=q[0]",
        "q[0]=$",
        "lock=q[1]",
        "count=(count+1)%3",
        "seen[lock]=1-seen[lock]",
        "RESETS",
    ];
    choices.pick(&STATEMENTS).to_owned()
}

fn some(draw: fn(&mut Choices) -> String, choices: &mut Choices) -> Vec<String> {
    (0..choices.pick(&[0, 1, 1, 2]))
        .map(|_| draw(choices))
        .collect()
}

fn edge(source: usize, target: usize, choices: &mut Choices) -> Edge {
    Edge {
        source,
        target,
        partner: choices.pick(&[Partner::Nobody, Partner::Nobody, Partner::Hub, Partner::All]),
        guard: some(test, choices),
        statements: some(statement, choices),
    }
}

impl Clones {
    pub(super) fn draw(choices: &mut Choices) -> Self {
        let mut edges = vec![edge(0, 1, choices), edge(1, 2, choices)];
        edges[0].guard.truncate(choices.below(2));
        if choices.chance(50) {
            edges.push(edge(
                choices.below(LOCATIONS),
                choices.below(LOCATIONS),
                choices,
            ));
        }
        let location = |_| {
            let invariant = choices
                .chance(25)
                .then(|| format!("X<={}", choices.range(1..=2)));
            (Vec::from_iter(invariant), choices.chance(5))
        };
        let member = Member {
            edges,
            locations: (0..LOCATIONS).map(location).collect(),
            committed: None,
            initial: 0,
            at_hub: (some(test, choices), some(statement, choices)),
        };
        let (count, first) = (choices.pick(&[2, 3, 3, 3, 4]), choices.range(0..=1));
        let mut clones = Self {
            members: vec![member; count],
            first,
            lock: (0, count as i64, 0),
            to_all: Vec::from_iter(choices.chance(30).then(|| "lock=NONE".to_owned())),
            clock_array: choices.chance(50),
            round: None,
            is_spoilt: choices.chance(45),
        };
        clones.lock.2 = clones.nobody();
        if count > 2 && choices.chance(45) {
            clones.add_round(choices);
        }
        if clones.is_spoilt && clones.round.is_some() && choices.chance(70) {
            clones.spoil_round(choices);
        } else if clones.is_spoilt {
            clones.spoil(choices);
        }
        clones
            .members
            .iter_mut()
            .for_each(|member| choices.shuffle(&mut member.edges));
        clones
    }

    fn nobody(&self) -> i64 {
        if self.first == 0 {
            self.members.len() as i64
        } else {
            0
        }
    }

    /// Makes one small difference between the members.
    fn spoil(&mut self, choices: &mut Choices) {
        let (count, which) = (self.members.len(), choices.below(2));
        let (number, is_shared) = (choices.below(count), choices.chance(50));
        if is_shared {
            let (guard, statements): (&[&str], &[&str]) = match choices.below(9) {
                0 => (&["lock<=$"], &["lock=$"]),
                1 => (&["lock+1!=2"], &["lock=$"]),
                2 => (&["lock"], &["lock=$"]),
                3 => (&["count==$"], &["count=(count+1)%3"]),
                4 => (&[], &["q[lock]=$", "lock=$"]),
                5 => (&[], &["flag[0]=1", "flag[#]=0"]),
                6 => (&["X<=lock"], &["lock=$"]),
                7 => {
                    self.lock.1 = (self.lock.1 - 1).max(self.lock.2);
                    (&[], &["lock=$"])
                }
                _ => {
                    self.members
                        .iter_mut()
                        .for_each(|member| member.edges[0].partner = Partner::All);
                    let statement = choices.pick(&["lock=$", "q[0]=$", "g=X"]);
                    self.members
                        .iter_mut()
                        .for_each(|member| member.edges[0].statements.push(statement.to_owned()));
                    (&[], &[])
                }
            };
            for member in &mut self.members {
                member.edges[1]
                    .guard
                    .extend(guard.iter().map(|&text| text.to_owned()));
                member.edges[0]
                    .statements
                    .extend(statements.iter().map(|&text| text.to_owned()));
            }
            return;
        }
        let member = &mut self.members[number];
        match choices.below(9) {
            0 => member.edges[which].guard.push(test(choices)),
            1 => member.edges[which].statements.push(statement(choices)),
            2 => drop(member.edges.remove(which)),
            3 => member.edges[which].target = choices.below(LOCATIONS),
            4 => member.locations[which].1 ^= true,
            5 => member.locations[which].0.push("X<=1".to_owned()),
            6 => member.initial = 1,
            7 => self.lock.2 = self.first + number as i64,
            _ => {
                for (position, member) in self.members.iter_mut().enumerate() {
                    let limit = 1 + usize::from(position == number);
                    member.edges[which].guard.push(format!("X>={limit}"));
                }
            }
        }
    }

    /// `parts` as they stand in a member, with `separator` between them.
    pub(super) fn spell(&self, parts: &[String], member: usize, separator: &str) -> String {
        let all = 0..self.members.len();
        let others: Vec<_> = all
            .clone()
            .filter(|&other| other != member)
            .map(|other| format!("flag[{other}]==0"))
            .collect();
        let resets: Vec<_> = all.map(|other| format!("y{other}=0")).collect();
        (parts.join(separator))
            .replace("OTHERS", &others.join(separator))
            .replace("RESETS", &resets.join(separator))
            .replace("NONE", &self.nobody().to_string())
            .replace('X', if self.clock_array { "x[#]" } else { "x#" })
            .replace('$', &(self.first + member as i64).to_string())
            .replace('#', &member.to_string())
    }

    /// A query, which may or may not tell the members apart.
    pub(super) fn query(&self, choices: &mut Choices) -> String {
        let all = 0..self.members.len();
        let each = |text: &str, separator| {
            let parts = all
                .clone()
                .map(|member| self.spell(&[text.to_owned()], member, ""));
            Vec::from_iter(parts).join(separator)
        };
        let one = |text: &str, choices: &mut Choices| {
            self.spell(&[text.to_owned()], choices.below(all.len()), "")
        };
        match choices.below(13) {
            9 => one("P#.l1 --> P#.l2", choices),
            10 => format!("A<> {}", each("P#.l2", " || ")),
            11 => format!("E[] {}", each("(P#.l0 || X<2)", " && ")),
            12 => format!("{} --> count==0", each("P#.l1", " && ")),
            0 => format!("E<> {}", each("P#.l2", " && ")),
            1 => format!("E<> {}", each("(P#.l2 && X>2)", " || ")),
            2 => format!("A[] {}<=1", each("P#.l2", "+")),
            3 => format!("E<> {} && {}", one("P#.l2", choices), one("P#.l1", choices)),
            4 => one("E<> P#.l2 && lock!=$", choices),
            5 => "A[] not deadlock".to_owned(),
            6 => one("sup{P#.l1}: X", choices),
            7 => format!(
                "{}: {}",
                choices.pick(&["sup", "inf"]),
                choices.pick(&["lock", "q[0]", "count", "own1"])
            ),
            _ => one("E<> lock==$ && count==1", choices),
        }
    }
}
