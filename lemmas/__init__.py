"""What is claimed: the paper's statements, our own, and the errata. `knapcheck verify` checks
them."""

from lemmas._catalogue import STATEMENTS
from lemmas._errata import ERRATA
from lemmas._model import Erratum, Statement

__all__ = ["ERRATA", "STATEMENTS", "Erratum", "Statement"]
