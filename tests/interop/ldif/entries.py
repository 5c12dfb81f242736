"""Print the DN and the `cn` values of each entry of an LDIF file as JSON, as python-ldap reads them.

Usage: entries.py FILE
"""

import importlib
import json
import sys
import unicodedata


def main(path: str) -> None:
    # Only Debian's own Python has these, so a type checker elsewhere would not find them.
    ldif, names = importlib.import_module("ldif"), importlib.import_module("ldap.dn")
    with open(path, "rb") as file:
        parser = ldif.LDIFRecordList(file)
        parser.parse()
    entries = []
    for dn, attributes in parser.all_records:
        normal = " ".join(unicodedata.normalize("NFKC", names.dn2str(names.str2dn(dn))).lower().split())
        entries.append([normal, [value.decode() for value in attributes["cn"]]])
    json.dump(entries, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1])
