//! The well-known packages that the library lacks, so that an import from one is refused by name.

use heddle_syntax::Symbol;

/// Each package with the modules that are its own, or whose submodules are.
const PACKAGES: &[(&str, &[&str])] = &[
    ("QuickCheck", &["Test.QuickCheck"]),
    ("HUnit", &["Test.HUnit"]),
    ("aeson", &["Data.Aeson"]),
    ("attoparsec", &["Data.Attoparsec"]),
    ("binary", &["Data.Binary"]),
    ("conduit", &["Conduit", "Data.Conduit"]),
    ("criterion", &["Criterion"]),
    ("dejafu", &["Test.DejaFu"]),
    ("filepath", &["System.FilePath"]),
    ("gloss", &["Graphics.Gloss"]),
    ("ghc-prim", &["GHC.Prim", "GHC.Types"]),
    ("hashable", &["Data.Hashable"]),
    ("haskeline", &["System.Console.Haskeline"]),
    ("hspec", &["Test.Hspec"]),
    ("lens", &["Control.Lens"]),
    ("megaparsec", &["Text.Megaparsec"]),
    ("monad-par", &["Control.Monad.Par"]),
    ("network", &["Network.Socket"]),
    ("old-locale", &["System.Locale"]),
    ("old-time", &["System.Time"]),
    ("optparse-applicative", &["Options.Applicative"]),
    ("parsec", &["Text.Parsec", "Text.ParserCombinators.Parsec"]),
    ("pretty", &["Text.PrettyPrint"]),
    ("process", &["System.Process"]),
    ("regex-tdfa", &["Text.Regex.TDFA"]),
    ("repa", &["Data.Array.Repa"]),
    ("split", &["Data.List.Split"]),
    ("tasty", &["Test.Tasty"]),
    ("template-haskell", &["Language.Haskell.TH"]),
    ("unix", &["System.Posix"]),
    ("unordered-containers", &["Data.HashMap", "Data.HashSet"]),
    ("vector", &["Data.Vector"]),
];

/// Today's names for the modules of Haskell 98, which GHC no longer has either.
const RENAMED: [&str; 12] = [
    "Control.Monad",
    "Data.Array",
    "Data.Char",
    "Data.Complex",
    "Data.Ix",
    "Data.List",
    "Data.Maybe",
    "Data.Ratio",
    "System.CPUTime",
    "System.Directory",
    "System.IO",
    "System.Random",
];

pub fn modern_name(module: Symbol) -> Option<&'static str> {
    let renamed = RENAMED.into_iter().find(|name| name.split('.').nth(1) == Some(module.as_str()));
    renamed.or((module == "System").then_some("System.Environment"))
}

pub fn is_foreign(module: Symbol) -> bool {
    module.as_str().split('.').next() == Some("Foreign")
}

pub fn package_of(module: Symbol) -> Option<&'static str> {
    let is_under =
        |root: &&str| module.as_str().strip_prefix(root).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'));
    PACKAGES.iter().find(|(_, roots)| roots.iter().any(is_under)).map(|&(package, _)| package)
}
