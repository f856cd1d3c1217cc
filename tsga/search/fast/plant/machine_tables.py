"""The machines' calendars and changeovers, as the kernels read them."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from tsga.kernels.arrays import NEVER
from tsga.kernels.plant.tables import BUCKET, CALENDAR, INDEX, STRETCH, TICKS
from tsga.shop.calendars import Calendar
from tsga.shop.changeovers import Changeovers
from tsga.shop.plant import ANY_FAMILY, FIRST, Changeover, Plant

# A look-up in the weeks that are listed saves a division.
WEEKS_LISTED = 6
BUCKETS_PER_STRETCH = 4


class CalendarTables:
    def __init__(self, calendars: Iterable[Calendar]) -> None:
        self.numbers = {calendar: row for row, calendar in enumerate(dict.fromkeys([Calendar(), *calendars]))}
        self._rows: list[tuple[int, ...]] = []
        self._stretches: list[tuple[int, int, int]] = []
        self._buckets: list[tuple[int, int]] = []
        for calendar in self.numbers:
            self._add(calendar)

    def arrays(self) -> dict[str, np.ndarray]:
        return {
            "calendars": np.array(self._rows, CALENDAR),
            "stretches": np.array(self._stretches, STRETCH),
            "buckets": np.array(self._buckets, BUCKET),
        }

    def _add(self, calendar: Calendar) -> None:
        end = _repeats_from(calendar)
        begins, ends = np.array([(0, 0), *calendar.stretches(0, end), (NEVER, NEVER)], TICKS).T
        worked = np.r_[0, np.cumsum(ends - begins)[:-1]]
        all_worked, worked[-1] = int(worked[-1]), NEVER
        count, first = BUCKETS_PER_STRETCH * len(begins), len(self._stretches)
        shifts = [(int(marks[-2]) // count).bit_length() for marks in (begins, worked)]
        by_moment, by_worked = (
            first + np.searchsorted(marks[:-1], np.arange(count) << shift, "right") - 1
            for marks, shift in zip((begins, worked), shifts, strict=True)
        )
        in_period = sum(closes - opens for opens, closes in calendar.week)
        buckets = len(self._buckets), len(self._buckets) + count - 1
        self._rows.append((end, all_worked, calendar.period, in_period, *shifts, *buckets))
        self._stretches += zip(begins.tolist(), ends.tolist(), worked.tolist(), strict=True)
        self._buckets += zip(by_moment.tolist(), by_worked.tolist(), strict=True)


def _repeats_from(calendar: Calendar) -> int:
    """The beginning of a stretch, more than a week after the last downtime and overtime."""
    if not calendar.week:
        return NEVER
    regular = max([0, *(spans[-1][1] for spans in (calendar.downtime, calendar.overtime) if spans)])
    return max(WEEKS_LISTED, regular // calendar.period + 2) * calendar.period + calendar.week[0][0]


class ChangeoverTables:
    """One matrix for each set of rows that applies to some machine, over the families that they name."""

    def __init__(self, plant: Plant, families: dict[str, int]) -> None:
        self._families = families
        self._scopes = Changeovers(plant).scopes
        self._rows: defaultdict[str | None, list[Changeover]] = defaultdict(list)
        for row in plant.changeovers:
            self._rows[row.machine].append(row)
        self._known: dict[tuple[str | None, ...], tuple[int, int, int]] = {(): (0, 0, 1)}
        self._kinds = [np.zeros(len(families), INDEX)]
        self._matrices = [np.zeros(1, TICKS)]

    def matrix_of(self, machine: str) -> tuple[int, int, int]:
        """Its number, where it begins, and its side."""
        scopes = self._scopes(machine)
        if scopes not in self._known:
            self._known[scopes] = self._add([self._rows[scope] for scope in scopes])
        return self._known[scopes]

    def arrays(self) -> dict[str, np.ndarray]:
        return {"family_kinds": np.array(self._kinds), "changeovers": np.concatenate(self._matrices)}

    def _add(self, scopes: list[list[Changeover]]) -> tuple[int, int, int]:
        named = (family for rows in scopes for row in rows for family in (row.before, row.after))
        kinds = {
            name: kind for kind, name in enumerate(dict.fromkeys([FIRST, *filter(self._families.get, named)]))
        }
        matrix = np.zeros((len(kinds) + 1, len(kinds) + 1), TICKS)
        # The first match counts, so the rows are written from the weakest up.
        for rows in reversed(scopes):
            for row in sorted(rows, key=lambda row: (row.after == ANY_FAMILY, row.before == ANY_FAMILY))[
                ::-1
            ]:
                _write(matrix, kinds, row)
        place = len(self._kinds), sum(map(len, self._matrices)), len(matrix)
        self._kinds.append(np.array([kinds.get(family, len(kinds)) for family in self._families], INDEX))
        self._matrices.append(matrix.ravel())
        return place


def _write(matrix: np.ndarray, kinds: dict[str, int], row: Changeover) -> None:
    if any(name != ANY_FAMILY and name not in kinds for name in (row.before, row.after)):
        return
    if ANY_FAMILY not in (row.before, row.after):
        matrix[kinds[row.before], kinds[row.after]] = row.ticks
        return
    named = np.arange(len(kinds))
    within_family = matrix[named, named]
    before, after = (
        slice(1, None) if name == ANY_FAMILY else kinds[name] for name in (row.before, row.after)
    )
    matrix[before, after] = row.ticks
    matrix[named, named] = within_family
