"""The best schedule of a run."""

import time
from statistics import fmean

from tsga.driver.brief import Brief
from tsga.errors import RunError
from tsga.runs.figures import Appraised
from tsga.runtime.ledger import Finding
from tsga.search.encoding import to_schedule
from tsga.shop.collector import no_garbage_collection
from tsga.shop.objectives import score_of
from tsga.shop.schedule import Schedule
from tsga.shop.verifier import violations


class Best:
    """The search's best finding, and the best schedule, which polishing may have made better than any.

    A finding becomes a schedule only when one is needed, since that is slow in a large shop.
    """

    def __init__(self, brief: Brief, finding: Finding | None, saved: Schedule | None) -> None:
        """`saved` is what a resumed run's folder holds, verified."""
        self.finding = finding
        # All that is ever written or returned. It never gets worse.
        self.verified = None if saved is None else Appraised.of(brief.searched, saved)
        self.found_at: float | None = None  # None until this start or resume has matched `saved`
        self._verifying_seconds: list[float] = []
        self._brief = brief
        self._last_verified: tuple[Finding, Appraised] | None = None

    @property
    def value(self) -> int | None:
        known = (self.finding and self.finding.solution, self.verified)
        return min((each.value for each in known if each is not None), default=None)

    @property
    def verified_in(self) -> float | None:
        """The processor's mean seconds for a finding. On a shared machine, a single one can be far off."""
        return fmean(self._verifying_seconds) if self._verifying_seconds else None

    def offer(self, finding: Finding) -> None:
        if self.finding is None or finding.rank() < self.finding.rank():
            self.finding = finding

    @no_garbage_collection()
    def verify(self, finding: Finding) -> Appraised:
        """Its schedule, which is kept unless a better one is known."""
        if self._last_verified is None or finding is not self._last_verified[0]:
            began = time.thread_time()
            schedule = to_schedule(self._brief.searched, self._brief.arrays, finding.solution)
            self._last_verified = finding, self.consider(schedule, finding)
            self._verifying_seconds.append(time.thread_time() - began)
        return self._last_verified[1]

    def consider(self, schedule: Schedule, origin: Finding) -> Appraised:
        """For the finding's own schedule, or a polished one."""
        if faults := violations(self._brief.searched, schedule):
            raise _fault(faults[0])
        appraised = Appraised.of(self._brief.searched, schedule)
        if appraised.cost > origin.solution.rank[0]:
            raise _fault("It is worse than the search reported.")
        if not self._is_beaten(appraised):
            self.verified, self.found_at = appraised, origin.elapsed
        return appraised

    def _is_beaten(self, newcomer: Appraised) -> bool:
        holder, shop = self.verified, self._brief.searched
        if holder is None or holder.schedule == newcomer.schedule:
            return False
        if holder.cost != newcomer.cost:  # which spares a large shop the work of its tie-breaks
            return holder.cost < newcomer.cost
        return score_of(shop, holder.schedule) < score_of(shop, newcomer.schedule)


def _fault(cause: str) -> RunError:
    return RunError(f"A schedule failed verification, which is a fault in tsga. {cause}")
