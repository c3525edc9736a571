//! Checks groups of bindings, with signatures and without.

use super::error::Result;
use super::expression::local;
use super::implicit::without_call_stack;
use super::scope::ScopeId;
use super::{Binder, Checker, Problem, Shortcut, Subject, Variable};
use crate::core::Var;
use crate::elaborated::{self, Expr};
use crate::interface::{Role, Value};
use crate::known;
use crate::resolved::{self, Binding, Function, Group, Id, PatternBinding, PatternForm};
use crate::ty::{Type, variable_name};
use heddle_syntax::Extension;

/// The type that a pattern binding has in store for one of its variables.
pub enum Target {
    /// From a signature, or shared with the uses in a recursive group.
    Fixed(Type),
    /// An unknown that nothing has seen, so the variable may name a polymorphic field.
    Untouched(u32),
}

/// The variables that a group binds, each with its signature.
pub fn binders(group: &Group) -> Vec<(resolved::Variable, Option<&resolved::Type>)> {
    let of_each = group.bindings.iter().flat_map(|binding| match binding {
        Binding::Function(function) => vec![(function.binder, function.signature.as_ref())],
        Binding::Implicit(_) => Vec::new(),
        Binding::Pattern(pattern) => pattern.variables.iter().map(|(binder, ty)| (*binder, ty.as_ref())).collect(),
    });
    of_each.collect()
}

/// A group of one binding, whose dictionaries, if any, are parameters of `value`.
pub fn single(id: Id, value: Expr) -> elaborated::Group {
    elaborated::Group { late: None, bindings: vec![elaborated::Binding::Value { id, value }] }
}

/// `let inner = body in inner`, so that `body` can call itself without passing dictionaries.
fn looping(inner: Var, body: Expr) -> Expr {
    Expr::Let(vec![single(Id::Local(inner), body)], Box::new(local(inner)))
}

