//! CPP's directives: conditionals choose the lines that stay, and definitions are gathered for expansion.

use super::{condition, push_blank};
use crate::lexer::{continues_identifier, prefix_while};
use crate::{FileId, Span, SyntaxError, SyntaxErrorKind};
use rustc_hash::FxHashMap;

const DIRECTIVES: [&str; 13] = [
    "if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "include", "error", "warning", "line",
    "pragma",
];

const PREDEFINED: [(&str, &str); 3] =
    [("__GLASGOW_HASKELL__", "900"), ("__GLASGOW_HASKELL_PATCHLEVEL1__", "2"), ("__HEDDLE__", "1")];

#[derive(Clone)]
pub struct Macro {
    /// `None` for a macro with no parentheses.
    pub parameters: Option<Vec<String>>,
    pub body: String,
}

pub type Macros = FxHashMap<String, Macro>;

/// From `offset` on, `name` has this meaning, or none.
pub struct Definition {
    pub offset: usize,
    pub name: String,
    pub meaning: Option<Macro>,
}

/// An `#if` whose `#endif` is still to come.
struct Conditional {
    opening: Span,
    is_active: bool,
    /// A branch has been chosen, or the whole stands in a branch that was not.
    is_settled: bool,
}

#[derive(Default)]
struct Preprocessor {
    open: Vec<Conditional>,
    macros: Macros,
    definitions: Vec<Definition>,
}

pub fn is_directive(line: &str) -> bool {
    line.strip_prefix('#').is_some_and(|rest| DIRECTIVES.contains(&first_word(rest).0))
}

fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    text.split_at(prefix_while(text, continues_identifier).len())
}

/// The text with its directives and inactive lines blank, and the definitions in order.
pub fn run(code: &str, file: FileId) -> Result<(String, Vec<Definition>), SyntaxError> {
    let code = without_c_comments(code);
    let mut preprocessor = Preprocessor::default();
    for (name, body) in PREDEFINED {
        preprocessor.define(0, name, Some(Macro { parameters: None, body: body.to_owned() }));
    }
    let mut output = String::with_capacity(code.len());
    let mut lines = code.split_inclusive('\n');
    while let Some(line) = lines.next() {
        let start = output.len();
        if is_directive(line) {
            let mut end = start + line.len();
            while code[start..end].ends_with("\\\n")
                && let Some(continuation) = lines.next()
            {
                end += continuation.len();
            }
            let span = Span::new(file, start..start + line.trim_end().len());
            let outcome = preprocessor.directive(&code[start + 1..end].replace("\\\n", " "), span);
            outcome.map_err(|error| error.at(span))?;
            push_blank(&mut output, &code[start..end]);
        } else if preprocessor.is_active() {
            output.push_str(line);
        } else {
            push_blank(&mut output, line);
        }
    }
    match preprocessor.open.last() {
        Some(conditional) => Err(problem("this conditional has no `#endif`").at(conditional.opening)),
        None => Ok((output, preprocessor.definitions)),
    }
}

/// Blanks each closed `/* … */` that stands outside a string and a line comment.
fn without_c_comments(code: &str) -> String {
    let mut output = String::with_capacity(code.len());
    let last_closing = code.rfind("*/").unwrap_or(0);
    let (mut in_string, mut in_comment) = (false, false);
    while let Some(next) = code[output.len()..].chars().next() {
        let rest = &code[output.len()..];
        let may_open = !in_string && !in_comment && output.len() < last_closing;
        if let Some(length) = rest.strip_prefix("/*").filter(|_| may_open).and_then(|inside| inside.find("*/")) {
            push_blank(&mut output, &rest[..length + 4]);
            continue;
        }
        match next {
            '\n' => (in_string, in_comment) = (false, false),
            '"' if !output.ends_with('\\') => in_string = !in_string,
            '-' if !in_string && rest.starts_with("-- ") => in_comment = true,
            _ => {}
        }
        output.push(next);
    }
    output
}

fn problem(message: &str) -> SyntaxErrorKind {
    SyntaxErrorKind::Preprocessor(message.to_owned())
}

impl Preprocessor {
    fn is_active(&self) -> bool {
        self.open.last().is_none_or(|conditional| conditional.is_active)
    }

    fn directive(&mut self, text: &str, span: Span) -> Result<(), SyntaxErrorKind> {
        let (keyword, argument) = first_word(text);
        let (name, after_name) = first_word(argument);
        match keyword {
            "if" | "ifdef" | "ifndef" | "elif" | "else" | "endif" => self.branch(keyword, argument, span)?,
            _ if !self.is_active() => {}
            "define" => self.define(span.start as usize, name, Some(parse_macro(after_name)?)),
            "undef" => self.define(span.start as usize, name, None),
            "include" => return Err(SyntaxErrorKind::Unsupported("CPP's `#include`".to_owned())),
            "error" => return Err(problem(&format!("#error {}", argument.trim()))),
            _ => {}
        }
        Ok(())
    }

    fn branch(&mut self, keyword: &str, argument: &str, span: Span) -> Result<(), SyntaxErrorKind> {
        let (opening, was_settled) = if keyword.starts_with("if") {
            (span, !self.is_active())
        } else {
            let previous = self.open.pop().ok_or_else(|| problem(&format!("this `#{keyword}` has no `#if`")))?;
            (previous.opening, previous.is_settled)
        };
        let is_active = match keyword {
            "endif" => return Ok(()),
            _ if was_settled => false,
            "else" => true,
            "ifdef" | "ifndef" => condition::is_defined(first_word(argument).0, &self.macros) == (keyword == "ifdef"),
            _ => {
                condition::holds(argument, &self.macros).ok_or_else(|| problem("CPP cannot evaluate this condition"))?
            }
        };
        self.open.push(Conditional { opening, is_active, is_settled: was_settled || is_active });
        Ok(())
    }

    fn define(&mut self, offset: usize, name: &str, meaning: Option<Macro>) {
        match &meaning {
            Some(meaning) => self.macros.insert(name.to_owned(), meaning.clone()),
            None => self.macros.remove(name),
        };
        self.definitions.push(Definition { offset, name: name.to_owned(), meaning });
    }
}

fn parse_macro(after_name: &str) -> Result<Macro, SyntaxErrorKind> {
    let Some(rest) = after_name.strip_prefix('(') else {
        return Ok(Macro { parameters: None, body: after_name.trim().to_owned() });
    };
    let (parameters, body) = rest.split_once(')').ok_or_else(|| problem("the parameters of this macro have no `)`"))?;
    let parameters = parameters.split(',').map(|parameter| parameter.trim().to_owned()).collect();
    Ok(Macro { parameters: Some(parameters), body: body.trim().to_owned() })
}
