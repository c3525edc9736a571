//! `:doc`: the comment that goes with a declaration.

use super::describe;
use super::workspace::Workspace;
use crate::failure::Failure;
use heddle_syntax::ast::{Declaration, DeclarationKind, Ident};
use heddle_syntax::{Span, Symbol};
use heddle_types::names::Namespace;

pub fn doc(workspace: &Workspace, spelling: &str) -> Result<String, Failure> {
    let mut text = String::new();
    for (namespace, entity) in describe::lookup(workspace, spelling, &[Namespace::Type, Namespace::Value])? {
        let name = entity.name;
        let lines = match workspace.source_of(name.module) {
            Some((declarations, source)) => {
                let mut comments = places(&declarations, namespace, name.name).into_iter();
                comments.find_map(|span| comment(&source, span)).unwrap_or_else(|| vec!["(it has no comment)".into()])
            }
            None => vec!["(it is the library's, whose comments are not built into heddle)".into()],
        };
        text += &describe::heading(workspace, namespace, name);
        text.extend(lines.iter().map(|line| format!("  {line}").trim_end().to_owned() + "\n"));
    }
    Ok(text)
}

/// The declarations, constructors and fields that introduce a name.
fn places(declarations: &[Declaration], namespace: Namespace, name: Symbol) -> Vec<Span> {
    let mut found = Vec::new();
    let is = |wanted, ident: &Ident| wanted == namespace && ident.symbol == name;
    for Declaration { kind, span } in declarations {
        let introduces = match kind {
            DeclarationKind::Signature(names, _) | DeclarationKind::PatternSignature(names, _) => {
                names.iter().any(|it| is(Namespace::Value, it))
            }
            DeclarationKind::Function(function) => is(Namespace::Value, &function.name),
            DeclarationKind::PatternSynonym(synonym) => is(Namespace::Value, &synonym.name),
            DeclarationKind::Synonym(synonym) => is(Namespace::Type, &synonym.name),
            DeclarationKind::Family(family) => is(Namespace::Type, &family.name),
            DeclarationKind::Class(class) => {
                found.extend(places(&class.body, namespace, name));
                is(Namespace::Type, &class.name)
            }
            DeclarationKind::Data(data) => {
                for constructor in &data.constructors {
                    found.extend(is(Namespace::Value, &constructor.name).then_some(constructor.span));
                    for field in &constructor.fields {
                        let label = field.label.filter(|label| is(Namespace::Value, label));
                        found.extend(label.map(|label| label.span.to(field.ty.span)));
                    }
                }
                is(Namespace::Type, &data.name)
            }
            _ => false,
        };
        found.extend(introduces.then_some(*span));
    }
    found
}

fn comment(source: &str, span: Span) -> Option<Vec<String>> {
    let (before, after) = (source.get(..span.range().start)?, source.get(span.range().end..)?);
    let lines = comment_before(before).or_else(|| comment_after(after))?;
    Some(lines.into_iter().map(str::to_owned).collect())
}

/// The comment that ends on the line above, unless it points back at something else.
fn comment_before(text: &str) -> Option<Vec<&str>> {
    let text = text.trim_end_matches([' ', '\t', '=', '|', ',', '{']).strip_suffix('\n')?;
    let last = text.rsplit('\n').next()?.trim();
    if last.ends_with("-}") && !last.ends_with("#-}") {
        let body = text.trim_end().strip_suffix("-}")?.rsplit_once("{-")?.1.trim();
        return (!body.starts_with('^')).then(|| body.trim_start_matches('|').lines().map(str::trim).collect());
    }
    let mut lines = Vec::from_iter(text.rsplit('\n').map_while(dashed));
    let follows_pointer = text.rsplit('\n').nth(lines.len()).is_some_and(|line| line.contains("-- ^"));
    lines.reverse();
    let start = lines.iter().rposition(|line| line.starts_with(['|', '^'])).or((!follows_pointer).then_some(0))?;
    let lines = lines.split_off(start);
    (!lines.first()?.starts_with('^')).then(|| without_marker(lines))
}

/// A comment that starts with `-- ^`.
fn comment_after(text: &str) -> Option<Vec<&str>> {
    let lines = text.trim_start_matches(',').trim_start().lines().map_while(dashed);
    let lines = Vec::from_iter(lines.take_while(|line| !line.starts_with('|')));
    lines.first()?.starts_with('^').then(|| without_marker(lines))
}

fn dashed(line: &str) -> Option<&str> {
    let rest = line.trim().trim_start_matches(['=', '|', ',', '{', ' ']).strip_prefix("--")?.trim_start_matches('-');
    Some(rest.strip_prefix(' ').unwrap_or(rest))
}

fn without_marker(mut lines: Vec<&str>) -> Vec<&str> {
    lines[0] = lines[0].trim_start_matches(['|', '^']).trim_start();
    lines
}
