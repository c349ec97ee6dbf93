"""A recording car's samples, reduced to section values and isolated defects. Lengths are in metres.

In the order of the data: `chainage` turns kilometre posts into distance, `trace` spaces the samples evenly,
`glitches` takes out a sensor's faults, `bands` filters them, `signature` and `alignment` shift them onto the
reference run, and `reduction` and `defects` read the result.

Shapes: c counts channels and is the first axis, and n counts samples. NaN is "not measured".
"""
