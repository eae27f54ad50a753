; The same delay on both sides keeps the preorder.
(declare-const a Atom)
(declare-const v Valuation)
(declare-const w Valuation)
(declare-const d Real)
(define-fun later ((u Valuation)) Valuation
  (store (store u (left a) (after u d (left a))) (right a) (after u d (right a))))
(assert (and (valid-on a v) (valid-on a w) (<= 0.0 d)))
(assert (below a v w))
(assert (not (below a (later v) (later w))))
(check-sat)

; Twin: only one side waits.
;- (later v) (later w)
;+ (later v) w
