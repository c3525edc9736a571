//! The library's functions that the optimiser treats specially.

use std::sync::LazyLock;

use heddle_types::core::Name;

pub struct Known {
    pub foldr: Name,
    pub build: Name,
    pub append: Name,
    /// The identity, behind which no pass looks: it keeps `pseq` and `par` in order.
    pub lazy: Name,
    /// Functions of one argument that never return. Low modules call them before they are compiled.
    pub failures: Vec<Name>,
}

pub static KNOWN: LazyLock<Known> = LazyLock::new(|| {
    let failures = ["patternFailure", "missingField", "missingMethod", "recordSelectorFailure", "recordUpdateFailure"];
    let failures = failures.map(|name| Name::new("Heddle.Runtime", name));
    Known {
        foldr: Name::new("Heddle.Base", "foldr"),
        build: Name::new("Heddle.Base", "build"),
        append: Name::new("Heddle.Base", "appendLists"),
        lazy: Name::new("Heddle.Base", "lazy"),
        failures: failures.into_iter().chain([Name::new("Heddle.Exception", "errorCall")]).collect(),
    }
});
