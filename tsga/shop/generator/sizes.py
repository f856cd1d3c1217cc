"""The sizes that can be asked of a generator."""

from tsga.errors import InputError
from tsga.shop.limits import MAX_OPERATIONS, MAX_OPTIONS


def check_sizes(jobs: int, machines: int, routes: int, steps: int, options: int, seed: int) -> None:
    sizes = {"jobs": jobs, "machines": machines, "routes": routes, "operations": steps, "options": options}
    problems = [f"{name} must be at least 1, not {size}" for name, size in sizes.items() if size < 1]
    if seed < 0:
        problems.append(f"seed must be at least 0, not {seed}")
    if problems:
        raise InputError(*problems)
    if options > machines:
        raise InputError(f"options must be at most the number of machines, {machines}, not {options}")
    for count, what, limit in (
        (jobs * routes * steps, "operations", MAX_OPERATIONS),
        (jobs * routes * steps * options, "options", MAX_OPTIONS),
        (machines, "machines", MAX_OPTIONS),
    ):
        if count > limit:
            raise InputError(f"the shop would have {count:,} {what}; the limit is {limit:,}")
