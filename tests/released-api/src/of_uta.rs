//! All of `uta` at commit 710822d, written by `scripts/released-api`.

// uta::Builder
use uta::Builder as _;
fn _1(it: uta::Builder) -> uta::Builder { match it {
    uta::Builder { .. } => { panic!() }
} }
fn _2(a0: & str) -> uta::Builder { let _: fn(& str) -> uta::Builder = <uta::Builder>::new; <uta::Builder>::new(a0) }
fn _3<'this>(a0: &'this mut uta::Builder, a1: & str) -> &'this mut uta::Builder { let _: fn(&'this mut uta::Builder, & str) -> &'this mut uta::Builder = <uta::Builder>::event; a0.event(a1) }
fn _4<'this>(a0: &'this mut uta::Builder, a1: & str) -> &'this mut uta::Builder { let _: fn(&'this mut uta::Builder, & str) -> &'this mut uta::Builder = <uta::Builder>::clock; a0.clock(a1) }
fn _5<'this>(a0: &'this mut uta::Builder, a1: & str, a2: usize) -> &'this mut uta::Builder { let _: fn(&'this mut uta::Builder, & str, usize) -> &'this mut uta::Builder = <uta::Builder>::clock_array; a0.clock_array(a1, a2) }
fn _6<'this>(a0: &'this mut uta::Builder, a1: & str, a2: std::ops::RangeInclusive<i32>, a3: i32) -> &'this mut uta::Builder { let _: fn(&'this mut uta::Builder, & str, std::ops::RangeInclusive<i32>, i32) -> &'this mut uta::Builder = <uta::Builder>::int; a0.int(a1, a2, a3) }
fn _7<'this>(a0: &'this mut uta::Builder, a1: & str, a2: usize, a3: std::ops::RangeInclusive<i32>, a4: i32) -> &'this mut uta::Builder { let _: fn(&'this mut uta::Builder, & str, usize, std::ops::RangeInclusive<i32>, i32) -> &'this mut uta::Builder = <uta::Builder>::int_array; a0.int_array(a1, a2, a3, a4) }
fn _8<'this>(a0: &'this mut uta::Builder, a1: & str) -> &'this mut uta::Builder { let _: fn(&'this mut uta::Builder, & str) -> &'this mut uta::Builder = <uta::Builder>::process; a0.process(a1) }
fn _9<'this>(a0: &'this mut uta::Builder, a1: & str, a2: uta::Location) -> &'this mut uta::Builder { let _: fn(&'this mut uta::Builder, & str, uta::Location) -> &'this mut uta::Builder = <uta::Builder>::location; a0.location(a1, a2) }
fn _10<'this>(a0: &'this mut uta::Builder, a1: & str, a2: uta::Edge) -> &'this mut uta::Builder { let _: fn(&'this mut uta::Builder, & str, uta::Edge) -> &'this mut uta::Builder = <uta::Builder>::edge; a0.edge(a1, a2) }
fn _11<'this>(a0: &'this mut uta::Builder, a1: impl IntoIterator<Item = uta::Party>) -> &'this mut uta::Builder { a0.sync(a1) }
fn _12<'this>(a0: &'this uta::Builder) -> Result<uta::Model, uta::Error> { let _: fn(&'this uta::Builder) -> Result<uta::Model, uta::Error> = <uta::Builder>::build; a0.build() }
fn _13() { fn has<T: Send>() {} has::<uta::Builder>(); }
fn _14() { fn has<T: Sync>() {} has::<uta::Builder>(); }
fn _15() { fn has<T: Unpin>() {} has::<uta::Builder>(); }
fn _16() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::Builder>(); }
fn _17() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::Builder>(); }
fn _18() { fn has<T: Clone>() {} has::<uta::Builder>(); }
fn _19() { fn has<T: std::fmt::Debug>() {} has::<uta::Builder>(); }

