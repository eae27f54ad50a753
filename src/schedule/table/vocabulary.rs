//! The meanings that a column can have, and the headings that tables use for them.

use rustc_hash::FxHashMap;
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    Name,
    Wcet,
    Bcet,
    Period,
    InterArrival,
    Rate,
    Deadline,
    Offset,
    Jitter,
    Blocking,
    Separation,
    Burst,
    Priority,
    Release,
    Preemptive,
    NonPreemptive,
    Core,
    Policy,
}

/// How sure a heading is of its meaning. A column yields to a surer one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    Weak,
    Plain,
    /// By `--column`.
    Given,
}

/// In the order of [`Column`]: the name in messages, then the plain and the weak headings, in lower
/// case and without their spaces.
#[rustfmt::skip]
const HEADINGS: [(Column, &str, &str, &str); Column::COUNT] = [
    (Column::Name, "name", "name task taskname",
     "id taskid tid pid no nr num number index idx i label identifier thread threadname process processname processid job jobid \
      jobname runnable runnablename function service activity flow message msg tau τ tarea tarefa tache aufgabe nom nome nombre"),
    (Column::Wcet, "wcet", "wcet c executiontime worstcaseexecutiontime",
     "execution exec exectime et e computation computationtime comptime comp computetime compute runtime run duration cost capacity \
      budget worstcase worstcaseexecution worstcaseexectime worstcasetime worstcasecomputationtime maxexecutiontime maxexectime \
      maxexec maxexecution maximumexecutiontime executiontimemax executionmax execmax cmax costmax maxcost wcettime processingtime \
      servicetime cputime bursttime cpuburst transmissiontime ausfuhrungszeit rechenzeit laufzeit tempodeexecucao \
      tempodecomputacao tiempodeejecucion tiempodecomputo duree"),
    (Column::Bcet, "bcet", "bcet bestcaseexecutiontime",
     "bestcase bestcaseexecution bestcaseexectime bestcasetime minexecutiontime minexectime minexec minexecution \
      minimumexecutiontime executiontimemin executionmin execmin cmin costmin mincost"),
    (Column::Period, "period", "period t",
     "p per prd periodtime timeperiod periodicity cycle cycletime interval samplingperiod sampletime activationperiod \
      releaseperiod perioddeadline deadlineperiod td dt periode periodo periodendauer zykluszeit"),
    (Column::InterArrival, "min inter-arrival",
     "mininterarrival mininterarrivaltime minimuminterarrival minimuminterarrivaltime minimalinterarrivaltime mit miat",
     "interarrival interarrivaltime iat mint tmin minperiod minimumperiod periodmin mininterval minimuminterval minseparation \
      minimumseparation mindistance periodmit periodmininterarrival periodmininterarrivaltime periodinterarrival"),
    (Column::Rate, "rate", "rate frequency freq", "hz f updaterate samplerate samplingrate executionrate looprate frequenz frequence"),
    (Column::Deadline, "deadline", "deadline d relativedeadline",
     "dl ddl dline reldeadline deadlinerel deadlinerelative reldl deadlinetime harddeadline due duetime timelimit frist echeance \
      plazo prazo scadenza"),
    (Column::Offset, "offset", "offset phase",
     "o phi φ ϕ phasing phaseoffset releasetime releaseoffset initialoffset startoffset firstrelease initialrelease arrival \
      arrivaltime firstarrival firstarrivaltime start starttime activation activationtime acttime activationdate readytime \
      initialdelay startdelay"),
    (Column::Jitter, "jitter", "jitter releasejitter", "j jit rj maxjitter activationjitter arrivaljitter inputjitter queuingjitter"),
    (Column::Blocking, "blocking", "blocking blockingtime",
     "b block blocktime maxblocking maxblockingtime worstcaseblocking worstcaseblockingtime blockingterm blockingfactor blockingdelay"),
    (Column::Separation, "separation", "separation", "burstseparation innerperiod"),
    (Column::Burst, "burst", "burst", "burstsize burstlength burstcount"),
    (Column::Priority, "priority", "priority prio",
     "pri prty prior prioritylevel staticpriority fixedpriority basepriority prioritat priorite prioridad prioridade priorita"),
    (Column::Release, "release", "release",
     "type kind pattern releasepattern releasetype arrivalpattern arrivaltype activationtype activationpattern trigger triggertype \
      typ tipo"),
    (Column::Preemptive, "preemptive", "preemptive preemptible preemptable", "preempt preemption ispreemptive ispreemptible preemptability"),
    (Column::NonPreemptive, "non-preemptive", "nonpreemptive nonpreemptible nonpreemptable", "np nonpreempt nonpreemption"),
    (Column::Core, "core", "core coreid processor",
     "pe peid cpu cpuid cpucore processorid proc processingelement affinity coreaffinity cpuaffinity assignedcore targetcore \
      corenumber coreno ecu node"),
    (Column::Policy, "policy", "policy scheduler", "schedulingpolicy schedpolicy scheduling algorithm"),
];

