"""Whether a unit has failed or still runs: in words, or in flags that the column's header explains."""

import re
from functools import lru_cache

from ..language import N_
from ..parameter import Choice, phrases

FAILED = Choice(
    "failed",
    N_("failed"),
    phrases(
        """f, fail, fails, failure, broken, broke, fractured, cracked, dead, event, uncensored, exact, відмова,
        відмовив, відмовила, відмовило, відмовили, зруйнований, зруйновано, руйнування, несправний, злам,
        вийшов з ладу, вийшла з ладу, вийшло з ладу, зруйнувався, зруйнувалася, зруйнована, несправна, поломка,
        відмови, разрушился, разрушена, неисправна, вышла из строя, отказы, отказ, отказал, отказала, отказало,
        отказали, отказавший, разрушен, разрушение, неисправен, неисправный, вышел из строя, worn out,
        знос, износ, брак, забраковано, забракован, nok, not ok, відм, отк"""
    ),
)
SUSPENDED = Choice(
    "suspended",
    N_("suspended"),
    phrases(
        """s, c, right, susp, suspension, cens, censored, right censored, right-censored, running, still running,
        working, operating, in service, survived, survivor, alive, intact, ok, removed, withdrawn, runout,
        run-out, run out, unfailed, not failed, no failure, did not fail, still working, still in service,
        in operation, unbroken, не відмовила, не відмовило, не відмовили, без відмов, відмови немає, цілий,
        ціла, не зруйнований, справні, призупинена, призупинені, цензуровані, знята, знятий з випробувань,
        знято з випробувань, не отказала, цел, не отказало, без отказов, отказа нет, не разрушен, исправна,
        приостановлена, снята, снят с испытаний, працює, працюють, справний, справна, працездатний, в роботі,
        у роботі, в експлуатації, без відмови, не відмовив, призупинено, призупинений, призупинення,
        цензуровано, цензурований, цензурування, знятий, знято, работает, работают, исправен, исправный,
        работоспособен, в работе, в эксплуатации, без отказа, не отказал, приостановлен, приостановлено,
        приостановка, цензурировано, цензурирован, цензурирование, снят, снято, pass, passed,
        норма, в нормі, в норме, durchläufer, pracuje, справ, испр, ценз"""
    ),
)
LEFT = Choice(
    "left",
    N_("had failed by then"),
    phrases(
        """left censored, left-censored, failed before, failed by, failed earlier, found failed, already failed,
        відмовив раніше, виявлено відмову, цензуровано зліва, отказал ранее, обнаружен отказ, цензурировано слева"""
    ),
)
INTERVAL = Choice(
    "interval",
    N_("failed in between"),
    phrases("interval censored, interval-censored, between, інтервал, інтервальне, интервал, интервальное"),
)
STATUSES = (FAILED, SUSPENDED, LEFT, INTERVAL)
# Stems: a header that holds one of them says what its 1 or yes means.
_FAILURE_STEMS = phrases(
    "fail, event, broken, dead, uncensor, відмов, зруйн, нецензур, несправн, отказ, разруш, неисправ, ausfall, "
    "ausgefallen, awari, uszkodz"
)
_SUSPENSION_STEMS = phrases(
    """cens, susp, running, surviv, working, runout, run-out, run out, alive, intact, ok, in service, unfailed,
    цензур, призупин, працю, справн, безвідмов, приостанов, работает, исправ, безотказ, в експлуатації, в роботі,
    придатн, в эксплуатации, в работе, годен, in betrieb, zensiert"""
)
FLAGS = {
    **dict.fromkeys(("1", "1.0", "1,0", "true", "істина", "истина"), True),
    **dict.fromkeys(("0", "0.0", "0,0", "false", "хибність", "ложь"), False),
}
ANSWERS = {
    **dict.fromkeys(("yes", "y", "так", "да", "ja", "tak"), True),
    **dict.fromkeys(("no", "n", "ні", "нет", "nein", "nie"), False),
}

_SIGNS = {"+": True, "-": False, "–": False, "—": False, "−": False}
_PHRASE = r"[^\W\d]+(?: [^\W\d]+)*"
_LEGEND = re.compile(rf"(?<![\w/])([01])\s*[=:–—-]\s*({_PHRASE})")
_CODES = re.compile(rf"(?<![\w/])(\d)\s*[=:–—-]\s*({_PHRASE})")
_LEGEND_REVERSED = re.compile(rf"({_PHRASE})\s*[=:–—-]\s*([01])(?![\w/]|\s*[=:–—-])")
# “Failed (yes/no)” and “Failed or not” deny nothing.
_EITHER = re.compile(r"\b(?:(?:yes|так|да|or|чи|або|или)\W+(?:not?|ні|нет)|(?:no|ні|нет)\W+(?:yes|так|да)|[01]/[01])\b")
_NEGATION = re.compile(
    r"\b(not|non|no|never|without|free|nicht|kein\w*|ohne|nie|bez|не|ні|без|немає|нема|нет|відсутн\w*|отсутств\w*)\b"
)
_OTHER_CENSORING = re.compile(r"\b(left|interval|зліва|ліворуч|слева|[іи]нтервальн\w*)\b")
# In a phrase, these tell of a failure unless they are denied.
_DAMAGE = re.compile(
    r"\b(fail|broke|break(?:age|down)|crack|fractur|ruptur|damage|defect|fault|leak|seiz|torn|debond|spall|burst"
    r"|ausfall|ausgefallen|defekt|bruch|gebrochen|awari|uszkodz"
    r"|відмов|зруйн|руйнув|злам|полом|тріщ|трісн|пошкодж|розрив|розірв|відшар|несправ|дефект|обрив"
    r"|отказ|разруш|слом|излом|трещ|тресн|поврежд|разрыв|отсло|неисправ|обрыв)|\bви[ий]\w+ з лад|\bвы\w+ из стро"
)
# And these of a unit that was sound when it was last seen, unless they are denied.
_SOUND = re.compile(
    r"\b(running|working|operating|operational|in (?:service|use|operation)|surviv|intact|undamaged|unbroken|sound"
    r"|serviceable|censor|suspen|run.?out|end of (?:the )?test|test (?:ended|stopped)|planned|scheduled|preventive"
    r"|(?:випробуван|испытан)\w+ (?:зупинен|припинен|закінчен|остановлен|прекращен|окончен)"
    r"|in betrieb|intakt|läuft|zensiert|sprawn"
    r"|працю|працездат|справн|придатн|[ву] робот|експлуат|цензур|призупин|планов|неушкодж|непошкодж|безвідмов"
    r"|работа[ею]|работоспособ|исправ|годе?н|в работ|эксплуат|приостанов|неповрежд|безотказ)"
)
_UNSURE = re.compile(r"\?|\b(suspect|possibl|probabl|perhaps|maybe|almost|near|unknown|підозр|можлив|подозр|возможн)")
_DENIED_AFTER = re.compile(
    r"free|not (found|seen)|нема[є]?|нет|відсутн\w*|отсутств\w*|не (виявл|знайд|обнаруж|выявл)\w*"
)
_AMBIGUOUS_HEADER = re.compile(r"\b(cens|censor|censoring|ценз|цензура)(?![^\W\d])")