// uta::CounterAutomaton
use uta::CounterAutomaton as _;
fn _20(it: uta::CounterAutomaton) -> uta::CounterAutomaton { match it {
    uta::CounterAutomaton { .. } => { panic!() }
} }
fn _21(a0: u64, a1: Vec<uta::CounterTransition>) -> Result<uta::CounterAutomaton, uta::CounterError> { let _: fn(u64, Vec<uta::CounterTransition>) -> Result<uta::CounterAutomaton, uta::CounterError> = <uta::CounterAutomaton>::new; <uta::CounterAutomaton>::new(a0, a1) }
fn _22<'this>(a0: &'this uta::CounterAutomaton, a1: u32) -> String { let _: fn(&'this uta::CounterAutomaton, u32) -> String = <uta::CounterAutomaton>::reduction; a0.reduction(a1) }
fn _23() { fn has<T: Send>() {} has::<uta::CounterAutomaton>(); }
fn _24() { fn has<T: Sync>() {} has::<uta::CounterAutomaton>(); }
fn _25() { fn has<T: Unpin>() {} has::<uta::CounterAutomaton>(); }
fn _26() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::CounterAutomaton>(); }
fn _27() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::CounterAutomaton>(); }
fn _28() { fn has<T: Clone>() {} has::<uta::CounterAutomaton>(); }
fn _29() { fn has<T: std::fmt::Debug>() {} has::<uta::CounterAutomaton>(); }
fn _30() { fn has<T: PartialEq>() {} has::<uta::CounterAutomaton>(); }
fn _31() { fn has<T: Eq>() {} has::<uta::CounterAutomaton>(); }

// uta::CounterError
use uta::CounterError as _;
fn _32(it: uta::CounterError) -> uta::CounterError { match it {
    uta::CounterError::Syntax => { uta::CounterError::Syntax }
    uta::CounterError::BoundTooLarge => { uta::CounterError::BoundTooLarge }
    uta::CounterError::ChangeTooLarge(f0) => { let _: *const uta::CounterTransition = &raw const f0; uta::CounterError::ChangeTooLarge(f0) }
    _ => panic!(),
} }
fn _33() { fn has<T: Send>() {} has::<uta::CounterError>(); }
fn _34() { fn has<T: Sync>() {} has::<uta::CounterError>(); }
fn _35() { fn has<T: Unpin>() {} has::<uta::CounterError>(); }
fn _36() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::CounterError>(); }
fn _37() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::CounterError>(); }
fn _38() { fn has<T: Clone>() {} has::<uta::CounterError>(); }
fn _39() { fn has<T: std::fmt::Debug>() {} has::<uta::CounterError>(); }
fn _40() { fn has<T: PartialEq>() {} has::<uta::CounterError>(); }
fn _41() { fn has<T: Eq>() {} has::<uta::CounterError>(); }
fn _42() { fn has<T: std::error::Error>() {} has::<uta::CounterError>(); }
fn _43() { fn has<T: std::fmt::Display>() {} has::<uta::CounterError>(); }

// uta::CounterTransition
use uta::CounterTransition as _;
fn _44(it: uta::CounterTransition) -> uta::CounterTransition { match it {
    uta::CounterTransition { source: f0, change: f1, target: f2 } => { let _: *const u32 = &raw const f0; let _: *const i64 = &raw const f1; let _: *const u32 = &raw const f2; uta::CounterTransition { source: f0, change: f1, target: f2 } }
} }
fn _45() { fn has<T: Send>() {} has::<uta::CounterTransition>(); }
fn _46() { fn has<T: Sync>() {} has::<uta::CounterTransition>(); }
fn _47() { fn has<T: Unpin>() {} has::<uta::CounterTransition>(); }
fn _48() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::CounterTransition>(); }
fn _49() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::CounterTransition>(); }
fn _50() { fn has<T: Clone>() {} has::<uta::CounterTransition>(); }
fn _51() { fn has<T: Copy>() {} has::<uta::CounterTransition>(); }
fn _52() { fn has<T: std::fmt::Debug>() {} has::<uta::CounterTransition>(); }
fn _53() { fn has<T: PartialEq>() {} has::<uta::CounterTransition>(); }
fn _54() { fn has<T: Eq>() {} has::<uta::CounterTransition>(); }
fn _55() { fn has<T: std::fmt::Display>() {} has::<uta::CounterTransition>(); }
fn _56() { fn has<T: std::str::FromStr>() {} has::<uta::CounterTransition>(); let _ = |it: <uta::CounterTransition as std::str::FromStr>::Err| -> uta::CounterError { it }; }

