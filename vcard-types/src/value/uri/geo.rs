//! `geo:` URIs (RFC 5870).

use super::{Uri, parameter};
use crate::value::error::ValueError;

/// A position in WGS 84, read from a `geo:` URI (RFC 5870) by [`Uri::as_geo`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct GeoUri {
    latitude: f64,
    longitude: f64,
    altitude: Option<f64>,
    uncertainty: Option<f64>,
}

impl GeoUri {
    /// Degrees north, from -90 to 90.
    pub fn latitude(&self) -> f64 {
        self.latitude
    }

    /// Degrees east, from -180 to 180.
    pub fn longitude(&self) -> f64 {
        self.longitude
    }

    /// The altitude in metres.
    pub fn altitude(&self) -> Option<f64> {
        self.altitude
    }

    /// How far off the position may be, in metres: the `u` parameter.
    pub fn uncertainty(&self) -> Option<f64> {
        self.uncertainty
    }
}

impl Uri {
    /// Makes a `geo:` URI. Fails unless the latitude is within ±90 and the longitude within ±180.
    ///
    /// ```
    /// use vcard_types::value::Uri;
    ///
    /// let uri = Uri::geo(59.33, 18.07)?;
    /// assert_eq!(uri, "geo:59.33,18.07");
    /// assert_eq!(uri.as_geo().map(|geo| geo.latitude()), Some(59.33));
    /// # Ok::<(), vcard_types::value::ValueError>(())
    /// ```
    pub fn geo(latitude: f64, longitude: f64) -> Result<Self, ValueError> {
        if !is_on_earth(latitude, longitude) {
            let expected = "a latitude from -90 to 90 and a longitude from -180 to 180";
            return Err(ValueError::new(expected, &format!("{latitude},{longitude}")));
        }
        Ok(Self::from_string_unchecked(format!("geo:{latitude},{longitude}")))
    }

    /// The position of a `geo:` URI.
    ///
    /// Gives `None` for another scheme, for malformed or impossible numbers, and for a reference
    /// system other than WGS 84.
    pub fn as_geo(&self) -> Option<GeoUri> {
        let rest = self.after("geo:")?;
        let (coordinates, parameters) = rest.split_once(';').unwrap_or((rest, ""));
        if parameter(parameters, "crs=").is_some_and(|crs| !crs.eq_ignore_ascii_case("wgs84")) {
            return None;
        }
        let mut coordinates = coordinates.splitn(3, ',');
        let geo = GeoUri {
            latitude: decimal(coordinates.next()?)?,
            longitude: decimal(coordinates.next()?)?,
            altitude: match coordinates.next() {
                Some(text) => Some(decimal(text)?),
                None => None,
            },
            uncertainty: match parameter(parameters, "u=") {
                Some(text) => Some(decimal(text).filter(|metres| metres.is_sign_positive())?),
                None => None,
            },
        };
        is_on_earth(geo.latitude, geo.longitude).then_some(geo)
    }
}

fn is_on_earth(latitude: f64, longitude: f64) -> bool {
    latitude.abs() <= 90.0 && longitude.abs() <= 180.0
}

/// Reads a plain decimal number; Rust's own parser would also take `1e3` and `NaN`.
fn decimal(text: &str) -> Option<f64> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let number: f64 = text.parse().ok()?;
    (unsigned.split('.').all(is_digits) && number.is_finite()).then_some(number)
}
