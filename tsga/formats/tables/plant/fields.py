"""The plant's tables: the names that each goes by, and its columns."""

from tsga.formats.tables.headers import ORDER_FIELDS, Fields

TABLE_NAMES = {
    "routings": """routing route operation process processplan arbeitsplan arbeitsplane gamme ruta
        工艺路线 工艺""",
    "orders": """order job workorder productionorder manufacturingorder shoporder openorder salesorder
        orderbook demand auftrag auftrage fertigungsauftrage commande pedido 订单 工单 訂單""",
    "machines": """machine resource workcenter workcentre workstation equipment maschine maschinen
        arbeitsplatze ressourcen ressource maquina 设备 机器 設備""",
    "shifts": """shift calendar shiftcalendar shiftpattern shiftplan workinghour workhour openinghour
        workingtime schicht schichten kalender horaire turno 班次 日历""",
    "downtime": """downtime maintenance closure breakdown outage shutdown stillstand stillstande wartung
        arret parada 停机""",
    "holidays": "holiday publicholiday bankholiday feiertage festivo 假期 节假日",
    "changeovers": """changeover changeovertime setup setuptime setupmatrix changeovermatrix rustzeit
        rustzeiten rustmatrix changement cambio 换型 换模""",
    "progress": """progress actual status shopfloor wip feedback ruckmeldung ruckmeldungen fortschritt
        avancement avance 进度 报工""",
    "plan": """plan setting parameter option config configuration einstellungen parametre ajuste 设置 参数""",
}

_FROM = "from von de desde 从 =start"
_TO = "to until till bis a hasta 到 =end"
_CLOSED = {
    "from": f"date datum 日期 startdate fromdate datefrom {_FROM}",
    "to": f"enddate todate dateto {_TO}",
    "reason": "reason cause why description note notes comment remark grund ursache motif motivo 原因",
}
_CALENDAR = """calendar shift shiftpattern shiftmodel shiftcalendar shiftplan pattern workinghours kalender
    schicht schichtmodell calendrier calendario turno 日历 班次"""
_GROUP = "group machinegroup resourcegroup pool gruppe maschinengruppe groupe grupo 组 设备组"

FIELDS = {
    str(fields.kind): fields
    for fields in (
        Fields(
            ("job", "product", *ORDER_FIELDS),
            ("job",),
            words={"release": "earliest earlieststart =release"},
            kind="orders",
            stand_ins={"job": ("product",)},
        ),
        Fields(
            ("machine", "group", "count", "calendar"),
            ("machine",),
            words={"group": _GROUP, "calendar": _CALENDAR, "count": "quantity qty units =count"},
            kind="machines",
        ),
        Fields(
            ("calendar", "days", "from", "to"),
            ("calendar", "days", "from", "to"),
            words={
                "calendar": _CALENDAR,
                "days": "days day weekdays weekday dayofweek tage wochentage jours dias 星期",
                "from": f"opens open {_FROM}",
                "to": f"closes close {_TO}",
            },
            kind="shifts",
        ),
        Fields(("machine", "from", "to", "reason"), ("from", "to"), words=_CLOSED, kind="downtime"),
        Fields(("machine", "from", "to", "reason"), ("from",), words=_CLOSED, kind="holidays"),
        Fields(
            ("machine", "from", "to", "duration"),
            ("from", "to", "duration"),
            words={
                "from": "from fromfamily fromproduct before previous von de desde 从",
                "to": "to tofamily toproduct after next nach a vers hasta 到",
                "duration": "changeover changeovertime =setup =duration",
            },
            kind="changeovers",
        ),
        Fields(
            ("job", "route", "operation", "machine", "start", "end", "done", "pieces", "left", "scrap"),
            ("job", "operation", "start"),
            words={
                "start": "started startedat =start",
                "end": "ended finished finishedat completed =end",
                "done": "done tick ticked fertig erledigt 完成",
                "pieces": "pieces pcs piecesdone piecesmade good goodpieces qtydone quantitydone gutmenge",
                "left": "left timeleft remainingtime restzeit",
                "scrap": "scrap scrapped rejects ausschuss 报废",
            },
            stand_ins={"start": ("end", "done", "pieces", "left", "scrap")},
            kind="progress",
        ),
    )
}
