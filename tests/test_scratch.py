import tempfile

from trackwear.scratch import clear_abandoned, scratch_folder


def test_only_abandoned_folders_of_ours_are_cleared(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    for name in ("trackwear-scratch-killed", "trackwear-backups"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "upload").touch()
    (tmp_path / "trackwear-scratch-link").symlink_to(tmp_path / "trackwear-backups")
    with scratch_folder() as in_use:
        clear_abandoned()
        assert {path.name for path in tmp_path.iterdir()} == {
            in_use.name,
            "trackwear-backups",
            "trackwear-scratch-link",
        }
    assert not in_use.exists()
    assert (tmp_path / "trackwear-backups/upload").exists()
