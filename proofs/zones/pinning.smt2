; A lemma for `sound` and `complete`: if a box fits a canonical zone over three clocks, then any clock can be
; pinned to a value in the box so that it still fits. The value lies between the tightest bounds on that clock.
(declare-const B Box)
(declare-const Z Zone)
(declare-const k Clock)
(define-fun ceiling ((x Clock)) Bound (plus (select (hi B) x) (entry Z k x)))
(define-fun floor ((y Clock)) Bound (plus (select (lo B) y) (entry Z y k)))
(define-fun r () Real
  (between (least (least (floor 0) (floor 1)) (least (floor 2) (floor 3)))
           (least (least (ceiling 0) (ceiling 1)) (least (ceiling 2) (ceiling 3)))))
(assert (<= 1 k 3))
(assert (not (pins B Z k r)))
(check-sat)

; Twin: paths through clock 2 need not be tight.
;- (triangle Z x 2 y)
;+ true
