//! `:type`, `:kind`, `:info`, `:browse` and `:show`: what the interfaces say, written as declarations.

use super::command::SHOWN;
use super::generate::{At, SYNONYM, VALUE};
use super::workspace::Workspace;
use crate::failure::Failure;
use heddle_compile::InputKind;
use heddle_syntax::ast::{ExprKind, Import, TypeKind};
use heddle_syntax::{Excerpt, Symbol, parse_expression, parse_type};
use heddle_types::core::Name;
use heddle_types::interface::{Class, Definition, Instance, Interface, TypeInfo};
use heddle_types::names::{Entity, Namespace, similar};
use heddle_types::print::{Printer, prefix_name, signature};
use heddle_types::ty::Type;
use std::collections::BTreeSet;
use std::rc::Rc;

/// After `+d`, type variables are defaulted.
pub fn type_of(workspace: &mut Workspace, typed: Excerpt) -> Result<String, Failure> {
    let wants_defaults = typed.text.starts_with("+d ");
    let text = ["+d ", "+v "].iter().find_map(|flag| typed.text.strip_prefix(flag)).unwrap_or(typed.text).trim_start();
    let expr =
        parse_expression(typed.ending(text), workspace.extensions).map_err(|error| workspace.syntax_error(error))?;
    // A name is shown with its declared type, in its author's own type variables.
    let declared = match &expr.kind {
        ExprKind::Variable(name) | ExprKind::Constructor(name) if !wants_defaults => {
            match lookup(workspace, &name.to_string(), &[Namespace::Value]).as_deref() {
                Ok([(_, entity)]) => value_type(workspace, entity.name),
                _ => None,
            }
        }
        _ => None,
    };
    let ty = match declared {
        Some(ty) => ty,
        None => {
            let kind = if wants_defaults { InputKind::Defaulted } else { InputKind::Definitions };
            let interface = workspace.add(typed, vec![At(expr.span).define(VALUE, expr)], None, kind)?;
            interface.declarations.values[&Symbol::new(VALUE)].ty.clone()
        }
    };
    Ok(format!("{text} :: {}\n", signature(&ty)))
}

pub fn kind_of(workspace: &mut Workspace, typed: Excerpt) -> Result<String, Failure> {
    let text = typed.text;
    let ty = parse_type(typed, workspace.extensions).map_err(|error| workspace.syntax_error(error))?;
    // A synonym has a kind even where it lacks its arguments, and so could not be used.
    if let TypeKind::Constructor(name) = ty.kind
        && let Ok([(_, entity)]) = lookup(workspace, &name.to_string(), &[Namespace::Type]).as_deref()
        && let Some(info) = type_info(workspace, entity.name)
    {
        return Ok(format!("{text} :: {}\n", signature(&info.kind)));
    }
    let interface = workspace.add(typed, vec![At(ty.span).synonym(&[], ty)], None, InputKind::Definitions)?;
    Ok(format!("{text} :: {}\n", signature(&interface.declarations.types[&Symbol::new(SYNONYM)].kind)))
}

/// What `:kind!` adds: the type with no synonyms, and its families reduced.
pub fn normal_form(workspace: &mut Workspace, typed: Excerpt) -> Result<String, Failure> {
    fn expanded(ty: &Type) -> Type {
        ty.rewritten(&mut |part| matches!(part, Type::Synonym(_)).then(|| expanded(part.expanded())))
    }
    let ty = parse_type(typed, workspace.extensions).map_err(|error| workspace.syntax_error(error))?;
    // A full name in the text gets its import.
    let (at, text) = (At(ty.span), format!("Data.Proxy.Proxy {}", typed.text));
    let proxy = vec![at.define(VALUE, at.proxy(ty))];
    // A synonym or a family that lacks arguments is as it was written.
    let Ok(interface) = workspace.add(Excerpt { text: &text, ..typed }, proxy, None, InputKind::Definitions) else {
        return Ok(format!("= {}\n", typed.text));
    };
    let (_, arguments) = interface.declarations.values[&Symbol::new(VALUE)].ty.quantifiers().2.spine();
    Ok(arguments.last().map(|ty| format!("= {}\n", signature(&expanded(ty)))).unwrap_or_default())
}

