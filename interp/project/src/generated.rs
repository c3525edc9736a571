//! Modules that are in no file: the `Paths_` module that cabal makes for each package, and a dependency's `ST`.

use std::fmt::Write;

use heddle_compile::Files;

use crate::package::Package;

/// The library gives `stToIO` the SC-Haskell paper's type. Other people's packages were written for GHC's.
pub const GHCS_ST: &str = "{-# LANGUAGE Trustworthy #-}\n\
    module Control.Monad.ST (module Exports) where\n\
    import Control.Monad.ST.Strict as Exports hiding (stToIO)\n\
    import Control.Monad.ST.Unsafe as Exports (stToIO)\n";

/// Each function, less its `get`, and the ending of the environment variable that overrides it.
const FOLDERS: [(&str, &str); 6] = [
    ("DataDir", "datadir"),
    ("BinDir", "bindir"),
    ("LibDir", "libdir"),
    ("DynLibDir", "dynlibdir"),
    ("LibexecDir", "libexecdir"),
    ("SysconfDir", "sysconfdir"),
];

pub fn paths_name(package: &Package) -> String {
    format!("Paths_{}", package.description.name.replace('-', "_"))
}

/// Nothing is installed, so the data is where the description says, and every other folder is the package's own.
pub fn paths_text(files: &dyn Files, package: &Package) -> String {
    let (module, version) = (paths_name(package), &package.description.version.0);
    let prefix = module.trim_start_matches("Paths_");
    let mut text = format!(
        "module {module} where\n\n\
         import Data.Version (Version, makeVersion)\n\
         import System.Environment (lookupEnv)\n\n\
         version :: Version\n\
         version = makeVersion {version:?}\n\n\
         getDataFileName :: FilePath -> IO FilePath\n\
         getDataFileName name = fmap (++ '/' : name) getDataDir\n"
    );
    for (function, ending) in FOLDERS {
        let folder = package.path(if ending == "datadir" { &package.description.data_folder } else { "" });
        let folder = quoted(&files.canonical(&folder).unwrap_or(folder).to_string_lossy());
        let variable = quoted(&format!("{prefix}_{ending}"));
        _ = writeln!(text, "\nget{function} :: IO FilePath");
        _ = writeln!(text, "get{function} = fmap (maybe {folder} id) (lookupEnv {variable})");
    }
    text
}

/// A Haskell string literal.
fn quoted(text: &str) -> String {
    let is_plain = |character: char| character.is_ascii_alphanumeric() || "/._- ".contains(character);
    let escape =
        |character| if is_plain(character) { String::from(character) } else { format!("\\{}\\&", character as u32) };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
