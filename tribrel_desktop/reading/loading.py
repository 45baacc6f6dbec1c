"""Reads the rows under a header into a raw table: every column typed by its cells, and none with a meaning yet."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from contextlib import closing
from dataclasses import dataclass, field, replace

import numpy as np

from ..core.progress import checkpoint
from ..model import N_, Column, Doubt, Field, InputError, Layout, Note, Rival, Table, _, listed, number
from ..model.cells.blanks import is_ditto
from ..model.cells.numerals import Marks, is_number, read_numeral
from ..model.long_columns import LONG
from . import asides
from .columns import Collector, Numbers, Part, Texts
from .fields import filled, name_of
from .formats.grid import Chunk, Grid, cell_text
from .formats.loggers.channels import ColumnGrid
from .headers import NO_HEADER, Head, Header, mostly_numbers
from .limits import MOST_CELLS, MOST_ROWS, MOST_SAMPLES, MOST_VALUES
from .marks import Settled, settle
from .steps import DropRows
from .steps.rows import from_rows, last_above

_SURE_OF_CUSTOM = 100


@dataclass(frozen=True, eq=False)
class Region:
    """Where a table lies in a grid, and what is known before its cells are read.

    hints: by position, the declared column that the header or the recipe names. It decides the type, no more.
    decimal: the mark that the user chose.
    kept: the rows, from 1, that the user says are data.
    """

    head: Head
    header: Header
    layout: Layout
    hints: Mapping[int, Column]
    decimal: str | None = None
    kept: Collection[int] = ()


@dataclass(eq=False)
class Loaded:
    """`set_aside` gives, for each row of the grid that is not data, the template of the note that says why.
    `remarks` and `numbers` are by position, and matter only if that column is used in the end."""

    table: Table
    set_aside: dict[int, str]
    remarks: dict[int, list[Note | Doubt]] = field(default_factory=lambda: defaultdict(list))
    numbers: dict[int, Settled] = field(default_factory=dict)


def load(region: Region, head_only: bool = False) -> Loaded:
    loaded = _Loader(region).read(head_only)
    _fill_merged(region, loaded)
    _fill_dittos(loaded)
    return loaded


class _Loader:
    def __init__(self, region: Region) -> None:
        self.region, self.head, self.header, self.grid = region, region.head, region.header, region.head.grid
        layout, hints = region.layout, region.hints
        self.is_record = layout.wide and layout.lone is not None
        # Beside a column of times, a blank row says nothing that the times do not.
        self.keeps_gaps = self.is_record and all(column.key == layout.lone for column in hints.values())
        self.width = self._width()
        self.marks = Marks(self.grid.delimiter, region.decimal)
        # A column that may never be used must not decide how the known ones are read.
        known = any(column.numeric for column in hints.values()) and not layout.wide
        self.other_marks = Marks(self.grid.delimiter, region.decimal) if known else self.marks
        self.collectors = [self._collector(position) for position in range(self.width)]
        self.sorter = asides.Sorter(self.head, self.header, hints, [one.numeric for one in self.collectors])
        self.set_aside: dict[int, str] = {row: asides.ABOVE for row in self.head.filled if row < self.header.top}
        self.dropped: list[np.ndarray] = []
        self.kept = self.last_filled = 0
        self.remarks: list[Note | Doubt] = []
        self.all_numeric = all(collector.numeric for collector in self.collectors)
        values = MOST_VALUES if self.all_numeric else MOST_CELLS
        self.most = min(MOST_SAMPLES if self.is_record else MOST_ROWS, values // self.width)

    def read(self, head_only: bool) -> Loaded:
        grid, row = self.grid, self.header.start
        if grid.height > 1.1 * self.most + row and not head_only:
            raise self._too_long()
        if isinstance(grid, ColumnGrid) and row == 1 and self.all_numeric and self.is_record and not head_only:
            return self._take_whole(grid.columns)
        self._learn_marks()
        for collector in self.collectors if self.all_numeric and grid.height >= LONG and not head_only else ():
            collector.make_room(grid.height)
        chunks = (Grid.chunks if head_only else type(grid).chunks)(grid, row, self.width, self._plain_mark)
        # A refusal's traceback would keep the file open, and on Windows Excel could not save the mended one.
        with closing(chunks):
            for chunk in chunks:
                self._add(chunk, row)
                row += len(chunk[0])
                if self.last_filled > self.most:
                    raise self._too_long()
                if not head_only:
                    checkpoint(min(1.0, row / max(grid.height, 1)))
        return self._loaded()

    def _take_whole(self, columns: list[np.ndarray]) -> Loaded:
        """A logger's channels hold nothing to set aside, and may be too long to copy."""
        for collector, column in zip(self.collectors, columns, strict=True):
            collector.keep(Part(column), None)
        self.kept = self.last_filled = len(columns[0])
        return self._loaded()

    def _width(self) -> int:
        """In text, a row that runs past the header has lost its alignment, and is refused."""
        header, lengths = self.header, self.grid.lengths
        if not lengths or header.row == NO_HEADER:
            return max(self.head.width, 1)
        return max(*lengths[header.top : header.start], *(position + 1 for position in self.region.hints), 1)

    def _collector(self, position: int) -> Collector:
        if column := self.region.hints.get(position):
            return Numbers(self.marks) if column.numeric else Texts(strict=True, flags=bool(column.choices))
        if isinstance(self.grid, ColumnGrid):
            return Numbers(self.other_marks)
        cells = self.head.below(self.header.start, position) if position < self.head.width else []
        if not cells or (mostly_numbers(cells) and (self.region.layout.wide or not _are_codes(cells))):
            return Numbers(self.other_marks)
        return Texts(strict=False)

    def _learn_marks(self) -> None:
        """The first rows nearly always settle the decimal mark, which lets all rows be parsed in bulk."""
        if self.grid.delimiter is None:
            return
        positions = [
            at for at, one in enumerate(self.collectors) if isinstance(one, Numbers) and one.marks is self.marks
        ]
        cells = [cell for at in positions if at < self.head.width for cell in self.head.below(self.header.start, at)]
        numerals = [numeral for numeral in map(read_numeral, cells) if numeral]
        for numeral in numerals:
            self.marks.learn(numeral)
        open_marks = Counter(numeral.open_mark for numeral in numerals)
        for mark in ".,":
            # A logger that always writes three decimals never proves its mark.
            if open_marks[mark] >= _SURE_OF_CUSTOM and self.marks.customary(mark, whole=False):
                self.marks.decimals.add(mark)

    def _plain_mark(self) -> str | None:
        return self.marks.plain() if self.all_numeric else None

    def _add(self, chunk: Chunk, first: int) -> None:
        self._check_overflow(chunk, first)
        parts = [collector.read(cells) for collector, cells in zip(self.collectors, chunk, strict=False)]
        cells_filled = [part.filled() for part in parts]
        kept = np.logical_or.reduce(cells_filled)
        gaps = ~kept
        self._check_short(kept & ~cells_filled[-1], first)
        for row in self._suspects(parts, kept, first):
            kept[row] = self._is_data(first + row, [cell_text(column[row]) for column in chunk[: self.width]])
        with_data = np.flatnonzero(kept)
        if self.keeps_gaps:
            if not self.kept:
                gaps[: with_data[0] if len(with_data) else len(gaps)] = False
            kept |= gaps
        if len(with_data):
            self.last_filled = self.kept + int(np.count_nonzero(kept[: with_data[-1] + 1]))
        self._keep(parts, kept, first)

    def _keep(self, parts: list[Part], kept: np.ndarray, first: int) -> None:
        whole = bool(kept.all())
        if not whole:
            self.dropped.append(first + np.flatnonzero(~kept))
        for position, (collector, part) in enumerate(zip(self.collectors, parts, strict=True)):
            collector.keep(part, None if whole else kept)
            if len(collector.odd) > MOST_ROWS:
                reason = _("Too many cells of this column are not plain numbers. Save them as such, or split the file.")
                raise self.grid.error(reason, first, position)
        self.kept += int(np.count_nonzero(kept))

    def _suspects(self, parts: list[Part], any_filled: np.ndarray, first: int) -> list[int]:
        """The rows that need a closer look. All others are data, or blank."""
        suspect = np.zeros(len(any_filled), bool)
        for collector, part in zip(self.collectors, parts, strict=True):
            suspect[list(part.odd)] = True
            if isinstance(collector, Texts) and (words := set(filter(self.sorter.is_suspect, collector.fresh))):
                suspect |= np.fromiter(map(words.__contains__, part.values), bool, len(suspect))
        # Column numbers follow a header, of one or two rows.
        suspect[1:] |= suspect[:-1].copy()
        suspect[0] |= self.sorter.follows_header(first)
        return np.flatnonzero(suspect & any_filled).tolist()

    def _is_data(self, row: int, cells: list[str]) -> bool:
        if row + 1 in self.region.kept:
            return True
        if (reason := self.sorter.reason(row, cells)) is not None:
            self.set_aside.update({row: reason} if reason else {})
            return False
        if self.sorter.follows_header(row) and self.sorter.numbers_columns(cells, surely=False):
            note = Note(N_("Row {row} is read as data, but it may only number the columns."), {"row": row + 1})
            rival = Rival(Note(N_("It numbers the columns")), (DropRows((row + 1,)),))
            self.remarks.append(Doubt("numbering_row", note, (rival,), str(row + 1), lines=(row + 1,)))
        return True

    def _check_overflow(self, chunk: Chunk, first: int) -> None:
        for position in range(self.width, len(chunk)):
            for row in np.flatnonzero(Texts(strict=False).read(chunk[position]).filled()).tolist():
                cells = [cell_text(column[row]) for column in chunk]
                if self.sorter.reason(first + row, cells) not in (asides.REMARK, asides.TOTAL):
                    reason = _(
                        "The row has more cells than the header. "
                        "Put quotation marks round a cell that holds the separator, or add the missing header."
                    )
                    raise self.grid.error(reason, first + row)

    def _check_short(self, short: np.ndarray, first: int) -> None:
        if self.grid.delimiter == " " and short.any():
            reason = _("The row has fewer cells than the header, and spaces do not show which. Save the file as CSV.")
            raise self.grid.error(reason, first + int(short.argmax()))

    def _too_long(self) -> InputError:
        reason = _("The table has more than {limit} rows, which is the limit. Split it into several files.")
        return self.grid.error(reason.format(limit=number(self.most)))

    def _loaded(self) -> Loaded:
        first, lines = self._lines(self.last_filled)
        if not (self.other_marks.decimals or self.other_marks.groups):
            self.other_marks.decimals, self.other_marks.groups = set(self.marks.decimals), set(self.marks.groups)
        fields, numbers = [], {}
        for position, collector in enumerate(self.collectors):
            one, hint = self._field(position, collector), self.region.hints.get(position)
            if isinstance(collector, Numbers) and one.typed:
                numbers[position] = settle(one, collector.marks, hint is not None and hint.kind == "integer")
                one = numbers[position].column
            if hint or one.header or filled(one).any():
                fields.append(one)
            checkpoint()
        lines = None if lines is None else lines + 1
        table = Table(self.region.layout, tuple(fields), self.grid.file, self.grid.sheet, lines, first + 1)
        loaded = Loaded(
            table.noting(*self.grid.notes, *self.remarks, *self._about_asides()), self.set_aside, numbers=numbers
        )
        for doubt in self.grid.doubts:
            if doubt.position is None:
                loaded.table = loaded.table.noting(doubt)
            else:
                loaded.remarks[doubt.position].append(doubt)
        return loaded

    def _field(self, position: int, collector: Collector) -> Field:
        title = self.header.titles[position] if position < len(self.header.titles) else None
        header, unit = (str(title), title.known_unit()) if title else ("", "")
        return Field(None, collector.values()[: self.last_filled], header, unit, collector.odd, position)

    def _lines(self, rows: int) -> tuple[int, np.ndarray | None]:
        """The first row's place in the grid, and every row's if they do not simply run on."""
        start = self.header.start
        dropped = np.concatenate(self.dropped) - start if self.dropped else np.empty(0, int)
        kept_before = dropped - np.arange(len(dropped))
        if not ((kept_before > 0) & (kept_before < rows)).any():
            return start + int(np.count_nonzero(kept_before == 0)), None
        lines = np.delete(np.arange(start, start + self.kept + len(dropped)), dropped)[:rows]
        return int(lines[0]), lines

    def _about_asides(self) -> list[Note | Doubt]:
        by_reason = defaultdict(list)
        for row, reason in self.set_aside.items():
            by_reason[reason].append(row)
        remarks: list[Note | Doubt] = []
        for reason, rows in by_reason.items():
            note = Note(reason, {"rows": listed((str(row + 1) for row in rows), 10)})
            if reason == asides.FOOTNOTE or (reason == asides.ABOVE and any(map(self._resembles_data, rows))):
                code = "footnote" if reason == asides.FOOTNOTE else "data_above_header"
                remarks.append(Doubt(code, note, subject=str(len(rows))))
            else:
                remarks.append(note)
        return remarks

    def _resembles_data(self, row: int) -> bool:
        cells, hints = self.head.rows[row], self.region.hints
        numeric = [position for position, column in hints.items() if column.numeric]
        return all(is_number(cells[at]) for at in numeric) and sum(map(is_number, cells)) > (
            len(hints) > 1 or not numeric
        )


