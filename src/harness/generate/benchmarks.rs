//! Models of any size with a known verdict, in the spelling that TChecker accepts.

/// Appends formatted lines to a model.
macro_rules! lines {
    ($text:expr, $($line:literal),+ $(,)?) => {{
        $($text.push_str(&format!($line)); $text.push('\n');)+
    }};
}

#[derive(Clone, Copy, clap::Args)]
pub(crate) struct Size {
    /// From 2 to 500
    #[arg(value_parser = clap::value_parser!(u32).range(2..=500))]
    size: u32,
}

#[derive(Clone, Copy, clap::Subcommand)]
pub(crate) enum Benchmark {
    /// Fischer's mutual exclusion for SIZE processes (unreachable)
    Fischer(Size),
    /// Fischer's protocol with its waiting time tested by a diagonal (unreachable)
    DiagonalFischer(Size),
    /// SIZE stations that share a bus and detect collisions (unreachable)
    Csmacd(Size),
    /// SIZE trains that queue for one bridge (unreachable)
    TrainGate(Size),
    /// SIZE jobs on two machines, with diagonals and a deadline one unit too early (unreachable)
    JobShop(Size),
    /// A loop that subtracts from a clock until it is SIZE behind another (unreachable)
    SubtractionLoop {
        /// From 1 to 1,000,000
        #[arg(value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
        size: u32,
    },
}

impl Benchmark {
    pub(crate) fn text(self) -> String {
        match self {
            Self::Fischer(Size { size }) => fischer(size, false),
            Self::DiagonalFischer(Size { size }) => fischer(size, true),
            Self::Csmacd(Size { size }) => csmacd(size),
            Self::TrainGate(Size { size }) => train_gate(size),
            Self::JobShop(Size { size }) => job_shop(size),
            Self::SubtractionLoop { size } => subtraction_loop(size),
        }
    }
}

/// A process writes its number within 10 units of seeing the lock free, and enters if it is still
/// there more than 10 later. The diagonal variant measures that wait up to a separate step.
fn fischer(n: u32, diagonal: bool) -> String {
    let (mut text, name) = (
        String::new(),
        if diagonal {
            "diagonal_fischer"
        } else {
            "fischer"
        },
    );
    lines!(
        text,
        "#labels=cs1,cs2",
        "system:{name}_{n}",
        "event:step",
        "int:1:0:{n}:0:lock"
    );
    for i in 1..=n {
        lines!(
            text,
            "process:P{i}",
            "clock:1:x{i}",
            "location:P{i}:idle{{initial:}}",
            "location:P{i}:claim{{invariant: x{i}<=10}}",
            "location:P{i}:wait{{}}",
            "location:P{i}:critical{{labels: cs{i}}}",
            "edge:P{i}:idle:claim:step{{provided: lock==0 : do: x{i}=0}}",
            "edge:P{i}:claim:wait:step{{do: x{i}=0; lock={i}}}",
            "edge:P{i}:wait:claim:step{{provided: lock==0 : do: x{i}=0}}",
            "edge:P{i}:critical:idle:step{{do: lock=0}}",
        );
        if diagonal {
            lines!(
                text,
                "clock:1:y{i}",
                "location:P{i}:read{{}}",
                "edge:P{i}:wait:read:step{{provided: lock=={i} : do: y{i}=0}}",
                "edge:P{i}:read:critical:step{{provided: x{i}-y{i}>10}}",
                "edge:P{i}:read:wait:step{{provided: x{i}-y{i}<=10}}",
            );
        } else {
            lines!(
                text,
                "edge:P{i}:wait:critical:step{{provided: x{i}>10 && lock=={i}}}"
            );
        }
    }
    text
}

