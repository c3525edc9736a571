//! Implicit parameters, and the call stack, which is one that grows at each call and is empty where nothing binds it.

use super::error::Result;
use super::evidence::{Evidence, EvidenceId};
use super::expression::{apply, global};
use super::scope::ScopeId;
use super::solve::ClassGoal;
use super::{Cause, Checker, Subject};
use crate::core::{Literal, Name};
use crate::elaborated::{self, Expr};
use crate::known;
use crate::resolved::{Function, Id};
use crate::ty::Type;
use heddle_syntax::{Span, Symbol};

pub fn is_implicit(constraint: &Type) -> bool {
    constraint.head().is_some_and(|class| class.name.is_implicit_parameter())
}

fn call_stack_type() -> Type {
    Type::Constructor(known::call_stack_type())
}

/// `ty` without `HasCallStack`, for an action that the runtime calls.
pub fn without_call_stack(ty: &Type) -> Type {
    let (variables, context, body) = ty.quantifiers();
    let others = context.iter().filter(|constraint| constraint.head() != Some(known::call_stack_parameter()));
    Type::forall(variables.to_vec(), others.cloned().collect(), body.clone())
}

impl Checker<'_> {
    pub(super) fn check_implicit(&mut self, span: Span, name: Symbol, ty: &Type) -> Expr {
        self.dictionary_for(span, Cause::Pattern, Type::applied(known::implicit_parameter(name), [ty.clone()]))
    }

    /// Opens a scope in which the parameters have these values. Its user must leave it.
    pub(super) fn bind_implicit(&mut self, functions: &[&Function]) -> Result<elaborated::Group> {
        let (mut bindings, mut types) = (Vec::new(), Vec::new());
        for function in functions {
            let ty = self.unifier.fresh();
            bindings.push(elaborated::Binding::Value {
                id: function.binder.id,
                value: self.check_function(function, &ty)?,
            });
            types.push(ty);
        }
        self.open_scope();
        for (function, ty) in functions.iter().zip(types) {
            let Id::Local(variable) = function.binder.id else { unreachable!("only `let` and `where` bind one") };
            self.assume_from(variable, &Type::applied(known::implicit_parameter(function.binder.text), [ty]));
        }
        Ok(elaborated::Group { late: None, bindings })
    }

    /// The innermost binding. A function whose type is being inferred hides those outside it, for it will take the
    /// parameter from its caller; but no function is inferred to take a call stack.
    fn implicit_binding(&mut self, parameter: Name) -> Option<(Type, EvidenceId)> {
        let mut id = self.scope;
        while id != ScopeId::MODULE {
            let scope = &self.scopes[id.0];
            if let Some(given) = scope.givens.iter().find(|given| given.constraint.head() == Some(parameter)) {
                return Some((given.constraint.spine().1.pop()?.clone(), given.evidence));
            }
            if scope.takes_implicits && parameter != known::call_stack_parameter() {
                break;
            }
            id = scope.giving_parent;
        }
        None
    }

    /// The binding that will take an implicit parameter that is used in this scope, or else the scope itself.
    pub(super) fn implicit_owner(&self, scope: ScopeId) -> ScopeId {
        let mut outwards =
            std::iter::successors(Some(scope), |id| (*id != ScopeId::MODULE).then(|| self.scopes[id.0].parent));
        outwards.find(|id| self.scopes[id.0].takes_implicits).unwrap_or(scope)
    }

    pub(super) fn solve_implicit(
        &mut self,
        span: Span,
        goal: &ClassGoal,
        parameter: Name,
        ty: &Type,
    ) -> Result<Option<Evidence>> {
        let (bound, evidence) = match self.implicit_binding(parameter) {
            Some(binding) => binding,
            None if parameter == known::call_stack_parameter() => {
                (call_stack_type(), self.dictionaries.add(Evidence::Global(known::empty_call_stack())))
            }
            None => return Ok(None),
        };
        self.expect(span, Subject::Name(parameter.name), ty, &bound)?;
        Ok(Some(match goal.cause {
            Cause::Use(function) if parameter == known::call_stack_parameter() && bound == call_stack_type() => {
                Evidence::Call { function, span, outer: evidence }
            }
            _ => Evidence::Same(evidence),
        }))
    }

    /// What `error` adds to its message. With no stack to extend, it is a constant.
    pub(super) fn call_stack_text(&mut self, span: Span, function: Symbol) -> Expr {
        let parameter = known::call_stack_parameter();
        if self.implicit_binding(parameter).is_some_and(|(ty, _)| ty == call_stack_type()) {
            let stack = self.dictionary_for(span, Cause::Use(function), Type::applied(parameter, [call_stack_type()]));
            return apply(global(known::pretty_call_stack()), vec![stack]);
        }
        let (place, module) = (self.text.describe_start(span), self.source.name);
        let text = format!("CallStack (from HasCallStack):\n  {function}, called at {place} in main:{module}");
        Expr::Literal(Literal::string(&text))
    }

    /// Under the checker a loop must come back to a state that it has been in, so there the stack forgets recursion.
    pub(super) fn push_call(&self, function: Symbol, span: Span, outer: Expr) -> Expr {
        let span = self.text.with_backticks(span);
        let [start, end] = [span.start, span.end].map(|offset| self.text.position(offset as usize));
        let names = [function.as_str(), self.source.name.as_str(), self.text.path].map(Literal::string);
        let numbers = [start.0, start.1, end.0, end.1].map(|number| Literal::Int(number as i64));
        let push = if self.options.sites { known::push_call_once() } else { known::push_call() };
        apply(global(push), names.into_iter().chain(numbers).map(Expr::Literal).chain([outer]).collect())
    }
}
