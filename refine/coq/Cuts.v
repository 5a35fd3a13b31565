(** * The rule of cuts

    The double description method, with no test of adjacency. It starts from a frame, and adds one row at a time.
    The cone may have lines [L], on which every row vanishes. *)
From Polygraph Require Import Cone Frame.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Cuts.
Variables (R : realFieldType) (n : nat).
Notation V := 'rV[R]_n.
Variable L : seq V.
Implicit Types (c g h k u v w x y : V) (H K W Y : seq V).

(** [Y] is complete, together with the lines. *)
Definition spans H Y := forall c x, orthogonal L c -> nonneg Y c -> nonneg H x -> 0 <= dot c x.
Definition flat_on_lines H := forall h, h \in H -> orthogonal L h.

Lemma spans_complete H Y : spans H Y -> complete H (Y ++ both_ways L).
Proof. by move=> HY c x /nonneg_cat[Y_c /nonneg_both_ways L_c]; apply: HY. Qed.

Lemma orthogonal_tilted c a h : orthogonal L c -> orthogonal L h -> orthogonal L (c - a *: h).
Proof. by move=> L_c L_h l L_l; rewrite dotBr dotZr L_c // L_h // mulr0 subr0. Qed.

(** The start: the rows, with any others [E], form a frame with the rays and the lines. *)
Theorem start_rule H E Y : size H = size Y -> inside H Y ->
  incidences (H ++ E) (Y ++ L) = off_diagonal n -> spans H Y.
Proof.
move=> sizes HY /frame_of_incidences[size_all hz] c x L_c Y_c H_x.
rewrite (frame_expand x hz) dot_sumr; apply: sumr_ge0 => i _; rewrite dotZr (dotC c) !nth_cat sizes.
case: ltnP => [lt_i|ge_i]; last by rewrite L_c ?mulr0 // mem_nth // ltn_subLR // -size_cat size_all.
have [H_h Y_y] : H`_i \in H /\ Y`_i \in Y by rewrite !mem_nth ?sizes.
by rewrite mulr_ge0 ?Y_c // divr_ge0 ?H_x ?(HY _ Y_y).
Qed.

