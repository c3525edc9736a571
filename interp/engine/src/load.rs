//! Compiling a user's program, and putting the compiler's errors into words.

use crate::Engine;
use crate::diagnostic::{Diagnostic, Explained, File, Located, explain_syntax, explain_warning};
use crate::failure::Failure;
use crate::options::Options;
use crate::palette::Palette;
use crate::subject::{is_litmus, load_litmus};
use heddle_compile::{CompileError, Compiled, Files, LoadError, LoadErrorKind, Session, Sources};
use heddle_types::Error;
use std::cell::RefCell;
use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

/// Errors that are laid out in full. Later ones are often echoes of the first.
const MOST_SHOWN: usize = 10;
/// Warnings that an editor marks.
const MOST_MARKED: usize = 100;

/// `sites` marks each action with its place, for traces.
pub fn compiler_options(engine: &Engine, options: &Options, sites: bool) -> heddle_compile::Options {
    let extensions = options.extensions.iter().map(|name| format!("-X{name}"));
    let extensions = extensions.chain(options.warnings.iter().cloned());
    let mut compiler = heddle_compile::Options {
        files: engine.files.clone(),
        include: options.include.clone(),
        flags: extensions.chain(options.macros.iter().map(|definition| format!("-D{definition}"))).collect(),
        entry: options.entry.as_deref().unwrap_or("main").into(),
        sites,
        optimise: !options.no_optimise,
        ..heddle_compile::Options::default()
    };
    heddle_project::attach(&mut compiler, &[options.packages.clone(), engine.usual_package_folders()].concat());
    compiler
}

impl Engine {
    /// Those that `HEDDLE_PACKAGES` lists, as `PATH` lists its own.
    fn usual_package_folders(&self) -> Vec<PathBuf> {
        let environment = self.system.environment();
        let Some((_, list)) = environment.iter().find(|(name, _)| name == "HEDDLE_PACKAGES") else { return Vec::new() };
        let list = list.to_string_lossy();
        list.split(if cfg!(windows) { ';' } else { ':' }).filter(|path| !path.is_empty()).map(PathBuf::from).collect()
    }

    /// A description that cannot be read stops nothing, since the program may not need it.
    pub(crate) fn warn_of_ignored_descriptions(&self, compiler: &heddle_compile::Options) {
        for problem in compiler.packages.iter().flat_map(|packages| packages.take_problems()) {
            self.eprint(format!("Warning: {problem}\n"));
        }
    }

    /// The file that a name stands for at the REPL, where `Queue` and `Data.Queue` will do for `Data/Queue.hs`.
    pub fn source_file(&self, name: &Path, folders: &[PathBuf]) -> PathBuf {
        let stems = [name.to_string_lossy().into_owned(), name.to_string_lossy().replace('.', "/")];
        let files = stems.iter().flat_map(|stem| [format!("{stem}.hs"), format!("{stem}.lhs")]);
        let in_folders =
            |file: String| [PathBuf::new()].iter().chain(folders).map(|folder| folder.join(&file)).collect::<Vec<_>>();
        let mut candidates = [name.to_owned()].into_iter().chain(files.flat_map(in_folders));
        candidates.find(|path| self.files.is_file(path)).unwrap_or(name.into())
    }

    /// Shows the warnings that have arisen in a session.
    pub(crate) fn warn(&self, session: &mut Session) {
        let warnings = session.take_warnings();
        for diagnostic in in_sources(session.sources(), warnings.iter().take(MOST_SHOWN).map(explain_warning)) {
            self.eprint(diagnostic.render(self.err));
        }
        if warnings.len() > MOST_SHOWN {
            self.eprint(format_args!("… and {} more.\n", warnings.len() - MOST_SHOWN));
        }
    }

