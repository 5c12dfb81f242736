//! The options of a checker that are loaded at run time.

use std::fmt::Display;
use std::path::Path;
use std::sync::Arc;

use vcard_codegen::__private::profile::{built_in, built_in_names};
use vcard_codegen::VendorTable;
use vcard_codegen::relaxng::{Schema, Validator};

use super::checker::Checker;
use super::profile::lower;
use super::tables;
use crate::base::finding::quoted;
use crate::{Error, ErrorKind};

/// With the feature `schema`.
impl Checker {
    /// Checks the properties and parameters of a vendor's table like registered ones. `name` stands
    /// for the table in an error.
    ///
    /// What is loaded stays in memory until the program ends, so load a table once and clone the checker.
    ///
    /// ```
    /// use vcard_types::check::Checker;
    ///
    /// let checker = Checker::new().table("badge.toml", r#"
    ///     vendor = 32473
    ///     property = [{ name = "BADGE", doc = "The number on the badge.", values = ["integer"] }]
    /// "#)?;
    /// let input = "BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Ada Quill\r\nVND-32473-BADGE:lost\r\nEND:VCARD\r\n";
    /// let report = checker.check(input.as_bytes()).next().ok_or("no card")??;
    /// assert_eq!(report.diagnostics()[0].finding().rule().name(), "invalid-value");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn table(mut self, name: &str, text: &str) -> Result<Self, Error> {
        tables::add(&mut self.settings, &VendorTable::parse(name, text).map_err(Error::in_table)?);
        Ok(self)
    }

    /// Loads a [`table`](Self::table) from a file.
    pub fn table_file(mut self, path: impl AsRef<Path>) -> Result<Self, Error> {
        tables::add(&mut self.settings, &VendorTable::from_file(path).map_err(Error::in_table)?);
        Ok(self)
    }

    /// Also holds each card against the profile of a table, and checks the table's properties like
    /// registered ones. `name` stands for the table in an error, and a profile that it extends is
    /// looked for beside that.
    ///
    /// ```
    /// use vcard_types::check::Checker;
    ///
    /// let checker = Checker::new().profile_table("club.toml", r#"
    ///     [profile]
    ///     fields = [{ name = "emails", property = "EMAIL", cardinality = "1*" }]
    /// "#)?;
    /// let input = "BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Ada Quill\r\nEND:VCARD\r\n";
    /// let report = checker.check(input.as_bytes()).next().ok_or("no card")??;
    /// assert_eq!(report.diagnostics()[0].finding().message(), "the card has no EMAIL");
    /// assert_eq!(report.meets(0), Some(false));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn profile_table(self, name: &str, text: &str) -> Result<Self, Error> {
        self.with_profile_of(name, &VendorTable::parse(name, text).map_err(Error::in_table)?)
    }

    /// Loads a [`profile_table`](Self::profile_table) from a file.
    pub fn profile_file(self, path: impl AsRef<Path>) -> Result<Self, Error> {
        self.with_profile_of(path.as_ref().display(), &VendorTable::from_file(&path).map_err(Error::in_table)?)
    }

    /// Also holds each card against a built-in profile: `carddav` or `icann-rdap`.
    pub fn profile_named(self, name: &str) -> Result<Self, Error> {
        let Some(file) = built_in(name) else {
            let message =
                format!("expected one of the profiles {}, found {}", built_in_names().join(", "), quoted(name));
            return Err(Error::new(ErrorKind::Unsupported, message));
        };
        self.profile_table(file.path, file.text)
    }

    fn with_profile_of(self, name: impl Display, table: &VendorTable) -> Result<Self, Error> {
        let model = table.model();
        let profile = model
            .profile
            .as_ref()
            .ok_or_else(|| Error::in_table(format_args!("{name}: the table has no `[profile]`")))?;
        Ok(self.with_profile(lower::profile(model, profile)))
    }

    /// Also holds each card against a RELAX NG schema in the compact syntax: an xCard as it is
    /// written, and any other card as xCard would hold it.
    pub fn schema(self, text: &str) -> Result<Self, Error> {
        self.with_schema(&Schema::parse(text).map_err(Error::in_table)?)
    }

    /// Loads a [`schema`](Self::schema) from a file, which may include others.
    pub fn schema_file(self, path: impl AsRef<Path>) -> Result<Self, Error> {
        self.with_schema(&Schema::from_file(path).map_err(Error::in_table)?)
    }

    fn with_schema(mut self, schema: &Schema) -> Result<Self, Error> {
        self.settings.schemas.push(Arc::new(Validator::new(schema).map_err(Error::in_table)?));
        Ok(self)
    }
}
