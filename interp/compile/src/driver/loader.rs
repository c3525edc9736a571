//! Loads a module after all that it imports: each is parsed and checked, or taken from the cache.

use std::path::{Path, PathBuf};

use heddle_syntax::{Extension, FileId, Span, Symbol, ast};
use heddle_types::core::{Binding, Site};
use heddle_types::names::imported_modules;
use heddle_types::{Checked, Interface, Warning};
use rustc_hash::{FxHashMap, FxHashSet};

use super::boot;
use super::cache::{CachedModule, Encoded, Import, Key, Outline, Slot};
use super::error::{CompileError, LoadErrorKind};
use super::interfaces::InterfaceCache;
use super::renaming::{distinct_name, renamed};
use super::search::{Found, Owner, Search, Settings};
use super::session::{Options, Outcome};
use super::sources::{Parsed, Sources};
use crate::Image;

pub(super) struct Loader {
    pub image: Image,
    pub options: Options,
    pub sources: Sources,
    pub interfaces: InterfaceCache,
    pub sites: Vec<Site>,
    /// About the user's own modules.
    pub warnings: Vec<Warning>,
    /// The file that the program starts in.
    pub root: Option<PathBuf>,
    /// The modules that came from files, and not from the image.
    loaded: FxHashMap<Identity, Loaded>,
    /// The name that each is compiled under, from when its loading starts.
    names: FxHashMap<Identity, Symbol>,
    taken: FxHashSet<Symbol>,
    /// The modules whose imports are being loaded, each imported by the one before.
    importers: Vec<(Identity, Symbol)>,
    /// The modules whose boot files have been loaded, and where the real ones are.
    booted: Vec<(Identity, Loaded, PathBuf, Import)>,
    /// Stands for the files that have replaced modules of the library or boot files, which any module may depend on.
    replacements: Key,
    /// What the optimiser has not been given yet.
    pending: Vec<Core>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Identity {
    User(Symbol),
    Dependency(PathBuf),
}

#[derive(Clone, Copy)]
pub(super) struct Loaded {
    pub name: Symbol,
    /// `None` if it, or a module below it, came from no file.
    pub key: Option<Key>,
}

enum Core {
    Fresh(Vec<Binding>),
    Cached(Encoded),
}

/// A module whose imports are loaded.
struct Ready {
    identity: Identity,
    loaded: Loaded,
    /// The name that each import is compiled under.
    imports: FxHashMap<Symbol, Symbol>,
    is_library: bool,
}

impl Loader {
    pub fn new(image: Image, options: Options) -> Loader {
        Loader {
            interfaces: InterfaceCache::new(image.clone()),
            image,
            options,
            sources: Sources::default(),
            sites: Vec::new(),
            warnings: Vec::new(),
            root: None,
            loaded: FxHashMap::default(),
            names: FxHashMap::default(),
            taken: FxHashSet::default(),
            importers: Vec::new(),
            booted: Vec::new(),
            replacements: Key::default(),
            pending: Vec::new(),
        }
    }

    pub fn users_module(&self, written: Symbol) -> Option<Loaded> {
        self.loaded.get(&Identity::User(written)).copied()
    }

    pub fn module_count(&self) -> usize {
        self.loaded.len()
    }

    /// The Core of the modules that have been loaded since the last call.
    pub fn take_bindings(&mut self) -> Vec<Binding> {
        let decoded = self.pending.drain(..).flat_map(|core| match core {
            Core::Fresh(bindings) => bindings,
            Core::Cached(encoded) => encoded.decode(),
        });
        decoded.collect()
    }

    /// Parses one of the user's files, and gives the key of its source too.
    pub fn parse(&mut self, file: FileId) -> Outcome<(ast::Module, Key)> {
        let settings = self.settings(&self.sources.get(file).path, Owner::User);
        let Parsed { module, includes } = self.parse_with(file, &settings)?;
        Ok((module, self.sources.key(&*self.options.files, file, &settings, &includes)))
    }

    /// Loads the imports of one of the user's modules, and checks it. The caller adds its interface.
    pub fn add(
        &mut self,
        module: &ast::Module,
        source: Option<Key>,
        options: heddle_types::Options,
    ) -> Outcome<Interface> {
        let identity = Identity::User(module.name.symbol);
        let mut ready = self.load_imports(identity.clone(), &self.outline(module), source)?;
        self.load_booted(&identity)?;
        ready.loaded.key = ready.loaded.key.map(|key| Key::of((key, self.replacements)));
        let Checked { interface, core, warnings } = self.check(module, &ready, options)?;
        self.warnings.extend(warnings);
        self.finish(ready, core.sites, Core::Fresh(core.bindings));
        Ok(interface)
    }

