"""Surveys the cells of an .xlsx sheet.

Parsing every cell's XML in Python would take ten times as long as calamine, so the few cells that matter are
searched for in the bytes.
"""

import html
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from ...model.table_edits import Unreadable
from ..limits import MOST_COLUMNS
from .rich_text import Font, joined
from .survey import Place, Style, Survey

_REFERENCE = re.compile(rb"""\sr=["']([A-Z]{1,7})(\d{1,10})["']""")
_FAR_CELL = re.compile(rb' r="(?:([A-Z]{2,7})\d{1,6}|([A-Z]{1,7})(\d{7,10}))"[^>]*(?<!/)>(?!</c>)')
_ROW_NUMBER = re.compile(rb"""<row\s[^>]*?\br=["'](\d{1,10})""")
_HIDDEN_ROW = re.compile(rb"""<row\s[^>]*\b(?:hidden=["'](?:1|true)|ht=["']0(?:\.0*)?["'])""")
_HIDDEN_COLUMNS = re.compile(rb"""<col\s[^>]*\bhidden=["'](?:1|true)[^>]*""")
_MERGED = re.compile(rb"""<mergeCell ref=["']([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})""")
_FORMULA = re.compile(rb"<f(?:\s[^>]*)?(?<!/)>([^<]*)")
_VALUE = re.compile(rb"<v(?:\s[^>]*)?(?<!/)>([^<]+)")
_STYLE = re.compile(rb'\ss="(\d+)"')
_SHARED_TEXT = re.compile(rb"""t=["']s["'][^>]*>\s*<v>(\d+)<""")
_INLINE_TEXT = re.compile(rb"(?<=<is>).*?(?=</is>)", re.DOTALL)
_RUN = re.compile(rb"(?:<rPr>(.*?)</rPr>\s*)?<t(?:\s[^>]*)?(?<!/)>([^<]*)", re.DOTALL)
_STRUCK = re.compile(rb"""<strike(?![^>]*val=["'](?:0|false))""")
_PHONETIC = re.compile(rb"<rPh\b.*?</rPh>", re.DOTALL)


def has_fonts(xml: bytes) -> bool:
    return b"superscript" in xml or b"<strike" in xml


def flattened(xml: bytes) -> tuple[str, bytes]:
    """Rich text as it is seen, and as the XML of a plain text."""
    runs = _RUN.findall(_PHONETIC.sub(b"", xml))
    text = joined(
        (html.unescape(words.decode()), Font(bool(_STRUCK.search(font)), b"superscript" in font))
        for font, words in runs
    )
    return text, f'<t xml:space="preserve">{html.escape(text)}</t>'.encode()