// uta::Diagnostic
use uta::Diagnostic as _;
fn _57(it: uta::Diagnostic) -> uta::Diagnostic { match it {
    uta::Diagnostic { .. } => { panic!() }
} }
fn _58<'this>(a0: &'this uta::Diagnostic) -> &'this str { let _: fn(&'this uta::Diagnostic) -> &'this str = <uta::Diagnostic>::message; a0.message() }
fn _59<'this>(a0: &'this uta::Diagnostic) -> usize { let _: fn(&'this uta::Diagnostic) -> usize = <uta::Diagnostic>::line; a0.line() }
fn _60<'this>(a0: &'this uta::Diagnostic) -> usize { let _: fn(&'this uta::Diagnostic) -> usize = <uta::Diagnostic>::column; a0.column() }
fn _61() { fn has<T: Send>() {} has::<uta::Diagnostic>(); }
fn _62() { fn has<T: Sync>() {} has::<uta::Diagnostic>(); }
fn _63() { fn has<T: Unpin>() {} has::<uta::Diagnostic>(); }
fn _64() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::Diagnostic>(); }
fn _65() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::Diagnostic>(); }
fn _66() { fn has<T: Clone>() {} has::<uta::Diagnostic>(); }
fn _67() { fn has<T: std::fmt::Debug>() {} has::<uta::Diagnostic>(); }
fn _68() { fn has<T: PartialEq>() {} has::<uta::Diagnostic>(); }
fn _69() { fn has<T: Eq>() {} has::<uta::Diagnostic>(); }
fn _70() { fn has<T: std::fmt::Display>() {} has::<uta::Diagnostic>(); }

// uta::Edge
use uta::Edge as _;
fn _71(it: uta::Edge) -> uta::Edge { match it {
    uta::Edge { .. } => { panic!() }
} }
fn _72(a0: & str, a1: & str, a2: & str) -> uta::Edge { let _: fn(& str, & str, & str) -> uta::Edge = <uta::Edge>::new; <uta::Edge>::new(a0, a1, a2) }
fn _73(a0: uta::Edge, a1: & str) -> uta::Edge { let _: fn(uta::Edge, & str) -> uta::Edge = <uta::Edge>::guard; a0.guard(a1) }
fn _74(a0: uta::Edge, a1: & str) -> uta::Edge { let _: fn(uta::Edge, & str) -> uta::Edge = <uta::Edge>::statements; a0.statements(a1) }
fn _75() { fn has<T: Send>() {} has::<uta::Edge>(); }
fn _76() { fn has<T: Sync>() {} has::<uta::Edge>(); }
fn _77() { fn has<T: Unpin>() {} has::<uta::Edge>(); }
fn _78() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::Edge>(); }
fn _79() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::Edge>(); }
fn _80() { fn has<T: Clone>() {} has::<uta::Edge>(); }
fn _81() { fn has<T: std::fmt::Debug>() {} has::<uta::Edge>(); }

