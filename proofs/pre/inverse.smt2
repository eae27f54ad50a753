; The paper's lemma on `up^-1`: if `v` is below `w` for `up^-1(a)`, then `up(v)` is below `up(w)` for `a`.
; Also, `up(v)` meets `a` exactly when `v` meets `up^-1(a)`.
(declare-const a Atom)
(declare-const up Update)
(declare-const v Valuation)
(declare-const w Valuation)

; `up(u)`, as far as `a` reads it.
(define-fun updated ((u Valuation)) Valuation
  (store (store u (left a) (evaluate (select up (left a)) u)) (right a) (evaluate (select up (right a)) u)))

(assert (= (select up 0) (side 0 0.0)))
(assert (and (valid-on (inverse up a) v) (valid-on (inverse up a) w)))
(assert (not (and (=> (below (inverse up a) v w) (below a (updated v) (updated w)))
                  (= (meets v (inverse up a)) (meets (updated v) a)))))
(check-sat)

; Twin: an offset has the wrong sign.
;- (- (constant a) (offset l))
;+ (+ (constant a) (offset l))
; Twin: the converse holds.
;- (=> (below (inverse up a) v w)
;+ (= (below (inverse up a) v w)
