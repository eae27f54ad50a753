//! The command lines that are compared on one model, for each kind of question.

use crate::measure::UTA;
use crate::models::Model;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Question {
    /// Reachability of the labels
    Reach,
    /// The same as a query, and as ten queries at once
    Query,
    /// `A[] not deadlock`
    Deadlock,
    /// Whether each label recurs; the manifest's verdicts are about that
    Live,
    /// Reachability with evidence, and the check of that evidence
    Evidence,
}

#[derive(clap::Args)]
pub struct Field {
    /// What is asked of each model
    #[arg(long, value_enum, default_value = "reach")]
    question: Question,
    /// The `tck-reach` of mukherjee-sayan/tchecker, run with `-a gsim` on the set `updates`
    #[arg(long)]
    fork: Option<String>,
    /// The `tck-reach` of ticktac-project/tchecker, run on the set `classic`; the faster of
    /// `-a covreach` and `-a aLU-covreach` counts. With `--question live`, its `tck-liveness`, and
    /// the faster of `-a couvscc` and, for a single label, `-a ndfs`
    #[arg(long)]
    tchecker: Option<String>,
    /// A program that runs a checker with a format of its own. It is given the model's name, and
    /// prints `REACHABLE` with the verdict
    #[arg(long)]
    wrapper: Option<String>,
    /// Another build of `uta`, run like this one
    #[arg(long)]
    baseline: Option<String>,
    /// Flags that `uta` and its variants all get, such as '--without symmetry'
    #[arg(long, allow_hyphen_values = true, default_value = "")]
    flags: String,
    /// Also run `uta` with these flags, such as '--threads 2' or '--without index'; may be repeated
    #[arg(long, allow_hyphen_values = true)]
    variant: Vec<String>,
}

pub struct Contender {
    pub name: String,
    /// The fastest counts.
    pub commands: Vec<Vec<String>>,
    /// Whether its verdict is the one that the manifest has.
    pub answers_manifest: bool,
}

impl Field {
    /// The first is the one that the others are compared with. `evidence` is a file that they may write.
    pub fn contenders(&self, model: &Model, evidence: &Path) -> Vec<Contender> {
        let (path, evidence) = (model.path.to_string_lossy(), evidence.to_string_lossy());
        let contender = |name: &str, commands: &[&[&str]], answers_manifest| Contender {
            name: name.to_owned(),
            commands: (commands.iter())
                .map(|words| words.iter().map(|&word| word.to_owned()).collect())
                .collect(),
            answers_manifest,
        };
        let labelled = match model.labels.as_str() {
            "" => vec![&*path],
            labels => vec!["-l", labels, &path],
        };
        // Only the first contender's evidence is verified, so the others must not replace it.
        let unread = format!("{evidence}.unread");
        let own = |evidence| match self.question {
            Question::Reach | Question::Query => [&["reach"], &labelled[..]].concat(),
            Question::Deadlock => vec!["check", &path, "-q", "A[] not deadlock"],
            Question::Live => [&["live"], &labelled[..]].concat(),
            Question::Evidence => [&["reach", "--evidence", evidence], &labelled[..]].concat(),
        };
        let uta = |name: &str, program: &str, flags: &str, evidence| {
            let flags: Vec<_> = flags.split_whitespace().collect();
            let command = [&[program], &own(evidence)[..], &flags].concat();
            contender(name, &[&command], self.question != Question::Deadlock)
        };
        let peer = |name: &str, program: &Option<String>, algorithms: &[&str]| {
            let program = program.as_deref()?;
            let command = |&algorithm| [&[program, "-a", algorithm], &labelled[..]].concat();
            let commands: Vec<_> = algorithms.iter().map(command).collect();
            Some(contender(
                name,
                &Vec::from_iter(commands.iter().map(Vec::as_slice)),
                true,
            ))
        };
        let check = |name: &str, count: usize| {
            let target = if model.labels.is_empty() {
                "false"
            } else {
                &model.labels
            };
            let query = |k| format!("E<> {} && {k}<={count}", target.replace(',', " && "));
            let queries: Vec<_> = (1..=count).map(query).collect();
            let mut command = vec![UTA, "check", &path];
            command.extend(queries.iter().flat_map(|query| ["-q", query]));
            contender(name, &[&command], true)
        };
        let mut all = vec![uta("uta", UTA, &self.flags, &*evidence)];
        match (self.question, model.set.as_str()) {
            (Question::Reach, "updates") => all.extend(peer("fork", &self.fork, &["gsim"])),
            (Question::Reach, "classic") => all.extend(peer(
                "TChecker",
                &self.tchecker,
                &["covreach", "aLU-covreach"],
            )),
            (Question::Query, _) => all.extend([check("one query", 1), check("ten queries", 10)]),
            (Question::Live, _) => {
                let count = if model.labels.contains(',') { 1 } else { 2 };
                all.extend(peer(
                    "TChecker",
                    &self.tchecker,
                    &["couvscc", "ndfs"][..count],
                ));
            }
            (Question::Evidence, _) => all.push(contender(
                "verify",
                &[&[UTA, "verify", &path, &evidence]],
                false,
            )),
            _ => {}
        }
        all.extend(
            self.wrapper
                .iter()
                .map(|program| contender("wrapper", &[&[program, &model.name]], true)),
        );
        all.extend(
            self.baseline
                .iter()
                .map(|program| uta("baseline", program, "", &unread)),
        );
        all.extend(self.variant.iter().map(|flags| {
            let both = format!("{} {flags}", self.flags);
            uta(&format!("uta {flags}"), UTA, &both, &unread)
        }));
        all
    }
}
