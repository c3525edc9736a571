//! The workers' accesses to shared words, as a column for each core.

use crate::explain::table::{Entry, Table};
use crate::palette::{Palette, Style};
use heddle_runtime::chip::{Action, Event};
use heddle_runtime::parallel::Place;
use heddle_runtime::value::Value;

pub fn place_name(place: Place) -> String {
    match place {
        Place::Signal => "a signal word".to_owned(),
        Place::SparkTop => "the top of the spark stack".to_owned(),
        Place::SparkSlot(slot) => format!("slot {slot} of the spark stack"),
        Place::Static => "a top-level value".to_owned(),
        Place::Heap { core, offset } => format!("word {offset} of core {core}'s global terms"),
    }
}

fn short_name(place: Place) -> String {
    match place {
        Place::Signal => "signal".to_owned(),
        Place::SparkTop => "top".to_owned(),
        Place::SparkSlot(slot) => format!("sparks[{slot}]"),
        Place::Static => "constant".to_owned(),
        Place::Heap { core, offset } => format!("heap{core}[{offset}]"),
    }
}

fn contents(event: &Event) -> String {
    match (event.place, event.target, Value::is_claim(event.value)) {
        (Place::Signal | Place::SparkTop, ..) => event.value.to_string(),
        (_, Some(target), _) => format!("&{}", short_name(target)),
        (Place::SparkSlot(_), ..) => "empty".to_owned(),
        (_, _, Some(true)) => "black hole".to_owned(),
        (_, _, Some(false)) => "unevaluated".to_owned(),
        _ => match Value::immediate(event.value).and_then(Value::as_small) {
            Some(number) if event.is_value => number.to_string(),
            _ if event.is_value => "a value".to_owned(),
            _ => "a header".to_owned(),
        },
    }
}

pub fn render(events: &[Event], cores: usize, palette: Palette) -> String {
    let mut table = Table::new((0..cores).map(|core| format!("core {core}"))).ruled_from(1);
    for event in events {
        let (place, value) = (short_name(event.place), contents(event));
        let entry = match event.action {
            Action::Reads => Entry::plain(format!("read {place} = {value}")),
            Action::ReadsStale => Entry::styled(Style::Yellow, format!("read {place} = {value} (stale)")),
            Action::Writes => Entry::plain(format!("{place} := {value}")),
            Action::Drains => Entry::styled(Style::Dim, format!("↳ {place} reaches memory")),
        };
        table.add([vec![Entry::default(); event.core], vec![entry]].concat());
    }
    table.render(palette)
}
