"""Make nbval strict about text and blind to pictures, and give doctests a scratch folder."""

import os

import pytest

from tools.stored import TEXT_TYPES, faults

# The tests share the cores between them, so each keeps to one thread. Kernels inherit this.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ.setdefault(variable, "1")

collect_ignore_glob = ["*conftest.py", "book/*.py", "exercises/*.py"]

ADVICE = """\
If you have worked in this notebook and saved it, nothing is broken and your work is safe: this test is
for the notebook as it was published. Run the tests on a fresh copy of the course, or leave the notebooks
out with `python run.py test -m "not notebook"`.
If you are an author, store the new outputs with `python run.py refresh {path}`, and read the diff."""


class NotCompared:
    """What nbval leaves out of a comparison: its own list, and every form of output that is not stored."""

    def __init__(self, keys):
        self.keys = keys

    def __contains__(self, key):
        return key in self.keys or ("/" in key and key not in TEXT_TYPES)


class StoredForm(pytest.Item):
    """Fails a notebook that nbval would pass unchecked, or that holds pictures."""

    def runtest(self):
        if found := faults(self.parent.nb):
            pytest.fail(f"{self.path.name} is not in its stored form:\n  " + "\n  ".join(found), pytrace=False)

    def reportinfo(self):
        return self.path, 0, f"{self.path.name}::{self.name}"


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    report = yield
    if hasattr(collector, "skip_compare") and report.passed:
        collector.skip_compare = NotCompared(collector.skip_compare)
        collector.add_marker("notebook")
        report.result.append(StoredForm.from_parent(collector, name="stored form"))
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.failed and item.path.suffix == ".ipynb":
        report.sections.append(("What to do", ADVICE.format(path=item.nodeid.partition("::")[0] or item.path)))
    return report


@pytest.fixture(autouse=True)
def _doctest_surroundings(request):
    """An example in a docstring may write files and draw figures: keep both out of the way."""
    if not isinstance(request.node, pytest.DoctestItem):
        yield
        return
    import matplotlib.pyplot as plt

    plt.switch_backend("agg")
    request.getfixturevalue("monkeypatch").chdir(request.getfixturevalue("tmp_path"))
    yield
    plt.close("all")
