//! Expressions, `do` blocks and comprehensions.

use super::{Lowerer, arm, case, lambda};
use crate::core::{Constructor, Expr, Literal, Name, Var};
use crate::elaborated::{self, Action, Match, Qualifier};
use crate::known;
use crate::prim::Prim;

impl<'a> Lowerer<'a> {
    pub(super) fn expr(&mut self, expr: &'a elaborated::Expr) -> Expr {
        use elaborated::Expr::*;
        match expr {
            Var(id) => self.variable(*id),
            Constructor(name) => self.construct(*name, Vec::new()),
            Literal(literal) => Expr::Literal(literal.clone()),
            Apply(..) => self.application(expr, Vec::new()),
            Lambda(parameters, body) => lambda(parameters.clone(), self.expr(body)),
            Function(function) => self.function(function),
            Let(bindings, body) => self.with_bindings(bindings, |this| this.expr(body)),
            LateLet(late, body) => self.with_late_bindings(Some(*late), |this| this.expr(body)),
            If(condition, consequent, alternative) => {
                let [condition, consequent, alternative] =
                    [condition, consequent, alternative].map(|part| self.expr(part));
                self.if_(condition, consequent, alternative)
            }
            Case(scrutinee, alternatives) => {
                let scrutinee = self.expr(scrutinee);
                self.named(scrutinee, |this, value| this.clauses(&[value], alternatives, "case"))
            }
            Do(actions, last) => self.do_block(actions, last),
            Comprehension(element, qualifiers) => {
                let (cons, nil) = (self.fresh(), self.fresh());
                let body = self.comprehension(element, qualifiers, cons, nil);
                call(known::build(), vec![Expr::lambda(vec![cons, nil], body)])
            }
            List(elements) if elements.is_empty() => self.construct(known::nil(), Vec::new()),
            List(elements) => Expr::List(elements.iter().map(|element| self.expr(element)).collect()),
            WithSite(site, action) => with_site(*site, self.expr(action)),
            Hole(hole) => self.expr(&self.module.holes[*hole]),
        }
    }

    /// Gathers all the arguments first, so that a constructor is built in place.
    fn application(&mut self, function: &'a elaborated::Expr, later: Vec<Expr>) -> Expr {
        match function {
            elaborated::Expr::Apply(function, arguments) => {
                let arguments = arguments.iter().map(|argument| self.expr(argument)).chain(later).collect();
                self.application(function, arguments)
            }
            elaborated::Expr::Hole(hole) => self.application(&self.module.holes[*hole], later),
            elaborated::Expr::Constructor(name) => self.construct(*name, later),
            _ => self.expr(function).apply(later),
        }
    }

    /// How many dictionaries a global with this value takes before anything else.
    pub(super) fn leading_dictionaries(&self, value: &elaborated::Expr) -> usize {
        match value {
            elaborated::Expr::Lambda(parameters, body) => parameters.len() + self.leading_dictionaries(body),
            elaborated::Expr::Hole(hole) => self.leading_dictionaries(&self.module.holes[*hole]),
            elaborated::Expr::LateLet(late, body) if self.module.late_bindings[*late].is_empty() => {
                self.leading_dictionaries(body)
            }
            _ => 0,
        }
    }

    fn function(&mut self, function: &'a Match) -> Expr {
        let parameters = self.fresh_many(function.clauses.first().map_or(1, |clause| clause.patterns.len()));
        let body = self.clauses(&parameters, function, "lambda");
        lambda(parameters, body)
    }

    /// Gives `body` a variable for `value`, which stays unevaluated.
    pub(super) fn named(&mut self, value: Expr, body: impl FnOnce(&mut Self, Var) -> Expr) -> Expr {
        if let Expr::Var(var) = value {
            return body(self, var);
        }
        let var = self.fresh();
        let body = body(self, var);
        self.let_in(var, value, body)
    }

    pub(super) fn if_(&mut self, condition: Expr, consequent: Expr, alternative: Expr) -> Expr {
        let branch = |value, body| arm(Constructor::bool(value), Vec::new(), body);
        case(condition, self.fresh(), vec![branch(false, alternative), branch(true, consequent)], None)
    }

    fn do_block(&mut self, actions: &'a [Action], last: &'a elaborated::Expr) -> Expr {
        let Some((first, rest)) = actions.split_first() else { return self.expr(last) };
        match first {
            Action::Let(bindings) => self.with_bindings(bindings, |this| this.do_block(rest, last)),
            Action::Then { monad, action } => {
                call(known::then(), vec![self.expr(monad), self.expr(action), self.do_block(rest, last)])
            }
            Action::Bind { monad, fail, pattern, span, action } => {
                let (monad, action, result) = (self.expr(monad), self.expr(action), self.fresh());
                let matched =
                    |this: &mut Self, label| this.match_one(result, pattern, label, |this| this.do_block(rest, last));
                let continuation = self.with_fallback(matched, |this| {
                    let message = format!("Pattern match failure in do expression at {}", this.source.describe(*span));
                    match fail {
                        Some(fail) => {
                            call(known::fail(), vec![this.expr(fail), Expr::Literal(Literal::string(&message))])
                        }
                        None => this.match_failure(*span, "patterns in do expression"),
                    }
                });
                call(known::bind(), vec![monad, action, Expr::lambda(vec![result], continuation)])
            }
        }
    }

    /// The elements that the qualifiers allow, put by `cons` in front of `rest`.
    fn comprehension(
        &mut self,
        element: &'a elaborated::Expr,
        qualifiers: &'a [Qualifier],
        cons: Var,
        rest: Var,
    ) -> Expr {
        let Some((first, others)) = qualifiers.split_first() else {
            return Expr::Var(cons).apply(vec![self.expr(element), Expr::Var(rest)]);
        };
        match first {
            Qualifier::Let(bindings) => {
                self.with_bindings(bindings, |this| this.comprehension(element, others, cons, rest))
            }
            Qualifier::Test(condition) => {
                let (condition, kept) = (self.expr(condition), self.comprehension(element, others, cons, rest));
                self.if_(condition, kept, Expr::Var(rest))
            }
            Qualifier::Bind(pattern, list) => {
                let (list, item, later) = (self.expr(list), self.fresh(), self.fresh());
                let kept = |this: &mut Self| this.comprehension(element, others, cons, later);
                let step =
                    self.with_fallback(|this, label| this.match_one(item, pattern, label, kept), |_| Expr::Var(later));
                call(known::list_foldr(), vec![Expr::lambda(vec![item, later], step), Expr::Var(rest), list])
            }
        }
    }
}

pub(super) fn call(function: Name, arguments: Vec<Expr>) -> Expr {
    Expr::Global(function).apply(arguments)
}

fn with_site(site: u32, action: Expr) -> Expr {
    Expr::lambda(vec![Var::WORLD], Expr::Prim(Prim::WithSite, vec![Expr::Literal(Literal::Int(site.into())), action]))
}
