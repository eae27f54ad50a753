//! Queries.

use super::Expr;

/// A question about a model of either format.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Query {
    /// `E<> p`: some reachable state satisfies `p`.
    Possibly(Expr),
    /// `A[] p`: every reachable state satisfies `p`.
    Invariantly(Expr),
    /// `A<> p`: every maximal run meets `p`.
    Eventually(Expr),
    /// `E[] p`: some maximal run satisfies `p` throughout.
    Always(Expr),
    /// `p --> q`: every maximal run from a reachable state that satisfies `p` meets `q`.
    LeadsTo(Expr, Expr),
    /// `sup{condition}: a, b` or the same with `inf`.
    Bound {
        /// Which bound is asked for.
        extremum: Extremum,
        /// The reachable states that count: all of them if there is no condition.
        condition: Option<Expr>,
        /// The integer expressions and clocks to be bounded. There is at least one.
        measures: Vec<Expr>,
    },
}

/// A least upper or a greatest lower bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Extremum {
    /// `sup`
    Supremum,
    /// `inf`
    Infimum,
}
