//! All of `uta_oracle` at commit 710822d, written by `scripts/released-api`.

// uta_oracle::atom
use uta_oracle::atom as _;

// uta_oracle::atom::Atom
use uta_oracle::atom::Atom as _;
fn _1(it: uta_oracle::atom::Atom) -> uta_oracle::atom::Atom { match it {
    uta_oracle::atom::Atom { left: f0, right: f1, bound: f2 } => { let _: *const uta_oracle::model::ClockId = &raw const f0; let _: *const uta_oracle::model::ClockId = &raw const f1; let _: *const uta_oracle::atom::Bound = &raw const f2; uta_oracle::atom::Atom { left: f0, right: f1, bound: f2 } }
} }
fn _2(a0: uta_oracle::model::ClockId, a1: uta_oracle::model::ClockId, a2: uta_oracle::atom::Comparison, a3: i128) -> uta_oracle::atom::Atom { let _: fn(uta_oracle::model::ClockId, uta_oracle::model::ClockId, uta_oracle::atom::Comparison, i128) -> uta_oracle::atom::Atom = <uta_oracle::atom::Atom>::new; <uta_oracle::atom::Atom>::new(a0, a1, a2, a3) }
fn _3(a0: uta_oracle::atom::Atom) -> i128 { let _: fn(uta_oracle::atom::Atom) -> i128 = <uta_oracle::atom::Atom>::constant; a0.constant() }
fn _4(a0: uta_oracle::atom::Atom) -> bool { let _: fn(uta_oracle::atom::Atom) -> bool = <uta_oracle::atom::Atom>::is_diagonal; a0.is_diagonal() }
fn _5(a0: uta_oracle::atom::Atom) -> bool { let _: fn(uta_oracle::atom::Atom) -> bool = <uta_oracle::atom::Atom>::is_trivial; a0.is_trivial() }
fn _6(a0: uta_oracle::atom::Atom) -> uta_oracle::atom::Atom { let _: fn(uta_oracle::atom::Atom) -> uta_oracle::atom::Atom = <uta_oracle::atom::Atom>::negated; a0.negated() }
fn _7() { fn has<T: Send>() {} has::<uta_oracle::atom::Atom>(); }
fn _8() { fn has<T: Sync>() {} has::<uta_oracle::atom::Atom>(); }
fn _9() { fn has<T: Unpin>() {} has::<uta_oracle::atom::Atom>(); }
fn _10() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::atom::Atom>(); }
fn _11() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::atom::Atom>(); }
fn _12() { fn has<T: Clone>() {} has::<uta_oracle::atom::Atom>(); }
fn _13() { fn has<T: Copy>() {} has::<uta_oracle::atom::Atom>(); }
fn _14() { fn has<T: PartialEq>() {} has::<uta_oracle::atom::Atom>(); }
fn _15() { fn has<T: Eq>() {} has::<uta_oracle::atom::Atom>(); }
fn _16() { fn has<T: std::hash::Hash>() {} has::<uta_oracle::atom::Atom>(); }
fn _17() { fn has<T: PartialOrd>() {} has::<uta_oracle::atom::Atom>(); }
fn _18() { fn has<T: Ord>() {} has::<uta_oracle::atom::Atom>(); }
fn _19() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::atom::Atom>(); }

// uta_oracle::atom::Bound
use uta_oracle::atom::Bound as _;
fn _20(it: uta_oracle::atom::Bound) -> uta_oracle::atom::Bound { match it {
    uta_oracle::atom::Bound { .. } => { panic!() }
} }
const _: uta_oracle::atom::Bound = <uta_oracle::atom::Bound>::ZERO;
fn _21(a0: uta_oracle::atom::Comparison, a1: i128) -> uta_oracle::atom::Bound { let _: fn(uta_oracle::atom::Comparison, i128) -> uta_oracle::atom::Bound = <uta_oracle::atom::Bound>::new; <uta_oracle::atom::Bound>::new(a0, a1) }
fn _22(a0: uta_oracle::atom::Bound) -> i128 { let _: fn(uta_oracle::atom::Bound) -> i128 = <uta_oracle::atom::Bound>::constant; a0.constant() }
fn _23(a0: uta_oracle::atom::Bound) -> uta_oracle::atom::Comparison { let _: fn(uta_oracle::atom::Bound) -> uta_oracle::atom::Comparison = <uta_oracle::atom::Bound>::comparison; a0.comparison() }
fn _24() { fn has<T: Send>() {} has::<uta_oracle::atom::Bound>(); }
fn _25() { fn has<T: Sync>() {} has::<uta_oracle::atom::Bound>(); }
fn _26() { fn has<T: Unpin>() {} has::<uta_oracle::atom::Bound>(); }
fn _27() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::atom::Bound>(); }
fn _28() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::atom::Bound>(); }
fn _29() { fn has<T: Clone>() {} has::<uta_oracle::atom::Bound>(); }
fn _30() { fn has<T: Copy>() {} has::<uta_oracle::atom::Bound>(); }
fn _31() { fn has<T: PartialEq>() {} has::<uta_oracle::atom::Bound>(); }
fn _32() { fn has<T: Eq>() {} has::<uta_oracle::atom::Bound>(); }
fn _33() { fn has<T: std::hash::Hash>() {} has::<uta_oracle::atom::Bound>(); }
fn _34() { fn has<T: PartialOrd>() {} has::<uta_oracle::atom::Bound>(); }
fn _35() { fn has<T: Ord>() {} has::<uta_oracle::atom::Bound>(); }
fn _36() { fn has<T: std::ops::Add>() {} has::<uta_oracle::atom::Bound>(); let _ = |it: <uta_oracle::atom::Bound as std::ops::Add>::Output| -> uta_oracle::atom::Bound { it }; }
fn _37() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::atom::Bound>(); }

// uta_oracle::atom::Comparison
use uta_oracle::atom::Comparison as _;
use uta_oracle::evidence::Comparison as _;
fn _38(it: uta_oracle::atom::Comparison) -> uta_oracle::atom::Comparison { match it {
    uta_oracle::atom::Comparison::Lt => { uta_oracle::atom::Comparison::Lt }
    uta_oracle::atom::Comparison::Le => { uta_oracle::atom::Comparison::Le }
} }
fn _39() { fn has<T: Send>() {} has::<uta_oracle::atom::Comparison>(); }
fn _40() { fn has<T: Sync>() {} has::<uta_oracle::atom::Comparison>(); }
fn _41() { fn has<T: Unpin>() {} has::<uta_oracle::atom::Comparison>(); }
fn _42() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::atom::Comparison>(); }
fn _43() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::atom::Comparison>(); }
fn _44() { fn has<T: Clone>() {} has::<uta_oracle::atom::Comparison>(); }
fn _45() { fn has<T: Copy>() {} has::<uta_oracle::atom::Comparison>(); }
fn _46() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::atom::Comparison>(); }
fn _47() { fn has<T: PartialEq>() {} has::<uta_oracle::atom::Comparison>(); }
fn _48() { fn has<T: Eq>() {} has::<uta_oracle::atom::Comparison>(); }
fn _49() { fn has<T: std::hash::Hash>() {} has::<uta_oracle::atom::Comparison>(); }
fn _50() { fn has<T: PartialOrd>() {} has::<uta_oracle::atom::Comparison>(); }
fn _51() { fn has<T: Ord>() {} has::<uta_oracle::atom::Comparison>(); }
fn _52() { fn has<T: serde::Serialize>() {} has::<uta_oracle::atom::Comparison>(); }
fn _53<'de>() { fn has<'de, T: serde::Deserialize<'de>>() {} has::<uta_oracle::atom::Comparison>(); }

// uta_oracle::check
use uta_oracle::check as _;

// uta_oracle::check::Fact
use uta_oracle::check::Fact as _;
fn _54(it: uta_oracle::check::Fact) -> uta_oracle::check::Fact { match it {
    uta_oracle::check::Fact::Reachable { labels: f0, steps: f1 } => { let _: *const Vec<String> = &raw const f0; let _: *const usize = &raw const f1; uta_oracle::check::Fact::Reachable { labels: f0, steps: f1 } }
    uta_oracle::check::Fact::Unreachable { labels: f0, covering: f1, states: f2, zones: f3 } => { let _: *const Vec<String> = &raw const f0; let _: *const uta_oracle::evidence::Covering = &raw const f1; let _: *const usize = &raw const f2; let _: *const usize = &raw const f3; uta_oracle::check::Fact::Unreachable { labels: f0, covering: f1, states: f2, zones: f3 } }
    uta_oracle::check::Fact::Finite(f0) => { let _: *const uta_oracle::evidence::MapKind = &raw const f0; uta_oracle::check::Fact::Finite(f0) }
    uta_oracle::check::Fact::Infinite(f0) => { let _: *const uta_oracle::evidence::MapKind = &raw const f0; uta_oracle::check::Fact::Infinite(f0) }
} }
fn _55() { fn has<T: Send>() {} has::<uta_oracle::check::Fact>(); }
fn _56() { fn has<T: Sync>() {} has::<uta_oracle::check::Fact>(); }
fn _57() { fn has<T: Unpin>() {} has::<uta_oracle::check::Fact>(); }
fn _58() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::check::Fact>(); }
fn _59() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::check::Fact>(); }
fn _60() { fn has<T: Clone>() {} has::<uta_oracle::check::Fact>(); }
fn _61() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::check::Fact>(); }
fn _62() { fn has<T: PartialEq>() {} has::<uta_oracle::check::Fact>(); }
fn _63() { fn has<T: Eq>() {} has::<uta_oracle::check::Fact>(); }

// uta_oracle::check::Limits
use uta_oracle::check::Limits as _;
fn _64(it: uta_oracle::check::Limits) -> uta_oracle::check::Limits { match it {
    uta_oracle::check::Limits { splits: f0, matrix_entries: f1 } => { let _: *const u64 = &raw const f0; let _: *const usize = &raw const f1; uta_oracle::check::Limits { splits: f0, matrix_entries: f1 } }
} }
fn _65() { fn has<T: Send>() {} has::<uta_oracle::check::Limits>(); }
fn _66() { fn has<T: Sync>() {} has::<uta_oracle::check::Limits>(); }
fn _67() { fn has<T: Unpin>() {} has::<uta_oracle::check::Limits>(); }
fn _68() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::check::Limits>(); }
fn _69() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::check::Limits>(); }
fn _70() { fn has<T: Clone>() {} has::<uta_oracle::check::Limits>(); }
fn _71() { fn has<T: Copy>() {} has::<uta_oracle::check::Limits>(); }
fn _72() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::check::Limits>(); }
fn _73() { fn has<T: PartialEq>() {} has::<uta_oracle::check::Limits>(); }
fn _74() { fn has<T: Eq>() {} has::<uta_oracle::check::Limits>(); }
fn _75() { fn has<T: Default>() {} has::<uta_oracle::check::Limits>(); }

// uta_oracle::check::Place
use uta_oracle::check::Place as _;
fn _76(it: uta_oracle::check::Place) -> uta_oracle::check::Place { match it {
    uta_oracle::check::Place::Header => { uta_oracle::check::Place::Header }
    uta_oracle::check::Place::Start => { uta_oracle::check::Place::Start }
    uta_oracle::check::Place::Step(f0) => { let _: *const usize = &raw const f0; uta_oracle::check::Place::Step(f0) }
    uta_oracle::check::Place::Entry(f0) => { let _: *const usize = &raw const f0; uta_oracle::check::Place::Entry(f0) }
    uta_oracle::check::Place::State(f0) => { let _: *const String = &raw const f0; uta_oracle::check::Place::State(f0) }
} }
fn _77() { fn has<T: Send>() {} has::<uta_oracle::check::Place>(); }
fn _78() { fn has<T: Sync>() {} has::<uta_oracle::check::Place>(); }
fn _79() { fn has<T: Unpin>() {} has::<uta_oracle::check::Place>(); }
fn _80() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::check::Place>(); }
fn _81() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::check::Place>(); }
fn _82() { fn has<T: Clone>() {} has::<uta_oracle::check::Place>(); }
fn _83() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::check::Place>(); }
fn _84() { fn has<T: PartialEq>() {} has::<uta_oracle::check::Place>(); }
fn _85() { fn has<T: Eq>() {} has::<uta_oracle::check::Place>(); }
fn _86() { fn has<T: std::fmt::Display>() {} has::<uta_oracle::check::Place>(); }

// uta_oracle::check::Reason
use uta_oracle::check::Reason as _;
fn _87(it: uta_oracle::check::Reason) -> uta_oracle::check::Reason { match it {
    uta_oracle::check::Reason::UnknownName { kind: f0, name: f1 } => { let _: *const &'static str = &raw const f0; let _: *const String = &raw const f1; uta_oracle::check::Reason::UnknownName { kind: f0, name: f1 } }
    uta_oracle::check::Reason::NotListedOnce { kind: f0, name: f1 } => { let _: *const &'static str = &raw const f0; let _: *const String = &raw const f1; uta_oracle::check::Reason::NotListedOnce { kind: f0, name: f1 } }
    uta_oracle::check::Reason::Length { kind: f0, expected: f1, found: f2 } => { let _: *const &'static str = &raw const f0; let _: *const usize = &raw const f1; let _: *const usize = &raw const f2; uta_oracle::check::Reason::Length { kind: f0, expected: f1, found: f2 } }
    uta_oracle::check::Reason::NegativeClockBound => { uta_oracle::check::Reason::NegativeClockBound }
    uta_oracle::check::Reason::OutOfRange { variable: f0, value: f1 } => { let _: *const String = &raw const f0; let _: *const i64 = &raw const f1; uta_oracle::check::Reason::OutOfRange { variable: f0, value: f1 } }
    uta_oracle::check::Reason::UnknownClock(f0) => { let _: *const u32 = &raw const f0; uta_oracle::check::Reason::UnknownClock(f0) }
    uta_oracle::check::Reason::Duplicate => { uta_oracle::check::Reason::Duplicate }
    uta_oracle::check::Reason::ImpossibleState => { uta_oracle::check::Reason::ImpossibleState }
    uta_oracle::check::Reason::TooLarge(f0) => { let _: *const &'static str = &raw const f0; uta_oracle::check::Reason::TooLarge(f0) }
    uta_oracle::check::Reason::NoRun => { uta_oracle::check::Reason::NoRun }
    uta_oracle::check::Reason::NoLabels => { uta_oracle::check::Reason::NoLabels }
    uta_oracle::check::Reason::NotInitial(f0) => { let _: *const String = &raw const f0; uta_oracle::check::Reason::NotInitial(f0) }
    uta_oracle::check::Reason::BadDelay(f0) => { let _: *const String = &raw const f0; uta_oracle::check::Reason::BadDelay(f0) }
    uta_oracle::check::Reason::TimeStopped(f0) => { let _: *const String = &raw const f0; uta_oracle::check::Reason::TimeStopped(f0) }
    uta_oracle::check::Reason::DelayTooLong(f0) => { let _: *const String = &raw const f0; uta_oracle::check::Reason::DelayTooLong(f0) }
    uta_oracle::check::Reason::NoSuchStep(f0) => { let _: *const String = &raw const f0; uta_oracle::check::Reason::NoSuchStep(f0) }
    uta_oracle::check::Reason::TestFails => { uta_oracle::check::Reason::TestFails }
    uta_oracle::check::Reason::GuardFails(f0) => { let _: *const String = &raw const f0; uta_oracle::check::Reason::GuardFails(f0) }
    uta_oracle::check::Reason::NegativeClock(f0) => { let _: *const String = &raw const f0; uta_oracle::check::Reason::NegativeClock(f0) }
    uta_oracle::check::Reason::InvariantFails(f0) => { let _: *const String = &raw const f0; uta_oracle::check::Reason::InvariantFails(f0) }
    uta_oracle::check::Reason::Fault { by: f0, kind: f1 } => { let _: *const String = &raw const f0; let _: *const uta_oracle::network::FaultKind = &raw const f1; uta_oracle::check::Reason::Fault { by: f0, kind: f1 } }
    uta_oracle::check::Reason::NotTarget => { uta_oracle::check::Reason::NotTarget }
    uta_oracle::check::Reason::Target => { uta_oracle::check::Reason::Target }
    uta_oracle::check::Reason::MissingAtom { atom: f0, by: f1 } => { let _: *const String = &raw const f0; let _: *const String = &raw const f1; uta_oracle::check::Reason::MissingAtom { atom: f0, by: f1 } }
    uta_oracle::check::Reason::Unlisted { by: f0, target: f1 } => { let _: *const String = &raw const f0; let _: *const String = &raw const f1; uta_oracle::check::Reason::Unlisted { by: f0, target: f1 } }
    uta_oracle::check::Reason::Uncovered { by: f0, target: f1 } => { let _: *const String = &raw const f0; let _: *const String = &raw const f1; uta_oracle::check::Reason::Uncovered { by: f0, target: f1 } }
    uta_oracle::check::Reason::NotSeed(f0) => { let _: *const String = &raw const f0; uta_oracle::check::Reason::NotSeed(f0) }
    uta_oracle::check::Reason::NoCycle => { uta_oracle::check::Reason::NoCycle }
    uta_oracle::check::Reason::Dropped(f0) => { let _: *const String = &raw const f0; uta_oracle::check::Reason::Dropped(f0) }
    uta_oracle::check::Reason::Cut(f0) => { let _: *const String = &raw const f0; uta_oracle::check::Reason::Cut(f0) }
    uta_oracle::check::Reason::NoGrowth { from: f0, to: f1 } => { let _: *const String = &raw const f0; let _: *const String = &raw const f1; uta_oracle::check::Reason::NoGrowth { from: f0, to: f1 } }
} }
fn _88() { fn has<T: Send>() {} has::<uta_oracle::check::Reason>(); }
fn _89() { fn has<T: Sync>() {} has::<uta_oracle::check::Reason>(); }
fn _90() { fn has<T: Unpin>() {} has::<uta_oracle::check::Reason>(); }
fn _91() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::check::Reason>(); }
fn _92() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::check::Reason>(); }
fn _93() { fn has<T: Clone>() {} has::<uta_oracle::check::Reason>(); }
fn _94() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::check::Reason>(); }
fn _95() { fn has<T: PartialEq>() {} has::<uta_oracle::check::Reason>(); }
fn _96() { fn has<T: Eq>() {} has::<uta_oracle::check::Reason>(); }
fn _97() { fn has<T: std::error::Error>() {} has::<uta_oracle::check::Reason>(); }
fn _98() { fn has<T: std::fmt::Display>() {} has::<uta_oracle::check::Reason>(); }

// uta_oracle::check::Rejection
use uta_oracle::check::Rejection as _;
fn _99(it: uta_oracle::check::Rejection) -> uta_oracle::check::Rejection { match it {
    uta_oracle::check::Rejection { place: f0, reason: f1 } => { let _: *const uta_oracle::check::Place = &raw const f0; let _: *const uta_oracle::check::Reason = &raw const f1; uta_oracle::check::Rejection { place: f0, reason: f1 } }
} }
fn _100() { fn has<T: Send>() {} has::<uta_oracle::check::Rejection>(); }
fn _101() { fn has<T: Sync>() {} has::<uta_oracle::check::Rejection>(); }
fn _102() { fn has<T: Unpin>() {} has::<uta_oracle::check::Rejection>(); }
fn _103() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::check::Rejection>(); }
fn _104() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::check::Rejection>(); }
fn _105() { fn has<T: Clone>() {} has::<uta_oracle::check::Rejection>(); }
fn _106() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::check::Rejection>(); }
fn _107() { fn has<T: PartialEq>() {} has::<uta_oracle::check::Rejection>(); }
fn _108() { fn has<T: Eq>() {} has::<uta_oracle::check::Rejection>(); }
fn _109() { fn has<T: std::error::Error>() {} has::<uta_oracle::check::Rejection>(); }
fn _110() { fn has<T: std::fmt::Display>() {} has::<uta_oracle::check::Rejection>(); }