/// All that a spelling means in these namespaces, which is at least one thing.
pub fn lookup(
    workspace: &Workspace,
    spelling: &str,
    namespaces: &[Namespace],
) -> Result<Vec<(Namespace, Entity)>, Failure> {
    let bare = spelling.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(spelling).trim_matches('`');
    let (mut found, mut others) = (Vec::new(), Vec::new());
    for &namespace in namespaces {
        for (known, entity) in workspace.scope(bare, namespace) {
            if known != bare {
                others.push(Symbol::new(&known));
            } else if !found.contains(&(namespace, entity)) {
                found.push((namespace, entity));
            }
        }
    }
    if found.is_empty() {
        let guess = similar(bare.into(), others).first().map(|name| format!("; did you mean `{name}`?"));
        return Err(Failure::Message(format!("`{spelling}` is not in scope{}", guess.unwrap_or_default())));
    }
    Ok(found)
}

pub fn info(workspace: &Workspace, spelling: &str) -> Result<String, Failure> {
    if let Some((name, declaration)) = built_in(spelling) {
        return Ok(format!("{declaration}\n{}", instances(workspace, name)));
    }
    let found = lookup(workspace, spelling, &[Namespace::Type, Namespace::Value])?;
    let mut text = String::new();
    for &(namespace, entity) in &found {
        let parent = entity.parent;
        match namespace {
            Namespace::Type => {
                text += &heading(workspace, namespace, entity.name);
                text += &declaration(workspace, entity.name, &values_in_scope(workspace, spelling));
                text += &instances(workspace, entity.name);
            }
            // A constructor that is named like its type has been shown with it.
            Namespace::Value if found.iter().any(|(_, other)| Some(other.name) == parent) => {}
            Namespace::Value => {
                text += &value(workspace, entity.name);
                text.extend(parent.map(|parent| format!("  -- belongs to {}\n", prefix_name(parent.name))));
            }
        }
        let fixity = workspace
            .interface(entity.name.module)
            .and_then(|home| home.names.fixities.get(&entity.name.name).copied());
        let quote = if entity.name.name.is_operator() { "" } else { "`" };
        text.extend(fixity.map(|fixity| format!("{fixity} {quote}{}{quote}\n", entity.name.name)));
    }
    Ok(text)
}

/// A name with its type or kind.
pub fn heading(workspace: &Workspace, namespace: Namespace, name: Name) -> String {
    if namespace == Namespace::Value {
        return value(workspace, name);
    }
    let kind = type_info(workspace, name).map(|info| signature(&info.kind));
    kind.map(|kind| format!("type {} :: {kind}\n", prefix_name(name.name))).unwrap_or_default()
}

/// The types that are syntax, and so have no declaration.
fn built_in(spelling: &str) -> Option<(Name, &'static str)> {
    use heddle_types::known;
    Some(match spelling {
        "[]" | ":" | "(:)" => (known::list_type(), "data [] a = [] | a : [a]\ninfixr 5 :"),
        "()" => (known::tuple(0), "data () = ()"),
        "(,)" => (known::tuple(2), "data (,) a b = (,) a b"),
        "->" | "(->)" => (known::function_type(), "data (->) a b"),
        _ => return None,
    })
}

pub fn browse(workspace: &Workspace, module: &str) -> Result<String, Failure> {
    let latest = workspace.root.or(workspace.imports.last().map(|import| import.module.symbol));
    let module = match module.trim_start_matches('*') {
        "" => latest.unwrap_or("Prelude".into()),
        named => named.into(),
    };
    let interface =
        workspace.interface(module).ok_or_else(|| Failure::Message(format!("there is no module `{module}`")))?;
    Ok(exports(workspace, &interface))
}

/// What has been imported or defined at the prompt.
pub fn session(workspace: &Workspace, what: &str) -> Result<String, Failure> {
    let typed = |namespace| {
        let entities = workspace.scope("", namespace).into_iter().map(|(_, entity)| entity);
        entities.filter(|entity| workspace.is_typed(entity.name.module) && entity.parent.is_none())
    };
    let import = |import: &Import| match workspace.text(import.span) {
        written if written.starts_with("import") => format!("{written}\n"),
        _ => format!("import {}\n", import.module.symbol),
    };
    match what {
        "imports" => Ok(workspace.imports.iter().map(import).collect()),
        "bindings" => {
            let visible = values_in_scope(workspace, "");
            let types = typed(Namespace::Type).map(|entity| declaration(workspace, entity.name, &visible));
            Ok(types.chain(typed(Namespace::Value).map(|entity| value(workspace, entity.name))).collect())
        }
        _ => Err(Failure::Message(format!("write :show {}", SHOWN.join(" or :show ")))),
    }
}

