; The preorder is reflexive and transitive, and a valuation above one that meets the atom meets it too.
(declare-const a Atom)
(declare-const u Valuation)
(declare-const v Valuation)
(declare-const w Valuation)
(assert (and (valid-on a u) (valid-on a v) (valid-on a w)))
(assert (not (and (below a v v)
                  (=> (and (below a u v) (below a v w)) (below a u w))
                  (=> (and (below a v w) (meets v a)) (meets w a)))))
(check-sat)

; Twin: two valuations below a third are ordered.
;- (and (below a u v) (below a v w))
;+ (and (below a u v) (below a w v))
