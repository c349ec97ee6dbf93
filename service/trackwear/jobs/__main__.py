"""The worker that `included_worker` starts. It ends when its standard input closes, as it does with its parent."""

import os
import signal
import sys
import threading

from trackwear.background import step_back


def main() -> None:
    step_back()

    from trackwear.jobs.worker import run_worker
    from trackwear.logs import configure_logs
    from trackwear.settings import Settings
    from trackwear.store.connection.database import Database

    def await_parent() -> None:
        os.read(sys.stdin.fileno(), 1)
        signal.raise_signal(signal.SIGTERM)

    threading.Thread(target=await_parent, daemon=True).start()
    settings = Settings()
    configure_logs(settings)
    run_worker(Database(settings.database_url))


main()
