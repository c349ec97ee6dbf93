"""HTTP. Start at `app`, which puts the routes of `api` and the pages of `web` behind the checks of `shared`."""
