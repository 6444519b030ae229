(* Theorem 2.1 (i), on optimal points, and Lemma 2.3, on extreme points. *)
From ExactLP Require Export Conformal.

Section Optimality.
  Variable P : problem.
  Hypothesis is_linear : linear_space P.

  Lemma move_is_feasible x d a y :
    feasible P x -> space P d -> 0 <= a ->
    (forall j w r, meets P x d j w r -> a * along w (d j) <= r) ->
    agree P y (moved x a d) -> feasible P y.
  Proof.
    intros [X bounds] D Ha fits E. split; [now apply (space_moved P is_linear x a d)|].
    intros j w r Hj. rewrite (residual_shift P x), E by easy.
    specialize (bounds j w). specialize (fits j w). unfold meets, uses in fits.
    destruct (residual P x j w) as [q|]; [|easy]. intros [= <-].
    replace (moved x a d j - x j) with (a * d j) by (unfold moved; lra). rewrite along_scaled.
    assert (0 <= q) by auto.
    destruct (Rlt_dec 0 (along w (d j))); [assert (a * along w (d j) <= q) by auto|]; nra.
  Qed.

  Lemma can_move x d : feasible P x -> space P d -> augmenting P x d ->
    exists a, 0 < a /\ feasible P (moved x a d).
  Proof.
    intros X D A. destruct (capacity_exists P x d) as [endless | [a C]].
    - exists 1. split; [lra|]. apply (move_is_feasible x d 1); try (easy || lra).
      now intros j w r M%endless.
    - pose proof (capacity_positive P _ _ _ A C). exists a. split; [easy|].
      apply (move_is_feasible x d a); try (easy || lra). apply C.
  Qed.

  Lemma difference_fits x y j w r :
    feasible P y -> meets P x (difference y x) j w r -> along w (difference y x j) <= r.
  Proof.
    intros [_ bounds] (Hj & _ & E). specialize (bounds j w).
    rewrite (residual_shift P x), E in bounds. specialize (bounds _ Hj eq_refl).
    unfold difference. lra.
  Qed.

  Lemma towards_is_augmenting x y d :
    feasible P y -> conforms P d (difference y x) -> augmenting P x d.
  Proof.
    intros Y C j w r (Hj & U & E). apply C in U; [|easy].
    eapply Rlt_le_trans; [exact U | now apply difference_fits].
  Qed.

  Theorem theorem_2_1_i x :
    feasible P x -> optimal P x <-> ~ exists d, negative_augmenting_cycle P x d.
  Proof.
    intros X. split.
    - intros [_ best] (d & [D _] & negative & A). destruct (can_move x d X D A) as (a & Ha & F).
      apply best in F. rewrite (cost_moved P x a d (moved x a d)) in F by easy. nra.
    - intros none. split; [easy|]. intros y Y.
      enough (H : 0 <= 1 * cost_of P (difference y x) + 0 * weight P x (difference y x)).
      { rewrite cost_difference in H. lra. }
      apply conformal_cost_bound; [easy | apply space_difference; [easy | apply Y | apply X] |].
      intros d D C. apply Rnot_lt_le. intro. apply none. exists d.
      split; [easy|]. split; [lra | now apply (towards_is_augmenting x y)].
  Qed.

  Lemma infinite_capacity_is_unbounded x d :
    feasible P x -> space P d -> cost_of P d < 0 -> infinite_capacity P x d -> unbounded P.
  Proof.
    intros X D negative endless bound. set (gap := Rabs (cost_of P x - bound) + 1).
    pose proof (Rle_abs (cost_of P x - bound)). pose proof (Rabs_pos (cost_of P x - bound)).
    set (a := gap / - cost_of P d). assert (E : a * cost_of P d = - gap) by (unfold a; field; lra).
    exists (moved x a d). unfold gap in E. split.
    - apply (move_is_feasible x d a); try (easy || nra). now intros j w r M%endless.
    - rewrite (cost_moved P x a d (moved x a d)) by easy. lra.
  Qed.

  Lemma optimum_is_a_bound x : optimal P x -> ~ unbounded P.
  Proof. intros [_ best] U. destruct (U (cost_of P x)) as (y & Y%best & ?). lra. Qed.

  Theorem lemma_2_3 x : feasible P x ->
    extreme P x <->
    ~ exists d, cycle P d /\ forall j, (j < m P)%nat -> d j <> 0 -> strictly_inside P x j.
  Proof.
    intros X. split.
    - intros E (d & (D & (i & Hi & Ni) & _) & inside).
      destruct (can_move x d X D) as (a & Ha & Y).
      { intros j w r (Hj & U%uses_nonzero & F). now apply (inside j Hj U w). }
      destruct (can_move x (fun j => -1 * d j) X) as (b & Hb & Z); [now apply space_scaled | |].
      { intros j w r (Hj & U%uses_nonzero & F). apply (inside j Hj ltac:(lra) w r F). }
      assert (b / (a + b) * (a + b) = b) by (field; lra).
      enough (same : moved x a d i = moved x b (fun j => -1 * d j) i) by (unfold moved in same;
        nra).
      apply (E _ _ (b / (a + b)) Y Z); [split; nra | | easy]. intros. unfold moved. field. lra.
    - intros none y z t Y Z Ht between i Hi. apply NNPP. intros differ.
      destruct (conformal_cycle P is_linear (difference y z)) as (d & D & C%conforms_within).
      { apply space_difference; [easy | apply Y | apply Z]. }
      { exists i. split; [easy | unfold difference; lra]. }
      apply none. exists d. split; [easy|]. intros j Hj N w r E. apply C in N; [|easy].
      pose proof (proj2 Y j w) as By. pose proof (proj2 Z j w) as Bz.
      rewrite (residual_shift P x), E, between in By, Bz by easy.
      specialize (By _ Hj eq_refl). specialize (Bz _ Hj eq_refl). unfold difference in N.
      destruct (Rlt_dec (y j) (z j)); [|assert (z j < y j) by lra]; destruct w; simpl in *; nra.
  Qed.
End Optimality.
