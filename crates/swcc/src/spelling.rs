//! How a front end writes the options that a message names.

/// Messages name an option as `` `suction_unit` `` or, with a value, `` `branch=drying` ``. A spelling rewrites
/// those as a front end's users type them. The default leaves them as they are.
///
/// ```
/// let keywords = swcc::Spelling::new(|option, value| Some(format!("{option}={}", value.unwrap_or("..."))));
/// assert_eq!(keywords.apply("if that is wrong, use `basis`"), "if that is wrong, use basis=...");
/// ```
#[derive(Debug, Clone, Copy)]
pub struct Spelling(fn(&str, Option<&str>) -> Option<String>);

impl Default for Spelling {
    fn default() -> Self {
        Self(|_, _| None)
    }
}

impl Spelling {
    /// `spell` is given an option and its value. It answers `None` for a word that is no option, since a message
    /// may quote a user's text, backticks and all.
    pub const fn new(spell: fn(&str, Option<&str>) -> Option<String>) -> Self {
        Self(spell)
    }

    /// The message with its options respelt.
    pub fn apply(self, message: &str) -> String {
        let mut spelt = String::new();
        let mut rest = message;
        while let Some((before, after)) = rest.split_once('`') {
            let option = after.split_once('`').and_then(|(inside, after)| {
                let (name, value) =
                    inside.split_once('=').map_or((inside, None), |(name, value)| (name, Some(value)));
                Some(((self.0)(name, value)?, after))
            });
            let (text, after) = option.unwrap_or(("`".to_owned(), after));
            spelt.extend([before, &text]);
            rest = after;
        }
        spelt + rest
    }
}
