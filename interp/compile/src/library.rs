//! Compiles a folder of library modules to an [`Image`], on every core and with a cache.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use heddle_syntax::{FileId, Span, Symbol, ast};
use heddle_types::Source;
use heddle_types::dependency::components;
use heddle_types::names::imported_modules;
use rustc_hash::FxHashMap;

use crate::driver::{cache::Key, generate, interfaces::InterfaceCache};
use crate::image::ModuleWriter;
use crate::optimise::Optimiser;
use crate::{CompileError, Disk, Image, LoadErrorKind, STACK_BYTES, Settings, Sources};

pub struct Build<'a> {
    pub folder: &'a Path,
    /// Where compiled modules are kept between builds.
    pub cache: &'a Path,
    /// Changes whenever the compiler does.
    pub compiler: u64,
    pub optimise: bool,
}

/// The image, or else a line for each fault of every module whose imports are sound.
pub fn build(build: &Build) -> Result<Vec<u8>, Vec<String>> {
    let mut paths = Vec::new();
    (fs::create_dir_all(build.cache).and_then(|()| find_modules(build.folder, &mut paths)))
        .map_err(|error| vec![format!("{}: {error}", build.folder.display())])?;
    paths.sort();
    let mut library = Library { build, sources: Sources::default(), units: Vec::new() };
    let mut errors: Vec<String> = library.load(&paths).iter().map(|error| library.describe(error)).collect();
    library.compile_all();
    let outcomes = library.units.iter().filter_map(|unit| unit.outcome.get());
    errors.extend(outcomes.filter_map(|outcome| outcome.as_ref().err()).flatten().cloned());
    if errors.is_empty() {
        let modules = library.units.iter().filter_map(|unit| Some((unit.name(), unit.wait()?.bytes)));
        Ok(Image::encode(modules, build.compiler))
    } else {
        Err(errors)
    }
}

fn find_modules(folder: &Path, found: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            find_modules(&path, found)?;
        } else if path.extension().is_some_and(|extension| extension == "hs") {
            found.push(path);
        }
    }
    Ok(())
}

struct Library<'a> {
    build: &'a Build<'a>,
    sources: Sources,
    /// Each comes after those that it imports.
    units: Vec<Unit>,
}

/// A module, and a hash of its file and of those that it includes.
type Parsed = (ast::Module, Key);

struct Unit {
    module: ast::Module,
    text_hash: Key,
    /// Places in [`Library::units`].
    imports: Vec<usize>,
    /// It fails with no errors of its own if an import does.
    outcome: OnceLock<Result<Compiled, Vec<String>>>,
}

struct Compiled {
    key: u64,
    bytes: &'static [u8],
    /// This module and all below it.
    visible: FxHashMap<Symbol, &'static [u8]>,
}

impl Unit {
    fn name(&self) -> Symbol {
        self.module.name.symbol
    }

    fn wait(&self) -> Option<&Compiled> {
        self.outcome.wait().as_ref().ok()
    }
}

