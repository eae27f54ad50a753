//! Three copies of a process, with a lock, a hub or a relay, and questions that take runs far.
//!
//! In a member's text `$` is its number, which is also its token in the lock.

use super::bound;
use super::shortcuts::{self, EVERYWHERE};
use crate::harness::{Choices, Coverage, Disagreement};
use crate::search::{Keep, Optimisation};

const DECLARATIONS: &str = "typedef int[1,3] id_t; clock g, x1, x2, x3; int[0,3] lock, seen[id_t]; \
                            bool flag[id_t]; chan meet[id_t];\n";

/// A hub that meets each member in turn, with a location for each.
const CHAIN: &str = "state h, one, two, three; commit one, two, three; init h; trans h -> one { },\n  \
                     one -> two { sync meet[1]!; }, two -> three { sync meet[2]!; },\n  \
                     three -> h { sync meet[3]!; };";

fn each(text: &str, separator: &str) -> String {
    let own = ["1", "2", "3"].map(|number| text.replace('$', number));
    own.join(separator)
}

/// Members that take the lock and wait. With `is_spoilt`, one has a strict bound or cannot wait.
fn contest(is_spoilt: bool, choices: &mut Choices) -> String {
    let (enter, stagger) = match choices.below(4) {
        0 => ("true".to_owned(), ""),
        1 => (format!("lock==0 && {}", bound("x$", 2, choices)), ""),
        _ => ("g>=1".to_owned(), "g=0, "),
    };
    let take = choices.pick(&["x$=0", "x$=0", "x$=0, lock=$", "lock=$", "lock=$"]);
    let (holds, leave) = match take.contains("lock") {
        true => (
            choices.pick(&["lock==$", "lock==$", "lock==$", "lock>2", "lock+1==3"]),
            choices.pick(&["lock=0", "lock=0", "lock=0", "lock=$%3+1"]),
        ),
        false => ("true", "lock=0"),
    };
    let (limit, waits) = (choices.range(1..=3), bound("x$", 3, choices));
    let (invariant, waits) = match choices.chance(50) || is_spoilt {
        true => (format!("x$<={limit}"), format!("x$>={limit}")),
        false => ("true".to_owned(), waits),
    };
    let (sync, hub) = match choices.chance(35) {
        true => (
            "sync meet[$]!;",
            "trans h -> h { select e : id_t; sync meet[e]?; };",
        ),
        false => ("", ""),
    };
    // It makes the oldest of those that wait the youngest.
    let again = choices.pick(&["", "b -> b { guard x$>=1; assign x$=0; },"]);
    let member = format!(
        "process P$() {{ state a, b {{ {invariant} }}, c; init a; trans {again}\n  \
         a -> b {{ guard {enter}; {sync} assign {stagger}{take}; }},\n  \
         b -> c {{ guard {holds} && {waits}; assign {leave}; }}; }}\n"
    );
    let mut members = each(&member, "");
    if is_spoilt {
        let clock = format!("x{}", choices.range(1..=3));
        let own = format!("b {{ {clock}<={limit} }}, c;");
        let spoilt = [own.replace("<=", "<"), format!("{own} urgent b;")];
        members = members.replace(&own, &spoilt[choices.below(2)]);
    }
    format!("{members}process Hub() {{ state h; init h; {hub} }}\n")
}

