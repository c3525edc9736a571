//! Turns written types into [`Type`]s, checking their kinds on the way.

use super::environment::{constraint_kind, type_kind};
use super::error::Result;
use super::unify::Unifier;
use super::{Checker, Fault, Problem};
use crate::core::Name;
use crate::interface::Definition;
use crate::known;
use crate::resolved::{self, TypeBinder, TypeForm};
use crate::ty::{Kind, Synonym, Type, TypeVar, substitution};
use heddle_syntax::{Extension, Span, Symbol};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Kinds are types, but have unknowns of their own.
#[derive(Default)]
pub struct Kinds {
    pub unifier: Unifier<'static>,
    of_variables: FxHashMap<TypeVar, Kind>,
    /// What each variable that is used as a kind stands for.
    variables: FxHashMap<TypeVar, Kind>,
}

impl Kinds {
    pub fn of_variable(&mut self, variable: TypeVar) -> Kind {
        self.of_variables.entry(variable).or_insert_with(|| self.unifier.fresh()).clone()
    }

    pub fn instantiate(&mut self, kind: &Kind) -> Kind {
        let (variables, _, body) = kind.quantifiers();
        body.substitute(&self.unifier.freshen(variables))
    }

    /// Quantifies over the unknowns of a kind.
    pub fn generalise(&mut self, kind: &Kind) -> Kind {
        let variable = |id| TypeVar { name: Symbol::new("k"), id };
        let variables = self.unifier.unknowns(kind).into_iter().map(variable).collect();
        let bind =
            &mut |part: &Type| if let Type::Unknown(id) = part { Some(Type::Bound(variable(*id))) } else { None };
        Type::forall(variables, Vec::new(), self.unifier.resolve(kind).rewritten(bind))
    }

    /// A kind for a message. What is not known is most likely `*`.
    fn for_message(&mut self, kind: &Kind) -> Kind {
        self.unifier.resolve(kind).rewritten(&mut |part| matches!(part, Type::Unknown(_)).then(type_kind))
    }
}

/// Adds a constraint to a context, or its parts if it is a tuple.
fn flatten(constraint: &Type, context: &mut Vec<Type>) {
    match constraint.spine() {
        (Type::Constructor(name), parts) if known::tuple_size(*name).is_some() => {
            parts.into_iter().for_each(|part| flatten(part, context));
        }
        _ => context.push(constraint.expanded().clone()),
    }
}

