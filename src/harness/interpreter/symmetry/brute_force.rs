//! Random models that are symmetric or nearly so, held against all their states.

use super::support::*;
use crate::harness::Choices;
use crate::harness::interpreter::support::query;
use num_rational::Ratio;
use std::collections::BTreeSet;
use uta_oracle::model::{ClockId, LocationId};
use uta_oracle::network::State;
use uta_oracle::query::Property;
use uta_oracle::valuation::Valuation;

// In these parts `#` is a member's number, and `@` that of the other one.
const TESTS: &[&str] = &[
    "1==1",
    "id==#",
    "id!=#",
    "id==0",
    "id==@",
    "id>0",
    "id<2",
    "n<1",
    "n==v[#]",
    "v[id]==0",
    "v[#]<v[@]",
    "v[1]==0",
    "1/n==1",
    "x[#]<1",
    "x[#]<=1",
    "x[#]>=n",
    "x[@]>1",
    "x[#]-x[@]<1",
    "x[id]>0",
    "x[1]>0",
];
const STATEMENTS: &[&str] = &[
    "n=n",
    "id=#",
    "id=0",
    "id=@",
    "id=3-id",
    "id=n",
    "n=n+1",
    "n=1-n",
    "n=id",
    "v[#]=n",
    "v[id]=1",
    "v[#]=v[@]",
    "n=v[#]",
    "x[#]=0",
    "x[#]=x[#]-1",
    "x[#]=x[@]+n",
    "x[id]=1",
    "x[2]=0",
    "x[#]=n-1",
];
const INVARIANTS: &[&str] = &[
    "1==1", "1==1", "x[#]<=1", "id!=#", "x[#]<=n", "x[id]<2", "v[#]==0",
];
const CHANNELS: &[&str] = &[
    "", "", "c[0]!", "c[0]?", "c[#]!", "c[#]?", "c[@]?", "c[id]!", "c[id+n]?", "b[0]!", "b[0]?",
    "b[0]?", "b[#]?", "b[id+1]!", "u[#]!", "u[id]?",
];
const SYNCS: &[&str] = &[
    "sync:P1@c:Q@c\nsync:P2@c:Q@c\n",
    "sync:P1@c:Q@c\nsync:Q@c:P2@c\n",
    "sync:Q@b:P1@b?:P2@b?\n",
    "sync:P1@b:P2@b\n",
    "sync:P1@b:P2@c?\nsync:P2@b:P1@c?\n",
    "sync:P1@b:P2@c\nsync:P1@c:P2@b\n",
];
const PREDICATES: &[&str] = &[
    "P#.a",
    "P#.b && id==#",
    "P#.b && x[#]>1",
    "v[#]==n",
    "v[id]==1",
    "x[#]<0 || 1/v[#]==1",
    "id<=#",
    "(x[#]>1)==(P@.a)",
    "(x[#]>=0 ? P#.a : 1/n==1)",
    "x[#]-x[@]<=n",
    "deadlock && P#.a",
];

/// The parts of a process: an invariant and a kind for `b`, and for each edge its ends, a test, a
/// statement and a channel.
#[derive(Clone)]
struct Parts(Vec<&'static str>);

fn choices(position: usize) -> &'static [&'static str] {
    match position.checked_sub(2).map(|k| k % 5) {
        None if position == 0 => INVARIANTS,
        None => &["", "", "", "urgent", "committed"],
        Some(0 | 1) => &["a", "b"],
        Some(2) => TESTS,
        Some(3) => STATEMENTS,
        Some(_) => CHANNELS,
    }
}

impl Parts {
    fn draw(random: &mut Choices, edges: usize) -> Parts {
        Parts(
            (0..2 + 5 * edges)
                .map(|k| random.pick(choices(k)))
                .collect(),
        )
    }

    fn uppaal(&self, name: &str) -> String {
        let kind = match self.0[1] {
            "" => "",
            "urgent" => "urgent b;",
            _ => "commit b;",
        };
        let edge = |e: &[&str]| {
            let guard = if e[4].starts_with('u') && e[2].contains('x') {
                "1"
            } else {
                e[2]
            };
            let sync = if e[4].is_empty() {
                String::new()
            } else {
                format!("sync {};", e[4])
            };
            format!(
                "{} -> {} {{ guard {guard}; {sync} assign {}; }}",
                e[0], e[1], e[3]
            )
        };
        let edges = Vec::from_iter(self.0[2..].chunks(5).map(edge)).join(", ");
        format!(
            "process {name}() {{ state a, b {{{}}}; {kind} init a; trans {edges}; }}\n",
            self.0[0]
        )
    }

