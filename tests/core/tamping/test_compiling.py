from tests.core.tamping.problems import line
from trackwear.core.tamping.annealing import anneal
from trackwear.core.tamping.search import compile_search, find_plan


def test_what_is_compiled_ahead_is_what_a_search_runs():
    compile_search()
    find_plan(line([10], [5]))
    assert len(anneal.signatures) == 1
