(** * Each generator is needed

    If no other generator has all the tight rows of [y], an inequality separates [y] from the others.
    The check reads only the table of incidences. *)
From Polygraph Require Import Cone Farkas.
Set Implicit Arguments.
Unset Strict Implicit.

(** ** The check *)

Fixpoint included (s t : seq bool) :=
  match s, t with
  | a :: s', b :: t' => if a ==> b then included s' t' else false
  | [::], [::] => true
  | _, _ => false
  end.

(** Tight sets differ if their codes, when sorted, rise strictly. *)
Definition code : seq bool -> N := foldr (fun b : bool => if b then N.succ_double else N.double) 0%num.
Definition distinct (table : seq (seq bool)) := sorted N.ltb (sort N.leb (map code table)).

(** No set is within another. A set of the least size can hold only its equal, so a simple cone needs no pairs. *)
Definition antichain table :=
  let least := foldl (fun m t => minn m (count id t)) (size (head [::] table)) table in
  [&& distinct table, all (fun t => least <= count id t) table &
      all (fun t => all (fun s => if included s t then s == t else true) table)
          [seq t <- table | least < count id t]].

(** The first [k] generators are to be needed. One of the others is a line, or has the tight rows of none of them. *)
Definition needed_ok k table :=
  let listed := take k table in
  [&& all (has negb) listed, antichain listed &
      all (fun t => all id t || ~~ has (included ^~ t) listed) (drop k table)].

Lemma included_count s t : included s t -> count id s <= count id t ?= iff (s == t).
Proof.
elim: s t => [|a s IH] [|b t] //=; case: ifP => // a_b /IH smaller; rewrite eqseq_cons.
by apply: leqif_add smaller; case: a b a_b => -[].
Qed.

Lemma distinct_uniq table : distinct table -> uniq table.
Proof.
have transitive_ltb : transitive N.ltb.
  by move=> y x z /N.ltb_lt x_y /N.ltb_lt y_z; apply/N.ltb_lt; apply: N.lt_trans y_z.
by move=> /(sorted_uniq transitive_ltb N.ltb_irrefl); rewrite sort_uniq; apply: map_uniq.
Qed.

Lemma antichain_sound table : antichain table -> uniq table /\ {in table &, forall s t, included s t -> s = t}.
Proof.
rewrite /antichain; move: (foldl _ _ _) => least /and3P[/distinct_uniq all_differ /allP at_least /allP pairs].
split=> // s t listed_s listed_t s_t; apply/eqP; have [large|small] := ltnP least (count id t).
  by have /pairs/allP/(_ s listed_s) : t \in [seq t <- table | least < count id t]; rewrite ?s_t ?mem_filter ?large.
by rewrite -(geq_leqif (included_count s_t)) (leq_trans small) ?at_least.
Qed.

(** ** The rule *)

Definition without T k (s : seq T) := take k s ++ drop k.+1 s.

Section Needed.
Local Open Scope ring_scope.
Variables (R : realFieldType) (n : nat) (H : seq 'rV[R]_n).
Implicit Types (y z : 'rV[R]_n) (Y Z : seq 'rV[R]_n).

Lemma included_tight y z : included (tight H y) (tight H z) = all (fun h => dot h z == 0) [seq h <- H | dot h y == 0].
Proof. by elim: H => //= h s ->; case: (dot h y == 0) => //=; case: (dot h z == 0). Qed.

(** The inequality is a large multiple of the tight rows of [y], less a row that is slack at [y]. *)
Theorem needed_rule y Z : ray H y -> inside H Z ->
  (forall z, z \in Z -> included (tight H y) (tight H z) -> all id (tight H z)) -> separated Z y.
Proof.
move=> [H_y [h H_h slack]] HZ only_lines; pose T := [seq g <- H | dot g y == 0].
have T_z z : z \in Z -> nonneg T z by move=> /HZ H_z g; rewrite mem_filter => /andP[_ /H_z].
have [z /T_z/height_ge0//|z Z_z|a _ large] := @large_multiple _ _ (dot h) (dot (height T)) Z.
  move=> /eqP; rewrite dot_suml big_seq psumr_eq0 => [/allP all_tight|]; last exact: T_z.
  have /(only_lines z Z_z) : included (tight H y) (tight H z).
    by rewrite included_tight; apply/allP => g T_g; apply: implyP (all_tight g T_g) T_g.
  by rewrite all_map => /allP/(_ h H_h)/eqP->.
exists (a *: height T - h) => [z Z_z|]; first by rewrite dotC dotBl dotZl subr_ge0 large.
rewrite dotBl dotZl dot_suml big_filter big1 => [|g /eqP//].
by rewrite mulr0 sub0r oppr_lt0 lt0r slack H_y.
Qed.

(** After an accepted check, each vector of [Y] is separated from all the rest. *)
Theorem needed_sound Y others k : inside H (Y ++ others) -> needed_ok (size Y) (incidences H (Y ++ others)) ->
  (k < size Y)%nat -> separated (without k Y ++ others) Y`_k.
Proof.
rewrite /needed_ok /incidences map_cat take_size_cat ?drop_size_cat ?size_map //.
move=> HY /and3P[/allP slack /antichain_sound[all_differ incomparable] /allP lines] lt_k.
have Y_y : Y`_k \in Y := mem_nth 0 lt_k.
have reordered : perm_eq Y (Y`_k :: without k Y).
  by rewrite -{1}(cat_take_drop k Y) (drop_nth 0 lt_k) -cat1s perm_catCA.
have rest_Y z : z \in without k Y -> z \in Y by rewrite (perm_mem reordered) inE orbC => ->.
apply: needed_rule => [|z|z].
- by apply: ray_of_tight; [apply: HY; rewrite mem_cat Y_y | apply/slack/map_f].
- by rewrite mem_cat => /orP[/rest_Y|] listed; apply: HY; rewrite mem_cat listed ?orbT.
rewrite mem_cat => /orP[rest_z|/(map_f (tight H))/lines/orP[//|/hasPn none]] y_z.
  move: all_differ; rewrite (perm_uniq (perm_map _ reordered)) /= => /andP[/negP[]].
  by rewrite (incomparable _ _ _ _ y_z) map_f // rest_Y.
by have := none _ (map_f (tight H) Y_y); rewrite y_z.
Qed.
End Needed.
