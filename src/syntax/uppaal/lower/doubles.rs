//! Doubles, which are left out as long as nothing else depends on them.

use super::context::Lowering;
use crate::syntax::uppaal::refusal::{Cause, Read};
use uta_oracle::language::uppaal::tree::{self, ExprKind};

/// The built-in functions of doubles.
const FUNCTIONS: &str = "fabs fmod fma fmax fmin fdim exp exp2 expm1 ln log log10 log2 log1p pow \
    sqrt cbrt hypot sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh erf erfc \
    tgamma lgamma ceil floor trunc round fint ldexp ilogb logb nextafter copysign fpclassify \
    isfinite isinf isnan isnormal signbit isunordered random random_arcsine random_beta \
    random_gamma random_normal random_poisson random_tri random_weibull";

pub(super) fn is_real_function(name: &str) -> bool {
    FUNCTIONS.split(' ').any(|known| known == name)
}

/// Whether `expr` has an assignment or a call in it, judged by its text alone.
fn may_assign(expr: &tree::Expr) -> bool {
    match &expr.kind {
        ExprKind::Assign { .. } | ExprKind::Increment { .. } => true,
        ExprKind::Call(callee, arguments) => {
            !matches!(&callee.kind, ExprKind::Name(name) if is_real_function(name))
                || arguments.iter().any(may_assign)
        }
        ExprKind::Index(a, b) | ExprKind::Binary(_, a, b) => may_assign(a) || may_assign(b),
        ExprKind::Member(inner, _) | ExprKind::Rate(inner) => may_assign(inner),
        ExprKind::Unary(_, inner) | ExprKind::Quantified(_, _, inner) => may_assign(inner),
        ExprKind::Conditional(a, b, c) => may_assign(a) || may_assign(b) || may_assign(c),
        _ => false,
    }
}

impl Lowering<'_> {
    /// Checks that leaving out `value`, which only goes into a double, changes nothing else.
    pub(super) fn skip(&mut self, value: &tree::Expr) -> Read<()> {
        let outer = self.usage;
        let (result, usage) = self.watched(|lowering| lowering.value(value));
        self.usage = outer;
        match result {
            Err(refusal) if refusal.cause != Cause::Unsupported || may_assign(value) => {
                Err(refusal)
            }
            _ if usage.assigns => Cause::Unsupported.at(
                value.span,
                "the value of a double is ignored, so it must have no side effect",
            ),
            _ => Ok(()),
        }
    }
}
