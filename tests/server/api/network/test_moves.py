"""A section's fit borrows from its group, so it is stale once the section has left."""

from tests.server.calls import PARIS_LYON, codes, get, ok, post, put_section, upload_line, walk


def test_a_section_that_leaves_its_group_has_a_stale_fit_until_it_is_refitted(client):
    ids = upload_line(client, sections=5, noise=0)
    post(client, "/fit", group="line", method="moments")
    ok(client.put("/groups/other", json={"thresholds": get(client, "/groups/line")["thresholds"]}))
    put_section(client, ids[0], group="other")
    put_section(client, ids[1], group=None)
    put_section(client, ids[3], group="line", track="V1")
    put_section(client, "given", group="line", model=PARIS_LYON)
    ok(client.post("/sections", content=f"section,group\n{ids[2]},other\n{ids[4]},line\ngiven,other\n"))

    def stale(path, name):
        return {item[name] for item in walk(client, path) if item["stale"]}

    assert stale("/sections", "id") == stale("/schedule", "section_id") == set(ids[:3])
    assert "stale_fit" in codes(post(client, "/next-intervention", section_id=ids[0]))
    for section_id in ids[:3]:
        post(client, "/fit", section_id=section_id, method="moments")
    put_section(client, ids[1], group="other")
    assert stale("/sections", "id") == set()
