//! Tiny models for the turns of a search that random models seldom take.
//!
//! In each text, `{a|b}` stands for one of its parts. Braces without `|` are the model's own.

use crate::harness::{Choices, Coverage, Disagreement, Replay};

const START: &str = "system:corner\nevent:a\nclock:1:x\nclock:1:y\nprocess:P\n";

/// A query or an invariant faults, in a state that the clocks may or may not allow.
const FAULTS: &str = "#query={E<> v[n] == 1|A[] v[n] == 0|sup: v[n]|inf{x > 1}: v[n]}
#query={A<> v[n] == 1|v[n] == 1 --> P.q|v[n + 2] == 1 --> P.q|n == 1 --> v[n] == 1|A<> n == 3}
int:1:0:3:0:n\nint:2:0:1:0:v
location:P:p{initial: : invariant: x<=3}
location:P:q{invariant: x<={1|3} && {1|v[n]==0}}
edge:P:p:p:a{provided: n<{1|2} : do: n=n+1}
edge:P:p:q:a{provided: x>=2 : do: n=2}";

/// Only some of the zones of a state pass the part of an invariant that comes before its fault.
const GUARDED_FAULT: &str = "#labels=goal
int:1:0:3:2:n\nint:2:0:1:0:v
location:P:p{initial:}\nlocation:P:m\nlocation:P:g{labels: goal}
location:P:q{invariant: {x<=1|x<2|x-y<0} && v[n]==0}
edge:P:p:m:a{provided: x>={2|3}}\nedge:P:p:m:a{do: x=0}\nedge:P:p:m:a{provided: x>=2}
edge:P:m:q:a{do: {nop|x=x+1}}";

/// A fault lies so deep that a scout may find it and the other search then meet its limit.
const DEEP_FAULT: &str = "#query={E<> n < 0|A<> n < 0}
int:1:0:{40|60|80|110}:0:n
location:P:p{initial: : invariant: x<=1}\nlocation:P:q\nlocation:P:r\nlocation:P:s
edge:P:p:{p|q}:a{do: n=n+1}\nedge:P:p:r:a\nedge:P:r:s:a\nedge:P:s:q:a\nedge:P:p:p:a{do: n=n+1}";

/// The zone comes back to itself, although each of its valuations runs out.
const DRAINED: &str = "#live=again
location:P:p{initial:}\nlocation:P:q{{urgent|committed}: : labels: again}
edge:P:p:q:a{do: y=0}\nedge:P:q:q:a{do: x=x-{1|2}}";

/// More beginnings than a walk lists.
const BEGINNINGS: &str = "#query=E<> P.q && x < {1|3}
location:P:p{initial:}\nlocation:P:q\nedge:P:p:q:a{provided: x>=2}
process:A\nlocation:A:a{initial:}\nlocation:A:b{initial:}\nlocation:A:c{initial:}\nlocation:A:d{initial:}\nlocation:A:e{initial:}
process:B\nlocation:B:a{initial:}\nlocation:B:b{initial:}\nlocation:B:c{initial:}\nlocation:B:d{initial:}
process:C\nlocation:C:a{initial:}\nlocation:C:b{initial:}\nlocation:C:c{initial:}\nlocation:C:d{initial:}";

/// Fischer's protocol, right or wrong: its processes are interchangeable, and each has a token.
const FISCHER: &str = "int id;
process P(const int[1, 2] i) { clock x; state a, b { x <= 1 }, c, d; init a;
trans a -> b { guard id == 0; assign x = 0; }, b -> c { assign x = 0, id = i; },
c -> b { guard id == 0; assign x = 0; }, c -> d { guard id == i && x {>|>=} 1; }, d -> a { assign id = 0; }; }
system P;
//#query={A[] P(1).d + P(2).d < 2|E<> P(1).d && P(2).b|sup{P(1).d}: P(2).x}
//#query={A<> P(1).d + P(2).d > 1|E[] id >= 0|E<> P(2).d}
//#non-zeno={true|false}";

/// Interchangeable processes that must go round for ever, and may do so in no time.
const ROUNDABOUT: &str =
    "process P(const int[1, 2] i) { clock x; state a { x <= 1 }, b { x <= 1 }; init a;
trans a -> b { guard x {>=|>|==} 0; }, b -> a { guard x >= {0|1}; assign x = 0; }; }
system P;
//#query={E[] true|A<> P(1).b + P(2).b == 2}
//#non-zeno=true";

/// The text with one part in place of each `{a|b}`.
fn drawn(text: &str, choices: &mut Choices) -> String {
    let (mut result, mut starts) = (String::new(), Vec::new());
    for character in text.chars() {
        starts.extend((character == '{').then_some(result.len()));
        let start = if character == '}' { starts.pop() } else { None };
        match start.filter(|&start| result[start..].contains('|')) {
            Some(start) => {
                let group = result.split_off(start);
                result += choices.pick(&Vec::from_iter(group[1..].split('|')));
            }
            None => result.push(character),
        }
    }
    result
}

pub(crate) fn check(choices: &mut Choices, coverage: &mut Coverage) -> Result<(), Disagreement> {
    let rare = choices.pick(&[DEEP_FAULT, DEEP_FAULT, DRAINED, BEGINNINGS]);
    for (start, text, comment) in [
        (START, FAULTS, "#"),
        (START, GUARDED_FAULT, "#"),
        (START, rare, "#"),
        ("", choices.pick(&[FISCHER, FISCHER, ROUNDABOUT]), "//#"),
    ] {
        let (model, plan) = (drawn(text, choices), choices.word() >> 32);
        let text = format!("{start}{model}\n{comment}plan={plan}\n");
        let case = Replay::read("<corner>", text.as_bytes());
        case.map_err(|why| Disagreement::new("parsing", why).on(&text))?
            .check(None, coverage)?;
    }
    Ok(())
}
