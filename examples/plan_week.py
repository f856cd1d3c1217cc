"""Schedule the example workbook, and print each job's route and one machine's work list."""

from pathlib import Path

import tsga

shop = tsga.read(Path(__file__).with_name("simple-shop.xlsx"))

# A shop this small needs no Ray. Add out="week" to keep a Gantt chart and a workbook in that folder.
result = tsga.solve(shop, iterations=5, seed=1, executor="serial")

print(f"All done after {result.makespan} minutes. No schedule can beat {result.lower_bound}.")
for job, route in result.routes.items():
    print(f"  {job}: {route}")

print("Work list of the furnace:")
for row in result.schedule.sort_by("start").to_pylist():
    if row["machine"] == "Furnace":
        print(f"  {row['start']:>4} to {row['end']:>4}  {row['job']}")
