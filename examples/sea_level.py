"""From a series of sea levels to a dike's failure curve, through a running service.

    trackwear serve &
    python examples/sea_level.py
    python examples/sea_level.py levels.csv --threshold 200 --resistance 380

Without a file, the series is simulated. Levels are in centimetres. Only the standard library is needed.
"""

import argparse
import json
import math
import random
import sys
import urllib.error
import urllib.parse
import urllib.request
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

YEARS = [1, 10, 25, 50, 100, 150, 200]


def simulated_series() -> bytes:
    """Forty years of high waters, with storm surges that last a few tides, and three years missing."""
    draw = random.Random(1)
    lines, surge = ["time,level_cm"], 0.0
    for tide in range(40 * 706):
        time = datetime(1980, 1, 1) + timedelta(minutes=745 * tide)
        storm = draw.expovariate(1 / 28) if draw.random() < 0.1 else 0.0
        surge = max(0.8 * surge, storm)
        level = 110 + 12 * math.sin(2 * math.pi * tide / 28.5) + surge
        if not 1991 <= time.year <= 1993:
            lines.append(f"{time.isoformat()},{level:.0f}")
    return "\n".join(lines).encode()


def post(url: str, body: bytes, content_type: str) -> Any:
    request = urllib.request.Request(url, body, {"Content-Type": content_type})
    try:
        with urllib.request.urlopen(request) as response:
            answer = json.load(response)
    except urllib.error.HTTPError as error:
        sys.exit(json.load(error)["detail"])
    except urllib.error.URLError as error:
        sys.exit(f"{url} can't be reached ({error.reason}). Start `trackwear serve`, or give --url.")
    for warning in answer["warnings"]:
        print(f"Warning: {warning['message']}")
    return answer


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("file", nargs="?", type=Path, help="a table of times and sea levels")
    parser.add_argument("--url", default="http://127.0.0.1:8000", help="the service")
    parser.add_argument("--threshold", type=float, default=200, help="the level from which a storm counts")
    parser.add_argument("--separation-hours", type=float, default=48, help="the longest lull in one storm")
    parser.add_argument("--resistance", type=float, default=480, help="the level that the dike holds today")
    parser.add_argument("--settlement", type=float, default=70, help="its mean loss of height in a century")
    options = parser.parse_args()

    print(f"Series: {options.file or 'simulated'}")
    series = options.file.read_bytes() if options.file else simulated_series()
    query = urllib.parse.urlencode(
        {"threshold": options.threshold, "separation_hours": options.separation_hours}
    )
    fit = post(f"{options.url}/loads/fit?{query}", series, "application/octet-stream")
    load = fit["load"]
    print(
        f"{fit['peaks']} storms in {fit['years']:.1f} years: scale {load['scale']:.1f}, xi {load['xi']:.3f}"
    )
    for row in fit["return_levels"]:
        low, high = row["interval"]["low"], row["interval"]["high"]
        print(f"{row['period']:>8.0f}-year level: {row['level']:.0f} ({low:.0f} to {high:.0f})")

    question = {
        "wear": {"mean": options.settlement, "cv": 0.3, "time": 100},
        "resistance": options.resistance,
        "load": load,
        "times": YEARS,
        "risk": 0.01,
    }
    curve = post(f"{options.url}/reliability", json.dumps(question).encode(), "application/json")
    print("    year  failure probability")
    for year, probability in zip(YEARS, curve["failure_probability"], strict=True):
        print(f"{year:>8}  {probability:.3g}")
    print(f"The risk reaches 1% after {curve['time_to_risk']['time']:.1f} years.")


if __name__ == "__main__":
    main()
