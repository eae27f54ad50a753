; Table 1, case 1: an upper bound on a clock that the context bounds from above can be dropped.
; As in the paper's proposition on `pre`, `v` meets the context's atom `g` and is below `w` for it.
(declare-const a Atom)
(declare-const g Atom)
(declare-const v Valuation)
(declare-const w Valuation)
(assert (and (valid-on a v) (valid-on a w)))
(assert (and (meets v g) (below g v w)))
(assert (case-1 a g))
(assert (not (below a v w)))
(check-sat)

; Twin: a diagonal in the context is enough.
;- (and (upper a) (caps g (left a)))
;+ (and (upper a) (= (left g) (left a)))
; Twin: the context's atom need not be in the set.
;- (below g v w)
;+ (meets w g)
