//! Derived instances: infers their contexts, and finds the type whose methods a newtype borrows.

use super::error::Result;
use super::instance::{Declared, Methods};
use super::solve::Goal;
use super::{Binder, Cause, Checker, Fault};
use crate::interface::Instance;
use crate::resolved::{self, BorrowedInstance, TypeDeclaration};
use crate::ty::{Type, substitution};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// The constraint whose dictionary an instance borrows: its own head, with the lender as the last argument.
pub fn lent(instance: &Instance, lender: &Type) -> Type {
    let others = &instance.arguments[..instance.arguments.len().saturating_sub(1)];
    Type::applied(instance.class, others.iter().chain([lender]).cloned())
}

/// Whether a constraint is simple enough to be inferred, as `Eq a` and `Eq (f a)` are. `Eq (f Int)` and
/// `Eq (f (f a))` must be written in a standalone declaration.
fn is_on_variables(constraint: &Type) -> bool {
    let (mut seen, mut is_simple) = (FxHashSet::default(), true);
    let Some(last) = constraint.spine().1.pop() else { return false };
    last.for_each_leaf(&mut |leaf| is_simple &= leaf.as_bound().is_some_and(|variable| seen.insert(variable)));
    is_simple
}

impl<'a> Checker<'a> {
    /// The class's kind says how many of the type's parameters the instance leaves out.
    pub(super) fn convert_borrowed(
        &mut self,
        data: &TypeDeclaration,
        borrowed: &BorrowedInstance,
    ) -> Result<Declared<'a>> {
        let span = borrowed.class.span;
        let argument_kind = self.kinds.unifier.fresh();
        let class_kind = Type::function(argument_kind.clone(), super::environment::constraint_kind());
        let partial = self.convert(&borrowed.class, &class_kind)?;
        let left_out = self.kinds.unifier.canonical(&argument_kind).parameters_and_result().0.len();
        let head = self.data_head(data)?;
        let (Some(class), Some(subject)) = (partial.head(), head.without_last(left_out)) else {
            return Err(Fault::CannotBorrow { class: partial }.at(span));
        };
        let mut variables = subject.variables();
        let mut arguments: Vec<Type> = partial.spine().1.into_iter().cloned().collect();
        arguments.push(subject.clone());
        partial.for_each_leaf(&mut |leaf| {
            let new = leaf.as_bound().filter(|variable| !variables.contains(variable));
            variables.extend(new);
        });
        let instance = self.new_instance(span, variables, class, arguments);
        let methods = self.find_lender(&instance, borrowed.via.as_ref())?;
        Ok(Declared { instance, needs: Some(Vec::new()), is_derived: true, families: &[], methods })
    }

    pub(super) fn find_lender(&mut self, instance: &Instance, via: Option<&resolved::Type>) -> Result<Methods<'a>> {
        let kind = self.kinds.unifier.fresh();
        let lender = match via {
            Some(via) => Some(self.convert(via, &kind)?),
            None => instance.arguments.last().and_then(|newtype| self.representation(newtype)),
        };
        let class = Type::Constructor(instance.class);
        let lender = lender.ok_or_else(|| Fault::CannotBorrow { class }.at(instance.span))?;
        Ok(Methods::Borrowed { lender })
    }

    /// Derived instances may need each other, so their contexts start empty and grow until they settle.
    pub(super) fn infer_contexts(&mut self, all: &mut [Declared]) -> Result<()> {
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for declared in all.iter_mut().filter(|it| it.needs.is_some() && !it.instance.variables.is_empty()) {
                let mut context = declared.instance.context.clone();
                let missing = self.unmet_needs(declared)?;
                if !missing.is_empty() {
                    context.extend(missing);
                    declared.instance.context = self.without_implied(context);
                    self.environment.declare_instance(Rc::new(declared.instance.clone()));
                    is_settled = false;
                }
            }
        }
        Ok(())
    }

    /// The simple constraints that an instance needs beyond its context. Checking its methods reports any others.
    fn unmet_needs(&mut self, declared: &Declared) -> Result<Vec<Type>> {
        let instance = &declared.instance;
        let mut needs = declared.needs.clone().unwrap_or_default();
        if let Methods::Borrowed { lender } = &declared.methods {
            needs.push(lent(instance, lender));
        }
        if let Some(class) = self.environment.class(instance.class) {
            let at_head = substitution(&class.parameters, instance.arguments.iter().cloned());
            needs.extend(class.superclasses.iter().map(|superclass| superclass.substitute(&at_head)));
            // Under `DeriveAnyClass` each method is its default, which may ask for more than the class does.
            if matches!(declared.methods, Methods::Written([])) {
                for (own, context, _) in
                    class.methods.iter().filter_map(|it| it.default_signature.as_ref()).map(Type::quantifiers)
                {
                    let is_about_class =
                        |constraint: &&Type| !own.iter().any(|&variable| constraint.mentions(variable));
                    needs.extend(
                        context.iter().filter(is_about_class).map(|constraint| constraint.substitute(&at_head)),
                    );
                }
            }
        }
        let outer = self.open_scope();
        let rigids = self.rigids(&instance.variables, Binder::Instance(instance.span));
        for constraint in &instance.context {
            self.assume(&constraint.substitute(&rigids));
        }
        for need in needs {
            self.want(instance.span, Cause::Deriving(instance.class), need.substitute(&rigids));
        }
        self.solve()?;
        let mut unbind = |part: &Type| rigids.iter().find(|(_, rigid)| rigid == part).map(|(it, _)| Type::Bound(*it));
        let mut unmet = Vec::new();
        for wanted in std::mem::take(&mut self.wanted) {
            if let Goal::Class(goal) = wanted.goal {
                unmet.push(self.unifier.canonical(&goal.constraint).rewritten(&mut unbind));
            }
        }
        self.enter(outer);
        let is_declared = |leaf: &Type| leaf.as_bound().is_none_or(|variable| instance.variables.contains(&variable));
        unmet.retain(|it| {
            is_on_variables(it) && !it.has_leaf(|leaf| matches!(leaf, Type::Unknown(_)) || !is_declared(leaf))
        });
        Ok(unmet)
    }
}
