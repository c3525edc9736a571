//! Record syntax, reduced to positional constructors and `case`.

use super::definitions::duplicates;
use super::error::{Member, NameErrorKind, Repeated};
use super::expressions::placeholder;
use super::interface::{ConstructorShape, DataShape, Entity, Namespace};
use super::patterns::Variables;
use super::resolver::Resolver;
use super::suggest;
use crate::builder::Builder;
use crate::known;
use crate::resolved::{Expr, ExprForm, Pattern, PatternForm, Variable};
use crate::warning::WarningKind;
use heddle_syntax::ast::{self, Fields, Ident};
use heddle_syntax::{Span, Symbol};
use std::rc::Rc;

impl Resolver<'_> {
    /// The fields that the `..` of `C { x = p, .. }` stands for.
    pub(super) fn wildcard_fields<T>(&self, name: &ast::Name, fields: &Fields<T>) -> Vec<Ident> {
        let constructor = || self.directory.constructor(self.peek_global(Namespace::Value, name)?);
        let Some((span, constructor)) = fields.wildcard.and_then(|span| Some((span, constructor()?))) else {
            return Vec::new();
        };
        let is_omitted = |symbol: &Symbol| fields.fields.iter().all(|(label, _)| label.symbol != *symbol);
        let labels = constructor.shape().labels().map(|label| label.text);
        labels.filter(is_omitted).map(|symbol| Ident { symbol, span }).collect()
    }

    pub(super) fn record_pattern(
        &mut self,
        name: &ast::Name,
        fields: &Fields<ast::Pattern>,
        variables: Variables,
    ) -> PatternForm {
        self.usage.puns.extend(fields.fields.iter().filter(|(label, it)| it.span == label.span).map(|(_, it)| it.span));
        let mut given: Vec<(ast::Name, Pattern)> =
            fields.fields.iter().map(|(label, pattern)| (*label, self.pattern(pattern, variables))).collect();
        for label in self.wildcard_fields(name, fields) {
            given.push((label.into(), self.pattern_variable(label, variables).pattern()));
        }
        let Some(constructor) = self.constructor(name) else { return PatternForm::Wildcard };
        let tested =
            given.iter().filter(|(_, pattern)| !matches!(pattern.form, PatternForm::Var(_) | PatternForm::Wildcard));
        let order: Vec<usize> = tested.filter_map(|(label, _)| constructor.shape().position_of(label.symbol)).collect();
        let fields = self.in_field_order(constructor.shape(), given).into_iter();
        let build = self.builder(name.span);
        let mut fields: Vec<Pattern> = fields.map(|field| field.unwrap_or_else(|| build.wildcard())).collect();
        if !order.is_sorted() && matches!(variables, Variables::New) {
            match_in_order(&build, &mut fields, &order);
        }
        PatternForm::Constructor(constructor.shape().name, fields)
    }

    pub(super) fn record_construction(&mut self, name: &ast::Name, fields: &Fields<ast::Expr>, span: Span) -> Expr {
        let mut given = self.field_values(&fields.fields);
        let Some(constructor) = self.constructor(name) else { return placeholder(span) };
        for label in self.wildcard_fields(name, fields).into_iter().map(ast::Name::from) {
            if self.local(&label).is_some() {
                given.push((label, self.reference(&label)));
            }
        }
        let shape = constructor.shape();
        let (mut values, mut missing) = (Vec::new(), Vec::new());
        for (value, field) in self.in_field_order(shape, given).into_iter().zip(&shape.fields) {
            let label = field.label.map(|label| label.text);
            if value.is_none() && field.is_strict {
                self.report(span, NameErrorKind::MissingStrictField { constructor: name.symbol, field: label });
            }
            missing.extend(label.filter(|_| value.is_none()));
            values.push(value.unwrap_or_else(|| {
                let (place, label) = (self.source.describe(span), label.map_or("", Symbol::as_str));
                let message = format!("{place}: Missing field in record construction {label}\n");
                Expr { form: ExprForm::Failure(known::missing_field(), message), span }
            }));
        }
        if !missing.is_empty() {
            self.warnings.push(WarningKind::MissingFields { constructor: name.symbol, fields: missing }.at(span));
        }
        let head = Expr { form: ExprForm::Constructor(shape.name), span: name.span };
        self.builder(span).apply(head, values)
    }

    /// `r { x = v }` is `case r of C _ y -> C v y`, as the Haskell Report defines it.
    pub(super) fn record_update(&mut self, record: &ast::Expr, fields: &[(ast::Name, ast::Expr)], span: Span) -> Expr {
        let record = self.expr(record);
        let (labels, values): (Vec<ast::Name>, Vec<Expr>) = self.field_values(fields).into_iter().unzip();
        self.check_distinct(&labels);
        let Some(data) = self.updated_type(&labels, span) else { return placeholder(span) };
        let updated: Vec<_> = data.constructors.iter().filter(|constructor| has_all(constructor, &labels)).collect();
        let failure = (updated.len() < data.constructors.len()).then(|| {
            let message = format!("{}: Non-exhaustive patterns in record update\n", self.source.describe(span));
            ExprForm::Failure(known::pattern_failure(), message)
        });

        let build = self.builder(span);
        let select = |values: Vec<Expr>| {
            let rebuild = |(constructor, values): (&&ConstructorShape, Vec<Expr>)| {
                let (pattern, mut fields) = build.destructure(constructor.name, constructor.fields.len());
                let positions = labels.iter().filter_map(|label| constructor.position_of(label.symbol));
                positions.zip(values).for_each(|(position, value)| fields[position] = value);
                build.clause([pattern], build.call(constructor.name, fields))
            };
            let clauses = updated.iter().zip(std::iter::repeat_n(values, updated.len())).map(rebuild);
            build.case(
                record,
                clauses.chain(failure.map(|failure| build.clause([build.wildcard()], build.expr(failure)))),
            )
        };
        if updated.len() == 1 { select(values) } else { build.sharing(values, select) }
    }

    /// The type that has a constructor with all of these fields.
    fn updated_type(&mut self, labels: &[ast::Name], span: Span) -> Option<Rc<DataShape>> {
        let fits = |data: &Rc<DataShape>| data.constructors.iter().any(|constructor| has_all(constructor, labels));
        let mut found = None;
        for label in labels {
            let named = self.scope.candidates(Namespace::Value, label.qualifier, label.symbol);
            named.iter().for_each(|(entity, _)| self.usage.use_global(Namespace::Value, entity.name, label));
            let mut owners: Vec<_> = named.iter().filter_map(|(entity, _)| self.owner(entity)).collect();
            if !owners.iter().any(fits) {
                owners.extend(self.scope.hidden_fields(label.symbol).iter().filter_map(|entity| self.owner(entity)));
            } else if labels.len() == 1 && owners.len() > 1 {
                self.global(Namespace::Value, label)?;
            }
            if owners.is_empty() {
                self.global(Namespace::Value, label)?;
                self.report(label.span, NameErrorKind::NotAField { name: label.symbol });
                return None;
            }
            found = found.or(owners.into_iter().find(fits));
        }
        if found.is_none() {
            let fields = labels.iter().map(|label| label.symbol).collect();
            self.report(span, NameErrorKind::NoConstructorHasFields { fields });
        }
        found
    }

    /// The data type, or the instance of a data family, that has this field.
    fn owner(&self, field: &Entity) -> Option<Rc<DataShape>> {
        let has_field = |data: &Rc<DataShape>| data.labels().any(|label| label.selector == field.name);
        let instance =
            || self.directory.module(field.name.module)?.data_types.values().find(|it| has_field(it)).cloned();
        self.directory.data_type(field.parent?).or_else(instance).filter(has_field)
    }

    fn field_values(&mut self, fields: &[(ast::Name, ast::Expr)]) -> Vec<(ast::Name, Expr)> {
        fields.iter().map(|(label, value)| (*label, self.expr(value))).collect()
    }

    /// The constructor settles which field a label means, so a label is never ambiguous here.
    fn in_field_order<T>(&mut self, constructor: &ConstructorShape, given: Vec<(ast::Name, T)>) -> Vec<Option<T>> {
        self.check_distinct(given.iter().map(|(label, _)| label));
        let mut fields: Vec<Option<T>> = constructor.fields.iter().map(|_| None).collect();
        for (ast::Name { symbol: name, span, .. }, value) in given {
            if let Some(position) = constructor.position_of(name) {
                fields[position] = Some(value);
            } else {
                let similar = suggest::similar(name, constructor.labels().map(|label| label.text));
                let (parent, member) = (constructor.name.name, Member::Field);
                self.report(span, NameErrorKind::NotAMember { name, parent, member, similar });
            }
        }
        fields
    }

    fn check_distinct<'t>(&mut self, labels: impl IntoIterator<Item = &'t ast::Name>) {
        let idents = labels.into_iter().map(|label| Ident { symbol: label.symbol, span: label.span });
        self.errors.extend(duplicates(idents, Repeated::Field));
    }
}

/// Fields are matched in the order written, so `C { y = p, x = q }` is `C x y@(\_ -> (y, x) -> (p, q))`.
fn match_in_order(build: &Builder, fields: &mut [Pattern], order: &[usize]) {
    let variables = build.fresh_many(order.len());
    let replace =
        |(&position, variable): (&usize, &Variable)| std::mem::replace(&mut fields[position], variable.pattern());
    let patterns: Vec<Pattern> = order.iter().zip(&variables).map(replace).collect();
    let view = build.lambda([build.wildcard()], build.tuple(variables.iter().map(Variable::expr).collect()));
    let viewed =
        PatternForm::View(Box::new(view), Box::new(build.constructor_pattern(known::tuple(order.len()), patterns)));
    if let Some((&last, &variable)) = order.iter().zip(&variables).max_by_key(|(position, _)| **position) {
        fields[last] = build.pattern(PatternForm::As(variable, Box::new(build.pattern(viewed))));
    }
}

fn has_all(constructor: &ConstructorShape, labels: &[ast::Name]) -> bool {
    labels.iter().all(|label| constructor.position_of(label.symbol).is_some())
}