class Surveyor:
    """Takes a sheet's XML block by block. `marked` holds the shared texts that are struck, wholly or in part."""

    def __init__(self, styles: Sequence[Style], marked: Mapping[int, str], zero_is_no_value: bool) -> None:
        self.survey = Survey()
        self.has_formulas = False
        self._styles = {b"%d" % number: style for number, style in enumerate(styles) if style.telling}
        self._styled = re.compile(rb"""s=["'](?:%s)["']""" % b"|".join(self._styles))
        self._marked, self._zero_is_no_value = marked, zero_is_no_value
        no_value = rb"(?:<v\s*/>|<v></v>|</c>" + (rb"|<v>0(?:\.0)?</v>)" if zero_is_no_value else rb")")
        self._valueless = re.compile(rb"</f>\s*" + no_value), re.compile(rb"<f(?:\s[^>]*)?/>\s*" + no_value)
        self._rows_before = 0

    def take(self, block: bytes) -> bytes:
        """The block as calamine should read it."""
        if b"<is>" in block and has_fonts(block):
            block = _INLINE_TEXT.sub(self._flatten, block)
        self._find_cells(block)
        self._find_extent(block)
        self._find_hidden(block)
        for left, top, right, bottom in _MERGED.findall(block) if b"<mergeCell" in block else ():
            self.survey.merged.append(((int(top) - 1, _column(left)), (int(bottom) - 1, _column(right))))
        self._rows_before += block.count(b"<row")
        # The survey has the error cells, and calamine refuses a whole sheet for a kind of error that it does not know.
        block = block.replace(b' t="e"', b' t="str"').replace(b" t='e'", b" t='str'")
        # As Excel does, take a value for text if it is no number or stands where an inline text should.
        return block.replace(b' t="n"', b"").replace(b'"inlineStr"><v>', b'"str"><v>')

    def _flatten(self, found: re.Match[bytes]) -> bytes:
        if not has_fonts(found[0]):
            return found[0]
        text, xml = flattened(found[0])
        self.survey.note_text(self._place(found.string, _cell_start(found.string, found.start())), text)
        return xml

    def _find_cells(self, block: bytes) -> None:
        patterns = [re.compile(rb"""t=["']e["']"""), *[self._styled] * bool(self._styles)]
        if b"<f" in block:
            self.has_formulas |= b"</f>" in block
            patterns += self._valueless
        for at in (found.start() for pattern in patterns for found in pattern.finditer(block)):
            start = _cell_start(block, at)
            if start >= 0 and block.find(b"</c>", start, at) < 0:
                self._look_at(block, start)
        # Where the first style tells something, so does every cell that names no style.
        for found in re.finditer(rb"<c(?:\s(?![^>]*\bs=)|>)", block) if b"0" in self._styles else ():
            self._look_at(block, found.start())
        for found in _SHARED_TEXT.finditer(block) if self._marked else ():
            if text := self._marked.get(int(found[1])):
                self.survey.note_text(self._place(block, _cell_start(block, found.start())), text)

    def _look_at(self, block: bytes, start: int) -> None:
        tag = block[start : block.index(b">", start)].replace(b"'", b'"')
        if tag.endswith(b"/"):
            return
        place = self._place(block, start)
        if style := self._styles.get(found[1] if (found := _STYLE.search(tag)) else b"0"):
            self.survey.note_style(place, style)
        content = block[start + len(tag) : block.index(b"</c>", start)]
        if (b"<f" in content or b' t="e"' in tag) and (fault := self._fault(tag, content)):
            self.survey.cells[place] = fault
            self.survey.reach(*place)

    def _fault(self, tag: bytes, content: bytes) -> Unreadable | None:
        value = html.unescape(found[1].decode()) if (found := _VALUE.search(content)) else ""
        if b' t="e"' in tag:
            return Unreadable(value or "#N/A")
        empty_text = b' t="str"' in tag and b"<v" in content
        if not (value or empty_text or b"<is>" in content) or (self._zero_is_no_value and value in ("0", "0.0")):
            return Unreadable("=" + (html.unescape(found[1].decode()) if (found := _FORMULA.search(content)) else "…"))
        return None

    def _find_extent(self, block: bytes) -> None:
        last = block.rfind(b"</v>")
        last = max(last, block.rfind(b"</is>", max(last, 0)), block.rfind(b"</f>", max(last, 0)))
        if last >= 0:
            self.survey.reach(*self._place(block, _cell_start(block, last)))
        for letters, other_letters, row in set(_FAR_CELL.findall(block)):
            self.survey.reach(int(row or 1) - 1, _column(letters or other_letters))

    def _find_hidden(self, block: bytes) -> None:
        if b"hidden=" not in block and b' ht="0' not in block:
            return
        rows_before, counted = self._rows_before, 0
        for found in _HIDDEN_ROW.finditer(block):
            rows_before, counted = rows_before + block.count(b"<row", counted, found.start()), found.start()
            numbered = _ROW_NUMBER.match(block, found.start())
            self.survey.hidden_rows.add(int(numbered[1]) - 1 if numbered else rows_before)
        for tag in _HIDDEN_COLUMNS.findall(block):
            ends = dict(re.findall(rb"""\b(min|max)=["'](\d+)""", tag))
            self.survey.hidden_columns.update(range(int(ends[b"min"]) - 1, min(int(ends[b"max"]), MOST_COLUMNS)))

    def _place(self, block: bytes, start: int) -> Place:
        if found := _REFERENCE.search(block, start, block.index(b">", start)):
            return int(found[2]) - 1, _column(found[1])
        row_start = block.rfind(b"<row", 0, start)
        numbered = _ROW_NUMBER.match(block, row_start)
        row = int(numbered[1]) - 1 if numbered else self._rows_before + block.count(b"<row", 0, row_start)
        return row, len(re.findall(rb"<c[\s>/]", block[row_start:start]))


def _cell_start(block: bytes, at: int) -> int:
    start = block.rfind(b"<c ", 0, at)
    return max(start, block.rfind(b"<c>", max(start, 0), at))


@lru_cache(maxsize=1024)
def _column(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters))) - 1
