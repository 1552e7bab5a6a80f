"""The optional parts of the installation."""

from importlib.util import find_spec

from strategies.errors import BadInput

_MODULES = {"web": "textual_serve", "cluster": "distributed", "plots": "matplotlib"}


def has_extra(extra: str) -> bool:
    return find_spec(_MODULES[extra]) is not None


def how_to_install(extra: str) -> str:
    return f'the {extra} extra is needed: in a clone of the project, run pip install ".[{extra}]"'


def require_extra(extra: str) -> None:
    if not has_extra(extra):
        raise BadInput(how_to_install(extra))
