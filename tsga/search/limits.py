"""How late the planned orders may become for the sake of a new one."""

from tsga.shop.model import Shop
from tsga.shop.objectives import completions_of
from tsga.shop.schedule import Schedule


def promised_limits(shop: Shop) -> dict[str, int]:
    """By job of the earlier schedule: its due date or its planned completion, whichever is later."""
    planned = completions_of(shop, Schedule(shop.situation.earlier))
    return {
        job.name: planned[job.name] if job.due is None else max(job.due, planned[job.name])
        for job in shop.jobs
        if job.name in planned
    }
