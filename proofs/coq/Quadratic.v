(* Numbers (a + b √D) / c that Coq can compute with, and the real numbers that they stand for. *)
From ExactLP Require Export Sums.

Record number := Num { whole : Z; surd : Z; over : positive }.
Definition zero := Num 0 0 1.
Definition one := Num 1 0 1.
Definition opposite x := Num (- whole x) (- surd x) (over x).

(* Nothing is reduced to lowest terms. The first three cases keep the numbers short instead. *)
Definition plus x y :=
  match x, y with
  | Num 0 0 _, _ => y
  | _, Num 0 0 _ => x
  | Num a b c, Num d e f =>
    if (c =? f)%positive then Num (a + d) (b + e) c
    else Num (a * Zpos f + d * Zpos c) (b * Zpos f + e * Zpos c) (c * f)
  end.
Definition minus x y := plus x (opposite y).

Section Quadratic.
  Variable D : positive.
  Let root := sqrt (IZR (Zpos D)).
  Definition value x := (IZR (whole x) + IZR (surd x) * root) / IZR (Zpos (over x)).

  Definition times x y :=
    Num (whole x * whole y + surd x * surd y * Zpos D) (whole x * surd y + surd x * whole y)
        (over x * over y).
  Definition is_positive (x : number) :=
    let (a, b, _) := x in
    match b with
    | Z0 => 0 <? a
    | Zpos _ => (0 <? a) || (a * a <? b * b * Zpos D)
    | Zneg _ => (0 <? a) && (b * b * Zpos D <? a * a)
    end%Z.
  Definition less x y := is_positive (minus y x).
  Definition at_most x y := negb (less y x).
  Definition equal x y := at_most x y && at_most y x.

  Let above_zero c : 0 < IZR (Zpos c).
  Proof. now apply IZR_lt. Qed.
  Let not_zero c : IZR (Zpos c) <> 0.
  Proof. now apply Rgt_not_eq, above_zero. Qed.
  Let root_squared : IZR (Zpos D) = root * root.
  Proof. symmetry. apply sqrt_sqrt. now left. Qed.

  Lemma value_zero : value zero = 0.
  Proof. unfold value. simpl. lra. Qed.

  Lemma value_one : value one = 1.
  Proof. unfold value. simpl. lra. Qed.

  Lemma value_opposite x : value (opposite x) = - value x.
  Proof. unfold value. simpl. rewrite !opp_IZR. now field. Qed.

  Lemma value_plus x y : value (plus x y) = value x + value y.
  Proof.
    destruct x as [a b c], y as [d e f]. unfold plus.
    set (general := if (c =? f)%positive then _ else _).
    assert (value general = value (Num a b c) + value (Num d e f)).
    { unfold general, value. destruct (Pos.eqb_spec c f) as [->|]; cbn [whole surd over];
        rewrite ?Pos2Z.inj_mul, !plus_IZR, ?mult_IZR; now field. }
    assert (Z : forall c, value (Num 0 0 c) = 0) by (intros; unfold value; simpl; lra).
    destruct a, b; try (rewrite Z; lra); destruct d, e; easy || (rewrite Z; lra).
  Qed.

  Lemma value_minus x y : value (minus x y) = value x - value y.
  Proof. unfold minus. now rewrite value_plus, value_opposite. Qed.

  Lemma value_times x y : value (times x y) = value x * value y.
  Proof.
    unfold value. cbn [times whole surd over].
    rewrite Pos2Z.inj_mul, !plus_IZR, !mult_IZR, root_squared. now field.
  Qed.

  Lemma is_positive_iff x : is_positive x = true <-> 0 < value x.
  Proof.
    destruct x as [a b c]. unfold value. cbn [whole surd over].
    transitivity (0 < IZR a + IZR b * root).
    2: { pose proof (Rinv_0_lt_compat _ (above_zero c)). unfold Rdiv. split; nra. }
    assert (L : forall p q, (p <? q)%Z = true <-> IZR p < IZR q).
    { intros. rewrite Z.ltb_lt. split; [apply IZR_lt | apply lt_IZR]. }
    assert (0 < root) by now apply sqrt_lt_R0.
    assert (square : IZR (b * b * Zpos D) = (IZR b * root) * (IZR b * root)).
    { rewrite !mult_IZR, root_squared. ring. }
    unfold is_positive. destruct b as [|b|b].
    - rewrite L. lra.
    - rewrite orb_true_iff, !L, square, mult_IZR.
      assert (0 < IZR (Zpos b) * root) by now apply Rmult_lt_0_compat.
      generalize dependent (IZR (Zpos b) * root). intros s _ Hs.
      split; [intros [|]; nra | destruct (Rlt_dec 0 (IZR a)); [now left | right; nra]].
    - rewrite andb_true_iff, !L, square, mult_IZR.
      assert (IZR (Zneg b) < 0) by now apply IZR_lt. assert (IZR (Zneg b) * root < 0) by nra.
      generalize dependent (IZR (Zneg b) * root). intros s _ Hs. split; [intros []|split]; nra.
  Qed.

  Lemma less_iff x y : less x y = true <-> value x < value y.
  Proof. unfold less. rewrite is_positive_iff, value_minus. lra. Qed.

  Lemma at_most_iff x y : at_most x y = true <-> value x <= value y.
  Proof. unfold at_most. rewrite negb_true_iff, <- not_true_iff_false, less_iff. lra. Qed.

  Lemma equal_iff x y : equal x y = true <-> value x = value y.
  Proof. unfold equal. rewrite andb_true_iff, !at_most_iff. lra. Qed.
End Quadratic.
Arguments plus : simpl never.
Arguments minus : simpl never.
Arguments times : simpl never.

Lemma negb_iff b : negb b = true <-> ~ b = true.
Proof. now destruct b. Qed.

(* Rewriting with these turns a test that succeeded into a fact about real numbers. *)
#[export] Hint Rewrite value_zero value_one value_opposite value_plus value_minus value_times
  less_iff at_most_iff equal_iff andb_true_iff implb_true_iff negb_iff : reals.
