"""The document's examples work, and the errors that it lists can happen."""

import pytest

from tests.contract.document import GROUP, SECTION, example_requests, operations, store_history
from tests.server.calls import LIMITS, PARIS_LYON, ok, put_section, upload
from tests.support import Service, empty_database
from trackwear.usecases.fitting.refits import control

FIRST = [
    "put_group",
    "put_section",
    "upload_sections",
    "upload_inspections",
    "upload_interventions",
    "start_refit",
    "make_plan",
]
LAST = ["cancel_job", "withdraw_inspection", "withdraw_intervention", "withdraw_recording"]


@pytest.fixture
def new_api():
    """The examples name the first job and the first fit, which an emptied database may not have."""
    with empty_database("sqlite") as url, Service(url, "--no-worker") as service:
        yield service.http


def test_every_route_has_an_example_that_works(new_api, document):
    every = operations(document)

    def send(names):
        for name in names:
            requests = example_requests(document, every[name])
            assert requests, f"{name} has no example"
            for request in requests:
                response = new_api.request(**request)
                assert response.is_success, f"{name}: {response.text}"
                assert str(response.status_code) in every[name]["responses"]

    send(FIRST)
    # A backtest needs a longer history than an example can hold.
    store_history(new_api)
    send(name for name in every if name not in FIRST + LAST)
    send(LAST)


def test_every_error_is_a_problem_document(document):
    problem = {"application/problem+json": {"schema": {"$ref": "#/components/schemas/Problem"}}}
    for name, operation in operations(document).items():
        for status, response in operation["responses"].items():
            assert status.startswith("2") or response["content"] == problem, (name, status)
    assert "HTTPValidationError" not in str(document)


def asking_about(section):
    """For each route that decides, a body that names a stored section."""
    costs = {"inspection_cost": 1, "preventive_cost": 10, "corrective_cost": 50, "downtime_cost": 5}
    bodies = {
        "next_intervention": {},
        "forecast": {"dates": ["2030-01-01"]},
        "block_policy": {"replacement_cost": 10, "downtime_cost": 1},
        "threshold_policy": costs,
        "compute_reliability": {"stress": 0, "times": [1]},
    }
    return {name: {"json": body | {"section_id": section}} for name, body in bodies.items()}


def reading(value):
    return {"date": "2024-01-15", "values": {"NL": value}}


# How each route's example is changed to meet the error. With none, it names something that is not stored.
NOT_FOUND = {
    **asking_about("absent"),
    **{
        name: {"params": {"group": "absent"}}
        for name in (
            "list_sections",
            "list_inspections",
            "list_interventions",
            "list_fits",
            "list_suspects",
            "get_schedule",
            "list_defects",
        )
    },
    **{
        name: {}
        for name in (
            "get_group",
            "get_section",
            "get_fit",
            "get_job",
            "get_plan",
            "list_job_items",
            "cancel_job",
            "backtest",
            "withdraw_inspection",
            "withdraw_intervention",
            "withdraw_recording",
        )
    },
    "fit": {"json": {"group": "absent"}},
    "make_plan": {"json": {"group": "absent"}},
    "make_plan_from_table": {"params": {"group": "absent"}},
    "start_refit": {"json": {"groups": ["absent"]}},
    "upload_interventions": {"params": {"by_external_id": True}},
}
CONFLICTS = {
    **asking_about(SECTION),
    "put_section": {},
    "upload_sections": {},
    "upload_inspections": {},
    "upload_interventions": {},
    "upload_recording": {"params": {"section_m": 100}},
    "fit": {"json": {"section_id": SECTION, "inspections": [reading(0.2)]}},
    "start_refit": {},
}


def listing(document, status):
    return {name for name, operation in operations(document).items() if status in operation["responses"]}


def statuses(api, document, changes):
    every = operations(document)
    requests = {name: example_requests(document, every[name])[0] | change for name, change in changes.items()}
    return {name: api.request(**request).status_code for name, request in requests.items()}


def test_a_route_lists_404_where_it_can_give_it(api, document):
    assert statuses(api, document, NOT_FOUND) == dict.fromkeys(listing(document, "404"), 404)


def test_a_route_lists_409_where_it_can_give_it(api, document, monkeypatch):
    finished = api.post("/jobs", json={}).json()["job_id"]
    waiting = example_requests(document, operations(document)["make_plan"])[0]["json"] | {"background": True}
    unfinished = api.post("/plans", json=waiting).json()["plan_id"]
    put_section(api, "other", external_id="A-130100", model=PARIS_LYON, thresholds=LIMITS)
    upload(api, SECTION, [reading(0.1)], group=GROUP)
    ok(api.post("/interventions", content=f"section,date,kind\n{SECTION},2024-01-15,renewal"))
    monkeypatch.setattr(control, "MOST_UNFINISHED", 0)
    changes = CONFLICTS | {"cancel_job": {"url": f"/jobs/{finished}/cancel"}}
    changes |= {
        "make_plan": {"json": waiting},
        "make_plan_from_table": {"params": {"like": unfinished, "background": True}},
        "get_plan": {"url": f"/plans/{unfinished}", "params": {"format": "csv"}},
    }
    assert statuses(api, document, changes) == dict.fromkeys(listing(document, "409"), 409)


def test_a_route_lists_400_where_it_can_give_it(api, document):
    not_utf8 = {"json": None, "content": b'{"\xff": 1}', "headers": {"Content-Type": "application/json"}}
    found = statuses(api, document, dict.fromkeys(listing(document, "413"), not_utf8))
    assert {name for name, status in found.items() if status == 400} == listing(document, "400")


@pytest.mark.parametrize(
    ("status", "change"),
    [
        (403, {"headers": {"Origin": "http://elsewhere.example"}}),
        (422, {"params": {"typo": 1}}),
    ],
)
def test_the_common_errors_come_from_every_route_that_lists_them(api, document, status, change):
    listed = listing(document, str(status))
    assert len(listed) > 25
    assert statuses(api, document, dict.fromkeys(listed, change)) == dict.fromkeys(listed, status)
