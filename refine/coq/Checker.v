(** * The checker, and the theorems that a statement applies

    The input and the answer are two lists, each with its linearity. The checker takes all their products once.
    It then runs one rule, on either side, to show that the answer is complete. *)
From Polygraph Require Import Cone Farkas Walk Cuts Needed Polyhedra.
From Polygraph Require Export Integers CutsCheck Empty.
Set Implicit Arguments.
Unset Strict Implicit.

(** A walk heeds only the rows and generators that its masks keep. *)
Inductive rule := Walk (rows generators : seq bool) (neighbours : seq (seq positive)) | Cuts (proof : cuts).

(** A direct proof takes the input as the rows of a cone, and a polar one takes the answer. *)
Inductive certificate := Direct of rule | Polar of rule.

Definition with_linearity A L := A ++ L ++ map negate L.
Definition horizon_row := Vector [:: BigZ.one] 1.

Section Check.
Variable d : nat.

Definition rule_ok H Y L table rule :=
  match rule with
  | Walk rows generators neighbours => walk_ok d (map (mask rows) (mask generators table)) neighbours
  | Cuts proof => cuts_ok d.+1 H Y L proof
  end.

(** The input [A] and the answer [B] describe cones that are polar, and the first [k] vectors of [B] are needed. *)
Definition cones_ok A A_linearity B B_linearity k certificate :=
  let input := with_linearity A A_linearity in
  let answer := with_linearity B B_linearity in
  if incidences_if_inside d.+1 input answer is Some table then
    needed_ok k table &&
    match certificate with
    | Direct rule => rule_ok input B B_linearity table rule
    | Polar rule =>
      if incidences_if_inside d.+1 answer input is Some table' then rule_ok answer A A_linearity table' rule else false
    end
  else false.

(** No proof uses this, but it keeps a statement from showing entries that do not count. *)
Definition widths_ok := all (fun v => size (numerators v) == d.+1).

Definition is_point y := is_positive (sign_at d.+1 horizon_row y).

(** The three checks take inequalities [I], equations [E], generators [G] and lines [L]. *)
Definition vertices_ok I E G L count certificate :=
  [&& widths_ok (I ++ E ++ G ++ L), (Z.of_nat (size G) =? count)%Z, has is_point G
    & cones_ok (I ++ [:: horizon_row]) E G L (size G) certificate].

Definition facets_ok I E G L count certificate :=
  [&& widths_ok (I ++ E ++ G ++ L), (Z.of_nat (size I) =? count)%Z, has is_point G
    & cones_ok G L (I ++ [:: horizon_row]) E (size I) certificate].

Definition empty_ok I E terms := widths_ok (I ++ E) && conflict_ok d (with_linearity (I ++ [:: horizon_row]) E) terms.
End Check.

Section Soundness.
Local Open Scope ring_scope.
Variables (R : realFieldType) (d : nat).
Notation meanings := (map (meaning R d.+1)).

Lemma meaning_horizon : meaning R d.+1 horizon_row = horizon.
Proof. by apply/rowP => -[[|j] lt_j]; rewrite !mxE /= invr1 mul1r ?nth_nil. Qed.

Lemma meanings_with_linearity A L : meanings (with_linearity A L) = meanings A ++ both_ways (meanings L).
Proof. by rewrite /both_ways !map_cat -!map_comp (eq_map (meaning_negate R d.+1)). Qed.

Lemma is_point_sound y : is_point d y = (0 < dot horizon (meaning R d.+1 y)).
Proof. by rewrite /is_point (sign_at_dot R) sign_positive meaning_horizon. Qed.

(** Either rule proves completeness. *)
Lemma rule_sound H Y L table rule : incidences_if_inside d.+1 H (with_linearity Y L) = Some table ->
  rule_ok d H Y L table rule -> complete (meanings H) (meanings (with_linearity Y L)).
Proof.
case/(incidences_if_inside_sound R) => + ->; case: rule => [rows generators neighbours|proof] /=; last first.
  by rewrite meanings_with_linearity => /cuts_sound; apply.
