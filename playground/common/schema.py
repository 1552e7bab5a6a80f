"""JSON and TOML into typed structures, with errors that name the key."""

import re
from collections.abc import Callable, Container, Iterator
from typing import Any, TypeVar

import msgspec
import msgspec.inspect

from playground.common.text import plain, unknown
from strategies.errors import BadInput

T = TypeVar("T")

MOST_NESTING = 32
MOST_CONTAINERS = 3_000_000
MOST_VALUES = 20_000_000
LONGEST_TOML = 1_000_000


def parse_json(text: str) -> Any:
    if re.match(rf"(?:\s*+\[){{{MOST_NESTING + 1}}}", text):
        raise _too_deep()
    # Parsed, a short text can fill the memory: `[],` takes twenty times its three bytes.
    if text.count("[") + text.count("{") > MOST_CONTAINERS:
        raise BadInput(f"it has more lists and objects than the limit of {MOST_CONTAINERS:,}")
    if text.count(",") > MOST_VALUES:
        raise BadInput(f"it has more values than the limit of {MOST_VALUES:,}")
    try:
        value = msgspec.json.decode(text)
    except RecursionError:
        raise _too_deep() from None
    except msgspec.DecodeError as error:
        cause = plain(error).removeprefix("JSON is malformed: ")
        if place := re.search(r"\(byte (\d+)\)", cause):
            line = text.encode()[: int(place[1])].count(b"\n") + 1
            cause = cause.replace(place[0], f"on line {line}")
        raise BadInput(f"this is not valid JSON: {cause}") from None
    return _shallow(value)


def parse_toml(text: str) -> dict[str, Any]:
    import tomllib

    if len(text) > LONGEST_TOML:
        raise BadInput(f"it is longer than the limit of {LONGEST_TOML:,} characters")
    # The parser takes quadratic time over the parts of a dotted key.
    if re.search(rf"""(?m)^[ \t\[]*+(?:[\w"' -]++\.){{{MOST_NESTING + 1}}}[^=\]\n]*[=\]]""", text):
        raise _too_deep()
    try:
        return _shallow(tomllib.loads(text))
    except RecursionError:
        raise _too_deep() from None
    except ValueError as error:
        raise BadInput(f"this is not valid TOML: {plain(error, 200)}") from None


def convert(value: Any, kind: type[T]) -> T:
    """`kind` is a Struct that forbids unknown fields, so that a misspelt key is named."""
    try:
        return msgspec.convert(value, kind)
    except msgspec.ValidationError as error:
        if stray := re.search("unknown field `(.*?)`", str(error)):
            keys = dict.fromkeys(_keys_at(msgspec.inspect.type_info(kind), str(error)))
            raise unknown("key", stray[1], keys) from None
        cause = plain(error, 200).replace("`$.", "`").replace("Object missing", "missing the")
        raise BadInput(cause[0].lower() + cause[1:]) from None


def check_version(data: dict[str, Any], newest: int) -> None:
    if isinstance(version := data.get("version"), int) and version > newest:
        raise BadInput(
            f"it has format {version}, from a newer doubling-playground; "
            f"this one reads up to {newest}, so upgrade to open it"
        )


def check_format(data: Any, format: str, newest: int) -> None:
    if not isinstance(data, dict) or data.get("format") != format:
        raise BadInput(f"this is not a {format}")
    check_version(data, newest)


def in_lines(data: dict[str, Any], long: Container[str], encode: Callable[[Any], bytes]) -> bytes:
    """JSON with a line for each key, and for each item of the `long` lists."""
    lines = []
    for key, value in data.items():
        if key in long and value:
            text = b"[\n    " + b",\n    ".join(map(encode, value)) + b"\n  ]"
        else:
            text = encode(value)
        lines.append(b'  "%s": %s' % (key.encode(), text))
    return b"{\n" + b",\n".join(lines) + b"\n}\n"


def _keys_at(kind: Any, message: str) -> Iterator[str]:
    """The keys allowed at the path that ends a validation message."""
    path = re.findall(r"\.(\w+)", message.partition(" - at `$")[2])
    for step in [*path, None]:
        while not hasattr(kind, "fields"):
            kind = (
                getattr(kind, "item_type", None)
                or getattr(kind, "value_type", None)
                or kind.types[0]
            )
        if step is None:
            yield from (field.encode_name for field in kind.fields)
        else:
            kind = next(field.type for field in kind.fields if field.encode_name == step)


def _shallow(value: T) -> T:
    layer: list[Any] = [[value]]
    for _ in range(MOST_NESTING + 1):
        inside = (item.values() if isinstance(item, dict) else item for item in layer if item)
        nested = (items for items in inside if not {dict, list}.isdisjoint(map(type, items)))
        layer = [x for items in nested for x in items if isinstance(x, dict | list)]
    if layer:
        raise _too_deep()
    return value


def _too_deep() -> BadInput:
    return BadInput(f"lists and tables are nested more than {MOST_NESTING} deep")