    fn tchecker(&self, name: &str) -> String {
        let kind = if self.0[1].is_empty() {
            String::new()
        } else {
            format!(" : {}:", self.0[1])
        };
        let mut text = format!("process:{name}\nlocation:{name}:a{{initial:}}\n");
        text += &format!("location:{name}:b{{invariant: {}{kind}}}\n", self.0[0]);
        for e in self.0[2..].chunks(5) {
            let event = e[4].get(..1).unwrap_or("u");
            text += &format!(
                "edge:{name}:{}:{}:{event}{{provided: {} : do: {}}}\n",
                e[0], e[1], e[2], e[3]
            );
        }
        text
    }
}

fn numbered(text: &str, own: u32) -> String {
    text.replace('#', &own.to_string())
        .replace('@', &(3 - own).to_string())
}

/// The processes `P1` and `P2`, which differ in one part at most, and `Q`, which treats both alike.
fn model(random: &mut Choices, uppaal: bool) -> String {
    let (mut first, mut hub) = (Parts::draw(random, 2), Parts::draw(random, 1));
    let mut second = first.clone();
    if random.chance(50) {
        let k = random.below(second.0.len());
        second.0[k] = random.pick(choices(k));
    }
    hub.0[0] = "1==1";
    let syncs = random.pick(SYNCS);
    // The parser refuses a weak party whose guard reads anything.
    for parts in [&mut first, &mut second] {
        for edge in parts.0[2..].chunks_mut(5).filter(|_| !uppaal) {
            if syncs.contains(&format!("{}?", edge[4].get(..1).unwrap_or("u"))) {
                edge[2] = if edge[2] == "id==@" { "0==1" } else { "1==1" };
            }
        }
    }
    let write = |parts: &Parts, name| {
        if uppaal {
            parts.uppaal(name)
        } else {
            parts.tchecker(name)
        }
    };
    let members = numbered(&write(&first, "P1"), 1) + &numbered(&write(&second, "P2"), 2);
    let hub = [1, 2].map(|k| numbered(&write(&hub, "Q"), k));
    if uppaal {
        let edge = hub[1].split_once("trans").unwrap().1;
        let hub = changed(&hub[0], "}; }\n", &format!("}}, {edge}"));
        let levels = [
            "",
            "",
            "chan priority c < b;",
            "chan priority b < default < c[1], c[2];",
            "chan priority default < c[1];",
        ];
        let system = random.pick(&[
            "P1, Q, P2",
            "Q, P1, P2",
            "Q < P1, P2",
            "P1, P2 < Q",
            "P1, Q < P2",
        ]);
        return format!(
            "int[0,2] id; int[0,1] n, v[3]; clock x[3]; chan c[3]; broadcast chan b[3]; urgent chan u[3];
            {}\n{members}{hub} system {system};",
            random.pick(&levels)
        );
    }
    format!(
        "system:s\nevent:b\nevent:c\nevent:u\nint:1:0:2:0:id\nint:1:0:1:0:n\nint:3:0:1:0:v\nclock:3:x\n{members}{}{}\n{}",
        hub[0],
        hub[1].lines().last().unwrap(),
        syncs
    )
}

/// Whether exchanging the two members keeps all that can be seen of each configuration.
fn is_symmetric(case: &Case, symmetry: &Symmetry, asked: &str) -> bool {
    let system = case.system;
    let Property::Possibly(predicate) = (case.meaning)(&query(asked), false).unwrap().property
    else {
        unreachable!()
    };
    // Clocks are in halves. The first is no member's.
    let points = [
        [0, 0, 0],
        [1, 0, 2],
        [2, 1, 3],
        [4, 2, 2],
        [0, 4, 1],
        [3, 2, 4],
        [1, 0, 1],
        [2, 3, 0],
    ];
    let view = |state: &State, exchanged: bool| {
        let back = |state: &State| {
            image(
                symmetry,
                &[u32::from(exchanged), u32::from(!exchanged)],
                state,
                3,
            )
        };
        let (state, clocks) = back(state);
        let (transitions, invariant) = (system.all_transitions(&state), system.invariant(&state));
        let (formula, waits) = (predicate.at(&state), system.lets_time_pass(&state));
        points.map(|halves| {
            let v =
                Valuation::<i128>::new(&[1, 2, 3].map(|x| Ratio::new(halves[clocks[x] - 1], 2)));
            let invariant = invariant
                .as_ref()
                .filter(|i| v.violated(&i.atoms).is_none());
            let is_sound = invariant.is_some_and(|i| i.fault.is_none());
            let steps = transitions.iter().filter(|_| is_sound).filter_map(|t| {
                let after = v.after(t).ok()?;
                let values = [1, 2, 3].map(|x| after.get(ClockId(clocks[x])));
                Some(
                    t.target
                        .as_ref()
                        .ok()
                        .map(|target| (back(target).0, values)),
                )
            });
            let truth = |f: &uta_oracle::query::Formula| {
                [false, true].map(|dead| f.holds(&|a| v.satisfies(a), dead))
            };
            let truth = formula.as_ref().ok().map(truth);
            (
                invariant.is_some(),
                is_sound,
                waits,
                truth,
                steps.collect::<BTreeSet<_>>(),
            )
        })
    };
    (0..3 * 128).all(|k: usize| {
        let bit = |position: usize| k >> position & 1;
        let state = State {
            locations: (0..3).map(|p| LocationId(bit(p))).collect(),
            values: [k >> 7, bit(3), bit(4), bit(5), bit(6)]
                .map(|v| v as i64)
                .to_vec(),
        };
        view(&state, false) == view(&state, true)
    })
}

