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

(** The second part limits the copies of each move with a deficit, and so drops or fixes moves. *)
Definition prices_bound := forall G scale rate toll extra moves x,
  1 <= scale -> 0 <= rate -> part x moves -> meets G x ->
  toll * total (fun a => Z.sgn (weight a)) x <= toll * extra ->
  let bound := rate * room G + toll * extra + total (fun a => Z.max 0 (surplus scale rate toll a)) moves in
  worth x <= bound / scale /\
  forall a k, part (repeat a k) x -> Z.of_nat k * - surplus scale rate toll a <= bound - scale * need G.

Definition below_its_residue := forall m least X t,
  1 <= m -> closed m least (map (fun x => (x, x)) X) ->
  t < least (t mod m) \/ sum X - t < least ((sum X - t) mod m) ->
  ~ hits X t.
