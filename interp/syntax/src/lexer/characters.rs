//! Which characters make which tokens.

use crate::SyntaxErrorKind;
use unicode_general_category::{GeneralCategory::*, get_general_category};

pub fn starts_constructor(character: char) -> bool {
    character.is_ascii_uppercase()
        || !character.is_ascii() && matches!(get_general_category(character), UppercaseLetter | TitlecaseLetter)
}

pub fn starts_identifier(character: char) -> bool {
    character == '_' || character.is_alphabetic() && !is_typeset_letter(character)
}

pub fn continues_identifier(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric() || matches!(character, '_' | '\'');
    }
    character.is_alphanumeric() && !is_typeset_letter(character) || get_general_category(character) == NonspacingMark
}

/// Unicode counts these as letters, but nobody means one as a part of a name.
fn is_typeset_letter(character: char) -> bool {
    matches!(character, '\u{FB00}'..='\u{FB04}' | 'ˆ' | 'ʼ')
}

pub fn is_symbol(character: char) -> bool {
    if character.is_ascii() {
        return b"!#$%&*+./<=>?@\\^|-~:".contains(&(character as u8));
    }
    character != char::REPLACEMENT_CHARACTER
        && matches!(
            get_general_category(character),
            MathSymbol
                | CurrencySymbol
                | ModifierSymbol
                | OtherSymbol
                | DashPunctuation
                | OtherPunctuation
                | ConnectorPunctuation
        )
}

/// The error for a character that a PDF or a word processor puts in place of ASCII.
pub fn lookalike(found: char) -> Option<SyntaxErrorKind> {
    let (name, replacement) = match found {
        '“' | '”' | '„' | '″' => ("a curly double quote", "\""),
        '‘' => ("a curly opening quote", "' or `"),
        '’' | '′' | 'ʼ' => ("a curly single quote", "'"),
        '´' => ("an acute accent", "' or `"),
        '−' => ("a typographic minus sign", "-"),
        '‐' | '‑' | '‒' => ("a typographic hyphen", "-"),
        '–' => ("an en dash", "-"),
        '—' => ("an em dash", "--"),
        '…' => ("an ellipsis", ".."),
        '∗' => ("a typographic asterisk", "*"),
        'ˆ' => ("a typographic circumflex", "^"),
        '∣' => ("a typographic bar", "|"),
        '˜' | '∼' => ("a typographic tilde", "~"),
        'ﬀ' => ("a ligature", "ff"),
        'ﬁ' => ("a ligature", "fi"),
        'ﬂ' => ("a ligature", "fl"),
        'ﬃ' => ("a ligature", "ffi"),
        'ﬄ' => ("a ligature", "ffl"),
        '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{AD}' => ("an invisible character", ""),
        _ => return None,
    };
    Some(SyntaxErrorKind::Lookalike { found, name, replacement })
}

/// The error for a character that starts no token.
pub fn illegal(found: char) -> SyntaxErrorKind {
    match found {
        char::REPLACEMENT_CHARACTER => SyntaxErrorKind::NotUnicode,
        _ => lookalike(found).unwrap_or(SyntaxErrorKind::IllegalCharacter(found)),
    }
}
