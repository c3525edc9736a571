//! Patterns.

use super::definitions::duplicates;
use super::error::{NameErrorKind, Repeated};
use super::interface::Namespace;
use super::resolver::Resolver;
use crate::builder::Builder;
use crate::known;
use crate::resolved::{ExprForm, Literal, Pattern, PatternForm, Variable};
use heddle_syntax::ast::{self, Fields, Ident, InfixItem, PatternKind};
use heddle_syntax::fixity::Grouped;
use heddle_syntax::{Extension, Fixity, Span};

/// Where the variables of a pattern come from.
#[derive(Clone, Copy)]
pub(super) enum Variables {
    /// Each comes into scope as it is met, so that a view pattern sees those to its left.
    New,
    /// The pattern is the left side of a binding, and its block has declared them.
    Declared,
}

impl Resolver<'_> {
    /// The patterns of a clause, lambda or statement. Their variables stay in scope.
    pub(super) fn parameters(&mut self, patterns: &[ast::Pattern]) -> Vec<Pattern> {
        self.errors.extend(duplicates(self.variables_of(patterns), Repeated::PatternVariable));
        let patterns = self.patterns(patterns, Variables::New);
        if self.extensions.has(Extension::Strict) { patterns.into_iter().map(strict).collect() } else { patterns }
    }

    pub(super) fn variables_of<'t>(&self, patterns: impl IntoIterator<Item = &'t ast::Pattern>) -> Vec<Ident> {
        let mut variables = Vec::new();
        let mut implied = |name: &ast::Name, fields: &Fields<ast::Pattern>| self.wildcard_fields(name, fields);
        for pattern in patterns {
            visit_variables(pattern, &mut implied, &mut |variable| variables.push(variable));
        }
        variables
    }

    fn patterns(&mut self, patterns: &[ast::Pattern], variables: Variables) -> Vec<Pattern> {
        patterns.iter().map(|pattern| self.pattern(pattern, variables)).collect()
    }

    pub(super) fn pattern(&mut self, pattern: &ast::Pattern, variables: Variables) -> Pattern {
        let span = pattern.span;
        let form = match &pattern.kind {
            PatternKind::Wildcard => PatternForm::Wildcard,
            PatternKind::Variable(name) => PatternForm::Var(self.pattern_variable(*name, variables)),
            PatternKind::Literal(literal) => self.literal_pattern(literal, span),
            PatternKind::Constructor(name, fields) if fields.is_empty() && self.is_overloaded_nil(name) => {
                self.list_pattern(Vec::new(), span)
            }
            PatternKind::Constructor(name, fields) => {
                let fields = self.patterns(fields, variables);
                self.constructor_pattern(name, fields, span)
            }
            PatternKind::Infix(chain) => match self.grouped(Namespace::Value, chain) {
                Some(grouped) => self.pattern_operators(grouped, variables).form,
                None => PatternForm::Wildcard,
            },
            PatternKind::Record(name, fields) => self.record_pattern(name, fields, variables),
            PatternKind::Tuple(fields) => {
                PatternForm::Constructor(known::tuple(fields.len()), self.patterns(fields, variables))
            }
            PatternKind::List(elements) => {
                let elements = self.patterns(elements, variables);
                self.list_pattern(elements, span)
            }
            PatternKind::As(name, inner) => {
                PatternForm::As(self.pattern_variable(*name, variables), Box::new(self.pattern(inner, variables)))
            }
            PatternKind::Successor(name, amount) => {
                let (variable, amount) = (self.pattern_variable(*name, variables), self.literal(amount));
                successor(&self.builder(span), variable, amount)
            }
            PatternKind::Lazy(inner) => PatternForm::Lazy(Box::new(self.pattern(inner, variables))),
            PatternKind::Bang(inner) => PatternForm::Bang(Box::new(self.pattern(inner, variables))),
            PatternKind::View(function, inner) => {
                PatternForm::View(Box::new(self.expr(function)), Box::new(self.pattern(inner, variables)))
            }
            PatternKind::Annotated(inner, ty) => {
                let binders = self.bind_free_variables([&**ty]).iter().map(|binder| binder.var).collect();
                let ty = Box::new(self.ty(ty));
                PatternForm::Annotated { pattern: Box::new(self.pattern(inner, variables)), binders, ty }
            }
        };
        Pattern { form, span }
    }

    pub(super) fn pattern_variable(&mut self, name: Ident, variables: Variables) -> Variable {
        match variables {
            Variables::New => {
                self.usage.bind_in_pattern(name);
                self.bind_local(name, Fixity::DEFAULT)
            }
            Variables::Declared => self.declared(name),
        }
    }

    fn constructor_pattern(&mut self, name: &ast::Name, fields: Vec<Pattern>, span: Span) -> PatternForm {
        let Some(entity) = self.global(Namespace::Value, name) else { return PatternForm::Wildcard };
        let synonym = self.directory.pattern_synonym(entity.name);
        let arity = self.directory.constructor(entity.name).map(|constructor| constructor.shape().fields.len());
        let (expected, found) = (arity.or(synonym.map(|synonym| synonym.arity)).unwrap_or_default(), fields.len());
        if expected != found {
            self.report(span, NameErrorKind::ConstructorArity { constructor: name.symbol, expected, found });
        }
        match synonym {
            Some(_) => self.synonym_pattern(entity.name, fields, span),
            None => PatternForm::Constructor(entity.name, fields),
        }
    }

    fn pattern_operators(&mut self, grouped: Grouped<ast::Pattern>, variables: Variables) -> Pattern {
        match grouped {
            Grouped::Operand(pattern) => self.pattern(pattern, variables),
            Grouped::Negate(_, operand) => self.pattern_operators(*operand, variables),
            Grouped::Binary(left, operator, right) => {
                let fields = vec![self.pattern_operators(*left, variables), self.pattern_operators(*right, variables)];
                let span = fields[0].span.to(fields[1].span);
                Pattern { form: self.constructor_pattern(&operator, fields, span), span }
            }
        }
    }

    pub(super) fn can_fail(&self, pattern: &Pattern) -> bool {
        match &pattern.form {
            PatternForm::Wildcard | PatternForm::Var(_) | PatternForm::Lazy(_) => false,
            PatternForm::Literal(_) | PatternForm::List(_) => true,
            PatternForm::Constructor(name, fields) => {
                self.directory.constructor(*name).is_some_and(|constructor| constructor.data.constructors.len() > 1)
                    || fields.iter().any(|field| self.can_fail(field))
            }
            PatternForm::As(_, inner)
            | PatternForm::Bang(inner)
            | PatternForm::View(_, inner)
            | PatternForm::Annotated { pattern: inner, .. } => self.can_fail(inner),
        }
    }
}