@lru_cache(maxsize=4096)
def read_status(text: str) -> str | None:
    """The value of the status that a word or a short phrase stands for, or None if that is not clear.

    >>> [read_status(text) for text in ("Відмова", "без пошкоджень", "не працює", "removed, cracked", "replaced")]
    ['failed', 'suspended', 'failed', 'failed', None]
    """
    text = " ".join(text.casefold().split()).rstrip(".")
    if known := next((choice.value for choice in STATUSES if choice.answers_to(text)), None):
        return known
    damage, sound, denial = _DAMAGE.search(text), _SOUND.search(text), _NEGATION.search(text)
    if _UNSURE.search(text) or len(text.split()) > 6:
        return None
    if damage and sound:
        # “Running, no cracks” is clear. “Cracked, still running” is for the user to judge.
        return SUSPENDED.value if denial and denial.start() > sound.start() and _denied(text, damage) else None
    if (word := damage or sound) is None or (denial and not _denied(text, word)):
        return None
    return FAILED.value if bool(damage) != bool(denial) else SUSPENDED.value


def _denied(text: str, word: re.Match[str]) -> bool:
    """Whether a denial stands just before the word, or follows it to end the phrase: “тріщин не виявлено”."""
    before, after = text[: word.start()].rpartition(",")[2].split()[-3:], text[word.end() :].partition(" ")[2]
    return bool(_NEGATION.search(" ".join(before)) or _DENIED_AFTER.fullmatch(after) or text.endswith("-free"))


def flags_under(header: str) -> dict[str, bool]:
    """The marks that may stand for a status under this header, each with whether it is a 1."""
    header = _plain_header(header)
    return (
        {} if _OTHER_CENSORING.search(header) else FLAGS if meaning_of_one(header) is None else FLAGS | ANSWERS | _SIGNS
    )


def codes_in(header: str) -> dict[str, str]:
    """The statuses that a header's legend gives to two or more digits.

    >>> codes_in("status (1 = censored, 2 = dead)")
    {'1': 'suspended', '2': 'failed'}
    """
    codes = {digit: meaning for digit, text in _CODES.findall(header) if (meaning := read_status(text))}
    return codes if len(set(codes.values())) > 1 else {}


def is_ambiguous_header(header: str) -> bool:
    """Under “cens”, programs write 1 for a failure as often as for a suspension, so only a legend tells."""
    header = _plain_header(header)
    return bool(_AMBIGUOUS_HEADER.search(header)) and not (_LEGEND.search(header) or _LEGEND_REVERSED.search(header))


def spaced_words(header: str) -> str:
    """In lower case, with “MileageIn” and “mileage_in” as two words."""
    return re.sub(r"_|(?<=[a-z])(?=[A-Z])", " ", header).casefold()


def _plain_header(header: str) -> str:
    return _EITHER.sub("", spaced_words(header))


def meaning_of_one(header: str) -> bool | None:
    """Whether 1 (or yes) is a failure, as far as the header says: "Censored", "Not failed", "Status (0 = failed)"."""
    header = _plain_header(header)
    legend, name = _LEGEND.findall(header), _LEGEND.sub("", header)
    if not legend:
        legend = [(digit, text) for text, digit in _LEGEND_REVERSED.findall(header)]
        name = _LEGEND_REVERSED.sub("", header)
    stated = {
        (meaning != SUSPENDED.value) == (digit == "1") for digit, text in legend if (meaning := read_status(text))
    }
    if stated:
        return stated.pop() if len(stated) == 1 else None
    failure, suspension = (
        any(re.search(rf"\b{stem}", name) for stem in stems) for stems in (_FAILURE_STEMS, _SUSPENSION_STEMS)
    )
    if failure == suspension or re.search(r"\b[01]\b", name) or any(text not in ANSWERS for _digit, text in legend):
        return None
    reversed_legend = any(ANSWERS[text] != (digit == "1") for digit, text in legend)
    return failure ^ bool(_NEGATION.search(name)) ^ reversed_legend
