//! The little modules that stand for a statement.
//!
//! The names that they make up end in `#`, so that no input can mention or shadow one.

use heddle_syntax::ast::*;
use heddle_syntax::{Span, Symbol};

/// The library module whose functions are called here.
pub const SUPPORT: &str = "Heddle.Interactive";
/// The result of the latest statement, before it gets the user's name for it.
pub const VALUE: &str = "value#";
/// The action to run.
pub const ACTION: &str = "action#";
pub const SYNONYM: &str = "Type#";

/// Makes syntax whose every node has one span, so that an error in it points at the user's input.
#[derive(Clone, Copy)]
pub struct At(pub Span);

impl At {
    pub fn ident(self, name: &str) -> Ident {
        Ident { symbol: name.into(), span: self.0 }
    }

    fn support(self, name: &str) -> Name {
        Name { qualifier: Some(SUPPORT.into()), symbol: name.into(), span: self.0 }
    }

    fn expr(self, kind: ExprKind) -> Expr {
        Expr { kind, span: self.0 }
    }

    fn declaration(self, kind: DeclarationKind) -> Declaration {
        Declaration { kind, span: self.0 }
    }

    pub fn variable(self, name: &str) -> Expr {
        self.expr(ExprKind::Variable(self.ident(name).into()))
    }

    pub fn variable_pattern(self, name: &str) -> Pattern {
        Pattern { kind: PatternKind::Variable(self.ident(name)), span: self.0 }
    }

    /// `Heddle.Interactive.function argument`
    pub fn call(self, function: &str, argument: Expr) -> Expr {
        self.expr(ExprKind::Apply(Box::new(self.expr(ExprKind::Variable(self.support(function)))), vec![argument]))
    }

    /// `name = value`
    pub fn define(self, name: &str, value: Expr) -> Declaration {
        let clause = Clause { patterns: Vec::new(), rhs: plain(value), span: self.0 };
        self.declaration(DeclarationKind::Function(Function { name: self.ident(name), clauses: vec![clause] }))
    }

    /// `name = perform action`: a constant, so the action runs once and its result is kept. It is also called `value#`.
    pub fn perform(self, name: &str, action: Expr) -> Vec<Declaration> {
        let pragma = self.declaration(DeclarationKind::Inline(Inlining::NoInline, self.ident(name)));
        let alias = (name != VALUE).then(|| self.define(VALUE, self.variable(name)));
        [self.define(name, self.call("perform", action)), pragma].into_iter().chain(alias).collect()
    }

    /// `do { value#@pattern <- action; return value# }`, in which the pattern has its say in the action's type.
    pub fn matched(self, pattern: &Pattern, action: Expr) -> Expr {
        let statement = |kind| Statement { kind, span: self.0 };
        let whole = Pattern { kind: PatternKind::As(self.ident(VALUE), Box::new(pattern.clone())), span: pattern.span };
        let last = StatementKind::Expr(self.call("return", self.variable(VALUE)));
        self.expr(ExprKind::Do(vec![statement(StatementKind::Bind(whole, action)), statement(last)]))
    }

    /// `Result pattern = value#`, and an action that forces `value#`.
    pub fn bind(self, pattern: Pattern) -> Vec<Declaration> {
        let pattern = Pattern { kind: PatternKind::Constructor(self.support("Result"), vec![pattern]), span: self.0 };
        vec![
            self.declaration(DeclarationKind::Pattern(pattern, plain(self.variable(VALUE)))),
            self.define(ACTION, self.call("force", self.variable(VALUE))),
        ]
    }

    /// `withArgs ["…", …] action`
    pub fn with_arguments(self, arguments: Vec<String>, action: Expr) -> Expr {
        let list = match arguments.is_empty() {
            true => ExprKind::Constructor(self.ident("[]").into()),
            false => ExprKind::List(
                arguments.into_iter().map(|text| self.expr(ExprKind::Literal(Literal::String(text)))).collect(),
            ),
        };
        self.expr(ExprKind::Apply(Box::new(self.call("withArgs", self.expr(list))), vec![action]))
    }

    /// `type Type# parameters = body`
    pub fn synonym(self, parameters: &[Symbol], body: Type) -> Declaration {
        let parameters = parameters.iter().map(|it| TypeBinder { name: self.ident(it.as_str()), kind: None }).collect();
        self.declaration(DeclarationKind::Synonym(Synonym { name: self.ident(SYNONYM), parameters, body }))
    }

    /// `Data.Proxy.Proxy :: Data.Proxy.Proxy ty`
    pub fn proxy(self, ty: Type) -> Expr {
        let name = Name { qualifier: Some("Data.Proxy".into()), symbol: "Proxy".into(), span: self.0 };
        let head = Type { kind: TypeKind::Constructor(name), span: self.0 };
        let applied = Type { kind: TypeKind::Apply(Box::new(head), vec![ty]), span: self.0 };
        self.expr(ExprKind::Annotated(Box::new(self.expr(ExprKind::Constructor(name))), Box::new(applied)))
    }

    pub fn import(self, module: &str, is_qualified: bool) -> Import {
        Import { module: self.ident(module), is_qualified, alias: None, list: ImportList::Everything, span: self.0 }
    }
}

/// Makes `x = f y` into `x = suspend (suspend f y)`, so that `:sprint` finds unevaluated both `x` and what `f` leaves so.
pub fn suspended(mut declaration: Declaration) -> Declaration {
    if let DeclarationKind::Function(Function { clauses, .. }) = &mut declaration.kind
        && let [Clause { patterns, rhs: Rhs { body: Body::Plain(body), .. }, .. }] = clauses.as_mut_slice()
        && patterns.is_empty()
        && is_computation(body)
    {
        hide_function(body);
        *body = At(body.span).call("suspend", body.clone());
    }
    declaration
}

fn hide_function(expr: &mut Expr) {
    match &mut expr.kind {
        ExprKind::Annotated(inner, _) | ExprKind::Parenthesised(inner) => hide_function(inner),
        ExprKind::Apply(function, _) => **function = At(function.span).call("suspend", (**function).clone()),
        _ => {}
    }
}

fn is_computation(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Annotated(inner, _) | ExprKind::Parenthesised(inner) => is_computation(inner),
        ExprKind::Apply(..) | ExprKind::Infix(_) | ExprKind::Range { .. } | ExprKind::Comprehension(..) => true,
        _ => false,
    }
}

fn plain(body: Expr) -> Rhs {
    Rhs { body: Body::Plain(body), locals: Vec::new() }
}