/// The starts of words that name a scheduling concept, with the column that models it.
#[rustfmt::skip]
const CONCEPTS: [(Option<Column>, &str); 12] = [
    (Some(Column::Wcet), "wcet"),
    (Some(Column::Bcet), "bcet"),
    (Some(Column::Deadline), "deadline"),
    (Some(Column::Period), "period interarrival"),
    (Some(Column::Offset), "offset phase arrival"),
    (Some(Column::Jitter), "jitter"),
    (Some(Column::Blocking), "blocking blocked"),
    (Some(Column::Priority), "priority"),
    (Some(Column::Release), "release sporadic aperiodic"),
    (Some(Column::Preemptive), "preempt nonpreempt cooperative"),
    (Some(Column::Core), "core affinity processor"),
    (None, "resource criticalsection cs mutex semaphore lock ceiling preced predecessor successor depend suspen threshold overhead \
            contextswitch crpd server timeslice quantum speedfactor"),
];

/// Words that make a column a result of some analysis or measurement, whatever else it names.
#[rustfmt::skip]
const RESULTS: [&str; 19] = [
    "met", "miss", "missed", "misses", "ok", "util", "utilization", "utilisation", "usage", "load", "response", "slack", "margin",
    "avg", "average", "mean", "note", "notes", "comment",
];

impl Column {
    pub(super) const COUNT: usize = 18;
    /// The first of these that has a unit of time gives the unit of the results.
    pub(super) const TIMES: [Self; 10] = [
        Self::Wcet,
        Self::Bcet,
        Self::Period,
        Self::InterArrival,
        Self::Rate,
        Self::Deadline,
        Self::Offset,
        Self::Jitter,
        Self::Blocking,
        Self::Separation,
    ];
    /// Each gives the time between releases.
    pub(super) const SPACINGS: [Self; 3] = [Self::Period, Self::InterArrival, Self::Rate];

    pub(super) fn all() -> impl Iterator<Item = Self> {
        HEADINGS.iter().map(|entry| entry.0)
    }

    pub(super) fn heading(self) -> &'static str {
        HEADINGS[self as usize].1
    }

    /// The meaning of a heading whose words are run together in lower case.
    pub(super) fn named(key: &str) -> Option<(Self, Claim)> {
        static KNOWN: LazyLock<FxHashMap<&str, (Column, Claim)>> = LazyLock::new(|| {
            let mut known = FxHashMap::default();
            for (column, _, plain, weak) in HEADINGS {
                for (keys, claim) in [(plain, Claim::Plain), (weak, Claim::Weak)] {
                    known.extend(keys.split_whitespace().map(|key| (key, (column, claim))));
                }
            }
            known
        });
        KNOWN.get(key).copied()
    }
}

/// What an unknown heading speaks of.
pub(super) enum Concept {
    Modelled(Column),
    Unmodelled,
}

/// The scheduling concept that `words` name, unless they name a result.
pub(super) fn concept(words: &[String]) -> Option<Concept> {
    if words.iter().any(|word| RESULTS.contains(&word.as_str())) {
        return None;
    }
    let pairs = words.windows(2).map(<[String]>::concat);
    let words: Vec<_> = pairs.chain(words.iter().cloned()).collect();
    // A long stem means the same inside a word, and a very short one only alone.
    let has = |stem: &str| {
        words.iter().any(|word| match stem.len() {
            ..=2 => word == stem,
            3..=5 => word.starts_with(stem),
            _ => word.starts_with(stem) || stem != "depend" && word.contains(stem),
        })
    };
    let mut concepts = CONCEPTS.iter().rev();
    let found = concepts.find(|(_, stems)| stems.split_whitespace().any(has))?;
    Some(found.0.map_or(Concept::Unmodelled, Concept::Modelled))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_heading_has_one_meaning() {
        for (place, (column, name, plain, weak)) in HEADINGS.into_iter().enumerate() {
            assert_eq!(column as usize, place);
            let name = name.replace([' ', '-'], "");
            for key in [plain, weak, &name]
                .into_iter()
                .flat_map(str::split_whitespace)
            {
                assert_eq!(Column::named(key).unwrap().0, column, "{key}");
            }
        }
    }
}
