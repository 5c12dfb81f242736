//! `mapi-json`: one object per contact, from property name to value.
//!
//! People store this format, so whatever is read today must be read for good.

use base64_simd::STANDARD as BASE64;
use serde_json::{Map, Value as Json};

use super::class;
use super::id::{Id, parse_hex};
use super::object::{ContactObject, Properties};
use super::value::{self, Layout, Value, opaque_layout};
use crate::outlook::report::{Report, check_count, invalid_json, not_a_contact};
use crate::outlook::table::{by_id, by_name, key};
use crate::{Error, Limits};

const ATTACHMENTS: &str = "attachments";

/// Reads one contact.
pub fn read(json: Json, limits: &Limits, report: &mut Report) -> Result<ContactObject, Error> {
    let mut members = into_members(json, "a contact")?;
    let is_ours = |name: &String| name.starts_with("Pid") || name == ATTACHMENTS || identify(name).is_some();
    if !members.is_empty() && !members.keys().any(is_ours) {
        return Err(Error::not_contacts("JSON that is neither jCard nor mapi-json"));
    }
    let attachments = match members.remove(ATTACHMENTS) {
        None | Some(Json::Null) => Vec::new(),
        Some(Json::Array(attachments)) => attachments,
        Some(_) => return Err(invalid_json("expected an array under \"attachments\"")),
    };
    let mut count = attachments.len();
    let mut properties = |members: Map<String, Json>| {
        count += members.len();
        check_count(count, limits).map(|()| read_properties(members, report))
    };
    let contact = ContactObject {
        properties: properties(members)?,
        attachments: attachments
            .into_iter()
            .map(|json| properties(into_members(json, "an attachment")?))
            .collect::<Result<_, _>>()?,
    };
    let class = contact.properties.text(key::MESSAGE_CLASS);
    match class.and_then(class::refusal) {
        Some(why) => Err(not_a_contact(why)),
        None => Ok(contact),
    }
}

fn into_members(json: Json, what: &str) -> Result<Map<String, Json>, Error> {
    match json {
        Json::Object(members) => Ok(members),
        _ => Err(invalid_json(format_args!("expected an object for {what}"))),
    }
}

fn read_properties(members: Map<String, Json>, report: &mut Report) -> Properties {
    let mut properties = Properties::new();
    for (name, json) in members.into_iter().filter(|(_, json)| !json.is_null()) {
        if let Some((id, code)) = identify(&name) {
            match read_value(code, &json) {
                Some(value) if !properties.values.contains_key(&id) => {
                    properties.values.insert(id, value);
                    continue;
                }
                Some(_) => report.invalid(format!("{name:.80?} names a property a second time")),
                None => report.invalid(format!("{name:.80?} must be {}", expectation(code))),
            }
        }
        properties.unresolved.insert(name, json);
    }
    properties
}

/// The id and type behind a canonical name, or behind one such as `0x3A0D:0x001F`.
fn identify(name: &str) -> Option<(Id, u16)> {
    if let Some(known) = by_name(name) {
        return Some((known.id.clone(), known.code));
    }
    // The table has one name for each id, and this one has two.
    if name == "PidTagHtml" {
        return Some((key::BODY_HTML.descriptor.id.clone(), value::BINARY));
    }
    let (id, code) = name.rsplit_once(':')?;
    Some((id.parse().ok()?, parse_hex(code)?))
}

fn read_value(code: u16, json: &Json) -> Option<Value> {
    let text = |json: &Json| json.as_str().map(str::to_owned);
    let bytes = |json: &Json| base64_simd::forgiving_decode_to_vec(json.as_str()?.as_bytes()).ok();
    // Flags and ids are often written unsigned.
    let integer = |json: &Json| {
        let fits = |n: &i64| (i64::from(i32::MIN)..=i64::from(u32::MAX)).contains(n);
        json.as_i64().filter(fits).map(|n| n as i32)
    };
    let items = || json.as_array().map(|items| items.iter());
    Some(match code {
        value::INTEGER16 => Value::Integer16(json.as_i64()?.try_into().ok()?),
        value::INTEGER32 => Value::Integer32(integer(json)?),
        value::BOOLEAN => Value::Boolean(json.as_bool()?),
        value::TIME => Value::Time(json.as_str()?.parse().ok()?),
        value::STRING | value::STRING8 => Value::String(text(json)?),
        value::BINARY => Value::Binary(bytes(json)?),
        value::INTEGERS => Value::Integers(items()?.map(integer).collect::<Option<_>>()?),
        value::STRINGS | value::STRINGS8 => Value::Strings(items()?.map(text).collect::<Option<_>>()?),
        value::BINARIES => Value::Binaries(items()?.map(bytes).collect::<Option<_>>()?),
        _ => match (opaque_layout(code)?, bytes(json)?) {
            (Layout::Inline(length), bytes) if bytes.len() != length => return None,
            (_, bytes) => Value::Opaque(code, bytes),
        },
    })
}

fn expectation(code: u16) -> &'static str {
    match code {
        value::INTEGER16 => "an integer of 16 bits",
        value::INTEGER32 => "an integer of 32 bits",
        value::BOOLEAN => "true or false",
        value::TIME => "an RFC 3339 time from 1601 on, such as \"2000-01-31T00:00:00Z\"",
        value::STRING | value::STRING8 => "a string",
        value::BINARY => "base64",
        value::INTEGERS => "an array of integers",
        value::STRINGS | value::STRINGS8 => "an array of strings",
        value::BINARIES => "an array of base64 strings",
        _ => "of a type that a contact can hold, with its bytes in base64",
    }
}

pub fn write(contact: &ContactObject) -> Json {
    let mut members = write_properties(&contact.properties);
    if !contact.attachments.is_empty() {
        let attachments = contact.attachments.iter().map(write_properties);
        members.insert(ATTACHMENTS.to_owned(), attachments.collect());
    }
    Json::Object(members)
}

fn write_properties(properties: &Properties) -> Map<String, Json> {
    let mut members: Map<_, _> = properties.unresolved.clone().into_iter().collect();
    for (id, value) in &properties.values {
        let name = match by_id(id) {
            Some(known) if known.code == value.code() => known.name.to_owned(),
            _ => format!("{id}:0x{:04X}", value.code()),
        };
        members.insert(name, write_value(value));
    }
    // The order must not depend on which features of serde_json another crate turns on.
    members.sort_keys();
    members
}

fn write_value(value: &Value) -> Json {
    let base64 = |bytes: &Vec<u8>| BASE64.encode_to_string(bytes);
    match value {
        Value::Integer16(number) => (*number).into(),
        Value::Integer32(number) => (*number).into(),
        Value::Boolean(flag) => (*flag).into(),
        Value::Time(time) => time.to_string().into(),
        Value::String(text) => text.as_str().into(),
        Value::Binary(bytes) | Value::Opaque(_, bytes) => base64(bytes).into(),
        Value::Integers(numbers) => numbers.as_slice().into(),
        Value::Strings(texts) => texts.as_slice().into(),
        Value::Binaries(items) => items.iter().map(base64).collect(),
    }
}
