//! Core as text, for people who study the optimiser.

use std::fmt::Write;

use heddle_types::core::{Binding, Effects, Expr, Literal, Name, Pattern, Var};

pub fn binding(binding: &Binding) -> String {
    let mut printer = Printer { text: format!("{} = ", binding.name), depth: 0 };
    printer.indented(&binding.body);
    printer.text + "\n"
}

struct Printer {
    text: String,
    depth: usize,
}

fn variable(Var(number): Var) -> String {
    if number == Var::WORLD.0 { "world".into() } else { format!("v{number}") }
}

fn variables(variables: &[Var]) -> String {
    variables.iter().map(|&each| format!(" {}", variable(each))).collect()
}

fn constructor(name: Name) -> String {
    if name.name.is_operator() { format!("({})", name.name) } else { name.name.to_string() }
}

pub(crate) fn literal(literal: &Literal) -> String {
    let character = |code_point: &u32| char::from_u32(*code_point).unwrap_or(char::REPLACEMENT_CHARACTER);
    match literal {
        Literal::Int(number) => number.to_string(),
        Literal::Big { negative, limbs } => {
            let digits: String = limbs.iter().rev().map(|limb| format!("{limb:016x}")).collect();
            format!("{}0x{digits}", if *negative { "-" } else { "" })
        }
        Literal::Double(bits) => format!("{:?}", f64::from_bits(*bits)),
        Literal::Char(code_point) => format!("{:?}", character(code_point)),
        Literal::String(text) => format!("{:?}", text.iter().map(character).collect::<String>()),
        Literal::World => "World".into(),
    }
}

impl Printer {
    fn write(&mut self, text: impl std::fmt::Display) {
        write!(self.text, "{text}").expect("a string takes any text");
    }

    fn line(&mut self, start: impl std::fmt::Display) {
        self.write(format_args!("\n{:width$}{start}", "", width = 2 * self.depth));
    }

    /// What takes several lines starts on a new one.
    fn indented(&mut self, expr: &Expr) {
        self.depth += 1;
        if matches!(expr, Expr::Let(..) | Expr::LetRec(..) | Expr::Case(_) | Expr::Join { .. } | Expr::Bind { .. }) {
            self.text.truncate(self.text.trim_end().len());
            self.line("");
        }
        self.expr(expr);
        self.depth -= 1;
    }

    fn step(&mut self, start: impl std::fmt::Display, definition: &Expr) {
        self.write(start);
        self.indented(definition);
        self.line("");
    }

    fn call(&mut self, head: impl std::fmt::Display, arguments: &[Expr]) {
        self.write(head);
        for argument in arguments {
            self.write(' ');
            self.operand(argument);
        }
    }

    fn operand(&mut self, expr: &Expr) {
        match expr {
            Expr::Var(_) | Expr::Global(_) | Expr::Literal(_) | Expr::List(_) => self.expr(expr),
            Expr::Construct(_, fields) if fields.is_empty() => self.expr(expr),
            _ => {
                self.write('(');
                self.indented(expr);
                self.write(')');
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Var(name) => self.write(variable(*name)),
            Expr::Global(name) => self.write(name),
            Expr::Literal(value) => self.write(literal(value)),
            Expr::Construct(built, fields) => self.call(constructor(built.name), fields),
            Expr::List(items) => {
                self.write('[');
                for (index, item) in items.iter().enumerate() {
                    self.write(if index > 0 { ", " } else { "" });
                    self.indented(item);
                }
                self.write(']');
            }
            Expr::Prim(prim, arguments) => self.call(format_args!("{}#", prim.name()), arguments),
            Expr::Apply(function, arguments) => {
                self.operand(function);
                self.call("", arguments);
            }
            Expr::Lambda(parameters, body) => {
                self.write(format_args!("\\{} -> ", variables(parameters).trim_start()));
                self.depth -= 1;
                self.indented(body);
                self.depth += 1;
            }
            Expr::Let(name, definition, body) => {
                self.step(format_args!("let {} = ", variable(*name)), definition);
                self.expr(body);
            }
            Expr::LetRec(group, body) => {
                for (index, (name, member)) in group.iter().enumerate() {
                    self.step(
                        format_args!("{} {} = ", if index == 0 { "letrec" } else { "and" }, variable(*name)),
                        member,
                    );
                }
                self.expr(body);
            }
            Expr::Case(case) if let ([], Some(rest)) = (&case.arms[..], &case.default) => {
                self.step(format_args!("let !{} = ", variable(case.binder)), &case.scrutinee);
                self.expr(rest);
            }
            Expr::Case(case) => {
                self.write("case ");
                self.indented(&case.scrutinee);
                self.write(format_args!(" of {}", variable(case.binder)));
                let arms = case.arms.iter().map(|arm| match &arm.pattern {
                    Pattern::Constructor(matched, fields) => {
                        (constructor(matched.name) + &variables(fields), &arm.body)
                    }
                    Pattern::Literal(value) => (literal(value), &arm.body),
                });
                self.depth += 1;
                for (pattern, body) in arms.chain(case.default.iter().map(|default| ("_".into(), default))) {
                    self.line(format_args!("{pattern} -> "));
                    self.indented(body);
                }
                self.depth -= 1;
            }
            Expr::Join { points, recursive, body } => {
                for point in points {
                    let keyword = if *recursive { "loop" } else { "join" };
                    self.step(
                        format_args!("{keyword} {}{} = ", variable(point.label), variables(&point.parameters)),
                        &point.body,
                    );
                }
                self.expr(body);
            }
            Expr::Jump(label, arguments) => self.call(format_args!("jump {}", variable(*label)), arguments),
            Expr::Bind { result, action, rest, effects } => {
                let arrow = if *effects == Effects::Observable { "<-" } else { "<~" };
                self.step(format_args!("{} {arrow} ", variable(*result)), action);
                self.expr(rest);
            }
            Expr::Return(result) => self.call("return", std::slice::from_ref(result)),
        }
    }
}