/// Types, then the values that none of their declarations shows, each in alphabetical order.
pub fn exports(workspace: &Workspace, interface: &Interface) -> String {
    let exports = &interface.names.exports;
    let is_alone = |entity: &&Entity| entity.parent.is_none_or(|parent| !exports.types.contains_key(&parent.name));
    let by_spelling = |entity: &Entity| (entity.name.name, entity.name);
    let types: BTreeSet<_> = exports.types.values().map(by_spelling).collect();
    let values: BTreeSet<_> = exports.values.values().filter(is_alone).map(by_spelling).collect();
    let values = values.into_iter().filter(|(spelling, _)| !spelling.as_str().ends_with('#'));
    let exported = exports.values.values().map(|entity| entity.name).collect();
    let types = types.into_iter().map(|(_, name)| declaration(workspace, name, &exported));
    types.chain(values.map(|(_, name)| value(workspace, name))).collect()
}

fn value_type(workspace: &Workspace, name: Name) -> Option<Type> {
    let declarations = &workspace.interface(name.module)?.declarations;
    let variable = declarations.values.get(&name.name).map(|value| &value.ty);
    variable.or_else(|| Some(&declarations.constructors.get(&name.name)?.ty)).cloned()
}

fn type_info(workspace: &Workspace, name: Name) -> Option<Rc<TypeInfo>> {
    workspace.interface(name.module)?.declarations.types.get(&name.name).cloned()
}

fn value(workspace: &Workspace, name: Name) -> String {
    let ty = value_type(workspace, name).map(|ty| format!(" :: {}", signature(&ty)));
    format!("{}{}\n", prefix_name(name.name), ty.unwrap_or_default())
}

fn values_in_scope(workspace: &Workspace, input: &str) -> BTreeSet<Name> {
    workspace.scope(input, Namespace::Value).iter().map(|(_, entity)| entity.name).collect()
}

/// Of its constructors or methods, it shows those that are `visible`.
fn declaration(workspace: &Workspace, name: Name, visible: &BTreeSet<Name>) -> String {
    let Some(info) = type_info(workspace, name) else { return format!("type {}\n", name.name) };
    let mut printer = Printer::default();
    let parameters = info.parameters.iter().map(|&parameter| format!(" {}", printer.show(&Type::Bound(parameter))));
    let head = prefix_name(name.name) + &parameters.collect::<String>();
    let (keyword, constructors) = match &info.definition {
        Definition::Synonym(body) => return format!("type {head} = {}\n", printer.show(body)),
        Definition::TypeFamily { is_closed, .. } => return family(workspace, name, &head, *is_closed),
        Definition::DataFamily => return format!("data family {head}\n"),
        Definition::Class(definition) => return class(&mut printer, &head, definition, visible),
        Definition::Newtype { constructor, .. } => ("newtype", std::slice::from_ref(constructor)),
        Definition::Data { constructors, is_indexed: true } => {
            let shown = constructors.iter().filter(|name| visible.contains(name));
            let signatures = shown.map(|&constructor| format!("  {}", value(workspace, constructor)));
            return format!("data {head} where\n{}", signatures.collect::<String>());
        }
        Definition::Data { constructors, .. } => ("data", constructors.as_slice()),
    };
    let shown = constructors.iter().filter(|name| visible.contains(name));
    let mut alternatives: Vec<_> = shown.filter_map(|&name| constructor(workspace, name, &info)).collect();
    if alternatives.len() < constructors.len() {
        alternatives.push("...".into());
    }
    let is_short = alternatives.iter().map(String::len).sum::<usize>() < 60;
    let (equals, bar) = if is_short { (" = ", " | ") } else { ("\n  = ", "\n  | ") };
    format!("{keyword} {head}{}{}\n", if alternatives.is_empty() { "" } else { equals }, alternatives.join(bar))
}

