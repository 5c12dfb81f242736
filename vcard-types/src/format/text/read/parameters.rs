//! Reads the parameters of a content line, in the spelling of any version.

use crate::base::quoted_printable;
use crate::descriptor::registry::{self, parameters};
use crate::descriptor::{ParameterDescriptor, PropertyDescriptor};
use crate::format::text::caret;
use crate::parameter::builder::{Builder, Key, PREF, TYPE, VALUE};
use crate::property::extension::portable_name;
use crate::raw::head;
use crate::scan::ascii;
use crate::value::ValueType;
use crate::{Charset, Error, Version};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Encoding {
    #[default]
    Plain,
    QuotedPrintable,
    Base64,
}

/// What the parameters say about how the value is written.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Spelling {
    pub(crate) value_type: Option<ValueType>,
    pub(crate) is_content_id: bool,
    pub(crate) encoding: Encoding,
    pub(crate) charset: Option<Charset>,
}

/// The line that the parameters are on.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    pub(crate) version: Version,
    pub(crate) property: Option<&'static PropertyDescriptor>,
    pub(crate) limit: usize,
}

#[derive(Debug, Default)]
pub(crate) struct ParameterReader {
    pub(crate) builder: Builder,
    /// Whether a value was pushed that has a grammar to be held against.
    pub(crate) needs_check: bool,
    scratch: String,
    name: String,
    count: usize,
    has_pref_type: bool,
    has_pref: bool,
}

impl ParameterReader {
    /// Reads unfolded text of the form `;A=b;C` into the builder.
    #[inline]
    pub(crate) fn read(&mut self, text: &str, context: Context) -> Result<Spelling, Error> {
        let mut spelling = Spelling::default();
        (self.count, self.has_pref_type, self.has_pref) = (0, false, false);
        for found in head::parameters(text.as_bytes()) {
            let values = &text[found.values];
            match found.name.map(|name| text[name].trim_ascii()) {
                None => self.bare(values, context, &mut spelling),
                Some(name) => match registry::parameter(name.as_bytes()) {
                    Some(known) if known.is(&parameters::TYPE) => self.types(values, context),
                    Some(known) if known.structural => {
                        self.structural(known, head::unquote(values).trim_ascii(), context, &mut spelling)
                    }
                    known => self.ordinary(name, known, values, context),
                },
            }
            self.count += 1;
            if self.count > context.limit {
                return Err(Error::limit("a property has more parameter values", context.limit, "parameter_values"));
            }
        }
        if self.has_pref_type && !self.has_pref {
            self.builder.push(PREF, "1");
        }
        Ok(spelling)
    }

    /// A word without a name, which 2.1 allows for TYPE, ENCODING and VALUE.
    #[inline]
    fn bare(&mut self, word: &str, context: Context, spelling: &mut Spelling) {
        if stays_type(word, context) && self.builder.push_listed_type(word.as_bytes()) {
            return;
        }
        let word = word.trim_ascii();
        let is_inline_data = context.property.is_some_and(|property| property.media.is_some());
        let is_structural = match encoding_named(word) {
            Some(encoding) if word.len() > 1 || is_inline_data => {
                spelling.encoding = encoding;
                true
            }
            _ => context.property.is_some() && value_location(word, spelling),
        };
        if !is_structural {
            self.types(word, context);
        }
    }

    #[inline]
    fn types(&mut self, values: &str, context: Context) {
        if stays_type(values, context) && self.builder.push_listed_type(values.as_bytes()) {
            return;
        }
        // In 4.0 this could be a list of TYPE values that was written here.
        if let Some(label) = android_label(values).filter(|_| context.version != Version::V4) {
            return self.builder.push_text(TYPE, &label);
        }
        for (index, item) in head::items(values)
            .flat_map(|item| head::unquote(item).split(','))
            .take(context.limit.saturating_add(1))
            .enumerate()
        {
            self.count += usize::from(index > 0);
            let key = if stays_type(item.trim_ascii(), context) { TYPE } else { Key::Extension("X-TYPE") };
            match item.trim_ascii() {
                "" => {}
                item if key == TYPE && item.eq_ignore_ascii_case("pref") => self.has_pref_type = true,
                item if key == TYPE && self.builder.push_listed_type(item.as_bytes()) => {}
                item => self.builder.push(key, caret::decode(item, false, context.version, &mut self.scratch)),
            }
        }
    }

    fn structural(
        &mut self,
        known: &'static ParameterDescriptor,
        value: &str,
        context: Context,
        spelling: &mut Spelling,
    ) {
        if known.is(&parameters::VALUE) {
            match ValueType::named(value) {
                Some(ValueType::Binary) => spelling.encoding = Encoding::Base64,
                Some(ValueType::PhoneNumber | ValueType::Vcard | ValueType::Unknown) => {}
                Some(value_type) => spelling.value_type = Some(value_type),
                None if value_location(value, spelling) || value.eq_ignore_ascii_case("ptext") => {}
                None if context.property.is_none() && ascii::is_token(value) => {
                    self.builder.push(VALUE, &value.to_ascii_lowercase())
                }
                None => self.set_aside(known, value),
            }
        } else if let Some(encoding) = encoding_named(value).filter(|_| known.is(&parameters::ENCODING)) {
            spelling.encoding = encoding;
        } else if let Some(charset) = known.is(&parameters::CHARSET).then(|| Charset::labelled(value)).flatten() {
            // The label "us-ascii" leads to windows-1252, but says nothing about other bytes.
            spelling.charset = Some(charset).filter(|_| !ascii::contains(value.as_bytes(), "ascii"));
        } else {
            self.set_aside(known, value);
        }
    }