/// A signal takes 26 units to cross the bus and a frame 808 to send. The bus reports a collision
/// to the stations one by one. The target is a collision that a sender has not heard of after 52.
fn csmacd(n: u32) -> String {
    let mut text = String::new();
    lines!(
        text,
        "#labels=unaware1,sending2",
        "system:csmacd_{n}",
        "event:start",
        "event:finish",
        "event:busy",
        "event:jam",
        "event:step",
        "process:Bus",
        "clock:1:y",
        "location:Bus:free{{initial:}}",
        "location:Bus:taken{{}}",
        "location:Bus:collision{{invariant: y<26}}",
        "edge:Bus:free:taken:start{{do: y=0}}",
        "edge:Bus:taken:free:finish{{}}",
        "edge:Bus:taken:taken:busy{{provided: y>=26}}",
        "edge:Bus:taken:collision:start{{provided: y<26 : do: y=0}}",
    );
    for i in 1..=n {
        let source = if i == 1 {
            "collision".to_owned()
        } else {
            format!("told{}", i - 1)
        };
        let target = if i == n {
            "free".to_owned()
        } else {
            format!("told{i}")
        };
        if i < n {
            lines!(text, "location:Bus:{target}{{committed:}}");
        }
        lines!(
            text,
            "event:jam{i}",
            "edge:Bus:{source}:{target}:jam{i}{{}}"
        );
    }
    for i in 1..=n {
        lines!(
            text,
            "process:S{i}",
            "clock:1:x{i}",
            "location:S{i}:quiet{{initial:}}",
            "location:S{i}:send{{invariant: x{i}<=808 : labels: sending{i}}}",
            "location:S{i}:retry{{invariant: x{i}<52}}",
            "edge:S{i}:quiet:send:start{{do: x{i}=0}}",
            "edge:S{i}:quiet:retry:busy{{do: x{i}=0}}",
            "edge:S{i}:quiet:quiet:jam{{}}",
            "edge:S{i}:quiet:retry:jam{{do: x{i}=0}}",
            "edge:S{i}:send:quiet:finish{{provided: x{i}==808}}",
            "edge:S{i}:send:retry:jam{{do: x{i}=0}}",
            "edge:S{i}:retry:send:start{{do: x{i}=0}}",
            "edge:S{i}:retry:retry:busy{{do: x{i}=0}}",
            "edge:S{i}:retry:retry:jam{{do: x{i}=0}}",
            "sync:S{i}@start:Bus@start",
            "sync:S{i}@finish:Bus@finish",
            "sync:S{i}@busy:Bus@busy",
            "sync:S{i}@jam:Bus@jam{i}",
        );
    }
    lines!(
        text,
        "location:S1:late{{committed: : labels: unaware1}}",
        "edge:S1:send:late:step{{provided: x1>=52}}",
    );
    text
}

/// A train that is not stopped within 10 units of its approach crosses. The gate keeps a queue,
/// stops every train but its first, and lets the next one go when the first has left.
fn train_gate(n: u32) -> String {
    let (mut text, last) = (String::new(), n - 1);
    lines!(
        text,
        "#labels=cross1,cross2",
        "system:train_gate_{n}",
        "event:step",
        "int:{n}:0:{n}:0:queue",
        "int:1:0:{n}:0:length",
        "process:Gate",
        "location:Gate:open{{initial:}}",
        "location:Gate:closed{{}}",
        "location:Gate:halting{{committed:}}",
    );
    let shift: String = (1..n)
        .map(|k| format!("queue[{}]=queue[{k}]; ", k - 1))
        .collect();
    for i in 1..=n {
        let join = format!("queue[length]={i}; length=length+1");
        lines!(
            text,
            "event:approach{i}",
            "event:stop{i}",
            "event:go{i}",
            "event:leave{i}",
            "edge:Gate:open:closed:approach{i}{{provided: length==0 : do: {join}}}",
            "edge:Gate:open:closed:go{i}{{provided: queue[0]=={i}}}",
            "edge:Gate:closed:halting:approach{i}{{provided: length<{n} : do: {join}}}",
            "edge:Gate:halting:closed:stop{i}{{provided: queue[length-1]=={i}}}",
            "edge:Gate:closed:open:leave{i}{{provided: queue[0]=={i} : do: {shift}queue[{last}]=0; length=length-1}}",
            "process:T{i}",
            "clock:1:x{i}",
            "location:T{i}:far{{initial:}}",
            "location:T{i}:near{{invariant: x{i}<=20}}",
            "location:T{i}:stopped{{}}",
            "location:T{i}:starting{{invariant: x{i}<=15}}",
            "location:T{i}:bridge{{invariant: x{i}<=5 : labels: cross{i}}}",
            "edge:T{i}:far:near:approach{i}{{do: x{i}=0}}",
            "edge:T{i}:near:bridge:step{{provided: x{i}>=10 : do: x{i}=0}}",
            "edge:T{i}:near:stopped:stop{i}{{provided: x{i}<=10}}",
            "edge:T{i}:stopped:starting:go{i}{{do: x{i}=0}}",
            "edge:T{i}:starting:bridge:step{{provided: x{i}>=7 : do: x{i}=0}}",
            "edge:T{i}:bridge:far:leave{i}{{provided: x{i}>=3}}",
            "sync:T{i}@approach{i}:Gate@approach{i}",
            "sync:T{i}@stop{i}:Gate@stop{i}",
            "sync:T{i}@go{i}:Gate@go{i}",
            "sync:T{i}@leave{i}:Gate@leave{i}",
        );
    }
    text
}

