(** Two multisets with nearly equal sums and no shared subset sum are both small. *)
Require Export Lists.

Lemma positions top bottom : 1 <= bottom -> forall n A B pos, (length A + length B = n)%nat ->
  within bottom A -> within top B -> ~ share A B ->
  - bottom < pos <= top -> 0 <= pos + sum B - sum A <= top ->
  exists L, NoDup L /\ size L = size A + size B + 1 /\
    forall z, In z L -> - bottom < z <= top /\ exists a b, hits A a /\ hits B b /\ z = pos + b - a.
Proof.
  intros Bo. induction n as [|n IH]; intros A B pos N WA WB S P E.
  { destruct A, B; try easy. exists [pos]; split; [repeat constructor; easy|split; auto].
    intros z [<-|[]]; split; auto. exists 0, 0; repeat split; auto using hits_zero; lia. }
  assert ((exists x B', B = x :: B' /\ (pos <= 0 \/ A = [])) \/ (exists x A', A = x :: A' /\ (0 < pos \/ B = [])))
    as [(x & B' & -> & C)|(x & A' & -> & C)].
  { destruct A, B; try easy; eauto 6. destruct (Z_le_gt_dec pos 0); [left|right]; do 2 eexists; intuition lia. }
  - apply within_cons in WB as (X & WB). pose proof (within_sum _ _ WB). simpl in *.
    destruct (IH A B' (pos + x)) as (L & NL & SL & HL); auto; try lia.
    { contradict S; revert S; apply share_part; auto. } { destruct C as [| ->]; simpl in *; lia. }
    exists (pos :: L); split; [|split; [simpl; lia|]].
    + constructor; auto. intros (_ & a & b & Ha & Hb & ?)%HL. apply S; exists a.
      pose proof (hits_range _ _ _ WB Hb). repeat split; auto; [lia|].
      apply hits_cons; right. now replace (a - x) with b by lia.
    + intros z [<-|(? & a & b & ? & ? & ?)%HL]; split; auto; [exists 0, 0|exists a, (b + x)];
        repeat split; auto using hits_zero; try lia. apply hits_cons; right; now rewrite Z.add_simpl_r.
  - apply within_cons in WA as (X & WA). pose proof (within_sum _ _ WA). simpl in *.
    destruct (IH A' B (pos - x)) as (L & NL & SL & HL); auto; try lia.
    { contradict S; revert S; apply share_part; auto. } { destruct C as [| ->]; simpl in *; lia. }
    exists (pos :: L); split; [|split; [simpl; lia|]].
    + constructor; auto. intros (_ & a & b & Ha & Hb & ?)%HL. apply S; exists b.
      pose proof (hits_range _ _ _ WA Ha). repeat split; auto; [lia|].
      apply hits_cons; right. now replace (b - x) with a by lia.
    + intros z [<-|(? & a & b & ? & ? & ?)%HL]; split; auto; [exists 0, 0|exists (a + x), b];
        repeat split; auto using hits_zero; try lia. apply hits_cons; right; now rewrite Z.add_simpl_r.
Qed.

Lemma short_walk top bottom A B : 1 <= bottom -> within bottom A -> within top B -> ~ share A B ->
  0 <= sum B - sum A <= top -> size A + size B < top + bottom.
Proof.
  intros Bo WA WB S E.
  destruct (positions top bottom Bo _ A B 0 eq_refl WA WB S) as (L & N & SL & H); try lia.
  apply (size_incl _ (range (1 - bottom) (top + 1))) in N; [rewrite size_range in N; lia|].
  intros z (? & _)%H; apply in_range; lia.
Qed.

Lemma tight_walk w A B : within w A -> within w B -> ~ share A B -> 0 <= sum B - sum A < w ->
  size A + size B <= 2 * w - 2 /\ sum A + sum B <= (w - 1) * (2 * w - 1) /\ sum B < w * w.
Proof.
  intros WA WB S E.
  assert (forall X, within w X -> ~ In w X -> within (w - 1) X) as lighter.
  { intros X WX N x I. pose proof (WX x I). destruct (Z.eq_dec x w); subst; [easy|lia]. }
  assert (forall X, In w X -> hits X w) as single.
  { intros X (X1 & X2 & ->)%in_split. exists [w]; split; [apply (part_app [] X1 [w]); auto|simpl; lia]. }
  assert (~ In w B \/ (In w B /\ ~ In w A)) as [N|(I & N)].
  { destruct (member_spec w B); auto. right; split; auto. intros ?; apply S; exists w; repeat split; auto; lia. }
  - apply lighter in N; auto. pose proof (short_walk (w - 1) w A B ltac:(lia) WA N S ltac:(lia)).
    apply within_sum in WA, N. destruct (Z_le_dec (size A) (w - 2)); nia.
  - apply lighter in N; auto. pose proof (within_sum _ _ N). pose proof (within_sum _ _ WB).
    pose proof (hits_range _ _ _ WB (single _ I)).
    pose proof (short_walk w (w - 1) A B ltac:(nia) N WB S ltac:(lia)).
    destruct (Z_le_dec (size A) (w - 1)); nia.
Qed.
