"""Run the benchmarks and print them as Markdown tables: `python -m benchmarks [--quick] [TOPIC ...]`."""

import argparse
import os
from dataclasses import astuple
from importlib import import_module

TOPICS = [
    "core",
    "ingest",
    "small_writes",
    "recordings",
    "network",
    "jobs",
    "kills",
    "loads",
    "tamping",
    "policies",
    "field",
    "promise",
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("topics", nargs="*", metavar="TOPIC", help=f"any of {', '.join(TOPICS)}")
    parser.add_argument("--quick", action="store_true", help="smaller sizes, for a first look")
    arguments = parser.parse_args()
    if unknown := set(arguments.topics) - set(TOPICS):
        parser.error(f"no such topic: {', '.join(sorted(unknown))}")
    # One core for us and for the peers alike.
    os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
    for topic in arguments.topics or TOPICS:
        print(f"\n## {topic}\n\n| work | Trackwear | baseline | ratio | accuracy |\n{'| --- ' * 5}|")
        for row in import_module(f"benchmarks.{topic}").run(arguments.quick):
            print(f"| {' | '.join(astuple(row))} |", flush=True)


main()
