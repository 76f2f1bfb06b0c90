//! Turns bytes into tidy text, a piece at a time.
//!
//! UTF-16 and UTF-32 are known by a byte-order mark or by where their zero bytes fall. Anything
//! else is UTF-8, in which a byte that fits no character is read as Latin-1 (Windows-1252). Every
//! kind of line end becomes `\n`, every kind of space but the tab becomes ` `, and invisible marks
//! are dropped. A damaged character becomes NUL, which no reader accepts.

use crate::InputError;

/// The encoding is decided from at most this many first bytes.
const SAMPLE: usize = 512;

const BINARY_FORMATS: [(&[u8], &str, &str); 9] = [
    (b"\x1f\x8b", "compressed with gzip twice", "unpack it once with gunzip"),
    (b"\xfd7zXZ", "compressed with xz", "unpack it, or pipe it in through xzcat"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd", "unpack it, or pipe it in through zstdcat"),
    (b"PK\x03\x04", "a zip archive or an office document", "unpack it, or save it as CSV"),
    (b"\xd0\xcf\x11\xe0", "an office document", "save it as CSV or plain text"),
    (b"{\\rtf", "rich text", "save it as plain text"),
    (b"%PDF-", "a PDF document", "copy its contents into a text file"),
    (b"\x89PNG", "a picture", "type its contents into a text file"),
    (b"\xff\xd8\xff", "a picture", "type its contents into a text file"),
];

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Utf8,
    /// UTF-16 or UTF-32, by the bytes in a unit.
    Wide {
        width: usize,
        big_endian: bool,
    },
}

#[derive(Default)]
pub(super) struct Decoder {
    encoding: Option<Encoding>,
    /// The start of a character whose other bytes have not come yet.
    pending: Vec<u8>,
    after_carriage_return: bool,
    /// Where in the output another kind of space became ` `.
    pub(super) odd_spaces: Vec<usize>,
}

impl Decoder {
    /// Appends the text of `bytes` to `out`. No bytes at all mean the end of the input.
    pub(super) fn push(&mut self, bytes: &[u8], out: &mut String) -> Result<(), InputError> {
        let last = bytes.is_empty();
        let mut pending = std::mem::take(&mut self.pending);
        pending.extend_from_slice(bytes);
        if self.encoding.is_none() && (last || pending.len() >= 4) {
            self.encoding = Some(recognise(&pending[..pending.len().min(SAMPLE)])?);
        }
        let used = match self.encoding {
            None => 0,
            Some(Encoding::Utf8) => self.push_utf8(&pending, last, out),
            Some(Encoding::Wide { width, big_endian }) => {
                self.push_wide(&pending, width, big_endian, out)
            }
        };
        pending.drain(..used);
        if last && !pending.is_empty() {
            out.push('\0');
        }
        self.pending = pending;
        Ok(())
    }

    /// Returns how many bytes it used.
    fn push_utf8(&mut self, bytes: &[u8], last: bool, out: &mut String) -> usize {
        // This test is several times quicker than finding the valid pieces.
        if let Ok(text) = std::str::from_utf8(bytes) {
            self.push_text(text, out);
            return bytes.len();
        }
        let mut used = 0;
        for chunk in bytes.utf8_chunks() {
            self.push_text(chunk.valid(), out);
            used += chunk.valid().len();
            let stray = chunk.invalid();
            if !last && used + stray.len() == bytes.len() {
                break;
            }
            self.push_text(&encoding_rs::WINDOWS_1252.decode_without_bom_handling(stray).0, out);
            used += stray.len();
        }
        used
    }

