"""What columns are called."""

import re
import unicodedata
from functools import cache, lru_cache

from playground.games import all_games
from playground.rules.moves import Field

LATITUDE, LONGITUDE = Field("lat", "latitude"), Field("lon", "lng long longitude")
AXES = (
    Field("x", "xcoord xcoordinate coordx posx xpos easting"),
    Field("y", "ycoord ycoordinate coordy posy ypos northing"),
    Field("z", "zcoord zcoordinate coordz posz zpos"),
)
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


def spellings(field: Field) -> set[str]:
    return {key(field.name), *field.synonyms.split()}


def means(name: str, *fields: Field) -> bool:
    word = key(name)
    return not _spellings_of(fields).isdisjoint((word, word.removesuffix("s")))


def is_field(name: str) -> bool:
    """Of any game: such a name tells a header, and that its column is no other field."""
    return means(name, *_all_fields())


@lru_cache(maxsize=64)
def _spellings_of(fields: tuple[Field, ...]) -> frozenset[str]:
    return frozenset().union(*map(spellings, fields))


@cache
def _all_fields() -> list[Field]:
    forms = (game.move_form(game.read_settings({})) for game in all_games())
    return [LATITUDE, LONGITUDE, *AXES, *(field for form in forms for field in form.fields)]


def is_serial(name: str) -> bool:
    """Does a column of this name number the rows?"""
    ending = re.search(r"(?i:[ _.-](?:id|no|nr|number|index)\.?)$|[a-z]I[dD]$", name)
    return name == "#" or key(name) in _SERIALS.split() or bool(ending and not is_field(name))


def is_tag(name: str) -> bool:
    """Does a column of this name describe the rows, even if it does so with numbers?"""
    return key(name) in _TAGS.split()


def is_known(name: str) -> bool:
    return is_field(name) or is_serial(name) or is_tag(name)
