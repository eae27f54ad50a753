//! `uta check`.

use super::files::read_model;
use super::queries::{Posed, posed};
use super::runs::{Outlets, RunArgs};
use super::search_args::{Listener, SearchArgs};
use super::trace::Layout;
use super::{Failure, Output, Status, output, process};
use crate::evidence::Answers;
use crate::model::Machine;
use crate::query::{Reply, Session};
use crate::{Error, Model, Options};
use std::path::PathBuf;
use uta_oracle::evidence::v2::Question;

/// Answer queries: E<> p, A[] p, A<> p, E[] p, p --> q, sup and inf
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    uta check examples/models/preemption.tck -q 'A[] not late' -q 'sup{delayed}: age'\n  \
    uta check examples/models/preemption.tck -q 'A[] not deadlock' --trace")]
#[command(mut_arg("timeout", |arg| arg.help("Answer a query with `unknown` after this long: seconds, or a number with ms, s, m or h")))]
pub(super) struct Args {
    /// The model, or - for standard input
    #[arg(default_value = "-")]
    model: PathBuf,
    /// A file with a query on each line [default: the queries in the model, or else its .q file]
    #[arg(value_name = "QUERY-FILE")]
    file: Option<PathBuf>,
    /// A query; give it several times for several
    #[arg(short, long, value_name = "FORMULA", allow_hyphen_values = true)]
    query: Vec<String>,
    /// For A<>, E[] and -->, count only the maximal runs on which time diverges
    #[arg(long)]
    non_zeno: bool,
    /// Consider only runs in which every clock stays at most B
    #[arg(long, value_name = "B")]
    clock_bound: Option<u64>,
    #[command(flatten)]
    runs: RunArgs,
    /// Exit with status 1 if some result is another, such as true, false or <=5
    #[arg(long, value_name = "RESULT")]
    expect: Option<String>,
    #[command(flatten)]
    search: SearchArgs,
}

struct Checker<'a> {
    args: &'a Args,
    model: &'a Model,
    machine: &'a Machine<'a>,
    outlets: &'a Outlets,
    answers: Option<Answers<'a>>,
}

pub(super) fn run(args: Args, output: &mut Output) -> Result<Status, Failure> {
    super::unknown_until_answered("RESULT");
    let inputs: Vec<_> = [Some(&*args.model), args.file.as_deref()]
        .into_iter()
        .flatten()
        .collect();
    let outlets = args.runs.open(&inputs, Layout::TableFirst)?;
    let model = read_model(&args.model)?;
    let posed = posed(&model, &args.model, args.file.as_deref(), &args.query)?;
    let machine = model.machine(args.clock_bound)?;
    let queries: Vec<_> = posed
        .iter()
        .filter_map(|posed| posed.query.as_ref().ok().cloned())
        .collect();
    let sound = posed.iter().filter(|posed| posed.query.is_ok());
    let referee = model.referee(
        sound
            .map(|posed| Question::Query {
                text: posed.text.clone(),
                non_zeno: args.non_zeno,
            })
            .collect(),
    );
    let mut session = Session::new(&machine, &queries, args.non_zeno);
    let mut checker = Checker {
        args: &args,
        model: &model,
        machine: &machine,
        outlets: &outlets,
        answers: outlets.answers(&machine),
    };
    let (mut results, mut status, mut positions) = (output.list("QUERIES"), Status::Answer, 0..);
    let listener = Listener::new(&model, &machine);
    let hear = |event| listener.hear(event);
    for (done, Posed { text, query }) in posed.iter().enumerate() {
        process::if_cut_short(|output| {
            results.with_rest(output, &posed[done..], |posed, entry| {
                entry.key("QUERY", posed.text.as_str());
                entry.answer("RESULT", None);
            });
        });
        let mut entry = results.entry();
        entry.key("QUERY", text.as_str());
        let outcome = match (query, query.as_ref().ok().and_then(|_| positions.next())) {
            (Err(error), _) => Err(Error::Syntax(vec![error.clone()])),
            (Ok(_), position) => {
                let fresh = || checker.options().query(Some(&hear)).refereed(&referee);
                Ok(session.answer(position.unwrap_or_default(), &fresh))
            }
        };
        listener.clear();
        status = status.worst(checker.print(text, outcome, &mut entry)?);
        results.push(entry, output)?;
    }
    results.finish(output);
    process::if_cut_short(|_| {});
    outlets.write(Ok(checker.answers), status, output)
}

fn print_error(error: Error, entry: &mut Output) -> Status {
    entry.key("RESULT", "error");
    let Failure(message) = error.into();
    entry.key("REASON", message.lines().next().unwrap_or_default());
    output::note(&message);
    Status::BadInput
}

impl Checker<'_> {
    /// With limits that start now.
    fn options(&self) -> Options {
        Options {
            keep: self.outlets.keep(),
            ..self.args.search.options_from_now()
        }
    }

    fn print(
        &mut self,
        text: &str,
        reply: Result<Reply, Error>,
        entry: &mut Output,
    ) -> Result<Status, Failure> {
        let reply = match reply {
            Ok(reply) => reply,
            Err(error) => return Ok(print_error(error, entry)),
        };
        let (model, machine, options) = (self.model, self.machine, self.options());
        let question = Question::Query {
            text: text.to_owned(),
            non_zeno: self.args.non_zeno,
        };
        let status = match model.answer(machine, question, &reply, self.answers.as_mut(), &options)
        {
            Err(error) => print_error(error, entry),
            Ok(answer) => {
                entry.result("RESULT", &answer.to_string());
                entry.counts(answer.statistics);
                match answer.unknown() {
                    Some(reason) => {
                        entry.key("REASON", reason.to_string());
                        Status::Unknown
                    }
                    None => Status::of_result(&answer.to_string(), self.args.expect.as_deref()),
                }
            }
        };
        let (subject, outlets) = ((model, machine), self.outlets);
        match reply.findings.as_deref() {
            Err(defect) => outlets.show(subject, Err(defect), &format!("{text}: error"), entry)?,
            Ok([only]) => {
                let title = format!("{text}: {}", only.value);
                outlets.show(subject, Ok(&only.support), &title, entry)?;
            }
            Ok(several) => outlets.show_each(subject, text, several, entry)?,
        }
        Ok(status)
    }
}
