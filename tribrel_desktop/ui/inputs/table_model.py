"""An input table as a Qt item model."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor

from ...model import Field, Table, _
from ...model.table_edits import Cells
from ..appearance import look
from ..grid import FULL_TEXT, IS_NUMBER, header_lines
from ..messages import tip
from .row_choice import RowFilter, cell_text, sorted_rows

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_DISPLAY, _TIP, _ALIGNMENT, _BACKGROUND = (
    int(getattr(Qt.ItemDataRole, f"{name}Role")) for name in ("Display", "ToolTip", "TextAlignment", "Background")
)
_ANSWERED = {_DISPLAY, _TIP, _ALIGNMENT, _BACKGROUND, int(FULL_TEXT), int(IS_NUMBER)}
_RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READ_ONLY | Qt.ItemFlag.ItemIsEditable


class TableModel(QAbstractTableModel):
    """Asks for edits with `edited` and never changes the table itself. Sorting and filtering change only the view,
    since the order of a record's rows is data. An editable table ends with a spare row to type into, unless it is
    filtered. `shown` counts the rows in view without that one."""

    edited = Signal(object)

    def __init__(self, table: Table, editable: bool = True) -> None:
        super().__init__()
        self.table, self._editable = table, editable
        self.shown = len(table)
        self._sorted: np.ndarray | None = None
        self._filter: RowFilter | None = None
        self._order: np.ndarray | None = None
        self._faults: Mapping[tuple[int, int | None], str] = {}

    @property
    def filtered(self) -> bool:
        return self._filter is not None

    def show_table(self, table: Table, afresh: bool = False) -> bool:
        """Whether the view had to start afresh. An edited row stays in view until the rows are filtered again."""
        alike, count = not afresh and _shape(table) == _shape(self.table), len(self.table)
        if alike and len(table) == count + 1 and self._order is None:
            # No reset for a row typed into the spare one, which would close the cell under the user's hands.
            self.beginInsertRows(_ROOT, count + 1, count + 1)
            self.table, self.shown = table, len(table)
            self.endInsertRows()
        reshaped = not alike or len(table) != len(self.table)
        if reshaped:
            self._faults = {}
            self._arrange(table, None, self._filter if alike else None)
        elif table is not self.table:
            self.table = table
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, min(self.shown, 100))
        return reshaped

    def filter(self, rows: RowFilter | None) -> None:
        if rows or self._filter:
            self._arrange(self.table, self._sorted, rows)

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        if column >= 0:
            descending = order == Qt.SortOrder.DescendingOrder
            self._arrange(self.table, sorted_rows(self.table, self.table.fields[column], descending), self._filter)
        elif self._sorted is not None:
            self._arrange(self.table, None, self._filter)

    def _arrange(self, table: Table, order: np.ndarray | None, rows: RowFilter | None) -> None:
        self.beginResetModel()
        self.table, self._sorted, self._filter = table, order, rows
        if rows is not None:
            order = np.flatnonzero(rows(table)) if order is None else order[rows(table)[order]]
        self._order, self.shown = order, len(table if order is None else order)
        self.endResetModel()

    def show_faults(self, faults: Mapping[tuple[int, int | None], str]) -> bool:
        """Reasons by row and field, with None for the whole row. Returns whether they changed."""
        changed, self._faults = faults != self._faults, faults
        return changed

    def rows_in_view(self) -> np.ndarray:
        return np.arange(self.shown) if self._order is None else self._order

    def table_row(self, row: int) -> int:
        if row >= self.shown:
            return len(self.table) + row - self.shown
        return row if self._order is None else int(self._order[row])

    def view_row(self, row: int) -> int:
        """−1 for a row that is filtered out."""
        return row if self._order is None else int(next(iter(np.flatnonzero(self._order == row)), -1))

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self.shown + (self._editable and not self.filtered)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.fields)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if self._editable else _READ_ONLY

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role not in _ANSWERED:
            return None
        row, one = self.table_row(index.row()), self.table.fields[index.column()]
        if role == _ALIGNMENT:
            return _RIGHT if one.numeric else None
        if role == IS_NUMBER:
            return one.numeric and row not in one.typed
        if row >= len(self.table):
            return "" if role == FULL_TEXT else None
        if role in (_DISPLAY, FULL_TEXT):
            return cell_text(self.table, one, row)
        fault = self._faults.get((row, index.column())) or self._faults.get((row, None))
        if role == _TIP:
            return tip(fault or self._remark(one, row)) or None
        unreadable = one.key and row in one.typed and not self.table.layout.column(one.key).lenient
        return QColor(look().fault_paper) if fault or unreadable else None

    def _remark(self, one: Field, row: int) -> str:
        """What the cell does not show: the rest of a long text, or a date as it was written."""
        text = self.table.shown(one, row)
        if text != cell_text(self.table, one, row):
            return _("As written: {text}").format(text=text)
        return "" if one.numeric or len(text) < 25 else text

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if role == _DISPLAY and orientation == Qt.Orientation.Vertical:
            # The numbers by which messages name the rows.
            row = self.table_row(section)
            if row >= len(self.table):
                return "+"
            return str(self.table.line(row) or (f"+{row + 1}" if self.table.file else row + 1))
        if role not in (_DISPLAY, _TIP) or orientation == Qt.Orientation.Vertical or section >= len(self.table.fields):
            return None
        one = self.table.fields[section]
        if role == _DISPLAY:
            return header_lines(self.title(one))
        if one.key is None:
            return None if self.table.layout.wide else tip(_("Your own column. It is kept, but not used."))
        column = self.table.layout.column(one.key)
        return tip(f"{_(column.label)}. {_(column.help)}")

    def title(self, one: Field) -> str:
        """A number's header says the unit that it is held in, which after a conversion is not the file's."""
        if one.key is None:
            return one.header
        column = self.table.layout.column(one.key)
        if not one.numeric:
            # The user's own words stay, since they may say what 0 and 1 mean.
            return _(column.label) if one.header.casefold() in ("", one.key, column.label.casefold()) else one.header
        unit = one.unit if "{" in column.unit or not column.unit or one.unit in column.other_units else column.unit
        return f"{_(column.label)}, {_(unit)}" if unit else _(column.label)

    def setData(self, index: Index, value: Any, role: int = FULL_TEXT) -> bool:
        if value != self.data(index, FULL_TEXT):
            cells: Cells = {index.column(): {self.table_row(index.row()): value}}
            self.edited.emit(cells)
        return True


def _shape(table: Table) -> object:
    return table.file, table.sheet, [(one.key, one.header, one.unit) for one in table.fields]
