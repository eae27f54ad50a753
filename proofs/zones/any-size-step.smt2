; Soundness for any number of clocks, the step: `pinning` for one pair `x`, `y` at a time. Of all clocks, `p` gives
; the tightest ceiling on `k` and `q` the tightest floor. The value `r` depends on those alone, so it suits all pairs.
(declare-const B Box)
(declare-const W Zone)
(declare-const k Clock)
(declare-const p Clock)
(declare-const q Clock)
(declare-const x Clock)
(declare-const y Clock)
(define-fun ceiling ((z Clock)) Bound (plus (select (hi B) z) (entry W k z)))
(define-fun floor ((z Clock)) Bound (plus (select (lo B) z) (entry W z k)))
(define-fun no-tighter ((z Clock)) Bool (not (or (tighter (ceiling z) (ceiling p)) (tighter (floor z) (floor q)))))
(define-fun r () Real (between (floor q) (ceiling p)))

(assert (and (no-tighter x) (no-tighter y) (no-tighter k)))
(assert (and (= (entry W k k) (weak 0.0)) (triangle W q k p)))
(assert (and (fits-at B W p q) (fits-at B W x y)))
(assert (not (and (allows B k r) (fits-at (pinned B k r) W x y))))
(check-sat)

; Twin: `W` need not be canonical.
;- (triangle W q k p)
;+ true