// uta_oracle::check::Verified
use uta_oracle::check::Verified as _;
fn _111(it: uta_oracle::check::Verified) -> uta_oracle::check::Verified { match it {
    uta_oracle::check::Verified { fact: f0, clock_bound: f1 } => { let _: *const uta_oracle::check::Fact = &raw const f0; let _: *const Option<i64> = &raw const f1; uta_oracle::check::Verified { fact: f0, clock_bound: f1 } }
} }
fn _112() { fn has<T: Send>() {} has::<uta_oracle::check::Verified>(); }
fn _113() { fn has<T: Sync>() {} has::<uta_oracle::check::Verified>(); }
fn _114() { fn has<T: Unpin>() {} has::<uta_oracle::check::Verified>(); }
fn _115() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::check::Verified>(); }
fn _116() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::check::Verified>(); }
fn _117() { fn has<T: Clone>() {} has::<uta_oracle::check::Verified>(); }
fn _118() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::check::Verified>(); }
fn _119() { fn has<T: PartialEq>() {} has::<uta_oracle::check::Verified>(); }
fn _120() { fn has<T: Eq>() {} has::<uta_oracle::check::Verified>(); }
fn _121() { fn has<T: std::fmt::Display>() {} has::<uta_oracle::check::Verified>(); }

// uta_oracle::check::replay
use uta_oracle::check::replay as _;
fn _122(a0: & uta_oracle::model::Model, a1: & uta_oracle::evidence::Evidence) -> Result<Vec<uta_oracle::run::Moment>, uta_oracle::check::Rejection> { let _: fn(& uta_oracle::model::Model, & uta_oracle::evidence::Evidence) -> Result<Vec<uta_oracle::run::Moment>, uta_oracle::check::Rejection> = uta_oracle::check::replay; uta_oracle::check::replay(a0, a1) }

// uta_oracle::check::verify
use uta_oracle::check::verify as _;
fn _123(a0: & uta_oracle::model::Model, a1: & uta_oracle::evidence::Evidence) -> Result<uta_oracle::check::Verified, uta_oracle::check::Rejection> { let _: fn(& uta_oracle::model::Model, & uta_oracle::evidence::Evidence) -> Result<uta_oracle::check::Verified, uta_oracle::check::Rejection> = uta_oracle::check::verify; uta_oracle::check::verify(a0, a1) }

// uta_oracle::check::verify_within
use uta_oracle::check::verify_within as _;
fn _124(a0: & uta_oracle::model::Model, a1: & uta_oracle::evidence::Evidence, a2: uta_oracle::check::Limits) -> Result<uta_oracle::check::Verified, uta_oracle::check::Rejection> { let _: fn(& uta_oracle::model::Model, & uta_oracle::evidence::Evidence, uta_oracle::check::Limits) -> Result<uta_oracle::check::Verified, uta_oracle::check::Rejection> = uta_oracle::check::verify_within; uta_oracle::check::verify_within(a0, a1, a2) }

// uta_oracle::counter
use uta_oracle::counter as _;

// uta_oracle::counter::CounterAutomaton
use uta_oracle::counter::CounterAutomaton as _;
fn _125(it: uta_oracle::counter::CounterAutomaton) -> uta_oracle::counter::CounterAutomaton { match it {
    uta_oracle::counter::CounterAutomaton { initial: f0, bound: f1, transitions: f2 } => { let _: *const usize = &raw const f0; let _: *const u64 = &raw const f1; let _: *const Vec<uta_oracle::counter::CounterTransition> = &raw const f2; uta_oracle::counter::CounterAutomaton { initial: f0, bound: f1, transitions: f2 } }
} }
fn _126<'this>(a0: &'this uta_oracle::counter::CounterAutomaton, a1: usize) -> Option<Vec<(usize, u64, )>> { let _: fn(&'this uta_oracle::counter::CounterAutomaton, usize) -> Option<Vec<(usize, u64, )>> = <uta_oracle::counter::CounterAutomaton>::run_to; a0.run_to(a1) }
fn _127() { fn has<T: Send>() {} has::<uta_oracle::counter::CounterAutomaton>(); }
fn _128() { fn has<T: Sync>() {} has::<uta_oracle::counter::CounterAutomaton>(); }
fn _129() { fn has<T: Unpin>() {} has::<uta_oracle::counter::CounterAutomaton>(); }
fn _130() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::counter::CounterAutomaton>(); }
fn _131() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::counter::CounterAutomaton>(); }
fn _132() { fn has<T: Clone>() {} has::<uta_oracle::counter::CounterAutomaton>(); }
fn _133() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::counter::CounterAutomaton>(); }
fn _134() { fn has<T: PartialEq>() {} has::<uta_oracle::counter::CounterAutomaton>(); }
fn _135() { fn has<T: Eq>() {} has::<uta_oracle::counter::CounterAutomaton>(); }

// uta_oracle::counter::CounterTransition
use uta_oracle::counter::CounterTransition as _;
fn _136(it: uta_oracle::counter::CounterTransition) -> uta_oracle::counter::CounterTransition { match it {
    uta_oracle::counter::CounterTransition { source: f0, change: f1, target: f2 } => { let _: *const usize = &raw const f0; let _: *const i64 = &raw const f1; let _: *const usize = &raw const f2; uta_oracle::counter::CounterTransition { source: f0, change: f1, target: f2 } }
} }
fn _137() { fn has<T: Send>() {} has::<uta_oracle::counter::CounterTransition>(); }
fn _138() { fn has<T: Sync>() {} has::<uta_oracle::counter::CounterTransition>(); }
fn _139() { fn has<T: Unpin>() {} has::<uta_oracle::counter::CounterTransition>(); }
fn _140() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::counter::CounterTransition>(); }
fn _141() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::counter::CounterTransition>(); }
fn _142() { fn has<T: Clone>() {} has::<uta_oracle::counter::CounterTransition>(); }
fn _143() { fn has<T: Copy>() {} has::<uta_oracle::counter::CounterTransition>(); }
fn _144() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::counter::CounterTransition>(); }
fn _145() { fn has<T: PartialEq>() {} has::<uta_oracle::counter::CounterTransition>(); }
fn _146() { fn has<T: Eq>() {} has::<uta_oracle::counter::CounterTransition>(); }

// uta_oracle::evidence
use uta_oracle::evidence as _;

// uta_oracle::evidence::Atom
use uta_oracle::evidence::Atom as _;
fn _147(it: uta_oracle::evidence::Atom) -> uta_oracle::evidence::Atom { match it {
    uta_oracle::evidence::Atom(f0, f1, f2, f3) => { let _: *const u32 = &raw const f0; let _: *const u32 = &raw const f1; let _: *const uta_oracle::atom::Comparison = &raw const f2; let _: *const i64 = &raw const f3; uta_oracle::evidence::Atom(f0, f1, f2, f3) }
} }
fn _148() { fn has<T: Send>() {} has::<uta_oracle::evidence::Atom>(); }
fn _149() { fn has<T: Sync>() {} has::<uta_oracle::evidence::Atom>(); }
fn _150() { fn has<T: Unpin>() {} has::<uta_oracle::evidence::Atom>(); }
fn _151() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::evidence::Atom>(); }
fn _152() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::evidence::Atom>(); }
fn _153() { fn has<T: Clone>() {} has::<uta_oracle::evidence::Atom>(); }
fn _154() { fn has<T: Copy>() {} has::<uta_oracle::evidence::Atom>(); }
fn _155() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::evidence::Atom>(); }
fn _156() { fn has<T: PartialEq>() {} has::<uta_oracle::evidence::Atom>(); }
fn _157() { fn has<T: Eq>() {} has::<uta_oracle::evidence::Atom>(); }
fn _158() { fn has<T: std::hash::Hash>() {} has::<uta_oracle::evidence::Atom>(); }
fn _159() { fn has<T: serde::Serialize>() {} has::<uta_oracle::evidence::Atom>(); }
fn _160<'de>() { fn has<'de, T: serde::Deserialize<'de>>() {} has::<uta_oracle::evidence::Atom>(); }

// uta_oracle::evidence::Certificate
use uta_oracle::evidence::Certificate as _;
fn _161(it: uta_oracle::evidence::Certificate) -> uta_oracle::evidence::Certificate { match it {
    uta_oracle::evidence::Certificate { labels: f0, covering: f1, states: f2 } => { let _: *const Vec<String> = &raw const f0; let _: *const uta_oracle::evidence::Covering = &raw const f1; let _: *const Vec<uta_oracle::evidence::CoveredState> = &raw const f2; uta_oracle::evidence::Certificate { labels: f0, covering: f1, states: f2 } }
} }
fn _162() { fn has<T: Send>() {} has::<uta_oracle::evidence::Certificate>(); }
fn _163() { fn has<T: Sync>() {} has::<uta_oracle::evidence::Certificate>(); }
fn _164() { fn has<T: Unpin>() {} has::<uta_oracle::evidence::Certificate>(); }
fn _165() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::evidence::Certificate>(); }
fn _166() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::evidence::Certificate>(); }
fn _167() { fn has<T: Clone>() {} has::<uta_oracle::evidence::Certificate>(); }
fn _168() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::evidence::Certificate>(); }
fn _169() { fn has<T: PartialEq>() {} has::<uta_oracle::evidence::Certificate>(); }
fn _170() { fn has<T: serde::Serialize>() {} has::<uta_oracle::evidence::Certificate>(); }
fn _171<'de>() { fn has<'de, T: serde::Deserialize<'de>>() {} has::<uta_oracle::evidence::Certificate>(); }

// uta_oracle::evidence::Claim
use uta_oracle::evidence::Claim as _;
fn _172(it: uta_oracle::evidence::Claim) -> uta_oracle::evidence::Claim { match it {
    uta_oracle::evidence::Claim::Reachable(f0) => { let _: *const uta_oracle::evidence::Run = &raw const f0; uta_oracle::evidence::Claim::Reachable(f0) }
    uta_oracle::evidence::Claim::Unreachable(f0) => { let _: *const uta_oracle::evidence::Certificate = &raw const f0; uta_oracle::evidence::Claim::Unreachable(f0) }
    uta_oracle::evidence::Claim::Finite(f0) => { let _: *const uta_oracle::evidence::ClosedMap = &raw const f0; uta_oracle::evidence::Claim::Finite(f0) }
    uta_oracle::evidence::Claim::Infinite(f0) => { let _: *const uta_oracle::evidence::Pump = &raw const f0; uta_oracle::evidence::Claim::Infinite(f0) }
} }
fn _173() { fn has<T: Send>() {} has::<uta_oracle::evidence::Claim>(); }
fn _174() { fn has<T: Sync>() {} has::<uta_oracle::evidence::Claim>(); }
fn _175() { fn has<T: Unpin>() {} has::<uta_oracle::evidence::Claim>(); }
fn _176() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::evidence::Claim>(); }
fn _177() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::evidence::Claim>(); }
fn _178() { fn has<T: Clone>() {} has::<uta_oracle::evidence::Claim>(); }
fn _179() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::evidence::Claim>(); }
fn _180() { fn has<T: PartialEq>() {} has::<uta_oracle::evidence::Claim>(); }
fn _181() { fn has<T: serde::Serialize>() {} has::<uta_oracle::evidence::Claim>(); }
fn _182<'de>() { fn has<'de, T: serde::Deserialize<'de>>() {} has::<uta_oracle::evidence::Claim>(); }

// uta_oracle::evidence::ClosedMap
use uta_oracle::evidence::ClosedMap as _;
fn _183(it: uta_oracle::evidence::ClosedMap) -> uta_oracle::evidence::ClosedMap { match it {
    uta_oracle::evidence::ClosedMap { map: f0, states: f1 } => { let _: *const uta_oracle::evidence::MapKind = &raw const f0; let _: *const Vec<uta_oracle::evidence::MappedState> = &raw const f1; uta_oracle::evidence::ClosedMap { map: f0, states: f1 } }
} }
fn _184() { fn has<T: Send>() {} has::<uta_oracle::evidence::ClosedMap>(); }
fn _185() { fn has<T: Sync>() {} has::<uta_oracle::evidence::ClosedMap>(); }
fn _186() { fn has<T: Unpin>() {} has::<uta_oracle::evidence::ClosedMap>(); }
fn _187() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::evidence::ClosedMap>(); }
fn _188() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::evidence::ClosedMap>(); }
fn _189() { fn has<T: Clone>() {} has::<uta_oracle::evidence::ClosedMap>(); }
fn _190() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::evidence::ClosedMap>(); }
fn _191() { fn has<T: PartialEq>() {} has::<uta_oracle::evidence::ClosedMap>(); }
fn _192() { fn has<T: serde::Serialize>() {} has::<uta_oracle::evidence::ClosedMap>(); }
fn _193<'de>() { fn has<'de, T: serde::Deserialize<'de>>() {} has::<uta_oracle::evidence::ClosedMap>(); }

// uta_oracle::evidence::CoveredState
use uta_oracle::evidence::CoveredState as _;
fn _194(it: uta_oracle::evidence::CoveredState) -> uta_oracle::evidence::CoveredState { match it {
    uta_oracle::evidence::CoveredState { locations: f0, values: f1, g: f2, zones: f3 } => { let _: *const Vec<String> = &raw const f0; let _: *const Vec<i64> = &raw const f1; let _: *const Vec<uta_oracle::evidence::Atom> = &raw const f2; let _: *const Vec<Vec<uta_oracle::evidence::Atom>> = &raw const f3; uta_oracle::evidence::CoveredState { locations: f0, values: f1, g: f2, zones: f3 } }
} }
fn _195() { fn has<T: Send>() {} has::<uta_oracle::evidence::CoveredState>(); }
fn _196() { fn has<T: Sync>() {} has::<uta_oracle::evidence::CoveredState>(); }
fn _197() { fn has<T: Unpin>() {} has::<uta_oracle::evidence::CoveredState>(); }
fn _198() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::evidence::CoveredState>(); }
fn _199() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::evidence::CoveredState>(); }
fn _200() { fn has<T: Clone>() {} has::<uta_oracle::evidence::CoveredState>(); }
fn _201() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::evidence::CoveredState>(); }
fn _202() { fn has<T: PartialEq>() {} has::<uta_oracle::evidence::CoveredState>(); }
fn _203() { fn has<T: serde::Serialize>() {} has::<uta_oracle::evidence::CoveredState>(); }
fn _204<'de>() { fn has<'de, T: serde::Deserialize<'de>>() {} has::<uta_oracle::evidence::CoveredState>(); }

// uta_oracle::evidence::Covering
use uta_oracle::evidence::Covering as _;
fn _205(it: uta_oracle::evidence::Covering) -> uta_oracle::evidence::Covering { match it {
    uta_oracle::evidence::Covering::Simulation => { uta_oracle::evidence::Covering::Simulation }
    uta_oracle::evidence::Covering::Inclusion => { uta_oracle::evidence::Covering::Inclusion }
} }
fn _206() { fn has<T: Send>() {} has::<uta_oracle::evidence::Covering>(); }
fn _207() { fn has<T: Sync>() {} has::<uta_oracle::evidence::Covering>(); }
fn _208() { fn has<T: Unpin>() {} has::<uta_oracle::evidence::Covering>(); }
fn _209() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::evidence::Covering>(); }
fn _210() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::evidence::Covering>(); }
fn _211() { fn has<T: Clone>() {} has::<uta_oracle::evidence::Covering>(); }
fn _212() { fn has<T: Copy>() {} has::<uta_oracle::evidence::Covering>(); }
fn _213() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::evidence::Covering>(); }
fn _214() { fn has<T: PartialEq>() {} has::<uta_oracle::evidence::Covering>(); }
fn _215() { fn has<T: Eq>() {} has::<uta_oracle::evidence::Covering>(); }
fn _216() { fn has<T: serde::Serialize>() {} has::<uta_oracle::evidence::Covering>(); }
fn _217<'de>() { fn has<'de, T: serde::Deserialize<'de>>() {} has::<uta_oracle::evidence::Covering>(); }

