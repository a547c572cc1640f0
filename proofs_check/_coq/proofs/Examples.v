(** For each theorem, inputs that meet its hypotheses. *)
Require Import Premises TimeProofs DenseProofs RuleProofs Search.
Require Additive Proximity Solvers Times Deciders Rules Certificates.

Lemma by_test {T} (p : T -> bool) (P : T -> Prop) l : forallb p l = true ->
  (forall a, p a = true -> P a) -> forall a, In a l -> P a.
Proof. rewrite forallb_forall; auto. Qed.
Lemma within_test w X : forallb (fun x => (1 <=? x) && (x <=? w)) X = true -> within w X.
Proof. intros H; refine (by_test _ _ _ H _). intros a; cases; easy || lia. Qed.
Lemma holds_test k r X : (k <=? size (layer X r)) = true -> holds k r X.
Proof.
  intros ?%Z.leb_le. exists (layer X r); repeat split; auto; [apply NoDup_filter, distinct_nodup|].
  now intros v (_ & ?%Z.leb_le)%filter_In.
Qed.
Ltac each := simpl; intros; repeat match goal with
  | H : _ \/ _ |- _ => destruct H | H : (_, _) = (_, _) |- _ => inversion H; clear H
  | H : False |- _ => destruct H end; subst.
Ltac numbers := repeat match goal with
  | |- _ /\ _ => split
  | |- within _ _ => apply within_test; vm_compute; reflexivity
  | |- holds _ _ _ => apply holds_test; vm_compute; reflexivity
  | |- part ?l ?l => apply part_refl
  | |- _ <= _ => vm_compute; discriminate
  | |- _ < _ => vm_compute; reflexivity
  | |- True => exact I
  | |- _ => assumption
  end.
Ltac small := numbers; try (each; numbers).

Example zero_sum_block_met : premises Additive.zero_sum_block.
Proof. exists [4; 7; 10], 3; numbers. Qed.
Example exchange_elementary_met : premises Additive.exchange_elementary.
Proof. exists 16, (range 1 17), (repeat 16 30), (levels (range 1 17)); numbers. Qed.
Example exchange_rectangle_met : premises Additive.exchange_rectangle.
Proof. exists 100, 40, 1, (range 61 101), (repeat 59 200); numbers. Qed.
Example exchange_distinct_met : premises Additive.exchange_distinct.
Proof. exists 100, 40, (range 61 101), (repeat 59 200); numbers. Qed.
Example exchange_frequent_met : premises Additive.exchange_frequent.
Proof. exists 32, 20, 2, (range 13 33 ++ range 13 33), (repeat 11 303); numbers. Qed.

(** The weights 1..150 on each side of the break, so that some are far. *)
Definition ladder := map (fun x => Item x (3 * x)) (range 1 151) ++ map (fun x => Item x (2 * x)) (range 1 151).
Definition wide := greedy ladder (75 * 151).
Lemma ladder_sound : sound_items ladder.
Proof.
  refine (by_test (fun a => (1 <=? weight a) && (0 <=? profit a)) _ _ _ _); [now vm_compute|].
  intros a; cases; easy || lia.
Qed.
Lemma wide_prefix : maximal_prefix 150 wide.
Proof. replace 150 with (w_max wide) by now vm_compute. now apply greedy_prefix, ladder_sound. Qed.
Example some_weights_are_far : let W := all_weights wide in
  0 < size (without W (near W (10 * 13) 1 wide)).
Proof. cbv zeta; numbers. Qed.
Lemma wide_closest : exists x y, maximal_prefix 150 wide /\ around_break 150 wide /\
  in_order as_efficient wide /\ closest wide x y /\ forall W, delta W x y <= 2 * 150 * 150.
Proof.
  pose proof wide_prefix as M. destruct (a_closest _ _ M) as (? & _ & x & y & ? & ?). exists x, y; numbers. apply M.
Qed.
Ltac on_wide := destruct wide_closest as (x & y & M & G & S & C & D).

Example counts_are_copies_met : premises Proximity.counts_are_copies.
Proof. exists [(Item 2 3, 5)], 4, 6; small. Qed.
Example greedy_prefix_met : premises Proximity.greedy_prefix.
Proof. exists ladder, 1000; numbers. exact ladder_sound. Qed.
Example proximity_met : premises Proximity.proximity.
Proof. on_wide; exists 150, wide; numbers. Qed.
Example proximity_tight_met : premises Proximity.proximity_tight.
Proof. on_wide; exists 150, wide, x, y; numbers. Qed.
Example cut_bound_met : premises Proximity.cut_bound.
Proof. on_wide; exists 150, wide; numbers. Qed.
Example partition_by_multiset_met : premises Proximity.partition_by_multiset.
Proof.
  on_wide; exists 150, wide, x, y, (firstn 100 x), (skipn 100 x), (range 51 151), (range 1 51), 50, 1.
  rewrite firstn_skipn, <- firstn_map, (proj1 (proj1 (proj1 C))). numbers. now left.
