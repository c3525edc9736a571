//! Unicode's categories, and its case mappings from one character to one character.

use unicode_general_category::{GeneralCategory, get_general_category};

/// In the order of Haskell's `GeneralCategory`. The last, `NotAssigned`, is left out.
#[rustfmt::skip]
const CATEGORIES: [GeneralCategory; 29] = {
    use GeneralCategory::*;
    [
        UppercaseLetter, LowercaseLetter, TitlecaseLetter, ModifierLetter, OtherLetter,
        NonspacingMark, SpacingMark, EnclosingMark,
        DecimalNumber, LetterNumber, OtherNumber,
        ConnectorPunctuation, DashPunctuation, OpenPunctuation, ClosePunctuation,
        InitialPunctuation, FinalPunctuation, OtherPunctuation,
        MathSymbol, CurrencySymbol, ModifierSymbol, OtherSymbol,
        SpaceSeparator, LineSeparator, ParagraphSeparator,
        Control, Format, Surrogate, PrivateUse,
    ]
};

pub fn category(code_point: u32) -> i64 {
    let category = char::from_u32(code_point).map_or(GeneralCategory::Surrogate, get_general_category);
    CATEGORIES.iter().position(|&listed| listed == category).unwrap_or(CATEGORIES.len()) as i64
}

/// Haskell's `isSpace`, which unlike Rust's leaves out the separators of lines and paragraphs.
#[inline]
pub fn is_space(code_point: u32) -> bool {
    char::from_u32(code_point).is_some_and(|c| c.is_whitespace() && !matches!(c, '\u{85}' | '\u{2028}' | '\u{2029}'))
}

/// Rust's mappings may give several characters, as from `ß` to `SS`. Such a character stays as it is.
fn mapped<Characters: ExactSizeIterator<Item = char>>(code_point: u32, mapping: fn(char) -> Characters) -> u32 {
    let single = char::from_u32(code_point).map(mapping).filter(|characters| characters.len() == 1);
    single.and_then(|mut characters| characters.next()).map_or(code_point, u32::from)
}

pub fn to_upper(code_point: u32) -> u32 {
    match code_point {
        // Greek letters with an iota below them.
        0x1f80..=0x1f87 | 0x1f90..=0x1f97 | 0x1fa0..=0x1fa7 => code_point + 8,
        0x1fb3 | 0x1fc3 | 0x1ff3 => code_point + 9,
        _ => mapped(code_point, char::to_uppercase),
    }
}

pub fn to_lower(code_point: u32) -> u32 {
    if code_point == 'İ'.into() { 'i'.into() } else { mapped(code_point, char::to_lowercase) }
}

pub fn to_title(code_point: u32) -> u32 {
    match code_point {
        // Digraphs such as `ǆ` come in threes, with the title form in the middle.
        0x1c4..=0x1cc => code_point - (code_point - 0x1c4) % 3 + 1,
        0x1f1..=0x1f3 => 0x1f2,
        // Georgian has capitals, but starts no word with one.
        0x10d0..=0x10ff => code_point,
        _ => to_upper(code_point),
    }
}
