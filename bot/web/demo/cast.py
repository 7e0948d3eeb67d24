"""The demo's patients and staff. All are fictional, as their surnames and ids show."""

from dataclasses import dataclass
from random import Random

from storage.models.alerts import Outcome
from storage.models.staff import Role

INTERVAL_DAYS = 90

STAFF = (
    ("Dana Example", "dana@clinic.example", Role.ADMIN),
    ("Priya Sample", "priya@clinic.example", Role.COORDINATOR),
    ("Tom Pretend", "tom@clinic.example", Role.COORDINATOR),
)


@dataclass(frozen=True)
class Person:
    """`course` is what they answer at each screening, the last of which opened `days_ago`.

    An LEL screening is a digit for each item, and may break off. ULL-27 is a level of trouble from
    1 to 5, and the arm check is its seven answers. An empty one is never answered.
    """

    name: str
    instrument: str
    days_ago: int
    course: tuple[str, ...]
    outcomes: tuple[Outcome, ...] = ()  # of their alerts in turn; any others are left open
    says: tuple[tuple[float, str], ...] = ()  # hours ago, and what
    telegram: bool = False
    language: str = "en"
    born: int | None = None
    shares_with: str | None = None
    consented: bool = True
    landline: bool = False
    review_in_days: int | None = None  # a routine visit still to come

    @property
    def enrolled_days_ago(self) -> int:
        return self.days_ago + INTERVAL_DAYS * (len(self.course) - 1)

    def at_screening(self, number: int) -> str:
        """Counted from 1. Once the demo has moved past their course, they keep well."""
        if number <= len(self.course):
            return self.course[number - 1]
        well = {"lel": _FINE, "ull27": "1.4", "arm-check": _ARM_WELL}
        return "" if self.landline else well[self.instrument]


def answers(instrument: str, written: str, chance: Random) -> list[str]:
    if instrument == "lel" or not written:
        return list(written)
    if instrument == "arm-check":
        return written.split()
    trouble = [min(5, max(1, round(chance.gauss(float(written), 0.45)))) for _ in range(27)]
    # Items 20 and 22 ask about good feelings, and 11 about work.
    codes = [str(6 - code if item in (20, 22) else code) for item, code in enumerate(trouble, 1)]
    return [*codes[:10], "skip", *codes[11:]]


_CONFIRMED, _CLEAR, _TREATED = Outcome.CONFIRMED, Outcome.NOT_CONFIRMED, Outcome.TREATMENT_CHANGED
_WELL, _FINE, _STIFF = "0000000000000", "0010000000000", "0011001000000"
_ARM_WELL, _ARM_SORE = "2 1 1 1 1 1 10", "4 3 3 3 2 2 45"

# Whoever tries the demo plays her: well three months ago, with an invitation just in.
NEWCOMER = Person("Alex Example", "lel", 0, (_FINE, ""))

