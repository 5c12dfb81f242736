"""Print what vobject finds in each file: a line for each fact, as file, card, kind and hex value."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import vobject  # type: ignore[import-untyped]


def joined(value: str | list[str]) -> str:
    return value if isinstance(value, str) else ",".join(value)


def facts(card: Any) -> Iterator[tuple[str, str | bytes]]:
    for kind in ("fn", "email", "tel"):
        yield from ((kind, line.value) for line in card.contents.get(kind, []))
    for line in card.contents.get("n", []):
        yield "family", joined(line.value.family)
        yield "given", joined(line.value.given)
    for line in card.contents.get("adr", []):
        yield "street", joined(line.value.street)
        yield "locality", joined(line.value.city)
        yield "code", joined(line.value.code)
        yield "country", joined(line.value.country)
    yield from (("photo", line.value) for line in card.contents.get("photo", []) if isinstance(line.value, bytes))


def main(files: list[str]) -> None:
    for file, name in enumerate(files):
        try:
            cards = list(vobject.readComponents(Path(name).read_bytes().decode()))
        except (vobject.base.VObjectError, ValueError) as error:
            print(file, 0, "error", str(error).encode().hex(), sep="\t")
            continue
        for number, card in enumerate(cards):
            for kind, value in facts(card):
                print(file, number, kind, (value if isinstance(value, bytes) else value.encode()).hex(), sep="\t")


if __name__ == "__main__":
    main(sys.argv[1:])
