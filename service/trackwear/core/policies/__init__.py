"""When to maintain a section whose wear process is known. Each policy is a module, or a folder.

Start at `intervention`, the latest safe time. `block` renews periodically (by `renewal`, for any lifetime),
`inspection` renews on passing a preventive threshold, and `zones` replaces thresholds by a failure zone.
"""
