//! What has been loaded, imported and defined so far.
//!
//! Each input is compiled as a module of its own, which sees the earlier ones and shadows them.

use super::generate::{At, SUPPORT};
use crate::failure::Failure;
use crate::{Context, load};
use heddle_compile::{CompileError, InputKind, Options, Program, Session};
use heddle_syntax::ast::{self, Declaration, Import};
use heddle_syntax::{Extension, Extensions, FileId, Span, Symbol, SyntaxError, TokenKind, lex_prefix};
use heddle_types::core::Name;
use heddle_types::names::{self, Entity, Namespace};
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
    context: Context,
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

/// A text that was typed.
#[derive(Clone, Copy)]
pub struct Typed<'a> {
    pub text: &'a str,
    pub file: FileId,
}

impl Typed<'_> {
    pub fn at(self) -> At {
        At(Span::new(self.file, 0..self.text.len()))
    }
}

impl Workspace {
    pub fn new(context: &Context, options: Options) -> Workspace {
        Workspace {
            session: Session::new(context.image.clone(), options.clone()),
            extensions: Extensions::default()
                .with(Extension::ScopedTypeVariables)
                .with(Extension::ExtendedDefaultRules),
            root: None,
            imports: Vec::new(),
            context: context.clone(),
            options,
            root_imports: Vec::new(),
            visible: Vec::new(),
            history: Vec::new(),
            file: None,
        }
    }

    /// A fresh workspace that has this file loaded, with all of its top level in scope, exported or not.
    pub fn load(context: &Context, options: Options, path: &Path) -> Result<Workspace, Failure> {
        let mut workspace = Workspace::new(context, options);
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

    pub fn register<'a>(&mut self, text: &'a str) -> Typed<'a> {
        Typed { text, file: self.session.sources_mut().add(INTERACTIVE.into(), text.to_owned()) }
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
        typed: Typed,
        declarations: Vec<Declaration>,
        also: Option<&Interface>,
        kind: InputKind,
    ) -> Result<Rc<Interface>, Failure> {
        let earlier = self.visible.iter().copied().chain(also.map(|interface| interface.module)).collect();
        self.compile(Entry { module: self.module(typed, declarations), input: Some((earlier, kind)) })
    }

    pub fn show(&mut self, interface: &Interface) {
        self.visible.push(interface.module);
    }

    /// Adds imports, unless one of them is wrong.
    pub fn import(&mut self, typed: Typed, imports: Vec<Import>) -> Result<(), Failure> {
        let before = self.imports.len();
        self.imports.extend(imports);
        self.add(typed, Vec::new(), None, InputKind::Definitions)
            .map(drop)
            .inspect_err(|_| self.imports.truncate(before))
    }

    fn compile(&mut self, entry: Entry) -> Result<Rc<Interface>, Failure> {
        let interface = entry.add_to(&mut self.session).map_err(|errors| self.rejection(&errors))?;
        self.history.push(entry);
        Ok(interface)
    }

    fn module(&self, typed: Typed, declarations: Vec<Declaration>) -> ast::Module {
        let at = typed.at();
        let mut imports = [self.root_imports.as_slice(), &self.imports, &[at.import(SUPPORT, true)]].concat();
        // As in GHCi, a full name such as `Data.List.sort` needs no import.
        for token in lex_prefix(typed.text) {
            if let TokenKind::Name(_, Some(qualifier), _) = token.kind
                && self.context.image.has_module(qualifier)
                && qualifier != "Prelude"
                && imports.iter().all(|import| import.alias.is_none_or(|alias| alias.symbol != qualifier))
            {
                imports.push(at.import(qualifier.as_str(), true));
            }
        }
        // The lower-case name is one that no file's module can have.
        let name = at.ident(&format!("input{}", self.history.len()));
        ast::Module { name, exports: None, extensions: self.extensions, imports, declarations }
    }

    /// The names that an input like this one can use.
    pub fn scope(&self, typed: Typed, namespace: Namespace) -> Vec<(String, Entity)> {
        let module = self.module(typed, Vec::new());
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
    pub fn program(&mut self, name: Name) -> Result<Program, Failure> {
        self.session.program(name).map_err(|errors| self.rejection(&errors))
    }

    /// Compiles everything afresh, with each action marked with its place, as the checker and traces need.
    pub fn with_sites(&self, entry: Name) -> Result<(Session, Program), Failure> {
        let mut session = Session::new(self.context.image.clone(), Options { sites: true, ..self.options.clone() });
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

impl Entry {
    fn add_to(&self, session: &mut Session) -> Result<Rc<Interface>, Vec<CompileError>> {
        match &self.input {
            Some((earlier, kind)) => session.add_input(&self.module, earlier, *kind),
            None => session.add_module(&self.module),
        }
    }
}
