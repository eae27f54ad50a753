; The zone test is complete over three clocks: if the pair `x`, `y` meets the three conditions, some `v` of `Z` is
; below no `w` of `W`. That `v` is chosen by `pinning`, from a box in which `x` is low and `y` is high.
(declare-const Z Zone)
(declare-const W Zone)
(declare-const U Bounds)
(declare-const L Bounds)
(declare-const x Clock)
(declare-const y Clock)
(assert (and (canonical Z) (canonical W) (= (select U 0) (select L 0) (weak 0.0))))
(assert (and (<= 0 x 3) (<= 0 y 3) (fails-at Z W U L x y)))

; `x - y` within `outside` breaks the entry of `W`. At `x = r`, `Z` allows that, and no partner's `y` is high enough.
(define-fun opposite ((b Bound)) Bound (bound true (not (strict b)) (- (number b))))
(define-fun outside () Bound (opposite (entry W y x)))
(define-fun r () Real
  (between (entry Z 0 x)
           (least (least (entry Z x 0) (select U x))
                  (least (plus outside (entry Z y 0)) (opposite (plus (entry W y x) (select L y)))))))
(define-fun around-zero () Box (pinned (box ((as const Bounds) (bound false false 0.0)) (select Z 0)) 0 0.0))
(define-fun high-y () Bounds (store (lo around-zero) y (least (entry Z 0 y) (plus outside (weak (- r))))))
(declare-const v Valuation)
(assert (chosen v (pinned (box (hi around-zero) high-y) x r) Z))

(declare-const w Valuation)
(assert (not (and (in v Z) (not (and (in w W) (below-all U L v w))))))
(check-sat)

; Twin: the first condition is not needed.
;- (within 0.0 (plus (entry Z 0 x) (select U x)))
;+ true
; Twin: the second is met by equal entries.
;- (tighter (entry W y x) (entry Z y x))
;+ (not (tighter (entry Z y x) (entry W y x)))
; Twin: so is the third.
;- (tighter (plus (entry W y x) (select L y)) (entry Z 0 x))
;+ (not (tighter (entry Z 0 x) (plus (entry W y x) (select L y))))
