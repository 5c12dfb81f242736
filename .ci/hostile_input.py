"""Give the command inputs that break each default limit, under caps on memory and processor time.

Usage: hostile_input.py VCARD_COMMAND

Each must be refused with exit status 1 or 2 and a message that names the limit.
"""

import contextlib
import itertools
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

MIB = 1 << 20
CPU_SECONDS = 20
CARD = b"BEGIN:VCARD\r\nVERSION:2.1\r\nN:Quill\r\n"
XCARD = b'<vcards xmlns="urn:ietf:params:xml:ns:vcard-4.0"><vcard>'
JSCONTACT = b'{"@type":"Card","version":"2.0",'
JCARD = b'["vcard",[["version",{},"text","4.0"],'


@dataclass(frozen=True)
class Case:
    name: str
    chunks: Iterable[bytes]
    words: str
    memory_mib: int


def endless(start: bytes, piece: bytes) -> Iterator[bytes]:
    """As good as endless: four times what the reader will ever look at."""
    return itertools.chain([start], itertools.repeat(piece * (MIB // len(piece)), 5 << 10))


def entities() -> bytes:
    levels = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(10))
    return (
        f'<!DOCTYPE vcards [<!ENTITY e0 "laugh">{levels}]>'.encode()
        + XCARD
        + b"<fn><text>&e10;</text></fn></vcard></vcards>"
    )


def msg_with_false_sizes(command: str) -> bytes:
    """A contact of our own in which every stream claims to have almost 4 GiB."""
    run = subprocess.run(
        [command, "convert", "--to", "msg"], input=CARD + b"END:VCARD", capture_output=True, check=True
    )
    data = bytearray(run.stdout)
    for entry in range(512, len(data), 128):
        if data[entry:].startswith("__substg1".encode("utf-16-le")):
            data[entry + 120 : entry + 124] = b"\xf0\xff\xff\xff"
    assert data != run.stdout
    return bytes(data)


def cases(command: str) -> list[Case]:
    return [
        Case("an endless line", endless(CARD + b"NOTE:", b"x"), "line-bytes", 200),
        Case("an endless fold", endless(CARD + b"NOTE:", b"x" * 60 + b"\r\n "), "line-bytes", 200),
        Case("a card without end", endless(CARD, b"NOTE:" + b"x" * 1000 + b"\r\n"), "card-bytes", 500),
        Case("millions of properties", [CARD, b"TEL:1\r\n" * 3_000_000], "(properties)", 200),
        Case("a million parameters", [CARD, b"TEL", b";X-A=1" * 1_000_000, b":1\r\n"], "parameter-values", 200),
        Case("deeply nested AGENT", [CARD, b"AGENT:\r\nBEGIN:VCARD\r\n" * 1_000_000], "nested-cards", 100),
        Case("deep XML", [XCARD, b"<a>" * 1_000_000], "(depth)", 100),
        Case("deep JSON", [JCARD, b"[" * 1_000_000], "(depth)", 100),
        Case("endless XML", endless(XCARD, b" "), "document-bytes", 1500),
        Case("endless JSON", endless(JCARD, b" "), "document-bytes", 1500),
        Case("deep JSContact", [JSCONTACT, b'"a":{' * 1_000_000], "(depth)", 100),
        Case("a long JSContact string", [JSCONTACT, b'"uid":"', b"x" * (65 * MIB), b'"}'], "line-bytes", 300),
        Case("millions of JSContact values", [JSCONTACT, b'"a":[', b"0," * 11_000_000, b"0]}"], "properties)", 1000),
        Case("endless JSContact", endless(b"[" + JSCONTACT + b'"uid":"a"},', b" "), "document-bytes", 1500),
        Case("entity expansion", [entities()], "limit", 100),
        Case("a .msg with false sizes", [msg_with_false_sizes(command)], "error", 100),
    ]


def fault(arguments: list[str], case: Case) -> str | None:
    caps = ["prlimit", f"--as={case.memory_mib * MIB}", f"--cpu={CPU_SECONDS}"]
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen(caps + arguments, stdin=subprocess.PIPE, stdout=output, stderr=output)
        assert process.stdin is not None
        with contextlib.suppress(BrokenPipeError), process.stdin:
            process.stdin.writelines(case.chunks)
        status = process.wait()
        output.seek(0)
        said = output.read(1 << 16).decode(errors="replace")
    return None if status in (1, 2) and case.words in said else f"exit status {status}: {said[:300]!r}"


def main(command: str) -> int:
    passed, failed = 0, 0
    for arguments in (["convert", "--to", "4.0"], ["check"]):
        for case in cases(command):
            if found := fault([command, *arguments], case):
                print(f"{arguments[0]}, {case.name}: {found}")
            passed, failed = passed + (not found), failed + bool(found)
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
