(** * Farkas's lemma

    A vector is a nonnegative combination of some others, or an inequality separates it from them.
    This turns the dual form of completeness into the usual one. *)
From Polygraph Require Import Cone.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Farkas.
Variables (R : realFieldType) (n : nat).
Notation V := 'rV[R]_n.
Implicit Types (c u x y : V) (L Y : seq V) (a b : nat -> R).

Definition generated Y x := exists2 a, (forall i, 0 <= a i) & x = combination a Y.
Definition separated Y x := exists2 c, nonneg Y c & dot c x < 0.

Lemma combination_cons a y Y : combination a (y :: Y) = a 0%nat *: y + combination (a \o succn) Y.
Proof. exact: big_ord_recl. Qed.

Lemma combination_cat a Y L : combination a (Y ++ L) = combination a Y + combination (a \o addn (size Y)) L.
Proof.
rewrite /combination size_cat big_split_ord; congr (_ + _); apply: eq_bigr => i _ /=.
  by rewrite nth_cat ltn_ord.
by rewrite nth_cat ltnNge leq_addr addKn.
Qed.

Lemma dot_combination c a Y : dot c (combination a Y) = \sum_(i < size Y) a i * dot Y`_i c.
Proof. by rewrite dot_sumr; apply: eq_bigr => i _; rewrite dotZr dotC. Qed.

Lemma generated_ge0 Y c x : nonneg Y c -> generated Y x -> 0 <= dot c x.
Proof.
by move=> Y_c [a a_ge0 ->]; rewrite dot_combination sumr_ge0 // => i _; rewrite mulr_ge0 ?Y_c ?mem_nth.
Qed.

Lemma generated_cons s y Y x : 0 <= s -> generated Y x -> generated (y :: Y) (s *: y + x).
Proof.
by move=> s_ge0 [a a_ge0 ->]; exists (fun i => if i is j.+1 then a j else s); [case | rewrite combination_cons].
Qed.

(** The step of the induction. The inequality [c] separates [x] from [Y] but fails at [y].
    So project everything along [y] onto the hyperplane of [c], and lift either outcome back. *)
Section Projection.
Variables (c x y : V) (Y : seq V).
Hypotheses (Y_c : nonneg Y c) (c_x : dot c x < 0) (c_y : dot c y < 0).

Let project u := u - (dot c u / dot c y) *: y.

Lemma project_combination a : combination a (map project Y) = project (combination a Y).
Proof.
rewrite /project dot_combination /combination size_map mulr_suml scaler_suml -sumrB.
by apply: eq_bigr => i _; rewrite (nth_map 0) // scalerBr scalerA mulrA (dotC c).
Qed.

(** A combination of the projections lifts to one of [Y], and the rest is a multiple of [y]. *)
Lemma lift_generated : generated (map project Y) (project x) -> generated (y :: Y) x.
Proof.
case=> a a_ge0; rewrite project_combination; set u := combination a Y => same_image.
have Y_u : generated Y u by exists a.
have -> : x = ((dot c x - dot c u) / dot c y) *: y + u.
  by rewrite mulrBl scalerBl addrAC -addrA -/(project u) -same_image addrC subrK.
apply: generated_cons (Y_u); rewrite mulr_le0 ?invr_le0 ?(ltW c_y) // subr_le0.
exact: le_trans (ltW c_x) (generated_ge0 Y_c Y_u).
Qed.

(** An inequality on the hyperplane pulls back to one that is tight at [y]. *)
Lemma lift_separated : separated (map project Y) (project x) -> separated (y :: Y) x.
Proof.
case=> g Y_g g_x; pose g' := g - (dot g y / dot c y) *: c.
have pull_back u : dot g' u = dot g (project u).
  by rewrite dotBl dotBr dotZl dotZr [in RHS]mulrC mulrA mulrAC.
exists g'; last by rewrite pull_back.
apply/nonneg_cons; split=> [|u Y_u]; rewrite dotC pull_back.
  by rewrite /project mulfV ?lt_eqF // scale1r subrr dot0r.
by rewrite dotC Y_g // map_f.
Qed.
End Projection.

(** By induction on the length of [Y]. *)
Theorem farkas Y x : generated Y x \/ separated Y x.
Proof.
move size_Y : (size Y) => m; elim: m Y x size_Y => [|m IH] [|y Y] // x.
  move=> _; have [->|x_neq0] := eqVneq x 0; [left | right].
    by exists (fun=> 0); rewrite // /combination big_ord0.
  by exists (- x); rewrite // dotNl oppr_lt0 dot_self_gt0.
case=> size_Y; have [Y_x|[c Y_c c_x]] := IH Y x size_Y.
  by left; rewrite -[x]add0r -(scale0r y); apply: generated_cons.
have [c_y|c_y] := lerP 0 (dot c y).
  by right; exists c => //; apply/nonneg_cons; rewrite dotC.
pose project u := u - (dot c u / dot c y) *: y.
have [|/(lift_generated Y_c c_x c_y)|/(lift_separated c_y)] := IH (map project Y) (project x); auto.
by rewrite size_map.
Qed.

(** A list that is inside a cone and complete generates it. *)
Corollary generated_iff H Y x : inside H Y -> complete H Y -> nonneg H x <-> generated Y x.
Proof.
move=> /inside_sym YH HY; split=> [H_x|Y_x h /YH Y_h]; last exact: generated_ge0 Y_x.
by have [//|[c Y_c]] := farkas Y x; rewrite ltNge HY.
Qed.

(** A line that is listed both ways may have any weight. *)
Lemma generated_with_lines Y L x :
  generated (Y ++ both_ways L) x <-> exists a b, (forall i, 0 <= a i) /\ x = combination a Y + combination b L.
Proof.
split=> [[a a_ge0 ->]|[a [b [a_ge0 x_sum]]]].
  exists a, (fun i => a (size Y + i)%nat - a (size Y + (size L + i))%nat); split=> //.
  rewrite !combination_cat; congr (_ + _); rewrite /combination size_map -big_split /=.
  by apply: eq_bigr => i _; rewrite (nth_map 0) // scalerN scalerBl.
have [//|[c /nonneg_cat[Y_c /nonneg_both_ways L_c]]] := farkas (Y ++ both_ways L) x.
rewrite x_sum dotDr (dot_combination c b) big1 => [|i _]; last by rewrite L_c ?mulr0 ?mem_nth.
by rewrite addr0 ltNge (generated_ge0 Y_c) //; exists a.
Qed.
End Farkas.
