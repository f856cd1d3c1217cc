import pytest

from tests.support.reading import outline, outline_of, problems_of, read_noisily

HEADER = "job,operation,machine,duration\n"


@pytest.mark.parametrize(
    ("cell", "machines"),
    [
        ("L1|L2", ["L1", "L2"]),
        ("L1; L2", ["L1", "L2"]),
        ("Laser;Punch", ["Laser", "Punch"]),
        ("[1, 2]", ["1", "2"]),
        ("['Saw', 'Laser']", ["Saw", "Laser"]),
        ("{M1,M3}", ["M1", "M3"]),
        ("M1 M2", ["M1", "M2"]),
        ("M1,M2,M3", ["M1", "M2", "M3"]),
        ("Mill A/Mill B", ["Mill A", "Mill B"]),
        ("Lathe 1 or Lathe 2", ["Lathe 1", "Lathe 2"]),
        ("Drill / Press", ["Drill", "Press"]),  # both stand alone in other rows
        ("车床、铣床", ["车床", "铣床"]),
        ("Saw, large", ["Saw, large"]),
        ("Wash/Dry", ["Wash/Dry"]),
        ("Press 1/2", ["Press 1/2"]),
        ("Lathe (old, slow)", ["Lathe (old, slow)"]),
    ],
)
def test_a_cell_lists_machines_where_its_parts_evidently_are(cell, machines):
    shop, _ = read_noisily(f'{HEADER}A,1,"{cell}",5\nB,1,Drill,1\nB,2,Press,1\n')
    assert [tuple(option) for option in next(shop.operations()).options] == [(m, 5_000_000) for m in machines]


@pytest.mark.parametrize("cell", ["A+B", "M1 + M2", "Crane & Saw"])
def test_two_machines_at_once_get_a_warning(cell):
    shop, warned = read_noisily(f"{HEADER}A,1,{cell},5\nA,2,Saw,1\n")
    assert shop.machines == (cell, "Saw")
    assert f"line 2, machine: {cell!r} was read as one machine" in warned


def test_a_decimal_comma_beside_a_list():
    assert outline_of(f'{HEADER}A,1,L1|L2,"4,5"\n') == "A: L1 4.5|L2 4.5"
    assert "could be one time or a time for each" in problems_of(f'{HEADER}A,1,"L1,L2","4,5"\n')[0]


def test_a_zero_beside_real_times_means_cannot():
    shop, warned = read_noisily(f"{HEADER}A,1,Saw,0\nA,1,Laser,5\nA,2,Saw,0\nA,2,Laser,0\n")
    assert outline(shop) == "A: Laser 5 > Saw 0|Laser 0"
    assert "line 2, duration: is 0 beside real times for the step, so 'Saw' cannot do it" in warned


def test_a_set_up_is_a_real_time():
    text = "job,operation,machine,duration,setup\nA,1,Saw,0,2\nA,1,Laser,5,\n"
    assert outline_of(text) == "A: Saw 2|Laser 5"
