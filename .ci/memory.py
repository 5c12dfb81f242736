"""Convert and check 100,000 cards of each streamed format, and hold the peak memory under 64 MB.

Usage: memory.py VCARD_COMMAND
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

CARDS = 100_000
MOST_BYTES = 64_000_000
CARD = """BEGIN:VCARD
VERSION:4.0
UID:urn:example:{0}
FN:Ada Quill {0}
N:Quill;Ada;;;
EMAIL;TYPE=work:ada{0}@example.com
TEL;VALUE=uri;TYPE=cell:tel:+1-202-555-0100
ADR;TYPE=home:;;{0} Harbour Lane;Portwick;;PW1 2AB;
NOTE:{1}
END:VCARD
"""


def peak_bytes(arguments: list[str]) -> int:
    """The most resident memory of one successful run."""
    process = subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"{' '.join(arguments[1:])}: exit status {process.returncode}")
    return usage.ru_maxrss * 1024


def main(command: str) -> int:
    failed = 0
    with tempfile.TemporaryDirectory() as folder:
        text = Path(folder, "book.vcf")
        with text.open("w") as file:
            file.writelines(CARD.format(number, "Met at the harbour. " * 30) for number in range(CARDS))
        for name, is_checked in [("jcard", True), ("xcard", True), ("mapi-json", False), ("jscontact", True)]:
            book = Path(folder, name)
            peak_bytes([command, "convert", "--to", name, "-o", str(book), str(text)])
            size = book.stat().st_size
            assert size > MOST_BYTES, "the book must not fit"
            for arguments in [["convert", "--to", "4.0"], *([["check"]] if is_checked else [])]:
                peak = peak_bytes([command, *arguments, str(book)])
                print(f"{arguments[0]} {name}: {peak / 1e6:.1f} MB for {size / 1e6:.0f} MB")
                failed += peak >= MOST_BYTES
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
