//! Checks expressions, clauses and statements against the types expected of them.

use super::error::Result;
use super::pattern::site_binder;
use super::{Binder, Cause, Checker, Problem, Role, Subject};
use crate::core::Literal;
use crate::elaborated::{self, Action, Expr, Match, Qualifier};
use crate::known;
use crate::resolved::{self, Clause, ExprForm, Id, PatternForm, Statement, TypeForm};
use crate::ty::Type;
use heddle_syntax::{Span, Symbol};

pub fn apply(function: Expr, arguments: Vec<Expr>) -> Expr {
    if arguments.is_empty() { function } else { Expr::Apply(Box::new(function), arguments) }
}

pub fn local(variable: crate::core::Var) -> Expr {
    Expr::Var(Id::Local(variable))
}

pub fn global(name: crate::core::Name) -> Expr {
    Expr::Var(Id::Global(name))
}

/// `case value of pattern -> result`, where the pattern cannot fail.
pub fn select(value: Expr, pattern: elaborated::Pattern, result: Expr) -> Expr {
    let clauses = vec![elaborated::Clause { patterns: vec![pattern], body: result.into() }];
    Expr::Case(Box::new(value), Match { function: None, span: Span::default(), clauses })
}

/// What the left of `<-` draws from.
#[derive(Clone, Copy)]
enum Generator {
    /// A pattern guard matches the value itself.
    Value,
    List,
}

