"""The trajectory of each preset. Nothing here loads numba, which keeps actors light."""

from tsga.errors import InputError
from tsga.search.encoding import Arrays
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.large.trajectory import LargePlantTrajectory
from tsga.search.fast.plant.trajectory import PlantTrajectory
from tsga.search.fast.scales import is_large, zone_count
from tsga.search.fast.trajectory import FastTrajectory
from tsga.search.fast.zoned_trajectory import ZonedTrajectory
from tsga.search.messages import Solution
from tsga.search.paper.trajectory import PaperTrajectory
from tsga.search.settings import PRESETS, Settings
from tsga.search.trajectory import Trajectory
from tsga.shop.model import NO_MACHINE, Shop
from tsga.shop.situation import Situation

STAFFED = "staffed"
KITS = (*PRESETS, STAFFED)  # the sets of kernels. A run loads one


def kit_of(arrays: Arrays, settings: Settings) -> str:
    return STAFFED if isinstance(arrays, PlantArrays) and arrays.staffing else settings.preset


def new_trajectory(arrays: Arrays, settings: Settings, index: int, opening: Solution) -> Trajectory:
    if settings.preset == "paper":
        return PaperTrajectory(arrays, settings, index, opening)
    if zone_count(arrays) > 1:
        return ZonedTrajectory(arrays, settings, index, opening)
    if isinstance(arrays, PlantArrays) and is_large(arrays):
        return LargePlantTrajectory(arrays, settings, index, opening)
    kind = PlantTrajectory if isinstance(arrays, PlantArrays) else FastTrajectory
    return kind(arrays, settings, index, opening)


def check_preset(shop: Shop, settings: Settings) -> None:
    """Raises InputError if the preset would have to leave out some part of the shop."""
    if settings.preset != "paper" or shop.is_plain:
        return
    plant, steps = shop.plant, list(shop.operations())
    parts = {
        f"the objective {plant.objective}": plant.objective != "makespan",
        "shifts": any(machine.calendars for machine in plant.machines),
        "machines with no queue": plant.unlimited,
        "downtime": plant.downtime,
        "changeovers": plant.changeovers,
        "releases": any(job.release > 0 for job in shop.jobs),
        "orders that come after others": any(job.after for job in shop.jobs),
        "waits": any(step.wait or NO_MACHINE in dict(step.options) for step in steps),
        "steps in any order": any(step.needs is not None for step in steps),
        "operators": any(step.operators for step in steps),
        "tools": any(step.tool for step in steps),
        "ovens": not plant.ovens.keys().isdisjoint(shop.machines),
        "transfers": any(step.transfer for step in steps),
        "replanning": shop.situation != Situation(),
    }
    named = ", ".join(part for part, is_there in parts.items() if is_there)
    raise InputError(
        f"The preset paper is the published method, which knows only routes and the makespan. "
        f"It cannot honour {named}. Use --preset fast."
    )
