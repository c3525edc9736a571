//! foldr/build fusion: `foldr k z (build g)` is `g k z`, with no list between.
//!
//! A list function of the library, such as `map`, is a plain loop. It may have a twin in the same module, `mapFused`,
//! that says the same with `foldr` and `build`. A call goes to the twin only where a producer meets a consumer, so
//! code that does not fuse does not grow.

use std::rc::Rc;

use heddle_syntax::Symbol;
use heddle_types::core::{Expr, Inline, Name, Var};

use super::globals::Globals;
use super::known::KNOWN;
use super::term::{Term, Variables};
use crate::walk::{children_mut, everywhere, fits, global_call, size_up_to, tails, tails_mut, take};

const SUFFIX: &str = "Fused";
/// A fold's step is copied, once for each element of a literal list or each side of `++`, at most so many times.
const MOST_COPIES: usize = 12;
/// A larger step is not copied: it would not be inlined, and fusion would only add calls.
const LARGEST_COPIED_STEP: usize = 26;
/// The size of all the copies together.
const MOST_COPIED_NODES: usize = 130;

pub struct Twin {
    name: Name,
    arity: usize,
    /// The places of the parameters that it hands to `foldr`.
    consumes: Vec<usize>,
    /// Whether its result comes from `build`.
    produces: bool,
}

/// Marks the functions of a library module that the simplifier must leave for this pass to find.
pub fn mark(globals: &mut Globals, names: &[Name]) {
    for &name in names {
        let has_twin = globals.is_own(twin_name(name));
        if has_twin {
            globals.amend(twin_name(name), |twin| twin.inline = Inline::Always);
        }
        if has_twin || name == KNOWN.foldr || name == KNOWN.build {
            globals.amend(name, |summary| summary.awaits_fusion = true);
        }
    }
}

/// Says whether it changed anything.
pub fn fuse(globals: &mut Globals, term: &mut Term) -> bool {
    let mut fusion = Fusion { globals, variables: &mut term.variables, has_changed: false };
    fusion.visit(&mut term.body);
    fusion.has_changed
}

fn twin_name(name: Name) -> Name {
    Name { name: Symbol::new(&format!("{}{SUFFIX}", name.name)), ..name }
}

/// The expression that gives a list, past the steps that lead up to it without a choice.
fn source(mut list: &Expr) -> &Expr {
    loop {
        list = match list {
            Expr::Let(_, _, rest) | Expr::LetRec(_, rest) => rest,
            Expr::Case(case) if let ([], Some(rest)) = (&case.arms[..], &case.default) => rest,
            Expr::Case(case) if let ([arm], None) = (&case.arms[..], &case.default) => &arm.body,
            _ => return list,
        }
    }
}

struct Fusion<'a> {
    globals: &'a mut Globals,
    variables: &'a mut Variables,
    has_changed: bool,
}

