"""Findings and steps as rows of the logs, in the user's units and labels."""

import numpy as np
import pyarrow as pa

from tsga.formats.containers.arrow_arrays import array_of, empty_table
from tsga.runs import schemas
from tsga.runs.checkpoint import Checkpoint
from tsga.runtime.ledger import Entries
from tsga.shop.model import Shop


class Rows:
    """Rows that wait to be written. They keep route vectors but not solutions, which are far larger."""

    def __init__(self, shop: Shop) -> None:
        """`shop` is the one that is searched, with any routes held."""
        self._labels = array_of(
            [route.name for routes in shop.ranked_routes for route in routes], pa.string()
        )
        self._first_route = np.cumsum([0, *(len(job.routes) for job in shop.jobs)])[:-1]
        self._objective = shop.plant.objective
        self._per_unit = shop.plant.timescale.per_unit
        self.evaluations: list[tuple] = []
        self.steps: list[tuple] = []

    def add(self, entries: Entries, checkpoint: Checkpoint) -> None:
        """The checkpoint has taken in these entries, unless they were never committed."""
        if checkpoint.position is None:
            return
        run_value, bound = self._in_units(checkpoint.position.best.solution.value, checkpoint.value_bound)
        # Routes are copied because a view of a message from Ray would keep all of it alive.
        for iteration, trajectory, candidate, move, evaluation, node, elapsed in entries.findings:
            solution = evaluation.solution
            place = trajectory, iteration, candidate, move, solution.routes.copy()
            makespan, value = self._in_units(solution.makespan, solution.value)
            effort = evaluation.work, evaluation.complete, evaluation.seconds, elapsed, node
            self.evaluations.append((*place, makespan, *effort, self._objective, value, bound))
        for iteration, trajectory, step, elapsed in entries.steps:
            place = trajectory, iteration, step.candidate, step.move, step.routes.copy()
            taken = step.tabu, step.aspirated, *self._in_units(step.current, step.best), elapsed
            values = self._in_units(step.current_value, step.best_value)
            self.steps.append((*place, *taken, *values, self._objective, run_value, bound))

    def evaluation_table(self) -> pa.Table:
        return self._table(self.evaluations, schemas.EVALUATIONS)

    def step_table(self) -> pa.Table:
        return self._table(self.steps, schemas.STEPS)

    def _table(self, rows: list[tuple], schema: pa.Schema) -> pa.Table:
        if not rows:
            return empty_table(schema)
        columns = [
            self._labelled(values) if field.name == "routes" else array_of(values, field.type)
            for field, values in zip(schema, zip(*rows, strict=True), strict=True)
        ]
        return pa.Table.from_arrays(columns, schema=schema)

    def _labelled(self, vectors: tuple[np.ndarray, ...]) -> pa.Array:
        numbers = array_of((np.stack(vectors) + self._first_route).ravel(), pa.int64())
        offsets = array_of(np.arange(len(vectors) + 1) * len(self._first_route), pa.int32())
        return pa.ListArray.from_arrays(offsets, self._labels.take(numbers))

    def _in_units(self, *ticks: int) -> list[float]:
        return [each / self._per_unit for each in ticks]
