import pytest


@pytest.fixture(scope="session")
def document(_clients):
    return _clients("sqlite").get("/openapi.json").json()
