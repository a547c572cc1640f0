(** The digit split, the multiplicity cap, and the layered algorithm (Sections 6.1.2-6.1.3). *)
Require Export Sumsets ProximityProofs.
Require Deciders.

Lemma split_step u : 0 <= u -> u = low_digit u + 2 * high_part u /\ 0 <= low_digit u < 4 /\
  (u < 4 -> high_part u = 0) /\ (4 <= u -> 2 <= low_digit u /\ 1 <= high_part u).
Proof. unfold high_part, low_digit; cases; lia. Qed.
Lemma log_steps u : 0 <= u -> u < 2 * 2 ^ Z.of_nat (Z.to_nat (Z.log2 u)).
Proof.
  intros. pose proof (Z.log2_nonneg u). rewrite Z2Nat.id, <- Z.pow_succ_r by lia.
  destruct (Z.eq_dec u 0) as [->|]; [easy|apply Z.log2_spec; lia].
Qed.

Theorem digit_split : Deciders.digit_split.
Proof.
  intros u U. unfold digits. pose proof (log_steps u U) as L.
  enough (forall n u, 0 <= u < 2 * 2 ^ Z.of_nat n -> exists low top, digits_within n u = low ++ [top] /\
    value (digits_within n u) = u /\ (forall d, In d low -> 2 <= d < 4) /\ 0 <= top < 4 /\ size low <= Z.of_nat n) as H.
  { destruct (H _ u (conj U L)) as (low & top & K). exists low, top. now rewrite Z2Nat.id in K by apply Z.log2_nonneg. }
  clear. induction n as [|n IH]; intros u U; [exists [], u; simpl in *; intuition lia|].
  rewrite Nat2Z.inj_succ, Z.pow_succ_r in * by lia. cbn [digits_within]. cases; [exists [], u; simpl; intuition lia|].
  pose proof (split_step u). destruct (IH (high_part u)) as (low & top & E & V & D & ?); [lia|].
  exists (low_digit u :: low), top. simpl. rewrite V, E. split; auto. split; [lia|split; [|lia]]. intros d [<-|]; auto; lia.
Qed.

Lemma claim_step eta u : 0 <= eta <= u -> 4 <= u -> let e := low_of eta (low_digit u) in
  0 <= e <= low_digit u /\ 0 <= (eta - e) / 2 <= high_part u /\ eta = e + 2 * ((eta - e) / 2).
Proof. unfold high_part, low_of, low_digit. destruct (Z.ltb_spec u 4); cases; simpl; lia. Qed.

Theorem claim_1 : Deciders.claim_1.
Proof.
  intros eta u. unfold digits. generalize (Z.to_nat (Z.log2 u)). intros n; revert eta u.
  induction n as [|n IH]; intros eta u E; cbn [digits_within]; cases; try (simpl; repeat constructor; lia).
  destruct (claim_step eta u) as (? & (V & F)%IH & ?); auto.
  destruct (digits_within n (high_part u)) eqn:D; [destruct n; simpl in D; try destruct Z.ltb; easy|].
  split; [|now constructor]. change (low_of eta (low_digit u) + 2 * value (decompose ((eta - low_of eta (low_digit u)) / 2) (z :: l)) = eta).
  now rewrite V.
Qed.

Lemma valid_cons w x u X : valid w ((x, u) :: X) -> 1 <= x <= w /\ 0 <= u /\ valid w X.
Proof. intros V. destruct (V x u); auto with datatypes. repeat split; try lia; eapply V; right; eauto. Qed.
Lemma in_all_sums X : forall t, In t (all_sums X) <-> reachable X t.
Proof.
  induction X as [|[x u] X IH]; intros t; simpl; [lia|]. rewrite in_plus. split.
  - intros (? & (k & <- & ?%in_range)%in_map_iff & ?%IH). exists k; rewrite Z.mul_comm; split; auto; lia.
  - intros (k & ? & ?%IH). exists (x * k); split; [apply in_map, in_range; lia|now rewrite Z.mul_comm].
Qed.
Lemma reachable_eq X s t : reachable X s -> s = t -> reachable X t.
Proof. now intros ? <-. Qed.

