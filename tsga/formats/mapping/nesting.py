"""Steps that stand under other rows of their table, which are headings and no work."""

from tsga.formats.findings import Findings, quoted
from tsga.formats.mapping.loading import Rules, many
from tsga.formats.mapping.part import Part, key_of

_DEEPEST = 10


def unnest(part: Part, rules: Rules, findings: Findings) -> None:
    """Adds a column `route`: the parent's key where that is a route, and else the row's own."""
    if not (keys := part.find(rules["key"])):
        raise findings.refusal(
            f"no column is headed {quoted(rules['key'])}, as the mapping says", part.source.place
        )
    by_key = {key_of(row[keys[0]]): row for row in part.rows}
    parents: dict[int, list[str]] = {}  # by a row's identity
    for column in part.find(rules["parent"]):
        for index, row in enumerate(part.rows):
            if (key := key_of(row[column])) and key not in by_key:
                findings.error(part.place(index, column), f"{quoted(row[column])} matches no row")
            elif key:
                parents[id(row)] = by_key[key]
    tests = [
        (c, set(map(key_of, many(its))))
        for name, its in rules.get("routes", {}).items()
        for c in part.find(name)
    ]
    headings, inherited, routes = set(map(id, parents.values())), part.find(rules.get("inherit", [])), []
    for index, row in enumerate(part.rows):
        line = [row]
        while id(line[-1]) in parents and len(line) < _DEEPEST:
            line.append(parents[id(line[-1])])
        is_step = bool(line[1:]) and all(key_of(line[1][column]) in cells for column, cells in tests)
        if len(line) == _DEEPEST or (is_step and id(row) in headings):
            findings.error(part.place(index, keys[0]), "is nested too deeply: a step cannot hold steps")
        for column in inherited:
            row[column] = next((its[column] for its in reversed(line) if its[column]), "")
        routes.append(line[is_step][keys[0]])
    findings.raise_errors()
    part.append("route", routes)
    part.drop({index for index, row in enumerate(part.rows) if id(row) in headings})
