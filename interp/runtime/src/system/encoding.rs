//! Characters as bytes.

/// In the order of `TextEncoding` in `Heddle.IO.Encoding`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Latin1,
    /// The low byte of each character.
    Char8,
    /// As `Char8`, for a handle that has no encoding at all.
    Binary,
    Utf16Be,
    Utf16Le,
    Utf32Be,
    Utf32Le,
    // These three start with a byte-order mark, and are one of the others after it.
    Utf8Marked,
    Utf16Marked,
    Utf32Marked,
}

use Encoding::*;

pub const BYTE_ORDER_MARK: char = '\u{feff}';

pub enum Decoded {
    /// And how many bytes it takes.
    Char(char, usize),
    Incomplete,
    Invalid,
}

impl Encoding {
    pub const ALL: [Encoding; 11] =
        [Utf8, Latin1, Char8, Binary, Utf16Be, Utf16Le, Utf32Be, Utf32Le, Utf8Marked, Utf16Marked, Utf32Marked];

    /// What a byte-order mark can announce. The first is used for writing, and for text that has no mark.
    pub fn marked_choices(self) -> &'static [Encoding] {
        match self {
            Utf8Marked => &[Utf8],
            Utf16Marked => &[Utf16Be, Utf16Le],
            Utf32Marked => &[Utf32Be, Utf32Le],
            _ => &[],
        }
    }

    /// Whether each character of ASCII is its own byte.
    pub fn keeps_ascii(self) -> bool {
        matches!(self, Utf8 | Latin1 | Char8 | Binary)
    }

    /// `None` if the encoding has no such character.
    #[inline]
    pub fn encode(self, code_point: u32, bytes: &mut Vec<u8>) -> Option<()> {
        let c = || char::from_u32(code_point);
        match self {
            Utf8 | Utf8Marked => bytes.extend(c()?.encode_utf8(&mut [0; 4]).bytes()),
            Latin1 => bytes.push(u8::try_from(code_point).ok()?),
            Char8 | Binary => bytes.push(code_point as u8),
            Utf16Be | Utf16Marked => bytes.extend(c()?.encode_utf16(&mut [0; 2]).iter().flat_map(|u| u.to_be_bytes())),
            Utf16Le => bytes.extend(c()?.encode_utf16(&mut [0; 2]).iter().flat_map(|u| u.to_le_bytes())),
            Utf32Be | Utf32Marked => bytes.extend(u32::from(c()?).to_be_bytes()),
            Utf32Le => bytes.extend(u32::from(c()?).to_le_bytes()),
        }
        Some(())
    }

    /// The first character.
    #[inline]
    pub fn decode(self, bytes: &[u8]) -> Decoded {
        let Some(&first) = bytes.first() else { return Decoded::Incomplete };
        match self {
            Utf8 if first.is_ascii() => Decoded::Char(first.into(), 1),
            Utf8 | Utf8Marked => decode_utf8(bytes),
            Latin1 | Char8 | Binary => Decoded::Char(first.into(), 1),
            Utf16Be | Utf16Marked => decode_utf16(bytes, u16::from_be_bytes),
            Utf16Le => decode_utf16(bytes, u16::from_le_bytes),
            Utf32Be | Utf32Marked => decode_utf32(bytes, u32::from_be_bytes),
            Utf32Le => decode_utf32(bytes, u32::from_le_bytes),
        }
    }
}

fn decode_utf8(bytes: &[u8]) -> Decoded {
    let bytes = &bytes[..bytes.len().min(size_of::<char>())];
    match bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
        Some(c) => Decoded::Char(c, c.len_utf8()),
        None if str::from_utf8(bytes).is_err_and(|error| error.error_len().is_none()) => Decoded::Incomplete,
        None => Decoded::Invalid,
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    match char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit)).next() {
        Some(Ok(c)) => Decoded::Char(c, 2 * c.len_utf16()),
        Some(Err(_)) if bytes.len() >= 4 => Decoded::Invalid,
        _ => Decoded::Incomplete,
    }
}

fn decode_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Decoded {
    let Some(&first) = bytes.first_chunk() else { return Decoded::Incomplete };
    char::from_u32(unit(first)).map_or(Decoded::Invalid, |c| Decoded::Char(c, 4))
}
