//! `uta schedule`: tables as people and spreadsheets write them.

use crate::schedule::{schedule, verdict_and_responses};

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
    let many: String = (0..1001).map(|k| format!("t{k},1,,999\n")).collect();
    let rows = [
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
        (
            "a,1e-20,,1e10",
            "row 2: the time 10000000000 is more than 10^29 times",
        ),
        (
            "a,1,4,4\nTotal,1,4,4",
            "row 3: `Total` looks like a row of totals",
        ),
        ("", "no task"),
        (&many, "row 1002: a table is limited to 1000 tasks"),
    ];
    let rows = rows.map(|(rows, message)| (format!("name,wcet,deadline,period\n{rows}"), message));
    let tables = [
        ("", "no header"),
        ("PK\x03\x04\0\0", "save the table as CSV"),
        (
            "name,wcet,dealine,period\na,1,1,2",
            "did you mean `deadline`?",
        ),
        ("name,wcet,period,jiter\na,1,2,1", "did you mean `jitter`?"),
        (
            "name,wcet,period,mutex\na,1,2,bus",
            "the column `mutex` is not modelled",
        ),
        (
            "name,wcet,period,wcet_hi\na,1,2,2",
            "unknown column `wcet_hi`",
        ),
        ("name,wcet,period,cores\na,1,2,2", "unknown column `cores`"),
        (
            "name,wcet,period,absolute deadline\na,1,2,2",
            "did you mean `deadline`?",
        ),
        (
            "name,work,period\na,1,2",
            "no column gives the wcet; if it is among `work`",
        ),
        (
            "name,wcet,period,type\na,1,2,aperiodic",
            "row 2: the release `aperiodic` is none of",
        ),
        (
            "name,wcet,period,type\na,1,2,3",
            "--column type=ignore gives a verdict without it",
        ),
        (
            "name,wcet,period,core\na,1,2,0-3",
            "tasks that migrate are not modelled",
        ),
        (
            "name,wcet,period,core\na,1,2,0\nb,1,2,",
            "row 3: the core is missing",
        ),
        ("name,wcet,period,CPU\na,1,2,50\nb,1,4,25", "may hold loads"),
        (
            "name,wcet,period,scheduler\na,1,2,RM",
            "is not --policy edf",
        ),
        (
            "name,wcet,period,preemptive\na,1,2,partly",
            "neither yes nor no",
        ),
        (
            "name,bcet,wcet,period\na,2,1,2",
            "the bcet 2 is more than the wcet 1",
        ),
        (
            "name,wcet,period (Hz)\na,1,2",
            "the wcet needs a unit of time",
        ),
        ("name,wcet (ms),rate\na,1,2", "the rate `2` has no unit"),
        (
            "name,wcet (us),period (ms),deadline\na,1,2,2",
            "has no unit, and the table has several",
        ),
        (
            "name,wcet,period,note\na,1,4,\"\nb,4,4,\"",
            "row 2: a cell in quotation marks swallows",
        ),
        (
            "name,wcet,period\n\"a,4,4\nb\",1,4",
            "row 2: a cell in quotation marks swallows",
        ),
        (
            "name,wcet (cycles),period (ms)\na,1,2",
            "give all times in one unit",
        ),
        ("name,wcet,period,T\na,1,2,2", "two columns give the period"),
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
}

/// The verdict and the response times, whatever the tasks are called.
fn figures(table: &str, options: &[&str]) -> Vec<String> {
    verdict_and_responses(&schedule(table, &[&["--policy", "dm"], options].concat()))
}

#[test]
fn headings_and_units_are_read_as_tables_write_them() {
    for table in [
        "name,wcet,period,deadline,jitter\na,2,10,4,1\nb,6.5,40,40,0",
        "TaskID,Jitter,BCET,WCET,Period,Deadline,PE\n0,1,0,2,10,4,0\n1,0.0,1,6.5,40,40,0.0",
        "id,ET,P,DL,J\n1,2,10,4,1\n2,6.5,40,-,n/a",
        "C_i,T_i,D_i,J_i\n2,10,4,1\n13/2,40,T,0",
        "Flow;Execution（ms）;Min. inter-arrival (s);D (µs);J (ns)\nf;2;0,01;4000;1E6\ng;6,5;0,04;;",
        "task,wcet,rate,deadline,jitter\n,ms,Hz,[us],(ms)\na,2,100,4000,1\nb,6.5,25,40000,0",
        "task,wcet,period,deadline,jitter\na,1-2 ms,100Hz,4000 us,1ms\nb,0.0065 s,0.025 kHz,,0",
        "```markdown\n| Task | WCET | Period | Deadline | Jitter |\n|:--|--:|---|---|---|\n| **a** | 2 | 10 | 4 | 1 |\n| b | 6.5 | 40 | 40 | 0 |\n```",
        "Task  WCET (ms)  Period (ms)  D (ms)  J (ms)\na     2          10           4       1\nb     6.5        40           40      0",
    ] {
        assert_eq!(figures(table, &[]), ["true", "3", "8.5"], "{table}");
    }
}

#[test]
fn any_column_can_be_mapped_or_ignored() {
    let expected = ["true", "2", "9.5"];
    let named = [
        "--column",
        "work=wcet (ms)",
        "--column",
        "Every=period",
        "--column",
        "LOCK=ignore",
    ];
    assert_eq!(
        figures("Work,Every (s),Lock\n2,0.01,bus\n7.5,0.04,bus", &named),
        expected
    );
    assert_eq!(
        figures("2,10\n7.5,40", &["--column", "1=C", "--column", "2=T"]),
        expected
    );
    for (mapping, message) in [
        ("X=wcet", "no heading here"),
        ("C=wect", "did you mean `wcet`?"),
    ] {
        let run = schedule("C,T\n1,2", &["--column", mapping]);
        assert!(run.status == 2 && run.stderr.contains(message), "{run:#?}");
    }
}

#[test]
fn ignored_columns_are_part_of_the_result() {
    let table = "id,name,wcet,period,type,Deadline met,resource,priority\n7,a,1,4,control,yes,-,1";
    let ignored = "id, type, Deadline met, resource, priority";
    assert_eq!(schedule(table, &[]).key("IGNORED_COLUMNS"), ignored);
    assert!(
        schedule(table, &["--json"])
            .stdout
            .contains(r#""ignored_columns":["id","type","#)
    );
}

#[test]
fn a_table_of_the_first_release_keeps_its_meaning() {
    let table = include_bytes!("../formats/tasks-1/every-column.csv");
    let run = schedule(table, &["--policy", "fixed"]);
    assert_eq!(run.key("PRIORITIES"), "pulse > poll > sample > idle > spin");
    assert_eq!(
        (run.key("MISSED_TASK"), run.key("MISSED_AT")),
        ("spin", "4")
    );
}
