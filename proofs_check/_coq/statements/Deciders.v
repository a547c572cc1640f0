(** Section 6. The cost of a sumset is counted as the largest members of its operands. That it takes
    time near that is the fast multiplication's theorem, given the product that is shown here. *)
Require Export SubsetSum.

Definition multiplicity_cap := forall w X t,
  1 <= w -> valid w X -> 0 <= t ->
  let '(fixed, capped) := cap w X t in
  map fst capped = map fst X /\ (forall x u, In (x, u) capped -> 0 <= u <= 4 * w) /\
  (reachable X t <-> reachable capped (t - fixed)).

Definition sumset_by_product := forall A B base s,
  NoDup A -> NoDup B -> naturals A -> naturals B -> size A < base -> 0 <= s ->
  (In s (plus A B) <-> (encode base A * encode base B) / base ^ s mod base <> 0).

Definition sumset := forall depth sets,
  Forall naturals sets -> (length sets <= 2 ^ depth)%nat ->
  (forall t, In t (fst (add_all depth sets)) <-> in_sum 1 sets t) /\
  snd (add_all depth sets) <= Z.of_nat depth * total largest sets.

Definition k_sum := forall k A above t,
  1 <= k -> Forall naturals (A :: above) ->
  (fst (decide_sum k A above t) = true <-> in_sum k (A :: above) t) /\
  snd (decide_sum k A above t) <= size above * total largest (A :: above).

Definition digit_split := forall u,
  0 <= u ->
  exists low top, digits u = low ++ [top] /\ value (digits u) = u /\
    (forall d, In d low -> 2 <= d < 4) /\ 0 <= top < 4 /\ size low <= Z.log2 u.

Definition claim_1 := forall eta u,
  0 <= eta <= u ->
  value (decompose eta (digits u)) = eta /\
  Forall2 (fun e d => 0 <= e <= d) (decompose eta (digits u)) (digits u).

Definition sum_union := forall w X t,
  valid w X ->
  (reachable X t <-> in_sum 2 (map all_sums (layers X)) t).

Definition subset_sum_layered := forall w X t,
  1 <= w -> valid w X -> 0 <= t ->
  (layered w X t = true <-> reachable X t) /\
  size (layer_sets w X t) <= 1 + Z.log2 (4 * w) /\
  forall A, In A (layer_sets w X t) -> largest A <= 3 * size X * w.

(** Either the answer is no, or one of the two fast cases applies, or t is in the dense range. *)
Definition dense_reduction := forall w n X t,
  within w X ->
  let t' := Z.min t (sum X - t) in
  (hits X t <-> hits X t') /\
  (t' < 0 /\ ~ hits X t \/ size (distinct X) < 2 * n \/ t' < n * w \/ in_dense_range w n X t').

Definition subset_proximity := forall w s n X t,
  1 <= w -> within w X -> 1 <= s -> w <= s ^ 2 -> 10 * s <= n -> in_dense_range w n X t ->
  let '(taken, spare) := special_greedy n X t in
  Permutation (taken ++ spare) X /\
  exists deleted added, part deleted taken /\ part added spare /\
    fullest X t (sum taken - sum deleted + sum added) /\
    sum deleted + sum added <= 2 * n * w + 28 * s ^ 3.

(** How likely a run is to miss nothing is Bringmann's theorem, and is not proved here. *)
Definition dense_decision := forall sums w s n r X t,
  never_invents sums ->
  1 <= w -> within w X -> 1 <= s -> w <= s ^ 2 -> 10 * s <= n -> in_dense_range w n X t ->
  2 * n * w + 28 * s ^ 3 <= r ->
  let '(taken, spare) := special_greedy n X t in
  (decide_near sums taken spare r t = true -> hits X t) /\
  (misses_nothing sums -> hits X t -> decide_near sums taken spare r t = true).

Definition subset_sum_dense := forall sums w X t,
  never_invents sums -> 1 <= w -> within w X ->
  (dense sums w X t = true -> hits X t) /\ (misses_nothing sums -> hits X t -> dense sums w X t = true).
