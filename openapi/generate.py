"""Write openapi.json from the code. With --check, only say whether it is current."""

import json
import sys
from pathlib import Path

from trackwear.server.app import create_app
from trackwear.store.connection.database import Database

path = Path(__file__).with_name("openapi.json")
# Describing the routes opens no connection.
document = (
    json.dumps(create_app(Database("sqlite:///unused.db")).openapi(), indent=2, ensure_ascii=False) + "\n"
)
if "--check" not in sys.argv:
    path.write_text(document, encoding="utf-8")
elif path.read_text(encoding="utf-8") != document:
    sys.exit("openapi/openapi.json is out of date. Run: uv run python openapi/generate.py")
