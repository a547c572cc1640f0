Require Export Cuts Greedy Algorithms.
Require Proximity.

Lemma part_repeat {T} (a : T) n Y : part Y (repeat a n) <-> exists k, (k <= n)%nat /\ Y = repeat a k.
Proof.
  split.
  - revert Y; induction n as [|n IH]; intros Y H; inversion H as [|? ? ? K|? ? ? K]; subst;
      [now exists O|..]; destruct (IH _ K) as (k & ? & ->); [exists k|exists (S k)]; split; auto; lia.
  - intros (k & ? & ->). replace n with (k + (n - k))%nat by lia. rewrite repeat_app; auto.
Qed.

Theorem counts_are_copies : Proximity.counts_are_copies.
Proof.
  intros counted m v N. split.
  - intros (x & P & <- & <-). revert x P; induction counted as [|[a u] l IH]; simpl; intros x P.
    { inversion P; exists []; auto. }
    apply part_app_inv in P as (? & x' & -> & (k & ? & ->)%part_repeat & P).
    destruct (IH ltac:(eauto with datatypes) _ P) as (c & ? & M & V). specialize (N a u (or_introl eq_refl)).
    exists ((a, Z.of_nat k) :: c); simpl. rewrite !total_app, !total_repeat, M, V.
    repeat constructor; auto; lia.
  - intros (c & F & <- & <-). clear N. induction F as [|[a k] [b u] c l (<- & ?) _ (x & ? & M & V)]; [exists []; auto|].
    exists (repeat a (Z.to_nat k) ++ x); simpl. rewrite !total_app, !total_repeat, M, V, Z2Nat.id by lia.
    split; auto. apply part_app; auto. apply part_repeat; exists (Z.to_nat k); split; auto; lia.
Qed.

Theorem greedy_prefix : Proximity.greedy_prefix.
Proof.
  intros items t T H. destruct (greedy_spec items t T H) as (? & ? & _). split; auto using divided_optimum.
Qed.

Theorem proximity_tight : Proximity.proximity_tight.
Proof. intros w g x y G C. pose proof (tight w g G count x y undo_count C); tauto. Qed.

Theorem proximity : Proximity.proximity.
Proof.
  intros w g G. destruct (least_exists count g) as (x & y & C); [apply G|].
  exists x, y; split; auto. pose proof (proximity_tight w g x y G C); lia.
Qed.

Theorem cut_bound : Proximity.cut_bound.
Proof.
  intros w g G (SL & SR). destruct (least_exists code g) as (x & y & L); [apply G|].
  destruct (least_settled w g code x y G undo_code L) as (X & Y). pose proof (positive_w _ _ _ X).
  exists x, y; split; [apply L|]. destruct L as (((Ex & Ey & _) & _) & _).
  intros inner outer k r [-> | ->] K R; apply innermost_cut; auto using volume_suffices; congruence.
Qed.

Lemma closest_settled w g x y : maximal_prefix w g -> closest g x y ->
  (settled w count x /\ sorted nearer (map fst x)) /\ (settled w count y /\ sorted nearer (map fst y)).
Proof.
  intros (G & ? & ?) C. destruct (least_settled w g count x y G undo_count C).
  destruct C as (((-> & -> & _) & _) & _); auto.
Qed.

Theorem partition_by_multiset : Proximity.partition_by_multiset.
Proof.
  intros w g x y inner outer K F k r G C E ? ?.
  destruct (closest_settled w g x y G C) as ((X & ?) & ? & ?). pose proof (positive_w _ _ _ X).
  destruct E; subst; apply closest_cut; auto using volume_suffices.
Qed.

Lemma walk_spec most often ws : forall seen found n K, walk most often seen found ws = (n, K) ->
  NoDup found -> size found <= most -> (forall v, In v found <-> often <= copies v seen) ->
  NoDup K /\ size K <= most /\ ((n < length ws)%nat -> size K = most) /\
  forall v, In v K <-> often <= copies v seen + copies v (firstn n ws).
Proof.
  induction ws as [|a ws IH]; cbn [walk]; intros seen found n K E N S H.
  { inversion E; subst. simpl; repeat split; auto; try lia; rewrite Z.add_0_r; apply H. }
  destruct (_ && _) eqn:Stop.
  { inversion E; subst. apply andb_true_iff in Stop as (_ & ?%Z.leb_le).
    simpl; repeat split; auto; try lia; rewrite Z.add_0_r; apply H. }
  destruct walk as [m K'] eqn:R; inversion E; subst. apply IH in R as (? & ? & Full & Q); clear IH E.
  - split; [|split; [|split]]; auto; [simpl; lia|]. intros v; cbn [firstn]; rewrite Q, !copies_cons; lia.
  - cases; auto. constructor; auto. rewrite H; lia.
  - revert Stop; cases; simpl; easy || lia.
  - intros v; rewrite copies_cons. cases; subst; simpl; rewrite H; intuition lia.
Qed.

Lemma nearest_spec most often side n K : 0 <= most -> 1 <= often -> nearest most often side = (n, K) ->
  NoDup K /\ size K <= most /\ ((n < length side)%nat -> size K = most) /\
  forall v, In v K <-> often <= copies v (weights (firstn n side)).
Proof.
  intros M O E. apply walk_spec in E; auto; [|constructor|unfold copies; simpl; lia].
  now rewrite map_length, firstn_map in E.
Qed.

Lemma rare_mass w K c l : 0 <= w -> within w (weights l) -> (forall a, In a l -> In (weight a) K) ->
  (forall v, copies v (weights l) <= c) -> mass l <= size K * c * w.
Proof.
  intros W Wl I C. apply within_sum in Wl as (_ & M). rewrite sum_weights in M.
  enough (size (weights l) <= c * size K) by nia. rewrite <- total_const, <- (total_le _ _ K (fun v _ => C v)).
  unfold copies; rewrite total_swap. apply total_le; intros v (a & <- & Ia%I%copies_in)%in_map_iff.
  rewrite Ia. apply total_le; intros; now rewrite Z.eqb_sym.
Qed.
Lemma rare_copies often K l a : 1 <= often ->
  (forall v, In v K <-> often <= copies v (weights l)) -> part a l ->
  (forall b, In b a -> ~ In (weight b) K) -> forall v, copies v (weights a) <= often - 1.
Proof.
  intros O H P N v. destruct (Z_le_dec 1 (copies v (weights a))) as [(b & <- & I%N)%copies_in%in_map_iff|]; [|lia].
  rewrite H in I. pose proof (copies_part (weight b) _ _ (part_map weight _ _ P)); lia.
Qed.

Lemma filter_split {T} (p : T -> bool) l : forall n, exists a b, l = a ++ b /\
  filter p a = firstn n (filter p l) /\ filter p b = skipn n (filter p l).
Proof.
  induction l as [|c l IH]; intros [|n]; try (eexists [], _; simpl; now auto). simpl. destruct (p c) eqn:E;
    [destruct (IH n) as (a & b & ? & ? & ?)|destruct (IH (S n)) as (a & b & ? & ? & ?)];
    exists (c :: a), b; cbn [filter]; rewrite E; repeat split; simpl in *; congruence.
Qed.
Lemma filter_narrow {T} (p q : T -> bool) l : (forall a, p a = true -> q a = true) -> part (filter p l) (filter q l).
Proof.
  intros H; induction l as [|a l]; simpl; auto. specialize (H a). destruct (p a), (q a); auto. now specialize (H eq_refl).
Qed.
Lemma weighing_narrow K W l : incl K W -> part (weighing K l) (weighing W l).
Proof. intros I; apply filter_narrow; intros a; rewrite !member_in; auto. Qed.

Lemma side_partition w x W N most often k r V : settled w count x /\ sorted nearer (map fst x) ->
  suffices w k r V -> 0 <= V -> 1 <= k -> 2 * k - 1 <= most -> 1 <= often -> 2 * r - 1 <= often ->
  (forall v, In v W -> In v (snd (nearest most often (weighing W (map fst x)))) -> In v N) ->
  mass (weighing (without W N) (changed x)) <= V + w + size W * (often - 1) * w.
Proof.
  intros (X & So) S V0 K1 M O R. destruct nearest as [n K] eqn:E; simpl; intros I.
  apply nearest_spec in E as (NK & _ & Full & H); try lia. pose proof (positive_w _ _ _ X).
  destruct (filter_split (fun a => member (weight a) W) (map fst x) n) as (a & b & E & Ea & Eb).
  apply map_eq_app in E as (inner & outer & -> & <- & <-). unfold weighing in H, Full. rewrite <- Ea in H.
  rewrite changed_app; unfold weighing at 1; rewrite filter_app, total_app.
  assert (forall z, part (weighing (without W N) (changed z)) (weighing W (map fst z))) as Sub.
  { intros z. eapply part_trans; [apply part_filters, changed_part|].
    apply weighing_narrow; now intros v (? & _)%in_without. }
  assert (forall v, In v K -> In v W) as KW.
  { intros v C%H. destruct (proj1 (in_map_iff weight (weighing W (map fst inner)) v)) as (c & <- & (_ & ?)%in_weighing); auto.
    apply copies_in; unfold weighing; lia. }
  rewrite Z.add_comm. apply Z.add_le_mono.
  - destruct (le_lt_dec (length (weighing W (map fst (inner ++ outer)))) n) as [L|L%Full].
    + rewrite skipn_all2 in Eb by auto. specialize (Sub outer). unfold weighing in Sub.
      rewrite Eb in Sub. inversion Sub; simpl; lia.
    + apply Z.lt_le_incl, (closest_cut w inner outer N W k r V); auto.
      exists K; repeat split; auto; [lia|]. intros v Iv. pose proof (proj1 (H v) Iv) as C.
      fold (weighing W (map fst inner)) in C. rewrite weighing_weights, copies_filter in *.
      rewrite (proj2 (member_in v N)) by auto. destruct member; lia.
  - apply rare_mass; [lia|..].
    + generalize (side_within _ _ _ X); apply weights_part. rewrite map_app.
      eauto using part_trans, changed_part.
    + now intros c (_ & (? & _)%in_without)%in_weighing.
    + apply (rare_copies often K _ _ O H (Sub inner)).
      intros c (_ & (? & ?)%in_without)%in_weighing; auto.
Qed.

Lemma near_size W most often g : NoDup W -> 0 <= most -> 1 <= often -> size (near W most often g) <= 2 * most.
Proof.
  intros N M O. unfold near. destruct (nearest _ _ (weighing W (lefts g))) as [n K] eqn:E.
  destruct (nearest _ _ (weighing W (rights g))) as [n' K'] eqn:E'.
  apply nearest_spec in E as (_ & ? & _), E' as (_ & ? & _); auto. simpl.
  rewrite (size_incl _ (K ++ K')); [rewrite total_app; lia|now apply NoDup_filter|].
  now intros v (_ & ?%member_in)%filter_In.
Qed.

Lemma partition w g x y W k r often V : maximal_prefix w g -> closest g x y ->
  5 <= k -> 25 * w <= k * k * r -> 2 * r - 1 <= often -> 2 * w <= V -> 64 * w * w <= V * k ->
  delta (without W (near W (2 * k) often g)) x y <= 2 * (V + w + size W * (often - 1) * w).
Proof.
  intros G C K R O V1 V2. destruct (closest_settled w g x y G C) as (X & Y).
  pose proof (positive_w _ _ _ (proj1 X)). assert (1 <= r) by nia.
  assert (suffices w k r V) as S by (apply enough_volume; auto using many_levels; lia).
  destruct C as (((Ex & Ey & _) & _) & _). unfold delta. rewrite <- (Z.add_diag (_ + _)).
  apply Z.add_le_mono; apply (side_partition w _ W _ (2 * k) often k r V); auto; try lia;
    rewrite ?Ex, ?Ey; intros v ? ?; apply filter_In; rewrite member_in; auto with datatypes.
Qed.

Lemma prefix_w w g : maximal_prefix w g -> 1 <= w.
Proof. intros (G%sides_within & _); lia. Qed.
Lemma powers f : 1 <= f -> forall a b, 0 <= a <= b -> 1 <= f ^ a <= f ^ b.
Proof. intros F a b ?; split; [change 1 with (f ^ 0)|]; apply Z.pow_le_mono_r; lia. Qed.

Theorem partition_two : Proximity.partition_two.
Proof.
  intros w s g x y G C S W. pose proof (prefix_w _ _ G). pose proof (powers s S 2 3). split.
  - rewrite near_size; try lia; apply distinct_nodup.
  - replace (10 * s) with (2 * (5 * s)) by lia.
    rewrite (partition w g x y _ (5 * s) 1 1 (13 * s ^ 3)); auto; try lia. nia.
Qed.

Theorem partition_coarse : Proximity.partition_coarse.
Proof.
  intros w f g x y G C F W. pose proof (prefix_w _ _ G).
  pose proof (powers f F 5 7). pose proof (powers f F 3 3). pose proof (powers f F 5 6). split.
  - rewrite near_size; try lia; apply distinct_nodup.
  - replace (10 * f ^ 3) with (2 * (5 * f ^ 3)) by lia. assert (w * w <= f ^ 5 * f ^ 5) by (apply Z.mul_le_mono_nonneg; lia).
    rewrite (partition w g x y _ (5 * f ^ 3) 1 1 (13 * f ^ 7)); auto; lia.
Qed.

Theorem partition_frequent : Proximity.partition_frequent.
Proof.
  intros w f g x y G C F W. pose proof (prefix_w _ _ G).
  destruct (partition_coarse w f g x y G C F W) as (S & _). intros star; fold star in S.
  pose proof (powers f F 5 8). pose proof (powers f F 2 2). pose proof (powers f F 8 9). split.
  - rewrite near_size; try lia. apply NoDup_filter, distinct_nodup.
  - replace (10 * f ^ 2) with (2 * (5 * f ^ 2)) by lia. assert (w * w <= f ^ 5 * f ^ 5) by (apply Z.mul_le_mono_nonneg; lia).
    pose proof (size_nonneg star).
    assert (size star * (2 * f - 1) * w <= 20 * f ^ 3 * (2 * f) * f ^ 5)
      by (apply Z.mul_le_mono_nonneg; [apply Z.mul_nonneg_nonneg|apply Z.mul_le_mono_nonneg|..]; lia).
    rewrite (partition w g x y _ (5 * f ^ 2) f (2 * f) (13 * f ^ 8)); auto; lia.
Qed.

Lemma near_perm W most often g : Permutation (without W (near W most often g) ++ near W most often g) W.
Proof.
  unfold near, without. set (p := fun v => member v (_ ++ _)). etransitivity; [|apply (filter_perm p W)].
  apply Permutation_app_tail. erewrite filter_ext_in; [reflexivity|]. intros v I; simpl; f_equal.
  apply eq_true_iff_eq. rewrite member_in, filter_In; tauto.
Qed.

Theorem partition_three : Proximity.partition_three.
Proof.
  intros w f g x y G C F W. destruct (partition_coarse w f g x y G C F W) as (S & ?).
  destruct (partition_frequent w f g x y G C F W). repeat split; auto.
  - now rewrite !near_perm.
  - rewrite <- S. apply part_size, part_filter.
Qed.
