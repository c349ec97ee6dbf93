"""Between places as a railway names them, a kilometre post and metres past it, and distance along the track.

The two differ where a line was once rebuilt: a kilometre may then be longer than 1,000 m, and 129+1040 lies
before 130+0000. A short kilometre can't be told from a gap in the recording, and is treated as one.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from trackwear.core.types import FloatArray

KM = 1000.0
# Past this, and with no sight of the next post, the metres simply count on from one post.
_LONGEST_UNFINISHED = 1500.0


@dataclass(frozen=True)
class Chainage:
    """`long_posts` are the posts, in rising order, that begin a kilometre too long by `excess` metres."""

    long_posts: FloatArray
    excess: FloatArray

    @classmethod
    def of_run(cls, post: FloatArray, metres: FloatArray) -> Self:
        """The long kilometres that a run's own positions show."""
        long_posts, excess = [], []
        beyond = np.flatnonzero(metres > KM)
        if beyond.size:
            steps = np.abs(np.diff(metres))
            spacing = float(np.median(steps[steps > 0])) if steps.any() else 0.0
            beyond = beyond[np.lexsort([metres[beyond], post[beyond]])]
            posts = set(post[np.flatnonzero(np.diff(post, prepend=np.nan))].tolist())
            for last in beyond[np.diff(post[beyond], append=np.inf) > 0]:
                if post[last] + 1 in posts or metres[last] < _LONGEST_UNFINISHED:
                    near = slice(max(last - 1, 0), last + 2)
                    next_first = metres[near][post[near] == post[last] + 1].min(initial=np.inf)
                    long_posts.append(post[last])
                    excess.append(
                        metres[last] - KM + (spacing - next_first if next_first < spacing else spacing)
                    )
        return cls(np.array(long_posts), np.array(excess))

    def distance(self, post: FloatArray, metres: FloatArray | float = 0.0) -> FloatArray:
        distance: FloatArray = post * KM + metres
        if self.excess.size:
            distance += np.concatenate([[0], self.excess.cumsum()])[np.searchsorted(self.long_posts, post)]
        return distance

    def distance_of_km(self, km: FloatArray) -> FloatArray:
        """Of places written as one number, in which 129.8 is 800 m past post 129."""
        post = np.floor(km)
        return self.distance(post, np.round((km - post) * KM, 6))

    def km(self, distance: FloatArray) -> FloatArray:
        """As one number, which waits just before the next post while a long kilometre runs on."""
        post, metres = self.place(distance)
        return post + np.minimum(metres, KM - 0.01) / KM

    def place(self, distance: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The post at or before each distance, and the metres past it."""
        # Post numbers rise by one for each 1,000 m, but stand still over an excess.
        stalls = self.distance(self.long_posts, KM - 0.5)
        passed = np.searchsorted(stalls, distance, side="right")
        excess = np.concatenate([[0], self.excess])
        to_come = np.maximum(np.concatenate([[-np.inf], stalls])[passed] + excess[passed] - distance, 0)
        post = np.floor((distance - excess.cumsum()[passed] + to_come) / KM)
        return post, distance - self.distance(post)
