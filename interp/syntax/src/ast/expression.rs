//! Expressions, statements and right-hand sides.

use super::{Clause, Declaration, Fields, Ident, InfixItem, Literal, Name, Pattern, Type};
use crate::{Span, Symbol};

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    /// An unbound `_name` is a typed hole.
    Variable(Name),
    Constructor(Name),
    Literal(Literal),
    /// `?width`
    Implicit(Ident),
    /// `#name`
    Label(Symbol),
    /// A feature that heddle lacks, which is refused if it is evaluated.
    Unsupported(&'static str),
    /// The typed hole `_`.
    Hole,
    /// A function and at least one argument.
    Apply(Box<Expr>, Vec<Expr>),
    /// `f @Int`
    TypeApply(Box<Expr>, Box<Type>),
    /// A chain with at least one operator or negation.
    Infix(Vec<InfixItem<Expr>>),
    /// `(e +)`
    LeftSection(Box<Expr>, Name),
    /// `(+ e)`
    RightSection(Name, Box<Expr>),
    Parenthesised(Box<Expr>),
    Lambda(Vec<Pattern>, Box<Expr>),
    LambdaCase(Vec<Alternative>),
    /// `\cases`. All clauses have the same number of patterns.
    LambdaCases(Vec<Clause>),
    Let(Vec<Declaration>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    MultiWayIf(Vec<Guarded>),
    /// There may be no alternatives.
    Case(Box<Expr>, Vec<Alternative>),
    /// The last statement is always an expression.
    Do(Vec<Statement>),
    /// `M.do`
    QualifiedDo(Symbol, Vec<Statement>),
    /// `mdo`, in which a statement may use what a later one binds.
    RecursiveDo(Vec<Statement>),
    /// Two fields or more. Unit is the constructor `()`.
    Tuple(Vec<Expr>),
    /// `(, x)`: at least one field is missing.
    TupleSection(Vec<Option<Expr>>),
    /// One element or more. The empty list is the constructor `[]`.
    List(Vec<Expr>),
    /// `[from, then .. to]`
    Range {
        from: Box<Expr>,
        then: Option<Box<Expr>>,
        to: Option<Box<Expr>>,
    },
    /// There is a list of qualifiers for each `|`. Several run in step, as if zipped.
    Comprehension(Box<Expr>, Vec<Vec<Statement>>),
    RecordConstruction(Name, Fields<Expr>),
    /// At least one field.
    RecordUpdate(Box<Expr>, Vec<(Name, Expr)>),
    /// `record.field`
    Field(Box<Expr>, Ident),
    /// `(.outer.inner)`
    Projection(Vec<Ident>),
    /// `e :: t`
    Annotated(Box<Expr>, Box<Type>),
    /// Syntax that only a pattern may have. The parser reads patterns as expressions first; none is left in its result.
    PatternOnly(PatternOnly),
}

#[derive(Clone, Debug, PartialEq)]
pub enum PatternOnly {
    As(Symbol, Box<Expr>),
    Lazy(Box<Expr>),
    Bang(Box<Expr>),
    View(Box<Expr>, Box<Expr>),
}

/// A statement of a `do` block, a qualifier of a comprehension, or a guard.
#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StatementKind {
    Bind(Pattern, Expr),
    Let(Vec<Declaration>),
    Expr(Expr),
    /// `rec` and its block.
    Recursive(Vec<Statement>),
}

/// `pattern -> body` in a `case`.
#[derive(Clone, Debug, PartialEq)]
pub struct Alternative {
    pub pattern: Pattern,
    pub rhs: Rhs,
    pub span: Span,
}

/// All that follows the patterns of a clause or an alternative.
#[derive(Clone, Debug, PartialEq)]
pub struct Rhs {
    pub body: Body,
    /// The `where` block.
    pub locals: Vec<Declaration>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Body {
    Plain(Expr),
    Guarded(Vec<Guarded>),
}

/// `| guard, guard = body`
#[derive(Clone, Debug, PartialEq)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub body: Expr,
    pub span: Span,
}
