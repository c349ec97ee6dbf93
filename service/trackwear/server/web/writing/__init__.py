"""The pages that store, in the order of a newcomer's way: `upload`, `thresholds`, `progress` and `planning`.

`records` corrects one section. An uploaded file waits in `held_files` while its `preview` is shown.
Each form goes through `web.forms`, and calls the use case that its route in the API calls.
"""
