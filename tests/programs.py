"""PgBouncer and nginx, on ports of their own. A test that needs one skips where it is not installed."""

import os
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import pytest
import sqlalchemy as sa

from tests.support import free_port


@contextmanager
def running(name, arguments, configuration, port):
    """`{folder}` in the arguments and in the configuration, which is saved there as `conf`, is a new folder."""
    program = shutil.which(name, path=f"{os.environ['PATH']}:/usr/sbin")
    if program is None:
        pytest.skip(f"{name} is not installed")
    with tempfile.TemporaryDirectory() as folder:
        # Under root, both programs go on as another user.
        os.chmod(folder, 0o755)
        Path(folder, "conf").write_text(configuration.replace("{folder}", folder))
        log = Path(folder, "log")
        command = [program, *(argument.format(folder=folder) for argument in arguments)]
        with log.open("wb") as output, subprocess.Popen(command, stdout=output, stderr=output) as process:
            try:
                while not _listens(port):
                    assert process.poll() is None, log.read_text()
                    time.sleep(0.02)
                yield
            finally:
                process.terminate()


def _listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def pgbouncer(database_url):
    """The URL of the same database through a pool of transactions, which take its sessions in turn."""
    url, port = sa.make_url(database_url), free_port()
    password = f"password={url.password}" if url.password else ""
    configuration = f"""
[databases]
{url.database} = host={url.host} port={url.port or 5432} user={url.username} {password}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
server_round_robin = 1
"""
    user = ["--user", "nobody"] if os.geteuid() == 0 else []
    with running("pgbouncer", [*user, "{folder}/conf"], configuration, port):
        yield url.set(host="127.0.0.1", port=port).render_as_string(hide_password=False)


@contextmanager
def nginx(site, port):
    """With `site` as all that its `http` block says, but for where its files go."""
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    folders = " ".join(f"{kind}_temp_path {{folder}}/{kind};" for kind in kinds)
    configuration = f"daemon off; pid {{folder}}/pid; events {{}} http {{ access_log off; {folders} {site} }}"
    with running("nginx", ["-e", "stderr", "-c", "{folder}/conf"], configuration, port):
        yield
