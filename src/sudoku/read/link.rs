//! Links of f-puzzles and SudokuPad, which carry a puzzle's JSON in lz-string's base-64 form.

use crate::InputError;

/// The most UTF-16 units that a link may unpack to. Published puzzles have a few thousand.
const SIZE_LIMIT: usize = 1 << 22;
const HOSTS: [&str; 4] = ["f-puzzles", "sudokupad", "crackingthecryptic", "tinyurl"];

/// What a link carries.
#[derive(Debug, PartialEq)]
pub(super) enum Link<'a> {
    /// From the start of the packed JSON to the end of the line.
    Packed(&'a str),
    /// SudokuPad's own format, which has no rules.
    Drawing,
    /// Only the name under which a server keeps the puzzle.
    Short,
}

/// The link in this line, if it has one.
pub(super) fn find(line: &str) -> Option<Link<'_>> {
    // Whatever `{"` packs to starts so.
    const START: &str = "N4I";
    let after = |mark: &str| Some(line.find(mark)? + mark.len());
    let packed = |mark: &&str| after(&format!("{mark}{START}")).map(|end| end - START.len());
    let is_bare = line.trim_start().starts_with("N4Ig");
    let is_hosted = line.contains('/') && HOSTS.iter().any(|host| line.contains(host));
    let start = (["load=", "fpuzzles", "fpuz"].iter().find_map(packed))
        .or_else(|| line.find(START).filter(|_| is_bare))
        .or_else(|| after("load=").filter(|_| is_hosted));
    let is_drawing = |mark: &&str| after(mark).is_some_and(|at| line.len() - at > 100);
    match start {
        Some(start) => Some(Link::Packed(&line[start..])),
        None if !is_hosted => None,
        None if ["/scl", "=scl", "/ctc", "=ctc"].iter().any(is_drawing) => Some(Link::Drawing),
        None => Some(Link::Short),
    }
}

/// The JSON in packed `data`; `None` if the data stops before its end.
pub(super) fn unpack(data: &str) -> Result<Option<String>, InputError> {
    let mut bits = Bits { sextets: sextets(data), read: 0 };
    let Some(units) = decompress(&mut bits).transpose()? else { return Ok(None) };
    if data.match_indices("N4Ig").any(|(at, _)| at > bits.read / 6 && data[..at].contains("://")) {
        return Err(
            InputError::new("there are two links on this line").with_fix("give each a line")
        );
    }
    Ok(Some(String::from_utf16_lossy(&units)))
}

/// Six bits for each character, as far as the first that is none of the data's.
fn sextets(data: &str) -> Vec<u8> {
    let mut data = data.replace("%25", "%");
    for (escape, plain) in [("%2B", "+"), ("%2F", "/"), ("%20", "+")] {
        data = data.replace(escape, plain).replace(&escape.to_lowercase(), plain);
    }
    let sextet = |byte: u8| match byte {
        b'A'..=b'Z' => Some(byte - b'A'),
        b'a'..=b'z' => Some(byte - b'a' + 26),
        b'0'..=b'9' => Some(byte - b'0' + 52),
        b'+' | b' ' => Some(62),
        b'/' | b'-' => Some(63),
        _ => None,
    };
    data.bytes().map_while(sextet).collect()
}

struct Bits {
    sextets: Vec<u8>,
    read: usize,
}

impl Bits {
    /// A number of `width` bits, lowest first. Each sextet gives its highest bit first.
    fn number(&mut self, width: u32) -> Option<usize> {
        (0..width).try_fold(0, |number, place| {
            let bit = self.sextets.get(self.read / 6)? >> (5 - self.read % 6) & 1;
            self.read += 1;
            Some(number | usize::from(bit) << place)
        })
    }
}

/// LZW. Every phrase of the table has been written out, so it is kept as a range of the output.
fn decompress(bits: &mut Bits) -> Option<Result<Vec<u16>, InputError>> {
    let (mut text, mut table) = (Vec::new(), vec![0..0; 3]);
    let mut previous = 0..0;
    loop {
        let start = text.len();
        match bits.number(table.len().ilog2() + 1)? {
            2 => return Some(Ok(text)),
            code @ (0 | 1) => {
                text.push(bits.number(8 << code)? as u16);
                table.push(start..start + 1);
            }
            code if code < table.len() => text.extend_from_within(table[code].clone()),
            code if code == table.len() && start > 0 => {
                text.extend_from_within(previous.clone());
                text.push(text[previous.start]);
            }
            _ => {
                return Some(Err(InputError::new("the link is damaged").with_fix("copy it again")));
            }
        }
        if text.len() > SIZE_LIMIT {
            let cause =
                format!("the link unpacks to more than the limit of {SIZE_LIMIT} characters");
            return Some(Err(InputError::new(cause)));
        }
        if start > 0 {
            table.push(previous.start..start + 1);
        }
        previous = start..text.len();
    }
}
