#!/usr/bin/env python3
"""Measure `vcard dedupe` on a generated book, in which the true pairs are known.

Usage: duplicates.py VCARD [--baseline VCARD] [--people N] [--seed N] [--region CODE] [--check]

The people are invented. They live in households and work in firms of eight countries, and the book has a card of
each from one program, and further cards of some from the same or another. With --check, the exit status is 1 unless
90 % of the pairs that share a personal number or address are found, and at most 1 join in 100 is wrong.
"""

import argparse
import re
import subprocess
import sys
import tempfile
import unicodedata
from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from itertools import combinations
from pathlib import Path
from random import Random


@dataclass(frozen=True)
class Country:
    code: str
    trunk: str
    mobile: str
    fixed: str
    given: str
    family: str
    conjunction: str = "&"
    is_syllabic: bool = False


# A given name may have a nickname after a slash. Some names differ by one letter, as those of real relatives do.
HOME = Country(
    "44", "0", "77########", "207#######",
    "Robert/Bob William/Bill Eleanor/Nell Margaret/Peggy Daniel Danielle Paul Paula Oliver Olivia Thomas/Tom Harriet "
    "George Georgia Katherine/Kate Edward/Ted Joan John Amelia Stephen Frances Francis",
    "Quill Stanwell Marl Ashdown Fenwick Thorne Blakely O'Rourke Hartley Sedgwick Pemberton Lowe Crane Whitlock Dunmore "
    "Ellery Garside Holloway Inchley Kestrel Larkin Mossop Norcott Oakes Penhale Rudd Selby Tarrant Underhill Voss",
    "and",
)  # fmt: skip
ABROAD = [
    Country("1", "", "2025######", "3125######", "James/Jim Michael/Mike Jennifer/Jen Dan Dana Mary Mark Susan/Sue Erin Eric",
            "Baxter Calloway Dorsey Emmons Fairchild Gentry Haskell Ivers Judd Kimball Lyle Mercer"),
    Country("49", "0", "171#######", "30########", "Jürgen Jörg Andrea Andreas Christian Christiane Johannes/Hans Käthe Lena Lina",
            "Möller Weißgerber Krüger Brandt Häberle Lindner Oswald Pfeiffer Rühl Seidel Thiel Vogler", "und"),
    Country("33", "0", "6########", "1########", "René Renée Michel Michèle Hélène Jean-Luc Émile Émilie François Chloé",
            "Lefèvre Garnier Bélanger Chevrier Dufresne Marchand Roussel Tessier Vasseur Aubry", "et"),
    Country("34", "", "6########", "91#######", "José/Pepe María Mario Marta Francisco/Paco Lucía Antonio Antonia Inés Raúl",
            "García_López Muñoz_Vega Ibáñez_Roca Soler_Paz Navarro_Gil Ortega_Ríos Peña_Lara Cano_Sáez", "y"),
    Country("36", "06", "30#######", "1#######", "Ilka Bence László/Laci Erzsébet/Erzsi Gábor Zsófia Tamás Réka",
            "Varga Szűcs Fehér Takács Halász Bíró Kelemen Pintér"),
    Country("81", "0", "90########", "3########", "恵 恵子 健 健太 翔 翔太 美 美咲 直 直子 陽菜 大輔",
            "鈴木 羽根 高橋 森田 小川 藤井 岡本 石原", is_syllabic=True),
    Country("82", "0", "10########", "2########", "민 민준 서 서연 지 지우 현 현우 수빈 도윤", "김 이 박 최 정 한", is_syllabic=True),
]  # fmt: skip
PROGRAMS = ["apple", "google", "android", "outlook"]
# How often a further card of a person is of each kind.
KINDS = {
    "same name": 30,
    "name respelt": 12,
    "shorter name": 12,
    "no name": 8,
    "typing error": 8,
    "remark in the name": 8,
    "nickname on the card": 4,
    "dialling prefix or no plus": 7,
    "nickname not on the card": 2,
    "new family name": 2,
    "only a shared number": 4,
    "nothing shared": 3,
}


