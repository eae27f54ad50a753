; The same as `definition`, so that nothing rests on the solver's handling of quantifiers alone.
; `below` gives the definition at any delay, and the definition at just two delays gives `below`.
(declare-const a Atom)
(declare-const v Valuation)
(declare-const w Valuation)
(declare-const d Real)
(assert (and (valid-on a v) (valid-on a w)))

; The delay that leaves `v` and `w` on either side of the atom's constant.
(define-fun middle () Real (/ (+ (difference v (left a) (right a)) (difference w (left a) (right a))) 2.0))
(define-fun telling () Real (ite (upper a) (- (constant a) middle) (- middle (constant a))))

(assert (not (and (=> (below a v w) (follows a v w d))
                  (=> (and (follows a v w 0.0) (follows a v w telling)) (below a v w)))))
(check-sat)

; Twin: time may run backward.
;- (>= d 0.0)
;+ true
; Twin: no delay is needed.
;- (follows a v w telling)
;+ true
