"""ULL-27 answers that give a wanted score."""

GOOD_FEELINGS = (20, 22)


def answers_for(score):
    """Spreads trouble evenly over the items, to within half a point of this `global` score."""
    each, extra = divmod(round((100 - score) * 1.08), 27)
    # Stepping by 7 visits every item once, and each domain in turn.
    worse = {7 * step % 27 + 1 for step in range(extra)}
    trouble = {number: each + (number in worse) for number in range(1, 28)}
    return [5 - steps if n in GOOD_FEELINGS else 1 + steps for n, steps in trouble.items()]
