//! What has been loaded, imported and defined so far.
//!
//! Each input is compiled as a module of its own, which sees the earlier ones and shadows them.

use super::generate::{At, SUPPORT};
use crate::failure::Failure;
use crate::{Engine, load};
use heddle_compile::{CompileError, Compiled, InputKind, Options, Session};
use heddle_syntax::ast::{self, Declaration, DeclarationKind, Import};
use heddle_syntax::{
    Concerns, Excerpt, Extension, Extensions, FileId, Span, Symbol, SyntaxError, TokenKind, lex_prefix,
};
use heddle_types::core::Name;
use heddle_types::names::{self, Entities, Entity, Namespace};
use heddle_types::{Interface, NamesOf};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// What messages call the prompt, where they would name a file.
pub const INTERACTIVE: &str = "<interactive>";

pub struct Workspace {
    pub session: Session,
    pub extensions: Extensions,
    /// The loaded file's module.
    pub root: Option<Symbol>,
    /// Those typed at the prompt.
    pub imports: Vec<Import>,
    engine: Engine,
    concerns: Concerns,
    /// All that has been typed, as one file, so that each input has a line number of its own.
    transcript: FileId,
    /// The latest `default` declaration.
    defaults: Option<Declaration>,
    options: Options,
    /// The loaded file's own imports, since all that it sees is in scope.
    root_imports: Vec<Import>,
    /// The modules whose definitions are in scope, oldest first.
    visible: Vec<Symbol>,
    /// All that was compiled, to compile it again with source sites for the checker.
    history: Vec<Entry>,
    file: Option<PathBuf>,
}

#[derive(Clone)]
struct Entry {
    module: ast::Module,
    /// `None` for the loaded file.
    input: Option<(Vec<Symbol>, InputKind)>,
}

impl Workspace {
    pub fn new(engine: &Engine, options: Options) -> Workspace {
        let mut session = Session::new(engine.image.clone(), options.clone());
        Workspace {
            transcript: session.sources_mut().add(INTERACTIVE.into(), String::new()),
            defaults: None,
            session,
            extensions: Extensions::default()
                .with(Extension::ScopedTypeVariables)
                .with(Extension::ExtendedDefaultRules),
            concerns: options.flags.iter().fold(Concerns::default(), |all, flag| all.set(flag).unwrap_or(all)),
            root: None,
            imports: Vec::new(),
            engine: engine.clone(),
            options,
            root_imports: Vec::new(),
            visible: Vec::new(),
            history: Vec::new(),
            file: None,
        }
    }

    /// A fresh workspace that has this file loaded, with all of its top level in scope, exported or not.
    pub fn load(engine: &Engine, options: Options, path: &Path) -> Result<Workspace, Failure> {
        let mut workspace = Workspace::new(engine, options);
        let module = workspace.session.read_root(path).map_err(|errors| workspace.rejection(&errors))?;
        let (name, own_name) = (module.name.symbol, At(module.name.span).import(module.name.symbol.as_str(), true));
        workspace.root_imports = module.imports.iter().cloned().chain([own_name]).collect();
        workspace.compile(Entry { module: ast::Module { exports: None, ..module }, input: None })?;
        (workspace.root, workspace.visible, workspace.file) = (Some(name), vec![name], Some(path.to_owned()));
        Ok(workspace)
    }

    /// The file whose lines a trace gives by number alone.
    pub fn main_file(&self) -> String {
        self.file.as_ref().map_or(INTERACTIVE.to_owned(), |file| file.display().to_string())
    }

    /// As in GHCi, extensions and imports from the library outlive a load.
    pub fn succeeding(mut self, old: &Workspace) -> Workspace {
        self.session.sources_mut().append(self.transcript, &old.session.sources().get(old.transcript).text);
        let is_from_library = |import: &&Import| self.engine.image.has_module(import.module.symbol);
        let imports = old.imports.iter().filter(is_from_library).cloned().collect();
        Workspace { imports, extensions: old.extensions, ..self }
    }

    /// Says whether the flag is one that chooses warnings.
    pub fn choose_warnings(&mut self, flag: &str) -> bool {
        self.concerns.set(flag).map(|concerns| self.concerns = concerns).is_some()
    }

    /// Later imports are looked for in these folders too.
    pub fn look_in(&mut self, folders: &[PathBuf]) {
        for folder in folders {
            for known in [&mut self.options.include, self.session.include_mut()] {
                known.extend((!known.contains(folder)).then(|| folder.clone()));
            }
        }
    }

