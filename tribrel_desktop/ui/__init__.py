"""The window."""

import builtins

import PySide6  # noqa: F401

# For its `__feature__` option, which we do not use, PySide reads the source of every module imported after it.
builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)
