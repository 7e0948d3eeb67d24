import pytest

from bot.care.accounts import sessions, staff
from bot.care.core.clinic import Clinic
from bot.settings import Settings

PASSWORD = "three unrelated words"


@pytest.fixture
def clinic(database_url):
    opened = Clinic(Settings.only(database_url=database_url))
    yield opened
    opened.close()


def test_the_first_account_is_an_admin_and_the_next_a_coordinator(cli):
    cli("user", "add", "First@clinic.example")
    cli("user", "add", "next@clinic.example", "--name", "Sam Cole")
    assert sorted(line.split() for line in cli("user", "list").stdout.splitlines()) == [
        ["first@clinic.example", "admin", "invited", "First"],
        ["next@clinic.example", "coordinator", "invited", "Sam", "Cole"],
    ]


def test_the_printed_link_lets_its_owner_choose_a_password(cli, clinic):
    link = cli("user", "add", "sam@clinic.example").stdout.split()[-1]
    assert link.startswith("http://localhost:8000/welcome#")
    with clinic.transaction() as work:
        assert staff.accept(work, link, "a hash").email == "sam@clinic.example"


def test_disabling_ends_a_session_and_a_reset_lets_them_back(cli, clinic):
    cli("user", "add", "sam@clinic.example", "--password-stdin", input=PASSWORD + "\n")
    token = sessions.with_password(clinic, "sam@clinic.example", PASSWORD, "")
    assert "no admin" in cli("user", "disable", "sam@clinic.example").stderr
    assert sessions.resume(clinic, token) is None
    cli("user", "reset", "sam@clinic.example", "--password-stdin", input="quite another phrase")
    assert sessions.with_password(clinic, "sam@clinic.example", "quite another phrase", "")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("add sam@clinic.example", "already has"),
        ("add sam", "not an address"),
        ("add lee@clinic.example --password-stdin", "12 to 200 characters"),
        ("disable lee@clinic.example", "No account"),
    ],
)
def test_a_refusal_names_its_cause_and_changes_nothing(cli, words, cause):
    cli("user", "add", "sam@clinic.example")
    before, result = cli("user", "list").stdout, cli("user", *words.split(), input="short\n")
    assert (result.exit_code, cause in result.stderr) == (1, True)
    assert cli("user", "list").stdout == before
