//! Scopes: the rigid variables, dictionaries and equalities that a signature or a pattern makes available.

use super::evidence::{Evidence, EvidenceId};
use super::{Binder, Cause, Checker};
use crate::core::Var;
use crate::elaborated::Expr;
use crate::known;
use crate::ty::{Substitution, Type, TypeVar, substitution};
use heddle_syntax::Span;

/// Superclasses form no cycle, but one of a constraint variable could lead anywhere.
const SUPERCLASS_DEPTH_LIMIT: usize = 50;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ScopeId(pub usize);

impl ScopeId {
    pub const MODULE: ScopeId = ScopeId(0);
}

/// A scope always has a greater id than those around it.
#[derive(Default)]
pub struct Scope {
    pub parent: ScopeId,
    /// The nearest scope around this one that has givens, so that a search skips the rest.
    pub giving_parent: ScopeId,
    pub level: u32,
    /// The constraints that hold here, with all their superclasses.
    pub givens: Vec<Given>,
    /// The dictionaries that code in this scope receives.
    pub parameters: Vec<(Var, EvidenceId)>,
    /// The givens that were applications of families, and whose parts this scope has added.
    unfolded: Vec<EvidenceId>,
    /// The constraint of each parameter.
    assumed: Vec<Type>,
    /// Those of the scopes around it too.
    equalities: Vec<(Type, Type)>,
    /// The level of the innermost scope that added an equality.
    pub equality_level: u32,
    /// Whether this is a binding that is being inferred, and will take the implicit parameters that it uses.
    pub takes_implicits: bool,
    /// Where the dictionaries built from `parameters` are bound, if they have a place to be shared in.
    pub late: Option<usize>,
    /// The dictionaries that each use passes, if this is the scope of a generalised local binding.
    pub uses: Vec<Vec<EvidenceId>>,
}

#[derive(Clone)]
pub struct Given {
    pub constraint: Type,
    pub evidence: EvidenceId,
}

