//! What name resolution rejects.

use super::Namespace;
use crate::core::Name;
use heddle_syntax::fixity::FixityError;
use heddle_syntax::{Span, Symbol, ast};
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub struct NameError {
    pub span: Span,
    pub kind: NameErrorKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum NameErrorKind {
    UnknownModule {
        module: Symbol,
        similar: Vec<String>,
    },
    UnsafeImport {
        module: Symbol,
    },
    NotExported {
        module: Symbol,
        name: Symbol,
        similar: Vec<String>,
        parent: Option<Symbol>,
    },
    ModuleNotImported {
        module: Symbol,
    },
    ConflictingExports {
        first: Name,
        second: Name,
    },
    NotInScope {
        namespace: Namespace,
        name: ast::Name,
        similar: Vec<String>,
        import: Option<Box<MissingImport>>,
        confusion: Option<Confusion>,
    },
    UnboundTypeVariable {
        name: Symbol,
    },
    /// Each candidate is named by the module that it is imported from, or by this one.
    Ambiguous {
        name: ast::Name,
        candidates: Vec<Name>,
        /// Whether this module defines one of them.
        is_own: bool,
    },
    Duplicate {
        what: Repeated,
        name: Symbol,
        first: Span,
    },
    /// A signature or fixity declaration with no binding beside it.
    LacksBinding {
        what: Repeated,
        name: Symbol,
        similar: Vec<String>,
    },
    /// Not a constructor or field of a type, a field of a constructor, or a method of a class.
    NotAMember {
        name: Symbol,
        parent: Symbol,
        member: Member,
        similar: Vec<String>,
    },
    NotAField {
        name: Symbol,
    },
    NoConstructorHasFields {
        fields: Vec<Symbol>,
    },
    MissingStrictField {
        constructor: Symbol,
        field: Option<Symbol>,
    },
    ConstructorArity {
        constructor: Symbol,
        expected: usize,
        found: usize,
    },
    Fixity(Box<FixityError>),
    NotAClass {
        name: Symbol,
    },
    OnlyAPattern {
        name: Symbol,
    },
    NotARecord {
        name: Symbol,
    },
    MisplacedRoles {
        name: Symbol,
    },
    /// An instance of something that is no open type family, or no data family.
    NotAFamily {
        name: Symbol,
        is_data: bool,
    },
    /// An equation of a closed family, or a default in a class, that is about some other family.
    ForeignEquation {
        name: Symbol,
        owner: Symbol,
    },
    MixedImplicitBindings,
    NeedsPatternSynonyms,
    PatternBindingAsMethod,
    StrictTopLevelBinding,
    SynonymCycle {
        names: Vec<Symbol>,
    },
    SuperclassCycle {
        names: Vec<Symbol>,
    },
    UnknownPrimitive {
        name: Symbol,
    },
    CannotDerive {
        class: Symbol,
        data: Symbol,
        reason: Underivable,
    },
}

/// What was declared twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repeated {
    Definition,
    PatternVariable,
    TypeVariable,
    Field,
    Signature,
    Fixity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Member {
    Any,
    Field,
    Method,
}

/// What a name that is not in scope may have been mistaken for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Confusion {
    Type,
    Constructor {
        of: Symbol,
    },
    /// A local variable, bound here, whose scope ends sooner.
    Local(Span),
}

