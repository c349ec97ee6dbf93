"""A simulated line as a track engineer has it: a pivot workbook of runs, and a tamping log by kilometre."""

from datetime import date, timedelta

import numpy as np
import openpyxl

from trackwear.core.statespace import LineDesign, simulate_line

SECTIONS, RUNS, DAYS_APART = 24, 16, 28
THRESHOLDS = {"NL": 2.0, "NT": 1.6}
DESIGN = LineDesign(
    sections=SECTIONS,
    inspections=RUNS,
    gaps=(DAYS_APART, DAYS_APART),
    shapes=(0.04, 0.032),
    rates=(17.0, 20.0),
    thresholds=tuple(THRESHOLDS.values()),
    noise=0.03,
)
LAST_RUN = date(2025, 11, 14)
# One reading of this section is wild, and the first tamping in the log is missing from it.
WILD_SECTION, WILD_RUN, WILD_VALUE = 5, 7, 3.9


def write_exports(folder, last_run=LAST_RUN):
    """Gives the paths of the workbook and the log, and the number of the section whose tamping is not logged."""
    first_run = last_run - timedelta(DAYS_APART * (RUNS - 1))
    line = simulate_line(DESIGN, seed=3)
    histories = line.histories
    values = histories.values.round(2).reshape(SECTIONS, RUNS, 2)
    values[WILD_SECTION, WILD_RUN, 0] = WILD_VALUE
    book = openpyxl.Workbook()
    book.remove(book.active)
    for column, name in enumerate(THRESHOLDS):
        sheet = book.create_sheet(name)
        sheet.append(["Simulated line, standard deviations in mm"])
        sheet.append([])
        sheet.append(
            ["Track", "From km", "To km", *(first_run + timedelta(DAYS_APART * n) for n in range(RUNS))]
        )
        for at in range(SECTIONS):
            sheet.append(["V1", *_ends(at), *values[at, :, column].tolist()])
    book.save(folder / "simulated-runs.xlsx")

    owners = np.repeat(np.arange(SECTIONS), np.diff(histories.intervention_offsets)).tolist()
    days = (histories.intervention_times - line.days[owners, 0]).tolist()
    rows = [
        "V1;{};{};{:%d/%m/%y};tamping".format(*_ends(at), first_run + timedelta(int(day))).replace(".", ",")
        for at, day in zip(owners, days, strict=True)
    ]
    (folder / "simulated-tamping.csv").write_text("\n".join(["Track;From km;To km;Date;Work", *rows[1:]]))
    return folder / "simulated-runs.xlsx", folder / "simulated-tamping.csv", owners[0]


def _ends(at):
    return round(10 + 0.2 * at, 1), round(10.2 + 0.2 * at, 1)