// uta::Error
use uta::Error as _;
fn _82(it: uta::Error) -> uta::Error { match it {
    uta::Error::Syntax(f0) => { let _: *const Vec<uta::Diagnostic> = &raw const f0; uta::Error::Syntax(f0) }
    uta::Error::Malformed { role: f0, text: f1 } => { let _: *const &'static str = &raw const f0; let _: *const String = &raw const f1; uta::Error::Malformed { role: f0, text: f1 } }
    uta::Error::Fault(f0) => { let _: *const uta::Diagnostic = &raw const f0; uta::Error::Fault(f0) }
    uta::Error::UnknownLabel { label: f0, nearest: f1 } => { let _: *const String = &raw const f0; let _: *const Option<String> = &raw const f1; uta::Error::UnknownLabel { label: f0, nearest: f1 } }
    uta::Error::Limit(f0) => { let _: *const String = &raw const f0; uta::Error::Limit(f0) }
    uta::Error::Unknown(f0) => { let _: *const uta::Reason = &raw const f0; uta::Error::Unknown(f0) }
    uta::Error::UnreadableEvidence(f0) => { let _: *const String = &raw const f0; uta::Error::UnreadableEvidence(f0) }
    uta::Error::Rejected(f0) => { let _: *const String = &raw const f0; uta::Error::Rejected(f0) }
    uta::Error::Unchecked(f0) => { let _: *const String = &raw const f0; uta::Error::Unchecked(f0) }
    _ => panic!(),
} }
fn _83() { fn has<T: Send>() {} has::<uta::Error>(); }
fn _84() { fn has<T: Sync>() {} has::<uta::Error>(); }
fn _85() { fn has<T: Unpin>() {} has::<uta::Error>(); }
fn _86() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::Error>(); }
fn _87() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::Error>(); }
fn _88() { fn has<T: std::fmt::Debug>() {} has::<uta::Error>(); }
fn _89() { fn has<T: std::error::Error>() {} has::<uta::Error>(); }
fn _90() { fn has<T: std::fmt::Display>() {} has::<uta::Error>(); }

// uta::Evidence
use uta::Evidence as _;
fn _91(it: uta::Evidence) -> uta::Evidence { match it {
    uta::Evidence { .. } => { panic!() }
} }
fn _92(a0: & [u8]) -> Result<uta::Evidence, uta::Error> { let _: fn(& [u8]) -> Result<uta::Evidence, uta::Error> = <uta::Evidence>::from_json; <uta::Evidence>::from_json(a0) }
fn _93<'this>(a0: &'this uta::Evidence, a1: impl std::io::Write) -> std::io::Result<()> { a0.write_json(a1) }
fn _94() { fn has<T: Send>() {} has::<uta::Evidence>(); }
fn _95() { fn has<T: Sync>() {} has::<uta::Evidence>(); }
fn _96() { fn has<T: Unpin>() {} has::<uta::Evidence>(); }
fn _97() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::Evidence>(); }
fn _98() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::Evidence>(); }
fn _99() { fn has<T: Clone>() {} has::<uta::Evidence>(); }
fn _100() { fn has<T: std::fmt::Debug>() {} has::<uta::Evidence>(); }
fn _101() { fn has<T: PartialEq>() {} has::<uta::Evidence>(); }

// uta::GMap
use uta::GMap as _;
fn _102(it: uta::GMap) -> uta::GMap { match it {
    uta::GMap { .. } => { panic!() }
} }
fn _103<'this>(a0: &'this uta::GMap) -> bool { let _: fn(&'this uta::GMap) -> bool = <uta::GMap>::is_finite; a0.is_finite() }
fn _104<'this>(a0: &'this uta::GMap) -> &'this [(String, Vec<String>, )] { let _: fn(&'this uta::GMap) -> &'this [(String, Vec<String>, )] = <uta::GMap>::sets; a0.sets() }
fn _105<'this>(a0: &'this uta::GMap) -> &'this [(String, String, )] { let _: fn(&'this uta::GMap) -> &'this [(String, String, )] = <uta::GMap>::cycle; a0.cycle() }
fn _106() { fn has<T: Send>() {} has::<uta::GMap>(); }
fn _107() { fn has<T: Sync>() {} has::<uta::GMap>(); }
fn _108() { fn has<T: Unpin>() {} has::<uta::GMap>(); }
fn _109() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::GMap>(); }
fn _110() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::GMap>(); }
fn _111() { fn has<T: Clone>() {} has::<uta::GMap>(); }
fn _112() { fn has<T: std::fmt::Debug>() {} has::<uta::GMap>(); }

