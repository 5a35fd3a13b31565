(** * The check of a proof by cuts

    The certificate gives the start, and then each row with the rays that it adds.
    The check keeps each ray with the set of its slack rows, so an old ray costs one product for each cut. *)
From Polygraph Require Import Cone Frame Integers Cuts Bits.
Set Implicit Arguments.
Unset Strict Implicit.

(** Rows are named by their places in the list of all rows. *)
Record cuts := {
  first_rows : seq N;
  first_rays : seq vector;
  across_lines : seq vector; (** rows that complete the first frame: one for each line *)
  steps : seq (N * seq vector) }.

(** This is [has], but it stops at the first success even when arguments are evaluated first. *)
Fixpoint any T (p : pred T) s := if s is x :: s' then if p x then true else any p s' else false.

Section Check.
Variables (n : nat) (rows : seq vector).

Definition is_row i := N.to_nat i < size rows.
Definition row_at i := nth null rows (N.to_nat i).

Definition slack_of (signs : seq comparison) := bits (map negb (map is_zero signs)).
Definition marked H := let signs := signs_at n H in fun y => (y, slack_of (signs y)).
Definition is_ray H :=
  let signs := signs_at n H in fun y => let s := signs y in ~~ has is_negative s && has negb (map is_zero s).

(** For each [u] and [v], some [k] is slack only where one of them is. *)
Definition pairs_covered (above below on : seq (vector * bigN)) :=
  all (fun u => all (fun v => let slack := BigN.lor u.2 v.2 in any (fun k => within k.2 slack) on) below) above.

(** The rays after the row [h], if those that it adds lie on it and leave no pair uncovered. *)
Definition cut H h (added : seq vector) (rays : seq (vector * bigN)) :=
  let sign := sign_at n h in
  let signed := [seq (sign r.1, r) | r <- rays] in
  let side p := [seq r.2 | r <- signed & p r.1] in
  let above := side is_positive in
  let on := side is_zero ++ map (marked H) added in
  if [&& all (is_ray H) added, all (is_zero \o sign) added & pairs_covered above (side is_negative) on]
  then Some ([seq (r.1, push true r.2) | r <- above] ++ [seq (r.1, push false r.2) | r <- on])
  else None.

(** At the end, each ray has its tight rows among those of a generator. *)
Definition all_listed H Y (rays : seq (vector * bigN)) :=
  let listed := map (marked H) (filter (is_ray H) Y) in all (fun r => pairs_covered [:: r] [:: r] listed) rays.

Fixpoint steps_ok Y H rays steps :=
  if steps is (i, added) :: rest then
    let h := row_at i in
    if cut H h added rays is Some rays' then is_row i && steps_ok Y (h :: H) rays' rest else false
  else all_listed H Y rays.

Definition cuts_ok Y L proof :=
  let H := map row_at (first_rows proof) in
  let K := first_rays proof in
  [&& all is_row (first_rows proof), size H == size K, all (is_ray H) K,
      map (map is_zero \o signs_at n (H ++ across_lines proof)) (K ++ L) == off_diagonal n
    & steps_ok Y H (map (marked H) K) (steps proof)].
End Check.

Section Soundness.
Local Open Scope ring_scope.
Variables (R : realFieldType) (n : nat).
Notation meaning := (meaning R n).
Notation meanings := (map meaning).
Implicit Types (H K Y : seq vector).

(** Vectors of machine-based integers have no decidable equality, so their lists are read through [meanings]. *)
Lemma all_meanings (p : pred vector) Y x : all p Y -> x \in meanings Y -> exists2 y, p y & x = meaning y.
Proof. by elim: Y => //= y Y IH /andP[p_y /IH rest] /predU1P[->|/rest//]; exists y. Qed.

Lemma any_meanings (p : pred vector) Y : any p Y -> exists2 y, p y & meaning y \in meanings Y.
Proof.
elim: Y => //= y Y IH; case: ifP => [p_y _|_ /IH[z p_z Y_z]]; first by exists y; rewrite ?mem_head.
by exists z; rewrite // inE Y_z orbT.
Qed.

