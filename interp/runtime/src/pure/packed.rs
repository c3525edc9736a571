//! The bytes under `Text` and `ByteString`: characters of a fixed width, most significant byte first.

use memchr::memmem::Finder;

use super::character::is_space;
use crate::terms::{Fault, Terms};
use crate::value::Value;

/// The width of a character of `Text`. That of `ByteString` is 1.
const TEXT_WIDTH: usize = 3;

/// The part of some bytes that a `Heddle.Packed.Slice.Slice` stands for.
#[inline]
pub fn slice(terms: &(impl Terms + ?Sized), slice: Value) -> &[u8] {
    let [offset, length] = [1, 2].map(|field| terms.int(terms.field(slice, field)) as usize);
    &terms.bytes(terms.field(slice, 0))[offset..offset + length]
}

/// A byte keeps a character's low bits; text keeps all but surrogates.
pub fn pack(width: usize, code_points: impl Iterator<Item = u32>) -> Vec<u8> {
    if width == TEXT_WIDTH { pack_text(code_points.map(scalar)) } else { code_points.map(|c| c as u8).collect() }
}

pub fn pack_text(characters: impl Iterator<Item = char>) -> Vec<u8> {
    let low_bytes = |[_, low @ ..]: [u8; 4]| low;
    characters.flat_map(|character| low_bytes(u32::from(character).to_be_bytes())).collect()
}

pub fn unpack(width: usize, bytes: &[u8]) -> impl Iterator<Item = u32> {
    bytes.chunks_exact(width).map(code_point)
}

pub fn text(bytes: &[u8]) -> impl Iterator<Item = char> {
    unpack(TEXT_WIDTH, bytes).map(scalar)
}

#[inline]
pub fn char_at(width: usize, bytes: &[u8], offset: usize) -> Result<u32, Fault> {
    bytes.get(offset..).and_then(|rest| rest.get(..width)).map(code_point).ok_or(Fault::IndexOutOfRange)
}

pub fn concat(terms: &dyn Terms, slices: Value) -> Result<Vec<u8>, Fault> {
    let pieces: Vec<&[u8]> = terms.list(slices).into_iter().map(|piece| slice(terms, piece)).collect();
    terms.make_room(pieces.iter().map(|piece| piece.len()).fold(0, usize::saturating_add))?;
    Ok(pieces.concat())
}

/// The first match that starts where a character does.
pub fn find(width: usize, needle: &[u8], haystack: &[u8]) -> Option<usize> {
    let finder = Finder::new(needle);
    let mut start = 0;
    loop {
        let found = start + finder.find(&haystack[start..])?;
        if found.is_multiple_of(width) {
            return Some(found);
        }
        start = found.next_multiple_of(width);
    }
}

/// The first places of a character, or else of white space.
pub fn positions(width: usize, wanted: Option<u32>, limit: usize, bytes: &[u8]) -> Vec<usize> {
    if let (1, Some(byte)) = (width, wanted) {
        return memchr::memchr_iter(byte as u8, bytes).take(limit).collect();
    }
    let is_wanted = |found| wanted.map_or_else(|| is_space(found), |wanted| found == wanted);
    unpack(width, bytes)
        .enumerate()
        .filter_map(|(place, found)| is_wanted(found).then_some(place))
        .take(limit)
        .collect()
}

pub fn reverse(width: usize, bytes: &[u8]) -> Vec<u8> {
    let mut reversed = bytes.to_vec();
    reversed.reverse();
    reversed.chunks_exact_mut(width).for_each(<[u8]>::reverse);
    reversed
}

pub fn repeat(terms: &dyn Terms, times: usize, bytes: &[u8]) -> Result<Vec<u8>, Fault> {
    terms.make_room(times.saturating_mul(bytes.len()))?;
    Ok(bytes.repeat(times))
}

pub fn sort(bytes: &[u8]) -> Vec<u8> {
    let mut counts = [0; 256];
    bytes.iter().for_each(|&byte| counts[usize::from(byte)] += 1);
    (0..=u8::MAX).zip(counts).flat_map(|(byte, count)| std::iter::repeat_n(byte, count)).collect()
}

/// The longest prefix that is UTF-8.
pub fn valid_utf8(bytes: &[u8]) -> &str {
    bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid())
}

fn code_point(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0, |high, &byte| high << 8 | u32::from(byte))
}

fn scalar(code_point: u32) -> char {
    char::from_u32(code_point).unwrap_or(char::REPLACEMENT_CHARACTER)
}
