//! Compiles the modules of one program. The REPL adds a module for each input.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use heddle_syntax::{Symbol, ast};
use heddle_types::core::{self, Name};
use heddle_types::names::similar;
use heddle_types::{Interface, Interfaces};
use rustc_hash::FxHashMap;

use super::cache::{CachedProgram, Key, Slot};
use super::error::{CompileError, LoadErrorKind};
use super::files::{Disk, Files};
use super::input::{InputKind, make_monomorphic};
use super::loader::Loader;
use super::search::Packages;
use super::{Compiled, Sources, generate};
use crate::Image;
use crate::bytecode::Definition;
use crate::optimise::Optimiser;

#[derive(Clone, Debug)]
pub struct Options {
    pub files: Arc<dyn Files>,
    pub packages: Option<Arc<dyn Packages>>,
    /// Where to look for imports, after the folder of the file and before the image.
    pub include: Vec<PathBuf>,
    /// Flags for each of the user's files, as an `OPTIONS_GHC` pragma would have them.
    pub flags: Vec<String>,
    /// The name of the action to run.
    pub entry: Symbol,
    /// Whether to mark each use of a library action with its place in the source.
    pub sites: bool,
    pub optimise: bool,
    /// Whether to keep the final Core, for [`Session::core`].
    pub keep_core: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            files: Arc::new(Disk),
            packages: None,
            include: Vec::new(),
            flags: Vec::new(),
            entry: Symbol::new("main"),
            sites: false,
            optimise: true,
            keep_core: false,
        }
    }
}

pub(super) type Outcome<T> = Result<T, Vec<CompileError>>;

/// Its passes recurse as deeply as the program nests, so it wants a thread with [`crate::STACK_BYTES`] of stack.
pub struct Session {
    loader: Loader,
    optimiser: Optimiser,
    core: Vec<core::Binding>,
    definitions: Arc<FxHashMap<Name, Definition>>,
}

impl Session {
    pub fn new(image: Image, options: Options) -> Session {
        Session {
            optimiser: Optimiser::new(image.clone(), Symbol::new("Main"), options.optimise),
            loader: Loader::new(image, options),
            core: Vec::new(),
            definitions: Arc::default(),
        }
    }

    pub fn sources(&self) -> &Sources {
        &self.loader.sources
    }

    pub fn sources_mut(&mut self) -> &mut Sources {
        &mut self.loader.sources
    }

    pub fn interfaces(&self) -> &dyn Interfaces {
        &self.loader.interfaces
    }

    /// Changes [`Options::include`] for the imports that are still to come.
    pub fn include_mut(&mut self) -> &mut Vec<PathBuf> {
        &mut self.loader.options.include
    }

    /// Those that have arisen since the last call.
    pub fn take_warnings(&mut self) -> Vec<heddle_types::Warning> {
        std::mem::take(&mut self.loader.warnings)
    }

    /// The bindings that were given to the code generator, if [`Options::keep_core`] is set.
    pub fn core(&self) -> &[core::Binding] {
        &self.core
    }

    /// Compiles the whole program that starts in this file. Nothing may be added to the session afterwards.
    pub fn compile_file(&mut self, path: &Path) -> Outcome<Compiled> {
        let (module, source) = self.parse_root(path)?;
        let Options { entry, sites, optimise, keep_core, ref files, .. } = self.loader.options;
        let files = &*files.clone();
        let options = heddle_types::Options { entry: Some(entry), ..Default::default() };
        let interface = self.loader.add(&module, Some(source), options)?;
        let interface = self.loader.interfaces.add(interface);
        let Some(entry) = self.find_entry(&module, &interface) else {
            let similar = similar(entry, interface.declarations.values.keys().copied());
            let kind = LoadErrorKind::NoEntry { entry, module: interface.module, similar };
            return Err(vec![kind.at(module.name.span)]);
        };
        // A lone file compiles quickly, and leaves nothing behind.
        let root = self.loader.users_module(module.name.symbol).filter(|_| self.loader.module_count() > 1);
        let Some(key) = root.and_then(|root| root.key).filter(|_| !keep_core) else { return self.whole_program(entry) };
        let key = Key::of((key, entry.to_string(), optimise));
        let slot = Slot::new(files, &self.loader.image, ("program", files.canonical(path), sites));
        if let Some(cached) = slot.read().filter(|cached: &CachedProgram| cached.key == key) {
            return Ok(self.with_definitions(cached.entry, cached.definitions));
        }
        let program = self.whole_program(entry)?;
        let definitions = self.definitions.values().cloned().collect();
        slot.write(&CachedProgram { key, entry: program.entry, definitions });
        Ok(program)
    }

