"""A benchmark's tables: for each folder of instances, a row an instance and then each solver's averages."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from statistics import fmean

from tsga.bench.plan import Plan
from tsga.bench.results import Row
from tsga.bench.scores import Score
from tsga.bench.solvers import PEER
from tsga.bench.tables import Table, number
from tsga.report.left_out import left_out_count

Scores = dict[str, dict[str, Score]]  # by file, then by solver

_NO_RUNS = Score([])


def summarise(plan: Plan, rows: Sequence[Row]) -> list[Table]:
    tables = []
    for folder, scores in _by_folder(plan, rows).items():
        tables += [_instances(folder, scores, plan), _averages(folder, scores, plan)]
    return [table.without_empty_columns() for table in tables]


def overhead(plan: Plan, rows: Sequence[Row]) -> list[Table]:
    lines = []
    for folder, scores in _by_folder(plan, rows).items():
        shares = {
            file: share for file, by in scores.items() if (share := by["tsga"].kernel_share) is not None
        }
        if shares:
            least, file = min((share, file) for file, share in shares.items())
            lines.append([folder, str(len(shares)), f"{fmean(shares.values()):.1%}", f"{least:.1%}", file])
    title = "Share of the cores' time inside the kernels, once started"
    note = "From the evaluations log, over the runs that searched for at least half of the time limit."
    return [Table(title, ["Folder", "Instances", "Mean", "Least", "Least on"], lines, note)]


def _by_folder(plan: Plan, rows: Sequence[Row]) -> dict[str, Scores]:
    runs: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in rows:
        runs[row.instance, row.solver].append(row)
    folders: dict[str, Scores] = defaultdict(dict)
    for instance in plan.instances:
        folder, _, file = instance.name.partition("/")
        folders[f"{folder}/"][file] = {
            solver: Score(runs[instance.name, solver], instance.best_known, instance.baseline)
            for solver in plan.solvers
        }
    return folders


def _instances(folder: str, scores: Scores, plan: Plan) -> Table:
    """The first solver other than the peer is the one that is compared."""
    subject = next((solver for solver in plan.solvers if solver != PEER), PEER)
    lines = []
    for file, by_solver in scores.items():
        own, peer = by_solver[subject], by_solver.get(PEER, _NO_RUNS) if subject != PEER else _NO_RUNS
        means = map(_mean_value, by_solver.values())
        compared = [_shown(own.gap, "+.2%"), _shown(own.ratio(peer), ".3f"), own.verdict(peer)]
        baseline = [number(own.baseline), _shown(own.to_baseline, ".3f")]
        lines.append([file, number(own.best_known), *means, *compared, *baseline])
    header = ["Instance", "Best known", *plan.solvers, f"{subject} gap", f"{subject} / {PEER}", "Result"]
    header += [plan.baseline, f"{subject} / {plan.baseline}"]
    objectives = {run.objective for by in scores.values() for score in by.values() for run in score.runs}
    title = f"{folder} mean {objectives.pop() if len(objectives) == 1 else 'value'} in {plan.time_limit:g} s"
    proved = any(score.proved for by_solver in scores.values() for score in by_solver.values())
    notes = ["* Proved optimal in every run."] if proved else []
    notes += [
        f"{instance.name}: {left_out_count(instance.shop.left_out)}; its values are for the rest."
        for instance in plan.instances
        if instance.shop.left_out and instance.name.startswith(folder)
    ]
    return Table(title, header, lines, " ".join(notes))


def _averages(folder: str, scores: Scores, plan: Plan) -> Table:
    lines = []
    for solver in plan.solvers:
        own = [by_solver[solver] for by_solver in scores.values()]
        peers = [by.get(PEER, _NO_RUNS) if solver != PEER else _NO_RUNS for by in scores.values()]
        pairs = list(zip(own, peers, strict=True))
        verdicts = [score.verdict(peer) for score, peer in pairs]
        runs = [run for score in own for run in score.runs]
        lines.append(
            [
                solver,
                str(len(runs)),
                str(sum(run.value is None for run in runs) or ""),
                _mean((score.gap for score in own), "+.2%"),
                _mean((score.ratio(peer) for score, peer in pairs if not peer.proved), ".3f"),
                _mean((score.to_baseline for score in own), ".3f"),
                "-".join(str(verdicts.count(each)) for each in ("win", "tie", "LOSS"))
                if any(verdicts)
                else "",
                _shown(max((run.seconds for run in runs), default=None), ".1f"),
                _shown(max((run.peak_bytes / 1e6 for run in runs), default=None), ".0f"),
            ]
        )
    header = ["Solver", "Runs", "No schedule", "Gap", f"/ {PEER}", f"/ {plan.baseline}"]
    header += ["Win-tie-loss", "Longest s", "Peak MB"]
    note = "The gap is to the best known. In brackets: how many instances a mean covers."
    if PEER in plan.solvers:
        note += f" The ratio leaves out those that {PEER} solved to optimality or found no schedule for."
    return Table(f"{folder} averages", header, lines, note if any(any(line[3:6]) for line in lines) else "")


def _mean_value(score: Score) -> str:
    found, runs = len(score.values), len(score.runs)
    if runs and not found:
        return "failed" if any(run.status == "failed" for run in score.runs) else "none"
    return number(score.value) + ("*" if score.proved else f" ({found} of {runs})" if found < runs else "")


def _mean(values: Iterable[float | None], form: str) -> str:
    known = [value for value in values if value is not None]
    return f"{fmean(known):{form}} ({len(known)})" if known else ""


def _shown(value: float | None, form: str) -> str:
    return "" if value is None else format(value, form)
