//! Statements. `rec`, `mdo` and parallel comprehensions become plain ones that pass their variables in a tuple.

use super::definitions::duplicates;
use super::error::Repeated;
use super::expressions::placeholder;
use super::resolver::Resolver;
use crate::known;
use crate::resolved::*;
use heddle_syntax::ast::{self, Ident, StatementKind};
use heddle_syntax::{Fixity, Span};
use indexmap::IndexMap;
use std::slice;

impl Resolver<'_> {
    /// What the statements bind stays in scope.
    pub(super) fn statements(&mut self, statements: &[ast::Statement]) -> Vec<Statement> {
        let resolve = |statement: &ast::Statement| match &statement.kind {
            StatementKind::Bind(pattern, value) => {
                let value = self.expr(value);
                let pattern = self.parameters(slice::from_ref(pattern)).remove(0);
                Statement::Bind { can_fail: self.can_fail(&pattern), pattern, value }
            }
            StatementKind::Let(declarations) => Statement::Let(self.local_bindings(declarations)),
            StatementKind::Expr(expr) => Statement::Expr(self.expr(expr)),
            StatementKind::Recursive(block) => self.recursive_block(block, statement.span),
        };
        statements.iter().map(resolve).collect()
    }

    pub(super) fn do_block(&mut self, statements: &[ast::Statement], span: Span) -> Expr {
        if self.is_rebindable() {
            return self.scoped(|this| this.rebound_block(None, statements, span));
        }
        let mut statements = self.scoped(|this| this.statements(statements));
        let Some(Statement::Expr(last)) = statements.pop() else { return placeholder(span) };
        Expr { form: ExprForm::Do(statements, Box::new(last)), span }
    }

    /// `rec { x <- a; y <- b }` is `(x, y) <- mfix (\ ~(x, y) -> do { x <- a; y <- b; pure (x, y) })`.
    fn recursive_block(&mut self, block: &[ast::Statement], span: Span) -> Statement {
        let variables = self.bound_by(block);
        self.errors.extend(duplicates(variables.iter().copied(), Repeated::Definition));
        let value = self.scoped(|this| {
            let future = PatternForm::Lazy(Box::new(this.bind_tuple(&variables, span)));
            let (statements, results) = (this.statements(block), this.tuple_of(&variables, span));
            let build = this.builder(span);
            let body = build.expr(ExprForm::Do(statements, Box::new(build.call(known::pure(), [results]))));
            build.call(known::mfix(), [build.lambda([build.pattern(future)], body)])
        });
        Statement::Bind { pattern: self.bind_tuple(&variables, span), can_fail: false, value }
    }

    /// The statements of an `mdo`, with `rec` around each shortest run that no use of a later variable leaves.
    pub(super) fn with_explicit_recursion(&mut self, statements: &[ast::Statement]) -> Vec<ast::Statement> {
        let mentions = self.mentions_among(statements);
        let (mut grouped, mut start, mut furthest) = (Vec::new(), 0, None);
        for (index, mentioned) in mentions.iter().enumerate() {
            furthest = furthest.max(mentioned.iter().copied().filter(|&other| other >= index).max());
            if furthest.is_none() {
                grouped.push(statements[index].clone());
            } else if furthest == Some(index) {
                let kind = StatementKind::Recursive(statements[start..=index].to_vec());
                grouped.push(ast::Statement { kind, span: statements[start].span.to(statements[index].span) });
            } else {
                continue;
            }
            (start, furthest) = (index + 1, None);
        }
        grouped
    }

    /// For each statement, those whose variables it uses. This is a trial walk, whose errors are dropped.
    fn mentions_among(&mut self, statements: &[ast::Statement]) -> Vec<Vec<usize>> {
        let earlier_errors = self.errors.len();
        self.scoped(|this| {
            let mut owners = Vec::new();
            for (index, statement) in statements.iter().enumerate() {
                let variables = this.bound_by(slice::from_ref(statement)).into_iter();
                owners.extend(variables.map(|variable| (this.bind_local(variable, Fixity::DEFAULT).id, index)));
            }
            this.value_dependencies.open(owners);
            for statement in statements {
                this.value_dependencies.next_member();
                this.scoped(|this| this.statements(slice::from_ref(statement)));
            }
        });
        self.errors.truncate(earlier_errors);
        self.value_dependencies.close_unsorted()
    }

    /// `[e | x <- xs | y <- ys]` is `[e | (x, y) <- zip [x | x <- xs] [y | y <- ys]]`.
    pub(super) fn qualifiers(&mut self, branches: &[Vec<ast::Statement>], span: Span) -> Vec<Statement> {
        if let [only] = branches {
            return self.statements(only);
        }
        let (mut lists, mut variables) = (Vec::new(), Vec::new());
        for branch in branches {
            let latest: IndexMap<_, _> = self.bound_by(branch).into_iter().map(|it| (it.symbol, it)).collect();
            let own: Vec<Ident> = latest.into_values().collect();
            lists.push(self.scoped(|this| {
                let qualifiers = this.statements(branch);
                Expr { form: ExprForm::Comprehension(Box::new(this.tuple_of(&own, span)), qualifiers), span }
            }));
            variables.push(own);
        }
        self.errors.extend(duplicates(variables.concat(), Repeated::PatternVariable));
        let patterns: Vec<Pattern> = variables.iter().map(|own| self.bind_tuple(own, span)).collect();
        let build = self.builder(span);
        let zipped = patterns.into_iter().zip(lists).reduce(|(left, lefts), (right, rights)| {
            (build.constructor_pattern(known::tuple(2), [left, right]), build.call(known::zip(), [lefts, rights]))
        });
        zipped.map(|(pattern, value)| Statement::Bind { pattern, can_fail: false, value }).into_iter().collect()
    }

    fn bound_by(&self, statements: &[ast::Statement]) -> Vec<Ident> {
        let variables = |statement: &ast::Statement| match &statement.kind {
            StatementKind::Bind(pattern, _) => self.variables_of([pattern]),
            StatementKind::Let(declarations) => self.declared_variables(declarations),
            StatementKind::Expr(_) => Vec::new(),
            StatementKind::Recursive(block) => self.bound_by(block),
        };
        statements.iter().flat_map(variables).collect()
    }

    fn tuple_of(&mut self, variables: &[Ident], span: Span) -> Expr {
        let mut fields: Vec<Expr> = variables.iter().map(|&variable| self.reference(&variable.into())).collect();
        if fields.len() == 1 { fields.remove(0) } else { self.builder(span).tuple(fields) }
    }

    fn bind_tuple(&mut self, variables: &[Ident], span: Span) -> Pattern {
        let mut fields: Vec<_> = variables.iter().map(|&it| self.bind_local(it, Fixity::DEFAULT).pattern()).collect();
        match fields.len() {
            1 => fields.remove(0),
            size => self.builder(span).constructor_pattern(known::tuple(size), fields),
        }
    }
}
