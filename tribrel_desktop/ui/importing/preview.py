"""The first rows of a file as they stand in it, under drop-down lists that say what each column is."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QFont, QWheelEvent
from PySide6.QtWidgets import QComboBox, QTableView, QTableWidget, QVBoxLayout, QWidget

from ...model import Table, _
from ...model.cells.units import unit_names
from ...model.table import PART, column_letter
from ...reading.plan import Plan
from ...reading.steps import CHANNEL, Take
from ..messages import tip
from .edits import IN_A_STEP, roles
from .trial import Trial

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_MOST_COLUMNS = 100
_NARROWEST, _WIDEST = 110, 230
_INK, _GREY = QColor("#1c1c1c"), QColor("#858585")
_HEADER, _FAULT = QColor("#dce8f7"), QColor("#fbd9d7")
_AS_HEADER = "?"


class _Cells(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.plan: Plan | None = None
        self._roles: dict[int, str] = {}
        self._set_aside: dict[int, str] = {}
        self._faults: dict[tuple[int, int], str] = {}
        self._lines: set[int] | None = None

    def show(self, trial: Trial) -> None:
        self.beginResetModel()
        self.plan, table = trial.plan, trial.table
        self._roles = roles(trial.plan, table) if trial.plan else {}
        self._set_aside = trial.readings[0].set_aside if trial.readings else {}
        self._faults, self._lines = {}, None
        if trial.plan and table is not None and trial.readings:
            self._mark(trial, trial.plan, table)
        self.endResetModel()

    def _mark(self, trial: Trial, plan: Plan, table: Table) -> None:
        sheet, lines = plan.head.grid.sheet, table.all_lines()
        early = lines[lines % PART <= len(plan.head.rows)].tolist()
        self._lines = {line % PART for line in early if not table.parts or table.parts[line // PART].sheet == sheet}
        for problem in trial.problems:
            if problem.table is table and problem.row is not None and problem.field is not None:
                part, position = table.part(problem.row), table.fields[problem.field].position
                if part.sheet == sheet and position is not None:
                    cell = table.line(problem.row) - 1, part.columns.get(position, (position, ""))[0]
                    self._faults[cell] = problem.reason

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.plan.head.rows) if self.plan else 0

    def columnCount(self, parent: Index | None = None) -> int:
        return min(self.plan.head.width, _MOST_COLUMNS) if self.plan else 0

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if self.plan is None:
            return None
        line, header = index.row(), self.plan.header
        written, fault = self.plan.head.rows[line][index.column()], self._faults.get((line, index.column()))
        in_header, aside = header.top <= line < header.start, self._set_aside.get(line)
        read = bool(self._roles.get(index.column())) and (self._lines is None or line + 1 in self._lines)
        if role == Role.FontRole and (in_header or aside):
            font = QFont()
            font.setBold(in_header)
            font.setStrikeOut(not in_header)
            return font
        answers: dict[int, Any] = {
            Role.DisplayRole: written,
            Role.BackgroundRole: _HEADER if in_header else _FAULT if fault else None,
            Role.ForegroundRole: _INK if in_header or fault else None if read else _GREY,
        }
        if role == Role.ToolTipRole:
            return tip(fault or (_(aside).format(rows=line + 1) if aside else written))
        return answers.get(role)


class _Box(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling past a list must not change what a column means."""
        event.ignore()


