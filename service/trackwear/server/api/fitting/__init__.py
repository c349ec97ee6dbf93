"""The routes of `usecases.fitting`: `fits` answers within the request, and `refits` starts and follows jobs."""
