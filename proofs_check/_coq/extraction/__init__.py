"""The proved checker itself, extracted to OCaml."""
