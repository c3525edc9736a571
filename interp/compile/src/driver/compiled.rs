//! A compiled program: all that the runtime needs.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::Image;
use crate::bytecode::{Definition, Definitions, Name, Site};

#[derive(Clone)]
pub struct Compiled {
    /// The global whose value is the `IO` action to run.
    pub entry: Name,
    /// What the first argument of `Prim::WithSite` indexes.
    pub sites: Vec<Site>,
    pub(super) definitions: Arc<FxHashMap<Name, Definition>>,
    pub(super) image: Image,
}

impl Definitions for Compiled {
    fn definition(&self, name: Name) -> Option<Cow<'_, Definition>> {
        self.definitions.get(&name).map(Cow::Borrowed).or_else(|| self.image.definition(name))
    }
}
