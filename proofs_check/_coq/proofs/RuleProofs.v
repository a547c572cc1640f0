Require Export Optima Moves.
Require Rules.

Definition losses G := total (fun a => loss G (weight a) (profit a)).
Lemma losses_total G x : losses G x = loss G (mass x) (worth x).
Proof. unfold losses, loss; induction x; simpl; lia. Qed.
Lemma loss_part G moves x y : no_move_beats_the_break G moves -> part x moves -> part y x ->
  0 <= loss G (mass y) (worth y) <= loss G (mass x) (worth x).
Proof.
  intros (_ & _ & N) P Q. rewrite <- !losses_total. split; [apply total_nonneg|apply part_total; auto];
    intros a I; apply N, (part_in _ _ _ P); auto. apply (part_in _ _ _ Q I).
Qed.
Lemma within_bound G d v least : 1 <= w_b G -> least <= loss G d v + p_b G * (room G - d) -> v <= gain_bound G least.
Proof. unfold loss; intros; apply Z.div_le_lower_bound; lia. Qed.

Theorem losses_add : Rules.losses_add.
Proof.
  intros G moves x y N P (M & V) Q. pose proof (loss_part G moves x y N P Q). destruct N as (? & ? & _).
  unfold worth_taking, promising, allowed_loss. rewrite Z.leb_le.
  repeat split; [| |apply (within_bound G (mass x)); auto]; unfold loss in *; nia.
Qed.

Theorem gcds_round : Rules.gcds_round.
Proof.
  intros G x unit step best U S D. assert ((unit | mass x) /\ (step | worth x)) as ((a & ->) & (b & ->)).
  { induction x as [|c x IH]; simpl; [auto using Z.divide_0_r|].
    destruct (D c), IH; auto using Z.divide_add_r with datatypes. }
  unfold next_multiple; clear D. intros A B. rewrite Z.mod_eq by lia.
  assert (a <= room G / unit) as Qa by (apply Z.div_le_lower_bound; lia).
  assert (best / step < b) as Qb by (apply Z.div_lt_upper_bound; lia).
  revert Qa Qb; generalize (room G / unit) (best / step); nia.
Qed.

Theorem window_suffices : Rules.window_suffices.
Proof.
  intros w g G. destruct (least_exists count g) as (x & y & L); [apply G|]. exists x, y; split; [apply L|].
  pose proof (tight w g G count x y undo_count L). pose proof (balanced w g G count x y undo_count L). lia.
Qed.

Theorem live_states_stay : Rules.live_states_stay.
Proof.
  intros row limit ahead y s s' P ? ?. unfold room_for.
  enough (total (fun a => Z.min 0 (row a)) ahead <= total row y) by lia.
  clear -P; induction P; simpl; lia.
Qed.

Lemma closed_steps m least steps l : 1 <= m -> closed m least steps -> incl l steps ->
  least (total fst l mod m) <= total snd l.
Proof.
  intros M (Zero & C). induction l as [|[s c] l IH]; simpl; [now rewrite Zmod_0_l|].
  intros (I & ?%IH)%incl_cons_inv. rewrite Z.add_comm, <- Zplus_mod_idemp_l.
  pose proof (C (total fst l mod m) s c (Z.mod_pos_bound _ m ltac:(lia)) I) as K. clear -H K.
  revert H K; generalize (total fst l mod m); intros r; generalize ((r + s) mod m); lia.
Qed.

Theorem residues_bound : Rules.residues_bound.
Proof.
  intros G m least moves x y z M (P0 & W & _) C I (Mx & V) P.
  assert (forall l, incl l moves ->
    least ((mass l + (room G - mass x)) mod m) <= loss G (mass l) (worth l) + p_b G * (room G - mass x)) as K.
  { intros l Il. eapply (closed_steps _ _ _ (map (fun a => (weight a, loss G (weight a) (profit a))) l
      ++ repeat (1, p_b G) (Z.to_nat (room G - mass x))) M) in C.
    - rewrite !total_app, !total_map, !total_repeat, Z2Nat.id, Z.mul_1_r, Z.mul_comm in C by lia.
      now rewrite <- losses_total.
    - intros s [(a & <- & ?)%in_map_iff| ->%repeat_spec]%in_app_or; simpl; auto. right; apply in_map_iff; eauto. }
  clear C. split.
  - apply (within_bound G (mass x)); auto. specialize (K x I). now rewrite Zplus_minus in K.
  - specialize (K z ltac:(intros a ?; apply I; rewrite <- P; auto with datatypes)).
    rewrite <- !(total_perm _ _ _ P), !total_app in *.
    replace (mass z + _) with (room G - mass y) in K by lia. revert K; generalize (least ((room G - mass y) mod m)).
    unfold allowed_loss, loss; nia.
