"""What the API and the pages share. Start at `gate`.

A request passes `observer` (id, log, metrics), `prefix` if one is set, then `gate`, which applies its route's
entry in `rules`: `access`, the checks of `intake`, and a turn in `lanes`. Any refusal is answered by `problems`.
"""
