"""Runs the script argv[1] in this Python, with a module scribus that passes each call to scribus_user.py."""

import pickle
import runpy
import sys
from types import ModuleType


def send(message: object) -> None:
    pickle.dump(message, sys.stdout.buffer, protocol=4)
    sys.stdout.buffer.flush()


class Remote(ModuleType):
    def __getattr__(self, name: str) -> object:
        def call(*arguments: object, **named: object) -> object:
            send((name, arguments, named))
            done, value = pickle.load(sys.stdin.buffer)
            if not done:
                raise RuntimeError(value)
            return value

        if name.startswith("__"):
            raise AttributeError(name)
        return call() if name.isupper() else call


sys.modules["scribus"] = Remote("scribus")
try:
    runpy.run_path(sys.argv[1], run_name="__main__")
finally:
    send(None)
