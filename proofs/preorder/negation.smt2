; An atom's negation holds exactly when it does not, and turns the preorder round.
(declare-const a Atom)
(declare-const v Valuation)
(declare-const w Valuation)
(assert (and (valid-on a v) (valid-on a w)))
(assert (not (and (= (meets v (negation a)) (not (meets v a)))
                  (= (below (negation a) v w) (below a w v)))))
(check-sat)

; Twin: the negation keeps the strictness.
;- (not (open a))
;+ (open a)
; Twin: it keeps the preorder.
;- (below a w v)
;+ (below a v w)
