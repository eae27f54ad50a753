//! Another model checker, which speaks the flags and output of `tck-reach` or `tck-liveness`, against verified verdicts.

use crate::Answer;
use crate::harness::decide::configuration::limited;
use crate::harness::decide::deciders::{Checked, Finding, Scrutiny};
use crate::harness::decide::subject::Subject;
use crate::harness::findings::catching;
use crate::harness::generate::queries::{MARKS, Topic, reshape};
use crate::harness::{Case, Choices, Coverage, Disagreement};
use crate::search::Keep;
use std::io::{self, Read, Seek, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use uta_oracle::evidence::v2::Question;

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
    purpose: Purpose,
}

/// What a tool decides about labels.
#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Reachability,
    /// Whether a run meets each label, or all at once, endlessly often.
    Cycle {
        at_once: bool,
    },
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

/// Whether there is a cycle, if evidence proves that, and that there is no fault.
fn proven_cycle(case: &Case, at_once: bool) -> Result<Option<bool>, Disagreement> {
    let (subject, explored) = explore(case)?;
    if explored.evidence != Checked::Certificate {
        return Ok(None);
    }
    let options = limited(Keep::Zones, EFFORT).labels(&case.labels);
    let checked = subject.model.live(&options.at_once(at_once));
    let checked = checked.map_err(|error| Disagreement::new("refusal", error))?;
    let holds = checked.answers.iter().flatten().find_map(Answer::holds);
    let Some((holds, evidence)) = holds.zip(checked.evidence) else {
        return Ok(None);
    };
    let question = Question::Live {
        labels: case.labels.clone(),
        at_once,
        non_zeno: false,
    };
    let checked = subject.verify(&evidence, SCRUTINY, &[(question, vec![holds.into()])]);
    let checked = checked.map_err(|why| Disagreement::new("evidence", why))?;
    Ok((checked != Checked::TooLarge).then_some(holds))
}

/// The case with more loops, and with labels that may lie on them.
fn with_cycles(mut case: Case) -> Case {
    let choices = &mut Choices::from_seed(case.plan);
    reshape(&mut case.network, Topic::Live, choices);
    let is_used = |mark: &&str| case.network.labels().any(|label| label == *mark);
    let marks = MARKS.into_iter().filter(is_used).take(1 + choices.below(2));
    let marks: Vec<_> = marks.map(str::to_owned).collect();
    if !marks.is_empty() {
        case.labels = marks;
    }
    case
}

impl Purpose {
    fn key(self) -> &'static str {
        match self {
            Self::Reachability => "REACHABLE",
            Self::Cycle { .. } => "CYCLE",
        }
    }

    /// For a verdict: what it is counted as, and the count and the property if a tool errs so.
    fn names(self, verdict: bool) -> [&'static str; 3] {
        match (self, verdict) {
            (Self::Reachability, true) => [
                "verdict_reachable",
                "tool_wrong_reachable",
                "tool-says-reachable",
            ],
            (Self::Reachability, false) => [
                "verdict_unreachable",
                "tool_wrong_unreachable",
                "tool-says-unreachable",
            ],
            (_, true) => ["verdict_cycle", "tool_wrong_cycle", "tool-says-cycle"],
            (_, false) => [
                "verdict_no_cycle",
                "tool_wrong_no_cycle",
                "tool-says-no-cycle",
            ],
        }
    }
}

impl Tool {
    /// `command` is split into words as a shell would. Fails if its program cannot be started.
    pub(crate) fn new(command: &str, timeout: Duration) -> Result<Self, String> {
        let words = shlex::split(command).filter(|words| !words.is_empty());
        let words = words.ok_or_else(|| format!("cannot read `{command}` as a command"))?;
        let mut tool = Self {
            words,
            timeout,
            purpose: Purpose::Cycle { at_once: false },
        };
        // Its answer on labels that take turns tells what it decides.
        let turns = "system:s\nevent:e\nprocess:P\nlocation:P:p{initial: : labels: a}\n\
            location:P:q{labels: b}\nedge:P:p:q:e\nedge:P:q:p:e\n";
        tool.purpose = match tool.run(turns, &["-l", "a,b"]) {
            Ok(Reply::Verdict(cycle)) => Purpose::Cycle { at_once: !cycle },
            Ok(_) => Purpose::Reachability,
            Err(error) => return Err(format!("cannot run {}: {error}", tool.words[0])),
        };
        Ok(tool)
    }

    /// Turns a generated case into one for a tool. Only its verdict can be compared, so half of
    /// the cases aim at the state that the engine finds last, which is the easiest to lose.
    pub(crate) fn prepare(&self, mut case: Case) -> Case {
        case = case.for_tchecker();
        case.clock_bound = None;
        if self.purpose != Purpose::Reachability {
            return with_cycles(case);
        }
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
        let truth = match self.purpose {
            Purpose::Reachability => proven_verdict(case)?,
            Purpose::Cycle { at_once } => proven_cycle(case, at_once)?,
        };
        let names = |verdict| self.purpose.names(verdict);
        let Some(truth) = truth else {
            coverage.hit("verdict_inconclusive");
            return Ok(());
        };
        coverage.hit(names(truth)[0]);
        let order = Choices::from_seed(case.plan).pick(&["bfs", "dfs"]);
        let flags = ["-s", order, "-l", &case.labels.join(",")];
        let (flags, how) = match self.purpose {
            Purpose::Reachability => (&flags[..], format!("with -s {order} ")),
            Purpose::Cycle { .. } => (&flags[2..], String::new()),
        };
        let reply = self.run(&case.to_string(), flags);
        let reply = reply.map_err(|error| Disagreement::new("running-the-tool", error))?;
        let counts = [
            (
                "tool_agreements",
                matches!(reply, Reply::Verdict(said) if said == truth),
            ),
            (
                names(true)[1],
                !truth && matches!(reply, Reply::Verdict(true)),
            ),
            (
                names(false)[1],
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
                names(said)[2],
                format!(
                    "{how}the tool prints {} {said}, but verified evidence says {truth}",
                    self.purpose.key()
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
            .find_map(|line| line.strip_prefix(self.purpose.key())?.trim().parse().ok());
        Ok(match (status.code(), verdict) {
            // A signal, directly or as a shell reports it.
            (None | Some(129..=192), _) => Reply::Crash,
            (Some(0), Some(verdict)) => Reply::Verdict(verdict),
            _ => Reply::Refusal,
        })
    }
}