    /// What is wrong with a file, for an editor to mark. It is checked, and no code is made.
    pub fn diagnostics(&self, options: &Options) -> Vec<Located> {
        let mut warnings = Vec::new();
        let mut check_module = || {
            let mut session = Session::new(self.image.clone(), compiler_options(self, options, false));
            let checked = session.read_root(&options.file).and_then(|module| session.add_module(&module));
            let found = session.take_warnings();
            warnings = in_sources(session.sources(), found.iter().take(MOST_MARKED).map(explain_warning));
            checked.err().map(|errors| rejection(session.sources(), &errors))
        };
        match if is_litmus(&options.file) { load_litmus(self, &options.file).err() } else { check_module() } {
            None => warnings.iter().map(Diagnostic::located).collect(),
            Some(Failure::Rejected(diagnostics, _)) => diagnostics.iter().map(|error| error.located()).collect(),
            Some(ref failure @ Failure::Message(ref message)) => {
                let (message, text) = (message.clone(), failure.render(Palette::default()));
                vec![Located { severity: "error", message, text, ..Located::default() }]
            }
        }
    }
}

/// The session is returned for its sources.
pub fn compile(engine: &Engine, options: &Options, sites: bool) -> Result<(Session, Compiled), Failure> {
    let compiled = compile_with(engine, &options.file, compiler_options(engine, options, sites))?;
    engine.check_outputs(options)?;
    Ok(compiled)
}

pub fn compile_with(
    engine: &Engine,
    path: &Path,
    options: heddle_compile::Options,
) -> Result<(Session, Compiled), Failure> {
    let mut session = Session::new(engine.image.clone(), options.clone());
    let compiled = session.compile_file(path);
    engine.warn_of_ignored_descriptions(&options);
    match compiled {
        Ok(program) => {
            engine.warn(&mut session);
            Ok((session, program))
        }
        Err(errors) => Err(rejection(session.sources(), &errors)),
    }
}

/// A module that is only there to be imported is checked as part of each program that imports it.
pub fn is_library_module(engine: &Engine, options: &Options) -> bool {
    let mut session = Session::new(engine.image.clone(), compiler_options(engine, options, false));
    let compiled = catch_unwind(AssertUnwindSafe(|| session.compile_file(&options.file).err()));
    let errors = compiled.ok().flatten().unwrap_or_default();
    matches!(&errors[..], [CompileError::Load(LoadError { kind: LoadErrorKind::NoEntry { module, .. }, .. })] if *module != "Main")
}

/// Only the errors that will be shown are put into words.
pub fn rejection(sources: &Sources, errors: &[CompileError]) -> Failure {
    Failure::Rejected(
        in_sources(sources, errors.iter().take(MOST_SHOWN).map(explain)),
        errors.len().saturating_sub(MOST_SHOWN),
    )
}

/// The diagnostics share one copy of each file.
fn in_sources(sources: &Sources, all: impl Iterator<Item = Explained>) -> Vec<Diagnostic> {
    let files = RefCell::new(HashMap::new());
    let copy = |id| {
        sources.find(id).map(|file| File { path: file.path.display().to_string(), text: file.text.as_str().into() })
    };
    let find = |id: heddle_syntax::FileId| files.borrow_mut().entry(id.0).or_insert_with(|| copy(id)).clone();
    all.map(|explained| explained.in_files(find)).collect()
}

fn explain(error: &CompileError) -> Explained {
    match error {
        CompileError::Syntax(error) => explain_syntax(error),
        CompileError::Load(error) => {
            let labels = error.span.map(|span| (span, "here".to_owned())).into_iter().collect();
            Explained { message: error.to_string(), labels, helps: error.help(), ..Explained::default() }
        }
        CompileError::Check(Error::Name(error)) => {
            let explained = Explained { helps: error.help(), ..Explained::new(error, error.span, "here") };
            error.related().into_iter().fold(explained, |explained, (span, label)| explained.label(span, label))
        }
        CompileError::Check(Error::Type(error)) => {
            let heddle_types::Explanation { span, message, label, related, notes } = error.explain();
            let labels = [(span, label)].into_iter().chain(related).collect();
            Explained { message, labels, notes, ..Explained::default() }
        }
    }
}
