"""A sheet that runs "name, abbreviation, value, unit", as blocks of labelled rows under headings."""

from collections import Counter, defaultdict

from t53e4.legacy.reading.cell_map import PLANT
from t53e4.legacy.reading.choices import is_option, meant_by
from t53e4.legacy.reading.form_parts import REFERENCE, Dialect, Heading, Row, device_in
from t53e4.legacy.reading.page import Page, is_filled, is_numeric
from t53e4.legacy.reading.vocabulary import Vocabulary, without_remarks, words
from workbook_reader.grid import Position
from workbook_reader.parsing.units import is_unit, unit_in

_REACH = 9  # how far right of its label a value may stand
_VALUE_HEADING = Vocabulary({"value": "value|input ?drop|down|menu"})


class Form:
    """The labelled rows and the headings of one sheet."""

    def __init__(self, page: Page, dialect: Dialect) -> None:
        self.page, self.dialect = page, dialect
        self.rows: list[Row] = []
        self.headings: list[Heading] = []
        self._value_headings: set[int] = set()
        self._marked: dict[int, list[int]] = defaultdict(list)
        for row, column in sorted(page.marks.inputs):
            self._marked[row].append(column)
        self._above = {  # the labels that stand over their input cells
            (row - 1, column)
            for row, column in page.marks.inputs
            if page.label_at((row, column)) == (row - 1, column) and not page.labels_of((row, column))
        }
        self._further = sorted({column for _, column in page.marks.inputs})[1:]  # right of the first value column
        taught = {at[0]: words(name) for name, at in page.cell_map.columns_on(page.name, PLANT).items()}
        self._taught = taught if dialect.skipped_columns else {}
        self._over_columns: list[Heading] = []
        over: dict[int, Heading] = {}
        for row in page.rows:
            first_row, first_heading = len(self.rows), len(self.headings)
            self._split(row)
            over = self._column_headings(row, self.headings[first_heading:], over)
            found = self.rows[first_row:]
            if any(each.row == row for each in over.values()):
                found = [each for each in found if not each.may_be_heading and each.column not in over]
            self.rows[first_row:] = [each for each in found if self._add_devices(each, over)]
        self._place_values()

    def _column_headings(self, row: int, found: list[Heading], before: dict[int, Heading]) -> dict[int, Heading]:
        """The headings that give each device a column, as they stand after this row."""
        named = {each.column: each for each in found if device_in(each.words)}
        devices = {device_in(each.words) for each in named.values()}
        if REFERENCE in devices:
            named |= {each.column: each for each in found if each.words & {"shc", "plant", "solar", "system"}}
        if len(named) < 2 and not any(column in self._further for column in named):
            has_reference = any(REFERENCE in each.words for each in before.values())
            return before if not named or (has_reference and REFERENCE not in devices) else {}
        merged = {column: named.get(self.page.anchor(row, column)[1]) for column in self._further}
        kept = {at: each for at, each in before.items() if REFERENCE in each.words and REFERENCE not in devices}
        return named | {column: each for column, each in merged.items() if each} | kept

    def _add_devices(self, row: Row, over: dict[int, Heading]) -> bool:
        """False for a row that the sheet's marks show to hold no value."""
        reach = self._reach(row)
        marked = [column for column in self._marked[row.row] if column in reach]
        headed = {column: heading for column, heading in over.items() if column in reach}
        named = {column: heading.words for column, heading in headed.items()} | self._taught
        if marked and self.page.is_marked:
            columns = [column for column in marked if column in named or column == marked[0]]
            row.devices = {column: named.get(column, frozenset()) for column in columns if named.keys() & marked}
        elif len(named) > 1 or self._taught:
            row.devices = {column: name for column, name in sorted(named.items()) if column in reach}
        is_read_by_columns = row.devices or (
            marked and marked[0] < min(headed, default=0) and min(headed) in self._further
        )
        self._over_columns += headed.values() if is_read_by_columns else ()
        has_value = bool(marked) or any(self.fits(row, column) for column in reach)
        return has_value or not self.page.is_marked

    def _texts(self, row: int) -> dict[int, str]:
        texts = self.page.texts(row).items()
        return {at: text for at, text in texts if at not in self._marked[row] and (row, at) not in self._above}

    def _name(self, position: Position, text: str) -> str | None:
        """By the map, by the label, or by the label with its heading, as "area" under "Solar collectors"."""
        labels, name = self.dialect.labels, self.dialect.labels.name_of(text)
        if position in self.page.taught:
            return self.dialect.name_of_key(text) or name
        above = next((each for each in reversed(self.headings) if 0 <= position[1] - each.column < 3), None)
        if above and not self.dialect.is_heading(text) and (name or "any:").startswith("any:"):
            joined = labels.name(words(without_remarks(text)) | above.words) or ""
            name = joined if joined.startswith(("solar.", "store:")) and words(text) - above.words else name
        return name

    def _split(self, row: int) -> None:
        """Into headings and labels. Several blocks may stand side by side."""
        dialect, page, texts, marked = self.dialect, self.page, self._texts(row), self._marked[row]
        columns, first = sorted({*page.rows[row], *marked}), len(self.rows)
        current: Row | None = None
        is_complete = False
        for index, column in enumerate(columns):
            text, following = texts.get(column, ""), columns[index + 1 : index + 2]
            key = text if (row, column) in page.taught and dialect.name_of_key(text) else ""
            if not text or is_unit(text) or (current and not is_complete and is_option(text)):
                is_complete = True
                continue
            if current and not (is_complete or current.may_be_heading or key) and column < current.column + 5:
                continue
            if current is None and _VALUE_HEADING.name_of(text):
                self._value_headings.add(column)
            name = self._name((row, column), text)
            after = following[0] if following and following[0] - column <= _REACH else 0
            has_value = after in marked or is_numeric(page.cell(row, after)) or is_option(texts.get(after, ""))
            has_value = has_value and after not in dialect.skipped_columns
            is_alone = not (index or after or name) and row - 1 not in page.rows
            if page.is_marked and not name:  # no input beside it, but one under it
                near = [[at for at in self._marked[row + down] if 0 < at - column <= 5] for down in range(3)]
                is_alone = (
                    not near[0] and any(near) and not any(is_numeric(page.cell(row, column + n)) for n in range(6))
                )
            is_topic = is_alone and len(words(text)) < 7 and bool(words(text) & dialect.topics)
            is_heading = (dialect.is_heading(text) or is_topic) and not has_value
            next_name = dialect.labels.name_of(texts.get(after, "")) or (row, after) in page.taught
            if is_heading and name and after and not next_name:
                is_heading = after in dialect.skipped_columns or dialect.is_heading(texts.get(after, ""))
            if is_heading:
                self.headings.append(Heading(row, column, words(text)))
            if name and not (is_heading and next_name):
                if current:
                    current.end = min(current.end, column - 1)
                current = Row(row, column, page.written((row, column)), name, column + _REACH, key)
                current.may_be_heading, is_complete = is_heading, False
                self.rows.append(current)
        for column in (column for column in marked if (row - 1, column) in self._above):
            label, text = (row - 1, column), page.texts(row - 1)[column]
            key = text if label in page.taught and dialect.name_of_key(text) else ""
            if name := self._name(label, text):
                self.rows.append(Row(row, column - 1, page.written(label), name, column, key, is_under=True))
        self._name_by_lists(row, first)

    def _name_by_lists(self, row: int, first: int) -> None:
        """A drop-down's entries tell which input it is, whatever its label says."""
        for column in self._marked[row]:
            listed = self.page.marks.lists.get((row, column), ())
            entries = [meant_by(each, self.page.cell_map.choices) for each in listed]
            name, labels = self.dialect.name_of_list(entries), self.page.labels_of((row, column))
            known = next((each for each in self.rows[first:] if column in self._reach(each)), None)
            if name and known and known.name == "any:type" and not known.key:
                known.name = name
            elif name and not known:
                start = labels[0][1] if labels else column - 1
                label, end = self.page.label((row, column)), start + _REACH if labels else column
                self.rows.append(Row(row, start, label, name, end, is_under=(row - 1, column) in self._above))

    def fits(self, row: Row, column: int) -> bool:
        """Whether this cell holds the kind of value that the row asks for."""
        cell = self.page.cell(row.row, column)
        if cell is None or row.name == "name":
            return False
        if self.dialect.is_choice(row.name):
            return isinstance(cell.value, bool) or is_option(self.page.texts(row.row).get(column, ""))
        return is_numeric(cell)

    def _reach(self, row: Row) -> list[int]:
        skipped = self.dialect.skipped_columns
        is_left = bool(skipped) and row.column < skipped[0] - 3
        end, marked = min(row.end, skipped[0] - 1) if is_left else row.end, self._marked[row.row]
        value = next((column for column in marked if column > row.column), end)
        labels = (
            at for at, text in self._texts(row.row).items() if value < at < max(marked, default=0) and not is_unit(text)
        )
        return list(range(row.column + 1, min(end + 1, next(labels, end + 1))))

    def _own_value(self, row: Row) -> tuple[int, int]:
        """The first column with a fitting value, and the first with a unit. 0 stands for none."""
        texts, reach = self._texts(row.row), self._reach(row)
        value = next((column for column in reach if self.fits(row, column)), 0)
        units = [column for column in reach if is_unit(texts.get(column, ""))]
        return value, next((column for column in units if texts[column] != "-"), units[-1] if units else 0)

    def _place_values(self) -> None:
        """Rows whose labels line up share their value column, which so is known for an empty row too."""
        votes: dict[int, Counter[int]] = defaultdict(Counter)
        for row in self.rows:
            value, unit = self._own_value(row)
            if value and (not unit or value < unit + 3):
                votes[row.column][value] += 10 if not unit or value < unit else 5
            if unit > row.column + 1:
                votes[row.column][self.page.anchor(row.row, unit - 1)[1]] += 3
            votes[row.column].update(dict.fromkeys(self._value_headings.intersection(self._reach(row)), 4))
        shared = {column: counts.most_common(1)[0][0] for column, counts in votes.items() if counts}
        unit_columns = Counter((row.column, self._own_value(row)[1]) for row in self.rows)
        for row in self.rows:
            texts, reach = self.page.texts(row.row), self._reach(row)
            nearest = min((column for column in shared.values() if column in reach), default=0)
            column = shared.get(row.column) or nearest or row.column + (2 if row.column + 1 in texts else 1)
            value, unit = self._own_value(row)
            cell = self.page.cell(row.row, column)
            is_vacant = column == unit or not is_filled(cell)
            if value and not self.fits(row, column) and value + 1 == unit and (is_vacant or value > column):
                column = value  # this row is laid out differently, and its unit proves it
            told = [at for at in (*self._marked[row.row], *sorted(self._taught)) if at in reach]
            column = column if not told or (value and value < told[0] and not self.page.is_marked) else told[0]
            anchor = self.page.anchor(row.row, column)
            row.value_column = anchor[1] if anchor[0] == row.row and anchor[1] > row.column else column
            row.unit = texts[unit] if unit and texts[unit] != "-" else unit_in(row.label)
            after = row.value_column + 1
            if not unit and not row.unit and unit_columns[row.column, after] > 1:
                row.unit = texts.get(after, "")  # one that we do not know, where the other rows have theirs
            between = (texts.get(at, "") for at in reach if at < row.value_column and at != unit)
            row.abbreviation = next(filter(None, between), "")

    def lanes(self) -> list[list[Heading | Row]]:
        """Top to bottom, for each run of blocks from the left. A heading counts only in its own lane."""
        ends: list[int] = []
        spans = {(0 if row.is_under else row.column, max([row.value_column, *row.devices])) for row in self.rows}
        for start, end in sorted(spans):
            if ends and start <= ends[-1]:
                ends[-1] = max(ends[-1], end)
            else:
                ends.append(end)
        over_columns = set(map(id, self._over_columns))
        headings = [each for each in self.headings if id(each) not in over_columns]
        items: list[Heading | Row] = [*headings, *self.rows]
        lane_of = {column: sum(column > end for end in ends) for column in {each.column for each in items}}
        lanes: list[list[Heading | Row]] = [[] for _ in range(len(ends) + 1)]
        for item in sorted(items, key=lambda each: (each.row, each.column)):
            lanes[lane_of[item.column]].append(item)
        return lanes[:-1]