// uta_oracle::evidence::Cycle
use uta_oracle::evidence::Cycle as _;
fn _218(it: uta_oracle::evidence::Cycle) -> uta_oracle::evidence::Cycle { match it {
    uta_oracle::evidence::Cycle { from: f0, to: f1 } => { let _: *const usize = &raw const f0; let _: *const usize = &raw const f1; uta_oracle::evidence::Cycle { from: f0, to: f1 } }
} }
fn _219() { fn has<T: Send>() {} has::<uta_oracle::evidence::Cycle>(); }
fn _220() { fn has<T: Sync>() {} has::<uta_oracle::evidence::Cycle>(); }
fn _221() { fn has<T: Unpin>() {} has::<uta_oracle::evidence::Cycle>(); }
fn _222() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::evidence::Cycle>(); }
fn _223() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::evidence::Cycle>(); }
fn _224() { fn has<T: Clone>() {} has::<uta_oracle::evidence::Cycle>(); }
fn _225() { fn has<T: Copy>() {} has::<uta_oracle::evidence::Cycle>(); }
fn _226() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::evidence::Cycle>(); }
fn _227() { fn has<T: PartialEq>() {} has::<uta_oracle::evidence::Cycle>(); }
fn _228() { fn has<T: serde::Serialize>() {} has::<uta_oracle::evidence::Cycle>(); }
fn _229<'de>() { fn has<'de, T: serde::Deserialize<'de>>() {} has::<uta_oracle::evidence::Cycle>(); }

// uta_oracle::evidence::EdgeRef
use uta_oracle::evidence::EdgeRef as _;
fn _230(it: uta_oracle::evidence::EdgeRef) -> uta_oracle::evidence::EdgeRef { match it {
    uta_oracle::evidence::EdgeRef { process: f0, source: f1, target: f2, event: f3, nth: f4 } => { let _: *const String = &raw const f0; let _: *const String = &raw const f1; let _: *const String = &raw const f2; let _: *const String = &raw const f3; let _: *const usize = &raw const f4; uta_oracle::evidence::EdgeRef { process: f0, source: f1, target: f2, event: f3, nth: f4 } }
} }
fn _231() { fn has<T: Send>() {} has::<uta_oracle::evidence::EdgeRef>(); }
fn _232() { fn has<T: Sync>() {} has::<uta_oracle::evidence::EdgeRef>(); }
fn _233() { fn has<T: Unpin>() {} has::<uta_oracle::evidence::EdgeRef>(); }
fn _234() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::evidence::EdgeRef>(); }
fn _235() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::evidence::EdgeRef>(); }
fn _236() { fn has<T: Clone>() {} has::<uta_oracle::evidence::EdgeRef>(); }
fn _237() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::evidence::EdgeRef>(); }
fn _238() { fn has<T: PartialEq>() {} has::<uta_oracle::evidence::EdgeRef>(); }
fn _239() { fn has<T: Eq>() {} has::<uta_oracle::evidence::EdgeRef>(); }
fn _240() { fn has<T: std::hash::Hash>() {} has::<uta_oracle::evidence::EdgeRef>(); }
fn _241() { fn has<T: serde::Serialize>() {} has::<uta_oracle::evidence::EdgeRef>(); }
fn _242<'de>() { fn has<'de, T: serde::Deserialize<'de>>() {} has::<uta_oracle::evidence::EdgeRef>(); }

// uta_oracle::evidence::Evidence
use uta_oracle::evidence::Evidence as _;
fn _243(it: uta_oracle::evidence::Evidence) -> uta_oracle::evidence::Evidence { match it {
    uta_oracle::evidence::Evidence { format: f0, version: f1, clock_bound: f2, processes: f3, variables: f4, clocks: f5, claim: f6 } => { let _: *const String = &raw const f0; let _: *const u64 = &raw const f1; let _: *const Option<i64> = &raw const f2; let _: *const Vec<String> = &raw const f3; let _: *const Vec<String> = &raw const f4; let _: *const Vec<String> = &raw const f5; let _: *const uta_oracle::evidence::Claim = &raw const f6; uta_oracle::evidence::Evidence { format: f0, version: f1, clock_bound: f2, processes: f3, variables: f4, clocks: f5, claim: f6 } }
} }
fn _244(a0: & [u8]) -> Result<uta_oracle::evidence::Evidence, uta_oracle::evidence::ReadError> { let _: fn(& [u8]) -> Result<uta_oracle::evidence::Evidence, uta_oracle::evidence::ReadError> = <uta_oracle::evidence::Evidence>::read; <uta_oracle::evidence::Evidence>::read(a0) }
fn _245() { fn has<T: Send>() {} has::<uta_oracle::evidence::Evidence>(); }
fn _246() { fn has<T: Sync>() {} has::<uta_oracle::evidence::Evidence>(); }
fn _247() { fn has<T: Unpin>() {} has::<uta_oracle::evidence::Evidence>(); }
fn _248() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::evidence::Evidence>(); }
fn _249() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::evidence::Evidence>(); }
fn _250() { fn has<T: Clone>() {} has::<uta_oracle::evidence::Evidence>(); }
fn _251() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::evidence::Evidence>(); }
fn _252() { fn has<T: PartialEq>() {} has::<uta_oracle::evidence::Evidence>(); }
fn _253() { fn has<T: serde::Serialize>() {} has::<uta_oracle::evidence::Evidence>(); }
fn _254<'de>() { fn has<'de, T: serde::Deserialize<'de>>() {} has::<uta_oracle::evidence::Evidence>(); }

// uta_oracle::evidence::FORMAT
use uta_oracle::evidence::FORMAT as _;
const _: & str = uta_oracle::evidence::FORMAT;

// uta_oracle::evidence::MapKind
use uta_oracle::evidence::MapKind as _;
use uta_oracle::gmap::MapKind as _;
fn _255(it: uta_oracle::evidence::MapKind) -> uta_oracle::evidence::MapKind { match it {
    uta_oracle::evidence::MapKind::Reduced => { uta_oracle::evidence::MapKind::Reduced }
    uta_oracle::evidence::MapKind::Plain => { uta_oracle::evidence::MapKind::Plain }
} }
fn _256() { fn has<T: Send>() {} has::<uta_oracle::evidence::MapKind>(); }
fn _257() { fn has<T: Sync>() {} has::<uta_oracle::evidence::MapKind>(); }
fn _258() { fn has<T: Unpin>() {} has::<uta_oracle::evidence::MapKind>(); }
fn _259() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::evidence::MapKind>(); }
fn _260() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::evidence::MapKind>(); }
fn _261() { fn has<T: Clone>() {} has::<uta_oracle::evidence::MapKind>(); }
fn _262() { fn has<T: Copy>() {} has::<uta_oracle::evidence::MapKind>(); }
fn _263() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::evidence::MapKind>(); }
fn _264() { fn has<T: PartialEq>() {} has::<uta_oracle::evidence::MapKind>(); }
fn _265() { fn has<T: Eq>() {} has::<uta_oracle::evidence::MapKind>(); }
fn _266() { fn has<T: serde::Serialize>() {} has::<uta_oracle::evidence::MapKind>(); }
fn _267<'de>() { fn has<'de, T: serde::Deserialize<'de>>() {} has::<uta_oracle::evidence::MapKind>(); }

// uta_oracle::evidence::MappedState
use uta_oracle::evidence::MappedState as _;
fn _268(it: uta_oracle::evidence::MappedState) -> uta_oracle::evidence::MappedState { match it {
    uta_oracle::evidence::MappedState { locations: f0, values: f1, g: f2 } => { let _: *const Vec<String> = &raw const f0; let _: *const Vec<i64> = &raw const f1; let _: *const Vec<uta_oracle::evidence::Atom> = &raw const f2; uta_oracle::evidence::MappedState { locations: f0, values: f1, g: f2 } }
} }
fn _269() { fn has<T: Send>() {} has::<uta_oracle::evidence::MappedState>(); }
fn _270() { fn has<T: Sync>() {} has::<uta_oracle::evidence::MappedState>(); }
fn _271() { fn has<T: Unpin>() {} has::<uta_oracle::evidence::MappedState>(); }
fn _272() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::evidence::MappedState>(); }
fn _273() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::evidence::MappedState>(); }
fn _274() { fn has<T: Clone>() {} has::<uta_oracle::evidence::MappedState>(); }
fn _275() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::evidence::MappedState>(); }
fn _276() { fn has<T: PartialEq>() {} has::<uta_oracle::evidence::MappedState>(); }
fn _277() { fn has<T: serde::Serialize>() {} has::<uta_oracle::evidence::MappedState>(); }
fn _278<'de>() { fn has<'de, T: serde::Deserialize<'de>>() {} has::<uta_oracle::evidence::MappedState>(); }

// uta_oracle::evidence::Pump
use uta_oracle::evidence::Pump as _;
fn _279(it: uta_oracle::evidence::Pump) -> uta_oracle::evidence::Pump { match it {
    uta_oracle::evidence::Pump { map: f0, root: f1, path: f2, seed: f3, cycle: f4 } => { let _: *const uta_oracle::evidence::MapKind = &raw const f0; let _: *const Vec<String> = &raw const f1; let _: *const Vec<Vec<uta_oracle::evidence::EdgeRef>> = &raw const f2; let _: *const uta_oracle::evidence::Atom = &raw const f3; let _: *const uta_oracle::evidence::Cycle = &raw const f4; uta_oracle::evidence::Pump { map: f0, root: f1, path: f2, seed: f3, cycle: f4 } }
} }
fn _280() { fn has<T: Send>() {} has::<uta_oracle::evidence::Pump>(); }
fn _281() { fn has<T: Sync>() {} has::<uta_oracle::evidence::Pump>(); }
fn _282() { fn has<T: Unpin>() {} has::<uta_oracle::evidence::Pump>(); }
fn _283() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::evidence::Pump>(); }
fn _284() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::evidence::Pump>(); }
fn _285() { fn has<T: Clone>() {} has::<uta_oracle::evidence::Pump>(); }
fn _286() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::evidence::Pump>(); }
fn _287() { fn has<T: PartialEq>() {} has::<uta_oracle::evidence::Pump>(); }
fn _288() { fn has<T: serde::Serialize>() {} has::<uta_oracle::evidence::Pump>(); }
fn _289<'de>() { fn has<'de, T: serde::Deserialize<'de>>() {} has::<uta_oracle::evidence::Pump>(); }

// uta_oracle::evidence::ReadError
use uta_oracle::evidence::ReadError as _;
fn _290(it: uta_oracle::evidence::ReadError) -> uta_oracle::evidence::ReadError { match it {
    uta_oracle::evidence::ReadError::Format(f0) => { let _: *const String = &raw const f0; uta_oracle::evidence::ReadError::Format(f0) }
    uta_oracle::evidence::ReadError::Version(f0) => { let _: *const u64 = &raw const f0; uta_oracle::evidence::ReadError::Version(f0) }
    uta_oracle::evidence::ReadError::Syntax { line: f0, column: f1, message: f2 } => { let _: *const usize = &raw const f0; let _: *const usize = &raw const f1; let _: *const String = &raw const f2; uta_oracle::evidence::ReadError::Syntax { line: f0, column: f1, message: f2 } }
} }
fn _291() { fn has<T: Send>() {} has::<uta_oracle::evidence::ReadError>(); }
fn _292() { fn has<T: Sync>() {} has::<uta_oracle::evidence::ReadError>(); }
fn _293() { fn has<T: Unpin>() {} has::<uta_oracle::evidence::ReadError>(); }
fn _294() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::evidence::ReadError>(); }
fn _295() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::evidence::ReadError>(); }
fn _296() { fn has<T: Clone>() {} has::<uta_oracle::evidence::ReadError>(); }
fn _297() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::evidence::ReadError>(); }
fn _298() { fn has<T: PartialEq>() {} has::<uta_oracle::evidence::ReadError>(); }
fn _299() { fn has<T: Eq>() {} has::<uta_oracle::evidence::ReadError>(); }
fn _300() { fn has<T: std::error::Error>() {} has::<uta_oracle::evidence::ReadError>(); }
fn _301() { fn has<T: std::fmt::Display>() {} has::<uta_oracle::evidence::ReadError>(); }

// uta_oracle::evidence::Run
use uta_oracle::evidence::Run as _;
fn _302(it: uta_oracle::evidence::Run) -> uta_oracle::evidence::Run { match it {
    uta_oracle::evidence::Run { labels: f0, initial: f1, steps: f2 } => { let _: *const Vec<String> = &raw const f0; let _: *const Vec<String> = &raw const f1; let _: *const Vec<uta_oracle::evidence::TimedStep> = &raw const f2; uta_oracle::evidence::Run { labels: f0, initial: f1, steps: f2 } }
} }
fn _303() { fn has<T: Send>() {} has::<uta_oracle::evidence::Run>(); }
fn _304() { fn has<T: Sync>() {} has::<uta_oracle::evidence::Run>(); }
fn _305() { fn has<T: Unpin>() {} has::<uta_oracle::evidence::Run>(); }
fn _306() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::evidence::Run>(); }
fn _307() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::evidence::Run>(); }
fn _308() { fn has<T: Clone>() {} has::<uta_oracle::evidence::Run>(); }
fn _309() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::evidence::Run>(); }
fn _310() { fn has<T: PartialEq>() {} has::<uta_oracle::evidence::Run>(); }
fn _311() { fn has<T: serde::Serialize>() {} has::<uta_oracle::evidence::Run>(); }
fn _312<'de>() { fn has<'de, T: serde::Deserialize<'de>>() {} has::<uta_oracle::evidence::Run>(); }

// uta_oracle::evidence::TimedStep
use uta_oracle::evidence::TimedStep as _;
fn _313(it: uta_oracle::evidence::TimedStep) -> uta_oracle::evidence::TimedStep { match it {
    uta_oracle::evidence::TimedStep { delay: f0, edges: f1 } => { let _: *const String = &raw const f0; let _: *const Vec<uta_oracle::evidence::EdgeRef> = &raw const f1; uta_oracle::evidence::TimedStep { delay: f0, edges: f1 } }
} }
fn _314() { fn has<T: Send>() {} has::<uta_oracle::evidence::TimedStep>(); }
fn _315() { fn has<T: Sync>() {} has::<uta_oracle::evidence::TimedStep>(); }
fn _316() { fn has<T: Unpin>() {} has::<uta_oracle::evidence::TimedStep>(); }
fn _317() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::evidence::TimedStep>(); }
fn _318() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::evidence::TimedStep>(); }
fn _319() { fn has<T: Clone>() {} has::<uta_oracle::evidence::TimedStep>(); }
fn _320() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::evidence::TimedStep>(); }
fn _321() { fn has<T: PartialEq>() {} has::<uta_oracle::evidence::TimedStep>(); }
fn _322() { fn has<T: serde::Serialize>() {} has::<uta_oracle::evidence::TimedStep>(); }
fn _323<'de>() { fn has<'de, T: serde::Deserialize<'de>>() {} has::<uta_oracle::evidence::TimedStep>(); }

// uta_oracle::evidence::VERSION
use uta_oracle::evidence::VERSION as _;
const _: u64 = uta_oracle::evidence::VERSION;

// uta_oracle::gmap
use uta_oracle::gmap as _;

// uta_oracle::gmap::FlatState
use uta_oracle::gmap::FlatState as _;
fn _324(it: uta_oracle::gmap::FlatState) -> uta_oracle::gmap::FlatState { match it {
    uta_oracle::gmap::FlatState { state: f0, invariant: f1, steps: f2 } => { let _: *const uta_oracle::network::State = &raw const f0; let _: *const Vec<uta_oracle::atom::Atom> = &raw const f1; let _: *const Vec<uta_oracle::pre::FlatStep> = &raw const f2; uta_oracle::gmap::FlatState { state: f0, invariant: f1, steps: f2 } }
} }
fn _325(a0: & uta_oracle::network::Network<'_>, a1: uta_oracle::network::State) -> Option<uta_oracle::gmap::FlatState> { let _: fn(& uta_oracle::network::Network<'_>, uta_oracle::network::State) -> Option<uta_oracle::gmap::FlatState> = <uta_oracle::gmap::FlatState>::new; <uta_oracle::gmap::FlatState>::new(a0, a1) }
fn _326<'this>(a0: &'this uta_oracle::gmap::FlatState, a1: uta_oracle::evidence::MapKind) -> std::collections::BTreeSet<uta_oracle::atom::Atom> { let _: fn(&'this uta_oracle::gmap::FlatState, uta_oracle::evidence::MapKind) -> std::collections::BTreeSet<uta_oracle::atom::Atom> = <uta_oracle::gmap::FlatState>::seeds; a0.seeds(a1) }
fn _327() { fn has<T: Send>() {} has::<uta_oracle::gmap::FlatState>(); }
fn _328() { fn has<T: Sync>() {} has::<uta_oracle::gmap::FlatState>(); }
fn _329() { fn has<T: Unpin>() {} has::<uta_oracle::gmap::FlatState>(); }
fn _330() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::gmap::FlatState>(); }
fn _331() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::gmap::FlatState>(); }
fn _332() { fn has<T: Clone>() {} has::<uta_oracle::gmap::FlatState>(); }
fn _333() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::gmap::FlatState>(); }
fn _334() { fn has<T: PartialEq>() {} has::<uta_oracle::gmap::FlatState>(); }

