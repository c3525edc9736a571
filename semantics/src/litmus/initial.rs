//! The first values in braces: entries such as `x=1`, `uint64_t 0:rax`, `int *p = &x`, `%p=x` and `int t[2]={1,2}`.

use super::Place;
use super::error::{Fault, Problem};
use super::scope::{Scope, between, is_identifier, subscripted};
use super::word::{Type, Word};

struct Entry<'t> {
    declared: Option<Type>,
    name: &'t str,
    value: Option<&'t str>,
}

pub fn first_values<'t>(text: &'t str, scope: &mut Scope) -> Result<Vec<(Place, Word)>, Fault<'t>> {
    let texts = text.split(';').map(str::trim).filter(|entry| !entry.is_empty());
    let entries = texts.map(entry).collect::<Result<Vec<_>, _>>()?;
    // An array may be pointed to before it is declared.
    let places = entries.iter().map(|entry| places(entry, scope)).collect::<Result<Vec<_>, _>>()?;
    let mut initial = Vec::new();
    for (entry, places) in entries.iter().zip(places) {
        places.iter().for_each(|&place| entry.declared.into_iter().for_each(|found| scope.declare(place, found)));
        let Some(value) = entry.value else { continue };
        let values: Vec<&str> = match between(value, '{', '}') {
            Some(list) => list.split(',').map(str::trim).collect(),
            None if subscripted(entry.name).is_some() => Vec::new(),
            None => {
                let atomic = value.strip_prefix("ATOMIC_INIT").and_then(|rest| between(rest.trim_start(), '(', ')'));
                vec![atomic.unwrap_or(value); places.len()]
            }
        };
        if values.len() != places.len() {
            return Err((value, Problem::Expected("one value for each cell, in braces")));
        }
        for (place, value) in places.into_iter().zip(values) {
            initial.push((place, scope.word(value)?));
        }
    }
    Ok(initial)
}

fn entry(text: &str) -> Result<Entry<'_>, Fault<'_>> {
    let (mut name, value) = text.split_once('=').map_or((text, None), |(left, right)| (left, Some(right.trim())));
    let mut declared = None;
    loop {
        name = name.trim();
        let (word, rest) = name.split_at(name.find([' ', '\t', '\r', '\n', '*']).unwrap_or(0));
        if let Some(rest) = name.strip_prefix('*') {
            (declared, name) = (Some(Type::POINTER), rest);
        } else if is_identifier(word) && !rest.trim_start().starts_with(':') {
            if ["pteval_t", "ins_t"].contains(&word) || word.contains("128") {
                return Err((word, Problem::Type(word.to_owned())));
            }
            let is_unsigned = declared.is_some_and(|earlier: Type| !earlier.is_signed);
            let found = Type::named(word).unwrap_or(Type { bits: 64, is_signed: true });
            (declared, name) = (Some(Type { is_signed: found.is_signed && !is_unsigned, ..found }), rest);
        } else {
            return Ok(Entry { declared, name, value });
        }
    }
}

fn places<'t>(entry: &Entry<'t>, scope: &mut Scope) -> Result<Vec<Place>, Fault<'t>> {
    if let Some((name, length)) = subscripted(entry.name) {
        let first = scope.declare_array(name, length)?;
        Ok((first..first + length).map(Place::Location).collect())
    } else if entry.name.starts_with('%') {
        let register = scope.symbolic_register(entry.name)?;
        Ok((0..scope.thread_count).map(|thread| Place::Register { thread, register }).collect())
    } else {
        Ok(vec![scope.place(entry.name)?])
    }
}
