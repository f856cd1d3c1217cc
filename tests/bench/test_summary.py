from tsga.bench.instances import Instance
from tsga.bench.plan import Plan
from tsga.bench.results import Row
from tsga.bench.summary import overhead, summarise
from tsga.bench.tables import Table, markdown
from tsga.shop.model import Shop

# File: best known, tsga's two makespans, and CP-SAT's one run.
OUTCOMES = {
    "won": (80, [79, 81], ("feasible", 100)),
    "lost": (None, [110, 110], ("feasible", 100)),
    "proved": (50, [50, 52], ("optimal", 50)),
    "huge": (None, [700, 700], ("none", None)),
    "crashed": (None, [10, None], ("feasible", 100)),
    "unopposed": (None, [5, 5], ("failed", None)),
}


def plan_of(files, solvers, left_out=()):
    shop = Shop((), left_out=left_out)
    instances = [Instance(f"set/{file}", None, shop, "", OUTCOMES[file][0]) for file in files]
    return Plan(instances, solvers, 30.0, 2, 1)


def tables_of(*files):
    rows = []
    for file in files:
        _, makespans, peer = OUTCOMES[file]
        rows.append(Row(f"set/{file}", "", "cpsat", 1, 30.0, *peer))
        for seed, makespan in enumerate(makespans, 1):
            rows.append(
                Row(f"set/{file}", "", "tsga", seed, 30.0, "feasible" if makespan else "failed", makespan)
            )
    tables = summarise(plan_of(files, ["tsga", "cpsat"]), rows)
    return [{row[0]: dict(zip(table.header, row, strict=True)) for row in table.rows} for table in tables]


def test_each_instance_shows_its_means_and_its_verdict():
    instances, averages = tables_of(*OUTCOMES)
    assert [(row["tsga"], row["cpsat"], row["Result"]) for row in instances.values()] == [
        ("80", "100", "win"),
        ("110", "100", "LOSS"),
        ("51", "50*", "LOSS"),
        ("700", "none", "win"),
        ("10 (1 of 2)", "100", "LOSS"),
        ("5", "failed", ""),
    ]
    assert (averages["tsga"]["Win-tie-loss"], averages["tsga"]["No schedule"]) == ("2-0-3", "1")


def test_a_proof_for_part_of_an_input_is_called_so():
    rows = [Row("set/proved", "", "cpsat", 1, 30.0, "optimal", 50)]
    instances, *_ = summarise(plan_of(["proved"], ["cpsat"], left_out=("a column",)), rows)
    assert instances.note == (
        "* Proved optimal in every run. "
        "set/proved: 1 part of the input is left out; its values are for the rest."
    )


def test_averages_cover_the_instances_that_they_are_defined_on():
    _, averages = tables_of("won", "lost", "proved", "huge")
    assert averages["tsga"]["/ cpsat"] == "0.950 (2)"  # 0.8 and 1.1: not the proved one, nor the unsolved
    assert averages["tsga"]["Gap"] == "+1.00% (2)"  # 0% and 2%
    assert averages["cpsat"]["Gap"] == "+12.50% (2)"  # 25% and 0%


def test_overhead_leaves_out_runs_that_ended_early():
    rows = [
        Row(
            "set/won",
            "",
            "tsga",
            seed,
            30.0,
            "feasible",
            80,
            workers=2,
            search_seconds=wall,
            kernel_seconds=busy,
        )
        for seed, wall, busy in [(1, 25, 45), (2, 1, 0.1)]
    ]
    (table,) = overhead(plan_of(["won"], ["tsga"]), rows)
    assert table.rows == [["set/", "1", "90.0%", "90.0%", "won"]]  # 45 s of 2 x 25


def test_names_are_not_markup():
    text = markdown([Table("T", ["Name", "N"], [["a|<b>_c", "1"]])])
    assert text == "### T\n\n| Name | N |\n|---|---:|\n| a\\|\\<b>\\_c | 1 |\n"


def test_a_plant_is_shown_by_its_objective_and_against_a_baseline():
    instances = [
        Instance(f"plants/{name}", None, Shop(()), "", None, baseline)
        for name, baseline in [("a", 200), ("b", 0)]
    ]
    rows = [
        Row(instance.name, "", "tsga", 1, 30.0, "feasible", value, objective="tardiness", makespan=999)
        for instance, value in zip(instances, [150, 0], strict=True)
    ]
    each, averages = summarise(Plan(instances, ["tsga"], 30.0, 1, 1, "annealer"), rows)
    assert each.title == "plants/ mean tardiness in 30 s"
    assert [each.header, *each.rows] == [
        ["Instance", "tsga", "annealer", "tsga / annealer"],
        ["a", "150", "200", "0.750"],
        ["b", "0", "0", ""],
    ]
    assert averages.rows[0][averages.header.index("/ annealer")] == "0.750 (1)"
