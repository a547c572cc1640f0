(** Multisets as lists, and their subset sums. Every number is an unbounded integer. *)
From Coq Require Export ZArith List Bool Permutation Sorted.
Export ListNotations.
Open Scope Z_scope.

Fixpoint total {T} (f : T -> Z) (l : list T) : Z :=
  match l with [] => 0 | a :: rest => f a + total f rest end.
Notation sum := (total (fun x : Z => x)).
Notation size := (total (fun _ => 1)).

(** [part Y X]: Y is X with some elements left out. *)
Inductive part {T} : list T -> list T -> Prop :=
| part_nil : part [] []
| part_skip a Y X : part Y X -> part Y (a :: X)
| part_take a Y X : part Y X -> part (a :: Y) (a :: X).

Definition hits (X : list Z) (s : Z) := exists Y, part Y X /\ sum Y = s.
Definition share (A B : list Z) := exists s, 0 < s /\ hits A s /\ hits B s.
Definition within (w : Z) (X : list Z) := forall x, In x X -> 1 <= x <= w.

Definition member (v : Z) (X : list Z) := existsb (Z.eqb v) X.
Definition copies (v : Z) (X : list Z) := total (fun x => Z.b2z (x =? v)) X.
Definition distinct (X : list Z) := nodup Z.eq_dec X.
Definition without (X Y : list Z) := filter (fun v => negb (member v Y)) X.
Definition largest (X : list Z) := fold_right Z.max 0 X.

(** At least k different values occur at least r times each in X. *)
Definition holds (k r : Z) (X : list Z) :=
  exists K, NoDup K /\ k <= size K /\ forall v, In v K -> r <= copies v X.

(** The integers a, a + 1, ..., b - 1. *)
Definition range (a b : Z) := map (fun i => a + Z.of_nat i) (seq 0 (Z.to_nat (b - a))).

(** The least r >= 1 with w <= r^d. *)
Fixpoint search_root (steps : nat) (r d w : Z) :=
  match steps with
  | O => r
  | S steps => if w <=? r ^ d then r else search_root steps (r + 1) d w
  end.
Definition root_up (d w : Z) := search_root (Z.to_nat w) 1 d w.

(** The elementary exchange lemma: layer i is a set, and [levels] lists what each level is worth. *)
Definition layer (A : list Z) (i : Z) := filter (fun v => i <=? copies v A) (distinct A).
Definition levels_of (K : list Z) := map (fun j => Z.min j (size K - j)) (range 1 (size K)).
Definition levels (A : list Z) := flat_map levels_of (map (layer A) (range 1 (size A + 1))).

(** For k values: the fewest copies that serve, and the sum that B then needs, given r copies. *)
Definition fewest_layers (k w : Z) := (4 * w - 1) / (k * k / 4) + 1.
Definition volume (k r w : Z) :=
  2 * w * r * (k - Z.sqrt (4 * (k * k / 4 - ((4 * w - 1) / r + 1)) + 3)).
