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

(** A state (d, v) that some rows ahead take to the goal is alive, and so is one that dominates it. *)
Definition live_states_stay := forall G O ahead d v d' v' y,
  no_move_beats_the_break G ahead -> describes G O ahead ->
  part y ahead -> y <> [] -> meets G (Item d v :: y) -> d' <= d -> v <= v' ->
  meets G (Item d' v' :: y) /\ alive G O d' v' = true.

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

(** Gomory's cut. The second part limits the copies of each move that loses more than its height. *)
Definition tent_bound := forall G rising falling moves x,
  0 <= rising <= p_b G -> 0 <= falling -> 0 <= room G < w_b G -> part x moves -> meets G x ->
  let extra a := loss G (weight a) (profit a) - height G rising falling (weight a mod w_b G) in
  let least := peak G rising falling + total (fun a => Z.min 0 (extra a)) moves in
  worth x <= gain_bound G least /\
  forall a k, part (repeat a k) x -> Z.of_nat k * extra a <= allowed_loss G - least.

(** The second part limits the copies of each move with a deficit, and so drops or fixes moves. *)
Definition prices_bound := forall G counts scale rate toll extra moves x,
  1 <= scale -> 0 <= rate -> part x moves -> meets G x ->
  toll * total counts x <= toll * extra ->
  let s := surplus counts scale rate toll in
  let bound := rate * room G + toll * extra + total (fun a => Z.max 0 (s a)) moves in
  worth x <= bound / scale /\
  forall a k, part (repeat a k) x -> Z.of_nat k * - s a <= bound - scale * need G.

(** A solution takes x and leaves y. It can pay for the deficits x' and the surpluses y' among them. *)
Definition departures_are_affordable := forall G counts scale rate toll extra moves x y x' y',
  1 <= scale -> 0 <= rate -> Permutation (x ++ y) moves -> meets G x ->
  toll * total counts x <= toll * extra -> part x' x -> part y' y ->
  let s := surplus counts scale rate toll in
  let bound := rate * room G + toll * extra + total (fun a => Z.max 0 (s a)) moves in
  affordable (total (fun a => Z.max 0 (- s a)) x' + total (fun a => Z.max 0 (s a)) y') (need G) bound scale = true.

(** Two lists meet. Each half of a solution, or any state that dominates it, is alive in its list. *)
Definition halves_meet := forall G O O' left right x y d v d' v',
  no_move_beats_the_break G left -> no_move_beats_the_break G right ->
  describes G O right -> describes G O' left ->
  part x left -> part y right -> x <> [] -> y <> [] -> meets G (x ++ y) ->
  d <= mass x -> worth x <= v -> d' <= mass y -> worth y <= v' ->
  alive G O d v = true /\ alive G O' d' v' = true /\ meets G [Item d v; Item d' v'].

(** With weights rounded down to a grain, and gains up to another, a solution is still one. *)
Definition rounding_keeps_solutions := forall G grain grain' x,
  1 <= grain -> 1 <= grain' -> meets G x ->
  total (fun a => weight a / grain) x <= room G / grain /\
  - (- need G / grain') <= total (fun a => - (- profit a / grain')) x.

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

Definition below_its_residue := forall m least X t,
  1 <= m -> closed m least (map (fun x => (x, x)) X) ->
  t < least (t mod m) \/ sum X - t < least ((sum X - t) mod m) ->
  ~ hits X t.
