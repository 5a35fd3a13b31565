(** * The definitions are not vacuous

    A conjecture is easy to refute if nothing counts as an edge. So here is a polytope that meets all its premises and
    its conclusion: the square has dimension 2, four facets, and a diameter of exactly 2. *)
From Polygraph Require Import Cone Walk Polyhedra Faces Hirsch.

Definition sides : seq (seq Q) := [:: [:: 0; 1; 0]; [:: 0; 0; 1]; [:: 1; -1; 0]; [:: 1; 0; -1]]%Q.
Definition corners : seq (seq Q) := [:: [:: 1; 0; 0]; [:: 1; 1; 0]; [:: 1; 0; 1]; [:: 1; 1; 1]]%Q.
Definition neighbours := [:: [:: 2; 3]; [:: 4; 1]; [:: 4; 1]; [:: 3; 2]]%positive.
Definition square (R : realFieldType) := @solutions R 2 sides [::].

Example square_by_corners R :
  [/\ same_set (square R) (hull corners [::]), each_needed (@hull R 2 ^~ [::]) corners & Z.of_nat (size corners) = 4%Z].
Proof.
pose certificate := Direct (Walk (nseq 4 true) (nseq 4 true) neighbours).
by apply: (vertices_theorem R (plain _) (plain _) (plain _) (plain _) (certificate := certificate)); vm_compute.
Qed.

Example square_meets_premises R :
  [/\ polytope (square R), dimension (square R) 2, facet_count (square R) 4 & diameter_at_least (square R) 2].
Proof.
pose level (table : seq (seq bool)) (t : seq bool) := count id (drop 2 t).
by apply: (far_theorem R (certificate := Build_far_certificate (map cleared corners) neighbours level)); vm_compute.
Qed.

Example square_meets_conclusion R : diameter_at_most (square R) (4 - 2).
Proof.
pose table := [:: [:: true; true; false; false]; [:: false; true; true; false];
                  [:: true; false; false; true]; [:: false; false; true; true]].
have accepted : walk_ok 2 table neighbours by [].
have computed : incidences_if_inside 3 (map cleared sides) (map cleared corners) = Some table by vm_compute.
have points : all (is_point 2) (map cleared corners) by vm_compute.
have [Y simple table_is] := walk_simple R computed points accepted.
pose link := linked table neighbours.
have /allrelP near : allrel (fun t t' => link t t' || has (fun u => link t u && link u t') table) table table by [].
rewrite /link table_is in accepted near; have is_edge := linked_edge simple accepted.
move=> _ _ /(vertex_listed simple)[v Y_v <-] /(vertex_listed simple)[w Y_w <-].
case/orP: (near _ _ (map_f _ Y_v) (map_f _ Y_w)) => [v_w|/hasP[_ /mapP[u Y_u ->] /andP[v_u u_w]]].
  by exists 1 => //; exists (point_of v) => //; apply: is_edge.
by exists 2 => //; exists (point_of u); [exists (point_of v) => // |]; apply: is_edge.
Qed.
