//! The checker's options and entry points.

use std::io::{Read, Write};

use super::run::{Fixes, Reports};
use super::settings::Settings;
use crate::descriptor::{ParameterDescriptor, PropertyDescriptor};
use crate::{Charset, Finding, Limits, Parameter, Property, Rule, VCard};

/// Holds cards against the rules of their own version, as they are written.
///
/// ```
/// use vcard_types::check::Checker;
/// use vcard_types::{Rule, Severity};
///
/// let checker = Checker::new().allow(Rule::LINE_ENDING).deny(Rule::UNREGISTERED_NAME);
/// let input = "BEGIN:VCARD\nVERSION:4.0\nFN:Ada Quill\nEMIAL:ada@example.com\nEND:VCARD\n";
/// let report = checker.check(input.as_bytes()).next().ok_or("no card")??;
/// let finding = report.diagnostics()[0].finding();
/// assert_eq!(finding.severity(), Severity::Error);
/// assert_eq!(finding.message(), r#""EMIAL" is not a registered property; did you mean EMAIL?"#);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Checker {
    pub(super) settings: Settings,
}

impl Checker {
    /// A checker with every rule at its own severity.
    pub fn new() -> Self {
        Self::default()
    }

    /// Replaces the default limits.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.settings.limits = limits;
        self
    }

    /// Names the code page of text that is not UTF-8 and declares none. 3.0 and 2.1 may be in it,
    /// and [`fix`](Self::fix) turns a 4.0 card from it into UTF-8.
    #[must_use]
    pub fn charset(mut self, charset: Charset) -> Self {
        self.settings.charset = Some(charset);
        self
    }

    /// Neither reports nor repairs breaches of `rule`. It undoes an earlier [`deny`](Self::deny).
    #[must_use]
    pub fn allow(mut self, rule: Rule) -> Self {
        self.settings.denied.retain(|&denied| denied != rule);
        self.settings.allowed.push(rule);
        self
    }

    /// Makes every breach of `rule` an error, which [`fix`](Self::fix) then repairs if it can. It
    /// undoes an earlier [`allow`](Self::allow).
    #[must_use]
    pub fn deny(mut self, rule: Rule) -> Self {
        self.settings.allowed.retain(|&allowed| allowed != rule);
        self.settings.denied.push(rule);
        self
    }

    /// Judges a derived or generated property like a registered one.
    #[must_use]
    pub fn register<P: Property>(mut self) -> Self {
        self.settings.add_property(P::DESCRIPTOR);
        self
    }

    /// Judges a derived or generated parameter like a registered one, on any property.
    #[must_use]
    pub fn register_parameter<P: Parameter>(mut self) -> Self {
        self.settings.add_parameter(P::DESCRIPTOR);
        self
    }

    /// The properties that were registered or loaded, in that order.
    pub fn extension_properties(&self) -> impl Iterator<Item = &PropertyDescriptor> {
        self.settings.properties.iter().copied()
    }

    /// The parameters that were registered or loaded, in that order.
    pub fn extension_parameters(&self) -> impl Iterator<Item = &ParameterDescriptor> {
        self.settings.parameters.iter().copied()
    }

    /// Checks each card of `input`, which is text in any version, xCard or jCard. It is streamed.
    pub fn check<R: Read>(&self, input: R) -> Reports<'_, R> {
        Reports::new(&self.settings, input)
    }

    /// Checks a typed card as vCard 4.0 would hold it. The findings have no positions.
    ///
    /// ```
    /// use vcard_types::check::Checker;
    /// use vcard_types::property::{FormattedName, Member};
    /// use vcard_types::{Rule, VCard};
    ///
    /// let mut card = VCard::new(FormattedName::new("Harbour Quartet"));
    /// card.push(Member::new("mailto:ada@example.com".parse()?));
    /// assert_eq!(Checker::new().check_card(&card)[0].rule(), Rule::MEMBER_WITHOUT_GROUP);
    /// # Ok::<(), vcard_types::value::ValueError>(())
    /// ```
    pub fn check_card(&self, card: &VCard) -> Vec<Finding> {
        // Limits guard against input. This card is in memory already.
        let limits = self.settings.unbounded().parameter_values(usize::MAX);
        let settings = Settings { limits, is_in_memory: true, ..self.settings.clone() };
        let text = card.to_string();
        let findings = Reports::new(&settings, text.as_bytes()).flat_map(|report| match report {
            Ok(report) => report.diagnostics.into_iter().map(|diagnostic| diagnostic.finding).collect(),
            Err(error) => vec![Finding::new(Rule::MALFORMED_DOCUMENT, None, error.message())],
        });
        findings.map(|finding| Finding { position: None, card: None, ..finding }).collect()
    }

    /// Copies `input` to `output`, and repairs the errors that have one right repair.
    ///
    /// Every other byte stays, and so do the format, the version and the encoding. No value is
    /// dropped, no card gains errors, and a second run changes nothing.
    ///
    /// ```
    /// use vcard_types::check::Checker;
    ///
    /// let input = "BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Quill, Ada\r\nBDAY:1985-13-01\r\nEND:VCARD\r\n";
    /// let mut output = Vec::new();
    /// for fixed in Checker::new().fix(input.as_bytes(), &mut output) {
    ///     let fixed = fixed?;
    ///     assert_eq!(fixed.repaired()[0].repair(), Some("escape the separator"));
    ///     assert_eq!(fixed.remaining()[0].property(), Some("BDAY"));
    /// }
    /// assert_eq!(output, input.replace(',', "\\,").as_bytes());
    /// # Ok::<(), vcard_types::Error>(())
    /// ```
    pub fn fix<R: Read, W: Write>(&self, input: R, output: W) -> Fixes<'_, R, W> {
        Fixes::new(self.check(input), output)
    }
}
