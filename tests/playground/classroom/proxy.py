"""A small reverse proxy on loopback, with the habits that real ones differ in."""

import re
import select
import socket
import threading
from contextlib import contextmanager, suppress
from socketserver import BaseRequestHandler, ThreadingTCPServer


@contextmanager
def proxy(strips="", passes_host=True, drops=()):
    """Set `upstream` to a port before the first request. It `drops` headers by their names."""

    def rewritten(head):
        first, *lines = head.decode().split("\r\n")
        headers = dict(line.split(": ", 1) for line in lines)
        headers = {name: value for name, value in headers.items() if name not in drops}
        if not passes_host:
            headers["Host"] = f"127.0.0.1:{front.upstream}"
        if "Upgrade" not in headers:
            headers["Connection"] = "close"
        first = re.sub(f" {strips}/", " /", first, count=1)
        return "\r\n".join([first, *map(": ".join, headers.items()), "\r\n"]).encode()

    class Handler(BaseRequestHandler):
        def handle(self):
            head = b""
            while not head.endswith(b"\r\n\r\n"):
                if not (byte := self.request.recv(1)):
                    return
                head += byte
            try:
                upstream = socket.create_connection(("127.0.0.1", front.upstream))
            except ConnectionError:
                self.request.sendall(b"HTTP/1.1 502 Bad Gateway\r\nConnection: close\r\n\r\n")
                return
            with upstream, suppress(ConnectionError):
                upstream.sendall(rewritten(head.rstrip()))
                _join(self.request, upstream)

    with ThreadingTCPServer(("127.0.0.1", 0), Handler) as front:
        front.daemon_threads = True
        front.origin = f"http://127.0.0.1:{front.server_address[1]}"
        threading.Thread(target=front.serve_forever).start()
        try:
            yield front
        finally:
            front.shutdown()


def _join(one, other):
    while True:
        for source in select.select([one, other], [], [])[0]:
            if not (data := source.recv(1 << 16)):
                return
            (other if source is one else one).sendall(data)
