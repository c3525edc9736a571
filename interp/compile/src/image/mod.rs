//! The compiled library, as bytes that the executable embeds.
//!
//! An image is a table of modules, and a fingerprint. A module holds its interface and one table for each kind of
//! record about a global. Nothing is decoded until it is asked for, so start-up does not grow with the library.

mod table;

use std::borrow::Cow;
use std::sync::Arc;

use heddle_syntax::Symbol;
use heddle_types::Interface;
use heddle_types::core::Name;
use rustc_hash::FxHashMap;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::bytecode::{Definition, Definitions};
use crate::driver::cache::Key;
use table::Table;

const INTERFACE: &str = "interface";

/// Something that an image keeps for each global.
pub(crate) trait Record: Serialize + DeserializeOwned {
    const SECTION: &'static str;
}

impl Record for Definition {
    const SECTION: &'static str = "definitions";
}

#[derive(Clone)]
pub struct Image(Modules);

#[derive(Clone)]
enum Modules {
    Whole(Table<'static>, Key),
    /// What one module of the library may see while it is being compiled.
    Part(Arc<FxHashMap<Symbol, &'static [u8]>>),
}

impl Image {
    /// `bytes` must come from [`crate::library::build`] of this same compiler.
    pub fn new(bytes: &'static [u8]) -> Image {
        let fingerprint = bytes.last_chunk().map_or(0, |&bytes| u128::from_le_bytes(bytes));
        Image(Modules::Whole(Table::new(bytes), Key(fingerprint)))
    }

    pub(crate) fn of_modules(modules: FxHashMap<Symbol, &'static [u8]>) -> Image {
        Image(Modules::Part(Arc::new(modules)))
    }

    pub(crate) fn encode(modules: impl IntoIterator<Item = (Symbol, &'static [u8])>, compiler: u64) -> Vec<u8> {
        let mut bytes = Table::encode(modules.into_iter().map(|(name, bytes)| (name.as_str(), bytes)));
        bytes.extend(Key::of((&bytes, compiler)).0.to_le_bytes());
        bytes
    }

    /// Tells this build of the compiler and its library from any other.
    pub(crate) fn fingerprint(&self) -> Key {
        match self.0 {
            Modules::Whole(_, fingerprint) => fingerprint,
            Modules::Part(_) => Key::default(),
        }
    }

    pub fn modules(&self) -> Vec<Symbol> {
        match &self.0 {
            Modules::Whole(table, _) => table.keys().map(Symbol::new).collect(),
            Modules::Part(modules) => modules.keys().copied().collect(),
        }
    }

    pub fn has_module(&self, module: Symbol) -> bool {
        self.module(module).is_some()
    }

    pub(crate) fn interface(&self, module: Symbol) -> Option<Interface> {
        self.module(module)?.get(INTERFACE).map(decode)
    }

    pub(crate) fn record<R: Record>(&self, name: Name) -> Option<R> {
        self.encoded::<R>(name).map(decode)
    }

    pub(crate) fn has_record<R: Record>(&self, name: Name) -> bool {
        self.encoded::<R>(name).is_some()
    }

    fn encoded<R: Record>(&self, name: Name) -> Option<&'static [u8]> {
        Table::new(self.module(name.module)?.get(R::SECTION)?).get(name.name.as_str())
    }

    fn module(&self, module: Symbol) -> Option<Table<'static>> {
        let bytes = match &self.0 {
            Modules::Whole(table, _) => table.get(module.as_str()),
            Modules::Part(modules) => modules.get(&module).copied(),
        };
        bytes.map(Table::new)
    }
}

impl Definitions for Image {
    fn definition(&self, name: Name) -> Option<Cow<'_, Definition>> {
        self.record(name).map(Cow::Owned)
    }
}

/// Writes one module of an image.
pub(crate) struct ModuleWriter {
    sections: Vec<(&'static str, Vec<u8>)>,
}

impl ModuleWriter {
    pub fn new(interface: &Interface) -> Self {
        ModuleWriter { sections: vec![(INTERFACE, encode(interface))] }
    }

    pub fn section<'a, R: Record + 'a>(&mut self, records: impl IntoIterator<Item = (Name, &'a R)>) {
        let entries = records.into_iter().map(|(name, record)| (name.name.as_str(), encode(record)));
        self.sections.push((R::SECTION, Table::encode(entries)));
    }

    pub fn finish(self) -> Vec<u8> {
        Table::encode(self.sections)
    }
}

fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(value).expect("every record has a known length")
}

fn decode<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).expect("the image was written by this compiler")
}
