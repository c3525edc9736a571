//! The symbols that books and papers print in place of Haskell's own.
//!
//! Each is a legal name, which the lexer must let through. So the advice is added to whatever error it leads to.

use std::ops::Range;

const SYMBOLS: [(&str, &str); 19] = [
    ("≤", "<="),
    ("⩽", "<="),
    ("≥", ">="),
    ("⩾", ">="),
    ("≠", "/="),
    ("≢", "/="),
    ("≡", "=="),
    ("∧", "&&"),
    ("∨", "||"),
    ("¬", "not"),
    ("∘", "."),
    ("◦", "."),
    ("·", "."),
    ("×", "*"),
    ("↑", "^"),
    ("⧺", "++"),
    ("≫", ">>"),
    ("≫=", ">>="),
    ("⊥", "undefined"),
];

/// `place` is where in `text` the error is.
pub fn advice(message: &str, text: &str, place: Range<usize>) -> Option<String> {
    let start = text[..place.start].rfind('\n').map_or(0, |newline| newline + 1);
    let line = text[start..].lines().next().unwrap_or_default();
    // `λx → x` reads as a pattern, or as a name and then a stray arrow.
    let is_lambda = message.contains("`->`") && line.contains('λ');
    let is_named = |symbol: &str| text[place.clone()] == *symbol && !message.contains("type");
    let (symbol, ascii) =
        SYMBOLS.into_iter().find(|(symbol, _)| is_named(symbol)).or(is_lambda.then_some(("λ", "\\")))?;
    Some(format!("if `{symbol}` was copied from a book or a PDF, replace it with {ascii}"))
}
