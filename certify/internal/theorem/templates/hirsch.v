(** The Hirsch conjecture is false. The counterexamples are those of Matschke, Santos and Weibel.
    The conjecture, and the other words of the theorems, are defined in library/Definitions.v. *)
From Polygraph Require Import Hirsch Definitions.
Require{{range .}} Data_{{.Rows.Name}}{{end}}.
{{range .}}{{$name := .Rows.Name}}
(** * {{$name}} *)

(** A row (b, a) says b + a.x >= 0. *)
{{template "list" .Rows}}

Lemma {{$name}}_accepted : far_ok {{.Dimension}} {{.Rows.Vectors}} {{.Facets}} {{.Distance}} Data_{{$name}}.certificate.
Proof. vm_cast_no_check (erefl true). Qed.

Theorem {{$name}}_is_wide (R : realFieldType) :
  let P : 'rV[R]_{{.Dimension}} -> Prop := solutions {{$name}} [::] in
  [/\ polytope P, dimension P {{.Dimension}}, facet_count P {{.Facets}} & diameter_at_least P {{.Distance}}].
Proof. exact (far_theorem R {{$name}}_accepted). Qed.
{{end}}
(** * The disproof *)

Theorem Hirsch_is_false (R : realFieldType) : ~ Hirsch_conjecture R.
Proof. exact (refutes_Hirsch ({{(index . 0).Rows.Name}}_is_wide R) isT). Qed.

Definition theorems := ({{range .}}{{.Rows.Name}}_is_wide, {{end}}Hirsch_is_false).
{{range .}}
Check {{.Rows.Name}}_is_wide.
{{- end}}
Print Hirsch_conjecture.
Check Hirsch_is_false.
Print Assumptions theorems.