/// Each job uses both machines, odd jobs in one order and even jobs in the other, and may wait
/// at most 2 units between them. The deadline is one less than the work of the busier machine.
fn job_shop(n: u32) -> String {
    let operations = |i: u32| [(i % 2, 2 + i % 3), (1 - i % 2, 1 + i * 3 % 4)];
    let all = || (1..=n).flat_map(operations);
    let load = |machine| {
        all()
            .filter(|&(on, _)| on == machine)
            .map(|(_, time)| time)
            .sum::<u32>()
    };
    let (mut text, deadline) = (String::new(), load(0).max(load(1)) - 1);
    let labels = (1..=n)
        .map(|i| format!("done{i}"))
        .collect::<Vec<_>>()
        .join(",");
    lines!(
        text,
        "#labels={labels}",
        "system:job_shop_{n}",
        "event:step",
        "clock:1:now",
        "int:2:0:1:0:busy"
    );
    for i in 1..=n {
        let [(first, a), (second, b)] = operations(i);
        let latest = a + 2;
        lines!(
            text,
            "process:J{i}",
            "clock:1:x{i}",
            "clock:1:y{i}",
            "location:J{i}:ready{{initial:}}",
            "location:J{i}:first{{invariant: x{i}<={a}}}",
            "location:J{i}:between{{}}",
            "location:J{i}:second{{invariant: y{i}<={b}}}",
            "location:J{i}:done{{labels: done{i}}}",
            "edge:J{i}:ready:first:step{{provided: busy[{first}]==0 : do: busy[{first}]=1; x{i}=0}}",
            "edge:J{i}:first:between:step{{provided: x{i}=={a} : do: busy[{first}]=0}}",
            "edge:J{i}:between:second:step{{provided: busy[{second}]==0 : do: busy[{second}]=1; y{i}=0}}",
            "edge:J{i}:second:done:step{{provided: y{i}=={b} && x{i}-y{i}<={latest} && now<={deadline} : do: busy[{second}]=0}}",
        );
    }
    text
}

/// `y-x` grows by one each round, so it never lies strictly between two integers. The plain map
/// is infinite, and the reduced one has about `n` diagonals.
fn subtraction_loop(n: u32) -> String {
    let (mut text, below) = (String::new(), n - 1);
    lines!(
        text,
        "#labels=between",
        "system:subtraction_loop_{n}",
        "event:step",
        "clock:1:x",
        "clock:1:y",
        "process:P",
        "location:P:loop{{initial:}}",
        "location:P:behind{{labels: behind}}",
        "location:P:between{{labels: between}}",
        "edge:P:loop:loop:step{{provided: x<=3 : do: x=-1+x}}",
        "edge:P:loop:behind:step{{provided: y-x=={n}}}",
        "edge:P:loop:between:step{{provided: y-x>{below} && y-x<{n}}}",
    );
    text
}
