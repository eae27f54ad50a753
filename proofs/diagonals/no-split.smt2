; When no split is needed, for any `v` of `Z` and `w` of `W`: a diagonal that `W` entails or `Z` excludes can be
; left out of the set. If `W` excludes it, a `v` that meets it has no partner.
(declare-const f Atom)
(declare-const Z Zone)
(declare-const W Zone)
(declare-const v Valuation)
(declare-const w Valuation)
(define-fun in-on-f ((u Valuation) (Y Zone)) Bool (and (in-at u Y (left f) (right f)) (in-at u Y (right f) (left f))))
(assert (and (diagonal f) (in-on-f v Z) (in-on-f w W)))
(assert (not (and (=> (or (entails W f) (excludes Z f)) (below f v w))
                  (=> (and (excludes W f) (meets v f)) (not (below f v w))))))
(check-sat)

; Twin: it is `Z` that must entail it.
;- (entails W f)
;+ (entails Z f)
; Twin: `entails` ignores strictness.
;- (tighter (bound-of a) (entry Z (left a) (right a)))
;+ (tighter (weak (constant a)) (entry Z (left a) (right a)))
