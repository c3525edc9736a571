//! Interned names.

use rustc_hash::{FxBuildHasher, FxHashMap};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};

/// A piece of text that is one word long to copy, compare for equality and hash.
#[derive(Clone, Copy)]
pub struct Symbol(&'static Entry);

struct Entry {
    text: &'static str,
    /// A hash of the text, not of the address, so that maps iterate alike in every run.
    hash: u64,
}

static TABLE: LazyLock<Mutex<FxHashMap<&'static str, Symbol>>> = LazyLock::new(Mutex::default);

impl Symbol {
    pub fn new(text: &str) -> Symbol {
        let mut table = TABLE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&symbol) = table.get(text) {
            return symbol;
        }
        let text: &'static str = Box::leak(text.into());
        let symbol = Symbol(Box::leak(Box::new(Entry { text, hash: FxBuildHasher.hash_one(text) })));
        table.insert(text, symbol);
        symbol
    }

    pub fn as_str(self) -> &'static str {
        self.0.text
    }

    /// Whether this is spelt with symbols, like `>>=` or `:|`.
    pub fn is_operator(self) -> bool {
        self.as_str().starts_with(|first: char| !first.is_alphanumeric() && !matches!(first, '_' | '(' | '['))
            && !self.is_implicit_parameter()
    }

    /// Whether this is spelt like `?width`.
    pub fn is_implicit_parameter(self) -> bool {
        self.as_str().strip_prefix('?').is_some_and(|rest| rest.starts_with(crate::lexer::starts_identifier))
    }

    /// Whether this is spelt like a constructor: `Just`, `:|`, `[]` or `(,)`.
    pub fn is_constructor(self) -> bool {
        self.as_str().starts_with(|first: char| first.is_uppercase() || matches!(first, ':' | '(' | '['))
    }

    /// The name of the tuple type and constructor with `size` fields: `()`, `(,)`, `(,,)` and so on.
    pub fn tuple(size: usize) -> Symbol {
        Symbol::new(&format!("({})", ",".repeat(size.saturating_sub(1))))
    }

    /// The inverse of [`Symbol::tuple`].
    pub fn tuple_size(self) -> Option<usize> {
        let commas = self.as_str().strip_prefix('(')?.strip_suffix(')')?;
        commas.bytes().all(|byte| byte == b',').then_some(if commas.is_empty() { 0 } else { commas.len() + 1 })
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Symbol {}

impl PartialEq<&str> for Symbol {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Symbol) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Symbol) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<&str> for Symbol {
    fn from(text: &str) -> Symbol {
        Symbol::new(text)
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}

impl Serialize for Symbol {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

impl<'de> Deserialize<'de> for Symbol {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Symbol, D::Error> {
        deserializer.deserialize_str(Interning)
    }
}

/// Interns straight from the input, with no `String` between.
struct Interning;

impl de::Visitor<'_> for Interning {
    type Value = Symbol;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a name")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Symbol, E> {
        Ok(Symbol::new(text))
    }
}
