//! The tree that name resolution hands to inference.
//!
//! Every name is resolved, every operator is associated, and sugar is gone: sections, ranges, negation and record
//! construction are applications, record patterns are positional, a record update is a `case`, and derived instances
//! are written out. The arities of clauses and of constructor patterns have been checked.

use crate::core::{self, Inline, Name, Var, VarSupply};
use crate::names::Scope;
use dashu_int::IBig;
use heddle_syntax::ast::{Decimal, Role};
use heddle_syntax::{Span, Symbol};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone)]
pub struct Module {
    pub name: Symbol,
    /// Groups of mutually recursive declarations, each after those that it mentions. Synonyms form no cycle among
    /// themselves, nor do superclasses, and within a group a synonym follows the synonyms that it mentions.
    pub types: Vec<Vec<TypeDeclaration>>,
    pub instances: Vec<Instance>,
    /// The instances of open type families: written, associated and derived.
    pub equations: Vec<Equation>,
    pub foreign_imports: Vec<ForeignImport>,
    pub bindings: Bindings,
    /// The types of the `default` declaration, if there is one.
    pub defaults: Option<Vec<Type>>,
    /// The inlining pragmas of globals and methods. A method of an instance comes with that instance's span.
    pub inlining: FxHashMap<(Name, Option<Span>), Inline>,
    /// Gives variables that the tree does not use.
    pub supply: VarSupply,
    pub scope: Scope,
    pub warnings: Vec<crate::Warning>,
}

impl Module {
    /// Whether a constructor is in scope, under any qualifier. `coerce` sees only through those that are.
    pub fn visible_constructor(&self, name: Name) -> bool {
        self.scope.has_value(name)
    }
}

// Types

/// A type variable. Two with the same `id` are the same variable; `id`s are unique within a module.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct TypeVar {
    pub name: Symbol,
    pub id: u32,
}

#[derive(Debug, Clone)]
pub struct TypeBinder {
    pub var: TypeVar,
    pub kind: Option<Type>,
    pub span: Span,
}

/// A type, a kind or a constraint.
#[derive(Debug, Clone)]
pub struct Type {
    pub form: TypeForm,
    pub span: Span,
}

#[derive(Debug, Clone)]
pub enum TypeForm {
    /// Always bound, except in a kind, where a variable that nothing binds stands for any kind.
    Var(TypeVar),
    /// A data type, synonym or class, or one of the wired-in names of [`crate::known`].
    Constructor(Name),
    /// A data constructor used as a type.
    Promoted(Name),
    /// The head is never itself an application. Lists and tuples are applications too.
    Apply(Box<Type>, Vec<Type>),
    Function(Box<Type>, Box<Type>),
    /// `forall binders. context => body`; either list may be empty. Implicit quantifiers are spelt out, in the order
    /// of first mention.
    Forall {
        binders: Vec<TypeBinder>,
        context: Vec<Type>,
        body: Box<Type>,
    },
    Kinded(Box<Type>, Box<Type>),
    /// `_`, as in `f @_ @Int`.
    Wildcard,
}

#[derive(Debug, Clone)]
pub struct TypeDeclaration {
    pub name: Name,
    /// The span of the name.
    pub span: Span,
    /// `data T :: Type -> Type where` is given invented parameters, so the result kind is never an arrow.
    pub parameters: Vec<TypeBinder>,
    /// What a role annotation says of each parameter. It is empty if there is none.
    pub roles: Vec<Option<Role>>,
    pub definition: TypeDefinition,
}

#[derive(Debug, Clone)]
pub enum TypeDefinition {
    Data(Data),
    Synonym(Type),
    Class(Class),
    Family(Family),
}

#[derive(Debug, Clone)]
pub struct Family {
    pub is_data: bool,
    /// The kind that is left after the parameters.
    pub kind: Option<Type>,
    /// The positions of the parameters that the result determines.
    pub determined: Vec<usize>,
    /// Those of a closed family, in order.
    pub equations: Option<Vec<Equation>>,
}

/// `pattern = result`, where the pattern applies a type family, and binds all variables.
#[derive(Debug, Clone)]
pub struct Equation {
    pub pattern: Type,
    pub result: Type,
}

/// A family that is declared in a class.
#[derive(Debug, Clone)]
pub struct Associated {
    pub name: Name,
    /// For each of its parameters, the position among the class's.
    pub positions: Vec<Option<usize>>,
    pub default: Option<Equation>,
}