impl Checker<'_> {
    /// Checks against a type that may start with `forall`.
    pub(super) fn check_polymorphic(&mut self, expr: &resolved::Expr, expected: &Type, binder: Binder) -> Result<Expr> {
        if !self.is_polymorphic(expected) {
            return self.check(expr, expected);
        }
        let expected = self.open_signature(expected, binder, matches!(binder, Binder::Annotation(_)));
        let body = self.check(expr, &expected)?;
        Ok(self.close_signature(body))
    }

    fn check_as(&mut self, role: Role, expr: &resolved::Expr, expected: &Type) -> Result<Expr> {
        self.check(expr, expected).map_err(|error| error.in_role(expr.span, role))
    }

    /// Checks against a type that does not start with `forall`.
    pub(super) fn check(&mut self, expr: &resolved::Expr, expected: &Type) -> Result<Expr> {
        let span = expr.span;
        Ok(match &expr.form {
            ExprForm::Var(..) | ExprForm::Constructor(_) | ExprForm::Annotated(..) => {
                self.check_application(span, expr, &[], expected)?
            }
            ExprForm::Apply(function, arguments) => self.check_application(span, function, arguments, expected)?,
            ExprForm::Literal(literal) => self.check_literal(span, literal, expected)?,
            ExprForm::Lambda(clauses) => self.check_clauses(None, span, clauses, expected)?,
            ExprForm::Let(bindings, body) => {
                let scope = self.scope;
                let checked = Expr::Let(self.check_bindings(bindings)?, Box::new(self.check(body, expected)?));
                self.leave_for(scope);
                checked
            }
            ExprForm::If(condition, yes, no) => Expr::If(
                Box::new(self.check_condition(condition)?),
                Box::new(self.check(yes, expected)?),
                Box::new(self.check_as(Role::Branch, no, expected)?),
            ),
            ExprForm::Case(scrutinee, clauses) => {
                let ty = self.unifier.fresh_result();
                let scrutinee = self.check(scrutinee, &ty)?;
                Expr::Case(Box::new(scrutinee), self.check_match(None, span, clauses, &[ty], expected)?)
            }
            ExprForm::Do(statements, last) => self.check_do(span, statements, last, expected)?,
            ExprForm::Comprehension(result, qualifiers) => {
                let (scope, element) = (self.scope, self.expect_list(span, Subject::Expression, expected)?);
                let qualifiers = self.check_qualifiers(qualifiers, Generator::List)?;
                let result = self.check(result, &element)?;
                self.enter(scope);
                Expr::Comprehension(Box::new(result), qualifiers)
            }
            ExprForm::List(elements) => {
                let ty = self.expect_list(span, Subject::Expression, expected)?;
                Expr::List(elements.iter().map(|it| self.check_as(Role::Element, it, &ty)).collect::<Result<_>>()?)
            }
            ExprForm::TypedHole(name, locals) => {
                let (name, ty, scope, locals) = (*name, expected.clone(), self.scope, locals.clone());
                self.typed_holes.push(super::hole::TypedHole { span, name, ty, scope, locals });
                Expr::Constructor(known::unit())
            }
            ExprForm::Implicit(name) => self.check_implicit(span, *name, expected),
            ExprForm::CallStack(function) => self.call_stack_text(span, *function),
            ExprForm::Failure(thrower, message) => {
                apply(global(*thrower), vec![Expr::Literal(Literal::string(message))])
            }
        })
    }

    fn check_condition(&mut self, condition: &resolved::Expr) -> Result<Expr> {
        self.check_as(Role::Condition, condition, &Type::Constructor(known::bool_type()))
    }

    /// Makes `expected` a list, and returns the type of its elements.
    pub(super) fn expect_list(&mut self, span: Span, subject: Subject, expected: &Type) -> Result<Type> {
        let element = self.unifier.fresh();
        self.expect(span, subject, expected, &Type::list(element.clone()))?;
        Ok(element)
    }

    /// Checks the clauses of a function or a lambda.
    pub(super) fn check_clauses(
        &mut self,
        name: Option<Symbol>,
        span: Span,
        clauses: &[Clause],
        ty: &Type,
    ) -> Result<Expr> {
        let arity = clauses.first().map_or(1, |clause| clause.patterns.len());
        let (mut parameters, mut result) = (Vec::new(), ty.clone());
        // For each `forall` between the parameters, how many parameters come before it.
        let mut interruptions = Vec::new();
        while parameters.len() < arity {
            let pattern = clauses.first().map(|clause| &clause.patterns[parameters.len()]);
            let Some((parameter, rest)) = self.split_function(span, &result, pattern)? else {
                let (ty, accepted) = (self.for_message(ty), parameters.len());
                let span = pattern.filter(|_| name.is_some()).map_or(span, |pattern| pattern.span);
                return Err(Problem::TooManyParameters { function: name, ty, accepted, given: arity }.at(span));
            };
            parameters.push(parameter);
            result = rest;
            if self.is_polymorphic(&result) {
                let binder = name.map_or(Binder::Annotation(span), |name| Binder::Signature(name, span));
                result = self.open_signature(&result, binder, false);
                interruptions.push(parameters.len());
            }
        }
        let mut function = Expr::Function(self.check_match(name, span, clauses, &parameters, &result)?);
        let Some(&outer_count) = interruptions.last() else { return Ok(function) };
        let mut outer: Vec<_> = (0..outer_count).map(|_| self.output.supply.fresh()).collect();
        function = apply(function, outer.iter().copied().map(local).collect());
        while interruptions.pop().is_some() {
            let variables = outer.split_off(interruptions.last().copied().unwrap_or(0));
            function = Expr::Lambda(variables, Box::new(self.close_signature(function)));
        }
        Ok(function)
    }

    /// The parameter and result of `ty`, which is made a function if it is not yet known. A `pattern` with a
    /// signature can make the parameter polymorphic.
    pub(super) fn split_function(
        &mut self,
        span: Span,
        ty: &Type,
        pattern: Option<&resolved::Pattern>,
    ) -> Result<Option<(Type, Type)>> {
        if let Some(parts) = self.unifier.as_function(ty) {
            return Ok(Some(parts));
        }
        let parameter = match pattern.map(|pattern| &pattern.form) {
            Some(PatternForm::Annotated { binders, ty, .. })
                if binders.is_empty() && matches!(ty.form, TypeForm::Forall { .. } | TypeForm::Constructor(_)) =>
            {
                self.convert_signature(ty)?
            }
            _ => self.unifier.fresh(),
        };
        let result = self.unifier.fresh_result();
        let function = Type::function(parameter.clone(), result.clone());
        Ok(self.expect(span, Subject::Expression, ty, &function).is_ok().then_some((parameter, result)))
    }

    fn check_match(
        &mut self,
        function: Option<Symbol>,
        span: Span,
        clauses: &[Clause],
        parameters: &[Type],
        result: &Type,
    ) -> Result<Match> {
        let scope = self.scope;
        let mut checked = Vec::with_capacity(clauses.len());
        for (index, clause) in clauses.iter().enumerate() {
            let patterns = self.check_patterns(&clause.patterns, parameters)?;
            let role = function.map(Role::Result).or((index > 0).then_some(Role::Branch));
            checked.push(elaborated::Clause { patterns, body: self.check_body(&clause.body, result, role)? });
            self.enter(scope);
        }
        self.check_coverage(function, span, clauses);
        Ok(Match { function, span, clauses: checked })
    }

    pub(super) fn check_body(
        &mut self,
        body: &resolved::Body,
        ty: &Type,
        role: Option<Role>,
    ) -> Result<elaborated::Body> {
        let (outer, bindings, scope) = (self.scope, self.check_bindings(&body.bindings)?, self.scope);
        let mut alternatives = Vec::with_capacity(body.alternatives.len());
        for alternative in &body.alternatives {
            let guards = self.check_qualifiers(&alternative.guards, Generator::Value)?;
            let result = match role {
                Some(role) => self.check_as(role, &alternative.result, ty)?,
                None => self.check(&alternative.result, ty)?,
            };
            alternatives.push(elaborated::Guarded { guards, result });
            self.enter(scope);
        }
        self.leave_for(outer);
        Ok(elaborated::Body { bindings, alternatives })
    }

    /// Stays in any scope that a pattern opens.
    fn check_qualifiers(&mut self, statements: &[Statement], generator: Generator) -> Result<Vec<Qualifier>> {
        let check = |statement: &Statement| match statement {
            Statement::Bind { pattern, value, .. } => {
                let element = self.unifier.fresh_result();
                let value = match generator {
                    Generator::Value => self.check(value, &element)?,
                    Generator::List => self.check(value, &Type::list(element.clone()))?,
                };
                Ok(Qualifier::Bind(self.check_pattern(pattern, &element)?, value))
            }
            Statement::Let(bindings) => Ok(Qualifier::Let(self.check_bindings(bindings)?)),
            Statement::Expr(condition) => Ok(Qualifier::Test(self.check_condition(condition)?)),
        };
        statements.iter().map(check).collect()
    }

    fn check_do(
        &mut self,
        span: Span,
        statements: &[Statement],
        last: &resolved::Expr,
        expected: &Type,
    ) -> Result<Expr> {
        let (scope, monad) = (self.scope, self.unifier.fresh_named("m"));
        // A block of nothing but `let` needs no monad.
        let needs_monad = statements.iter().any(|statement| !matches!(statement, Statement::Let(_)));
        let mut dictionary = Expr::Constructor(known::unit());
        if needs_monad {
            let action = monad.clone().apply(self.unifier.fresh());
            self.expect(span, Subject::DoBlock, expected, &action)?;
            dictionary =
                self.dictionary_for(span, Cause::DoBlock, Type::applied(known::monad_class(), [monad.clone()]));
        }
        self.note_returned_fields(statements, last);
        let mut actions = Vec::with_capacity(statements.len());
        for statement in statements {
            actions.push(self.check_statement(statement, &monad, dictionary.clone())?);
        }
        let last =
            if needs_monad { self.check_as(Role::Statement, last, expected)? } else { self.check(last, expected)? };
        self.enter(scope);
        Ok(Expr::Do(actions, Box::new(last)))
    }

    /// What the action makes is named after `binder`.
    fn check_action(&mut self, binder: Option<Symbol>, action: &resolved::Expr, ty: &Type) -> Result<Expr> {
        let binder = binder.map(|binder| self.field_around(action.span).unwrap_or(binder));
        let outer = (std::mem::replace(&mut self.site_binder, binder), std::mem::take(&mut self.site_fields));
        let checked = self.check_as(Role::Statement, action, ty);
        (self.site_binder, self.site_fields) = outer;
        Ok(self.mark_caller(binder, action, ty, checked?))
    }

    fn check_statement(&mut self, statement: &Statement, monad: &Type, dictionary: Expr) -> Result<Action> {
        let result = self.unifier.fresh();
        let action_type = monad.clone().apply(result.clone());
        Ok(match statement {
            Statement::Let(bindings) => Action::Let(self.check_bindings(bindings)?),
            Statement::Expr(action) => {
                Action::Then { monad: dictionary, action: self.check_action(None, action, &action_type)? }
            }
            Statement::Bind { pattern, can_fail, value } => {
                let (span, action) = (pattern.span, self.check_action(site_binder(pattern), value, &action_type)?);
                let failing = Type::applied(known::monad_fail_class(), [monad.clone()]);
                let fail = can_fail.then(|| self.dictionary_for(span, Cause::FailingPattern, failing));
                Action::Bind { monad: dictionary, fail, pattern: self.check_pattern(pattern, &result)?, span, action }
            }
        })
    }
}