impl Library<'_> {
    /// Parses the modules and orders them. One is left out if it, or any below it, cannot be parsed or ordered.
    fn load(&mut self, paths: &[PathBuf]) -> Vec<CompileError> {
        let (mut modules, mut errors) = (Vec::new(), Vec::new());
        for path in paths {
            match self.parse(path) {
                Ok(module) => modules.push(module),
                Err(error) => errors.push(error),
            }
        }
        let named: Vec<Symbol> = paths.iter().map(|path| self.module_at(path)).collect();
        let place = |import: &ast::Ident| modules.iter().position(|(module, _)| module.name.symbol == import.symbol);
        let edges: Vec<Vec<usize>> =
            modules.iter().map(|(module, _)| imported_modules(module).iter().filter_map(place).collect()).collect();
        for component in components(modules, &edges) {
            if component.is_recursive {
                let modules = component.members.iter().map(|(module, _)| module.name.symbol).collect();
                errors.push(LoadErrorKind::ImportCycle { modules }.at(component.members[0].0.name.span));
                continue;
            }
            for (module, text_hash) in component.members {
                let imported = imported_modules(&module);
                errors.extend(imported.iter().filter(|import| !named.contains(&import.symbol)).map(|import| {
                    let (similar, searched, missing) = Default::default();
                    LoadErrorKind::UnknownModule { module: import.symbol, similar, searched, missing }.at(import.span)
                }));
                let place = |import: &ast::Ident| self.units.iter().position(|unit| unit.name() == import.symbol);
                if let Some(imports) = imported.iter().map(place).collect() {
                    self.units.push(Unit { module, text_hash, imports, outcome: OnceLock::new() });
                }
            }
        }
        errors
    }

    fn parse(&mut self, path: &Path) -> Result<Parsed, CompileError> {
        // Numbered by its path, a file keeps its key when another is added to the library.
        let file = self.sources.read_shared(&Disk, path, None)?;
        let settings = Settings { flags: Vec::new(), include_folders: vec![self.build.folder.to_owned()] };
        let parsed = self.sources.parse(&Disk, file, &settings, true)?;
        let module = parsed.module;
        let (expected, found) = (self.module_at(path), module.name.symbol);
        if expected != found {
            return Err(LoadErrorKind::WrongModuleName { expected, found, path: path.to_owned() }.at(module.name.span));
        }
        Ok((module, self.sources.key(&Disk, file, &settings, &parsed.includes)))
    }

    fn module_at(&self, path: &Path) -> Symbol {
        let relative = path.strip_prefix(self.build.folder).unwrap_or(path).with_extension("");
        Symbol::new(&relative.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("."))
    }

    /// Each worker takes the next module, and waits for those of its imports that another has in hand.
    fn compile_all(&self) {
        let next = AtomicUsize::new(0);
        let described = |errors: Vec<CompileError>| errors.iter().map(|error| self.describe(error)).collect();
        let work = || {
            while let Some(unit) = self.units.get(next.fetch_add(1, Ordering::Relaxed)) {
                unit.outcome.get_or_init(|| self.compile_cached(unit).map_err(described));
            }
        };
        thread::scope(|scope| {
            for _ in 0..thread::available_parallelism().map_or(1, |cores| cores.get().min(4)) {
                thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).expect("a thread can start");
            }
        });
    }

    fn compile_cached(&self, unit: &Unit) -> Result<Compiled, Vec<CompileError>> {
        let mut hasher = DefaultHasher::new();
        (self.build.compiler, self.build.optimise, unit.text_hash).hash(&mut hasher);
        let mut visible = FxHashMap::default();
        for &import in &unit.imports {
            let import = self.units[import].wait().ok_or_else(Vec::new)?;
            import.key.hash(&mut hasher);
            visible.extend(&import.visible);
        }
        let key = hasher.finish();
        // The key stands last in the file, so a write that was cut short is never taken for a whole one.
        let path = self.build.cache.join(unit.name().as_str());
        let cached = fs::read(&path).ok().and_then(|bytes| Some(bytes.strip_suffix(&key.to_le_bytes())?.to_vec()));
        let bytes = match cached {
            Some(bytes) => bytes,
            None => {
                let bytes = self.compile(&unit.module, Image::of_modules(visible.clone()))?;
                // A cache that cannot be written only makes the next build slower.
                fs::write(&path, [&bytes[..], &key.to_le_bytes()].concat()).ok();
                bytes
            }
        };
        let bytes = &*bytes.leak();
        visible.insert(unit.name(), bytes);
        Ok(Compiled { key, bytes, visible })
    }

    fn compile(&self, module: &ast::Module, imports: Image) -> Result<Vec<u8>, Vec<CompileError>> {
        let options = heddle_types::Options { is_library: true, ..Default::default() };
        let file = self.sources.get(module.name.span.file);
        let checked = InterfaceCache::new(imports.clone()).check(module, file, options)?;
        let mut writer = ModuleWriter::new(&checked.interface);
        let optimiser = Optimiser::new(imports, module.name.symbol, self.build.optimise);
        let bindings = optimiser.library_module(checked.core.bindings, &mut writer);
        let definitions = generate(&bindings)?;
        writer.section(definitions.iter().map(|definition| (definition.name, definition)));
        Ok(writer.finish())
    }

    /// Users never see these errors, so plain lines will do.
    fn describe(&self, error: &CompileError) -> String {
        let (span, message, notes) = match error {
            CompileError::Syntax(error) => (error.span, error.to_string(), Vec::new()),
            CompileError::Check(heddle_types::Error::Name(error)) => (error.span, error.to_string(), error.help()),
            CompileError::Check(heddle_types::Error::Type(error)) => {
                let explanation = error.explain();
                let notes = [explanation.label].into_iter().chain(explanation.notes).collect();
                (explanation.span, explanation.message, notes)
            }
            CompileError::Load(error) => match error.span {
                Some(span) => (span, error.to_string(), Vec::new()),
                None => return error.to_string(),
            },
        };
        let notes: String = notes.iter().map(|note| format!("\n    {note}")).collect();
        format!("{}: {message}\n    | {}{notes}", self.place(span), self.line(span.file, span.start as usize))
    }

    fn place(&self, span: Span) -> String {
        let file = self.sources.get(span.file);
        Source::new(&file.path.to_string_lossy(), &file.text).describe_start(span)
    }

    fn line(&self, file: FileId, offset: usize) -> &str {
        let text = &self.sources.get(file).text;
        let start = text[..offset].rfind('\n').map_or(0, |newline| newline + 1);
        text[start..].lines().next().unwrap_or_default().trim()
    }
}
