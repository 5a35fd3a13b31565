(** * From cones to polyhedra

    A polyhedron is the section of a cone by the hyperplane t = 1, where t is the first coordinate. *)
From Polygraph Require Import Cone Farkas Needed.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Lifting.
Variables (R : realFieldType) (d : nat).
Notation V := 'rV[R]_d.+1.
Implicit Types (c p y : V) (x : 'rV[R]_d).

(** The row (1, 0, ..., 0), which says t >= 0. *)
Definition horizon : V := delta_mx 0 0.

Lemma dot_horizon y : dot horizon y = y 0 0.
Proof.
rewrite /dot (bigD1 ord0) //= big1 => [|i /negPf i_neq0]; rewrite mxE ?i_neq0 ?mul0r //.
by rewrite mul1r addr0.
Qed.

Lemma horizon_lifted x : dot horizon (lifted x) = 1.
Proof. by rewrite dot_horizon mxE; case: splitP => // i _; rewrite ord1 mxE. Qed.

Lemma lifted_inj : injective (@lifted R d).
Proof. by move=> x x' /(@eq_row_mx _ 1 1 d)[]. Qed.

Lemma lifted_segment s x x' : lifted ((1 - s) *: x + s *: x') = (1 - s) *: lifted x + s *: lifted x'.
Proof. by rewrite /lifted !(@scale_row_mx _ 1 1 d) (@add_row_mx _ 1 1 d) -scalerDl subrK scale1r. Qed.

Definition point_of y : 'rV_d := @rsubmx _ 1 1 d y.

Lemma point_of_lifted x : point_of (lifted x) = x.
Proof. exact: row_mxKr. Qed.

Lemma lifted_point_of y : dot horizon y = 1 -> lifted (point_of y) = y.
Proof.
rewrite dot_horizon => first; rewrite -[RHS](@hsubmxK _ 1 1 d); congr (@row_mx _ 1 1 d).
by apply/rowP => i; rewrite ord1 !mxE /= -[LHS]first; congr (y _ _); apply: val_inj.
Qed.

(** The multiple of [y] that has t = 1. *)
Definition normalised y := (dot horizon y)^-1 *: y.

Lemma horizon_normalised y : 0 < dot horizon y -> dot horizon (normalised y) = 1.
Proof. by move=> t_gt0; rewrite dotZr mulVf ?gt_eqF. Qed.

(** If [c] fails somewhere on a cone that has a point, it fails at a point: go far enough from that one. *)
Lemma fails_at_a_point H c p y : horizon \in H -> nonneg H p -> 0 < dot horizon p -> nonneg H y -> dot c y < 0 ->
  exists2 x, nonneg H (lifted x) & dot c (lifted x) < 0.
Proof.
move=> H_horizon H_p t_p H_y c_y; pose a := (`|dot c p| + 1) / - dot c y; pose w := p + a *: y.
have a_ge0 : 0 <= a by rewrite divr_ge0 ?addr_ge0 // oppr_ge0 ltW.
have t_w : 0 < dot horizon w by rewrite dotDr dotZr ltr_paddr // mulr_ge0 ?H_y.
exists (point_of (normalised w)); rewrite lifted_point_of ?horizon_normalised //.
  move=> h H_h; rewrite dotZr pmulr_rge0 ?invr_gt0 // dotDr dotZr.
  by rewrite addr_ge0 ?H_p // mulr_ge0 ?H_y.
rewrite dotZr pmulr_rlt0 ?invr_gt0 // dotDr dotZr /a invrN mulrN mulNr divfK ?lt_eqF //.
by rewrite subr_lt0 ltr_spaddr ?ler_norm.
Qed.
End Lifting.
Arguments horizon {R d}.

Section Descriptions.
Variables (R : realFieldType) (d : nat).
Notation vectors := (vectors R d.+1).
Notation solutions := (@solutions R d).
Notation hull := (@hull R d).

Definition cone_rows inequalities equations := (vectors inequalities ++ [:: horizon]) ++ both_ways (vectors equations).
Definition cone_generators generators lines := vectors generators ++ both_ways (vectors lines).

Lemma solutions_cone inequalities equations x :
  solutions inequalities equations x <-> nonneg (cone_rows inequalities equations) (lifted x).
Proof.
split=> [[I_x /nonneg_both_ways E_x]|/nonneg_cat[/nonneg_cat[I_x _] /nonneg_both_ways//]].
apply/nonneg_cat; split=> //; apply/nonneg_cat; split=> // h.
by rewrite inE => /eqP->; rewrite horizon_lifted ler01.
Qed.

Lemma hull_cone generators lines x :
  hull generators lines x <-> generated (cone_generators generators lines) (lifted x).
Proof. exact: iff_sym (generated_with_lines _ _ _). Qed.

Lemma horizon_in_rows inequalities equations : horizon \in cone_rows inequalities equations.
Proof. by rewrite !mem_cat mem_head orbT. Qed.

Lemma vectors_without k rows : vectors (without k rows) = without k (vectors rows).
Proof. by rewrite /Definitions.vectors map_cat map_take map_drop. Qed.

Variables inequalities equations generators lines : seq (seq Q).
Notation H := (cone_rows inequalities equations).
Notation Y := (cone_generators generators lines).
Hypotheses (HY : inside H Y) (Y_complete : complete H Y).

(** If the cones are the same, so are their sections. *)
Theorem same_polyhedron : same_set (solutions inequalities equations) (hull generators lines).
Proof.
move=> x; have := generated_iff (lifted x) HY Y_complete.
by have := solutions_cone inequalities equations x; have := hull_cone generators lines x; tauto.
Qed.

Hypothesis has_point : exists2 p, p \in Y & 0 < dot horizon p.

(** An inequality that separates a generator from the others cuts off a point of the polyhedron. *)
Theorem generators_needed : needed_ok (size generators) (incidences H Y) -> each_needed (hull ^~ lines) generators.
Proof.
rewrite /each_needed -[size generators](size_map (fun r => \row_(i < d.+1) rational R (nth 0%Q r i))).
move=> accepted k lt_k same; have [c others c_k] := needed_sound HY accepted lt_k.
have [p /HY H_p t_p] := has_point.
have [|x] := fails_at_a_point (horizon_in_rows _ _) H_p t_p _ c_k; first by apply: HY; rewrite mem_cat mem_nth.
move=> /solutions_cone/same_polyhedron/same/hull_cone; rewrite /cone_generators vectors_without.
by move=> /(generated_ge0 others); rewrite ltNge => ->.
Qed.

(** A vector that separates a row from the others leads to a point that breaks only that row. *)
Theorem inequalities_needed :
  needed_ok (size inequalities) (incidences Y H) -> each_needed (solutions ^~ equations) inequalities.
Proof.
rewrite /each_needed -[size inequalities](size_map (fun r => \row_(i < d.+1) rational R (nth 0%Q r i))).
have := inside_sym HY; rewrite /cone_rows -catA => YH accepted k lt_k same.
have [y] := needed_sound YH accepted lt_k; rewrite catA -vectors_without dotC => others k_y.
have [p /HY H_p t_p] := has_point.
have [h|x] := fails_at_a_point (horizon_in_rows _ _) _ t_p others k_y.
  rewrite /cone_rows -catA vectors_without 2!mem_cat -orbA => /or3P[/mem_take|/mem_drop|] row;
  by apply: H_p; rewrite /cone_rows -catA mem_cat row ?orbT.
by move=> /solutions_cone/same[I_x _]; rewrite ltNge I_x ?mem_nth.
Qed.
End Descriptions.