#[test]
fn what_is_confirmed_holds_in_every_state() {
    let cases = std::env::var("UTA_SYMMETRY_CASES").map_or(300, |count| count.parse().unwrap());
    // For each format: those that are confirmed, those rightly refused, and those missed.
    let mut counts = [[0; 3]; 2];
    for number in 0..cases {
        let (random, uppaal) = (&mut Choices::of_case(14, number), number % 2 == 0);
        let text = model(random, uppaal);
        let first = random.pick(PREDICATES);
        let second = if random.chance(90) {
            first
        } else {
            random.pick(PREDICATES)
        };
        let connective = random.pick(&["&&", "||", "=="]);
        let asked = format!(
            "E<> ({}) {connective} ({})",
            numbered(first, 1),
            numbered(second, 2)
        );
        with(&text, |case| {
            let symmetry = case.class("P# x[#] v[#] id=#", 1..=2);
            let confirmed = case.confirm(&symmetry, &asked).is_ok();
            let symmetric = is_symmetric(case, &symmetry, &asked);
            assert!(symmetric || !confirmed, "{text}\n{asked}");
            counts[usize::from(uppaal)][usize::from(!confirmed) * (1 + usize::from(symmetric))] +=
                1;
        });
    }
    println!("{counts:?}");
    for [confirmed, refused, _] in counts {
        assert!(confirmed > cases / 30 && refused > cases / 30, "{counts:?}");
    }
}

/// Labels that do the same have the same number. The others differ, often only in their faults.
const LABELS: &[(u32, &str)] = &[
    (0, "guard n==1;"),
    (0, "guard n!=0 && 1/n==1;"),
    (1, "guard 1/n==1;"),
    (1, "guard 1/n==1 && n==1;"),
    (1, "guard 1/n==0 ? x[0]<1 : x[0]>=0;"),
    (2, "guard 1/n==1 && x[0]<1;"),
    (2, "guard x[0]<1 && 1/n==1;"),
    (2, "guard x[0]<1 && x[0]<1/n;"),
    (3, "guard x[0]<1/n;"),
    (3, "guard 1/n==0 || x[0]<1;"),
    (3, "guard x[0]<1/n && n==1;"),
    (4, "guard n==1 && x[0]<1/n;"),
    (4, "guard x[0]<n;"),
    (5, "guard forall (i: int[1,2]) x[i]<=v[i];"),
    (5, "guard v[2]>=x[2] && !(x[1]-v[1]>0);"),
    (6, "guard forall (i: int[1,3]) x[i]<=v[i];"),
    (7, "guard x[1]==x[2];"),
    (7, "guard x[1]-x[2]<=0 && x[1]>=x[2];"),
    (8, "assign x[0]=x[0]-1;"),
    (8, "assign x[0]-=1;"),
    (9, "assign x[0]-=2, x[0]+=1;"),
    (10, "assign x[0]=n-1;"),
    (10, "assign x[0]=0, n=1/n;"),
    (11, "assign x[0]=0, x[0]+=n-1;"),
    (11, "assign x[0]=1, x[0]+=n-2;"),
    (12, "assign x[id]=x[0]+1;"),
    (12, "assign x[0]+=1, x[id]=x[0], x[0]-=(id>0);"),
    // Not 11: a false guard lets a broadcast go on without the edge, and a negative clock stops it.
    (13, "guard n==1; assign x[0]=0;"),
];

#[test]
fn guards_and_assignments_to_clocks_are_compared_by_what_they_do() {
    for (k, (first, a)) in LABELS.iter().enumerate() {
        for (second, b) in &LABELS[..k] {
            let process = |name, label| {
                format!("process {name}() {{ state a, b; init a; trans a -> b {{ {label} }}; }}\n")
            };
            let processes = [process("P1", *a), process("P2", *b), process("Q", "")].concat();
            let text =
                format!("int[0,2] id; int[0,1] n, v[3]; clock x[3]; {processes} system P1, P2, Q;");
            with(&text, |case| {
                let symmetry = case.class("P#", 1..=2);
                let confirmed = case.confirm(&symmetry, "").is_ok();
                assert_eq!(confirmed, first == second, "{a} {b}");
                assert!(
                    !confirmed || is_symmetric(case, &symmetry, "E<> true"),
                    "{a} {b}"
                );
            });
        }
    }
}
