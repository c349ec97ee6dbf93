"""Assembles the application."""

from fastapi import FastAPI
from fastapi.routing import iter_route_contexts
from fastapi_offline import FastAPIOffline

from trackwear import __version__
from trackwear.server.api import decisions, health, loads, recordings, schedule, tamping
from trackwear.server.api.document import install_document
from trackwear.server.api.fitting import fits
from trackwear.server.api.fitting import refits as jobs
from trackwear.server.api.history import inspections, interventions
from trackwear.server.api.network import groups, register, sections
from trackwear.server.shared import metrics
from trackwear.server.shared.access import Access, Keyless
from trackwear.server.shared.gate import Gate, make_lanes
from trackwear.server.shared.keyring import Keyring
from trackwear.server.shared.metrics import Metrics
from trackwear.server.shared.observer import Observer
from trackwear.server.shared.prefix import Prefix, check_prefix
from trackwear.server.shared.problems import install_handlers
from trackwear.server.web.pages import install_pages
from trackwear.settings import Settings
from trackwear.store.connection.database import Database

# Routes are tried in this order, so the quickest and most frequent come first.
_RESOURCES = (
    health,
    decisions,
    schedule,
    fits,
    groups,
    sections,
    register,
    inspections,
    interventions,
    recordings,
    jobs,
    loads,
    tamping,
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
    app.state.access = Access(Keyring(db), keyless, settings)
    app.state.metrics = Metrics(lanes)
    app.add_middleware(Gate, service=app, access=app.state.access, lanes=lanes)
    if settings.path_prefix:
        app.add_middleware(Prefix, prefix=settings.path_prefix)
    app.add_middleware(Observer, metrics=app.state.metrics)
    install_handlers(app)
    install_document(app)
    for resource in _RESOURCES:
        app.include_router(resource.router)
    install_pages(app, simulated=demo)
    check_prefix(settings.path_prefix, (route.path or "/" for route in iter_route_contexts(app.routes)))
    return app
