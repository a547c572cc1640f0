(** The partitions, Algorithm 1, and the knapsack algorithms (Sections 2.3, 4 and 5). *)
Require Export Knapsack.

(** The longest run in which at most [most] weights occur [often] times: its length, and those. *)
Fixpoint walk (most often : Z) (seen found ws : list Z) : nat * list Z :=
  match ws with
  | [] => (O, found)
  | v :: rest =>
      let fresh := copies v seen + 1 =? often in
      if fresh && (most <=? size found) then (O, found)
      else let '(n, K) := walk most often (v :: seen) (if fresh then v :: found else found) rest in
           (S n, K)
  end.
Definition nearest most often side := walk most often [] [] (weights side).

(** W* or W+: the weights of W that are frequent in I2 or in I3. *)
Definition near (W : list Z) most often g :=
  let found side := snd (nearest most often (weighing W side)) in
  let both := found (lefts g) ++ found (rights g) in filter (fun v => member v both) W.

(** A table holds the best gain at each exact weight. [None] is minus infinity. *)
Definition table := list (option Z).
Definition cell (T : table) i := if i <? 0 then None else nth (Z.to_nat i) T None.
Definition better (a b : option Z) :=
  match a, b with Some u, Some v => Some (Z.max u v) | None, _ => b | _, None => a end.

(** (max,+)-convolution with a row: the best of its first 0, 1, 2, ... copies. *)
Fixpoint offer (T : table) (row : list item) i :=
  match row with
  | [] => cell T i
  | a :: rest => better (cell T i) (option_map (Z.add (profit a)) (offer T rest (i - weight a)))
  end.
Definition convolve limit T row : table := map (offer T row) (range 0 (limit + 1)).

(** A plan lists a side's copies in stages, each with the index at which the table is cut. *)
Definition plan := list (list item * Z).
Definition rows (stage : list item) :=
  map (fun v => weighing [v] stage) (distinct (weights stage)).
Definition fill (P : plan) (start : table) :=
  fold_left (fun T '(stage, limit) => fold_left (convolve limit) (rows stage) T) P start.
Definition cells_of (P : plan) := total (fun '(stage, limit) => size (rows stage) * (limit + 1)) P.

Definition planner := prefix -> list item -> plan.
Definition cells (method : planner) g := cells_of (method g (lefts g)) + cells_of (method g (rights g)).
Definition best_gain (method : planner) g :=
  let minus := fill (method g (lefts g)) [Some 0] in
  let plus := fill (method g (rights g)) [Some 0] in
  largest (flat_map (fun i => map (fun j =>
    match cell minus i, cell plus j with
    | Some u, Some v => if j - i <=? slack g then u + v else 0
    | _, _ => 0
    end) (range 0 (size plus))) (range 0 (size minus))).

(** Algorithm 1, on groups (W_j, U_j): the table is cut at j * U_j. *)
Fixpoint stages_from j (groups : list (list Z * Z)) side : plan :=
  match groups with
  | [] => []
  | (W, U) :: rest => (weighing W side, j * U) :: stages_from (j + 1) rest side
  end.
Definition by_groups groups : planner := fun _ => stages_from 1 groups.

Definition two_groups : planner := fun g =>
  let w := w_max g in let s := root_up 2 w in let W := all_weights g in
  let star := near W (10 * s) 1 g in
  by_groups [(without W star, Z.min (28 * s ^ 3) (2 * w * w)); (star, 2 * w * w)] g.

Definition three_groups : planner := fun g =>
  let w := w_max g in let f := root_up 5 w in let W := all_weights g in
  let star := near W (10 * f ^ 3) 1 g in
  let plus := near star (10 * f ^ 2) (2 * f) g in
  by_groups [(without W star, Z.min (28 * f ^ 7) (2 * w * w));
             (without star plus, Z.min (108 * f ^ 9) (2 * w * w)); (plus, 2 * w * w)] g.

(** With K weights left, keep the near copies of the first K/2 to become frequent. *)
Fixpoint halve (rounds : nat) (w K beyond rare : Z) (side : list item) : plan :=
  match rounds, K <? 6 with
  | S rounds, false =>
      let k := (K / 2 + 1) / 2 in let r := fewest_layers k w in
      let '(n, frequent) := nearest (K / 2) (2 * r - 1) side in
      let few := filter (fun a => negb (member (weight a) frequent)) (firstn n side) in
      let beyond := if (n <? length side)%nat then volume k r w + w else beyond in
      (few ++ skipn n side, Z.min (beyond + (rare + mass few)) (w * w))
        :: halve rounds w (K / 2) beyond (rare + mass few) (weighing frequent (firstn n side))
  | _, _ => [(side, w * w)]
  end.
Definition near_quadratic : planner := fun g side =>
  let K := size (distinct (weights side)) in halve (Z.to_nat (Z.log2 K)) (w_max g) K 0 0 side.

(** Weightless items are taken if they pay. Too heavy and harmful ones are set aside. *)
Definition usable t := filter (fun a => (0 <? weight a) && (weight a <=? t) && (0 <=? profit a)).
Definition for_free := total (fun a => if weight a =? 0 then Z.max 0 (profit a) else 0).
Definition solve method items t :=
  let g := greedy (usable t items) t in for_free items + (value_of g + best_gain method g).
Definition cost method items t := cells method (greedy (usable t items) t).

(** v is in reach if copies worth at most P - v can shed the excess weight. Value and cells. *)
Fixpoint bisect (rounds : nat) (items : list item) (t low high : Z) : Z * Z :=
  match rounds, low <? high with
  | S rounds, true =>
      let v := (low + high + 1) / 2 in
      let swapped := map (fun a => Item (profit a) (weight a)) items in
      let '(found, spent) :=
        if mass items - t <=? solve three_groups swapped (worth items - v)
        then bisect rounds items t v high else bisect rounds items t low (v - 1) in
      (found, spent + cost three_groups swapped (worth items - v))
  | _, _ => (low, 0)
  end.
Definition by_profit items t :=
  let l := usable t items in let low := value_of (greedy l t) in let p := largest (map profit l) in
  let '(found, spent) := bisect (Z.to_nat (1 + Z.log2 p)) l t low (Z.min (low + p) (worth l)) in
  (for_free items + found, spent).