#[derive(Debug, Clone)]
pub struct Data {
    pub is_newtype: bool,
    /// The `F [a]` of a `data instance`, whose variables are the declaration's parameters.
    pub instance_of: Option<Type>,
    pub constructors: Vec<Constructor>,
    /// The `deriving` clauses that borrow another type's dictionary. All others are among [`Module::instances`].
    pub borrowed_instances: Vec<BorrowedInstance>,
}

/// `deriving newtype C` or `deriving C via T`. The data type's parameters are in scope in both types.
#[derive(Debug, Clone)]
pub struct BorrowedInstance {
    /// The class without its last argument, such as `Num` or `MonadState Int`.
    pub class: Type,
    /// `None` means the type of the newtype's field.
    pub via: Option<Type>,
}

/// `forall binders. context => fields -> result`.
#[derive(Debug, Clone)]
pub struct Constructor {
    pub name: Name,
    pub span: Span,
    pub binders: Vec<TypeBinder>,
    pub context: Vec<Type>,
    pub fields: Vec<Field>,
    /// `None` in Haskell 98 syntax: the result is the data type at its parameters, which are in scope, and `binders`
    /// are the existentials. In GADT syntax `binders` are all the variables, and the parameters are not in scope.
    pub result: Option<Type>,
}

#[derive(Debug, Clone)]
pub struct Field {
    /// The selector. Inference gives it a type; lowering writes its code.
    pub label: Option<Name>,
    pub is_strict: bool,
    pub ty: Type,
}

#[derive(Debug, Clone)]
pub struct Class {
    pub superclasses: Vec<Type>,
    pub dependencies: Vec<FunctionalDependency>,
    pub methods: Vec<Method>,
    pub families: Vec<Associated>,
}

/// Positions among the class's parameters.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct FunctionalDependency {
    pub from: Vec<usize>,
    pub to: Vec<usize>,
}

#[derive(Debug, Clone)]
pub struct Method {
    pub name: Name,
    pub span: Span,
    /// The class's parameters are free in it.
    pub ty: Type,
    /// Its binder is [`crate::known::default_method`]; its signature, if any, is a `default` signature.
    pub default: Option<Function>,
}

#[derive(Debug, Clone)]
pub struct Instance {
    /// The span of the head, or of the class's name in a `deriving` clause.
    pub span: Span,
    /// In scope in the context, the arguments and the methods.
    pub binders: Vec<TypeBinder>,
    pub context: InstanceContext,
    /// A class, never a synonym.
    pub class: Name,
    pub arguments: Vec<Type>,
    /// Whether it has one of the overlap pragmas.
    pub may_overlap: bool,
    pub is_derived: bool,
    /// The associated families that it defines itself.
    pub families: Vec<Name>,
    pub body: InstanceBody,
}

#[derive(Debug, Clone)]
pub enum InstanceContext {
    Written(Vec<Type>),
    /// The constraints that derived methods need, such as `Eq [a]` for a field `[a]`. The context is what is left
    /// after simplifying them and the instance's superclasses.
    Inferred(Vec<Type>),
}

#[derive(Debug, Clone)]
pub enum InstanceBody {
    /// Each binder is the global name of a distinct method of the class.
    Methods(Vec<Function>),
    /// Standalone deriving that borrows the dictionary of `via`, or else of the newtype's field.
    Borrowed { via: Option<Type> },
}

#[derive(Debug, Clone)]
pub struct ForeignImport {
    pub name: Name,
    pub span: Span,
    pub ty: Type,
    pub definition: core::Expr,
}

// Bindings

/// What a variable refers to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Id {
    Local(Var),
    Global(Name),
}

/// A variable with its spelling and place, where it is bound or where it is used.
#[derive(Debug, Clone, Copy)]
pub struct Variable {
    pub id: Id,
    pub text: Symbol,
    pub span: Span,
}

/// The bindings of one `let`, `where` or module, in the order in which to infer them. A variable that has a signature
/// may be used before its group, so all signatures must be brought into scope first.
pub type Bindings = Vec<Group>;

/// A function with a signature is always alone in its group.
#[derive(Debug, Clone)]
pub struct Group {
    /// Whether a member mentions a member that has no signature.
    pub is_recursive: bool,
    pub bindings: Vec<Binding>,
}

#[derive(Debug, Clone)]
pub enum Binding {
    Function(Function),
    Pattern(PatternBinding),
    /// `?width = …`. All those of a block are in one group, and none sees another.
    Implicit(Function),
}

