"""What the commands that read files share: pipes, progress bars, and refusals in a terminal's terms."""

import shutil
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from trackwear.scratch import scratch_folder

if TYPE_CHECKING:
    from trackwear.usecases.errors import Fault, Refusal
    from trackwear.usecases.fields import ProblemFault

_SHOWN_FAULTS = 20


@contextmanager
def regular_file(file: Path) -> Iterator[Path]:
    """The reader goes through a file more than once, which a pipe doesn't allow."""
    if str(file) != "-" and file.is_file():
        yield file
        return
    with scratch_folder() as folder:
        path = folder / "upload"
        with click.open_file(file, "rb") as source, path.open("wb") as copy:
            shutil.copyfileobj(source, copy)
        yield path


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[float], None]]:
    """It shows on a terminal only. Its clock runs on through a step that reports nothing."""
    from tqdm import tqdm

    layout, ended = "{desc} {percentage:3.0f}% |{bar}| {elapsed}<{remaining}", threading.Event()
    with tqdm(total=1000, desc=title, bar_format=layout, disable=None) as bar:

        def show(share: float) -> None:
            bar.update(round(1000 * share) - bar.n)

        def tick() -> None:
            while not ended.wait(1):
                bar.refresh()

        threading.Thread(target=tick, daemon=True).start()
        try:
            yield show
        finally:
            ended.set()
        show(1)


def explained(refusal: "Refusal", heading: str) -> click.ClickException:
    lines = [heading, *map(fault_line, refusal.faults[:_SHOWN_FAULTS])]
    if len(refusal.faults) > _SHOWN_FAULTS:
        lines.append("  and more.")
    return click.ClickException("\n".join(lines))


def fault_line(fault: "Fault | ProblemFault") -> str:
    place = [f"row {fault.row}"] * (fault.row is not None) + [f"column {fault.column!r}"] * bool(fault.column)
    return f"  {', '.join(place)}: {fault.message}"


def flag(parameter: str) -> str:
    return "--" + parameter.replace("_", "-")
