; The definitions that the obligations share. The tests in src/harness/proofs/ evaluate this very text
; beside the Rust code.
;
; Constants are reals, so what is proved holds for all integers. `ite` is rare on purpose: z3 4.8 takes
; time exponential in their number to read a function.

; ---- Bounds ----

; `< number` or `<= number`. One that is not finite allows everything.
(declare-datatype Bound ((bound (finite Bool) (strict Bool) (number Real))))
(define-fun weak ((c Real)) Bound (bound true false c))

(define-fun within ((r Real) (b Bound)) Bool
  (or (not (finite b)) (< r (number b)) (and (= r (number b)) (not (strict b)))))

(define-fun tighter ((a Bound) (b Bound)) Bool
  (and (finite a)
       (or (not (finite b))
           (< (number a) (number b))
           (and (= (number a) (number b)) (strict a) (not (strict b))))))

(define-fun least ((a Bound) (b Bound)) Bound (ite (tighter a b) a b))

(define-fun plus ((a Bound) (b Bound)) Bound
  (bound (and (finite a) (finite b)) (or (strict a) (strict b)) (+ (number a) (number b))))

; ---- Atoms and valuations, over any number of clocks ----

; Clock 0 is the constant zero.
(define-sort Clock () Int)
(define-sort Valuation () (Array Clock Real))
(define-fun difference ((v Valuation) (x Clock) (y Clock)) Real (- (select v x) (select v y)))

; `left - right < constant` if it is open, and otherwise `<=`.
(declare-datatype Atom ((atom (left Clock) (right Clock) (open Bool) (constant Real))))
(define-fun bound-of ((a Atom)) Bound (bound true (open a) (constant a)))
(define-fun meets ((v Valuation) (a Atom)) Bool (within (difference v (left a) (right a)) (bound-of a)))

(define-fun upper ((a Atom)) Bool (and (distinct (left a) 0) (= (right a) 0)))
(define-fun lower ((a Atom)) Bool (and (= (left a) 0) (distinct (right a) 0)))
(define-fun diagonal ((a Atom)) Bool (distinct (left a) (right a) 0))

(define-fun trivial ((a Atom)) Bool
  (or (= (left a) (right a))
      (and (upper a) (not (within 0.0 (bound-of a))))
      (and (lower a) (within 0.0 (bound-of a)))))

(define-fun negation ((a Atom)) Atom (atom (right a) (left a) (not (open a)) (- (constant a))))

; ---- The preorder ----

; "v is below w" for one atom, without a quantifier. The obligation `definition` proves that this is the paper's
; preorder. For a set of atoms, v is below w if it is for each.
(define-fun below ((a Atom) (v Valuation) (w Valuation)) Bool
  (and (=> (upper a) (or (not (meets v a)) (<= (select w (left a)) (select v (left a)))))
       (=> (lower a) (or (meets w a) (<= (select v (right a)) (select w (right a)))))
       (=> (diagonal a) (or (not (meets v a)) (meets w a)))))

; A set that has `a` implies `b`: it is the same atom, or a smaller bound of the same kind on the same clock.
(define-fun subsumes ((a Atom) (b Atom)) Bool
  (and (= (left a) (left b)) (= (right a) (right b))
       (or (= (bound-of a) (bound-of b))
           (and (upper a) (tighter (bound-of b) (bound-of a)))
           (and (lower a) (tighter (bound-of a) (bound-of b))))))

; ---- Updates ----

; An update gives each clock its new value, `source + offset`, over the old values.
(declare-datatype Side ((side (source Clock) (offset Real))))
(define-sort Update () (Array Clock Side))

; The paper's `up^-1`.
(define-fun inverse ((up Update) (a Atom)) Atom
  (let ((l (select up (left a))) (r (select up (right a))))
    (atom (source l) (source r) (open a) (+ (- (constant a) (offset l)) (offset r)))))

; `up` and then the assignment `x = s`; and the atom which says, before both, that `s` is not negative.
(define-fun followed-by ((up Update) (x Clock) (s Side)) Update
  (let ((earlier (select up (source s))))
    (store up x (side (source earlier) (+ (offset earlier) (offset s))))))
(define-fun not-negative ((up Update) (s Side)) Atom (inverse up (atom 0 (source s) false (offset s))))

; ---- Table 1: what one atom `g` of the context does to `a`, which is some `up^-1` ----

