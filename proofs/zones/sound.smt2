; The zone test is sound over three clocks: if no pair meets the three conditions, each `v` of `Z` is below
; some `w` of `W`. That `w` is chosen by `pinning`, from the box of the valuations above `v`.
(declare-const Z Zone)
(declare-const W Zone)
(declare-const U Bounds)
(declare-const L Bounds)
(declare-const v Valuation)
(assert (and (canonical Z) (canonical W) (= (select U 0) (select L 0) (weak 0.0))))
(assert (not (fails Z W U L)))
(assert (in v Z))

(declare-const B Box)
(declare-const w Valuation)
(assert (and (partners-at B U L v 0) (partners-at B U L v 1) (partners-at B U L v 2) (partners-at B U L v 3)))
(assert (chosen w B W))

(assert (not (and (in w W) (below-all U L v w))))
(check-sat)

; Twin: the first condition misses a zone that only touches the upper bound.
;- (within 0.0 (plus (entry Z 0 x) (select U x)))
;+ (tighter (weak 0.0) (plus (entry Z 0 x) (select U x)))
; Twin: the second ignores strictness.
;- (tighter (entry W y x) (entry Z y x))
;+ (tighter (weak (number (entry W y x))) (entry Z y x))
; Twin: the third takes every lower bound as weak.
;- (plus (entry W y x) (select L y))
;+ (plus (entry W y x) (bound (finite (select L y)) false (number (select L y))))
; Twin: clock 0 takes no part as `y`.
;- (fails-at Z W U L x 0)
;+ false