    /// Keeps a parameter that cannot stand under its own name.
    #[cold]
    fn set_aside(&mut self, known: &ParameterDescriptor, value: &str) {
        self.builder.push(Key::Extension(&format!("X-{}", known.name)), value);
    }

    fn ordinary(&mut self, name: &str, known: Option<&'static ParameterDescriptor>, values: &str, context: Context) {
        let is_allowed = |known: &&ParameterDescriptor| context.property.is_none_or(|property| property.allows(known));
        let described = match context.version {
            Version::V4 => known,
            // What 4.0 has and the older versions lack travels as an `X-` parameter.
            _ if known.is_none() => ascii::strip_prefix(name, "X-")
                .and_then(ParameterDescriptor::named)
                .filter(|known| known.versions == [Version::V4] && !known.structural)
                .filter(is_allowed),
            // And what they allow where 4.0 does not becomes one.
            _ => known.filter(|known| is_allowed(known) && known.versions.contains(&Version::V4)),
        };
        let key = described.map(Key::of).unwrap_or_else(|| {
            self.name.clear();
            self.name.push_str(if known.is_some() { "X-" } else { "" });
            if ascii::is_token(name) {
                self.name.push_str(name)
            } else {
                self.name.push_str(&portable_name(if name.is_empty() { "X-?" } else { name }))
            }
            self.name.make_ascii_uppercase();
            Key::Extension(&self.name)
        });
        self.has_pref |= key == PREF;
        let mut push = |item: &str| {
            let has_backslashes = described.is_some_and(|described| described.backslash_escapes);
            self.builder.push(key, caret::decode(item, has_backslashes, context.version, &mut self.scratch));
        };
        let items = head::items(values).map(head::unquote);
        let most = context.limit.saturating_add(1);
        let count = match described {
            Some(described) if described.list => items.flat_map(|item| item.split(',')).take(most).map(push).count(),
            // A comma in a parameter of one value is text, whatever became of its quotes.
            Some(_) => {
                push(head::unquote(values));
                1
            }
            None => items.take(most).map(push).count(),
        };
        self.count += count.saturating_sub(1);
        self.needs_check |=
            described.is_some_and(|described| described.syntax.is_some() || described.value_type != ValueType::Text);
    }
}

/// Whether `word` can stay a TYPE. 4.0 forbids 3.0's TYPE on UID, and 2.1's `CELL` on EMAIL.
#[inline]
fn stays_type(word: &str, context: Context) -> bool {
    let Some(property) = context.property.filter(|_| context.version != Version::V4) else { return true };
    let token_of = |owner: &PropertyDescriptor| {
        let set = owner.use_of(&parameters::TYPE)?.enumeration?;
        set.position(word).map(|place| &set.tokens()[place])
    };
    let is_reserved = || {
        let owners = registry::PROPERTIES.iter().filter(|owner| owner.exclusive_types);
        owners.filter_map(|owner| token_of(owner)).any(|token| token.versions().contains(&Version::V4))
    };
    token_of(property).is_some()
        || (property.allows(&parameters::TYPE) && (registry::type_bit(word.as_bytes()).is_none() || !is_reserved()))
}

pub(crate) fn encoding_named(name: &str) -> Option<Encoding> {
    let is = |wanted: &str| name.eq_ignore_ascii_case(wanted);
    match name.len() {
        16 if is("QUOTED-PRINTABLE") => Some(Encoding::QuotedPrintable),
        1 | 6 if is("B") || is("BASE64") => Some(Encoding::Base64),
        4 if is("7BIT") || is("8BIT") => Some(Encoding::Plain),
        _ => None,
    }
}

/// Notes one of 2.1's words for where the value is, if `word` is one.
fn value_location(word: &str, spelling: &mut Spelling) -> bool {
    let is = |wanted: &str| word.eq_ignore_ascii_case(wanted);
    spelling.is_content_id |= is("CID") || is("CONTENT-ID");
    if is("URL") || is("CID") || is("CONTENT-ID") {
        spelling.value_type = Some(ValueType::Uri);
        return true;
    }
    is("INLINE")
}

/// `X-CUSTOM(CHARSET=UTF-8,ENCODING=QUOTED-PRINTABLE,=48…)` as the plain `X-H…` that Android also writes.
#[inline]
fn android_label(word: &str) -> Option<String> {
    let (options, encoded) = ascii::strip_prefix(word, "X-CUSTOM(")?.strip_suffix(')')?.rsplit_once(',')?;
    let is_option = |text| {
        let charset = ascii::strip_prefix(text, "CHARSET=").and_then(Charset::labelled);
        charset.is_some() || text.eq_ignore_ascii_case("ENCODING=QUOTED-PRINTABLE")
    };
    if !options.split(',').all(is_option) {
        return None;
    }
    let mut bytes = b"X-".to_vec();
    quoted_printable::decode(encoded.as_bytes(), &mut bytes);
    let charset = options.split(',').find_map(|option| Charset::labelled(ascii::strip_prefix(option, "CHARSET=")?));
    Some(charset.map_or(encoding_rs::UTF_8, |charset| charset.0).decode_without_bom_handling(&bytes).0.into())
}
