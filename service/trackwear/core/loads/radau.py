"""Time steps for a grid whose coefficients vary: five-stage Radau IIA collocation, of order 9.

SciPy's stiff solvers need thousands of steps here, since steady wear is close to pure transport. The system is
linear and block triangular, so this one solves each step exactly in one sweep through the elements.
"""

import numpy as np
from numpy.polynomial import chebyshev, legendre

from trackwear.core.loads.grid import System
from trackwear.core.types import FloatArray

STAGES = 5
NODES = (np.sort(legendre.legroots([0, 0, 0, 0, -1, 1]).real) + 1) / 2
# Where a step is tabulated, as fractions of it.
SAMPLES = np.arange(1, 9) / 8

_POWERS = np.arange(1, STAGES + 1)
_TABLEAU = (NODES[:, None] ** _POWERS / _POWERS) @ np.linalg.inv(np.vander(NODES, increasing=True))
_TO_CHEBYSHEV = np.linalg.inv(chebyshev.chebvander(2 * np.append(0.0, NODES) - 1, STAGES))
# These act on a quantity's values at the start of a step and at its nodes.
AT_SAMPLES = chebyshev.chebvander(2 * SAMPLES - 1, STAGES) @ _TO_CHEBYSHEV
LAST_TERM = _TO_CHEBYSHEV[-1]


def step(system: System, state: FloatArray, wearing: FloatArray, killing: FloatArray) -> FloatArray:
    """The masses at the start and at each node, with the failed mass last: shape (STAGES + 1, states + 1).

    `wearing` and `killing` are v′ and λ at the nodes, times the length of the step.
    """
    order, generator = system.order, system.generator
    count = (system.fatal.size - 1) // order
    by_wear, by_load = _TABLEAU * wearing, _TABLEAU * killing
    elements = np.arange(count)
    inside = generator[1:, 1:].reshape(count, order, count, order)[elements, :, elements]
    fatal = system.fatal[1:].reshape(count, order, 1) * np.eye(order)
    blocks = np.einsum("ij,elk->eikjl", by_load, fatal) - np.einsum("ij,elk->eikjl", by_wear, inside)
    blocks = blocks.reshape(count, STAGES * order, STAGES * order) + np.eye(STAGES * order)

    values = np.tile(state, (STAGES + 1, 1))
    stages = values[1:, :-1]
    for element in reversed(range(count)):
        first, last = 1 + element * order, 1 + (element + 1) * order
        known = state[first:last] + by_wear @ (stages[:, last:] @ generator[last:, first:last])
        stages[:, first:last] = np.linalg.solve(blocks[element], known.ravel()).reshape(STAGES, order)
    known = state[0] + by_wear @ (stages[:, 1:] @ generator[1:, 0])
    stages[:, 0] = np.linalg.solve(np.eye(STAGES) + by_load, known)
    values[1:, -1] += by_load @ (stages @ system.fatal)
    return values