// uta_oracle::gmap::Flattened
use uta_oracle::gmap::Flattened as _;
fn _335(it: uta_oracle::gmap::Flattened) -> uta_oracle::gmap::Flattened { match it {
    uta_oracle::gmap::Flattened { .. } => { panic!() }
} }
fn _336(a0: & uta_oracle::network::Network<'_>, a1: usize) -> Option<uta_oracle::gmap::Flattened> { let _: fn(& uta_oracle::network::Network<'_>, usize) -> Option<uta_oracle::gmap::Flattened> = <uta_oracle::gmap::Flattened>::new; <uta_oracle::gmap::Flattened>::new(a0, a1) }
fn _337<'this>(a0: &'this uta_oracle::gmap::Flattened) -> &'this [uta_oracle::gmap::FlatState] { let _: fn(&'this uta_oracle::gmap::Flattened) -> &'this [uta_oracle::gmap::FlatState] = <uta_oracle::gmap::Flattened>::states; a0.states() }
fn _338<'this>(a0: &'this uta_oracle::gmap::Flattened, a1: uta_oracle::evidence::MapKind) -> i128 { let _: fn(&'this uta_oracle::gmap::Flattened, uta_oracle::evidence::MapKind) -> i128 = <uta_oracle::gmap::Flattened>::bound_n; a0.bound_n(a1) }
fn _339<'this>(a0: &'this uta_oracle::gmap::Flattened, a1: uta_oracle::evidence::MapKind, a2: usize) -> uta_oracle::gmap::LeastMap { let _: fn(&'this uta_oracle::gmap::Flattened, uta_oracle::evidence::MapKind, usize) -> uta_oracle::gmap::LeastMap = <uta_oracle::gmap::Flattened>::least_map; a0.least_map(a1, a2) }
fn _340() { fn has<T: Send>() {} has::<uta_oracle::gmap::Flattened>(); }
fn _341() { fn has<T: Sync>() {} has::<uta_oracle::gmap::Flattened>(); }
fn _342() { fn has<T: Unpin>() {} has::<uta_oracle::gmap::Flattened>(); }
fn _343() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::gmap::Flattened>(); }
fn _344() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::gmap::Flattened>(); }
fn _345() { fn has<T: Clone>() {} has::<uta_oracle::gmap::Flattened>(); }
fn _346() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::gmap::Flattened>(); }

// uta_oracle::gmap::LeastMap
use uta_oracle::gmap::LeastMap as _;
fn _347(it: uta_oracle::gmap::LeastMap) -> uta_oracle::gmap::LeastMap { match it {
    uta_oracle::gmap::LeastMap::Finite(f0) => { let _: *const Vec<std::collections::BTreeSet<uta_oracle::atom::Atom>> = &raw const f0; uta_oracle::gmap::LeastMap::Finite(f0) }
    uta_oracle::gmap::LeastMap::Infinite => { uta_oracle::gmap::LeastMap::Infinite }
    uta_oracle::gmap::LeastMap::TooLarge => { uta_oracle::gmap::LeastMap::TooLarge }
} }
fn _348() { fn has<T: Send>() {} has::<uta_oracle::gmap::LeastMap>(); }
fn _349() { fn has<T: Sync>() {} has::<uta_oracle::gmap::LeastMap>(); }
fn _350() { fn has<T: Unpin>() {} has::<uta_oracle::gmap::LeastMap>(); }
fn _351() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::gmap::LeastMap>(); }
fn _352() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::gmap::LeastMap>(); }
fn _353() { fn has<T: Clone>() {} has::<uta_oracle::gmap::LeastMap>(); }
fn _354() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::gmap::LeastMap>(); }
fn _355() { fn has<T: PartialEq>() {} has::<uta_oracle::gmap::LeastMap>(); }
fn _356() { fn has<T: Eq>() {} has::<uta_oracle::gmap::LeastMap>(); }

// uta_oracle::gmap::roots
use uta_oracle::gmap::roots as _;
fn _357(a0: & uta_oracle::network::Network<'_>) -> Vec<uta_oracle::network::State> { let _: fn(& uta_oracle::network::Network<'_>) -> Vec<uta_oracle::network::State> = uta_oracle::gmap::roots; uta_oracle::gmap::roots(a0) }

// uta_oracle::model
use uta_oracle::model as _;

// uta_oracle::model::BinaryOp
use uta_oracle::model::BinaryOp as _;
fn _358(it: uta_oracle::model::BinaryOp) -> uta_oracle::model::BinaryOp { match it {
    uta_oracle::model::BinaryOp::Add => { uta_oracle::model::BinaryOp::Add }
    uta_oracle::model::BinaryOp::Sub => { uta_oracle::model::BinaryOp::Sub }
    uta_oracle::model::BinaryOp::Mul => { uta_oracle::model::BinaryOp::Mul }
    uta_oracle::model::BinaryOp::Div => { uta_oracle::model::BinaryOp::Div }
    uta_oracle::model::BinaryOp::Rem => { uta_oracle::model::BinaryOp::Rem }
    uta_oracle::model::BinaryOp::Eq => { uta_oracle::model::BinaryOp::Eq }
    uta_oracle::model::BinaryOp::Ne => { uta_oracle::model::BinaryOp::Ne }
    uta_oracle::model::BinaryOp::Lt => { uta_oracle::model::BinaryOp::Lt }
    uta_oracle::model::BinaryOp::Le => { uta_oracle::model::BinaryOp::Le }
    uta_oracle::model::BinaryOp::Ge => { uta_oracle::model::BinaryOp::Ge }
    uta_oracle::model::BinaryOp::Gt => { uta_oracle::model::BinaryOp::Gt }
} }
fn _359() { fn has<T: Send>() {} has::<uta_oracle::model::BinaryOp>(); }
fn _360() { fn has<T: Sync>() {} has::<uta_oracle::model::BinaryOp>(); }
fn _361() { fn has<T: Unpin>() {} has::<uta_oracle::model::BinaryOp>(); }
fn _362() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::BinaryOp>(); }
fn _363() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::BinaryOp>(); }
fn _364() { fn has<T: Clone>() {} has::<uta_oracle::model::BinaryOp>(); }
fn _365() { fn has<T: Copy>() {} has::<uta_oracle::model::BinaryOp>(); }
fn _366() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::BinaryOp>(); }
fn _367() { fn has<T: PartialEq>() {} has::<uta_oracle::model::BinaryOp>(); }
fn _368() { fn has<T: Eq>() {} has::<uta_oracle::model::BinaryOp>(); }

// uta_oracle::model::ClockArray
use uta_oracle::model::ClockArray as _;
fn _369(it: uta_oracle::model::ClockArray) -> uta_oracle::model::ClockArray { match it {
    uta_oracle::model::ClockArray { name: f0, size: f1 } => { let _: *const String = &raw const f0; let _: *const usize = &raw const f1; uta_oracle::model::ClockArray { name: f0, size: f1 } }
} }
fn _370() { fn has<T: Send>() {} has::<uta_oracle::model::ClockArray>(); }
fn _371() { fn has<T: Sync>() {} has::<uta_oracle::model::ClockArray>(); }
fn _372() { fn has<T: Unpin>() {} has::<uta_oracle::model::ClockArray>(); }
fn _373() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::ClockArray>(); }
fn _374() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::ClockArray>(); }
fn _375() { fn has<T: Clone>() {} has::<uta_oracle::model::ClockArray>(); }
fn _376() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::ClockArray>(); }
fn _377() { fn has<T: PartialEq>() {} has::<uta_oracle::model::ClockArray>(); }

// uta_oracle::model::ClockArrayId
use uta_oracle::model::ClockArrayId as _;
fn _378(it: uta_oracle::model::ClockArrayId) -> uta_oracle::model::ClockArrayId { match it {
    uta_oracle::model::ClockArrayId(f0) => { let _: *const usize = &raw const f0; uta_oracle::model::ClockArrayId(f0) }
} }
fn _379() { fn has<T: Send>() {} has::<uta_oracle::model::ClockArrayId>(); }
fn _380() { fn has<T: Sync>() {} has::<uta_oracle::model::ClockArrayId>(); }
fn _381() { fn has<T: Unpin>() {} has::<uta_oracle::model::ClockArrayId>(); }
fn _382() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::ClockArrayId>(); }
fn _383() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::ClockArrayId>(); }
fn _384() { fn has<T: Clone>() {} has::<uta_oracle::model::ClockArrayId>(); }
fn _385() { fn has<T: Copy>() {} has::<uta_oracle::model::ClockArrayId>(); }
fn _386() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::ClockArrayId>(); }
fn _387() { fn has<T: PartialEq>() {} has::<uta_oracle::model::ClockArrayId>(); }
fn _388() { fn has<T: Eq>() {} has::<uta_oracle::model::ClockArrayId>(); }
fn _389() { fn has<T: std::hash::Hash>() {} has::<uta_oracle::model::ClockArrayId>(); }
fn _390() { fn has<T: PartialOrd>() {} has::<uta_oracle::model::ClockArrayId>(); }
fn _391() { fn has<T: Ord>() {} has::<uta_oracle::model::ClockArrayId>(); }

// uta_oracle::model::ClockId
use uta_oracle::model::ClockId as _;
fn _392(it: uta_oracle::model::ClockId) -> uta_oracle::model::ClockId { match it {
    uta_oracle::model::ClockId(f0) => { let _: *const usize = &raw const f0; uta_oracle::model::ClockId(f0) }
} }
const _: uta_oracle::model::ClockId = <uta_oracle::model::ClockId>::ZERO;
fn _393() { fn has<T: Send>() {} has::<uta_oracle::model::ClockId>(); }
fn _394() { fn has<T: Sync>() {} has::<uta_oracle::model::ClockId>(); }
fn _395() { fn has<T: Unpin>() {} has::<uta_oracle::model::ClockId>(); }
fn _396() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::ClockId>(); }
fn _397() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::ClockId>(); }
fn _398() { fn has<T: Clone>() {} has::<uta_oracle::model::ClockId>(); }
fn _399() { fn has<T: Copy>() {} has::<uta_oracle::model::ClockId>(); }
fn _400() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::ClockId>(); }
fn _401() { fn has<T: PartialEq>() {} has::<uta_oracle::model::ClockId>(); }
fn _402() { fn has<T: Eq>() {} has::<uta_oracle::model::ClockId>(); }
fn _403() { fn has<T: std::hash::Hash>() {} has::<uta_oracle::model::ClockId>(); }
fn _404() { fn has<T: PartialOrd>() {} has::<uta_oracle::model::ClockId>(); }
fn _405() { fn has<T: Ord>() {} has::<uta_oracle::model::ClockId>(); }

// uta_oracle::model::ClockRef
use uta_oracle::model::ClockRef as _;
fn _406(it: uta_oracle::model::ClockRef) -> uta_oracle::model::ClockRef { match it {
    uta_oracle::model::ClockRef { array: f0, index: f1 } => { let _: *const uta_oracle::model::ClockArrayId = &raw const f0; let _: *const uta_oracle::model::Expr = &raw const f1; uta_oracle::model::ClockRef { array: f0, index: f1 } }
} }
fn _407() { fn has<T: Send>() {} has::<uta_oracle::model::ClockRef>(); }
fn _408() { fn has<T: Sync>() {} has::<uta_oracle::model::ClockRef>(); }
fn _409() { fn has<T: Unpin>() {} has::<uta_oracle::model::ClockRef>(); }
fn _410() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::ClockRef>(); }
fn _411() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::ClockRef>(); }
fn _412() { fn has<T: Clone>() {} has::<uta_oracle::model::ClockRef>(); }
fn _413() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::ClockRef>(); }
fn _414() { fn has<T: PartialEq>() {} has::<uta_oracle::model::ClockRef>(); }

// uta_oracle::model::Conjunct
use uta_oracle::model::Conjunct as _;
fn _415(it: uta_oracle::model::Conjunct) -> uta_oracle::model::Conjunct { match it {
    uta_oracle::model::Conjunct::Test(f0) => { let _: *const uta_oracle::model::Expr = &raw const f0; uta_oracle::model::Conjunct::Test(f0) }
    uta_oracle::model::Conjunct::Clock { left: f0, right: f1, relation: f2, bound: f3 } => { let _: *const uta_oracle::model::ClockRef = &raw const f0; let _: *const Option<uta_oracle::model::ClockRef> = &raw const f1; let _: *const uta_oracle::model::Relation = &raw const f2; let _: *const uta_oracle::model::Expr = &raw const f3; uta_oracle::model::Conjunct::Clock { left: f0, right: f1, relation: f2, bound: f3 } }
} }
fn _416() { fn has<T: Send>() {} has::<uta_oracle::model::Conjunct>(); }
fn _417() { fn has<T: Sync>() {} has::<uta_oracle::model::Conjunct>(); }
fn _418() { fn has<T: Unpin>() {} has::<uta_oracle::model::Conjunct>(); }
fn _419() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::Conjunct>(); }
fn _420() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::Conjunct>(); }
fn _421() { fn has<T: Clone>() {} has::<uta_oracle::model::Conjunct>(); }
fn _422() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::Conjunct>(); }
fn _423() { fn has<T: PartialEq>() {} has::<uta_oracle::model::Conjunct>(); }

// uta_oracle::model::Edge
use uta_oracle::model::Edge as _;
fn _424(it: uta_oracle::model::Edge) -> uta_oracle::model::Edge { match it {
    uta_oracle::model::Edge { source: f0, target: f1, event: f2, guard: f3, locals: f4, statements: f5 } => { let _: *const uta_oracle::model::LocationId = &raw const f0; let _: *const uta_oracle::model::LocationId = &raw const f1; let _: *const uta_oracle::model::EventId = &raw const f2; let _: *const Vec<uta_oracle::model::Conjunct> = &raw const f3; let _: *const Vec<usize> = &raw const f4; let _: *const Vec<uta_oracle::model::Statement> = &raw const f5; uta_oracle::model::Edge { source: f0, target: f1, event: f2, guard: f3, locals: f4, statements: f5 } }
} }
fn _425() { fn has<T: Send>() {} has::<uta_oracle::model::Edge>(); }
fn _426() { fn has<T: Sync>() {} has::<uta_oracle::model::Edge>(); }
fn _427() { fn has<T: Unpin>() {} has::<uta_oracle::model::Edge>(); }
fn _428() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::Edge>(); }
fn _429() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::Edge>(); }
fn _430() { fn has<T: Clone>() {} has::<uta_oracle::model::Edge>(); }
fn _431() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::Edge>(); }
fn _432() { fn has<T: PartialEq>() {} has::<uta_oracle::model::Edge>(); }

// uta_oracle::model::EdgeId
use uta_oracle::model::EdgeId as _;
fn _433(it: uta_oracle::model::EdgeId) -> uta_oracle::model::EdgeId { match it {
    uta_oracle::model::EdgeId(f0) => { let _: *const usize = &raw const f0; uta_oracle::model::EdgeId(f0) }
} }
fn _434() { fn has<T: Send>() {} has::<uta_oracle::model::EdgeId>(); }
fn _435() { fn has<T: Sync>() {} has::<uta_oracle::model::EdgeId>(); }
fn _436() { fn has<T: Unpin>() {} has::<uta_oracle::model::EdgeId>(); }
fn _437() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::EdgeId>(); }
fn _438() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::EdgeId>(); }
fn _439() { fn has<T: Clone>() {} has::<uta_oracle::model::EdgeId>(); }
fn _440() { fn has<T: Copy>() {} has::<uta_oracle::model::EdgeId>(); }
fn _441() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::EdgeId>(); }
fn _442() { fn has<T: PartialEq>() {} has::<uta_oracle::model::EdgeId>(); }
fn _443() { fn has<T: Eq>() {} has::<uta_oracle::model::EdgeId>(); }
fn _444() { fn has<T: std::hash::Hash>() {} has::<uta_oracle::model::EdgeId>(); }
fn _445() { fn has<T: PartialOrd>() {} has::<uta_oracle::model::EdgeId>(); }
fn _446() { fn has<T: Ord>() {} has::<uta_oracle::model::EdgeId>(); }

// uta_oracle::model::EventId
use uta_oracle::model::EventId as _;
fn _447(it: uta_oracle::model::EventId) -> uta_oracle::model::EventId { match it {
    uta_oracle::model::EventId(f0) => { let _: *const usize = &raw const f0; uta_oracle::model::EventId(f0) }
} }
fn _448() { fn has<T: Send>() {} has::<uta_oracle::model::EventId>(); }
fn _449() { fn has<T: Sync>() {} has::<uta_oracle::model::EventId>(); }
fn _450() { fn has<T: Unpin>() {} has::<uta_oracle::model::EventId>(); }
fn _451() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::EventId>(); }
fn _452() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::EventId>(); }
fn _453() { fn has<T: Clone>() {} has::<uta_oracle::model::EventId>(); }
fn _454() { fn has<T: Copy>() {} has::<uta_oracle::model::EventId>(); }
fn _455() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::EventId>(); }
fn _456() { fn has<T: PartialEq>() {} has::<uta_oracle::model::EventId>(); }
fn _457() { fn has<T: Eq>() {} has::<uta_oracle::model::EventId>(); }
fn _458() { fn has<T: std::hash::Hash>() {} has::<uta_oracle::model::EventId>(); }
fn _459() { fn has<T: PartialOrd>() {} has::<uta_oracle::model::EventId>(); }
fn _460() { fn has<T: Ord>() {} has::<uta_oracle::model::EventId>(); }

