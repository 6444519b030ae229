(* One step of the lemma in proofs/lemma.md: conditions at the point p force MINRAT's step at
   every point x whose residuals are those of p, scaled by t. *)
From ExactLP Require Export Sides.

Definition indicator (b : bool) := if b then 1 else 0.

(* A linear function that is positive at the corners of a simplex is positive on a box inside. *)
Lemma positive_inside_corners n (loose : nat -> bool) A B theta :
  let k := sum n (fun j => indicator (loose j)) in
  0 < A -> (forall j, (j < n)%nat -> 0 <= theta j <= 1) ->
  (forall j, (j < n)%nat -> if loose j then 0 < A + k * B j else B j = 0) ->
  0 < A + sum n (fun j => theta j * B j).
Proof.
  intros k HA Htheta HB.
  assert (Hk : forall j, (j < n)%nat -> indicator (loose j) <= k).
  { intros. apply (term_le_sum n (fun j => indicator (loose j))); auto.
    intros i _. destruct (loose i); simpl; lra. }
  destruct (finite_minimum n (fun j => loose j = true) (fun j => theta j * B j))
    as [none | (i & Hi & Li & smallest)].
  - rewrite sum_zero; [lra|]. intros j Hj. specialize (HB j Hj). specialize (none j Hj).
    destruct (loose j); [easy | nra].
  - assert (theta i * B i * k + 0 * k <= sum n (fun j => theta j * B j)).
    { unfold k. erewrite <- sum_linear by reflexivity. apply sum_le. intros j Hj.
      specialize (HB j Hj). specialize (smallest j Hj).
      destruct (loose j); simpl; [specialize (smallest eq_refl) | rewrite HB]; lra. }
    specialize (HB i Hi). specialize (Htheta i Hi). rewrite Li in HB.
    destruct (Rle_dec 0 (k * B i)); nra.
Qed.

Section Conditions.
  Variables (P : problem) (counts : nat -> way -> bool) (p d : vector).

  Definition multiple e := exists s, scaled_copy P s d e.

  (* Condition 3: the tight variables carry no vector of the space but the multiples of d. *)
  Definition rigid (tight : nat -> Prop) :=
    forall e, space P e -> (forall j, (j < m P)%nat -> e j <> 0 -> tight j) -> multiple e.

  (* Condition 2 on one side, whose reduced cost is g. A loose side has boost times its weight. *)
  Definition side_condition (g mu boost : R) (tight : Prop) j w :=
    let holds slack := 0 <= slack /\ (uses d j w -> slack = 0) /\ (slack = 0 -> tight) in
    match residual P p j w with
    | None => holds g
    | Some r =>
      if counts j w then holds (g * r - mu)
      else if Rlt_dec 0 (along w (d j)) then holds (g * r - boost * mu)
      else 0 <= g
    end.

  Definition wins_with (boost : nat -> R) := exists (reduced : vector) mu tight,
    mu < 0 /\ rigid tight /\
    (forall e, space P e -> cost_of P e = sum (m P) (fun j => reduced j * e j)) /\
    forall j w, (j < m P)%nat -> side_condition (along w (reduced j)) mu (boost j) (tight j) j w.

  Definition corner (k : R) (i j : nat) := if j =? i then k else 0.

  Record conditions (alpha : R) (loose : nat -> bool) : Prop := {
    in_space : space P d;
    is_negative : cost_of P d < 0;
    is_forward : 0 < alpha;
    fits : forall j w r, meets P p d j w r -> alpha * along w (d j) <= r;
    fills : exists j w r, meets P p d j w r /\ counts j w = true /\ alpha * along w (d j) = r;
    loose_are_listed : forall j w r, meets P p d j w r -> counts j w = false -> loose j = true;
    wins_at_base : wins_with (fun _ => 0);
    wins_at_corners : forall i, (i < m P)%nat -> loose i = true ->
      wins_with (corner (sum (m P) (fun j => indicator (loose j))) i) }.
