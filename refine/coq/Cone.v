(** * Cones, and completeness in the dual form

    A list [H] of rows describes the cone of the [x] with [nonneg H x]. A list [Y] generates that cone if it lies
    [inside] it and is [complete]. The rules of the later files all conclude [complete H Y]. *)
From Polygraph Require Export Definitions.
Export Order.TTheory GRing.Theory Num.Theory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Scalars.
Variables (R : realFieldType) (T : eqType).
Implicit Types (f g : T -> R) (s : seq T).

(** A function has a least value on a list that is not empty. *)
Lemma least_value f s : s != [::] -> exists2 a, a \in s & forall b, b \in s -> f a <= f b.
Proof.
case: s => // a0 s _; have first : 'I_(size (a0 :: s)) := ord0.
have [i _ least] := @arg_minP _ _ _ first predT (fun i => f (nth a0 (a0 :: s) i)) isT.
exists (nth a0 (a0 :: s) i); first exact: mem_nth.
by move=> b /(nthP a0)[j lt_j <-]; apply: (least (Ordinal lt_j)).
Qed.

(** Some multiple of [g >= 0] is above [f], unless [f] is positive at a zero of [g]. *)
Lemma large_multiple f g s :
  (forall i, i \in s -> 0 <= g i) -> (forall i, i \in s -> g i = 0 -> f i <= 0) ->
  exists2 a, 0 <= a & forall i, i \in s -> f i <= a * g i.
