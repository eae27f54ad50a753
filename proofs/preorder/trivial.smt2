; All valuations agree on a trivial atom, so a set may leave it out.
(declare-const a Atom)
(declare-const v Valuation)
(declare-const w Valuation)
(assert (and (valid-on a v) (valid-on a w)))
(assert (trivial a))
(assert (not (and (= (meets v a) (meets w a)) (below a v w))))
(check-sat)

; Twin: `0 < x` is trivial.
;- (and (lower a) (within 0.0 (bound-of a)))
;+ (and (lower a) (<= 0.0 (constant a)))
; Twin: `x <= 0` is trivial.
;- (not (within 0.0 (bound-of a)))
;+ (<= (constant a) 0.0)
