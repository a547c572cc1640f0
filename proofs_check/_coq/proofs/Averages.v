(** Averages over the j-subsets U of a set, with R the rest. Scaling by k! keeps them integers. *)
Require Export Lists.

Fixpoint subsets (j : Z) (F : list Z -> list Z -> Z) (K : list Z) : Z :=
  match K with
  | [] => if j =? 0 then F [] [] else 0
  | x :: K => subsets (j - 1) (fun U R => F (x :: U) R) K + subsets j (fun U R => F U (x :: R)) K
  end.
(** The total of F over each way to take one element u out of U. *)
Fixpoint removals (F : Z -> list Z -> Z) (U : list Z) : Z :=
  match U with [] => 0 | x :: U => F x U + removals (fun u V => F u (x :: V)) U end.

Lemma subsets_le K : forall j F G,
  (forall U R, Permutation (U ++ R) K -> size U = j -> F U R <= G U R) ->
  subsets j F K <= subsets j G K.
Proof.
  induction K as [|x K IH]; simpl; intros j F G H; [cases; [apply H|]; auto; lia|].
  apply Z.add_le_mono; apply IH; intros U R P ?; apply H; simpl; auto; try lia.
  rewrite <- Permutation_middle; auto.
Qed.
Lemma subsets_ext K j F G :
  (forall U R, Permutation (U ++ R) K -> size U = j -> F U R = G U R) ->
  subsets j F K = subsets j G K.
Proof. intros H; apply Z.le_antisymm; apply subsets_le; intros; rewrite H; auto; lia. Qed.
Lemma subsets_add K : forall j F G,
  subsets j (fun U R => F U R + G U R) K = subsets j F K + subsets j G K.
Proof. induction K; simpl; intros; [cases|rewrite !IHK]; lia. Qed.
Lemma subsets_scale c K : forall j F, subsets j (fun U R => c * F U R) K = c * subsets j F K.
Proof. induction K; simpl; intros; [cases|rewrite !IHK]; lia. Qed.

Definition symmetric (F : list Z -> Z) := forall U V, Permutation U V -> F U = F V.

Lemma subsets_up K : forall j F, symmetric F ->
  subsets j (fun U R => total (fun a => F (a :: U)) R) K = (j + 1) * subsets (j + 1) (fun U _ => F U) K.
Proof.
  induction K as [|x K IH]; simpl; intros j F S; [cases; try lia; now replace (j + 1) with 0 by lia|].
  rewrite subsets_add, (IH j F S).
  rewrite (subsets_ext K (j - 1) _ (fun U R => total (fun a => F (x :: a :: U)) R))
    by (intros; apply total_ext; intros; apply S, perm_swap).
  rewrite (IH (j - 1) (fun U => F (x :: U))) by (intros ? ? ?; auto).
  rewrite Z.sub_add, Z.add_simpl_r; lia.
Qed.
Lemma subsets_down K : forall j F,
  subsets j (fun U _ => removals (fun _ => F) U) K = (size K - j + 1) * subsets (j - 1) (fun U _ => F U) K.
Proof.
  induction K as [|x K IH]; simpl; intros j F; [cases; try lia; now replace j with 1 by lia|].
  rewrite subsets_add, (IH j F), (IH (j - 1) (fun U => F (x :: U))). lia.
Qed.
Lemma subsets_one K : forall j, 0 <= subsets j (fun _ _ => 1) K /\
  (0 <= j <= size K -> 0 < subsets j (fun _ _ => 1) K).
Proof.
  induction K; simpl; intros j; [cases; lia|].
  pose proof (IHK j); pose proof (IHK (j - 1)); pose proof (size_nonneg K); lia.
Qed.
Lemma removals_ge U : forall F G, (forall u V, Permutation (u :: V) U -> G u + F u V <= 0) ->
  total G U + removals F U <= 0.
Proof.
  induction U as [|x U IH]; simpl; intros F G H; [lia|].
  specialize (IH (fun u V => F u (x :: V)) G). pose proof (H x U (Permutation_refl _)).
  enough (total G U + removals (fun u V => F u (x :: V)) U <= 0) by lia.
  apply IH; intros; apply H. rewrite perm_swap; auto.
