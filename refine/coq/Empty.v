(** * The rule for an empty polyhedron

    If a nonnegative combination of the rows is (b, 0, ..., 0) with b < 0, no point satisfies them all. *)
From Polygraph Require Import Cone Integers Polyhedra.
Set Implicit Arguments.
Unset Strict Implicit.

(** Each term is the place of a row, and a weight for its numerators. *)
Definition weighted_sum n (H : seq vector) (terms : seq (N * bigZ)) :=
  let add '(i, a) sum :=
    let h := numerators (nth null H (N.to_nat i)) in
    mkseq (fun j => BigZ.add (BigZ.mul a (nth BigZ.zero h j)) (nth BigZ.zero sum j)) n in
  foldr add [::] terms.

Definition conflict_ok d H terms :=
  let sign z := BigZ.compare z BigZ.zero in
  let sum := weighted_sum d.+1 H terms in
  [&& all (fun term => is_positive (sign term.2)) terms, is_negative (sign (nth BigZ.zero sum 0))
    & all (fun j => is_zero (sign (nth BigZ.zero sum j))) (iota 1 d)].

Section Soundness.
Local Open Scope ring_scope.
Variables (R : realFieldType) (d : nat) (H : seq vector).
Notation numbers := (numbers R d.+1).

Lemma numbers_entry a j : numbers a 0 j = number R (nth BigZ.zero a j).
Proof. by rewrite mxE; elim: a (nat_of_ord j) => [|z a IH] [|k] /=. Qed.

Lemma numbers_nil : numbers [::] = 0.
Proof. by apply/rowP => j; rewrite !mxE nth_nil. Qed.

Lemma numerators_ge0 y i : nonneg (map (meaning R d.+1) H) y -> 0 <= dot (numbers (numerators (nth null H i))) y.
Proof.
move=> H_y; have [lt_i|ge_i] := ltnP i (size H); last by rewrite nth_default // numbers_nil dotC dot0r.
have : 0 <= dot (meaning R d.+1 (nth null H i)) y by rewrite H_y // -(nth_map null 0) // mem_nth // size_map.
by rewrite dotZl pmulr_rge0 // invr_gt0 integer_gt0.
Qed.

Lemma weighted_sum_cons i a terms : numbers (weighted_sum d.+1 H ((i, a) :: terms)) =
  number R a *: numbers (numerators (nth null H (N.to_nat i))) + numbers (weighted_sum d.+1 H terms).
Proof. by apply/rowP => j; rewrite 2![in RHS]mxE !numbers_entry nth_mkseq // numberD numberM. Qed.

Theorem conflict_sound terms x : conflict_ok d H terms -> ~ nonneg (map (meaning R d.+1) H) (lifted x).
Proof.
case/and3P => positive + /allP zeros H_x; rewrite -(sign_number R) sign_negative.
set b := number R _ => b_lt0.
have : 0 <= dot (numbers (weighted_sum d.+1 H terms)) (lifted x).
  elim: (terms) positive => [_|[i a] rest IH /andP[+ /IH sum_ge0]]; first by rewrite numbers_nil dotC dot0r.
  rewrite -(sign_number R) sign_positive => /ltW a_ge0.
  by rewrite weighted_sum_cons dotC dotDr dotZr !(dotC (lifted x)) addr_ge0 // mulr_ge0 ?numerators_ge0.
have -> : numbers (weighted_sum d.+1 H terms) = b *: horizon.
  apply/rowP => -[[|j] lt_j]; rewrite numbers_entry !mxE ?mulr1 ?mulr0 //.
  by apply/eqP; rewrite -sign_zero sign_number zeros // mem_iota.
by rewrite dotZl horizon_lifted mulr1 leNgt b_lt0.
Qed.
End Soundness.
