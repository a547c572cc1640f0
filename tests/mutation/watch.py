"""A pytest plugin: writes each check's time and outcome, and ends the process at a check's cap."""

import json
import os
import signal

import hypothesis
import pytest
import sitecustomize

# A failure need not be small here.
hypothesis.settings.register_profile("unshrunk", phases=["explicit", "generate"])
hypothesis.settings.load_profile("unshrunk")

caps = {}  # check -> seconds of CPU time, in the order to run them


def note(*fields):
    with open(os.environ["MUTATION_REPORT"], "a") as report:
        report.write(json.dumps(fields) + "\n")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    if caps:
        found = {item.nodeid: item for item in items}
        items[:] = [found[id] for id in caps if id in found]


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    sitecustomize.seen.clear()
    note(item.nodeid, "started", 0)
    signal.setitimer(signal.ITIMER_PROF, caps.get(item.nodeid, 0))
    return (yield)


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_teardown():
    sitecustomize.write_log()


def pytest_runtest_logreport(report):
    if report.when == "call" or report.failed:
        note(report.nodeid, report.outcome, report.duration)
