from collections.abc import Callable

class Dispatcher:
    _cache: object
    compile: Callable[[object], object]
