; Assignments that run one after the other compose into one update, and the atom that each adds says
; exactly that its value is not negative. Here `x = s` runs after `up`, and `y` is any clock.
(declare-const up Update)
(declare-const x Clock)
(declare-const s Side)
(declare-const y Clock)
(declare-const v Valuation)
(define-fun assigned () Real (+ (evaluate (select up (source s)) v) (offset s)))
(assert (and (= (select up 0) (side 0 0.0)) (= (select v 0) 0.0)))
(assert (not (and (= (evaluate (select (followed-by up x s) y) v) (ite (= y x) assigned (evaluate (select up y) v)))
                  (= (meets v (not-negative up s)) (>= assigned 0.0)))))
(check-sat)

; Twin: the assignment reads the value from before the update.
;- (side (source earlier) (+ (offset earlier) (offset s)))
;+ s
; Twin: zero is negative.
;- (atom 0 (source s) false (offset s))
;+ (atom 0 (source s) true (offset s))
