"""Keeps the hypotheses few: merges those that tell the same story, and drops the unlikely."""

from trackwear.core.numerics.compiled import compilable
from trackwear.core.statespace.filter.state import SHARED, STEADY, STRAY, Record, Records, copy, speed_of

_CLEARLY_STRAY = 0.9
# Two beliefs about a speed are alike if their variances are within this factor.
_ALIKE = 1.8


@compilable
def merge(into: Record, other: Record, size: int) -> None:
    """Replace `into` by the normal with the mean and covariance of the two together."""
    total = into.weight + other.weight
    share = other.weight / total if total > 0 else 0.0
    for a in range(size):
        apart = (1 - share) * (other.mean[a] - into.mean[a])
        for b in range(size):
            gap = other.covariance[a, b] - into.covariance[a, b]
            into.covariance[a, b] += share * (gap + apart * (other.mean[b] - into.mean[b]))
    for a in range(size):
        into.mean[a] += share * (other.mean[a] - into.mean[a])
    for i in range((size - SHARED) // 2):
        into.learnt[i] += share * (other.learnt[i] - into.learnt[i])
    into.weight = total


@compilable
def collapse(pool: Records, count: int, model: Record) -> int:
    """Merge the hypotheses of one trait, course and events, and make the weights add up to 1.

    Returns how many are left. A branch is thus kept apart until one more visit has judged it.
    """
    total, kept, size = total_weight(pool, count), 0, model.size
    for place in range(count):
        h = pool[place]
        h.weight /= total
        if h.weight < model.negligible:
            continue
        for other in range(kept):
            twin = pool[other]
            same_events = twin.events == h.events and twin.earlier_events == h.earlier_events
            if twin.trait == h.trait and twin.course == h.course and same_events:
                merge(twin, h, size)
                break
        else:
            if kept != place:
                copy(h, pool[kept], size)
            kept += 1
    return kept


@compilable
def settle_strays(pool: Records, count: int) -> None:
    """Let stray hypotheses merge with the steady ones, once the section is clearly a stray, or its readings say
    so much more of its speed than its group does that both would learn alike.
    """
    v, steady, stray = speed_of(0), 0.0, 0.0
    for place in range(count):
        h = pool[place]
        steady += h.weight * h.covariance[v, v] * (h.course != STRAY)
        stray += h.weight * h.covariance[v, v] * (h.course == STRAY)
    share = course_weight(pool, count, STRAY) / total_weight(pool, count)
    if share > _CLEARLY_STRAY or stray * (1 - share) < _ALIKE * steady * share:
        for place in range(count):
            if pool[place].course == STRAY:
                pool[place].course = STEADY


@compilable
def thin(pool: Records, count: int, most: int, size: int) -> int:
    """Drop the lightest hypotheses until at most `most` are left. Returns how many are."""
    while count > most:
        lightest = 0
        for place in range(count):
            if pool[place].weight < pool[lightest].weight:
                lightest = place
        count -= 1
        copy(pool[count], pool[lightest], size)
    return count


@compilable
def total_weight(pool: Records, count: int) -> float:
    total = 0.0
    for place in range(count):
        total += pool[place].weight
    return total


@compilable
def course_weight(pool: Records, count: int, course: int) -> float:
    total = 0.0
    for place in range(count):
        total += pool[place].weight if pool[place].course == course else 0.0
    return total
