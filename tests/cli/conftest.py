import pytest
from cuts import DEMO, SHORT, Run


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    return Run(tmp_path_factory.mktemp("demo"), "Output/Report=true", case=DEMO)


@pytest.fixture(scope="session")
def deleted(tmp_path_factory):
    return Run(tmp_path_factory.mktemp("deleted"), "Output/Report=true")


@pytest.fixture(scope="session")
def short(tmp_path_factory):
    return Run(tmp_path_factory.mktemp("short"), *SHORT)
