from tsga.bench.growth import growth, plant_growth, reading


def test_growth_measures_real_first_schedules():
    table = growth(sizes=[200], repeats=1)
    assert [row[0] for row in table.rows] == ["20", "200"]
    assert all(float(row[1]) > 0 and float(row[3]) > 20 for row in table.rows)  # numpy alone takes 20 MB


def test_reading_measures_each_format():
    table = reading(rows=100, repeats=1)
    assert [row[0] for row in table.rows if float(row[2]) > 0] == ["csv", "xlsx", "parquet", "json"]


def test_plant_growth_measures_a_whole_run():
    ((orders, first, whole, megabytes),) = plant_growth(orders=[10]).rows
    assert orders == "10" and 0 < float(first) <= float(whole) and float(megabytes) > 20