CAST = (
    NEWCOMER,
    # What the worklist shows.
    Person("Margaret Sample", "lel", 1, (_WELL, _FINE, _STIFF, "1011001000000", "2221123210000")),
    Person("Joan Madeup", "ull27", 2, ("1.7", "1.75", "3")),
    Person("Rosa Ejemplo", "lel", 2, (_FINE, "1121000022121"), (_CONFIRMED,), language="es"),
    Person("Irene Pretend", "lel", 9, (_WELL, "22212")),
    Person("Walter Fiction", "lel", 8, (_FINE, "", "")),
    Person("Beatrice Notreal", "arm-check", 1, (_ARM_WELL, _ARM_SORE), (_TREATED,), telegram=True),
    Person("Stanley Sample", "lel", 1, ("",), landline=True),
    Person(
        "Dorothy Fiction",
        "arm-check",
        30,
        (_ARM_WELL, "2 2 1 1 1 1 12"),
        says=((0.2, "My arm is red and hot since last night and I have a fever"),),
    ),
    # Found, seen and treated.
    Person(
        "Helen Madeup",
        "lel",
        30,
        (_FINE, "2231233200000", "1121122100000", "0010011000000"),
        (_CONFIRMED,),
        review_in_days=0,
    ),
    Person("Grace Pretend", "ull27", 30, ("2", "3.1", "1.7"), (_TREATED,), review_in_days=1),
    Person("Frank Notreal", "lel", 58, ("1110000122212", "0010000011101"), (_CONFIRMED,)),
    Person("Edith Sample", "lel", 58, ("1112001000000", _FINE), (_CLEAR,), born=1947),
    Person("Lucía Ficticia", "arm-check", 58, (_ARM_WELL, _ARM_SORE), (_TREATED,), language="es"),
    Person("Norma Fiction", "lel", 16, ("2120133100000",), (_CONFIRMED,), review_in_days=7),
    Person("Peter Madeup", "lel", 44, ("0122001000000",), (_CLEAR,), telegram=True),
    Person("Vera Pretend", "lel", 72, ("1111011100000",), (Outcome.COULD_NOT_REACH,)),
    # In the inbox.
    Person(
        "Carol Notreal",
        "arm-check",
        44,
        (_ARM_WELL,),
        says=((2, "My new sleeve keeps slipping down at the top. Can I get a different size?"),),
    ),
    Person(
        "Ruth Sample",
        "lel",
        16,
        (_FINE,),
        says=((17, "I am flying to see my daughter next month, should I wear my stockings?"),),
        telegram=True,
    ),
    Person("Gordon Fiction", "lel", 72, (_WELL,), says=((960, "STOP"),)),
    # One phone between two.
    Person("Mabel Madeup", "arm-check", 44, (_ARM_WELL, _ARM_WELL), born=1949),
    Person("Arthur Madeup", "lel", 16, (_WELL,), born=1946, shares_with="Mabel Madeup"),
    # Not yet answered, or part of the way through.
    Person("Sylvia Pretend", "ull27", 0, ("",), telegram=True),
    Person("Carmen Ejemplo", "lel", 0, ("",), language="es"),
    Person("Harold Notreal", "lel", 0, ("",), consented=False),
    Person("Nina Sample", "lel", 1, ("00100",)),
    Person("Olive Fiction", "lel", 44, ("001",)),
    Person("Leonard Pretend", "lel", 58, ("",)),
    # Keeping well.
    Person("Agnes Notreal", "arm-check", 2, (_ARM_WELL,) * 5, review_in_days=2),
    Person("Betty Madeup", "lel", 72, (_WELL, _WELL, _FINE)),
    Person("Clara Sample", "arm-check", 72, ("2 2 2 1 1 1 15", _ARM_WELL, _ARM_WELL), born=1955),
    Person("Dolores Ficticia", "arm-check", 30, (_ARM_WELL,), language="es", consented=False),
    Person("Eileen Fiction", "ull27", 44, ("1.4",), telegram=True),
    Person("Fiona Pretend", "arm-check", 58, (_ARM_WELL, _ARM_WELL), telegram=True),
    Person("George Sample", "lel", 30, (_WELL,), consented=False),
    Person("Hazel Notreal", "arm-check", 16, ("1 1 1 1 1 1 0",), review_in_days=0),
    Person("Ivy Madeup", "arm-check", 16, (_ARM_WELL, "1 1 1 1 1 1 5")),
    Person("June Fiction", "lel", 9, (_STIFF,), born=1958),
    Person("Kathleen Pretend", "arm-check", 9, (_ARM_WELL,)),
    Person("Lillian Sample", "arm-check", 72, ("2 2 1 1 1 1 20",), review_in_days=3),
)
# In the busy clinic only these have their texts played out, so that it opens sooner.
SHORT_CAST = tuple(
    person
    for person in CAST
    if person in CAST[:4] or person.says or person.landline or person.review_in_days == 0
)