Qed.

Definition factorial (n : Z) := Z.of_nat (fact (Z.to_nat n)).
Lemma factorial_pos n : 0 < factorial n.
Proof. unfold factorial. pose proof (lt_O_fact (Z.to_nat n)); lia. Qed.
Lemma factorial_next n : 0 <= n -> factorial (n + 1) = (n + 1) * factorial n.
Proof. intros; unfold factorial. replace (Z.to_nat (n + 1)) with (S (Z.to_nat n)) by lia. cbn [fact]; nia. Qed.

Section Mean.
Variable K : list Z.
Let k := size K.
Definition mean j F := factorial j * factorial (size K - j) * subsets j F K.
Definition scale := mean 0 (fun _ _ => 1).

Lemma mean_le j F G : (forall U R, Permutation (U ++ R) K -> size U = j -> F U R <= G U R) ->
  mean j F <= mean j G.
Proof.
  intros H%subsets_le. apply Z.mul_le_mono_nonneg_l; auto.
  pose proof (factorial_pos j); pose proof (factorial_pos (size K - j)); nia.
Qed.
Lemma mean_add j F G : mean j (fun U R => F U R + G U R) = mean j F + mean j G.
Proof. unfold mean; rewrite subsets_add; lia. Qed.
Lemma mean_scale j c F : mean j (fun U R => c * F U R) = c * mean j F.
Proof. unfold mean; rewrite subsets_scale; lia. Qed.
Lemma mean_up j F : 0 <= j < k -> symmetric F ->
  mean j (fun U R => total (fun a => F (a :: U)) R) = (k - j) * mean (j + 1) (fun U _ => F U).
Proof.
  intros J S; unfold mean; rewrite subsets_up by auto; fold k.
  replace (k - j) with (k - (j + 1) + 1) by lia. rewrite !factorial_next by lia. lia.
Qed.
Lemma mean_down j F : 1 <= j <= k ->
  mean j (fun U _ => removals (fun _ => F) U) = j * mean (j - 1) (fun U _ => F U).
Proof.
  intros J; unfold mean; rewrite subsets_down; fold k.
  replace (k - (j - 1)) with (k - j + 1) by lia. rewrite <- (Z.sub_add 1 j) at 1.
  rewrite !factorial_next by lia. lia.
Qed.
Lemma rest_size U R : Permutation (U ++ R) K -> size R = k - size U.
Proof. intros P; unfold k; rewrite <- (total_perm _ _ _ P), total_app; lia. Qed.
Lemma mean_rises j F G : 0 <= j < k -> symmetric G -> (forall a U, F U <= G (a :: U)) ->
  mean j (fun U _ => F U) <= mean (j + 1) (fun U _ => G U).
Proof.
  intros J S H. apply (Z.mul_le_mono_pos_l _ _ (k - j)); [lia|].
  rewrite <- mean_up, <- mean_scale by auto. apply mean_le; intros U R P <-.
  rewrite <- (rest_size _ _ P), Z.mul_comm, <- total_const. apply total_le; auto.
Qed.
Lemma mean_const j c : 0 <= j <= k -> mean j (fun _ _ => c) = c * scale.
Proof.
  intros [J L]. transitivity (mean j (fun _ _ => c * 1)); [now rewrite Z.mul_1_r|].
  rewrite (mean_scale j c (fun _ _ => 1)). f_equal.
  revert L; pattern j; apply natlike_ind; auto. clear j J. intros j J IH L. rewrite <- IH by lia.
  apply (Z.mul_reg_l _ _ (k - j)); [lia|]. unfold Z.succ.
  rewrite <- (mean_up j (fun _ => 1)), <- mean_scale by (easy || lia).
  unfold mean; f_equal. apply subsets_ext; intros U R P <-. rewrite (rest_size _ _ P); lia.
Qed.
Lemma scale_pos : 0 < scale.
Proof.
  pose proof (size_nonneg K). repeat apply Z.mul_pos_pos; try apply factorial_pos.
  apply subsets_one; lia.
Qed.
End Mean.
