"""Why a request is turned away: what the student reads, and what the teacher does."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Cause:
    """`logged` may have a `{}` for each of a refusal's details."""

    status: int
    shown: str
    logged: str


class Refused(Exception):
    def __init__(self, cause: Cause, *details: object) -> None:
        super().__init__(cause.shown)
        self.cause, self.details = cause, details


HOST = Cause(
    403,
    "This server does not answer to that host name.",
    "Refused the host name '{}'. If it is this machine's, add it with --name; "
    "if it is your proxy's, give the proxy's address with --public-url.",
)
ORIGIN = Cause(
    403,
    "Requests from other sites are refused. If this is your teacher's link, tell your teacher.",
    "Refused a request from a page at '{}', as the classroom is at '{}'. "
    "If that page is your proxy's, give its address with --public-url.",
)
NO_ORIGIN = Cause(
    403,
    "Requests that do not name their site are refused. Tell your teacher.",
    "Refused a request with no Origin header. A proxy must pass that header on.",
)
TOKEN = Cause(
    403,
    "Open the whole link that your teacher gave you. It is new each time the classroom starts.",
    "Refused a link without the right token. It is new at each start: hand out the whole link.",
)
PREFIX = Cause(
    403,
    "The classroom is not set up for this address. Tell your teacher.",
    "Refused a link with an unknown path before the token. "
    "Give the proxy's address, with its path, as --public-url.",
)
NO_COOKIE = Cause(
    403,
    "Open the link first, with cookies allowed.",
    "Refused a request without the classroom's cookie. The browser must allow cookies, "
    "a proxy must pass them on, and the link must be the one printed here.",
)
FULL = Cause(
    503,
    "The classroom is full. Try again in a moment.",
    "Refused a visitor, as the classroom is full. To seat more than {}, raise --visitors.",
)
NO_WEBSOCKET = Cause(
    400,
    "A proxy between you and the classroom does not pass WebSockets. Tell your teacher.",
    "A visitor's WebSocket did not get through. "
    "A proxy must use HTTP/1.1, and pass on the Upgrade and Connection headers.",
)
