; A half that the zone does not exclude is canonical again, as the zone test needs. Any number of clocks.
(declare-const f Atom)
(declare-const Z Zone)
(declare-const x Clock)
(declare-const k Clock)
(declare-const y Clock)
(define-fun half ((i Clock) (j Clock)) Bound (constrained Z f i j))
(assert (and (= (entry Z x x) (weak 0.0)) (triangle Z (right f) x (left f))))
(assert (and (triangle Z x k y) (triangle Z x k (left f)) (triangle Z (right f) k y) (triangle Z (right f) k (left f))))
(assert (not (excludes Z f)))
(assert (not (and (not (tighter (half x x) (weak 0.0)))
                  (not (tighter (entry Z x y) (half x y)))
                  (not (tighter (plus (half x k) (half k y)) (half x y))))))
(check-sat)

; Twin: the half may be empty.
;- (not (excludes Z f))
;+ true