    /// [`Workspace::with_sites`] still looks there, for the modules that are already imported.
    pub fn forget_folders(&mut self, folders: &[PathBuf]) {
        self.session.include_mut().retain(|folder| !folders.contains(folder));
    }

    /// A session for reading a file that is not the root.
    fn aside(&self) -> Session {
        Session::new(self.engine.image.clone(), Options { include: Vec::new(), ..self.options.clone() })
    }

    /// Imports the module that a file holds.
    pub fn import_file(&mut self, path: &Path) -> Result<(), Failure> {
        let mut aside = self.aside();
        let name = aside.read_root(path).map_err(|errors| load::rejection(aside.sources(), &errors))?.name.symbol;
        if !holds(path, name) {
            let path = path.display();
            return Err(Failure::Message(format!(
                "{path} is not named after its module, {name}; :load takes such a file"
            )));
        }
        if self.root == Some(name) || self.imports.iter().any(|import| import.module.symbol == name) {
            return Ok(());
        }
        self.look_in(aside.include_mut());
        let text = format!("import {name}");
        let line = self.record(&text);
        let span = Span::new(line.file, line.range().start..line.range().start + text.len());
        self.import(Excerpt { text: &text, span }, vec![At(span).import(name.as_str(), false)])
    }

    /// The declarations of a module that is not the library's, and the text that their spans point into.
    pub fn source_of(&self, module: Symbol) -> Option<(Vec<Declaration>, String)> {
        let of = |module: &ast::Module, session: &Session| {
            let file = session.sources().find(module.declarations.first()?.span.file)?;
            Some((module.declarations.clone(), file.text.clone()))
        };
        if let Some(entry) = self.history.iter().find(|entry| entry.module.name.symbol == module) {
            return of(&entry.module, &self.session);
        }
        let path = self.engine.files.paths().into_iter().find(|path| holds(path, module))?;
        let mut aside = self.aside();
        of(&aside.read_root(&path).ok()?, &aside)
    }

    /// Adds lines to the transcript.
    pub fn record(&mut self, text: &str) -> Span {
        self.session.sources_mut().append(self.transcript, &format!("{text}\n"))
    }

    pub fn text(&self, span: Span) -> &str {
        &self.session.sources().get(span.file).text[span.range()]
    }

    pub fn keep_defaults(&mut self, declarations: &[Declaration]) {
        self.defaults = declarations.iter().find(|it| is_default(it)).cloned().or(self.defaults.take());
    }

    /// Whether a module holds definitions that were typed at the prompt.
    pub fn is_typed(&self, module: Symbol) -> bool {
        self.root != Some(module) && self.visible.contains(&module)
    }

    pub fn syntax_error(&self, error: SyntaxError) -> Failure {
        self.rejection(&[CompileError::Syntax(error)])
    }

    fn rejection(&self, errors: &[CompileError]) -> Failure {
        load::rejection(self.session.sources(), errors)
    }

    /// Compiles declarations that see all that is in scope, and `also` too. They do not enter the scope until shown.
    pub fn add(
        &mut self,
        typed: Excerpt,
        declarations: Vec<Declaration>,
        also: Option<&Interface>,
        kind: InputKind,
    ) -> Result<Rc<Interface>, Failure> {
        let earlier = self.visible.iter().copied().chain(also.map(|interface| interface.module)).collect();
        let mut module = self.module(typed, declarations);
        // These would be about the code that is made up around the input.
        let unwanted: &[&str] = match kind {
            InputKind::Definitions => &["-Wno-missing-signatures"],
            _ => &["-Wno-missing-signatures", "-Wno-unused-matches", "-Wno-name-shadowing"],
        };
        module.concerns = unwanted.iter().fold(module.concerns, |all, flag| all.set(flag).unwrap_or(all));
        self.compile(Entry { module, input: Some((earlier, kind)) })
    }

    /// Brings definitions into scope. Inputs that they hide entirely are dropped, so a long session stays quick.
    pub fn show(&mut self, interface: &Interface) {
        let is_redefined =
            |name: &Symbol| interface.names.exports.values.contains_key(name) || name.as_str().ends_with('#');
        let is_hidden = |earlier: Rc<Interface>| {
            let Entities { types, values } = &earlier.names.exports;
            types.is_empty() && earlier.declarations.instances.is_empty() && values.keys().all(is_redefined)
        };
        self.visible.retain(|&module| !self.session.interfaces().interface(module).is_some_and(is_hidden));
        self.visible.push(interface.module);
    }

