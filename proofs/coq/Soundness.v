(* If the checker accepts a certificate, then MINRAT never terminates. *)
From ExactLP Require Export Checker.

Lemma all_iff n test : all n test = true <-> forall j, (j < n)%nat -> test j = true.
Proof.
  unfold all. rewrite forallb_forall. split; intros H j Hj; apply H; rewrite in_seq in *; lia.
Qed.

Section Soundness.
  Variables (D : positive) (M : model) (P : problem).
  Hypothesis H : describes D M P.
  Notation real := (value D).
  Notation reals x := (fun j => value D (x j)).

  Lemma for_all test j : all (size M) test = true -> (j < m P)%nat -> test j = true.
  Proof. rewrite (same_size _ _ _ H), all_iff. auto. Qed.

  Lemma for_all_sides test j w : all_sides M test = true -> (j < m P)%nat -> test j w = true.
  Proof. intros A Hj. apply (for_all _ j), andb_true_iff in A; [now destruct w | easy]. Qed.

  Lemma value_signed w a : real (signed w a) = along w (real a).
  Proof. destruct w; simpl; now rewrite ?value_opposite. Qed.
  Hint Rewrite value_signed : reals.

  Lemma value_room x j w : residual P (reals x) j w = option_map real (room M x j w).
  Proof.
    destruct w; simpl; [rewrite (same_highs _ _ _ H) | rewrite (same_lows _ _ _ H)];
      [destruct highs | destruct lows]; simpl; now rewrite ?value_minus.
  Qed.

  Lemma value_add_up f g : (forall j, g j = real (f j)) -> real (add_up (size M) f) = sum (m P) g.
  Proof.
    intros E. rewrite (same_size _ _ _ H).
    induction (size M); simpl; rewrite ?value_plus, ?value_zero, ?E; lra.
  Qed.

  Lemma in_bounds_sound x j w r :
    in_bounds D M x = true -> (j < m P)%nat -> residual P (reals x) j w = Some r -> 0 <= r.
  Proof.
    intros B Hj. apply (for_all_sides _ j w) in B; [|easy]. cbv beta in B. rewrite value_room.
    destruct room; [|easy]. intros [= <-]. now autorewrite with reals in B.
  Qed.

  Lemma peels_sound order u : peels D M order = true -> space P u ->
    (forall j, (j < m P)%nat -> ~ In j (map fst order) -> u j = 0) ->
    forall j, (j < m P)%nat -> u j = 0.
  Proof.
    induction order as [|[i s] rest IH]; simpl; [auto|]. destruct normal as [g|] eqn:N; [|easy].
    autorewrite with reals. rewrite forallb_forall. intros [[Gi Grest] peeled] Hu outside.
    apply IH; auto. intros j Hj absent. destruct (Nat.eq_dec i j) as [->|]; [|apply outside; tauto].
    pose proof (normal_sound _ _ _ H _ _ _ N Hu) as orthogonal.
    rewrite (sum_single _ _ j Hj) in orthogonal; [nra|]. intros k Hk other.
    destruct (classic (In k (map fst rest))) as [Z%Grest|].
    - autorewrite with reals in Z. nra.
    - rewrite outside; [lra | easy | intuition].
  Qed.

  Lemma check_rigid_sound d data : space P (reals d) -> check_rigid D M d data = true ->
    rigid P (reals d) (fun j => is_tight data j = true).
  Proof.
    unfold check_rigid. autorewrite with reals. intros Hd [[[_ Dpivot] peeled] d_is_tight] e He T.
    set (s := e (pivot data) / real (d (pivot data))). exists s. intros j Hj.
    enough (e j - s * real (d j) = 0) by lra. revert j Hj. apply (peels_sound _ _ peeled).
    - apply (is_linear _ _ _ H 1 e (- s) (reals d)); auto. intros. lra.
    - intros j Hj absent. destruct (Nat.eq_dec j (pivot data)) as [->|]; [unfold s; now field|].
      assert (is_tight data j <> true).
      { unfold is_tight. rewrite existsb_exists. intros (i & [|] & <-%Nat.eqb_eq); auto. }
      apply (for_all _ j) in d_is_tight; [|easy]. autorewrite with reals in d_is_tight.
      specialize (T j Hj). replace (e j) with 0; [replace (real (d j)) with 0; [lra|]|];
        symmetry; apply NNPP; tauto.
  Qed.

  Section Step.
    Variables (counts : nat -> way -> bool) (p d : nat -> number).
    Hypothesis d_in_space : space P (reals d).

    Lemma check_side_sound g mu boost tight j w :
      check_side D M counts p d g mu boost tight j w = true ->
      side_condition P counts (reals p) (reals d) (real g) (real mu) (real boost) (tight = true) j
        w.
    Proof.
      unfold check_side, side_condition, uses. rewrite value_room. cbv zeta.
      destruct room; simpl; [destruct counts|]; try (autorewrite with reals; tauto).
      pose proof (less_iff D zero (signed w (d j))) as used.
      rewrite value_zero, value_signed in used.
      destruct less, Rlt_dec; autorewrite with reals; intuition easy.
    Qed.

    Lemma check_weighting_sound boost real_boost data :
      (forall j, real_boost j = real (boost j)) ->
      check_weighting D M counts p d boost data = true ->
      wins_with P counts (reals p) (reals d) real_boost.
    Proof.
      unfold check_weighting. destruct normal as [g|] eqn:N; [|easy].
      autorewrite with reals. intros E [[negative is_rigid] sides].
      exists (fun j => real (minus (costs M j) (g j))), (real (ratio data)),
             (fun j => is_tight data j = true).
      split; [easy|]. split; [now apply check_rigid_sound|]. split.
      - intros e He. symmetry.
        rewrite (sum_linear _ 1 (fun j => cost P j * e j) (-1) (fun j => real (g j) * e j)).
        + rewrite (normal_sound _ _ _ H _ _ _ N He). unfold cost_of. lra.
        + intros. rewrite value_minus, (same_costs _ _ _ H). lra.
      - intros j w Hj. rewrite <- value_signed, E. apply check_side_sound.
        exact (for_all_sides _ j w sides Hj).
    Qed.

    Lemma check_fit_sound s j w r :
      all_sides M (check_fit D M counts p d s) = true -> meets P (reals p) (reals d) j w r ->
      real (step_length s) * along w (real (d j)) <= r /\ (counts j w = false ->
      is_loose s j = true).
    Proof.
      intros F (Hj & U & E). apply (for_all_sides _ j w) in F; [|easy].
      unfold check_fit in F. rewrite value_room in E. destruct room; [|easy]. injection E as <-.
      autorewrite with reals in F. rewrite <- not_true_iff_false. auto.
    Qed.

    Lemma check_step_sound s : check_step D M counts p d s = true ->
      conditions P counts (reals p) (reals d) (real (step_length s)) (is_loose s).
    Proof.
      unfold check_step. autorewrite with reals.
      intros [[[[[negative forward] fit] blocked] at_base] at_corners]. split; try easy.
      - unfold cost_of. erewrite <- value_add_up; [exact negative|].
        intros. simpl. now rewrite value_times, (same_costs _ _ _ H).
      - intros j w r Mj. now apply (check_fit_sound s j w r fit).
      - unfold check_blocking in blocked. destruct blocking as [j w].
        destruct room as [r|] eqn:E; [|easy]. autorewrite with reals in blocked.
        exists j, w, (real r). unfold meets, uses.
        rewrite value_room, E, (same_size _ _ _ H), <- Nat.ltb_lt. simpl. tauto.
      - intros j w r Mj. now apply (check_fit_sound s j w r fit).
      - eapply check_weighting_sound; [|exact at_base]. intros. symmetry. apply value_zero.
      - intros i Hi Li. apply (for_all _ i) in at_corners; [|easy].
        unfold check_corner in at_corners. unfold is_loose in Li.
        destruct (corner_of s i) as [[? data]|]; [|easy].
        eapply check_weighting_sound; [|exact at_corners]. intros j. unfold corner. symmetry.
        destruct (j =? i); [|apply value_zero]. apply value_add_up.
        intros k. destruct is_loose; now rewrite ?value_one, ?value_zero.
    Qed.
  End Step.

  Theorem check_sound c start :
    (forall j, start j = real (point_at c O j)) -> check D M c = true -> never_terminates P start.
  Proof.
    unfold check, check_start, check_closing. destruct member as [x|] eqn:Hx; [|easy].
    cbv zeta. autorewrite with reals. rewrite Nat.ltb_lt.
    intros E [[[is_member start_fits] [[[[has_period limit_fits] above] below] closes]] each].
    apply (period_repeats P (fun i => reals (point_at c i)) (reals (entries (limit_point c)))
             (prefix_length c) (length (moves c)) (real (shrink_factor c)) (counts_at D M c));
      try (easy || lra).
    - intros j Hj. apply (for_all _ j) in closes; [|easy]. now autorewrite with reals in closes.
    - intros j w r. now apply in_bounds_sound.
    - intros i j w r late%Nat.ltb_ge. unfold counts_at. rewrite value_room, late.
      destruct room; [|easy]. simpl. autorewrite with reals. congruence.
    - intros i Hi. apply (proj1 (all_iff _ _) each) in Hi. unfold check_move in Hi.
      destruct nth_error as [s|]; [|easy].
      destruct (member M (direction s)) as [d|] eqn:Hd; [|easy].
      apply andb_true_iff in Hi as [checked arrives].
      exists (reals d), (real (step_length s)), (is_loose s). split.
      + apply check_step_sound; [exact (member_sound _ _ _ H _ _ Hd) | easy].
      + intros j Hj. apply (for_all _ j) in arrives; [|easy]. now autorewrite with reals in arrives.
    - split.
      + apply member_sound with (1 := H) in Hx.
        apply (is_linear _ _ _ H 1 _ 0 _ _ Hx Hx). intros j Hj.
        apply (for_all _ j), equal_iff in is_member; [|easy]. rewrite E. lra.
      + intros j w r Hj F. apply (in_bounds_sound _ j w r start_fits Hj).
        unfold residual in *. now rewrite <- E.
  Qed.
End Soundness.