fn family(workspace: &Workspace, name: Name, head: &str, is_closed: bool) -> String {
    let (keyword, start) = if is_closed { (" where", "  ") } else { ("", "type instance ") };
    let mut text = format!("type family {head}{keyword}\n");
    for interface in homes_of_instances(workspace, Some(name)) {
        for equation in interface.declarations.equations.get(&name).into_iter().flatten() {
            let mut printer = Printer::default();
            let pattern = printer.show(&Type::family(name, equation.arguments.clone()));
            text += &format!("{start}{pattern} = {}\n", printer.show(&equation.result));
        }
    }
    text
}

fn constructor(workspace: &Workspace, name: Name, data: &TypeInfo) -> Option<String> {
    let interface = workspace.interface(name.module)?;
    let constructor = interface.declarations.constructors.get(&name.name)?;
    let (variables, context, body) = constructor.ty.quantifiers();
    let (fields, _) = body.parameters_and_result();
    let mut printer = Printer::default();
    let hidden = variables.iter().skip(data.parameters.len()).map(|&variable| printer.show(&Type::Bound(variable)));
    let hidden = hidden.collect::<Vec<_>>().join(" ");
    let forall = if hidden.is_empty() { hidden } else { format!("forall {hidden}. ") };
    let start = format!("{forall}{}{}", printer.context(context), prefix_name(name.name));
    if constructor.labels.is_empty() {
        return Some(fields.iter().fold(start, |text, field| format!("{text} {}", printer.argument(field))));
    }
    let fields = constructor
        .labels
        .iter()
        .zip(fields)
        .map(|(&label, ty)| format!("{} :: {}", prefix_name(label), printer.show(ty)));
    Some(format!("{start} {{{}}}", fields.collect::<Vec<_>>().join(", ")))
}

fn class(printer: &mut Printer, head: &str, class: &Class, visible: &BTreeSet<Name>) -> String {
    let methods = Vec::from_iter(class.methods.iter().filter(|method| visible.contains(&method.name)));
    let keyword = if methods.is_empty() { "" } else { " where" };
    let mut text = format!("class {}{head}{keyword}\n", printer.context(&class.superclasses));
    for method in methods {
        text += &format!("  {} :: {}\n", prefix_name(method.name.name), signature(&method.ty));
    }
    text
}

/// The homes of `subject` and of the types in scope, and the modules with orphans that are imported.
fn homes_of_instances(workspace: &Workspace, subject: Option<Name>) -> Vec<Rc<Interface>> {
    let in_scope = workspace.scope("", Namespace::Type).into_iter().map(|(_, entity)| entity.name);
    let imported = workspace.interfaces_in_scope();
    let homes = in_scope.chain(subject).map(|name| name.module);
    let orphanages =
        imported.iter().flat_map(|interface| interface.orphans.iter().map(|orphan| orphan.1).chain([interface.module]));
    let modules: BTreeSet<Symbol> = homes.chain(orphanages).collect();
    modules.into_iter().filter_map(|module| workspace.interface(module)).collect()
}

pub fn visible_instances(workspace: &Workspace, subject: Option<Name>) -> Vec<Rc<Instance>> {
    let mut found = Vec::new();
    for interface in homes_of_instances(workspace, subject) {
        found.extend(
            interface.declarations.instances.values().flat_map(|of_class| of_class.values()).flatten().cloned(),
        );
    }
    found
}

/// The instances of a class, or for a type, that mention only what is in scope.
fn instances(workspace: &Workspace, subject: Name) -> String {
    let in_scope: BTreeSet<Name> = workspace.scope("", Namespace::Type).iter().map(|(_, entity)| entity.name).collect();
    let is_known =
        |name: &Name| *name == subject || in_scope.contains(name) || name.module == heddle_types::known::BUILT_IN;
    let mut lines = BTreeSet::new();
    for instance in visible_instances(workspace, Some(subject)) {
        let names: Vec<_> = instance.arguments.iter().filter_map(Type::head).chain([instance.class]).collect();
        let is_large_tuple = |name: &Name| name.name.tuple_size().is_some_and(|size| size > 3);
        if names.contains(&subject) && names.iter().all(is_known) && !names.iter().any(is_large_tuple) {
            let mut printer = Printer::default();
            let head = printer.show(&instance.head());
            lines.insert((head.clone(), format!("instance {}{head}\n", printer.context(&instance.context))));
        }
    }
    lines.into_iter().map(|(_, line)| line).collect()
}
