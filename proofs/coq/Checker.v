(* A program that tests the conditions of the lemma, and the proof that it can be believed. *)
From ExactLP Require Export Period Sparse.

(* The tight variables are the pivot and those peeled. Each comes with a vector, orthogonal to the
   space, that shows it to be 0 once the pivot and the variables before it are. *)
Record weighting_data := Weighting {
  ratio : number; multipliers : sparse; pivot : nat; peeling : list (nat * sparse) }.
Record step_data := Step {
  direction : sparse; step_length : number; blocking : nat * way;
  base_data : weighting_data; corners : list (nat * weighting_data) }.
Record certificate := Certificate {
  origin : sparse; points : list (list number); moves : list step_data;
  prefix_length : nat; limit_point : list number; shrink_factor : number }.

(* A problem in numbers. From a witness, member makes a vector of the space and normal makes one
   that is orthogonal to it. Either may refuse. *)
Record model := {
  size : nat; costs : nat -> number; lows : nat -> option number; highs : nat -> option number;
  member : sparse -> option (nat -> number); normal : sparse -> option (nat -> number) }.

Record describes D (M : model) (P : problem) : Prop := {
  same_size : m P = size M;
  same_costs : forall j, cost P j = value D (costs M j);
  same_lows : forall j, lower P j = option_map (value D) (lows M j);
  same_highs : forall j, upper P j = option_map (value D) (highs M j);
  is_linear : linear_space P;
  member_sound : forall s v, member M s = Some v -> space P (fun j => value D (v j));
  normal_sound : forall s v e,
    normal M s = Some v -> space P e -> sum (m P) (fun j => value D (v j) * e j) = 0 }.

Section Checker.
  Variables (D : positive) (M : model).
  Notation "x <? y" := (less D x y).
  Notation "x <=? y" := (at_most D x y).
  Notation "x == y" := (equal D x y) (at level 70).
  Notation "x ** y" := (times D x y) (at level 40).

  Definition all n (test : nat -> bool) := forallb test (seq 0 n).
  Definition all_sides test := all (size M) (fun j => test j Up && test j Down).
  Definition entries (x : list number) j := nth j x zero.
  Definition signed w a := match w with Up => a | Down => opposite a end.
  Definition room (x : nat -> number) j w :=
    match w with
    | Up => option_map (fun u => minus u (x j)) (highs M j)
    | Down => option_map (fun l => minus (x j) l) (lows M j)
    end.
  Fixpoint add_up n (f : nat -> number) :=
    match n with O => zero | S k => plus (add_up k f) (f k) end.
  Definition in_bounds x :=
    all_sides (fun j w => match room x j w with Some r => zero <=? r | None => true end).

  Fixpoint peels (order : list (nat * sparse)) :=
    match order with
    | [] => true
    | (j, s) :: rest =>
      match normal M s with
      | Some g => negb (g j == zero) && forallb (fun i => g i == zero) (map fst rest) && peels rest
      | None => false
      end
    end.
  Definition is_tight data j := existsb (Nat.eqb j) (pivot data :: map fst (peeling data)).
  Definition check_rigid (d : nat -> number) data :=
    Nat.ltb (pivot data) (size M) && negb (d (pivot data) == zero) && peels (peeling data) &&
    all (size M) (fun j => implb (negb (d j == zero)) (is_tight data j)).

  Section Step.
    Variables (counts : nat -> way -> bool) (p d : nat -> number).

    Definition check_side g mu boost tight j w :=
      let used := zero <? signed w (d j) in
      let holds slack :=
        (zero <=? slack) && implb used (slack == zero) && implb (slack == zero) tight in
      match room p j w with
      | None => holds g
      | Some r =>
        if counts j w then holds (minus (g ** r) mu)
        else if used then holds (minus (g ** r) (boost ** mu))
        else zero <=? g
      end.

    Definition check_weighting (boost : nat -> number) data :=
      match normal M (multipliers data) with
      | Some g =>
        (ratio data <? zero) && check_rigid d data &&
        all_sides (fun j w =>
          check_side (signed w (minus (costs M j) (g j))) (ratio data) (boost j) (is_tight data j)
            j w)
      | None => false
      end.

    Definition corner_of (s : step_data) j := find (fun c => fst c =? j) (corners s).
    Definition is_loose s j := if corner_of s j then true else false.

    Definition check_fit s j w :=
      match room p j w with
      | Some r =>
        implb (zero <? signed w (d j))
              ((step_length s ** signed w (d j) <=? r) && implb (negb (counts j w)) (is_loose s j))
      | None => true
      end.

    Definition check_blocking s :=
      let (j, w) := blocking s in
      match room p j w with
      | Some r =>
        Nat.ltb j (size M) && (zero <? signed w (d j)) && counts j w &&
        (step_length s ** signed w (d j) == r)
      | None => false
      end.

    Definition check_corner s i :=
      match corner_of s i with
      | Some (_, data) =>
        let k := add_up (size M) (fun j => if is_loose s j then one else zero) in
        check_weighting (fun j => if j =? i then k else zero) data
      | None => true
      end.

    Definition check_step s :=
      (add_up (size M) (fun j => costs M j ** d j) <? zero) && (zero <? step_length s) &&
      all_sides (check_fit s) && check_blocking s &&
      check_weighting (fun _ => zero) (base_data s) && all (size M) (check_corner s).
  End Step.

  Section Run.
    Variable c : certificate.
    Definition point_at i := entries (nth i (points c) []).
    Definition counts_at i j w :=
      match room (entries (limit_point c)) j w with
      | Some r => Nat.ltb i (prefix_length c) || (r == zero)
      | None => true
      end.

    Definition check_move i :=
      match nth_error (moves c) i with
      | Some s =>
        match member M (direction s) with
        | Some d =>
          check_step (counts_at i) (point_at i) d s &&
          all (size M) (fun j => point_at (S i) j == plus (point_at i j) (step_length s ** d j))
        | None => false
        end
      | None => false
      end.

    Definition check_start :=
      match member M (origin c) with
      | Some x => all (size M) (fun j => point_at O j == x j) && in_bounds (point_at O)
      | None => false
      end.

    Definition check_closing :=
      let z := entries (limit_point c) in
      Nat.ltb (prefix_length c) (length (moves c)) && in_bounds z &&
      (zero <? shrink_factor c) && (shrink_factor c <? one) &&
      all (size M) (fun j => minus (point_at (length (moves c)) j) (z j) ==
                             shrink_factor c ** minus (point_at (prefix_length c) j) (z j)).

    Definition check := check_start && check_closing && all (length (moves c)) check_move.
  End Run.
End Checker.