impl Checker<'_> {
    pub(super) fn declare_signatures(&mut self, bindings: &[Group]) -> Result<()> {
        for (binder, signature) in bindings.iter().flat_map(binders) {
            if let Some(signature) = signature {
                let ty = self.convert_signature(signature)?;
                self.declare(binder.id, if self.is_entry(binder.id) { without_call_stack(&ty) } else { ty });
            }
        }
        Ok(())
    }

    pub(super) fn declare_foreign_imports(&mut self) -> Result<()> {
        for import in &self.source.foreign_imports {
            let ty = self.convert_signature(&import.ty)?;
            self.environment.own.values.insert(import.name.name, Value { ty, role: Role::Plain });
        }
        Ok(())
    }

    /// Bindings of implicit parameters open a scope, which the caller must leave.
    pub(super) fn check_bindings(&mut self, bindings: &[Group]) -> Result<elaborated::Bindings> {
        self.declare_signatures(bindings)?;
        bindings.iter().map(|group| self.check_group(group)).collect()
    }

    pub(super) fn check_group(&mut self, group: &Group) -> Result<elaborated::Group> {
        let outer_binder = self.site_binder;
        let checked = match group.bindings.as_slice() {
            [Binding::Function(function)] if function.signature.is_some() => self.check_against_signature(function),
            [Binding::Implicit(_), ..] => {
                let functions =
                    group.bindings.iter().filter_map(|it| if let Binding::Implicit(it) = it { Some(it) } else { None });
                self.bind_implicit(&functions.collect::<Vec<_>>())
            }
            _ => self.infer_group(group),
        };
        self.site_binder = outer_binder;
        let mut checked = checked?;
        self.bind_unlifted(group, &mut checked);
        Ok(checked)
    }

    /// Lets the variables of a faulty group have any type, so that their uses report nothing more.
    pub(super) fn excuse_group(&mut self, group: &Group) {
        for (binder, _) in binders(group).into_iter().filter(|(_, signature)| signature.is_none()) {
            let anything = self.invent_variable(variable_name(0));
            self.declare(binder.id, Type::forall(vec![anything], Vec::new(), Type::Bound(anything)));
        }
    }

    /// An overloaded function that calls itself becomes `\dictionaries -> let inner = … inner … in inner`.
    fn check_against_signature(&mut self, function: &Function) -> Result<elaborated::Group> {
        let binder = function.binder;
        let ty = self.variables[&binder.id].ty.clone();
        if !self.is_polymorphic(&ty) {
            return Ok(single(binder.id, self.check_function(function, &ty)?));
        }
        let span = function.signature.as_ref().map_or(binder.span, |signature| signature.span);
        let body_type = self.open_signature(&ty, Binder::Signature(binder.text, span), true);
        if !self.current_scope().parameters.is_empty() {
            let shortcut = Shortcut::Recurse { scope: self.scope, inner: self.output.supply.fresh(), is_used: false };
            self.variables.insert(binder.id, Variable { ty: ty.clone(), shortcut });
        }
        let body = self.check_function(function, &body_type);
        let shortcut = self.variables[&binder.id].shortcut;
        self.declare(binder.id, ty);
        let body = match shortcut {
            Shortcut::Recurse { inner, is_used: true, .. } => looping(inner, body?),
            _ => body?,
        };
        Ok(single(binder.id, self.close_signature(body)))
    }

    pub(super) fn check_function(&mut self, function: &Function, ty: &Type) -> Result<Expr> {
        self.site_binder = Some(function.binder.text);
        self.check_clauses(Some(function.binder.text), function.span, &function.clauses, ty)
    }

    fn infer_group(&mut self, group: &Group) -> Result<elaborated::Group> {
        let outer_wanted = std::mem::take(&mut self.wanted);
        let outer = self.open_scope();
        let (scope, late) = (self.scope, self.reserve_late_bindings());
        let mut inferred = binders(group);
        inferred.retain(|(_, signature)| signature.is_none());
        self.current_scope().takes_implicits = !inferred.is_empty() && !self.is_restricted(group);
        let mut types: Vec<Type> = inferred.iter().map(|(binder, _)| self.first_guess(binder.id)).collect();
        for ((binder, _), ty) in inferred.iter().zip(&types) {
            self.declare(binder.id, ty.clone());
        }
        let inner = self.output.supply.fresh();
        if let ([Binding::Function(function)], true) = (group.bindings.as_slice(), group.is_recursive) {
            let shortcut = Shortcut::Recurse { scope, inner, is_used: true };
            self.variables.insert(function.binder.id, Variable { ty: types[0].clone(), shortcut });
        }
        let mut bindings: Vec<_> =
            group.bindings.iter().map(|it| self.check_binding(it, group.is_recursive)).collect::<Result<_>>()?;

        if let Some((first, _)) = inferred.first() {
            types = self.generalise(&types, self.is_restricted(group), Binder::Inferred(first.text, first.span))?;
            self.check_size(first.span)?;
            if self.is_restricted(group) && !self.wanted.is_empty() && !self.unifier.unknowns(&types[0]).is_empty() {
                self.restricted.insert(first.id, first.span);
            }
        }
        self.output.group_dictionaries[late] = self.scopes[scope.0].parameters.iter().map(|(it, _)| *it).collect();
        if group.is_recursive
            && !self.current_scope().parameters.is_empty()
            && let [elaborated::Binding::Value { value, .. }] = bindings.as_mut_slice()
        {
            *value = looping(inner, std::mem::replace(value, local(inner)));
        }
        let may_specialise = inferred.iter().all(|(it, _)| matches!(it.id, Id::Local(_)));
        let shortcut = if may_specialise && !self.current_scope().parameters.is_empty() {
            self.dictionaries.overloaded_locals.push(scope);
            Shortcut::Specialise(scope)
        } else {
            Shortcut::None
        };
        for ((binder, _), ty) in inferred.iter().zip(types) {
            self.variables.insert(binder.id, Variable { ty, shortcut });
        }
        self.enter(outer);
        let remaining = std::mem::replace(&mut self.wanted, outer_wanted);
        self.wanted.extend(remaining);
        Ok(elaborated::Group { late: Some(late), bindings })
    }

    /// Knowing that `main` is an `IO` action puts the blame on the statement that is not.
    fn first_guess(&mut self, id: Id) -> Type {
        let unknown = self.unifier.fresh_result();
        if self.is_entry(id) { Type::applied(known::io_type(), [unknown]) } else { unknown }
    }

    /// The monomorphism restriction: what looks like a constant is computed once, so it cannot be overloaded.
    fn is_restricted(&self, group: &Group) -> bool {
        let applies = !self.options.is_interactive && !self.extensions.has(Extension::NoMonomorphismRestriction);
        group.bindings.iter().any(|binding| match binding {
            Binding::Function(function) => {
                function.clauses.iter().all(|clause| clause.patterns.is_empty())
                    && (applies || self.is_entry(function.binder.id))
            }
            Binding::Implicit(_) => true,
            Binding::Pattern(PatternBinding { pattern, variables, .. }) => {
                !self.extensions.has(Extension::NoMonomorphismRestriction)
                    || matches!(pattern.form, PatternForm::Bang(_))
                    || variables.iter().any(|(binder, signature)| signature.is_some() || self.is_entry(binder.id))
            }
        })
    }

    fn check_binding(&mut self, binding: &Binding, is_recursive: bool) -> Result<elaborated::Binding> {
        match binding {
            Binding::Function(function) => {
                let ty = self.variables[&function.binder.id].ty.clone();
                Ok(elaborated::Binding::Value { id: function.binder.id, value: self.check_function(function, &ty)? })
            }
            Binding::Pattern(binding) => self.check_pattern_binding(binding, is_recursive),
            Binding::Implicit(_) => unreachable!("these have a group of their own"),
        }
    }

    fn check_pattern_binding(&mut self, binding: &PatternBinding, is_recursive: bool) -> Result<elaborated::Binding> {
        for (binder, _) in &binding.variables {
            let declared = self.variables[&binder.id].ty.clone();
            let (variables, [], body) = declared.quantifiers() else {
                return Err(Problem::OverloadedPatternBinding(binder.text).at(binder.span));
            };
            let rigids = self.rigids(variables, Binder::Signature(binder.text, binder.span));
            let target = match declared {
                Type::Unknown(unknown) if !is_recursive => Target::Untouched(unknown),
                _ => Target::Fixed(body.substitute(&rigids)),
            };
            self.pattern_targets.insert(binder.id, target);
        }
        self.site_binder = binding.variables.first().map(|(binder, _)| binder.text).or(self.site_binder);
        let (scope, ty) = (self.scope, self.unifier.fresh_result());
        let pattern = self.check_pattern(&binding.pattern, &ty)?;
        let types: Vec<Type> =
            binding.variables.iter().map(|(binder, _)| self.variables[&binder.id].ty.clone()).collect();
        let pattern = self.strict_if_unlifted(pattern, types);
        self.enter(scope);
        self.check_binding_coverage(binding);
        let body = self.check_body(&binding.body, &ty, None)?;
        Ok(elaborated::Binding::Pattern { pattern, body, span: binding.span })
    }

    /// Gives a pattern's variable its type, which a pattern binding will have chosen already.
    pub(super) fn bind_variable(&mut self, variable: &resolved::Variable, ty: &Type) -> Result<()> {
        let (span, subject) = (variable.span, Subject::Name(variable.text));
        match self.pattern_targets.remove(&variable.id) {
            Some(Target::Untouched(unknown)) if self.is_polymorphic(ty) => {
                let solved = self.unifier.solve_untouched(unknown, ty);
                solved.map_err(|clash| self.mismatch(span, subject, ty, &Type::Unknown(unknown), clash))
            }
            Some(Target::Untouched(unknown)) => self.expect(span, subject, ty, &Type::Unknown(unknown)),
            Some(Target::Fixed(target)) => self.expect(span, subject, ty, &target),
            None => {
                self.declare(variable.id, ty.clone());
                Ok(())
            }
        }
    }

    /// Puts the types of the top-level bindings into the interface.
    pub(super) fn publish_bindings(&mut self) -> Result<()> {
        self.enter(ScopeId::MODULE);
        for (binder, _) in self.source.bindings.iter().flat_map(binders) {
            let Id::Global(name) = binder.id else { continue };
            // Nothing constrains an unknown that is still here, so any type will do for it.
            let anything = |part: &Type| matches!(part, Type::Unknown(_) | Type::Rigid(_)).then(|| Type::tuple(vec![]));
            let ty = self.unifier.resolve(&self.variables[&binder.id].ty).rewritten(&mut &anything);
            if self.errors.is_empty() {
                self.check_size(binder.span)?;
            }
            self.environment.own.values.insert(name.name, Value { ty, role: Role::Plain });
        }
        Ok(())
    }
}
