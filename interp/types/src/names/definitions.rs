//! Listing the names that a module defines, before any is resolved.

use super::error::{NameError, NameErrorKind, Repeated};
use super::interface::{
    ConstructorShape, DataShape, Entities, Entity, FamilySort, FieldShape, Label, ModuleNames, Namespace,
    PatternSynonym,
};
use super::patterns::visit_variables;
use crate::core::Name;
use heddle_syntax::ast::{self, DeclarationKind, Ident};
use heddle_syntax::{Extension, Extensions, Fixity, Span, Symbol};
use rustc_hash::FxHashMap;

struct Collector<'a> {
    names: ModuleNames,
    own: Entities,
    places: FxHashMap<(Namespace, Symbol), Span>,
    extensions: Extensions,
    errors: &'a mut Vec<NameError>,
}

/// The module's interface, still without exports, and its definitions.
pub(super) fn collect(module: &ast::Module, errors: &mut Vec<NameError>) -> (ModuleNames, Entities) {
    let mut collector = Collector {
        names: ModuleNames::empty(module.name.symbol),
        own: Entities::default(),
        places: FxHashMap::default(),
        extensions: module.extensions,
        errors,
    };
    let fixities = declared_fixities(module.declarations.iter().flat_map(with_class_body));
    collector.names.fixities = fixities.iter().map(|(operator, fixity)| (operator.symbol, *fixity)).collect();
    for declaration in &module.declarations {
        collector.declaration(declaration);
    }
    let is_defined = |symbol| collector.own.values.contains_key(&symbol) || collector.own.types.contains_key(&symbol);
    collector.errors.extend(fixity_errors(&fixities, is_defined));
    (collector.names, collector.own)
}

impl Collector<'_> {
    fn name(&self, name: Symbol) -> Name {
        Name { module: self.names.module, name }
    }

    fn define(&mut self, namespace: Namespace, ident: Ident, parent: Option<Symbol>) -> Name {
        let (name, parent) = (self.name(ident.symbol), parent.map(|parent| self.name(parent)));
        if let Some(first) = self.places.insert((namespace, ident.symbol), ident.span) {
            let kind = NameErrorKind::Duplicate { what: Repeated::Definition, name: ident.symbol, first };
            self.errors.push(NameError { span: ident.span, kind });
        }
        self.own.of_mut(namespace).insert(ident.symbol, Entity { name, parent });
        name
    }

    fn declaration(&mut self, declaration: &ast::Declaration) {
        match &declaration.kind {
            DeclarationKind::Function(ast::Function { name, .. })
            | DeclarationKind::Foreign(ast::Foreign { name, .. }) => _ = self.define(Namespace::Value, *name, None),
            DeclarationKind::Pattern(pattern, _) => {
                visit_variables(pattern, &mut |_, _| Vec::new(), &mut |name| {
                    _ = self.define(Namespace::Value, name, None)
                });
            }
            DeclarationKind::Synonym(synonym) => _ = self.define(Namespace::Type, synonym.name, None),
            DeclarationKind::PatternSynonym(written @ ast::PatternSynonym { name, parameters, builder, .. }) => {
                let is_total = super::synonyms::is_total(written, self.extensions);
                let synonym = PatternSynonym { arity: parameters.len(), is_bidirectional: builder.is_some(), is_total };
                self.names.pattern_synonyms.insert(name.symbol, synonym);
                if builder.is_none() {
                    self.define(Namespace::Value, *name, None);
                }
            }
            DeclarationKind::Data(data) => self.data(data),
            DeclarationKind::Class(class) => self.class(class),
            DeclarationKind::Family(family) => self.family(family, None),
            DeclarationKind::Instance(instance) => {
                for member in &instance.body {
                    if let DeclarationKind::Data(data) = &member.kind {
                        self.data(data);
                    }
                }
            }
            _ => {}
        }
    }

    fn class(&mut self, class: &ast::Class) {
        self.define(Namespace::Type, class.name, None);
        let mut methods = Vec::new();
        for declaration in &class.body {
            match &declaration.kind {
                DeclarationKind::Signature(names, _) => methods.extend(
                    names.iter().map(|&name| self.define(Namespace::Value, name, Some(class.name.symbol)).name),
                ),
                DeclarationKind::Family(family) => self.family(family, Some(class.name.symbol)),
                _ => {}
            }
        }
        self.names.classes.insert(class.name.symbol, methods);
    }

    fn family(&mut self, family: &ast::Family, class: Option<Symbol>) {
        self.define(Namespace::Type, family.name, class);
        let sort = match family.equations {
            _ if family.is_data => FamilySort::Data,
            Some(_) => FamilySort::Closed,
            None => FamilySort::Open,
        };
        self.names.families.insert(family.name.symbol, sort);
    }

    fn data(&mut self, data: &ast::Data) {
        let name = self.name(data.name.symbol);
        if data.instance_of.is_none() {
            self.define(Namespace::Type, data.name, None);
        }
        let mut labels: FxHashMap<Symbol, Label> = FxHashMap::default();
        let mut constructors = Vec::new();
        for constructor in &data.constructors {
            let idents = constructor.fields.iter().filter_map(|field| field.label);
            self.errors.extend(duplicates(idents, Repeated::Field));
            let field = |field: &ast::Field| FieldShape {
                label: field.label.map(|ident| *labels.entry(ident.symbol).or_insert_with(|| self.label(ident, name))),
                is_strict: field.is_strict && !data.is_newtype,
            };
            let fields = constructor.fields.iter().map(field).collect();
            let fixity = self.names.fixities.get(&constructor.name.symbol).copied();
            // GADT syntax has no infix form, so there a binary operator counts as infix if it has a fixity.
            let is_binary_operator =
                constructor.name.symbol.is_operator() && constructor.fields.len() == 2 && !constructor.is_record;
            let is_infix =
                constructor.is_infix || constructor.result.is_some() && is_binary_operator && fixity.is_some();
            constructors.push(ConstructorShape {
                name: self.define(Namespace::Value, constructor.name, Some(name.name)),
                dictionary_count: constructor.context.len(),
                fields,
                infix: is_infix.then(|| fixity.unwrap_or_default()),
            });
        }
        self.names.add_data_type(DataShape { name, is_newtype: data.is_newtype, constructors });
    }

    fn label(&mut self, ident: Ident, data: Name) -> Label {
        let is_field =
            |entity: &Entity| entity.parent.is_some_and(|parent| self.names.data_types.contains_key(&parent.name));
        let is_hidden = self.extensions.has(Extension::NoFieldSelectors)
            || self.extensions.has(Extension::DuplicateRecordFields)
                && self.own.values.get(&ident.symbol).is_some_and(is_field);
        let symbol = if is_hidden { Symbol::new(&format!("{} of {}", ident.symbol, data.name)) } else { ident.symbol };
        Label {
            text: ident.symbol,
            selector: self.define(Namespace::Value, Ident { symbol, ..ident }, Some(data.name)),
        }
    }
}

