"""Compares two JSON Schemas. A request's may only come to accept more, and a response's to promise more."""

import math

_ANNOTATIONS = {"title", "description", "examples", "deprecated", "default", "discriminator"}
_STRUCTURE = {"$ref", "type", "enum", "const", "properties", "required", "items", "additionalProperties"}
_STRUCTURE |= {"patternProperties", "propertyNames"}
_LOWER_BOUNDS = {"minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties"}
_UPPER_BOUNDS = {"maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"}


class SchemaComparison:
    """`old_named` and `new_named` are the schemas that a `$ref` can name. `request` is the direction."""

    def __init__(self, old_named, new_named, *, request):
        self.old_named, self.new_named, self.request = old_named, new_named, request
        self._open = set()  # the named schemas being compared, since one may contain itself

    def breaks(self, old, new, where):
        """A sentence for each way in which `new` fails a program that was written against `old`."""
        if self.request and "default" in old and old["default"] != new.get("default"):
            yield f"{where}: the default is no longer {old['default']!r}"
        olds, news = _alternatives(old), _alternatives(new)
        # Each form that was accepted must still be. Each form that is answered must have been possible before.
        for form in olds if self.request else news:
            pairs = [(form, other) for other in news] if self.request else [(other, form) for other in olds]
            found = [list(self._form_breaks(*pair, where)) for pair in pairs if self._same_type(*pair)]
            if found:
                yield from min(found, key=len)
            else:
                yield f"{where}: {'no longer takes' if self.request else 'may now be'} {_type(form)}"

    def _same_type(self, old, new):
        narrow, wide = (_type(old), _type(new)) if self.request else (_type(new), _type(old))
        return wide in (narrow, "anything") or (self.request and (narrow, wide) == ("integer", "number"))

    def _form_breaks(self, old, new, where):
        if "$ref" in old and "$ref" in new:
            name = _type(old)
            if name in self.new_named and name not in self._open:
                self._open.add(name)
                yield from self.breaks(self.old_named[name], self.new_named[name], name)
                self._open.remove(name)
            return
        if _type(new if self.request else old) == "anything" and not _choices(new):
            return
        yield from self._choice_breaks(old, new, where)
        yield from self._field_breaks(old, new, where)
        if "items" in old or "items" in new:
            yield from self.breaks(old.get("items", {}), new.get("items", {}), f"{where}[]")
        if self.request:
            yield from _tightened(old, new, where)
        elif "format" in old and old["format"] != new.get("format"):
            yield f"{where}: the format is no longer {old['format']}"

    def _choice_breaks(self, old, new, where):
        before, after = _choices(old), _choices(new)
        if before and after:
            yield from (f"{where}: the value {value!r} is gone" for value in before if value not in after)
        elif after and self.request:
            yield f"{where}: now takes only {after}"
        elif before and not self.request:
            yield f"{where}: is no longer one of {before}"

    def _field_breaks(self, old, new, where):
        for name, field in old.get("properties", {}).items():
            if name in new.get("properties", {}):
                yield from self.breaks(field, new["properties"][name], f"{where}.{name}")
            else:
                yield f"{where}.{name} is gone"
        before, after = set(old.get("required", ())), set(new.get("required", ()))
        for name in sorted(after - before if self.request else before - after):
            yield f"{where}.{name} is now {'required' if self.request else 'optional'}"

        old_values, new_values = _map_values(old), _map_values(new)
        if old_values is not None and new_values is not None:
            yield from self.breaks(old_values, new_values, f"{where}.*")
        elif old_values is not None and (self.request or old_values):
            yield f"{where}: no longer has keys of the user's choice"
        if self.request:
            patterns = set(new.get("patternProperties", ()))
            if patterns and patterns != set(old.get("patternProperties", ())):
                yield f"{where}: the pattern of its keys changed"
            yield from _tightened(old.get("propertyNames", {}), new.get("propertyNames", {}), f"{where} keys")


def _alternatives(schema):
    """The forms of a union, each with the keywords that stand beside the union."""
    for union in ("anyOf", "oneOf"):
        if union in schema:
            shared = {keyword: value for keyword, value in schema.items() if keyword != union}
            return [form for member in schema[union] for form in _alternatives(shared | member)]
    if isinstance(schema.get("type"), list):
        return [schema | {"type": name} for name in schema["type"]]
    return [schema]


def _type(form):
    """Generated clients name their classes after named schemas, so a name counts as a type."""
    return form["$ref"].rpartition("/")[2] if "$ref" in form else form.get("type", "anything")


def _choices(form):
    return [form["const"]] if "const" in form else form.get("enum")


def _map_values(form):
    """The schema of the values under keys that the user chooses, or None if there are no such keys."""
    if form.get("patternProperties"):
        return {"anyOf": list(form["patternProperties"].values())}
    values = form.get("additionalProperties", form.get("type") == "object")
    return values if isinstance(values, dict) else {} if values else None


def _tightened(old, new, where):
    """A constraint that can't be ordered, such as a pattern, may stay or go. Any other change counts."""
    for keyword in sorted(new.keys() - _ANNOTATIONS - _STRUCTURE):
        if keyword in _LOWER_BOUNDS:
            tighter = new[keyword] > old.get(keyword, -math.inf)
        elif keyword in _UPPER_BOUNDS:
            tighter = new[keyword] < old.get(keyword, math.inf)
        else:
            tighter = new[keyword] != old.get(keyword)
        if tighter:
            yield f"{where}: {keyword} went from {old.get(keyword)} to {new[keyword]}"
