(** Knapsack in O(w^2 log w) table cells. *)
Require Export GroupProofs.
Require Solvers.

Lemma changed_filter (p : item -> bool) x : changed (filter (fun m => p (fst m)) x) = filter p (changed x).
Proof. unfold changed. induction x as [|[a []] x IH]; simpl; auto; destruct (p a) eqn:E; simpl; rewrite ?E; congruence. Qed.

Lemma halve_covers rounds w : forall K beyond rare side, let P := halve rounds w K beyond rare side in
  Permutation (flat_map fst P) side /\ Forall (fun s => part (fst s) side) P.
Proof.
  assert (forall side : list item, Permutation (flat_map fst [(side, w * w)]) side /\
    Forall (fun s => part (fst s) side) [(side, w * w)]) as Last
    by (intros; simpl; rewrite app_nil_r; repeat constructor; simpl; auto).
  induction rounds as [|rounds IH]; intros; subst P; cbn [halve]; auto. destruct (K <? 6); auto.
  destruct nearest as [n F]. set (P := halve _ _ _ _ _ _).
  assert (Permutation (flat_map fst P) (weighing F (firstn n side)) /\ _) as (Pe & Pa) by apply IH.
  fold P in Pa. clearbody P. pose proof (firstn_skipn n side) as E.
  set (a := firstn n side) in *. set (b := skipn n side) in *. clearbody a b. subst side. split.
  - simpl. rewrite Pe, <- app_assoc, (Permutation_app_comm b), app_assoc. apply Permutation_app_tail, filter_perm.
  - constructor; [simpl; auto|]. revert Pa; apply Forall_impl. intros s Q.
    apply (part_trans _ a); auto. apply (part_trans _ _ _ Q), part_filter.
Qed.

Section Side.
Variables (w : Z) (x : marked).
Hypotheses (X : settled w code x) (S : sorted as_efficient (map fst x)).

Lemma changed_mass y z : part y z -> part z x -> 0 <= mass (changed y) <= mass (changed z).
Proof.
  intros P Q. apply (mass_part w); [|now apply changed_mono].
  apply (weights_part _ _ _ (changed_mono _ _ Q)), changed_within, (side_within _ _ _ X).
Qed.

(** The copies left lie before the last cut. What has gone into the table is beyond it, or rare. *)
Lemma halve_follows rounds : forall K beyond rare left inner outer i v,
  x = inner ++ outer -> part left inner -> mass (changed outer) <= beyond ->
  i <= mass (changed outer) + rare -> i + mass (changed left) = mass (changed x) ->
  follows (halve rounds w K beyond rare (map fst left)) i v (mass (changed x)) (v + worth (changed left)).
