"""What columns are called."""

import re
import unicodedata
from functools import cache, lru_cache

from playground.games import all_games
from playground.readers.units import is_unit, unit_in
from playground.rules.moves import Field

LATITUDE = Field("lat", "latitude latitud breitengrad")
LONGITUDE = Field("lon", "lng long longitude longitud längengrad")
AXES = (
    Field("x", "xcoord xcoordinate coordx posx xpos easting"),
    Field("y", "ycoord ycoordinate coordy posy ypos northing"),
    Field("z", "zcoord zcoordinate coordz posz zpos"),
)
START = Field("start", "starttime started startedat startdate begin begintime from")
END = Field(
    "end", "endtime ended endedat enddate finish finishtime finished finishedat stop stoptime to"
)
ELAPSED = Field("elapsed", "elapsedtime elapsedraw walltime wallclock timetaken")
SOURCE = Field("source", "src from origin u i")
TARGET = Field("target", "dst dest destination to v j")
COST = Field("weight", "w cost length distance dist edgelength")

_SERIALS = "id ids idx index no nr num number serial key ref row unnamed0 obs parent child"
_THINGS = "job task node vertex point move round number num n"  # what a row may be
_NODES = "node|vertex|city|stop|station|place|airport|zone|name|code|id"
_OWNERS = "job task user group object node row record station stop geo osm [fgopu] uu"
_TAGS = "name label title city class cluster group category target"
_CODES = (
    "code codes zip zipcode postcode postal plz fips phone isbn sku type kind status state flag "
    "labels classes species variety outcome gender sex segment region zone district partition "
    "queue user account customer ticket order rank timestamp unixtime"
)
_COUNTS = (
    "count counts cnt qty quantity population cpus cores nodes procs processors gpus threads "
    "items files visitors attempts retries anzahl"
)
_MEASURES = "time zeit dauer dur länge longueur work effort load cost price value amount bytes"


@lru_cache(maxsize=4096)
def words(name: str) -> tuple[str, ...]:
    """The words of a name, without its unit.

    >>> words("Release Time (s)"), words("runTimeInMs"), words("JobID")
    (('release', 'time'), ('run', 'time'), ('job', 'id'))
    """
    bare = re.sub(r"[(\[].*?[)\]]", "", unicodedata.normalize("NFKC", name[:100]))
    found = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", bare).casefold())
    if len(found) > 1 and is_unit(found[-1]) and found[-1] != "d":
        del found[-2 if len(found) > 2 and found[-2] == "in" else -1 :]
    return tuple(found)


def key(name: str) -> str:
    """A name without its case, spacing or unit."""
    return "".join(words(name))


def spellings(field: Field) -> set[str]:
    return {key(field.name), *field.synonyms.split()}


def means(name: str, *fields: Field) -> bool:
    word = key(name)
    return not _spellings_of(fields).isdisjoint((word, word.removesuffix("s")))


def mentions(name: str, field: Field) -> bool:
    """Is the field a word of the name, as in `stop_lat`, or its end, as in `INTPTLAT`?"""
    known = _spellings_of((field,))
    endings = tuple(word for word in known if len(word) > 2 and field in (LATITUDE, LONGITUDE))
    return not known.isdisjoint(words(name)) or key(name).endswith(endings)


def end_named(name: str) -> Field | None:
    """The end of an edge that this is, as in `source`, `to_stop`, `node_a` or `city2`."""
    bare = re.sub(_NODES, "", key(name))
    for end, marks in ((SOURCE, ("1", "a")), (TARGET, ("2", "b"))):
        if means(name, end) or (bare != key(name) and bare in (*marks, *spellings(end))):
            return end
    return None


def is_field(name: str) -> bool:
    """Of any game: such a name tells a header, and that its column is no other field."""
    return means(name, *_all_fields())


@lru_cache(maxsize=64)
def _spellings_of(fields: tuple[Field, ...]) -> frozenset[str]:
    return frozenset().union(*map(spellings, fields))


@cache
def _all_fields() -> list[Field]:
    forms = (game.move_form(game.read_settings({})) for game in all_games())
    own = (field for form in forms for field in form.fields)
    return [LATITUDE, LONGITUDE, *AXES, ELAPSED, *own]


def is_serial(name: str) -> bool:
    """Does a column of this name number the rows?"""
    fused = re.fullmatch(rf"(?:{_OWNERS.replace(' ', '|')})id(?:raw)?", key(name))
    return name.endswith("#") or is_thing(name) or bool(fused) or _ends_in(name, _SERIALS)


def is_thing(name: str) -> bool:
    """`job` numbers the rows if it stands beside other columns, but alone it holds the jobs."""
    return key(name) in _THINGS.split()


def is_tag(name: str) -> bool:
    """Does a column of this name describe the rows, even if it does so with numbers?"""
    return key(name) in _TAGS.split()


def is_code(name: str) -> bool:
    """Would whole numbers under this name stand for kinds of thing?"""
    return _ends_in(name, f"{_TAGS} {_CODES}")


def is_count(name: str) -> bool:
    leads = len(words(name)) > 1 and words(name)[0] in ("n", "nb", "no", "num", "number", "count")
    fused = re.fullmatch(r"(?:n|num|alloc|req)(?:cpu|core|node|proc|gpu|task)s", key(name))
    return bool(leads or fused or _ends_in(name, _COUNTS)) and not unit_in(name)


def is_measure(name: str) -> bool:
    """Does the name speak of an amount, or give a unit?"""
    return bool(unit_in(name)) or any(part in key(name) for part in _MEASURES.split())


def is_known(name: str) -> bool:
    return is_field(name) or is_serial(name) or is_tag(name)


def _ends_in(name: str, endings: str) -> bool:
    return not {key(name), *words(name)[-1:]}.isdisjoint(endings.split()) and not unit_in(name)
