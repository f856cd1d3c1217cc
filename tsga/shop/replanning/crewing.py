"""Who does a reported step, with what, and in which load."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from tsga.errors import InputError
from tsga.shop.checks.names import unknown
from tsga.shop.model import Shop
from tsga.shop.replanning.reports import Report
from tsga.shop.situation import Row
from tsga.shop.staffing.helpers import staff_of
from tsga.shop.staffing.ways import Way, ways_of


def with_ways(shop: Shop, reports: list[Report]) -> list[Report]:
    """For reports that name their helpers."""
    if not shop.is_staffed:
        return reports
    ways = ways_of(shop)
    return with_loads([its._replace(way=ways.for_booking(its.job, its.operation, its)) for its in reports])


def with_loads(reports: list[Report]) -> list[Report]:
    """Steps that start together on an oven last as long as the longest, or as what is said to be left."""
    loads = defaultdict[tuple[str, int], list[int]](list)
    for at, report in enumerate(reports):
        if report.way and report.way.size is not None:
            loads[report.machine, report.start].append(at)
    reports = list(reports)
    for load in loads.values():
        ticks = max(reports[at].ticks for at in load)
        to_come = max((its for at in load if (its := reports[at].to_come)), default=None)
        for at in load:
            way = reports[at].way
            reports[at] = reports[at]._replace(way=way and way._replace(ticks=ticks), to_come=to_come)
    return reports


def with_helpers(shop: Shop, reports: list[Report]) -> list[Report]:
    """A row that names none has the planned ones if they are able and free, or else the first who are."""
    if not shop.is_staffed:
        return reports
    if problems := [problem for report in reports for problem in _strangers(shop, report)]:
        raise InputError(*problems)
    holds = defaultdict[str, list[tuple[int, int]]](list)
    crewed = list(reports)
    for at in sorted(range(len(reports)), key=lambda at: (not _is_named(reports[at]), reports[at].start)):
        report = reports[at]
        able = list(_able(shop, report))
        if not able and report.said and not report.said.has_ended and _is_named(report) and report.source:
            helpers = " and ".join(filter(None, (report.said.operator, report.said.tool)))
            raise Row(report.source, report.said).refused(
                f"it cannot be done with {helpers} on machine {report.machine}"
            )
        if way := min(able, key=lambda way: _obstacles(report, way, holds), default=None):
            crewed[at] = report._replace(
                operator=next(iter(way.operators), None), tool=next(iter(way.tools), None), way=way
            )
            for name, end in _holds(report, way):
                holds[name].append((report.start, end))
    return with_loads(crewed)


def ways_with_one_each(ways: Iterable[Way], operator: str | None, tool: str | None) -> Iterator[Way]:
    """Each way with each of its helpers, these two first."""

    def members(crew: Sequence[str], first: str | None) -> list[tuple[str, ...]]:
        return [(name,) for name in sorted(crew, key=lambda name: name != first)] or [()]

    for way in sorted(ways, key=lambda way: (operator not in way.operators, tool not in way.tools)):
        for operators in members(way.operators, operator):
            for tools in members(way.tools, tool):
                yield way._replace(operators=operators, tools=tools)


def _is_named(report: Report) -> bool:
    return bool(report.said and (report.said.operator or report.said.tool))


def _strangers(shop: Shop, report: Report) -> Iterator[str]:
    """Work that has ended is taken as it is."""
    if (said := report.said) and said.as_of is None and not said.has_ended:
        for kind, helpers in zip(("operator", "tool"), staff_of(shop.plant), strict=True):
            name = getattr(said, kind)
            if name and not any(name in (its.name, its.post) for its in helpers.values()):
                yield from Row(report.source, said).refused(unknown(kind, name, helpers)).problems


def _able(shop: Shop, report: Report) -> Iterator[Way]:
    """A row may name a post, such as `Setter`, for any of its members."""
    operators, tools = staff_of(shop.plant)
    wanted = (report.said.operator, report.said.tool) if report.said else (None, None)
    there = (way for way in ways_of(shop).of(report.job, report.operation) if way.machine == report.machine)
    for way in ways_with_one_each(there, report.operator, report.tool):
        crews = zip(wanted, (way.operators, way.tools), (operators, tools), strict=True)
        if all(
            name is None or not crew or name in (crew[0], helpers[crew[0]].post)
            for name, crew, helpers in crews
        ):
            yield way


def _holds(report: Report, way: Way) -> Iterator[tuple[str, int]]:
    for name, end in way.holds(report.start, way.after(report.start, way.ticks)):
        yield name, end if report.end is None else min(end, report.end)


def _obstacles(report: Report, way: Way, holds: defaultdict[str, list[tuple[int, int]]]) -> tuple[bool, bool]:
    is_taken = any(
        begin < until and report.start < end
        for name, until in _holds(report, way)
        for begin, end in holds[name]
    )
    return is_taken, way.first_start(report.start, False) > report.start
