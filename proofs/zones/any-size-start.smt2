; Soundness for any number of clocks, the start of the induction: unless a pair meets the three conditions,
; the box of the valuations above a `v` of `Z` fits `W` at that pair.
(declare-const Z Zone)
(declare-const W Zone)
(declare-const U Bounds)
(declare-const L Bounds)
(declare-const B Box)
(declare-const v Valuation)
(declare-const x Clock)
(declare-const y Clock)
(assert (and (= (select v 0) 0.0) (in-at v Z y x) (in-at v Z 0 x)))
(assert (and (partners-at B U L v x) (partners-at B U L v y)))
(assert (not (fails-at Z W U L x y)))
(assert (not (fits-at B W x y)))
(check-sat)

; Twin: the third condition reads the wrong clock.
;- (select L y)) (entry Z 0 x))
;+ (select L y)) (entry Z 0 y))