fn with_class_body(declaration: &ast::Declaration) -> &[ast::Declaration] {
    match &declaration.kind {
        DeclarationKind::Class(class) => &class.body,
        _ => std::slice::from_ref(declaration),
    }
}

pub(super) fn declared_fixities<'a>(
    declarations: impl IntoIterator<Item = &'a ast::Declaration>,
) -> Vec<(Ident, Fixity)> {
    let mut declared = Vec::new();
    for declaration in declarations {
        if let DeclarationKind::Fixity(fixity, operators) = &declaration.kind {
            declared.extend(operators.iter().map(|operator| (*operator, *fixity)));
        }
    }
    declared
}

pub(super) fn fixity_errors(declared: &[(Ident, Fixity)], is_defined: impl Fn(Symbol) -> bool) -> Vec<NameError> {
    let operators = declared.iter().map(|(operator, _)| *operator);
    let mut errors = duplicates(operators.clone(), Repeated::Fixity);
    for Ident { symbol: name, span } in operators.filter(|operator| !is_defined(operator.symbol)) {
        let kind = NameErrorKind::LacksBinding { what: Repeated::Fixity, name, similar: Vec::new() };
        errors.push(NameError { span, kind });
    }
    errors
}

/// An error for each name that repeats an earlier one.
pub(super) fn duplicates(idents: impl IntoIterator<Item = Ident>, what: Repeated) -> Vec<NameError> {
    let mut places = FxHashMap::default();
    let repeat = |Ident { symbol: name, span }| {
        let first = places.insert(name, span)?;
        Some(NameError { span, kind: NameErrorKind::Duplicate { what, name, first } })
    };
    idents.into_iter().filter_map(repeat).collect()
}
