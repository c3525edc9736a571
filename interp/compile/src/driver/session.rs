//! Finds, checks and compiles the modules of one program. The REPL adds a module for each input.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use heddle_syntax::{Extension, FileId, Symbol, ast};
use heddle_types::core::{self, Name, Site};
use heddle_types::names::{imported_modules, similar};
use heddle_types::{Interface, Interfaces};
use rustc_hash::{FxHashMap, FxHashSet};

use super::error::{CompileError, LoadErrorKind};
use super::hiding::with_distinct_names;
use super::input::{InputKind, make_monomorphic};
use super::interfaces::InterfaceCache;
use super::packages::{is_foreign, modern_name, package_of};
use super::{Compiled, Sources, generate};
use crate::Image;
use crate::bytecode::Definition;
use crate::optimise::Optimiser;

#[derive(Clone, Debug)]
pub struct Options {
    /// Where to look for imports, after the folder of the file and before the image.
    pub include: Vec<PathBuf>,
    /// Flags for every file, as an `OPTIONS_GHC` pragma would have them.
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
            include: Vec::new(),
            flags: Vec::new(),
            entry: Symbol::new("main"),
            sites: false,
            optimise: true,
            keep_core: false,
        }
    }
}

type Outcome<T> = Result<T, Vec<CompileError>>;

/// Its passes recurse as deeply as the program nests, so it wants a thread with [`crate::STACK_BYTES`] of stack.
pub struct Session {
    image: Image,
    options: Options,
    sources: Sources,
    interfaces: InterfaceCache,
    /// The modules that came from files, and not from the image.
    loaded: FxHashSet<Symbol>,
    /// Those of them that have the name of a module of the library.
    hiding: FxHashSet<Symbol>,
    /// The modules whose imports are being loaded, each imported by the one before.
    importers: Vec<Symbol>,
    sites: Vec<Site>,
    optimiser: Optimiser,
    core: Vec<core::Binding>,
    definitions: Arc<FxHashMap<Name, Definition>>,
}

impl Session {
    pub fn new(image: Image, options: Options) -> Session {
        Session {
            interfaces: InterfaceCache::new(image.clone()),
            optimiser: Optimiser::new(image.clone(), Symbol::new("Main"), options.optimise),
            image,
            options,
            sources: Sources::default(),
            loaded: FxHashSet::default(),
            hiding: FxHashSet::default(),
            importers: Vec::new(),
            sites: Vec::new(),
            core: Vec::new(),
            definitions: Arc::default(),
        }
    }

    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    pub fn sources_mut(&mut self) -> &mut Sources {
        &mut self.sources
    }

    pub fn interfaces(&self) -> &dyn Interfaces {
        &self.interfaces
    }

    /// The bindings that were given to the code generator, if [`Options::keep_core`] is set.
    pub fn core(&self) -> &[core::Binding] {
        &self.core
    }

    /// Compiles the whole program that starts in this file. Nothing may be added to the session afterwards.
    pub fn compile_file(&mut self, path: &Path) -> Outcome<Compiled> {
        let module = self.read_root(path)?;
        let entry = self.options.entry;
        let interface = self.add(&module, heddle_types::Options { entry: Some(entry), ..Default::default() })?;
        let Some(entry) = self.find_entry(&module, &interface) else {
            let similar = similar(entry, interface.declarations.values.keys().copied());
            let kind = LoadErrorKind::NoEntry { entry, module: interface.module, similar };
            return Err(vec![kind.at(module.name.span)]);
        };
        // The checker names a top-level variable by its binding, so with sites each must stay where it is.
        let entry = if self.options.sites { entry } else { self.optimiser.whole_program(entry) };
        self.program(entry)
    }

    /// Parses the file that a program starts in, and looks for imports beside it from now on.
    pub fn read_root(&mut self, path: &Path) -> Outcome<ast::Module> {
        let file = self.sources.read(path, None).map_err(|error| vec![error])?;
        let module = self.parse(file)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        // The siblings of `A/B.hs`, which holds `A.B`, are named from the folder above `A`.
        let parents: PathBuf = module.name.symbol.as_str().split('.').collect();
        let depth = parents.parent().filter(|parents| folder.ends_with(parents)).map(|parents| parents.iter().count());
        let top = depth.filter(|&depth| depth > 0).and_then(|depth| folder.ancestors().nth(depth));
        self.options.include.splice(0..0, top.into_iter().chain([folder]).map(Path::to_owned));
        Ok(module)
    }

    /// Loads a module's imports and checks it. Its spans must point into [`Session::sources`].
    pub fn add_module(&mut self, module: &ast::Module) -> Outcome<Rc<Interface>> {
        self.add(module, heddle_types::Options::default())
    }

    /// Adds an input of the REPL, which sees the `earlier` ones. A failure leaves the session usable.
    pub fn add_input(&mut self, module: &ast::Module, earlier: &[Symbol], kind: InputKind) -> Outcome<Rc<Interface>> {
        let is_interactive = kind == InputKind::Definitions;
        let options = heddle_types::Options { earlier_inputs: Some(earlier), is_interactive, ..Default::default() };
        let mut interface = self.check(module, options)?;
        if kind == InputKind::Result {
            make_monomorphic(&mut interface);
        }
        Ok(self.interfaces.add(interface))
    }

