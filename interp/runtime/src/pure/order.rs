//! Guessing how a list will sort, from the shapes of its elements.
//!
//! Most orders are those that `deriving Ord` gives, of a whole value or of one field, upwards or downwards. Sorting
//! by such a rule needs no Haskell code. `Heddle.List.Sort` checks the guess with the real comparison.

use std::cmp::Ordering;

use crate::terms::{Glimpse, Terms};
use crate::value::Value;

/// A longer key is cut short, since a value may be huge or cyclic.
const MOST_KEY_BYTES: usize = 256;

/// Sorts by a rule: twice the number of a field, from 1, or 0 for the whole value, plus 1 if it is downwards.
///
/// `orderings` says how each element really compares with the next. If the rule disagrees, the result is `Nothing`.
/// Otherwise it is just a pair of the sorted list, and of whether each element stood before the one now after it.
pub fn guess(terms: &mut impl Terms, rule: i64, list: Value, orderings: Value) -> Value {
    let pair = sorted(terms, rule as usize, list, orderings).map(|(elements, places)| {
        let sorted = Vec::from_iter(places.iter().map(|&place| elements[place]));
        let kept = Vec::from_iter(places.windows(2).map(|two| Value::bool(two[0] < two[1])));
        let [sorted, kept] = [sorted, kept].map(|values| terms.new_list(&values, Value::NIL));
        terms.new_pair(sorted, kept)
    });
    terms.new_maybe(pair)
}

/// The elements, and their places in sorted order.
fn sorted(terms: &impl Terms, rule: usize, mut list: Value, mut orderings: Value) -> Option<(Vec<Value>, Vec<usize>)> {
    let (field, is_downwards) = ((rule / 2).checked_sub(1), rule % 2 == 1);
    let directed = |order: Ordering| if is_downwards { order.reverse() } else { order };
    // The key of each element runs from its bound to the next.
    let (mut elements, mut keys, mut bounds) = (Vec::new(), Vec::new(), vec![0]);
    while let Some((element, rest)) = terms.uncons(list) {
        let start = keys.len();
        write_key(terms, part(terms, element, field)?, &mut keys, start + MOST_KEY_BYTES);
        if let [.., previous, _] = bounds[..] {
            let (real, others) = terms.uncons(orderings)?;
            let guessed = directed(keys[previous..start].cmp(&keys[start..]));
            real.as_nullary().filter(|real| i64::from(real.tag) - 1 == guessed as i64)?;
            orderings = others;
        }
        bounds.push(keys.len());
        elements.push(element);
        list = rest;
    }
    let key = |place: usize| &keys[bounds[place]..bounds[place + 1]];
    // Most comparisons are settled by the first bytes, which then need no look at the keys.
    let mut entries: Vec<(u128, usize)> = (0..elements.len()).map(|place| (first_bytes(key(place)), place)).collect();
    entries.sort_by(|left, right| directed(left.0.cmp(&right.0).then_with(|| key(left.1).cmp(key(right.1)))));
    terms.is_nil(list).then(|| (elements, entries.into_iter().map(|(_, place)| place).collect()))
}

fn part(terms: &impl Terms, element: Value, field: Option<usize>) -> Option<Value> {
    match (field, terms.glimpse(element)) {
        (None, _) => Some(element),
        (Some(field), Glimpse::Constructor { term, fields, .. }) if field < fields => Some(terms.field(term, field)),
        _ => None,
    }
}

fn first_bytes(key: &[u8]) -> u128 {
    let mut bytes = [0; size_of::<u128>()];
    bytes.iter_mut().zip(key).for_each(|(byte, &first)| *byte = first);
    u128::from_be_bytes(bytes)
}

/// Writes bytes that compare as a derived instance would compare the values. `None` if it had to stop early.
fn write_key(terms: &impl Terms, value: Value, key: &mut Vec<u8>, limit: usize) -> Option<()> {
    const SIGN: u64 = 1 << 63;
    match terms.glimpse(value) {
        _ if key.len() >= limit => return None,
        Glimpse::Opaque => return None,
        Glimpse::Int(number) => key.extend((number as u64 ^ SIGN).to_be_bytes()),
        Glimpse::Char(c) => key.extend(char::from_u32(c)?.encode_utf8(&mut [0; 4]).bytes()),
        Glimpse::Double(number) if number < 0.0 => key.extend((!number.to_bits()).to_be_bytes()),
        Glimpse::Double(number) => key.extend((number.to_bits() | SIGN).to_be_bytes()),
        Glimpse::Constructor { term, tag, fields } => {
            key.push(u8::try_from(tag).ok()?);
            (0..fields).try_for_each(|field| write_key(terms, terms.field(term, field), key, limit))?;
        }
    }
    Some(())
}
