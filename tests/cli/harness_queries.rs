//! Queries in `uta difftest` and `uta crosscheck`.

use crate::support::{Folder, Run, uta, uta_with_input};
use std::collections::BTreeMap;
use std::path::Path;

const FAMILIES: &str = "safety,deadlock,bounds,maximal-runs,leads-to,live,non-zeno,\
    earliest-and-coverage,several-queries";

/// It may spin in `start`, but not beyond time 2.
const SPINNING: &str = "system:s\nevent:a\nclock:1:x\nprocess:P
location:P:start{initial: : invariant: x<=2 : labels: here}\nlocation:P:end{}
edge:P:start:start:a\nedge:P:start:end:a{provided: x>1}\n";

fn count(run: &Run, key: &str) -> u64 {
    run.key(key).parse().unwrap()
}

fn answer<'a>(run: &'a Run, decider: &str) -> &'a str {
    run.key(decider).split_whitespace().next().unwrap()
}

#[test]
fn a_campaign_of_queries_agrees_and_meets_every_kind_of_answer() {
    let out = Folder::new();
    let run = uta(&[
        "difftest",
        "--cases",
        "500",
        "--family",
        FAMILIES,
        "--out",
        &out.path("out"),
    ]);
    assert_eq!((run.status, run.key("DISAGREEMENTS")), (0, "0"), "{run:#?}");
    let kinds = "SAFETY DEADLOCK BOUNDS MAXIMAL_RUNS LEADS_TO LIVE NON_ZENO EARLIEST COVERAGE";
    for kind in kinds.split(' ') {
        let [all, decided] =
            ["", "_BY_ORACLE"].map(|end| count(&run, &format!("QUERIES_{kind}{end}")));
        assert!(2 * decided > all, "{kind}: {run:#?}");
    }
    for key in "RESULTS_NONE RESULTS_UNBOUNDED RESULTS_APPROACHED RESULTS_ATTAINED RESULTS_FAULT \
        ENDINGS_IDLING ENDINGS_TIME_LOCK ENDINGS_LOOP ENDINGS_ZENO_LOOP ENDINGS_GROWTH"
        .split(' ')
    {
        assert!(count(&run, key) > 0, "{key}");
    }
    let [all, yes, no, unknown, proved, ill_formed] = [
        "QUERIES",
        "RESULTS_TRUE",
        "RESULTS_FALSE",
        "RESULTS_UNKNOWN",
        "VERIFIED_ANSWERS",
        "QUERIES_ILL_FORMED",
    ]
    .map(|key| count(&run, key));
    assert!(yes < 2 * no && no < 2 * yes, "{run:#?}");
    assert!(
        10 * (unknown + ill_formed) < all && 10 * proved > 8 * all,
        "{run:#?}"
    );
}

#[test]
fn saved_questions_replay() {
    let saved = format!("#query=A<> P.end\n#live=here\n#fastest-coverage=here\n{SPINNING}");
    let replay = |text: &str| uta_with_input(&["difftest", "--replay", "-"], text);
    let run = replay(&saved);
    assert_eq!(
        (run.status, run.key("QUERIES_BY_ORACLE")),
        (0, "3"),
        "{run:#?}"
    );
    assert_eq!(
        replay(&format!("#non-zeno=true\n{saved}")).key("QUERIES_NON_ZENO"),
        "2"
    );
    for wrong in ["#query=A<> (", "#live=there"] {
        assert_eq!(replay(&format!("{wrong}\n{SPINNING}")).status, 2, "{wrong}");
    }
}

/// Small cases on which a campaign once found a disagreement.
#[test]
fn earlier_disagreements_stay_mended() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/disagreements");
    let files: Vec<_> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    assert!(!files.is_empty());
    for file in files {
        let run = uta(&["difftest", "--replay", file.to_str().unwrap()]);
        let (refused, compared) = match std::fs::read_to_string(&file)
            .unwrap()
            .contains("#searches=false")
        {
            // Its one answer is a fault whose run meets a limit, so there is no evidence.
            false if file.ends_with("limit-before-the-run-to-a-fault.xta") => {
                ("QUERIES_ILL_FORMED", "RESULTS_FAULT")
            }
            false => ("QUERIES_ILL_FORMED", "VERIFIED_ANSWERS"),
            true => ("UPPAAL_ILL_FORMED", "STEPS_COMPARED"),
        };
        assert_eq!(
            (run.status, run.key(refused)),
            (0, "0"),
            "{file:?}: {run:#?}"
        );
        let mut counts = run.stdout.lines().filter_map(|line| line.split_once(' '));
        assert!(
            counts.any(|(key, count)| key.ends_with(compared) && count != "0"),
            "{file:?}"
        );
    }
}