impl Checker<'_> {
    pub(super) fn current_scope(&mut self) -> &mut Scope {
        &mut self.scopes[self.scope.0]
    }

    pub(super) fn enter(&mut self, id: ScopeId) {
        self.scope = id;
        let scope = &self.scopes[id.0];
        self.unifier.level = scope.level;
        self.unifier.assume(&scope.equalities, scope.equality_level);
    }

    /// Goes back to a scope, if something has opened another.
    pub(super) fn leave_for(&mut self, outer: ScopeId) {
        if self.scope != outer {
            self.enter(outer);
        }
    }

    /// Enters a new scope, one level deeper, and returns the one to go back to.
    pub(super) fn open_scope(&mut self) -> ScopeId {
        let parent = self.scope;
        let outer = &self.scopes[parent.0];
        self.scopes.push(Scope {
            parent,
            // An inferred binding gains its givens last, so a scope with late bindings is never skipped.
            giving_parent: if outer.givens.is_empty() && outer.late.is_none() { outer.giving_parent } else { parent },
            level: outer.level + 1,
            equalities: outer.equalities.clone(),
            equality_level: outer.equality_level,
            ..Scope::default()
        });
        self.enter(ScopeId(self.scopes.len() - 1));
        parent
    }

    pub(super) fn encloses(&self, outer: ScopeId, mut inner: ScopeId) -> bool {
        while inner > outer {
            inner = self.scopes[inner.0].parent;
        }
        inner == outer
    }

    /// The givens of one class that hold in the current scope, innermost first.
    pub(super) fn givens_like(&mut self, head: &Type) -> Vec<(Vec<Type>, EvidenceId)> {
        let (mut found, mut id) = (Vec::new(), self.scope);
        while id != ScopeId::MODULE {
            let scope = &self.scopes[id.0];
            for given in &scope.givens {
                if given.constraint.head().is_none_or(|class| Type::Constructor(class) == *head) {
                    let (class, arguments) = self.unifier.spine(&given.constraint);
                    found.extend((class == *head).then_some((arguments, given.evidence)));
                }
            }
            id = scope.giving_parent;
        }
        found
    }

    /// Gives the current scope a place to bind the dictionaries that are built in it.
    pub(super) fn reserve_late_bindings(&mut self) -> usize {
        let output = &mut self.output;
        *self.scopes[self.scope.0].late.get_or_insert_with(|| {
            output.late_bindings.push(Vec::new());
            output.group_dictionaries.push(Vec::new());
            output.late_bindings.len() - 1
        })
    }

    /// Assumes a constraint in the current scope, and returns the variable that holds its dictionary.
    pub(super) fn assume(&mut self, constraint: &Type) -> Var {
        let variable = self.output.supply.fresh();
        self.assume_from(variable, constraint);
        variable
    }

    pub(super) fn assume_from(&mut self, variable: Var, constraint: &Type) {
        let evidence = self.dictionaries.add(Evidence::Parameter(variable, self.scope));
        self.current_scope().parameters.push((variable, evidence));
        self.current_scope().assumed.push(constraint.clone());
        self.add_given(constraint, evidence, 0);
    }

    fn add_given(&mut self, constraint: &Type, evidence: EvidenceId, depth: usize) {
        let (head, arguments) = self.unifier.spine(constraint);
        match (&head, arguments.as_slice()) {
            (Type::Constructor(name), [left, right]) if *name == known::equality_class() => {
                return self.assume_equal(left.clone(), right.clone());
            }
            (Type::Constructor(name), _) if known::tuple_size(*name).is_some() => {
                for (index, part) in arguments.iter().enumerate() {
                    let part_evidence =
                        self.dictionaries.add(Evidence::Part { of: evidence, index, size: arguments.len() });
                    self.add_given(part, part_evidence, depth);
                }
                return;
            }
            _ => self.current_scope().givens.push(Given { constraint: constraint.clone(), evidence }),
        }
        let Type::Constructor(name) = head else { return };
        let Some(class) = self.environment.class(name).filter(|_| depth < SUPERCLASS_DEPTH_LIMIT) else { return };
        let at_arguments = substitution(&class.parameters, arguments);
        for (index, superclass) in class.superclasses.iter().enumerate() {
            let selected = self.dictionaries.add(Evidence::Superclass { of: evidence, class: name, index });
            self.add_given(&superclass.substitute(&at_arguments), selected, depth + 1);
        }
    }

    /// Forgets what follows from the superclasses of each constraint in an instance's context that is as large as its
    /// head. No dictionary is looked at to prove an equality, so `instance C a b => C a b` could else prove any.
    pub(super) fn distrust_superclasses(&mut self, head: &Type, context: &[Type]) {
        let scope = self.current_scope();
        let (parameters, assumed) = (scope.parameters.clone(), std::mem::take(&mut scope.assumed));
        scope.givens.clear();
        scope.equalities.clear();
        self.enter(self.scope);
        for (((_, evidence), constraint), written) in parameters.into_iter().zip(&assumed).zip(context) {
            let depth = if written.size() < head.size() { 0 } else { SUPERCLASS_DEPTH_LIMIT };
            self.add_given(constraint, evidence, depth);
        }
    }

    /// An inferred binding gains its equalities last, so the scopes within it must be told too.
    pub(super) fn assume_equal(&mut self, left: Type, right: Type) {
        let (own, level) = (self.scope, self.current_scope().level);
        for id in (own.0..self.scopes.len()).map(ScopeId) {
            if self.encloses(own, id) {
                let scope = &mut self.scopes[id.0];
                scope.equalities.push((left.clone(), right.clone()));
                scope.equality_level = scope.equality_level.max(level);
            }
        }
        self.enter(own);
        self.unfold_given_families();
    }

    /// A given such as `All Show xs` falls into its parts once more is known of `xs`.
    fn unfold_given_families(&mut self) {
        let (mut waiting, mut id) = (Vec::new(), self.scope);
        while id != ScopeId::MODULE {
            let scope = &self.scopes[id.0];
            waiting
                .extend(scope.givens.iter().filter(|it| matches!(it.constraint.spine().0, Type::Family(_))).cloned());
            id = scope.giving_parent;
        }
        for Given { constraint, evidence } in waiting {
            let reduced = self.unifier.canonical(&constraint);
            let is_new = !self.current_scope().unfolded.contains(&evidence);
            if reduced.head().is_some() && is_new {
                self.current_scope().unfolded.push(evidence);
                self.add_given(&reduced, evidence, 0);
            }
        }
    }

    /// A fresh rigid variable of the current scope for each variable.
    pub(super) fn rigids(&mut self, variables: &[TypeVar], binder: Binder) -> Substitution {
        let mut rigid_for = |variable: &TypeVar| {
            let rigid = self.unifier.fresh_rigid(variable.name);
            self.rigid_binders.insert(rigid, binder);
            (*variable, Type::Rigid(rigid))
        };
        variables.iter().map(&mut rigid_for).collect()
    }

    /// As [`Checker::rigids`], for variables that the source may mention from here on.
    pub(super) fn scoped_rigids(&mut self, variables: &[TypeVar], binder: Binder) -> Substitution {
        let rigids = self.rigids(variables, binder);
        self.type_variables.extend(rigids.iter().cloned());
        rigids
    }

    /// Opens a scope in which the outer variables of `ty` are rigid and its context holds, and returns what they
    /// qualify. [`Checker::close_signature`] leaves the scope.
    pub(super) fn open_signature(&mut self, ty: &Type, binder: Binder, is_written_here: bool) -> Type {
        self.open_scope();
        let mut ty = ty.clone();
        while let Type::Forall(forall) = self.unifier.normal(&ty) {
            let rigids = match is_written_here {
                true => self.scoped_rigids(&forall.variables, binder),
                false => self.rigids(&forall.variables, binder),
            };
            for constraint in &forall.context {
                self.assume(&constraint.substitute(&rigids));
            }
            ty = forall.body.substitute(&rigids);
        }
        ty
    }

    /// Makes `body` a function of the current scope's dictionaries, and leaves the scope.
    pub(super) fn close_signature(&mut self, body: Expr) -> Expr {
        let parameters: Vec<Var> = self.current_scope().parameters.iter().map(|(variable, _)| *variable).collect();
        let function = match parameters.is_empty() {
            true => body,
            false => Expr::Lambda(parameters, Box::new(Expr::LateLet(self.reserve_late_bindings(), Box::new(body)))),
        };
        self.enter(self.scopes[self.scope.0].parent);
        function
    }

    pub(super) fn is_polymorphic(&mut self, ty: &Type) -> bool {
        matches!(self.unifier.unaliased(ty), Type::Forall(_))
    }

    /// Replaces the outer variables of `ty` by unknowns, and asks for its context, adding to `dictionaries`.
    pub(super) fn instantiate(
        &mut self,
        ty: &Type,
        span: Span,
        cause: Cause,
        dictionaries: &mut Vec<EvidenceId>,
    ) -> Type {
        let mut ty = ty.clone();
        while let Type::Forall(forall) = self.unifier.normal(&ty) {
            let unknowns = self.unifier.freshen(&forall.variables);
            for constraint in &forall.context {
                dictionaries.push(self.want(span, cause, constraint.substitute(&unknowns)));
            }
            ty = forall.body.substitute(&unknowns);
        }
        ty
    }
}
