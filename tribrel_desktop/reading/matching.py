"""Which declared column a header stands for."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache

from ..model import Column, Layout
from ..model.cells.units import known_unit, split_unit
from ..model.language import spellings

OWN_NAME, SYNONYM, CONTAINED = 3, 2, 1
# Latin letters typed for Cyrillic ones, and letters that Ukrainian and Russian typists swap.
_LOOK_ALIKES = str.maketrans("aceiopxykmthbёїєыэґ", "асеіорхукмтнвеіеиег", "'’ʼ`")
_WORD = re.compile(r"[^\W\d_]+\*?|\d+")
_LETTER = re.compile(r"[^\W\d_]")
_SHORTEST_CONTAINED = 3


@dataclass(frozen=True)
class Title:
    """The header of one column. `group` stands above it in a two-row header, and `unit` in a row of units."""

    own: str = ""
    group: str = ""
    unit: str = ""

    def __str__(self) -> str:
        return " ".join(f"{self.group} {self.own}".split())

    def readings(self) -> list[tuple[str, str]]:
        """The ways to take it as a name and a unit, the most literal first."""
        name, unit = split_unit(self.own or self.group)
        group, group_unit = split_unit(self.group if self.own else "")
        stated = self.unit or (group_unit if known_unit(group_unit) else "")
        found = [(self.own or self.group, unit if known_unit(unit) else stated), (name, unit or stated)]
        if group:
            unit = unit or stated
            found = [(f"{group} {name}", unit), (f"{name} {group}", unit), *found]
        return found

    def known_unit(self) -> str:
        """The canonical unit, for a column that was not matched by its words."""
        # A header that is only a unit must not lose its first half: “тис. км” is no “тис.” in kilometres.
        whole = [self.own] if split_unit(self.own)[1] else []
        texts = (*whole, *(text for _name, text in self.readings()))
        return next((unit.name for text in texts if (unit := known_unit(text))), "")


@dataclass(frozen=True)
class Hit:
    key: str
    quality: int
    unit: str = ""


@dataclass
class Match:
    """`hits` is by position. `rivals` holds, for a position that lost its column, the position that won it."""

    hits: dict[int, Hit] = field(default_factory=dict)
    rivals: dict[int, tuple[int, Hit]] = field(default_factory=dict)

    @property
    def keys(self) -> set[str]:
        return {hit.key for hit in self.hits.values()}

    @property
    def score(self) -> float:
        return sum(0.4 if hit.quality == CONTAINED else 1 for hit in self.hits.values())


@lru_cache(maxsize=8192)
def plain_words(text: str) -> str:
    """Lower-case words and numbers with single spaces between them."""
    text = re.sub(r"(?<=\w)-\s*\n\s*", "", unicodedata.normalize("NFKC", text).replace("*", " "))
    return " ".join(_WORD.findall(text.casefold().translate(_LOOK_ALIKES)))


def match_columns(layout: Layout, titles: Sequence[Title]) -> Match:
    offers = [
        (position, hit)
        for position, title in enumerate(titles)
        if _LETTER.search(title.own + title.group)
        for hit in _hits(layout, title)
    ]
    match = Match()
    winners: dict[str, int] = {}
    for position, hit in sorted(offers, key=lambda offer: -offer[1].quality):
        if position in match.hits:
            continue
        if hit.key not in winners:
            match.hits[position], winners[hit.key] = hit, position
            match.rivals.pop(position, None)
        elif hit.quality > CONTAINED or match.hits[winners[hit.key]].quality == CONTAINED:
            match.rivals.setdefault(position, (winners[hit.key], hit))
    return match


@lru_cache(maxsize=4096)
def _plain_readings(title: Title) -> list[tuple[str, str]]:
    return list(dict.fromkeys((plain_words(name), unit) for name, unit in title.readings()))


def _hits(layout: Layout, title: Title) -> list[Hit]:
    readings = _plain_readings(title)
    # A header known as a whole ("Кількість циклів") is not also another column's name followed by a unit.
    if any(_hit(column, readings[:1], loosely=False) for column in layout.columns):
        readings = readings[:1]
    hits = (_hit(column, readings, column.key in layout.needs or bool(column.choices)) for column in layout.columns)
    return list(filter(None, hits))


def _hit(column: Column, readings: list[tuple[str, str]], loosely: bool) -> Hit | None:
    own, synonyms, contained = _phrases(column.key, column.label, column.words)
    for name, unit in readings:
        for quality, phrases in ((OWN_NAME, own), (SYNONYM, synonyms)):
            if name and phrases.match(name):
                # In “endurance_min” the last word is part of the name, and not minutes.
                in_name = quality == OWN_NAME and name.endswith(" " + plain_words(unit))
                return Hit(column.key, quality, "" if in_name else unit)
    name, unit = readings[-1]
    if loosely and contained.occur_in(name):
        return Hit(column.key, CONTAINED, unit)
    return None


class _Phrases:
    """Spaces in a phrase are optional, and a star stands for any ending. Only the phrases whose first letters occur
    in a header are compiled, since compiling them all would take longer than reading an ordinary file."""

    def __init__(self, phrases: Sequence[str]) -> None:
        self._patterns: list[tuple[str, str]] = []
        for phrase in phrases:
            pieces = [(plain_words(piece), piece.endswith("*")) for piece in re.findall(r"[^*]+\*?", phrase)]
            if pattern := " ?".join(words.replace(" ", " ?") + r"[^\W\d]*" * starred for words, starred in pieces):
                self._patterns.append((pieces[0][0].replace(" ", ""), pattern))

    def match(self, name: str) -> bool:
        return any(_compiled(pattern).fullmatch(name) for pattern in self._likely(name))

    def occur_in(self, name: str) -> bool:
        return any(_compiled(rf"\b{pattern}\b").search(name) for pattern in self._likely(name))

    def _likely(self, name: str) -> list[str]:
        letters = name.replace(" ", "")
        return [pattern for stem, pattern in self._patterns if stem in letters]


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern)


@cache
def _phrases(key: str, label: str, words: tuple[str, ...]) -> tuple[_Phrases, _Phrases, _Phrases]:
    own = (key, *spellings(label))
    long = [word for word in (*own, *words) if len(word) >= _SHORTEST_CONTAINED]
    return _Phrases(own), _Phrases(words), _Phrases(long)