// uta_oracle::model::Expr
use uta_oracle::model::Expr as _;
fn _461(it: uta_oracle::model::Expr) -> uta_oracle::model::Expr { match it {
    uta_oracle::model::Expr::Const(f0) => { let _: *const i64 = &raw const f0; uta_oracle::model::Expr::Const(f0) }
    uta_oracle::model::Expr::Read(f0) => { let _: *const uta_oracle::model::Place = &raw const f0; uta_oracle::model::Expr::Read(f0) }
    uta_oracle::model::Expr::Neg(f0) => { let _: *const Box<uta_oracle::model::Expr> = &raw const f0; uta_oracle::model::Expr::Neg(f0) }
    uta_oracle::model::Expr::Not(f0) => { let _: *const Box<uta_oracle::model::Expr> = &raw const f0; uta_oracle::model::Expr::Not(f0) }
    uta_oracle::model::Expr::Binary(f0, f1, f2) => { let _: *const uta_oracle::model::BinaryOp = &raw const f0; let _: *const Box<uta_oracle::model::Expr> = &raw const f1; let _: *const Box<uta_oracle::model::Expr> = &raw const f2; uta_oracle::model::Expr::Binary(f0, f1, f2) }
    uta_oracle::model::Expr::And(f0) => { let _: *const Vec<uta_oracle::model::Expr> = &raw const f0; uta_oracle::model::Expr::And(f0) }
    uta_oracle::model::Expr::If(f0, f1, f2) => { let _: *const Box<uta_oracle::model::Expr> = &raw const f0; let _: *const Box<uta_oracle::model::Expr> = &raw const f1; let _: *const Box<uta_oracle::model::Expr> = &raw const f2; uta_oracle::model::Expr::If(f0, f1, f2) }
} }
fn _462() { fn has<T: Send>() {} has::<uta_oracle::model::Expr>(); }
fn _463() { fn has<T: Sync>() {} has::<uta_oracle::model::Expr>(); }
fn _464() { fn has<T: Unpin>() {} has::<uta_oracle::model::Expr>(); }
fn _465() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::Expr>(); }
fn _466() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::Expr>(); }
fn _467() { fn has<T: Clone>() {} has::<uta_oracle::model::Expr>(); }
fn _468() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::Expr>(); }
fn _469() { fn has<T: PartialEq>() {} has::<uta_oracle::model::Expr>(); }

// uta_oracle::model::LocalId
use uta_oracle::model::LocalId as _;
fn _470(it: uta_oracle::model::LocalId) -> uta_oracle::model::LocalId { match it {
    uta_oracle::model::LocalId(f0) => { let _: *const usize = &raw const f0; uta_oracle::model::LocalId(f0) }
} }
fn _471() { fn has<T: Send>() {} has::<uta_oracle::model::LocalId>(); }
fn _472() { fn has<T: Sync>() {} has::<uta_oracle::model::LocalId>(); }
fn _473() { fn has<T: Unpin>() {} has::<uta_oracle::model::LocalId>(); }
fn _474() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::LocalId>(); }
fn _475() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::LocalId>(); }
fn _476() { fn has<T: Clone>() {} has::<uta_oracle::model::LocalId>(); }
fn _477() { fn has<T: Copy>() {} has::<uta_oracle::model::LocalId>(); }
fn _478() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::LocalId>(); }
fn _479() { fn has<T: PartialEq>() {} has::<uta_oracle::model::LocalId>(); }
fn _480() { fn has<T: Eq>() {} has::<uta_oracle::model::LocalId>(); }
fn _481() { fn has<T: std::hash::Hash>() {} has::<uta_oracle::model::LocalId>(); }
fn _482() { fn has<T: PartialOrd>() {} has::<uta_oracle::model::LocalId>(); }
fn _483() { fn has<T: Ord>() {} has::<uta_oracle::model::LocalId>(); }

// uta_oracle::model::Location
use uta_oracle::model::Location as _;
fn _484(it: uta_oracle::model::Location) -> uta_oracle::model::Location { match it {
    uta_oracle::model::Location { name: f0, initial: f1, committed: f2, urgent: f3, labels: f4, invariant: f5 } => { let _: *const String = &raw const f0; let _: *const bool = &raw const f1; let _: *const bool = &raw const f2; let _: *const bool = &raw const f3; let _: *const Vec<String> = &raw const f4; let _: *const Vec<uta_oracle::model::Conjunct> = &raw const f5; uta_oracle::model::Location { name: f0, initial: f1, committed: f2, urgent: f3, labels: f4, invariant: f5 } }
} }
fn _485() { fn has<T: Send>() {} has::<uta_oracle::model::Location>(); }
fn _486() { fn has<T: Sync>() {} has::<uta_oracle::model::Location>(); }
fn _487() { fn has<T: Unpin>() {} has::<uta_oracle::model::Location>(); }
fn _488() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::Location>(); }
fn _489() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::Location>(); }
fn _490() { fn has<T: Clone>() {} has::<uta_oracle::model::Location>(); }
fn _491() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::Location>(); }
fn _492() { fn has<T: Default>() {} has::<uta_oracle::model::Location>(); }
fn _493() { fn has<T: PartialEq>() {} has::<uta_oracle::model::Location>(); }

// uta_oracle::model::LocationId
use uta_oracle::model::LocationId as _;
fn _494(it: uta_oracle::model::LocationId) -> uta_oracle::model::LocationId { match it {
    uta_oracle::model::LocationId(f0) => { let _: *const usize = &raw const f0; uta_oracle::model::LocationId(f0) }
} }
fn _495() { fn has<T: Send>() {} has::<uta_oracle::model::LocationId>(); }
fn _496() { fn has<T: Sync>() {} has::<uta_oracle::model::LocationId>(); }
fn _497() { fn has<T: Unpin>() {} has::<uta_oracle::model::LocationId>(); }
fn _498() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::LocationId>(); }
fn _499() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::LocationId>(); }
fn _500() { fn has<T: Clone>() {} has::<uta_oracle::model::LocationId>(); }
fn _501() { fn has<T: Copy>() {} has::<uta_oracle::model::LocationId>(); }
fn _502() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::LocationId>(); }
fn _503() { fn has<T: PartialEq>() {} has::<uta_oracle::model::LocationId>(); }
fn _504() { fn has<T: Eq>() {} has::<uta_oracle::model::LocationId>(); }
fn _505() { fn has<T: std::hash::Hash>() {} has::<uta_oracle::model::LocationId>(); }
fn _506() { fn has<T: PartialOrd>() {} has::<uta_oracle::model::LocationId>(); }
fn _507() { fn has<T: Ord>() {} has::<uta_oracle::model::LocationId>(); }

// uta_oracle::model::Model
use uta_oracle::model::Model as _;
fn _508(it: uta_oracle::model::Model) -> uta_oracle::model::Model { match it {
    uta_oracle::model::Model { clocks: f0, variables: f1, events: f2, processes: f3, syncs: f4 } => { let _: *const Vec<uta_oracle::model::ClockArray> = &raw const f0; let _: *const Vec<uta_oracle::model::Variable> = &raw const f1; let _: *const Vec<String> = &raw const f2; let _: *const Vec<uta_oracle::model::Process> = &raw const f3; let _: *const Vec<Vec<uta_oracle::model::Party>> = &raw const f4; uta_oracle::model::Model { clocks: f0, variables: f1, events: f2, processes: f3, syncs: f4 } }
} }
fn _509<'this>(a0: &'this uta_oracle::model::Model) -> usize { let _: fn(&'this uta_oracle::model::Model) -> usize = <uta_oracle::model::Model>::clock_count; a0.clock_count() }
fn _510<'this>(a0: &'this uta_oracle::model::Model) -> Vec<String> { let _: fn(&'this uta_oracle::model::Model) -> Vec<String> = <uta_oracle::model::Model>::clock_names; a0.clock_names() }
fn _511<'this>(a0: &'this uta_oracle::model::Model) -> Vec<String> { let _: fn(&'this uta_oracle::model::Model) -> Vec<String> = <uta_oracle::model::Model>::variable_names; a0.variable_names() }
fn _512() { fn has<T: Send>() {} has::<uta_oracle::model::Model>(); }
fn _513() { fn has<T: Sync>() {} has::<uta_oracle::model::Model>(); }
fn _514() { fn has<T: Unpin>() {} has::<uta_oracle::model::Model>(); }
fn _515() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::Model>(); }
fn _516() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::Model>(); }
fn _517() { fn has<T: Clone>() {} has::<uta_oracle::model::Model>(); }
fn _518() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::Model>(); }
fn _519() { fn has<T: Default>() {} has::<uta_oracle::model::Model>(); }
fn _520() { fn has<T: PartialEq>() {} has::<uta_oracle::model::Model>(); }

// uta_oracle::model::Party
use uta_oracle::model::Party as _;
fn _521(it: uta_oracle::model::Party) -> uta_oracle::model::Party { match it {
    uta_oracle::model::Party { process: f0, event: f1, weak: f2 } => { let _: *const uta_oracle::model::ProcessId = &raw const f0; let _: *const uta_oracle::model::EventId = &raw const f1; let _: *const bool = &raw const f2; uta_oracle::model::Party { process: f0, event: f1, weak: f2 } }
} }
fn _522() { fn has<T: Send>() {} has::<uta_oracle::model::Party>(); }
fn _523() { fn has<T: Sync>() {} has::<uta_oracle::model::Party>(); }
fn _524() { fn has<T: Unpin>() {} has::<uta_oracle::model::Party>(); }
fn _525() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::Party>(); }
fn _526() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::Party>(); }
fn _527() { fn has<T: Clone>() {} has::<uta_oracle::model::Party>(); }
fn _528() { fn has<T: Copy>() {} has::<uta_oracle::model::Party>(); }
fn _529() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::Party>(); }
fn _530() { fn has<T: PartialEq>() {} has::<uta_oracle::model::Party>(); }

// uta_oracle::model::Place
use uta_oracle::model::Place as _;
fn _531(it: uta_oracle::model::Place) -> uta_oracle::model::Place { match it {
    uta_oracle::model::Place::Global(f0, f1) => { let _: *const uta_oracle::model::VariableId = &raw const f0; let _: *const Box<uta_oracle::model::Expr> = &raw const f1; uta_oracle::model::Place::Global(f0, f1) }
    uta_oracle::model::Place::Local(f0, f1) => { let _: *const uta_oracle::model::LocalId = &raw const f0; let _: *const Box<uta_oracle::model::Expr> = &raw const f1; uta_oracle::model::Place::Local(f0, f1) }
} }
fn _532() { fn has<T: Send>() {} has::<uta_oracle::model::Place>(); }
fn _533() { fn has<T: Sync>() {} has::<uta_oracle::model::Place>(); }
fn _534() { fn has<T: Unpin>() {} has::<uta_oracle::model::Place>(); }
fn _535() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::Place>(); }
fn _536() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::Place>(); }
fn _537() { fn has<T: Clone>() {} has::<uta_oracle::model::Place>(); }
fn _538() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::Place>(); }
fn _539() { fn has<T: PartialEq>() {} has::<uta_oracle::model::Place>(); }

// uta_oracle::model::Process
use uta_oracle::model::Process as _;
fn _540(it: uta_oracle::model::Process) -> uta_oracle::model::Process { match it {
    uta_oracle::model::Process { name: f0, locations: f1, edges: f2 } => { let _: *const String = &raw const f0; let _: *const Vec<uta_oracle::model::Location> = &raw const f1; let _: *const Vec<uta_oracle::model::Edge> = &raw const f2; uta_oracle::model::Process { name: f0, locations: f1, edges: f2 } }
} }
fn _541() { fn has<T: Send>() {} has::<uta_oracle::model::Process>(); }
fn _542() { fn has<T: Sync>() {} has::<uta_oracle::model::Process>(); }
fn _543() { fn has<T: Unpin>() {} has::<uta_oracle::model::Process>(); }
fn _544() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::Process>(); }
fn _545() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::Process>(); }
fn _546() { fn has<T: Clone>() {} has::<uta_oracle::model::Process>(); }
fn _547() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::Process>(); }
fn _548() { fn has<T: Default>() {} has::<uta_oracle::model::Process>(); }
fn _549() { fn has<T: PartialEq>() {} has::<uta_oracle::model::Process>(); }

// uta_oracle::model::ProcessId
use uta_oracle::model::ProcessId as _;
fn _550(it: uta_oracle::model::ProcessId) -> uta_oracle::model::ProcessId { match it {
    uta_oracle::model::ProcessId(f0) => { let _: *const usize = &raw const f0; uta_oracle::model::ProcessId(f0) }
} }
fn _551() { fn has<T: Send>() {} has::<uta_oracle::model::ProcessId>(); }
fn _552() { fn has<T: Sync>() {} has::<uta_oracle::model::ProcessId>(); }
fn _553() { fn has<T: Unpin>() {} has::<uta_oracle::model::ProcessId>(); }
fn _554() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::ProcessId>(); }
fn _555() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::ProcessId>(); }
fn _556() { fn has<T: Clone>() {} has::<uta_oracle::model::ProcessId>(); }
fn _557() { fn has<T: Copy>() {} has::<uta_oracle::model::ProcessId>(); }
fn _558() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::ProcessId>(); }
fn _559() { fn has<T: PartialEq>() {} has::<uta_oracle::model::ProcessId>(); }
fn _560() { fn has<T: Eq>() {} has::<uta_oracle::model::ProcessId>(); }
fn _561() { fn has<T: std::hash::Hash>() {} has::<uta_oracle::model::ProcessId>(); }
fn _562() { fn has<T: PartialOrd>() {} has::<uta_oracle::model::ProcessId>(); }
fn _563() { fn has<T: Ord>() {} has::<uta_oracle::model::ProcessId>(); }

// uta_oracle::model::Relation
use uta_oracle::model::Relation as _;
fn _564(it: uta_oracle::model::Relation) -> uta_oracle::model::Relation { match it {
    uta_oracle::model::Relation::Lt => { uta_oracle::model::Relation::Lt }
    uta_oracle::model::Relation::Le => { uta_oracle::model::Relation::Le }
    uta_oracle::model::Relation::Eq => { uta_oracle::model::Relation::Eq }
    uta_oracle::model::Relation::Ge => { uta_oracle::model::Relation::Ge }
    uta_oracle::model::Relation::Gt => { uta_oracle::model::Relation::Gt }
} }
fn _565() { fn has<T: Send>() {} has::<uta_oracle::model::Relation>(); }
fn _566() { fn has<T: Sync>() {} has::<uta_oracle::model::Relation>(); }
fn _567() { fn has<T: Unpin>() {} has::<uta_oracle::model::Relation>(); }
fn _568() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::Relation>(); }
fn _569() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::Relation>(); }
fn _570() { fn has<T: Clone>() {} has::<uta_oracle::model::Relation>(); }
fn _571() { fn has<T: Copy>() {} has::<uta_oracle::model::Relation>(); }
fn _572() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::Relation>(); }
fn _573() { fn has<T: PartialEq>() {} has::<uta_oracle::model::Relation>(); }
fn _574() { fn has<T: Eq>() {} has::<uta_oracle::model::Relation>(); }

// uta_oracle::model::Statement
use uta_oracle::model::Statement as _;
fn _575(it: uta_oracle::model::Statement) -> uta_oracle::model::Statement { match it {
    uta_oracle::model::Statement::Assign(f0, f1) => { let _: *const uta_oracle::model::Place = &raw const f0; let _: *const uta_oracle::model::Expr = &raw const f1; uta_oracle::model::Statement::Assign(f0, f1) }
    uta_oracle::model::Statement::Local(f0, f1) => { let _: *const uta_oracle::model::LocalId = &raw const f0; let _: *const uta_oracle::model::Expr = &raw const f1; uta_oracle::model::Statement::Local(f0, f1) }
    uta_oracle::model::Statement::Clock { target: f0, source: f1, offset: f2 } => { let _: *const uta_oracle::model::ClockRef = &raw const f0; let _: *const Option<uta_oracle::model::ClockRef> = &raw const f1; let _: *const uta_oracle::model::Expr = &raw const f2; uta_oracle::model::Statement::Clock { target: f0, source: f1, offset: f2 } }
    uta_oracle::model::Statement::If(f0, f1, f2) => { let _: *const uta_oracle::model::Expr = &raw const f0; let _: *const Vec<uta_oracle::model::Statement> = &raw const f1; let _: *const Vec<uta_oracle::model::Statement> = &raw const f2; uta_oracle::model::Statement::If(f0, f1, f2) }
    uta_oracle::model::Statement::While(f0, f1) => { let _: *const uta_oracle::model::Expr = &raw const f0; let _: *const Vec<uta_oracle::model::Statement> = &raw const f1; uta_oracle::model::Statement::While(f0, f1) }
} }
fn _576() { fn has<T: Send>() {} has::<uta_oracle::model::Statement>(); }
fn _577() { fn has<T: Sync>() {} has::<uta_oracle::model::Statement>(); }
fn _578() { fn has<T: Unpin>() {} has::<uta_oracle::model::Statement>(); }
fn _579() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::Statement>(); }
fn _580() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::Statement>(); }
fn _581() { fn has<T: Clone>() {} has::<uta_oracle::model::Statement>(); }
fn _582() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::Statement>(); }
fn _583() { fn has<T: PartialEq>() {} has::<uta_oracle::model::Statement>(); }

// uta_oracle::model::Variable
use uta_oracle::model::Variable as _;
fn _584(it: uta_oracle::model::Variable) -> uta_oracle::model::Variable { match it {
    uta_oracle::model::Variable { name: f0, size: f1, min: f2, max: f3, initial: f4 } => { let _: *const String = &raw const f0; let _: *const usize = &raw const f1; let _: *const i64 = &raw const f2; let _: *const i64 = &raw const f3; let _: *const i64 = &raw const f4; uta_oracle::model::Variable { name: f0, size: f1, min: f2, max: f3, initial: f4 } }
} }
fn _585() { fn has<T: Send>() {} has::<uta_oracle::model::Variable>(); }
fn _586() { fn has<T: Sync>() {} has::<uta_oracle::model::Variable>(); }
fn _587() { fn has<T: Unpin>() {} has::<uta_oracle::model::Variable>(); }
fn _588() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::Variable>(); }
fn _589() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::Variable>(); }
fn _590() { fn has<T: Clone>() {} has::<uta_oracle::model::Variable>(); }
fn _591() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::Variable>(); }
fn _592() { fn has<T: PartialEq>() {} has::<uta_oracle::model::Variable>(); }