Qed.

Theorem counted_residues_bound : Rules.counted_residues_bound.
Proof.
  intros G m least rows x M N H P F. apply (within_bound G (mass x)); [apply N|].
  set (p := fun a => negb _) in H. pose proof (loss_part G rows x _ N P (part_filter p x)).
  enough (least <= loss G (mass (filter p x)) (worth (filter p x)) + p_b G * (room G - mass x)) by lia.
  apply H; [now apply part_filters|lia|].
  assert (m | mass x - mass (filter p x)) as (q & E).
  { clear -M. induction x as [|a x IH]; simpl; [apply Z.divide_0_r|]. unfold p at 1.
    destruct (Z.eqb_spec (weight a mod m) 0) as [?%Z.mod_divide|]; simpl; try lia.
    - rewrite <- Z.add_sub_assoc. now apply Z.divide_add_r.
    - now rewrite Z.add_add_simpl_l_l. }
  replace (_ + _) with (room G + - q * m) by lia. apply Z.mod_add; lia.
Qed.

Theorem prices_bound : Rules.prices_bound.
Proof.
  intros G counts scale rate toll extra moves x S R P (M & V) T s bound.
  assert (total s x = scale * worth x - rate * mass x - toll * total counts x) as E
    by (unfold s, surplus; now rewrite !total_sub, !total_scale).
  assert (forall y, part y x -> scale * worth x <= bound + total (fun a => Z.min 0 (s a)) y) as K.
  { intros y Q. pose proof (part_total (fun a => Z.max 0 (s a)) _ _ P ltac:(intros; cbv beta; lia)).
    enough (total s x <= total (fun a => Z.max 0 (s a)) x + total (fun a => Z.min 0 (s a)) y) by (subst bound; nia).
    clear -Q; induction Q; simpl; lia. }
  clearbody bound s. split.
  - specialize (K [] (part_empty _)); simpl in K. apply Z.div_le_lower_bound; lia.
  - intros a k Q%K. rewrite total_repeat in Q. clear K E T. nia.
Qed.

Theorem split_bound : Rules.split_bound.
Proof.
  intros G form k scale rate toll scale' rate' toll' moves x ? ? ? ? ? ? P M bound.
  apply Z.max_le_iff. destruct (Z_le_gt_dec (total form x) k); [left|right];
    apply prices_bound; auto; nia.
Qed.

Theorem departures_are_affordable : Rules.departures_are_affordable.
Proof.
  intros G counts scale rate toll extra moves x y x' y' S R P (M & V) T X Y s bound.
  assert (total s x = scale * worth x - rate * mass x - toll * total counts x) as E
    by (unfold s, surplus; now rewrite !total_sub, !total_scale).
  assert (total s x = total (fun a => Z.max 0 (s a)) x - total (fun a => Z.max 0 (- s a)) x) as F
    by (rewrite <- total_sub; apply total_ext; intros; lia).
  pose proof (part_total (fun a => Z.max 0 (- s a)) _ _ X ltac:(intros; cbv beta; lia)).
  pose proof (part_total (fun a => Z.max 0 (s a)) _ _ Y ltac:(intros; cbv beta; lia)).
  apply Z.leb_le; subst bound. rewrite <- (total_perm _ _ _ P), total_app.
  assert (rate * mass x <= rate * room G) by (clear -R M; nia).
  assert (scale * need G <= scale * worth x) by (clear -S V; nia). lia.
Qed.

Theorem halves_meet : Rules.halves_meet.
Proof. intros G x y d v d' v' (M & V) ? ? ? ?. rewrite total_app in M, V. split; simpl; lia. Qed.

Theorem folding_skips_no_count : Rules.folding_skips_no_count.
Proof.
  intros copies multiple bundles k C M B J%Z.leb_le K taken; subst taken.
  pose proof (Z.div_mod k multiple ltac:(lia)). pose proof (Z.mod_pos_bound k multiple ltac:(lia)).
  pose proof (Z.div_pos k multiple ltac:(lia) ltac:(lia)).
  destruct (Z.min_spec bundles (k / multiple)) as [(? & ->)|(? & ->)]; nia.
Qed.

Theorem coarse_costs_bound : Rules.coarse_costs_bound.
Proof.
  intros m least steps grain ceiling A (Z0 & C). split; [nia|]. intros r shift cost R I.
  specialize (C r shift _ R (in_map (fun s => (fst s, Z.min ceiling (snd s / grain))) _ _ I)). simpl in C.
  pose proof (Z.mul_div_le cost grain ltac:(lia)). pose proof (Z.le_min_r ceiling (cost / grain)). nia.
Qed.
