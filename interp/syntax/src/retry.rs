//! Second attempts at a text that does not parse, with other extensions.

use crate::{Extension, Extensions, SyntaxError, SyntaxErrorKind};

/// Each with a piece of text that its use must contain.
const OFTEN_FORGOTTEN: [(&str, &str); 5] = [
    ("PatternSynonyms", "pattern"),
    ("MagicHash", "#"),
    ("UnboxedTuples", "(#"),
    ("ImplicitParams", "?"),
    ("DataKinds", "'"),
];

/// `parse` is given the extensions to turn on besides those that the text asks for.
pub fn parse<T>(text: &str, mut parse: impl FnMut(Extensions) -> Result<T, SyntaxError>) -> Result<T, SyntaxError> {
    let mut error = match parse(Extensions::default()) {
        Err(error) if may_be_mended(&error) => error,
        result => return result,
    };
    // Where one of these fails as a keyword, it is the program's own name; and the other way round for `rec`.
    let readings = [
        (Extension::UnicodeOperators, text.contains(['→', '←', '⇒', '∷'])),
        (Extension::RecursiveDo, text.split_whitespace().any(|word| word == "rec")),
    ];
    for (extension, _) in readings.into_iter().filter(|(_, occurs)| *occurs) {
        match parse(Extensions::default().with(extension)) {
            Ok(tree) => return Ok(tree),
            Err(other) if other.span > error.span => error = other,
            Err(_) => {}
        }
    }
    let mends = |(name, sign): &(&str, &str)| {
        text.contains(sign) && Extensions::default().set(name).is_ok_and(|extensions| parse(extensions).is_ok())
    };
    let missing = OFTEN_FORGOTTEN.into_iter().find(mends);
    Err(missing.map_or(error.clone(), |(name, _)| SyntaxErrorKind::NeedsExtension(name).at(error.span)))
}

fn may_be_mended(error: &SyntaxError) -> bool {
    use SyntaxErrorKind::*;
    !matches!(error.kind, TooDeep | TooLong(_) | Preprocessor(_) | Unsupported(_) | UnknownExtension(_))
}
