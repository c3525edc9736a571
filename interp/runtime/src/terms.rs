//! What a primitive written in safe Rust may do with the heap.
//!
//! No collection happens while a primitive runs, so its values stay valid until it returns.

use dashu_int::IBig;
use smallvec::SmallVec;

use crate::value::{ConstructorId, Value};

/// An exception that a primitive raises: one of the constants of `Heddle.Runtime`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    DivideByZero,
    Overflow,
    IndexOutOfRange,
    HeapOverflow,
    StackOverflow,
    NonTermination,
    BlockedOnMVar,
    BlockedOnSTM,
    UserInterrupt,
    TransactionConflict,
    NestedAtomically,
}

/// What can be seen of a value of any type, without evaluating it.
#[derive(Clone, Copy)]
pub enum Glimpse {
    Int(i64),
    Char(u32),
    Double(f64),
    Constructor {
        term: Value,
        tag: u32,
        fields: usize,
    },
    /// Unevaluated, or none of the others.
    Opaque,
}

/// The characters at the start of a string that are evaluated.
pub type Characters = SmallVec<[u32; 256]>;

/// Each reader takes a value that is evaluated and of its type, and follows any indirections to it.
pub trait Terms {
    /// An `Int`, or the low 64 bits of an `Integer`.
    fn int(&self, value: Value) -> i64;
    fn integer(&self, value: Value) -> IBig;
    fn double(&self, value: Value) -> f64;
    fn char(&self, value: Value) -> u32;
    fn bytes(&self, value: Value) -> &[u8];
    /// The position of the value's constructor in its data declaration.
    fn tag(&self, value: Value) -> u32;
    fn field(&self, value: Value, index: usize) -> Value;
    fn glimpse(&self, value: Value) -> Glimpse;
    /// The head and tail of a list, or `None` if it is empty or has not been evaluated.
    fn uncons(&self, list: Value) -> Option<(Value, Value)>;

    fn new_int(&mut self, number: i64) -> Value;
    fn new_integer(&mut self, number: &IBig) -> Value;
    fn new_double(&mut self, number: f64) -> Value;
    fn new_bytes(&mut self, bytes: &[u8]) -> Value;
    fn new_list(&mut self, elements: &[Value], tail: Value) -> Value;
    fn new_characters(&mut self, code_points: &[u32], tail: Value) -> Value;
    fn new_string(&mut self, text: &str, tail: Value) -> Value;
    fn construct(&mut self, constructor: ConstructorId, fields: &[Value]) -> Value;

    /// Refuses a result of this many bytes if the heap's limit would. Ask before building a huge one.
    fn make_room(&self, bytes: usize) -> Result<(), Fault>;

    /// The elements of a list, as far as its spine is evaluated.
    fn list(&self, mut list: Value) -> Vec<Value> {
        let mut elements = Vec::new();
        while let Some((head, tail)) = self.uncons(list) {
            elements.push(head);
            list = tail;
        }
        elements
    }

    /// Whether this is an empty list, and is known to be.
    #[inline(always)]
    fn is_nil(&self, list: Value) -> bool {
        list == Value::NIL || matches!(self.glimpse(list), Glimpse::Constructor { fields: 0, .. })
    }

    /// Collects up to `most` characters, until one is not evaluated or `is_wanted` refuses it. Gives what is left.
    #[inline]
    fn characters_while(
        &self,
        mut list: Value,
        most: usize,
        found: &mut Characters,
        is_wanted: impl Fn(u32) -> bool,
    ) -> Value
    where
        Self: Sized,
    {
        while found.len() < most
            && let Some((head, tail)) = self.uncons(list)
            && let Some(c) = head.as_char().filter(|&c| is_wanted(c))
        {
            found.push(c);
            list = tail;
        }
        list
    }

    /// A string whose characters are evaluated. A surrogate becomes U+FFFD.
    fn string(&self, list: Value) -> String {
        let decode = |element| char::from_u32(self.char(element)).unwrap_or(char::REPLACEMENT_CHARACTER);
        self.list(list).into_iter().map(decode).collect()
    }

    fn new_pair(&mut self, first: Value, second: Value) -> Value {
        self.construct(ConstructorId::PAIR, &[first, second])
    }

    fn new_maybe(&mut self, value: Option<Value>) -> Value {
        value.map_or(Value::NOTHING, |value| self.construct(ConstructorId::JUST, &[value]))
    }
}
