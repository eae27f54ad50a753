; The checker's stand-in rule: where the context bounds `x` by `c`, `c <= x` may stand in for `c < x`.
; It is enough that `v` meets that bound, so the rule may serve for the guard's own atoms.
(declare-const a Atom)
(declare-const g Atom)
(declare-const v Valuation)
(declare-const w Valuation)
(assert (and (valid-on a v) (valid-on a w)))
(assert (meets v g))
(assert (and (stand-in a g) (below (replacement g) v w)))
(assert (not (below a v w)))
(check-sat)

; Twin: it needs no bound in the context.
;- (assert (meets v g))
;+ (assert true)
; Twin: a bound on a difference is enough.
;- (caps g (right a)) (= (constant g)
;+ (= (left g) (right a)) (= (constant g)
