//! The macros that declare requests and results, so that each option and each column is written once.

/// What an option can be set from: its own type, or a plainer one such as `T` for `Option<T>` and `&str` for `String`.
/// Only this crate implements it.
pub trait IntoSetting<T> {
    #[doc(hidden)]
    fn into_setting(self) -> T;
}

/// Implements [`IntoSetting`] once for each `[generics] from => to, conversion;`.
macro_rules! conversions {
    ($([$($generic:tt)*] $from:ty => $to:ty, $convert:expr;)+) => {$(
        impl<$($generic)*> $crate::declare::IntoSetting<$to> for $from {
            fn into_setting(self) -> $to {
                let convert: fn($from) -> $to = $convert;
                convert(self)
            }
        }
    )+};
}

conversions! {
    [T] T => T, |value| value;
    [T] T => Option<T>, Some;
    [T, const N: usize] [T; N] => Vec<T>, Vec::from;
    [] &str => String, str::to_owned;
    [] &str => Option<String>, |text| Some(text.to_owned());
    [] Option<&str> => Option<String>, |text| text.map(str::to_owned);
    [const N: usize] [&str; N] => Vec<String>, |texts| texts.map(str::to_owned).into();
}

/// Declares a group of options: a struct with `serde`, a `new` that takes those in brackets, and a method for each
/// of the rest. An option that is not set has its type's default.
macro_rules! settings {
    (
        $(#[$doc:meta])*
        $name:ident($($needed:ident: $needed_type:ty),*) {
            $($(#[$option_doc:meta])* $option:ident: $type:ty,)*
        }
    ) => {
        $(#[$doc])*
        #[derive(Debug, Clone, serde::Serialize, serde::Deserialize)]
        #[serde(deny_unknown_fields)]
        pub struct $name {
            $(pub(crate) $needed: $needed_type,)*
            $(#[serde(default)] pub(crate) $option: $type,)*
        }

        impl $name {
            /// With no option set.
            pub fn new($($needed: impl $crate::declare::IntoSetting<$needed_type>),*) -> Self {
                Self { $($needed: $needed.into_setting(),)* $($option: Default::default(),)* }
            }

            $(
                $(#[$option_doc])*
                #[must_use]
                pub fn $option(mut self, value: impl $crate::declare::IntoSetting<$type>) -> Self {
                    self.$option = value.into_setting();
                    self
                }
            )*
        }

        impl $crate::record::Recorded for $name {
            fn record(&self, group: &str, record: &mut $crate::record::Record) {
                // A curve goes by the name of the option that it was given to.
                let name = |own| if own == "from" { group } else { own };
                $($crate::record::Recorded::record(&self.$needed, name(stringify!($needed)), record);)*
                $($crate::record::Recorded::record(&self.$option, name(stringify!($option)), record);)*
            }
        }

        settings!(@default $name $($needed)*);
    };
    (@default $name:ident) => {
        impl Default for $name {
            fn default() -> Self {
                Self::new()
            }
        }
    };
    (@default $name:ident $($needed:ident)+) => {};
}

/// Declares a job's `Request`, as `settings!` does. The module has its `Results` and a function `work`.
///
/// A job that has an option `plot` starts with `reported;`, which adds the option `report`. Its module has a `SUBJECT`.
macro_rules! request {
    (reported; $(#[$doc:meta])* Request($($needed:tt)*) { $($options:tt)* }) => {
        settings! {
            $(#[$doc])*
            Request($($needed)*) {
                $($options)*
                /// Writes a self-contained HTML report.
                report: bool,
            }
        }

        fn work_and_report(request: &Request, log: &mut $crate::log::Log) -> Result<Results, $crate::error::Error> {
            if !request.report {
                return work(request, log);
            }
            let results = work(&request.clone().plot(true), log)?;
            log.report = Some($crate::write_up::write_up(&SUBJECT, request, &results, log));
            log.plots.retain(|_| request.plot);
            Ok(results)
        }

        request!(@job work_and_report);
    };
    (@job $work:ident) => {
        impl Request {
            /// Does the job on this thread.
            ///
            /// # Errors
            /// As for [`Job::run_on`](crate::Job::run_on).
            pub fn run(&self) -> Result<$crate::response::Response<Results>, $crate::error::Error> {
                $crate::job::Job::run_on(self, &())
            }
        }

        impl $crate::job::Job for Request {
            type Results = Results;

            fn work(&self, log: &mut $crate::log::Log) -> Result<Results, $crate::error::Error> {
                $work(self, log)
            }
        }
    };
    ($($declaration:tt)+) => {
        settings!($($declaration)+);
        request!(@job work);
    };
}

/// Declares a part of a result: public fields, `serde`, and room for more.
macro_rules! results {
    ($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty,)+ }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Default, PartialEq, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$field_doc])* pub $field: $type,)+
        }
    };
}

/// Declares a row. Each field is a column of CSV and JSON, in this order, and one with a heading is also shown in
/// tables. The fields of what follows `..` are in JSON alone.
macro_rules! row {
    (
        $(#[$doc:meta])*
        $name:ident {
            $($(#[$field_doc:meta])* $field:ident: $type:ty $(=> $heading:literal)?,)+
            $(..$(#[$more_doc:meta])* $more:ident: $more_type:ty,)?
        }
    ) => {
        results! {
            $(#[$doc])*
            $name {
                $($(#[$field_doc])* $(#[doc = concat!("Headed `", $heading, "` in a table.")])? $field: $type,)+
                $($(#[$more_doc])* $more: $more_type,)?
            }
        }

        impl $crate::output::Record for $name {
            const COLUMNS: &[(&str, &str)] = &[$((stringify!($field), concat!($($heading)?)),)+];

            fn cells(&self) -> Vec<$crate::output::Cell> {
                vec![
                    $($crate::output::ToCell::to_cell(&self.$field),)+
                    $($crate::output::Cell::fields_of(&self.$more),)?
                ]
            }
        }
    };
}

/// A row with these fields, each converted as an option is. The rest are empty, or taken from after `..`.
macro_rules! fill {
    ($name:ident { $($field:ident: $value:expr),+ $(,)? }) => {
        fill!($name { $($field: $value),+; ..$name::default() })
    };
    ($name:ident { $($field:ident: $value:expr),+; ..$rest:expr }) => {{
        let mut row: $name = $rest;
        $(row.$field = $crate::declare::IntoSetting::into_setting($value);)+
        row
    }};
}

/// Applies each builder method whose value is there. A `?` after the method hands on its error as a wrong request.
macro_rules! with_given {
    ($options:expr, $($method:ident $(? $($never:lifetime)?)?: $value:expr),+ $(,)?) => {{
        let mut options = $options;
        $(if let Some(value) = $value {
            options = options.$method(value)$(.map_err($crate::error::wrong)? $($never)?)?;
        })+
        options
    }};
}

/// Whether an option was set.
pub(crate) trait IsSet {
    fn is_set(&self) -> bool;
}

impl IsSet for bool {
    fn is_set(&self) -> bool {
        *self
    }
}

impl<T> IsSet for Option<T> {
    fn is_set(&self) -> bool {
        self.is_some()
    }
}

impl<T> IsSet for Vec<T> {
    fn is_set(&self) -> bool {
        !self.is_empty()
    }
}

/// Returns an error unless each rule, `a needs b` or `a excludes b`, holds, so that no option is ignored.
macro_rules! check {
    ($request:expr, $($option:ident $rule:ident $other:ident),+ $(,)?) => {$(
        if $crate::declare::IsSet::is_set(&$request.$option)
            && $crate::declare::IsSet::is_set(&$request.$other) != check!(@wanted $rule)
        {
            let remedy = if check!(@wanted $rule) { "give both or neither" } else { "leave one out" };
            let (option, rule, other) = (stringify!($option), stringify!($rule), stringify!($other));
            return Err($crate::error::wrong(format!("`{option}` {rule} `{other}`; {remedy}")).settled_by(option));
        }
    )+};
    (@wanted needs) => { true };
    (@wanted excludes) => { false };
}
