(** * Reading stored numbers

    Coq reads arrays of machine integers far faster than lists of numerals. No theorem depends on what this file
    computes: whatever comes out is judged by the checker.

    A word holds three digits of 21 bits, the lowest first. The lowest bit of a digit says whether its number goes on,
    and the other 20 are the next bits of that number, the highest first. The number 0 ends a row.
    The numbers 1, 2, 3, 4, ... stand for the entries 0, -1, 1, -2, ... *)
From Coq Require Import ZArith List Uint63 PArray FMapPositive.
From Polygraph Require Import Needed Hirsch.
Import Integers.

Local Open Scope uint63_scope.

Definition small (i : int) := BigN.N0 i.

(** The digits of a block, whose default element is its number of digits. *)
Definition digits (block : array int) : list int :=
  let step '(k, later) := let k := k - 1 in (k, (block.[k / 3] >> (21 * (k mod 3))) land 0x1fffff :: later) in
  snd (N.iter (Z.to_N (to_Z (default block))) step (default block, nil)).

Definition entry (number : bigN) : bigZ :=
  if BigN.even number then BigZ.Neg (BigN.div2 number) else BigZ.Pos (BigN.div2 number).

Fixpoint rows_of (digits : list int) (high : bigN) (row : list bigZ) : list (list bigZ) :=
  match digits with
  | nil => nil
  | digit :: rest =>
    let number := BigN.add high (small (digit >> 1)) in
    if negb (is_even digit) then rows_of rest (BigN.mul number (small 0x100000)) row
    else if BigN.eqb number BigN.zero then rev' row :: rows_of rest BigN.zero nil
    else rows_of rest BigN.zero (entry number :: row)
  end.

Definition unpack : list (array int) -> list (list bigZ) :=
  flat_map (fun block => rows_of (digits block) BigN.zero nil).

(** ** Certificates, from tables of integers *)

Definition place (z : bigZ) := Z.to_N (BigZ.to_Z z).
Definition first (row : list bigZ) := hd BigZ.zero row.
Definition flags := map (fun row => negb (BigZ.eqb (first row) BigZ.zero)).
Definition places := map (map (fun z => Z.to_pos (BigZ.to_Z z))).

Definition walk_of rows generators neighbours := Walk (flags rows) (flags generators) (places neighbours).

(** A row with one entry names a cut. The longer rows after it are the rays that it adds. *)
Definition steps_of (table : list (list bigZ)) :=
  let read row '(added, later) :=
    match row with
    | i :: nil => (nil, (place i, stored_vectors added) :: later)
    | _ => (row :: added, later)
    end in
  snd (fold_right read (nil, nil) table).

Definition cuts_of rows rays across steps :=
  Cuts (Build_cuts (map (fun row => place (first row)) rows) (stored_vectors rays) (stored_vectors across)
                   (steps_of steps)).

Definition conflict_of := map (fun row => (place (first row), first (tl row))).

Definition level_of (levels : list (list bigZ)) (table : list (list bool)) :=
  let enter known '(t, row) := PositiveMap.add (N.succ_pos (code t)) (N.to_nat (place (first row))) known in
  let known := fold_left enter (combine table levels) (PositiveMap.empty nat) in
  fun t => match PositiveMap.find (N.succ_pos (code t)) known with Some level => level | None => O end.

Definition far_of vertices neighbours levels :=
  Build_far_certificate (stored_vectors vertices) (places neighbours) (level_of levels).