(define-fun caps ((g Atom) (x Clock)) Bool (and (upper g) (= (left g) x)))
(define-fun keeps-under ((g Atom) (x Clock) (y Clock) (d Real)) Bool
  (and (= (left g) x) (or (= (right g) 0) (= (right g) y)) (< (constant g) d)))

; Cases 1 and 3 drop `a`. Case 2 replaces it by `c <= x`, where `g` bounds `x` by `c`.
(define-fun case-1 ((a Atom) (g Atom)) Bool (and (upper a) (caps g (left a))))
(define-fun case-2 ((a Atom) (g Atom)) Bool (and (lower a) (caps g (right a)) (< (constant g) (- (constant a)))))
(define-fun case-3 ((a Atom) (g Atom)) Bool
  (and (diagonal a)
       (or (keeps-under g (left a) (right a) (constant a))
           (keeps-under g (right a) (left a) (- (constant a))))))
(define-fun replacement ((g Atom)) Atom (atom 0 (left g) false (- (constant g))))

; The checker also accepts the replacement for `c < x`.
(define-fun stand-in ((a Atom) (g Atom)) Bool (and (lower a) (caps g (right a)) (= (constant g) (- (constant a)))))

; ---- Zones, entry by entry, over any number of clocks ----

(define-sort Bounds () (Array Clock Bound))
(define-sort Zone () (Array Clock Bounds))

; The bound on `x - y`.
(define-fun entry ((Z Zone) (x Clock) (y Clock)) Bound (select (select Z x) y))
(define-fun in-at ((v Valuation) (Z Zone) (x Clock) (y Clock)) Bool (within (difference v x y) (entry Z x y)))
(define-fun triangle ((Z Zone) (x Clock) (k Clock) (y Clock)) Bool
  (not (tighter (plus (entry Z x k) (entry Z k y)) (entry Z x y))))

(define-fun entails ((Z Zone) (a Atom)) Bool (not (tighter (bound-of a) (entry Z (left a) (right a)))))
(define-fun excludes ((Z Zone) (a Atom)) Bool (entails Z (negation a)))

; An entry of `Z & a`.
(define-fun constrained ((Z Zone) (a Atom) (x Clock) (y Clock)) Bound
  (least (entry Z x y) (plus (plus (entry Z x (left a)) (bound-of a)) (entry Z (right a) y))))

; The three conditions under which `W` fails to simulate `Z`. `U` has each clock's upper bound, and `L` its lower
; bound as a bound on `0 - y`. They are not finite where the set has none, and `<= 0` for clock 0.
(define-fun fails-at ((Z Zone) (W Zone) (U Bounds) (L Bounds) (x Clock) (y Clock)) Bool
  (and (finite (select U x))
       (within 0.0 (plus (entry Z 0 x) (select U x)))
       (tighter (entry W y x) (entry Z y x))
       (tighter (plus (entry W y x) (select L y)) (entry Z 0 x))))

; The preorder of those two bounds on `x`.
(define-fun below-at ((U Bounds) (L Bounds) (v Valuation) (w Valuation) (x Clock)) Bool
  (let ((u (select U x)) (l (select L x)))
    (and (=> (finite u) (below (atom x 0 (strict u) (number u)) v w))
         (=> (finite l) (below (atom 0 x (strict l) (number l)) v w)))))

; ---- Whole zones, over the clocks 1, 2 and 3 ----

(define-fun in-row ((v Valuation) (Z Zone) (x Clock)) Bool
  (and (in-at v Z x 0) (in-at v Z x 1) (in-at v Z x 2) (in-at v Z x 3)))
(define-fun in ((v Valuation) (Z Zone)) Bool
  (and (= (select v 0) 0.0) (in-row v Z 0) (in-row v Z 1) (in-row v Z 2) (in-row v Z 3)))

; No entry could be tighter, and no clock can be negative.
(define-fun tight ((Z Zone) (x Clock) (y Clock)) Bool
  (and (triangle Z x 0 y) (triangle Z x 1 y) (triangle Z x 2 y) (triangle Z x 3 y)))
(define-fun canonical-row ((Z Zone) (x Clock)) Bool
  (and (= (entry Z x x) (weak 0.0)) (entails Z (atom 0 x false 0.0))
       (tight Z x 0) (tight Z x 1) (tight Z x 2) (tight Z x 3)))
(define-fun canonical ((Z Zone)) Bool
  (and (canonical-row Z 0) (canonical-row Z 1) (canonical-row Z 2) (canonical-row Z 3)))

