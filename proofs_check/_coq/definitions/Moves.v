(** The arithmetic of the default solver. A move is an [item]: what it adds to greedy's weight and
    profit, both negative for a deletion. Wanted are moves within the slack that gain [need]. *)
Require Export Knapsack.

Record goal := Goal { room : Z; need : Z; p_b : Z; w_b : Z }.
Definition loss G d v := p_b G * d - w_b G * v.
Definition no_move_beats_the_break G (moves : list item) :=
  0 <= p_b G /\ 1 <= w_b G /\ forall a, In a moves -> 0 <= loss G (weight a) (profit a).
Definition meets G (x : list item) := mass x <= room G /\ need G <= worth x.

Definition promising G d v p w := (d - room G) * p <=? (v - need G) * w.
Definition worth_taking G d v := promising G d v (p_b G) (w_b G).
Definition allowed_loss G := room G * p_b G - need G * w_b G.
Definition gain_bound G least_loss := (room G * p_b G - least_loss) / w_b G.
Definition next_multiple best step := (best / step + 1) * step.

(** Of the rows ahead: the best rates for adding and for deleting, the cheapest row, all the
    weight that they can delete, and all that they can gain. *)
Record outlook := Outlook {
  add_p : Z; add_w : Z; delete_p : Z; delete_w : Z; cheap_d : Z; cheap_v : Z; deletable : Z;
  gainable : Z }.
Definition describes G O (ahead : list item) :=
  0 <= add_p O /\ 1 <= add_w O /\ 1 <= delete_p O /\ 0 <= delete_w O /\
  add_p O * delete_w O <= delete_p O * add_w O /\
  total (fun a => Z.max 0 (- weight a)) ahead <= deletable O /\
  total (fun a => Z.max 0 (profit a)) ahead <= gainable O /\
  forall a, In a ahead -> loss G (cheap_d O) (cheap_v O) <= loss G (weight a) (profit a) /\
    (0 < weight a /\ profit a * add_w O <= add_p O * weight a \/
     weight a < 0 /\ profit a * delete_w O <= delete_p O * weight a).
Definition alive G O d v :=
  (if room G <? d then promising G d v (delete_p O) (delete_w O) else promising G d v (add_p O) (add_w O))
  && worth_taking G (d + cheap_d O) (v + cheap_v O) && (d - deletable O <=? room G)
  && (need G <=? v + gainable O).

(** [least r] is at most the cost of any steps (shift, cost), repeated at will, that reach residue r. *)
Definition closed m (least : Z -> Z) (steps : list (Z * Z)) :=
  least 0 <= 0 /\ forall r shift cost, 0 <= r < m -> In (shift, cost) steps ->
    least ((r + shift) mod m) <= least r + cost.

(** A tent over the residues modulo w_b, by the slopes of its sides, which part at the slack. *)
Definition height G rising falling r := if r <=? room G then rising * r else falling * (w_b G - r).
Definition peak G rising falling := Z.min (rising * room G) (falling * (w_b G - room G)).

(** What a move gains, times [scale], after paying [rate] for its weight and [toll] for each item
    that it [counts] as. *)
Definition surplus (counts : item -> Z) scale rate toll a := scale * profit a - rate * weight a - toll * counts a.
Definition affordable paid need bound scale := paid <=? bound - scale * need.

(** Up to [copies] of an item, and bundles of [multiple] of it, skip no count. *)
Definition joins copies multiple := multiple <=? copies + 1.