def _are_codes(cells: list[str]) -> bool:
    """Codes such as 007 or 1.10 would not come back as they were typed. But 1,200 needs the file's marks."""
    numerals = [(cell, numeral) for cell in cells if (numeral := read_numeral(cell))]
    changed = any(cell_text(numeral.value) != cell.replace(",", ".") for cell, numeral in numerals)
    return changed and not any(numeral.open_mark for _cell, numeral in numerals)


def _fill_merged(region: Region, loaded: Loaded) -> None:
    """A cell merged over several rows holds for each of them."""
    table, sources = loaded.table, dict[int, np.ndarray]()
    spans = [(first, last) for first, last in region.head.grid.merged if region.header.start <= first[0] < last[0]]
    lines = table.all_lines() if spans else np.arange(0)
    for (top, position), (bottom, _right) in spans:
        begin, end = np.searchsorted(lines, (top + 1, bottom + 2))
        if end - begin > 1 and lines[begin] == top + 1:
            if position not in sources:
                sources[position] = np.arange(len(table))
            sources[position][begin:end] = begin
    _repeat(loaded, sources, N_("In “{name}”, a cell merged over several rows is read in each of them."))
    for position in sources:
        if (hint := region.hints.get(position)) and hint.kind == "integer" and hint.key == "count":
            note = loaded.remarks[position].pop()
            assert isinstance(note, Note)
            loaded.remarks[position].append(Doubt("merged_count", note, subject=hint.key, position=position))