    /// Returns how many bytes it used.
    fn push_wide(
        &mut self,
        bytes: &[u8],
        width: usize,
        big_endian: bool,
        out: &mut String,
    ) -> usize {
        let append = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
        let mut units = bytes.chunks_exact(width).map(|unit| match big_endian {
            true => unit.iter().fold(0, append),
            false => unit.iter().rev().fold(0, append),
        });
        let mut used = 0;
        while let Some(mut code) = units.next() {
            if let 0xd800..0xdc00 = code {
                let Some(low) = units.next() else { break };
                used += width;
                if let 0xdc00..0xe000 = low {
                    code = 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00);
                }
            }
            used += width;
            self.push_char(char::from_u32(code).unwrap_or('\0'), out);
        }
        used
    }

    fn push_text(&mut self, text: &str, out: &mut String) {
        // No early exit, so that the test compiles to vector instructions.
        let is_tidy = text.bytes().fold(true, |tidy, byte| {
            tidy & (matches!(byte, b' '..=b'~') | (byte == b'\n') | (byte == b'\t'))
        });
        if is_tidy && !self.after_carriage_return {
            out.push_str(text);
        } else {
            text.chars().for_each(|c| self.push_char(c, out));
        }
    }

    fn push_char(&mut self, c: char, out: &mut String) {
        let after_carriage_return = std::mem::replace(&mut self.after_carriage_return, c == '\r');
        match c {
            '\n' if after_carriage_return => {}
            '\n' | '\r' | '\x0b' | '\x0c' | '\u{85}' | '\u{2028}' | '\u{2029}' => out.push('\n'),
            // Ctrl-Z, the soft hyphen, zero-width spaces, direction marks and byte-order marks.
            '\x1a' | '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}' => {}
            _ if !c.is_ascii() && c.is_whitespace() => {
                self.odd_spaces.push(out.len());
                out.push(' ');
            }
            _ => out.push(c),
        }
    }
}

fn recognise(sample: &[u8]) -> Result<Encoding, InputError> {
    if let Some((_, kind, fix)) = BINARY_FORMATS.iter().find(|(mark, ..)| sample.starts_with(mark))
    {
        return Err(InputError::new(format!("the file is {kind}, not plain text")).with_fix(*fix));
    }
    let wide = |width, big_endian| Ok(Encoding::Wide { width, big_endian });
    let zeros = |first: usize| sample.iter().skip(first).step_by(2).filter(|&&b| b == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    match sample {
        [0xff, 0xfe, 0, 0, ..] | [1..0x80, 0, 0, 0, _, _, 0, 0, ..] => wide(4, false),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..0x80, 0, 0, ..] => wide(4, true),
        [0xff, 0xfe, ..] => wide(2, false),
        [0xfe, 0xff, ..] => wide(2, true),
        _ if even + odd == 0 => Ok(Encoding::Utf8),
        // Line ends, digits and punctuation have a zero high byte in any script.
        _ if odd > 4 * even && odd >= sample.len() / 8 => wide(2, false),
        _ if even > 4 * odd && even >= sample.len() / 8 => wide(2, true),
        _ => Err(not_text()),
    }
}

pub(super) fn not_text() -> InputError {
    InputError::new("the file is binary or damaged, not plain text")
        .with_fix("save it as UTF-8 text")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Budget;
    use crate::text::Lines;

    const SAVED: &str = "Zürich\u{a0}-- Genève\r\n\u{200b}b\rc\n\x1a";
    const TIDY: &str = "Zürich -- Genève\nb\nc\n";

    fn in_pieces(bytes: &[u8], size: usize) -> String {
        let (mut decoder, mut text) = (Decoder::default(), String::new());
        let (start, rest) = bytes.split_at(8);
        for piece in [start].into_iter().chain(rest.chunks(size)).chain([&[][..]]) {
            decoder.push(piece, &mut text).unwrap();
        }
        text
    }

    #[test]
    fn every_encoding_gives_the_same_text_however_it_is_cut() {
        for mark in ["", "\u{feff}"] {
            let saved = format!("{mark}{SAVED}東𝄞");
            let forms: [Vec<u8>; 5] = [
                saved.clone().into_bytes(),
                saved.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                saved.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                saved.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
                saved.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            ];
            for (bytes, size) in forms.iter().flat_map(|bytes| [1, 2, 3, 99].map(|n| (bytes, n))) {
                assert_eq!(in_pieces(bytes, size), format!("{TIDY}東𝄞"));
            }
        }
    }

    #[test]
    fn stray_bytes_are_latin_1() {
        assert_eq!(in_pieces(b"Z\xfcrich\xa0-- Gen\xe8ve caf\xe9", 1), "Zürich -- Genève café");
    }

    #[test]
    fn binary_and_damaged_files_are_refused() {
        let refusal = |bytes: &[u8]| Lines::new(bytes, &Budget::unlimited()).rest().unwrap_err();
        assert!(refusal(b"\x1f\x8b\x08\0").to_string().contains("gzip"));
        assert!(refusal(b"\x7fELF\x02\x01\0\0\0\0").to_string().contains("binary"));
        assert!(refusal(b"\xff\xfea\0\n\0b").to_string().starts_with("line 2"));
    }
}
