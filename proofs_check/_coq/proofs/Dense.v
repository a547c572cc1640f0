(** The dense case of subset sum (Section 6.2). *)
Require Export Layered.
Require Deciders.

Theorem dense_reduction : Deciders.dense_reduction.
Proof.
  intros w n X t W t'. assert (hits X t <-> hits X t') as E.
  { subst t'; apply Z.min_case; [easy|]. split; intros H%hits_rest; auto. now replace t with (sum X - (sum X - t)) by lia. }
  split; auto. destruct (Z_lt_dec t' 0); [left|right; unfold in_dense_range; lia].
  split; auto. intros ?%E%(hits_range w); auto; lia.
Qed.

Lemma fill_up_spec w X : within w X -> forall room, 0 <= room -> let '(T, R) := fill_up X room in
  Permutation (T ++ R) X /\ 0 <= sum T <= room /\ (room < sum T + w \/ R = []).
Proof.
  induction X as [|x X IH]; simpl; [intros; repeat split; auto; lia|]. intros (? & W)%within_cons room ?.
  cases; [specialize (IH W (room - x))|specialize (IH W room)]; destruct fill_up as [T R];
    destruct IH as (P & ? & C); try lia; simpl; (split; [|intuition lia]); auto.
  rewrite <- Permutation_middle; auto.
Qed.
Lemma remove_one_perm v X : In v X -> Permutation (v :: remove_one v X) X.
Proof. induction X as [|x X IH]; simpl; [easy|]. cases; subst; auto. intros [|]; [easy|]. rewrite perm_swap; auto. Qed.
Lemma remove_all K X : NoDup K -> incl K X -> Permutation (K ++ fold_right remove_one X K) X.
Proof.
  induction 1 as [|v K N _ IH]; simpl; auto. intros (I & P%IH)%incl_cons_inv.
  rewrite Permutation_middle, remove_one_perm; auto. rewrite <- P, in_app_iff in I; tauto.
Qed.
Lemma part_nodup (Y X : list Z) : part Y X -> NoDup X -> NoDup Y.
Proof. induction 1; auto; inversion 1; subst; auto. constructor; auto. intros ?%(part_in _ _ _ H); auto. Qed.
Lemma firstn_part {T} n (X : list T) : part (firstn n X) X.
Proof. rewrite <- (firstn_skipn n X) at 2; auto. Qed.

Lemma special_spec w n X t : 1 <= w -> 0 <= n -> within w X -> in_dense_range w n X t ->
  exists I1 I2 I3 I4, special_greedy n X t = (I2 ++ I1, I3 ++ I4) /\ Permutation ((I2 ++ I1) ++ I3 ++ I4) X /\
    (NoDup I2 /\ size I2 = n) /\ (NoDup I3 /\ size I3 = n) /\ 0 <= t - sum (I2 ++ I1) < w.
Proof.
  intros W N WX (D & Lo & Hi). unfold special_greedy. rewrite size_length in D.
  set (I3 := firstn _ (distinct X)). set (I2 := firstn _ (rev _)).
  assert (size I2 = n /\ size I3 = n) as (S2 & S3) by (subst I2 I3; rewrite !size_length, !firstn_length, rev_length; lia).
  assert (part (I3 ++ rev I2) (distinct X)) as P.
  { subst I2 I3. rewrite firstn_rev, rev_involutive. set (m := (_ - _)%nat).
    rewrite <- (firstn_skipn m (distinct X)) at 3. apply part_app; auto.
    replace (Z.to_nat n) with (Nat.min (Z.to_nat n) m) by lia. rewrite <- firstn_firstn. apply firstn_part. }
  clearbody I2 I3. assert (Permutation (I2 ++ I3) (I3 ++ rev I2)) as Q by now rewrite <- Permutation_rev, Permutation_app_comm.
  assert (NoDup (I2 ++ I3)) as ND by (rewrite Q; apply (part_nodup _ _ P), distinct_nodup).
  assert (incl (I2 ++ I3) X) as R by (intros v; rewrite Q; intros I; now apply in_distinct, (part_in _ _ _ P)).
  apply remove_all in R; auto. set (rest := fold_right _ _ _) in *. clearbody rest.
  assert (within w ((I2 ++ I3) ++ rest)) as Wa by (intros v; rewrite R; auto).
  assert (within w I2 /\ within w I3 /\ within w rest) as (W2%within_sum & W3%within_sum & Wr)
    by (split; [|split]; intros v ?; apply Wa; rewrite !in_app_iff; auto).
  pose proof (fill_up_spec w rest Wr (t - sum I2) ltac:(nia)) as F. destruct fill_up as [I1 I4].
  destruct F as (PF & ? & C). exists I1, I2, I3, I4. split; auto. rewrite <- PF in R. split; [|split; [|split]].
  - rewrite <- R, <- !app_assoc. apply Permutation_app_head, Permutation_app_swap_app.
  - split; auto. revert ND; apply part_nodup; auto.
  - split; auto. revert ND; apply part_nodup; auto.
  - apply (total_perm (fun x => x)) in R. rewrite !total_app in *. destruct C as [| ->]; simpl in *; nia.
Qed.

Definition at_rate c := map (fun x => Item x (c * x)).
Lemma rate_weights c X : weights (at_rate c X) = X.
Proof. unfold at_rate; rewrite map_map; apply map_id. Qed.
Lemma rate_sorted c X : sorted as_efficient (at_rate c X).
Proof.
  induction X; constructor; auto. apply Forall_forall; intros ? (? & <- & _)%in_map_iff. apply Z.leb_le; simpl; lia.
Qed.
Lemma rate_changed c X x : map fst x = at_rate c X ->
  part (weights (changed x)) X /\ worth (changed x) = c * mass (changed x).
Proof.
  intros E. pose proof (changed_part x) as P; rewrite E in P. apply part_map_inv in P as (Y & ? & ->).
  fold (at_rate c Y). rewrite rate_weights; split; auto. unfold at_rate; rewrite !total_map; simpl. apply (total_scale c (fun x => x)).
Qed.

Lemma dense_side w s c I J x : 1 <= s -> w <= s ^ 2 -> settled w code x -> map fst x = at_rate c (I ++ J) ->
  NoDup I -> 10 * s <= size I -> mass (changed x) <= size I * w + 14 * s ^ 3.
Proof.
  intros S W2 X E N L. pose proof (rate_sorted c (I ++ J)) as So. rewrite <- E in So.
  pose proof (positive_w _ _ _ X) as W. pose proof (side_within _ _ _ X) as Wx. pose proof (powers s S 2 3 ltac:(lia)).
  unfold at_rate in E; rewrite map_app in E. apply map_eq_app in E as (inner & outer & -> & Ei & _).
  assert (weights (map fst inner) = I) as EI by (rewrite Ei; apply rate_weights).
  assert (mass (changed outer) < 13 * s ^ 3 + w).
  { apply (innermost_cut w inner outer (5 * s) 1); auto.
    - apply enough_volume; try lia; nia.
    - rewrite EI. exists I; repeat split; auto; [lia|]. now intros v ?%copies_in. }
  rewrite map_app in Wx. apply (weights_part _ _ _ (part_left _ _)) in Wx.
  pose proof (mass_part _ _ _ Wx (changed_part inner)) as M. rewrite <- (sum_weights (map fst inner)), EI in *.
  apply within_sum in Wx. rewrite changed_app, total_app; lia.
Qed.

Theorem subset_proximity : Deciders.subset_proximity.
Proof.
  intros w s n X t W WX S W2 N R.
  destruct (special_spec w n X t) as (I1 & I2 & I3 & I4 & -> & P & (N2 & S2) & (N3 & S3) & Sl); auto; [lia|].
  split; auto. set (T := I2 ++ I1) in *. set (L := I3 ++ I4) in *.
  set (g := Prefix (at_rate (-1) T) (at_rate 1 L) (Item w w) (t - sum T)).
  assert (around_break w g) as G.
  { split; [|simpl; repeat split; try lia; intros ? (? & <- & _)%in_map_iff; apply Z.leb_le; simpl; lia].
    simpl. rewrite map_app, !rate_weights. intros v [|I]; [lia|]. rewrite P in I; auto. }
  destruct (least_exists code g) as (x & y & Le); [simpl; lia|].
  destruct (least_settled w g code x y G undo_code Le) as (Sx & Sy), Le as (((Ex & Ey & F) & O) & _). simpl in Ex, Ey, F.
  destruct (rate_changed _ _ _ Ex) as (Px & Vx), (rate_changed _ _ _ Ey) as (Py & Vy).
  exists (weights (changed x)), (weights (changed y)). do 2 (split; auto). rewrite !sum_weights. repeat split; [|lia| |].
  - apply (hits_perm _ _ _ P), hits_app. exists (sum T - mass (changed x)). split; [apply hits_rest|];
      eexists; (split; [eassumption|]); rewrite sum_weights; lia.
  - intros s' (a & (A & PA & SA)%hits_rest & (B & PB & SB))%(hits_perm _ _ _ (Permutation_sym P))%hits_app ?.
    destruct (marks (at_rate (-1) A) (at_rate (-1) T)) as (x' & Ex' & Cx); [now apply part_map|].
    destruct (marks (at_rate 1 B) (at_rate 1 L)) as (y' & Ey' & Cy); [now apply part_map|].
    destruct (rate_changed _ _ _ Ex') as (_ & ?), (rate_changed _ _ _ Ey') as (_ & ?).
    assert (mass (changed x') = sum A /\ mass (changed y') = sum B) as (? & ?)
      by now rewrite <- !sum_weights, Cx, Cy, !rate_weights.
    enough (gain x' y' <= gain x y) by (unfold gain in *; lia). apply O; repeat split; auto; simpl; lia.
  - pose proof (dense_side w s _ I2 I1 x S W2 Sx Ex N2). pose proof (dense_side w s _ I3 I4 y S W2 Sy Ey N3).
    rewrite S2, S3 in *; lia.
Qed.

Theorem dense_decision : Deciders.dense_decision.
Proof.
  intros sums w s n r X t Real W WX S W2 N R Far. pose proof (subset_proximity w s n X t W WX S W2 N R) as H.
  destruct special_greedy as [T L], H as (P & A & B & PA & PB & (_ & ? & Best) & ?).
  unfold decide_near; rewrite existsb_exists. split.
  - intros (d & D%Real%hits_rest & E%member_in%Real). apply (hits_perm _ _ _ P), hits_app. exists (sum T - d); split; auto.
    now replace (t - (sum T - d)) with (t - sum T + d) by lia.
  - intros All Ht. specialize (Best t Ht (Z.le_refl _)).
    assert (within w A /\ within w B) as (?%within_sum & ?%within_sum).
    { split; intros v I; apply WX; rewrite <- P, in_app_iff; [left; apply (part_in _ _ _ PA I)|right; apply (part_in _ _ _ PB I)]. }
    exists (sum A); rewrite member_in. split; apply All; try lia; [exists A|exists B]; split; auto; lia.
Qed.

Lemma reachable_hits X : (forall x u, In (x, u) X -> 0 <= u) -> forall t, reachable X t <-> hits (expand X) t.
Proof.
  induction X as [|[x u] X IH]; simpl; intros N t; [now rewrite hits_nil|].
  specialize (IH ltac:(eauto)). specialize (N x u ltac:(auto)). rewrite hits_app. split.
  - intros (k & ? & ?%IH). exists (k * x); split; auto. exists (repeat x (Z.to_nat k)). rewrite total_repeat.
    split; [apply part_repeat; eexists; split; [|reflexivity]; lia|now rewrite Z2Nat.id].
  - intros (? & (? & (k & ? & ->)%part_repeat & <-) & R%IH). rewrite total_repeat in R. exists (Z.of_nat k); split; auto; lia.
Qed.
Lemma merged X t : reachable (map (fun v => (v, copies v X)) (distinct X)) t <-> hits X t.
Proof.
  rewrite reachable_hits by (intros x u (v & [= <- <-] & _)%in_map_iff; apply copies_nonneg).
  enough (forall v, copies v (expand (map (fun v => (v, copies v X)) (distinct X))) = copies v X) as E
    by (split; apply hits_contains; intros v; rewrite E; lia).
  intros v. unfold copies at 1, expand. rewrite total_flat, total_map. pose proof (copies_nonneg v X).
  rewrite (total_ext _ (fun a => copies v X * Z.b2z (a =? v))) by (intros; rewrite total_repeat; cases; subst; simpl; lia).
  rewrite total_scale. fold (copies v (distinct X)). rewrite (copies_nodup _ _ (distinct_nodup X)).
  destruct (member_spec v (distinct X)) as [I|I]; rewrite in_distinct, copies_in in I; simpl; lia.
Qed.

Theorem subset_sum_dense : Deciders.subset_sum_dense.
Proof.
  intros sums w X t Real W WX. unfold dense. destruct (root_up_spec 2 w) as (S & W2 & _); try lia.
  set (s := root_up 2 w) in *. destruct (dense_reduction w (10 * s) X t WX) as (-> & _).
  assert (2 * Z.min t (sum X - t) <= sum X) as Half by lia. set (t' := Z.min _ _) in *. clearbody t' s. cases.
  - split; [easy|]. intros _ ?%(hits_range w); auto; lia.
  - rewrite <- merged. destruct (subset_sum_layered w (map (fun v => (v, copies v X)) (distinct X)) t') as (E & _); auto; [|tauto].
    intros x u (v & [= <- <-] & I)%in_map_iff. split; [now apply WX, in_distinct|apply copies_nonneg].
  - rewrite member_in. split; [apply Real|]. intros All ?; apply All; auto; lia.
  - pose proof (dense_decision sums w s (10 * s) (48 * s ^ 3) X t' Real W WX S W2) as D.
    destruct special_greedy. apply D; [lia|repeat split; lia|nia].
Qed.