// uta::Location
use uta::Location as _;
fn _113(it: uta::Location) -> uta::Location { match it {
    uta::Location { .. } => { panic!() }
} }
fn _114(a0: & str) -> uta::Location { let _: fn(& str) -> uta::Location = <uta::Location>::new; <uta::Location>::new(a0) }
fn _115(a0: uta::Location) -> uta::Location { let _: fn(uta::Location) -> uta::Location = <uta::Location>::initial; a0.initial() }
fn _116(a0: uta::Location) -> uta::Location { let _: fn(uta::Location) -> uta::Location = <uta::Location>::urgent; a0.urgent() }
fn _117(a0: uta::Location) -> uta::Location { let _: fn(uta::Location) -> uta::Location = <uta::Location>::committed; a0.committed() }
fn _118(a0: uta::Location, a1: & str) -> uta::Location { let _: fn(uta::Location, & str) -> uta::Location = <uta::Location>::invariant; a0.invariant(a1) }
fn _119(a0: uta::Location, a1: & str) -> uta::Location { let _: fn(uta::Location, & str) -> uta::Location = <uta::Location>::label; a0.label(a1) }
fn _120() { fn has<T: Send>() {} has::<uta::Location>(); }
fn _121() { fn has<T: Sync>() {} has::<uta::Location>(); }
fn _122() { fn has<T: Unpin>() {} has::<uta::Location>(); }
fn _123() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::Location>(); }
fn _124() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::Location>(); }
fn _125() { fn has<T: Clone>() {} has::<uta::Location>(); }
fn _126() { fn has<T: std::fmt::Debug>() {} has::<uta::Location>(); }

// uta::MapKind
use uta::MapKind as _;
fn _127(it: uta::MapKind) -> uta::MapKind { match it {
    uta::MapKind::Reduced => { uta::MapKind::Reduced }
    uta::MapKind::Plain => { uta::MapKind::Plain }
} }
fn _128() { fn has<T: Send>() {} has::<uta::MapKind>(); }
fn _129() { fn has<T: Sync>() {} has::<uta::MapKind>(); }
fn _130() { fn has<T: Unpin>() {} has::<uta::MapKind>(); }
fn _131() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::MapKind>(); }
fn _132() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::MapKind>(); }
fn _133() { fn has<T: Clone>() {} has::<uta::MapKind>(); }
fn _134() { fn has<T: Copy>() {} has::<uta::MapKind>(); }
fn _135() { fn has<T: std::fmt::Debug>() {} has::<uta::MapKind>(); }
fn _136() { fn has<T: Default>() {} has::<uta::MapKind>(); }
fn _137() { fn has<T: PartialEq>() {} has::<uta::MapKind>(); }
fn _138() { fn has<T: Eq>() {} has::<uta::MapKind>(); }
fn _139() { fn has<T: clap::ValueEnum>() {} has::<uta::MapKind>(); }

