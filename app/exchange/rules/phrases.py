"""The commonest phrases in work orders, as a start for rules."""

import re
from collections import Counter
from collections.abc import Sequence

from app.exchange.rules.schemas import Phrase

_MOST_TEXTS, _MOST_PHRASES, _MOST_WORDS = 20_000, 20, 10
_WORD = re.compile(r"[^\W_]+(?:/[^\W_](?![^\W_]))?")  # L/H is one
# Words that name no part: grammar, and what was seen or done.
_NO_PART = re.compile(
    r"\d+|.|an?|and|are|as|at|be|by|for|from|in|is|it|no|not|of|off|on|or|out|the|to|too|up|was|with|won|new|all"
    r"|(repla|repair|chang|check|inspect|leak|crack|fail|fault|adjust|clean|remov|install|servic|damag|requir)\w*"
    r"|(re)?fit(ted)?|fix(ed)?|broken|burst|blown|noisy|worn|loose|missing|low|high|working|needs?|won't|c/o"
    r"|am|an|auf|aus|bei|das|de[mnrs]|die|eine?[nr]?|für|im|ist|mit|nach|nicht|und|vo[mn]|zu[mr]?|neu|defekt|undicht"
    r"|(ge|aus|ausge)?(tausch|wechsel|prüf|reinig)\w*|(erneuer|ersetz|reparier|inspekt|wartung)\w*"
)
_PLACE = re.compile(r"[lr]/?hs?|left|right|front|rear|hand|side|links|rechts|vorne?|hinten")  # of use only with a part


def commonest_phrases(texts: Sequence[str]) -> list[Phrase]:
    """Runs of up to three words. A run is left out if it mostly occurs within a longer one."""
    orders: Counter[tuple[str, ...]] = Counter()
    examples: dict[tuple[str, ...], str] = {}
    for text, repeats in Counter(texts).most_common(_MOST_TEXTS):
        for run in _runs(text):
            orders[run] += repeats
            examples.setdefault(run, text)
    inner = {
        part for run, many in orders.items() for part in (run[1:], run[:-1]) if part and many >= 0.7 * orders[part]
    }
    ranked = sorted((run for run in orders.keys() - inner if orders[run] > 1), key=lambda run: (-orders[run], run))
    # Two words say more than one: "boom cylinder" is a part, and "oil" is not.
    chosen = [run for run in ranked if len(run) > 1][:_MOST_PHRASES] + [run for run in ranked if len(run) == 1][
        :_MOST_WORDS
    ]
    return [Phrase(phrase=" ".join(run), orders=orders[run], example=examples[run]) for run in chosen]


def _runs(text: str) -> set[tuple[str, ...]]:
    words = ["" if _NO_PART.fullmatch(word) else word for word in _WORD.findall(text[:200].lower())]
    runs = (tuple(words[start : start + length]) for length in (1, 2, 3) for start in range(len(words) - length + 1))
    return {run for run in runs if all(run) and not all(map(_PLACE.fullmatch, run))}
