; The matrix of a half, `Z & f`, has exactly the valuations of `Z` that meet `f`. Any number of clocks.
(declare-const f Atom)
(declare-const Z Zone)
(declare-const v Valuation)
(declare-const x Clock)
(declare-const y Clock)
(define-fun in-half ((i Clock) (j Clock)) Bool (within (difference v i j) (constrained Z f i j)))
(assert (= (entry Z (left f) (left f)) (entry Z (right f) (right f)) (weak 0.0)))
(assert (not (and (=> (and (meets v f) (in-at v Z x y) (in-at v Z x (left f)) (in-at v Z (right f) y)) (in-half x y))
                  (=> (in-half x y) (in-at v Z x y))
                  (=> (in-half (left f) (right f)) (meets v f)))))
(check-sat)

; Twin: a sum is strict only if both terms are.
;- (or (strict a) (strict b))
;+ (and (strict a) (strict b))
