def pytest_collection_modifyitems(items):
    """The long files first, so that the workers end together on the short ones."""
    longest = ("test_controls.py", "test_install.py", "test_paper.py", "test_analysis.py")
    items.sort(key=lambda item: (item.path.name not in longest, item.path.parent.name != "browser"))
