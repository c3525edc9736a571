//! Syntax that an extension turns into calls: of a class's methods, or of whatever is in scope by a standard name.

use super::expressions::placeholder;
use super::resolver::Resolver;
use crate::core::Name;
use crate::known;
use crate::resolved::*;
use dashu_int::IBig;
use heddle_syntax::ast::{self, Ident, StatementKind};
use heddle_syntax::{Extension, Span, Symbol};
use std::slice;

impl Resolver<'_> {
    pub(super) fn is_rebindable(&self) -> bool {
        self.extensions.has(Extension::RebindableSyntax)
    }

    fn in_scope(&mut self, qualifier: Option<Symbol>, text: &str, span: Span) -> Expr {
        self.reference(&ast::Name { qualifier, symbol: Symbol::new(text), span })
    }

    /// The library's function, or under `RebindableSyntax` the one in scope by its name.
    pub(super) fn standard(&mut self, function: Name, span: Span) -> Expr {
        match self.is_rebindable() {
            true => self.in_scope(None, function.name.as_str(), span),
            false => self.builder(span).global(function),
        }
    }

    fn call_standard(&mut self, function: Name, arguments: impl IntoIterator<Item = Expr>, span: Span) -> Expr {
        self.standard(function, span).apply(arguments.into_iter().map(Argument::Value).collect(), span)
    }

    pub(super) fn literal_expr(&mut self, literal: &ast::Literal, span: Span) -> Expr {
        let (literal, integer) = (self.literal(literal), Type::named(known::integer_type(), span));
        let expr = |literal| Expr { form: ExprForm::Literal(literal), span };
        let typed = |literal, ty| Expr { form: ExprForm::Annotated(Box::new(expr(literal)), Box::new(ty)), span };
        let (conversion, value) = match literal {
            _ if !self.is_rebindable() => return expr(literal),
            Literal::Integer(_) => (known::from_integer(), typed(literal, integer)),
            Literal::Fractional(_) => (
                known::from_rational(),
                typed(literal, Type::named(known::ratio_type(), span).apply(vec![integer], span)),
            ),
            Literal::OverloadedString(text) => (known::from_string(), expr(Literal::String(text))),
            _ => return expr(literal),
        };
        self.call_standard(conversion, [value], span)
    }

    /// Under `RebindableSyntax`, `-1` is `((== negate (fromInteger 1)) -> True)`.
    pub(super) fn literal_pattern(&mut self, literal: &ast::Literal, span: Span) -> PatternForm {
        let value = match literal {
            ast::Literal::Integer(number) if self.is_rebindable() && *number < IBig::ZERO => {
                let size = self.literal_expr(&ast::Literal::Integer(-number), span);
                self.call_standard(known::negate(), [size], span)
            }
            _ => self.literal_expr(literal, span),
        };
        if let ExprForm::Literal(literal) = value.form {
            return PatternForm::Literal(literal);
        }
        let equals = self.standard(known::equals(), span);
        let build = self.builder(span);
        let test = build.function(|matched| build.apply(equals, [matched, value]));
        PatternForm::View(Box::new(test), Box::new(build.constructor_pattern(known::true_(), [])))
    }

    pub(super) fn rebound_if(&mut self, parts: Vec<Expr>, span: Span) -> Expr {
        self.in_scope(None, "ifThenElse", span).apply(parts.into_iter().map(Argument::Value).collect(), span)
    }

    /// A `do` block as calls of the `>>=`, `>>` and `fail` that are in scope. What it binds stays in scope.
    pub(super) fn rebound_block(
        &mut self,
        qualifier: Option<Symbol>,
        statements: &[ast::Statement],
        span: Span,
    ) -> Expr {
        let Some((first, rest)) = statements.split_first() else { return placeholder(span) };
        let operator = match &first.kind {
            StatementKind::Expr(last) if rest.is_empty() => return self.expr(last),
            StatementKind::Expr(_) => self.in_scope(qualifier, ">>", first.span),
            StatementKind::Let(_) => placeholder(span),
            StatementKind::Bind(..) | StatementKind::Recursive(_) => self.in_scope(qualifier, ">>=", first.span),
        };
        let (statement, span) = (self.statements(slice::from_ref(first)).remove(0), first.span.to(span));
        let later = rest.first().map_or(span, |next| Span { start: next.span.start.min(span.end), ..span });
        let (action, continuation) = match statement {
            Statement::Let(bindings) => {
                return Expr {
                    form: ExprForm::Let(bindings, Box::new(self.rebound_block(qualifier, rest, later))),
                    span,
                };
            }
            Statement::Expr(action) => (action, self.rebound_block(qualifier, rest, later)),
            Statement::Bind { pattern, can_fail, value } => {
                let failure = can_fail.then(|| self.rebound_failure(qualifier, pattern.span));
                let rest = self.rebound_block(qualifier, rest, later);
                let build = self.builder(span);
                let otherwise = failure.map(|failure| build.clause([build.wildcard()], failure));
                (
                    value,
                    build
                        .expr(ExprForm::Lambda([build.clause([pattern], rest)].into_iter().chain(otherwise).collect())),
                )
            }
        };
        self.builder(span).apply(operator, [action, continuation])
    }

    fn rebound_failure(&mut self, qualifier: Option<Symbol>, span: Span) -> Expr {
        let message = format!("Pattern match failure in do expression at {}", self.source.describe(span));
        let message = self.literal_expr(&ast::Literal::String(message), span);
        self.in_scope(qualifier, "fail", span).apply(vec![Argument::Value(message)], span)
    }

    /// Under `MonadComprehensions`, `[e | x <- m, p]` is `do { x <- m; guard p; pure e }`.
    pub(super) fn monad_comprehension(&mut self, element: Expr, qualifiers: Vec<Statement>, span: Span) -> ExprForm {
        let build = self.builder(span);
        let guarded = |qualifier| match qualifier {
            Statement::Expr(condition) => Statement::Expr(build.call(known::guard(), [condition])),
            other => other,
        };
        ExprForm::Do(qualifiers.into_iter().map(guarded).collect(), Box::new(build.call(known::pure(), [element])))
    }

    /// A list or a range, which `OverloadedLists` converts.
    pub(super) fn overloaded_list(&mut self, list: Expr) -> Expr {
        let span = list.span;
        match &list.form {
            _ if !self.extensions.has(Extension::OverloadedLists) => list,
            ExprForm::List(elements) => {
                let length = self.builder(span).int(elements.len());
                self.call_standard(known::from_list_n(), [length, list], span)
            }
            _ => self.call_standard(known::from_list(), [list], span),
        }
    }

    pub(super) fn list_pattern(&mut self, elements: Vec<Pattern>, span: Span) -> PatternForm {
        let form = PatternForm::List(elements);
        match self.extensions.has(Extension::OverloadedLists) {
            true => {
                PatternForm::View(Box::new(self.standard(known::to_list(), span)), Box::new(Pattern { form, span }))
            }
            false => form,
        }
    }

    /// `[]` is a list like any other under `OverloadedLists`.
    pub(super) fn is_overloaded_nil(&self, name: &ast::Name) -> bool {
        name.symbol == known::nil().name && self.extensions.has(Extension::OverloadedLists)
    }

    /// `function @"label"`
    pub(super) fn at_label(&mut self, function: Name, label: Ident) -> Expr {
        let argument = Type::named(known::string_literal(label.symbol.as_str()), label.span);
        self.standard(function, label.span).apply(vec![Argument::Type(argument)], label.span)
    }

    /// `record.a.b` is `getField @"b" (getField @"a" record)`.
    pub(super) fn selected(&mut self, record: Expr, labels: &[Ident]) -> Expr {
        labels.iter().fold(record, |record, &label| {
            let span = record.span.to(label.span);
            self.at_label(known::get_field(), label).apply(vec![Argument::Value(record)], span)
        })
    }
}
