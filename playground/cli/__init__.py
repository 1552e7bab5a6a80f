"""The `doubling` command. Each subcommand is a module, imported only when it is run."""

import gc
import os
import sys
from collections.abc import Sequence

from playground.cli.encoding import spell_out_on_streams
from playground.cli.terminal import open_app
from playground.common.text import plain
from strategies.errors import PlaygroundError


def run(arguments: Sequence[str]) -> int:
    """The exit status: 0 done, 1 a bound broke or a replay differs, 2 bad input."""
    try:
        status = 0
        spell_out_on_streams()
        if arguments:
            from playground.cli.parser import dispatch

            status = dispatch(arguments)
        else:
            open_app(None)  # with nothing to parse, the parser need not load
        sys.stdout.flush()
    except PlaygroundError as error:
        return _fail(str(error), 2)
    except KeyboardInterrupt:
        return _fail("interrupted", 130)
    except MemoryError:
        return _fail("out of memory", 2)
    except OSError as error:
        # Python flushes again at exit, and would report the same fault with a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _fail("the output was closed early", 141)
        return _fail(f"{error.filename or 'the output'}: {error.strerror}", 2)
    return status


def main() -> None:
    # Imports make many objects and little garbage, and what is left at exit needs no sweep.
    gc.set_threshold(50_000)
    status = run(sys.argv[1:])
    gc.freeze()
    sys.exit(status)


def _fail(message: str, status: int) -> int:
    print("doubling:", *map(plain, message.splitlines()), file=sys.stderr)
    return status