/// `n + k` is `(\x -> if x >= k then Just (x - k) else Nothing -> Just n)`.
fn successor(build: &Builder, variable: Variable, amount: Literal) -> PatternForm {
    let view = build.function(|value| {
        let operands = [value, build.expr(ExprForm::Literal(amount))];
        let difference = build.call(known::just(), [build.call(known::minus(), operands.clone())]);
        build.if_(build.call(known::at_least(), operands), difference, build.global(known::nothing()))
    });
    PatternForm::View(Box::new(view), Box::new(build.constructor_pattern(known::just(), [variable.pattern()])))
}

/// What the `Strict` extension makes of a pattern: `~` now only takes the bang away.
pub(super) fn strict(pattern: Pattern) -> Pattern {
    match pattern.form {
        PatternForm::Lazy(inner) => *inner,
        _ => Pattern { span: pattern.span, form: PatternForm::Bang(Box::new(pattern)) },
    }
}

/// Calls `visit` on each variable that a pattern binds. `implied` gives those of a record wildcard.
pub(super) fn visit_variables(
    pattern: &ast::Pattern,
    implied: &mut dyn FnMut(&ast::Name, &Fields<ast::Pattern>) -> Vec<Ident>,
    visit: &mut dyn FnMut(Ident),
) {
    match &pattern.kind {
        PatternKind::Wildcard | PatternKind::Literal(_) => {}
        PatternKind::Variable(name) | PatternKind::Successor(name, _) => visit(*name),
        PatternKind::Constructor(_, parts) | PatternKind::Tuple(parts) | PatternKind::List(parts) => {
            parts.iter().for_each(|part| visit_variables(part, implied, visit));
        }
        PatternKind::Infix(chain) => {
            for item in chain {
                if let InfixItem::Operand(operand) = item {
                    visit_variables(operand, implied, visit);
                }
            }
        }
        PatternKind::Record(name, fields) => {
            fields.fields.iter().for_each(|(_, field)| visit_variables(field, implied, visit));
            implied(name, fields).into_iter().for_each(visit);
        }
        PatternKind::As(name, inner) => {
            visit(*name);
            visit_variables(inner, implied, visit);
        }
        PatternKind::Lazy(inner)
        | PatternKind::Bang(inner)
        | PatternKind::View(_, inner)
        | PatternKind::Annotated(inner, _) => visit_variables(inner, implied, visit),
    }
}
