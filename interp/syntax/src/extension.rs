//! Language extensions.
//!
//! An extension that changes no valid program is always on, and has no entry here.

use serde::{Deserialize, Serialize};

/// An extension that changes what some program means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Extension {
    Cpp,
    DeriveAnyClass,
    DuplicateRecordFields,
    ExtendedDefaultRules,
    GeneralizedNewtypeDeriving,
    /// Allows `foreign import prim` and `foreign import link`.
    HeddleLibrary,
    /// Implied by `GADTs`.
    MonoLocalBinds,
    NegativeLiterals,
    NoImplicitPrelude,
    NoMonomorphismRestriction,
    OverloadedStrings,
    ScopedTypeVariables,
    Strict,
    StrictData,
    UndecidableInstances,
    AllowAmbiguousTypes,
    /// Makes every instance of the module both overlapping and overlappable.
    OverlappingInstances,
    IncoherentInstances,
}

/// The extensions that are on in one module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Extensions(u32);

impl Extensions {
    pub fn has(self, extension: Extension) -> bool {
        self.0 & (1 << extension as u32) != 0
    }

    #[must_use]
    pub fn with(self, extension: Extension) -> Extensions {
        Extensions(self.0 | (1 << extension as u32))
    }

    #[must_use]
    pub fn without(self, extension: Extension) -> Extensions {
        Extensions(self.0 & !(1 << extension as u32))
    }
}