Lemma any_map S T (f : S -> T) p s : any p (map f s) = any (p \o f) s.
Proof. by elim: s => //= x s ->. Qed.

Lemma is_ray_sound H y : is_ray n H y -> ray (meanings H) (meaning y).
Proof. by case/andP => /(@signs_at_nonneg R) H_y; rewrite (signs_at_tight R); apply: ray_of_tight. Qed.

Lemma all_rays H K x : all (is_ray n H) K -> x \in meanings K -> ray (meanings H) x.
Proof. by move=> /all_meanings/[apply] -[y /is_ray_sound ray_y ->]. Qed.

Lemma pairs_covered_sound H A B K u v :
  pairs_covered (map (marked n H) A) (map (marked n H) B) (map (marked n H) K) ->
  u \in meanings A -> v \in meanings B ->
  exists2 k, k \in meanings K & forall g, g \in meanings H -> dot g u = 0 -> dot g v = 0 -> dot g k = 0.
Proof.
rewrite /pairs_covered all_map => /all_meanings/[apply] -[a + ->].
rewrite /preim /SimplPred /= all_map => /all_meanings/[apply] -[b + ->].
rewrite /preim /SimplPred /= any_map => /any_meanings[k + K_k].
rewrite /= /slack_of !(signs_at_tight R) -!(map_comp negb) => /within_union slack.
exists (meaning k) => // g /slack /= + g_a g_b; rewrite g_a g_b eqxx.
by case: eqP => // _ /(_ isT).
Qed.

Definition side p h Y := [seq y <- Y | p (sign_at n h y)].

Lemma mem_side p h Y x : (x \in meanings (side p h Y)) = p (sign (dot (meaning h) x)) && (x \in meanings Y).
Proof.
rewrite -(mem_filter (fun x => p (sign (dot (meaning h) x)))) filter_map; congr (_ \in meanings _).
by apply: eq_filter => y; rewrite /= (sign_at_dot R).
Qed.

(** Pushing the right bit marks a ray for one more row. *)
Lemma marked_cons H h (b : bool) K : all (fun y => ~~ is_zero (sign_at n h y) == b) K ->
  [seq (r.1, push b r.2) | r <- map (marked n H) K] = map (marked n (h :: H)) K.
Proof. by elim: K => //= y K IH /andP[/eqP y_b /IH->]; rewrite -y_b. Qed.

(** What an accepted cut has tested, and what it returns. *)
Lemma cut_accepted H h added Y rays : cut n H h added (map (marked n H) Y) = Some rays ->
  let above := side is_positive h Y in let on := side is_zero h Y ++ added in
  [/\ all (is_ray n H) added, all (is_zero \o sign_at n h) on,
      pairs_covered (map (marked n H) above) (map (marked n H) (side is_negative h Y)) (map (marked n H) on)
    & rays = map (marked n (h :: H)) (above ++ on)].
Proof.
have sides (p : pred comparison) :
    [seq r.2 | r <- [seq (sign_at n h r.1, r) | r <- map (marked n H) Y] & p r.1] = map (marked n H) (side p h Y).
  by elim: Y => //= y Y IH; case: ifP => //= _; rewrite IH.
rewrite /cut !sides -map_cat; case: and3P => // -[new_rays on_h covered] [<-].
set above := side is_positive h Y; set on := side is_zero h Y ++ added.
have all_on : all (is_zero \o sign_at n h) on by rewrite all_cat on_h filter_all.
split=> //; rewrite [RHS]map_cat (@marked_cons H h true) ?(@marked_cons H h false) //.
  by apply: sub_all all_on => y /= ->.
by rewrite all_filter; apply: sub_all (all_predT _) => y _ /=; case: sign_at.
Qed.

Variables (rows Y L : seq vector).
Hypothesis rows_inside : inside (meanings rows) (meanings Y ++ both_ways (meanings L)).
Notation stage H K := (stage (meanings L) (meanings H) (meanings K)).

Lemma rows_flat H : {subset meanings H <= meanings rows} -> flat_on_lines (meanings L) (meanings H).
Proof. by move=> sub h /sub/(inside_sym rows_inside)/nonneg_cat[_ /nonneg_both_ways]. Qed.

