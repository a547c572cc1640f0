(** What it means for an answer to be right. This is all that the checker's theorem speaks of.
    Every number is an integer of any size and sign, in binary. *)
From Coq Require Export ZArith List Bool.
Export ListNotations.
Open Scope Z_scope.

Record item := Item { weight : Z; profit : Z; copies : option Z (* None: unlimited *) }.
Definition counts := list Z.

Definition allows i k := 0 <= k /\ match copies i with Some u => k <= u | None => True end.
Fixpoint dot (f : item -> Z) (items : list item) (x : counts) :=
  match items, x with i :: items, k :: x => f i * k + dot f items x | _, _ => 0 end.

(** Bounds on the copies taken in all. *)
Record sizes := Sizes { min_items : Z; max_items : option Z (* None: any number *) }.
Definition admits s n := min_items s <= n /\ match max_items s with Some k => n <= k | None => True end.

(** A subset sum may lie from [low] to [high]. Without a tolerance, both are the target. *)
Inductive answer :=
| Knapsack (s : sizes) (capacity : Z) (x : counts) (value upper_bound : Z)
| Hit (s : sizes) (low high : Z) (x : counts) | Miss (s : sizes) (low high : Z)
| Fewest (s : sizes) (low high : Z) (x : counts)
| Nearest (target : Z) (below above : option counts)
| Cover (demand : Z) (x : counts) (cost lower_bound : Z) | NoCover (demand : Z).

Definition is_right items answer :=
  let allowed := Forall2 allows items in
  let W := dot weight items in let P := dot profit items in let N := dot (fun _ => 1) items in
  let fits s t x := allowed x /\ admits s (N x) /\ W x <= t in
  let hits s low high x := fits s high x /\ low <= W x in
  match answer with
  | Knapsack s t x value bound => fits s t x /\ P x = value /\ forall y, fits s t y -> P y <= bound
  | Hit s low high x => hits s low high x
  | Miss s low high => forall y, ~ hits s low high y
  | Fewest s low high x => hits s low high x /\ forall y, hits s low high y -> N x <= N y
  | Nearest t below above =>
      (forall x, below = Some x -> allowed x /\ W x < t) /\
      (forall x, above = Some x -> allowed x /\ t < W x) /\
      forall y, allowed y ->
        (exists x, below = Some x /\ W y <= W x) \/ (exists x, above = Some x /\ W x <= W y)
  | Cover d x cost bound =>
      allowed x /\ d <= W x /\ P x = cost /\ forall y, allowed y -> d <= W y -> bound <= P y
  | NoCover d => forall y, allowed y -> W y < d
  end.
