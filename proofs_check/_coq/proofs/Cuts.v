(** The paper's exchange argument (Section 4.1), at any cut of a side. *)
Require Export Optima AdditiveProofs.

Lemma weighing_weights K l : weights (weighing K l) = filter (fun v => member v K) (weights l).
Proof. now rewrite filter_map. Qed.
Lemma in_weighing K l a : In a (weighing K l) <-> In a l /\ In (weight a) K.
Proof. unfold weighing; now rewrite filter_In, member_in. Qed.
Lemma holds_mono k r X Y : contains Y X -> holds k r X -> holds k r Y.
Proof. intros C (K & ? & ? & H); exists K; repeat split; auto. intros v ?%H; specialize (C v); lia. Qed.

Lemma split_holds k r X Y Z : (forall v, copies v X <= copies v Y + copies v Z) ->
  holds (2 * k - 1) (2 * r - 1) X -> holds k r Y \/ holds k r Z.
Proof.
  intros C (K & N & S & H). set (p v := r <=? copies v Y). rewrite (total_filter _ p) in S.
  destruct (Z_le_dec k (size (filter p K))); [left; exists (filter p K)|right; exists (filter (fun v => negb (p v)) K)];
    repeat split; auto using NoDup_filter; try lia; intros v (I%H & E)%filter_In; specialize (C v);
    unfold p in E; revert E; cases; easy || lia.
Qed.

Lemma beyond_cut w cost inner outer (p : item -> bool) k r V B :
  settled w cost (inner ++ outer) -> suffices w k r V ->
  holds (2 * k - 1) (2 * r - 1) (weights (filter p (map fst inner))) -> part B (changed outer) ->
  ~ share (weights (filter p (unchanged inner))) (weights B) -> mass B < V + w.
Proof.
  intros [W Wx _ (O & WO & M & A) _] S H P N. pose proof (changed_within _ _ Wx) as Wc.
  rewrite changed_app in *. assert (part B (changed inner ++ changed outer)) as PB by eauto using part_trans.
  pose proof (mass_part _ _ _ Wc PB). destruct (Z_lt_dec (mass B) (V + w)); auto. exfalso.
  apply (split_holds k r _ (weights (filter p (unchanged inner))) (weights (changed inner))) in H as [H|H].
  - apply N, S; auto; [|eauto using weights_part|rewrite sum_weights; lia].
    revert Wx; apply weights_part. rewrite map_app. eauto using part_trans, unchanged_part.
  - apply A, (share_part (weights (changed inner)) O); auto using part_map.
    apply S; auto; [eauto using weights_part|lia].
  - intros v; clear. unfold changed, unchanged, copies.
    induction inner as [|[a []] l]; simpl; try destruct (p a); simpl; cases; simpl Z.b2z; lia.
Qed.

Lemma exchanged inner outer a b : part a (unchanged inner) -> part b (changed outer) -> b <> [] ->
  exists x', map fst x' = map fst (inner ++ outer) /\ code x' < code (inner ++ outer) /\
    forall f, total f (changed x') = total f (changed (inner ++ outer)) + total f a - total f b.
Proof.
  intros (i & Ei & Ti)%redo (o & (Eo & To) & _ & C)%undo_code N. specialize (C N). exists (i ++ o). repeat split.
  - rewrite !map_app; congruence.
  - clear Ti; revert i Ei; induction inner as [|[c []] inner IH]; intros [|[d []] i]; try easy;
      simpl; intros [= _ ?%IH]; lia.
  - intros; rewrite !changed_app, !total_app, Ti, To; lia.
Qed.

Lemma in_order_across before inner outer a b : sorted before (map fst (inner ++ outer)) ->
  In a (unchanged inner) -> In b (changed outer) -> before a b = true.
Proof.
  rewrite map_app; intros S ? ?.
  apply (sorted_app _ _ _ _ _ S); eauto using part_in, changed_part, unchanged_part.
Qed.

Lemma innermost_cut w inner outer k r V : settled w code (inner ++ outer) ->
  sorted as_efficient (map fst (inner ++ outer)) -> suffices w k r V ->
  holds (2 * k - 1) (2 * r - 1) (weights (map fst inner)) -> mass (changed outer) < V + w.
Proof.
  intros X So S H. assert (forall l : list item, filter (fun _ => true) l = l) as all by (induction l; simpl; congruence).
  apply (beyond_cut w code inner outer (fun _ => true) k r V); rewrite ?all; auto.
  intros (s & ? & (a & Pa & Ma)%hits_weights & (b & Pb & Mb)%hits_weights).
  destruct (exchanged _ _ _ _ Pa Pb) as (x' & E & C & T); [intros ->; simpl in *; lia|].
  assert (worth b * mass a + 0 * (size a * size b) <= worth a * mass b).
  { apply cross; intros. rewrite Z.add_0_r. apply Z.leb_le, (in_order_across _ _ _ _ _ So); eauto using part_in. }
  destruct (side_best _ _ _ X x' E); rewrite ?T; nia.
Qed.

Lemma closest_cut w inner outer K F k r V : settled w count (inner ++ outer) ->
  sorted nearer (map fst (inner ++ outer)) -> suffices w k r V ->
  holds (2 * k - 1) (2 * r - 1) (weights (weighing K (map fst inner))) ->
  mass (weighing (without F K) (changed outer)) < V + w.
Proof.
  intros X So S H. eapply (beyond_cut w count inner outer _ k r V); eauto; [apply part_filter|].
  intros (s & ? & (a & Pa & Ma)%hits_weights & (b & Pb & Mb)%hits_weights).
  destruct (exchanged inner outer a b) as (x' & E & _ & T);
    [eauto using part_trans|eapply part_trans, part_filter; eauto|intros ->; simpl in *; lia|].
  assert (forall l, mass l = s -> 1 <= size l) as some.
  { intros [|? l]; simpl; [|pose proof (size_nonneg l)]; lia. }
  pose proof (some a Ma) as Sa. pose proof (some b Mb) as Sb. clear some.
  (* Scaled by c, profit outweighs the number of copies, which then breaks the ties. *)
  set (c := w + size b). pose proof (positive_w _ _ _ X).
  assert (total (fun u => c * profit u - 1) b * mass a + 1 * (size a * size b)
    <= total (fun u => c * profit u - 1) a * mass b) as C.
  { apply cross; intros u v (Iu & Ku)%(part_in _ _ _ Pa)%in_weighing (Iv & (_ & Kv)%in_without)%(part_in _ _ _ Pb)%in_weighing.
    assert (weight u <> weight v) by congruence.
    assert (1 <= weight u <= w /\ 1 <= weight v <= w).
    { pose proof (side_within _ _ _ X) as Wx. rewrite map_app in Wx.
      split; apply (weight_in _ _ _ Wx), in_or_app; eauto using part_in, changed_part, unchanged_part. }
    generalize (in_order_across _ _ _ _ _ So Iu Iv). unfold nearer, as_efficient.
    assert (w < c) by lia. clearbody c. clear -H2 H3 H4. cases; simpl; try easy; intros _; nia. }
  rewrite !total_sub, !total_scale, Ma, Mb in C.
  assert (c * worth b - size b < c * worth a - size a) as D by nia. clear C.
  assert (worth b <= worth a) by (subst c; nia).
  destruct (side_best _ _ _ X x' E) as (Q1 & Q2); unfold count in *; rewrite ?T in *; try lia.
Qed.
