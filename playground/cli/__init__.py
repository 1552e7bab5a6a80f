"""The `doubling` command. Each subcommand is a module, imported only when it is run."""

import os
import sys
from collections.abc import Sequence

from cyclopts import App, CycloptsError, Parameter

from playground import __version__
from playground.cli.options import Saves
from playground.text import plain, unknown
from strategies.errors import PlaygroundError

# Each command's summary, and an example of its arguments.
COMMANDS = {
    "play": ("Go straight into a game.", "clustering --strategy randomized --set k=2"),
    "score": ("Score one input.", "cowpath --strategy doubling:base=3 --moves=-28"),
    "attack": ("Let a script find a bad input.", "minsum --strategy two-way --save found.json"),
    "tournament": ("Play every adversary against every strategy.", "--games bidding --out results"),
    "solve": ("Find the exact value of a small board.", "bidding --horizon 100 --randomized"),
    "replay": ("Watch a saved game, or check it.", "claim-two-way --verify"),
    "learn": ("Take the course, or one lesson.", "just-past"),
    "serve": ("Serve the app to a class, in their browsers.", "--host 0.0.0.0 --visitors 40"),
    "list": ("List the games, strategies and adversaries.", "--json"),
}

app = App(
    name="doubling",
    help="Play the adversary against online algorithms. With no command, the home screen opens.",
    help_epilogue="Example: doubling play cowpath",
    help_format="plaintext",
    version=__version__,
    default_parameter=Parameter(negative=()),
    result_action="return_int_as_exit_code_else_zero",
    suppress_keyboard_interrupt=False,
)
app.register_install_completion_command()
for position, (name, (summary, example)) in enumerate(COMMANDS.items()):
    app.command(
        f"playground.cli.{name}:command",
        name=name,
        help=summary,
        help_epilogue=f"Example: doubling {name} {example}",
        sort_key=position,
    )


@app.default
def home(*, saves: Saves = None) -> None:
    from playground.cli.terminal import open_app

    open_app(saves)


def run(arguments: Sequence[str]) -> int:
    """The exit status: 0 done, 1 a bound broke or a replay differs, 2 bad input."""
    try:
        if arguments and not arguments[0].startswith("-") and arguments[0] not in COMMANDS:
            raise unknown("command", arguments[0], COMMANDS)
        status: int = app(arguments, print_error=False, exit_on_error=False)
        sys.stdout.flush()
    except (PlaygroundError, CycloptsError) as error:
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
    sys.exit(run(sys.argv[1:]))


def _fail(message: str, status: int) -> int:
    print("doubling:", *map(plain, message.splitlines()), file=sys.stderr)
    return status