    /// Adds imports, unless one of them is wrong.
    pub fn import(&mut self, typed: Excerpt, imports: Vec<Import>) -> Result<(), Failure> {
        if imports.is_empty() {
            return Ok(());
        }
        let before = self.imports.len();
        self.imports.extend(imports);
        self.add(typed, Vec::new(), None, InputKind::Definitions)
            .map(drop)
            .inspect_err(|_| self.imports.truncate(before))
    }

    fn compile(&mut self, entry: Entry) -> Result<Rc<Interface>, Failure> {
        let interface = entry.add_to(&mut self.session);
        self.engine.warn_of_ignored_descriptions(&self.options);
        let interface = interface.map_err(|errors| self.rejection(&errors))?;
        self.engine.warn(&mut self.session);
        self.history.push(entry);
        Ok(interface)
    }

    fn module(&self, typed: Excerpt, mut declarations: Vec<Declaration>) -> ast::Module {
        let at = At(typed.span);
        if !declarations.iter().any(is_default) {
            declarations.extend(self.defaults.clone());
        }
        let mut imports = [self.root_imports.as_slice(), &self.imports, &[at.import(SUPPORT, true)]].concat();
        // As in GHCi, a full name such as `Data.List.sort` needs no import.
        for token in lex_prefix(typed.text) {
            if let TokenKind::Name(_, Some(qualifier), _) = token.kind
                && self.engine.image.has_module(qualifier)
                && qualifier != "Prelude"
                && imports.iter().all(|import| import.alias.is_none_or(|alias| alias.symbol != qualifier))
            {
                imports.push(at.import(qualifier.as_str(), true));
            }
        }
        // The lower-case name is one that no file's module can have.
        let name = at.ident(&format!("input{}", self.history.len()));
        ast::Module { name, exports: None, extensions: self.extensions, concerns: self.concerns, imports, declarations }
    }

    /// The names that an input like this one can use.
    pub fn scope(&self, text: &str, namespace: Namespace) -> Vec<(String, Entity)> {
        let module = self.module(Excerpt::alone(text), Vec::new());
        let mut names = names::names_in_scope(&module, &NamesOf(self.session.interfaces()), &self.visible, namespace);
        names.retain(|(spelling, _)| !spelling.starts_with(SUPPORT) && !spelling.ends_with('#'));
        names
    }

    pub fn interface(&self, module: Symbol) -> Option<Rc<Interface>> {
        self.session.interfaces().interface(module)
    }

    /// The interfaces of all the modules that are imported or in scope.
    pub fn interfaces_in_scope(&self) -> Vec<Rc<Interface>> {
        let imported = self.root_imports.iter().chain(&self.imports).map(|import| import.module.symbol);
        let modules = [Symbol::new("Prelude")].into_iter().chain(imported).chain(self.visible.iter().copied());
        modules.filter_map(|module| self.interface(module)).collect()
    }

    /// Generates the code that a global needs.
    pub fn program(&mut self, name: Name) -> Result<Compiled, Failure> {
        self.session.program(name).map_err(|errors| self.rejection(&errors))
    }

    /// Compiles everything afresh, with each action marked with its place, as the checker and traces need.
    pub fn with_sites(&self, entry: Name) -> Result<(Session, Compiled), Failure> {
        let mut session = Session::new(self.engine.image.clone(), Options { sites: true, ..self.options.clone() });
        // Reading the root again tells the session where imports are.
        let _found = self.file.as_deref().map(|file| session.read_root(file));
        *session.sources_mut() = self.session.sources().clone();
        for entry in &self.history {
            entry.add_to(&mut session).map_err(|errors| load::rejection(session.sources(), &errors))?;
        }
        let program = session.program(entry).map_err(|errors| load::rejection(session.sources(), &errors))?;
        Ok((session, program))
    }
}

/// Whether an import of the module can lead to this file.
fn holds(path: &Path, module: Symbol) -> bool {
    path.with_extension("").ends_with(PathBuf::from_iter(module.as_str().split('.')))
}

fn is_default(declaration: &Declaration) -> bool {
    matches!(declaration.kind, DeclarationKind::Default(_))
}

impl Entry {
    fn add_to(&self, session: &mut Session) -> Result<Rc<Interface>, Vec<CompileError>> {
        match &self.input {
            Some((earlier, kind)) => session.add_input(&self.module, earlier, *kind),
            None => session.add_module(&self.module),
        }
    }
}
