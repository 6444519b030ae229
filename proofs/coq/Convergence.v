(* Lemma 2.2, on the steps of MINRAT, and Lemma 2.5, on the phases of RMINRAT. *)
From ExactLP Require Export Optimality.

Section Convergence.
  Variable P : problem.
  Hypothesis is_linear : linear_space P.

  (* Inequality (2) of the paper. *)
  Lemma weight_at_most_m x y : feasible P y -> weight P x (difference y x) <= INR (m P).
  Proof.
    intros Y. rewrite <- Rmult_1_r. apply priced_at_most; [lra|]. intros j w Hj U.
    unfold side_weight. destruct residual as [r|] eqn:E; [|lra].
    assert (along w (difference y x j) <= r) by now apply (difference_fits P).
    unfold uses in U. assert (/ r * r = 1) by (field; lra).
    assert (0 < / r) by (apply Rinv_0_lt_compat; lra). nra.
  Qed.

  (* If no cycle has a ratio below a / b, then no point is better by more than m |a / b|. *)
  Lemma gap_bound a b x y : a <= 0 <= b -> feasible P x -> feasible P y ->
    (forall e, negative_augmenting_cycle P x e -> a * weight P x e <= cost_of P e * b) ->
    a * INR (m P) <= (cost_of P y - cost_of P x) * b.
  Proof.
    intros signs X Y bound. pose proof (weight_at_most_m x y Y).
    enough (G : 0 <= b * cost_of P (difference y x) + - a * weight P x (difference y x)).
    { rewrite cost_difference in G. nra. }
    apply conformal_cost_bound; [easy | apply space_difference; [easy | apply Y | apply X] |].
    intros e E A%(towards_is_augmenting P x y e Y). rewrite <- weight_is_priced.
    pose proof (weight_nonneg P x e A). destruct (Rlt_dec (cost_of P e) 0) as [N|]; [|nra].
    specialize (bound e (conj E (conj N A))). lra.
  Qed.

  Lemma minimum_ratio_bound x d y : feasible P x -> feasible P y -> minimum_ratio_cycle P x d ->
    cost_of P d * INR (m P) <= (cost_of P y - cost_of P x) * weight P x d.
  Proof.
    intros X Y [(_ & N & A%weight_nonneg) minimal]. apply gap_bound; auto. lra.
  Qed.

  Lemma has_variables d : cycle P d -> 1 <= INR (m P).
  Proof. intros (_ & (j & Hj & _) & _). apply (le_INR 1). lia. Qed.

  Lemma cancel_is_feasible x d a y : feasible P x -> cycle P d -> augmenting P x d ->
    capacity P x d a -> agree P y (moved x a d) -> feasible P y.
  Proof.
    intros X [D _] A C. pose proof (capacity_positive P _ _ _ A C).
    apply move_is_feasible; try (easy || lra). apply C.
  Qed.

  Lemma step_is_feasible x x' : feasible P x -> step P x x' -> feasible P x'.
  Proof. intros X (d & a & [(D & _ & A) _] & C & E). now apply (cancel_is_feasible x d a). Qed.

  Lemma step_improves x x' : step P x x' -> cost_of P x' < cost_of P x.
  Proof.
    intros (d & a & [(_ & N & A) _] & C%(capacity_positive P _ _ _ A) & E).
    rewrite (cost_moved P x a d x' E). nra.
  Qed.

  (* The gap to any feasible point shrinks. *)
  Lemma gap_shrinks x x' y : feasible P x -> feasible P y -> step P x x' ->
    cost_of P x' - cost_of P y <= (1 - 1 / INR (m P)) * (cost_of P x - cost_of P y).
  Proof.
    intros X Y (d & a & least & C & E). pose proof (minimum_ratio_bound x d y X Y least) as B.
    destruct least as [(D%has_variables & N & A) _]. rewrite (cost_moved P x a d x' E).
    pose proof (capacity_times_weight P _ _ _ A C). pose proof (capacity_positive P _ _ _ A C).
    set (g := cost_of P y - cost_of P x) in *.
    assert (G : a * cost_of P d * INR (m P) <= g).
    { destruct (Rle_dec 0 g); [assert (a * cost_of P d < 0) by nra; nra|].
      apply Rle_trans with (g * (a * weight P x d)); nra. }
    apply Rmult_le_reg_r with (INR (m P)); [lra|]. unfold g in G. field_simplify; lra.
  Qed.

  Theorem lemma_2_2_i x x' best : feasible P x -> optimal P best -> step P x x' ->
    (cost_of P x' - cost_of P best) / (cost_of P x - cost_of P best) <= 1 - 1 / INR (m P).
  Proof.
    intros X [B lowest] S. pose proof (lowest x' (step_is_feasible x x' X S)).
    pose proof (step_improves x x' S). pose proof (gap_shrinks x x' best X B S).
    apply Rmult_le_reg_r with (cost_of P x - cost_of P best); [lra|].
    unfold Rdiv at 1. rewrite Rmult_assoc, Rinv_l; lra.
  Qed.

  Lemma negative_cycles_are_blocked x d best :
    feasible P x -> optimal P best -> space P d -> cost_of P d < 0 -> exists a, capacity P x d a.
  Proof.
    intros X B%optimum_is_a_bound D N. destruct (capacity_exists P x d); [|easy].
    exfalso. eauto using infinite_capacity_is_unbounded.
  Qed.

  Theorem lemma_2_2_ii x d best : feasible P x -> optimal P best -> minimum_ratio_cycle P x d ->
    cost_of P d / weight P x d <= (cost_of P best - cost_of P x) / INR (m P).
  Proof.
    intros X B least. pose proof (minimum_ratio_bound x d best X (proj1 B) least).
    destruct least as [(D & N & A) _]. pose proof (has_variables d D).
    destruct (negative_cycles_are_blocked x d best X B (proj1 D) N) as [a C].
    pose proof (capacity_times_weight P _ _ _ A C). pose proof (capacity_positive P _ _ _ A C).
    assert (0 < weight P x d) by nra.
    apply Rmult_le_reg_r with (weight P x d * INR (m P)); [nra|]. field_simplify; lra.
  Qed.

  Lemma relaxed_step_gains mu x x' : mu < 0 -> feasible P x -> relaxed_step P mu x x' ->
    feasible P x' /\ cost_of P x' < cost_of P x + mu.
  Proof.
    intros Hmu X (d & a & D & A & below & C & E). split; [now apply (cancel_is_feasible x d a)|].
    pose proof (capacity_times_weight P _ _ _ A C). pose proof (capacity_positive P _ _ _ A C).
    rewrite (cost_moved P x a d x' E). assert (a * cost_of P d < mu * (a * weight P x d)) by nra.
    nra.
  Qed.

  (* A phase begins at x 0, where no ratio is below 2 mu, and makes k cancellations. *)
  Theorem lemma_2_5 mu (x : nat -> vector) k : mu < 0 -> feasible P (x O) ->
    (forall e, negative_augmenting_cycle P (x O) e -> 2 * mu * weight P (x O) e <= cost_of P e) ->
    (forall i, (i < k)%nat -> relaxed_step P mu (x i) (x (S i))) ->
    (k <= 2 * m P)%nat.
  Proof.
    intros Hmu X at_start run.
    assert (feasible P (x k) /\ cost_of P (x k) <= cost_of P (x O) + INR k * mu) as [Y gain].
    { induction k; [split; [easy | simpl; lra]|]. destruct IHk as [Y gain]; [auto|].
      destruct (relaxed_step_gains mu (x k) (x (S k))); auto. rewrite S_INR. split; [easy | lra]. }
    assert (2 * mu * INR (m P) <= (cost_of P (x k) - cost_of P (x O)) * 1).
    { apply gap_bound; try (easy || lra). intros e E%at_start. lra. }
    apply INR_le. rewrite mult_INR. simpl. nra.
  Qed.
End Convergence.