// uta_oracle::model::VariableId
use uta_oracle::model::VariableId as _;
fn _593(it: uta_oracle::model::VariableId) -> uta_oracle::model::VariableId { match it {
    uta_oracle::model::VariableId(f0) => { let _: *const usize = &raw const f0; uta_oracle::model::VariableId(f0) }
} }
fn _594() { fn has<T: Send>() {} has::<uta_oracle::model::VariableId>(); }
fn _595() { fn has<T: Sync>() {} has::<uta_oracle::model::VariableId>(); }
fn _596() { fn has<T: Unpin>() {} has::<uta_oracle::model::VariableId>(); }
fn _597() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::model::VariableId>(); }
fn _598() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::model::VariableId>(); }
fn _599() { fn has<T: Clone>() {} has::<uta_oracle::model::VariableId>(); }
fn _600() { fn has<T: Copy>() {} has::<uta_oracle::model::VariableId>(); }
fn _601() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::model::VariableId>(); }
fn _602() { fn has<T: PartialEq>() {} has::<uta_oracle::model::VariableId>(); }
fn _603() { fn has<T: Eq>() {} has::<uta_oracle::model::VariableId>(); }
fn _604() { fn has<T: std::hash::Hash>() {} has::<uta_oracle::model::VariableId>(); }
fn _605() { fn has<T: PartialOrd>() {} has::<uta_oracle::model::VariableId>(); }
fn _606() { fn has<T: Ord>() {} has::<uta_oracle::model::VariableId>(); }

// uta_oracle::network
use uta_oracle::network as _;

// uta_oracle::network::Assignment
use uta_oracle::network::Assignment as _;
fn _607(it: uta_oracle::network::Assignment) -> uta_oracle::network::Assignment { match it {
    uta_oracle::network::Assignment { target: f0, source: f1, offset: f2 } => { let _: *const uta_oracle::model::ClockId = &raw const f0; let _: *const uta_oracle::model::ClockId = &raw const f1; let _: *const i128 = &raw const f2; uta_oracle::network::Assignment { target: f0, source: f1, offset: f2 } }
} }
fn _608() { fn has<T: Send>() {} has::<uta_oracle::network::Assignment>(); }
fn _609() { fn has<T: Sync>() {} has::<uta_oracle::network::Assignment>(); }
fn _610() { fn has<T: Unpin>() {} has::<uta_oracle::network::Assignment>(); }
fn _611() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::network::Assignment>(); }
fn _612() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::network::Assignment>(); }
fn _613() { fn has<T: Clone>() {} has::<uta_oracle::network::Assignment>(); }
fn _614() { fn has<T: Copy>() {} has::<uta_oracle::network::Assignment>(); }
fn _615() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::network::Assignment>(); }
fn _616() { fn has<T: PartialEq>() {} has::<uta_oracle::network::Assignment>(); }
fn _617() { fn has<T: Eq>() {} has::<uta_oracle::network::Assignment>(); }

// uta_oracle::network::Condition
use uta_oracle::network::Condition as _;
fn _618(it: uta_oracle::network::Condition) -> uta_oracle::network::Condition { match it {
    uta_oracle::network::Condition { atoms: f0, fault: f1 } => { let _: *const Vec<uta_oracle::atom::Atom> = &raw const f0; let _: *const Option<uta_oracle::network::Fault> = &raw const f1; uta_oracle::network::Condition { atoms: f0, fault: f1 } }
} }
fn _619() { fn has<T: Send>() {} has::<uta_oracle::network::Condition>(); }
fn _620() { fn has<T: Sync>() {} has::<uta_oracle::network::Condition>(); }
fn _621() { fn has<T: Unpin>() {} has::<uta_oracle::network::Condition>(); }
fn _622() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::network::Condition>(); }
fn _623() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::network::Condition>(); }
fn _624() { fn has<T: Clone>() {} has::<uta_oracle::network::Condition>(); }
fn _625() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::network::Condition>(); }
fn _626() { fn has<T: Default>() {} has::<uta_oracle::network::Condition>(); }
fn _627() { fn has<T: PartialEq>() {} has::<uta_oracle::network::Condition>(); }

// uta_oracle::network::Fault
use uta_oracle::network::Fault as _;
fn _628(it: uta_oracle::network::Fault) -> uta_oracle::network::Fault { match it {
    uta_oracle::network::Fault { site: f0, kind: f1 } => { let _: *const uta_oracle::network::Site = &raw const f0; let _: *const uta_oracle::network::FaultKind = &raw const f1; uta_oracle::network::Fault { site: f0, kind: f1 } }
} }
fn _629() { fn has<T: Send>() {} has::<uta_oracle::network::Fault>(); }
fn _630() { fn has<T: Sync>() {} has::<uta_oracle::network::Fault>(); }
fn _631() { fn has<T: Unpin>() {} has::<uta_oracle::network::Fault>(); }
fn _632() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::network::Fault>(); }
fn _633() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::network::Fault>(); }
fn _634() { fn has<T: Clone>() {} has::<uta_oracle::network::Fault>(); }
fn _635() { fn has<T: Copy>() {} has::<uta_oracle::network::Fault>(); }
fn _636() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::network::Fault>(); }
fn _637() { fn has<T: PartialEq>() {} has::<uta_oracle::network::Fault>(); }
fn _638() { fn has<T: Eq>() {} has::<uta_oracle::network::Fault>(); }

// uta_oracle::network::FaultKind
use uta_oracle::network::FaultKind as _;
fn _639(it: uta_oracle::network::FaultKind) -> uta_oracle::network::FaultKind { match it {
    uta_oracle::network::FaultKind::Range => { uta_oracle::network::FaultKind::Range }
    uta_oracle::network::FaultKind::Index => { uta_oracle::network::FaultKind::Index }
    uta_oracle::network::FaultKind::DivisionByZero => { uta_oracle::network::FaultKind::DivisionByZero }
    uta_oracle::network::FaultKind::Overflow => { uta_oracle::network::FaultKind::Overflow }
    uta_oracle::network::FaultKind::ClockConstant => { uta_oracle::network::FaultKind::ClockConstant }
    uta_oracle::network::FaultKind::Loop => { uta_oracle::network::FaultKind::Loop }
} }
fn _640() { fn has<T: Send>() {} has::<uta_oracle::network::FaultKind>(); }
fn _641() { fn has<T: Sync>() {} has::<uta_oracle::network::FaultKind>(); }
fn _642() { fn has<T: Unpin>() {} has::<uta_oracle::network::FaultKind>(); }
fn _643() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::network::FaultKind>(); }
fn _644() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::network::FaultKind>(); }
fn _645() { fn has<T: Clone>() {} has::<uta_oracle::network::FaultKind>(); }
fn _646() { fn has<T: Copy>() {} has::<uta_oracle::network::FaultKind>(); }
fn _647() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::network::FaultKind>(); }
fn _648() { fn has<T: PartialEq>() {} has::<uta_oracle::network::FaultKind>(); }
fn _649() { fn has<T: Eq>() {} has::<uta_oracle::network::FaultKind>(); }
fn _650() { fn has<T: std::error::Error>() {} has::<uta_oracle::network::FaultKind>(); }
fn _651() { fn has<T: std::fmt::Display>() {} has::<uta_oracle::network::FaultKind>(); }

// uta_oracle::network::Network
use uta_oracle::network::Network as _;
fn _652<'m>(it: uta_oracle::network::Network<'m>) -> uta_oracle::network::Network<'m> { match it {
    uta_oracle::network::Network { .. } => { panic!() }
} }
fn _653<'m>(a0: &'m uta_oracle::model::Model, a1: Option<i64>) -> uta_oracle::network::Network<'m> { let _: fn(&'m uta_oracle::model::Model, Option<i64>) -> uta_oracle::network::Network<'m> = <uta_oracle::network::Network<'m>>::new; <uta_oracle::network::Network<'m>>::new(a0, a1) }
fn _654<'this, 'm>(a0: &'this uta_oracle::network::Network<'m>) -> &'m uta_oracle::model::Model { let _: fn(&'this uta_oracle::network::Network<'m>) -> &'m uta_oracle::model::Model = <uta_oracle::network::Network<'m>>::model; a0.model() }
fn _655<'this, 'm>(a0: &'this uta_oracle::network::Network<'m>) -> Option<i64> { let _: fn(&'this uta_oracle::network::Network<'m>) -> Option<i64> = <uta_oracle::network::Network<'m>>::clock_bound; a0.clock_bound() }
fn _656<'this, 'm>(a0: &'this uta_oracle::network::Network<'m>, a1: Vec<uta_oracle::model::LocationId>) -> uta_oracle::network::State { let _: fn(&'this uta_oracle::network::Network<'m>, Vec<uta_oracle::model::LocationId>) -> uta_oracle::network::State = <uta_oracle::network::Network<'m>>::start_at; a0.start_at(a1) }
fn _657<'this, 'm>(a0: &'this uta_oracle::network::Network<'m>) -> Vec<uta_oracle::network::State> { let _: fn(&'this uta_oracle::network::Network<'m>) -> Vec<uta_oracle::network::State> = <uta_oracle::network::Network<'m>>::initial_states; a0.initial_states() }
fn _658<'this, 'm>(a0: &'this uta_oracle::network::Network<'m>, a1: & uta_oracle::network::State) -> impl Iterator<Item = &'m uta_oracle::model::Location> { a0.locations(a1) }
fn _659<'this, 'm>(a0: &'this uta_oracle::network::Network<'m>, a1: & uta_oracle::network::State) -> bool { let _: fn(&'this uta_oracle::network::Network<'m>, & uta_oracle::network::State) -> bool = <uta_oracle::network::Network<'m>>::lets_time_pass; a0.lets_time_pass(a1) }
fn _660<'this, 'm>(a0: &'this uta_oracle::network::Network<'m>, a1: & uta_oracle::network::State, a2: & [String]) -> bool { let _: fn(&'this uta_oracle::network::Network<'m>, & uta_oracle::network::State, & [String]) -> bool = <uta_oracle::network::Network<'m>>::is_target; a0.is_target(a1, a2) }
fn _661<'this, 'm>(a0: &'this uta_oracle::network::Network<'m>, a1: & uta_oracle::network::State) -> Option<uta_oracle::network::Condition> { let _: fn(&'this uta_oracle::network::Network<'m>, & uta_oracle::network::State) -> Option<uta_oracle::network::Condition> = <uta_oracle::network::Network<'m>>::invariant; a0.invariant(a1) }
fn _662<'this, 'm>(a0: &'this uta_oracle::network::Network<'m>, a1: & uta_oracle::network::State) -> Vec<uta_oracle::network::Step> { let _: fn(&'this uta_oracle::network::Network<'m>, & uta_oracle::network::State) -> Vec<uta_oracle::network::Step> = <uta_oracle::network::Network<'m>>::steps; a0.steps(a1) }
fn _663<'this, 'm>(a0: &'this uta_oracle::network::Network<'m>, a1: & uta_oracle::network::State, a2: uta_oracle::network::Step) -> Option<uta_oracle::network::Transition> { let _: fn(&'this uta_oracle::network::Network<'m>, & uta_oracle::network::State, uta_oracle::network::Step) -> Option<uta_oracle::network::Transition> = <uta_oracle::network::Network<'m>>::transition; a0.transition(a1, a2) }
fn _664<'this, 'm>(a0: &'this uta_oracle::network::Network<'m>, a1: & uta_oracle::network::State) -> impl Iterator<Item = uta_oracle::network::Transition> { a0.transitions(a1) }
fn _665<'this, 'm>(a0: &'this uta_oracle::network::Network<'m>, a1: uta_oracle::model::ProcessId, a2: uta_oracle::model::EdgeId) -> uta_oracle::evidence::EdgeRef { let _: fn(&'this uta_oracle::network::Network<'m>, uta_oracle::model::ProcessId, uta_oracle::model::EdgeId) -> uta_oracle::evidence::EdgeRef = <uta_oracle::network::Network<'m>>::edge_ref; a0.edge_ref(a1, a2) }
fn _666<'m>() { fn has<T: Send>() {} has::<uta_oracle::network::Network<'m>>(); }
fn _667<'m>() { fn has<T: Sync>() {} has::<uta_oracle::network::Network<'m>>(); }
fn _668<'m>() { fn has<T: Unpin>() {} has::<uta_oracle::network::Network<'m>>(); }
fn _669<'m>() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::network::Network<'m>>(); }
fn _670<'m>() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::network::Network<'m>>(); }
fn _671<'m>() { fn has<T: Clone>() {} has::<uta_oracle::network::Network<'m>>(); }
fn _672<'m>() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::network::Network<'m>>(); }

// uta_oracle::network::Site
use uta_oracle::network::Site as _;
fn _673(it: uta_oracle::network::Site) -> uta_oracle::network::Site { match it {
    uta_oracle::network::Site::Guard(f0, f1) => { let _: *const uta_oracle::model::ProcessId = &raw const f0; let _: *const uta_oracle::model::EdgeId = &raw const f1; uta_oracle::network::Site::Guard(f0, f1) }
    uta_oracle::network::Site::Statements(f0, f1) => { let _: *const uta_oracle::model::ProcessId = &raw const f0; let _: *const uta_oracle::model::EdgeId = &raw const f1; uta_oracle::network::Site::Statements(f0, f1) }
    uta_oracle::network::Site::Invariant(f0, f1) => { let _: *const uta_oracle::model::ProcessId = &raw const f0; let _: *const uta_oracle::model::LocationId = &raw const f1; uta_oracle::network::Site::Invariant(f0, f1) }
} }
fn _674() { fn has<T: Send>() {} has::<uta_oracle::network::Site>(); }
fn _675() { fn has<T: Sync>() {} has::<uta_oracle::network::Site>(); }
fn _676() { fn has<T: Unpin>() {} has::<uta_oracle::network::Site>(); }
fn _677() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::network::Site>(); }
fn _678() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::network::Site>(); }
fn _679() { fn has<T: Clone>() {} has::<uta_oracle::network::Site>(); }
fn _680() { fn has<T: Copy>() {} has::<uta_oracle::network::Site>(); }
fn _681() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::network::Site>(); }
fn _682() { fn has<T: PartialEq>() {} has::<uta_oracle::network::Site>(); }
fn _683() { fn has<T: Eq>() {} has::<uta_oracle::network::Site>(); }

// uta_oracle::network::State
use uta_oracle::network::State as _;
fn _684(it: uta_oracle::network::State) -> uta_oracle::network::State { match it {
    uta_oracle::network::State { locations: f0, values: f1 } => { let _: *const Vec<uta_oracle::model::LocationId> = &raw const f0; let _: *const Vec<i64> = &raw const f1; uta_oracle::network::State { locations: f0, values: f1 } }
} }
fn _685() { fn has<T: Send>() {} has::<uta_oracle::network::State>(); }
fn _686() { fn has<T: Sync>() {} has::<uta_oracle::network::State>(); }
fn _687() { fn has<T: Unpin>() {} has::<uta_oracle::network::State>(); }
fn _688() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::network::State>(); }
fn _689() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::network::State>(); }
fn _690() { fn has<T: Clone>() {} has::<uta_oracle::network::State>(); }
fn _691() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::network::State>(); }
fn _692() { fn has<T: PartialEq>() {} has::<uta_oracle::network::State>(); }
fn _693() { fn has<T: Eq>() {} has::<uta_oracle::network::State>(); }
fn _694() { fn has<T: std::hash::Hash>() {} has::<uta_oracle::network::State>(); }
fn _695() { fn has<T: PartialOrd>() {} has::<uta_oracle::network::State>(); }
fn _696() { fn has<T: Ord>() {} has::<uta_oracle::network::State>(); }

// uta_oracle::network::Step
use uta_oracle::network::Step as _;
fn _697(it: uta_oracle::network::Step) -> Vec<(uta_oracle::model::ProcessId, uta_oracle::model::EdgeId, )> { it }

// uta_oracle::network::Transition
use uta_oracle::network::Transition as _;
fn _698(it: uta_oracle::network::Transition) -> uta_oracle::network::Transition { match it {
    uta_oracle::network::Transition { step: f0, guard: f1, assignments: f2, arrival: f3, target: f4 } => { let _: *const uta_oracle::network::Step = &raw const f0; let _: *const Vec<uta_oracle::atom::Atom> = &raw const f1; let _: *const Vec<uta_oracle::network::Assignment> = &raw const f2; let _: *const Vec<uta_oracle::atom::Atom> = &raw const f3; let _: *const Result<uta_oracle::network::State, uta_oracle::network::Fault> = &raw const f4; uta_oracle::network::Transition { step: f0, guard: f1, assignments: f2, arrival: f3, target: f4 } }
} }
fn _699() { fn has<T: Send>() {} has::<uta_oracle::network::Transition>(); }
fn _700() { fn has<T: Sync>() {} has::<uta_oracle::network::Transition>(); }
fn _701() { fn has<T: Unpin>() {} has::<uta_oracle::network::Transition>(); }
fn _702() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::network::Transition>(); }
fn _703() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::network::Transition>(); }
fn _704() { fn has<T: Clone>() {} has::<uta_oracle::network::Transition>(); }
fn _705() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::network::Transition>(); }
fn _706() { fn has<T: PartialEq>() {} has::<uta_oracle::network::Transition>(); }