@dataclass
class Contact:
    """What is known of a person, or what one card says of them."""

    person: int
    country: Country
    given: str
    family: str
    nickname: str = ""
    mobile: str = ""
    email: str = ""
    home: str = ""
    home_email: str = ""
    work: str = ""
    firm: str = ""
    birthday: str = ""
    role: str = "other"
    kind: str = "same name"
    personal: set[str] = field(default_factory=set)


def plain(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text.replace("ß", "ss")))


def without_umlauts(text: str) -> str:
    return text.replace("ü", "ue").replace("ö", "oe")


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = Random(seed)
        self.numbers: set[str] = set()
        self.people: list[Contact] = []
        self.firms: dict[str, list[tuple[str, str]]] = defaultdict(list)

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def number(self, pattern: str) -> str:
        while (number := re.sub("#", lambda _: str(self.random.randrange(10)), pattern)) in self.numbers:
            pass
        self.numbers.add(number)
        return number

    def add_person(self, country: Country, family: str, given: str, home: str, home_email: str) -> Contact:
        given, _, nickname = given.partition("/")
        index = len(self.people)
        person = Contact(index, country, given, family, nickname, home=home, home_email=home_email)
        person.mobile = self.number(country.mobile) if self.chance(0.92) else ""
        local = re.sub("[^a-z.]", "", plain(f"{given}.{family}").lower()).strip(".")
        person.email = f"{local or 'u'}{index}@mail.example" if self.chance(0.75) else ""
        person.birthday = (
            f"{self.random.randint(1940, 2008)}-{self.random.randint(1, 12):02}-{self.random.randint(1, 28):02}"
        )
        if self.chance(0.45):
            firms = self.firms[country.code]
            if not firms or self.chance(0.1):
                firms.append((f"Sedge {index} Ltd", self.number(country.fixed)))
            person.firm, person.work = self.random.choice(firms)
        self.people.append(person)
        return person

    def add_household(self) -> None:
        country = HOME if self.chance(0.5) else self.random.choice(ABROAD)
        family = self.random.choice(country.family.split()).replace("_", " ")
        home = self.number(country.fixed) if self.chance(0.7) else ""
        # An address that a household shares looks like one person's.
        home_email = f"house{len(self.people)}@mail.example" if self.chance(0.1) else ""
        names = self.random.sample(country.given.split(), self.random.choice([1, 1, 1, 2, 2, 3, 4]))
        members = [self.add_person(country, family, name, home, home_email) for name in names]
        if len(members) > 2 and self.chance(0.15):
            # A child's card has the mobile number of a parent.
            members[-1].mobile = members[0].mobile
        if len(members) > 1 and not country.is_syllabic and self.chance(0.06):
            self.add_person(country, family, names[0], home, home_email).role = "child of a parent's name"
        if len(members) > 1 and not country.is_syllabic and self.chance(0.1):
            both = f"{members[0].given} {self.random.choice(['&', country.conjunction])} {members[1].given}"
            couple = Contact(len(self.people), country, both, family, home=home, home_email=home_email, role="couple")
            self.people.append(couple)

    def typo(self, word: str) -> str:
        at = self.random.randrange(1, max(2, len(word) - 1))
        other = self.random.choice("abcdefghiklmnoprstuvw")
        slips = [
            word[at + 1 :],
            word[at] + word[at:],
            other + word[at + 1 :],
            word[at + 1 : at + 2] + word[at] + word[at + 2 :],
        ]
        return word[:at] + self.random.choice(slips)

    def first_card(self, person: Contact) -> Contact:
        card = replace(person)
        for name, share in [("email", 0.8), ("home", 0.7), ("work", 0.8), ("birthday", 0.4), ("nickname", 0.3)]:
            if not self.chance(share):
                setattr(card, name, "")
        return card

    def further_card(self, person: Contact, first: Contact) -> Contact:
        card = self.first_card(person)
        card.mobile = card.mobile if not card.email or self.chance(0.8) else ""
        kind = self.random.choices(list(KINDS), list(KINDS.values()))[0]
        is_spelt = not person.country.is_syllabic
        if kind == "name respelt" and is_spelt:
            spell = self.random.choice([plain, str.upper, str.lower, without_umlauts])
            card.given, card.family = spell(card.given), spell(card.family)
            if self.chance(0.3):
                card.given, card.family = card.family, card.given
        elif kind == "shorter name":
            forms = [(card.given, ""), ("", card.family)]
            forms += [
                (card.given[0] + ".", card.family),
                (card.given, card.family[0] + "."),
                (card.given, card.family.split()[0]),
            ] * is_spelt
            card.given, card.family = self.random.choice(forms)
        elif kind == "no name" and (card.mobile or card.email):
            mobile = card.mobile if not card.email or self.chance(0.6) else ""
            card = Contact(
                card.person, card.country, "", "", mobile=mobile, email="" if mobile else card.email, role=card.role
            )
        elif kind == "typing error" and is_spelt:
            part = self.random.choice(["given", "family"])
            setattr(card, part, self.typo(getattr(card, part)))
        elif kind == "remark in the name":
            remark = self.random.choice(
                [" (work)", " (old)", " - tennis", " mobile", " Plumber", " 🌻", " [school]", " 2"]
            )
            if is_spelt:
                card.family = card.family + remark if self.chance(0.8) else remark.strip()
            else:
                card.given += self.random.choice([remark, "さん" if person.country.code == "81" else "님"])
        elif kind.startswith("nickname") and person.nickname:
            card.given, card.family, card.nickname = person.nickname, self.random.choice([card.family, ""]), ""
            first.nickname = person.nickname if kind == "nickname on the card" else ""
        elif kind == "new family name":
            card.family = self.random.choice(person.country.family.split()).replace("_", " ")
        elif kind == "dialling prefix or no plus" and person.mobile:
            card.mobile, card.email, card.home, card.work = person.mobile, "", "", ""
        elif kind == "only a shared number" and (first.home or first.work):
            card.mobile, card.email, card.home, card.work = "", "", first.home, first.work
        elif kind == "nothing shared":
            card.mobile, card.email, card.home, card.work, card.home_email = (
                self.number(card.country.mobile),
                "",
                "",
                "",
                "",
            )
        else:
            kind = "same name"
        card.kind = kind
        return card

    def spelt(self, card: Contact, number: str, program: str) -> str:
        country = card.country
        if card.kind == "dialling prefix or no plus":
            prefixes = [country.code, f"*31#+{country.code}", f"#31#{country.trunk}", f"011{country.code}"]
            return self.random.choice(prefixes) + number
        start = self.random.choice(
            [f"+{country.code} "] * 4 + [f"00{country.code} "] + [country.trunk] * (4 if country is HOME else 1)
        )
        if program == "outlook" and start.startswith("+"):
            return f"{start}({number[:3]}) {number[3:]}"
        text = f"{start}{number[:3]} {number[3:]}"
        if program == "android":
            return text.replace(" ", self.random.choice(["", "-"]))
        return f"\u202a{text}\u202c" if program == "apple" and self.chance(0.1) else text

    def written(self, card: Contact, program: str, index: int) -> str:
        """The card as one of the programs exports it."""
        is_old = program in ("android", "outlook")
        parts = [card.family, card.given] if card.country.is_syllabic else [card.given, card.family]
        separator = "" if card.country.is_syllabic and program != "apple" else " "
        shown = separator.join(filter(None, parts))
        if program == "outlook" and card.given and card.family and separator and self.chance(0.3):
            shown = f"{card.family}, {card.given}"
        # A name that was typed into one field is not always split.
        name = f";{shown};;;" if program == "android" and self.chance(0.15) else f"{card.family};{card.given};;;"

        def text(head: str, value: str) -> str:
            if not is_old or value.isascii():
                return f"{head}:{value}"
            return f"{head};CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:" + re.sub(
                "[^;]+", lambda run: "=" + run[0].encode().hex("=").upper(), value
            )

        def types(*values: str) -> str:
            return "".join(f";{value}" if is_old else f";TYPE={value}" for value in values)

        lines = [f"VERSION:{'2.1' if is_old else '3.0'}"]
        if shown or program != "android":
            lines += [text("N", name), text("FN", shown or (card.email if program == "google" else ""))]
        for kind, number in [("CELL", card.mobile), ("HOME", card.home), ("WORK", card.work)]:
            # Android calls every new number mobile, and the others let people leave the kind out or get it wrong.
            if program == "android" and self.chance(0.25):
                kind = "CELL"
            elif self.chance(0.1):
                kind = self.random.choice(["VOICE", "HOME"])
            if number:
                lines.append(f"TEL{types(kind)}:{self.spelt(card, number, program)}")
        for group, email in enumerate(filter(None, [card.email, card.home_email]), 1):
            email = email.capitalize() if self.chance(0.1) else email
            lines.append(f"{f'item{group}.' * (program == 'apple')}EMAIL{types('INTERNET')}:{email}")
        if card.nickname and program == "android":
            lines.append(text("X-ANDROID-CUSTOM", f"vnd.android.cursor.item/nickname;{card.nickname};1;;;;;;;;;;;;;"))
        elif card.nickname:
            lines.append(text("NICKNAME", card.nickname))
        if card.firm:
            lines.append(f"ORG:{card.firm}{';' * (program == 'apple')}")
        if card.birthday and program == "apple" and self.chance(0.2):
            lines.append(f"BDAY;X-APPLE-OMIT-YEAR=1604:1604{card.birthday[4:]}")
        elif card.birthday:
            lines.append(f"BDAY:{card.birthday.replace('-', '') if program == 'outlook' else card.birthday}")
        lines += {"apple": [f"UID:card-{index}"], "google": ["CATEGORIES:myContacts"]}.get(program, [])
        return "".join(f"{line}\r\n" for line in ["BEGIN:VCARD", *lines, "END:VCARD"])

    def book(self, people: int) -> tuple[list[Contact], str]:
        while len(self.people) < people:
            self.add_household()
        holders = Counter(person.mobile for person in self.people)
        cards = []
        for person in self.people:
            first = self.first_card(person)
            count = 0 if person.role == "couple" else self.random.choice([0, 0, 0, 1, 1, 2])
            cards += [first, *(self.further_card(person, first) for _ in range(count))]
        for card in cards:
            card.personal = {card.email, card.mobile if holders[card.mobile] <= 1 else ""} - {""}
        self.random.shuffle(cards)
        return cards, "".join(self.written(card, self.random.choice(PROGRAMS), at) for at, card in enumerate(cards))


