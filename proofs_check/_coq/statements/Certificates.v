(** The certificate checker. [Answers] defines [is_right]; how [check] works does not matter. *)
Require Import Answers Checker.

(** Whatever the checker accepts is right, for the instance as it was given. *)
Definition checker_sound := forall items answer proof,
  check items answer proof = Accepted -> is_right items answer.
