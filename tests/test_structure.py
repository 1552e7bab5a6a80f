"""What import-linter's contracts leave open."""

from graphlib import TopologicalSorter
from pathlib import Path

import grimp

PACKAGES = ("strategies", "adversaries", "playground")
ROOT = Path(__file__).parents[1]


def test_no_module_is_in_a_circle_even_through_its_own_package():
    graph = grimp.build_graph(*PACKAGES, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(TopologicalSorter(imports).static_order())) == len(graph.modules) > 200


def test_only_a_users_own_player_is_imported_by_name():
    sources = [path for package in PACKAGES for path in (ROOT / package).rglob("*.py")]
    by_name = [path for path in sources if "import_module" in path.read_text(encoding="utf-8")]
    assert by_name == [ROOT / "playground/own/host.py"]
