"""Hold the public API against the snapshots of the releases in tests/api.

Each line of a snapshot is one thing that a program may rely on: an item with its signature, a trait
implementation, an enum that can be matched without a wildcard, or a feature. None may go or change.
`--write REVISION` makes the snapshot of a new release from the working tree.
"""

import argparse
import json
import os
import subprocess
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = Any
CRATES = {"vcard-types": "vcard-types", "vcard-codegen": "vcard-codegen", "vcard-spec": "spec"}
# Users cannot name these traits.
UNSTABLE_TRAITS = {"Freeze", "UnsafeUnpin", "StructuralPartialEq"}
# What differs between builds, or has no meaning for a caller.
NOISE = {"id", "is_synthetic", "has_body", "abi", "is_c_variadic", "is_unsafe", "is_async", "dyn_compatible"}


def show(node: Json) -> str:
    """A type or a signature from rustdoc's JSON, without the private paths of its types."""
    match node:
        case {"path": str(path)}:
            arguments = f"<{show(node['args'])}>" if node.get("args") else ""
            return f"{path.rsplit('::', 1)[-1]}{arguments}"
        case {"inputs": list(inputs), "output": output, "is_c_variadic": _}:
            return f"({show([kind for _, kind in inputs])}) -> {show(output) or '()'}"
        case {"borrowed_ref": {"lifetime": lifetime, "is_mutable": is_mutable, "type": kind}}:
            return "&" + (f"{lifetime} " if lifetime else "") + ("mut " if is_mutable else "") + show(kind)
        case {"slice": kind}:
            return f"[{show(kind)}]"
        case {"tuple": list(kinds)}:
            return f"({show(kinds)})"
        case {"impl_trait": bounds}:
            return f"impl {show(bounds)}"
        case dict():
            parts = (key if value is True else show(value) for key, value in node.items() if key not in NOISE)
            return " ".join(filter(None, parts))
        case list():
            return ", ".join(filter(None, map(show, node)))
    return "" if node in (None, False, "none") else str(node)


class Crate:
    def __init__(self, document: Json) -> None:
        self.index: dict[str, Json] = document["index"]

    def items(self, ids: list[int | None]) -> Iterator[Json]:
        return (self.index[str(one)] for one in ids if str(one) in self.index)

    def facts(self, parent: str, item: Json, name: str | None = None) -> Iterator[str]:
        ((kind, inner),) = item["inner"].items()
        path = f"{parent}::{name or item['name']}".removeprefix("::")
        is_closed = "non_exhaustive" not in item["attrs"]
        match kind:
            case "use":
                yield from self.imported(parent, inner)
            case "module":
                yield from (fact for one in self.items(inner["items"]) for fact in self.facts(path, one))
            case "struct" | "enum":
                yield f"{kind} {path} {show(inner['generics'])}".strip()
                members, is_whole = self.members(inner)
                yield from (fact for one in members for fact in self.facts(path, one))
                if is_closed and is_whole:
                    yield f"closed {path} {{{', '.join(one['name'] for one in members)}}}"
                yield from (fact for one in self.items(inner["impls"]) for fact in self.implemented(path, one))
            case "variant":
                yield f"variant {path}"
                yield from (fact for one in self.members(inner)[0] for fact in self.facts(path, one))
            case "trait":
                members = list(self.items(inner["items"]))
                required = [one["name"] for one in members if is_required(one)]
                yield f"trait {path}: {show(inner['bounds'])} requires {{{', '.join(required)}}}"
                yield from (fact for one in members for fact in self.facts(path, one))
                # Implementations for our own types are listed with those.
                for one in self.items(inner["implementations"]):
                    if str(one["inner"]["impl"]["for"].get("resolved_path", {}).get("id")) not in self.index:
                        yield f"impl {path} for {show(one['inner']['impl']['for'])}"
            case "constant" | "assoc_const" | "static":
                yield f"const {path}: {show(inner['type'])}"
            case "macro":
                yield f"macro {path}"
            case "function":
                yield f"fn {path}{show(inner['sig'])} {show(inner['generics'])}".strip()
                if inner["header"]["is_const"]:
                    yield f"const fn {path}"
            case _:
                yield f"{kind} {path}: {show(inner)}"

    def imported(self, parent: str, use: Json) -> Iterator[str]:
        target = self.index.get(str(use["id"]))
        if target is None:
            yield f"use {parent}::{use['name']}"
        elif use["is_glob"]:
            yield from (
                fact for one in self.items(target["inner"]["module"]["items"]) for fact in self.facts(parent, one)
            )
        else:
            yield from self.facts(parent, target, use["name"])

    def members(self, inner: Json) -> tuple[list[Json], bool]:
        """The public variants or fields, and whether they are all that there are."""
        match inner:
            case {"variants": ids, "has_stripped_variants": is_partial}:
                return list(self.items(ids)), not is_partial
            case {"kind": {"plain": fields} | {"struct": fields}}:
                return list(self.items(fields["fields"])), not fields["has_stripped_fields"]
            case {"kind": {"tuple": ids}}:
                return list(self.items(ids)), None not in ids
        return [], True

    def implemented(self, path: str, item: Json) -> Iterator[str]:
        block = item["inner"]["impl"]
        if block["trait"] is None:
            yield from (fact for one in self.items(block["items"]) for fact in self.facts(path, one))
        elif not block["blanket_impl"] and not block["is_negative"] and show(block["trait"]) not in UNSTABLE_TRAITS:
            types = [
                one["inner"]["assoc_type"]["type"] for one in self.items(block["items"]) if "assoc_type" in one["inner"]
            ]
            yield f"impl {show(block['trait'])} for {path} as {show(block['for'])} {show(types)}".strip()


