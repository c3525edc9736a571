//! Declarations.

use super::{Ident, Name, Pattern, Rhs, Type, TypeBinder};
use crate::{Fixity, Span};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq)]
pub struct Declaration {
    pub kind: DeclarationKind,
    pub span: Span,
}

/// Only the first six occur in `let` and `where`. Classes and instances may also have families and their instances.
#[derive(Clone, Debug, PartialEq)]
pub enum DeclarationKind {
    Function(Function),
    /// A binding whose left side is more than a variable: `(a, b) = e` or `!x = e`.
    Pattern(Pattern, Rhs),
    Signature(Vec<Ident>, Type),
    Fixity(Fixity, Vec<Ident>),
    Inline(Inlining, Ident),
    /// `?width = e`, only in a `let` or a `where`.
    Implicit(Ident, Rhs),
    /// `default method :: type`, only in a class.
    DefaultSignature(Vec<Ident>, Type),
    Data(Data),
    Synonym(Synonym),
    Family(Family),
    /// `type instance`. In a class, it is the default for an associated family.
    Equation(Equation),
    /// `type T :: kind`
    KindSignature(Ident, Type),
    /// `type role T nominal _`
    Roles(Ident, Vec<Option<Role>>),
    Class(Class),
    Instance(Instance),
    /// `deriving instance`. The instance has no body.
    Deriving(Option<Strategy>, Instance),
    Default(Vec<Type>),
    Foreign(Foreign),
    PatternSynonym(PatternSynonym),
    /// `pattern P, Q :: type`
    PatternSignature(Vec<Ident>, Type),
}

/// `pattern P x y = p`, or `pattern P x y <- p`.
#[derive(Clone, Debug, PartialEq)]
pub struct PatternSynonym {
    pub name: Ident,
    pub parameters: Vec<Ident>,
    pub pattern: Pattern,
    /// What the name means in an expression: the `where` clauses, or one that the parser derives from `= p`.
    pub builder: Option<Function>,
}

/// Adjacent clauses of one name. All have the same number of patterns; `x = e` is one clause with none.
#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub name: Ident,
    pub clauses: Vec<Clause>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub rhs: Rhs,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inlining {
    Inline,
    NoInline,
}

/// What `coerce` needs of two arguments for a type's parameter. Each role asks more than the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Role {
    /// Nothing.
    Phantom,
    /// That they have one representation.
    Representational,
    /// That they are equal.
    Nominal,
}

/// A `data` or `newtype` declaration, in either syntax.
#[derive(Clone, Debug, PartialEq)]
pub struct Data {
    /// If so, there is exactly one constructor, of one field.
    pub is_newtype: bool,
    /// An instance of a data family is given a name that no program can write, and no parameters.
    pub name: Ident,
    pub instance_of: Option<FamilyPattern>,
    pub parameters: Vec<TypeBinder>,
    /// `data T a :: kind`: the kind that is left after the parameters.
    pub kind: Option<Type>,
    pub constructors: Vec<Constructor>,
    pub deriving: Vec<Deriving>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Constructor {
    pub name: Ident,
    /// The variables of an explicit `forall`.
    pub binders: Vec<TypeBinder>,
    pub context: Vec<Type>,
    /// Either all have labels or none has.
    pub fields: Vec<Field>,
    /// Declared with braces, even empty ones.
    pub is_record: bool,
    /// Declared between its fields, which derived `Show` and `Read` follow.
    pub is_infix: bool,
    /// The result type, in GADT syntax. Then the declaration's parameters are not in scope.
    pub result: Option<Type>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub label: Option<Ident>,
    /// By `!` or by `StrictData`.
    pub is_strict: bool,
    pub ty: Type,
}

/// One class of a `deriving` clause.
#[derive(Clone, Debug, PartialEq)]
pub struct Deriving {
    pub strategy: Option<Strategy>,
    /// `Eq`, or a partial application such as `MonadState Int`.
    pub class: Type,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Strategy {
    Stock,
    Newtype,
    AnyClass,
    Via(Type),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Synonym {
    pub name: Ident,
    pub parameters: Vec<TypeBinder>,
    pub body: Type,
}

/// `type family F a :: kind` or `data family F a :: kind`
#[derive(Clone, Debug, PartialEq)]
pub struct Family {
    pub is_data: bool,
    pub name: Ident,
    pub parameters: Vec<TypeBinder>,
    pub kind: Option<Type>,
    /// The parameters that the result determines: the `a` of `= r | r -> a`.
    pub determined: Vec<Ident>,
    /// The `where` of a closed family.
    pub equations: Option<Vec<Equation>>,
}

/// The `F [a] Int` of an instance of a family.
#[derive(Clone, Debug, PartialEq)]
pub struct FamilyPattern {
    pub family: Name,
    pub arguments: Vec<Type>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Equation {
    pub pattern: FamilyPattern,
    pub result: Type,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Class {
    pub context: Vec<Type>,
    pub name: Ident,
    pub parameters: Vec<TypeBinder>,
    pub dependencies: Vec<FunctionalDependency>,
    pub body: Vec<Declaration>,
}

/// `a b -> c`
#[derive(Clone, Debug, PartialEq)]
pub struct FunctionalDependency {
    pub from: Vec<Ident>,
    pub to: Vec<Ident>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub overlap: Option<Overlap>,
    /// The variables of an explicit `forall`.
    pub binders: Vec<TypeBinder>,
    pub context: Vec<Type>,
    pub class: Name,
    pub arguments: Vec<Type>,
    pub body: Vec<Declaration>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overlap {
    Overlappable,
    Overlapping,
    Overlaps,
    Incoherent,
}

/// `foreign import prim "intAdd" name :: type`, which only the library may write, or a package's import from C.
#[derive(Clone, Debug, PartialEq)]
pub struct Foreign {
    pub convention: Convention,
    /// The text of the string, or the name if there is none.
    pub entity: Ident,
    pub name: Ident,
    pub ty: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Convention {
    /// A primitive of the runtime.
    Prim,
    /// A global of another module, found at link time.
    Link,
    /// `ccall`, `capi` and their like.
    C,
}
