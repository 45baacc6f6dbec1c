"""The current language and its gettext catalogues.

`_` translates now. `N_` only marks text in a declaration; the view translates it when shown.
The .po files are read as they are, so no compiled copy can fall out of date.
"""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

from .resources import resource

LANGUAGES = {"en": "English", "uk": "Українська"}

_default = "en"
_override: ContextVar[str | None] = ContextVar("language", default=None)
_ENTRY = re.compile(r'^msgid ((?:".*"\n)+)msgstr ((?:".*"(?:\n|$))+)', re.MULTILINE)


def language() -> str:
    return _override.get() or _default


def set_language(code: str) -> None:
    global _default
    _default = _known(code)


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Use another language in this thread for the length of the block."""
    token = _override.set(_known(code))
    try:
        yield
    finally:
        _override.reset(token)


def system_language() -> str:
    import locale
    import os
    import sys

    if sys.platform == "win32" and not os.environ.get("LANGUAGE"):
        import ctypes

        name = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    else:
        name = next(filter(None, map(os.environ.get, ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))), "")
    return "uk" if name.lower().startswith("uk") else "en"


@cache
def catalogue(code: str) -> dict[str, str]:
    files = sorted(resource(f"translations/{code}").glob("*.po"))
    quoted = (lines for file in files for entry in _ENTRY.findall(file.read_text("utf-8")) for lines in entry)
    # Parsed in one go, since every start waits for it.
    texts = json.loads("[" + ",".join(quoted).replace('"\n"', "") + "]")
    entries = zip(texts[::2], texts[1::2], strict=True)
    return {source: translation for source, translation in entries if source and translation}


def _(message: str) -> str:
    return catalogue(language()).get(message, message)


def N_(message: str) -> str:
    return message


def spellings(message: str) -> set[str]:
    """The message in every language, to recognise it in a file saved under another."""
    return {catalogue(code).get(message, message) for code in LANGUAGES}


def original(text: str) -> str:
    """The shortest message that has this translation in any language, or else the text itself."""
    return _originals().get(text, text)


@cache
def _originals() -> dict[str, str]:
    pairs = [pair for code in LANGUAGES for pair in catalogue(code).items()]
    return {translation: source for source, translation in sorted(pairs, key=lambda pair: -len(pair[0]))}


def _known(code: str) -> str:
    if code not in LANGUAGES:
        raise ValueError(f"unknown language {code!r}; choose from {', '.join(LANGUAGES)}")
    return code
