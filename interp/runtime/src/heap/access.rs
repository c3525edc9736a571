//! Reading terms, and building those that primitives return.

use dashu_int::{IBig, Sign, UBig, Word};

use super::{Address, Header, Heap, Kind};
use crate::hardware::Hardware;
use crate::terms::{Fault, Glimpse, Terms};
use crate::value::{ConstructorId, Value};

/// The heap's limbs have 64 bits everywhere, and the big-number library's words are as wide as the machine's.
const WORDS_IN_A_LIMB: usize = (u64::BITS / Word::BITS) as usize;

/// A value as something that copies or prints whole graphs sees it, past any indirections.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    /// Not a term at all.
    Immediate(Value),
    /// A term of the linked program, which never moves. It may be a top-level thunk that is still unevaluated.
    Static(Value),
    /// A term whose payload is `header.size()` values, or raw words if its kind says so. A thunk's first
    /// is its indirection word, which is immediate.
    Term(Value, Header),
}

impl<H: Hardware> Heap<'_, H> {
    /// The header of a value that is an address.
    #[inline(always)]
    pub fn header(&self, term: Value) -> Header {
        debug_assert!(self.has_term_at(term), "no term is at {term:x?}");
        Header(self.hardware.load(Address::of(term)))
    }

    /// A word of the payload of a term that has not moved.
    #[inline(always)]
    pub fn payload(&self, term: Value, index: usize) -> Value {
        debug_assert!(self.has_term_at(term), "no term is at {term:x?}");
        Value(self.hardware.load(Address::of(term).plus(1 + index)))
    }

    /// Where a term lives now.
    #[inline]
    pub(crate) fn relocate(&self, mut value: Value) -> Value {
        while value.is_address() {
            let header = self.header(value);
            if header.kind() != Kind::MOVED {
                break;
            }
            value = header.destination();
        }
        value
    }

    /// Follows indirections to a value (`Ok`), or to a thunk that has none yet (`Err`).
    #[inline(always)]
    pub fn follow(&self, mut value: Value) -> Result<Value, Value> {
        while value.is_address() {
            let header = self.header(value);
            if header.kind().is_evaluated() {
                break;
            }
            let next = if header.kind() == Kind::THUNK { self.payload(value, 0) } else { header.destination() };
            if next.is_pending() {
                return Err(value);
            }
            value = next;
        }
        Ok(value)
    }

    /// Follows indirections as far as they go.
    #[inline(always)]
    pub fn resolve(&self, value: Value) -> Value {
        self.follow(value).unwrap_or_else(|thunk| thunk)
    }

    /// Whether some thread is evaluating this term.
    pub fn is_black_hole(&self, value: Value) -> bool {
        self.follow(value).is_err_and(|thunk| !self.payload(thunk, 0).is_unclaimed())
    }

    /// As [`Heap::is_black_hole`], for a worker that keeps asking and so must not trust its cache.
    pub(crate) fn is_still_black_hole(&self, value: Value) -> bool {
        if let Err(thunk) = self.follow(value) {
            self.hardware.flush(Address::of(thunk), 2);
        }
        self.is_black_hole(value)
    }

    /// Whether this is a thunk that nobody has started on.
    pub fn is_unclaimed(&self, value: Value) -> bool {
        self.follow(value).is_err_and(|thunk| self.payload(thunk, 0).is_unclaimed())
    }

    pub fn shape(&self, value: Value) -> Shape {
        let value = self.resolve(value);
        if !value.is_address() {
            Shape::Immediate(value)
        } else if self.program.memory.statics().holds(value) {
            Shape::Static(value)
        } else if self.is_black_hole(value) {
            // What it captured belongs to the frame that is evaluating it.
            Shape::Term(value, Header::BLACK_HOLE)
        } else {
            Shape::Term(value, self.header(value))
        }
    }

    #[inline(always)]
    fn new_list_of(&mut self, heads: impl ExactSizeIterator<Item = Value> + DoubleEndedIterator, tail: Value) -> Value {
        const CELL_WORDS: usize = 3;
        let (start, end) = (self.next, self.next.plus(CELL_WORDS * heads.len()));
        if start == end || end > self.nursery().end() {
            return heads.rfold(tail, |rest, head| self.construct(ConstructorId::CONS, &[head, rest]));
        }
        for (index, head) in heads.enumerate() {
            let cell = start.plus(CELL_WORDS * index);
            cell.write(Header::constructor(ConstructorId::CONS, 2).0);
            cell.set(1, head);
            cell.set(2, cell.plus(CELL_WORDS).value());
        }
        end.minus(1).set(0, tail);
        self.next = end;
        start.value()
    }

    /// The constructor of an evaluated value, if it has one.
    pub fn constructor(&self, value: Value) -> Option<ConstructorId> {
        let value = self.resolve(value);
        if !value.is_address() {
            return value.as_nullary();
        }
        let header = self.header(value);
        (header.kind() == Kind::CONSTRUCTOR)
            .then(|| ConstructorId { number: header.identity(), tag: header.detail() as u32 })
    }

    pub(crate) fn new_big(&mut self, negative: bool, limbs: &[u64]) -> Value {
        let term = self.allocate(Header::new(Kind::BIG, negative.into(), limbs.len(), 0));
        term.plus(1).write_all(limbs);
        term.value()
    }
}