Qed.
Example partition_two_met : premises Proximity.partition_two.
Proof. on_wide; exists 150, 13, wide, x, y; numbers. Qed.
Example partition_coarse_met : premises Proximity.partition_coarse.
Proof. on_wide; exists 150, 3, wide, x, y; numbers. Qed.
Example partition_frequent_met : premises Proximity.partition_frequent.
Proof. exact partition_coarse_met. Qed.
Example partition_three_met : premises Proximity.partition_three.
Proof. exact partition_coarse_met. Qed.

Example group_convolution_met : premises Solvers.group_convolution.
Proof.
  on_wide; exists 150, wide, x, y, [(all_weights wide, 2 * 150 * 150)]; numbers;
    [apply C|cbn [flat_map fst]; now rewrite app_nil_r|repeat constructor|].
  intros W U [E|[]]. apply (f_equal snd) in E; cbn [snd] in E; subst U; apply D.
Qed.
Definition pair := [Item 2 5; Item 2 3].
Example knapsack_two_groups_met : premises Solvers.knapsack_two_groups.
Proof. exists pair, 3, 2; small. Qed.
Example knapsack_three_groups_met : premises Solvers.knapsack_three_groups.
Proof. exists pair, 3, 2; small. Qed.
Example knapsack_by_profit_met : premises Solvers.knapsack_by_profit.
Proof. exists pair, 3, 2; small. Qed.
Example knapsack_near_quadratic_met : premises Solvers.knapsack_near_quadratic.
Proof. exists pair, 3, 2; small. Qed.

