//! The versions that `VERSION_base`, `MIN_VERSION_base(4,9,0)` and their like report.

pub const GHC_VERSION: &str = "9.0.2";

/// The packages that come with heddle, each at the version that goes with GHC 9.0.2.
pub const BUNDLED_PACKAGES: [(&str, &str); 23] = [
    ("HUnit", "1.6.2.0"),
    ("QuickCheck", "2.14.2"),
    ("array", "0.5.4.0"),
    ("async", "2.2.4"),
    ("base", "4.15.1.0"),
    ("binary", "0.8.8.0"),
    ("bytestring", "0.10.12.1"),
    ("containers", "0.6.4.1"),
    ("deepseq", "1.4.5.0"),
    ("directory", "1.3.6.2"),
    ("filepath", "1.4.2.1"),
    ("hspec", "2.8.5"),
    ("hspec-core", "2.8.5"),
    ("hspec-expectations", "0.8.2"),
    ("mtl", "2.2.2"),
    ("parallel", "3.2.2.0"),
    ("random", "1.2.1.1"),
    ("split", "0.2.3.5"),
    ("stm", "2.5.0.0"),
    ("text", "1.2.5.0"),
    ("time", "1.9.3"),
    ("transformers", "0.5.6.2"),
    ("vector", "0.12.3.1"),
];

/// The parts of GHC itself, whose versions a portable library may ask for.
pub const GHC_PACKAGES: [(&str, &str); 4] =
    [("ghc-bignum", "1.1"), ("ghc-prim", "0.7.0"), ("integer-gmp", "1.1"), ("template-haskell", "2.17.0.0")];

/// The macro that holds a package's version as a string. Defining it defines the package's `MIN_VERSION_` too.
pub fn version_macro(package: &str) -> String {
    format!("VERSION_{}", package.replace('-', "_"))
}