/// How to bring a name into scope.
#[derive(Clone, Debug, PartialEq)]
pub enum MissingImport {
    /// This import's list leaves it out, or hides it.
    LeftOut { module: Symbol, item: String },
    /// It is in scope only with this qualifier.
    Qualified { qualifier: Symbol },
    /// These modules export it, the likeliest first.
    Modules { modules: Vec<Symbol>, item: String },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Underivable {
    NotStock,
    NotAnEnumeration,
    NotAnEnumerationOrProduct,
    NotANewtype,
    NotADataType,
    NoParameter,
    /// The last parameter occurs in this constructor where the class cannot reach it.
    Unreachable(Symbol),
    /// This constructor has existential variables, a context or a special result type.
    NotPlain(Symbol),
    DefinedElsewhere,
}

impl fmt::Display for NameError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        use NameErrorKind::*;
        match &self.kind {
            UnknownModule { module, .. } => write!(out, "cannot find the module `{module}`"),
            UnsafeImport { module } => write!(out, "a `Safe` module cannot import `{module}`, which is unsafe"),
            NotExported { module, name, .. } => write!(out, "`{module}` does not export `{name}`"),
            ModuleNotImported { module } => write!(out, "cannot export the module `{module}`, which is not imported"),
            ConflictingExports { first, second } => {
                write!(out, "two exports are called `{}`, from `{}` and `{}`", first.name, first.module, second.module)
            }
            NotInScope { namespace, name, .. } => {
                let sort = match namespace {
                    Namespace::Type => "type or class",
                    Namespace::Value if name.symbol.is_constructor() => "constructor",
                    Namespace::Value if name.symbol.is_operator() => "operator",
                    Namespace::Value => "variable",
                };
                write!(out, "the {sort} `{name}` is not in scope")
            }
            UnboundTypeVariable { name } => write!(out, "the type variable `{name}` is not in scope"),
            Ambiguous { name, candidates, .. } => {
                let candidates = candidates.iter().map(|name| format!("{}.{}", name.module, name.name));
                write!(out, "`{name}` is ambiguous: it could be {}", listed(candidates, "or"))
            }
            Duplicate { what, name, .. } => match what {
                Repeated::Definition => write!(out, "`{name}` is defined twice"),
                Repeated::PatternVariable => write!(out, "`{name}` is bound twice in the same patterns"),
                Repeated::TypeVariable => write!(out, "the type variable `{name}` is bound twice"),
                Repeated::Field => write!(out, "the field `{name}` is given twice"),
                Repeated::Signature => write!(out, "`{name}` has two type signatures"),
                Repeated::Fixity => write!(out, "`{name}` has two fixity declarations"),
            },
            LacksBinding { what, name, .. } => {
                let what = if *what == Repeated::Fixity { "fixity declaration" } else { "type signature" };
                write!(out, "`{name}` has a {what} but no definition")
            }
            NotAMember { name, parent, member, .. } => match member {
                Member::Any => write!(out, "`{name}` is not a constructor, field or method of `{parent}`"),
                Member::Field => write!(out, "the constructor `{parent}` has no field `{name}`"),
                Member::Method => write!(out, "`{name}` is not a method of the class `{parent}`"),
            },
            NotAField { name } => write!(out, "`{name}` is not a record field"),
            NoConstructorHasFields { fields } => write!(out, "no constructor has the fields {}", listed(fields, "and")),
            MissingStrictField { constructor, field } => match field {
                Some(field) => write!(out, "`{constructor}` needs a value for its strict field `{field}`"),
                None => write!(out, "`{constructor}` needs values for its strict fields"),
            },
            ConstructorArity { constructor, expected, found } => {
                let plural = if *expected == 1 { "" } else { "s" };
                write!(
                    out,
                    "the constructor `{constructor}` has {expected} field{plural}, but this pattern gives {found}"
                )
            }
            Fixity(error) => {
                let ((left, left_fixity), (right, right_fixity)) = (error.left, error.right);
                let prefix = if error.negation { "prefix " } else { "" };
                write!(out, "cannot mix `{left}` ({left_fixity}) and {prefix}`{right}` ({right_fixity})")
            }
            NotAClass { name } => write!(out, "`{name}` is not a class that can be given instances"),
            OnlyAPattern { name } => write!(out, "the pattern synonym `{name}` cannot be used in an expression"),
            NotARecord { name } => write!(out, "the pattern synonym `{name}` cannot be used with record syntax"),
            MisplacedRoles { name } => {
                write!(out, "`{name}` may be given roles once, where it is declared, and one for each parameter")
            }
            NotAFamily { name, is_data: true } => write!(out, "`{name}` is not a data family"),
            NotAFamily { name, .. } => write!(out, "`{name}` is not an open type family"),
            ForeignEquation { name, owner } => write!(out, "an equation for `{name}` does not belong in `{owner}`"),
            MixedImplicitBindings => write!(out, "a block that binds an implicit parameter can bind nothing else"),
            NeedsPatternSynonyms => {
                write!(out, "this needs `{{-# LANGUAGE PatternSynonyms #-}}` at the top of the file")
            }
            PatternBindingAsMethod => write!(out, "a method cannot be defined by a pattern binding"),
            StrictTopLevelBinding => write!(out, "a top-level binding cannot have a bang pattern"),
            SynonymCycle { names } => write!(out, "a cycle of type synonyms: {}", listed(names, "and")),
            SuperclassCycle { names } => write!(out, "a cycle of superclasses: {}", listed(names, "and")),
            UnknownPrimitive { name } => write!(out, "there is no primitive `{name}`"),
            CannotDerive { class, data, reason } => write!(out, "cannot derive `{class}` for `{data}`: {reason}"),
        }
    }
}

impl fmt::Display for Underivable {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Underivable::NotStock => write!(out, "it is not one of the classes that can be derived"),
            Underivable::NotAnEnumeration => write!(out, "it needs constructors, all without fields"),
            Underivable::NotAnEnumerationOrProduct => {
                write!(out, "it needs exactly one constructor, or constructors without fields")
            }
            Underivable::NotANewtype => write!(out, "it is not a newtype"),
            Underivable::NotADataType => write!(out, "it is not a data type or newtype"),
            Underivable::NoParameter => write!(out, "the type has no parameter"),
            Underivable::Unreachable(constructor) => {
                write!(out, "`{constructor}` uses the last type parameter in a place that the class cannot reach")
            }
            Underivable::NotPlain(constructor) => {
                write!(out, "`{constructor}` has existential variables, a context or its own result type")
            }
            Underivable::DefinedElsewhere => write!(out, "it must be derived in the module that defines the type"),
        }
    }
}

/// A name as an import list has it.
pub(super) fn parenthesised(name: Symbol) -> String {
    if name.is_operator() { format!("({name})") } else { name.to_string() }
}

/// "`a`, `b` or `c`".
pub(super) fn listed(items: impl IntoIterator<Item = impl fmt::Display>, conjunction: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| format!("`{item}`")).collect();
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} {conjunction} {last}", others.join(", ")),
        _ => items.concat(),
    }
}