impl Fusion<'_> {
    fn visit(&mut self, expr: &mut Expr) {
        children_mut(expr, |child| self.visit(child));
        let Expr::Apply(function, arguments) = expr else { return };
        let Expr::Global(name) = **function else { return };
        if name == KNOWN.foldr && arguments.len() >= 3 {
            let size = size_up_to(&arguments[0], MOST_COPIED_NODES);
            let most_steps = if size <= LARGEST_COPIED_STEP { MOST_COPIES.min(MOST_COPIED_NODES / size) } else { 1 };
            if self.steps(&arguments[2]).is_some_and(|steps| steps <= most_steps) {
                self.fold(expr);
            }
        } else if let Some(twin) = self.twin(name).filter(|twin| arguments.len() >= twin.arity)
            && twin
                .consumes
                .iter()
                .any(|&place| self.steps(&arguments[place]).is_some_and(|steps| steps <= MOST_COPIES))
        {
            **function = Expr::Global(twin.name);
            self.has_changed = true;
            twin.consumes.iter().for_each(|&place| self.reveal(&mut arguments[place]));
        }
    }

    /// If a fold of this list need not build it: how many copies of the fold's step that takes.
    fn steps(&mut self, list: &Expr) -> Option<usize> {
        let mut steps = Some(0);
        tails(list, &mut |last| steps = steps.and_then(|so_far| Some(so_far + self.steps_of_tail(last)?)));
        steps
    }

    fn steps_of_tail(&mut self, list: &Expr) -> Option<usize> {
        match list {
            Expr::List(items) => Some(items.len()),
            Expr::Construct(_, fields) if let [_, rest] = &fields[..] => {
                fits(rest, MOST_COPIED_NODES).then(|| Some(1 + self.steps(rest)?))?
            }
            Expr::Construct(..) | Expr::Jump(..) => Some(0),
            _ if self.globals.fails(list) => Some(0),
            _ => match global_call(list)? {
                (name, [_]) if name == KNOWN.build => Some(1),
                (name, [_, _]) if name == KNOWN.append || name == twin_name(KNOWN.append) => Some(2),
                (name, arguments) => {
                    let original =
                        name.name.as_str().strip_suffix(SUFFIX).map(|text| Name { name: Symbol::new(text), ..name });
                    self.twin(original.unwrap_or(name))
                        .filter(|twin| twin.produces && twin.arity == arguments.len())
                        .map(|_| 1)
                }
            },
        }
    }

    /// Sends a producer to its twin, whose `build` the simplifier will then bring out. The twin of `++` only consumes,
    /// so that one is sent back.
    fn reveal(&mut self, list: &mut Expr) {
        let Expr::Apply(function, arguments) = list else { return };
        let Expr::Global(name) = &mut **function else { return };
        if *name == twin_name(KNOWN.append) {
            *name = KNOWN.append;
        } else if let Some(twin) = self.twin(*name).filter(|twin| twin.produces && twin.arity == arguments.len()) {
            *name = twin.name;
        }
    }

    /// Rewrites a call of `foldr` on a list that has [`Fusion::steps`].
    fn fold(&mut self, call: &mut Expr) {
        let Expr::Apply(_, arguments) = call else { return };
        self.has_changed = true;
        let extra = arguments.split_off(3);
        let [step, end, mut list] = [0, 1, 2].map(|place| Box::new(take(&mut arguments[place])));
        let [step_name, end_name] = [(); 2].map(|()| self.variables.fresh());
        self.fold_tails(step_name, end_name, &mut list);
        *call = Expr::Let(step_name, step, Box::new(Expr::Let(end_name, end, list))).apply(extra);
    }

    fn fold_tails(&mut self, step: Var, end: Var, list: &mut Expr) {
        let cons = |rest, item| Expr::Var(step).apply(vec![item, rest]);
        let foldr = |end, list| Expr::Global(KNOWN.foldr).apply(vec![Expr::Var(step), end, list]);
        tails_mut(list, &mut |last| {
            if matches!(last, Expr::Jump(..)) || self.globals.fails(last) {
                return;
            }
            self.reveal(last);
            *last = match take(last) {
                Expr::List(items) => items.into_iter().rfold(Expr::Var(end), cons),
                Expr::Construct(_, mut fields) => match fields.pop() {
                    Some(mut rest) => {
                        self.fold_tails(step, end, &mut rest);
                        cons(rest, fields.remove(0))
                    }
                    None => Expr::Var(end),
                },
                Expr::Apply(function, mut arguments) if *function == Expr::Global(KNOWN.build) => {
                    arguments.remove(0).apply(vec![Expr::Var(step), Expr::Var(end)])
                }
                Expr::Apply(function, lists) if *function == Expr::Global(KNOWN.append) => {
                    lists.into_iter().rfold(Expr::Var(end), foldr)
                }
                producer => foldr(Expr::Var(end), producer),
            };
        });
    }

    fn twin(&mut self, name: Name) -> Option<Rc<Twin>> {
        if !self.globals.outline(name).awaits_fusion {
            return None;
        }
        if let Some(twin) = self.globals.twins.get(&name) {
            return twin.clone();
        }
        let twin = self.study(twin_name(name)).map(Rc::new);
        self.globals.twins.insert(name, twin.clone());
        twin
    }

    fn study(&mut self, name: Name) -> Option<Twin> {
        let template = self.globals.template(name)?;
        let Expr::Lambda(parameters, body) = &template.term.body else { return None };
        let mut consumes = Vec::new();
        everywhere(body, &mut |expr| {
            if let Some((function, [_, _, Expr::Var(list), ..])) = global_call(expr)
                && function == KNOWN.foldr
            {
                consumes.extend(parameters.iter().position(|parameter| parameter == list));
            }
        });
        let produces = global_call(source(body)).is_some_and(|(function, _)| function == KNOWN.build);
        Some(Twin { name, arity: parameters.len(), consumes, produces })
    }
}
