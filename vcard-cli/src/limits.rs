//! The flags for the library's limits.

use vcard_types::Limits;

/// Each flag is `--max-` and the name that an error gives its limit.
#[derive(Debug, clap::Args)]
pub struct LimitFlags {
    /// The size of one content line, such as 500K, 64M or 1G [default: 64M]
    #[arg(long, value_name = "SIZE", value_parser = parse_size, help_heading = "Limits")]
    max_line_bytes: Option<usize>,
    /// The size of one card, up to 3G [default: 256M]
    #[arg(long, value_name = "SIZE", value_parser = parse_size, help_heading = "Limits")]
    max_card_bytes: Option<usize>,
    /// The size of an XML, JSON or .msg input [default: 1G]
    #[arg(long, value_name = "SIZE", value_parser = parse_size, help_heading = "Limits")]
    max_document_bytes: Option<usize>,
    /// The properties of one card [default: 1000000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_properties: Option<usize>,
    /// The parameter values of one property [default: 10000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_parameter_values: Option<usize>,
    /// The levels of cards within cards [default: 32]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_nested_cards: Option<usize>,
    /// The levels of XML elements, or of JSON arrays and objects [default: 256]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_depth: Option<usize>,
}

impl LimitFlags {
    pub fn limits(&self) -> Limits {
        let limits = self.max_line_bytes.into_iter().fold(Limits::new(), Limits::line_bytes);
        let limits = self.max_card_bytes.into_iter().fold(limits, Limits::card_bytes);
        let limits = self.max_document_bytes.into_iter().fold(limits, Limits::document_bytes);
        let limits = self.max_properties.into_iter().fold(limits, Limits::properties);
        let limits = self.max_parameter_values.into_iter().fold(limits, Limits::parameter_values);
        let limits = self.max_nested_cards.into_iter().fold(limits, Limits::nested_cards);
        self.max_depth.into_iter().fold(limits, Limits::depth)
    }
}

/// `; --max-… changes that`, for an error that ends in the name of a limit.
pub fn hint(error: &vcard_types::Error) -> String {
    let name = error.message().strip_suffix(')').and_then(|message| message.rsplit_once('('));
    match name {
        Some((_, name)) if error.kind() == vcard_types::ErrorKind::Limit && has_flag(name) => {
            format!("; --max-{name} changes that")
        }
        _ => String::new(),
    }
}

fn has_flag(name: &str) -> bool {
    let flags = <LimitFlags as clap::Args>::augment_args(clap::Command::new(""));
    flags.get_arguments().any(|flag| flag.get_long().and_then(|long| long.strip_prefix("max-")) == Some(name))
}

fn parse_size(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a number of bytes, perhaps with K, M or G after it";
    let (digits, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let factor: usize = match &*unit.trim_start().to_ascii_uppercase() {
        "" | "B" => 1,
        "K" | "KB" | "KIB" => 1 << 10,
        "M" | "MB" | "MIB" => 1 << 20,
        "G" | "GB" | "GIB" => 1 << 30,
        _ => return Err(EXPECTED),
    };
    digits.parse().map(|count| factor.saturating_mul(count)).map_err(|_| EXPECTED)
}
