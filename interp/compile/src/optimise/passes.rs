//! The order of the passes.

use heddle_types::core::{Expr, Name};

use super::globals::Globals;
use super::known::KNOWN;
use super::occurrence::Template;
use super::simplify::{Phase, simplify};
use super::strictness::Signatures;
use super::term::Term;
use super::walk::{bottom_up, global_call};
use super::{arity, fusion, loops, sink};

/// The most rounds of fusion, or of arity raising, each of which can bring another chance to light.
const MOST_ROUNDS: usize = 6;

/// How many nodes may be inlined into a term in one phase.
fn budget(template: &Template) -> usize {
    2000 + 30 * template.size
}

/// Makes the template of a global: what is inlined or specialised elsewhere.
pub fn early(globals: &mut Globals, source: &Template) -> Template {
    let budget = &mut budget(source);
    let mut template = simplify(globals, source, Phase::Early, 3, budget);
    for _ in 0..MOST_ROUNDS {
        if !fusion::fuse(globals, &mut template.term) {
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

/// Chooses the order of evaluation in globals that call each other, after those that they call.
pub fn last(globals: &mut Globals, signatures: &mut Signatures, group: &mut [(Name, Term)], is_recursive: bool) {
    group.iter_mut().for_each(|(_, term)| sink::sink(term));
    let changes = signatures.analyse(group, is_recursive);
    for ((_, term), has_changed) in group.iter_mut().zip(changes) {
        if has_changed {
            tidy(globals, term);
            sink::sink(term);
        }
        remove_barriers(term);
    }
}

fn tidy(globals: &mut Globals, term: &mut Term) {
    let template = Template::new(Term { body: super::walk::take(&mut term.body), variables: term.variables });
    *term = simplify(globals, &template, Phase::Local, 2, &mut budget(&template)).term;
}

fn remove_barriers(term: &mut Term) {
    bottom_up(&mut term.body, &mut |expr| {
        if global_call(expr).is_some_and(|(name, _)| name == KNOWN.lazy)
            && let Expr::Apply(_, arguments) = expr
        {
            *expr = arguments.remove(0).apply(std::mem::take(arguments));
        }
    });
}
