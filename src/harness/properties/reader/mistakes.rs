//! What has no meaning is refused, at its line and for its reason, and never read as something near.

use super::declarations;
use crate::harness::{Choices, Coverage, Disagreement};
use crate::{Error, Model};

/// A text with `~` for any inequality, and a part of the message about its last line.
const MISTAKES: &[(&str, &str)] = &[
    ("provided: x!=1", "disjunction"),
    ("provided: 1!=x-y", "disjunction"),
    ("provided: !(x==1)", "disjunction"),
    ("provided: !!(x!=y)", "disjunction"),
    ("provided: !(x~1 && n~2)", "disjunction"),
    ("provided: !(1<x<=2)", "disjunction"),
    ("provided: x+y~1", "one clock or the difference"),
    ("provided: x~1-y", "one clock or the difference"),
    ("provided: -x-y~1", "one clock or the difference"),
    ("provided: x-y~z[0]", "one clock or the difference"),
    ("provided: x+x-y~0", "one clock or the difference"),
    ("provided: 2*x~1", "cannot be used in a product"),
    ("provided: x/2~1", "cannot be used in a product"),
    ("provided: (x~1)~1", "cannot be used in"),
    ("provided: (if x~1 then 1 else 0)~1", "cannot be used in"),
    ("provided: v[x]~1", "cannot be used in an index"),
    ("provided: x", "must be compared"),
    ("provided: !x", "must be compared"),
    ("provided: z~1", "is an array of 2"),
    ("provided: 1<x>0", "comparisons chain only"),
    ("provided: 1==n==1", "comparisons chain only"),
    ("provided: x~1000000000001", "limited to"),
    ("provided: x-y~-1000000000001", "limited to"),
    ("provided: n~9223372036854775808", "64 bits"),
    ("provided: x~1.5", "integers"),
    ("provided: x~1 || n", "no `||`"),
    ("provided: x~1, n", "join conditions"),
    ("provided: x=1", "`==`"),
    ("provided: w~1", "`w` is not declared"),
    ("provided: true", "write `true` as 1"),
    ("do: x=y+z[0]", "one clock plus an integer"),
    ("do: x=1-y", "one clock plus an integer"),
    ("do: x=y-z[1]", "one clock plus an integer"),
    ("do: x=2*y", "cannot be used in a product"),
    ("do: x=y+1000000000001", "limited to"),
    ("do: n=x", "the value of an integer"),
    ("do: v=1", "is an array of 2"),
    ("do: n=1 && v[0]=1", "separate statements"),
    ("do: if x~1 then nop end", "the condition of `if`"),
    ("do: while x~1 do nop end", "the condition of `if`"),
    ("do: local n", "already declared"),
    ("do: local i; if n then local i end", "already declared"),
    ("do: while n do local i end; n=i", "`i` is not declared"),
    ("do: local i[0]", "positive constant"),
    ("do: local i[n]", "positive constant"),
    ("do: local i[9999]; local j[2]", "10000 local cells"),
    ("do: local i : provided: i", "`i` is not declared"),
    (
        "sync:P@a?\nedge:P:p:q:a{provided: x~1}",
        "cannot have a guard",
    ),
    (
        "sync:P@a?\nedge:P:p:q:a{provided: 1 && n}",
        "cannot have a guard",
    ),
    ("sync:P@a:P@b", "takes part twice"),
    ("sync:P", "`PROCESS@EVENT`"),
    ("sync", "`PROCESS@EVENT`"),
    ("sync:Q@a", "the process `Q` is not declared"),
    ("sync:P@c", "the event `c` is not declared"),
    ("edge:P:p:r:a", "the location `r` of `P` is not declared"),
    ("edge:P:p:q", "expected `edge:"),
    ("edge:P:p:q:a{do: x=0", "never closed"),
    ("location:P:r{type: committed:}", "before `committed`"),
    ("location:P:p", "already declared"),
    ("event:a", "already declared"),
    ("int:1:0:1:0:x", "already declared"),
    ("event:1st", "expected a name"),
    ("event:c:", "nothing follows"),
    ("event:c:1:1", "event-clock"),
    ("clock:timer:t", "event-clock"),
    ("clock:0:t", "the size of the array"),
    ("clock:1997:t", "limited to 2000"),
    ("int:99998:0:1:0:m", "limited to 100000"),
    ("int:1:0:1:2:m", "is not between"),
    ("int:1:0:2147483648:0:m", "expected an integer"),
    ("system:t", "the first declaration"),
    ("proces:Q", "expected a declaration"),
];

/// Whole texts, with a line that has an error and a part of its message.
const MODELS: [(&str, usize, &str); 5] = [
    ("# nothing", 1, "is empty"),
    ("process:P", 1, "starts with `system"),
    (
        "system:s\nlocation:P:p\nprocess:P",
        2,
        "before its declaration",
    ),
    (
        "system:s\nclock:0:x\nprocess:P\nlocation:P:p{invariant: x<1}",
        4,
        "the error on line 2",
    ),
    (
        "system:s\n?\n?\n?\n?\n?\n?\n?\n?\n?\n?\n?\n?\n?\n?\n?\n?\n?\n?\n?\n?\n?",
        21,
        "expected a declaration",
    ),
];

pub(super) fn check(choices: &mut Choices, coverage: &mut Coverage) -> Result<(), Disagreement> {
    let (text, line, reason) = if choices.chance(6) {
        let (text, line, reason) = choices.pick(&MODELS);
        (text.to_owned(), line, reason)
    } else {
        let (text, reason) = choices.pick(MISTAKES);
        let text = declarations(&text.replace('~', choices.pick(&["<", "<=", ">=", ">"])));
        (text.clone(), text.lines().count(), reason)
    };
    let detail = match Model::parse(&text) {
        Err(Error::Syntax(errors))
            if errors
                .iter()
                .any(|it| it.line() == line && it.message().contains(reason)) =>
        {
            coverage.hit("mistakes_refused");
            return Ok(());
        }
        Err(error) => format!("no error on line {line} says \"{reason}\": {error}"),
        Ok(_) => format!("line {line} is read, and not refused with \"{reason}\""),
    };
    Err(Disagreement::new("mistakes", detail).on(text))
}
