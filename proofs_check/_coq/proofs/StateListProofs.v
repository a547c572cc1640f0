(** If a list rule succeeds, no choice of bundles is within both limits. *)
From Coq Require Export Lia Permutation.
Require Export StateLists.

Ltac reflect := repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H as (? & ?)
  | H : (_ <=? _) = true |- _ => apply Z.leb_le in H
  | H : (_ <? _) = true |- _ => apply Z.ltb_lt in H
  | H : (_ =? _) = true |- _ => apply Z.eqb_eq in H
  | H : (_ =? _)%nat = true |- _ => apply Nat.eqb_eq in H
  end.

Lemma add_up_cons {T} (f : T -> Z) a l : add_up f (a :: l) = f a + add_up f l.
Proof.
  unfold add_up; simpl. generalize (f a). induction l as [|b l IH]; intros z; simpl; [lia|].
  rewrite IH, (IH (f b)). lia.
Qed.
Lemma add_up_nil {T} (f : T -> Z) : add_up f [] = 0.
Proof. reflexivity. Qed.
Lemma add_up_app {T} (f : T -> Z) l r : add_up f (l ++ r) = add_up f l + add_up f r.
Proof. induction l; simpl; rewrite ?add_up_cons; [reflexivity|lia]. Qed.
Ltac sums := rewrite ?add_up_cons, ?add_up_nil in *.

(** Some of the bundles add up to (a, b). *)
Fixpoint reach (l : list state) a b :=
  match l with [] => a = 0 /\ b = 0 | d :: l => reach l a b \/ reach l (a - fst d) (b - snd d) end.

Lemma reach_eq l a b a' b' : reach l a b -> a = a' -> b = b' -> reach l a' b'.
Proof. congruence. Qed.
Ltac same := eapply reach_eq; [eassumption | cbn [fst snd]; lia ..].

Lemma reach_permuted l r : Permutation l r -> forall a b, reach l a b -> reach r a b.
Proof.
  induction 1; simpl; intros a b; auto; [intros [|]; auto|].
  intros [[|]|[|]]; auto. right; right; same.
Qed.
Lemma reach_join l r c d : reach r c d -> forall a b, reach l a b -> reach (l ++ r) (a + c) (b + d).
Proof.
  intros R; induction l; simpl; intros x y; [intros (? & ?); same|].
  intros [?%IHl | ?%IHl]; [left | right]; same.
Qed.
Lemma reach_split l r : forall a b, reach (l ++ r) a b ->
  exists c d, reach l c d /\ reach r (a - c) (b - d).
Proof.
  induction l as [|s l IH]; simpl; intros a b.
  - exists 0, 0; split; [auto|same].
  - intros [(c & d & ? & ?)%IH | (c & d & ? & ?)%IH]; [eauto|].
    exists (c + fst s), (d + snd s); split; [right|]; same.
Qed.
Lemma reach_lowest l : forall a b, reach l a b ->
  lowest fst l <= a /\ lowest snd l <= b /\ lowest cost l <= a + b.
Proof.
  unfold lowest; induction l; simpl; intros x y; sums; [lia|].
  change (cost a) with (fst a + snd a). intros [?%IHl | ?%IHl]; lia.
Qed.

Lemma reach_doubling q : forall a b k, 0 <= k < Z.pos q -> reach (doubling q a b) (a * k) (b * k).
Proof.
  induction q; intros a b k K; cbn [doubling reach].
  - destruct (Z.eq_dec k (2 * Z.pos q)) as [->|].
    { right; right. eapply reach_eq; [apply (IHq _ _ (Z.pos q - 1))|..]; cbn [fst snd]; lia. }
    left. destruct (Z.Even_or_Odd k) as [(h & ->)|(h & ->)]; [left|right];
      (eapply reach_eq; [apply (IHq _ _ h)|..]); cbn [fst snd]; lia.
  - destruct (Z.Even_or_Odd k) as [(h & ->)|(h & ->)]; [left|right];
      (eapply reach_eq; [apply (IHq _ _ h)|..]); cbn [fst snd]; lia.
  - replace k with 0; lia.
Qed.

Lemma ranked_permutes ranks l : length ranks = length l -> Permutation l (ranked ranks l).
Proof.
  intros L. unfold ranked. rewrite <- Triples.Permuted_sort.
  revert ranks L; induction l; intros [|]; simpl; intros; try discriminate; auto.
Qed.

