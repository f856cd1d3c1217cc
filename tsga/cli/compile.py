"""`tsga compile`."""

from tsga.cli.console import err, out
from tsga.kernels.caching.stopwatch import COMPILING


def compile() -> None:
    """Compile the search for this machine now, so that the first run need not.

    It takes a few minutes at most, once after each install or upgrade.
    """
    from tsga.search.evaluation import compile_kernels
    from tsga.search.presets import KITS

    before = COMPILING.seconds
    for kit in KITS:
        err.print(f"Preparing the {kit} search...")
        compile_kernels(kit)
    seconds = COMPILING.seconds - before
    out.print(f"Compiled in {seconds:.0f} s." if seconds else "Already compiled.")
