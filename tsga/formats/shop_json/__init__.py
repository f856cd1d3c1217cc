"""A shop as nested JSON. It keeps every name and time exactly, so it is what a run folder stores."""

from tsga.formats.shop_json.reading import from_value, loads
from tsga.formats.shop_json.writing import dumps, has_plant_data

__all__ = ["dumps", "from_value", "has_plant_data", "loads"]