// uta::Model
use uta::Model as _;
fn _140(it: uta::Model) -> uta::Model { match it {
    uta::Model { .. } => { panic!() }
} }
fn _141<'this>(a0: &'this uta::Model, a1: & uta::Evidence) -> Result<String, uta::Error> { let _: fn(&'this uta::Model, & uta::Evidence) -> Result<String, uta::Error> = <uta::Model>::verify; a0.verify(a1) }
fn _142<'this>(a0: &'this uta::Model, a1: uta::MapKind) -> Result<uta::GMap, uta::Error> { let _: fn(&'this uta::Model, uta::MapKind) -> Result<uta::GMap, uta::Error> = <uta::Model>::gmap; a0.gmap(a1) }
fn _143(a0: & str) -> Result<uta::Model, uta::Error> { let _: fn(& str) -> Result<uta::Model, uta::Error> = <uta::Model>::parse; <uta::Model>::parse(a0) }
fn _144(a0: & str, a1: & [u8]) -> Result<uta::Model, uta::Error> { let _: fn(& str, & [u8]) -> Result<uta::Model, uta::Error> = <uta::Model>::from_bytes; <uta::Model>::from_bytes(a0, a1) }
fn _145<'this>(a0: &'this uta::Model) -> &'this str { let _: fn(&'this uta::Model) -> &'this str = <uta::Model>::text; a0.text() }
fn _146<'this>(a0: &'this uta::Model) -> &'this [uta::Diagnostic] { let _: fn(&'this uta::Model) -> &'this [uta::Diagnostic] = <uta::Model>::warnings; a0.warnings() }
fn _147<'this>(a0: &'this uta::Model, a1: & uta::Options) -> Result<uta::Report, uta::Error> { let _: fn(&'this uta::Model, & uta::Options) -> Result<uta::Report, uta::Error> = <uta::Model>::reach; a0.reach(a1) }
fn _148() { fn has<T: Send>() {} has::<uta::Model>(); }
fn _149() { fn has<T: Sync>() {} has::<uta::Model>(); }
fn _150() { fn has<T: Unpin>() {} has::<uta::Model>(); }
fn _151() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::Model>(); }
fn _152() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::Model>(); }
fn _153() { fn has<T: Clone>() {} has::<uta::Model>(); }
fn _154() { fn has<T: std::fmt::Debug>() {} has::<uta::Model>(); }

// uta::Options
use uta::Options as _;
fn _155(it: uta::Options) -> uta::Options { match it {
    uta::Options { .. } => { panic!() }
} }
fn _156() -> uta::Options { let _: fn() -> uta::Options = <uta::Options>::new; <uta::Options>::new() }
fn _157(a0: uta::Options, a1: impl IntoIterator<Item = impl Into<String>>) -> uta::Options { a0.labels(a1) }
fn _158(a0: uta::Options, a1: uta::Order) -> uta::Options { let _: fn(uta::Options, uta::Order) -> uta::Options = <uta::Options>::order; a0.order(a1) }
fn _159(a0: uta::Options, a1: uta::MapKind) -> uta::Options { let _: fn(uta::Options, uta::MapKind) -> uta::Options = <uta::Options>::gmap; a0.gmap(a1) }
fn _160(a0: uta::Options, a1: u64) -> uta::Options { let _: fn(uta::Options, u64) -> uta::Options = <uta::Options>::clock_bound; a0.clock_bound(a1) }
fn _161(a0: uta::Options, a1: usize) -> uta::Options { let _: fn(uta::Options, usize) -> uta::Options = <uta::Options>::threads; a0.threads(a1) }
fn _162(a0: uta::Options, a1: std::time::Duration) -> uta::Options { let _: fn(uta::Options, std::time::Duration) -> uta::Options = <uta::Options>::timeout; a0.timeout(a1) }
fn _163(a0: uta::Options, a1: u64) -> uta::Options { let _: fn(uta::Options, u64) -> uta::Options = <uta::Options>::max_states; a0.max_states(a1) }
fn _164(a0: uta::Options, a1: usize) -> uta::Options { let _: fn(uta::Options, usize) -> uta::Options = <uta::Options>::max_memory; a0.max_memory(a1) }
fn _165(a0: uta::Options, a1: bool) -> uta::Options { let _: fn(uta::Options, bool) -> uta::Options = <uta::Options>::evidence; a0.evidence(a1) }
fn _166() { fn has<T: Send>() {} has::<uta::Options>(); }
fn _167() { fn has<T: Sync>() {} has::<uta::Options>(); }
fn _168() { fn has<T: Unpin>() {} has::<uta::Options>(); }
fn _169() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::Options>(); }
fn _170() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::Options>(); }
fn _171() { fn has<T: Clone>() {} has::<uta::Options>(); }
fn _172() { fn has<T: std::fmt::Debug>() {} has::<uta::Options>(); }
fn _173() { fn has<T: Default>() {} has::<uta::Options>(); }

