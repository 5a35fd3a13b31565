(** The polyhedron {{.Title}} , in dimension {{.Dimension}}.
{{- if .Variables}}
    Its coordinates are {{.Variables}} .
{{- end}}
    The words of the theorem are defined in library/Definitions.v. *)
From Polygraph Require Import Checker Definitions.
Require Data.

{{template "lists" .}}
(** * The theorem *)

Definition by_inequalities (R : realFieldType) rows : 'rV[R]_{{.Dimension}} -> Prop := solutions rows equations.
Definition by_generators (R : realFieldType) rows : 'rV[R]_{{.Dimension}} -> Prop := hull rows lines.

Lemma accepted :
  {{template "check" .}}.
Proof. vm_cast_no_check (erefl true). Qed.

{{if .Empty -}}
(** Over any real field, the two descriptions give the same set, and it is empty. *)
{{- else -}}
(** Over any real field, the two descriptions give the same set, and no row of the answer can be left out. *)
{{- end}}
Theorem answer_is_right (R : realFieldType) :
{{- if .Empty}}
  same_set (by_inequalities R inequalities) (by_generators R generators) /\
  forall x, ~ by_inequalities R inequalities x.
Proof. exact (empty_theorem R (plain inequalities) (plain equations) accepted). Qed.
{{- else}}
{{- $answer := "generators"}}{{$theorem := "vertices_theorem"}}
{{- if .FromGenerators}}{{$answer = "inequalities"}}{{$theorem = "facets_theorem"}}{{end}}
  [/\ same_set (by_inequalities R inequalities) (by_generators R generators),
      each_needed (by_{{$answer}} R) {{$answer}}
    & Z.of_nat (size {{$answer}}) = {{.Count}}%Z].
Proof.
exact ({{$theorem}} R {{.Inequalities.Reason}} {{.Equations.Reason}} {{.Generators.Reason}} {{.Lines.Reason}} accepted).
Qed.
{{- end}}

Check answer_is_right.
Print Assumptions answer_is_right.

{{- define "list"}}
{{- if .Stored}}Notation {{.Name}} := (stored_rows Data.answer). (* They are too many for numerals. *)
{{- else}}Definition {{.Name}} : seq (seq Q) := {{.Numerals}}.
{{- end}}
{{- end}}

{{- define "rows" -}}
(** A row (b, a) says b + a.x >= 0, or as an equation b + a.x = 0. *)
{{template "list" .Inequalities}}
{{template "list" .Equations}}
{{end}}

{{- define "generators" -}}
(** A row (t, x) is the point x/t, or the direction x if t = 0.
{{- if .AddedOrigin}} The input has no point, so the origin is added.{{end}} *)
{{template "list" .Generators}}
{{template "list" .Lines}}
{{end}}

{{- define "lists" -}}
(** * The input *)

{{if .FromGenerators}}{{template "generators" .}}{{else}}{{template "rows" .}}{{end}}
(** * The answer *)

{{if .FromGenerators}}{{template "rows" .}}{{else}}{{template "generators" .}}{{end}}
{{- end}}

{{- define "check"}}
{{- if .Empty}}empty_ok{{else if .FromGenerators}}facets_ok{{else}}vertices_ok{{end}} {{.Dimension}}
{{- ""}} {{.Inequalities.Vectors}} {{.Equations.Vectors}}
    {{if not .Empty}}{{.Generators.Vectors}} {{.Lines.Vectors}} {{.Count}} {{end}}Data.certificate
{{- end}}
