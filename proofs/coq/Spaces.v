(* All that the proofs need of a problem is that its space is linear. Kernels and tensions are. *)
From ExactLP Require Export Sums.

Definition linear_space (P : problem) := forall a x b y z,
  space P x -> space P y -> (forall j, (j < m P)%nat -> z j = a * x j + b * y j) -> space P z.

Lemma kernel_is_linear P M : space P = kernel (m P) M -> linear_space P.
Proof.
  intros E a x b y z. rewrite E. intros Hx Hy Hz i.
  rewrite (sum_linear _ a (fun j => M i j * x j) b (fun j => M i j * y j)), Hx, Hy; [lra|].
  intros j Hj. rewrite Hz by easy. lra.
Qed.

Lemma flows_are_linear arcs : linear_space (flow_problem arcs).
Proof. now apply kernel_is_linear with (incidence arcs). Qed.

Lemma tensions_are_linear arcs : linear_space (tension_problem arcs).
Proof.
  intros a x b y z [p Hx] [q Hy] Hz. exists (fun v => a * p v + b * q v).
  intros j Hj. rewrite Hz, Hx, Hy by easy. lra.
Qed.

(* Any (LP), from a list of variables. A column lists its entries, each with its row. *)
Record variable :=
  Var { least : option R; most : option R; unit_cost : R; column : list (nat * R) }.
Definition variable_at variables j := nth j variables (Var None None 0 []).
Definition entry_in (entries : list (nat * R)) i :=
  fold_right (fun e total => if fst e =? i then snd e + total else total) 0 entries.
Definition linear_program variables := {|
  m := length variables;
  space := kernel (length variables) (fun i j => entry_in (column (variable_at variables j)) i);
  cost j := unit_cost (variable_at variables j);
  lower j := least (variable_at variables j);
  upper j := most (variable_at variables j) |}.
Definition point (entries : list R) : vector := fun j => nth j entries 0.
