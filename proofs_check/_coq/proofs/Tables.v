(** Algorithm 1's tables hold only real selections, and hold every one that keeps to the plan. *)
Require Export ProximityProofs.

Definition covers (T : table) i v := exists u, cell T i = Some u /\ v <= u.
Definition sound (T : table) l := forall i v, cell T i = Some v -> reaches l i v.

Lemma cell_convolve limit T row i :
  cell (convolve limit T row) i = if (0 <=? i) && (i <=? limit) then offer T row i else None.
Proof.
  unfold cell, convolve, range. rewrite map_map. cases; simpl; try lia; auto.
  - erewrite nth_indep by (rewrite map_length, seq_length; lia).
    rewrite (map_nth (fun x => offer T row (0 + Z.of_nat x)) _ O), seq_nth by lia. f_equal; lia.
  - apply nth_overflow. rewrite map_length, seq_length; lia.
Qed.
Lemma cell_inside (T : table) i v : cell T i = Some v -> 0 <= i < size T.
Proof.
  unfold cell; cases; [easy|]. rewrite size_length. destruct (Z_lt_dec i (Z.of_nat (length T))); auto.
  now rewrite nth_overflow by lia.
Qed.

Lemma reaches_part l l' m v : part l l' -> reaches l m v -> reaches l' m v.
Proof. intros P (a & ? & ?); exists a; eauto using part_trans. Qed.
Lemma offer_sound T l row : sound T l -> forall i v, offer T row i = Some v -> reaches (row ++ l) i v.
Proof.
  intros S; induction row as [|a row IH]; simpl; auto. intros i v.
  assert (forall u, cell T i = Some u -> reaches (a :: row ++ l) i u) as Old
    by (intros u ?%S; apply (reaches_part l); auto).
  specialize (IH (i - weight a)). destruct (offer T row _) as [u|]; simpl.
  - assert (reaches (a :: row ++ l) i (profit a + u)).
    { destruct (IH u eq_refl) as (b & ? & ? & ?). exists (a :: b); simpl; repeat split; auto; lia. }
    destruct (cell T i) as [o|]; intros [= <-]; auto. apply Z.max_case; auto.
  - destruct (cell T i); simpl; auto.
Qed.

Definition concave := StronglySorted (fun a b => weight a = weight b /\ profit b <= profit a).
Lemma offer_covers T i v row : covers T i v -> concave row -> forall a, part a row ->
  exists u, offer T row (i + mass a) = Some u /\ v + worth a <= u.
Proof.
  intros (o & C & ?). induction 1 as [|b row _ IH F]; intros [|c a] P; simpl.
  - rewrite Z.add_0_r; exists o; split; auto; lia.
  - inversion P.
  - rewrite Z.add_0_r, C. destruct option_map; eexists; (split; [reflexivity|lia]).
  - assert (weight b = weight c /\ profit c <= profit b) as (E & ?).
    { rewrite Forall_forall in F. destruct (part_in _ _ c P) as [->|]; auto with datatypes; lia. }
    destruct (IH a) as (u & O & ?); [inversion P; subst; auto; apply (part_trans _ (c :: a)); auto|].
    replace (i + (weight c + mass a) - weight b) with (i + mass a) by lia. rewrite O.
    destruct (cell T (i + (weight c + mass a))); eexists; (split; [reflexivity|lia]).
Qed.

Lemma rows_concave w side stage row : within w (weights side) -> sorted as_efficient side ->
  part stage side -> In row (rows stage) -> concave row.
Proof.
  intros W S P (v & <- & _)%in_map_iff. assert (part (weighing [v] stage) side) as Q
    by (eapply part_trans; [apply part_filter|auto]).
  assert (forall a, In a (weighing [v] stage) -> weight a = v /\ 1 <= v) as E.
  { intros a I. pose proof (weight_in _ _ _ W (part_in _ _ _ Q I)). apply in_weighing in I as (_ & [|[]]); lia. }
  apply (part_sorted _ _ _ Q) in S. clear Q. induction S as [|a l _ IH F]; constructor; [apply IH; auto with datatypes|].
  rewrite Forall_forall in *. intros b I. pose proof (F b I) as L. apply Z.leb_le in L.
  destruct (E a), (E b); auto with datatypes. nia.
Qed.

Lemma weighing_app K K' l : NoDup (K ++ K') -> Permutation (weighing K l ++ weighing K' l) (weighing (K ++ K') l).
Proof.
  intros N. induction l as [|a l IH]; simpl; auto.
  pose proof (copies_nodup (weight a) _ N) as C. rewrite copies_app in C.
  destruct (member_spec (weight a) K) as [I|I], (member_spec (weight a) K') as [J|J],
    (member_spec (weight a) (K ++ K')) as [B|B]; rewrite in_app_iff in B; try tauto; simpl in *; auto.
  - apply copies_in in I, J; lia.
  - rewrite <- Permutation_middle; auto.
Qed.
Lemma weighing_flat {T} (f : T -> list Z) l parts : NoDup (flat_map f parts) ->
  Permutation (flat_map (fun p => weighing (f p) l) parts) (weighing (flat_map f parts) l).
Proof.
  induction parts as [|p parts IH]; simpl; intros N; [now induction l|].
  rewrite <- weighing_app, IH; auto. clear IH. induction (f p); auto. inversion N; auto.
Qed.
Lemma weighing_all K l : incl (weights l) K -> weighing K l = l.
Proof.
  induction l as [|a l IH]; simpl; auto. intros (->%member_in & ?)%incl_cons_inv. f_equal; auto.
Qed.
Lemma rows_perm stage : Permutation (concat (rows stage)) stage.
Proof.
  assert (forall K : list Z, flat_map (fun v => [v]) K = K) as E by (induction K; simpl; congruence).
  unfold rows; rewrite <- flat_map_concat_map, (weighing_flat (fun v => [v])); rewrite E; [|apply distinct_nodup].
  rewrite weighing_all; auto. intros v; apply in_distinct.
Qed.

Lemma sound_perm T l l' : Permutation l l' -> sound T l -> sound T l'.
Proof. intros P S i v ?; eauto using reaches_perm. Qed.
Lemma fill_sound P : forall T l, sound T l -> sound (fill P T) (flat_map fst P ++ l).
Proof.
  induction P as [|[stage limit] P IH]; simpl; auto. intros T l S.
  eapply sound_perm, (IH _ (concat (rows stage) ++ l)).
  { now rewrite rows_perm, <- app_assoc, Permutation_app_swap_app. }
  clear IH; revert T l S; induction (rows stage) as [|row rs IH]; simpl; auto. intros T l S.
  eapply sound_perm, (IH _ (row ++ l)); [now rewrite <- app_assoc, Permutation_app_swap_app|].
  intros i v; rewrite cell_convolve. destruct andb; [now apply offer_sound|easy].
Qed.

(** From (i, v), a part of each stage, within its limit, leads to (i', v'). *)
Fixpoint follows (P : plan) (i v i' v' : Z) : Prop :=
  match P with
  | [] => i = i' /\ v = v'
  | (stage, limit) :: P => exists a, part a stage /\ i + mass a <= limit /\ follows P (i + mass a) (v + worth a) i' v'
  end.

Lemma fill_covers w side i' v' P : within w (weights side) -> sorted as_efficient side ->
  Forall (fun s => part (fst s) side) P -> forall T i v, covers T i v -> follows P i v i' v' ->
  covers (fill P T) i' v'.
Proof.
  intros W S; induction 1 as [|[stage limit] P Ps _ IH]; simpl in *; intros T i v C; [now intros (<- & <-)|].
  intros (a & Pa%reaches_self & L & F). revert F; apply IH. clear IH.
  apply (reaches_perm _ _ _ _ (Permutation_sym (rows_perm stage))) in Pa as (b & Pb & M & V).
  rewrite <- M, <- V in *. clear a M V.
  assert (within w (weights (concat (rows stage)))) as Wr
    by (intros u; rewrite rows_perm; apply (weights_part _ _ _ Ps W)).
  pose proof (fun row => rows_concave w side stage row W S Ps) as Cv.
  revert T i v b C Pb L; induction (rows stage) as [|row rs IH]; simpl in *; intros T i v b C Pb L.
  { inversion Pb; simpl; now rewrite !Z.add_0_r. }
  apply part_app_inv in Pb as (b1 & b2 & -> & P1 & P2). rewrite !total_app, !Z.add_assoc in *.
  pose proof (mass_part w b1 _ (weights_part _ _ _ (part_left _ _) Wr) P1).
  apply (weights_part _ _ _ (part_right _ _)) in Wr. pose proof (mass_part w b2 _ Wr P2).
  apply IH; auto. unfold covers; rewrite cell_convolve.
  assert (0 <= i) by (destruct C as (? & ?%cell_inside & _); lia).
  cases; try lia. apply offer_covers; auto.
Qed.

Definition serves (P : plan) (x : marked) :=
  Permutation (flat_map fst P) (map fst x) /\ Forall (fun s => part (fst s) (map fst x)) P /\
  follows P 0 0 (mass (changed x)) (worth (changed x)).

Lemma served w P x : within w (weights (map fst x)) -> sorted as_efficient (map fst x) -> serves P x ->
  sound (fill P [Some 0]) (map fst x) /\ covers (fill P [Some 0]) (mass (changed x)) (worth (changed x)).
Proof.
  intros W S (Pe & Pa & F). split.
  - eapply sound_perm, (fill_sound P _ []); [now rewrite app_nil_r|].
    intros i v C. pose proof (cell_inside _ _ _ C) as I; simpl in I. replace i with 0 in * by lia.
    inversion C. exists []; auto.
  - apply (fill_covers w _ _ _ P W S Pa _ 0 0); auto. now exists 0.
Qed.

Lemma best_gain_optimal w (method : planner) g x y : around_break w g -> in_order as_efficient g ->
  optimal g x y -> serves (method g (lefts g)) x -> serves (method g (rights g)) y ->
  best_gain method g = gain x y.
Proof.
  intros G (SL & SR) ((Ex & Ey & F) & O) X Y. destruct (sides_within w g G) as (_ & WL & WR).
  apply (served w) in X as (Sx & u & Cu & ?), Y as (Sy & v & Cv & ?); rewrite ?Ex, ?Ey in *; auto.
  assert (forall i j u v, reaches (lefts g) i u -> reaches (rights g) j v -> j - i <= slack g -> u + v <= gain x y) as B.
  { intros ? ? ? ? (? & (x' & ? & <-)%marks & <- & <-) (? & (y' & ? & <-)%marks & <- & <-) ?. now apply O. }
  assert (0 <= gain x y) by (apply (B 0 0 0 0); try (exists []; now auto); apply G).
  unfold best_gain. apply Z.le_antisymm.
  - apply largest_le; auto. intros z (i & _ & (j & <- & _)%in_map_iff)%in_flat_map.
    destruct (cell (fill (method g (lefts g)) [Some 0]) i) eqn:?, (cell (fill (method g (rights g)) [Some 0]) j) eqn:?;
      cases; eauto.
  - transitivity (u + v); [unfold gain; lia|]. apply largest_ge, in_flat_map.
    exists (mass (changed x)); split; [apply in_range, (cell_inside _ _ _ Cu)|]. apply in_map_iff.
    exists (mass (changed y)); split; [|apply in_range, (cell_inside _ _ _ Cv)]. rewrite Cu, Cv; cases; lia.
Qed.

Lemma size_rows stage K : incl (weights stage) K -> size (rows stage) <= size K.
Proof.
  intros I; unfold rows; rewrite total_map. apply size_incl; [apply distinct_nodup|].
  intros v; rewrite in_distinct; auto.
Qed.
Lemma weighing_incl K l : incl (weights (weighing K l)) K.
Proof. now intros v (a & <- & (_ & ?)%in_weighing)%in_map_iff. Qed.
