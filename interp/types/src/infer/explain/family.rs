//! Explains a type family that does not reduce, and writes out the messages that programs make with `TypeError`.

use super::Writer;
use crate::known;
use crate::ty::Type;

impl Writer {
    pub(super) fn stuck(&mut self, family: &Type) {
        if self.custom_error(family) {
            return;
        }
        let shown = self.show(family);
        self.note(match family.variables().is_empty() {
            true => format!("no equation or constraint says what {shown} is"),
            false => format!("the arguments of {shown} are ambiguous: the result of a type family does not tell them"),
        });
    }

    /// Whether the type has a `TypeError` in it, whose message is then the explanation's.
    pub(super) fn custom_error(&mut self, ty: &Type) -> bool {
        let Some(error) = ty.families().into_iter().find(|family| family.name == known::type_error()) else {
            return false;
        };
        let (text, label) = (self.message_text(&error.arguments[0]), "reported by `TypeError`");
        let mut lines = text.lines();
        self.say(lines.next().unwrap_or_default(), label);
        lines.for_each(|line| self.note(line));
        true
    }

    fn message_text(&mut self, message: &Type) -> String {
        match (message.head().map(|head| head.name.as_str()), message.spine().1.as_slice()) {
            (Some(":<>:"), [left, right]) => self.message_text(left) + &self.message_text(right),
            (Some(":$$:"), [above, below]) => format!("{}\n{}", self.message_text(above), self.message_text(below)),
            (Some("Text"), [text]) if text.head().is_some() => {
                text.head().and_then(known::literal_string).unwrap_or_default().into()
            }
            (_, [shown]) => self.printer.show(shown),
            _ => self.printer.show(message),
        }
    }
}
