//! Classes and instances.

use super::definitions::duplicates;
use super::error::{Member, NameErrorKind, Repeated};
use super::interface::Namespace;
use super::resolver::Resolver;
use super::suggest;
use crate::core::Name;
use crate::known;
use crate::resolved::*;
use heddle_syntax::ast::{self, Declaration, DeclarationKind, Ident};
use heddle_syntax::{Extension, Span};
use rustc_hash::FxHashMap;

impl Resolver<'_> {
    /// The class's parameters must be in scope.
    pub(super) fn class(&mut self, class: &ast::Class) -> Class {
        let name = self.own_name(class.name.symbol);
        let superclasses = self.types(&class.context);
        let dependency = |dependency: &ast::FunctionalDependency| FunctionalDependency {
            from: self.parameter_positions(&class.parameters, &dependency.from),
            to: self.parameter_positions(&class.parameters, &dependency.to),
        };
        let dependencies = class.dependencies.iter().map(dependency).collect();
        self.note_inlining(&class.body, |method| (known::default_method(Name { name: method, ..name }), None));

        let (mut methods, mut default_signatures) = (Vec::new(), FxHashMap::default());
        for declaration in &class.body {
            match &declaration.kind {
                DeclarationKind::Signature(names, ty) => methods.extend(names.iter().map(|method| Method {
                    name: self.own_name(method.symbol),
                    span: method.span,
                    ty: self.signature(ty),
                    default: None,
                })),
                DeclarationKind::DefaultSignature(names, ty) => {
                    default_signatures.extend(names.iter().map(|method| (method.symbol, ty)));
                }
                _ => {}
            }
        }
        for (function, span) in self.method_definitions(name, &class.body) {
            let Some(method) = methods.iter_mut().find(|method| method.name.name == function.name.symbol) else {
                continue;
            };
            let binder = method_binder(known::default_method(method.name), function.name);
            let signature = default_signatures.get(&function.name.symbol).map(|ty| self.signature(ty));
            method.default = Some(Function { signature, ..self.method_body(binder, function, None, span) });
        }
        Class { superclasses, dependencies, methods, families: self.associated_families(class) }
    }

    pub(super) fn parameter_positions(&mut self, parameters: &[ast::TypeBinder], variables: &[Ident]) -> Vec<usize> {
        let position = |variable: &Ident| {
            let position = parameters.iter().position(|parameter| parameter.name.symbol == variable.symbol);
            if position.is_none() {
                self.report(variable.span, NameErrorKind::UnboundTypeVariable { name: variable.symbol });
            }
            position
        };
        variables.iter().filter_map(position).collect()
    }

    pub(super) fn instance(&mut self, written: &ast::Instance) -> Option<Instance> {
        self.scoped(|this| {
            let head = this.instance_head(written)?;
            let class = head.class;
            this.note_inlining(&written.body, |name| (Name { name, ..class }, Some(head.span)));
            let definitions = this.method_definitions(class, &written.body);
            let defined = definitions.iter().map(|(function, _)| function.name.symbol).collect();
            let signatures = this.signatures(&written.body, &defined);
            let method = |(function, span): (&ast::Function, Span)| {
                let binder = method_binder(Name { name: function.name.symbol, ..class }, function.name);
                this.method_body(binder, function, signatures.get(&function.name.symbol).copied(), span)
            };
            let mut methods: Vec<Function> = definitions.into_iter().map(method).collect();
            if methods.is_empty() {
                methods = this.structural_methods(&head);
            }
            let patterns = written.body.iter().filter_map(super::families::pattern_of);
            let families = patterns.map(|pattern| Name { name: pattern.family.symbol, ..class }).collect();
            Some(Instance { body: InstanceBody::Methods(methods), families, ..head })
        })
    }

    /// An instance with no methods. Its variables stay in scope.
    pub(super) fn instance_head(&mut self, instance: &ast::Instance) -> Option<Instance> {
        let mut binders = self.bind_type_variables(&instance.binders);
        if binders.is_empty() {
            binders = self.bind_free_variables(instance.context.iter().chain(&instance.arguments));
        }
        let (context, arguments) = (self.types(&instance.context), self.types(&instance.arguments));
        let class = self.global(Namespace::Type, &instance.class)?.name;
        let overlapping = [Extension::OverlappingInstances, Extension::IncoherentInstances];
        Some(Instance {
            span: arguments.iter().fold(instance.class.span, |span, argument| span.to(argument.span)),
            binders,
            context: InstanceContext::Written(context),
            class: self.checked_class(class, instance.class.span)?,
            arguments,
            may_overlap: instance.overlap.is_some()
                || overlapping.iter().any(|&extension| self.extensions.has(extension)),
            is_derived: false,
            families: Vec::new(),
            body: InstanceBody::Methods(Vec::new()),
        })
    }

    pub(super) fn checked_class(&mut self, class: Name, span: Span) -> Option<Name> {
        if self.directory.methods(class).is_none() {
            self.report(span, NameErrorKind::NotAClass { name: class.name });
            return None;
        }
        Some(class)
    }

    /// The functions of a class or instance body that define methods of `class`. Any other binding is an error.
    fn method_definitions<'t>(&mut self, class: Name, body: &'t [Declaration]) -> Vec<(&'t ast::Function, Span)> {
        let methods = self.directory.methods(class).unwrap_or_default();
        let mut definitions = Vec::new();
        for declaration in body {
            match &declaration.kind {
                DeclarationKind::Function(function) if methods.contains(&function.name.symbol) => {
                    definitions.push((function, declaration.span));
                }
                DeclarationKind::Function(ast::Function { name: Ident { symbol: name, span }, .. }) => {
                    let (parent, similar) = (class.name, suggest::similar(*name, methods.iter().copied()));
                    self.report(
                        *span,
                        NameErrorKind::NotAMember { name: *name, parent, member: Member::Method, similar },
                    );
                }
                DeclarationKind::Pattern(pattern, _) => {
                    self.report(pattern.span, NameErrorKind::PatternBindingAsMethod)
                }
                _ => {}
            }
        }
        self.errors.extend(duplicates(definitions.iter().map(|(function, _)| function.name), Repeated::Definition));
        definitions
    }

    /// The variables of the head scope over a method only with `ScopedTypeVariables`.
    fn method_body(
        &mut self,
        binder: Variable,
        function: &ast::Function,
        signature: Option<&ast::Type>,
        span: Span,
    ) -> Function {
        if self.extensions.has(Extension::ScopedTypeVariables) {
            return self.function(binder, function, signature, span);
        }
        let signature = signature.map(|signature| self.signature(signature));
        let head_variables = std::mem::take(&mut self.type_variables);
        let function = self.function(binder, function, None, span);
        self.type_variables = head_variables;
        Function { signature, ..function }
    }
}

fn method_binder(name: Name, written: Ident) -> Variable {
    Variable { id: Id::Global(name), text: written.symbol, span: written.span }
}
