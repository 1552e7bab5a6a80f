"""From arguments to a command."""

from collections.abc import Sequence

from cyclopts import App, CycloptsError, Parameter

from playground import __version__
from playground.cli import COMMANDS
from playground.cli.options import Saves
from playground.cli.terminal import open_app
from playground.text import unknown
from strategies.errors import BadInput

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
    open_app(saves)


def dispatch(arguments: Sequence[str]) -> int:
    if arguments[0] not in COMMANDS:
        if not arguments[0].startswith("-"):
            raise unknown("command", arguments[0], COMMANDS)
        if "--install-completion" not in app:  # slow to import, so the commands go without
            app.register_install_completion_command()
    try:
        status: int = app(arguments, print_error=False, exit_on_error=False)
    except CycloptsError as error:
        raise BadInput(str(error)) from None
    return status
