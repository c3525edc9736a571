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
    /// What a package needs of Template Haskell or the FFI is refused only if it is ever evaluated.
    HeddlePackage,
    ImplicitParams,
    /// Implied by `GHC2024`. Without it, `\cases` must end its line to be more than a lambda.
    LambdaCases,
    LexicalNegation,
    LinearTypes,
    MagicHash,
    MonadComprehensions,
    NoFieldSelectors,
    NoStarIsType,
    OverloadedLabels,
    OverloadedLists,
    OverloadedRecordDot,
    QualifiedDo,
    RebindableSyntax,
    /// Also allows unboxed sums.
    UnboxedTuples,
    UnicodeSyntax,
    /// Has no pragma. `→`, `←`, `⇒` and `∷` are ordinary operators.
    UnicodeOperators,
    // These only reserve some syntax, which is then refused by name.
    Arrows,
    HexFloatLiterals,
    MultilineStrings,
    QuasiQuotes,
    StaticPointers,
    TemplateHaskell,
    TemplateHaskellQuotes,
}

/// The extensions that are on in one module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Extensions(u64);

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

    #[must_use]
    pub(crate) fn with_all(self, others: Extensions) -> Extensions {
        Extensions(self.0 | others.0)
    }

    /// Applies one name from a `LANGUAGE` pragma.
    pub fn set(self, name: &str) -> Result<Extensions, SyntaxErrorKind> {
        let (feature, wanted) = match name.strip_prefix("No") {
            Some(rest) if rest.starts_with(char::is_uppercase) => (rest, false),
            _ => (name, true),
        };
        use Extension::*;
        let listed = |names: &str| names.split_whitespace().any(|known| known == feature);
        match switches(feature) {
            // These are on unless a pragma says `No`.
            &[off @ (NoImplicitPrelude | NoMonomorphismRestriction | NoFieldSelectors | NoStarIsType)] => {
                Ok(if wanted { self.without(off) } else { self.with(off) })
            }
            [] if listed(NEEDS_NO_SWITCH) || listed(REFUSED_WHERE_USED) => Ok(self),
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
        "Arrows" => &[Arrows],
        "BlockArguments" => &[BlockArguments],
        "CPP" => &[Cpp],
        "DataKinds" | "TypeInType" | "TypeData" => &[DataKinds],
        "DeriveAnyClass" => &[DeriveAnyClass],
        "DuplicateRecordFields" => &[DuplicateRecordFields],
        "ExtendedDefaultRules" => &[ExtendedDefaultRules],
        "GeneralizedNewtypeDeriving" | "GeneralisedNewtypeDeriving" => &[GeneralizedNewtypeDeriving],
        "GHC2021" => &[ScopedTypeVariables, GeneralizedNewtypeDeriving],
        "GHC2024" => &[ScopedTypeVariables, GeneralizedNewtypeDeriving, DataKinds, MonoLocalBinds, LambdaCases],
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
        "HeddlePackage" => &[HeddlePackage],
        "HexFloatLiterals" => &[HexFloatLiterals],
        "ImplicitParams" => &[ImplicitParams],
        "LexicalNegation" => &[LexicalNegation],
        "LinearTypes" => &[LinearTypes],
        "MagicHash" => &[MagicHash],
        "MonadComprehensions" => &[MonadComprehensions],
        "MultilineStrings" => &[MultilineStrings],
        "OverloadedLabels" => &[OverloadedLabels],
        "OverloadedLists" => &[OverloadedLists],
        "OverloadedRecordDot" => &[OverloadedRecordDot],
        "QualifiedDo" => &[QualifiedDo],
        "QuasiQuotes" => &[QuasiQuotes],
        "StaticPointers" => &[StaticPointers],
        "TemplateHaskellQuotes" => &[TemplateHaskellQuotes],
        "UnicodeSyntax" => &[UnicodeSyntax],
        "FieldSelectors" => &[NoFieldSelectors],
        "RebindableSyntax" => &[RebindableSyntax, NoImplicitPrelude],
        "StarIsType" => &[NoStarIsType],
        "TemplateHaskell" => &[TemplateHaskell, TemplateHaskellQuotes],
        "UnboxedTuples" | "UnboxedSums" => &[UnboxedTuples],
        _ => &[],
    }
}

const NEEDS_NO_SWITCH: &str = "
    AlternativeLayoutRule ApplicativeDo AutoDeriveTypeable BangPatterns BinaryLiterals ConstrainedClassMethods
    ConstraintKinds CUSKs DatatypeContexts DeepSubsumption DefaultSignatures DeriveDataTypeable DeriveFoldable
    DeriveFunctor DeriveGeneric DeriveLift DeriveTraversable DerivingStrategies DerivingVia DisambiguateRecordFields
    DoAndIfThenElse EmptyCase EmptyDataDecls EmptyDataDeriving ExistentialQuantification ExplicitForAll
    ExplicitNamespaces FlexibleContexts FlexibleInstances FunctionalDependencies GADTSyntax Haskell2010
    ImportQualifiedPost InstanceSigs KindSignatures LambdaCase LiberalTypeSynonyms ListTuplePuns MonadFailDesugaring
    MonoPatBinds MultiParamTypeClasses MultiWayIf NamedFieldPuns NamedWildCards NondecreasingIndentation
    NullaryTypeClasses NumericUnderscores PackageImports ParallelListComp PatternGuards PolyKinds PolymorphicComponents
    PostfixOperators Rank2Types RankNTypes RecordPuns RecordWildCards RelaxedLayout RelaxedPolyRec RoleAnnotations
    StandaloneDeriving StandaloneKindSignatures TraditionalRecordSyntax TupleSections TypeApplications
    TypeFamilyDependencies TypeOperators TypeSynonymInstances UndecidableSuperClasses UnliftedNewtypes ViewPatterns";

/// What these allow is an error without them too.
const REFUSED_WHERE_USED: &str = "
    AlternativeLayoutRuleTransitional CApiFFI ExtendedLiterals ForeignFunctionInterface GHCForeignImportPrim
    ImpredicativeTypes InterruptibleFFI JavaScriptFFI NamedDefaults OrPatterns OverloadedRecordUpdate ParallelArrays
    PartialTypeSignatures QuantifiedConstraints RequiredTypeArguments TransformListComp TypeAbstractions
    UnliftedDatatypes UnliftedFFITypes";