impl<H: Hardware> Terms for Heap<'_, H> {
    #[inline]
    fn int(&self, value: Value) -> i64 {
        let value = self.resolve(value);
        value.as_small().unwrap_or_else(|| {
            let low = self.payload(value, 0).0 as i64;
            if self.header(value).identity() == 1 { low.wrapping_neg() } else { low }
        })
    }

    fn integer(&self, value: Value) -> IBig {
        let value = self.resolve(value);
        if let Some(small) = value.as_small() {
            return small.into();
        }
        let header = self.header(value);
        let sign = if header.identity() == 1 { Sign::Negative } else { Sign::Positive };
        IBig::from_parts(sign, UBig::from_words(self.raw_payload(value, header.size() * WORDS_IN_A_LIMB)))
    }

    #[inline]
    fn double(&self, value: Value) -> f64 {
        let value = self.resolve(value);
        value.as_double().unwrap_or_else(|| f64::from_bits(self.payload(value, 0).0))
    }

    #[inline(always)]
    fn char(&self, value: Value) -> u32 {
        self.resolve(value).as_char().unwrap_or(char::REPLACEMENT_CHARACTER.into())
    }

    fn bytes(&self, value: Value) -> &[u8] {
        let value = self.resolve(value);
        let header = self.header(value);
        self.raw_payload(value, header.size() * 8 - header.identity() as usize)
    }

    fn tag(&self, value: Value) -> u32 {
        self.constructor(value).map_or(0, |constructor| constructor.tag)
    }

    #[inline]
    fn field(&self, value: Value, index: usize) -> Value {
        self.payload(self.resolve(value), index)
    }

    #[inline]
    fn glimpse(&self, value: Value) -> Glimpse {
        let Ok(value) = self.follow(value) else { return Glimpse::Opaque };
        if !value.is_address() {
            return (value.as_char().map(Glimpse::Char))
                .or_else(|| value.as_small().map(Glimpse::Int))
                .or_else(|| value.as_double().map(Glimpse::Double))
                .or_else(|| value.as_nullary().map(|id| Glimpse::Constructor { term: value, tag: id.tag, fields: 0 }))
                .unwrap_or(Glimpse::Opaque);
        }
        let header = self.header(value);
        match header.kind() {
            Kind::CONSTRUCTOR => {
                Glimpse::Constructor { term: value, tag: header.detail() as u32, fields: header.size() }
            }
            Kind::DOUBLE => Glimpse::Double(self.double(value)),
            _ => Glimpse::Opaque,
        }
    }

    #[inline(always)]
    fn uncons(&self, list: Value) -> Option<(Value, Value)> {
        let list = self.follow(list).ok().filter(|list| list.is_address())?;
        Some((self.resolve(self.payload(list, 0)), self.payload(list, 1)))
    }

    #[inline]
    fn new_int(&mut self, number: i64) -> Value {
        Value::try_small(number).unwrap_or_else(|| self.new_big(number < 0, &[number.unsigned_abs()]))
    }

    fn new_integer(&mut self, number: &IBig) -> Value {
        i64::try_from(number).ok().and_then(Value::try_small).unwrap_or_else(|| {
            let (sign, words) = number.as_sign_words();
            let size = words.len().div_ceil(WORDS_IN_A_LIMB);
            let term = self.allocate(Header::new(Kind::BIG, (sign == Sign::Negative).into(), size, 0));
            // The words may fill only half of the last limb.
            term.plus(size).write(0);
            term.plus(1).write_all(words);
            term.value()
        })
    }

    #[inline]
    fn new_double(&mut self, number: f64) -> Value {
        Value::try_double(number)
            .unwrap_or_else(|| self.new_raw_term(Header::sized(Kind::DOUBLE, 1), [number.to_bits()]))
    }

    fn new_bytes(&mut self, bytes: &[u8]) -> Value {
        let words = bytes.len().div_ceil(8);
        let header = Header::new(Kind::BYTES, (words * 8 - bytes.len()) as u32, words, 0);
        let (whole, rest) = bytes.as_chunks::<8>();
        let mut last = [0; 8];
        last[..rest.len()].copy_from_slice(rest);
        self.new_raw_term(header, whole.iter().chain([&last]).map(|word| u64::from_le_bytes(*word)))
    }

    #[inline]
    fn new_list(&mut self, elements: &[Value], tail: Value) -> Value {
        self.new_list_of(elements.iter().copied(), tail)
    }

    #[inline]
    fn new_characters(&mut self, code_points: &[u32], tail: Value) -> Value {
        self.new_list_of(code_points.iter().copied().map(Value::char), tail)
    }

    fn new_string(&mut self, text: &str, tail: Value) -> Value {
        match text.is_ascii() {
            true => self.new_list_of(text.bytes().map(|byte| Value::char(byte.into())), tail),
            false => self.new_characters(&Vec::from_iter(text.chars().map(u32::from)), tail),
        }
    }

    fn construct(&mut self, constructor: ConstructorId, fields: &[Value]) -> Value {
        if fields.is_empty() {
            return Value::nullary(constructor);
        }
        self.new_term(Header::constructor(constructor, fields.len()), fields.iter().copied())
    }

    fn make_room(&self, bytes: usize) -> Result<(), Fault> {
        self.check_room(bytes / 8)
    }
}

impl<H: Hardware> Heap<'_, H> {
    /// The payload in place. It reached memory before its term was published, and never changes.
    pub(crate) fn raw_payload<T>(&self, term: Value, length: usize) -> &[T] {
        debug_assert!(self.has_term_at(term), "no term is at {term:x?}");
        let payload = Address::of(term).plus(1);
        self.hardware.read_in_place(payload, (length * size_of::<T>()).div_ceil(8));
        payload.slice(length)
    }
}
