//! The character entities of HTML 4, such as `&eacute;` and `&#233;`, which DOT and GML use.

use std::borrow::Cow;

/// Each run names consecutive characters, from the first. A `-` is one without a name.
const RUNS: [(u32, &str); 31] = [
    (0x22, "quot - - - amp apos"),
    (0x3c, "lt - gt"),
    (
        0xa0,
        "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg \
         plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 \
         iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml \
         Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave \
         Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil \
         egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde \
         ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml",
    ),
    (0x152, "OElig oelig - - - - - - - - - - - - Scaron scaron"),
    (0x178, "Yuml"),
    (0x192, "fnof"),
    (0x2c6, "circ"),
    (0x2dc, "tilde"),
    (
        0x391,
        "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho - \
         Sigma Tau Upsilon Phi Chi Psi Omega - - - - - - - alpha beta gamma delta epsilon zeta eta \
         theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau upsilon phi chi psi \
         omega - - - - - - - thetasym upsih - - - piv",
    ),
    (
        0x2002,
        "ensp emsp - - - - - thinsp - - zwnj zwj lrm rlm - - - ndash mdash - - - lsquo rsquo sbquo \
         - ldquo rdquo bdquo - dagger Dagger bull - - - hellip",
    ),
    (0x2030, "permil - prime Prime - - - - - lsaquo rsaquo - - - oline - - - - - frasl"),
    (0x20ac, "euro"),
    (0x2111, "image - - - - - - weierp - - - real - - - - - trade"),
    (0x2135, "alefsym"),
    (0x2190, "larr uarr rarr darr harr"),
    (0x21b5, "crarr"),
    (0x21d0, "lArr uArr rArr dArr hArr"),
    (0x2200, "forall - part exist - empty - nabla isin notin - ni - - - prod - sum minus"),
    (0x2217, "lowast - - radic - - prop infin - ang - - - - - - and or cap cup int"),
    (0x2234, "there4"),
    (0x223c, "sim"),
    (0x2245, "cong - - asymp"),
    (0x2260, "ne equiv - - le ge"),
    (0x2282, "sub sup nsub - sube supe"),
    (0x2295, "oplus - otimes"),
    (0x22a5, "perp"),
    (0x22c5, "sdot"),
    (0x2308, "lceil rceil lfloor rfloor"),
    (0x2329, "lang rang"),
    (0x25ca, "loz"),
    (0x2660, "spades - - clubs - hearts diams"),
];
const LONGEST_NAME: usize = 9;

/// `text` with its entities replaced. An `&` that starts none stays.
pub(crate) fn decoded(text: &str) -> Cow<'_, str> {
    let Some((first, rest)) = text.split_once('&') else { return text.into() };
    let mut plain = first.to_owned();
    for piece in rest.split('&') {
        match piece.split_once(';').and_then(|(name, after)| Some((character(name)?, after))) {
            Some((c, after)) => plain.extend([c.encode_utf8(&mut [0; 4]), after]),
            None => plain.extend(["&", piece]),
        }
    }
    plain.into()
}

pub(super) fn character(name: &str) -> Option<char> {
    let code = match name.strip_prefix('#') {
        _ if name.len() > LONGEST_NAME || name == "-" => None,
        Some(number) => match number.strip_prefix(['x', 'X']) {
            Some(digits) => u32::from_str_radix(digits, 16).ok(),
            None => number.parse().ok(),
        },
        None => RUNS.iter().find_map(|(first, names)| {
            Some(first + names.split(' ').position(|known| known == name)? as u32)
        }),
    };
    char::from_u32(code?).filter(|&c| c != '\0')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entities_are_replaced_once_and_other_ampersands_stay() {
        assert_eq!(decoded("caf&eacute; &#233;&#xE9; &amp;lt;"), "café éé &lt;");
        assert_eq!(decoded("&yuml;&Omega;&piv;&hellip;&frasl;&trade;&minus;&int;"), "ÿΩϖ…⁄™−∫");
        assert_eq!(decoded("R&D; &nosuch; &-; &#0; &"), "R&D; &nosuch; &-; &#0; &");
    }
}
