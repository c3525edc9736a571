//! CPP's directives: conditionals choose the lines that stay, and definitions are gathered for expansion.

use super::versions::{BUNDLED_PACKAGES, GHC_PACKAGES, version_macro};
use super::{condition, push_blank};
use crate::lexer::{continues_identifier, prefix_while};
use crate::{FileId, Include, Span, SyntaxError, SyntaxErrorKind};
use rustc_hash::FxHashMap;

const DIRECTIVES: [&str; 13] = [
    "if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "include", "error", "warning", "line",
    "pragma",
];

const MAX_INCLUDES: u32 = 100;

const PREDEFINED: [(&str, &str); 3] =
    [("__GLASGOW_HASKELL__", "900"), ("__GLASGOW_HASKELL_PATCHLEVEL1__", "2"), ("__HEDDLE__", "1")];

/// The headers that GHC supplies, and all that a portable program asks of them.
const GHC_HEADERS: [&str; 3] = ["MachDeps.h", "ghcconfig.h", "ghcplatform.h"];
const MACHINE_DEFINITIONS: &str = "\
    #define WORD_SIZE_IN_BITS 64\n#define WORD_SIZE_IN_BITS_FLOAT 64.0\n#define SIZEOF_VOID_P 8\n\
    #define SIZEOF_HSWORD 8\n#define SIZEOF_HSINT 8\n#define SIZEOF_HSCHAR 4\n#define SIZEOF_HSPTR 8\n\
    #define SIZEOF_HSFLOAT 4\n#define SIZEOF_HSDOUBLE 8\n";

#[derive(Clone)]
pub struct Macro {
    /// `None` for a macro with no parentheses.
    pub parameters: Option<Vec<String>>,
    pub body: String,
}

pub type Macros = FxHashMap<String, Macro>;

/// A file whose directives have been obeyed.
pub struct Unit {
    pub file: FileId,
    /// The text, with directives and inactive lines blank.
    pub active: String,
    /// In order, each with its offset.
    pub events: Vec<(u32, Event)>,
}

pub enum Event {
    /// From here on the name has this meaning, or none.
    Define(String, Option<Macro>),
    Include(Unit),
}

/// An `#if` whose `#endif` is still to come.
struct Conditional {
    opening: Span,
    is_active: bool,
    /// A branch has been chosen, or the whole stands in a branch that was not.
    is_settled: bool,
}

struct Preprocessor<'a> {
    open: Vec<Conditional>,
    macros: Macros,
    include: Include<'a>,
    includes_left: u32,
}

pub fn is_directive(line: &str) -> bool {
    line.strip_prefix('#').is_some_and(|rest| DIRECTIVES.contains(&first_word(rest).0))
}

fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    text.split_at(prefix_while(text, continues_identifier).len())
}

pub fn predefined() -> Macros {
    let versions = BUNDLED_PACKAGES.iter().chain(&GHC_PACKAGES);
    let versions = versions.map(|(package, version)| (version_macro(package), format!("\"{version}\"")));
    let constants = PREDEFINED.iter().map(|(name, body)| (name.to_string(), body.to_string()));
    constants.chain(versions).map(|(name, body)| (name, Macro { parameters: None, body })).collect()
}

pub fn define(macros: &mut Macros, name: &str, meaning: Option<&Macro>) {
    match meaning {
        Some(meaning) => macros.insert(name.to_owned(), meaning.clone()),
        None => macros.remove(name),
    };
}

/// `given` are the names and bodies of the macros that flags define.
pub fn run<'a>(
    code: &str,
    file: FileId,
    given: impl Iterator<Item = (&'a str, &'a str)>,
    include: Include,
) -> Result<Unit, SyntaxError> {
    let mut preprocessor =
        Preprocessor { open: Vec::new(), macros: predefined(), include, includes_left: MAX_INCLUDES };
    let mut definitions = Vec::new();
    for (name, body) in given {
        let (name, parameters) = first_word(name);
        let meaning = parse_macro(&format!("{parameters} {body}")).map_err(|error| error.at(Span::new(file, 0..0)))?;
        define(&mut preprocessor.macros, name, Some(&meaning));
        definitions.push((0, Event::Define(name.to_owned(), Some(meaning))));
    }
    let mut unit = preprocessor.unit(code, file)?;
    unit.events.splice(0..0, definitions);
    Ok(unit)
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

impl Preprocessor<'_> {
    fn unit(&mut self, code: &str, file: FileId) -> Result<Unit, SyntaxError> {
        let code = without_c_comments(code);
        let (mut active, mut events) = (String::with_capacity(code.len()), Vec::new());
        let outer = std::mem::take(&mut self.open);
        let mut lines = code.split_inclusive('\n');
        while let Some(line) = lines.next() {
            let start = active.len();
            if is_directive(line) {
                let mut end = start + line.len();
                while code[start..end].ends_with("\\\n")
                    && let Some(continuation) = lines.next()
                {
                    end += continuation.len();
                }
                let span = Span::new(file, start..start + line.trim_end().len());
                let event = self.directive(&code[start + 1..end].replace("\\\n", " "), span)?;
                events.extend(event.map(|event| (span.start, event)));
                push_blank(&mut active, &code[start..end]);
            } else if self.is_active() {
                active.push_str(line);
            } else {
                push_blank(&mut active, line);
            }
        }
        match std::mem::replace(&mut self.open, outer).last() {
            Some(conditional) => Err(problem("this conditional has no `#endif`").at(conditional.opening)),
            None => Ok(Unit { file, active, events }),
        }
    }

    fn is_active(&self) -> bool {
        self.open.last().is_none_or(|conditional| conditional.is_active)
    }

    fn directive(&mut self, text: &str, span: Span) -> Result<Option<Event>, SyntaxError> {
        let (keyword, argument) = first_word(text);
        let (name, after_name) = first_word(argument);
        let meaning = match keyword {
            "if" | "ifdef" | "ifndef" | "elif" | "else" | "endif" => {
                return self.branch(keyword, argument, span).map(|()| None).map_err(|error| error.at(span));
            }
            _ if !self.is_active() => return Ok(None),
            "define" => Some(parse_macro(after_name).map_err(|error| error.at(span))?),
            "undef" => None,
            "include" => return self.include(argument.trim().trim_matches(['"', '<', '>']), span).map(Some),
            "error" => return Err(problem(&format!("#error {}", argument.trim())).at(span)),
            _ => return Ok(None),
        };
        define(&mut self.macros, name, meaning.as_ref());
        Ok(Some(Event::Define(name.to_owned(), meaning)))
    }

    fn include(&mut self, name: &str, span: Span) -> Result<Event, SyntaxError> {
        let too_many = || problem(&format!("there are more than {MAX_INCLUDES} includes: does a file include itself?"));
        self.includes_left = self.includes_left.checked_sub(1).ok_or_else(|| too_many().at(span))?;
        let missing = || problem(&format!("cannot read the included file `{name}`")).at(span);
        let standard = || GHC_HEADERS.contains(&name).then(|| (span.file, MACHINE_DEFINITIONS.to_owned()));
        let (file, text) = (self.include)(name).or_else(standard).ok_or_else(missing)?;
        self.unit(&text, file).map(Event::Include)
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
            _ => condition::holds(argument, &self.macros).map_err(SyntaxErrorKind::Preprocessor)?,
        };
        self.open.push(Conditional { opening, is_active, is_settled: was_settled || is_active });
        Ok(())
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
