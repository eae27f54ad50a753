//! `uta schedule`: tables as people and spreadsheets write them.

use crate::schedule::schedule;

#[test]
fn saved_forms_give_the_clean_result() {
    let clean = "name,wcet,deadline,period\né,1.5,2,4\nb,1.125,2.5,1000\n";
    let result = |bytes: &[u8]| {
        let run = schedule(bytes, &[]);
        assert_eq!(run.key("MISSED_AT"), "2.5");
        run.stdout.split_once("\n\n").unwrap().1.to_owned()
    };
    let utf16 = format!("\u{FEFF}{clean}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let latin1 = clean.chars().map(|c| c as u8).collect();
    let texts = [
        "\u{FEFF}Name;WCET;Deadline;Period\r\né;1,5;2;4\r\nb;1,125;2,5;1.000\r\n",
        "sep=;\nTasks, version 2;;;\n;;;\nPERIOD;task;D;C\n\n4;é;2;1,5\n;;;\n1 000;b;2,5;1,125",
        "name\twcet (ms)\tdeadline_ms\tperiod [ms]\tnotes\ré\t1.5\t2\t4\ta, b\rb\t1.125\t2.5\t1E+03\r",
        ",name, wcet ,deadline,period,\n# a comment\n0, \"é\" ,\"1.50\",2,4,\n1,b,1.125,2.5,\"1,000\",",
    ];
    for form in texts.map(Vec::from).into_iter().chain([utf16, latin1]) {
        assert_eq!(result(&form), result(clean.as_bytes()));
    }
}

#[test]
fn an_ambiguous_number_needs_the_decimal_mark() {
    let table = "name;wcet;period\na;1,234;2";
    assert!(
        schedule(table, &[])
            .stderr
            .contains("row 2: the wcet `1,234` may have a thousands")
    );
    assert_eq!(
        schedule(table, &["--decimal", "comma"]).key("SCHEDULABLE"),
        "true"
    );
    assert_eq!(
        schedule(table, &["--decimal", "point"]).key("SCHEDULABLE"),
        "false"
    );
}

#[test]
fn faults_are_reported_with_their_rows() {
    let many: String = (0..201).map(|k| format!("t{k},1,,999\n")).collect();
    let rows = [
        ("a,1,5,4", "row 2: the deadline 5 is beyond the period 4"),
        ("\n\na,0,4,4", "row 4: the wcet is zero"),
        (
            "a,1,4,4\na,1,4,4",
            "row 3: the name `a` is already that of row 2",
        ),
        ("a,x,4,4\nb,1,4", "row 3: the period is missing"),
        ("a,1,-4,4", "row 2: the deadline `-4` is negative"),
        ("a,1,5,4,4", "row 2: there are more cells than headings"),
        (
            "a,1,4,\"4\nb,9,4,4",
            "row 2: a quotation mark is not closed",
        ),
        ("a,0.000001,,10000000", "more than 1000000000000 steps"),
        (
            "a,1,4,4\nTotal,1,4,4",
            "row 3: `Total` looks like a row of totals",
        ),
        ("", "no task"),
        (&many, "row 202: a table is limited to 200 tasks"),
    ];
    let rows = rows.map(|(rows, message)| (format!("name,wcet,deadline,period\n{rows}"), message));
    let tables = [
        ("", "no header"),
        ("PK\x03\x04\0\0", "save the table as CSV"),
        (
            "name,wcet,dealine,period\na,1,1,2",
            "did you mean `deadline`?",
        ),
        ("name,wcet,period,jitter\na,1,2,1", "jitter is not modelled"),
        (
            "name,wcet (us),period (ms)\na,1,2",
            "give all times in one unit",
        ),
        ("name,wcet,period,T\na,1,2,2", "two columns give the period"),
        ("name,wcet,period,release\na,1,2,0", "goes in `offset`"),
        (
            "name,wcet,period,release\na,1,2,automaton",
            "needs a --release-model",
        ),
        (
            "name,wcet,period,offset,release\na,1,2,1,flower",
            "have an offset",
        ),
        (
            "name,wcet,period,burst,separation\na,1,8,3,3",
            "do not fit in the period",
        ),
    ];
    let tables = tables.map(|(table, message)| (table.to_owned(), message));
    for (table, message) in rows.into_iter().chain(tables) {
        let run = schedule(&table, &[]);
        assert!(
            run.status == 2 && run.stderr.contains(message),
            "{table}: {run:#?}"
        );
    }
    let run = schedule(
        "name,wcet,period,priority\na,1,4,1\nb,1,4,1",
        &["--policy", "fixed"],
    );
    assert!(
        run.stderr
            .contains("row 3: the priority 1 is already that of row 2")
    );
}
