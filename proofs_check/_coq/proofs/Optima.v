(** Optima that are least by some cost, and what no exchange can improve in them. *)
Require Export Walk Search.

Definition unchanged (x : marked) := map fst (filter (fun m => negb (snd m)) x).
Lemma changed_app x y : changed (x ++ y) = changed x ++ changed y.
Proof. unfold changed; now rewrite filter_app, map_app. Qed.
Lemma changed_part x : part (changed x) (map fst x).
Proof. apply part_map; auto. Qed.
Lemma unchanged_part x : part (unchanged x) (map fst x).
Proof. apply part_map; auto. Qed.
Lemma changed_mono x y : part x y -> part (changed x) (changed y).
Proof. intros; now apply part_map, part_filters. Qed.
Lemma marks a l : part a l -> exists x, map fst x = l /\ changed x = a.
Proof.
  induction 1 as [|b ? ? _ (x & <- & <-)|b ? ? _ (x & <- & <-)];
    [exists []|exists ((b, false) :: x)|exists ((b, true) :: x)]; auto.
Qed.
Lemma sum_weights l : sum (weights l) = mass l.
Proof. now rewrite total_map. Qed.
Lemma size_weights l : size (weights l) = size l.
Proof. now rewrite total_map. Qed.
Lemma hits_weights l s : hits (weights l) s -> exists a, part a l /\ mass a = s.
Proof. intros (Y & (a & ? & ->)%part_map_inv & <-). exists a; now rewrite sum_weights. Qed.
Lemma weights_part w a l : part a l -> within w (weights l) -> within w (weights a).
Proof. intros P; now apply within_part, part_map. Qed.
Lemma weight_in w l a : within w (weights l) -> In a l -> 1 <= weight a <= w.
Proof. auto using in_map. Qed.
Lemma mass_part w a l : within w (weights l) -> part a l -> 0 <= mass a <= mass l.
Proof.
  intros W P. apply (hits_range w (weights l) (mass a)) in W; [now rewrite sum_weights in W|].
  exists (weights a); auto using part_map, sum_weights.
Qed.
Lemma changed_within w x : within w (weights (map fst x)) -> within w (weights (changed x)).
Proof. apply weights_part, changed_part. Qed.

(** The marks as a binary number, the farthest copy highest. *)
Fixpoint code (x : marked) := match x with [] => 0 | m :: rest => Z.b2z (snd m) + 2 * code rest end.
Definition count (x : marked) := size (changed x).

Definition moved (x x' : marked) (sign : Z) (a : list item) :=
  map fst x' = map fst x /\ forall f, total f (changed x') = total f (changed x) + sign * total f a.
Definition undoing (cost : marked -> Z) := forall x a, part a (changed x) ->
  exists x', moved x x' (-1) a /\ cost x' <= cost x /\ (a <> [] -> cost x' < cost x).

