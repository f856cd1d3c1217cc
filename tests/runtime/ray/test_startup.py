import re
from pathlib import Path

from ray._private import accelerators

import tsga
from tsga.runtime.ray.startup import NO_ACCELERATORS

PACKAGE = Path(tsga.__file__).parent


def files_matching(pattern):
    sources = [*PACKAGE.rglob("*.py"), *(PACKAGE.parent / "cluster").glob("*.py")]
    found = [path for path in sources if re.search(pattern, path.read_text(), re.MULTILINE)]
    return {path.relative_to(PACKAGE.parent) for path in found}


def test_one_folder_imports_ray_and_one_file_names_a_private_part():
    folder = Path("tsga/runtime/ray")
    assert {path.parent for path in files_matching(r"^ *(import|from) ray\b")} == {folder, Path("cluster")}
    assert files_matching(r"\bray(\.\w+)*(\._| import _)[a-z]") == {folder / "startup.py"}


def test_ray_is_left_no_accelerator_to_count():
    assert set(accelerators.get_all_accelerator_resource_names()) <= {"GPU", *NO_ACCELERATORS}
