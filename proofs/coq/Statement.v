(* What Theorems 3.2 and 4.2 of McCormick and Shioura say. This file has no proofs.
   It states the endless runs, and not the inference "so it is not strongly polynomial".
   R is the real numbers. Indices start at 0. "Some b" is a finite value and "None" is infinite. *)
From Coq Require Export Arith Reals List.
Export ListNotations.
Open Scope R_scope.

Definition vector := nat -> R.
Fixpoint sum (n : nat) (f : nat -> R) : R := match n with O => 0 | S k => sum k f + f k end.

(* (LP): minimise cost·x over the x in a linear space with lower <= x <= upper. *)
Record problem := {
  m : nat; space : vector -> Prop; cost : vector; lower : nat -> option R; upper : nat ->
  option R }.

(* Variable j has two sides. The vector d uses the side Up if d j > 0, and Down if d j < 0. *)
Inductive way := Up | Down.
Definition along (w : way) (a : R) := match w with Up => a | Down => - a end.
Definition uses (d : vector) j w := 0 < along w (d j).
Definition amount (d : vector) j w := Rmax 0 (along w (d j)).

Section MINRAT.
  Variable P : problem.
  Definition cost_of (x : vector) := sum (m P) (fun j => cost P j * x j).
  Definition residual (x : vector) j w : option R :=
    match w with
    | Up => option_map (fun u => u - x j) (upper P j)
    | Down => option_map (fun l => x j - l) (lower P j)
    end.
  Definition feasible x :=
    space P x /\ forall j w r, (j < m P)%nat -> residual x j w = Some r -> 0 <= r.

  (* A cycle is a nonzero vector of the space whose support is minimal. *)
  Definition nonzero (d : vector) := exists j, (j < m P)%nat /\ d j <> 0.
  Definition within (e d : vector) := forall j, (j < m P)%nat -> e j <> 0 -> d j <> 0.
  Definition cycle d :=
    space P d /\ nonzero d /\ forall e, space P e -> nonzero e -> within e d -> within d e.

  (* d uses a side whose residual is the finite number r. The capacity is the least r / |d j|. *)
  Definition meets x d j w r := (j < m P)%nat /\ uses d j w /\ residual x j w = Some r.
  Definition augmenting x d := forall j w r, meets x d j w r -> 0 < r.
  Definition capacity x d alpha :=
    (forall j w r, meets x d j w r -> alpha * along w (d j) <= r) /\
    (exists j w r, meets x d j w r /\ alpha * along w (d j) = r).

  Definition side_weight x j w := match residual x j w with Some r => / r | None => 0 end.
  Definition weight x d := sum (m P) (fun j =>
    side_weight x j Up * amount d j Up + side_weight x j Down * amount d j Down).

  (* cost d / weight d <= cost e / weight e is multiplied out, so that a weight may be 0. *)
  Definition negative_augmenting_cycle x d := cycle d /\ cost_of d < 0 /\ augmenting x d.
  Definition minimum_ratio_cycle x d :=
    negative_augmenting_cycle x d /\
    forall e, negative_augmenting_cycle x e -> cost_of d * weight x e <= cost_of e * weight x d.

  (* Steps 2 and 3, with any tie-break. MINRAT stops where it has no step, as in Step 1. *)
  Definition step x (x' : vector) := exists d alpha,
    minimum_ratio_cycle x d /\ capacity x d alpha /\
    forall j, (j < m P)%nat -> x' j = x j + alpha * d j.
  Definition stops x := forall x', ~ step x x'.
  Definition steps (k : nat) (x : nat -> vector) := forall i, (i < k)%nat -> step (x i) (x (S i)).

  Definition never_terminates start :=
    feasible start /\
    (exists x, x O = start /\ forall k, step (x k) (x (S k))) /\
    (forall k x, x O = start -> steps k x -> ~ stops (x k)).
End MINRAT.

(* The paper's space Mx = 0, and the flows and the tensions of a list of arcs. *)
Definition kernel n (M : nat -> nat -> R) (x : vector) :=
  forall i, sum n (fun j => M i j * x j) = 0.
Record arc := Arc { tail : nat; head : nat; low : option R; high : option R; price : R }.
Definition arc_at arcs j := nth j arcs (Arc 0 0 None None 0).
Definition incidence arcs v j :=
  (if tail (arc_at arcs j) =? v then 1 else 0) - (if head (arc_at arcs j) =? v then 1 else 0).
Definition is_tension arcs (x : vector) := exists pi : nat -> R,
  forall j, (j < length arcs)%nat -> x j = pi (head (arc_at arcs j)) - pi (tail (arc_at arcs j)).
Definition network arcs in_space := {|
  m := length arcs; space := in_space; cost j := price (arc_at arcs j);
  lower j := low (arc_at arcs j); upper j := high (arc_at arcs j) |}.
Definition flow_problem arcs := network arcs (kernel (length arcs) (incidence arcs)).
Definition tension_problem arcs := network arcs (is_tension arcs).

(* Figures 1 and 2. An arc has a tail, a head, an upper bound and a cost; its lower bound is 0.
   A bold arc costs 0. It is three arcs: in series through the nodes v and v + 1, or in parallel. *)
Definition golden := (sqrt 5 - 1) / 2. (* the paper's r *)
Definition S1 := (1 + golden) / 2.  Definition S2 := 1 / 2.  Definition S3 := golden / 2.
Definition L := 100. (* the "large negative costs" are -L *)
Definition thin a b u c := [Arc a b (Some 0) u c].
Definition series a b u v :=
  thin a v (Some u) 0 ++ thin v (S v) (Some u) 0 ++ thin (S v) b (Some u) 0.
Definition parallel a b u := thin a b (Some u) 0 ++ thin a b (Some u) 0 ++ thin a b (Some u) 0.

Definition figure1 := let s := 0%nat in let t := 9%nat in concat [
  thin 1 2 None 0;  thin 4 5 None 0;  thin 7 8 None 0;  thin t s None (-1);
  thin s 7 (Some 1) (- L);       thin 8 t (Some 1) (- L);
  thin s 4 (Some golden) (- L);  thin 5 t (Some golden) (- L);
  series s 1 S1 10;  series 2 3 S1 12;  series 3 5 S1 14;
  series 4 6 S1 16;  series 6 8 S1 18;  series 7 t S1 20;
  series s 2 S2 22;  series 1 3 S2 24;  series 3 4 S2 26;
  series 5 6 S2 28;  series 6 8 S2 30;  series 7 t S2 32;
  series s 2 S3 34;  series 1 3 S3 36;  series 3 5 S3 38;
  series 4 6 S3 40;  series 6 7 S3 42;  series 8 t S3 44 ].
Definition figure2 := let s := 0%nat in let t := 17%nat in concat [
  thin 5 4 None 0;  thin 9 8 None 0;  thin 13 12 None 0;  thin s t None (-1);
  thin s 2 (Some 1) (- L);       thin 16 15 (Some 1) (- L);
  thin 2 1 (Some golden) (- L);  thin 15 t (Some golden) (- L);
  parallel 1 4 S1;  parallel 5 t S1;  parallel 8 7 S1;
  parallel 2 10 S1;  parallel 12 11 S1;  parallel s 14 S1;
  parallel 4 3 S2;  parallel 1 6 S2;  parallel 1 8 S2;
  parallel 9 15 S2;  parallel 11 15 S2;  parallel 14 13 S2;
  parallel 3 t S3;  parallel 6 5 S3;  parallel 7 t S3;
  parallel 10 9 S3;  parallel 2 12 S3;  parallel 13 16 S3 ].

Definition Theorem_3_2 := never_terminates (flow_problem figure1) (fun _ => 0).
Definition Theorem_4_2 := never_terminates (tension_problem figure2) (fun _ => 0).
