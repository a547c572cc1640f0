(** The checker's lists, twin of reference/_certificate/lists.py. A state is what some copies add
    to each of two rows. *)
From Coq Require Export ZArith List Bool.
From Coq Require Import Orders Mergesort Lia.
Export ListNotations.
Open Scope Z_scope.

Definition add_up {T} (f : T -> Z) (l : list T) := fold_left (fun sum a => sum + f a) l 0.

Notation state := (Z * Z)%type (only parsing).
Module PairOrder <: TotalLeBool.
  Definition t := state.
  Definition leb (s t : t) :=
    match fst s ?= fst t with Lt => true | Eq => snd s <=? snd t | Gt => false end.
  Lemma leb_total s t : leb s t = true \/ leb t s = true.
  Proof.
    unfold leb. rewrite (Z.compare_antisym (fst s)). destruct (fst s ?= fst t); simpl; auto.
    rewrite !Z.leb_le. lia.
  Qed.
End PairOrder.
Module TripleOrder <: TotalLeBool.
  Definition t := (Z * state)%type.
  Definition leb (s t : t) :=
    match fst s ?= fst t with Lt => true | Eq => PairOrder.leb (snd s) (snd t) | Gt => false end.
  Lemma leb_total s t : leb s t = true \/ leb t s = true.
  Proof.
    unfold leb. rewrite (Z.compare_antisym (fst s)).
    destruct (fst s ?= fst t); simpl; auto using PairOrder.leb_total.
  Qed.
End TripleOrder.
Module Pairs := Sort PairOrder.
Module Triples := Sort TripleOrder.

(** The bundles of an item of q - 1 copies. *)
Fixpoint doubling (q : positive) (a b : Z) : list state :=
  match q with
  | xH => []
  | xO q => (a, b) :: doubling q (2 * a) (2 * b)
  | xI q => (a, b) :: (a, b) :: doubling q (2 * a) (2 * b)
  end.
Definition ranked (ranks : list Z) (bundles : list state) :=
  map snd (Triples.sort (combine ranks bundles)).

Definition cost (s : state) := fst s + snd s.
Definition lowest (f : state -> Z) := add_up (fun s => Z.min 0 (f s)).

Definition moved (m : Z) (d : state) (states : list state) :=
  let shifted a b := map (fun s => (fst s + a, snd s + b)) in
  if m =? 0 then shifted (fst d) (snd d) states else
  let all := shifted (fst d mod m) (cost d - fst d mod m) states in
  shifted (- m) m (filter (fun s => m <=? fst s) all) ++ filter (fun s => negb (m <=? fst s)) all.

Fixpoint after (last : state) (states : list state) :=
  match states with
  | [] => []
  | s :: rest =>
      if (snd last <=? snd s) && (fst last <=? fst s) then after last rest else s :: after s rest
  end.
Definition undominated states := match states with [] => [] | s :: rest => s :: after s rest end.

Fixpoint extend (m most room_a room_b room : Z) (bundles states : list state) :=
  match bundles with
  | [] => Some states
  | d :: bundles =>
      let room_a := room_a + Z.min 0 (fst d) in let room_b := room_b + Z.min 0 (snd d) in
      let room := room + Z.min 0 (cost d) in let plain := m =? 0 in
      let alive s := (cost s <=? room) && (negb plain || (fst s <=? room_a) && (snd s <=? room_b)) in
      let states := undominated (filter alive (Pairs.merge states (moved m d states))) in
      if add_up (fun _ => 1) states <=? most then extend m most room_a room_b room bundles states
      else None
  end.
Definition states_of (m most first second : Z) (every own : list state) :=
  extend m most (first - lowest fst every) (second - lowest snd every)
    (first + second - lowest cost every) own [(0, 0)].

Definition by_residues (first second : Z) (bundles : list state) (m most : Z) :=
  let order := ranked (map (fun s => - Z.abs (cost s)) bundles) bundles in
  (0 <? m) && match states_of m most first second order order with
  | Some states => forallb (fun s => first + second <? cost s + (first - fst s) mod m) states
  | None => false
  end.

Fixpoint rising (f : state -> Z) (states : list state) :=
  match states with s :: (t :: _) as rest => (f s <=? f t) && rising f rest | _ => true end.
Fixpoint apart (first second : Z) (left : list state) : list state -> bool :=
  fix next right :=
    match left, right with
    | s :: later, t :: lighter =>
        if first <? fst s + fst t then next lighter
        else (second <? snd s + snd t) && apart first second later right
    | _, _ => true
    end.
Fixpoint cut (n : Z) (l : list state) :=
  match l with
  | s :: rest => if 0 <? n then let (a, b) := cut (n - 1) rest in (s :: a, b) else ([], l)
  | [] => ([], [])
  end.

Definition by_lists (first second : Z) (bundles : list state) (ranks : list Z) (i j most : Z) :=
  (length ranks =? length bundles)%nat && (0 <=? i) && (0 <=? j) &&
  let order := ranked ranks (Pairs.sort bundles) in
  let (one, rest) := cut i order in let (two, three) := cut j rest in
  let list_of := states_of 0 most first second order in
  match list_of one, list_of two, list_of three with
  | Some lefts, Some rights, Some thirds =>
      let rights := rev_append rights [] in
      rising fst lefts && rising snd rights &&
      forallb (fun s => apart (first - fst s) (second - snd s) lefts rights) thirds
  | _, _, _ => false
  end.