    /// Compiles all that `entry` reaches. Whatever an earlier program of this session defined keeps its definition.
    pub fn program(&mut self, entry: Name) -> Outcome<Compiled> {
        let bindings = self.optimiser.finish(&[entry]);
        let definitions = generate(&bindings)?.into_iter().map(|definition| (definition.name, definition));
        Arc::make_mut(&mut self.definitions).extend(definitions);
        if self.options.keep_core {
            self.core.extend(bindings);
        }
        Ok(Compiled {
            entry,
            sites: self.sites.clone(),
            definitions: self.definitions.clone(),
            image: self.image.clone(),
        })
    }

    fn parse(&mut self, file: FileId) -> Outcome<ast::Module> {
        self.sources.parse(file, false, &self.options.flags, &self.options.include).map_err(|error| vec![error])
    }

    fn add(&mut self, module: &ast::Module, options: heddle_types::Options) -> Outcome<Rc<Interface>> {
        self.check(module, options).map(|interface| self.interfaces.add(interface))
    }

    fn check(&mut self, module: &ast::Module, options: heddle_types::Options) -> Outcome<Interface> {
        self.importers.push(module.name.symbol);
        let imported = imported_modules(module).into_iter().try_for_each(|import| self.import(import));
        self.importers.pop();
        imported?;
        let is_library = module.extensions.has(Extension::HeddleLibrary);
        let sites = self.options.sites && !is_library;
        let options = heddle_types::Options { is_library, sites, first_site: self.sites.len() as u32, ..options };
        let written_name = module.name.symbol;
        if !is_library && written_name != "Prelude" && self.image.has_module(written_name) {
            self.hiding.insert(written_name);
        }
        let module = &*with_distinct_names(module, &self.hiding);
        let checked = self.interfaces.check(module, self.sources.get(module.name.span.file), options)?;
        self.sites.extend(checked.core.sites);
        self.optimiser.add(checked.core.bindings);
        self.loaded.extend([written_name, module.name.symbol]);
        Ok(checked.interface)
    }

    fn import(&mut self, import: ast::Ident) -> Outcome<()> {
        let Some(file) = self.find(import).map_err(|error| vec![error])? else { return Ok(()) };
        let module = self.parse(file)?;
        if module.name.symbol != import.symbol {
            let (expected, found, path) = (import.symbol, module.name.symbol, self.sources.get(file).path.clone());
            return Err(vec![LoadErrorKind::WrongModuleName { expected, found, path }.at(import.span)]);
        }
        self.add_module(&module).map(drop)
    }

    /// Reads the file of an imported module, unless the module is compiled already.
    fn find(&mut self, import: ast::Ident) -> Result<Option<FileId>, CompileError> {
        let ast::Ident { symbol: module, span } = import;
        if let Some(start) = self.importers.iter().position(|&importer| importer == module) {
            return Err(LoadErrorKind::ImportCycle { modules: self.importers[start..].to_vec() }.at(span));
        }
        if self.loaded.contains(&module) {
            return Ok(None);
        }
        let relative = module.as_str().replace('.', "/");
        let searched: Vec<PathBuf> =
            self.options.include.iter().map(|folder| folder.join(&relative).with_extension("hs")).collect();
        let mut candidates = searched.iter().flat_map(|path| [path.clone(), path.with_extension("lhs")]);
        if let Some(path) = candidates.find(|path| path.is_file()) {
            return self.sources.read(&path, Some(span)).map(Some);
        }
        if self.image.has_module(module) {
            return Ok(None);
        }
        Err(match package_of(module) {
            Some(package) => LoadErrorKind::UnknownPackage { module, package }.at(span),
            None if is_foreign(module) => LoadErrorKind::ForeignModule { module }.at(span),
            None => {
                let known = self.image.modules().into_iter().chain(self.modules_beside(module, &searched));
                let similar = modern_name(module).map_or_else(|| similar(module, known), |name| vec![name.into()]);
                LoadErrorKind::UnknownModule { module, similar, searched }.at(span)
            }
        })
    }

    /// The modules in the folders where `module` was looked for.
    fn modules_beside(&self, module: Symbol, searched: &[PathBuf]) -> Vec<Symbol> {
        let prefix = module.as_str().trim_end_matches(|character| character != '.');
        let folders = searched.iter().filter_map(|path| Path::new(".").join(path.parent()?).read_dir().ok());
        let files = folders.flatten().filter_map(|entry| entry.ok()?.file_name().into_string().ok());
        files.filter_map(|file| Some(Symbol::new(&format!("{prefix}{}", file.strip_suffix(".hs")?)))).collect()
    }

    /// The entry may be defined in the first module, or imported by it.
    fn find_entry(&self, module: &ast::Module, interface: &Interface) -> Option<Name> {
        let entry = self.options.entry;
        if interface.declarations.values.contains_key(&entry) {
            return Some(Name { module: interface.module, name: entry });
        }
        let imports = module.imports.iter().filter(|import| self.loaded.contains(&import.module.symbol));
        let mut imported = imports.filter_map(|import| self.interfaces.interface(import.module.symbol));
        imported.find_map(|interface| Some(interface.names.exports.values.get(&entry)?.name))
    }
}