Proof.
  pose proof (side_small _ _ _ X) as Small. pose proof (positive_w _ _ _ X) as W.
  assert (forall left i v, i + mass (changed left) = mass (changed x) ->
    follows [(map fst left, w * w)] i v (mass (changed x)) (v + worth (changed left))) as Last
    by (intros; exists (changed left); repeat split; auto using changed_part; lia).
  induction rounds as [|rounds IH]; intros K beyond rare left inner outer i v E P B I T; cbn [halve]; auto.
  destruct (Z.ltb_spec K 6); auto. set (k := (K / 2 + 1) / 2). assert (2 <= k) as K2 by lia.
  pose proof (fewest_pos k w W K2). destruct nearest as [n F] eqn:N.
  apply nearest_spec in N as (NF & _ & Full & HF); try lia.
  rewrite map_length, firstn_map, ?skipn_map in *. pose proof (firstn_skipn n left) as Split.
  pose proof (skipn_all2 left (n := n)) as Empty.
  set (a := firstn n left) in *. set (b := skipn n left) in *. clearbody a b.
  set (p := fun c => member (weight c) F). set (few := filter _ (map fst a)).
  set (gone := filter (fun c => negb (p c)) (changed a)). set (kept := filter (fun m => p (fst m)) a).
  assert (forall f, total f (changed left) = total f gone + total f (changed b) + total f (changed kept)) as Sum.
  { intros f. unfold kept, gone. rewrite <- Split, changed_app, total_app, changed_filter, (total_filter f p (changed a)). lia. }
  assert (part left x) as Lx by (rewrite E; apply (part_trans _ _ _ P); auto).
  assert (part a x) as Ax by (apply (part_trans _ left); [rewrite <- Split|]; auto).
  assert (part gone few) as Pg by apply part_filters, changed_part.
  assert (0 <= mass gone <= mass few).
  { apply (mass_part w); auto. apply (weights_part _ _ _ (part_filter _ _)), (weights_part _ _ _ (part_map fst _ _ Ax)), (side_within _ _ _ X). }
  pose proof (changed_mass kept a (part_filter _ _) Ax).
  assert (exists inner' outer', x = inner' ++ outer' /\ part a inner' /\
    mass (changed outer) + mass (changed b) <= mass (changed outer') <=
    if (n <? length left)%nat then volume k (fewest_layers k w) w + w else beyond) as (inner' & outer' & E' & P' & B').
  { destruct (Nat.ltb_spec n (length left)) as [Cut%Full|Whole].
    - rewrite <- Split in P. apply part_split in P as (i1 & i2 & -> & P1 & P2). rewrite <- app_assoc in E.
      exists i1, (i2 ++ outer). repeat split; auto.
      + rewrite changed_app, total_app. enough (0 <= mass (changed b) <= mass (changed i2)) by lia.
        apply changed_mass; auto. rewrite E. apply (part_trans _ (i2 ++ outer)); auto.
      + apply Z.lt_le_incl, (innermost_cut w i1 _ k (fewest_layers k w)); rewrite <- ?E; auto.
        { apply volume_suffices; auto; lia. }
        exists F; repeat split; auto; [lia|]. intros u ->%HF. now apply copies_part, part_map, part_map.
    - exists inner, outer. rewrite (Empty Whole) in *. rewrite app_nil_r in Split; subst a. simpl; repeat split; auto; lia. }
  exists (gone ++ changed b). rewrite !total_app. pose proof (Sum weight). split; [|split].
  - apply part_app; auto using changed_part.
  - lia.
  - replace (v + worth (changed left)) with (v + (worth gone + worth (changed b)) + worth (changed kept)) by (rewrite Sum; lia).
    unfold weighing; rewrite Lists.filter_map. apply (IH _ _ _ kept inner' outer'); auto; try lia.
    apply (part_trans _ a); auto. apply part_filter.
Qed.

Lemma halving_serves rounds K : serves (halve rounds w K 0 0 (map fst x)) x.
Proof.
  destruct (halve_covers rounds w K 0 0 (map fst x)). split; [|split]; auto.
  refine (halve_follows rounds K 0 0 x x [] 0 0 _ _ _ _ _); rewrite ?app_nil_r; now auto.
Qed.
End Side.

Lemma stage_bounds w K : 6 <= K <= w -> let k := (K / 2 + 1) / 2 in let r := fewest_layers k w in
  1 <= r /\ 0 <= volume k r w /\ (volume k r w + w) * K <= 321 * w * w /\ K * (2 * r - 2) * K <= 1000 * w.
Proof.
  intros L k r. assert (2 <= k /\ K <= 5 * k) as (K2 & K5) by lia. assert (1 <= w) as W by lia.
  pose proof (fewest_pos k w W K2) as R. destruct (volume_bound w k W K2) as (V0 & V).
  pose proof (fewest_spec k w (r - 1) W K2) as F. fold r in R, V0, V, F.
  assert (k * k <= 5 * (k * k / 4)) as Q by (clear -K2; clearbody k; rewrite quarter; nia).
  clearbody r k. generalize dependent (volume k r w). generalize dependent (k * k / 4). intros q F Q V V0 B.
  repeat split; auto; [destruct B; nia|].
  assert (K * K <= 125 * q) by nia. assert ((r - 1) * q < 4 * w) by lia. nia.
Qed.

Lemma halve_cells w rounds : 1 <= w -> forall K beyond rare side W,
  within w (weights side) -> incl (weights side) W -> size W <= K <= w -> K < 2 * 2 ^ Z.of_nat rounds ->
  0 <= beyond -> 0 <= rare -> beyond * K <= 321 * w * w -> rare * K <= 1000 * w * w ->
  cells_of (halve rounds w K beyond rare side) <= 2400 * w * w * (1 + Z.of_nat rounds).
Proof.
  intros W1. assert (w <= w * w) as WW by nia.
  assert (forall side W n, incl (weights side) W -> size W < 6 ->
    cells_of [(side, w * w)] <= 2400 * w * w * (1 + Z.of_nat n)) as Last.
  { intros side W n I%size_rows ?. unfold cells_of; simpl. pose proof (size_nonneg (rows side)).
    bound_product (size (rows side)) 5 (2 * (w * w)). nia. }
  induction rounds as [|rounds IH]; intros K beyond rare side W Ws I Sz Lg B0 R0 B R; cbn [halve].
  { apply (Last _ W); auto. simpl in Lg; lia. }
  destruct (Z.ltb_spec K 6); [apply (Last _ W); auto; lia|]. clear Last.
  destruct (stage_bounds w K) as (R1 & V0 & V & Rr); [lia|].
  set (r := fewest_layers _ w) in *. set (vol := volume _ _ _) in *. clearbody vol r.
  destruct nearest as [n F] eqn:N. apply nearest_spec in N as (_ & SF & _ & HF); try lia.
  set (few := filter _ _). set (far := if (_ <? _)%nat then _ else _).
  assert (0 <= far /\ far * K <= 321 * w * w) as (F0 & Far) by (subst far; destruct Nat.ltb; lia). clearbody far.
  assert (part (firstn n side) side) as Pn by (rewrite <- (firstn_skipn n side) at 2; auto).
  assert (part few side) as Pf by (apply (part_trans _ _ _ (part_filter _ _) Pn)).
  pose proof (mass_part _ _ _ Ws Pf) as (M0 & _). pose proof (size_nonneg W).
  assert (mass few <= size W * (2 * r - 1 - 1) * w) as M.
  { apply rare_mass; [lia|apply (weights_part _ _ _ Pf Ws)|intros; apply I, in_map, (part_in _ _ _ Pf); auto|].
    apply (rare_copies _ F (firstn n side)); auto; [lia|apply part_filter|].
    intros b (_ & E)%filter_In. now destruct (member_spec (weight b) F). }
  assert (mass few * K <= 1000 * w * w) as MK.
  { clear -M Rr Sz R1 H W1. assert (size W * (2 * r - 1 - 1) * w <= K * (2 * r - 2) * w) by (apply Z.mul_le_mono_nonneg_r; nia).
    transitivity (K * (2 * r - 2) * K * w); nia. }
  assert (size (rows (few ++ skipn n side)) <= size W) as Rows.
  { apply size_rows. intros v Iv. apply I. revert Iv; apply part_in, part_map.
    rewrite <- (firstn_skipn n side) at 2. apply part_app; auto. apply part_filter. }
  rewrite Nat2Z.inj_succ, Z.pow_succ_r in * by lia. unfold cells_of in *; cbn [total].
  assert (0 <= K / 2 /\ 2 * (K / 2) <= K) as (H1 & H2) by lia. set (half := K / 2) in *. clearbody half few.
  eapply Z.le_trans; [apply Z.add_le_mono_l, (IH half far (rare + mass few) _ F)|]; auto using weighing_incl; try lia.
  - apply (weights_part _ _ _ (part_filter _ _)), (weights_part _ _ _ Pn Ws).
  - clear -Far F0 H1 H2; nia.
  - clear -MK R M0 R0 H1 H2; nia.
  - pose proof (size_nonneg (rows (few ++ skipn n side))).
    bound_product (size (rows (few ++ skipn n side))) K (far + (rare + mass few) + 1). lia.
Qed.

Theorem knapsack_near_quadratic : Solvers.knapsack_near_quadratic.
Proof.
  intros items t b T B H. destruct (usable_prefix items t b T B H) as (M & Wb & O).
  unfold cost. set (g := greedy _ _) in *. pose proof (prefix_w _ _ M) as W.
  destruct (a_closest _ g M) as ((SL & SR) & _), M as (G & _). split.
  - apply O. destruct (least_exists code g) as (x & y & L); [apply G|].
    destruct (least_settled _ g code x y G undo_code L) as (X & Y). exists x, y; split; [apply L|].
    pose proof L as (((Ex & Ey & _) & _) & _). apply (best_gain_optimal (w_max g)); try easy; [apply L|..];
      unfold near_quadratic; [rewrite <- Ex in *|rewrite <- Ey in *]; now apply halving_serves.
  - assert (forall side, within (w_max g) (weights side) ->
      cells_of (near_quadratic g side) <= 2400 * b * b * (1 + Z.log2 b)) as C.
    { intros side Ws. unfold near_quadratic. set (D := distinct _). pose proof (size_nonneg D).
      assert (size D <= w_max g) by (apply within_size; [lia|apply distinct_nodup|intros v I; now apply Ws, in_distinct]).
      pose proof (Z.log2_nonneg (size D)). pose proof (Z.log2_le_mono (size D) b).
      rewrite (halve_cells _ _ W _ 0 0 side D); auto; rewrite ?Z2Nat.id; try nia.
      - apply product_le; nia.
      - intros v; apply in_distinct.
      - destruct (Z.eq_dec (size D) 0) as [->|]; [easy|]. rewrite <- Z.pow_succ_r by lia. apply Z.log2_spec; lia. }
    destruct (sides_within _ _ G) as (_ & ?%C & ?%C). unfold cells; lia.
Qed.
