//! How a name or a value is written so that Graphviz takes it, and a terminal obeys none of it.
//!
//! The texts here are as DOT has them: `\n` and `\\` are two characters each.

use quick_xml::events::Event;

use crate::coloring::read::entities;
use crate::text::printable;

/// Graphviz refuses a string of 16,384 bytes, but joins any number of shorter ones.
const LONGEST_STRING: usize = 4000;
const TAGS: [&str; 15] =
    ["table", "tr", "td", "font", "br", "img", "i", "b", "u", "o", "sub", "sup", "s", "hr", "vr"];

/// `text` with the characters that a terminal would obey as escapes, which Graphviz shows.
/// The odd backslash keeps them apart from a name that has such an escape typed out.
pub(crate) fn harmless(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            ' '..='~' | '\n' | '\t' => shown.push(c),
            _ if printable(c.encode_utf8(&mut [0; 4])).starts_with('\\') => {
                shown += "\\\\";
                shown.extend(c.escape_unicode());
            }
            _ => shown.push(c),
        }
    }
    shown
}

pub(super) fn needs_respelling(text: &str) -> bool {
    text.len() > LONGEST_STRING || harmless(text) != text
}

pub(crate) fn quoted(text: &str) -> String {
    let (mut string, mut piece, mut is_escaped) = (String::from('"'), 0, false);
    for c in harmless(text).chars() {
        if piece >= LONGEST_STRING && !is_escaped {
            string += "\" + \"";
            piece = 0;
        }
        if c == '"' {
            string += if is_escaped { "\\\\" } else { "\\" };
        }
        string.push(c);
        (piece, is_escaped) = (piece + c.len_utf8(), c == '\\' && !is_escaped);
    }
    string + if is_escaped { "\\\"" } else { "\"" }
}

/// Graphviz takes a name that starts with `%` for one of its own, and shows `\%` as `%`.
pub(crate) fn vertex(name: &str) -> String {
    if name.starts_with('%') { quoted(&format!("\\{name}")) } else { quoted(name) }
}

/// The text of an HTML string, if it is well formed and has only the tags that Graphviz knows.
pub(super) fn html_text(html: &str) -> Option<String> {
    let (mut reader, mut text, mut depth) = (quick_xml::Reader::from_str(html), String::new(), 0);
    reader.config_mut().expand_empty_elements = true;
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) => {
                let name = tag.name().0.to_lowercase();
                if !TAGS.contains(&&*name) || tag.attributes().any(|attribute| attribute.is_err()) {
                    return None;
                }
                text += if name == "br" || name == "td" { " " } else { "" };
                depth += 1;
            }
            Event::End(_) => depth -= 1,
            Event::Text(more) => text += &more.replace('\\', "\\\\"),
            Event::GeneralRef(name) => {
                entities::character(&name)?;
                text.extend(["&", &name, ";"]);
            }
            Event::Eof => return (depth == 0).then_some(text),
            _ => {}
        }
    }
}
