"""What columns are called, and what a field is worth where it has no column."""

import re
import unicodedata
from functools import lru_cache

DEFAULTS = {"release": 0, "weight": 1}

_WORK = (
    "length size duration runtime runningtime processing processingtime proctime p pj len "
    "joblength jobsize executiontime servicetime bursttime burst work"
)
SYNONYMS = {
    name: frozenset(words.split())
    for name, words in {
        "length": f"{_WORK} distance dist edgelength",
        "size": _WORK,
        "release": "release releasetime releasedate released r rj arrival arrivaltime "
        "submit submittime submitted submissiontime ready readytime",
        "weight": "weight w wj wt priority importance jobweight",
        "parent": "parent parentid parentnode parentvertex",
        "threshold": "threshold u target",
        "hole": "hole position target",
        "lat": "lat latitude",
        "lon": "lon lng long longitude",
        "x": "x xcoord xcoordinate coordx posx xpos easting",
        "y": "y ycoord ycoordinate coordy posy ypos northing",
        "z": "z zcoord zcoordinate coordz posz zpos",
    }.items()
}

_SERIALS = "id idx index no nr num number row unnamed0 job task node vertex point move round"
_TAGS = "name label title city class cluster group category"
_UNIT = r"[(\[].*?[)\]]|[ _](?:s|sec|secs|seconds|ms|min|minutes|h|hours|m|km|deg|degrees)$"


@lru_cache(maxsize=4096)
def key(name: str) -> str:
    """A name without its case, spacing or unit.

    >>> key("Release Time (s)"), key("run_time_sec")
    ('releasetime', 'runtime')
    """
    folded = unicodedata.normalize("NFKC", name[:100]).casefold().strip()
    return re.sub(r"[\W_]", "", re.sub(_UNIT, "", folded))


def means(name: str, field: str) -> bool:
    word = key(name)
    return bool({word, word.removesuffix("s")} & SYNONYMS.get(field, {key(field)}))


def is_field(name: str) -> bool:
    return any(means(name, field) for field in SYNONYMS)


def is_serial(name: str) -> bool:
    """Does a column of this name number the rows?"""
    ending = re.search(r"(?i:[ _.-](?:id|no|nr|number|index)\.?)$|[a-z]I[dD]$", name)
    return name == "#" or key(name) in _SERIALS.split() or bool(ending and not is_field(name))


def is_tag(name: str) -> bool:
    """Does a column of this name describe the rows, even if it does so with numbers?"""
    return key(name) in _TAGS.split()


def is_known(name: str) -> bool:
    return is_field(name) or is_serial(name) or is_tag(name)
