(* The further notions of Section 2. Like Statement.v, this file has no proofs. *)
From ExactLP Require Export Statement.

Section Vocabulary.
  Variable P : problem.
  Definition optimal x := feasible P x /\ forall y, feasible P y -> cost_of P x <= cost_of P y.
  Definition unbounded := forall bound, exists y, feasible P y /\ cost_of P y < bound.

  (* Where d is positive or negative, so is y. *)
  Definition conforms (d y : vector) := forall j w, (j < m P)%nat -> uses d j w -> uses y j w.
  Definition sum_of (ds : list vector) : vector :=
    fun j => fold_right (fun d total => d j + total) 0 ds.

  Definition extreme (x : vector) := forall y z t,
    feasible P y -> feasible P z -> 0 < t < 1 ->
    (forall j, (j < m P)%nat -> x j = t * y j + (1 - t) * z j) -> forall j, (j < m P)%nat ->
    y j = z j.
  Definition strictly_inside x j := forall w r, residual P x j w = Some r -> 0 < r.

  (* RMINRAT cancels any cycle whose ratio is below mu. *)
  Definition relaxed_step mu x (x' : vector) := exists d alpha,
    cycle P d /\ augmenting P x d /\ cost_of P d < mu * weight P x d /\ capacity P x d alpha /\
    forall j, (j < m P)%nat -> x' j = x j + alpha * d j.

  (* This is what the paper uses of a totally unimodular matrix. *)
  Definition has_unit_cycles := forall d, cycle P d ->
    exists s, 0 < s /\ forall j, (j < m P)%nat -> d j = 0 \/ d j = s \/ d j = - s.

  Definition integer (a : R) := exists z : Z, a = IZR z.
  Definition integers_up_to bound (x : vector) :=
    forall j, (j < m P)%nat -> integer (x j) /\ - bound <= x j <= bound.
  Definition integer_bounds_up_to U := forall j b, (j < m P)%nat ->
    lower P j = Some b \/ upper P j = Some b -> integer b /\ - U <= b <= U.
End Vocabulary.
