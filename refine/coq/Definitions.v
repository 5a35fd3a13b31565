(** * What the theorems mean

    A statement uses this file, MathComp and Coq's own numbers. Everything else in the library is proof.
    Lists count from 0, and [v 0 i] is entry [i] of the vector [v]. *)
From Coq Require Export ZArith QArith_base.
From mathcomp Require Export all_ssreflect ssralg ssrnum zmodp matrix mxalgebra.
Close Scope Q_scope.
Local Open Scope ring_scope.

Definition dot {R : realFieldType} {n} (u v : 'rV[R]_n) : R := \sum_i u 0 i * v 0 i.

(** The sum of the vectors [Y], each times its weight [a i]. *)
Definition combination {R : realFieldType} {n} (a : nat -> R) (Y : seq 'rV[R]_n) := \sum_(i < size Y) a i *: Y`_i.

(** ** Numerals, as members of any ordered field *)

Definition integer (R : realFieldType) (z : Z) : R :=
  match z with Z0 => 0 | Zpos p => (Pos.to_nat p)%:R | Zneg p => - (Pos.to_nat p)%:R end.
Definition rational R (q : Q) := integer R (Qnum q) / integer R (Zpos (Qden q)).
Definition vectors R n (rows : seq (seq Q)) := [seq \row_(i < n) rational R (nth 0%Q r i) | r <- rows].

(** ** Polyhedra in dimension [d] *)

Section Polyhedra.
Context {R : realFieldType} {d : nat}.
Notation point := 'rV[R]_d.
Implicit Types (P F : point -> Prop) (x v w : point).

Definition same_set P F := forall x, P x <-> F x.

(** The vector (1, x). Its product with a row (b, a) is b + a.x. *)
Definition lifted x : 'rV[R]_d.+1 := row_mx (1 : 'M_1) x.

(** The points where b + a.x >= 0 for each inequality (b, a), and b + a.x = 0 for each equation. *)
Definition solutions (inequalities equations : seq (seq Q)) x :=
  (forall h, h \in vectors R d.+1 inequalities -> 0 <= dot h (lifted x)) /\
  (forall h, h \in vectors R d.+1 equations -> dot h (lifted x) = 0).

(** The convex hull of some points, plus rays and lines. A row (t, x) is the point x/t, or a direction if t = 0. *)
Definition hull (generators lines : seq (seq Q)) x :=
  exists a b, (forall i, 0 <= a i) /\
    lifted x = combination a (vectors R d.+1 generators) + combination b (vectors R d.+1 lines).

(** Without any one of its rows, a description gives another set. *)
Definition each_needed (described_by : seq (seq Q) -> point -> Prop) rows :=
  forall k, (k < size rows)%nat -> ~ same_set (described_by (take k rows ++ drop k.+1 rows)) (described_by rows).

(** ** Polytopes, their faces and their graphs *)

(** The convex hull of finitely many points. The first entries make the weights add up to 1. *)
Definition polytope P := exists points : seq point,
  same_set P (fun x => exists2 a, (forall i, 0 <= a i) & lifted x = combination a (map lifted points)).

(** [P] has [k] affinely independent points. *)
Definition has_independent P k := exists2 x : 'I_k -> point, (forall i, P (x i)) & \rank (\matrix_i lifted (x i)) = k.
Definition dimension P k := has_independent P k.+1 /\ ~ has_independent P k.+2.

(** A face is where an inequality that holds on [P] is tight. *)
Definition face P F := exists2 c,
  (forall x, P x -> 0 <= dot c (lifted x)) & same_set F (fun x => P x /\ dot c (lifted x) = 0).

(** A facet is a face whose dimension is one less than that of [P]. *)
Definition facet P F := face P F /\ exists k, dimension P k.+1 /\ dimension F k.

(** [P] has exactly [p] facets. *)
Definition facet_count P p := exists f : 'I_p -> point -> Prop,
  [/\ forall i, facet P (f i),
      forall i j, same_set (f i) (f j) -> i = j
    & forall F, facet P F -> exists i, same_set F (f i)].

Definition segment v w x := exists2 s, 0 <= s <= 1 & x = (1 - s) *: v + s *: w.
Definition vertex P v := face P (fun x => x = v).
Definition edge P v w := v <> w /\ face P (segment v w).

(** [joined P v w k]: a path of [k] edges leads from [v] to [w]. *)
Fixpoint joined P v w k := if k is k'.+1 then exists2 u, joined P v u k' & edge P u w else v = w.

(** Some two vertices are at least [k] edges apart. *)
Definition diameter_at_least P k :=
  exists v w, [/\ vertex P v, vertex P w & forall l, joined P v w l -> (k <= l)%nat].

(** Any two vertices are at most [k] edges apart. *)
Definition diameter_at_most P k :=
  forall v w, vertex P v -> vertex P w -> exists2 l, joined P v w l & (l <= k)%nat.
End Polyhedra.

(** The diameter of any d-dimensional polytope with p facets is bounded by p - d. *)
Definition Hirsch_conjecture (R : realFieldType) := forall n (P : 'rV[R]_n -> Prop) d p,
  polytope P -> dimension P d -> facet_count P p -> diameter_at_most P (p - d).
