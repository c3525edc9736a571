//! Keeps the compiler's work between runs: each imported module once it is checked, and a whole program's bytecode.
//!
//! A slot is named for a file and its options, so an edit replaces an entry and adds none. An entry is used only if it
//! is whole and its [`Key`] matches. A module's key covers its text and the keys of its imports.

use std::hash::Hash;

use heddle_syntax::{Span, Symbol};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::Xxh3Default;

use super::files::Files;
use crate::Image;
use crate::bytecode::{Definition, Name};

/// A hash of all that some result depends on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Key(pub u128);

impl Key {
    pub fn of(inputs: impl Hash) -> Key {
        let mut hasher = Xxh3Default::new();
        inputs.hash(&mut hasher);
        Key(hasher.digest128())
    }
}

/// What must be known of a module to load its imports.
#[derive(Clone, Serialize, Deserialize)]
pub struct Outline {
    pub name: (Symbol, Span),
    pub imports: Vec<Import>,
    pub is_library: bool,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Import {
    pub module: Symbol,
    pub span: Span,
    /// Whether it asks for the module's boot file.
    pub is_source: bool,
}

#[derive(Serialize, Deserialize)]
pub struct CachedModule {
    /// What the outline was made from: the text, its settings and the files that it includes.
    pub source: Key,
    /// As each `#include` names them.
    pub includes: Vec<String>,
    pub outline: Outline,
    /// What the rest was made from.
    pub key: Key,
    /// The interface and the sites.
    pub checked: Encoded,
    /// The bindings, which are not needed if the whole program is cached.
    pub core: Encoded,
}

#[derive(Serialize, Deserialize)]
pub struct CachedProgram {
    pub key: Key,
    pub entry: Name,
    pub definitions: Vec<Definition>,
}

/// A value that is decoded only when it is needed.
#[derive(Serialize, Deserialize)]
pub struct Encoded(#[serde(with = "serde_bytes")] Vec<u8>);

impl Encoded {
    pub fn of(value: &impl Serialize) -> Encoded {
        Encoded(postcard::to_stdvec(value).expect("every record has a known length"))
    }

    pub fn decode<T: DeserializeOwned>(&self) -> T {
        postcard::from_bytes(&self.0).expect("the checksum says that this build wrote it")
    }
}

pub struct Slot<'a> {
    files: &'a dyn Files,
    name: String,
    build: Key,
}

impl<'a> Slot<'a> {
    pub fn new(files: &'a dyn Files, image: &Image, subject: impl Hash) -> Slot<'a> {
        Slot { files, name: format!("{:032x}", Key::of(subject).0), build: image.fingerprint() }
    }

    pub fn read<T: DeserializeOwned>(&self) -> Option<T> {
        let bytes = self.files.cached(&self.name)?;
        let (entry, checksum) = bytes.split_last_chunk()?;
        (*checksum == self.checksum(entry)).then(|| postcard::from_bytes(entry).ok())?
    }

    pub fn write(&self, entry: &impl Serialize) {
        let Encoded(mut bytes) = Encoded::of(entry);
        bytes.extend(self.checksum(&bytes));
        self.files.cache(&self.name, &bytes);
    }

    /// It covers the build and the slot too, so that another build's entry, or a misplaced one, counts as damaged.
    fn checksum(&self, entry: &[u8]) -> [u8; 16] {
        Key::of((self.build, &self.name, entry)).0.to_le_bytes()
    }
}