impl Checker<'_> {
    /// The type of a value.
    pub(super) fn convert_signature(&mut self, written: &resolved::Type) -> Result<Type> {
        let ty = self.convert(written, &type_kind())?;
        self.check_unambiguous(written.span, &ty)?;
        Ok(ty)
    }

    /// The type in `f @t`, to stand for `variable` in the type of `f`.
    pub(super) fn convert_type_argument(
        &mut self,
        written: &resolved::Type,
        variable: TypeVar,
        of: &Type,
    ) -> Result<Type> {
        let kind = self.kind_by_use(variable, of).unwrap_or_else(|| self.kinds.unifier.fresh());
        self.allows_wildcards = true;
        let ty = self.convert_argument(written, &kind);
        self.allows_wildcards = false;
        ty
    }

    /// Types do not record the kinds of their variables, but one that is a value's type must be of kind `*`, and one
    /// that is applied to make a value's type takes that many arguments.
    fn kind_by_use(&mut self, variable: TypeVar, ty: &Type) -> Option<Kind> {
        let (mut parts, result) = ty.quantifiers().2.parameters_and_result();
        parts.push(result);
        let (_, arguments) = parts.iter().map(|part| part.spine()).find(|(head, _)| **head == Type::Bound(variable))?;
        Some(Type::functions(arguments.iter().map(|_| self.kinds.unifier.fresh()).collect(), type_kind()))
    }

    pub(super) fn convert_context(&mut self, written: &[resolved::Type]) -> Result<Vec<Type>> {
        let mut context = Vec::new();
        for constraint in written {
            flatten(&self.convert_constraint(constraint)?, &mut context);
        }
        Ok(context)
    }

    pub(super) fn convert_constraint(&mut self, written: &resolved::Type) -> Result<Type> {
        let constraint = self.convert(written, &constraint_kind())?;
        if self.is_polymorphic(&constraint) {
            Err(Fault::QuantifiedConstraint.at(written.span))
        } else {
            Ok(constraint)
        }
    }

    pub(super) fn convert_binders(&mut self, binders: &[TypeBinder]) -> Vec<TypeVar> {
        for binder in binders {
            if let Some(kind) = &binder.kind {
                let kind = self.convert_kind(kind);
                self.kinds.of_variables.insert(binder.var, kind);
            }
            self.type_variables.remove(&binder.var);
        }
        binders.iter().map(|binder| binder.var).collect()
    }

    pub(super) fn convert_kind(&mut self, written: &resolved::Type) -> Kind {
        match &written.form {
            TypeForm::Var(variable) => {
                self.kinds.variables.entry(*variable).or_insert_with(|| self.kinds.unifier.fresh()).clone()
            }
            TypeForm::Constructor(name) | TypeForm::Promoted(name) => self.named_kind(*name, Vec::new()),
            TypeForm::Apply(head, arguments) => {
                let arguments = arguments.iter().map(|argument| self.convert_kind(argument)).collect();
                match head.form {
                    TypeForm::Constructor(name) => self.named_kind(name, arguments),
                    _ => arguments.into_iter().fold(self.convert_kind(head), Type::apply),
                }
            }
            TypeForm::Function(from, to) => Type::function(self.convert_kind(from), self.convert_kind(to)),
            TypeForm::Forall { body: inner, .. } | TypeForm::Kinded(inner, _) => self.convert_kind(inner),
            TypeForm::Wildcard => self.kinds.unifier.fresh(),
        }
    }

    /// Kinds are not reduced, so a family may stand for any.
    fn named_kind(&mut self, name: Name, arguments: Vec<Kind>) -> Kind {
        match self.environment.type_info(name).as_ref().map(|info| (&info.parameters, &info.definition)) {
            Some((parameters, Definition::Synonym(expansion))) if parameters.len() == arguments.len() => {
                expansion.substitute(&substitution(parameters, arguments))
            }
            Some((_, Definition::TypeFamily { .. })) => self.kinds.unifier.fresh(),
            _ => Type::applied(name, arguments),
        }
    }

    pub(super) fn convert(&mut self, written: &resolved::Type, expected: &Kind) -> Result<Type> {
        let (ty, kind) = match &written.form {
            TypeForm::Function(from, to) => {
                (Type::function(self.convert(from, &type_kind())?, self.convert(to, &type_kind())?), type_kind())
            }
            TypeForm::Forall { binders, context, body } => {
                let (variables, context) = (self.convert_binders(binders), self.convert_context(context)?);
                return Ok(Type::forall(variables, context, self.convert(body, expected)?));
            }
            TypeForm::Kinded(inner, kind) => {
                let kind = self.convert_kind(kind);
                (self.convert(inner, &kind)?, kind)
            }
            TypeForm::Apply(head, arguments) => self.convert_application(written.span, head, arguments, expected)?,
            _ => self.convert_application(written.span, written, &[], expected)?,
        };
        self.expect_kind(written.span, &ty, expected, &kind)?;
        Ok(ty)
    }

    pub(super) fn expect_kind(&mut self, span: Span, ty: &Type, expected: &Kind, found: &Kind) -> Result<()> {
        self.kinds.unifier.unify(expected, found).map_err(|_| {
            let (expected, found) = (self.kinds.for_message(expected), self.kinds.for_message(found));
            Problem::KindMismatch { ty: self.for_message(ty), expected, found }.at(span)
        })
    }

    pub(super) fn convert_argument(&mut self, written: &resolved::Type, kind: &Kind) -> Result<Type> {
        let ty = self.convert(written, kind)?;
        if self.is_polymorphic(&ty) { Err(Fault::MisplacedForall.at(written.span)) } else { Ok(ty) }
    }

    pub(super) fn kind_of(&mut self, span: Span, name: Name) -> Result<Kind> {
        let kind = self.environment.kind(name).ok_or_else(|| Problem::MissingFromLibrary(name).at(span))?;
        Ok(self.kinds.instantiate(&kind))
    }

    fn convert_head(&mut self, head: &resolved::Type, count: usize, expected: &Kind) -> Result<(Type, Kind)> {
        Ok(match &head.form {
            TypeForm::Var(variable) => {
                let ty = self.type_variables.get(variable).cloned().unwrap_or(Type::Bound(*variable));
                (ty, self.kinds.of_variable(*variable))
            }
            // A whole tuple is of types or of constraints.
            TypeForm::Constructor(name) if known::tuple_size(*name) == Some(count) => {
                let kind = match self.kinds.unifier.normal(expected) {
                    kind if kind == constraint_kind() => kind,
                    Type::Unknown(_) if count > 0 => self.kinds.unifier.fresh(),
                    _ => type_kind(),
                };
                (Type::Constructor(*name), Type::functions(vec![kind.clone(); count], kind))
            }
            TypeForm::Constructor(name) => (Type::Constructor(*name), self.kind_of(head.span, *name)?),
            TypeForm::Promoted(name) => {
                let constructor = self.environment.constructor(*name);
                let kind = constructor.map(|constructor| self.kinds.instantiate(&constructor.ty));
                (Type::Constructor(*name), kind.unwrap_or_else(|| self.kinds.unifier.fresh()))
            }
            TypeForm::Wildcard if !self.allows_wildcards => return Err(Fault::MisplacedWildcard.at(head.span)),
            TypeForm::Wildcard => (self.unifier.fresh(), self.kinds.unifier.fresh()),
            _ => {
                let kind = self.kinds.unifier.fresh();
                (self.convert(head, &kind)?, kind)
            }
        })
    }

    fn convert_application(
        &mut self,
        span: Span,
        written_head: &resolved::Type,
        written: &[resolved::Type],
        expected: &Kind,
    ) -> Result<(Type, Kind)> {
        let (head, mut kind) = self.convert_head(written_head, written.len(), expected)?;
        let mut arguments = Vec::with_capacity(written.len());
        for argument in written {
            let (parameter, result) = (self.kinds.unifier.fresh(), self.kinds.unifier.fresh());
            if self.kinds.unifier.unify(&kind, &Type::function(parameter.clone(), result.clone())).is_err() {
                let (ty, accepted) = (self.for_message(&head), arguments.len());
                return Err(Fault::TooManyTypeArguments { ty, accepted, given: written.len() }.at(span));
            }
            arguments.push(self.convert_argument(argument, &parameter)?);
            kind = result;
        }
        let TypeForm::Constructor(name) = written_head.form else {
            return Ok((arguments.into_iter().fold(head, Type::apply), kind));
        };
        Ok((self.apply_named(span, name, arguments)?, kind))
    }

    /// Applies a type constructor, expanding it if it is a synonym.
    fn apply_named(&mut self, span: Span, name: Name, mut arguments: Vec<Type>) -> Result<Type> {
        let info = self.environment.type_info(name);
        let Some(info) =
            info.filter(|it| matches!(it.definition, Definition::Synonym(_) | Definition::TypeFamily { .. }))
        else {
            return Ok(Type::applied(name, arguments));
        };
        let (parameters, given) = (&info.parameters, arguments.len());
        if given < parameters.len() {
            let is_family = !matches!(info.definition, Definition::Synonym(_));
            return Err(Fault::PartialSynonym { name, is_family, needed: parameters.len(), given }.at(span));
        }
        let extra = arguments.split_off(parameters.len());
        let Definition::Synonym(body) = &info.definition else {
            return Ok(extra.into_iter().fold(Type::family(name, arguments), Type::apply));
        };
        let mut ty = self.rebind(body).substitute(&substitution(parameters, arguments.clone()));
        // The unifier looks only at the expansion, so the name is kept only if no argument could hide behind it.
        if parameters.iter().all(|&parameter| body.mentions(parameter)) {
            ty = Type::Synonym(Rc::new(Synonym { name, arguments, expansion: ty }));
        }
        self.unifier.resolve(&ty);
        self.check_size(span)?;
        Ok(extra.into_iter().fold(ty, Type::apply))
    }

    /// Renames what each `forall` binds, so that it captures nothing that is substituted into it.
    fn rebind(&mut self, ty: &Type) -> Type {
        ty.rewritten(&mut |part| {
            let Type::Forall(forall) = part.expanded() else { return None };
            let variables: Vec<TypeVar> = forall.variables.iter().map(|old| self.invent_variable(old.name)).collect();
            let renaming = substitution(&forall.variables, variables.iter().copied().map(Type::Bound));
            let context = forall.context.iter().map(|constraint| constraint.substitute(&renaming)).collect();
            Some(Type::forall(variables, context, self.rebind(&forall.body).substitute(&renaming)))
        })
    }

    /// No use could choose a constrained variable that is not in the type, unless a dependency determines it.
    pub(super) fn check_unambiguous(&mut self, span: Span, ty: &Type) -> Result<()> {
        if self.extensions.has(Extension::AllowAmbiguousTypes) {
            return Ok(());
        }
        let (variables, context, body) = ty.quantifiers();
        let may_determine = |constraint: &Type| {
            let class = constraint.head().and_then(|name| self.environment.class(name));
            let is_plain = class.is_some_and(|class| class.dependencies.is_empty() && class.superclasses.is_empty());
            constraint.spine().1.len() > 1 && !is_plain || super::implicit::is_implicit(constraint)
        };
        for &variable in variables.iter().filter(|&&variable| !body.mentions(variable)) {
            let constraints: Vec<&Type> = context.iter().filter(|constraint| constraint.mentions(variable)).collect();
            if let Some(&constraint) = constraints.first().filter(|_| !constraints.iter().any(|it| may_determine(it))) {
                return Err(Fault::AmbiguousSignature { variable, constraint: constraint.clone() }.at(span));
            }
        }
        Ok(())
    }
}