End Conditions.
Arguments is_negative {P counts p d alpha loose}.
Arguments is_forward {P counts p d alpha loose}.
Arguments fits {P counts p d alpha loose}.
Arguments fills {P counts p d alpha loose}.
Arguments loose_are_listed {P counts p d alpha loose}.
Arguments wins_at_base {P counts p d alpha loose}.
Arguments wins_at_corners {P counts p d alpha loose}.

Section Forced.
  Variables (P : problem) (counts : nat -> way -> bool) (p d x : vector).
  Variables (alpha t : R) (loose : nat -> bool).
  Hypothesis C : conditions P counts p d alpha loose.
  Hypothesis t_positive : 0 < t.
  Hypothesis residuals_scale : forall j w, (j < m P)%nat ->
    match residual P p j w, residual P x j w with
    | Some r, Some q => if counts j w then q = t * r else t * r <= q
    | None, None => True
    | _, _ => False
    end.

  Lemma used_residual j w r : meets P p d j w r -> 0 < r.
  Proof.
    intros M. pose proof (fits C _ _ _ M). pose proof (is_forward C).
    destruct M as (_ & U & _). unfold uses in U. nra.
  Qed.

  Lemma meets_at_p j w q : meets P x d j w q -> exists r, meets P p d j w r /\ t * r <= q.
  Proof.
    intros (Hj & U & E). pose proof (residuals_scale j w Hj) as S. rewrite E in S.
    destruct (residual P p j w) as [r|] eqn:F; [|easy].
    exists r. split; [easy | destruct counts; lra].
  Qed.

  Lemma d_is_augmenting : augmenting P x d.
  Proof. intros j w q (r & M%used_residual & ?)%meets_at_p. nra. Qed.

  Lemma d_has_capacity : capacity P x d (t * alpha).
  Proof.
    split.
    - intros j w q (r & M%(fits C) & ?)%meets_at_p. nra.
    - destruct (fills C) as (j & w & r & (Hj & U & E) & K & F).
      pose proof (residuals_scale j w Hj) as S. rewrite E, K in S.
      destruct (residual P x j w) as [q|] eqn:G; [|easy]. exists j, w, q. split; [easy | nra].
  Qed.

  Lemma d_is_a_cycle : cycle P d.
  Proof.
    destruct (wins_at_base C) as (reduced & mu & tight & _ & Hrigid & _ & Hsides).
    assert (d_is_tight : forall j, (j < m P)%nat -> d j <> 0 -> tight j).
    { intros j Hj U%uses_way_of. specialize (Hsides j (way_of (d j)) Hj).
      unfold side_condition in Hsides.
      destruct residual; [destruct counts; [|destruct Rlt_dec; [|easy]]|]; tauto. }
    split; [apply C|]. split.
    - destruct (fills C) as (j & w & r & (Hj & U%uses_nonzero & _) & _). now exists j.
    - intros e He (i & Hi & Ni) W j Hj Nj. destruct (Hrigid e He) as [s E]; [auto|].
      rewrite E in * by easy. apply Rmult_neq_0_reg in Ni. now apply Rmult_integral_contrapositive.
  Qed.

  (* t times the weights at x, except that the loose sides have boost times their weight at p. *)
  Let loose_weight j w :=
    if counts j w then 0 else if Rlt_dec 0 (along w (d j)) then side_weight P p j w else 0.
  Let base j w :=
    if counts j w then t * side_weight P x j w
    else if Rlt_dec 0 (along w (d j)) then 0 else t * side_weight P x j w.
  Let weighting (boost : nat -> R) j w := base j w + boost j * loose_weight j w.

  Lemma side_slack g mu boost (tight : Prop) e j w :
    mu < 0 -> augmenting P x e -> (j < m P)%nat -> uses e j w ->
    side_condition P counts p d g mu (boost j) tight j w ->
    let slack := g - mu * weighting boost j w in
    0 <= slack /\ (uses d j w -> slack = 0) /\ (slack = 0 -> tight).
  Proof.
    intros Hmu A Hj U. pose proof (residuals_scale j w Hj) as S.
    specialize (A j w). pose proof (used_residual j w) as D.
    unfold side_condition, weighting, base, loose_weight, side_weight, meets in *. cbv zeta.
    assert (rescale : forall r a b : R, 0 < r -> a = r * b ->
      0 <= a /\ (uses d j w -> a = 0) /\ (a = 0 -> tight) ->
      0 <= b /\ (uses d j w -> b = 0) /\ (b = 0 -> tight)).
    { intros r a b Hr -> (N & Z & T). split; [nra|].
      split; [intros ?%Z; nra | intros ->; apply T; lra]. }
    destruct (residual P p j w) as [r|], (residual P x j w) as [q|]; try easy.
    - assert (Hq : 0 < q) by auto. destruct counts; [|destruct Rlt_dec as [Ud|Ud]].
      + assert (0 < r) by nra. apply (rescale r); [easy | subst q; field; lra].
      + assert (0 < r) by auto. apply (rescale r); [easy | field; lra].
      + intros Hg. assert (0 < t * / q) by auto using Rmult_lt_0_compat, Rinv_0_lt_compat.
        split; [nra|]. split; [easy | intro; exfalso; nra].
    - apply (rescale 1); [lra|]. destruct counts; [|destruct Rlt_dec]; lra.
  Qed.

  (* Positive exactly if d has a smaller ratio than e under the weights v. *)
  Let lead e v := cost_of P e * priced P v d - cost_of P d * priced P v e.

  Lemma leads_at_corner boost e :
    wins_with P counts p d boost -> space P e -> augmenting P x e -> ~ multiple P d e ->
    0 < lead e (weighting boost).
  Proof.
    intros (reduced & mu & tight & Hmu & Hrigid & Hcost & Hsides) He A other.
    set (v := weighting boost). set (slack j w := along w (reduced j) - mu * v j w).
    assert (total : forall y, space P y -> priced P slack y = cost_of P y - mu * priced P v y).
    { intros y Hy. rewrite (Hcost y Hy), <- priced_along.
      rewrite (priced_ext P slack (fun j w => 1 * along w (reduced j) + - mu * v j w)).
      - rewrite priced_linear. lra.
      - intros. unfold slack. lra. }
    pose proof (fun y j w Ay Hj U =>
      side_slack _ mu boost (tight j) y j w Hmu Ay Hj U (Hsides j w Hj)) as Hslack.
    assert (none_on_d : priced P slack d = 0).
    { rewrite (priced_ext P slack (fun _ _ => 0)); [apply sum_zero; intros; lra|].
      intros j w Hj U. now apply (Hslack d j w d_is_augmenting Hj U). }
    assert (some_on_e : 0 < priced P slack e).
    { apply Rnot_le_lt. intros none. apply other, Hrigid; [easy|].
      intros j Hj U%uses_way_of. destruct (Hslack e j _ A Hj U) as (N & _ & T). apply T.
      pose proof (side_le_priced P slack e (fun j w Hj U => proj1 (Hslack e j w A Hj U)) j _ Hj U).
      unfold uses in U. fold v in N |- *. fold (slack j (way_of (e j))) in N |- *. nra. }
    rewrite total in none_on_d, some_on_e by (easy || apply C).
    pose proof (is_negative C). assert (0 < priced P v d) by nra.
    unfold lead. replace (cost_of P d) with (mu * priced P v d) by lra. nra.
  Qed.

  (* The share of its weight at p that a loose side still has at x. *)
  Let share j := let w := way_of (d j) in
    if Rlt_dec 0 (along w (d j)) then t * side_weight P x j w / side_weight P p j w else 0.

  Lemma share_is_a_fraction j : (j < m P)%nat -> 0 <= share j <= 1.
  Proof.
    intros Hj. unfold share. set (w := way_of (d j)). destruct Rlt_dec as [U|]; [|lra].
    unfold side_weight. destruct (residual P x j w) as [q|] eqn:E; [|unfold Rdiv; lra].
    destruct (meets_at_p j w q) as (r & M & B); [easy|].
    pose proof (used_residual _ _ _ M). destruct M as (_ & _ & ->).
    assert (0 < q) by nra. assert (t * / q / / r * q = t * r) by (field; lra). split; nra.
  Qed.

  Lemma true_weights y : priced P (weighting share) y = t * weight P x y.
  Proof.
    transitivity (t * weight P x y + 0 * weight P x y); [|lra].
    rewrite weight_is_priced, <- priced_linear. apply priced_ext. intros j w Hj _.
    unfold weighting, base, loose_weight. destruct counts; [lra|].
    destruct Rlt_dec as [U|]; [|lra]. unfold share. rewrite (way_of_uses d j w U).
    destruct Rlt_dec; [|easy]. unfold side_weight.
    destruct (residual P x j w) as [q|] eqn:E; [|unfold Rdiv; lra].
    destruct (meets_at_p j w q) as (r0 & M & B); [easy|].
    pose proof (used_residual _ _ _ M). destruct M as (_ & _ & ->). field. nra.
  Qed.

  Theorem beats_every_other e : space P e -> augmenting P x e -> ~ multiple P d e ->
    cost_of P d * weight P x e < cost_of P e * weight P x d.
  Proof.
    intros He A other.
    set (part j w := loose_weight j w * (cost_of P e * amount d j w - cost_of P d * amount e j w)).
    set (B j := part j Up + part j Down). set (base_lead := lead e (weighting (fun _ => 0))).
    assert (expand : forall boost,
      lead e (weighting boost) = base_lead + sum (m P) (fun j => boost j * B j)).
    { intros boost. unfold base_lead, lead, priced, B, part, weighting.
      generalize (cost_of P e) (cost_of P d) (m P). induction n; simpl; lra. }
    enough (H : 0 < lead e (weighting share)) by (unfold lead in H; rewrite !true_weights in H;
      nra).
    rewrite expand. apply positive_inside_corners with loose.
    - apply leads_at_corner; auto. apply C.
    - exact share_is_a_fraction.
    - intros j Hj. destruct (loose j) eqn:Lj.
      + pose proof (leads_at_corner _ e (wins_at_corners C j Hj Lj) He A other) as H.
        rewrite expand, (sum_single _ _ j Hj) in H; unfold corner in *.
        * now rewrite Nat.eqb_refl in H.
        * intros i _ ->%Nat.eqb_neq. lra.
      + assert (Z : forall w, loose_weight j w = 0); [|unfold B, part; rewrite !Z; lra].
        intros w. unfold loose_weight, side_weight. destruct counts eqn:K; [easy|].
        destruct Rlt_dec; [|easy]. destruct residual as [q|] eqn:E; [|easy].
        now rewrite (loose_are_listed C j w q) in Lj.
  Qed.

  Lemma negative_multiple s e : scaled_copy P s d e -> cost_of P e < 0 -> 0 < s.
  Proof. intros ->%cost_scaled. pose proof (is_negative C). nra. Qed.

  Lemma d_has_minimum_ratio : minimum_ratio_cycle P x d.
  Proof.
    split; [split; [exact d_is_a_cycle | split; [apply C | exact d_is_augmenting]]|].
    intros e ([He _] & N & A). destruct (classic (multiple P d e)) as [[s E]|other].
    - pose proof (negative_multiple s e E N).
      rewrite (cost_scaled P _ _ _ E), !weight_is_priced, (priced_scaled P _ s d e); easy || lra.
    - left. now apply beats_every_other.
  Qed.

  Theorem step_is_forced y : step P x y <-> agree P y (moved x (t * alpha) d).
  Proof.
    split.
    - intros (e & beta & (([He _] & N & A) & minimal) & Hbeta & Hy).
      destruct (classic (multiple P d e)) as [[s E]|other].
      + intros j Hj. unfold moved. rewrite Hy, E by easy.
        rewrite <- (capacity_of_copy P x s d e _ _ (negative_multiple s e E N) E d_has_capacity
          Hbeta).
        lra.
      + pose proof (beats_every_other e He A other).
        specialize (minimal d (proj1 d_has_minimum_ratio)). lra.
    - intros Hy. exists d, (t * alpha). auto using d_has_minimum_ratio, d_has_capacity.
  Qed.
End Forced.
