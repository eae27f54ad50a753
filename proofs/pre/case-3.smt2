; Table 1, case 3: a diagonal that the context decides can be dropped.
; As in the paper's proposition on `pre`, `v` meets the context's atom `g` and is below `w` for it.
(declare-const a Atom)
(declare-const g Atom)
(declare-const v Valuation)
(declare-const w Valuation)
(assert (and (valid-on a v) (valid-on a w)))
(assert (and (meets v g) (below g v w)))
(assert (case-3 a g))
(assert (not (below a v w)))
(check-sat)

; Twin: equal constants are enough.
;- (< (constant g) d)
;+ (<= (constant g) d)
; Twin: the mirrored constant keeps its sign.
;- (keeps-under g (right a) (left a) (- (constant a)))
;+ (keeps-under g (right a) (left a) (constant a))