Proof.
move=> g_ge0 f_le0; exists (\sum_(i <- s) `|f i / g i|); first exact: sumr_ge0.
move=> i s_i; have := g_ge0 i s_i; rewrite le0r => /predU1P[g0|g_gt0].
  by rewrite g0 mulr0 f_le0.
by rewrite -ler_pdivr_mulr // (big_rem i) //= ler_paddr ?ler_norm ?sumr_ge0.
Qed.
End Scalars.

Section Cone.
Variables (R : realFieldType) (n : nat).
Notation V := 'rV[R]_n.
Implicit Types (c h u v x y : V) (H L Y : seq V).

(** ** The product is symmetric, bilinear and definite *)

Lemma dotC u v : dot u v = dot v u.
Proof. by apply: eq_bigr => i _; rewrite mulrC. Qed.

Lemma dotDr c u v : dot c (u + v) = dot c u + dot c v.
Proof. by rewrite /dot -big_split; apply: eq_bigr => i _; rewrite mxE mulrDr. Qed.

Lemma dotZr c a u : dot c (a *: u) = a * dot c u.
Proof. by rewrite /dot mulr_sumr; apply: eq_bigr => i _; rewrite mxE mulrCA. Qed.

Lemma dot0r c : dot c 0 = 0.
Proof. by rewrite -(scale0r 0) dotZr mul0r. Qed.

Lemma dotNr c u : dot c (- u) = - dot c u.
Proof. by rewrite -scaleN1r dotZr mulN1r. Qed.

Lemma dotBr c u v : dot c (u - v) = dot c u - dot c v.
Proof. by rewrite dotDr dotNr. Qed.

Lemma dot_sumr c I (s : seq I) (f : I -> V) : dot c (\sum_(i <- s) f i) = \sum_(i <- s) dot c (f i).
Proof. exact: (big_morph _ (dotDr c) (dot0r c)). Qed.

Lemma dotZl a c u : dot (a *: c) u = a * dot c u.
Proof. by rewrite dotC dotZr dotC. Qed.

Lemma dotNl c u : dot (- c) u = - dot c u.
Proof. by rewrite dotC dotNr dotC. Qed.

Lemma dotBl c h u : dot (c - h) u = dot c u - dot h u.
Proof. by rewrite dotC dotBr !(dotC u). Qed.

Lemma dot_suml I (s : seq I) (f : I -> V) u : dot (\sum_(i <- s) f i) u = \sum_(i <- s) dot (f i) u.
Proof. by rewrite dotC dot_sumr; apply: eq_bigr => i _; rewrite dotC. Qed.

Lemma dot_self_gt0 u : u != 0 -> 0 < dot u u.
Proof.
have squares i : true -> 0 <= u 0 i * u 0 i by rewrite -expr2 sqr_ge0.
rewrite lt0r sumr_ge0 // andbT; apply: contra_neq => /(psumr_eq0P squares) zero.
by apply/rowP => i; apply/eqP; rewrite mxE -sqrf_eq0 expr2 zero.
Qed.

(** ** Rows and generators *)

Definition nonneg H x := forall h, h \in H -> 0 <= dot h x.
Definition orthogonal L x := forall l, l \in L -> dot l x = 0.
Definition inside H Y := forall y, y \in Y -> nonneg H y.

(** Each inequality that holds on [Y] holds on the whole cone of [H]. *)
Definition complete H Y := forall c x, nonneg Y c -> nonneg H x -> 0 <= dot c x.

(** An equation is two rows, and a line is two generators. *)
Definition both_ways L := L ++ map -%R L.

Lemma nonneg_cons h H x : nonneg (h :: H) x <-> 0 <= dot h x /\ nonneg H x.
Proof.
split=> [all_rows|[first rest] g /predU1P[->|/rest] //].
by split=> [|g H_g]; apply: all_rows; rewrite inE ?eqxx ?H_g ?orbT.
Qed.

Lemma nonneg_cat H H' x : nonneg (H ++ H') x <-> nonneg H x /\ nonneg H' x.
Proof.
split=> [all_rows|[left right] h]; last by rewrite mem_cat => /orP[/left|/right].
by split=> h H_h; apply: all_rows; rewrite mem_cat H_h ?orbT.
Qed.

Lemma nonneg_both_ways L x : nonneg (both_ways L) x <-> orthogonal L x.
Proof.
split=> [/nonneg_cat[plus minus] l L_l|zero].
  by apply/eqP; rewrite eq_le plus // -oppr_ge0 -dotNl minus // map_f.
by apply/nonneg_cat; split=> [l /zero->|_ /mapP[l /zero l_x ->]]; rewrite ?dotNl ?l_x ?oppr0.
Qed.

Lemma inside_sym H Y : inside H Y -> inside Y H.
Proof. by move=> HY h H_h y Y_y; rewrite dotC; apply: HY. Qed.

(** The polar rule: rows and generators may change places. *)
Theorem polar_rule H Y : complete H Y -> complete Y H.
Proof. by move=> HY c x H_c Y_x; rewrite dotC; apply: HY. Qed.

(** A proof may ignore some rows and some generators. *)
Lemma complete_subset H H' Y Y' : {subset H <= H'} -> {subset Y <= Y'} -> complete H Y -> complete H' Y'.
Proof. by move=> sub_H sub_Y HY c x Y_c H_x; apply: HY => [y /sub_Y/Y_c|h /sub_H/H_x]. Qed.

(** ** The height of a vector is the sum of all rows at it *)

Definition height H := \sum_(h <- H) h.

(** A ray lies in the cone, and is not tight on all rows. It need not be extreme. *)
Definition ray H y := nonneg H y /\ exists2 h, h \in H & dot h y != 0.

Lemma height_ge0 H x : nonneg H x -> 0 <= dot (height H) x.
Proof. by move=> H_x; rewrite dot_suml big_seq sumr_ge0. Qed.

Lemma height_gt0 H y : ray H y -> 0 < dot (height H) y.
Proof.
case=> H_y [h H_h slack]; rewrite dot_suml (big_rem h) //= ltr_paddr ?lt0r ?slack ?H_y //.
by rewrite big_seq sumr_ge0 // => g /mem_rem/H_y.
Qed.

(** Tilt [c] by the height until it touches [Y]: take the [y] with the least ratio of [c] to the height. *)
Lemma tilt H Y c : Y != [::] -> (forall y, y \in Y -> ray H y) ->
  exists mu y, [/\ y \in Y, dot (c - mu *: height H) y = 0 & nonneg Y (c - mu *: height H)].
Proof.
move=> some rays; pose ratio y := dot c y / dot (height H) y.
have [y Y_y least] := least_value ratio some; exists (ratio y), y; split=> // [|z Y_z].
  by rewrite dotBl dotZl divfK ?subrr // gt_eqF // height_gt0 //; apply: rays.
by rewrite dotC dotBl dotZl subr_ge0 -ler_pdivl_mulr ?least // height_gt0 //; apply: rays.
Qed.

(** ** Incidences: which rows are tight at which vectors *)

Definition tight H y := [seq dot h y == 0 | h <- H].
Definition incidences H Y := map (tight H) Y.

Lemma ray_of_tight H y : nonneg H y -> has negb (tight H y) -> ray H y.
Proof. by move=> H_y; rewrite has_map => /hasP. Qed.
End Cone.