// uta_oracle::pre
use uta_oracle::pre as _;

// uta_oracle::pre::FlatStep
use uta_oracle::pre::FlatStep as _;
fn _707(it: uta_oracle::pre::FlatStep) -> uta_oracle::pre::FlatStep { match it {
    uta_oracle::pre::FlatStep { transition: f0, update: f1, non_negative: f2, context: f3 } => { let _: *const uta_oracle::network::Transition = &raw const f0; let _: *const uta_oracle::pre::Update = &raw const f1; let _: *const Vec<uta_oracle::atom::Atom> = &raw const f2; let _: *const Vec<uta_oracle::atom::Atom> = &raw const f3; uta_oracle::pre::FlatStep { transition: f0, update: f1, non_negative: f2, context: f3 } }
} }
fn _708(a0: & uta_oracle::network::Network<'_>, a1: & [uta_oracle::atom::Atom], a2: uta_oracle::network::Transition) -> uta_oracle::pre::FlatStep { let _: fn(& uta_oracle::network::Network<'_>, & [uta_oracle::atom::Atom], uta_oracle::network::Transition) -> uta_oracle::pre::FlatStep = <uta_oracle::pre::FlatStep>::new; <uta_oracle::pre::FlatStep>::new(a0, a1, a2) }
fn _709<'this>(a0: &'this uta_oracle::pre::FlatStep, a1: uta_oracle::evidence::MapKind, a2: uta_oracle::atom::Atom) -> uta_oracle::pre::Pre { let _: fn(&'this uta_oracle::pre::FlatStep, uta_oracle::evidence::MapKind, uta_oracle::atom::Atom) -> uta_oracle::pre::Pre = <uta_oracle::pre::FlatStep>::pre; a0.pre(a1, a2) }
fn _710<'this>(a0: &'this uta_oracle::pre::FlatStep, a1: uta_oracle::evidence::MapKind) -> Vec<uta_oracle::atom::Atom> { let _: fn(&'this uta_oracle::pre::FlatStep, uta_oracle::evidence::MapKind) -> Vec<uta_oracle::atom::Atom> = <uta_oracle::pre::FlatStep>::seeds; a0.seeds(a1) }
fn _711() { fn has<T: Send>() {} has::<uta_oracle::pre::FlatStep>(); }
fn _712() { fn has<T: Sync>() {} has::<uta_oracle::pre::FlatStep>(); }
fn _713() { fn has<T: Unpin>() {} has::<uta_oracle::pre::FlatStep>(); }
fn _714() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::pre::FlatStep>(); }
fn _715() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::pre::FlatStep>(); }
fn _716() { fn has<T: Clone>() {} has::<uta_oracle::pre::FlatStep>(); }
fn _717() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::pre::FlatStep>(); }
fn _718() { fn has<T: PartialEq>() {} has::<uta_oracle::pre::FlatStep>(); }

// uta_oracle::pre::Pre
use uta_oracle::pre::Pre as _;
fn _719(it: uta_oracle::pre::Pre) -> uta_oracle::pre::Pre { match it {
    uta_oracle::pre::Pre::Trivial => { uta_oracle::pre::Pre::Trivial }
    uta_oracle::pre::Pre::Kept(f0) => { let _: *const uta_oracle::atom::Atom = &raw const f0; uta_oracle::pre::Pre::Kept(f0) }
    uta_oracle::pre::Pre::UpperDropped => { uta_oracle::pre::Pre::UpperDropped }
    uta_oracle::pre::Pre::LowerReplaced(f0) => { let _: *const uta_oracle::atom::Atom = &raw const f0; uta_oracle::pre::Pre::LowerReplaced(f0) }
    uta_oracle::pre::Pre::DiagonalDropped => { uta_oracle::pre::Pre::DiagonalDropped }
} }
fn _720(a0: uta_oracle::pre::Pre) -> Option<uta_oracle::atom::Atom> { let _: fn(uta_oracle::pre::Pre) -> Option<uta_oracle::atom::Atom> = <uta_oracle::pre::Pre>::atom; a0.atom() }
fn _721() { fn has<T: Send>() {} has::<uta_oracle::pre::Pre>(); }
fn _722() { fn has<T: Sync>() {} has::<uta_oracle::pre::Pre>(); }
fn _723() { fn has<T: Unpin>() {} has::<uta_oracle::pre::Pre>(); }
fn _724() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::pre::Pre>(); }
fn _725() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::pre::Pre>(); }
fn _726() { fn has<T: Clone>() {} has::<uta_oracle::pre::Pre>(); }
fn _727() { fn has<T: Copy>() {} has::<uta_oracle::pre::Pre>(); }
fn _728() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::pre::Pre>(); }
fn _729() { fn has<T: PartialEq>() {} has::<uta_oracle::pre::Pre>(); }
fn _730() { fn has<T: Eq>() {} has::<uta_oracle::pre::Pre>(); }

// uta_oracle::pre::Update
use uta_oracle::pre::Update as _;
fn _731(it: uta_oracle::pre::Update) -> uta_oracle::pre::Update { match it {
    uta_oracle::pre::Update { .. } => { panic!() }
} }
fn _732(a0: usize) -> uta_oracle::pre::Update { let _: fn(usize) -> uta_oracle::pre::Update = <uta_oracle::pre::Update>::identity; <uta_oracle::pre::Update>::identity(a0) }
fn _733(a0: impl IntoIterator<Item = (uta_oracle::model::ClockId, i128, )>) -> uta_oracle::pre::Update { <uta_oracle::pre::Update>::new(a0) }
fn _734<'this>(a0: &'this uta_oracle::pre::Update, a1: uta_oracle::model::ClockId) -> (uta_oracle::model::ClockId, i128, ) { let _: fn(&'this uta_oracle::pre::Update, uta_oracle::model::ClockId) -> (uta_oracle::model::ClockId, i128, ) = <uta_oracle::pre::Update>::of; a0.of(a1) }
fn _735<'this>(a0: &'this mut uta_oracle::pre::Update, a1: uta_oracle::network::Assignment) -> uta_oracle::atom::Atom { let _: fn(&'this mut uta_oracle::pre::Update, uta_oracle::network::Assignment) -> uta_oracle::atom::Atom = <uta_oracle::pre::Update>::then; a0.then(a1) }
fn _736<'this>(a0: &'this uta_oracle::pre::Update, a1: uta_oracle::atom::Atom) -> uta_oracle::atom::Atom { let _: fn(&'this uta_oracle::pre::Update, uta_oracle::atom::Atom) -> uta_oracle::atom::Atom = <uta_oracle::pre::Update>::inverse; a0.inverse(a1) }
fn _737() { fn has<T: Send>() {} has::<uta_oracle::pre::Update>(); }
fn _738() { fn has<T: Sync>() {} has::<uta_oracle::pre::Update>(); }
fn _739() { fn has<T: Unpin>() {} has::<uta_oracle::pre::Update>(); }
fn _740() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::pre::Update>(); }
fn _741() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::pre::Update>(); }
fn _742() { fn has<T: Clone>() {} has::<uta_oracle::pre::Update>(); }
fn _743() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::pre::Update>(); }
fn _744() { fn has<T: PartialEq>() {} has::<uta_oracle::pre::Update>(); }
fn _745() { fn has<T: Eq>() {} has::<uta_oracle::pre::Update>(); }

// uta_oracle::pre::pre
use uta_oracle::pre::pre as _;
fn _746(a0: uta_oracle::atom::Atom, a1: & [uta_oracle::atom::Atom], a2: & uta_oracle::pre::Update) -> uta_oracle::pre::Pre { let _: fn(uta_oracle::atom::Atom, & [uta_oracle::atom::Atom], & uta_oracle::pre::Update) -> uta_oracle::pre::Pre = uta_oracle::pre::pre; uta_oracle::pre::pre(a0, a1, a2) }

// uta_oracle::pre::table_1
use uta_oracle::pre::table_1 as _;
fn _747(a0: uta_oracle::atom::Atom, a1: & [uta_oracle::atom::Atom]) -> uta_oracle::pre::Pre { let _: fn(uta_oracle::atom::Atom, & [uta_oracle::atom::Atom]) -> uta_oracle::pre::Pre = uta_oracle::pre::table_1; uta_oracle::pre::table_1(a0, a1) }

// uta_oracle::preorder
use uta_oracle::preorder as _;

// uta_oracle::preorder::is_simulated
use uta_oracle::preorder::is_simulated as _;
fn _748<I: uta_oracle::valuation::Number>(a0: & [uta_oracle::atom::Atom], a1: & uta_oracle::valuation::Valuation<I>, a2: & uta_oracle::valuation::Valuation<I>) -> bool { let _: fn(& [uta_oracle::atom::Atom], & uta_oracle::valuation::Valuation<I>, & uta_oracle::valuation::Valuation<I>) -> bool = uta_oracle::preorder::is_simulated; uta_oracle::preorder::is_simulated(a0, a1, a2) }

// uta_oracle::preorder::is_zone_simulated
use uta_oracle::preorder::is_zone_simulated as _;
fn _749(a0: & [uta_oracle::atom::Atom], a1: & uta_oracle::zone::Zone, a2: & uta_oracle::zone::Zone) -> bool { let _: fn(& [uta_oracle::atom::Atom], & uta_oracle::zone::Zone, & uta_oracle::zone::Zone) -> bool = uta_oracle::preorder::is_zone_simulated; uta_oracle::preorder::is_zone_simulated(a0, a1, a2) }

// uta_oracle::run
use uta_oracle::run as _;

// uta_oracle::run::Moment
use uta_oracle::run::Moment as _;
fn _750(it: uta_oracle::run::Moment) -> uta_oracle::run::Moment { match it {
    uta_oracle::run::Moment { time: f0, delay: f1, step: f2, state: f3, clocks: f4 } => { let _: *const num_rational::BigRational = &raw const f0; let _: *const num_rational::BigRational = &raw const f1; let _: *const uta_oracle::network::Step = &raw const f2; let _: *const uta_oracle::network::State = &raw const f3; let _: *const uta_oracle::valuation::Valuation = &raw const f4; uta_oracle::run::Moment { time: f0, delay: f1, step: f2, state: f3, clocks: f4 } }
} }
fn _751() { fn has<T: Send>() {} has::<uta_oracle::run::Moment>(); }
fn _752() { fn has<T: Sync>() {} has::<uta_oracle::run::Moment>(); }
fn _753() { fn has<T: Unpin>() {} has::<uta_oracle::run::Moment>(); }
fn _754() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::run::Moment>(); }
fn _755() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::run::Moment>(); }
fn _756() { fn has<T: Clone>() {} has::<uta_oracle::run::Moment>(); }
fn _757() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::run::Moment>(); }
fn _758() { fn has<T: PartialEq>() {} has::<uta_oracle::run::Moment>(); }

// uta_oracle::run::RandomRun
use uta_oracle::run::RandomRun as _;
fn _759(it: uta_oracle::run::RandomRun) -> uta_oracle::run::RandomRun { match it {
    uta_oracle::run::RandomRun { moments: f0, fault: f1 } => { let _: *const Vec<uta_oracle::run::Moment> = &raw const f0; let _: *const Option<uta_oracle::network::Fault> = &raw const f1; uta_oracle::run::RandomRun { moments: f0, fault: f1 } }
} }
fn _760() { fn has<T: Send>() {} has::<uta_oracle::run::RandomRun>(); }
fn _761() { fn has<T: Sync>() {} has::<uta_oracle::run::RandomRun>(); }
fn _762() { fn has<T: Unpin>() {} has::<uta_oracle::run::RandomRun>(); }
fn _763() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::run::RandomRun>(); }
fn _764() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::run::RandomRun>(); }
fn _765() { fn has<T: Clone>() {} has::<uta_oracle::run::RandomRun>(); }
fn _766() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::run::RandomRun>(); }
fn _767() { fn has<T: Default>() {} has::<uta_oracle::run::RandomRun>(); }
fn _768() { fn has<T: PartialEq>() {} has::<uta_oracle::run::RandomRun>(); }

// uta_oracle::run::beginnings
use uta_oracle::run::beginnings as _;
fn _769(a0: & uta_oracle::network::Network<'_>) -> Vec<Result<uta_oracle::network::State, uta_oracle::network::Fault>> { let _: fn(& uta_oracle::network::Network<'_>) -> Vec<Result<uta_oracle::network::State, uta_oracle::network::Fault>> = uta_oracle::run::beginnings; uta_oracle::run::beginnings(a0) }

// uta_oracle::run::random_run
use uta_oracle::run::random_run as _;
fn _770(a0: & uta_oracle::network::Network<'_>, a1: u64, a2: usize) -> uta_oracle::run::RandomRun { let _: fn(& uta_oracle::network::Network<'_>, u64, usize) -> uta_oracle::run::RandomRun = uta_oracle::run::random_run; uta_oracle::run::random_run(a0, a1, a2) }

// uta_oracle::sample
use uta_oracle::sample as _;

// uta_oracle::sample::boundary_points
use uta_oracle::sample::boundary_points as _;
fn _771(a0: & uta_oracle::zone::Zone) -> Vec<uta_oracle::valuation::Valuation<i128>> { let _: fn(& uta_oracle::zone::Zone) -> Vec<uta_oracle::valuation::Valuation<i128>> = uta_oracle::sample::boundary_points; uta_oracle::sample::boundary_points(a0) }

// uta_oracle::sample::point
use uta_oracle::sample::point as _;
fn _772(a0: & uta_oracle::zone::Zone) -> uta_oracle::valuation::Valuation<i128> { let _: fn(& uta_oracle::zone::Zone) -> uta_oracle::valuation::Valuation<i128> = uta_oracle::sample::point; uta_oracle::sample::point(a0) }

// uta_oracle::sample::regions
use uta_oracle::sample::regions as _;
fn _773(a0: usize, a1: i128) -> Vec<uta_oracle::valuation::Valuation<i128>> { let _: fn(usize, i128) -> Vec<uta_oracle::valuation::Valuation<i128>> = uta_oracle::sample::regions; uta_oracle::sample::regions(a0, a1) }

// uta_oracle::sample::regions_of
use uta_oracle::sample::regions_of as _;
fn _774(a0: & uta_oracle::zone::Zone, a1: i128) -> Vec<uta_oracle::valuation::Valuation<i128>> { let _: fn(& uta_oracle::zone::Zone, i128) -> Vec<uta_oracle::valuation::Valuation<i128>> = uta_oracle::sample::regions_of; uta_oracle::sample::regions_of(a0, a1) }

// uta_oracle::search
use uta_oracle::search as _;

// uta_oracle::search::Outcome
use uta_oracle::search::Outcome as _;
fn _775(it: uta_oracle::search::Outcome) -> uta_oracle::search::Outcome { match it {
    uta_oracle::search::Outcome::Reachable(f0) => { let _: *const Vec<uta_oracle::run::Moment> = &raw const f0; uta_oracle::search::Outcome::Reachable(f0) }
    uta_oracle::search::Outcome::Unreachable => { uta_oracle::search::Outcome::Unreachable }
    uta_oracle::search::Outcome::NotWithinHorizon => { uta_oracle::search::Outcome::NotWithinHorizon }
    uta_oracle::search::Outcome::CapHit => { uta_oracle::search::Outcome::CapHit }
} }
fn _776() { fn has<T: Send>() {} has::<uta_oracle::search::Outcome>(); }
fn _777() { fn has<T: Sync>() {} has::<uta_oracle::search::Outcome>(); }
fn _778() { fn has<T: Unpin>() {} has::<uta_oracle::search::Outcome>(); }
fn _779() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::search::Outcome>(); }
fn _780() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::search::Outcome>(); }
fn _781() { fn has<T: Clone>() {} has::<uta_oracle::search::Outcome>(); }
fn _782() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::search::Outcome>(); }
fn _783() { fn has<T: PartialEq>() {} has::<uta_oracle::search::Outcome>(); }

// uta_oracle::search::Query
use uta_oracle::search::Query as _;
fn _784<'a>(it: uta_oracle::search::Query<'a>) -> uta_oracle::search::Query<'a> { match it {
    uta_oracle::search::Query { labels: f0, horizon: f1, max_configurations: f2, stop_at_target: f3 } => { let _: *const &'a [String] = &raw const f0; let _: *const u32 = &raw const f1; let _: *const usize = &raw const f2; let _: *const bool = &raw const f3; uta_oracle::search::Query { labels: f0, horizon: f1, max_configurations: f2, stop_at_target: f3 } }
} }
fn _785<'a>() { fn has<T: Send>() {} has::<uta_oracle::search::Query<'a>>(); }
fn _786<'a>() { fn has<T: Sync>() {} has::<uta_oracle::search::Query<'a>>(); }
fn _787<'a>() { fn has<T: Unpin>() {} has::<uta_oracle::search::Query<'a>>(); }
fn _788<'a>() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::search::Query<'a>>(); }
fn _789<'a>() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::search::Query<'a>>(); }
fn _790<'a>() { fn has<T: Clone>() {} has::<uta_oracle::search::Query<'a>>(); }
fn _791<'a>() { fn has<T: Copy>() {} has::<uta_oracle::search::Query<'a>>(); }
fn _792<'a>() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::search::Query<'a>>(); }