(** Some state dominates (a, b), once a multiple of m has moved between the rows. *)
Definition covers m (states : list state) a b :=
  exists s j, In s states /\ fst s + j * m <= a /\ snd s - j * m <= b.

Lemma covers_moved m d states a b :
  covers m states a b -> covers m (moved m d states) (a + fst d) (b + snd d).
Proof.
  intros (s & j & I & A & B). unfold moved, cost. destruct (Z.eqb_spec m 0) as [|M].
  { eexists _, j; split; [apply in_map, I | simpl; lia]. }
  pose proof (Z.div_mod (fst d) m M). set (r := fst d mod m) in *.
  apply (in_map (fun s => (fst s + r, snd s + (fst d + snd d - r)))) in I.
  destruct (m <=? fst s + r) eqn:E.
  - eexists _, (j + fst d / m + 1); split.
    + apply in_or_app; left. apply in_map, filter_In; split; [exact I | exact E].
    + simpl; lia.
  - eexists _, (j + fst d / m); split.
    + apply in_or_app; right. apply filter_In; split; [exact I | simpl; now rewrite E].
    + simpl; lia.
Qed.

Lemma after_dominates states : forall last s, In s (last :: states) ->
  exists t, In t (last :: after last states) /\ fst t <= fst s /\ snd t <= snd s.
Proof.
  induction states as [|next rest IH]; intros last s [<- | I];
    try solve [exists last; simpl; intuition lia]; [easy|].
  cbn [after]. destruct (_ && _) eqn:E.
  - destruct I as [<-|]; [|apply IH; now right]. reflect. exists last; simpl; auto.
  - destruct (IH next s I) as (t & ? & ?). exists t; split; [now right | auto].
Qed.
Lemma covers_undominated m states a b : covers m states a b -> covers m (undominated states) a b.
Proof.
  intros (s & j & I & ?). destruct states; [easy|].
  apply after_dominates in I as (t & ? & ?). exists t, j; split; [auto|lia].
Qed.

Lemma extend_covers m most bundles : forall room_a room_b room states result a b c d,
  extend m most room_a room_b room bundles states = Some result ->
  covers m states a b -> reach bundles c d ->
  a + c - lowest fst bundles <= room_a -> b + d - lowest snd bundles <= room_b ->
  a + b + c + d - lowest cost bundles <= room -> covers m result (a + c) (b + d).
