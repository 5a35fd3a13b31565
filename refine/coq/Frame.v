(** * Frames and corners

    Rows [h] and vectors [z] whose products form a diagonal matrix are a basis and its coordinates.
    This is all the linear algebra that the rules need. *)
From Polygraph Require Import Cone.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** The incidences of a frame: each vector is tight on all rows but its own. *)
Definition off_diagonal k := mkseq (fun j => mkseq (fun i => i != j) k) k.

Section Frame.
Variables (R : realFieldType) (n : nat).
Notation V := 'rV[R]_n.

Definition frame k (h z : 'I_k -> V) := forall i j, (dot (h i) (z j) == 0) = (i != j).

(** How a check finds a frame. *)
Lemma frame_of_incidences k (H Y : seq V) : incidences H Y = off_diagonal k ->
  size Y = k /\ frame (fun i : 'I_k => H`_i) (fun j => Y`_j).
Proof.
move=> table; have size_Y : size Y = k by rewrite -(size_map (tight H)) [map _ _]table size_mkseq.
split=> // i j; have row_j : tight H Y`_j = mkseq (fun i => i != j) k.
  by rewrite -(nth_map 0 [::]) ?size_Y // [map _ _]table nth_mkseq.
have size_H : size H = k by have := congr1 size row_j; rewrite size_map size_mkseq.
by have := congr1 (nth false ^~ i) row_j; rewrite (nth_map 0) ?size_H // nth_mkseq.
Qed.

Section OneFrame.
Variables (k : nat) (h z : 'I_k -> V).
Hypothesis hz : frame h z.

Lemma frame_off i j : i != j -> dot (h i) (z j) = 0.
Proof. by rewrite -hz => /eqP. Qed.

Lemma frame_on i : dot (h i) (z i) != 0.
Proof. by rewrite hz eqxx. Qed.

Lemma frame_coordinate (a : 'I_k -> R) i : dot (h i) (\sum_j a j *: z j) / dot (h i) (z i) = a i.
Proof.
rewrite dot_sumr (bigD1 i) //= big1 => [|j j_i]; last by rewrite dotZr frame_off ?mulr0 // eq_sym.
by rewrite addr0 dotZr mulfK ?frame_on.
Qed.

Lemma rows_combined (a : 'rV_k) : a *m \matrix_j z j = \sum_j a 0 j *: z j.
Proof. by rewrite mulmx_sum_row; apply: eq_bigr => j _; rewrite rowK. Qed.

(** The vectors of a frame are independent. *)
Lemma frame_free : row_free (\matrix_j z j).
Proof.
apply: inj_row_free => a; rewrite rows_combined => zero; apply/rowP => i.
by rewrite mxE -(frame_coordinate (a 0)) zero dot0r mul0r.
Qed.
End OneFrame.

(** A frame of [n] vectors is a basis. *)
Lemma frame_expand (h z : 'I_n -> V) x : frame h z -> x = \sum_i (dot (h i) x / dot (h i) (z i)) *: z i.
Proof.
move=> hz; have := frame_free hz; rewrite row_free_unit => /mulmxKV/(_ x) <-.
by rewrite rows_combined; apply: eq_bigr => i _; rewrite frame_coordinate.
Qed.
End Frame.

(** The family [f], with [a] put in front. *)
Definition prepend T k (a : T) (f : 'I_k -> T) (i : 'I_k.+1) := if unlift ord0 i is Some j then f j else a.

Section Corner.
Variables (R : realFieldType) (d : nat).
Notation V := 'rV[R]_d.+1.
Variables (H Y : seq V) (y : V) (h z : 'I_d -> V).

(** A corner is a [y] with just [d] tight rows [h], and [d] neighbours [z] that each leave one of them. *)
Record corner : Prop := Corner {
  corner_ray : ray H y;
  corner_row : forall j, h j \in H;
  corner_neighbour : forall j, z j \in Y;
  corner_tight : forall j, dot (h j) y = 0;
  corner_simple : forall g, g \in H -> dot g y = 0 -> exists j, g = h j;
  corner_frame : frame h z;
  corner_leaves : forall j, 0 < dot (h j) (z j) }.

Hypothesis at_y : corner.

(** With [y] itself the neighbours are a frame. The row for [y] is the height, corrected to vanish on them. *)
Lemma corner_extends : exists g, frame (prepend g h) (prepend y z).
Proof.
have hz := corner_frame at_y; pose a j := dot (height H) (z j) / dot (h j) (z j).
exists (height H - \sum_j a j *: h j) => i j; rewrite /prepend.
case: (unliftP ord0 i) => [i'|] ->; case: (unliftP ord0 j) => [j'|] ->.
- by rewrite hz (inj_eq lift_inj).
- by rewrite (corner_tight at_y) eqxx.
- rewrite dotBl [X in _ - X]dot_suml (bigD1 j') //= big1 => [|l l_j]; last by rewrite dotZl (frame_off hz) ?mulr0.
  by rewrite addr0 dotZl divfK ?subrr ?eqxx ?(frame_on hz).
- rewrite dotBl [X in _ - X]dot_suml big1 => [|l _]; last by rewrite dotZl (corner_tight at_y) mulr0.
  by rewrite subr0 gt_eqF // (height_gt0 (corner_ray at_y)).
Qed.

(** So the rows of a corner give the coordinates of any [x], up to a multiple of [y]. *)
Lemma corner_expand x : exists a, x = a *: y + \sum_j (dot (h j) x / dot (h j) (z j)) *: z j.
Proof.
have [g /(frame_expand x) expansion] := corner_extends; exists (dot g x / dot g y).
rewrite {1}expansion big_ord_recl /prepend unlift_none; congr (_ + _).
by apply: eq_bigr => j _; rewrite liftK.
Qed.

(** A row that is tight at [y] is determined by its values at the neighbours. *)
Lemma corner_dot c x : dot c y = 0 -> dot c x = \sum_j dot (h j) x / dot (h j) (z j) * dot c (z j).
Proof.
move=> c_y; have [a {1}->] := corner_expand x; rewrite dotDr dotZr c_y mulr0 add0r dot_sumr.
by apply: eq_bigr => j _; rewrite dotZr.
Qed.

Lemma corner_term_ge0 c x j : nonneg Y c -> nonneg H x -> 0 <= dot (h j) x / dot (h j) (z j) * dot c (z j).
Proof.
move=> Y_c H_x; rewrite mulr_ge0 //; last by rewrite dotC Y_c ?(corner_neighbour at_y).
by rewrite divr_ge0 ?(ltW (corner_leaves at_y j)) ?H_x ?(corner_row at_y).
Qed.
End Corner.
