//! What can be wrong with a program's types. `explain` puts it into words.

use super::unify::Clash;
use crate::core::Name;
use crate::ty::{Kind, Type, TypeVar};
use heddle_syntax::{Span, Symbol, ast};

pub type Result<T> = std::result::Result<T, TypeError>;

#[derive(Debug, Clone)]
pub struct TypeError {
    pub span: Span,
    pub problem: Box<Problem>,
}

#[derive(Debug, Clone)]
pub enum Problem {
    Mismatch(Mismatch),
    /// Something of type `ty`, which takes `accepted` arguments, is given more.
    TooManyArguments {
        function: Option<Symbol>,
        ty: Type,
        accepted: usize,
        given: usize,
    },
    /// A function or lambda has more parameters than its type.
    TooManyParameters {
        function: Option<Symbol>,
        ty: Type,
        accepted: usize,
        given: usize,
    },
    /// `root` is the constraint that `cause` asked for; `constraint` is the part of it that fails.
    NoInstance {
        constraint: Type,
        root: Type,
        cause: Cause,
        rigid: Option<Binder>,
    },
    Ambiguous {
        variable: Type,
        constraints: Vec<Type>,
        cause: Cause,
    },
    Overlap {
        constraint: Type,
        instances: Vec<Type>,
    },
    InstanceLoop {
        root: Type,
    },
    TooLarge,
    EndlessReduction(Name),
    KindMismatch {
        ty: Type,
        expected: Kind,
        found: Kind,
    },
    NoTypeParameter {
        ty: Type,
    },
    TypedHole {
        name: Symbol,
        ty: Type,
        locals: Vec<(Symbol, Type)>,
        fits: Vec<(Symbol, Type)>,
        /// Whether more would fit.
        has_more: bool,
    },
    HiddenField(Symbol),
    /// A `~` around a pattern that would reveal a type or a constraint.
    LazyRevelation,
    OverloadedPatternBinding(Symbol),
    /// The compiler needs a name that the library does not define, or not yet.
    MissingFromLibrary(Name),
    Declaration(Fault),
}

/// What can be wrong with a declaration, or with a type as it is written.
#[derive(Debug, Clone)]
pub enum Fault {
    TooManyTypeArguments {
        ty: Type,
        accepted: usize,
        given: usize,
    },
    PartialSynonym {
        name: Name,
        is_family: bool,
        needed: usize,
        given: usize,
    },
    /// A `forall` or a context in the argument of a type or class.
    MisplacedForall,
    MisplacedWildcard,
    QuantifiedConstraint,
    /// A role annotation lets `coerce` do more with this parameter than the constructors allow.
    RoleTooLax {
        parameter: TypeVar,
        needed: ast::Role,
    },
    DuplicateInstance {
        head: Type,
        other: Elsewhere,
    },
    ConflictingEquations {
        head: Type,
        other: Elsewhere,
    },
    /// An instance of a class or a family is declared for an application of this family.
    FamilyInPattern(Name),
    DependencyConflict {
        head: Type,
        other_head: Type,
        other: Elsewhere,
    },
    /// A functional dependency should determine this variable of an instance, but nothing does.
    Undetermined {
        head: Type,
        variable: TypeVar,
    },
    /// An instance for a class that only the compiler solves.
    BuiltInClass(Name),
    /// A variable of a signature's context that nothing in the type determines.
    AmbiguousSignature {
        variable: TypeVar,
        constraint: Type,
    },
    WrongConstructorResult {
        constructor: Name,
        expected: Name,
    },
    ConflictingFieldTypes {
        field: Name,
        one: Type,
        other: Type,
    },
    ExistentialNewtype(Name),
    /// Newtype deriving for a type that is no newtype, or whose field does not end in its last parameters.
    CannotBorrow {
        class: Type,
    },
    NotNumericDefault(Type),
}

#[derive(Debug, Clone)]
pub struct Mismatch {
    pub expected: Type,
    pub found: Type,
    pub clash: Clash,
    pub subject: Subject,
    pub role: Option<Role>,
    /// The rigid variables that the clash is about.
    pub rigids: Vec<(TypeVar, Binder)>,
    /// A variable here that the monomorphism restriction has held to one type.
    pub restricted: Option<(Symbol, Span)>,
}

/// What has the wrong type.
#[derive(Debug, Clone, Copy)]
pub enum Subject {
    Expression,
    Name(Symbol),
    /// The result of applying a named function.
    Call(Symbol),
    Pattern,
    DoBlock,
    Entry(Symbol),
    MethodSignature,
    /// An equality constraint or a functional dependency.
    Constraint,
}

/// Why a type was expected.
#[derive(Debug, Clone, Copy)]
pub enum Role {
    /// Counted from 0.
    Argument {
        function: Symbol,
        index: usize,
    },
    Field(Symbol),
    Condition,
    Statement,
    Element,
    Branch,
    Result(Symbol),
}

/// What asked for a constraint.
#[derive(Debug, Clone, Copy)]
pub enum Cause {
    Use(Symbol),
    Literal,
    DoBlock,
    FailingPattern,
    Pattern,
    /// An instance of this class, which has the constraint as a superclass.
    Superclass(Name),
    /// A derived instance of this class.
    Deriving(Name),
    DefaultMethod(Symbol),
}

/// What brought a rigid variable into scope.
#[derive(Debug, Clone, Copy)]
pub enum Binder {
    Signature(Symbol, Span),
    Annotation(Span),
    /// A function, such as `runST`, that needs a polymorphic argument.
    Argument(Option<Symbol>, Span),
    Existential(Symbol, Span),
    Instance(Span),
    Class(Span),
    Inferred(Symbol, Span),
}

/// Where another declaration is.
#[derive(Debug, Clone, Copy)]
pub enum Elsewhere {
    Here(Span),
    Module(Symbol),
    Library,
}

impl Problem {
    pub fn at(self, span: Span) -> TypeError {
        TypeError { span, problem: Box::new(self) }
    }
}

impl Fault {
    pub fn at(self, span: Span) -> TypeError {
        Problem::Declaration(self).at(span)
    }
}

impl TypeError {
    /// Records why the expression at `span` needed its type, if this error is about that very expression.
    pub(super) fn in_role(mut self, span: Span, role: Role) -> TypeError {
        if let Problem::Mismatch(mismatch) = &mut *self.problem
            && self.span == span
        {
            mismatch.role.get_or_insert(role);
        }
        self
    }
}
