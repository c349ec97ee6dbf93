"""A section's page."""

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, Field

from trackwear.core.types import InputError
from trackwear.server.shared.dependencies import Db
from trackwear.server.web.forms import just_done
from trackwear.server.web.rendering import PageRoute, explain, page, read_query
from trackwear.server.web.section_charts import cost_chart, level_charts, risk_chart
from trackwear.server.web.section_view import SectionView, load_section_view
from trackwear.server.web.suspects import questions_about
from trackwear.usecases.decisions.block_policy import BlockPolicyRequest, find_block_policy
from trackwear.usecases.errors import Refusal
from trackwear.usecases.fields import LARGEST, Name

router = APIRouter(route_class=PageRoute)


class SectionChoice(BaseModel):
    id: Name = Field(title="The section's id")


class TypedCosts(BaseModel):
    replacement_cost: float = Field(title="Cost of one intervention", gt=0, le=LARGEST)
    downtime_cost: float = Field(title="Cost per day past a threshold", ge=0, le=LARGEST)


@router.get("/section")
def section_page(request: Request, db: Db) -> Response:
    view = load_section_view(db, read_query(request, SectionChoice).id)
    typed = {name: request.query_params.get(name, "") for name in TypedCosts.model_fields}
    with db.read() as connection:
        asked = questions_about(connection, view)
    return page(
        request,
        "section.html",
        view=view,
        asked=asked,
        done=just_done(request, db),
        charts=level_charts(view),
        risk_chart=risk_chart(view),
        typed=typed,
        costs=_costs(request, view) if any(typed.values()) else {},
    )


def _costs(request: Request, view: SectionView) -> dict[str, object]:
    """A refusal is shown beside the form, so that the rest of the page stays."""
    if view.asset is None:
        return {}
    try:
        typed = read_query(request, TypedCosts)
        policy = find_block_policy(view.asset, BlockPolicyRequest.model_construct(**dict(typed)))
    except (Refusal, InputError) as refusal:
        return {"refusal": explain(refusal)[1]}
    # The section's own warnings stand at the top of the page already.
    warnings = [warning for warning in policy.warnings if warning.model_dump() not in view.due["warnings"]]
    return {"policy": policy, "chart": cost_chart(policy), "warnings": warnings}
