(** * The dimension and the facets of a simple polytope *)
From Polygraph Require Import Cone Frame Polyhedra Faces.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Independence.
Variables (R : realFieldType) (d : nat) (F : 'rV[R]_d -> Prop).

Definition vanishes (c : 'rV_d.+1) := forall x, F x -> dot c (lifted x) = 0.

Lemma independent_le k : has_independent F k -> (k <= d.+1)%nat.
Proof. by case=> x _ <-; apply: rank_leq_col. Qed.

(** The rows that vanish at [k] independent points lie in a space of dimension [d + 1 - k]. *)
Lemma vanishing_space k : has_independent F k ->
  exists2 K : 'M_d.+1, \rank K = (d.+1 - k)%nat & forall c, vanishes c -> (c <= K)%MS.
Proof.
case=> x F_x rank_k; exists (kermx (\matrix_i lifted (x i))^T); first by rewrite mxrank_ker mxrank_tr rank_k.
move=> c zero; apply/sub_kermxP/rowP => i; rewrite !mxE -[RHS](zero _ (F_x i)).
by apply: eq_bigr => j _; rewrite 2!mxE.
Qed.

Lemma vanishing_zero c : has_independent F d.+1 -> vanishes c -> c = 0.
Proof. by case/vanishing_space => K /eqP; rewrite subnn mxrank_eq0 => /eqP-> /[apply]/submx0null. Qed.

Lemma vanishing_multiple c h : has_independent F d -> vanishes c -> vanishes h -> h != 0 -> exists a, c = a *: h.
Proof.
case/vanishing_space => K; rewrite subSnn => rank_K in_K /in_K K_c /in_K K_h h_neq0.
by apply/sub_rVP/(submx_trans K_c); rewrite -(mxrank_leqif_sup K_h).2 rank_rV h_neq0 rank_K.
Qed.
End Independence.

Section Facets.
Variables (R : realFieldType) (d : nat) (P : 'rV[R]_d -> Prop) (H Y : seq 'rV[R]_d.+1).
Hypothesis simple : simple_polytope P H Y.
Implicit Types (F : 'rV[R]_d -> Prop) (c g : 'rV[R]_d.+1).

Definition on_row g x := P x /\ dot g (lifted x) = 0.

Section AtACorner.
Variables (y : 'rV[R]_d.+1) (h z : 'I_d -> 'rV[R]_d.+1).
Hypotheses (Y_y : y \in Y) (at_y : corner H Y y h z).

Lemma star_listed i : prepend y z i \in Y.
Proof. by rewrite /prepend; case: unlift => // j; apply: (corner_neighbour at_y). Qed.

(** Any [k] points among a corner and its neighbours are independent. *)
Lemma star_independent F k (f : 'I_k -> 'I_d.+1) : injective f ->
  (forall i, F (point_of (prepend y z (f i)))) -> has_independent F k.
Proof.
move=> f_inj F_star; exists (fun i => point_of (prepend y z (f i))) => //.
have [g whole] := corner_extends at_y; apply/eqP/(@frame_free _ _ _ (prepend g h \o f)) => i j.
by rewrite (listed_lifted simple) ?star_listed // whole (inj_eq f_inj).
Qed.

Lemma star_on_row c i : dot c (prepend y z i) = 0 -> on_row c (point_of (prepend y z i)).
Proof. by split; [apply: (listed_in_P simple) | rewrite (listed_lifted simple)]; rewrite ?star_listed. Qed.

Lemma corner_row_neq0 j : h j != 0.
Proof. by apply: contraTneq (corner_leaves at_y j) => ->; rewrite dotC dot0r ltxx. Qed.

(** Row [j] holds the corner and all its other neighbours. *)
Lemma corner_row_independent j : has_independent (on_row (h j)) d.
Proof.
apply: (star_independent (@lift_inj _ (lift ord0 j))) => i; apply: star_on_row.
rewrite /prepend; case: unliftP (neq_lift (lift ord0 j) i) => [l ->|_ _]; last exact: (corner_tight at_y).
by rewrite (inj_eq lift_inj); apply: (frame_off (corner_frame at_y)).
Qed.
End AtACorner.

Lemma independent_in_P k : has_independent P k <-> (k <= d.+1)%nat.
Proof.
split=> [/independent_le//|le_k]; have [y Y_y _] := least_value (fun=> 0 : R) (simple_nonempty simple).
have [h [z at_y]] := simple_corners simple Y_y.
apply: (@star_independent y h z Y_y at_y _ _ (widen_ord le_k)) => [i j [] /val_inj//|i].
exact/(listed_in_P simple)/(star_listed Y_y at_y).
Qed.

(** The polytope has the dimension of its space, and no other. *)
Theorem dimension_iff k : dimension P k <-> k = d.
Proof.
split=> [[/independent_in_P le_k too_many]|->]; last first.
  by split=> [|/independent_le]; [apply/independent_in_P | rewrite ltnn].
by apply/eqP; rewrite eqn_leq -ltnS le_k leqNgt; apply/negP => lt_k; apply/too_many/independent_in_P.
Qed.

(** A row that is tight at a listed point gives a facet. *)
Theorem tight_row_facet g y : g \in H -> y \in Y -> dot g y = 0 -> facet P (on_row g).
Proof.
move=> H_g Y_y g_y; split; first by exists g => //; apply: (row_valid simple).
have [h [z at_y]] := simple_corners simple Y_y; have [j ->] := corner_simple at_y H_g g_y.
exists d.-1; rewrite {2}/dimension (ltn_predK (ltn_ord j)); split; first exact/dimension_iff.
split; first exact: (corner_row_independent Y_y at_y).
move=> /vanishing_zero zero; case/eqP: (corner_row_neq0 at_y j).
by apply: zero => x [].
Qed.

(** Each facet is that of a row: at a corner on the facet, take a row whose neighbour is not on it. *)
Theorem facet_is_row F : facet P F -> exists2 g, g \in H & same_set F (on_row g).
Proof.
case=> face_F [k [/dimension_iff k_d []]]; have [c valid_c F_is] := face_F.
move=> /[dup] -[points /(_ ord0)/(face_meets_list simple face_F)[y Y_y /F_is[_ c_y]] _].
rewrite k_d => spread not_full; rewrite (listed_lifted simple) // in c_y.
have [h [z at_y]] := simple_corners simple Y_y.
have [j off_F|all_on_F] := pickP (fun j => dot c (z j) != 0); last first.
  case: not_full; apply: (star_independent Y_y at_y (@inj_id _)) => i; apply/F_is/(star_on_row Y_y at_y).
  by rewrite /prepend; case: unlift => // j; apply/eqP/negbFE/all_on_F.
have h_F : vanishes F (h j).
  move=> x /F_is[P_x c_x]; apply: contra_neq_eq off_F.
  exact: (face_holds_neighbour simple at_y valid_c c_y P_x c_x).
have [x /F_is[]//|a c_ah] := @vanishing_multiple _ _ F c _ spread _ h_F (corner_row_neq0 at_y j).
exists (h j) => [|x]; first exact: (corner_row at_y).
split=> [/[dup] /h_F h_x /F_is[]//|[P_x h_x]].
by apply/F_is; rewrite c_ah dotZl h_x mulr0.
Qed.

(** The points that each of [m] rows holds. The check: each row holds some, and no two hold the same. *)
Definition columns m (table : seq (seq bool)) := mkseq (fun i => [seq nth false t i | t <- table]) m.
Definition rows_are_facets m table := let held := columns m table in all (has id) held && uniq held.

Theorem facet_count_rows : rows_are_facets (size H) (incidences H Y) -> facet_count P (size H).
Proof.
case/andP => /(all_nthP [::]) some /(uniqP [::]) differ; rewrite size_mkseq in some differ.
have column (i : 'I_(size H)) : nth [::] (columns (size H) (incidences H Y)) i = [seq dot H`_i y == 0 | y <- Y].
  by rewrite nth_mkseq // -map_comp; apply: eq_map => y; rewrite /= (nth_map 0).
exists (fun i => on_row H`_i); split=> [i|i j same|F /facet_is_row[_ /(nthP 0)[i lt_i <-] F_is]].
- have := some i (ltn_ord i); rewrite column has_map => /hasP[y Y_y /eqP].
  by apply: tight_row_facet; rewrite ?mem_nth.
- apply/val_inj/differ; rewrite ?inE ?ltn_ord // !column; apply/eq_in_map => y Y_y.
  have := same (point_of y); rewrite /on_row (listed_lifted simple) // => same_at_y.
  by have P_y := listed_in_P simple Y_y; apply/eqP/eqP; tauto.
- by exists (Ordinal lt_i).
Qed.
End Facets.
