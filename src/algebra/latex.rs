//! Users' names in LaTeX's math mode. Any name compiles under pdflatex with `amsmath` alone, and no
//! part of one is taken for a command.

#[rustfmt::skip]
const GREEK: [(char, &str); 40] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "epsilon"), ('ζ', "zeta"),
    ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"),
    ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"),
    ('υ', "upsilon"), ('φ', "phi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"),
    ('ς', "varsigma"), ('ϑ', "vartheta"), ('ϕ', "phi"), ('ϵ', "epsilon"), ('µ', "mu"), ('ℓ', "ell"),
    ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"),
    ('Σ', "Sigma"), ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
];
/// Greek letters that TeX has no command for, and the Latin ones that look the same.
const LOOKALIKES: [&str; 2] = ["ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo"];
/// The letters beyond ASCII that LaTeX's default fonts can make.
const ACCENTED: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
                        ĆćČčĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŮůŰűŹźŻżŽž";

/// Final digits, or an index in brackets, become a subscript. A longer stem is set as text.
pub(super) fn name(name: &str) -> String {
    let (stem, index) = split_index(name);
    let mut letters = stem.chars();
    let only = letters.next().filter(|_| letters.next().is_none());
    let spelt_out = || GREEK.iter().find(|greek| greek.1 == stem).map(|greek| greek.0);
    let stem = (only.or_else(spelt_out).and_then(symbol))
        .unwrap_or_else(|| format!("\\textit{{{}}}", stem.chars().map(text).collect::<String>()));
    if index.is_empty() { stem } else { format!("{stem}_{{{index}}}") }
}

fn split_index(name: &str) -> (&str, String) {
    let is_index = |index: &&str| index.chars().all(|c| c.is_ascii_digit() || c == ',');
    let bracketed = name.strip_suffix(']').and_then(|name| name.split_once('['));
    if let Some((stem, index)) = bracketed.filter(|(_, index)| is_index(index)) {
        return (stem, index.into());
    }
    let digit = |c: char| match c {
        '0'..='9' => Some(c),
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        _ => None,
    };
    let stem = name.trim_end_matches(|c| digit(c).is_some());
    let digits: String = name[stem.len()..].chars().filter_map(digit).collect();
    (stem.strip_suffix('_').filter(|_| !digits.is_empty()).unwrap_or(stem), digits)
}

/// A letter that math mode has.
fn symbol(letter: char) -> Option<String> {
    let [greek, latin] = LOOKALIKES.map(str::chars);
    let lookalike = greek.zip(latin).find(|pair| pair.0 == letter);
    let command = GREEK.iter().find(|greek| greek.0 == letter);
    (letter.is_ascii_alphabetic().then(|| letter.into()))
        .or(command.map(|(_, command)| format!("\\{command}")))
        .or(lookalike.map(|(_, latin)| format!("\\mathrm{{{latin}}}")))
}

/// A character in text mode. One that the fonts lack is shown by its code point.
fn text(c: char) -> String {
    match c {
        '_' | '#' | '$' | '%' | '&' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' | '~' => format!("\\{c}{{}}"),
        '<' | '>' | '|' => format!("\\ensuremath{{{c}}}"),
        '₀'..='₉' => format!("\\ensuremath{{{{}}_{}}}", c as u32 - '₀' as u32),
        _ if matches!(c, ' '..='~') || ACCENTED.contains(c) => c.into(),
        _ => match symbol(c) {
            Some(symbol) => format!("\\ensuremath{{{symbol}}}"),
            None => format!("(U+{:04X})", c as u32),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::name;

    #[test]
    fn names_become_symbols_with_subscripts_or_else_text() {
        for (typed, set) in [
            ("x₁₂", "x_{12}"),
            ("x[1,2]", "x_{1,2}"),
            ("Δ", "\\Delta"),
            ("theta_1", "\\theta_{1}"),
            ("α.radius", "\\textit{\\ensuremath{\\alpha}.radius}"),
            ("東\\input", "\\textit{(U+6771)\\textbackslash{}input}"),
        ] {
            assert_eq!(name(typed), set);
        }
    }
}