(define-fun fails-row ((Z Zone) (W Zone) (U Bounds) (L Bounds) (x Clock)) Bool
  (or (fails-at Z W U L x 0) (fails-at Z W U L x 1) (fails-at Z W U L x 2) (fails-at Z W U L x 3)))
(define-fun fails ((Z Zone) (W Zone) (U Bounds) (L Bounds)) Bool
  (or (fails-row Z W U L 0) (fails-row Z W U L 1) (fails-row Z W U L 2) (fails-row Z W U L 3)))

(define-fun below-all ((U Bounds) (L Bounds) (v Valuation) (w Valuation)) Bool
  (and (below-at U L v w 1) (below-at U L v w 2) (below-at U L v w 3)))

; ==== Only the proofs use what follows; no Rust function matches it ====

; The paper's definition: after every delay, `w` meets the atom if `v` does.
(define-fun after ((v Valuation) (d Real) (x Clock)) Real (ite (= x 0) 0.0 (+ (select v x) d)))
(define-fun meets-after ((v Valuation) (d Real) (a Atom)) Bool
  (within (- (after v d (left a)) (after v d (right a))) (bound-of a)))
(define-fun follows ((a Atom) (v Valuation) (w Valuation) (d Real)) Bool
  (=> (and (>= d 0.0) (meets-after v d a)) (meets-after w d a)))
(define-fun below-by-definition ((a Atom) (v Valuation) (w Valuation)) Bool
  (forall ((d Real)) (follows a v w d)))

; All that an obligation asks of a valuation: zero is zero, and the atom's clocks are not negative.
(define-fun valid-on ((a Atom) (v Valuation)) Bool
  (and (= (select v 0) 0.0) (>= (select v (left a)) 0.0) (>= (select v (right a)) 0.0)))
(define-fun evaluate ((s Side) (v Valuation)) Real (+ (select v (source s)) (offset s)))

; A box bounds each `x` by `hi` and each `0 - x` by `lo`. It fits a zone if no pair of clocks shows them disjoint.
(declare-datatype Box ((box (hi Bounds) (lo Bounds))))
(define-fun fits-at ((B Box) (Z Zone) (x Clock) (y Clock)) Bool
  (within 0.0 (plus (select (hi B) x) (plus (entry Z y x) (select (lo B) y)))))
(define-fun fits-row ((B Box) (Z Zone) (x Clock)) Bool
  (and (fits-at B Z x 0) (fits-at B Z x 1) (fits-at B Z x 2) (fits-at B Z x 3)))
(define-fun fits ((B Box) (Z Zone)) Bool (and (fits-row B Z 0) (fits-row B Z 1) (fits-row B Z 2) (fits-row B Z 3)))

; `B` is, on the clock `x`, the box of the valuations above `v`.
(define-fun partners-at ((B Box) (U Bounds) (L Bounds) (v Valuation) (x Clock)) Bool
  (let ((r (select v x)) (u (select U x)) (l (select L x)))
    (and (= (select (hi B) x) (bound (and (finite u) (within r u)) false r))
         (= (select (lo B) x) (ite (within (- r) l) l (weak (- r)))))))

; A number `r` with `-r` within `l` and `r` within `h`, if there is one.
(define-fun between ((l Bound) (h Bound)) Real
  (ite (finite l) (ite (finite h) (/ (- (number h) (number l)) 2.0) (- 1.0 (number l))) (- (number h) 1.0)))

; The box with the clock `k` pinned to `r`. The obligation `pinning` proves that some `r` makes `pins` true.
(define-fun allows ((B Box) (k Clock) (r Real)) Bool (and (within r (select (hi B) k)) (within (- r) (select (lo B) k))))
(define-fun pinned ((B Box) (k Clock) (r Real)) Box (box (store (hi B) k (weak r)) (store (lo B) k (weak (- r)))))
(define-fun pins ((B Box) (Z Zone) (k Clock) (r Real)) Bool
  (=> (and (canonical Z) (fits B Z)) (and (allows B k r) (fits (pinned B k r) Z))))

; That lemma three times over. So whatever `B` and `Z` are, some `v` makes this true.
(define-fun chosen ((v Valuation) (B Box) (Z Zone)) Bool
  (let ((a (select v 1)) (b (select v 2)) (c (select v 3)))
    (and (= (select v 0) 0.0) (pins B Z 1 a) (pins (pinned B 1 a) Z 2 b) (pins (pinned (pinned B 1 a) 2 b) Z 3 c))))
