(** * The faces of a simple polytope

    Let every generator be a point and a corner. Then the corners are the vertices, their neighbours give the edges,
    and their rows give the facets. *)
From Polygraph Require Import Cone Farkas Frame Walk Polyhedra.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** [P] is described by the rows [H], and [Y] lists points of it that are corners. *)
Record simple_polytope (R : realFieldType) d (P : 'rV[R]_d -> Prop) (H Y : seq 'rV[R]_d.+1) : Prop := Simple {
  simple_rows : forall x, P x <-> nonneg H (lifted x);
  simple_points : forall y, y \in Y -> dot horizon y = 1;
  simple_nonempty : Y != [::];
  simple_corners : forall y, y \in Y -> exists h z, corner H Y y h z }.

Section Faces.
Variables (R : realFieldType) (d : nat) (P : 'rV[R]_d -> Prop) (H Y : seq 'rV[R]_d.+1).
Hypothesis simple : simple_polytope P H Y.
Implicit Types (v w x : 'rV[R]_d) (c y : 'rV[R]_d.+1) (F : 'rV[R]_d -> Prop).

Definition valid c := forall x, P x -> 0 <= dot c (lifted x).

Lemma listed_lifted y : y \in Y -> lifted (point_of y) = y.
Proof. by move/(simple_points simple)/lifted_point_of. Qed.

Lemma listed_inside : inside H Y.
Proof. by move=> y /(simple_corners simple)[h [z [[]]]]. Qed.

Lemma listed_in_P y : y \in Y -> P (point_of y).
Proof. by move=> Y_y; apply/(simple_rows simple); rewrite listed_lifted //; apply: listed_inside. Qed.

Lemma row_valid g : g \in H -> valid g.
Proof. by move=> H_g x /(simple_rows simple); apply. Qed.

Lemma valid_listed c : valid c -> nonneg Y c.
Proof. by move=> valid_c y Y_y; rewrite dotC -(listed_lifted Y_y); apply/valid_c/listed_in_P. Qed.

Lemma listed_complete : complete H Y.
Proof. exact: walk_rule (simple_nonempty simple) (simple_corners simple). Qed.

Theorem is_polytope : polytope P.
Proof.
exists (map (@point_of R d) Y) => x; rewrite -map_comp map_id_in; last exact: listed_lifted.
exact: iff_trans (simple_rows simple x) (generated_iff _ listed_inside listed_complete).
Qed.

(** A face that is not empty holds a listed point: the one where its inequality is least. *)
Lemma face_meets_list F x : face P F -> F x -> exists2 y, y \in Y & F (point_of y).
Proof.
case=> c valid_c F_is /F_is[/(simple_rows simple) H_x c_x].
have [y Y_y least] := least_value (dot c) (simple_nonempty simple).
exists y => //; apply/F_is; split; first exact: listed_in_P.
have : 0 <= dot (c - dot c y *: horizon) (lifted x).
  apply: listed_complete H_x => z Y_z.
  by rewrite dotC dotBl dotZl (simple_points simple Y_z) mulr1 subr_ge0 least.
rewrite dotBl dotZl horizon_lifted mulr1 c_x subr_ge0 listed_lifted // => c_y.
by apply/eqP; rewrite eq_le c_y dotC valid_listed.
Qed.

(** The points where some rows are all tight form a face. *)
Lemma face_of_rows (I : finType) (chosen : pred I) (h : I -> 'rV_d.+1) F : (forall i, h i \in H) ->
  (forall x, F x <-> P x /\ forall i, chosen i -> dot (h i) (lifted x) = 0) -> face P F.
Proof.
move=> H_h F_is; have terms x i : P x -> chosen i -> 0 <= dot (h i) (lifted x) by move=> /(row_valid (H_h i)).
exists (\sum_(i | chosen i) h i) => x; rewrite -big_filter dot_suml big_filter.
  by move=> P_x; apply: sumr_ge0 => i; apply: terms.
split=> [/F_is[P_x all_tight]|[P_x /psumr_eq0P all_tight]]; first by split; last exact: big1.
by apply/F_is; split=> //; apply: all_tight => i; apply: terms.
Qed.

Section AtACorner.
Variables (y : 'rV[R]_d.+1) (h z : 'I_d -> 'rV[R]_d.+1).
Hypotheses (Y_y : y \in Y) (at_y : corner H Y y h z).

(** The rows of a corner meet in that point alone. *)
Lemma corner_alone x : (forall j, dot (h j) (lifted x) = 0) -> x = point_of y.
Proof.
move=> all_tight; have [a] := corner_expand at_y (lifted x).
rewrite big1 ?addr0 => [x_ay|j _]; last by rewrite all_tight mul0r scale0r.
have := horizon_lifted x; rewrite x_ay dotZr (simple_points simple Y_y) mulr1 => a1.
by rewrite -[x]point_of_lifted x_ay a1 scale1r.
Qed.

(** If a point of a face through the corner leaves row [j], then neighbour [j] is on that face. *)
Lemma face_holds_neighbour c x j : valid c -> dot c y = 0 -> P x -> dot c (lifted x) = 0 ->
  dot (h j) (lifted x) != 0 -> dot c (z j) = 0.
Proof.
move=> /valid_listed Y_c c_y /(simple_rows simple) H_x; rewrite (corner_dot at_y _ c_y).
move=> /(psumr_eq0P (fun i _ => corner_term_ge0 at_y i Y_c H_x))/(_ j isT)/eqP + /negPf leaves.
by rewrite !mulf_eq0 invr_eq0 leaves (gt_eqF (corner_leaves at_y j)) => /eqP.
Qed.

Lemma neighbour_differs j : point_of y <> point_of (z j).
Proof.
move/(congr1 lifted); rewrite !listed_lifted ?(corner_neighbour at_y) // => same.
by have := corner_leaves at_y j; rewrite -same (corner_tight at_y) ltxx.
Qed.
End AtACorner.

(** ** Vertices *)

Theorem listed_vertex y : y \in Y -> vertex P (point_of y).
Proof.
move=> Y_y; have [h [z at_y]] := simple_corners simple Y_y.
apply: (@face_of_rows _ predT h _ (corner_row at_y)) => x.
split=> [->|[_ all_tight]]; last by apply: (corner_alone Y_y at_y) => j; apply: all_tight.
by split=> [|j _]; [apply: listed_in_P | rewrite listed_lifted // (corner_tight at_y)].
Qed.

Theorem vertex_listed v : vertex P v -> exists2 y, y \in Y & point_of y = v.
Proof. by move/face_meets_list; apply. Qed.

(** Listed points with the same tight rows are the same. *)
Lemma tight_inj : {in Y &, injective (tight H)}.
Proof.
move=> y y' Y_y Y_y' /eq_in_map same; have [h [z at_y]] := simple_corners simple Y_y.
rewrite -(listed_lifted Y_y) -(@corner_alone y h z Y_y at_y (point_of y')) ?listed_lifted // => j.
by apply/eqP; rewrite -same ?(corner_row at_y) ?(corner_tight at_y).
Qed.

(** ** Edges *)

Lemma segment_ends v w : segment v w v /\ segment v w w.
Proof.
split; [exists 0 | exists 1]; rewrite ?lexx ?ler01 //.
  by rewrite subr0 scale1r scale0r addr0.
by rewrite subrr scale1r scale0r add0r.
Qed.

(** A vertex is not inside a segment of [P]. *)
Lemma vertex_is_end x v w : vertex P x -> P v -> P w -> segment v w x -> v = x \/ w = x.
Proof.
move=> [c valid_c only_x] P_v P_w [s /andP[s_ge0 s_le1] x_is]; have [_ /eqP] := (only_x x).1 erefl.
rewrite {1}x_is lifted_segment dotDr !dotZr paddr_eq0 ?mulr_ge0 ?subr_ge0 ?valid_c // !mulf_eq0.
case/andP => + /orP[/eqP s0|/eqP c_w]; last by right; apply/only_x.
by rewrite s0 subr0 oner_eq0 => /eqP c_v; left; apply/only_x.
Qed.

(** Each edge at a corner leads to one of its neighbours. *)
Theorem edge_to_neighbour y h z w : y \in Y -> corner H Y y h z -> edge P (point_of y) w ->
  exists j, w = point_of (z j).
Proof.
move=> Y_y at_y [differ [c valid_c on_segment]].
have [/on_segment[P_y c_y] /on_segment[P_w c_w]] := segment_ends (point_of y) w.
have [j leaves|stays] := pickP (fun j => dot (h j) (lifted w) != 0); last first.
  by case: differ; apply/esym/(corner_alone Y_y at_y) => j; apply/eqP/negbFE/stays.
exists j; have Y_z := corner_neighbour at_y j; rewrite listed_lifted // in c_y.
have : segment (point_of y) w (point_of (z j)).
  apply/on_segment; split; first exact: listed_in_P.
  by rewrite listed_lifted // (face_holds_neighbour at_y valid_c c_y P_w c_w).
by case/(vertex_is_end (listed_vertex Y_z) P_y P_w) => // /(neighbour_differs Y_y at_y).
Qed.

(** The other rows of a corner meet in the half-line towards neighbour [j]. *)
Lemma towards_neighbour y h z j x : y \in Y -> corner H Y y h z -> P x ->
  (forall i, i != j -> dot (h i) (lifted x) = 0) -> exists2 s, 0 <= s & x = (1 - s) *: point_of y + s *: point_of (z j).
Proof.
move=> Y_y at_y P_x others; have Y_z := corner_neighbour at_y j; have [a] := corner_expand at_y (lifted x).
rewrite (bigD1 j) //= big1 ?addr0 => [|i /others->]; last by rewrite mul0r scale0r.
set s := _ / _ => x_is; exists s.
  by rewrite divr_ge0 ?(ltW (corner_leaves at_y j)) // row_valid ?(corner_row at_y).
have := horizon_lifted x; rewrite x_is dotDr !dotZr !(simple_points simple) // !mulr1 => sum1.
by apply: lifted_inj; rewrite lifted_segment !listed_lifted // -sum1 addrK.
Qed.

(** Each neighbour of a corner is joined to it by an edge. *)
Theorem neighbour_edge y h z j : y \in Y -> corner H Y y h z -> edge P (point_of y) (point_of (z j)).
Proof.
move=> Y_y at_y; have Y_z := corner_neighbour at_y j; have differ := @neighbour_differs y h z Y_y at_y j.
split=> //; apply: (@face_of_rows _ (predC1 j) h _ (corner_row at_y)) => x.
split=> [[s /andP[s_ge0 s_le1] ->]|[P_x /(towards_neighbour Y_y at_y P_x)[s s_ge0 x_is]]].
  split=> [|i i_j]; [apply/(simple_rows simple) => g H_g|]; rewrite lifted_segment !listed_lifted // dotDr !dotZr.
    by rewrite addr_ge0 // mulr_ge0 ?subr_ge0 // listed_inside.
  by rewrite (corner_tight at_y) (frame_off (corner_frame at_y)) // !mulr0 addr0.
have [s_le1|s_gt1] := lerP s 1; first by exists s; rewrite ?s_ge0.
have s_gt0 : 0 < s := lt_trans ltr01 s_gt1.
have : segment (point_of y) x (point_of (z j)).
  exists s^-1; first by rewrite invr_ge0 s_ge0 invf_le1 // ltW.
  rewrite x_is scalerDr !scalerA mulrBr mulVf ?gt_eqF // mulr1 addrA -scalerDl addrA subrK subrr.
  by rewrite scale0r add0r scale1r.
case/(vertex_is_end (listed_vertex Y_z) (listed_in_P Y_y) P_x) => // ->.
exact: (segment_ends _ _).2.
Qed.
End Faces.
