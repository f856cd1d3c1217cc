"""The words that head a table's columns, and the field that each stands for."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from tsga.errors import InputError
from tsga.formats.cells.names import folded

HEADER_ROWS = 100  # how far down a header may stand

_SYNONYMS = {
    "job": """job order workorder wo productionorder manufacturingorder shoporder part item product workpiece
        lot batch auftrag fertigungsauftrag teil commande trabajo pedido
        任务 工件 订单 工单 作业 零件 产品 任務 訂單 工單 作業 ジョブ""",
    "route": """route routing alternative alt altroute alternativeroute alternateroute processplan plan
        processroute variant arbeitsplan variante gamme ruta
        工艺路线 路线 工艺路径 路径 加工路线 工艺方案 方案 工藝路線 路線 ルート""",
    "operation": """operation op oper step seq sequence opseq operationseq operationsequence processstep
        routingstep task process stage activity arbeitsgang vorgang schritt etape operacion
        工序 工步 步骤 操作 顺序 工序顺序 步驟 工程""",
    "machine": """machine mach mc workcenter workcentre wc workstation station resource equipment maschine
        arbeitsplatz ressource poste maquina
        机器 设备 机床 机台 工作中心 资源 工位 加工设备 加工机器 機器 設備 機床 機台 機械""",
    "duration": """duration dur time processingtime processtime proctime processing runtime run cycletime
        operationtime optime machinetime machiningtime standardtime stdtime pt minutes min mins hours hrs
        seconds dauer zeit bearbeitungszeit duree temps duracion tiempo
        加工时间 时间 工时 时长 加工时长 加工工时 耗时 用时 处理时间 持续时间 工序时间 标准工时
        加工時間 時間 工時 時長""",
    "start": "start starttime begin begintime from beginn debut inicio 开始 开始时间 開始 開始時間",
    "end": """end endtime finish finishtime stop completion completiontime to ende fin
        结束 结束时间 完成时间 完工时间 結束 結束時間""",
}
_FIELDS = {word: name for name, words in _SYNONYMS.items() for word in words.split()}
_NAME_ENDINGS = "id no nr num number nummer name code index s 编号 編號 名称 名稱 代码 编码 序号 号 號"
_UNIT_ENDING = re.compile(r"(?:in)?(?:minutes?|mins?|hours?|hrs?|h|seconds?|secs?|s|days?|分钟|小时|秒)$")


@lru_cache(maxsize=4096)
def bare(header: str) -> str:
    """Only the letters and digits, without accents or what stands in brackets."""
    text = re.sub(r"[(\[].*[)\]]", "", unicodedata.normalize("NFKD", header[:200]).lower())
    return unicodedata.normalize("NFC", re.sub(r"[\u0300-\u036f]|[^\w\u3099\u309a]|_", "", text))


@lru_cache(maxsize=4096)
def field_of(header: str) -> str | None:
    word = bare(header)
    if word in _FIELDS:
        return _FIELDS[word]
    if _FIELDS.get(_UNIT_ENDING.sub("", word)) in ("duration", "start", "end"):
        return _FIELDS[_UNIT_ENDING.sub("", word)]
    stems = (word.removesuffix(ending) for ending in _NAME_ENDINGS.split())
    return next((_FIELDS[stem] for stem in stems if stem in _FIELDS), None)


@dataclass(frozen=True)
class Fields:
    """The columns that a kind of table has, and any headers that the user gave for them."""

    names: tuple[str, ...]
    required: tuple[str, ...]
    given: Mapping[str, str] = field(default_factory=dict)

    def with_headers(self, columns: Mapping[str, str] | None) -> "Fields":
        given = {folded(str(name)): str(header) for name, header in (columns or {}).items()}
        for name in given:
            if name not in self.names:
                raise InputError(
                    f"--column FIELD=HEADER: the fields are {', '.join(self.names)}, not {name!r}"
                )
        headers = [folded(header) for header in given.values() if header.strip()]
        if len(set(headers)) < len(headers):
            raise InputError("--column: two fields have the same header")
        return Fields(self.names, self.required, {n: header.strip() for n, header in given.items()})

    def candidates(self, row: Sequence[str]) -> dict[str, list[int]]:
        """For each field, the cells of a row that could head it."""
        given = {folded(header): name for name, header in self.given.items() if header}
        found: dict[str, list[int]] = {}
        for column, cell in enumerate(row):
            if given and folded(cell) in given:
                found.setdefault(given[folded(cell)], []).append(column)
            elif (name := field_of(cell)) and name in self.names and name not in self.given:
                found.setdefault(name, []).append(column)
        return found

    def best_row(self, rows: Sequence[Sequence[str]]) -> tuple[int, int]:
        """The first complete header, or else the nearest to one, and how many fields it names."""
        best, most = 0, 0
        for index, row in enumerate(rows[:HEADER_ROWS]):
            found = self.candidates(row)
            if found.keys() >= set(self.required):
                return index, len(self.names) + len(found)
            if len(found) > most or (not most and _filled(row) > _filled(rows[best])):
                best, most = index, len(found)
        return best, most

    def heads(self, rows: Sequence[Sequence[str]]) -> bool:
        return self.best_row(rows)[1] > len(self.names)


def _filled(row: Sequence[str]) -> int:
    return sum(bool(cell.strip()) for cell in row)


SHOP_FIELDS = Fields(("job", "route", "operation", "machine", "duration"), ("job", "machine", "duration"))
SCHEDULE_FIELDS = Fields(
    ("job", "route", "operation", "machine", "start", "end"), ("job", "machine", "start", "end")
)
