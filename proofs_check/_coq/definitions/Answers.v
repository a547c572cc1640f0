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

Inductive answer :=
| Knapsack (capacity : Z) (x : counts) (value upper_bound : Z)
| Hit (target : Z) (x : counts) | Miss (target : Z) | Fewest (target : Z) (x : counts)
| Nearest (target : Z) (below above : option counts)
| Cover (demand : Z) (x : counts) (cost lower_bound : Z) | NoCover (demand : Z).

Definition is_right items answer :=
  let allowed := Forall2 allows items in
  let W := dot weight items in let P := dot profit items in let N := dot (fun _ => 1) items in
  match answer with
  | Knapsack t x value bound =>
      allowed x /\ W x <= t /\ P x = value /\ forall y, allowed y -> W y <= t -> P y <= bound
  | Hit t x => allowed x /\ W x = t
  | Miss t => forall y, allowed y -> W y <> t
  | Fewest t x => allowed x /\ W x = t /\ forall y, allowed y -> W y = t -> N x <= N y
  | Nearest t below above =>
      (forall x, below = Some x -> allowed x /\ W x < t) /\
      (forall x, above = Some x -> allowed x /\ t < W x) /\
      forall y, allowed y ->
        (exists x, below = Some x /\ W y <= W x) \/ (exists x, above = Some x /\ W x <= W y)
  | Cover d x cost bound =>
      allowed x /\ d <= W x /\ P x = cost /\ forall y, allowed y -> d <= W y -> bound <= P y
  | NoCover d => forall y, allowed y -> W y < d
  end.
