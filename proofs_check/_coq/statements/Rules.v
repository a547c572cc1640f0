(** The rules by which the default solver prunes and bounds. *)
Require Export Moves.

(** Every part of a solution, be it a move or a bundle, is worth taking. *)
Definition losses_add := forall G moves x y,
  no_move_beats_the_break G moves -> part x moves -> meets G x -> part y x ->
  worth_taking G (mass y) (worth y) = true /\ loss G (mass y) (worth y) <= allowed_loss G /\
  worth x <= gain_bound G 0.

Definition gcds_round := forall G x unit step best,
  1 <= unit -> 1 <= step -> (forall a, In a x -> (unit | weight a) /\ (step | profit a)) ->
  mass x <= room G -> best < worth x ->
  mass x <= room G - room G mod unit /\ next_multiple best step <= worth x.

Definition window_suffices := forall w g,
  around_break w g ->
  exists x y, optimal g x y /\ distance x y <= 2 * w - 1 /\
    mass (changed x) <= w * w /\ mass (changed y) <= w * w.

(** In any row, a state that some bundles ahead complete is within its room. So is a lesser one,
    which they complete too. *)
Definition live_states_stay := forall (row : item -> Z) limit ahead y s s',
  part y ahead -> s + total row y <= limit -> s' <= s ->
  s' <= room_for row limit ahead /\ s' + total row y <= limit.

(** With free copies. Unused slack is the step (1, p_b). The second part drops a move. *)
Definition residues_bound := forall G m least moves x y z,
  1 <= m -> no_move_beats_the_break G moves ->
  closed m least ((1, p_b G) :: map (fun a => (weight a, loss G (weight a) (profit a))) moves) ->
  incl x moves -> meets G x -> Permutation (y ++ z) x ->
  worth x <= gain_bound G (least (room G mod m)) /\
  loss G (mass y) (worth y) + least ((room G - mass y) mod m) <= allowed_loss G.

(** With the counts. A row whose weight is a multiple of m is left out. *)
Definition counted_residues_bound := forall G m least rows x,
  1 <= m -> no_move_beats_the_break G rows ->
  (forall y unused, part y (filter (fun a => negb (weight a mod m =? 0)) rows) -> 0 <= unused ->
     (mass y + unused) mod m = room G mod m -> least <= loss G (mass y) (worth y) + p_b G * unused) ->
  part x rows -> mass x <= room G ->
  worth x <= gain_bound G least.

(** The second part limits the copies of each move with a deficit, and so drops or fixes moves. *)
Definition prices_bound := forall G counts scale rate toll extra moves x,
  1 <= scale -> 0 <= rate -> part x moves -> meets G x ->
  toll * total counts x <= toll * extra ->
  let s := surplus counts scale rate toll in
  let bound := rate * room G + toll * extra + total (fun a => Z.max 0 (s a)) moves in
  worth x <= bound / scale /\
  forall a k, part (repeat a k) x -> Z.of_nat k * - s a <= bound - scale * need G.

(** An integer form is at most k, or at least k + 1. Each side has its own multipliers. *)
Definition split_bound := forall G form k scale rate toll scale' rate' toll' moves x,
  1 <= scale -> 0 <= rate -> 0 <= toll -> 1 <= scale' -> 0 <= rate' -> toll' <= 0 ->
  part x moves -> meets G x ->
  let bound scale rate toll limit :=
    (rate * room G + toll * limit + total (fun a => Z.max 0 (surplus form scale rate toll a)) moves) / scale in
  worth x <= Z.max (bound scale rate toll k) (bound scale' rate' toll' (k + 1)).

(** A solution takes x and leaves y. It can pay for the deficits x' and the surpluses y' among them. *)
Definition departures_are_affordable := forall G counts scale rate toll extra moves x y x' y',
  1 <= scale -> 0 <= rate -> Permutation (x ++ y) moves -> meets G x ->
  toll * total counts x <= toll * extra -> part x' x -> part y' y ->
  let s := surplus counts scale rate toll in
  let bound := rate * room G + toll * extra + total (fun a => Z.max 0 (s a)) moves in
  affordable (total (fun a => Z.max 0 (- s a)) x' + total (fun a => Z.max 0 (s a)) y') (need G) bound scale = true.

(** Two lists meet: states that dominate the halves of a solution make a solution. *)
Definition halves_meet := forall G x y d v d' v',
  meets G (x ++ y) -> d <= mass x -> worth x <= v -> d' <= mass y -> worth y <= v' ->
  meets G [Item d v; Item d' v'].

(** The folded item's counts are just those of the two, and the larger bundles can be taken first. *)
Definition folding_skips_no_count := forall copies multiple bundles k,
  0 <= copies -> 1 <= multiple -> 0 <= bundles -> joins copies multiple = true ->
  0 <= k <= copies + multiple * bundles ->
  let taken := Z.min bundles (k / multiple) in
  0 <= taken <= bundles /\ 0 <= k - multiple * taken <= copies.

(** Costs that are rounded down to a grain, and capped, give a table that holds for the true costs. *)
Definition coarse_costs_bound := forall m least steps grain ceiling,
  1 <= grain -> closed m least (map (fun s => (fst s, Z.min ceiling (snd s / grain))) steps) ->
  closed m (fun r => grain * least r) steps.
