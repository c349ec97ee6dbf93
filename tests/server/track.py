"""Simulated track with traffic, seasons, run errors and several kinds of work, drawn without the product's code."""

from dataclasses import dataclass, field

import numpy as np

from tests.server.calls import FIRST_DAY, day, ok, post, walk

LIMIT = 2.0


@dataclass
class Track:
    """One indicator, `top`, read every `gap` days. A section that reads over 1.7 is worked on a week later."""

    sections: int = 30
    runs: int = 16
    gap: int = 56
    seed: int = 0
    speed: float = 0.5  # a year, of the median section
    noise: float = 0.02
    kind: str | None = None  # as the work is logged
    pace: object = None  # a factor on the wear, by day
    run_errors: dict = field(default_factory=dict)  # by the run's number

    def __post_init__(self):
        rng = np.random.default_rng(self.seed)
        self.speeds = self.speed * rng.lognormal(0, 0.3, self.sections)
        level, self.works, readings = rng.uniform(0.6, 1.4, self.sections), [], []
        for run in range(self.runs):
            error = 1 + self.run_errors.get(run, 0)
            readings.append(level * error + rng.normal(0, self.noise, self.sections))
            days = run * self.gap + np.arange(self.gap)
            pace = np.mean([self.pace(offset) for offset in days]) if self.pace else 1
            for section in np.flatnonzero(readings[-1] > 1.7) if run < self.runs - 1 else ():
                level[section] = rng.normal(0.7, 0.04)
                self.works.append((section, run * self.gap + 7))
            level = level + rng.gamma(self.speeds * pace * self.gap / 365.25 / 0.01, 0.01)
        self.readings = np.array(readings).round(3)

    @property
    def last_day(self):
        return (self.runs - 1) * self.gap

    def upload_runs(self, client, runs, group="line", sections=None):
        rows = [
            {
                "section_id": f"{group}-{i}",
                "date": day(run * self.gap),
                "values": {"top": self.readings[run, i]},
            }
            for run in runs
            for i in sections or range(self.sections)
        ]
        ok(client.post("/inspections", json={"inspections": rows}, params={"group": group}))

    def upload(self, client, group="line", runs=None, **settings):
        ok(client.put(f"/groups/{group}", json={"thresholds": {"top": LIMIT}, **settings}))
        self.upload_runs(client, range(runs or self.runs), group)
        until = ((runs or self.runs) - 1) * self.gap
        log_work(client, [(f"{group}-{i}", when, self.kind) for i, when in self.works if when < until])
        return self


def season(offset):
    """Wear that is nine times as fast in late July as in late January."""
    return 1 + 0.8 * np.cos(2 * np.pi * (offset + FIRST_DAY.timetuple().tm_yday - 205) / 365.25)


def log_work(client, works):
    rows = [{"section_id": name, "date": day(when), "kind": kind} for name, when, kind in works]
    if rows:
        post(client, "/interventions", interventions=rows)


def schedule(client, group="line"):
    return {item["section_id"]: item for item in walk(client, "/schedule", group=group, limit=1000)}


def due(client, section_id, **request):
    return post(client, "/next-intervention", section_id=section_id, **request)


def ratios(answers, others):
    """Of the times, for the sections that have some left in both."""
    pairs = ((answers[name]["tau"], other["tau"]) for name, other in others.items() if name in answers)
    return np.array([tau / other for tau, other in pairs if tau and other > 30])