/// `f p q = …`, or `x = …` with one clause of no patterns.
#[derive(Debug, Clone)]
pub struct Function {
    pub binder: Variable,
    /// The clauses may mention the variables of its outermost `Forall`.
    pub signature: Option<Type>,
    pub clauses: Vec<Clause>,
    pub span: Span,
}

/// Also `!x = …`, whose pattern is a `Bang`.
#[derive(Debug, Clone)]
pub struct PatternBinding {
    pub pattern: Pattern,
    /// Every variable of the pattern, with its signature.
    pub variables: Vec<(Variable, Option<Type>)>,
    pub body: Body,
    pub span: Span,
}

#[derive(Debug, Clone)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub body: Body,
    pub span: Span,
}

/// A right-hand side. One without guards has a single alternative with no guards.
#[derive(Debug, Clone)]
pub struct Body {
    /// The `where` bindings.
    pub bindings: Bindings,
    pub alternatives: Vec<Guarded>,
}

#[derive(Debug, Clone)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub result: Expr,
}

/// A statement of a `do` block, a qualifier of a comprehension, or a guard.
#[derive(Debug, Clone)]
pub enum Statement {
    /// `can_fail` says whether, in a `do` block, it needs `MonadFail`.
    Bind {
        pattern: Pattern,
        can_fail: bool,
        value: Expr,
    },
    Let(Bindings),
    Expr(Expr),
}

// Expressions

#[derive(Debug, Clone, PartialEq)]
pub enum Literal {
    Integer(IBig),
    Fractional(Decimal),
    Char(u32),
    /// Always a `String`.
    String(String),
    /// A string under `OverloadedStrings`.
    OverloadedString(String),
    /// Always an `Int`. Only generated code has these.
    Int(i64),
    /// A literal of this unboxed type.
    Unboxed(Box<Literal>, Name),
}

#[derive(Debug, Clone)]
pub struct Expr {
    pub form: ExprForm,
    pub span: Span,
}

#[derive(Debug, Clone)]
pub enum ExprForm {
    Var(Id, Symbol),
    /// Lists and tuples use the wired-in names of [`crate::known`].
    Constructor(Name),
    /// `-1` is the application of `negate`, but in a pattern it is a negative literal.
    Literal(Literal),
    /// The head is never itself an application, and `f $ x` with the library's `$` has become `f x`.
    Apply(Box<Expr>, Vec<Argument>),
    /// `\p q -> e` has one clause; `\case` has any number, of one pattern each.
    Lambda(Vec<Clause>),
    Let(Bindings, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    /// Each clause has one pattern. A multi-way `if` is a `case` on `()`.
    Case(Box<Expr>, Vec<Clause>),
    /// The statements, and the expression that ends them.
    Do(Vec<Statement>, Box<Expr>),
    Comprehension(Box<Expr>, Vec<Statement>),
    List(Vec<Expr>),
    /// The expression may mention the variables of the type's outermost `Forall`.
    Annotated(Box<Expr>, Box<Type>),
    /// `_` or an unbound `_name`: an error that reports the type wanted there, and the locals in scope, innermost first.
    TypedHole(Symbol, Vec<Variable>),
    /// `?width`
    Implicit(Symbol),
    /// The text of the call stack, with a call of this function at this place on top.
    CallStack(Symbol),
    /// A call of a function of `Heddle.Runtime` that throws this message. It has any type.
    Failure(Name, String),
}

#[derive(Debug, Clone)]
pub enum Argument {
    Value(Expr),
    Type(Type),
}

#[derive(Debug, Clone)]
pub struct Pattern {
    pub form: PatternForm,
    pub span: Span,
}

#[derive(Debug, Clone)]
pub enum PatternForm {
    Wildcard,
    Var(Variable),
    Literal(Literal),
    /// With exactly one pattern for each field. Tuples and `:` are constructors too.
    Constructor(Name, Vec<Pattern>),
    List(Vec<Pattern>),
    As(Variable, Box<Pattern>),
    Bang(Box<Pattern>),
    Lazy(Box<Pattern>),
    View(Box<Expr>, Box<Pattern>),
    /// `binders` are the type variables that this signature brings into scope; each may stand for any type.
    Annotated {
        pattern: Box<Pattern>,
        binders: Vec<TypeVar>,
        ty: Box<Type>,
    },
}
