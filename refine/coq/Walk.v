(** * The walk rule

    If each generator is a corner whose neighbours are generators too, then none is missing.
    It serves a simple cone, and its check reads only the table of incidences. *)
From Coq Require Import FMapPositive.
From Polygraph Require Import Cone Frame.
Set Implicit Arguments.
Unset Strict Implicit.

(** ** The check *)

Section Lookup.
Variable T : eqType.

Fixpoint numbered (s : seq T) (k : positive) :=
  if s is x :: s' then PositiveMap.add k x (numbered s' (Pos.succ k)) else PositiveMap.empty T.

(** [members s] picks items of [s] by their places, which count from 1. *)
Definition members s : seq positive -> seq T :=
  let table := numbered s 1 in pmap (fun j => PositiveMap.find j table).

Lemma numbered_mem s k j x : PositiveMap.find j (numbered s k) = Some x -> x \in s.
Proof.
elim: s k => [|y s IH] k /=; first by rewrite PositiveMap.gempty.
rewrite inE; have [->|j_k] := Pos.eq_dec j k.
  by rewrite PositiveMap.gss => -[->]; rewrite eqxx.
by rewrite PositiveMap.gso // => /IH->; rewrite orbT.
Qed.

Lemma members_subset s places : {subset members s places <= s}.
Proof.
rewrite /members; elim: places => //= j places IH.
by case found: PositiveMap.find => [y|] //= x /predU1P[->|/IH//]; apply: numbered_mem found.
Qed.
End Lookup.

(** The tight set of each generator, with those of the neighbours that the certificate names. *)
Definition stars (table : seq (seq bool)) (neighbours : seq (seq positive)) :=
  zip table (map (members table) neighbours).

(** Each generator has [d] tight rows and a slack one, and its neighbour [j] leaves just its tight row [j]. *)
Definition walk_ok d table neighbours :=
  let pattern := off_diagonal d in
  [&& table != [::], size table == size neighbours &
      all (fun '(t, around) => [&& has negb t, count id t == d & map (mask t) around == pattern])
          (stars table neighbours)].

(** ** The rule *)

Section Walk.
Local Open Scope ring_scope.
Variables (R : realFieldType) (d : nat) (H Y : seq 'rV[R]_d.+1).

(** Given [c >= 0] on [Y], tilt it until it touches some corner. There it is a nonnegative sum of rows. *)
Theorem walk_rule : Y != [::] -> (forall y, y \in Y -> exists h z, corner H Y y h z) -> complete H Y.
Proof.
move=> some corners c x Y_c H_x.
have rays y : y \in Y -> ray H y by case/corners => h [z []].
have [mu [y [Y_y touches Y_tilted]]] := tilt c some rays.
have mu_ge0 : 0 <= mu.
  move/eqP: touches; rewrite dotBl dotZl subr_eq0 => /eqP c_y.
  by rewrite -(pmulr_lge0 _ (height_gt0 (rays y Y_y))) -c_y dotC Y_c.
have : 0 <= dot (c - mu *: height H) x.
  have [h [z at_y]] := corners y Y_y; rewrite (corner_dot at_y) //.
  by apply: sumr_ge0 => j _; apply: (corner_term_ge0 at_y).
by rewrite dotBl dotZl subr_ge0; apply: le_trans; rewrite mulr_ge0 ?height_ge0.
Qed.

Variable neighbours : seq (seq positive).
Hypotheses (HY : inside H Y) (accepted : walk_ok d (incidences H Y) neighbours).

Notation table := (incidences H Y).

Lemma star_of y : y \in Y -> exists around, (tight H y, around) \in stars table neighbours.
Proof.
case/and3P: accepted => _ /eqP sizes _ /(map_f (tight H)).
rewrite -[map _ Y](@unzip1_zip _ _ _ (map (members table) neighbours)); last by rewrite [leqRHS]size_map -sizes.
by case/mapP => -[t around] star ->; exists around.
Qed.

(** A star lists the tight sets of generators. *)
Lemma star_listed t around : (t, around) \in stars table neighbours ->
  exists2 Z, {subset Z <= Y} & around = incidences H Z.
Proof.
case/and3P: accepted => _ /eqP sizes _ /(map_f snd); rewrite [map _ _]unzip2_zip; last by rewrite size_map sizes.
move=> /= /(nthP [::])[k]; rewrite size_map => lt_k <-; rewrite (nth_map [::]) //.
move: (nth _ _ k) => places; have listed := @members_subset _ table places.
have place u : u \in members table places -> (index u table < size Y)%nat.
  by move/listed; rewrite -index_mem size_map.
exists [seq Y`_(index u table) | u <- members table places] => [_ /mapP[u /place/(mem_nth 0) Y_u ->]//|].
rewrite [RHS](esym (map_comp _ _ _)) map_id_in // => u around_u.
by rewrite /= -(nth_map 0 [::]) ?place // nth_index ?listed.
Qed.

(** An accepted star is a corner. *)
Lemma corner_of_star y around : y \in Y -> (tight H y, around) \in stars table neighbours ->
  exists h z, corner H Y y h z /\ forall t, t \in around <-> exists j, t = tight H (z j).
Proof.
move=> Y_y /[dup] /star_listed[Z ZY ->].
case/and3P: accepted => _ _ /allP/[apply]/and3P[slack /eqP count_tight /eqP pattern].
pose T := [seq h <- H | dot h y == 0].
have size_T : size T = d by rewrite size_filter -[RHS]count_tight count_map.
have [size_Z hz] : size Z = d /\ frame (fun i : 'I_d => T`_i) (fun j => Z`_j).
  apply: frame_of_incidences; rewrite -pattern -map_comp; apply: eq_map => z.
  by rewrite /= /tight -map_mask -filter_mask.
have row (j : 'I_d) : (dot T`_j y == 0) && (T`_j \in H).
  by rewrite -(mem_filter (fun h => dot h y == 0)) mem_nth ?size_T.
have neighbour (j : 'I_d) : Z`_j \in Z by rewrite mem_nth ?size_Z.
exists (fun j : 'I_d => T`_j), (fun j : 'I_d => Z`_j); split; last first.
  move=> t; split=> [/mapP[_ /(nthP 0)[j + <-] ->]|[j ->]]; last exact: map_f.
  by rewrite size_Z => lt_j; exists (Ordinal lt_j).
split=> // [|j|j|j|g H_g g_y|j].
- exact: ray_of_tight (HY Y_y) slack.
- by case/andP: (row j).
- exact: ZY.
- by case/andP: (row j) => /eqP.
- have /(nthP 0)[j] : g \in T by rewrite mem_filter g_y eqxx.
  by rewrite size_T => lt_j <-; exists (Ordinal lt_j).
- by rewrite lt0r (frame_on hz) (HY (ZY _ (neighbour j))) //; case/andP: (row j).
Qed.

Lemma walk_corners y : y \in Y -> exists h z, corner H Y y h z.
Proof. by move=> Y_y; have [around /(corner_of_star Y_y)[h [z [at_y _]]]] := star_of Y_y; exists h, z. Qed.

Lemma walk_nonempty : Y != [::].
Proof. by case/andP: accepted; case: (Y). Qed.

(** An accepted walk has missed no generator. *)
Theorem walk_sound : complete H Y.
Proof. exact: walk_rule walk_nonempty walk_corners. Qed.
End Walk.