def is_required(item: Json) -> bool:
    match item["inner"]:
        case {"function": {"has_body": False}} | {"assoc_const": {"value": None}} | {"assoc_type": {"type": None}}:
            return True
    return False


def public_api(checkout: Path, target: Path) -> set[str]:
    # Only rustdoc's JSON output is unstable; the code is built as always.
    environment = os.environ | {"RUSTC_BOOTSTRAP": ",".join(crate.replace("-", "_") for crate in CRATES)}
    environment["RUSTDOCFLAGS"] = "-Z unstable-options --output-format json"
    command = [
        "cargo",
        "doc",
        "--quiet",
        "--workspace",
        "--lib",
        "--all-features",
        "--no-deps",
        "--target-dir",
        str(target),
    ]
    others = ["vcard-cli", "vcard-derive", "vcard-tests", "vendor-table"]
    subprocess.run(command + [f"--exclude={name}" for name in others], cwd=checkout, env=environment, check=True)
    facts: set[str] = set()
    for crate, folder in CRATES.items():
        document = json.loads((target / "doc" / f"{crate.replace('-', '_')}.json").read_text(encoding="utf-8"))
        facts.update(Crate(document).facts("", document["index"][str(document["root"])]))
        features = tomllib.loads((checkout / folder / "Cargo.toml").read_text(encoding="utf-8")).get("features", {})
        for name, implied in features.items():
            if not name.startswith("_"):
                facts.add(f"feature {crate}/{name}")
                public = (other for other in implied if other in features and not other.startswith("_"))
                facts.update(f"feature {crate}/{name} enables {other}" for other in public)
    return facts


def main() -> int:
    root = Path(__file__).resolve().parent.parent
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", metavar="REVISION")
    parser.add_argument("--checkout", type=Path, default=root)
    options = parser.parse_args()
    # RUSTC_BOOTSTRAP makes Cargo rebuild some crates, which would break a build that shares the folder.
    facts = public_api(options.checkout, root / "target/api")
    if options.write:
        (root / f"tests/api/{options.write}.txt").write_text("".join(f"{fact}\n" for fact in sorted(facts)), "utf-8")
        return 0
    promised = {line for file in (root / "tests/api").glob("*.txt") for line in file.read_text("utf-8").splitlines()}
    broken = sorted(promised - facts)
    print(*(f"gone or changed: {fact}" for fact in broken), sep="\n")
    print(f"{len(promised) - len(broken)} passed, {len(broken)} failed")
    return int(bool(broken) or not promised)


if __name__ == "__main__":
    sys.exit(main())