// uta_oracle::search::Report
use uta_oracle::search::Report as _;
fn _793(it: uta_oracle::search::Report) -> uta_oracle::search::Report { match it {
    uta_oracle::search::Report { outcome: f0, states: f1, fault: f2, exhaustive: f3, configurations: f4 } => { let _: *const uta_oracle::search::Outcome = &raw const f0; let _: *const std::collections::BTreeSet<uta_oracle::network::State> = &raw const f1; let _: *const Option<uta_oracle::network::Fault> = &raw const f2; let _: *const bool = &raw const f3; let _: *const usize = &raw const f4; uta_oracle::search::Report { outcome: f0, states: f1, fault: f2, exhaustive: f3, configurations: f4 } }
} }
fn _794() { fn has<T: Send>() {} has::<uta_oracle::search::Report>(); }
fn _795() { fn has<T: Sync>() {} has::<uta_oracle::search::Report>(); }
fn _796() { fn has<T: Unpin>() {} has::<uta_oracle::search::Report>(); }
fn _797() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::search::Report>(); }
fn _798() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::search::Report>(); }
fn _799() { fn has<T: Clone>() {} has::<uta_oracle::search::Report>(); }
fn _800() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::search::Report>(); }
fn _801() { fn has<T: PartialEq>() {} has::<uta_oracle::search::Report>(); }

// uta_oracle::search::search
use uta_oracle::search::search as _;
fn _802(a0: & uta_oracle::network::Network<'_>, a1: uta_oracle::search::Query<'_>) -> uta_oracle::search::Report { let _: fn(& uta_oracle::network::Network<'_>, uta_oracle::search::Query<'_>) -> uta_oracle::search::Report = uta_oracle::search::search; uta_oracle::search::search(a0, a1) }

// uta_oracle::simulation
use uta_oracle::simulation as _;

// uta_oracle::simulation::AtomSet
use uta_oracle::simulation::AtomSet as _;
fn _803(it: uta_oracle::simulation::AtomSet) -> uta_oracle::simulation::AtomSet { match it {
    uta_oracle::simulation::AtomSet { .. } => { panic!() }
} }
fn _804(a0: & [uta_oracle::atom::Atom]) -> uta_oracle::simulation::AtomSet { let _: fn(& [uta_oracle::atom::Atom]) -> uta_oracle::simulation::AtomSet = <uta_oracle::simulation::AtomSet>::new; <uta_oracle::simulation::AtomSet>::new(a0) }
fn _805<'this>(a0: &'this uta_oracle::simulation::AtomSet) -> impl Iterator<Item = uta_oracle::atom::Atom> { a0.atoms() }
fn _806<'this>(a0: &'this uta_oracle::simulation::AtomSet, a1: uta_oracle::atom::Atom) -> bool { let _: fn(&'this uta_oracle::simulation::AtomSet, uta_oracle::atom::Atom) -> bool = <uta_oracle::simulation::AtomSet>::implies; a0.implies(a1) }
fn _807<'this>(a0: &'this uta_oracle::simulation::AtomSet, a1: & uta_oracle::zone::Zone, a2: & uta_oracle::zone::Zone) -> bool { let _: fn(&'this uta_oracle::simulation::AtomSet, & uta_oracle::zone::Zone, & uta_oracle::zone::Zone) -> bool = <uta_oracle::simulation::AtomSet>::is_simulated; a0.is_simulated(a1, a2) }
fn _808<'this>(a0: &'this uta_oracle::simulation::AtomSet, a1: & uta_oracle::zone::Zone, a2: & uta_oracle::zone::Zone, a3: & mut u64) -> Result<bool, uta_oracle::simulation::OutOfSplits> { let _: fn(&'this uta_oracle::simulation::AtomSet, & uta_oracle::zone::Zone, & uta_oracle::zone::Zone, & mut u64) -> Result<bool, uta_oracle::simulation::OutOfSplits> = <uta_oracle::simulation::AtomSet>::is_simulated_within; a0.is_simulated_within(a1, a2, a3) }
fn _809() { fn has<T: Send>() {} has::<uta_oracle::simulation::AtomSet>(); }
fn _810() { fn has<T: Sync>() {} has::<uta_oracle::simulation::AtomSet>(); }
fn _811() { fn has<T: Unpin>() {} has::<uta_oracle::simulation::AtomSet>(); }
fn _812() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::simulation::AtomSet>(); }
fn _813() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::simulation::AtomSet>(); }
fn _814() { fn has<T: Clone>() {} has::<uta_oracle::simulation::AtomSet>(); }
fn _815() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::simulation::AtomSet>(); }
fn _816() { fn has<T: Default>() {} has::<uta_oracle::simulation::AtomSet>(); }
fn _817() { fn has<T: PartialEq>() {} has::<uta_oracle::simulation::AtomSet>(); }

// uta_oracle::simulation::OutOfSplits
use uta_oracle::simulation::OutOfSplits as _;
fn _818(it: uta_oracle::simulation::OutOfSplits) -> uta_oracle::simulation::OutOfSplits { match it {
    uta_oracle::simulation::OutOfSplits => { uta_oracle::simulation::OutOfSplits }
} }
fn _819() { fn has<T: Send>() {} has::<uta_oracle::simulation::OutOfSplits>(); }
fn _820() { fn has<T: Sync>() {} has::<uta_oracle::simulation::OutOfSplits>(); }
fn _821() { fn has<T: Unpin>() {} has::<uta_oracle::simulation::OutOfSplits>(); }
fn _822() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::simulation::OutOfSplits>(); }
fn _823() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::simulation::OutOfSplits>(); }
fn _824() { fn has<T: Clone>() {} has::<uta_oracle::simulation::OutOfSplits>(); }
fn _825() { fn has<T: Copy>() {} has::<uta_oracle::simulation::OutOfSplits>(); }
fn _826() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::simulation::OutOfSplits>(); }
fn _827() { fn has<T: PartialEq>() {} has::<uta_oracle::simulation::OutOfSplits>(); }
fn _828() { fn has<T: Eq>() {} has::<uta_oracle::simulation::OutOfSplits>(); }

// uta_oracle::valuation
use uta_oracle::valuation as _;

// uta_oracle::valuation::Blocked
use uta_oracle::valuation::Blocked as _;
fn _829(it: uta_oracle::valuation::Blocked) -> uta_oracle::valuation::Blocked { match it {
    uta_oracle::valuation::Blocked::Guard(f0) => { let _: *const uta_oracle::atom::Atom = &raw const f0; uta_oracle::valuation::Blocked::Guard(f0) }
    uta_oracle::valuation::Blocked::Negative(f0) => { let _: *const uta_oracle::model::ClockId = &raw const f0; uta_oracle::valuation::Blocked::Negative(f0) }
    uta_oracle::valuation::Blocked::Invariant(f0) => { let _: *const uta_oracle::atom::Atom = &raw const f0; uta_oracle::valuation::Blocked::Invariant(f0) }
} }
fn _830() { fn has<T: Send>() {} has::<uta_oracle::valuation::Blocked>(); }
fn _831() { fn has<T: Sync>() {} has::<uta_oracle::valuation::Blocked>(); }
fn _832() { fn has<T: Unpin>() {} has::<uta_oracle::valuation::Blocked>(); }
fn _833() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::valuation::Blocked>(); }
fn _834() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::valuation::Blocked>(); }
fn _835() { fn has<T: Clone>() {} has::<uta_oracle::valuation::Blocked>(); }
fn _836() { fn has<T: Copy>() {} has::<uta_oracle::valuation::Blocked>(); }
fn _837() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::valuation::Blocked>(); }
fn _838() { fn has<T: PartialEq>() {} has::<uta_oracle::valuation::Blocked>(); }
fn _839() { fn has<T: Eq>() {} has::<uta_oracle::valuation::Blocked>(); }

// uta_oracle::valuation::Number
use uta_oracle::valuation::Number as _;
mod _840 {
    fn needs<T: Clone + num_integer::Integer + From<i128>>() {}
    fn gives<T: uta_oracle::valuation::Number>() { needs::<T>() }
    struct Own<T>(T);
    impl<T> uta_oracle::valuation::Number for Own<T> where Self: Clone + num_integer::Integer + From<i128> {}
}

// uta_oracle::valuation::Valuation
use uta_oracle::valuation::Valuation as _;
fn _841<I>(it: uta_oracle::valuation::Valuation<I>) -> uta_oracle::valuation::Valuation<I> { match it {
    uta_oracle::valuation::Valuation { .. } => { panic!() }
} }
fn _842(it: uta_oracle::valuation::Valuation) -> uta_oracle::valuation::Valuation<num_bigint::BigInt> { it }
fn _843<I: uta_oracle::valuation::Number>(a0: usize) -> uta_oracle::valuation::Valuation<I> { let _: fn(usize) -> uta_oracle::valuation::Valuation<I> = <uta_oracle::valuation::Valuation<I>>::zero; <uta_oracle::valuation::Valuation<I>>::zero(a0) }
fn _844<I: uta_oracle::valuation::Number>(a0: & [num_rational::Ratio<I>]) -> uta_oracle::valuation::Valuation<I> { let _: fn(& [num_rational::Ratio<I>]) -> uta_oracle::valuation::Valuation<I> = <uta_oracle::valuation::Valuation<I>>::new; <uta_oracle::valuation::Valuation<I>>::new(a0) }
fn _845<'this, I: uta_oracle::valuation::Number>(a0: &'this uta_oracle::valuation::Valuation<I>, a1: uta_oracle::model::ClockId) -> num_rational::Ratio<I> { let _: fn(&'this uta_oracle::valuation::Valuation<I>, uta_oracle::model::ClockId) -> num_rational::Ratio<I> = <uta_oracle::valuation::Valuation<I>>::get; a0.get(a1) }
fn _846<'this, I: uta_oracle::valuation::Number>(a0: &'this uta_oracle::valuation::Valuation<I>) -> Vec<num_rational::Ratio<I>> { let _: fn(&'this uta_oracle::valuation::Valuation<I>) -> Vec<num_rational::Ratio<I>> = <uta_oracle::valuation::Valuation<I>>::values; a0.values() }
fn _847<'this, I: uta_oracle::valuation::Number>(a0: &'this uta_oracle::valuation::Valuation<I>, a1: uta_oracle::atom::Atom) -> bool { let _: fn(&'this uta_oracle::valuation::Valuation<I>, uta_oracle::atom::Atom) -> bool = <uta_oracle::valuation::Valuation<I>>::satisfies; a0.satisfies(a1) }
fn _848<'this, I: uta_oracle::valuation::Number>(a0: &'this uta_oracle::valuation::Valuation<I>, a1: & [uta_oracle::atom::Atom]) -> Option<uta_oracle::atom::Atom> { let _: fn(&'this uta_oracle::valuation::Valuation<I>, & [uta_oracle::atom::Atom]) -> Option<uta_oracle::atom::Atom> = <uta_oracle::valuation::Valuation<I>>::violated; a0.violated(a1) }
fn _849<'this, I: uta_oracle::valuation::Number>(a0: &'this uta_oracle::valuation::Valuation<I>, a1: & num_rational::Ratio<I>) -> uta_oracle::valuation::Valuation<I> { let _: fn(&'this uta_oracle::valuation::Valuation<I>, & num_rational::Ratio<I>) -> uta_oracle::valuation::Valuation<I> = <uta_oracle::valuation::Valuation<I>>::delayed; a0.delayed(a1) }
fn _850<'this, I: uta_oracle::valuation::Number>(a0: &'this uta_oracle::valuation::Valuation<I>, a1: & uta_oracle::network::Transition) -> Result<uta_oracle::valuation::Valuation<I>, uta_oracle::valuation::Blocked> { let _: fn(&'this uta_oracle::valuation::Valuation<I>, & uta_oracle::network::Transition) -> Result<uta_oracle::valuation::Valuation<I>, uta_oracle::valuation::Blocked> = <uta_oracle::valuation::Valuation<I>>::after; a0.after(a1) }
fn _851<I>() where I: Send { fn has<T: Send>() {} has::<uta_oracle::valuation::Valuation<I>>(); }
fn _852<I>() where I: Sync { fn has<T: Sync>() {} has::<uta_oracle::valuation::Valuation<I>>(); }
fn _853<I>() where I: Unpin { fn has<T: Unpin>() {} has::<uta_oracle::valuation::Valuation<I>>(); }
fn _854<I>() where I: std::panic::UnwindSafe { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::valuation::Valuation<I>>(); }
fn _855<I>() where I: std::panic::RefUnwindSafe { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::valuation::Valuation<I>>(); }
fn _856<I: Clone>() { fn has<T: Clone>() {} has::<uta_oracle::valuation::Valuation<I>>(); }
fn _857<I: std::fmt::Debug>() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::valuation::Valuation<I>>(); }
fn _858<I: uta_oracle::valuation::Number>() { fn has<T: PartialEq>() {} has::<uta_oracle::valuation::Valuation<I>>(); }

// uta_oracle::zone
use uta_oracle::zone as _;

// uta_oracle::zone::Zone
use uta_oracle::zone::Zone as _;
fn _859(it: uta_oracle::zone::Zone) -> uta_oracle::zone::Zone { match it {
    uta_oracle::zone::Zone { .. } => { panic!() }
} }
fn _860(a0: usize) -> uta_oracle::zone::Zone { let _: fn(usize) -> uta_oracle::zone::Zone = <uta_oracle::zone::Zone>::zero; <uta_oracle::zone::Zone>::zero(a0) }
fn _861(a0: usize) -> uta_oracle::zone::Zone { let _: fn(usize) -> uta_oracle::zone::Zone = <uta_oracle::zone::Zone>::all; <uta_oracle::zone::Zone>::all(a0) }
fn _862<'this>(a0: &'this uta_oracle::zone::Zone) -> usize { let _: fn(&'this uta_oracle::zone::Zone) -> usize = <uta_oracle::zone::Zone>::clocks; a0.clocks() }
fn _863<'this>(a0: &'this uta_oracle::zone::Zone, a1: uta_oracle::model::ClockId, a2: uta_oracle::model::ClockId) -> Option<uta_oracle::atom::Bound> { let _: fn(&'this uta_oracle::zone::Zone, uta_oracle::model::ClockId, uta_oracle::model::ClockId) -> Option<uta_oracle::atom::Bound> = <uta_oracle::zone::Zone>::bound; a0.bound(a1, a2) }
fn _864<'this>(a0: &'this uta_oracle::zone::Zone) -> Vec<uta_oracle::atom::Atom> { let _: fn(&'this uta_oracle::zone::Zone) -> Vec<uta_oracle::atom::Atom> = <uta_oracle::zone::Zone>::atoms; a0.atoms() }
fn _865<'this, I: uta_oracle::valuation::Number>(a0: &'this uta_oracle::zone::Zone, a1: & uta_oracle::valuation::Valuation<I>) -> bool { let _: fn(&'this uta_oracle::zone::Zone, & uta_oracle::valuation::Valuation<I>) -> bool = <uta_oracle::zone::Zone>::contains; a0.contains(a1) }
fn _866<'this>(a0: &'this uta_oracle::zone::Zone, a1: uta_oracle::atom::Atom) -> bool { let _: fn(&'this uta_oracle::zone::Zone, uta_oracle::atom::Atom) -> bool = <uta_oracle::zone::Zone>::implies; a0.implies(a1) }
fn _867<'this>(a0: &'this uta_oracle::zone::Zone, a1: uta_oracle::atom::Atom) -> bool { let _: fn(&'this uta_oracle::zone::Zone, uta_oracle::atom::Atom) -> bool = <uta_oracle::zone::Zone>::excludes; a0.excludes(a1) }
fn _868<'this>(a0: &'this uta_oracle::zone::Zone, a1: & uta_oracle::zone::Zone) -> bool { let _: fn(&'this uta_oracle::zone::Zone, & uta_oracle::zone::Zone) -> bool = <uta_oracle::zone::Zone>::is_included_in; a0.is_included_in(a1) }
fn _869(a0: uta_oracle::zone::Zone, a1: & [uta_oracle::atom::Atom]) -> Option<uta_oracle::zone::Zone> { let _: fn(uta_oracle::zone::Zone, & [uta_oracle::atom::Atom]) -> Option<uta_oracle::zone::Zone> = <uta_oracle::zone::Zone>::constrain; a0.constrain(a1) }
fn _870(a0: uta_oracle::zone::Zone) -> uta_oracle::zone::Zone { let _: fn(uta_oracle::zone::Zone) -> uta_oracle::zone::Zone = <uta_oracle::zone::Zone>::delay; a0.delay() }
fn _871<'this>(a0: &'this uta_oracle::zone::Zone, a1: & uta_oracle::pre::Update) -> Option<uta_oracle::zone::Zone> { let _: fn(&'this uta_oracle::zone::Zone, & uta_oracle::pre::Update) -> Option<uta_oracle::zone::Zone> = <uta_oracle::zone::Zone>::update; a0.update(a1) }
fn _872<'this>(a0: &'this uta_oracle::zone::Zone, a1: & uta_oracle::pre::FlatStep) -> Option<uta_oracle::zone::Zone> { let _: fn(&'this uta_oracle::zone::Zone, & uta_oracle::pre::FlatStep) -> Option<uta_oracle::zone::Zone> = <uta_oracle::zone::Zone>::after; a0.after(a1) }
fn _873() { fn has<T: Send>() {} has::<uta_oracle::zone::Zone>(); }
fn _874() { fn has<T: Sync>() {} has::<uta_oracle::zone::Zone>(); }
fn _875() { fn has<T: Unpin>() {} has::<uta_oracle::zone::Zone>(); }
fn _876() { fn has<T: std::panic::UnwindSafe>() {} has::<uta_oracle::zone::Zone>(); }
fn _877() { fn has<T: std::panic::RefUnwindSafe>() {} has::<uta_oracle::zone::Zone>(); }
fn _878() { fn has<T: Clone>() {} has::<uta_oracle::zone::Zone>(); }
fn _879() { fn has<T: PartialEq>() {} has::<uta_oracle::zone::Zone>(); }
fn _880() { fn has<T: Eq>() {} has::<uta_oracle::zone::Zone>(); }
fn _881() { fn has<T: std::fmt::Debug>() {} has::<uta_oracle::zone::Zone>(); }