#[test]
fn crosscheck_compares_queries_and_cycles() {
    let ask = |more: &[&str]| {
        let queries = [
            "-q",
            "A<> P.end",
            "-q",
            "inf{P.end}: x, 3",
            "--timeout",
            "60",
        ];
        uta_with_input(&[&["crosscheck"], &queries[..], more].concat(), SPINNING)
    };
    for (more, expected) in [
        (&[][..], "false;>1,>=3"),
        (&["--live", "-l", "here"], "false;>1,>=3;true"),
        (&["--live", "-l", "here", "--non-zeno"], "true;>1,>=3;false"),
    ] {
        let run = ask(more);
        assert_eq!((run.status, run.key("AGREE")), (0, "true"), "{run:#?}");
        for decider in ["oracle", "reduced,bfs", "plain,bfs,certifying"] {
            assert_eq!(answer(&run, decider), expected, "{decider}");
        }
        assert!(
            run.key("plain,bfs,certifying")
                .ends_with("evidence verified")
        );
    }
    assert_eq!(ask(&["-l", "here"]).status, 2);
    assert_eq!(ask(&["-q", "E<> P.ned"]).status, 2);
    assert_eq!(
        uta_with_input(&["crosscheck", "--non-zeno"], SPINNING).status,
        2
    );
}

#[test]
fn crosscheck_takes_a_uppaal_model() {
    let model = "clock x; process P() { state start { x<=2 }, end; init start;
        trans start -> end { guard x>1; }; } system P;";
    for (question, expected) in [
        (&["-q", "A<> P.end"][..], "true"),
        (&["--live"], "false"),
        (&[], "false"),
    ] {
        let run = uta_with_input(
            &[&["crosscheck", "--timeout", "60"], question].concat(),
            model,
        );
        assert_eq!((run.status, run.key("AGREE")), (0, "true"), "{run:#?}");
        assert_eq!(
            [answer(&run, "oracle"), answer(&run, "reduced,bfs")],
            [expected; 2]
        );
    }
}

#[test]
fn uta_live_agrees_with_itself_as_another_tool() {
    for algorithm in ["couvscc", "ndfs"] {
        let command = format!("'{}' live -a {algorithm}", env!("CARGO_BIN_EXE_uta"));
        let run = uta(&[
            "difftest",
            "--cases",
            "30",
            "--against",
            &command,
            "--case-timeout",
            "60",
        ]);
        assert_eq!(run.key("DISAGREEMENTS"), "0", "{run:#?}");
        assert!(count(&run, "TOOL_AGREEMENTS") >= 20, "{run:#?}");
        assert!(count(&run, "VERDICT_CYCLE") > 0 && count(&run, "VERDICT_NO_CYCLE") > 0);
    }
}

#[cfg(unix)]
#[test]
fn a_cycle_that_is_not_there_is_a_disagreement() {
    let (out, liar) = (Folder::new(), "sh -c 'echo CYCLE true'");
    let flags = [
        "--family",
        "resets",
        "--fail-fast",
        "--keep",
        "1",
        "--case-timeout",
        "60",
    ];
    let run = uta(&[
        &["difftest", "--against", liar, "--out", &out.path("out")],
        &flags[..],
    ]
    .concat());
    assert_eq!(run.status, 1, "{run:#?}");
    assert!(
        run.key("DISAGREEMENT").contains("tool-says-cycle"),
        "{run:#?}"
    );
}

/// The corpus's folder `queries` has a manifest with rows of a file, a query and its answer.
#[test]
#[ignore = "needs UTA_CORPUS"]
fn corpus_of_queries_is_decided_by_the_oracle() {
    let corpus = std::env::var("UTA_CORPUS").expect("UTA_CORPUS names the manifest");
    let folder = Path::new(&corpus).with_file_name("queries");
    let manifest = std::fs::read_to_string(folder.join("answers.tsv")).unwrap();
    let mut files: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for row in manifest.lines().skip(1) {
        let [file, query, expected] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not three columns: {row}")
        };
        files.entry(file).or_default().push((query, expected));
    }
    assert!(!files.is_empty(), "the manifest is empty");
    for (file, mut rows) in files {
        // The cycle is answered last.
        rows.sort_by_key(|(query, _)| query.starts_with("live "));
        let model = folder.join(file);
        let mut arguments = vec![
            "crosscheck",
            model.to_str().unwrap(),
            "--max-states",
            "2000",
        ];
        for (query, _) in &rows {
            match query.strip_prefix("live ") {
                Some(labels) => arguments.extend(["--live", "-l", labels]),
                None => arguments.extend(["-q", query]),
            }
        }
        let (run, expected) = (
            uta(&arguments),
            Vec::from_iter(rows.iter().map(|row| row.1)),
        );
        assert_eq!(
            answer(&run, "oracle"),
            expected.join(";"),
            "{file}: {rows:?}"
        );
        assert_eq!(run.key("AGREE"), "true", "{file}: {run:#?}");
    }
}