class Preview(QWidget):
    role_chosen = Signal(int, str)
    unit_chosen = Signal(int, str, object)
    """The column, its role, and its unit or None for the one that its header states."""
    menu_wanted = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.roles, self.rows, self._cells = QTableWidget(2, 0), QTableView(), _Cells()
        self.rows.setModel(self._cells)
        self.rows.horizontalHeader().hide()
        self.rows.setWordWrap(False)
        self.rows.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.rows.customContextMenuRequested.connect(
            lambda at: self.menu_wanted.emit(self.rows.viewport().mapToGlobal(at))
        )
        self.roles.horizontalHeader().sectionClicked.connect(self.rows.selectColumn)
        self.roles.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.rows.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.roles.setVerticalHeaderLabels([_("Meaning"), _("Unit")])
        self.roles.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
        self.roles.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        margin = max(self.fontMetrics().horizontalAdvance(text) for text in (_("Meaning"), _("Unit"))) + 24
        box = QVBoxLayout(self)
        box.setContentsMargins(0, 0, 0, 0)
        box.setSpacing(0)
        for view, other in ((self.roles, self.rows), (self.rows, self.roles)):
            view.verticalHeader().setFixedWidth(margin)
            view.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
            view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
            view.horizontalScrollBar().valueChanged.connect(other.horizontalScrollBar().setValue)
            box.addWidget(view)
        self.roles.horizontalHeader().sectionResized.connect(lambda at, _old, new: self.rows.setColumnWidth(at, new))

    def selection(self) -> tuple[list[int], list[int]]:
        """The selected columns and rows, from 0. A whole column selects no row."""
        cells, whole = self.rows.selectionModel().selectedIndexes(), self.rows.selectionModel().selectedColumns()
        return sorted({cell.column() for cell in cells}), [] if whole else sorted({cell.row() for cell in cells})

    def show_trial(self, trial: Trial) -> None:
        plan, scrolled = trial.plan, self.rows.horizontalScrollBar().value()
        self._cells.show(trial)
        count = self._cells.columnCount()
        self.roles.setColumnCount(count)
        self.roles.setHorizontalHeaderLabels([column_letter(position) for position in range(count)])
        if plan is None:
            return
        units = {one.position: one.unit for one in trial.table.fields} if trial.table is not None else {}
        chosen = {plan.position_of(one.column): one.unit for one in trial.recipe.steps if isinstance(one, Take)}
        for position, role in list(roles(plan, trial.table).items())[:count]:
            meaning = self._role_box(plan, position, role)
            self.roles.setCellWidget(0, position, meaning)
            unit = self._unit_box(plan, position, role, chosen.get(position), units.get(position, ""))
            self.roles.setCellWidget(1, position, unit)
            texts = [
                meaning.currentText(),
                unit.currentText(),
                *(row[position] for row in plan.head.rows[max(plan.header.row, 0) :][:20]),
            ]
            width = min(_WIDEST, max(_NARROWEST, 36 + max(map(self.fontMetrics().horizontalAdvance, texts))))
            self.roles.setColumnWidth(position, width)
            self.rows.setColumnWidth(position, width)
        header = self.roles.horizontalHeader().sizeHint().height()
        self.roles.setFixedHeight(header + self.roles.verticalHeader().length() + 2 * self.roles.frameWidth())
        self.rows.horizontalScrollBar().setValue(scrolled)

    def _role_box(self, plan: Plan, position: int, role: str) -> QComboBox:
        box = _Box()
        box.setAccessibleName(_("Meaning of column {letter}").format(letter=column_letter(position)))
        box.addItem(_("not used"), "")
        for column in plan.layout.columns:
            box.addItem(_(column.label), column.key)
            box.setItemData(box.count() - 1, tip(_(column.help)), Role.ToolTipRole)
        if plan.layout.wide:
            box.addItem(_("a series of readings"), CHANNEL)
        if role == IN_A_STEP:
            box.addItem(_("used in a step"), IN_A_STEP)
        box.setCurrentIndex(box.findData(role))
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 30)
        box.activated.connect(lambda index: self.role_chosen.emit(position, box.itemData(index)))
        return box

    def _unit_box(self, plan: Plan, position: int, role: str, chosen: str | None, read: str) -> QComboBox:
        box = _Box()
        box.setAccessibleName(_("Unit of column {letter}").format(letter=column_letter(position)))
        column = next((one for one in plan.layout.columns if one.key == role), None)
        if role != CHANNEL and not (column and column.numeric):
            box.setEnabled(False)
            return box
        declared = column.unit if column else "{}"
        stated = plan.header.titles[position].known_unit()
        fixed = "" if "{" in declared else declared
        box.addItem(_(stated or (read if chosen is None else "") or fixed) or _("not stated"), _AS_HEADER)
        if stated:
            box.addItem(_(fixed) or _("not stated"), "")
        for name in (*unit_names(declared or "%"), *(column.other_units if column else ())):
            if box.findText(_(name)) < 0:
                box.addItem(_(name), name)
        box.setCurrentIndex(max(0, box.findData(chosen)) if chosen is not None else 0)
        box.activated.connect(
            lambda index: self.unit_chosen.emit(position, role, box.itemData(index) if index else None)
        )
        return box
