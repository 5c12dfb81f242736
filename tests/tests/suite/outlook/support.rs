//! The two directions of the mapping, as the tests see them.

use serde_json::Value;
use vcard_tests::vcf;
use vcard_types::dialect::Dialect;
use vcard_types::outlook::ContactObject;
use vcard_types::{Error, Finding, Format, Reader, Rule, VCard, Version, Writer};

pub const JPEG: &str = "/9j/4AAQSkZJRgAB";
pub const PNG: &str = "iVBORw0KGgoAAAANSUhEUg==";
pub const CERTIFICATE: &str = "MIIBCgKCAQEA";

/// The lines of a 3.0 card that uses every rule.
pub const FULL_CARD: &str = "\
FN:Dr. Zoë Quill 羽 🪶
N:Quill;Zoë;Bee;Dr.;Jr.
NICKNAME:Zo,Q
PHOTO;ENCODING=b;TYPE=JPEG:/9j/4AAQSkZJRgAB
BDAY:1965-12-10
ADR;TYPE=work,pref:12;;7 Fen Lane;Portwick;Holm;4711;Norland
ADR;TYPE=home:;;1 Reed Row;Marshby;;;
ADR;TYPE=postal:;;2 Quay;Portwick;;;
TEL;TYPE=work,pref:555 0101
TEL;TYPE=work:555 0102
TEL;TYPE=home:555 0103
TEL;TYPE=home:555 0104
TEL;TYPE=cell:555 0105
TEL;TYPE=pager:555 0106
TEL;TYPE=voice:555 0107
TEL;TYPE=work,fax:555 0108
TEL;TYPE=home,fax:555 0109
X-MS-TEL;TYPE=ASSISTANT:555 0110
EMAIL:zoe@example.com
EMAIL:zoe@example.org
EMAIL:zoe@example.net
EMAIL;TYPE=tlx:4711
TITLE:Clerk
ROLE:Scribe
ORG:Ink\\, Ltd;Maps;Coasts
CATEGORIES:Rowing,Ink\\, blue
NOTE:One\\ntwo
REV:2020-02-03T04:05:06Z
URL;TYPE=home:https://example.org/a,b
CLASS:PRIVATE
KEY;ENCODING=b;TYPE=X509:MIIBCgKCAQEA
FBURL:https://example.com/zoe.ifb
X-MS-OL-DESIGN:<card/>
X-MS-CHILD:Eli,Fay
X-MS-TEXT:a\\;b
X-MS-IMADDRESS:zoe@im.example
X-MS-ANNIVERSARY:2010-06-05
X-MS-SPOUSE;N:Bo Reed
X-MS-MANAGER;N:Cy Marsh
X-MS-ASSISTANT;N:Di Fenn
X-MS-INTERESTS:Maps\\, rowing";

/// A card of these lines. It is Ada Quill's unless they have an FN.
pub fn card(version: &str, lines: &str) -> VCard {
    let name = if lines.starts_with("FN") { "" } else { "FN:Ada Quill\n" };
    vcf(version, &format!("{name}{lines}")).parse().unwrap()
}

pub fn write(card: &VCard, format: Format) -> (Vec<u8>, Vec<Finding>) {
    let mut writer = Writer::new(Vec::new(), format).fold(false);
    writer.write(card).unwrap();
    let findings = writer.findings().to_vec();
    (writer.finish().unwrap(), findings)
}

pub fn object(json: &Value) -> ContactObject {
    ContactObject::from_json(&json.to_string()).unwrap().0
}

pub fn json_of(contact: &ContactObject) -> Value {
    serde_json::from_str(&contact.to_json()).unwrap()
}

/// Each `lossy` finding must mention one of `expected`, and each of those have its own.
#[track_caller]
fn assert_losses(findings: &[Finding], expected: &[&str]) {
    let mut losses: Vec<&str> =
        findings.iter().filter(|found| found.rule() == Rule::LOSSY).map(Finding::message).collect();
    for word in expected {
        let index = losses.iter().position(|loss| loss.contains(word));
        losses.remove(index.unwrap_or_else(|| panic!("no loss mentions {word}: {losses:#?}")));
    }
    assert!(losses.is_empty(), "also lost: {losses:#?}");
}

pub struct Imported {
    pub json: Value,
    findings: Vec<Finding>,
}

pub fn import(lines: &str) -> Imported {
    import_as("3.0", lines)
}

pub fn import_as(version: &str, lines: &str) -> Imported {
    import_card(&card(version, lines))
}

pub fn import_text(text: &str) -> Imported {
    import_card(&text.parse().unwrap())
}

/// As `import`, with the rules for Outlook itself.
pub fn import_for_outlook(lines: &str) -> Imported {
    let mut writer = Writer::new(Vec::new(), Format::MapiJson).dialect(Dialect::OUTLOOK);
    writer.write(&card("3.0", lines)).unwrap();
    let findings = writer.findings().to_vec();
    Imported { json: serde_json::from_slice(&writer.finish().unwrap()).unwrap(), findings }
}

fn import_card(card: &VCard) -> Imported {
    let (bytes, findings) = write(card, Format::MapiJson);
    Imported { json: serde_json::from_slice(&bytes).unwrap(), findings }
}

impl Imported {
    /// `null` stands for a property that is absent.
    #[track_caller]
    pub fn has(&self, expected: Value) -> &Self {
        for (name, value) in expected.as_object().unwrap() {
            assert_eq!(&self.json[name], value, "{name} in {:#}", self.json);
        }
        self
    }

    /// The properties that have this value.
    pub fn holding(&self, value: &str) -> Vec<&str> {
        self.json.as_object().unwrap().iter().filter(|(_, own)| *own == value).map(|(name, _)| name.as_str()).collect()
    }

    #[track_caller]
    pub fn loses(&self, expected: &[&str]) -> &Self {
        assert_losses(&self.findings, expected);
        self
    }
}

#[derive(Debug)]
pub struct Exported {
    pub card: VCard,
    pub findings: Vec<Finding>,
    /// The card as 3.0, and its normalised lines.
    pub text: String,
    pub lines: Vec<String>,
}

pub fn export(json: Value) -> Exported {
    read(json.to_string().as_bytes()).unwrap()
}

pub fn read(input: &[u8]) -> Result<Exported, Error> {
    let mut reader = Reader::new(input);
    let card = reader.next().unwrap()?;
    let text = String::from_utf8(write(&card, Version::V3.into()).0).unwrap();
    Ok(Exported { card, findings: reader.findings().to_vec(), lines: text.lines().map(normalise).collect(), text })
}

/// Writes `tel;type=work,fax:1` as `TEL;FAX;WORK:1`.
pub fn normalise(line: &str) -> String {
    let (head, value) = line.split_once(':').unwrap();
    let head = head.to_uppercase().replace("TYPE=", "");
    let mut words: Vec<&str> = head.split([';', ',']).collect();
    words[1..].sort_unstable();
    format!("{}:{value}", words.join(";"))
}

impl Exported {
    /// `expected` has what follows the name in each of its lines.
    #[track_caller]
    pub fn has(&self, name: &str, expected: &[&str]) -> &Self {
        let rests = self.lines.iter().filter_map(|line| line.strip_prefix(name));
        assert_eq!(rests.filter(|rest| rest.starts_with([';', ':'])).collect::<Vec<_>>(), expected, "{}", self.text);
        self
    }

    #[track_caller]
    pub fn loses(&self, expected: &[&str]) -> &Self {
        assert_losses(&self.findings, expected);
        self
    }
}
