"""The trajectory of each preset. Nothing here loads numba, which keeps actors light."""

from tsga.kernels.arrays import ShopArrays
from tsga.search.fast.trajectory import FastTrajectory
from tsga.search.messages import Solution
from tsga.search.paper.trajectory import PaperTrajectory
from tsga.search.settings import Settings
from tsga.search.trajectory import Trajectory


def new_trajectory(arrays: ShopArrays, settings: Settings, index: int, opening: Solution) -> Trajectory:
    kind = PaperTrajectory if settings.preset == "paper" else FastTrajectory
    return kind(arrays, settings, index, opening)
