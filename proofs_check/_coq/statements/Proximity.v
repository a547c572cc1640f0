(** Proximity (Section 2.2), our tight form of it, the bound at a cut, and the partitions. *)
Require Export Algorithms.

(** Listing an item u times is the same as choosing 0..u copies of it. *)
Definition counts_are_copies := forall (counted : list (item * Z)) m v,
  (forall a u, In (a, u) counted -> 0 <= u) ->
  ((exists x, part x (expand counted) /\ mass x = m /\ worth x = v) <->
   exists chosen, Forall2 (fun '(a, k) '(b, u) => a = b /\ 0 <= k <= u) chosen counted /\
     total (fun '(a, k) => k * weight a) chosen = m /\ total (fun '(a, k) => k * profit a) chosen = v).

(** [greedy] is a maximal prefix, and the best change to it is the optimum. *)
Definition greedy_prefix := forall items t,
  0 <= t -> (forall a, In a items -> 1 <= weight a /\ 0 <= profit a) ->
  let g := greedy items t in
  maximal_prefix (w_max g) g /\ forall x y, optimal g x y -> optimum items t (value_of g + gain x y).

Definition proximity := forall w g,
  around_break w g ->
  exists x y, closest g x y /\ distance x y <= 2 * w.

Definition proximity_tight := forall w g x y,
  around_break w g -> closest g x y ->
  distance x y <= 2 * w - 2 /\ mass (changed x) + mass (changed y) <= (w - 1) * (2 * w - 1).

(** One optimum serves every cut of both sides, under any order of ties. *)
Definition cut_bound := forall w g,
  around_break w g -> in_order as_efficient g ->
  exists x y, optimal g x y /\
    forall inner outer k r, x = inner ++ outer \/ y = inner ++ outer ->
      2 <= k -> fewest_layers k w <= r -> holds (2 * k - 1) (2 * r - 1) (weights (map fst inner)) ->
      mass (changed outer) < volume k r w + w.

(** Every closest optimum does, for the weights F that are not among the near ones, K. *)
Definition partition_by_multiset := forall w g x y inner outer K F k r,
  maximal_prefix w g -> closest g x y -> x = inner ++ outer \/ y = inner ++ outer ->
  2 <= k -> fewest_layers k w <= r ->
  holds (2 * k - 1) (2 * r - 1) (weights (weighing K (map fst inner))) ->
  mass (weighing (without F K) (changed outer)) < volume k r w + w.

(** In the four partitions, s >= w^(1/2) and f >= w^(1/5). The algorithms take the least such. *)
Definition partition_two := forall w s g x y,
  maximal_prefix w g -> closest g x y -> 1 <= s -> w <= s ^ 2 ->
  let star := near (all_weights g) (10 * s) 1 g in
  size star <= 20 * s /\ delta (without (all_weights g) star) x y <= 28 * s ^ 3.

Definition partition_coarse := forall w f g x y,
  maximal_prefix w g -> closest g x y -> 1 <= f -> w <= f ^ 5 ->
  let star := near (all_weights g) (10 * f ^ 3) 1 g in
  size star <= 20 * f ^ 3 /\ delta (without (all_weights g) star) x y <= 28 * f ^ 7.

Definition partition_frequent := forall w f g x y,
  maximal_prefix w g -> closest g x y -> 1 <= f -> w <= f ^ 5 ->
  let star := near (all_weights g) (10 * f ^ 3) 1 g in
  let plus := near star (10 * f ^ 2) (2 * f) g in
  size plus <= 20 * f ^ 2 /\ delta (without star plus) x y <= 108 * f ^ 9.

Definition partition_three := forall w f g x y,
  maximal_prefix w g -> closest g x y -> 1 <= f -> w <= f ^ 5 ->
  let W := all_weights g in
  let star := near W (10 * f ^ 3) 1 g in
  let plus := near star (10 * f ^ 2) (2 * f) g in
  Permutation (without W star ++ without star plus ++ plus) W /\
  size plus <= 20 * f ^ 2 /\ size (without star plus) <= 20 * f ^ 3 /\
  delta (without star plus) x y <= 108 * f ^ 9 /\ delta (without W star) x y <= 28 * f ^ 7.