def _fill_dittos(loaded: Loaded) -> None:
    sources = {}
    for one in loaded.table.fields:
        marks = np.zeros(len(one.values) if one.typed or not one.numeric else 0, bool)
        marks[[row for row, text in one.typed.items() if is_ditto(text)]] = True
        if not one.numeric and (dittos := set(filter(is_ditto, set(one.values)))):
            marks |= np.fromiter(map(dittos.__contains__, one.values), bool, len(marks))
        if marks[1:].any() and one.position is not None:
            # A heading, or a row that continues another, leaves a blank that the mark does not mean.
            sources[one.position] = np.where(marks, last_above(~marks & filled(one)), np.arange(len(marks)))
            loaded.remarks[one.position] += _dittos_under_blanks(loaded.table, one, marks)
    _repeat(loaded, sources, N_("In “{name}”, a ditto mark is read as the cell above it."))


def _dittos_under_blanks(table: Table, one: Field, marks: np.ndarray) -> list[Doubt]:
    """Where the row above is as full as the mark's own, its blank may be what is repeated."""
    rows = np.flatnonzero(marks[1:] & ~filled(one)[:-1]) + 1
    others = [filled(other) for other in table.fields if other is not one] if len(rows) else []
    own, above = (
        np.array([mask[at] for mask in others], bool).reshape(len(others), len(rows)) for at in (rows, rows - 1)
    )
    rows = rows[own.any(axis=0) & (above >= own).all(axis=0)]
    template = N_("In “{name}”, a ditto mark under an empty cell is read as the last filled one (rows {rows}).")
    note = Note(template, {"name": name_of(one), "rows": table.listed(rows)})
    return [Doubt("ditto_under_blank", note, subject=f"{one.header} {len(rows)}", position=one.position)] * bool(
        len(rows)
    )


def _repeat(loaded: Loaded, sources: Mapping[int, np.ndarray], template: str) -> None:
    fields = list(loaded.table.fields)
    for index, one in enumerate(fields):
        if one.position is not None and one.position in sources:
            fields[index] = from_rows(one, sources[one.position])
            loaded.remarks[one.position].append(Note(template, {"name": name_of(one)}))
    loaded.table = replace(loaded.table, fields=tuple(fields))
