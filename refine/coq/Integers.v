(** * Computing with integers

    The checks learn only the signs of products. They compute those on lists of machine-based integers,
    and this file shows that they get the signs of the vectors over [R] that the lists stand for. *)
From Coq Require Import Lia.
From Bignums Require Export BigN BigZ.
From Polygraph Require Import Cone.
Set Implicit Arguments.
Unset Strict Implicit.

(** ** The computation *)

(** The vector [numerators / denominator]. No sign depends on the denominator, so no check reads it. *)
Record vector := Vector { numerators : seq bigZ; denominator : positive }.
Definition null := Vector [::] 1.
Definition negate v := Vector (map BigZ.opp (numerators v)) (denominator v).

Definition common_denominator (row : seq Q) := Z.to_pos (foldr (fun q => Z.lcm (Zpos (Qden q))) 1%Z row).
Definition cleared row :=
  let D := common_denominator row in
  Vector [seq BigZ.of_Z (Qnum q * (Zpos D / Zpos (Qden q))) | q <- row] D.

(** A long answer is stored as integers. These are its rows, for a statement and for a check. *)
Definition stored_rows : seq (seq bigZ) -> seq (seq Q) := map (map (fun z => inject_Z (BigZ.to_Z z))).
Definition stored_vectors := map (Vector ^~ 1%positive).

(** The first [n] entries, with the zeros marked so that a product can skip them. *)
Definition sparse n (a : seq bigZ) := [seq if BigZ.eqb x BigZ.zero then None else Some x | x <- take n a].

Fixpoint product (a : seq (option bigZ)) (b : seq bigZ) : bigZ :=
  match a, b with
  | Some x :: a', y :: b' => BigZ.add (BigZ.mul x y) (product a' b')
  | None :: a', _ :: b' => product a' b'
  | _, _ => BigZ.zero
  end.

(** The next two prepare the rows once, and then serve any number of vectors. *)
Definition sign_at n h :=
  let a := sparse n (numerators h) in fun y => BigZ.compare (product a (numerators y)) BigZ.zero.
Definition signs_at n H := let rows := map (sign_at n) H in fun y => [seq row y | row <- rows].

Definition is_zero s := if s is Eq then true else false.
Definition is_positive s := if s is Gt then true else false.
Definition is_negative s := if s is Lt then true else false.

(** The table of incidences, if each vector of [Y] satisfies each row of [H]. *)
Definition incidences_if_inside n H Y :=
  let table := map (signs_at n H) Y in
  if has (has is_negative) table then None else Some (map (map is_zero) table).

(** ** Its meaning *)

Section Meaning.
Local Open Scope ring_scope.
Variable R : realFieldType.
Notation integer := (integer R).

Lemma integer_difference z a b : z = (Z.of_nat a - Z.of_nat b)%Z -> integer z = a%:R - b%:R.
Proof.
have -> : integer z = (Z.to_nat z)%:R - (Z.to_nat (- z))%:R by case: z => [|p|p] /=; rewrite ?subr0 ?sub0r.
move=> z_ab; apply/eqP; rewrite subr_eq addrAC eq_sym subr_eq -!natrD eqr_nat.
by apply/eqP; rewrite -!plusE; lia.
Qed.

Lemma as_difference z : exists a b, z = (Z.of_nat a - Z.of_nat b)%Z.
Proof. by exists (Z.to_nat z), (Z.to_nat (- z)); lia. Qed.

Lemma integerN x : integer (- x) = - integer x.
Proof. by case: x => [|p|p] /=; rewrite ?oppr0 ?opprK. Qed.

Lemma integerD x y : integer (x + y) = integer x + integer y.
Proof.
have [[a [b x_ab]] [c [d y_cd]]] := (as_difference x, as_difference y).
rewrite (integer_difference x_ab) (integer_difference y_cd) addrACA -opprD -!natrD.
by apply: integer_difference; rewrite -!plusE; lia.
Qed.

Lemma integerM x y : integer (x * y) = integer x * integer y.
Proof.
have [[a [b x_ab]] [c [d y_cd]]] := (as_difference x, as_difference y).
rewrite (integer_difference x_ab) (integer_difference y_cd) mulrBl !mulrBr opprB addrACA -opprD -!natrM -!natrD.
by apply: integer_difference; rewrite -!plusE -!multE; lia.
Qed.

Lemma integer_gt0 p : 0 < integer (Zpos p).
Proof. by rewrite ltr0n; apply/ssrnat.ltP/Pos2Nat.is_pos. Qed.

Definition sign (r : R) := if r == 0 then Eq else if r < 0 then Lt else Gt.

Lemma sign_zero r : is_zero (sign r) = (r == 0).
Proof. by rewrite /sign; case: ltrgtP. Qed.

Lemma sign_positive r : is_positive (sign r) = (0 < r).
Proof. by rewrite /sign; case: ltrgtP. Qed.

Lemma sign_negative r : is_negative (sign r) = (r < 0).
Proof. by rewrite /sign; case: ltrgtP. Qed.

Lemma sign_scaled a r : 0 < a -> sign (a * r) = sign r.
Proof. by move=> a_gt0; rewrite /sign mulf_eq0 gt_eqF // pmulr_rlt0. Qed.

Definition number (z : bigZ) := integer (BigZ.to_Z z).

Lemma sign_number z : sign (number z) = BigZ.compare z BigZ.zero.
Proof.
rewrite BigZ.spec_compare /number /sign; case: (BigZ.to_Z z) => [|p|p]; first by rewrite eqxx.
  by rewrite (gt_eqF (integer_gt0 p)) (lt_gtF (integer_gt0 p)).
by rewrite oppr_eq0 oppr_lt0 (gt_eqF (integer_gt0 p)) (integer_gt0 p).
Qed.