Lemma row_at_mem i : is_row rows i -> meaning (row_at rows i) \in meanings rows.
Proof. by move=> lt_i; rewrite -(nth_map null 0) // mem_nth // size_map. Qed.

(** An accepted cut leads from one stage to the next. *)
Lemma cut_sound H h added K rays : {subset meanings (h :: H) <= meanings rows} ->
  stage H K -> cut n H h added (map (marked n H) K) = Some rays ->
  exists2 K', stage (h :: H) K' & rays = map (marked n (h :: H)) K'.
Proof.
move=> /rows_flat flat old /cut_accepted[new_rays on_h covered ->]; eexists; last reflexivity.
have tight_on k : k \in meanings (side is_zero h K ++ added) -> dot (meaning h) k = 0.
  by case/(all_meanings on_h) => y + ->; rewrite /= (sign_at_dot R) sign_zero => /eqP.
apply: (cut_rule flat old) => [k|y K_y|u v K_u K_v above below].
- rewrite map_cat mem_cat mem_side sign_positive => /orP[/andP[/ltW h_k /old.1]|on_k]; first exact: ray_cons.
  apply: ray_cons; first by rewrite tight_on.
  by move: on_k; rewrite map_cat mem_cat mem_side => /orP[/andP[_ /old.1]|/(all_rays new_rays)].
- by rewrite !map_cat !mem_cat !mem_side sign_positive sign_zero K_y le0r => /orP[]->; rewrite ?orbT.
have [||k on_k common] := @pairs_covered_sound _ _ _ _ u v covered.
- by rewrite mem_side sign_positive above.
- by rewrite mem_side sign_negative below.
by exists k; split=> //; [rewrite map_cat mem_cat on_k orbT | apply: tight_on].
Qed.

(** The last rays are traded for the generators. *)
Lemma all_listed_sound H K : {subset meanings H <= meanings rows} ->
  stage H K -> all_listed n H Y (map (marked n H) K) -> spans (meanings L) (meanings H) (meanings Y).
Proof.
move=> /rows_flat flat [K_rays HK] listed; apply: (prune_rule flat HK) => [w /K_rays[]//|w].
move: listed; rewrite /all_listed all_map => /all_meanings/[apply] -[r covered ->].
have [k Y_k common] := @pairs_covered_sound H [:: r] [:: r] _ _ _ covered (mem_head _ _) (mem_head _ _).
exists k; split=> [||g H_g g_r]; [|exact: all_rays (filter_all _ _) Y_k | exact: common].
by move: Y_k; rewrite filter_mask map_mask; apply: mem_mask.
Qed.

Lemma steps_sound steps H K : {subset meanings H <= meanings rows} ->
  stage H K -> steps_ok n rows Y H (map (marked n H) K) steps ->
  complete (meanings rows) (meanings Y ++ both_ways (meanings L)).
Proof.
elim: steps H K => [|[i added] rest IH] H K sub old /=.
  by move=> /(all_listed_sound sub old)/spans_complete; apply: complete_subset.
case accepted: cut => [rays|] // /andP[/row_at_mem row_i].
have sub' : {subset meanings (row_at rows i :: H) <= meanings rows} by move=> g /predU1P[->|/sub].
by have [K' new ->] := cut_sound sub' old accepted; apply: IH.
Qed.

(** An accepted proof by cuts shows that the generators and the lines are complete. *)
Theorem cuts_sound proof :
  cuts_ok n rows Y L proof -> complete (meanings rows) (meanings Y ++ both_ways (meanings L)).
Proof.
case/and5P => named /eqP sizes /all_rays rays /eqP diagonal; apply: steps_sound.
  by elim: (first_rows proof) named => //= i s IH /andP[/row_at_mem row_i /IH sub] g /predU1P[->|/sub].
split=> //; apply: (@start_rule _ _ _ _ (meanings (across_lines proof))) => [|y /rays[]//|].
  by rewrite size_map sizes size_map.
by rewrite -diagonal -!map_cat /incidences -map_comp; apply: eq_map => y; rewrite /= (signs_at_tight R).
Qed.
End Soundness.
