//! Handing flags on to a request.

/// Sets the options that have the names of these flags.
macro_rules! set {
    ($request:expr, $flags:ident: $($name:ident),+ $(,)?) => { $request$(.$name(Clone::clone(&$flags.$name)))+ };
}

/// Asks for the plot and the report that the flags name.
macro_rules! drawn {
    ($request:expr, $files:expr) => {
        $request.plot($files.plot.is_some()).report($files.report.is_some())
    };
}

/// The values of a flag with their help, for an enum of the library that has the same variants.
macro_rules! choices {
    ($name:ident => $target:ty { $($(#[$help:meta])* $variant:ident,)+ }) => {
        #[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
        enum $name {
            $($(#[$help])* $variant,)+
        }

        impl $name {
            fn chosen(self) -> $target {
                match self {
                    $(Self::$variant => <$target>::$variant,)+
                }
            }
        }
    };
}
