(** * Sets of rows, as the bits of a number *)
From Coq Require Import Lia.
From Bignums Require Import BigN.
From Polygraph Require Import Definitions.
Set Implicit Arguments.
Unset Strict Implicit.

Definition push (b : bool) (s : bigN) := let twice := BigN.add s s in if b then BigN.succ twice else twice.
Definition bits := foldr push BigN.zero.
Definition within (s t : bigN) := BigN.eqb (BigN.lor s t) t.

Lemma push_value b s : BigN.to_Z (push b s) = (2 * BigN.to_Z s + Z.b2z b)%Z.
Proof. by rewrite /push; case: b; rewrite ?BigN.spec_succ BigN.spec_add [Z.b2z _]/=; lia. Qed.

Lemma bits_nth s i : Z.testbit (BigN.to_Z (bits s)) (Z.of_nat i) = nth false s i.
Proof.
elim: s i => [|b s IH] i; first by rewrite nth_nil Z.testbit_0_l.
rewrite [bits _]/= push_value; case: i => [|i]; first exact: Z.testbit_0_r.
by rewrite Nat2Z.inj_succ Z.testbit_succ_r ?IH //; lia.
Qed.

(** A set that is within the union of two has no member outside both. *)
Lemma within_union (T : eqType) (p q r : pred T) s :
  within (bits (map p s)) (BigN.lor (bits (map q s)) (bits (map r s))) -> {in s, forall x, p x -> q x || r x}.
Proof.
move=> /BigN.eqb_eq same x s_x; have := congr1 (Z.testbit ^~ (Z.of_nat (index x s))) same.
by rewrite !BigN.spec_lor !Z.lor_spec !bits_nth !(nth_map x) ?index_mem // nth_index // => <- ->.
Qed.
