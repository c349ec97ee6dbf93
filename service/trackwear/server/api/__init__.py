"""The REST routes, by subject as in `usecases`. A new router joins the list in `server.app`."""