move: (meanings H) (meanings (with_linearity Y L)) => H' Y' HY accepted.
apply: (complete_subset (@mem_mask _ ^~ rows ^~ H') (@mem_mask _ ^~ generators ^~ Y')).
apply: (@walk_sound _ _ _ _ neighbours) => [y /mem_mask/HY H_y h /mem_mask/H_y//|].
by move: accepted; rewrite -map_mask -map_comp /incidences (eq_map (fun y => map_mask _ rows H')).
Qed.

Theorem cones_sound A A_linearity B B_linearity k certificate :
  cones_ok d A A_linearity B B_linearity k certificate ->
  let input := meanings (with_linearity A A_linearity) in
  let answer := meanings (with_linearity B B_linearity) in
  [/\ inside input answer, complete input answer & needed_ok k (incidences input answer)].
Proof.
rewrite /cones_ok; case direct: incidences_if_inside => [table|] // /andP[needed accepted].
have [inside_ok <-] := incidences_if_inside_sound R direct; split=> //.
case: certificate accepted => rule; first exact: rule_sound direct.
by case polar: incidences_if_inside => [table'|] // /(rule_sound polar)/polar_rule.
Qed.

Variables (I E G L : seq vector) (inequalities equations generators lines : seq (seq Q)).
Hypotheses (I_is : stands_for I inequalities) (E_is : stands_for E equations).
Notation P := (@solutions R d inequalities equations).

Lemma meanings_rows : meanings (with_linearity (I ++ [:: horizon_row]) E) = cone_rows R d inequalities equations.
Proof. by rewrite meanings_with_linearity map_cat I_is E_is /= meaning_horizon. Qed.

(** The polyhedron is empty, as is the hull of nothing. *)
Theorem empty_theorem terms : empty_ok d I E terms -> same_set P (hull [::] [::]) /\ forall x, ~ P x.
Proof.
case/andP => _ accepted; have none x : ~ P x.
  by move/solutions_cone; rewrite -meanings_rows; apply: conflict_sound accepted.
split=> // x; split=> [/none//|[a [b [_ /(congr1 (dot horizon))/eqP]]]].
by rewrite horizon_lifted /combination !big_ord0 addr0 dot0r oner_eq0.
Qed.

Hypotheses (G_is : stands_for G generators) (L_is : stands_for L lines).

Lemma meanings_generators : meanings (with_linearity G L) = cone_generators R d generators lines.
Proof. by rewrite meanings_with_linearity G_is L_is. Qed.

Lemma some_point : has (is_point d) G -> exists2 p, p \in cone_generators R d generators lines & 0 < dot horizon p.
Proof.
move=> found; apply/(hasP (a := fun p => 0 < dot horizon p)).
by rewrite has_cat -G_is has_map -(eq_has is_point_sound) found.
Qed.

Lemma size_stands_for A rows : stands_for A rows -> size A = size rows.
Proof. by move=> /(_ R 0%nat)/(congr1 size); rewrite !size_map. Qed.

(** The answer to an input by rows: it has [count] generators, and each is needed. *)
Theorem vertices_theorem count certificate : vertices_ok d I E G L count certificate ->
  [/\ same_set P (hull generators lines),
      each_needed (@hull R d ^~ lines) generators
    & Z.of_nat (size generators) = count].
Proof.
case/and4P => _ /Z.eqb_eq + /some_point point /cones_sound[].
rewrite meanings_rows meanings_generators (size_stands_for G_is) => counted HY Y_complete needed.
by split=> //; [apply: same_polyhedron | apply: generators_needed needed].
Qed.

(** The answer to an input by generators: it has [count] inequalities, and each is needed. *)
Theorem facets_theorem count certificate : facets_ok d I E G L count certificate ->
  [/\ same_set P (hull generators lines),
      each_needed (@solutions R d ^~ equations) inequalities
    & Z.of_nat (size inequalities) = count].
Proof.
case/and4P => _ /Z.eqb_eq + /some_point point /cones_sound[].
rewrite meanings_rows meanings_generators (size_stands_for I_is).
move=> counted /inside_sym HY /polar_rule Y_complete needed.
by split=> //; [apply: same_polyhedron | apply: inequalities_needed needed].
Qed.
End Soundness.