@dataclass
class Result:
    """The true pairs that a command found or listed for review, and its wrong joins, by kind."""

    found: Counter[str] = field(default_factory=Counter)
    listed: Counter[str] = field(default_factory=Counter)
    wrong: Counter[str] = field(default_factory=Counter)
    joins: int = 0
    reviews: int = 0
    true_reviews: int = 0


def true_pairs(cards: list[Contact]) -> list[tuple[int, int, str]]:
    """Each pair with its kind, which is the rarer of its cards' kinds."""
    by_person = defaultdict(list)
    for index, card in enumerate(cards):
        by_person[card.person].append(index)
    pairs = []
    for one, other in (pair for own in by_person.values() for pair in combinations(own, 2)):
        kind = max(cards[one].kind, cards[other].kind, key=list(KINDS).index)
        pairs.append((one, other, kind if cards[one].personal & cards[other].personal else "no personal line"))
    return pairs


def confusion(one: Contact, other: Contact) -> str:
    if "couple" in (one.role, other.role):
        return "a couple and a partner"
    if one.role != other.role:
        return "a parent and a child of one name"
    if one.firm and one.firm == other.firm:
        return "colleagues"
    return "relatives with Han or Hangul names" if one.country.is_syllabic else "other relatives or namesakes"


def measure(command: list[str], book: Path, cards: list[Contact]) -> Result:
    output = subprocess.run([*command, "--dry-run", book.name], cwd=book.parent, capture_output=True, check=True).stdout
    lines = re.findall(r"^(join|review): .*?, card (\d+)\) and .*?, card (\d+)\)", output.decode(), re.MULTILINE)
    joins, reviews = (
        [(int(a) - 1, int(b) - 1) for verb, a, b in lines if verb == wanted] for wanted in ("join", "review")
    )
    parents = list(range(len(cards)))

    def root(card: int) -> int:
        while parents[card] != card:
            card = parents[card]
        return card

    result = Result(joins=len(joins), reviews=len(reviews))
    for one, other in joins:
        parents[root(other)] = root(one)
        if cards[one].person != cards[other].person:
            result.wrong[confusion(cards[one], cards[other])] += 1
    result.true_reviews = sum(cards[one].person == cards[other].person for one, other in reviews)
    listed = {frozenset(map(root, pair)) for pair in reviews}
    for one, other, kind in true_pairs(cards):
        result.found[kind] += root(one) == root(other)
        result.listed[kind] += frozenset([root(one), root(other)]) in listed
    return result


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vcard", type=Path)
    parser.add_argument("--baseline", type=Path)
    parser.add_argument("--people", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--region")
    parser.add_argument("--check", action="store_true")
    options = parser.parse_args()
    cards, text = Generator(options.seed).book(options.people)
    commands = [[str(options.vcard.resolve()), "dedupe", *(["--region", options.region] if options.region else [])]]
    if options.baseline:
        commands.insert(0, [str(options.baseline.resolve()), "dedupe"])
    with tempfile.TemporaryDirectory() as folder:
        book = Path(folder, "book.vcf")
        book.write_bytes(text.encode())
        results = [measure(command, book, cards) for command in commands]
    ours, totals = results[-1], Counter(kind for _, _, kind in true_pairs(cards))
    personal = [kind for kind in KINDS if totals[kind]]

    def row(*cells: object) -> None:
        print("| " + " | ".join(map(str, cells)) + " |")

    def share(counts: Counter[str], kinds: list[str]) -> float:
        return 100 * sum(counts[kind] for kind in kinds) / sum(totals[kind] for kind in kinds)

    heads = ["Baseline", "Now"][-len(results) :]
    print(f"A generated book of {len(cards)} cards, seed {options.seed}.\n")
    row("Kind of duplicate", "Pairs", *heads, "Listed for review")
    row("---", *["---:"] * (len(heads) + 2))
    groups = [(kind, [kind]) for kind in personal]
    for title, kinds in [*groups, ("all with a personal line", personal), ("no personal line", ["no personal line"])]:
        shares = [share(counts, kinds) for counts in [*(result.found for result in results), ours.listed]]
        row(title.capitalize(), sum(totals[kind] for kind in kinds), *(f"{value:.1f} %" for value in shares))
    print()
    row("Wrong joins", *heads)
    row("---", *["---:"] * len(heads))
    for kind in sorted({kind for result in results for kind in result.wrong}):
        row(kind[0].upper() + kind[1:], *(result.wrong[kind] for result in results))
    row("All", *(f"{result.wrong.total()} of {result.joins}" for result in results))
    print(f"\nOf {ours.reviews} pairs listed for review, {ours.true_reviews} are one person.")
    return int(options.check and (share(ours.found, personal) < 90 or ours.wrong.total() * 100 > ours.joins))


if __name__ == "__main__":
    sys.exit(main())
