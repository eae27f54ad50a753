; Table 1, case 2: where the context bounds `x` by `c`, `c <= x` can replace a larger lower bound on `x`.
; Any such `g` will do, and it is enough that `v` meets it.
(declare-const a Atom)
(declare-const g Atom)
(declare-const v Valuation)
(declare-const w Valuation)
(assert (and (valid-on a v) (valid-on a w)))
(assert (meets v g))
(assert (and (case-2 a g) (below (replacement g) v w)))
(assert (not (below a v w)))
(check-sat)

; Twin: the replacement is one too small.
;- (atom 0 (left g) false (- (constant g)))
;+ (atom 0 (left g) false (- 1.0 (constant g)))
; Twin: the atom is dropped.
;- (below (replacement g) v w)
;+ (below g v w)
