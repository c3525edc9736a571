//! Makes globals of the parts of a top-level value, so that calls of them are known calls.

use heddle_syntax::Symbol;
use heddle_types::core::{Expr, Inline, Name, Var};
use rustc_hash::FxHashMap;

use super::globals::Globals;
use super::occurrence::Template;
use super::summary::{Kind, Summary};
use super::term::Term;
use crate::walk::{bottom_up, everywhere, fits, is_atom};

/// The size of an expression that builds a dictionary or selects from one.
const LARGEST_DICTIONARY: usize = 12;

/// Gives each field of a dictionary a name. A method is then compiled only if something selects it.
pub fn add_dictionary(globals: &mut Globals, name: Name, term: Term) {
    if !matches!(after_bindings(&term.body), Expr::Construct(..)) {
        return globals.add_waiting(name, term, Summary::default());
    }
    let Expr::Construct(constructor, mut fields) = hoist(globals, name, term.body) else { return };
    for (index, field) in fields.iter_mut().enumerate().filter(|(_, field)| !is_atom(field)) {
        let part = part_of(name, 'f', index);
        let term = Term::new(std::mem::replace(field, Expr::Global(part)));
        if only_applies_globals(&term.body) {
            globals.add_finished(part, term, Summary { kind: Kind::Method, ..Summary::default() });
        } else {
            globals.add_waiting(part, term, Summary::default());
        }
    }
    let summary = Summary { kind: Kind::Dictionary(constructor, fields[..].into()), ..Summary::default() };
    globals.add_finished(name, Term::new(Expr::Construct(constructor, fields)), summary);
}

/// Turns `let`s around a function into globals. They lived as long as the function did anyway.
pub fn hoist_bindings(globals: &mut Globals, name: Name, template: Template) -> Template {
    let body = &template.term.body;
    if matches!(body, Expr::Let(..) | Expr::LetRec(..))
        && matches!(after_bindings(body), Expr::Lambda(..) | Expr::Var(_))
        && globals.outline(name).inline != Inline::Never
    {
        return Template::new(Term::new(hoist(globals, name, template.term.body)));
    }
    template
}

/// Whether all that follows the first parameters is a function, and `let`s that would keep little alive as globals.
pub fn defines_function(mut expr: &Expr) -> bool {
    while let Expr::Lambda(_, body) = expr {
        expr = body;
    }
    let is_function = |expr: &Expr| matches!(expr, Expr::Lambda(parameters, _) if parameters[0] != Var::WORLD);
    let mut functions = Vec::new();
    let mut admits = |variable: Var, definition: &Expr| {
        functions.extend(is_function(definition).then_some(variable));
        matches!(definition, Expr::Lambda(..)) || could_be_dictionary(definition)
    };
    loop {
        expr = match expr {
            Expr::Let(variable, definition, body) if admits(*variable, definition) => body,
            Expr::LetRec(group, body) if group.iter().all(|(variable, member)| admits(*variable, member)) => body,
            Expr::Var(variable) => return functions.contains(variable),
            _ => return is_function(expr),
        }
    }
}

fn could_be_dictionary(expr: &Expr) -> bool {
    let mut could = fits(expr, LARGEST_DICTIONARY);
    if could {
        everywhere(expr, &mut |expr| {
            could &= matches!(expr, Expr::Apply(..) | Expr::Case(_) | Expr::Var(_) | Expr::Global(_))
        });
    }
    could
}

pub fn part_of(whole: Name, sort: char, number: usize) -> Name {
    Name { name: Symbol::new(&format!("{}#{sort}{number}", whole.name)), ..whole }
}

fn after_bindings(mut expr: &Expr) -> &Expr {
    while let Expr::Let(_, _, body) | Expr::LetRec(_, body) = expr {
        expr = body;
    }
    expr
}

fn only_applies_globals(expr: &Expr) -> bool {
    let mut only = true;
    everywhere(expr, &mut |expr| only &= matches!(expr, Expr::Apply(..) | Expr::Global(_)));
    only
}

/// Adds the leading bindings of `body` as globals, and gives the rest.
fn hoist(globals: &mut Globals, whole: Name, mut body: Expr) -> Expr {
    let mut bindings: Vec<(Var, Expr)> = Vec::new();
    let mut rest = loop {
        body = match body {
            Expr::Let(variable, definition, rest) => {
                bindings.push((variable, *definition));
                *rest
            }
            Expr::LetRec(group, rest) => {
                bindings.extend(group);
                *rest
            }
            rest => break rest,
        }
    };
    let name = |(number, (variable, definition)): (usize, &(Var, Expr))| match definition {
        Expr::Global(alias) => (*variable, *alias),
        _ => (*variable, part_of(whole, 'l', number)),
    };
    let names: FxHashMap<Var, Name> = bindings.iter().enumerate().map(name).collect();
    let mut close = |expr: &mut Expr| {
        if let Expr::Var(variable) = expr
            && let Some(&name) = names.get(variable)
        {
            *expr = Expr::Global(name);
        }
    };
    for (variable, mut definition) in bindings.into_iter().filter(|(_, body)| !matches!(body, Expr::Global(_))) {
        bottom_up(&mut definition, &mut close);
        globals.add_waiting(names[&variable], Term::new(definition), Summary::default());
    }
    bottom_up(&mut rest, &mut close);
    rest
}
