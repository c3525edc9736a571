//! Why a program was rejected.

use std::fmt;
use std::path::PathBuf;

use heddle_syntax::{Span, Symbol, SyntaxError};

use super::well_known::can_run;

#[derive(Clone, Debug)]
pub enum CompileError {
    Syntax(SyntaxError),
    Check(heddle_types::Error),
    Load(LoadError),
}

/// A fault in putting a program together from its files.
#[derive(Clone, Debug)]
pub struct LoadError {
    /// `None` if the fault has no place in a source file.
    pub span: Option<Span>,
    pub kind: LoadErrorKind,
}

#[derive(Clone, Debug)]
pub enum LoadErrorKind {
    Unreadable {
        path: PathBuf,
        reason: String,
    },
    UnknownModule {
        module: Symbol,
        similar: Vec<String>,
        searched: Vec<PathBuf>,
        /// The packages that the importer depends on, and that are not at hand.
        missing: Vec<String>,
    },
    /// The module is from a well-known package that the library lacks.
    UnknownPackage {
        module: Symbol,
        package: &'static str,
    },
    ForeignModule {
        module: Symbol,
    },
    /// Each module imports the next, and the last imports the first.
    ImportCycle {
        modules: Vec<Symbol>,
    },
    WrongModuleName {
        expected: Symbol,
        found: Symbol,
        path: PathBuf,
    },
    NoEntry {
        entry: Symbol,
        module: Symbol,
        similar: Vec<String>,
    },
    Codegen(crate::codegen::Error),
}

impl LoadErrorKind {
    pub(crate) fn at(self, span: impl Into<Option<Span>>) -> CompileError {
        CompileError::Load(LoadError { span: span.into(), kind: self })
    }
}

impl LoadError {
    /// Suggestions, each a sentence.
    pub fn help(&self) -> Vec<String> {
        let did_you_mean = |similar: &[String]| format!("did you mean `{}`?", similar.join("` or `"));
        let advice = match &self.kind {
            LoadErrorKind::UnknownModule { similar, missing, .. } if !missing.is_empty() => {
                let lacking = format!("it may be from `{}`, which the project needs", missing.join("` or `"));
                let guess = (!similar.is_empty()).then(|| did_you_mean(similar));
                return guess.into_iter().chain([lacking, how_to_get(&missing.join(" "))]).collect();
            }
            LoadErrorKind::UnknownModule { similar, .. } | LoadErrorKind::NoEntry { similar, .. }
                if !similar.is_empty() =>
            {
                did_you_mean(similar)
            }
            LoadErrorKind::UnknownModule { searched, .. } if !searched.is_empty() => {
                let paths: Vec<String> = searched.iter().map(|path| path.display().to_string()).collect();
                format!("it is neither in heddle's library nor at {}; `-i DIR` adds a folder", paths.join(" or "))
            }
            LoadErrorKind::UnknownPackage { package, .. } if can_run(package) => how_to_get(package),
            LoadErrorKind::ImportCycle { .. } => {
                "move what they share into a module of its own, or import a `.hs-boot` file with `{-# SOURCE #-}`"
                    .into()
            }
            LoadErrorKind::WrongModuleName { expected, .. } => format!("start the file with `module {expected} where`"),
            LoadErrorKind::NoEntry { entry, .. } => {
                format!("define `{entry} :: IO ()`, or name another action with `--entry NAME`")
            }
            _ => return Vec::new(),
        };
        vec![advice]
    }
}

fn how_to_get(packages: &str) -> String {
    format!(
        "get the source into a folder, with `cabal get -d DIR {packages}` or from Hackage, and add `--packages DIR`"
    )
}

impl fmt::Display for LoadError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.kind {
            LoadErrorKind::Unreadable { path, reason } => write!(out, "cannot read {}: {reason}", path.display()),
            LoadErrorKind::UnknownModule { module, .. } => write!(out, "cannot find the module `{module}`"),
            LoadErrorKind::UnknownPackage { module, package } if can_run(package) => {
                write!(out, "`{module}` is from the package `{package}`, which does not come with heddle")
            }
            LoadErrorKind::UnknownPackage { module, package } => {
                write!(out, "`{module}` is from the package `{package}`, which heddle does not support")
            }
            LoadErrorKind::ForeignModule { module } => {
                write!(out, "`{module}` belongs to the foreign function interface (FFI), which heddle does not support")
            }
            LoadErrorKind::ImportCycle { modules } => {
                let names: Vec<&str> = modules.iter().chain(modules.first()).map(|module| module.as_str()).collect();
                write!(out, "the imports form a cycle: `{}`", names.join("` imports `"))
            }
            LoadErrorKind::WrongModuleName { expected, found, path } => {
                write!(out, "{} holds the module `{found}`, not `{expected}`", path.display())
            }
            LoadErrorKind::Codegen(error) => error.fmt(out),
            LoadErrorKind::NoEntry { entry, module, .. } => {
                write!(out, "the module `{module}` has no `{entry}` to run")
            }
        }
    }
}
