"""The best schedule of a run."""

from tsga.driver.brief import Brief
from tsga.errors import RunError
from tsga.runs.figures import Appraised
from tsga.runtime.ledger import Finding
from tsga.search.encoding import to_schedule
from tsga.shop.schedule import Schedule
from tsga.shop.verifier import violations


class Best:
    """A finding becomes a schedule only when one is needed, since that is slow in a large shop."""

    def __init__(self, brief: Brief, finding: Finding | None) -> None:
        self.finding = finding
        self.verified: Appraised | None = None  # all that is ever written or returned
        self._brief = brief
        self._verified_finding: Finding | None = None

    @property
    def value(self) -> int | None:
        return None if self.finding is None else self.finding.solution.value

    def offer(self, finding: Finding) -> None:
        if self.finding is None or finding.rank() < self.finding.rank():
            self.finding = finding

    def verify(self) -> Appraised | None:
        if self.finding is not None and self.finding is not self._verified_finding:
            solution = self.finding.solution
            self.accept(to_schedule(self._brief.searched, self._brief.arrays, solution), solution.rank[0])
            self._verified_finding = self.finding
        return self.verified

    def accept(self, schedule: Schedule, claimed_cost: int) -> None:
        if faults := violations(self._brief.searched, schedule):
            raise _fault(faults[0])
        appraised = Appraised.of(self._brief.searched, schedule)
        if appraised.cost > claimed_cost:
            raise _fault("It is worse than the search reported.")
        self.verified = appraised


def _fault(cause: str) -> RunError:
    return RunError(f"A schedule failed verification, which is a fault in tsga. {cause}")
