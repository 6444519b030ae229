(* Sparse vectors, and two ways to vouch for a vector: Mx = 0, or it combines the rows of M. *)
From ExactLP Require Export Quadratic Spaces.

(* Pairs of an index and a number. Numbers of one index add up. *)
Definition sparse := list (nat * number).
Fixpoint entry (s : sparse) i :=
  match s with [] => zero | (k, a) :: rest =>
    if k =? i then plus a (entry rest i) else entry rest i end.

Section Matrix.
  Variables (D : positive) (n : nat) (columns : nat -> sparse).
  Notation real := (value D).

  Definition image (x : sparse) : sparse :=
    flat_map (fun '(j, b) => if j <? n then map (fun '(i, a) =>
      (i, times D a b)) (columns j) else []) x.
  Definition vanishes (s : sparse) := forallb (fun '(i, _) => equal D (entry s i) zero) s.
  Definition in_kernel (x : sparse) := if vanishes (image x) then Some (entry x) else None.

  Fixpoint combination (y : sparse) j :=
    match y with
    | [] => zero
    | (i, b) :: rest => plus (times D b (entry (columns j) i)) (combination rest j)
    end.
  Definition in_row_space (y : sparse) := Some (combination y).

  Fixpoint pairing (s : sparse) (f : nat -> R) :=
    match s with [] => 0 | (i, a) :: rest => real a * f i + pairing rest f end.

  Lemma entry_as_pairing s i : real (entry s i) = pairing s (fun k => if k =? i then 1 else 0).
  Proof.
    induction s as [|[k a] s IH]; simpl; [apply value_zero|].
    destruct (k =? i); rewrite ?value_plus; lra.
  Qed.

  Lemma pairing_as_sum s f size :
    (list_max (map fst s) < size)%nat -> pairing s f = sum size (fun i => real (entry s i) * f i).
  Proof.
    induction s as [|[k a] s IH]; simpl; intros H.
    - rewrite sum_zero; [easy|]. intros. rewrite value_zero. lra.
    - rewrite IH by lia. symmetry.
      rewrite (sum_linear _ 1 (fun i => if k =? i then real a * f i else 0)
                            1 (fun i => real (entry s i) * f i)).
      + rewrite (sum_single _ _ k), Nat.eqb_refl; [lra | lia |].
        intros j _ N. now destruct (Nat.eqb_spec k j); subst.
      + intros j _. destruct (k =? j); rewrite ?value_plus; lra.
  Qed.

  Lemma vanishing_pairing s f : vanishes s = true -> pairing s f = 0.
  Proof.
    intros V. rewrite (pairing_as_sum s f _ (Nat.lt_succ_diag_r _)). apply sum_zero. intros i _.
    enough (real (entry s i) = 0) by nra.
    assert (listed : entry s i = zero \/ exists a, In (i, a) s).
    { clear V. induction s as [|[k a] s IH]; simpl; [auto|].
      destruct (Nat.eqb_spec k i) as [->|]; [eauto | destruct IH as [|[]]; eauto]. }
    destruct listed as [->|[a I]]; [apply value_zero|].
    apply (proj1 (forallb_forall _ _) V) in I. now autorewrite with reals in I.
  Qed.

  Lemma pairing_image x f :
    pairing (image x) f = sum n (fun j => pairing (columns j) f * real (entry x j)).
  Proof.
    induction x as [|[k b] x IH]; simpl.
    { rewrite sum_zero; [easy|]. intros. rewrite value_zero. lra. }
    rewrite (sum_linear _ 1 (fun j => if k =? j then pairing (columns j) f * real b else 0)
                          1 (fun j => pairing (columns j) f * real (entry x j))), <- IH.
    2: { intros j _. destruct (k =? j); rewrite ?value_plus; lra. }
    destruct (Nat.ltb_spec k n).
    - rewrite (sum_single _ _ k), Nat.eqb_refl; [|easy|].
      + induction (columns k) as [|[i a] rest IHrest]; simpl; rewrite ?value_times; lra.
      + intros j _ N. now destruct (Nat.eqb_spec k j); subst.
    - rewrite sum_zero; [simpl; lra|]. intros j Hj. destruct (Nat.eqb_spec k j); [lia | easy].
  Qed.

  Lemma in_kernel_sound x v f :
    in_kernel x = Some v -> sum n (fun j => pairing (columns j) f * real (v j)) = 0.
  Proof.
    unfold in_kernel. destruct vanishes eqn:V; [|easy]. intros [= <-].
    rewrite <- pairing_image. now apply vanishing_pairing.
  Qed.

  Lemma combination_is_orthogonal y (x : vector) :
    (forall i, sum n (fun j => real (entry (columns j) i) * x j) = 0) ->
    sum n (fun j => real (combination y j) * x j) = 0.
  Proof.
    intros K. induction y as [|[i b] y IH]; simpl.
    - apply sum_zero. intros. rewrite value_zero. lra.
    - rewrite (sum_linear _ (real b) (fun j => real (entry (columns j) i) * x j)
                          1 (fun j => real (combination y j) * x j)), K, IH; [lra|].
      intros. autorewrite with reals. lra.
  Qed.
End Matrix.