    /// Parses the file that a program starts in, and looks for imports beside it from now on.
    pub fn read_root(&mut self, path: &Path) -> Outcome<ast::Module> {
        self.parse_root(path).map(|(module, _)| module)
    }

    /// Loads a module's imports and checks it. Its spans must point into [`Session::sources`].
    pub fn add_module(&mut self, module: &ast::Module) -> Outcome<Rc<Interface>> {
        let interface = self.loader.add(module, None, heddle_types::Options::default())?;
        Ok(self.loader.interfaces.add(interface))
    }

    /// Adds an input of the REPL, which sees the `earlier` ones. A failure leaves the session usable.
    pub fn add_input(&mut self, module: &ast::Module, earlier: &[Symbol], kind: InputKind) -> Outcome<Rc<Interface>> {
        let is_interactive = kind == InputKind::Definitions;
        let options = heddle_types::Options { earlier_inputs: Some(earlier), is_interactive, ..Default::default() };
        let mut interface = self.loader.add(module, None, options)?;
        if kind == InputKind::Result {
            make_monomorphic(&mut interface);
        }
        Ok(self.loader.interfaces.add(interface))
    }

    /// Compiles all that `entry` reaches. Whatever an earlier program of this session defined keeps its definition.
    pub fn program(&mut self, entry: Name) -> Outcome<Compiled> {
        self.optimiser.add(self.loader.take_bindings());
        let bindings = self.optimiser.finish(&[entry]);
        let definitions = generate(&bindings)?;
        if self.loader.options.keep_core {
            self.core.extend(bindings);
        }
        Ok(self.with_definitions(entry, definitions))
    }

    fn whole_program(&mut self, entry: Name) -> Outcome<Compiled> {
        self.optimiser.add(self.loader.take_bindings());
        // The checker names a top-level variable by its binding, so with sites each must stay where it is.
        let entry = if self.loader.options.sites { entry } else { self.optimiser.whole_program(entry) };
        self.program(entry)
    }

    fn with_definitions(&mut self, entry: Name, definitions: Vec<Definition>) -> Compiled {
        let named = definitions.into_iter().map(|definition| (definition.name, definition));
        Arc::make_mut(&mut self.definitions).extend(named);
        let Loader { sites, image, .. } = &self.loader;
        Compiled { entry, sites: sites.clone(), definitions: self.definitions.clone(), image: image.clone() }
    }

    fn parse_root(&mut self, path: &Path) -> Outcome<(ast::Module, Key)> {
        let loader = &mut self.loader;
        let file = loader.sources.read(&*loader.options.files, path, None).map_err(|error| vec![error])?;
        let (module, source) = loader.parse(file)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        // The siblings of `A/B.hs`, which holds `A.B`, are named from the folder above `A`.
        let parents: PathBuf = module.name.symbol.as_str().split('.').collect();
        let depth = parents.parent().filter(|parents| folder.ends_with(parents)).map(|parents| parents.iter().count());
        let top = depth.filter(|&depth| depth > 0).and_then(|depth| folder.ancestors().nth(depth));
        loader.options.include.splice(0..0, top.into_iter().chain([folder]).map(Path::to_owned));
        loader.root = Some(path.to_owned());
        Ok((module, source))
    }

    /// The entry may be defined in the first module, or imported by it.
    fn find_entry(&self, module: &ast::Module, interface: &Interface) -> Option<Name> {
        let entry = self.loader.options.entry;
        if interface.declarations.values.contains_key(&entry) {
            return Some(Name { module: interface.module, name: entry });
        }
        let imports = module.imports.iter().filter_map(|import| self.loader.users_module(import.module.symbol));
        let mut imported = imports.filter_map(|import| self.loader.interfaces.interface(import.name));
        imported.find_map(|interface| Some(interface.names.exports.values.get(&entry)?.name))
    }
}