(** ** Motzkin's step: keep what satisfies [h], and add where each segment crosses it *)

Definition crossing h u v := dot h u *: v - dot h v *: u.
Definition motzkin h Y :=
  [seq y <- Y | 0 <= dot h y] ++
  [seq crossing h u v | u <- [seq y <- Y | 0 < dot h y], v <- [seq y <- Y | dot h y < 0]].

(** An inequality that holds on those holds on all of [Y], once the right multiple of [h] is taken off. *)
Lemma motzkin_multiplier h Y c : nonneg (motzkin h Y) c -> exists2 a, 0 <= a & nonneg Y (c - a *: h).
Proof.
case/nonneg_cat => kept crossed; pose ratios := 0 :: [seq dot c v / dot h v | v <- Y & dot h v < 0].
have [a ratio_a greatest] := @least_value R _ -%R ratios isT.
exists a => [|y Y_y]; first by rewrite -ler_opp2 greatest ?mem_head.
have c_y : 0 <= dot h y -> 0 <= dot c y by move=> h_y; rewrite dotC kept // mem_filter h_y.
rewrite dotC dotBl dotZl subr_ge0; case: (ltrgtP (dot h y) 0) c_y => [below _|above|->]; last first.
- by rewrite mulr0; apply.
- case/predU1P: ratio_a => [->|/mapP[v v_below ->] _]; first by rewrite mul0r; apply.
  have : 0 <= dot (crossing h y v) c by rewrite crossed // (allpairs_f (crossing h)) // mem_filter above.
  move: v_below; rewrite mem_filter => /andP[below _].
  by rewrite dotC dotBr !dotZr subr_ge0 mulrAC ler_ndivr_mulr // ![dot h _ * _]mulrC.
rewrite -ler_ndivr_mulr // -ler_opp2 greatest // inE; apply/orP; right.
by apply/mapP; exists y; rewrite // mem_filter below.
Qed.

Theorem motzkin_rule H Y h : orthogonal L h -> spans H Y -> spans (h :: H) (motzkin h Y).
Proof.
move=> L_h HY c x L_c /motzkin_multiplier[a a_ge0 Y_tilted] /nonneg_cons[h_x H_x].
have := HY _ x (orthogonal_tilted a L_c L_h) Y_tilted H_x.
by rewrite dotBl dotZl subr_ge0; apply: le_trans; rewrite mulr_ge0.
Qed.

(** ** Pruning: a generator may be traded for any ray that has all its tight rows *)

Definition covers H k w := forall g, g \in H -> dot g w = 0 -> dot g k = 0.

(** Then a large multiple of [w], less [k], is still in the cone. *)
Lemma covers_multiple H k w : nonneg H w -> covers H k w -> exists a, nonneg H (a *: w - k).
Proof.
move=> H_w k_w; have [g H_g /(k_w g H_g)->//|a _ large] := @large_multiple _ _ (dot ^~ k) (dot ^~ w) H H_w.
by exists a => g H_g; rewrite dotBr dotZr subr_ge0 large.
Qed.

(** Tilt [c] until it touches some [w]. The vector of the last lemma then shows that the tilt was not negative. *)
Theorem prune_rule H W K : flat_on_lines H -> spans H W -> inside H W ->
  (forall w, w \in W -> exists k, [/\ k \in K, ray H k & covers H k w]) -> spans H K.
Proof.
move=> flat HW W_inside traded c x L_c K_c; apply: (HW) => // w0 W_w0.
have rays w : w \in W -> ray H w.
  move=> W_w; have [k [_ [_ [g H_g slack]] k_w]] := traded w W_w.
  by split; [apply: W_inside | exists g => //; apply: contra_neq slack; apply: k_w].
have [|mu [w [W_w touches W_tilted]]] := tilt c _ rays; first by case: (W) W_w0.
suff mu_ge0 : 0 <= mu.
  have := W_tilted _ W_w0; rewrite dotBr dotZr subr_ge0; apply: le_trans.
  by rewrite mulr_ge0 // dotC height_ge0 //; apply: W_inside.
have L_height : orthogonal L (height H).
  by move=> l L_l; rewrite dot_sumr big_seq big1 // => g /flat; apply.
have [k [K_k ray_k /(covers_multiple (W_inside _ W_w))[a H_difference]]] := traded w W_w.
have := HW _ _ (orthogonal_tilted mu L_c L_height) W_tilted H_difference.
rewrite dotBr dotZr touches mulr0 sub0r oppr_ge0 dotBl dotZl subr_le0 dotC => /(le_trans (K_c _ K_k)).
by rewrite pmulr_lge0 // height_gt0.
Qed.

(** ** A cut is Motzkin's step, pruned *)

(** What holds after each cut. *)
Definition stage H Y := (forall y, y \in Y -> ray H y) /\ spans H Y.

Lemma ray_cons H h y : 0 <= dot h y -> ray H y -> ray (h :: H) y.
Proof.
by move=> h_y [H_y [g H_g slack]]; split; [apply/nonneg_cons | exists g; rewrite // inE H_g orbT].
Qed.

(** A crossing is in the cone, and an old row that is tight there is tight at both ends. *)
Lemma crossing_tight H h u v : nonneg H u -> nonneg H v -> 0 < dot h u -> dot h v < 0 ->
  nonneg (h :: H) (crossing h u v) /\
  forall g, g \in H -> dot g (crossing h u v) = 0 -> dot g u = 0 /\ dot g v = 0.
Proof.
move=> H_u H_v above below.
have value g : dot g (crossing h u v) = dot h u * dot g v + - dot h v * dot g u by rewrite dotBr !dotZr mulNr.
have terms g : g \in H -> 0 <= dot h u * dot g v /\ 0 <= - dot h v * dot g u.
  by move=> H_g; split; apply: mulr_ge0; rewrite ?oppr_ge0 ?(ltW above) ?(ltW below) ?H_u ?H_v.
split=> [|g /terms[first second] /eqP].
  apply/nonneg_cons; split=> [|g /terms[first second]]; rewrite value; last exact: addr_ge0.
  by rewrite mulNr mulrC subrr.
by rewrite value paddr_eq0 // !mulf_eq0 oppr_eq0 (gt_eqF above) (lt_eqF below) => /andP[/eqP-> /eqP->].
Qed.

(** [K] keeps what satisfies [h]. For each pair on opposite sides, it has a ray on [h] with their common tight rows. *)
Theorem cut_rule H Y h K : flat_on_lines (h :: H) -> stage H Y ->
  (forall k, k \in K -> ray (h :: H) k) ->
  (forall y, y \in Y -> 0 <= dot h y -> y \in K) ->
  (forall u v, u \in Y -> v \in Y -> 0 < dot h u -> dot h v < 0 -> exists k,
     [/\ k \in K, dot h k = 0 & forall g, g \in H -> dot g u = 0 -> dot g v = 0 -> dot g k = 0]) ->
  stage (h :: H) K.
Proof.
move=> flat [Y_rays HY] K_rays kept pairs; split=> //.
suff traded w : w \in motzkin h Y -> nonneg (h :: H) w /\ exists2 k, k \in K & covers (h :: H) k w.
  apply: (prune_rule flat (motzkin_rule (flat _ (mem_head _ _)) HY)) => w /traded[] // _ [k K_k k_w].
  by exists k; split=> //; apply: K_rays.
rewrite mem_cat => /orP[|/allpairsP[[u v] /= []]]; rewrite !mem_filter.
  case/andP=> h_w /kept/(_ h_w) K_w; split; first by case: (K_rays w K_w).
  by exists w.
move=> /andP[above Y_u] /andP[below Y_v] ->.
have [in_cone at_ends] := crossing_tight (Y_rays u Y_u).1 (Y_rays v Y_v).1 above below.
have [k [K_k h_k common]] := pairs u v Y_u Y_v above below; split=> //.
by exists k => // g /predU1P[->//|H_g] /(at_ends g H_g)[]; apply: common.
Qed.
End Cuts.
