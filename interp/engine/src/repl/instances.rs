//! `:instances`: the classes in scope that a type belongs to.

use super::describe;
use super::generate::{At, SYNONYM};
use super::workspace::Workspace;
use crate::failure::Failure;
use heddle_compile::InputKind;
use heddle_syntax::{Excerpt, Symbol, TokenKind, lex_prefix, parse_type};
use heddle_types::interface::{Definition, Instance};
use heddle_types::names::Namespace;
use heddle_types::print::Printer;
use heddle_types::ty::{Substitution, Type};
use std::collections::BTreeSet;
use std::rc::Rc;

/// How many instances deep a context is followed.
const MOST_DEPTH: usize = 20;

pub fn instances_of(workspace: &mut Workspace, typed: Excerpt) -> Result<String, Failure> {
    let ty = elaborate(workspace, typed)?;
    let instances = describe::visible_instances(workspace, ty.head());
    let classes = BTreeSet::from_iter(workspace.scope("", Namespace::Type).into_iter().map(|(_, entity)| entity.name));
    let mut lines = BTreeSet::new();
    for instance in instances.iter().filter(|it| classes.contains(&it.class) && it.key() == ty.head()) {
        let (wanted, mut context) = (Type::applied(instance.class, [ty.clone()]), Vec::new());
        if ty.head().is_some() && reduce(&instances, &wanted, MOST_DEPTH, &mut context) {
            let mut printer = Printer::default();
            let head = printer.show(&wanted);
            lines.insert((head.clone(), format!("instance {}{head}\n", printer.context(&context))));
        }
    }
    Ok(lines.into_iter().map(|(_, line)| line).collect())
}

/// Each variable and each `_` stands for any type.
fn elaborate(workspace: &mut Workspace, typed: Excerpt) -> Result<Type, Failure> {
    let (mut text, tokens) = (typed.text.to_owned(), lex_prefix(typed.text));
    let variable = |kind: &TokenKind| match *kind {
        TokenKind::Name(_, None, name) if !name.is_constructor() && !name.is_operator() => Some(name),
        _ => None,
    };
    let mut variables = BTreeSet::from_iter(tokens.iter().filter_map(|token| variable(&token.kind)));
    for wildcard in tokens.iter().filter(|token| token.is("_")) {
        let mut letters = ('a'..='z').map(|letter| Symbol::new(&letter.to_string()));
        if let Some(fresh) = letters.find(|letter| !variables.contains(letter)) {
            text.replace_range(wildcard.span.range(), fresh.as_str());
            variables.insert(fresh);
        }
    }
    let ty = parse_type(Excerpt { text: &text, span: typed.span }, workspace.extensions);
    let ty = ty.map_err(|error| workspace.syntax_error(error))?;
    let synonym = At(ty.span).synonym(&Vec::from_iter(variables), ty);
    let interface = workspace.add(typed, vec![synonym], None, InputKind::Definitions)?;
    match &interface.declarations.types[&Symbol::new(SYNONYM)].definition {
        Definition::Synonym(body) => Ok(body.clone()),
        _ => unreachable!("a synonym was declared"),
    }
}

/// Says whether a constraint can hold, and adds to `context` what it asks of type variables.
fn reduce(instances: &[Rc<Instance>], wanted: &Type, depth: usize, context: &mut Vec<Type>) -> bool {
    if wanted.spine().1.iter().all(|argument| argument.head().is_none()) {
        context.extend((!context.contains(wanted)).then(|| wanted.clone()));
        return true;
    }
    let matching = instances.iter().filter(|instance| Some(instance.class) == wanted.head()).filter_map(|instance| {
        let mut found = Vec::new();
        matches(&instance.head(), wanted, &mut found).then_some((instance, found))
    });
    let Some((instance, found)) = matching.max_by_key(|(instance, _)| instance.head().size()) else { return false };
    depth > 0 && instance.context.iter().all(|each| reduce(instances, &each.substitute(&found), depth - 1, context))
}

fn matches(pattern: &Type, ty: &Type, found: &mut Substitution) -> bool {
    match (pattern.expanded(), ty.expanded()) {
        (&Type::Bound(variable), expanded) => match found.iter().find(|(known, _)| *known == variable) {
            Some((_, earlier)) => earlier.expanded() == expanded,
            None => {
                found.push((variable, ty.clone()));
                true
            }
        },
        (Type::Apply(left), Type::Apply(right)) => {
            matches(&left.0, &right.0, found) && matches(&left.1, &right.1, found)
        }
        (left, right) => left == right,
    }
}
