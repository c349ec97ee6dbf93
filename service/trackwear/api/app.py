"""Assembles the application."""

from fastapi import FastAPI
from fastapi_offline import FastAPIOffline

from trackwear import __version__
from trackwear.api import (
    backtest,
    block_policy,
    fits,
    forecast,
    groups,
    health,
    inspections,
    interventions,
    jobs,
    loads,
    metrics,
    next_intervention,
    register,
    reliability,
    schedule,
    sections,
    suspects,
    threshold_policy,
)
from trackwear.api.document import install_document
from trackwear.api.guard.access import Access, Keyless
from trackwear.api.guard.gate import Gate, make_lanes
from trackwear.api.guard.keyring import Keyring
from trackwear.api.guard.observer import Observer
from trackwear.api.metrics import Metrics
from trackwear.api.problems import install_handlers
from trackwear.settings import Settings
from trackwear.store.database import Database
from trackwear.web.pages import install_pages

# Routes are tried in this order, so the quickest and most frequent come first.
_RESOURCES = (
    health,
    next_intervention,
    schedule,
    forecast,
    block_policy,
    threshold_policy,
    fits,
    suspects,
    backtest,
    groups,
    sections,
    register,
    inspections,
    interventions,
    jobs,
    reliability,
    loads,
    metrics,
)
_DESCRIPTION = """\
Tells a railway when each track section needs maintenance.

Time is in days wherever dates are involved; with a model given inline it is in that model's unit.
Levels are in each indicator's own unit. Errors are RFC 9457 problem documents.
"""


def create_app(
    db: Database, settings: Settings | None = None, *, keyless: Keyless = "loopback", demo: bool = False
) -> FastAPI:
    """The service, on a database that is already migrated. `keyless` is who may call until a key is made."""
    settings = settings or Settings()
    app = FastAPIOffline(
        title="Trackwear",
        version=__version__,
        description=_DESCRIPTION,
        redoc_url=None,
        redirect_slashes=False,
        separate_input_output_schemas=False,
        generate_unique_id_function=lambda route: route.name,
        swagger_ui_parameters={"validatorUrl": None},
        telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False},
    )
    lanes = make_lanes(settings)
    app.state.db = db
    app.state.access = Access(Keyring(db), keyless, settings.allowed_hosts)
    app.state.metrics = Metrics(lanes)
    app.add_middleware(Gate, service=app, access=app.state.access, lanes=lanes)
    app.add_middleware(Observer, metrics=app.state.metrics)
    install_handlers(app)
    install_document(app)
    for resource in _RESOURCES:
        app.include_router(resource.router)
    install_pages(app, simulated=demo)
    return app
