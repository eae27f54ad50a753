//! Another model checker, which speaks `tck-reach`'s flags and output, against verified verdicts.

use crate::harness::decide::configuration::limited;
use crate::harness::decide::deciders::{Checked, Finding, Scrutiny};
use crate::harness::decide::subject::Subject;
use crate::harness::findings::catching;
use crate::harness::{Case, Choices, Coverage, Disagreement};
use crate::search::Keep;
use std::io::{self, Read, Seek, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// Starting a process costs so much that the engine can afford larger searches than usual.
const EFFORT: usize = 4;
const SCRUTINY: Scrutiny = Scrutiny {
    through_json: false,
    work: 50_000,
};
const MAX_OUTPUT_BYTES: u64 = 1 << 20;

pub(crate) struct Tool {
    /// The program and its first arguments.
    words: Vec<String>,
    timeout: Duration,
}

enum Reply {
    Verdict(bool),
    Refusal,
    Crash,
    Timeout,
}

/// Explores everything with the engine, and writes a certificate.
fn explore(case: &Case) -> Result<(Subject, Finding), Disagreement> {
    let subject = Subject::new(case, case.read()?)?;
    let finding =
        subject.ask_engine(&subject.machine()?, &limited(Keep::Zones, EFFORT), SCRUTINY)?;
    Ok((subject, finding))
}

/// The verdict, if evidence proves it and that there is no fault, which tools treat differently.
fn proven_verdict(case: &Case) -> Result<Option<bool>, Disagreement> {
    let (subject, explored) = explore(case)?;
    if explored.evidence != Checked::Certificate {
        return Ok(None);
    }
    if explored.target == Some(false) {
        return Ok(Some(false));
    }
    let options = limited(Keep::Path, EFFORT).labels(&case.labels);
    let found = subject.ask_engine(&subject.machine()?, &options, SCRUTINY)?;
    subject.compare(&explored, &found)?;
    Ok((found.evidence == Checked::Run).then_some(true))
}

impl Tool {
    /// `command` is split into words as a shell would. Fails if its program cannot be started.
    pub(crate) fn new(command: &str, timeout: Duration) -> Result<Self, String> {
        let words = shlex::split(command).filter(|words| !words.is_empty());
        let words = words.ok_or_else(|| format!("cannot read `{command}` as a command"))?;
        let tool = Self { words, timeout };
        let trivial = "system:s\nprocess:P\nlocation:P:l{initial: : labels: here}\n";
        match tool.run(trivial, &["-l", "here"]) {
            Ok(_) => Ok(tool),
            Err(error) => Err(format!("cannot run {}: {error}", tool.words[0])),
        }
    }

    /// Turns a generated case into one for a tool. Only its verdict can be compared, so half of
    /// the cases aim at the state that the engine finds last, which is the easiest to lose.
    pub(crate) fn prepare(mut case: Case) -> Case {
        case = case.for_tchecker();
        case.clock_bound = None;
        if case.plan.is_multiple_of(2)
            && let Ok((subject, explored)) = catching(|| explore(&case))
            && let Some(last) = explored.states.last()
        {
            case.labels = subject.labels_of(last);
        }
        case
    }

    pub(crate) fn check(&self, case: &Case, coverage: &mut Coverage) -> Result<(), Disagreement> {
        catching(|| self.compare(case, coverage)).map_err(|disagreement| disagreement.on(case))
    }

    fn compare(&self, case: &Case, coverage: &mut Coverage) -> Result<(), Disagreement> {
        let Some(truth) = proven_verdict(case)? else {
            coverage.hit("verdict_inconclusive");
            return Ok(());
        };
        coverage.hit(if truth {
            "verdict_reachable"
        } else {
            "verdict_unreachable"
        });
        let order = Choices::from_seed(case.plan).pick(&["bfs", "dfs"]);
        let reply = self.run(
            &case.to_string(),
            &["-s", order, "-l", &case.labels.join(",")],
        );
        let reply = reply.map_err(|error| Disagreement::new("running-the-tool", error))?;
        let counts = [
            (
                "tool_agreements",
                matches!(reply, Reply::Verdict(said) if said == truth),
            ),
            (
                "tool_wrong_reachable",
                !truth && matches!(reply, Reply::Verdict(true)),
            ),
            (
                "tool_wrong_unreachable",
                truth && matches!(reply, Reply::Verdict(false)),
            ),
            ("tool_refusals", matches!(reply, Reply::Refusal)),
            ("tool_crashes", matches!(reply, Reply::Crash)),
            ("tool_timeouts", matches!(reply, Reply::Timeout)),
        ];
        counts
            .into_iter()
            .for_each(|(name, happened)| coverage.add(name, happened.into()));
        match reply {
            Reply::Verdict(said) if said != truth => Err(Disagreement::new(
                if said {
                    "tool-says-reachable"
                } else {
                    "tool-says-unreachable"
                },
                format!(
                    "with -s {order} the tool prints REACHABLE {said}, but verified evidence says {truth}"
                ),
            )),
            _ => Ok(()),
        }
    }

    fn run(&self, model: &str, flags: &[&str]) -> io::Result<Reply> {
        let mut input = tempfile::Builder::new().suffix(".tck").tempfile()?;
        input.write_all(model.as_bytes())?;
        // Unlike a pipe, a file never makes the tool wait.
        let mut output = tempfile::tempfile()?;
        let mut child = Command::new(&self.words[0])
            .args(&self.words[1..])
            .args(flags)
            .arg(input.path())
            .stdin(Stdio::null())
            .stdout(output.try_clone()?)
            .stderr(Stdio::null())
            .spawn()?;
        let started = Instant::now();
        let status = loop {
            if let Some(status) = child.try_wait()? {
                break status;
            }
            if started.elapsed() >= self.timeout {
                child.kill()?;
                return child.wait().map(|_| Reply::Timeout);
            }
            std::thread::sleep((started.elapsed() / 8).max(Duration::from_micros(500)));
        };
        let mut bytes = Vec::new();
        output.rewind()?;
        output.take(MAX_OUTPUT_BYTES).read_to_end(&mut bytes)?;
        let text = String::from_utf8_lossy(&bytes);
        let verdict = text
            .lines()
            .find_map(|line| line.strip_prefix("REACHABLE")?.trim().parse().ok());
        Ok(match (status.code(), verdict) {
            // A signal, directly or as a shell reports it.
            (None | Some(129..=192), _) => Reply::Crash,
            (Some(0), Some(verdict)) => Reply::Verdict(verdict),
            _ => Reply::Refusal,
        })
    }
}