Example smawk_met : premises Times.smawk.
Proof.
  exists (fun r a b => b <=? r), 3, [1; 2; 3], (fun r => r). numbers; [repeat constructor|intros r r' a b; cases; easy || lia|].
  intros r R. split; [simpl; lia|]. intros c _; cases; intuition lia.
Qed.
Definition vast := [(Item 2 5, 10 ^ 30); (Item 3 7, 10 ^ 30)].
Example convolution_time_met : premises Times.convolution_time.
Proof. exists 9, [Some 0; None; Some 1], 2, [(Item 2 5, 2%positive); (Item 2 3, 1%positive)]; small; try easy; now repeat constructor. Qed.
Example greedy_time_met : premises Times.greedy_time.
Proof. exists vast, (10 ^ 29 + 1); numbers. Qed.
Example group_convolution_time_met : premises Times.group_convolution_time.
Proof.
  set (items := [(Item 2 5, 4); (Item 3 7, 4)]). destruct (greedy_spec _ 7 ltac:(lia) (usable_sound 7 (expand items))) as (M & _).
  destruct (a_closest _ _ M) as (_ & _ & x & y & C & D). exists items, 7, x, y, [([2; 3], 18)].
  numbers; [small|apply C|reflexivity|repeat constructor|]. intros W U [[= <- <-]|[]]. apply D.
Qed.
Example partition_two_time_met : premises Times.partition_two_time.
Proof. exists vast, (10 ^ 29 + 1), 2; numbers. Qed.
Example partition_three_time_met : premises Times.partition_three_time.
Proof. exact partition_two_time_met. Qed.
Example two_groups_time_met : premises Times.two_groups_time.
Proof. exists vast, (10 ^ 29 + 1), 3; small. Qed.
Example three_groups_time_met : premises Times.three_groups_time.
Proof. exists vast, (10 ^ 29 + 1), 3; small. Qed.
Example by_profit_time_met : premises Times.by_profit_time.
Proof. exists vast, (10 ^ 29 + 1), 3; small. Qed.
Example near_quadratic_time_met : premises Times.near_quadratic_time.
Proof. exists vast, (10 ^ 29 + 1), 3; small. Qed.
Example counts_are_not_listed : result (Timed.solve Timed.near_quadratic vast (10 ^ 29 + 1)) = 25 * 10 ^ 28 + 2.
Proof. now vm_compute. Qed.

Lemma coins : valid 5 [(3, 100); (5, 70)].
Proof. unfold valid; small. Qed.
Lemma sets : Forall naturals [[0; 2]; [1; 5]].
Proof. repeat constructor; unfold naturals; small. Qed.
Example multiplicity_cap_met : premises Deciders.multiplicity_cap.
Proof. pose proof coins; exists 5, [(3, 100); (5, 70)], 301; numbers. Qed.
Example sumset_by_product_met : premises Deciders.sumset_by_product.
Proof. exists [0; 2], [1; 5], 3, 7; numbers; try (unfold naturals; small); repeat constructor; simpl; lia. Qed.
Example sumset_met : premises Deciders.sumset.
Proof. pose proof sets; exists 1%nat, [[0; 2]; [1; 5]]; now numbers. Qed.
Example k_sum_met : premises Deciders.k_sum.
Proof. pose proof sets; exists 3, [0; 2], [[1; 5]], 17; numbers. Qed.
Example digit_split_met : premises Deciders.digit_split.
Proof. exists 100; numbers. Qed.
Example claim_1_met : premises Deciders.claim_1.
Proof. exists 1, 100; numbers. Qed.
Example sum_union_met : premises Deciders.sum_union.
Proof. pose proof coins; exists 5, [(3, 100); (5, 70)], 301; numbers. Qed.
Example subset_sum_layered_met : premises Deciders.subset_sum_layered.
Proof. exact multiplicity_cap_met. Qed.

Definition crowd := map (fun x => (x, 3)) (range 1 401).
Lemma crowded : valid 400 crowd /\ in_dense_range 400 200 (result (merged crowd)) 90000.
Proof.
  assert (valid 400 crowd) as V by (intros ? ? (x & [= <- <-] & ?%in_range)%in_map_iff; lia).
  split; [exact V|]. split; [exact (proj1 (ends_open _ _ (merged_spec 400 crowd V)))|numbers].
Qed.
Example dense_reduction_met : premises Deciders.dense_reduction.
Proof. destruct crowded; exists 400, 200, crowd, 90000; numbers. Qed.
Example special_greedy_time_met : premises Deciders.special_greedy_time.
Proof. destruct crowded; exists 400, 200, crowd, 90000; numbers. Qed.
Example subset_proximity_met : premises Deciders.subset_proximity.
Proof. destruct crowded; exists 400, 20, 200, (result (merged crowd)), 90000; numbers. Qed.
Example dense_decision_met : premises Deciders.dense_decision.
Proof. exact subset_proximity_met. Qed.
Example subset_sum_dense_met : premises Deciders.subset_sum_dense.
Proof. destruct crowded; exists 400, 20, crowd, 90000; numbers. Qed.

Definition aim := Goal 2 1 4 4.
Definition moves := [Item 5 5; Item (-3) (-3)].
Lemma fair : no_move_beats_the_break aim moves /\ meets aim moves.
Proof. unfold no_move_beats_the_break, meets; small. Qed.
Example losses_add_met : premises Rules.losses_add.
Proof. destruct fair; exists aim, moves, moves, moves; numbers. Qed.
Example gcds_round_met : premises Rules.gcds_round.
Proof. exists aim, [Item 2 3], 2, 3, 1; small; apply Z.divide_refl. Qed.
Example window_suffices_met : premises Rules.window_suffices.
Proof. exact proximity_met. Qed.
Example live_states_stay_met : premises Rules.live_states_stay.
Proof. exists weight, 3, moves, moves, 0, (-1); numbers. Qed.
Example residues_bound_met : premises Rules.residues_bound.
Proof.
  destruct fair; exists aim, 4, (fun _ => 0), moves, moves, [Item 5 5], [Item (-3) (-3)].
  unfold closed; numbers; [small|apply incl_refl|reflexivity].
Qed.
Example counted_residues_bound_met : premises Rules.counted_residues_bound.
Proof.
  destruct fair; exists aim, 4, 0, moves, moves; numbers. intros y unused P ? _.
  pose proof (loss_part aim moves _ y H (part_filter _ _) P). simpl p_b; lia.
Qed.
Example prices_bound_met : premises Rules.prices_bound.
Proof. destruct fair; exists aim, (fun a => Z.sgn (weight a)), 2, 1, 1, 0, moves, moves; numbers. Qed.
Example split_bound_met : premises Rules.split_bound.
Proof. destruct fair; exists aim, (fun a => Z.sgn (weight a)), 0, 2, 1, 1, 2, 1, (-1), moves, moves; numbers. Qed.
Example departures_are_affordable_met : premises Rules.departures_are_affordable.
Proof.
  destruct fair; exists aim, (fun a => Z.sgn (weight a)), 2, 1, 1, 0, (moves ++ [Item 9 1]), moves, [Item 9 1], moves, [Item 9 1].
  numbers; reflexivity.
Qed.
Example halves_meet_met : premises Rules.halves_meet.
Proof. exists aim, [Item 5 5], [Item (-3) (-3)], 5, 5, (-3), (-3); unfold meets; numbers. Qed.
Example folding_skips_no_count_met : premises Rules.folding_skips_no_count.
Proof. now exists 3, 4, 2, 10. Qed.
Example coarse_costs_bound_met : premises Rules.coarse_costs_bound.
Proof. exists 2, (fun r => 2 * r), [(1, 5)], 2, 9; unfold closed; numbers. each; change (Z.min 9 (5 / 2)) with 2; lia. Qed.
Example checker_sound_met : premises Certificates.checker_sound.
Proof.
  now exists [Answers.Item 2 3 None], (Answers.Knapsack (Answers.Sizes 0 None) 5 [2] 6 6),
    [Cases.Round [2; 3]; Cases.Linear [3; 2]].
Qed.
