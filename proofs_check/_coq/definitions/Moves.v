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

(** The most that a state may have in a row, if the bundles ahead are to keep it within a limit. *)
Definition room_for (row : item -> Z) limit ahead := limit - total (fun a => Z.min 0 (row a)) ahead.

(** [least r] is at most the cost of any steps (shift, cost), repeated at will, that reach residue r. *)
Definition closed m (least : Z -> Z) (steps : list (Z * Z)) :=
  least 0 <= 0 /\ forall r shift cost, 0 <= r < m -> In (shift, cost) steps ->
    least ((r + shift) mod m) <= least r + cost.

(** What a move gains, times [scale], after paying [rate] for its weight and [toll] for each item
    that it [counts] as. *)
Definition surplus (counts : item -> Z) scale rate toll a := scale * profit a - rate * weight a - toll * counts a.
Definition affordable paid need bound scale := paid <=? bound - scale * need.

(** Up to [copies] of an item, and bundles of [multiple] of it, skip no count. *)
Definition joins copies multiple := multiple <=? copies + 1.
