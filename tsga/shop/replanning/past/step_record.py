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
        if not (said.has_ended or said.was_pin):
            return self.rows[-1].said.has_ended
        # What it gave rise to still stands in today's tables, so no other row is taken to correct that.
        for at, (_, other) in enumerate(self.rows):
            if other.has_ended if said.has_ended else (other.start, other.end) == (said.start, said.end):
                self.rows[at] = Row(row.source, other)
        return True

    def shows(self, said: Progress) -> bool:
        """Whether a row of nothing but a start is already on record."""
        is_bare = said.start is not None and not said.says_more_than_a_start
        return is_bare and any(other.said.start == said.start for other in self.rows)

    def take(self, row: Row, notes: list[str]) -> None:
        said, old = row.said, [other for other in self.rows if other.said.as_of is not None]
        if said.frees or said.is_pin(self._now):
            self._take_pin(row, old, notes)
            return
        if not said.has_begun and any(other.said.as_of is None for other in self.rows):
            return
        gone = [other for other in old if not other.said.has_ended or _clash(other.said, said)]
        if not said.has_begun:
            gone = [other for other in gone if not other.said.was_pin]
        # With no work on record as still to do, this row can only correct the last one.
        if not gone and old and not old[-1].source and _is_whole(old[-1].said):
            gone = old[-1:]
        if said.has_begun and (begun := [other.said for other in gone if not other.said.was_pin]):
            said = said._replace(
                start=begun[0].start if said.start is None else said.start,
                machine=said.machine or begun[0].machine,
                operator=said.operator or begun[0].operator,
                tool=said.tool or begun[0].tool,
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
        said = row.said
        gone = [other for other in old if other.said.was_pin or not (other.said.has_ended or said.frees)]
        in_the_input = [other for other in self.rows if other.said.as_of is None and not other.said.apart]
        outranked = [other for other in in_the_input if said.apart and other.said.is_pin(self._now)]
        if said.frees:
            notes += [
                f"{said.label} stays pinned by {at}. To free it, remove that row" for at, _ in outranked
            ]
            self.rows = [other for other in self.rows if other not in gone]
        else:
            self.rows = [other for other in self.rows if other not in gone + outranked] + [row]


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
