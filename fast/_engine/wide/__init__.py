"""The engine, compiled for Python's integers. A module that is not compiled is the source's."""

import os

__path__.append(os.path.dirname(__path__[0]))