// uta::Order
use uta::Order as _;
fn _174(it: uta::Order) -> uta::Order { match it {
    uta::Order::BreadthFirst => { uta::Order::BreadthFirst }
    uta::Order::DepthFirst => { uta::Order::DepthFirst }
} }
fn _175() { fn has<T: Send>() {} has::<uta::Order>(); }
fn _176() { fn has<T: Sync>() {} has::<uta::Order>(); }
fn _177() { fn has<T: Unpin>() {} has::<uta::Order>(); }
fn _178() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::Order>(); }
fn _179() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::Order>(); }
fn _180() { fn has<T: Clone>() {} has::<uta::Order>(); }
fn _181() { fn has<T: Copy>() {} has::<uta::Order>(); }
fn _182() { fn has<T: std::fmt::Debug>() {} has::<uta::Order>(); }
fn _183() { fn has<T: Default>() {} has::<uta::Order>(); }
fn _184() { fn has<T: PartialEq>() {} has::<uta::Order>(); }
fn _185() { fn has<T: Eq>() {} has::<uta::Order>(); }
fn _186() { fn has<T: clap::ValueEnum>() {} has::<uta::Order>(); }

// uta::Party
use uta::Party as _;
fn _187(it: uta::Party) -> uta::Party { match it {
    uta::Party { .. } => { panic!() }
} }
fn _188(a0: & str, a1: & str) -> uta::Party { let _: fn(& str, & str) -> uta::Party = <uta::Party>::strong; <uta::Party>::strong(a0, a1) }
fn _189(a0: & str, a1: & str) -> uta::Party { let _: fn(& str, & str) -> uta::Party = <uta::Party>::weak; <uta::Party>::weak(a0, a1) }
fn _190() { fn has<T: Send>() {} has::<uta::Party>(); }
fn _191() { fn has<T: Sync>() {} has::<uta::Party>(); }
fn _192() { fn has<T: Unpin>() {} has::<uta::Party>(); }
fn _193() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::Party>(); }
fn _194() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::Party>(); }
fn _195() { fn has<T: Clone>() {} has::<uta::Party>(); }
fn _196() { fn has<T: std::fmt::Debug>() {} has::<uta::Party>(); }

// uta::Reason
use uta::Reason as _;
fn _197(it: uta::Reason) -> uta::Reason { match it {
    uta::Reason::Timeout => { uta::Reason::Timeout }
    uta::Reason::Interrupted => { uta::Reason::Interrupted }
    uta::Reason::StateLimit(f0) => { let _: *const u64 = &raw const f0; uta::Reason::StateLimit(f0) }
    uta::Reason::MemoryLimit => { uta::Reason::MemoryLimit }
    uta::Reason::Overflow => { uta::Reason::Overflow }
    uta::Reason::MapTooLarge => { uta::Reason::MapTooLarge }
    uta::Reason::Unconfirmed => { uta::Reason::Unconfirmed }
    _ => panic!(),
} }
fn _198() { fn has<T: Send>() {} has::<uta::Reason>(); }
fn _199() { fn has<T: Sync>() {} has::<uta::Reason>(); }
fn _200() { fn has<T: Unpin>() {} has::<uta::Reason>(); }
fn _201() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::Reason>(); }
fn _202() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::Reason>(); }
fn _203() { fn has<T: Clone>() {} has::<uta::Reason>(); }
fn _204() { fn has<T: Copy>() {} has::<uta::Reason>(); }
fn _205() { fn has<T: std::fmt::Debug>() {} has::<uta::Reason>(); }
fn _206() { fn has<T: PartialEq>() {} has::<uta::Reason>(); }
fn _207() { fn has<T: Eq>() {} has::<uta::Reason>(); }
fn _208() { fn has<T: std::fmt::Display>() {} has::<uta::Reason>(); }

