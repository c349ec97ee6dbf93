"""A program written against any release still works: nothing that a release offered has gone or narrowed."""

import pytest

from tests.releases.breaks import openapi_breaks, surface_breaks
from tests.releases.surface import RELEASES, current_openapi, current_surface, recorded

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def test_the_first_release_is_recorded():
    assert "0.1.0" in [folder.name for folder in RELEASES]


@each_release
def test_the_api_keeps_all_that_it_offered(release):
    assert openapi_breaks(recorded(release, "openapi"), current_openapi()) == []


@each_release
def test_the_commands_settings_and_library_keep_all_that_they_offered(release):
    assert surface_breaks(recorded(release, "surface"), current_surface()) == []