Lemma undo_code : undoing code.
Proof.
  unfold undoing, moved, changed. induction x as [|[b []] x IH]; simpl; intros a P.
  - inversion P. exists []; now simpl.
  - inversion P as [|? ? ? Q|? ? ? Q]; subst; destruct (IH _ Q) as (x' & (<- & T) & ? & ?);
      [exists ((b, true) :: x')|exists ((b, false) :: x')]; simpl; repeat split; intros;
      rewrite ?T; intuition lia.
  - destruct (IH _ P) as (x' & (<- & T) & ? & ?). exists ((b, false) :: x'); simpl; intuition lia.
Qed.
Lemma undo_count : undoing count.
Proof.
  intros x a (x' & (E & T) & _)%undo_code. exists x'; unfold count; rewrite T.
  pose proof (size_nonneg a). repeat split; auto; [lia|].
  destruct a as [|? a]; [easy|]. pose proof (size_nonneg a); simpl; lia.
Qed.
Lemma redo x : forall a, part a (unchanged x) -> exists x', moved x x' 1 a.
Proof.
  unfold moved, changed, unchanged. induction x as [|[b []] x IH]; simpl; intros a P.
  - inversion P. exists []; now simpl.
  - destruct (IH _ P) as (x' & <- & T). exists ((b, true) :: x'); simpl; split; intros; rewrite ?T; auto; lia.
  - inversion P as [|? ? ? Q|? ? ? Q]; subst; destruct (IH _ Q) as (x' & <- & T);
      [exists ((b, false) :: x')|exists ((b, true) :: x')]; simpl; split; intros; rewrite ?T; auto; lia.
Qed.

Lemma in_markings l : forall x, In x (markings l) <-> map fst x = l.
Proof.
  induction l as [|a l IH]; intros x; simpl; [destruct x; intuition easy|].
  rewrite in_app_iff, !in_map_iff. split.
  - intros [(y & <- & <-%IH)|(y & <- & <-%IH)]; auto.
  - destruct x as [|[b []] x]; [easy|..]; intros [= -> ?%IH]; eauto.
Qed.

Definition least (cost : marked -> Z) g x y :=
  optimal g x y /\ forall x' y', optimal g x' y' -> cost x + cost y <= cost x' + cost y'.

Lemma least_exists cost g : 0 <= slack g -> exists x y, least cost g x y.
Proof.
  intros S. set (all := filter (fun '(x, y) => mass (changed y) - mass (changed x) <=? slack g)
    (list_prod (markings (lefts g)) (markings (rights g)))).
  assert (forall x y, In (x, y) all <-> feasible g x y) as F.
  { intros; unfold all, feasible. rewrite filter_In, in_prod_iff, !in_markings, Z.leb_le; tauto. }
  clearbody all.
  destruct (best_of (fun '(x, y) => gain x y) all) as ([x0 y0] & I0 & B0).
  { destruct (marks _ _ (part_empty (lefts g))) as (x & ? & Ex), (marks _ _ (part_empty (rights g))) as (y & ? & Ey).
    intros ->. apply (F x y). unfold feasible; rewrite Ex, Ey; auto. }
  set (best := filter (fun '(x, y) => gain x0 y0 <=? gain x y) all).
  assert (forall x y, In (x, y) best <-> optimal g x y) as O.
  { intros; unfold best, optimal. rewrite filter_In, F, Z.leb_le. split; intros (? & H); split; auto.
    - intros x' y' ?%F%B0; lia.
    - now apply H, F. }
  destruct (best_of (fun '(x, y) => - (cost x + cost y)) best) as ([x y] & I%O & B).
  { assert (In (x0, y0) best) by (apply filter_In; split; auto; apply Z.leb_refl). now destruct best. }
  exists x, y; split; auto. intros x' y' ?%O%B; lia.
Qed.

Lemma cross (f : item -> Z) e a b :
  (forall u v, In u a -> In v b -> f v * weight u + e <= f u * weight v) ->
  total f b * mass a + e * (size a * size b) <= total f a * mass b.
Proof.
  induction a as [|u a IH]; simpl; intros H; [lia|].
  enough (total f b * weight u + e * size b <= f u * mass b) by (specialize (IH ltac:(auto)); lia).
  rewrite <- (total_const e), (Z.mul_comm (total f b)), <- !total_scale, <- total_add.
  apply total_le; intros; rewrite Z.mul_comm; auto.
Qed.
Lemma rate_bound b l a : (forall a, In a l -> as_efficient b a = true) -> part a l ->
  worth a * weight b <= profit b * mass a.
Proof.
  intros H P. pose proof (cross profit 0 [b] a) as C; simpl in C. rewrite !Z.add_0_r in C.
  apply C; intros u v [<-|[]] I. rewrite Z.add_0_r. apply Z.leb_le, H; eauto using part_in.
Qed.

Section Least.
Variables (w : Z) (g : prefix).
Hypothesis G : around_break w g.

Lemma sides_within : 1 <= weight (break g) <= w /\ within w (weights (lefts g)) /\ within w (weights (rights g)).
Proof.
  destruct G as ((? & W)%within_cons & _). split; auto. split; revert W; apply weights_part; auto.
Qed.
Lemma gain_at_rate x y : map fst x = lefts g -> map fst y = rights g ->
  gain x y * weight (break g) <= profit (break g) * (mass (changed y) - mass (changed x)).
Proof.
  destruct G as (_ & _ & _ & _ & L & R). intros Ex Ey. rewrite <- Ex in L. rewrite <- Ey in R.
  pose proof (rate_bound _ _ _ L (changed_part x)). pose proof (rate_bound _ _ _ R (changed_part y)).
  unfold gain; simpl in *; lia.
Qed.

Variables (cost : marked -> Z) (x y : marked).
Hypotheses (U : undoing cost) (L : least cost g x y).

Lemma changes_within : within w (weights (changed x)) /\ within w (weights (changed y)).
Proof.
  destruct sides_within as (_ & ? & ?), L as (((Ex & Ey & _) & _) & _).
  split; apply changed_within; now rewrite ?Ex, ?Ey.
Qed.

(** Every part of the change whose undoing is feasible gains something. *)
Lemma needed a b : part a (changed x) -> part b (changed y) -> a ++ b <> [] ->
  mass (changed y) - mass (changed x) - (mass b - mass a) <= slack g ->
  0 < profit (break g) * (mass b - mass a).
Proof.
  intros Pa Pb N F. destruct L as (((Ex & Ey & _) & O) & M), sides_within as (Wb & _).
  destruct (U _ _ Pa) as (x' & (Ex' & Tx) & ? & Cx), (U _ _ Pb) as (y' & (Ey' & Ty) & ? & Cy).
  assert (feasible g x' y') as F' by (repeat split; try congruence; rewrite Tx, Ty; lia).
  destruct (Z_le_dec (worth a + worth b) 0).
  - enough (cost x + cost y <= cost x' + cost y').
    { destruct a; [specialize (Cy N)|specialize (Cx ltac:(easy))]; lia. }
    apply M; split; auto. intros ? ? ?%O. unfold gain in *; rewrite Tx, Ty; lia.
  - destruct (marks a (lefts g)) as (xa & Ea & <-); [rewrite <- Ex; eauto using part_trans, changed_part|].
    destruct (marks b (rights g)) as (yb & Eb & <-); [rewrite <- Ey; eauto using part_trans, changed_part|].
    pose proof (gain_at_rate _ _ Ea Eb). unfold gain in *; nia.
Qed.

Lemma balanced : 0 <= mass (changed y) - mass (changed x) < w.
Proof.
  destruct L as (((_ & _ & F) & _) & _), sides_within as (Wb & _), G as (_ & P & S & B & _).
  pose proof (needed _ _ (part_refl _) (part_refl _)) as N.
  destruct (changed x ++ changed y) eqn:E; [apply app_eq_nil in E as (-> & ->); simpl; lia|].
  specialize (N ltac:(easy) ltac:(lia)). nia.
Qed.
Lemma apart : ~ share (weights (changed x)) (weights (changed y)).
Proof.
  intros (s & S & (a & Pa & Ma)%hits_weights & (b & Pb & Mb)%hits_weights).
  destruct L as (((_ & _ & F) & _) & _).
  enough (0 < profit (break g) * (mass b - mass a)) by nia.
  apply needed; auto; [|lia]. destruct a; simpl in *; [lia|easy].
Qed.
Lemma tight : distance x y <= 2 * w - 2 /\
  mass (changed x) + mass (changed y) <= (w - 1) * (2 * w - 1) /\ mass (changed y) < w * w.
Proof.
  destruct changes_within as (Wx & Wy). pose proof (tight_walk w _ _ Wx Wy apart) as T.
  rewrite !sum_weights, !size_weights in T. apply T, balanced.
Qed.
End Least.

(** All that the exchange argument needs to know of one side. *)
Record settled (w : Z) (cost : marked -> Z) (x : marked) : Prop := {
  positive_w : 1 <= w;
  side_within : within w (weights (map fst x));
  side_small : mass (changed x) <= w * w;
  side_other : exists O, within w O /\ mass (changed x) < sum O + w /\ ~ share (weights (changed x)) O;
  side_best : forall x', map fst x' = map fst x -> mass (changed x') = mass (changed x) ->
    worth (changed x) <= worth (changed x') ->
    worth (changed x) = worth (changed x') /\ cost x <= cost x' }.

Lemma least_settled w g cost x y : around_break w g -> undoing cost -> least cost g x y ->
  settled w cost x /\ settled w cost y.
Proof.
  intros G U L. pose proof (balanced w g G cost x y U L). pose proof (apart w g G cost x y U L) as A.
  destruct (tight w g G cost x y U L) as (_ & _ & T), (changes_within w g G cost x y L) as (Wx & Wy).
  destruct (sides_within w g G) as (? & ? & ?), L as (((Ex & Ey & F) & O) & M).
  split; constructor; try (now rewrite ?Ex, ?Ey); try lia.
  - exists (weights (changed y)); rewrite sum_weights; split; [|split]; auto; lia.
  - intros x' E ? ?. assert (feasible g x' y) as F' by (repeat split; auto; try congruence).
    pose proof (O _ _ F'). enough (cost x + cost y <= cost x' + cost y) by (unfold gain in *; lia).
    apply M; split; auto. intros ? ? ?%O; unfold gain in *; lia.
  - exists (weights (changed x)); rewrite sum_weights; split; [|split]; auto using share_sym; lia.
  - intros y' E ? ?. assert (feasible g x y') as F' by (repeat split; auto; try congruence).
    pose proof (O _ _ F'). enough (cost x + cost y <= cost x + cost y') by (unfold gain in *; lia).
    apply M; split; auto. intros ? ? ?%O; unfold gain in *; lia.
Qed.
