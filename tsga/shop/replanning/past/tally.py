"""Count the pieces that one step has made, row by row, and work out what it has left to do."""

from fractions import Fraction

from tsga.shop.calendars import calendars_of
from tsga.shop.model import Operation, Option, Shop
from tsga.shop.replanning.reports import Report
from tsga.shop.situation import Progress

_NOTHING_SAID = Progress("", None, "", None, None, None)


class Tally:
    def __init__(
        self, shop: Shop, place: int, begun: list[Report], before: "Tally | None", notes: list[str]
    ) -> None:
        """`begun` are all of the job's rows in order of time, and `before` the tally of the place before."""
        rows = [report for report in begun if report.place == place]
        self._shop, self._job, self._step = shop, rows[0].job, rows[0].operation
        self._calendars = calendars_of(shop.plant, {row.machine for row in rows})
        in_a_row = all(step.needs is None for step in rows[0].route.operations)
        self._before = before if in_a_row else None
        self._later = [
            report
            for report in begun
            if (report.place > place if in_a_row else report.place != place and report.start >= rows[0].start)
        ]
        self._made: list[tuple[int, Fraction]] = []  # each row's start, and its good pieces
        self._scrapped = Fraction(0)
        self._share_worked = Fraction(0)  # of the pieces at hand, by rows that count none
        self._time_left: int | None = None  # of a rest, if a row says so
        self.turns: list[Report] = []
        self._turn_pieces: list[Fraction] = []
        goes_on = False
        for row, following in zip(rows, [*rows[1:], None], strict=True):
            closes = following is None or _is_over(row, following, begun)
            self._count(row, goes_on and row.machine == self.turns[-1].machine, closes, notes)
            goes_on = not closes
        self.rest = max(Fraction(0), self._wanted(None))

    def further_steps(self) -> list[Operation]:
        """One for each turn but the first, and one for the rest."""
        steps = [self._step._replace(pieces=pieces) for pieces in self._turn_pieces[1:]]
        if self.rest:
            options = tuple(
                Option(machine, self._work(row, self.rest))
                for row, (machine, _) in enumerate(self._step.options)
            )
            steps.append(self._step._replace(options=options, pieces=self.rest, per_piece=()))
        return steps

    def made_by(self, moment: int | None) -> Fraction:
        """The good pieces of the rows that began by then, or of all."""
        return sum((pieces for start, pieces in self._made if moment is None or start <= moment), Fraction(0))

    def _count(self, row: Report, goes_on: bool, closes: bool, notes: list[str]) -> None:
        said, now = row.said or _NOTHING_SAID, self._shop.situation.now
        at_hand = max(Fraction(0), self._at_hand(row.start) - said.scrap)
        counted = said.pieces if said.pieces_left is None else max(Fraction(0), at_hand - said.pieces_left)
        if row.end is None:
            row = row._replace(to_come=self._to_come(row, said, at_hand, counted))
            if row.to_come == (now, 0) and said.as_of is None:
                row = row._replace(end=max(now, row.start))
            pieces = at_hand
        elif counted is not None and not (said.done and closes):
            pieces = counted
        elif said.left and not said.done:
            pieces = at_hand * max(Fraction(0), 1 - Fraction(said.left, max(1, row.ticks)))
        elif closes:
            pieces = max(at_hand, counted or at_hand)
            if counted is not None and counted < at_hand and said.as_of is None:
                notes.append(_ticked_off_short(row, counted, at_hand))
        else:
            pieces = Fraction(0)
            worked = row.worked(self._calendars, row.end)
            self._share_worked += Fraction(worked, max(1, self._work(_option_of(row), at_hand)))
        if pieces:
            self._share_worked = Fraction(0)
        self._time_left = said.left if row.end is not None and said.left and not said.done else None
        self._scrapped += said.scrap
        self._made.append((row.start, pieces))
        if goes_on:
            self.turns[-1] = row._replace(start=self.turns[-1].start)
            self._turn_pieces[-1] += pieces
        else:
            self.turns.append(row)
            self._turn_pieces.append(pieces)

    def _to_come(
        self, row: Report, said: Progress, at_hand: Fraction, counted: Fraction | None
    ) -> tuple[int, int]:
        since = max(row.start, self._shop.situation.now if said.as_of is None else said.as_of)
        if said.left is not None:
            return since, said.left
        whole = self._work(_option_of(row), at_hand + said.scrap)
        if counted is None:
            return row.start, self._rounded(whole * max(Fraction(0), 1 - self._share_worked))
        to_make = max(Fraction(0), at_hand - counted)
        if not (rate := self._rate(_option_of(row))):
            return since, self._rounded(whole * to_make / (at_hand + said.scrap)) if to_make else 0
        # With no piece made yet, the set-up may still be under way.
        worked = row.worked(self._calendars, since)
        return since, max(self._rounded(to_make * rate), 0 if counted else whole - worked)

    def _lost(self, by: int | None) -> Fraction:
        """The pieces that later steps have scrapped."""
        return sum(
            (row.said.scrap for row in self._later if row.said and (by is None or row.start < by)),
            Fraction(0),
        )

    def _wanted(self, by: int | None) -> Fraction:
        return self._job.quantity + self._lost(by) - self.made_by(None)

    def _at_hand(self, moment: int) -> Fraction:
        """What is wanted, as far as the step before has handed it on."""
        if self._before is None or not self._before.made_by(moment):
            return self._wanted(moment)
        return min(self._wanted(moment), self._before.made_by(moment) - self.made_by(None) - self._scrapped)

    def _rate(self, option: int | None) -> int | Fraction:
        rates = self._step.per_piece
        return min(rates, default=0) if option is None or not rates else rates[option]

    def _work(self, option: int | None, pieces: Fraction) -> int:
        """With the set-up. A time that is not by the piece is shared out, unless the pieces are made anew."""
        ticks = self._step.least_ticks if option is None else self._step.options[option].ticks
        quantity = self._job.quantity
        if self._time_left is not None:
            return self._time_left
        if rate := self._rate(option):
            return ticks - round(quantity * rate) + round(pieces * rate)
        is_baked = option is not None and self._step.options[option].machine in self._shop.plant.ovens
        if is_baked or self._step.unbroken or self._scrapped or self._lost(None) or pieces >= quantity:
            return ticks
        return self._rounded(ticks * pieces / quantity)

    def _rounded(self, ticks: Fraction) -> int:
        """A share of a time is an estimate, so a dated plan keeps it to whole seconds."""
        timescale = self._shop.plant.timescale
        if ticks.denominator == 1 or timescale.start is None:
            return round(ticks)
        return timescale.ticks_in(max(1, timescale.seconds_in(round(ticks))))


def _option_of(row: Report) -> int | None:
    """None on a machine that its step does not list."""
    machines = [option.machine for option in row.operation.options]
    return row.way.row if row.way else machines.index(row.machine) if row.machine in machines else None


def _is_over(row: Report, following: Report, begun: list[Report]) -> bool:
    """Otherwise the step has only paused between the two rows."""
    went_on = any(row.start <= other.start < following.start for other in begun if other.place != row.place)
    return went_on or bool(row.said and row.said.scrap)


def _ticked_off_short(row: Report, counted: Fraction, wanted: Fraction) -> str:
    return (
        f"{row.source}: {row.label} is ticked off with {float(counted):g} of {float(wanted):g} pieces, "
        "so no more are made. For the rest to be planned, give an end and no tick"
    )
