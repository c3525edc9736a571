//! Checks patterns. One that reveals a type, a dictionary or an equality opens a scope, which its user must leave.

use super::binding::Target;
use super::error::Result;
use super::evidence::Hole;
use super::expression::{apply, local};
use super::{Binder, Cause, Checker, Problem, Subject};
use crate::core::Name;
use crate::elaborated::{Expr, Pattern};
use crate::resolved::{self, PatternForm};
use crate::ty::{Substitution, Type};
use heddle_syntax::{Span, Symbol};

/// The variable that names the whole of a pattern.
pub fn sole_variable(pattern: &resolved::Pattern) -> Option<Symbol> {
    match &pattern.form {
        PatternForm::Var(variable) | PatternForm::As(variable, _) => Some(variable.text),
        PatternForm::Bang(inner) | PatternForm::Annotated { pattern: inner, .. } => sole_variable(inner),
        _ => None,
    }
}

/// The name for what an action makes: `x`, or `x,y` if its result is bound to `[x, y]` or `(x, y)`.
pub fn site_binder(pattern: &resolved::Pattern) -> Option<Symbol> {
    let (PatternForm::List(parts) | PatternForm::Constructor(_, parts)) = &pattern.form else {
        return sole_variable(pattern);
    };
    let names = parts.iter().map(|part| sole_variable(part).map(Symbol::as_str)).collect::<Option<Vec<_>>>()?;
    (!names.is_empty()).then(|| Symbol::new(&names.join(",")))
}

/// The types of a constructor's first `arity` fields, and its result.
pub fn fields_and_result(mut body: &Type, arity: usize) -> (Vec<&Type>, &Type) {
    let mut fields = Vec::with_capacity(arity);
    while let Some((field, rest)) = body.as_function().filter(|_| fields.len() < arity) {
        fields.push(field);
        body = rest;
    }
    (fields, body)
}

