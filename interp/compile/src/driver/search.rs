//! Where an import is looked for.

use std::fmt;
use std::path::{Path, PathBuf};

use heddle_syntax::Symbol;
use heddle_types::names::similar;

use super::error::LoadErrorKind;
use super::files::Files;
use super::session::Options;
use super::well_known::{is_foreign, modern_name, package_of};
use crate::Image;

/// What the descriptions of projects and packages tell the compiler.
pub trait Packages: Send + Sync {
    /// How the package that holds this file wants it compiled.
    fn settings(&self, file: &Path) -> Settings;

    /// Looks in the source folders of the package that holds `importer`.
    fn in_project(&self, module: &str, importer: &Path) -> Option<PathBuf>;

    /// Looks in the other packages that are at hand.
    fn in_dependencies(&self, module: &str, importer: &Path) -> Option<PathBuf>;

    fn is_at_hand(&self, package: &str) -> bool;

    /// The packages that `importer` is said to depend on, and that are not at hand.
    fn missing(&self, importer: &Path) -> Vec<String>;

    /// A sentence on each description that had to be ignored since the last call.
    fn take_problems(&self) -> Vec<String>;
}

impl fmt::Debug for dyn Packages {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("Packages")
    }
}

#[derive(Clone, Debug, Default, Hash)]
pub struct Settings {
    /// As an `OPTIONS_GHC` pragma would have them.
    pub flags: Vec<String>,
    /// Where `#include` looks, after the file's own folder.
    pub include_folders: Vec<PathBuf>,
}

/// The file that holds `module`, if it is under `folder`.
pub fn module_file(files: &dyn Files, folder: &Path, module: &str) -> Option<PathBuf> {
    let stem = folder.join(module.replace('.', "/"));
    ["hs", "lhs"].into_iter().map(|extension| stem.with_extension(extension)).find(|path| files.is_file(path))
}

/// Whose a module is. A dependency cannot see the user's modules, and may have its own of the same names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    User,
    Dependency,
}

pub(super) enum Found {
    File(PathBuf, Owner),
    Library,
}

pub(super) struct Search<'a> {
    pub options: &'a Options,
    pub image: &'a Image,
    /// The file that the program starts in.
    pub root: Option<&'a Path>,
    pub importer: &'a Path,
    pub owner: Owner,
}

impl Search<'_> {
    /// Tries the root's folder and each `-i`, the project, the library, the dependencies and the current folder.
    pub fn find(&self, module: Symbol) -> Result<Found, LoadErrorKind> {
        let (name, packages) = (module.as_str(), self.options.packages.as_deref());
        let in_folder = |folder: &Path| module_file(&*self.options.files, folder, name);
        let own = self.folders().iter().find_map(|folder| in_folder(folder));
        if let Some(path) = own.or_else(|| self.importers().find_map(|file| packages?.in_project(name, file))) {
            Ok(Found::File(path, self.owner))
        } else if self.image.has_module(module) {
            Ok(Found::Library)
        } else if let Some(path) = self.importers().find_map(|file| packages?.in_dependencies(name, file)) {
            Ok(Found::File(path, Owner::Dependency))
        } else if self.owner == Owner::User
            && let Some(path) = in_folder(Path::new(""))
        {
            Ok(Found::File(path, Owner::User))
        } else {
            Err(self.failure(module))
        }
    }

    fn folders(&self) -> &[PathBuf] {
        if self.owner == Owner::User { &self.options.include } else { &[] }
    }

    /// An input of the REPL, or a file from `-i`, also sees what the root does.
    fn importers(&self) -> impl Iterator<Item = &Path> {
        let root = self.root.filter(|&root| self.owner == Owner::User && root != self.importer);
        [self.importer].into_iter().chain(root)
    }

    fn failure(&self, module: Symbol) -> LoadErrorKind {
        let is_at_hand = |package| self.options.packages.as_ref().is_some_and(|packages| packages.is_at_hand(package));
        if let Some(package) = package_of(module.as_str()).filter(|package| !is_at_hand(package)) {
            return LoadErrorKind::UnknownPackage { module, package };
        }
        if is_foreign(module) {
            return LoadErrorKind::ForeignModule { module };
        }
        let relative = module.as_str().replace('.', "/");
        let searched: Vec<PathBuf> =
            self.folders().iter().map(|folder| folder.join(&relative).with_extension("hs")).collect();
        let known = self.image.modules().into_iter().chain(self.modules_beside(module, &searched));
        let similar = modern_name(module).map_or_else(|| similar(module, known), |name| vec![name.into()]);
        let missing = self.options.packages.iter().flat_map(|packages| packages.missing(self.importer)).collect();
        LoadErrorKind::UnknownModule { module, similar, searched, missing }
    }

    /// The modules in the folders where `module` was looked for.
    fn modules_beside(&self, module: Symbol, searched: &[PathBuf]) -> Vec<Symbol> {
        let prefix = module.as_str().trim_end_matches(|character| character != '.');
        let files = searched.iter().filter_map(|path| path.parent()).flat_map(|folder| self.options.files.list(folder));
        files
            .filter_map(|file| Some(Symbol::new(&format!("{prefix}{}", file.to_str()?.strip_suffix(".hs")?))))
            .collect()
    }
}