Lemma two_layers w X : valid w X -> forall t, reachable X t <->
  exists s r, reachable (with_counts low_digit X) s /\ reachable (with_counts high_part X) r /\ t = s + 2 * r.
Proof.
  induction X as [|[x u] X IH]; simpl; [intros _ t; split; [exists 0, 0|intros (? & ? & ?)]; lia|].
  intros (_ & U & V)%valid_cons t. specialize (IH V). pose proof (split_step u U). split.
  - intros (k & K & (s & r & S & R & E)%IH).
    assert (exists a b, 0 <= a <= low_digit u /\ 0 <= b <= high_part u /\ k = a + 2 * b) as (a & b & ? & ? & ->).
    { destruct (Z_lt_dec u 4); [exists k, 0; lia|]. do 2 eexists; apply (claim_step k u); lia. }
    exists (s + a * x), (r + b * x). split; [exists a|split; [exists b|lia]]; now rewrite Z.add_simpl_r.
  - intros (s & r & (a & ? & S) & (b & ? & R) & ->). exists (a + 2 * b); split; [lia|].
    apply IH; do 2 eexists; repeat split; eauto; lia.
Qed.
Lemma valid_counts w f X : (forall u, 0 <= u -> 0 <= f u) -> valid w X -> valid w (with_counts f X).
Proof. intros F V x u ([y k] & [= <- <-] & (? & ?)%V)%in_map_iff; auto. Qed.
Lemma valid_high w X : valid w X -> valid w (with_counts high_part X).
Proof. apply valid_counts; intros u ?%split_step; lia. Qed.

Theorem sum_union : Deciders.sum_union.
Proof.
  assert (forall X t, reachable X t <-> in_sum 2 [all_sums X] t) as One.
  { intros X t; simpl. split; [exists t, 0; rewrite in_all_sums; intuition lia|].
    intros (s & ? & ?%in_all_sums & -> & ->). now rewrite Z.add_0_r. }
  intros w X. unfold layers. generalize (Z.to_nat (Z.log2 (largest (map snd X)))). intros n; revert X.
  induction n as [|n IH]; intros X t V; cbn [layers_within]; cases; try apply One.
  rewrite (two_layers w X V). cbn [map in_sum]. setoid_rewrite in_all_sums.
  split; intros (s & r & ? & R & ?); exists s, r; repeat split; auto; apply (IH _ _ (valid_high _ _ V)); auto.
Qed.

(** Equal sums on the two sides cancel, until none is shared. *)
Lemma cancel w : forall A B, within w A -> exists A' B', part A' A /\ part B' B /\
  sum B' - sum A' = sum B - sum A /\ ~ share A' B'.
Proof.
  intros A; induction A as [A IH] using (induction_ltof1 _ (@length Z)). intros B WA.
  destruct (share_dec A B) as [(s & ? & (a & Pa & Sa) & (b & Pb & Sb))|]; [|exists A, B; auto].
  apply part_rest in Pa as (A1 & PA & Ea), Pb as (B1 & PB & Eb).
  destruct (IH A1) with (B := B1) as (A' & B' & ? & ? & ? & ?); [|now apply (within_part _ _ A)|].
  { unfold ltof; rewrite <- Ea, app_length. destruct a; simpl in *; lia. }
  exists A', B'. rewrite <- (total_perm _ _ _ Ea), <- (total_perm _ _ _ Eb), !total_app.
  repeat split; auto; [apply (part_trans _ A1)|apply (part_trans _ B1)|lia]; auto.
Qed.

Fixpoint greedy_counts (X : counted) room : counted * counted :=
  match X with
  | [] => ([], [])
  | (x, u) :: rest => let g := Z.min u (room / x) in
      let '(T, R) := greedy_counts rest (if g <? u then 0 else room - g * x) in ((x, g) :: T, (x, u - g) :: R)
  end.

