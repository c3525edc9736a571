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
    // `λx → x` reads as a pattern, as a name and then a stray arrow, or as a name and an operator.
    let is_unknown_name = text[place.clone()].starts_with('λ') && message.contains("not in scope");
    let is_lambda = is_unknown_name || message.contains("`->`") && line.contains('λ');
    let is_named = |symbol: &str| text[place.clone()] == *symbol && message.contains("not in scope");
    let (symbol, ascii) =
        SYMBOLS.into_iter().find(|(symbol, _)| is_named(symbol)).or(is_lambda.then_some(("λ", "\\")))?;
    Some(replacement(symbol, ascii))
}

/// `rest` starts where a litmus test could not be read.
pub fn pasted_into_litmus(rest: &str) -> Option<String> {
    let symbols = [("−", "-"), ("–", "-"), ("∧", "/\\"), ("∨", "\\/"), ("¬", "~"), ("∼", "~"), ("˜", "~"), ("∣", "|")];
    symbols.into_iter().find(|(symbol, _)| rest.starts_with(symbol)).map(|(symbol, ascii)| replacement(symbol, ascii))
}

fn replacement(symbol: &str, ascii: &str) -> String {
    format!("if `{symbol}` was copied from a book or a PDF, replace it with {ascii}")
}
