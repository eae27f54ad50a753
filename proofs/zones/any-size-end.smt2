; Soundness for any number of clocks, the end: once every clock is pinned to its value in `w`, a box that fits
; `W` puts `w` in `W`. And a value that the first box allowed is above `v`.
(declare-const W Zone)
(declare-const U Bounds)
(declare-const L Bounds)
(declare-const first Box)
(declare-const last Box)
(declare-const v Valuation)
(declare-const w Valuation)
(declare-const x Clock)
(declare-const y Clock)
(assert (= (select v 0) (select w 0) 0.0))
(assert (and (partners-at first U L v x) (allows first x (select w x))))
(assert (and (= (select (hi last) x) (weak (select w x))) (= (select (lo last) y) (weak (- (select w y))))))
(assert (fits-at last W x y))
(assert (not (and (in-at w W y x) (below-at U L v w x))))
(check-sat)

; Twin: the box forgets the upper bound.
;- (and (finite u) (within r u))
;+ false
