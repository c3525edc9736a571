//! The bytes of a file, as editors save them, to text with `\n` between lines.

use std::fmt;

pub const MAX_FILE_BYTES: usize = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    TooLarge,
    NotText,
    RichText,
}

impl fmt::Display for DecodeError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            DecodeError::TooLarge => write!(formatter, "it is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20),
            DecodeError::NotText => write!(formatter, "it is not a text file"),
            DecodeError::RichText => write!(formatter, "it is rich text (RTF); save it as plain text"),
        }
    }
}

impl std::error::Error for DecodeError {}

/// Reads UTF-8, UTF-16 or UTF-32. A byte of any other encoding becomes U+FFFD, which is harmless in a comment and
/// which the lexer refuses elsewhere, since the code page could only be guessed.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(DecodeError::TooLarge);
    }
    if bytes.starts_with(br"{\rtf1") {
        return Err(DecodeError::RichText);
    }
    let text = match wide_encoding(bytes) {
        Some(decode) => decode(bytes),
        None => String::from_utf8_lossy(bytes).into_owned(),
    };
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    let controls = text.bytes().filter(|byte| matches!(byte, 1..=8 | 14..=26)).count();
    if text.contains('\0') || controls > 2 + text.len() / 50 {
        return Err(DecodeError::NotText);
    }
    Ok(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"))
}

/// Whether a text that starts with these bytes is in UTF-16 or UTF-32.
pub fn is_wide(start: &[u8]) -> bool {
    wide_encoding(start).is_some()
}

/// With no byte-order mark, the zero half of a first ASCII character gives UTF-16 away.
fn wide_encoding(start: &[u8]) -> Option<fn(&[u8]) -> String> {
    Some(match start {
        [0xFF, 0xFE, 0, 0, ..] => |bytes| utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => |bytes| utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => |bytes| utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => |bytes| utf16(bytes, u16::from_be_bytes),
        _ => return None,
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    char::decode_utf16(units).map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    units.map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
