//! Language extensions.
//!
//! An extension that changes no valid program is always on, and has no entry here.

use crate::SyntaxErrorKind;
use serde::{Deserialize, Serialize};

/// An extension that changes what some program means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Extension {
    /// A block is always allowed as an argument. This allows one as a function, which is otherwise a slip of layout.
    BlockArguments,
    Cpp,
    DataKinds,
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
    NPlusKPatterns,
    NumDecimals,
    OverloadedStrings,
    PatternSynonyms,
    RecursiveDo,
    Safe,
    Trustworthy,
    Unsafe,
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

    /// Applies one name from a `LANGUAGE` pragma.
    pub fn set(self, name: &str) -> Result<Extensions, SyntaxErrorKind> {
        let (feature, wanted) = match name.strip_prefix("No") {
            Some(rest) if rest.starts_with(char::is_uppercase) => (rest, false),
            _ => (name, true),
        };
        let listed = |names: &str| names.split_whitespace().any(|known| known == feature);
        match switches(feature) {
            // These two are on unless a pragma says `No`.
            &[off @ (Extension::NoImplicitPrelude | Extension::NoMonomorphismRestriction)] => {
                Ok(if wanted { self.without(off) } else { self.with(off) })
            }
            [] if listed(UNSUPPORTED) && wanted => Err(SyntaxErrorKind::Unsupported(format!("the extension {name}"))),
            [] if listed(UNSUPPORTED) || listed(NEEDS_NO_SWITCH) || listed(REFUSED_WHERE_USED) => Ok(self),
            [] => Err(SyntaxErrorKind::UnknownExtension(name.to_owned())),
            all if wanted => Ok(all.iter().copied().fold(self, Extensions::with)),
            [first, ..] => Ok(self.without(*first)),
        }
    }
}

/// What a name turns on: its own switch, then those that it implies.
fn switches(name: &str) -> &'static [Extension] {
    use Extension::*;
    match name {
        "AllowAmbiguousTypes" => &[AllowAmbiguousTypes],
        "BlockArguments" => &[BlockArguments],
        "CPP" => &[Cpp],
        "DataKinds" => &[DataKinds],
        "DeriveAnyClass" => &[DeriveAnyClass],
        "DuplicateRecordFields" => &[DuplicateRecordFields],
        "ExtendedDefaultRules" => &[ExtendedDefaultRules],
        "GeneralizedNewtypeDeriving" | "GeneralisedNewtypeDeriving" => &[GeneralizedNewtypeDeriving],
        "GHC2021" => &[ScopedTypeVariables, GeneralizedNewtypeDeriving],
        "HeddleLibrary" => &[HeddleLibrary],
        "ImplicitPrelude" => &[NoImplicitPrelude],
        "IncoherentInstances" => &[IncoherentInstances],
        "MonoLocalBinds" | "GADTs" | "TypeFamilies" => &[MonoLocalBinds],
        "MonomorphismRestriction" => &[NoMonomorphismRestriction],
        "NegativeLiterals" => &[NegativeLiterals],
        "NPlusKPatterns" | "Haskell98" => &[NPlusKPatterns],
        "NumDecimals" => &[NumDecimals],
        "RecursiveDo" | "DoRec" => &[RecursiveDo],
        "OverlappingInstances" => &[OverlappingInstances],
        "OverloadedStrings" => &[OverloadedStrings],
        "ScopedTypeVariables" | "PatternSignatures" => &[ScopedTypeVariables],
        "PatternSynonyms" => &[PatternSynonyms],
        "Safe" => &[Safe],
        "Trustworthy" => &[Trustworthy],
        "Unsafe" => &[Unsafe],
        "Strict" => &[Strict, StrictData],
        "StrictData" => &[StrictData],
        "UndecidableInstances" => &[UndecidableInstances],
        _ => &[],
    }
}

const NEEDS_NO_SWITCH: &str = "
    AlternativeLayoutRule ApplicativeDo AutoDeriveTypeable BangPatterns BinaryLiterals ConstrainedClassMethods
    ConstraintKinds CUSKs DatatypeContexts DefaultSignatures DeriveDataTypeable DeriveFoldable DeriveFunctor
    DeriveGeneric DeriveLift DeriveTraversable DerivingStrategies DerivingVia DisambiguateRecordFields DoAndIfThenElse
    EmptyCase EmptyDataDecls EmptyDataDeriving ExistentialQuantification ExplicitForAll ExplicitNamespaces
    FlexibleContexts FlexibleInstances FunctionalDependencies GADTSyntax Haskell2010 ImportQualifiedPost InstanceSigs
    KindSignatures LambdaCase LiberalTypeSynonyms MonadFailDesugaring MonoPatBinds MultiParamTypeClasses MultiWayIf
    NamedFieldPuns NamedWildCards NondecreasingIndentation NullaryTypeClasses NumericUnderscores PackageImports
    ParallelListComp PatternGuards PolyKinds PolymorphicComponents PostfixOperators Rank2Types RankNTypes RecordPuns
    RecordWildCards RelaxedLayout RelaxedPolyRec RoleAnnotations StandaloneDeriving StandaloneKindSignatures StarIsType
    TraditionalRecordSyntax TupleSections TypeApplications TypeOperators TypeSynonymInstances UndecidableSuperClasses
    UnicodeSyntax ViewPatterns";

/// People often turn these on and never use them.
const REFUSED_WHERE_USED: &str = "
    CApiFFI ForeignFunctionInterface GHCForeignImportPrim ImpredicativeTypes InterruptibleFFI JavaScriptFFI
    PartialTypeSignatures QuantifiedConstraints TypeFamilyDependencies TypeInType UnliftedFFITypes";

const UNSUPPORTED: &str = "
    Arrows HexFloatLiterals ImplicitParams LexicalNegation LinearTypes MagicHash MonadComprehensions OverloadedLabels
    OverloadedLists OverloadedRecordDot ParallelArrays QualifiedDo QuasiQuotes RebindableSyntax StaticPointers
    TemplateHaskell TemplateHaskellQuotes TransformListComp TypeData UnboxedSums UnboxedTuples UnliftedDatatypes
    UnliftedNewtypes";
