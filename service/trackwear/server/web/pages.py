"""Adds the pages to the service."""

from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles

from trackwear.server.web import group, plan, schedule, section, sign_in
from trackwear.server.web.writing import planning, progress, records, thresholds, upload
from trackwear.server.web.writing.held_files import HeldFiles


def install_pages(app: FastAPI, *, simulated: bool = False) -> None:
    """With `simulated`, every page says that its data is."""
    app.state.simulated = simulated
    app.state.held_files = HeldFiles()
    for module in (schedule, section, group, plan, sign_in, upload, thresholds, progress, records, planning):
        app.include_router(module.router, include_in_schema=False)
    app.mount("/static", StaticFiles(packages=[("trackwear.server.web", "static")]))
