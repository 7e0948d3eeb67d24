from bot.care.reports import timeline
from storage.models.messages import Message, Reply
from storage.models.patients import Patient


def page(world, number=1):
    with world.clinic.read_only() as work:
        return timeline.of_patient(work, work.session.get_one(Patient, 1), number)


def test_a_whole_screening_folds_into_one_line_below_its_result_and_alert(world):
    world.enrol().complete([2] * 13)
    assert [event.kind for event in page(world).rows] == ["alert", "result", "texts", "consent"]


def test_paging_back_shows_every_text_once(world):
    phone = world.enrol("ull27")
    for _ in range(3):
        phone.complete([1] * 27)
        world.wait(days=90)
    pages = [page(world, number) for number in (1, 2)]
    runs = [event.row for each in pages for event in each.rows if event.kind == "texts"]
    shown = [(text.kind, text.row.id) for run in runs for text in run]
    assert [each.has_more for each in pages] == [True, False]
    assert len(shown) == len(set(shown)) == len(world.rows(Message) + world.rows(Reply))
