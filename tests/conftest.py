import gc

LONGEST = {
    "test_controls.py",
    "test_paper.py",
    "test_analysis.py",
    "test_sizing.py",
    "test_timing.py",
    "test_report_layout.py",
    "test_words.py",
    "test_install.py",
}


def pytest_configure():
    """At its usual pace the garbage collector takes a tenth of the time, on the libraries."""
    gc.set_threshold(50_000)


def pytest_collection_modifyitems(items):
    """The long files first, so that the workers end together on the short ones."""
    items.sort(key=lambda item: (item.path.name not in LONGEST, item.path.parent.name != "browser"))
