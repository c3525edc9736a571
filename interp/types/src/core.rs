//! Core: the small untyped language that inference produces and the optimiser rewrites.
//!
//! Dictionaries are ordinary values and newtypes are gone. An `IO` action is a function whose last
//! parameter is [`Var::WORLD`]; it is run by applying it to [`Literal::World`]. That argument carries no
//! data dependency: effects stay in order because [`Expr::Bind`] is sequential, and because no pass shares
//! equal expressions or floats one out of a lambda.

use std::fmt;
use std::sync::Arc;

use heddle_syntax::{Span, Symbol};
use serde::{Deserialize, Serialize};

use crate::prim::Prim;

/// A top-level name, by the module that defines it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Name {
    pub module: Symbol,
    pub name: Symbol,
}

impl Name {
    pub fn new(module: &str, name: &str) -> Self {
        Name { module: Symbol::new(module), name: Symbol::new(name) }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}.{}", self.module.as_str(), self.name.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// A local variable or join point. The front end may bind one twice, in scopes that do not nest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Var(pub u32);

impl Var {
    /// The parameter that makes a lambda an action. It is bound many times and never mentioned.
    pub const WORLD: Var = Var(0);
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct VarSupply {
    last: u32,
}

impl VarSupply {
    pub fn fresh(&mut self) -> Var {
        self.last += 1;
        Var(self.last)
    }
}

/// All that code needs to know of a data constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Constructor {
    pub name: Name,
    /// Its position in its data declaration, from 0.
    pub tag: u32,
    /// How many fields it has, dictionaries included.
    pub arity: u32,
    /// How many constructors its type has.
    pub family: u32,
    /// Bit `i` is set if whoever builds it evaluates field `i` first.
    pub strict: u64,
}

impl Constructor {
    /// The module of the constructors that the runtime builds itself.
    pub const HOME: &str = "Heddle.Prim";

    fn wired(name: &str, tag: u32, arity: u32, family: u32) -> Self {
        Constructor { name: Name::new(Self::HOME, name), tag, arity, family, strict: 0 }
    }

    pub fn bool(value: bool) -> Self {
        Self::wired(if value { "True" } else { "False" }, value.into(), 0, 2)
    }

    pub fn nil() -> Self {
        Self::wired("[]", 0, 0, 2)
    }

    pub fn cons() -> Self {
        Self::wired(":", 1, 2, 2)
    }

    pub fn nothing() -> Self {
        Self::wired("Nothing", 0, 0, 2)
    }

    pub fn just() -> Self {
        Self::wired("Just", 1, 1, 2)
    }

