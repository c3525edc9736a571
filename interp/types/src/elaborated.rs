//! The tree that inference hands to lowering: no types, explicit dictionaries, but patterns still nested.
//!
//! Inference builds it in one pass. What it cannot know until constraints are solved it leaves as a hole, and fills
//! in a table afterwards.

use crate::core::{Literal, Name, Site, Var, VarSupply};
use crate::resolved::Id;
use heddle_syntax::{Span, Symbol};

/// Constructor wrappers, record selectors and foreign imports need no types, so lowering takes them from the
/// module's names and they do not appear here.
#[derive(Debug, Clone, Default)]
pub struct Module {
    pub classes: Vec<Class>,
    pub instances: Vec<Instance>,
    /// Includes default methods, each a function of the class's dictionary.
    pub bindings: Bindings,
    /// Indexed by [`Expr::Hole`]. A filling may contain holes, and may be used more than once if it binds nothing.
    pub holes: Vec<Expr>,
    /// Indexed by [`Pattern::Hole`].
    pub pattern_holes: Vec<Pattern>,
    /// Dictionary bindings, which may be mutually recursive. Indexed by [`Expr::LateLet`] and [`Group::late`].
    pub late_bindings: Vec<Vec<(Var, Expr)>>,
    /// The dictionaries over which each group was generalised, indexed by [`Group::late`]. Outside the group each of
    /// its variables takes all of them as arguments; inside, it takes none.
    pub group_dictionaries: Vec<Vec<Var>>,
    pub sites: Vec<Site>,
    /// Gives variables that the tree does not use.
    pub supply: VarSupply,
}

/// Lowering defines a selector for each method and each [`crate::known::superclass_selector`].
#[derive(Debug, Clone)]
pub struct Class {
    pub name: Name,
    pub superclass_count: usize,
    pub methods: Vec<Name>,
}

/// Lowering defines the global `dictionary`, a function of `parameters`, and a [`crate::known::instance_method`] for
/// each method.
#[derive(Debug, Clone)]
pub struct Instance {
    pub dictionary: Name,
    pub class: Name,
    pub span: Span,
    /// The dictionaries of the context, in scope in `superclasses` and `methods`.
    pub parameters: Vec<Var>,
    pub superclasses: Vec<Expr>,
    /// Every method of the class, in the class's order.
    pub methods: Vec<(Name, Method)>,
}

#[derive(Debug, Clone)]
pub enum Method {
    Defined(Expr),
    /// The class's default, applied to this instance's dictionary.
    Default,
    Missing,
}

/// All groups are in scope in each other, in any order: lowering finds the true recursion.
pub type Bindings = Vec<Group>;

#[derive(Debug, Clone)]
pub struct Group {
    /// For a group that was generalised *without signatures*, its place in [`Module::group_dictionaries`] and in
    /// [`Module::late_bindings`]. A binding with a signature wraps its body in a [`Expr::Lambda`] instead.
    pub late: Option<usize>,
    pub bindings: Vec<Binding>,
}

#[derive(Debug, Clone)]
pub enum Binding {
    Value { id: Id, value: Expr },
    Pattern { pattern: Pattern, body: Body, span: Span },
}

#[derive(Debug, Clone)]
pub enum Expr {
    Var(Id),
    /// A function of the dictionaries that the constructor stores, and then of its fields.
    Constructor(Name),
    Literal(Literal),
    /// With no arguments, just the function.
    Apply(Box<Expr>, Vec<Expr>),
    /// With no parameters, just the body. The parameters of those that start a global's value count as dictionaries.
    Lambda(Vec<Var>, Box<Expr>),
    /// A function of as many arguments as each clause has patterns: perhaps none, and one if there are no clauses.
    Function(Match),
    Let(Bindings, Box<Expr>),
    LateLet(usize, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    Case(Box<Expr>, Match),
    Do(Vec<Action>, Box<Expr>),
    Comprehension(Box<Expr>, Vec<Qualifier>),
    List(Vec<Expr>),
    /// `withSite# k action`.
    WithSite(u32, Box<Expr>),
    Hole(usize),
}

#[derive(Debug, Clone)]
pub struct Match {
    /// The function that the clauses define, for the message when none matches.
    pub function: Option<Symbol>,
    pub span: Span,
    pub clauses: Vec<Clause>,
}

#[derive(Debug, Clone)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub body: Body,
}

#[derive(Debug, Clone)]
pub struct Body {
    pub bindings: Bindings,
    pub alternatives: Vec<Guarded>,
}

impl From<Expr> for Body {
    fn from(result: Expr) -> Body {
        Body { bindings: Vec::new(), alternatives: vec![Guarded { guards: Vec::new(), result }] }
    }
}

#[derive(Debug, Clone)]
pub struct Guarded {
    pub guards: Vec<Qualifier>,
    pub result: Expr,
}

/// A guard, or a qualifier of a comprehension.
#[derive(Debug, Clone)]
pub enum Qualifier {
    Bind(Pattern, Expr),
    Let(Bindings),
    Test(Expr),
}

/// A statement of a `do` block. `monad` is the `Monad` dictionary, and `fail` the `MonadFail` one.
#[derive(Debug, Clone)]
pub enum Action {
    /// `span` is the pattern's.
    Bind {
        monad: Expr,
        fail: Option<Expr>,
        pattern: Pattern,
        span: Span,
        action: Expr,
    },
    Then {
        monad: Expr,
        action: Expr,
    },
    Let(Bindings),
}

#[derive(Debug, Clone)]
pub enum Pattern {
    Wildcard,
    Var(Id),
    /// A literal of a primitive type, or a `String`.
    Literal(Literal),
    /// Matches if the function returns `True`: an overloaded literal is `Test((==) dictionary literal)`, and is
    /// called with the value as its last argument.
    Test(Box<Expr>),
    /// `dictionaries` binds one variable for each constraint that the constructor stores.
    Constructor {
        name: Name,
        dictionaries: Vec<Var>,
        fields: Vec<Pattern>,
    },
    List(Vec<Pattern>),
    As(Id, Box<Pattern>),
    Bang(Box<Pattern>),
    /// The span is for the message when the pattern turns out not to match.
    Lazy(Box<Pattern>, Span),
    View(Box<Expr>, Box<Pattern>),
    Hole(usize),
}
