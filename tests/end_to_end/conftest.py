import pytest

from tests.processes import Site


@pytest.fixture
def make_site(tmp_path, database_url):
    """An installation of the test's own, with nothing running yet."""
    sites = []

    def make(**settings):
        sites.append(Site(tmp_path, settings.pop("database_url", database_url), **settings))
        return sites[-1]

    yield make
    for site in sites:
        site.__exit__()


@pytest.fixture(scope="module")
def site(request, tmp_path_factory):
    """One running `limbcheck serve` for a whole file. Each test enrols patients of its own."""
    folder = tmp_path_factory.mktemp("site")
    url = f"sqlite:///{folder / 'clinic.sqlite3'}"
    if request.config.getoption("--database") == "postgres":
        url = request.getfixturevalue("postgres").new_database()
    with Site(folder, url, metrics_token="a-token-for-metrics") as site:
        site.serve()
        yield site