impl Checker<'_> {
    pub(super) fn check_patterns(&mut self, patterns: &[resolved::Pattern], types: &[Type]) -> Result<Vec<Pattern>> {
        patterns.iter().zip(types).map(|(pattern, ty)| self.check_pattern(pattern, ty)).collect()
    }

    pub(super) fn check_pattern(&mut self, pattern: &resolved::Pattern, ty: &Type) -> Result<Pattern> {
        let span = pattern.span;
        if self.is_polymorphic(ty) && !self.stays_polymorphic(pattern) {
            return self.check_instantiated(pattern, ty);
        }
        Ok(match &pattern.form {
            PatternForm::Wildcard => self.strict_if_unlifted(Pattern::Wildcard, [ty.clone()]),
            PatternForm::Var(variable) => {
                self.bind_variable(variable, ty)?;
                self.strict_if_unlifted(Pattern::Var(variable.id), [ty.clone()])
            }
            PatternForm::Literal(literal) => self.check_literal_pattern(span, literal, ty)?,
            PatternForm::Constructor(name, fields) => self.check_constructor_pattern(span, *name, fields, ty)?,
            PatternForm::List(elements) => {
                let element = self.expect_list(span, Subject::Pattern, ty)?;
                Pattern::List(elements.iter().map(|it| self.check_pattern(it, &element)).collect::<Result<_>>()?)
            }
            PatternForm::As(variable, inner) => {
                self.bind_variable(variable, ty)?;
                Pattern::As(variable.id, Box::new(self.check_pattern(inner, ty)?))
            }
            PatternForm::Bang(inner) => Pattern::Bang(Box::new(self.check_pattern(inner, ty)?)),
            PatternForm::Lazy(inner) => {
                let scope = self.scope;
                let inner = self.check_pattern(inner, ty)?;
                if self.scope != scope {
                    return Err(Problem::LazyRevelation.at(span));
                }
                Pattern::Lazy(Box::new(inner), span)
            }
            PatternForm::View(view, inner) => {
                let result = self.unifier.fresh_result();
                let view = self.check(view, &Type::function(ty.clone(), result.clone()))?;
                Pattern::View(Box::new(view), Box::new(self.check_pattern(inner, &result)?))
            }
            PatternForm::Annotated { pattern: inner, binders, ty: written } => {
                let unknowns = self.unifier.freshen(binders);
                self.type_variables.extend(unknowns);
                let annotated = self.convert_signature(written)?;
                if self.is_polymorphic(ty) && !self.is_polymorphic(&annotated) {
                    return self.check_instantiated(pattern, ty);
                }
                self.expect(span, Subject::Pattern, ty, &annotated)?;
                self.check_pattern(inner, &annotated)?
            }
        })
    }

    fn stays_polymorphic(&self, pattern: &resolved::Pattern) -> bool {
        match &pattern.form {
            PatternForm::Var(variable) | PatternForm::As(variable, _) => {
                !matches!(self.pattern_targets.get(&variable.id), Some(Target::Fixed(_)))
            }
            PatternForm::Wildcard | PatternForm::Bang(_) | PatternForm::Lazy(_) | PatternForm::Annotated { .. } => true,
            _ => false,
        }
    }

    /// Matches a polymorphic value at one of its types.
    fn check_instantiated(&mut self, pattern: &resolved::Pattern, ty: &Type) -> Result<Pattern> {
        let mut dictionaries = Vec::new();
        let ty = self.instantiate(ty, pattern.span, Cause::Pattern, &mut dictionaries);
        let inner = self.check_pattern(pattern, &ty)?;
        if dictionaries.is_empty() {
            return Ok(inner);
        }
        let value = self.output.supply.fresh();
        let applied = apply(local(value), dictionaries.into_iter().map(|it| self.hole(Hole::Dictionary(it))).collect());
        Ok(Pattern::View(Box::new(Expr::Lambda(vec![value], Box::new(applied))), Box::new(inner)))
    }

    /// In the constructor's result, an argument that is a variable of its own is whatever the matched value has there.
    /// Any other argument is an equality that the match reveals, and any other variable is existential.
    fn check_constructor_pattern(
        &mut self,
        span: Span,
        name: Name,
        patterns: &[resolved::Pattern],
        expected: &Type,
    ) -> Result<Pattern> {
        let constructor =
            self.environment.constructor(name).ok_or_else(|| Problem::MissingFromLibrary(name).at(span))?;
        let (variables, context, body) = constructor.ty.quantifiers();
        let (fields, result) = fields_and_result(body, patterns.len());
        let (head, mut indices) = result.spine();
        let (mut matched, mut chosen, mut revealed) = (head.clone(), Substitution::new(), Vec::new());
        // Which instance of a data family the value belongs to must be known before the match.
        if let Some(instance) = &constructor.instance_of {
            let unknowns = self.unifier.freshen(&instance.variables());
            let instantiated = instance.substitute(&unknowns);
            self.expect(span, Subject::Pattern, expected, &instantiated)?;
            if instance == result {
                (matched, chosen, indices) = (instantiated, unknowns, Vec::new());
            }
        }
        for index in indices {
            let actual = match index.expanded() {
                Type::Bound(variable) if chosen.iter().all(|(earlier, _)| earlier != variable) => {
                    let actual = self.unifier.fresh_for(*variable);
                    chosen.push((*variable, actual.clone()));
                    actual
                }
                _ => {
                    let actual = self.unifier.fresh();
                    revealed.push((actual.clone(), index));
                    actual
                }
            };
            matched = matched.apply(actual);
        }
        self.expect(span, Subject::Pattern, expected, &matched)?;
        self.note_impossible(span, &matched);

        let mut existentials = variables.to_vec();
        existentials.retain(|variable| chosen.iter().all(|(universal, _)| universal != variable));
        if !(existentials.is_empty() && context.is_empty() && revealed.is_empty()) {
            self.open_scope();
            chosen.extend(self.rigids(&existentials, Binder::Existential(name.name, span)));
            for (actual, index) in revealed {
                self.assume_equal(actual, index.substitute(&chosen));
            }
        }
        let dictionaries = context.iter().map(|constraint| self.assume(&constraint.substitute(&chosen))).collect();
        let fields: Vec<Type> = fields.iter().map(|field| field.substitute(&chosen)).collect();
        Ok(Pattern::Constructor { name, dictionaries, fields: self.check_patterns(patterns, &fields)? })
    }
}
