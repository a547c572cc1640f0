(** From an answer to the cases that must have no solution, twin of
    reference/_certificate/claims.py; and the checker. *)
Require Export Answers Cases.

Fixpoint merged (e : entry) (rest : list entry) :=
  match rest with
  | [] => [e]
  | next :: rest =>
      if (fst e =? fst next) && (fst (snd e) =? fst (snd next))
      then merged (with_copies e (most e + most next)) rest else e :: merged next rest
  end.
Definition capped cap i := match copies i with Some u => u | None => cap end.

(** Some copies have a sum of [w] of at most [room], and a sum of [p] of at least [goal]. *)
Definition case_of items (w p : item -> Z) (cap room goal : Z) :=
  let usable := filter (fun e => 0 <? most e) (map (fun i => (w i, (p i, capped cap i))) items) in
  Case match Triples.sort usable with [] => [] | e :: rest => merged e rest end
    [Row (fun w _ => w) room; Row (fun _ p => - p) (- goal)].

Fixpoint allowed items (x : counts) :=
  match items, x with
  | [], [] => true
  | i :: items, k :: x => (0 <=? k) && (k <=? capped k i) && allowed items x
  | _, _ => false
  end.
Definition each_unlimited (test : item -> bool) :=
  forallb (fun i => match copies i with None => test i | Some _ => true end).
Definition nothing_at_most items w t :=
  each_unlimited (fun i => 0 <=? w i) items && (t <? add_up (fun i => Z.min 0 (w i) * capped 0 i) items).
Definition negative (f : item -> Z) i := - f i.

Definition heaviest items := fold_right (fun i => Z.max (Z.abs (weight i))) 0 items.
Definition sum_within items low high :=
  let w_max := heaviest items in
  let mass := add_up (fun i => Z.abs (weight i) * capped w_max i) items in
  case_of items weight weight (Z.abs low + Z.abs high + mass) high low.

Definition cases_of items answer : option (list case) :=
  let W := dot weight items in let P := dot profit items in
  let natural := forallb (fun i => 0 <=? weight i) items in
  match answer with
  | Knapsack t x value bound =>
      provided (natural && allowed items x && (W x <=? t) && (P x =? value) &&
                each_unlimited (fun i => (0 <? weight i) || (profit i <=? 0)) items)
        [case_of items weight profit t t (bound + 1)]
  | Hit t x => provided (allowed items x && (W x =? t)) []
  | Miss t => Some [sum_within items t t]
  | Fewest t x =>
      let n := dot (fun _ => 1) items x in
      provided (allowed items x && (W x =? t))
        [case_of items weight (fun i => n * weight i - 1) n t (n * t - n + 1)]
  | Nearest t below above =>
      let low := match below with Some x => W x + 1 | None => t end in
      let high := match above with Some x => W x - 1 | None => t end in
      let side x w t := match x with Some x => allowed items x | None => nothing_at_most items w t end in
      provided (side below weight t && side above (negative weight) (- t) && (low <=? t) && (t <=? high))
        [sum_within items low high]
  | Cover d x cost bound =>
      provided (natural && (0 <=? d) && allowed items x && (d <=? W x) && (P x =? cost) &&
                each_unlimited (fun i => 0 <=? profit i) items)
        [case_of items (negative weight) (negative profit) d (- d) (1 - bound)]
  | NoCover d => provided (nothing_at_most items (negative weight) (- d)) []
  end.

Definition check items answer proof :=
  match cases_of items answer with Some cases => follow 0 cases proof | None => RejectedAnswer end.
