"""Assembles the application."""

from importlib import import_module
from pkgutil import iter_modules

from fastapi import FastAPI
from fastapi_offline import FastAPIOffline

from trackwear import __version__, api
from trackwear.api.document import install_document
from trackwear.api.problems import install_handlers
from trackwear.store.database import Database

_DESCRIPTION = """\
Tells a railway when each track section needs maintenance.

Time is in days wherever dates are involved; with a model given inline it is in that model's unit.
Levels are in each indicator's own unit. Errors are RFC 9457 problem documents.
"""


def create_app(db: Database) -> FastAPI:
    """The service, on a database that is already migrated."""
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
    app.state.db = db
    install_handlers(app)
    install_document(app)
    for module in iter_modules(api.__path__):
        if router := getattr(import_module(f"{api.__name__}.{module.name}"), "router", None):
            app.include_router(router)
    return app
