"""The steps of a job. Any worker may take any of them, more than once, and even at the same time as another.

Each does its slow work first. It then checks, inside the write that records it, that it is still wanted.
"""

from trackwear.store import fits, jobs
from trackwear.store.connection.database import Database, batches
from trackwear.usecases.decisions.new_runs import update_new_runs
from trackwear.usecases.errors import Refusal
from trackwear.usecases.fitting.groups import publish_group_fit, stage_sections
from trackwear.usecases.fitting.refits.choices import GroupRefit, merged_options
from trackwear.usecases.fitting.refits.control import require_job, stored_error
from trackwear.usecases.fitting.sections import prepare_from_history
from trackwear.usecases.lookup import require_section
from trackwear.usecases.schedule.refreshing import BATCH


def start_job(db: Database, job_key: int) -> tuple[list[int], list[int]]:
    """Gives the keys of its unfinished items: the groups, then the sections that have none."""
    with db.write() as tx:
        jobs.start_job(tx, job_key)
    with db.read() as connection:
        return (
            jobs.unfinished_item_keys(connection, job_key, of_groups=True),
            jobs.unfinished_item_keys(connection, job_key, of_groups=False),
        )


def begin_group(db: Database, item_key: int) -> list[int]:
    """Estimate what the group shares. Gives the numbers of the batches that are still to be staged."""
    with db.read() as connection:
        item = jobs.unfinished_item(connection, item_key)
        if item is None or item.status == "running":
            return jobs.batch_numbers(connection, item_key)
        assert item.group_key is not None
        job = require_job(connection, item.job_key)
        refit = GroupRefit.load(connection, job, item.group_key)
    if refit and refit.keeps_parameters:
        update_new_runs(db, item.group_key)
    content = refit.estimate() if refit else None
    with db.write() as tx:
        if jobs.unfinished_item(tx.connection, item_key) == item:
            if refit and content:
                fit_key = fits.add_fit(tx, content, as_of=job.tick, group_key=item.group_key)
                jobs.begin_item(tx, item, fit_key, list(batches(refit.section_keys, BATCH)))
            else:
                jobs.end_item(tx, item, "skipped", None)
        return jobs.batch_numbers(tx.connection, item_key)


def stage_batch(db: Database, item_key: int, number: int) -> None:
    """Whoever stages a group's last batch publishes its fit."""
    with db.read() as connection:
        item = jobs.unfinished_item(connection, item_key)
        section_keys = jobs.find_batch(connection, item_key, number)
    if item is None or item.fit_key is None or section_keys is None:
        return
    stage_sections(db, item.fit_key, section_keys)
    with db.write() as tx:
        if jobs.unfinished_item(tx.connection, item_key):
            jobs.finish_batch(tx, item, number, len(section_keys))
            if not jobs.batch_numbers(tx.connection, item_key):
                publish_group_fit(tx, item.fit_key)
                jobs.end_item(tx, item, "succeeded", item.fit_key)


def refit_section(db: Database, item_key: int) -> None:
    """A section that has no group, with the options of its current fit."""
    with db.read() as connection:
        item = jobs.unfinished_item(connection, item_key)
        if item is None or item.section_id is None:
            return
        job, section = require_job(connection, item.job_key), require_section(connection, item.section_id)
        last = None if section.fit_key is None else fits.find_fit(connection, section.fit_key)
    prepared = prepare_from_history(db, section.id, merged_options(last, [job.options]))
    assert prepared.as_of is not None
    with db.write() as tx:
        if jobs.unfinished_item(tx.connection, item_key):
            fit_key = fits.add_fit(tx, prepared.content, as_of=job.tick)
            model = prepared.content.summary["model"]
            row = fits.SectionFit(section.key, model, prepared.fingerprint, prepared.as_of)
            fits.add_section_fits(tx.connection, fit_key, [row], prepared.suspects)
            fits.publish_fit(tx, fit_key, job.tick)
            jobs.end_item(tx, item, "succeeded", fit_key)


def fail_item(db: Database, item_key: int, refusal: Refusal) -> None:
    """Its sections keep the fits that they have, and the rest of the job goes on."""
    with db.write() as tx:
        if item := jobs.unfinished_item(tx.connection, item_key):
            jobs.end_item(tx, item, "failed", None, stored_error(refusal))
            if item.fit_key is not None:
                fits.discard_unpublished(tx, item.fit_key)