Lemma numberD x y : number (BigZ.add x y) = number x + number y.
Proof. by rewrite /number BigZ.spec_add integerD. Qed.

Lemma numberM x y : number (BigZ.mul x y) = number x * number y.
Proof. by rewrite /number BigZ.spec_mul integerM. Qed.

Definition numbers n (a : seq bigZ) : 'rV[R]_n := \row_i (map number a)`_i.

Lemma product_dot n a b : number (product (sparse n a) b) = dot (numbers n a) (numbers n b).
Proof.
rewrite /dot; under eq_bigr do rewrite !mxE.
elim: n a b => [|n IH] a b; first by rewrite big_ord0 /sparse take0.
case: a => [|x a]; first by rewrite big1 // => i _; rewrite nth_nil mul0r.
case: b => [|y b]; first by rewrite big1 /= => [|i _]; [case: ifP | rewrite nth_nil mulr0].
rewrite big_ord_recl /= -IH; case: BigZ.eqb_spec => [x0|_]; last by rewrite numberD numberM.
by rewrite {2}/number x0 mul0r add0r.
Qed.

Variable n : nat.

Definition meaning v := (integer (Zpos (denominator v)))^-1 *: numbers n (numerators v).
Notation meanings := (map meaning).

(** The one link between lists and vectors: a computed sign is that of the product. *)
Theorem sign_at_dot h y : sign_at n h y = sign (dot (meaning h) (meaning y)).
Proof. by rewrite dotZl dotZr !sign_scaled ?invr_gt0 ?integer_gt0 // -product_dot sign_number. Qed.

Lemma signs_at_dot H y : signs_at n H y = [seq sign (dot h (meaning y)) | h <- meanings H].
Proof. by rewrite /signs_at -!map_comp; apply: eq_map => h; apply: sign_at_dot. Qed.

Lemma signs_at_tight H y : map is_zero (signs_at n H y) = tight (meanings H) (meaning y).
Proof. by rewrite signs_at_dot -map_comp; apply: eq_map => h; apply: sign_zero. Qed.

Lemma signs_at_nonneg H y : ~~ has is_negative (signs_at n H y) -> nonneg (meanings H) (meaning y).
Proof. by rewrite signs_at_dot has_map => /hasPn none h /none; rewrite /= sign_negative leNgt. Qed.

Theorem incidences_if_inside_sound H Y table : incidences_if_inside n H Y = Some table ->
  inside (meanings H) (meanings Y) /\ table = incidences (meanings H) (meanings Y).
Proof.
rewrite /incidences_if_inside; case: ifPn => // none [<-]; split.
  elim: Y none => //= y Y IH /norP[first /IH rest] z /predU1P[->|/rest//].
  exact: signs_at_nonneg.
by rewrite /incidences -!map_comp; apply: eq_map => y; apply: signs_at_tight.
Qed.

Lemma meaning_negate v : meaning (negate v) = - meaning v.
Proof.
rewrite /meaning -scalerN; congr (_ *: _); apply/rowP => -[i lt_i]; rewrite !mxE /=.
by elim: (numerators v) i {lt_i} => [|x a IH] [|i] //=; rewrite ?oppr0 // /number BigZ.spec_opp integerN.
Qed.

Lemma common_denominator_divides row q :
  List.In q row -> (Zpos (Qden q) | Zpos (common_denominator row))%Z.
Proof.
rewrite /common_denominator; set lcm_of := foldr _ _.
have positive s : (0 < lcm_of s)%Z.
  elim: s => [|x s IH] //; have := Z.lcm_nonneg (Zpos (Qden x)) (lcm_of s).
  by have := Z.lcm_eq_0 (Zpos (Qden x)) (lcm_of s); rewrite [lcm_of (x :: s)]/=; lia.
rewrite Z2Pos.id //; elim: row => [|x s IH] // [->|/IH divides]; first exact: Z.divide_lcm_l.
exact: Z.divide_trans divides (Z.divide_lcm_r _ _).
Qed.

(** Clearing the denominators of a row keeps its meaning. *)
Lemma meaning_cleared rows : meanings (map cleared rows) = vectors R n rows.
Proof.
rewrite -map_comp; apply: eq_map => row; apply/rowP => i; rewrite !mxE [numerators _]/= [denominator _]/= -map_comp.
have [lt_i|ge_i] := ltnP i (size row); last by rewrite !nth_default ?size_map // /rational mulr0 mul0r.
rewrite (nth_map 0%Q) // /comp /number BigZ.spec_of_Z; set q := nth _ row i.
have /common_denominator_divides[k D_k] : List.In q row.
  by rewrite /q; elim: (row) (nat_of_ord i) lt_i => [|x s IH] [|j] //=; auto.
have := lt0r_neq0 (integer_gt0 (common_denominator row)).
rewrite D_k Z.div_mul // !integerM mulf_eq0 => /norP[k_neq0 _].
by rewrite invfM mulrC mulrA mulfK.
Qed.

Lemma meaning_stored rows : meanings (stored_vectors rows) = vectors R n (stored_rows rows).
Proof.
rewrite /vectors -!map_comp; apply: eq_map => row; apply/rowP => -[i lt_i]; rewrite !mxE /= mulrC.
by elim: row i {lt_i} => [|x a IH] [|i] //=.
Qed.
End Meaning.

(** The list [A] is the rows of a statement, in the form that the checks compute with. *)
Definition stands_for A rows := forall R n, map (meaning R n) A = vectors R n rows.

Lemma plain rows : stands_for (map cleared rows) rows.
Proof. by move=> R n; apply: meaning_cleared. Qed.

Lemma stored rows : stands_for (stored_vectors rows) (stored_rows rows).
Proof. by move=> R n; apply: meaning_stored. Qed.
