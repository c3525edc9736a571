//! Join points. The context of a `Join` goes into each of its points, so a jump discards it.

use heddle_types::core::{Expr, JoinPoint, Pattern, Var};

use super::context::{Argument, Context, JUMP_SIZE, MOST_COPIED_ARMS, Shared};
use super::output::{Fact, Prefix};
use super::{Meaning, Scope, Simplifier};
use crate::optimise::occurrence::Template;
use crate::optimise::usage::Usage;
use crate::optimise::walk::fits;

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
        if !recursive && points.iter().all(has_one_jump) {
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
        if let ([parameter], Expr::Case(case)) = (&point.parameters[..], &point.body)
            && case.scrutinee == Expr::Var(*parameter)
            && case.arms.len() <= MOST_COPIED_ARMS
            && case.arms.first().is_some_and(|arm| matches!(arm.pattern, Pattern::Constructor(..)))
        {
            let alias = Some(*parameter).filter(|&parameter| scope.usage(parameter) != Usage::Once);
            let context = self.reopen(shared, scope.depth);
            let dispatch = self.share_case(case, alias, scope, context);
            return self.define(point.label, scope, Meaning::Dispatch(dispatch));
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

    pub fn jump(&mut self, label: Var, arguments: &'a [Expr], scope: Scope<'a>, context: Context<'a>) -> Expr {
        let mut suspended = Argument::suspend(arguments, scope);
        match self.meaning(label, scope).clone() {
            Meaning::SuspendedPoint(point) => {
                self.lambda(&point.parameters, &point.body, scope, context.applied(suspended))
            }
            Meaning::CopiedPoint(template) => self.inline(template, scope.depth, Context::Done.applied(suspended)),
            Meaning::Dispatch(dispatch) => {
                let context = self.reopen(&dispatch, scope.depth);
                self.expr(&arguments[0], scope, context)
            }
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
