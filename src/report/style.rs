//! Emphasis in text, as a terminal's colour codes or not at all.

use crate::svg::Color;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Style {
    pub(crate) has_color: bool,
}

impl Style {
    pub(crate) fn bold(self, text: &str) -> String {
        self.paint("1", text)
    }

    pub(crate) fn tinted(self, text: &str) -> String {
        self.paint("36", text)
    }

    pub(crate) fn inverse(self, text: &str) -> String {
        self.paint("7", text)
    }

    /// A dot of this colour and a space; nothing in plain text.
    pub(crate) fn swatch(self, color: Color) -> String {
        let [_, red, green, blue] = color.0.to_be_bytes();
        self.paint(&format!("38;2;{red};{green};{blue}"), if self.has_color { "● " } else { "" })
    }

    fn paint(self, code: &str, text: &str) -> String {
        if self.has_color { format!("\x1b[{code}m{text}\x1b[0m") } else { text.into() }
    }
}
