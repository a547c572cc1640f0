from types import FunctionType
from typing import TypedDict

class _Dispatcher:
    py_func: FunctionType

class _Data(TypedDict):
    dispatcher: _Dispatcher

class Event:
    data: _Data

class Listener:
    def on_start(self, event: Event) -> None: ...
    def on_end(self, event: Event) -> None: ...

def register(kind: str, listener: Listener) -> None: ...