// uta::Report
use uta::Report as _;
fn _209(it: uta::Report) -> uta::Report { match it {
    uta::Report { verdict: f0, statistics: f1, evidence: f2, .. } => { let _: *const uta::Verdict = &raw const f0; let _: *const uta::Statistics = &raw const f1; let _: *const Option<uta::Evidence> = &raw const f2; panic!() }
} }
fn _210() { fn has<T: Send>() {} has::<uta::Report>(); }
fn _211() { fn has<T: Sync>() {} has::<uta::Report>(); }
fn _212() { fn has<T: Unpin>() {} has::<uta::Report>(); }
fn _213() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::Report>(); }
fn _214() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::Report>(); }
fn _215() { fn has<T: Clone>() {} has::<uta::Report>(); }
fn _216() { fn has<T: std::fmt::Debug>() {} has::<uta::Report>(); }

// uta::Statistics
use uta::Statistics as _;
fn _217(it: uta::Statistics) -> uta::Statistics { match it {
    uta::Statistics { visited: f0, stored: f1, covered: f2, discrete: f3, splits: f4, .. } => { let _: *const u64 = &raw const f0; let _: *const u64 = &raw const f1; let _: *const u64 = &raw const f2; let _: *const u64 = &raw const f3; let _: *const u64 = &raw const f4; panic!() }
} }
fn _218() { fn has<T: Send>() {} has::<uta::Statistics>(); }
fn _219() { fn has<T: Sync>() {} has::<uta::Statistics>(); }
fn _220() { fn has<T: Unpin>() {} has::<uta::Statistics>(); }
fn _221() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::Statistics>(); }
fn _222() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::Statistics>(); }
fn _223() { fn has<T: Clone>() {} has::<uta::Statistics>(); }
fn _224() { fn has<T: Copy>() {} has::<uta::Statistics>(); }
fn _225() { fn has<T: std::fmt::Debug>() {} has::<uta::Statistics>(); }
fn _226() { fn has<T: Default>() {} has::<uta::Statistics>(); }
fn _227() { fn has<T: PartialEq>() {} has::<uta::Statistics>(); }
fn _228() { fn has<T: Eq>() {} has::<uta::Statistics>(); }

// uta::Verdict
use uta::Verdict as _;
fn _229(it: uta::Verdict) -> uta::Verdict { match it {
    uta::Verdict::Reachable => { uta::Verdict::Reachable }
    uta::Verdict::Unreachable => { uta::Verdict::Unreachable }
    uta::Verdict::Unknown(f0) => { let _: *const uta::Reason = &raw const f0; uta::Verdict::Unknown(f0) }
} }
fn _230(a0: uta::Verdict) -> Option<bool> { let _: fn(uta::Verdict) -> Option<bool> = <uta::Verdict>::answer; a0.answer() }
fn _231() { fn has<T: Send>() {} has::<uta::Verdict>(); }
fn _232() { fn has<T: Sync>() {} has::<uta::Verdict>(); }
fn _233() { fn has<T: Unpin>() {} has::<uta::Verdict>(); }
fn _234() { fn has<T: std::panic::UnwindSafe>() {} has::<uta::Verdict>(); }
fn _235() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta::Verdict>(); }
fn _236() { fn has<T: Clone>() {} has::<uta::Verdict>(); }
fn _237() { fn has<T: Copy>() {} has::<uta::Verdict>(); }
fn _238() { fn has<T: std::fmt::Debug>() {} has::<uta::Verdict>(); }
fn _239() { fn has<T: PartialEq>() {} has::<uta::Verdict>(); }
fn _240() { fn has<T: Eq>() {} has::<uta::Verdict>(); }
