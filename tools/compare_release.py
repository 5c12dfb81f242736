"""Compare the `vcard` command of the working tree with that of a release.

Both run on every file of ../shared and of the project's cases, and on what the release writes from
them in the other formats. A difference in output, messages or exit status is printed for review.
"""

import argparse
import difflib
import random
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = ["../shared/corpus", "../shared/exports", "../shared/cases", "../shared/faults", "tests/cases", "examples"]
ENDINGS = {".vcf", ".xml", ".json", ".msg", ".csv", ".ldif"}
FORMATS = ["4.0", "3.0", "2.1", "xcard", "jcard", "msg", "mapi-json"]
REREAD = ["xcard", "jcard", "mapi-json"]
OTHER_RUNS = [["convert", "--strict", "--to", "4.0"], ["check", "--all"], ["check", "--format", "json"], ["fix"]]
PIECES = [b"", b",", b";", b":", b"\\", b'"', b"[", b"]", b"{", b"<", b">", b"/", b"&", b" ", b"\n", b"\xe9", b"X"]


def build(folder: Path, target: Path) -> Path:
    command = ["cargo", "build", "--quiet", "--release", "-p", "vcard-cli", "--target-dir", str(target)]
    subprocess.run(command, cwd=folder, check=True)
    return target / "release/vcard"


def build_release(revision: str) -> Path:
    folder = ROOT / "target/releases" / revision
    if not (folder / "vcard").exists():
        (folder / "source").mkdir(parents=True, exist_ok=True)
        archive = subprocess.run(["git", "archive", revision], cwd=ROOT, capture_output=True, check=True)
        subprocess.run(["tar", "-x", "-C", folder / "source"], input=archive.stdout, check=True)
        shutil.copy(build(folder / "source", folder / "target"), folder / "vcard")
    return folder / "vcard"


def run(command: Path, arguments: list[str]) -> list[str]:
    done = subprocess.run([command, *arguments], check=False, capture_output=True, cwd=ROOT, stdin=subprocess.DEVNULL)
    streams = [("out", done.stdout), ("err", done.stderr)]
    return [f"status {done.returncode}"] + [f"{name} {line!r}" for name, data in streams for line in data.split(b"\n")]


def damaged(data: bytes, chance: random.Random) -> bytes:
    at = chance.randrange(len(data))
    return data[:at] + chance.choice(PIECES) + data[at + chance.randrange(3) :]


def cases(release: Path, file: Path, scratch: Path, damage: int) -> Iterator[list[str]]:
    for arguments in [["convert", "--to", name] for name in FORMATS] + OTHER_RUNS:
        yield [*arguments, str(file)]
    for name in REREAD:
        data = subprocess.run(
            [release, "convert", "--to", name, file], check=False, capture_output=True, cwd=ROOT
        ).stdout
        chance = random.Random(f"{file}{name}")
        for number in range(1 + damage if len(data) > 200 else 0):
            copy = scratch / f"{'-'.join(file.parts[-2:])}.{number}.{name}"
            copy.write_bytes(damaged(data, chance) if number else data)
            for arguments in [["convert", "--to", "4.0"], *OTHER_RUNS]:
                yield [*arguments, str(copy)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--release", default="e219dba", help="the revision to compare with")
    parser.add_argument("--command", type=Path, help="a built command, in place of a new release build")
    parser.add_argument("--damage", type=int, default=0, help="damaged copies to try of each written document")
    parser.add_argument("--only", default="", help="only the files with this in their path")
    options = parser.parse_args()
    release = build_release(options.release)
    current = options.command.resolve() if options.command else build(ROOT, ROOT / "target")
    found = (path.relative_to(ROOT) for folder in FOLDERS for path in sorted((ROOT / folder).rglob("*")))
    files = [path for path in found if path.suffix in ENDINGS and ".expect" not in path.suffixes]
    scratch = Path(tempfile.mkdtemp(prefix="compare-", dir=ROOT / "target"))

    def differences(file: Path) -> Iterator[str]:
        for arguments in cases(release, file, scratch, options.damage):
            lines = difflib.unified_diff(run(release, arguments), run(current, arguments), lineterm="", n=0)
            changed = [line[:240] for line in lines if not line.startswith(("@@", "---", "+++"))]
            yield "\n  ".join([f"vcard {' '.join(arguments)}", *changed[:12]]) if changed else ""

    with ThreadPoolExecutor(2) as pool:
        chosen = [file for file in files if options.only in str(file)]
        results = [one for some in pool.map(lambda file: list(differences(file)), chosen) for one in some]
    different = [result for result in results if result]
    print(*different, f"{len(results) - len(different)} runs alike, {len(different)} different", sep="\n")
    if not different:
        shutil.rmtree(scratch)
    return int(bool(different) or not results)


if __name__ == "__main__":
    sys.exit(main())
