"""The columns of the two logs. Makespans and values are in the input's unit; other times are in seconds."""

import pyarrow as pa

_PLACE = [
    ("trajectory", pa.int32()),  # from 0
    ("iteration", pa.int32()),  # from 1
    ("candidate", pa.int32()),  # from 0 within the iteration
    ("move", pa.string()),
    ("routes", pa.list_(pa.string())),  # each job's route label, in the shop's job order
]

_OBJECTIVE = [
    ("objective", pa.string()),
    ("value", pa.float64()),  # of the task; beside a step, the run's best after that iteration
    ("value_bound", pa.float64()),  # the run's, after that iteration
]

EVALUATIONS = pa.schema(
    [
        *_PLACE,
        ("makespan", pa.float64()),
        ("work", pa.int64()),  # tabu moves made, or chromosomes decoded
        ("complete", pa.bool_()),  # false when the time limit cut the task short
        ("seconds", pa.float64()),  # spent in the kernels
        ("elapsed", pa.float64()),  # since the run began
        ("node", pa.string()),
        *_OBJECTIVE,
    ]
)

STEPS = pa.schema(
    [
        *_PLACE,
        ("tabu", pa.bool_()),
        ("aspirated", pa.bool_()),
        ("current_makespan", pa.float64()),
        ("best_makespan", pa.float64()),  # of this trajectory
        ("elapsed", pa.float64()),
        ("current_value", pa.float64()),
        ("best_value", pa.float64()),
        *_OBJECTIVE,
    ]
)
