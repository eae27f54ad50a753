//! Models that are put together with the library's builder.

use uta::{Builder, Edge, Error, Location, Options, Party, Verdict};

fn start() -> Builder {
    let mut builder = Builder::new("s");
    builder
        .event("a")
        .clock("x")
        .process("P")
        .location("P", Location::new("p").initial());
    builder
}

#[test]
fn each_call_is_a_declaration() {
    let model = start()
        .clock_array("y", 2)
        .int("n", -1..=3, 0)
        .int_array("v", 2, 0..=1, 1)
        .location(
            "P",
            Location::new("q")
                .urgent()
                .invariant("x<=2")
                .label("one")
                .label("two"),
        )
        .edge(
            "P",
            Edge::new("p", "q", "a")
                .guard("x>1")
                .guard("v[1]==1")
                .statements("y[0]=x"),
        )
        .process("Q")
        .location("Q", Location::new("u").initial())
        .location("Q", Location::new("w").committed())
        .sync([Party::strong("P", "a"), Party::weak("Q", "a")])
        .build()
        .unwrap();
    let text = "system:s\nevent:a\nclock:1:x\nprocess:P\nlocation:P:p{initial: }\n\
        clock:2:y\nint:1:-1:3:0:n\nint:2:0:1:1:v\n\
        location:P:q{urgent:  : invariant: x<=2 : labels: one : labels: two}\n\
        edge:P:p:q:a{provided: x>1 : provided: v[1]==1 : do: y[0]=x}\n\
        process:Q\nlocation:Q:u{initial: }\nlocation:Q:w{committed: }\nsync:P@a:Q@a?\n";
    assert_eq!(model.text(), text);
    let report = model
        .reach(&Options::new().labels(["one", "two"]).evidence(true))
        .unwrap();
    assert_eq!(report.verdict, Verdict::Reachable);
    model.verify(&report.evidence.unwrap()).unwrap();
}

#[test]
fn no_argument_can_add_syntax() {
    let (place, arrow) = (|| Location::new("q"), || Edge::new("p", "p", "a"));
    for (result, expected) in [
        (Builder::new("s\nprocess:P").build(), "name"),
        (start().event("b\nevent:c").build(), "name"),
        (start().clock("y#").build(), "name"),
        (
            start().location("P", Location::new("q{urgent:}")).build(),
            "name",
        ),
        (start().edge("P:p", arrow()).build(), "name"),
        (start().sync([Party::strong("P", "a?")]).build(), "name"),
        (start().location("P", place().label("a,b")).build(), "label"),
        (start().location("P", place().label("")).build(), "label"),
        (
            start()
                .location("P", place().invariant("x<1 : urgent:"))
                .build(),
            "condition",
        ),
        (
            start().edge("P", arrow().guard("x<1 # && x>1\n")).build(),
            "condition",
        ),
        (
            start()
                .edge("P", arrow().statements("x=0}\nevent:b{"))
                .build(),
            "statement",
        ),
    ] {
        assert!(
            matches!(result, Err(Error::Malformed { role, .. }) if role == expected),
            "{result:?}"
        );
    }
}

#[test]
fn a_mistake_is_reported_at_its_call() {
    let result = start()
        .edge("P", Edge::new("p", "p", "a").guard("y<1"))
        .build();
    let Err(Error::Syntax(errors)) = result else {
        panic!("{result:?}")
    };
    assert_eq!(errors[0].line(), 6);
    assert!(errors[0].message().contains("`y` is not declared"));
}
