(* The last sentence of the proof of Theorem 2.8: from the shrinking gap to k < 3 m ln (m C U). *)
From ExactLP Require Export Sums.

Lemma ln_monotone a b : 0 < a <= b -> ln a <= ln b.
Proof. intros [Ha [less | ->]]; [left; now apply ln_increasing | lra]. Qed.

Lemma ln_at_most a : 0 < a -> ln a <= a - 1.
Proof. intros Ha. pose proof (exp_ineq1_le (ln a)) as H. rewrite exp_ln in H; lra. Qed.

Lemma ln_at_least a : 0 < a -> 1 - / a <= ln a.
Proof.
  intros Ha. pose proof (ln_at_most (/ a) (Rinv_0_lt_compat _ Ha)) as H. rewrite ln_Rinv in H; lra.
Qed.

Lemma ln_2_is_over_two_thirds : 2 / 3 < ln 2.
Proof.
  assert (H : ln ((24 / 23) ^ 16) < ln 2) by (apply ln_increasing; lra).
  rewrite ln_pow in H by lra. pose proof (ln_at_least (24 / 23)). simpl in H. lra.
Qed.

(* After k steps the gap is still 1 or more, so that there is a step k + 1. A stands for m C U. *)
Lemma logarithmic_bound (m k : nat) A : (2 <= m)%nat -> INR m <= A ->
  1 <= (1 - 1 / INR m) ^ k * (2 * INR m * A) -> INR (S k) < 3 * INR m * ln A.
Proof.
  intros Hm HA gap. pose proof (le_INR _ _ Hm) as two. simpl in two. rewrite S_INR.
  set (u := 1 / INR m) in *. assert (Hu : u * INR m = 1) by (unfold u; field; lra).
  assert (0 < u <= 1 / 2) by (split; nra). pose proof (pos_INR k).
  assert (logs : 0 <= INR k * ln (1 - u) + (ln 2 + ln (INR m) + ln A)).
  { rewrite <- ln_1, <- ln_pow, <- !ln_mult; try nra; [|apply pow_lt; lra]. apply ln_monotone.
    lra. }
  assert (ln (INR m) <= ln A) by (apply ln_monotone; lra). pose proof ln_2_is_over_two_thirds.
  destruct (Nat.eq_dec m 2) as [->|].
  - replace (INR 2) with 2 in * by (simpl; lra). replace (1 - u) with (/ 2) in logs by lra.
    rewrite ln_Rinv in logs by lra. apply Rmult_lt_reg_r with (ln 2); nra.
  - assert (three : INR 3 <= INR m) by (apply le_INR; lia). simpl in three.
    assert (ln 2 + 1 / 3 < ln (INR m)).
    { apply Rlt_le_trans with (ln (2 * (5 / 4) * (6 / 5))); [|apply ln_monotone; lra].
      rewrite !ln_mult by lra. pose proof (ln_at_least (5 / 4)). pose proof (ln_at_least (6 / 5)).
      lra. }
    pose proof (ln_at_most (1 - u) ltac:(lra)). assert (u <= 1 / 3) by nra.
    assert ((INR k + 1) * u < 3 * ln A) by nra.
    apply Rmult_lt_reg_r with u; [lra|].
    replace (3 * INR m * ln A * u) with (3 * ln A * (u * INR m)) by lra.
    rewrite Hu. lra.
Qed.
