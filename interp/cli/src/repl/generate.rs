//! The little modules that stand for a statement.
//!
//! The names that they make up end in `#`, so that no input can mention or shadow one.

use heddle_syntax::Span;
use heddle_syntax::ast::*;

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

    /// `value# = perform action`: a constant, so the action runs once and its result is kept.
    pub fn perform(self, action: Expr) -> Vec<Declaration> {
        let pragma = self.declaration(DeclarationKind::Inline(Inlining::NoInline, self.ident(VALUE)));
        vec![self.define(VALUE, self.call("perform", action)), pragma]
    }

    /// `Result pattern = value#`, and an action that forces the match.
    pub fn bind(self, pattern: Pattern) -> Vec<Declaration> {
        let pattern = Pattern { kind: PatternKind::Constructor(self.support("Result"), vec![pattern]), span: self.0 };
        let unit = self.expr(ExprKind::Constructor(self.ident("()").into()));
        let alternative = Alternative { pattern: pattern.clone(), rhs: plain(unit), span: self.0 };
        let matching = self.expr(ExprKind::Case(Box::new(self.variable(VALUE)), vec![alternative]));
        vec![
            self.declaration(DeclarationKind::Pattern(pattern, plain(self.variable(VALUE)))),
            self.define(ACTION, self.call("force", matching)),
        ]
    }

    /// `type Type# = ty`
    pub fn synonym(self, body: Type) -> Declaration {
        self.declaration(DeclarationKind::Synonym(Synonym { name: self.ident(SYNONYM), parameters: Vec::new(), body }))
    }

    pub fn import(self, module: &str, is_qualified: bool) -> Import {
        Import { module: self.ident(module), is_qualified, alias: None, list: ImportList::Everything, span: self.0 }
    }
}

fn plain(body: Expr) -> Rhs {
    Rhs { body: Body::Plain(body), locals: Vec::new() }
}
