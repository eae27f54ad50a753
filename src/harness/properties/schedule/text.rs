//! A task set as a table and a release automaton.

use super::tasks::{Kind, Tasks};
use std::fmt;

impl Tasks {
    pub(super) fn automaton(&self) -> Option<String> {
        let task = self.tasks.first().filter(|_| self.spelling.by_automaton)?;
        let [period, offset] = [task.period, task.offset].map(|time| time * self.hundredths / 100);
        let timed = |first: &str, later: &str, guard: &str| {
            format!(
                "location:R:a{{initial:{first}}}\nlocation:R:b{{{later}}}\n\
                 edge:R:a:b:release_t0{{provided: x>={offset} : do: x=0}}\n\
                 edge:R:b:b:release_t0{{provided: x>={period}{guard} : do: x=0}}"
            )
        };
        let body = match task.kind {
            Kind::Periodic => timed(
                &format!(" : invariant: x<={offset}"),
                &format!("invariant: x<={period}"),
                "",
            ),
            Kind::Sporadic if self.spelling.cautious => timed("", "", " && queued_t0==0"),
            Kind::Sporadic => timed("", "", ""),
            Kind::Flower => {
                "location:R:a{initial:}\nedge:R:a:a:release_t0{provided: !queued_t0}".to_owned()
            }
            Kind::WorstCase => "location:R:a{initial: : committed:}\nlocation:R:b{}\n\
                 edge:R:a:b:release_t0{}\nedge:R:b:a:done_t0{}"
                .to_owned(),
            Kind::Pausing => format!(
                "location:R:a{{initial:}}\nlocation:R:b{{}}\nlocation:R:c{{}}\n\
                 edge:R:a:b:release_t0{{provided: x>={offset}}}\nedge:R:b:c:done_t0{{do: x=0}}\n\
                 edge:R:c:b:release_t0{{provided: x>={period}}}"
            ),
            Kind::Burst => return None,
        };
        Some(format!(
            "system:r\nevent:release_t0\nevent:done_t0\nclock:1:x\nint:1:0:1:0:queued_t0\nprocess:R\n{body}\n"
        ))
    }
}

impl fmt::Display for Tasks {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let spelling = self.spelling;
        let order = if spelling.larger_is_higher {
            " --priority-order larger-is-higher"
        } else {
            ""
        };
        writeln!(f, "# --policy {}{order}", self.policy)?;
        for line in self.automaton().iter().flat_map(|text| text.lines()) {
            writeln!(f, "# {line}")?;
        }
        f.write_str(match spelling.with_units {
            false => "name,wcet,deadline,period,offset,priority,bcet,jitter,blocking,preemptive,core,release,burst,separation\n",
            true => "TaskID,C_i [ms],DL (us),Rate (Hz),Phase,Prio,BCET_ms,J (ms),B (ms),NP,PE,Type,Burst,Separation in ms\n",
        })?;
        let time = |time: i64| {
            let hundredths = time * self.hundredths;
            format!("{}.{:02}", hundredths / 100, hundredths % 100)
        };
        for (index, task) in self.tasks.iter().enumerate() {
            let by_automaton = index == 0 && spelling.by_automaton;
            let release = match task.kind {
                _ if by_automaton => "automaton",
                Kind::Periodic => "periodic",
                Kind::Sporadic => "sporadic",
                Kind::Flower => "flower",
                Kind::WorstCase => "worst-case",
                Kind::Burst => &format!("burst,{},{}", task.jobs, time(task.separation)),
                Kind::Pausing => "automaton",
            };
            let offset = time(if by_automaton { 0 } else { task.offset });
            let [deadline, period, offset] = match spelling.with_units {
                false => [time(task.deadline), time(task.period), offset],
                true => [
                    (10 * task.deadline * self.hundredths).to_string(),
                    format!("100000/{}", task.period * self.hundredths),
                    offset + " ms",
                ],
            };
            let priority = if spelling.larger_is_higher {
                3 - task.priority
            } else {
                task.priority
            };
            let [wcet, bcet, jitter, blocking] =
                [task.wcet, task.bcet, task.jitter, task.blocking].map(time);
            let preemptive = if task.preemptive != spelling.with_units {
                "yes"
            } else {
                "no"
            };
            writeln!(
                f,
                "t{index},{wcet},{deadline},{period},{offset},{priority},{bcet},{jitter},{blocking},{preemptive},{},{release}",
                task.core
            )?;
        }
        Ok(())
    }
}
