"""The board's tables for a shop that was read from files. They always read back as that shop."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from tsga.board.data.reading import read_tables
from tsga.board.data.tables import Table, Tables, table_of
from tsga.errors import InputError
from tsga.formats.cells.names import trimmed
from tsga.formats.findings import Findings
from tsga.formats.plant_writing.likeness import first_difference
from tsga.formats.plant_writing.tables import plant_sheets
from tsga.formats.schema import TABLES
from tsga.shop.model import Shop

_OF_EQUIPMENT = ("machines", "operators", "tools")


def tables_of(shop: Shop) -> Tables:
    """As `tsga convert` writes them, and with an orders table even where it would only hold names."""
    sheets = {kind: Table(list(sheet.header), sheet.texts()) for kind, sheet in plant_sheets(shop).items()}
    orders = table_of("orders", ({"job": job.name} for job in shop.jobs))
    return {"orders": orders} | {
        kind: table_of(kind, its.records, its.columns) for kind, its in sheets.items()
    }


def tables_as_read(shop: Shop, findings: Findings, of_all_products: Callable[[], Shop | None]) -> Tables:
    """A shop has no products without orders, no counts and no bill of materials. Its files' own cells do."""
    cause = None
    for tables in _candidates(tables_of(shop), findings, of_all_products):
        problems, copy, _ = read_tables(tables)
        cause = first_difference(shop, copy) if copy and not copy.left_out else problems[0].text
        if cause is None:
            return tables
    raise InputError(f"The board's tables cannot hold this shop: {cause}")


def _candidates(
    plain: Tables, findings: Findings, of_all_products: Callable[[], Shop | None]
) -> Iterator[Tables]:
    own = {kind: _own_cells(kind, findings) for kind in findings.tables}
    if "job" in plain["routings"].columns or "orders" not in own:
        yield plain
        return
    if "routings" in own:
        own["routings"] = _by_product(own["routings"])
        kept = ("routings", "orders", "bom") if "bom" in own else ("routings",)
        for kinds in ((*kept, *_OF_EQUIPMENT), kept):
            yield plain | {kind: own[kind] for kind in kinds if kind in own}
    if "bom" not in own and (catalogue := of_all_products()):
        yield plain | {"routings": _by_product(tables_of(catalogue)["routings"])}
    yield plain


def _own_cells(kind: str, findings: Findings) -> Table:
    """Filled down, so that a row means the same wherever it stands."""
    table, declared = findings.tables[kind], TABLES[kind].columns
    columns = {name: at for name, at in table.columns.items() if name in declared}
    records = [{name: str(trimmed(row[at])) for name, at in columns.items()} for row in table.rows]
    for name in (name for name in columns if declared[name].blank == "the one above" or name == "job"):
        for above, record in pairwise(records):
            record[name] = record[name] or above[name]
    return table_of(kind, records, columns)


def _by_product(routings: Table) -> Table:
    if "product" in routings.columns:
        return routings
    return routings._replace(columns=["product" if name == "job" else name for name in routings.columns])
