(** Section 3, and the elementary lemma that it rests on here. *)
Require Export Sums.

Definition zero_sum_block := forall (X : list Z) d,
  1 <= d <= size X ->
  exists Y, part Y X /\ 1 <= size Y <= d /\ sum Y mod d = 0.

Definition exchange_elementary := forall w A B L,
  1 <= w -> within w A -> within w B ->
  part L (levels A) -> 4 * w <= sum L -> 2 * w * size L <= sum B ->
  share A B.

Definition exchange_rectangle := forall w k r A B,
  1 <= w -> within w A -> within w B ->
  2 <= k -> fewest_layers k w <= r -> holds k r A -> volume k r w <= sum B ->
  share A B.

(** For every real p >= 1/2 at once: k >= 4 w^p and sum B >= 9 w^(2-p) give both inequalities. *)
Definition exchange_distinct := forall w k A B,
  1 <= w -> within w A -> within w B ->
  0 <= k -> holds k 1 A -> 16 * w <= k ^ 2 -> 36 * w ^ 2 <= k * sum B ->
  share A B.

(** k >= 5 w^(2/5), r >= w^(1/5) and sum B >= 13 w^(8/5), each to the fifth power. *)
Definition exchange_frequent := forall w k r A B,
  1 <= w -> within w A -> within w B ->
  0 <= k -> 0 <= r -> holds k r A ->
  5 ^ 5 * w ^ 2 <= k ^ 5 -> w <= r ^ 5 -> 13 ^ 5 * w ^ 8 <= sum B ^ 5 ->
  share A B.
