//! Reading a file that is in memory as version 1.

use super::v1::{Evidence, FORMAT, ReadError, VERSION, syntax_error};
use super::v2;
use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use std::fmt;
use std::ops::ControlFlow;

impl Evidence {
    /// Reads the contents of an evidence file. One of version 2 is converted, if it holds a single
    /// claim that version 1 can express.
    pub fn read(bytes: &[u8]) -> Result<Evidence, ReadError> {
        let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
        // Another format or version may have any shape, so these two fields are read on their own.
        let mut header = Header::default();
        // An error in this pass is met again, and reported, by the full one.
        let _ = serde_json::Deserializer::from_slice(bytes).deserialize_map(&mut header);
        if let Some(format) = header.format.filter(|format| format != FORMAT) {
            return Err(ReadError::Format(format));
        }
        if let Some(version) = header.version.filter(|&version| version != VERSION) {
            let converted = match v2::read(bytes, &mut |_| ControlFlow::Continue(())) {
                Ok(v2::File::Version2(document)) => document.to_version_1(),
                _ => None,
            };
            return converted.ok_or(ReadError::Version(version));
        }
        // serde would also take the fields as an array, which has no header to check.
        let mut parser = serde_json::Deserializer::from_slice(bytes);
        let evidence = parser.deserialize_map(Object).map_err(syntax_error)?;
        parser.end().map_err(syntax_error)?;
        Ok(evidence)
    }
}

#[derive(Default)]
struct Header {
    format: Option<String>,
    version: Option<u64>,
}

impl<'de> Visitor<'de> for &mut Header {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        Object.expecting(f)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while self.format.is_none() || self.version.is_none() {
            match map.next_key::<String>()?.as_deref() {
                Some("format") => self.format = Some(map.next_value()?),
                Some("version") => self.version = Some(map.next_value()?),
                Some(_) => _ = map.next_value::<IgnoredAny>()?,
                None => break,
            }
        }
        Ok(())
    }
}

struct Object;

impl<'de> Visitor<'de> for Object {
    type Value = Evidence;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a JSON object")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Evidence, A::Error> {
        Evidence::deserialize(serde::de::value::MapAccessDeserializer::new(map))
    }
}
