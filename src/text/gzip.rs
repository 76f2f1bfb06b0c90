//! Unpacks a source if it is compressed with gzip, and passes any other through.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};

use flate2::bufread::MultiGzDecoder;

/// Past this many unpacked bytes, the ratio is held to its limit.
const ALLOWANCE: u64 = 64 << 20;
/// Text packs to a tenth or so, and the most that gzip can do is a thousandth.
const RATIO_LIMIT: u64 = 200;

/// The contents of a source. Nothing is read from it before the first call of `read`.
pub(super) enum Unpacked<R> {
    Unopened(Option<R>),
    Plain(BufReader<R>),
    Packed { decoder: Box<MultiGzDecoder<BufReader<Counted<R>>>>, unpacked: u64 },
}

pub(super) struct Counted<R> {
    source: BufReader<R>,
    bytes: u64,
}

impl<R: Read> Unpacked<R> {
    pub(super) fn new(source: R) -> Self {
        Self::Unopened(Some(source))
    }

    fn open(source: R) -> io::Result<Self> {
        let mut source = BufReader::new(source);
        let is_packed = loop {
            match source.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                start => break matches!(start?, [0x1f] | [0x1f, 0x8b, ..]),
            }
        };
        if !is_packed {
            return Ok(Self::Plain(source));
        }
        let decoder = MultiGzDecoder::new(BufReader::new(Counted { source, bytes: 0 }));
        Ok(Self::Packed { decoder: decoder.into(), unpacked: 0 })
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Self::Unopened(source) = self
            && let Some(source) = source.take()
        {
            *self = Self::open(source)?;
        }
        match self {
            Self::Unopened(_) => Ok(0),
            Self::Plain(source) => source.read(buffer),
            Self::Packed { decoder, unpacked } => {
                let count = decoder.read(buffer).map_err(damaged)?;
                *unpacked += count as u64;
                if *unpacked > ALLOWANCE.max(RATIO_LIMIT * decoder.get_ref().get_ref().bytes) {
                    return Err(io::Error::other(format!(
                        "it unpacks past the limit of {RATIO_LIMIT} times its size; \
                         if that is meant, unpack it with gunzip first"
                    )));
                }
                Ok(count)
            }
        }
    }
}

fn damaged(error: io::Error) -> io::Error {
    match error.kind() {
        ErrorKind::InvalidInput | ErrorKind::InvalidData | ErrorKind::UnexpectedEof => {
            io::Error::other(format!(
                "its gzip data is damaged or truncated ({error}); copy it again"
            ))
        }
        _ => error,
    }
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.bytes += count as u64;
        Ok(count)
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    fn packed(bytes: &[u8]) -> Vec<u8> {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
        encoder.write_all(bytes).unwrap();
        encoder.finish().unwrap()
    }

    #[test]
    fn joined_members_are_unpacked_and_no_truncation_passes() {
        let (first, second) = (packed(b"a b\n"), packed(b"b c\n"));
        let whole = first[..1].chain(&first[1..]).chain(&second[..]);
        assert_eq!(io::read_to_string(Unpacked::new(whole)).unwrap(), "a b\nb c\n");
        for end in 1..first.len() {
            let error = io::read_to_string(Unpacked::new(&first[..end])).unwrap_err();
            assert!(error.to_string().contains("truncated"), "{end}: {error}");
        }
    }

    #[test]
    fn a_small_file_of_gigabytes_is_refused_early() {
        let bomb = packed(&vec![b'\n'; 1 << 20]).repeat(4096);
        let mut source = Unpacked::new(&bomb[..]).take(2 * ALLOWANCE);
        let error = io::copy(&mut source, &mut io::sink()).unwrap_err();
        assert!(error.to_string().contains("limit"), "{error}");
    }
}
