//! Checks a variable, constructor or other function, with its value and type arguments.

use super::error::Result;
use super::evidence::{EvidenceId, Hole};
use super::expression::{apply, local};
use super::{Binder, Cause, Checker, Problem, Role, Shortcut, Subject};
use crate::core::{Name, Site};
use crate::elaborated::Expr;
use crate::interface;
use crate::known;
use crate::resolved::{self, Argument, ExprForm, Id};
use crate::ty::Type;
use heddle_syntax::{Span, Symbol};

/// The function of an application, before it has its dictionaries.
enum Head {
    Variable(Id, Shortcut),
    Method(Name),
    Other(Expr),
}

enum Step<'a> {
    Dictionary(EvidenceId),
    Value(&'a resolved::Expr, Type),
}

impl Checker<'_> {
    pub(super) fn check_application(
        &mut self,
        span: Span,
        function: &resolved::Expr,
        arguments: &[Argument],
        expected: &Type,
    ) -> Result<Expr> {
        self.check_call(span, function, arguments, expected).map_err(|mut error| {
            let Problem::Mismatch(mismatch) = &mut *error.problem else { return error };
            let argument_of = |name| match mismatch.role {
                Some(Role::Argument { function, index }) if function == name => Some(index),
                _ => None,
            };
            match function.form {
                ExprForm::Var(id, name) if error.span == span || argument_of(name).is_some() => {
                    mismatch.restricted = mismatch.restricted.or(self.restricted.get(&id).map(|&bound| (name, bound)));
                }
                ExprForm::Constructor(name) => {
                    let label = |index: usize| self.environment.constructor(name)?.labels.get(index).copied();
                    mismatch.role = argument_of(name.name).and_then(label).map(Role::Field).or(mismatch.role);
                }
                _ => {}
            }
            error
        })
    }

    /// The result is matched with the expected type before any argument is checked, so that what is known reaches
    /// the arguments, and an error shows at the innermost place.
    fn check_call(
        &mut self,
        span: Span,
        function: &resolved::Expr,
        mut arguments: &[Argument],
        expected: &Type,
    ) -> Result<Expr> {
        self.note_lifted_fields(function, arguments);
        let (head, name, declared) = self.infer_head(function)?;
        let cause = name.map_or(Cause::Pattern, Cause::Use);
        let mut dictionaries = Vec::new();
        let instantiated = self.apply_types(&declared, &mut arguments, function.span, cause, &mut dictionaries)?;
        let mut callee = self.supply_dictionaries(head, dictionaries);
        if let ExprForm::Var(Id::Global(global), _) = function.form {
            callee = self.mark_site(callee, global, function.span, &declared, &instantiated);
        }

        let given = arguments.iter().filter(|argument| matches!(argument, Argument::Value(_))).count();
        let (mut steps, mut result, mut accepted) = (Vec::with_capacity(given), instantiated.clone(), 0);
        while let [Argument::Value(argument), rest @ ..] = arguments {
            let Some((parameter, rest_type)) = self.split_function(span, &result, None)? else {
                self.check_arguments(steps, name, function.span)?;
                let ty = self.for_message(&instantiated);
                return Err(Problem::TooManyArguments { function: name, ty, accepted, given }.at(span));
            };
            steps.push(Step::Value(argument, parameter));
            (arguments, accepted) = (rest, accepted + 1);
            let mut dictionaries = Vec::new();
            result = self.apply_types(&rest_type, &mut arguments, function.span, cause, &mut dictionaries)?;
            steps.extend(dictionaries.into_iter().map(Step::Dictionary));
        }

        let subject = name.map_or(Subject::Expression, if given == 0 { Subject::Name } else { Subject::Call });
        if let Err(error) = self.expect(span, subject, expected, &result) {
            // The arguments fill in the type that was found, which makes for a better message.
            let is_better = self.check_arguments(steps, name, function.span).is_ok();
            return Err(self.expect(span, subject, expected, &result).err().filter(|_| is_better).unwrap_or(error));
        }
        if given == 0 || !self.has_unlifted_types() {
            return Ok(apply(callee, self.check_arguments(steps, name, function.span)?));
        }
        let types: Vec<_> =
            steps.iter().map(|step| if let Step::Value(_, ty) = step { Some(ty.clone()) } else { None }).collect();
        let arguments = self.check_arguments(steps, name, function.span)?;
        Ok(self.hole(Hole::Call(callee, arguments.into_iter().zip(types).collect())))
    }

    fn check_arguments(&mut self, steps: Vec<Step>, function: Option<Symbol>, span: Span) -> Result<Vec<Expr>> {
        let (mut checked, mut index) = (Vec::with_capacity(steps.len()), 0);
        for step in steps {
            checked.push(match step {
                Step::Dictionary(evidence) => self.hole(Hole::Dictionary(evidence)),
                Step::Value(argument, ty) => {
                    let role = function.map(|function| Role::Argument { function, index });
                    index += 1;
                    self.check_polymorphic(argument, &ty, Binder::Argument(function, span)).map_err(|error| {
                        role.into_iter().fold(error, |error, role| error.in_role(argument.span, role))
                    })?
                }
            });
        }
        Ok(checked)
    }

    fn infer_head(&mut self, function: &resolved::Expr) -> Result<(Head, Option<Symbol>, Type)> {
        let missing = |name| Problem::MissingFromLibrary(name).at(function.span);
        match &function.form {
            ExprForm::Var(id, text) => {
                if let Some(variable) = self.variables.get_mut(id) {
                    if let Shortcut::Recurse { is_used, .. } = &mut variable.shortcut {
                        *is_used = true;
                    }
                    return Ok((Head::Variable(*id, variable.shortcut), Some(*text), variable.ty.clone()));
                }
                let Id::Global(name) = *id else { unreachable!("a local variable is bound before it is used") };
                let value = self.environment.value(name).ok_or_else(|| missing(name))?;
                let head = match value.role {
                    interface::Role::Method => Head::Method(name),
                    interface::Role::HiddenField => return Err(Problem::HiddenField(*text).at(function.span)),
                    interface::Role::Plain | interface::Role::Field => Head::Variable(*id, Shortcut::None),
                };
                Ok((head, Some(*text), value.ty))
            }
            ExprForm::Constructor(name) => {
                let constructor = self.environment.constructor(*name).ok_or_else(|| missing(*name))?;
                Ok((Head::Other(Expr::Constructor(*name)), Some(name.name), constructor.ty))
            }
            ExprForm::Annotated(expr, signature) => {
                let ty = self.convert_signature(signature)?;
                Ok((Head::Other(self.check_polymorphic(expr, &ty, Binder::Annotation(signature.span))?), None, ty))
            }
            _ => {
                let ty = self.unifier.fresh_result();
                Ok((Head::Other(self.check(function, &ty)?), None, ty))
            }
        }
    }

    /// Instantiates `ty`, first with the type arguments at the front of `arguments`, which it removes.
    fn apply_types(
        &mut self,
        ty: &Type,
        arguments: &mut &[Argument],
        span: Span,
        cause: Cause,
        dictionaries: &mut Vec<EvidenceId>,
    ) -> Result<Type> {
        let mut ty = ty.clone();
        while let [Argument::Type(written), rest @ ..] = *arguments {
            let Type::Forall(forall) = self.unifier.normal(&ty) else {
                return Err(Problem::NoTypeParameter { ty: self.for_message(&ty) }.at(written.span));
            };
            let chosen = match forall.variables.first() {
                Some(&variable) => {
                    *arguments = rest;
                    vec![(variable, self.convert_type_argument(written, variable, &ty)?)]
                }
                None => Vec::new(),
            };
            let variables = forall.variables[chosen.len()..].to_vec();
            let mut context: Vec<Type> =
                forall.context.iter().map(|constraint| constraint.substitute(&chosen)).collect();
            if variables.is_empty() {
                dictionaries.extend(context.drain(..).map(|constraint| self.want(span, cause, constraint)));
            }
            ty = Type::forall(variables, context, forall.body.substitute(&chosen));
        }
        Ok(self.instantiate(&ty, span, cause, dictionaries))
    }

    fn supply_dictionaries(&mut self, head: Head, dictionaries: Vec<EvidenceId>) -> Expr {
        match head {
            Head::Method(method) => self.hole(Hole::Method(method, dictionaries)),
            Head::Variable(id, Shortcut::None) if dictionaries.is_empty() => Expr::Var(id),
            Head::Variable(id, shortcut) => {
                if let Shortcut::Specialise(scope) = shortcut {
                    self.scopes[scope.0].uses.push(dictionaries.clone());
                }
                self.hole(Hole::Variable(id, shortcut, dictionaries))
            }
            Head::Other(function) => {
                apply(function, dictionaries.into_iter().map(|it| self.hole(Hole::Dictionary(it))).collect())
            }
        }
    }

    /// Makes a library action record where the user's program calls it.
    fn mark_site(&mut self, callee: Expr, name: Name, span: Span, declared: &Type, instantiated: &Type) -> Expr {
        if !self.options.sites || self.options.is_library || !self.environment.is_from_library(name) {
            return callee;
        }
        const ACTION_CLASSES: [&str; 5] = ["MArray", "MonadIO", "PrimMonad", "PrintfType", "HPrintfType"];
        let (mut body, mut is_overloaded_action) = (declared, false);
        while let Type::Forall(forall) = body {
            let mut classes = forall.context.iter().filter_map(Type::head);
            is_overloaded_action |= classes.any(|class| ACTION_CLASSES.contains(&class.name.as_str()));
            body = &forall.body;
        }
        let (parameters, result) = body.parameters_and_result();
        let is_open = matches!(result.spine(), (Type::Bound(_), arguments) if arguments.len() <= 1);
        if !(result.head().is_some_and(known::is_action_type) || is_overloaded_action && is_open) {
            return callee;
        }
        let action = parameters.iter().fold(instantiated, |ty, _| ty.as_function().map_or(ty, |(_, rest)| rest));
        let variables: Vec<_> = parameters.iter().map(|_| self.output.supply.fresh()).collect();
        let call = apply(callee, variables.iter().copied().map(local).collect());
        let site = Site { span, function: name.name, binder: self.field_around(span).or(self.site_binder) };
        Expr::Lambda(variables, Box::new(self.hole(Hole::Site(site, action.clone(), call))))
    }
}
