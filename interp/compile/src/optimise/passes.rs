//! The order of the passes.

use heddle_types::core::{Case, Expr, Name};

use super::globals::Globals;
use super::known::KNOWN;
use super::occurrence::Template;
use super::simplify::{Phase, simplify};
use super::strictness::Signatures;
use super::term::Term;
use super::{arity, fusion, loops, sink, static_arguments, unpack, unroll};
use crate::walk::{bottom_up, take};

/// The most rounds of fusion, or of arity raising, each of which can bring another chance to light.
const MOST_ROUNDS: usize = 10;

/// How many nodes may be inlined into a term in one phase.
fn budget(template: &Template) -> usize {
    2000 + 30 * template.size
}

/// Makes the template of a global: what is inlined or specialised elsewhere.
pub fn early(globals: &mut Globals, source: &Template) -> Template {
    let budget = &mut budget(source);
    let mut template = simplify(globals, source, Phase::Early, 3, budget);
    for _ in 0..MOST_ROUNDS {
        if !(fusion::fuse(globals, &mut template.term) | static_arguments::transform_locals(&mut template.term)) {
            break;
        }
        template = simplify(globals, &Template::new(template.term), Phase::Early, 2, budget);
    }
    template
}

/// Turns the folds of a template into loops.
pub fn late(globals: &mut Globals, name: Name, template: &Template) -> Term {
    let budget = &mut budget(template);
    let mut term = simplify(globals, template, Phase::Late, 2, budget).term;
    for _ in 0..MOST_ROUNDS {
        if !(arity::raise(&mut term) || loops::contify(&mut term)) {
            break;
        }
        term = simplify(globals, &Template::new(term), Phase::Late, 2, budget).term;
    }
    loops::loopify_global(name, &mut term);
    term
}

/// Lets a lazy list be made a cell ahead of its use.
pub fn work_ahead(globals: &mut Globals, name: Name, term: &mut Term) {
    if unroll::unroll(name, term) {
        tidy(globals, term);
    }
}

/// Chooses the order of evaluation in globals that call each other, after those that they call.
pub fn last(globals: &mut Globals, signatures: &mut Signatures, group: &mut [(Name, Term)], is_recursive: bool) {
    group.iter_mut().for_each(|(_, term)| sink::sink(term));
    for _ in 0..MOST_ROUNDS {
        let mut has_unpacked = false;
        let outcomes = signatures.analyse(group, is_recursive);
        for ((_, term), outcome) in group.iter_mut().zip(outcomes) {
            let is_unpacked = unpack::unpack(term, |(label, place)| outcome.is_strict(label, place));
            if is_unpacked || outcome.has_changed {
                tidy(globals, term);
                sink::sink(term);
            }
            // Evaluating an argument early may have brought the constructor in it to light.
            has_unpacked |= is_unpacked || outcome.has_changed && unpack::has_candidates(term);
        }
        if !has_unpacked {
            break;
        }
    }
    group.iter_mut().for_each(|(_, term)| prepare_for_codegen(globals, term));
}

fn tidy(globals: &mut Globals, term: &mut Term) {
    let template = Template::new(Term { body: take(&mut term.body), variables: term.variables });
    *term = simplify(globals, &template, Phase::Local, 2, &mut budget(&template)).term;
}

/// Removes each `lazy`, and marks each alternative that fails as a `case` with no alternatives.
fn prepare_for_codegen(globals: &mut Globals, term: &mut Term) {
    bottom_up(&mut term.body, &mut |expr| match expr {
        Expr::Apply(function, arguments) if **function == Expr::Global(KNOWN.lazy) => {
            *expr = arguments.remove(0).apply(std::mem::take(arguments));
        }
        Expr::Case(case) if !case.arms.is_empty() => {
            let alternatives = case.arms.iter_mut().map(|arm| &mut arm.body).chain(&mut case.default);
            for body in alternatives.filter(|body| globals.fails(body)) {
                let (scrutinee, binder) = (take(body), term.variables.fresh());
                *body = Expr::Case(Box::new(Case { scrutinee, binder, arms: Vec::new(), default: None }));
            }
        }
        _ => {}
    });
}
