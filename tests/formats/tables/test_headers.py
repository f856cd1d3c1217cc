"""Routings under the headers of ERP systems and of other languages."""

from collections import defaultdict

import pytest

from tests.support.reading import outline, outline_of, read_quietly
from tsga.formats import vocabulary
from tsga.formats.schema import TABLES, Declared
from tsga.formats.tables.headers import Fields

SHOP = "A: Saw 30 > Mill 20; B: Mill 15"


@pytest.mark.parametrize(
    "header",
    [
        "Manufacturing Order;Work Order;Work Center;Expected Duration",
        "Bill of Material;Operation;Work Center;Manual Duration",
        "Product;Operations/Operation;Operations/Work Center;Operations/Duration",
        "product_tmpl_id;operation_ids/name;operation_ids/workcenter_id;operation_ids/time_cycle_manual",
        "bom_id;name;workcenter_id/name;time_cycle",
        "Routing Name;Operation (Operations);Workstation (Operations);Operation Time (Operations)",
        "ID;Operation (Operations);Workstation Type (Operations);Operation Time (Operations)",
        "parent;operation;workstation;time_in_mins",
        "BOM No;Operation;Workstation;Operation Time",
        "Material;Operation/Activity;Work Center;Machine",
        "Order;Activity;Work center;Standard Value",
        "MATNR;VORNR;ARBPL;VGW02",
        "Ordem de Produção;Operação;Centro de Trabalho;Duração",
        "Código da peça;Etapa;Máquina;Tempo de processamento (min)",
        "Nº de orden;Operación;Centro de trabajo;Tiempo de proceso",
        "Commessa;Fase;Codice macchina;Tempo di lavorazione",
        "İŞ EMRİ NO;OPERASYON;TEZGÂH ADI;İŞLEM SÜRESİ (DK)",
        "Sipariş;Sıra;Makine;Süre",
        "Номер заказа;№ операции;Рабочий центр;Время обработки, мин",
        "製造オーダー番号;工程名;設備コード;作業時間（分）",
        "작업지시번호;공정명;설비명;가공시간",
    ],
)
def test_headers(header):
    assert outline(read_quietly(f"{header}\nA;10;Saw;30\nA;20;Mill;20\nB;10;Mill;15\n")) == SHOP


@pytest.mark.parametrize(
    "text",
    [
        # Odoo: work orders with the time clocked so far, and a bill with the default sequence.
        "production_id,name,workcenter_id,duration_expected,duration\n"
        "A,Cut,Saw,30,7\nA,Face,Mill,20,0\nB,Face,Mill,15,0\n",
        "Work Order,Manufacturing Order,Product,Work Center,Expected Duration,Real Duration,Status\n"
        "Cut,A,Table,Saw,30,0,Ready\nFace,A,Table,Mill,20,0,Waiting\nFace,B,Table,Mill,15,0,Ready\n",
        "Bill of Material,Sequence,Operation,Work Center,Duration\n"
        "A,100,Cut,Saw,30\nA,100,Face,Mill,20\nB,100,Face,Mill,15\n",
        # ERPNext: two orders for one item, with the parent's cells on its first row only.
        "ID,Item To Manufacture,ID (Operations),Operation (Operations),Sequence ID (Operations),"
        "Workstation (Operations),Operation Time (Operations)\n"
        "A,Leg,x1,Cut,1,Saw,30\n,,x2,Face,2,Mill,20\nB,Leg,x3,Face,1,Mill,15\n",
        # SAP: times for a base quantity, each with its unit.
        "Material,Group,Group Counter,Sequence,Operation,Work Center,Control key,"
        "Base Quantity,Setup,Unit,Machine,Unit,Labor,Unit\n"
        "A,50,1,0,0010,Saw,PP01,1,0.25,H,15,MIN,9,H\n"
        "A,50,1,0,0020,Mill,PP01,10,0,H,200,MIN,9,H\nB,51,1,0,0010,Mill,PP01,1,5,MIN,600,S,9,H\n",
        "PLNNR,PLNAL,VORNR,ARBPL,LTXA1,VGE01,VGW01,VGE02,VGW02\n"
        "A,1,0010,Saw,Cut,H,0.25,MIN,15\nA,1,0020,Mill,Face,H,0,MIN,20\nB,1,0010,Mill,Face,MIN,5,MIN,10\n",
    ],
    ids=range(6),
)
def test_exports(text):
    assert outline_of(text) == SHOP


def test_no_word_has_two_meanings():
    meanings = defaultdict(set)
    for meaning in set(vocabulary.headers().values()):
        for word in vocabulary.words_for(meaning):
            meanings[word].add(meaning)
    assert {word: its for word, its in meanings.items() if len(its) > 1} == {}


@pytest.mark.parametrize("table", ["routings", "machines"])
def test_a_newly_declared_column_is_found_by_its_own_name(table):
    columns = list(TABLES[table].columns.values())
    fields = Fields.of(Declared(table, "", *columns, columns[-1]._replace(name="cooling_rack")))
    assert fields.candidates(["Machine", "Cooling rack"])["cooling_rack"] == [1]
