"""Schemathesis hooks that carry generated values past the first checks and into the mathematics.

Left alone, nearly every generated body names an unknown section or indicator, and is refused at once.
"""

import random

import schemathesis

from tests.contract.document import GROUP, SECTION, body_examples

_BY_INDICATOR = ("indicators", "state", "thresholds", "values", "reading_error", "preventive_thresholds")
_STORED = {"section_id": SECTION, "group": GROUP}


def _with_stored_names(node, key=None):
    if isinstance(node, list):
        return [_with_stored_names(item) for item in node]
    if not isinstance(node, dict):
        return _STORED.get(key, node) if isinstance(node, str) else node
    if key in _BY_INDICATOR and node:
        values = list(node.values())
        return {"NL": values[0], "NT": values[-1]}
    return {name: _with_stored_names(value, name) for name, value in node.items()}


@schemathesis.hook
def before_call(context, case, kwargs):
    """Two cases in three get stored names, and become the route's example with a few generated fields."""
    draw = random.Random(ascii([case.body, case.query]) if isinstance(case.body, dict) else ascii(case.query))
    if draw.random() < 1 / 3:
        return
    case.query = _with_stored_names(case.query)
    examples = body_examples(case.operation.schema.raw_schema, case.operation.definition.raw)
    if (
        case.media_type != "application/json"
        or not isinstance(case.body, dict)
        or case.media_type not in examples
    ):
        return
    generated = _with_stored_names(case.body)
    chosen = draw.sample(sorted(generated), min(len(generated), draw.randint(1, 3)))
    body = examples[case.media_type] | {name: generated[name] for name in chosen}
    if "model" in examples[case.media_type] and "model" not in chosen and draw.random() < 0.5:
        body["section_id"] = SECTION
    if body.get("section_id"):
        body.pop("model", None)
    case.body = body
