"""Every kind of fit that a release stored is read back whole, and answers as it did."""

import pytest

from tests.releases.stored_fits import ask, serving
from tests.releases.surface import RELEASES, recorded

# What is stored, and given models. Another processor's rounding moves their answers by a few parts in 1e9.
EXACT = {"rel": 1e-7, "abs": 1e-12}
# A named method's answer is an integral over the doubt about its parameters, which is good to about this.
INTEGRATED = {"rel": 0.005}
# A later engine may refine what it makes of a pooled fit. Due dates are whole days, so a day is always allowed.
POOLED_TAU = {"rel": 0.05, "abs": 1.0}
POOLED_LEVEL = {"rel": 0.05}
TOLERANCES = {"auto": (POOLED_TAU, POOLED_LEVEL), "given": (EXACT, EXACT)}


def differences(old, new, where, tolerance):
    """Where `new` lacks or changes something in `old`. It may have further fields, and may reword its texts."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old.keys() - {"message", "summary"}:
            yield from differences(old[key], new.get(key, "missing"), f"{where}.{key}", tolerance)
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from differences(*pair, f"{where}[{index}]", tolerance)
    elif new != (pytest.approx(old, **tolerance) if isinstance(old, float) else old):
        yield f"{where} was {old}, and is {new}"


def changed_answers(old, new):
    yield from differences(old["stored"], new["stored"], "stored", EXACT)
    for section_id, before in old["computed"].items():
        after, method = new["computed"][section_id], before["method"]
        tau, level = TOLERANCES.get(method, (INTEGRATED, INTEGRATED))
        yield from differences(before["tau"], after["tau"], f"{section_id} tau", tau)
        if "forecast" in before:
            points = [answers["forecast"]["points"][0] for answers in (before, after)]
            # A fit's risk is held through `tau`: a small risk moves many times as much as its date.
            for part in points[0] if tau is EXACT else ("level", "reading"):
                yield from differences(
                    points[0][part], points[1][part], f"{section_id} forecast {part}", level
                )


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_a_releases_fits_open_whole_and_answer_as_they_did(release, backend):
    with serving(release / "fits.sql", backend) as client:
        assert list(changed_answers(recorded(release, "answers"), ask(client))) == []


@pytest.mark.parametrize(
    ("section_id", "factor", "noticed"),
    [("log-0", 1.04, False), ("log-0", 1.06, True), ("em2-0", 1.01, True), ("given-0", 0.999999, True)],
)
def test_only_a_fitted_answer_may_move_and_only_a_little(section_id, factor, noticed):
    old, new = recorded(RELEASES[0], "answers"), recorded(RELEASES[0], "answers")
    new["computed"][section_id]["tau"][1] *= factor
    assert bool(list(changed_answers(old, new))) == noticed
