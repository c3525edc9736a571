//! List functions on the cells that happen to be evaluated already. Each may give up, and leave its job to Haskell.
//!
//! None can change what a program means, since none evaluates anything. The limits keep down the work that is wasted
//! when only the start of a result is needed.

use smallvec::SmallVec;

use super::character::is_space;
use crate::terms::{Characters, Terms};
use crate::value::Value;

const LONGEST_APPEND: usize = 128;
/// Less than the least that a buffered handle takes at a time.
const LONGEST_WRITE: usize = 2000;
/// Characters that are split at a time.
const STRETCH: usize = 512;

/// The two lists joined, or else `[]`.
pub fn append(terms: &mut impl Terms, mut front: Value, back: Value) -> Value {
    let mut elements = SmallVec::<[Value; LONGEST_APPEND]>::new();
    while elements.len() < LONGEST_APPEND
        && let Some((head, tail)) = terms.uncons(front)
    {
        elements.push(head);
        front = tail;
    }
    if terms.is_nil(front) && !elements.is_empty() { terms.new_list(&elements, back) } else { Value::NIL }
}

pub fn length(terms: &impl Terms, mut text: Value) -> Option<usize> {
    for length in 0..LONGEST_WRITE {
        match terms.uncons(text) {
            Some((head, tail)) if !head.is_address() => text = tail,
            Some(_) => return None,
            None => return terms.is_nil(text).then_some(length),
        }
    }
    None
}

pub fn lines(terms: &mut impl Terms, text: Value) -> Value {
    split(terms, text, true, |c| c == '\n'.into())
}

pub fn words(terms: &mut impl Terms, text: Value) -> Value {
    split(terms, text, false, is_space)
}

/// A pair of the first pieces, and the text after them.
#[inline]
fn split(terms: &mut impl Terms, mut text: Value, keeps_empty: bool, separates: impl Fn(u32) -> bool) -> Value {
    let (mut pieces, mut piece) = (SmallVec::<[Value; 32]>::new(), Characters::new());
    let mut room = STRETCH;
    while room > 0 {
        piece.clear();
        let end = terms.characters_while(text, STRETCH, &mut piece, |c| !separates(c));
        text = match terms.uncons(end) {
            Some((next, rest)) if next.as_char().is_some_and(&separates) => rest,
            None if !piece.is_empty() && terms.is_nil(end) => end,
            _ => break,
        };
        if keeps_empty || !piece.is_empty() {
            pieces.push(terms.new_characters(&piece, Value::NIL));
        }
        room = room.saturating_sub(piece.len() + 1);
    }
    let pieces = terms.new_list(&pieces, Value::NIL);
    terms.new_pair(pieces, text)
}

/// Just a pair of the unsigned decimal number at the start of a text and what follows it, or else `Nothing`.
pub fn double(terms: &mut impl Terms, text: Value) -> Value {
    let belongs = |c| u8::try_from(c).is_ok_and(|c| c.is_ascii_digit() || b".eE+-".contains(&c));
    let mut found = Characters::new();
    let rest = terms.characters_while(text, STRETCH, &mut found, belongs);
    let has_ended = terms.is_nil(rest)
        || terms.uncons(rest).and_then(|(next, _)| next.as_char()).is_some_and(|next| !belongs(next));
    let numeral: String = found.iter().map(|&c| char::from(c as u8)).collect();
    // Rust would also accept a sign, and a point with no digit on one side.
    let is_haskell = numeral.split('.').all(|part| part.starts_with(|c: char| c.is_ascii_digit()));
    let parsed = numeral.parse().ok().filter(|_| has_ended && is_haskell).map(|number| {
        let number = terms.new_double(number);
        terms.new_pair(number, rest)
    });
    terms.new_maybe(parsed)
}
