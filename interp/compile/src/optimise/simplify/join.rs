//! Join points. The context of a `Join` goes into each of its points, so a jump discards it.

use heddle_types::core::{Case, Expr, JoinPoint, Pattern, Var};

use super::context::{Argument, Context, JUMP_SIZE, MOST_COPIED_ARMS, Shared};
use super::output::{Fact, Prefix};
use super::{Meaning, Scope, Simplifier};
use crate::optimise::occurrence::Template;
use crate::optimise::usage::Usage;
use crate::walk::{fits, global_call};

impl<'a> Simplifier<'a, '_> {
    pub fn join(
        &mut self,
        points: &'a [JoinPoint],
        recursive: bool,
        body: &'a Expr,
        scope: Scope<'a>,
        context: Context<'a>,
    ) -> Expr {
        // A jump out of a loop is taken at most once, however often the loop goes round.
        let has_one_jump = |point: &JoinPoint| matches!(scope.usage(point.label), Usage::Once | Usage::CalledOnce);
        if !recursive && points.iter().all(|point| has_one_jump(point) || self.is_plain_failure(point)) {
            points.iter().for_each(|point| self.define(point.label, scope, Meaning::SuspendedPoint(point)));
            return self.expr(body, scope, context);
        }
        let shared = self.share(context);
        if recursive {
            let labels: Vec<Var> = points.iter().map(|point| self.label(point, scope)).collect();
            let points = points.iter().zip(labels).map(|(point, label)| self.point(label, point, scope, &shared));
            let points = points.collect();
            self.output.push(Prefix::Join(points, true));
        } else {
            points.iter().for_each(|point| self.lone_point(point, scope, &shared));
        }
        let context = self.reopen(&shared, scope.depth);
        self.expr(body, scope, context)
    }

    /// It binds and mentions no variable, so it can be simplified afresh at each jump.
    fn is_plain_failure(&mut self, point: &JoinPoint) -> bool {
        let is_literal = |argument: &Expr| matches!(argument, Expr::Literal(_));
        point.parameters.is_empty()
            && global_call(&point.body).is_some_and(|(_, arguments)| arguments.iter().all(is_literal))
            && self.globals.fails(&point.body)
    }

    fn label(&mut self, point: &'a JoinPoint, scope: Scope<'a>) -> Var {
        let label = self.output.fresh(Fact::Unknown);
        self.define(point.label, scope, Meaning::Label(label, point));
        label
    }

    fn point(&mut self, label: Var, point: &'a JoinPoint, scope: Scope<'a>, shared: &Shared<'a>) -> JoinPoint {
        let live = point.parameters.iter().filter(|&&parameter| scope.usage(parameter) != Usage::Dead);
        let parameters = live.map(|&parameter| self.rename(parameter, scope, Fact::Unknown)).collect();
        JoinPoint { label, parameters, body: self.branch(&point.body, scope, shared) }
    }

    fn lone_point(&mut self, point: &'a JoinPoint, scope: Scope<'a>, shared: &Shared<'a>) {
        if let Some(dispatch) = self.dispatch(point, scope, shared) {
            self.has_changed = true;
            return self.define(point.label, scope, Meaning::CopiedPoint(self.keep(Template::open(dispatch))));
        }
        let label = self.label(point, scope);
        let simplified = self.point(label, point, scope, shared);
        if simplified.parameters.len() == point.parameters.len() && fits(&simplified.body, JUMP_SIZE) {
            let template = Template::open(Expr::Lambda(simplified.parameters, Box::new(simplified.body)));
            self.define(point.label, scope, Meaning::CopiedPoint(self.keep(template)));
        } else {
            self.output.push(Prefix::Join(vec![simplified], false));
        }
    }

    /// If a point starts by examining a parameter that some jump builds: a small function that does only that, and then
    /// jumps to a point for the arm. Each jump that copies it can pick its own arm.
    fn dispatch(&mut self, point: &'a JoinPoint, scope: Scope<'a>, shared: &Shared<'a>) -> Option<Expr> {
        let Expr::Case(case) = &point.body else { return None };
        let place = point.parameters.iter().position(|&parameter| case.scrutinee == Expr::Var(parameter))?;
        let is_built = point.parameters.len() == 1 || scope.template.built.contains(&(point.label, place));
        if !is_built
            || case.arms.len() > MOST_COPIED_ARMS
            || !matches!(case.arms.first()?.pattern, Pattern::Constructor(..))
        {
            return None;
        }
        let subject = point.parameters[place];
        let parameters = self.output.parameters(point.parameters.len(), false);
        let pairs = point.parameters.iter().copied().zip(parameters.iter().copied());
        let passed: Vec<_> =
            pairs.filter(|&(input, _)| input != subject && scope.usage(input) != Usage::Dead).collect();
        let alias = Some(subject).filter(|&subject| scope.usage(subject) != Usage::Once);
        let case =
            Case { scrutinee: Expr::Var(parameters[place]), ..self.outline_arms(case, alias, &passed, scope, shared) };
        Some(Expr::Lambda(parameters, Box::new(Expr::Case(Box::new(case)))))
    }

    pub fn jump(&mut self, label: Var, arguments: &'a [Expr], scope: Scope<'a>, context: Context<'a>) -> Expr {
        let mut suspended = Argument::suspend(arguments, scope);
        match self.meaning(label, scope).clone() {
            Meaning::SuspendedPoint(point) => {
                self.lambda(&point.parameters, &point.body, scope, context.applied(suspended))
            }
            Meaning::CopiedPoint(template) => self.inline(template, scope.depth, Context::Done.applied(suspended)),
            Meaning::Label(label, point) => {
                let mut parameters = point.parameters.iter();
                suspended.retain(|_| parameters.next().is_some_and(|&parameter| scope.usage(parameter) != Usage::Dead));
                Expr::Jump(label, self.arguments(suspended))
            }
            Meaning::Atom(Expr::Var(label)) => Expr::Jump(label, self.arguments(suspended)),
            _ => unreachable!("a jump is to a label that is in scope"),
        }
    }
}
