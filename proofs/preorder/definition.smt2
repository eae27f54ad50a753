; `below` is the paper's preorder: after every delay, `w` meets the atom if `v` does.
(declare-const a Atom)
(declare-const v Valuation)
(declare-const w Valuation)
(assert (and (valid-on a v) (valid-on a w)))
(assert (not (= (below a v w) (below-by-definition a v w))))
(check-sat-using (then simplify qsat))

; Twin: an upper bound asks too much, even of a valuation that is beyond it.
;- (=> (upper a) (or (not (meets v a))
;+ (=> (upper a) (or false
; Twin: a lower bound asks too little.
;- (<= (select v (right a)) (select w (right a)))
;+ true
