//! Types. Kinds and constraints have the same syntax, and so the same tree.

use super::{Ident, InfixItem, Name};
use crate::{Span, Symbol};

#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeKind {
    Variable(Ident),
    Constructor(Name),
    /// `'Z`. Lists and tuples with a tick are applications of these.
    Promoted(Name),
    /// A number or a string, as Haskell writes it.
    Literal(Symbol),
    /// The kind `*`.
    Star,
    /// `_`, as in `f @_ @Int`.
    Wildcard,
    /// A head, which is not itself an application, and at least one argument.
    Apply(Box<Type>, Vec<Type>),
    Function(Box<Type>, Box<Type>),
    List(Box<Type>),
    /// Two fields or more. Unit is the constructor `()`.
    Tuple(Vec<Type>),
    /// A chain of type operators, `~` among them, with no `Negate`.
    Infix(Vec<InfixItem<Type>>),
    /// `forall a b. t`
    Forall(Vec<TypeBinder>, Box<Type>),
    /// `(C a, D b) => t`
    Qualified(Vec<Type>, Box<Type>),
    /// `(t :: kind)`
    Annotated(Box<Type>, Box<Type>),
}

/// `a` or `(a :: kind)`
#[derive(Clone, Debug, PartialEq)]
pub struct TypeBinder {
    pub name: Ident,
    pub kind: Option<Type>,
}
