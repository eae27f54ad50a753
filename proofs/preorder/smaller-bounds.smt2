; A set implies the smaller bounds of the same kind on the same clock, so it needs only its largest.
(declare-const a Atom)
(declare-const b Atom)
(declare-const v Valuation)
(declare-const w Valuation)
(assert (and (valid-on a v) (valid-on a w)))
(assert (and (subsumes a b) (below a v w)))
(assert (not (below b v w)))
(check-sat)

; Twin: a diagonal implies tighter ones.
;- (and (upper a) (tighter (bound-of b) (bound-of a)))
;+ (and (not (lower a)) (tighter (bound-of b) (bound-of a)))
; Twin: strictness does not matter.
;- (= (bound-of a) (bound-of b))
;+ (= (constant a) (constant b))
