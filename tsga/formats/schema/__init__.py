"""Each of a plant's tables and columns, declared once.

Reading, writing, the JSON's keys, the template, `--column`, mappings and docs/columns.md follow from this.
The other words that may head a column are in the vocabulary.
"""

from tsga.formats.schema.columns import Column, Declared, Kind, Need, landing_in
from tsga.formats.schema.equipment import CHANGEOVERS, DOWNTIME, HOLIDAYS, MACHINES, OPERATORS, SHIFTS, TOOLS
from tsga.formats.schema.work import BOM, ORDERS, PLAN, PROGRESS, ROUTINGS

__all__ = ["TABLES", "Column", "Declared", "Kind", "Need", "landing_in"]

TABLES = {
    table.name: table
    for table in (
        ORDERS,
        ROUTINGS,
        BOM,
        MACHINES,
        OPERATORS,
        TOOLS,
        SHIFTS,
        DOWNTIME,
        HOLIDAYS,
        CHANGEOVERS,
        PROGRESS,
        PLAN,
    )
}