    /// The command line's flags come last, so that they win. They are not meant for dependencies.
    fn settings(&self, path: &Path, owner: Owner) -> Settings {
        let mut settings = self.options.packages.as_ref().map(|packages| packages.settings(path)).unwrap_or_default();
        if owner == Owner::User {
            settings.flags.extend_from_slice(&self.options.flags);
            settings.include_folders.splice(0..0, self.options.include.iter().cloned());
        }
        settings
    }

    fn parse_with(&mut self, file: FileId, settings: &Settings) -> Outcome<Parsed> {
        self.sources.parse(&*self.options.files, file, settings, false).map_err(|error| vec![error])
    }

    fn load_imports(&mut self, identity: Identity, outline: &Outline, source: Option<Key>) -> Outcome<Ready> {
        let (written, span) = outline.name;
        let may_replace = outline.is_library || written == "Prelude";
        let name = *self.names.entry(identity.clone()).or_insert_with(|| {
            distinct_name(written, |name| self.taken.contains(&name) || !may_replace && self.image.has_module(name))
        });
        self.taken.insert(name);
        let importer = self.sources.find(span.file).map(|file| file.path.clone()).unwrap_or_default();
        self.importers.push((identity.clone(), written));
        let owner = identity.owner();
        let imported: Outcome<Vec<Loaded>> =
            outline.imports.iter().map(|&import| self.import(import, &importer, owner)).collect();
        self.importers.pop();
        let imported = imported?;
        let keys: Option<Vec<_>> = imported.iter().map(|import| Some((import.name.as_str(), import.key?))).collect();
        let first_site = self.options.sites.then_some(self.sites.len());
        let key = source.zip(keys).map(|inputs| Key::of((inputs, name.as_str(), first_site, self.replacements)));
        let imports = outline.imports.iter().zip(&imported).map(|(import, to)| (import.module, to.name)).collect();
        Ok(Ready { identity, loaded: Loaded { name, key }, imports, is_library: outline.is_library })
    }

    fn import(&mut self, import: Import, importer: &Path, owner: Owner) -> Outcome<Loaded> {
        let Import { module, span, is_source } = import;
        if owner == Owner::User
            && !is_source
            && let Some(loaded) = self.already_loaded(&Identity::User(module), span)?
        {
            return Ok(loaded);
        }
        let search = Search { options: &self.options, image: &self.image, root: self.root.as_deref(), importer, owner };
        let (identity, path) = match search.find(module).map_err(|error| vec![error.at(span)])? {
            Found::Library => return Ok(Loaded { name: module, key: Some(Key::default()) }),
            Found::File(path, Owner::User) => (Identity::User(module), path),
            Found::File(path, Owner::Dependency) => (Identity::Dependency(path.clone()), path),
        };
        if is_source && !self.loaded.contains_key(&identity) && self.options.files.is_file(&boot::boot_file(&path)) {
            return self.load_boot_file(identity, path, import);
        }
        match self.already_loaded(&identity, span)? {
            Some(loaded) => Ok(loaded),
            None => self.load_file(identity, &path, module, span),
        }
    }

    fn load_boot_file(&mut self, identity: Identity, path: PathBuf, import: Import) -> Outcome<Loaded> {
        if let Some(&(_, loaded, ..)) = self.booted.iter().find(|(booted, ..)| *booted == identity) {
            return Ok(loaded);
        }
        let (files, boot_file) = (&*self.options.files.clone(), boot::boot_file(&path));
        // Among the importers, a boot file is told from its module by its path.
        let own = Identity::Dependency(boot_file.clone());
        self.already_loaded(&own, import.span)?;
        let file = self.sources.read_shared(files, &boot_file, Some(import.span)).map_err(|error| vec![error])?;
        let settings = self.settings(&path, identity.owner());
        let definitions = boot::definitions(&self.parse_with(file, &settings)?.module);
        self.sources.append(file, &definitions);
        let Parsed { module, includes } = self.parse_with(file, &settings)?;
        let source = self.sources.key(files, file, &settings, &includes);
        self.importers.push((own, import.module));
        let ready = self.load_imports(identity.clone(), &self.outline(&module), Some(source));
        self.importers.pop();
        let ready = ready?;
        self.interfaces.add(self.check(&module, &ready, heddle_types::Options::default())?.interface);
        self.booted.push((identity, ready.loaded, path, import));
        Ok(ready.loaded)
    }

