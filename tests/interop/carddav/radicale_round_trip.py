"""Upload each NAME.vcf of a folder to a Radicale that this script starts on loopback.

Beside it, NAME.back gets the card as the server returns it, or NAME.refused the status.
"""

import re
import socket
import subprocess
import sys
import tempfile
import time
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import quote

# Radicale remembers each deleted card of a book, and becomes slower with every one.
CARDS_IN_BOOK = 20
MAKE_BOOK = (
    b'<mkcol xmlns="DAV:"><set><prop><resourcetype><collection/>'
    b'<addressbook xmlns="urn:ietf:params:xml:ns:carddav"/></resourcetype></prop></set></mkcol>'
)
# The user "u" with the password "x", which a server without authentication accepts.
LOGIN = {"Authorization": "Basic dTp4"}
CONFIGURATION = """\
[server]
hosts = 127.0.0.1:{port}
[auth]
type = none
[storage]
filesystem_folder = {folder}
[logging]
level = info
"""


def request(port: int, method: str, path: str, body: bytes = b"", media_type: str = "text/xml") -> tuple[int, bytes]:
    connection = HTTPConnection("127.0.0.1", port, timeout=120)
    try:
        connection.request(method, quote(path), body, LOGIN | {"Content-Type": f"{media_type}; charset=utf-8"})
        response = connection.getresponse()
        return response.status, response.read()
    finally:
        connection.close()


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def port_of(server: subprocess.Popen[bytes], log: Path) -> int:
    """Wait until the server says that it listens, so that no request can reach another program."""
    deadline = time.monotonic() + 120
    while server.poll() is None and time.monotonic() < deadline:
        if found := re.search(r"Listening on '\[?127\.0\.0\.1\]?:(\d+)'", log.read_text(errors="replace")):
            return int(found[1])
        time.sleep(0.1)
    sys.exit(f"Radicale did not start:\n{log.read_text(errors='replace')}")


def round_trips(port: int, folder: Path) -> None:
    for number, card in enumerate(sorted(folder.glob("*.vcf"))):
        book = f"/u/book{number // CARDS_IN_BOOK}/"
        if number % CARDS_IN_BOOK == 0 and (status := request(port, "MKCOL", book, MAKE_BOOK)[0]) != 201:
            sys.exit(f"Radicale made no address book: {status}")
        status, _ = request(port, "PUT", book + card.name, card.read_bytes(), "text/vcard")
        if status != 201:
            card.with_suffix(".refused").write_text(str(status))
            continue
        card.with_suffix(".back").write_bytes(request(port, "GET", book + card.name)[1])
        # The cards of the corpus share UIDs.
        request(port, "DELETE", book + card.name)


def main() -> None:
    folder = Path(sys.argv[1])
    log = folder / "radicale.log"
    with tempfile.TemporaryDirectory() as home, log.open("wb") as messages:
        configuration = Path(home) / "config"
        configuration.write_text(CONFIGURATION.format(folder=Path(home) / "store", port=free_port()))
        command = [sys.executable, "-m", "radicale", "--config", str(configuration)]
        server = subprocess.Popen(command, stdout=messages, stderr=messages)
        try:
            round_trips(port_of(server, log), folder)
        finally:
            server.terminate()
            server.wait()


if __name__ == "__main__":
    main()
