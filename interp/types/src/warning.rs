//! What is legal, but likely to be a mistake. The engine puts it into words.

use crate::Source;
use crate::ty::Type;
use dashu_int::IBig;
use heddle_syntax::{Concern, Span, Symbol, ast};

#[derive(Clone, Debug)]
pub struct Warning {
    pub span: Span,
    pub kind: WarningKind,
}

#[derive(Clone, Debug)]
pub enum WarningKind {
    /// The clauses before this one match all that it does.
    Redundant,
    /// Each of `missing` has a pattern for each argument. `has_guards` says that a guard may let a value through.
    Incomplete {
        matcher: Matcher,
        missing: Vec<Vec<String>>,
        has_more: bool,
        has_guards: bool,
    },
    MissingMethods {
        class: Symbol,
        methods: Vec<Symbol>,
    },
    MissingFields {
        constructor: Symbol,
        fields: Vec<Symbol>,
    },
    /// The first of so many.
    Tabs {
        count: usize,
    },
    Overflow {
        value: IBig,
        ty: Symbol,
        least: i128,
        most: i128,
    },
    EmptyEnumeration,
    UnusedMatch(Symbol),
    UnusedLocal(Symbol),
    UnusedTopLevel(Symbol),
    /// A whole import, or one item of its list.
    UnusedImport {
        module: Symbol,
        item: Option<Symbol>,
    },
    Shadowing {
        name: Symbol,
        shadowed: Shadowed,
    },
    MissingSignature {
        name: Symbol,
        ty: Type,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Matcher {
    Function(Symbol),
    Case,
    MultiWayIf,
    Lambda,
    Binding,
}

#[derive(Clone, Copy, Debug)]
pub enum Shadowed {
    Local(Span),
    TopLevel,
    Imported(Symbol),
}

impl WarningKind {
    pub fn at(self, span: Span) -> Warning {
        Warning { span, kind: self }
    }

    pub fn concern(&self) -> Concern {
        match self {
            WarningKind::Redundant => Concern::OverlappingPatterns,
            WarningKind::Incomplete { matcher, .. } => matcher.concern(),
            WarningKind::MissingMethods { .. } => Concern::MissingMethods,
            WarningKind::MissingFields { .. } => Concern::MissingFields,
            WarningKind::Tabs { .. } => Concern::Tabs,
            WarningKind::Overflow { .. } => Concern::OverflowedLiterals,
            WarningKind::EmptyEnumeration => Concern::EmptyEnumerations,
            WarningKind::UnusedMatch(_) => Concern::UnusedMatches,
            WarningKind::UnusedLocal(_) => Concern::UnusedLocalBinds,
            WarningKind::UnusedTopLevel(_) => Concern::UnusedTopBinds,
            WarningKind::UnusedImport { .. } => Concern::UnusedImports,
            WarningKind::Shadowing { .. } => Concern::NameShadowing,
            WarningKind::MissingSignature { .. } => Concern::MissingSignatures,
        }
    }
}

impl Matcher {
    pub(crate) fn concern(self) -> Concern {
        match self {
            Matcher::Lambda | Matcher::Binding => Concern::IncompleteUniPatterns,
            _ => Concern::IncompletePatterns,
        }
    }
}

/// Those that the module wants, each once and in order, with one for its tabs.
pub(crate) fn wanted(mut warnings: Vec<Warning>, module: &ast::Module, source: &Source) -> Vec<Warning> {
    // Text within a declaration is all that is sure to be no prose.
    let own = module.declarations.iter().map(|it| it.span).filter(|span| span.file == module.name.span.file);
    // After a bird track, GHC has made spaces of the tabs before it looks.
    let mut tabs = own.filter(|&span| !source.follows_bird_track(span)).flat_map(|span| {
        let lines = source.text(span).match_indices("\n\t").chain(source.text(span).match_indices(" \t"));
        lines.map(move |(at, _)| Span::new(span.file, span.start as usize + at + 1..span.start as usize + at + 2))
    });
    warnings.extend(tabs.next().map(|first| WarningKind::Tabs { count: 1 + tabs.count() }.at(first)));
    warnings.retain(|warning| module.concerns.has(warning.kind.concern()));
    warnings.sort_by_key(|warning| (warning.span, warning.kind.concern()));
    warnings.dedup_by_key(|warning| (warning.span, warning.kind.concern()));
    warnings
}
