//! Typed holes: what is in scope at each, and what of it would fit.

use super::scope::ScopeId;
use super::{Cause, Checker, Problem, TypeError};
use crate::names::Namespace;
use crate::resolved::{Id, Variable};
use crate::ty::Type;
use heddle_syntax::{Span, Symbol};

const MOST_LOCALS: usize = 8;
const MOST_FITS: usize = 10;
/// Looking for fits loads the types of all that is imported, and only the first errors are read.
const MOST_HOLES_WITH_FITS: usize = 10;

pub struct TypedHole {
    pub span: Span,
    pub name: Symbol,
    pub ty: Type,
    pub scope: ScopeId,
    pub locals: Vec<Variable>,
}

impl Checker<'_> {
    /// To be called last: it fixes unknowns, so that one candidate's fit changes nothing for the next.
    pub(super) fn explain_holes(&mut self) -> Vec<TypeError> {
        let mut errors = Vec::new();
        for TypedHole { span, name, ty, scope, locals } in std::mem::take(&mut self.typed_holes) {
            let declared = |local: &Variable| Some((local.text, self.variables.get(&local.id)?.ty.clone()));
            let mut locals: Vec<(Symbol, Type)> = locals.iter().filter_map(declared).collect();
            locals.iter().map(|(_, ty)| ty).chain([&ty]).for_each(|ty| self.freeze(ty));
            let mut fits = Vec::new();
            if errors.len() < MOST_HOLES_WITH_FITS {
                let globals =
                    self.global_candidates().into_iter().filter(|(name, _)| locals.iter().all(|it| it.0 != *name));
                let candidates: Vec<_> = locals.iter().cloned().chain(globals).collect();
                fits.extend(
                    candidates
                        .into_iter()
                        .filter(|(_, candidate)| self.fits(span, scope, &ty, candidate))
                        .take(MOST_FITS + 1),
                );
            }
            let has_more = fits.len() > MOST_FITS;
            fits.truncate(MOST_FITS);
            locals.truncate(MOST_LOCALS);
            self.enter(scope);
            for (_, ty) in locals.iter_mut().chain(&mut fits) {
                *ty = self.refined_for_message(ty);
            }
            let ty = self.refined_for_message(&ty);
            errors.push(Problem::TypedHole { name, ty, locals, fits, has_more }.at(span));
        }
        errors
    }

    fn freeze(&mut self, ty: &Type) {
        self.enter(ScopeId::MODULE);
        for unknown in self.unifier.unknowns(ty) {
            let shown =
                self.for_message(&Type::Unknown(unknown)).as_bound().expect("an unknown is shown as a variable");
            let rigid = self.unifier.fresh_rigid(shown.name);
            self.unifier.assign(unknown, Type::Rigid(rigid));
        }
    }

    /// The module's own come first, and then the least polymorphic.
    fn global_candidates(&self) -> Vec<(Symbol, Type)> {
        let (scope, mut found) = (&self.source.scope, Vec::new());
        for symbol in scope.spellings(Namespace::Value, None) {
            let [(entity, _)] = scope.candidates(Namespace::Value, None, symbol)[..] else { continue };
            let own = self.variables.get(&Id::Global(entity.name)).map(|variable| variable.ty.clone());
            let ty = own.or_else(|| Some(self.environment.value(entity.name)?.ty));
            found
                .extend(ty.or_else(|| Some(self.environment.constructor(entity.name)?.ty)).map(|ty| (entity.name, ty)));
        }
        found.sort_by_key(|(name, ty)| (name.module != self.source.name, ty.quantifiers().0.len()));
        found.into_iter().map(|(name, ty)| (name.name, ty)).collect()
    }

    /// What never returns, such as `undefined` or `error`, fits too well to be worth a mention.
    fn fits(&mut self, span: Span, scope: ScopeId, hole: &Type, candidate: &Type) -> bool {
        let (variables, context, body) = candidate.quantifiers();
        let (parameters, result) = body.parameters_and_result();
        let is_free =
            |result| variables.contains(&result) && !context.iter().chain(parameters).any(|it| it.mentions(result));
        if result.as_bound().is_some_and(is_free) {
            return false;
        }
        self.enter(scope);
        self.wanted.clear();
        self.solved.clear();
        let ty = self.instantiate(candidate, span, Cause::Pattern, &mut Vec::new());
        let agrees =
            self.unifier.unify(hole, &ty).is_ok() && !self.unifier.has_postponed && self.unifier.stuck.is_empty();
        agrees && self.solve().is_ok() && self.wanted.is_empty()
    }
}
