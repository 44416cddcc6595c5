//! Plain formulas set as MathML, so that an equation is written only once.
//!
//! A text may mix words and mathematics, as in `Se = (psi_b/psi)^lambda above psi_b, otherwise 1`. Whatever cannot be
//! read as mathematics stays text.

mod parser;
mod tokens;

use self::parser::Parser;

/// The text as HTML, with each formula and symbol in it as a `math` element.
pub fn typeset(text: &str) -> String {
    let tokens = tokens::of(text);
    let mut html = String::new();
    let mut place = 0;
    while let Some(token) = tokens.get(place) {
        if token.follows_space {
            html.push(' ');
        }
        match Parser::formula(&tokens[place..]) {
            Some((markup, length)) => {
                html.extend(["<math displaystyle=\"true\">", &markup, "</math>"]);
                place += length;
            }
            None => {
                html += &escaped(token.text);
                place += 1;
            }
        }
    }
    html
}

/// A paragraph as HTML. Its formulas stand between dollar signs, since a year or an initial would pass for one.
pub(crate) fn paragraph(text: &str) -> String {
    let piece = |(i, piece): (usize, &str)| if i % 2 == 1 { typeset(piece) } else { escaped(piece) };
    text.split('$').enumerate().map(piece).collect()
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use swcc_models::Model;

    use super::typeset;

    /// The markup in short: `a/b` is `<mfrac>[a][b]</mfrac>`.
    fn outline(text: &str) -> String {
        let mut html = typeset(text).replace("<math displaystyle=\"true\">", "$").replace("</math>", "$");
        for tag in ["mi", "mn", "mo"] {
            html = html.replace(&format!("<{tag}>"), "").replace(&format!("</{tag}>"), "");
        }
        let spaces = "<mspace width=\"0.17em\"></mspace>";
        html.replace(spaces, " ").replace("<mrow>", "{").replace("</mrow>", "}")
    }

    #[test]
    fn a_fraction_takes_the_product_before_it_and_one_factor_after() {
        assert_eq!(outline("w (1 - x) / 2 y"), "$<mfrac>{w {({1−x})}}2</mfrac> y$");
        assert_eq!(outline("1 / (1 + a)"), "$<mfrac>1{1+a}</mfrac>$");
    }

    #[test]
    fn the_power_of_a_logarithm_is_of_the_whole() {
        assert_eq!(outline("ln(e + x)^m"), "$<msup>{[{ln{({e+x})}}]}m</msup>$");
        assert_eq!(outline("x^-(1 - 1/n)"), "$<msup>x{−{({1−1/n})}}</msup>$");
    }

    #[test]
    fn names_become_their_symbols() {
        assert_eq!(outline("theta_s"), "$<msub>θ<mtext>s</mtext></msub>$");
        assert_eq!(outline("alpha2"), "$<msub>α<mtext>2</mtext></msub>$");
        assert_eq!(outline("1e6"), "$<msup>106</msup>$");
    }

    #[test]
    fn words_stay_words_and_markup_stays_text() {
        assert_eq!(outline("on a hyperbola above a, (held)"), "on a hyperbola above $a$, (held)");
        assert_eq!(outline("the gamma function"), "the gamma function");
        assert_eq!(typeset("<img src=on> &amp"), "&lt;img src=on&gt; &amp;amp");
    }

    #[test]
    fn a_paragraph_has_only_the_formulas_that_are_marked() {
        let html = super::paragraph("M. D. Fredlund (2000) has $b$");
        assert_eq!(html, "M. D. Fredlund (2000) has <math displaystyle=\"true\"><mi>b</mi></math>");
    }

    #[test]
    fn no_operator_of_an_equation_is_left_as_text() {
        let formulas =
            Model::all().iter().filter(|&&model| model != Model::POINTS).map(|model| model.formula());
        for formula in formulas.chain(swcc_hydraulic::Method::all().iter().map(|method| method.formula())) {
            let outline = outline(formula);
            let words: String = outline.split('$').step_by(2).collect();
            // Two formulas have a phrase for an operand.
            let words = words.replace("/ the", "").replace("= the", "");
            assert!(!words.contains(['=', '^', '/', '+', '(', ')', '_']), "{formula}: {words}");
        }
        for parameter in Model::all().iter().flat_map(|model| model.parameters()) {
            let symbol = outline(parameter.name());
            assert!(symbol.starts_with('$') && symbol.ends_with('$'), "{symbol}");
        }
    }
}
