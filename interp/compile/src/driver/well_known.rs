//! The well-known packages that the library lacks, so that an import from one names its package.

use heddle_syntax::Symbol;

/// Each package with the modules that are its own, or whose submodules are.
const PACKAGES: &[(&str, &[&str])] = &[
    ("abstract-deque", &["Data.Concurrent.Deque"]),
    ("abstract-par", &["Control.Monad.Par.Class", "Control.Monad.Par.Unsafe"]),
    ("aeson", &["Data.Aeson"]),
    ("attoparsec", &["Data.Attoparsec"]),
    ("auto-update", &["Control.AutoUpdate", "Control.Debounce", "Control.Reaper"]),
    ("base-orphans", &["Data.Orphans"]),
    ("binary", &["Data.Binary"]),
    ("case-insensitive", &["Data.CaseInsensitive"]),
    ("cereal", &["Data.Serialize"]),
    (
        "concurrent-extra",
        &[
            "Control.Concurrent.Broadcast",
            "Control.Concurrent.Event",
            "Control.Concurrent.Lock",
            "Control.Concurrent.RLock",
            "Control.Concurrent.ReadWriteLock",
            "Control.Concurrent.ReadWriteVar",
        ],
    ),
    ("conduit", &["Conduit", "Data.Conduit"]),
    ("criterion", &["Criterion"]),
    ("dejafu", &["Test.DejaFu"]),
    ("exceptions", &["Control.Monad.Catch"]),
    ("extra", &["Data.List.Extra", "Control.Monad.Extra"]),
    ("ghc-prim", &["GHC.Prim", "GHC.Types"]),
    ("gloss", &["Graphics.Gloss"]),
    ("hashable", &["Data.Hashable"]),
    ("haskeline", &["System.Console.Haskeline"]),
    ("lens", &["Control.Lens"]),
    ("megaparsec", &["Text.Megaparsec"]),
    ("monad-control", &["Control.Monad.Trans.Control"]),
    ("monad-loops", &["Control.Monad.Loops"]),
    ("monad-par", &["Control.Monad.Par"]),
    ("monad-par-extras", &["Control.Monad.Par.AList", "Control.Monad.Par.Combinator"]),
    ("multiset", &["Data.MultiSet"]),
    ("mwc-random", &["System.Random.MWC"]),
    ("network", &["Network.Socket"]),
    ("old-locale", &["System.Locale"]),
    ("old-time", &["System.Time"]),
    ("optparse-applicative", &["Options.Applicative"]),
    ("parsec", &["Text.Parsec", "Text.ParserCombinators.Parsec"]),
    ("parser-combinators", &["Control.Applicative.Combinators", "Control.Monad.Combinators"]),
    ("pretty", &["Text.PrettyPrint"]),
    ("primitive", &["Control.Monad.Primitive", "Data.Primitive"]),
    ("process", &["System.Process"]),
    ("regex-tdfa", &["Text.Regex.TDFA"]),
    ("repa", &["Data.Array.Repa"]),
    ("resource-pool", &["Data.Pool"]),
    ("safe", &["Safe"]),
    ("safe-exceptions", &["Control.Exception.Safe"]),
    ("scientific", &["Data.Scientific"]),
    (
        "stm-chans",
        &[
            "Control.Concurrent.STM.TBChan",
            "Control.Concurrent.STM.TBMChan",
            "Control.Concurrent.STM.TBMQueue",
            "Control.Concurrent.STM.TMChan",
            "Control.Concurrent.STM.TMQueue",
        ],
    ),
    ("tasty", &["Test.Tasty"]),
    ("template-haskell", &["Language.Haskell.TH"]),
    ("transformers-base", &["Control.Monad.Base"]),
    ("unbounded-delays", &["Control.Concurrent.Thread.Delay", "Control.Concurrent.Timeout"]),
    ("unix", &["System.Posix"]),
    ("unliftio", &["UnliftIO"]),
    ("unordered-containers", &["Data.HashMap", "Data.HashSet"]),
];

/// Those that are built on C or on GHC itself, so that having their source does not help.
const UNSUPPORTED: [&str; 8] =
    ["ghc-prim", "gloss", "haskeline", "network", "old-time", "process", "template-haskell", "unix"];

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

pub fn can_run(package: &str) -> bool {
    !UNSUPPORTED.contains(&package)
}

/// The package with the longest root that the module is under.
pub fn package_of(module: &str) -> Option<&'static str> {
    let is_under = |root: &str| module.strip_prefix(root).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'));
    let roots = PACKAGES.iter().flat_map(|&(package, roots)| roots.iter().map(move |&root| (package, root)));
    roots.filter(|(_, root)| is_under(root)).max_by_key(|(_, root)| root.len()).map(|(package, _)| package)
}
