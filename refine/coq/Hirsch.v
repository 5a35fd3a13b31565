(** * Distances, and the disproof of the Hirsch conjecture

    The stars of an accepted walk are the graph of the polytope. Give each vertex a level that rises by at most 1
    along each edge. Then a vertex of level [k] is at least [k] edges from one of level 0. *)
From Polygraph Require Import Cone Frame Walk Polyhedra Faces Facets.
From Polygraph Require Export Checker.
Set Implicit Arguments.
Unset Strict Implicit.

(** ** The check *)

Definition linked table neighbours (t t' : seq bool) :=
  has (fun star => (star.1 == t) && (t' \in star.2)) (stars table neighbours).

(** A vertex is known by its tight set. *)
Definition levels_ok table neighbours (level : seq bool -> nat) k :=
  [&& has (fun t => level t == 0) table, has (fun t => k <= level t) table &
      all (fun star => let next := (level star.1).+1 in all (fun t => level t <= next) star.2)
          (stars table neighbours)].

Record far_certificate := {
  far_vertices : seq vector;
  far_neighbours : seq (seq positive);
  far_level : seq (seq bool) -> seq bool -> nat (** given the table of incidences *) }.

(** The rows [H] are the [p] facets of a simple polytope of dimension [d], with two vertices [k] edges apart. *)
Definition far_ok d H p k certificate :=
  let Y := far_vertices certificate in
  let neighbours := far_neighbours certificate in
  if incidences_if_inside d.+1 H Y is Some table then
    [&& widths_ok d H && (size H == p), all (is_point d) Y, walk_ok d table neighbours, rows_are_facets p table
      & levels_ok table neighbours (far_level certificate table) k]
  else false.

(** ** The graph *)

Section Graph.
Variables (R : realFieldType) (d : nat) (P : 'rV[R]_d -> Prop) (H Y : seq 'rV[R]_d.+1).
Variable neighbours : seq (seq positive).
Notation table := (incidences H Y).
Hypotheses (simple : simple_polytope P H Y) (accepted : walk_ok d table neighbours).

(** Each edge is a link of the certificate. *)
Theorem edge_linked y w : y \in Y -> edge P (point_of y) w ->
  exists y', [/\ y' \in Y, w = point_of y' & linked table neighbours (tight H y) (tight H y')].
Proof.
move=> Y_y; have [around star] := star_of accepted Y_y.
have [h [z [at_y around_is]]] := corner_of_star (listed_inside simple) accepted Y_y star.
case/(edge_to_neighbour simple Y_y at_y) => j ->; exists (z j); split=> //; first exact: (corner_neighbour at_y).
by apply/hasP; exists (tight H y, around); rewrite //= eqxx; apply/around_is; exists j.
Qed.

(** Each link is an edge. *)
Theorem linked_edge y y' : y \in Y -> y' \in Y ->
  linked table neighbours (tight H y) (tight H y') -> edge P (point_of y) (point_of y').
Proof.
move=> Y_y Y_y' /hasP[[t around] + /andP[/= /eqP t_y]]; rewrite t_y.
case/(corner_of_star (listed_inside simple) accepted Y_y) => h [z [at_y around_is]] /around_is[j].
by move/(tight_inj simple Y_y' (corner_neighbour at_y j))->; apply: (neighbour_edge simple j Y_y at_y).
Qed.

(** A path of [l] edges from level 0 ends at a level of at most [l]. *)
Theorem levels_sound level k : levels_ok table neighbours level k -> diameter_at_least P k.
Proof.
case/and3P => /hasP[_ /mapP[s Y_s ->] /eqP level_s] /hasP[_ /mapP[t Y_t ->] level_t] /allP gentle.
have reached l w : joined P (point_of s) w l -> exists y, [/\ y \in Y, w = point_of y & level (tight H y) <= l].
  elim: l w => [_ <-|l IH w [_ /IH[y [Y_y -> le_l]]]]; first by exists s; rewrite level_s.
  case/(edge_linked Y_y) => y' [Y_y' -> /hasP[star /gentle/allP rises /andP[/eqP at_y /rises]]].
  by rewrite at_y => le_next; exists y'; split=> //; apply: leq_trans le_next _.
exists (point_of s), (point_of t); split; try exact: (listed_vertex simple).
move=> l /reached[y [Y_y /(congr1 lifted) + le_l]]; rewrite !(listed_lifted simple) // => t_y.
by rewrite (leq_trans level_t) // t_y.
Qed.
End Graph.

(** ** The theorems *)

Section Soundness.
Local Open Scope ring_scope.
Variables (R : realFieldType) (d : nat) (rows : seq (seq Q)).
Notation P := (@solutions R d rows [::]).
Notation H := (vectors R d.+1 rows).

(** Scale each generator to t = 1. That changes no incidence. *)
Lemma walk_simple V table neighbours : incidences_if_inside d.+1 (map cleared rows) V = Some table ->
  all (is_point d) V -> walk_ok d table neighbours -> exists2 Y, simple_polytope P H Y & table = incidences H Y.
Proof.
case/(incidences_if_inside_sound R); rewrite meaning_cleared; set Y := map _ V => HY -> points.
have t_gt0 y : y \in Y -> 0 < dot horizon y by case/(all_meanings points) => v + ->; rewrite (is_point_sound R).
have -> : incidences H Y = incidences H (map (@normalised R d) Y).
  rewrite /incidences -[RHS]map_comp; apply/eq_in_map => y /t_gt0 t_y; apply: eq_map => h.
  by rewrite dotZr mulf_eq0 invr_eq0 (gt_eqF t_y).
move=> accepted; exists (map (@normalised R d) Y) => //; split.
- by move=> x; split=> [[]|].
- by move=> _ /mapP[y /t_gt0 t_y ->]; apply: horizon_normalised.
- exact: walk_nonempty accepted.
apply: walk_corners accepted => _ /mapP[y Y_y ->] h H_h.
by rewrite dotZr pmulr_rge0 ?invr_gt0 ?t_gt0 ?(HY y).
Qed.

(** What an accepted certificate says of the polyhedron of the rows. *)
Theorem far_theorem p k certificate : far_ok d (map cleared rows) p k certificate ->
  [/\ polytope P, dimension P d, facet_count P p & diameter_at_least P k].
Proof.
rewrite /far_ok; case computed: incidences_if_inside => [table|] //.
case/and5P => /andP[_ /eqP <-] points accepted; have [Y simple table_is] := walk_simple computed points accepted.
have -> : size (map cleared rows) = size H by rewrite !size_map.
rewrite table_is in accepted * => /(facet_count_rows simple) facets /(levels_sound simple accepted) far.
by split=> //; [apply: is_polytope simple | apply/(dimension_iff simple)].
Qed.
End Soundness.

(** Such a polytope refutes the conjecture if [k] exceeds the bound. *)
Theorem refutes_Hirsch (R : realFieldType) n (P : 'rV[R]_n -> Prop) d p k :
  [/\ polytope P, dimension P d, facet_count P p & diameter_at_least P k] -> p - d < k -> ~ Hirsch_conjecture R.
Proof.
move=> [is_polytope has_d has_p [v [w [vertex_v vertex_w far]]]] exceeds conjecture.
have [l /far le_k le_bound] := conjecture n P d p is_polytope has_d has_p v w vertex_v vertex_w.
by rewrite ltnNge (leq_trans le_k) in exceeds.
Qed.