Proof.
  induction bundles as [|next bundles IH]; cbn [extend reach]; intros * E C R A B S.
  { destruct R as (-> & ->). rewrite !Z.add_0_r. congruence. }
  destruct (_ <=? most); [|easy]. unfold lowest in A, B, S; sums.
  assert (exists a' b', covers m (states ++ moved m next states) a' b' /\
    reach bundles (a + c - a') (b + d - b')) as (a' & b' & (s & j & I & ?) & R').
  { destruct R; [exists a, b | exists (a + fst next), (b + snd next); apply (covers_moved _ next) in C];
      (split; [|same]); destruct C as (s & j & ? & ?); exists s, j; auto using in_or_app. }
  pose proof (reach_lowest _ _ _ R') as L. unfold lowest in L.
  replace (a + c) with (a' + (a + c - a')) by lia. replace (b + d) with (b' + (b + d - b')) by lia.
  eapply IH; [exact E | | exact R' | unfold lowest; lia ..].
  apply covers_undominated. exists s, j; split; [|auto]. apply filter_In; split.
  - eapply Permutation_in; [apply Pairs.Permuted_merge | exact I].
  - change (cost s) with (fst s + snd s). apply andb_true_intro; split; [apply Z.leb_le; lia|].
    destruct (Z.eqb_spec m 0); [subst m|reflexivity]. apply andb_true_intro; rewrite !Z.leb_le; lia.
Qed.

Lemma states_cover m most first second before own later result a b c d e f :
  states_of m most first second (before ++ own ++ later) own = Some result ->
  reach before a b -> reach own c d -> reach later e f ->
  a + c + e <= first -> b + d + f <= second -> covers m result c d.
Proof.
  intros E ?%reach_lowest R ?%reach_lowest ? ?.
  apply (extend_covers _ _ _ _ _ _ _ _ 0 0 c d E); auto;
    [exists (0, 0), 0; simpl; auto with zarith | unfold lowest in *; rewrite !add_up_app; lia ..].
Qed.

Lemma by_residues_sound first second bundles m most a b :
  by_residues first second bundles m most = true ->
  reach bundles a b -> a <= first -> b <= second -> False.
Proof.
  unfold by_residues; intros H R A B; reflect.
  eapply reach_permuted in R; [|apply ranked_permutes, (map_length (fun s => - Z.abs (cost s)))].
  set (order := ranked _ _) in *. destruct (states_of _ _ _ _ _ _) as [states|] eqn:E; [|easy].
  destruct (states_cover m most first second [] order [] states 0 0 a b 0 0) as (s & j & I & ?);
    simpl; rewrite ?app_nil_r; auto; try lia.
  eapply forallb_forall in I; [|eassumption]. cbv beta in I; unfold cost in I; reflect.
  rewrite <- (Z.mod_add _ (- j)) in I by lia.
  pose proof (Z.mod_le (first - fst s + - j * m) m). lia.
Qed.

Lemma rising_tail f s l : rising f (s :: l) = true -> rising f l = true.
Proof. destruct l; [auto|]. now intros (_ & ?)%andb_prop. Qed.
Lemma rising_head f l : forall s t, rising f (s :: l) = true -> In t (s :: l) -> f s <= f t.
Proof.
  induction l; intros s t H [<-|I]; try lia; [easy|].
  apply andb_prop in H as (?%Z.leb_le & H). specialize (IHl _ _ H I). lia.
Qed.
Lemma apart_sound first second s t lefts : forall rights,
  rising fst lefts = true -> rising snd rights = true -> apart first second lefts rights = true ->
  In s lefts -> In t rights -> fst s + fst t <= first -> snd s + snd t <= second -> False.
Proof.
  induction lefts as [|l lefts IHl]; [easy|]. induction rights as [|r rights IHr]; [easy|].
  intros L R H S T A B. pose proof (rising_head _ _ _ _ L S). pose proof (rising_head _ _ _ _ R T).
  simpl in H. destruct (Z.ltb_spec first (fst l + fst r)).
  - destruct T as [->|]; [lia|]. apply IHr; eauto using rising_tail.
  - apply andb_prop in H as (?%Z.ltb_lt & H). destruct S as [->|]; [lia|].
    apply (IHl (r :: rights)); eauto using rising_tail.
Qed.

Lemma cut_app l : forall n a b, cut n l = (a, b) -> l = a ++ b.
Proof.
  induction l as [|s l IH]; simpl; intros n a b; [now intros [= <- <-]|].
  destruct (0 <? n); [destruct (cut _ l) eqn:E; apply IH in E as ->|]; now intros [= <- <-].
Qed.

Lemma by_lists_sound first second bundles ranks i j most a b :
  by_lists first second bundles ranks i j most = true ->
  reach bundles a b -> a <= first -> b <= second -> False.
Proof.
  unfold by_lists; intros (((L%Nat.eqb_eq & _)%andb_prop & _)%andb_prop & H)%andb_prop R A B.
  rewrite (Permutation_length (Pairs.Permuted_sort bundles)) in L.
  apply (reach_permuted _ _ (Pairs.Permuted_sort _)), (reach_permuted _ _ (ranked_permutes _ _ L)) in R.
  destruct (cut i _) as (one, rest) eqn:C; apply cut_app in C.
  destruct (cut j _) as (two, three) eqn:D; apply cut_app in D as ->. rewrite C in *.
  apply reach_split in R as (a1 & b1 & R1 & R23). destruct (reach_split _ _ _ _ R23) as (a2 & b2 & R2 & R3).
  destruct (states_of _ _ _ _ _ one) as [lefts|] eqn:E1; [|easy].
  destruct (states_of _ _ _ _ _ two) as [rights|] eqn:E2; [|easy].
  destruct (states_of _ _ _ _ _ three) as [thirds|] eqn:E3; [|easy].
  assert (R0 : reach [] 0 0) by easy.
  destruct (states_cover _ _ _ _ [] _ _ _ _ _ _ _ _ _ E1 R0 R1 R23) as (s & ? & S & ?); try lia.
  destruct (states_cover _ _ _ _ _ _ _ _ _ _ _ _ _ _ E2 R1 R2 R3) as (t & ? & T & ?); try lia.
  rewrite app_assoc, <- (app_nil_r three) in E3 at 1.
  destruct (states_cover _ _ _ _ _ _ _ _ _ _ _ _ _ _ E3 (reach_join _ _ _ _ R2 _ _ R1) R3 R0)
    as (u & ? & U & ?); try lia.
  reflect. eapply forallb_forall in U; [|eassumption].
  eapply (apart_sound _ _ s t) in U; auto; try lia. now rewrite <- rev_alt, <- in_rev.
Qed.
