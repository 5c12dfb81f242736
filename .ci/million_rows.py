"""Read a million rows of CSV, write some of them in each layout, and hold the peak memory under 64 MB.

Usage: million_rows.py VCARD_COMMAND [ROWS]
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

MOST_BYTES = 64_000_000
HEADER = "First Name,Last Name,E-mail,Mobile,Birthday,Notes\n"
# No date shows whether the day comes first, so the reader looks ahead all the time.
ROW = 'Ada,Quill {0},ada{0}@example.com,+1 202 555 0100,6/3/1985,"Met at the harbour, {1}"\n'


def is_within(command: str, to: str, source: Path, output: Path, mark: bytes, count: int) -> bool:
    """Converts a file, and tells whether that took little memory and gave `count` lines that begin with `mark`."""
    arguments = [command, "convert", "--to", *to.split(), "-o", str(output), str(source)]
    process = subprocess.Popen(arguments, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"{source.name} to {to}: exit status {process.returncode}")
    with output.open("rb") as file:
        found = sum(line.lstrip(b",").startswith(mark) for line in file)
    peak, size = usage.ru_maxrss * 1024, source.stat().st_size
    print(f"{source.name} to {to}: {found} cards, {peak / 1e6:.1f} MB for {size / 1e6:.0f} MB")
    return peak < MOST_BYTES and found == count


def sheet(path: Path, rows: int, note: str) -> Path:
    with path.open("w") as file:
        file.write(HEADER)
        file.writelines(ROW.format(number, note) for number in range(rows))
    return path


def main(command: str, rows: int) -> int:
    with tempfile.TemporaryDirectory() as name:
        folder, fewer = Path(name), rows // 10
        many, long = sheet(folder / "many.csv", rows, "twice"), sheet(folder / "long.csv", fewer, "and again " * 60)
        results = [
            is_within(command, "4.0", many, folder / "many.vcf", b"BEGIN:VCARD", rows),
            is_within(command, "csv", long, folder / "google.csv", b"Ada,", fewer),
            is_within(command, "ldif", long, folder / "long.ldif", b"dn:", fewer),
            is_within(command, "4.0", folder / "long.ldif", folder / "long.vcf", b"BEGIN:VCARD", fewer),
        ]
    return int(not all(results))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 1_000_000))