    /// Loads the modules that only their boot files have stood for, but for the one that is being added.
    fn load_booted(&mut self, added: &Identity) -> Outcome<()> {
        let mut next = 0;
        while let Some((identity, _, path, import)) = self.booted.get(next).cloned() {
            if identity != *added && !self.loaded.contains_key(&identity) {
                let real = self.load_file(identity, &path, import.module, import.span)?;
                self.replacements = Key::of((self.replacements, real.key));
            }
            next += 1;
        }
        Ok(())
    }

    fn outline(&self, module: &ast::Module) -> Outline {
        let import = |name: &ast::Ident| Import {
            module: name.symbol,
            span: name.span,
            is_source: boot::is_source_import(&self.sources, module, name.span),
        };
        Outline {
            name: (module.name.symbol, module.name.span),
            imports: imported_modules(module).iter().map(import).collect(),
            is_library: module.extensions.has(Extension::HeddleLibrary),
        }
    }

    fn already_loaded(&self, identity: &Identity, import: Span) -> Outcome<Option<Loaded>> {
        let Some(start) = self.importers.iter().position(|(importer, _)| importer == identity) else {
            return Ok(self.loaded.get(identity).copied());
        };
        let modules = self.importers[start..].iter().map(|&(_, name)| name).collect();
        Err(vec![LoadErrorKind::ImportCycle { modules }.at(import)])
    }

    fn load_file(&mut self, identity: Identity, path: &Path, expected: Symbol, import: Span) -> Outcome<Loaded> {
        let files = &*self.options.files.clone();
        let file = self.sources.read_shared(files, path, Some(import)).map_err(|error| vec![error])?;
        let settings = self.settings(path, identity.owner());
        let slot = Slot::new(files, &self.image, ("module", path, files.canonical(path), self.options.sites));
        let is_current = |old: &CachedModule| self.sources.key(files, file, &settings, &old.includes) == old.source;
        let (cached, mut parsed) = (slot.read().filter(is_current), None);
        let (outline, source) = match &cached {
            Some(cached) => (cached.outline.clone(), cached.source),
            None => {
                let Parsed { module, includes } = parsed.insert(self.parse_with(file, &settings)?);
                (self.outline(module), self.sources.key(files, file, &settings, includes))
            }
        };
        let found = outline.name.0;
        if found != expected {
            return Err(vec![LoadErrorKind::WrongModuleName { expected, found, path: path.to_owned() }.at(import)]);
        }
        let ready = self.load_imports(identity, &outline, Some(source))?;
        let loaded = ready.loaded;
        if let Some(cached) = cached.filter(|cached| Some(cached.key) == loaded.key) {
            let (interface, sites) = cached.checked.decode();
            self.interfaces.add(interface);
            self.finish(ready, sites, Core::Cached(cached.core));
            return Ok(loaded);
        }
        let Parsed { module, includes } = parsed.map_or_else(|| self.parse_with(file, &settings), Ok)?;
        let Checked { interface, core, mut warnings } =
            self.check(&module, &ready, heddle_types::Options::default())?;
        warnings.retain(|_| ready.identity.owner() == Owner::User);
        // A module with warnings is checked each time, so that they are shown each time.
        if let Some(key) = loaded.key.filter(|_| warnings.is_empty()) {
            let (checked, core) = (Encoded::of(&(&interface, &core.sites)), Encoded::of(&core.bindings));
            slot.write(&CachedModule { source, includes, outline, key, checked, core });
        }
        self.warnings.extend(warnings);
        self.interfaces.add(interface);
        self.finish(ready, core.sites, Core::Fresh(core.bindings));
        Ok(loaded)
    }

    fn check(
        &self,
        module: &ast::Module,
        ready: &Ready,
        options: heddle_types::Options,
    ) -> Result<Checked, Vec<CompileError>> {
        let (is_library, first_site) = (ready.is_library, self.sites.len() as u32);
        let options =
            heddle_types::Options { is_library, sites: self.options.sites && !is_library, first_site, ..options };
        let module = &*renamed(module, ready.loaded.name, &ready.imports);
        self.interfaces.check(module, self.sources.get(module.name.span.file), options)
    }

    fn finish(&mut self, ready: Ready, sites: Vec<Site>, core: Core) {
        if self.image.has_module(ready.loaded.name) {
            self.replacements = Key::of((self.replacements, ready.loaded.key));
        }
        self.sites.extend(sites);
        self.pending.push(core);
        self.loaded.insert(ready.identity, ready.loaded);
    }
}

impl Identity {
    fn owner(&self) -> Owner {
        match self {
            Identity::User(_) => Owner::User,
            Identity::Dependency(_) => Owner::Dependency,
        }
    }
}
