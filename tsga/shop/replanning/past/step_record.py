"""The rows of one step, as news comes in."""

from tsga.shop.situation import Progress, Row


class StepRecord:
    """A row with an `as_of` is an earlier plan's, and gives way to today's."""

    def __init__(self, now: int) -> None:
        self._now = now
        self.rows: list[Row] = []

    def hand_on(self, row: Row) -> None:
        """A row that tsga itself filled in on a workbook."""
        kept = [other for other in self.rows if not _clash(other.said, row.said)]
        self.rows = [*kept, Row("", row.said) if row.said.has_ended else row]

    def knows_already(self, row: Row) -> bool:
        """For a row that the earlier plan was given too. One of a running step says that it still runs."""
        said = row.said
        if said.is_pin(self._now) and all(other.said.was_pin and not other.said.apart for other in self.rows):
            return False
        if (
            said.has_ended or said.was_pin
        ):  # they still stand in today's tables, so no other row corrects them
            self.rows = [
                Row(row.source, its)
                if (its.has_ended if said.has_ended else its[4:6] == said[4:6])
                else Row(at, its)
                for at, its in self.rows
            ]
            return True
        return self.rows[-1].said.has_ended

    def shows(self, said: Progress) -> bool:
        """Whether a row of nothing but a start is already on record."""
        is_bare = said.start is not None and not said._replace(start=None).has_begun
        return is_bare and any(other.said.start == said.start for other in self.rows)

    def take(self, row: Row, notes: list[str]) -> None:
        said, old = row.said, [other for other in self.rows if other.said.as_of is not None]
        if said.frees or said.is_pin(self._now):
            self._take_pin(row, old, notes)
            return
        if not said.has_begun and any(other.said.as_of is None for other in self.rows):
            return
        gone = [other for other in old if _is_open(other.said) or _clash(other.said, said)]
        if not said.has_begun:
            gone = [other for other in gone if not other.said.was_pin]
        # With no work on record as still to do, this row can only correct the last one.
        if not gone and old and not old[-1].source and _is_whole(old[-1].said):
            gone = old[-1:]
        if said.has_begun and (begun := [other.said for other in gone if not other.said.was_pin]):
            said = said._replace(
                start=begun[0].start if said.start is None else said.start,
                machine=said.machine or begun[0].machine,
                scrap=said.scrap or sum((other.scrap for other in begun), said.scrap),
            )
        self.rows = [other for other in self.rows if other not in gone] + [Row(row.source, said)]

    def result(self, as_planned: bool) -> list[Row]:
        """A pin whose time has passed says that the step began only if it still stands in today's tables."""
        return [
            row
            for row in self.rows
            if not row.said.was_pin or row.said.is_pin(self._now) or (row.source and not as_planned)
        ]

    def _take_pin(self, row: Row, old: list[Row], notes: list[str]) -> None:
        gone = [other for other in old if other.said.was_pin or (_is_open(other.said) and not row.said.frees)]
        for other in self.rows:
            if (
                other.said.as_of is None
                and other.said.is_pin(self._now)
                and row.said.apart > other.said.apart
            ):
                if row.said.frees:
                    notes.append(f"{row.label} stays pinned by {other.source}. To free it, remove that row")
                else:
                    gone.append(other)
        self.rows = [other for other in self.rows if other not in gone] + [row] * (not row.said.frees)


def _is_open(said: Progress) -> bool:
    return not said.has_ended


def _is_whole(said: Progress) -> bool:
    return said.has_ended and said.pieces is None and not said.left and not said.scrap


def _clash(old: Progress, new: Progress) -> bool:
    """Whether both speak of the same stretch of work. Times of day have their dates by now."""
    if old.was_pin or new.was_pin:
        return old.was_pin == new.was_pin
    start, end = new.start, new.end
    assert isinstance(old.start, int)
    if not isinstance(start, int):
        return isinstance(end, int) and isinstance(old.end, int) and old.start < end <= old.end
    begins_before_the_end = not isinstance(old.end, int) or start < old.end
    return start == old.start or (begins_before_the_end and (not isinstance(end, int) or old.start < end))