/// A hub that tells the members in turn. With `is_spoilt`, it may stop early, or they can look at
/// each other in between.
fn relay(is_spoilt: bool, choices: &mut Choices) -> String {
    let counts = choices.chance(50);
    let stays = "a -> a { sync meet[$]?; }, b -> b { sync meet[$]?; }, c -> c { sync meet[$]?; },";
    let (commit, stays, leave) = match is_spoilt && !counts {
        true => (
            "commit b;",
            "",
            "assign seen[$] = flag[1] + flag[2] + flag[3];",
        ),
        false if is_spoilt => ("", "", ""),
        false => ("", stays, choices.pick(&["", "guard g>=1; assign g=0;"])),
    };
    let member = format!(
        "process P$() {{ state a, b, c; {commit} init a; trans {stays}\n  \
         a -> b {{ sync meet[$]?; assign flag[$] = 1; }}, b -> c {{ {leave} }}; }}\n"
    );
    // Its channel may go by a variable, which it may even change.
    let named = member
        .replace("() {", "() { id_t me = $;")
        .replace("meet[$]", "meet[me]");
    let fickle = named.replace(
        "trans ",
        "trans a -> a { select e : id_t; assign me = e; }, ",
    );
    let member = choices.pick(&[&member, &member, &named, &named, &fickle]);
    let hub = match counts {
        true => format!(
            "int[1,4] i = 1; state h, round; commit round; init h; trans h -> round {{ }},\n  \
             round -> round {{ guard i<4; sync meet[i]!; assign i = i+1; }},\n  \
             round -> h {{ guard i>={}; assign i = 1; }};",
            4 - usize::from(is_spoilt)
        ),
        false => CHAIN.to_owned(),
    };
    format!("{}process Hub() {{ {hub} }}\n", each(member, ""))
}

/// A relay with a guest, which starts on an idle channel and may then answer in a member's place.
fn overheard(choices: &mut Choices) -> String {
    let member = "process P$() { state a, b; init a; trans a -> b { sync call[$]?; assign flag[$] = 1; }; }\n";
    let tunes = choices.pick(&[
        "select e : id_t; assign channel = e;",
        "assign channel = 2;",
        "",
    ]);
    format!(
        "{DECLARATIONS}chan call[4];\n{}\
         process Guest() {{ int[0,3] channel, heard; state a, b; init a; trans a -> a {{ {tunes} }},\n  \
         a -> b {{ sync call[channel]?; assign heard = flag[1] + flag[2] + flag[3]; }}; }}\n\
         process Hub() {{ {} }}\nsystem Hub, P1, P2, P3, Guest;\n",
        each(member, ""),
        CHAIN.replace("meet", "call")
    )
}

fn query(choices: &mut Choices) -> String {
    let count = |location| each(&format!("P$.{location}"), "+");
    let mut numbers = [1, 2, 3];
    choices.shuffle(&mut numbers);
    match choices.below(7) {
        0 | 1 => EVERYWHERE.to_owned(),
        2 => format!("E<> {}=={}", count("c"), choices.range(1..=3)),
        3 | 4 => format!(
            "E<> {}==1 && {}==1 && {}==1",
            count("a"),
            count("b"),
            count("c")
        ),
        5 => format!("E<> {}==2 && {}==1", count("b"), count("c")),
        _ => format!("E<> P{}.c && P{}.a", numbers[0], numbers[1]),
    }
}

pub(crate) fn check_triplets(
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let is_spoilt = choices.chance(30);
    let draw = choices.pick(&[contest, contest, relay]);
    let text = format!(
        "{DECLARATIONS}{}system Hub, P1, P2, P3;\n",
        draw(is_spoilt, choices)
    );
    // With evidence, the checker would turn down a false symmetry before the search.
    let plain = (EVERYWHERE.to_owned(), Optimisation::Symmetry, Keep::Nothing);
    let keep = choices.pick(&[Keep::Nothing, Keep::Zones, Keep::Zones]);
    let mut trials = vec![plain, (query(choices), Optimisation::Symmetry, keep)];
    if text.contains("guard lock==1") {
        trials.push((EVERYWHERE.to_owned(), Optimisation::Tokens, Keep::Zones));
    }
    for (query, shortcut, keep) in trials {
        let answers = shortcuts::compare(&text, &[query], &[shortcut], keep)?;
        let reduced = answers.iter().filter(|answer| answer.symmetric > 0);
        coverage.add("answers_about_triplets", reduced.count() as u64);
    }
    if choices.chance(20) {
        let (query, symmetry) = (EVERYWHERE.to_owned(), Optimisation::Symmetry);
        shortcuts::compare(&overheard(choices), &[query], &[symmetry], Keep::Nothing)?;
    }
    Ok(())
}
