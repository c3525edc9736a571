//! Expressions.

use super::error::NameErrorKind;
use super::interface::Namespace;
use super::resolver::Resolver;
use crate::known;
use crate::resolved::*;
use crate::warning::WarningKind;
use heddle_syntax::ast::{self, ExprKind};
use heddle_syntax::fixity::{self, FixityError, Grouped};
use heddle_syntax::{Extension, Fixity, Span, Symbol};
use std::slice;

/// Stands for an expression in which an error was reported.
pub(super) fn placeholder(span: Span) -> Expr {
    Expr { form: ExprForm::TypedHole(Symbol::new("_"), Vec::new()), span }
}

/// Whether the bounds are whole numbers that lead away from the last.
fn is_empty_range(bounds: &[Expr]) -> bool {
    let number =
        |bound: &Expr| if let ExprForm::Literal(Literal::Integer(it)) = &bound.form { Some(it.clone()) } else { None };
    match bounds.iter().map(number).collect::<Option<Vec<_>>>().as_deref() {
        Some([from, to]) => from > to,
        Some([from, then, to]) => {
            if then >= from {
                from > to
            } else {
                from < to
            }
        }
        _ => false,
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

impl Resolver<'_> {
    pub(super) fn expr(&mut self, expr: &ast::Expr) -> Expr {
        let span = expr.span;
        let form = match &expr.kind {
            ExprKind::Variable(name) => {
                let variable = self.reference(name);
                return self.with_call_stack(variable);
            }
            ExprKind::Constructor(name) if self.is_overloaded_nil(name) => {
                return self.overloaded_list(Expr { form: ExprForm::List(Vec::new()), span });
            }
            ExprKind::Constructor(name) => self.reference(name).form,
            ExprKind::Literal(literal) => return self.literal_expr(literal, span),
            ExprKind::Implicit(name) => ExprForm::Implicit(name.symbol),
            &ExprKind::Label(symbol) => return self.at_label(known::from_label(), ast::Ident { symbol, span }),
            ExprKind::Unsupported(feature) => {
                let message = format!("{}: heddle does not support {feature}", self.source.describe_start(span));
                ExprForm::Failure(known::error_call(), message)
            }
            ExprKind::Hole | ExprKind::PatternOnly(_) => ExprForm::TypedHole(Symbol::new("_"), self.visible_locals()),
            ExprKind::Parenthesised(inner) => return self.expr(inner),
            ExprKind::Apply(function, arguments) => {
                let function = self.expr(function);
                return function.apply(arguments.iter().map(|value| Argument::Value(self.expr(value))).collect(), span);
            }
            ExprKind::TypeApply(function, ty) => {
                let function = match &function.kind {
                    ExprKind::Variable(name) => self.reference(name),
                    _ => self.expr(function),
                };
                return function.apply(vec![Argument::Type(self.ty(ty))], span);
            }
            ExprKind::Infix(chain) => {
                return self
                    .grouped(Namespace::Value, chain)
                    .map_or(placeholder(span), |grouped| self.operators(grouped));
            }
            ExprKind::LeftSection(operand, operator) => {
                let operand = self.section_operand(operand, operator, Side::Left);
                return self.reference(operator).apply(vec![Argument::Value(operand)], span);
            }
            ExprKind::RightSection(operator, operand) => return self.right_section(operator, operand, span),
            ExprKind::Lambda(patterns, result) => self.scoped(|this| {
                ExprForm::Lambda(vec![Clause {
                    patterns: this.parameters(patterns),
                    body: this.expr(result).into(),
                    span,
                }])
            }),
            ExprKind::LambdaCase(alternatives) => ExprForm::Lambda(self.alternatives(alternatives)),
            ExprKind::LambdaCases(clauses) => {
                ExprForm::Lambda(clauses.iter().map(|it| self.clause(&it.patterns, &it.rhs, it.span)).collect())
            }
            ExprKind::Let(declarations, body) => {
                self.scoped(|this| ExprForm::Let(this.local_bindings(declarations), this.boxed(body)))
            }
            ExprKind::If(condition, consequent, alternative) if self.is_rebindable() => {
                let parts = self.exprs([&**condition, consequent, alternative]);
                return self.rebound_if(parts, span);
            }
            ExprKind::If(condition, consequent, alternative) => {
                ExprForm::If(self.boxed(condition), self.boxed(consequent), self.boxed(alternative))
            }
            ExprKind::MultiWayIf(alternatives) => {
                let body = Body { bindings: Vec::new(), alternatives: self.guarded(alternatives) };
                let build = self.builder(span);
                return build
                    .case(build.global(known::unit()), [Clause { patterns: vec![build.wildcard()], body, span }]);
            }
            ExprKind::Case(scrutinee, alternatives) => {
                ExprForm::Case(self.boxed(scrutinee), self.alternatives(alternatives))
            }
            ExprKind::Do(statements) => return self.do_block(statements, span),
            ExprKind::QualifiedDo(qualifier, statements) => {
                return self.scoped(|this| this.rebound_block(Some(*qualifier), statements, span));
            }
            ExprKind::RecursiveDo(statements) => {
                let statements = self.with_explicit_recursion(statements);
                return self.do_block(&statements, span);
            }
            ExprKind::Tuple(fields) => {
                let fields = self.exprs(fields);
                return self.builder(span).tuple(fields);
            }
            ExprKind::TupleSection(fields) => return self.tuple_section(fields, span),
            ExprKind::List(elements) => {
                let form = ExprForm::List(self.exprs(elements));
                return self.overloaded_list(Expr { form, span });
            }
            ExprKind::Range { from, then, to } => {
                let function = match (then, to) {
                    (None, None) => known::enum_from(),
                    (Some(_), None) => known::enum_from_then(),
                    (None, Some(_)) => known::enum_from_to(),
                    (Some(_), Some(_)) => known::enum_from_then_to(),
                };
                let bounds = self.exprs([from].into_iter().chain(then).chain(to).map(|bound| &**bound));
                if to.is_some() && is_empty_range(&bounds) {
                    self.warnings.push(WarningKind::EmptyEnumeration.at(span));
                }
                let range = self.builder(span).call(function, bounds);
                return self.overloaded_list(range);
            }
            ExprKind::Comprehension(element, branches) => self.scoped(|this| {
                let qualifiers = this.qualifiers(branches, span);
                let element = this.expr(element);
                match this.extensions.has(Extension::MonadComprehensions) {
                    true => this.monad_comprehension(element, qualifiers, span),
                    false => ExprForm::Comprehension(Box::new(element), qualifiers),
                }
            }),
            ExprKind::RecordConstruction(name, fields) => return self.record_construction(name, fields, span),
            ExprKind::RecordUpdate(record, fields) => return self.record_update(record, fields, span),
            ExprKind::Field(record, label) => {
                let record = self.expr(record);
                return self.selected(record, slice::from_ref(label));
            }
            ExprKind::Projection(labels) => {
                let record = self.builder(span).fresh();
                let field = self.selected(record.expr(), labels);
                return self.builder(span).lambda([record.pattern()], field);
            }
            ExprKind::Annotated(inner, written) => self.scoped(|this| {
                let ty = this.signature(written);
                this.enter_signature(written, &ty);
                ExprForm::Annotated(this.boxed(inner), Box::new(ty))
            }),
        };
        Expr { form, span }
    }

    fn boxed(&mut self, expr: &ast::Expr) -> Box<Expr> {
        Box::new(self.expr(expr))
    }

    fn exprs<'t>(&mut self, exprs: impl IntoIterator<Item = &'t ast::Expr>) -> Vec<Expr> {
        exprs.into_iter().map(|expr| self.expr(expr)).collect()
    }

    /// A use of a variable or constructor.
    pub(super) fn reference(&mut self, name: &ast::Name) -> Expr {
        let is_unbound = || self.local(name).is_none() && self.peek_global(Namespace::Value, name).is_none();
        let form = if name.symbol.is_constructor() {
            self.constructor_reference(name)
        } else if name.symbol.as_str().starts_with('_') && is_unbound() {
            Some(ExprForm::TypedHole(name.symbol, self.visible_locals()))
        } else {
            self.variable(name).map(|id| ExprForm::Var(id, name.symbol))
        };
        form.map_or_else(|| placeholder(name.span), |form| Expr { form, span: name.span })
    }

    /// Makes the user's `error` and `undefined` say where they stand.
    fn with_call_stack(&mut self, variable: Expr) -> Expr {
        let ExprForm::Var(Id::Global(name), text) = variable.form else { return variable };
        if ![known::error(), known::undefined()].contains(&name) || self.extensions.has(Extension::HeddleLibrary) {
            return variable;
        }
        let build = self.builder(variable.span);
        let stack = build.expr(ExprForm::CallStack(text));
        let message = (name == known::undefined()).then(|| build.string("Prelude.undefined"));
        build.apply(build.expr(ExprForm::Var(Id::Global(known::error_at()), text)), [stack].into_iter().chain(message))
    }

    fn constructor_reference(&mut self, name: &ast::Name) -> Option<ExprForm> {
        let global = self.global(Namespace::Value, name)?.name;
        let Some(synonym) = self.directory.pattern_synonym(global) else { return Some(ExprForm::Constructor(global)) };
        if !synonym.is_bidirectional {
            self.report(name.span, NameErrorKind::OnlyAPattern { name: name.symbol });
        }
        self.variable(name).map(|id| ExprForm::Var(id, name.symbol))
    }

    pub(super) fn literal(&self, literal: &ast::Literal) -> Literal {
        match literal.clone() {
            ast::Literal::Integer(value) => Literal::Integer(value),
            ast::Literal::Fractional(value)
                if self.extensions.has(Extension::NumDecimals) && value.to_ratio().1.is_one() =>
            {
                Literal::Integer(value.to_ratio().0)
            }
            ast::Literal::Fractional(value) => Literal::Fractional(value),
            ast::Literal::Char(value) => Literal::Char(value),
            ast::Literal::String(text) if self.extensions.has(Extension::OverloadedStrings) => {
                Literal::OverloadedString(text)
            }
            ast::Literal::String(text) => Literal::String(text),
            ast::Literal::Unboxed(inner, hashes) => {
                let (literal, ty) = match (*inner, hashes) {
                    (ast::Literal::Integer(value), 1) => (Literal::Integer(value), known::unboxed_int_type()),
                    (ast::Literal::Integer(value), _) => (Literal::Integer(value), known::unboxed_word_type()),
                    (ast::Literal::Fractional(value), 1) => (Literal::Fractional(value), known::unboxed_float_type()),
                    (ast::Literal::Fractional(value), _) => (Literal::Fractional(value), known::unboxed_double_type()),
                    (ast::Literal::String(text), _) => (Literal::String(text), known::address_type()),
                    (character, _) => (self.literal(&character), known::unboxed_char_type()),
                };
                Literal::Unboxed(Box::new(literal), ty)
            }
        }
    }

    fn alternatives(&mut self, alternatives: &[ast::Alternative]) -> Vec<Clause> {
        let resolve = |ast::Alternative { pattern, rhs, span }: &_| self.clause(slice::from_ref(pattern), rhs, *span);
        alternatives.iter().map(resolve).collect()
    }

    fn operators(&mut self, grouped: Grouped<ast::Expr>) -> Expr {
        match grouped {
            Grouped::Operand(operand) => Expr { span: operand.span, ..self.expr(operand) },
            Grouped::Negate(minus, operand) => {
                let operand = self.operators(*operand);
                let span = minus.to(operand.span);
                self.standard(known::negate(), minus).apply(vec![Argument::Value(operand)], span)
            }
            Grouped::Binary(left, operator, right) => {
                let (left, operator, right) =
                    (self.operators(*left), self.reference(&operator), self.operators(*right));
                let span = left.span.to(right.span);
                // `runST $ do …` type-checks only if `$` is no more than application.
                if matches!(operator.form, ExprForm::Var(id, _) if id == Id::Global(known::dollar())) {
                    left.apply(vec![Argument::Value(right)], span)
                } else {
                    operator.apply(vec![Argument::Value(left), Argument::Value(right)], span)
                }
            }
        }
    }

    fn right_section(&mut self, operator: &ast::Name, operand: &ast::Expr, span: Span) -> Expr {
        let (function, operand) = (self.reference(operator), self.section_operand(operand, operator, Side::Right));
        let build = self.builder(span);
        build.sharing(vec![operand], |right| {
            build.function(|left| build.apply(function, [left].into_iter().chain(right)))
        })
    }

    /// Checks that the operand holds together more tightly than the section's operator: `(* a + b)` is illegal.
    fn section_operand(&mut self, operand: &ast::Expr, operator: &ast::Name, side: Side) -> Expr {
        let ExprKind::Infix(chain) = &operand.kind else { return self.expr(operand) };
        let Some(grouped) = self.grouped(Namespace::Value, chain) else { return placeholder(operand.span) };
        let outer = (*operator, self.fixity(Namespace::Value, operator));
        let inner = match &grouped {
            Grouped::Binary(_, inner, _) => (*inner, self.fixity(Namespace::Value, inner)),
            Grouped::Negate(span, _) => (ast::Name::unqualified("-".into(), *span), Fixity::NEGATION),
            Grouped::Operand(operand) => return self.expr(operand),
        };
        let (left, right) = if side == Side::Left { (inner, outer) } else { (outer, inner) };
        if fixity::groups_left(left, right) != Ok(side == Side::Left) {
            self.report(right.0.span, NameErrorKind::Fixity(Box::new(FixityError { left, right, negation: false })));
        }
        self.operators(grouped)
    }

    fn tuple_section(&mut self, fields: &[Option<ast::Expr>], span: Span) -> Expr {
        let present = self.exprs(fields.iter().flatten());
        let build = self.builder(span);
        let parameters = build.fresh_many(fields.len() - present.len());
        build.sharing(present, |present| {
            let (mut present, mut missing) = (present.into_iter(), parameters.iter().map(Variable::expr));
            let fields =
                fields.iter().filter_map(|field| if field.is_some() { present.next() } else { missing.next() });
            build.lambda(parameters.iter().map(Variable::pattern), build.tuple(fields.collect()))
        })
    }
}