Lemma cap_spec w X : 1 <= w -> valid w X -> forall room, 0 <= room ->
  let '(T, R) := greedy_counts X room in let '(F, C) := cap w X room in
  map fst C = map fst X /\ (forall x u, In (x, u) C -> 0 <= u <= 4 * w) /\
  within w (expand T) /\ within w (expand R) /\
  0 <= sum (expand T) <= room /\ (room < sum (expand T) + w \/ expand R = []) /\
  (forall t, reachable C t -> reachable X (t + F)) /\
  (forall t, reachable X t -> exists A B, part A (expand T) /\ part B (expand R) /\ t = sum (expand T) - sum A + sum B) /\
  (forall A B, part A (expand T) -> part B (expand R) -> size A <= 2 * w -> size B <= 2 * w ->
    reachable C (sum (expand T) - sum A + sum B - F)).
Proof.
  intros W. induction X as [|[x u] X IH]; intros V room R0.
  { simpl. repeat split; auto; try easy; try lia; [exists [], []; auto|]. intros A B P Q; inversion P; now inversion Q. }
  apply valid_cons in V as (Wx & U & V). cbn [greedy_counts cap]. set (g := Z.min u (room / x)).
  assert (0 <= g <= u /\ g * x <= room /\ (g < u -> room < g * x + x)) as (G & Fit & Full) by (subst g; nia).
  clearbody g. set (room' := if g <? u then 0 else room - g * x).
  assert (g < u /\ room' = 0 \/ g = u /\ room' = room - g * x) as Ro by (subst room'; cases; lia). clearbody room'.
  specialize (IH V room' ltac:(lia)). destruct greedy_counts as [T R], cap as [F C].
  destruct IH as (E & Small & WI & WR & S & Sl & Back & Forth & Near).
  cbn [expand flat_map]; fold (expand T) (expand R). rewrite total_app, total_repeat, Z2Nat.id by lia.
  assert (forall n Y, within w Y -> within w (repeat x n ++ Y)) as Wr by (intros n Y ? v [->%repeat_spec|]%in_app_or; auto).
  split; [simpl; congruence|]. split; [intros y k [[= <- <-]|?%Small]; lia|]. do 2 (split; auto). split; [nia|].
  split; [|split; [|split]].
  - destruct Ro as [|(-> & ?)]; [left; lia|]. destruct Sl as [| ->]; [left; lia|right]. now rewrite Z.sub_diag.
  - intros t (k & ? & H%Back). exists (k + Z.max 0 (g - 2 * w)); split; [lia|]. apply (reachable_eq _ _ _ H); lia.
  - intros t (k & ? & (A & B & ? & ? & ?)%Forth).
    exists (repeat x (Z.to_nat (g - k)) ++ A), (repeat x (Z.to_nat (k - g)) ++ B).
    rewrite !total_app, !total_repeat. split; [|split; [|nia]]; apply part_app; auto; apply part_repeat;
      eexists; (split; [|reflexivity]); lia.
  - intros ? ? (? & A & -> & (a & ? & ->)%part_repeat & PA)%part_app_inv (? & B & -> & (b & ? & ->)%part_repeat & PB)%part_app_inv.
    rewrite !total_app, !total_repeat. pose proof (size_nonneg A); pose proof (size_nonneg B). intros ? ?.
    exists (g - Z.of_nat a + Z.of_nat b - Z.max 0 (g - 2 * w)); split; [lia|].
    eapply reachable_eq; [apply (Near A B); auto|]; lia.
Qed.

Theorem multiplicity_cap : Deciders.multiplicity_cap.
Proof.
  intros w X t W V T0. pose proof (cap_spec w X W V t T0) as H. destruct greedy_counts as [T R], cap as [F C].
  destruct H as (E & Small & WI & WR & S & Sl & Back & Forth & Near). do 2 (split; auto). split.
  - intros (A & B & PA & PB & Et)%Forth. pose proof (within_part _ _ _ PA WI) as WA.
    destruct (cancel w A B WA) as (A' & B' & PA' & PB' & D & N).
    assert (sum B - sum A <= w).
    { apply within_sum in WA. destruct Sl as [|Z]; [lia|]. rewrite Z in PB; inversion PB; simpl; lia. }
    pose proof (part_trans _ _ _ PA' PA) as QA. pose proof (part_trans _ _ _ PB' PB) as QB.
    pose proof (short_walk w w A' B' W (within_part _ _ _ QA WI) (within_part _ _ _ QB WR) N).
    pose proof (size_nonneg A'); pose proof (size_nonneg B').
    eapply reachable_eq; [apply (Near A' B'); auto|]; lia.
  - intros ?%Back. now rewrite Z.sub_add in *.
Qed.

Lemma layers_small w n : forall X, valid w X -> largest (map snd X) < 2 * 2 ^ Z.of_nat n ->
  size (layers_within n X) <= 1 + Z.of_nat n /\
  forall L, In L (layers_within n X) -> size L = size X /\ forall x u, In (x, u) L -> 1 <= x <= w /\ u < 4.
Proof.
  assert (forall (X : counted) x u, In (x, u) X -> u <= largest (map snd X)) as Top by (intros X x u I; apply largest_ge, (in_map snd _ _ I)).
  assert (forall X, valid w X -> largest (map snd X) < 4 -> forall L, In L [X] ->
    size L = size X /\ forall x u, In (x, u) L -> 1 <= x <= w /\ u < 4) as One.
  { intros X V ? L [<-|[]]; split; auto. intros x u I. pose proof (V _ _ I). apply Top in I; lia. }
  induction n as [|n IH]; intros X V B; cbn [layers_within]; [split; [easy|apply One; auto; simpl in B; lia]|].
  rewrite Nat2Z.inj_succ, Z.pow_succ_r in * by lia. cases; [split; [simpl; lia|now apply One]|].
  destruct (IH _ (valid_high _ _ V)) as (? & K).
  { enough (largest (map snd (with_counts high_part X)) <= 2 * 2 ^ Z.of_nat n - 1) by lia. apply largest_le; [lia|].
    intros ? (? & <- & ([x u] & <- & I)%in_map_iff)%in_map_iff. pose proof (split_step u (proj2 (V _ _ I))). apply Top in I; simpl; lia. }
  split; [simpl; lia|]. unfold with_counts in *. intros L [<-|(-> & ?)%K]; rewrite total_map; split; auto.
  intros x u ([y k] & [= <- <-] & (? & ?%split_step)%V)%in_map_iff; lia.
Qed.

Theorem subset_sum_layered : Deciders.subset_sum_layered.
Proof.
  intros w X t W V T0. pose proof (multiplicity_cap w X t W V T0) as H. unfold layered, layer_sets.
  destruct cap as [F C]; cbn [fst snd]. destruct H as (E & Small & ->).
  assert (valid w C) as VC.
  { intros x u I. split; [|now apply (Small x)]. apply (in_map fst) in I. rewrite E in I.
    apply in_map_iff in I as ([y k] & Q & (? & _)%V). simpl in Q; lia. }
  split.
  - rewrite (sum_union w C _ VC), decide_sum_right by lia. unfold layers.
    destruct (Z.to_nat _); cbn [layers_within]; cases; reflexivity.
  - set (top := largest (map snd C)). assert (top <= 4 * w) as Top.
    { apply largest_le; [lia|]. now intros ? ([x u] & <- & ?%Small)%in_map_iff. }
    destruct (layers_small w _ C VC (log_steps top (largest_nonneg _))) as (S & K). split.
    + rewrite total_map. pose proof (Z.log2_le_mono _ _ Top). pose proof (Z.log2_nonneg top). unfold layers; fold top; lia.
    + intros ? (L & <- & (SL & B)%K)%in_map_iff. replace (size X) with (size L).
      2:{ apply (f_equal (@length Z)) in E. rewrite !map_length in E. rewrite SL, !size_length; lia. }
      pose proof (size_nonneg L) as N. apply largest_le; [nia|]. intros s R%in_all_sums. clear -B R.
      revert s R; induction L as [|[x u] L IH]; simpl; [lia|]. intros s (k & ? & R%IH); eauto with datatypes.
      specialize (B x u (or_introl eq_refl)). nia.
Qed.