    /// `()` for size 0, `(,)` for size 2, and so on.
    pub fn tuple(size: usize) -> Self {
        Self::wired(&format!("({})", ",".repeat(size.saturating_sub(1))), 0, size as u32, 1)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Literal {
    /// An `Int`, or an `Integer` that fits one.
    Int(i64),
    /// An `Integer` that fits no `Int`. The limbs are least significant first.
    Big {
        negative: bool,
        limbs: Arc<[u64]>,
    },
    /// The bits of a `Double`, or of a `Float` widened to one.
    Double(u64),
    Char(u32),
    /// A whole list of characters. They are code points, since a Haskell string may hold surrogates.
    String(Arc<[u32]>),
    /// The argument that runs an action.
    World,
}

impl Literal {
    pub fn string(text: &str) -> Self {
        Literal::String(heddle_syntax::ast::code_points(text).collect())
    }
}

/// Arguments, fields and `let` right-hand sides are lazy, and may be any expression.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Expr {
    Var(Var),
    Global(Name),
    Literal(Literal),
    /// A constructor with all its fields.
    Construct(Constructor, Vec<Expr>),
    /// A list literal, flat so that a long one is not a deep tree.
    List(Vec<Expr>),
    /// A primitive with all its arguments. One with an effect stands only where an action runs.
    Prim(Prim, Vec<Expr>),
    Apply(Box<Expr>, Vec<Expr>),
    Lambda(Vec<Var>, Box<Expr>),
    Let(Var, Box<Expr>, Box<Expr>),
    LetRec(Vec<(Var, Expr)>, Box<Expr>),
    Case(Box<Case>),
    /// Labels that the body reaches only by a [`Expr::Jump`] in tail position.
    Join {
        points: Vec<JoinPoint>,
        recursive: bool,
        body: Box<Expr>,
    },
    Jump(Var, Vec<Expr>),
    /// Runs `action`, names its result without evaluating it, and goes on with `rest`.
    Bind {
        result: Var,
        action: Box<Expr>,
        rest: Box<Expr>,
        effects: Effects,
    },
    /// Ends an action with this result, unevaluated.
    Return(Box<Expr>),
}

/// Who can observe the action of a [`Expr::Bind`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Effects {
    /// `IO` and `STM`: evaluation that follows must not move before it.
    Observable,
    /// `ST`: it may.
    Private,
}

/// Evaluates `scrutinee`, names its value `binder`, and takes the arm that matches, or else `default`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Case {
    pub scrutinee: Expr,
    pub binder: Var,
    pub arms: Vec<Arm>,
    /// `None` when the arms cover every value that can arrive.
    pub default: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Arm {
    pub pattern: Pattern,
    pub body: Expr,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Pattern {
    Constructor(Constructor, Vec<Var>),
    /// An `Int`, `Big`, `Double` or `Char`.
    Literal(Literal),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct JoinPoint {
    pub label: Var,
    pub parameters: Vec<Var>,
    pub body: Expr,
}

impl Expr {
    pub fn apply(self, arguments: Vec<Expr>) -> Expr {
        match self {
            _ if arguments.is_empty() => self,
            Expr::Apply(function, mut earlier) => {
                earlier.extend(arguments);
                Expr::Apply(function, earlier)
            }
            _ => Expr::Apply(Box::new(self), arguments),
        }
    }

    pub fn lambda(parameters: Vec<Var>, body: Expr) -> Expr {
        if parameters.is_empty() { body } else { Expr::Lambda(parameters, Box::new(body)) }
    }

    /// Evaluates `self`, names its value `binder`, and goes on with `rest`.
    pub fn force(self, binder: Var, rest: Expr) -> Expr {
        Expr::Case(Box::new(Case { scrutinee: self, binder, arms: Vec::new(), default: Some(rest) }))
    }

    /// Runs the action `self`.
    pub fn run(self) -> Expr {
        self.apply(vec![Expr::Literal(Literal::World)])
    }
}

/// What the source asked of the inliner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Inline {
    #[default]
    Unspecified,
    Always,
    Never,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Binding {
    pub name: Name,
    pub body: Expr,
    pub inline: Inline,
    /// How many of the leading parameters of `body` are dictionaries.
    pub dictionaries: u32,
    /// Whether `body`, given those, is itself an instance's dictionary.
    pub is_instance: bool,
}

/// A place where the user's program calls an action of the library.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Site {
    pub span: Span,
    /// The library function, such as `readIORef`.
    pub function: Symbol,
    /// The variable of the nearest enclosing `x <-` or binding: the name of what is made here.
    pub binder: Option<Symbol>,
}

impl Site {
    /// The `function` of a statement that binds the result of a helper. It only lends its name to what the helper makes.
    pub const CALLER: &str = "<-";
}

/// [`Prim::WithSite`] is given the number of such a site plus this.
pub const CALLER_MARK: u32 = 1 << 24;

/// The bindings are in no particular order, and may all refer to each other.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Module {
    pub bindings: Vec<Binding>,
    /// The first argument of [`Prim::WithSite`] indexes the sites of the whole program; these are this
    /// module's, numbered on from the `first_site` that it was compiled with.
    pub sites: Vec<Site>,
    /// Gives variables that no binding uses.
    pub supply: VarSupply,
}
