//! The interfaces that the type checker may use: those just made, and the image's, decoded on first use.

use std::cell::RefCell;
use std::rc::Rc;

use heddle_syntax::{Symbol, ast};
use heddle_types::{Checked, Interface, Interfaces, Source};
use rustc_hash::FxHashMap;

use super::error::CompileError;
use super::sources::SourceFile;
use crate::Image;

pub struct InterfaceCache {
    image: Image,
    loaded: RefCell<FxHashMap<Symbol, Rc<Interface>>>,
}

impl InterfaceCache {
    pub fn new(image: Image) -> Self {
        InterfaceCache { image, loaded: RefCell::default() }
    }

    pub fn add(&self, interface: Interface) -> Rc<Interface> {
        let interface = Rc::new(interface);
        self.loaded.borrow_mut().insert(interface.module, interface.clone());
        interface
    }

    pub fn check(
        &self,
        module: &ast::Module,
        file: &SourceFile,
        options: heddle_types::Options,
    ) -> Result<Checked, Vec<CompileError>> {
        let path = file.path.to_string_lossy();
        heddle_types::check_module(module, &Source::new(&path, &file.text), self, options)
            .map_err(|errors| errors.into_iter().map(CompileError::Check).collect())
    }
}

impl Interfaces for InterfaceCache {
    fn interface(&self, module: Symbol) -> Option<Rc<Interface>> {
        let loaded = self.loaded.borrow().get(&module).cloned();
        loaded.or_else(|| Some(self.add(self.image.interface(module)?)))
    }

    fn library_modules(&self) -> Vec<Symbol> {
        self.image.modules()
    }
}
