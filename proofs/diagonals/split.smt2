; The split on a diagonal `f`: `W` simulates `Z` exactly when, without `f` in the set, `W & f` simulates `Z & f` and
; `W` simulates `Z & not f`. Here `Z` and `W` are any sets of valuations, and `rest` is any relation.
(declare-sort Point 0)
(declare-fun at (Point) Valuation)
(declare-fun Z (Point) Bool)
(declare-fun W (Point) Bool)
(declare-fun rest (Point Point) Bool)
(declare-const f Atom)
(assert (diagonal f))

(define-fun whole () Bool
  (forall ((v Point)) (=> (Z v) (exists ((w Point)) (and (W w) (rest v w) (below f (at v) (at w)))))))
(define-fun inside () Bool
  (forall ((v Point)) (=> (and (Z v) (meets (at v) f)) (exists ((w Point)) (and (W w) (meets (at w) f) (rest v w))))))
(define-fun outside () Bool
  (forall ((v Point)) (=> (and (Z v) (meets (at v) (negation f))) (exists ((w Point)) (and (W w) (rest v w))))))

(assert (not (= whole (and inside outside))))
(check-sat)

; Twin: the half inside needs no partner inside.
;- (meets (at w) f)
;+ true
; Twin: the half outside needs a partner outside.
;- (and (W w) (rest v w))
;+ (and (W w) (rest v w) (meets (at w) (negation f)))
; Twin: any atom can be split on.
;- (assert (diagonal f))
;+ (assert true)
