//! The Core optimiser.

use heddle_syntax::Symbol;
use heddle_types::core::{Binding, Name};

use crate::Image;
use crate::image::ModuleWriter;

pub struct Optimiser {
    bindings: Vec<Binding>,
}

impl Optimiser {
    pub fn new(_image: Image, _home: Symbol, _is_on: bool) -> Self {
        Optimiser { bindings: Vec::new() }
    }

    pub fn add(&mut self, bindings: Vec<Binding>) {
        self.bindings.extend(bindings);
    }

    pub fn whole_program(&mut self, entry: Name) -> Name {
        entry
    }

    pub fn finish(&mut self, _roots: &[Name]) -> Vec<Binding> {
        std::mem::take(&mut self.bindings)
    }

    pub fn library_module(self, bindings: Vec<Binding>, _writer: &mut ModuleWriter) -> Vec<Binding> {
        bindings
    }
}
