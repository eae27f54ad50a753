//! What `uta schedule` prints.

use super::{Output, output};
use crate::schedule::{
    Answer, Outcome, Policy, Question, Response, Schedule, Table, last_slices, show, terminal_chart,
};
use num_traits::ToPrimitive;
use serde_json::{Value, json};
use std::ops::Range;

/// A number, or its digits if JSON readers could not hold it.
fn count(number: &(impl ToPrimitive + ToString)) -> Value {
    (number.to_u64()).map_or_else(|| number.to_string().into(), Value::from)
}

/// The answer, and all that it must be read with.
pub(super) fn verdict(outcome: &Outcome, table: &Table, policy: Policy, output: &mut Output) {
    output.answer("SCHEDULABLE", outcome.answer.schedulable());
    output.key("POLICY", policy.to_string());
    if let Some(cores) = table.set.names_by_priority() {
        let order = |levels: &Vec<Vec<&str>>| {
            let levels: Vec<_> = levels.iter().map(|names| names.join(" = ")).collect();
            levels.join(" > ")
        };
        let orders: Vec<_> = cores.iter().map(order).collect();
        let line = format!("PRIORITIES {}", orders.join("; "));
        output.section("PRIORITIES", || [line], || json!(cores.concat().concat()));
    }
    match &outcome.answer {
        Answer::Schedulable => {}
        Answer::Miss(miss) => {
            if let Some(job) = &miss.job {
                output.key("MISSED_TASK", job.task.as_str());
                output.key("MISSED_JOB", count(&job.number));
                output.key("MISSED_AT", show(&job.deadline));
            }
        }
        Answer::Unknown(reason) => output.key("REASON", reason.as_str()),
    }
    let methods: Vec<_> = outcome.methods.iter().map(ToString::to_string).collect();
    output.key(
        "METHOD",
        if methods.is_empty() {
            "none".to_owned()
        } else {
            methods.join(",")
        },
    );
    if !table.ignored.is_empty() {
        let line = format!("IGNORED_COLUMNS {}", table.ignored.join(", "));
        output.section("IGNORED_COLUMNS", || [line], || json!(table.ignored));
    }
    if let Some(unit) = &table.unit {
        output.key("UNIT", unit.as_str());
    }
}

/// A line `KEY name value` for each entry, or one object.
fn per_name(key: &str, entries: Vec<(&str, Value)>, output: &mut Output) {
    let line = |(name, value): &(&str, Value)| match value {
        Value::String(text) => format!("{key} {name} {text}"),
        other => format!("{key} {name} {}", other.as_f64().unwrap_or_default()),
    };
    let lines: Vec<_> = entries.iter().map(line).collect();
    output.section(key, || lines, || entries.into_iter().collect());
}

/// The utilisation, and each task's response time and slack.
pub(super) fn figures(outcome: &Outcome, question: &Question, output: &mut Output) {
    let (total, cores) = question.utilisations();
    output.section(
        "UTILISATION",
        || [format!("UTILISATION {total}")],
        || total.into(),
    );
    if !cores.is_empty() {
        let cores = cores.into_iter().map(|(name, load)| (name, load.into()));
        per_name("CORE_UTILISATION", cores.collect(), output);
    }
    let (set, show) = (question.set, |time| question.set.scale.show(time));
    let texts = outcome.responses.iter().zip(set.deadlines());
    let texts = texts.map(|(response, deadline)| match *response {
        Response::Exact(time) => (show(time), show(deadline - time)),
        Response::AtMost(time) => (
            format!("<={}", show(time)),
            format!(">={}", show(deadline - time)),
        ),
        Response::Unbounded => ("unbounded".to_owned(), "none".to_owned()),
        Response::Unknown => ("unknown".to_owned(), "unknown".to_owned()),
    });
    let (times, slacks): (Vec<_>, Vec<_>) = texts.unzip();
    for (key, texts) in [("RESPONSE_TIME", times), ("SLACK", slacks)] {
        per_name(
            key,
            set.names()
                .zip(texts.into_iter().map(Value::from))
                .collect(),
            output,
        );
    }
}

fn stretches(schedule: &Schedule, slices: &[Range<i128>]) -> Value {
    let each = |slice: &Range<i128>| json!([schedule.show(slice.start), schedule.show(slice.end)]);
    slices.iter().map(each).collect()
}

/// Timelines as text, and every job as JSON.
pub(super) fn schedules(schedules: &[Schedule], output: &mut Output) {
    if let Some(origin) = &schedules[0].origin {
        output.key("TIME_ORIGIN", origin.as_str());
    }
    let lines = || {
        let mut lines = vec![String::new(), schedules[0].headline()];
        for schedule in schedules {
            lines.extend([String::new()].into_iter().chain(terminal_chart(schedule)));
            if schedule.missed().is_some() {
                lines.push(String::new());
                lines.extend(output::table(&last_slices(schedule)));
            }
        }
        lines
    };
    let jobs = schedules.iter().flat_map(|schedule| {
        schedule.jobs.iter().map(|job| {
            let mut object = json!({
                "task": schedule.names[job.task], "job": count(&job.number),
                "release": schedule.show(job.arrival), "deadline": schedule.show(job.deadline),
                "runs": stretches(schedule, &job.slices), "remaining": schedule.show(job.remaining),
            });
            if job.ready != Some(job.arrival) {
                object["ready"] = job.ready.map(|time| schedule.show(time)).into();
            }
            object
        })
    });
    output.section("JOBS", lines, || jobs.collect());
    let schedule = &schedules[0];
    if schedule.span.start > 0 {
        output.section("JOBS_FROM", Vec::new, || {
            schedule.show(schedule.span.start).into()
        });
    }
    if !schedule.blocked.is_empty() {
        let each = schedule.blocked.iter().map(|blocked| {
            json!({
                "task": schedule.names[blocked.task], "start": schedule.show(blocked.start),
                "runs": stretches(schedule, &blocked.slices),
            })
        });
        output.section("BLOCKINGS", Vec::new, || each.collect());
    }
}
